<?xml version="1.0" encoding="UTF-8"?>
<vcards xmlns="urn:ietf:params:xml:ns:vcard-4.0">
  <vcard>
    <fn><text>Zoë Quill</text></fn>
    <n><parameters><sort-as><text>Quill</text></sort-as><altid><text>1</text></altid></parameters><surname>Quill</surname><given>Zoë</given><additional/><prefix/><suffix/><surname2/><generation>III</generation></n>
    <n><parameters><language><language-tag>ja</language-tag></language><altid><text>1</text></altid></parameters><surname>クイル</surname><given>ゾーイ</given><additional/><prefix/><suffix/></n>
    <kind><text>individual</text></kind>
    <gender><sex>F</sex></gender>
    <bday><date>--1210</date></bday>
    <anniversary><date>20110618</date></anniversary>
    <tel><parameters><pid><text>1.1</text></pid><pref><integer>2</integer></pref><type><text>cell</text></type></parameters><uri>tel:+1-202-555-0100;ext=12</uri></tel>
    <group name="item1">
      <email><parameters><pref><integer>1</integer></pref><type><text>work</text></type></parameters><text>zoe@example.com</text></email>
      <x-ablabel><unknown>Studio</unknown></x-ablabel>
    </group>
    <adr><parameters><type><text>home</text></type><geo><uri>geo:1,2</uri></geo><label><text>2 Sedge Walk
Fenby</text></label></parameters><pobox/><ext/><street>2 Sedge Walk</street><locality>Fenby</locality><region/><code>40977</code><country/></adr>
    <related><parameters><type><text>agent</text></type></parameters><uri>https://example.com/bram.vcf</uri></related>
    <photo><uri>data:image/png;base64,iVBORw0KGgo=</uri></photo>
    <geo><uri>geo:47.5,-12.25</uri></geo>
    <tz><text>Europe/Oslo</text></tz>
    <categories><text>Choir</text><text>Bread, cakes</text></categories>
    <note><parameters><language><language-tag>en-gb</language-tag><?vcard-spelling en-GB?></language></parameters><text>C:\new
Second line; done</text></note>
    <x-class><text>PRIVATE</text></x-class>
    <vnd-32473-badge><integer>7</integer></vnd-32473-badge>
    <x-a--b><parameters><x-original-name><unknown>X-A_B</unknown></x-original-name></parameters><unknown>odd</unknown></x-a--b>
    <clientpidmap><sourceid>1</sourceid><uri>urn:uuid:5d0c1a52-7b1e-4c33-9a60-0000000000a1</uri></clientpidmap>
    <uid><uri>urn:uuid:5d0c1a52-7b1e-4c33-9a60-0000000000a2</uri></uid>
    <rev><timestamp>20261221T070000Z</timestamp></rev>
  </vcard>
</vcards>
