//! What each version calls a thing, in both directions.

use vcard_tests::{read, vcf};
use vcard_types::{Rule, VCard, Version, Writer};

/// The unfolded lines of a card between VERSION and END.
fn lines(card: &VCard, version: Version) -> String {
    let mut writer = Writer::new(Vec::new(), version).fold(false);
    writer.write(card).unwrap();
    let text = String::from_utf8(writer.finish().unwrap()).unwrap();
    let all: Vec<&str> = text.lines().collect();
    all[2..all.len() - 1].join("\n")
}

const NAMES: &str = "N:Quill;Ada;;;\nFN:Ada Quill\n";

#[track_caller]
fn convert(from: &str, input: &str, to: Version) -> String {
    let (cards, findings) = read(vcf(from, &format!("{NAMES}{input}")));
    assert_eq!(findings, [], "{input}");
    lines(&cards[0], to).strip_prefix(NAMES).unwrap().to_owned()
}

#[track_caller]
fn both_ways(version: Version, pairs: &[(&str, &str)]) {
    for (older, newer) in pairs {
        assert_eq!(convert(version.as_str(), older, Version::V4), *newer);
        assert_eq!(convert("4.0", newer, version), *older);
    }
}

#[test]
fn version_3_and_4_0() {
    both_ways(
        Version::V3,
        &[
            ("EMAIL;TYPE=WORK,PREF:a@example.com", "EMAIL;TYPE=work;PREF=1:a@example.com"),
            ("TEL;TYPE=PREF;X-PREF=2:1\nTEL;X-PREF=3:2", "TEL;PREF=2:1\nTEL;PREF=3:2"),
            ("TEL;X-SCHEME=tel:+1-202-555-0100 x12", "TEL;VALUE=uri:tel:+1-202-555-0100;ext=12"),
            (
                "ADR;TYPE=HOME:;;1 Way;;;;\nLABEL;TYPE=HOME:1 Way\\nFenby",
                "ADR;TYPE=home;LABEL=1 Way^nFenby:;;1 Way;;;;",
            ),
            (
                "ADR;TYPE=HOME:;;;;;;\nLABEL;TYPE=HOME,POSTAL:x",
                "ADR;TYPE=home;LABEL=x;X-LABEL-TYPE=\"home,postal\":;;;;;;",
            ),
            ("LABEL;TYPE=WORK:No address", "X-LABEL;TYPE=work:No address"),
            ("AGENT;VALUE=uri:https://example.com/b.vcf", "RELATED;TYPE=agent:https://example.com/b.vcf"),
            (
                "AGENT:BEGIN:VCARD\\nFN:Bram\\nEND:VCARD\\n",
                "RELATED;VALUE=text;TYPE=agent:BEGIN:VCARD\\nFN:Bram\\nEND:VCARD\\n",
            ),
            ("PHOTO;ENCODING=b;TYPE=JPEG:/9j/AA==", "PHOTO:data:image/jpeg;base64,/9j/AA=="),
            ("LOGO;VALUE=uri;TYPE=GIF:https://example.com/a", "LOGO;MEDIATYPE=image/gif:https://example.com/a"),
            ("SOUND;ENCODING=b;TYPE=OGG:T2dn", "SOUND:data:audio/ogg;base64,T2dn"),
            ("KEY;ENCODING=b;TYPE=X509:MIIC", "KEY:data:application/pkix-cert;base64,MIIC"),
            ("KEY:https://example.com/k", "KEY:https://example.com/k"),
            ("GEO:47.50;-12.25", "GEO:geo:47.50,-12.25"),
            ("GEO;X-URI-PARAMETERS=\",3\":1;2", "GEO:geo:1,2,3"),
            ("TZ:-03:30", "TZ;VALUE=utc-offset:-0330"),
            ("TZ;VALUE=text:Europe/Oslo", "TZ:Europe/Oslo"),
            ("BDAY:1985-04-12", "BDAY:19850412"),
            ("BDAY;VALUE=date-time:1985-04-12T10:00:00Z", "BDAY:19850412T100000Z"),
            ("BDAY;X-APPLE-OMIT-YEAR=1604:1604-02-29", "BDAY:--0229"),
            ("X-BDAY:1985", "BDAY:1985"),
            ("X-BDAY;VALUE=text:long ago", "BDAY;VALUE=text:long ago"),
            ("REV:2024-01-02T03:04:05Z", "REV:20240102T030405Z"),
            ("UID:urn:uuid:5d0c1a52", "UID:urn:uuid:5d0c1a52"),
            ("UID;TYPE=x-own:17", "UID;VALUE=text;X-TYPE=x-own:17"),
            ("CATEGORIES;LANGUAGE=en:a,b", "CATEGORIES;X-LANGUAGE=en:a,b"),
            ("X-ADDRESSBOOKSERVER-KIND:group\nX-ADDRESSBOOKSERVER-MEMBER:urn:a:b", "KIND:group\nMEMBER:urn:a:b"),
            ("X-GENDER:Female", "GENDER:F"),
            ("X-GENDER:O;my own", "GENDER:O;my own"),
            (
                "X-ANNIVERSARY:2011-06-18\nanniversary.X-ABDATE:2011-06-18\nanniversary.X-ABLabel:_$!<Anniversary>!$_",
                "ANNIVERSARY:20110618",
            ),
            (
                "item1.X-ABDATE:2011-06-18\nitem1.X-ABLabel:_$!<Anniversary>!$_",
                "item1.ANNIVERSARY:20110618\nitem1.X-ABLABEL:_$!<Anniversary>!$_",
            ),
            (
                "NAME:Ada's card\nPROFILE:VCARD\nMAILER:Post\nCLASS:PRIVATE",
                "X-SOURCE-NAME:Ada's card\nX-PROFILE:VCARD\nX-MAILER:Post\nX-CLASS:PRIVATE",
            ),
            ("SOURCE;CONTEXT=word:ldap://example.com/a", "SOURCE;X-CONTEXT=word:ldap://example.com/a"),
            ("IMPP;X-SERVICE-TYPE=Jabber:xmpp:a@example.com", "IMPP;SERVICE-TYPE=Jabber:xmpp:a@example.com"),
            ("EMAIL;X-PID=1.1:a\nX-CLIENTPIDMAP:1;urn:a:b", "EMAIL;PID=1.1:a\nCLIENTPIDMAP:1;urn:a:b"),
            ("ADR;X-MORE-COMPONENTS=\";;3;;;;;;;;\":;;1 Way;;;;", "ADR:;;1 Way;;;;;;;3;;;;;;;;"),
            ("X-NOTE:not a note", "X-NOTE:not a note"),
        ],
    );
}

#[test]
fn version_2_1_and_4_0() {
    both_ways(
        Version::V2_1,
        &[
            ("TEL;WORK;FAX;X-Boat;PREF:1", "TEL;TYPE=work,fax,X-Boat;PREF=1:1"),
            ("NOTE:C:\\new, a;b", "NOTE:C:\\\\new\\, a\\;b"),
            ("NOTE;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:=C3=A9=0D=0A=3D", "NOTE:é\\n="),
            ("ORG:A\\;B, Ltd;Unit", "ORG:A\\;B\\, Ltd;Unit"),
            ("PHOTO;ENCODING=BASE64;JPEG:/9j/\n", "PHOTO:data:image/jpeg;base64,/9j/"),
            ("PHOTO;VALUE=URL;GIF:https://example.com/a", "PHOTO;MEDIATYPE=image/gif:https://example.com/a"),
            ("LOGO;VALUE=CONTENT-ID:<a@example.com>", "LOGO:cid:a@example.com"),
            ("SOUND:AY da kwil", "X-SOUND:AY da kwil"),
            ("GEO:37.24,-17.87", "GEO:geo:37.24,-17.87"),
            ("TZ:-0500", "TZ;VALUE=utc-offset:-0500"),
            ("X-TZ:Europe/Oslo", "TZ:Europe/Oslo"),
            ("X-NICKNAME:Ada,Q", "NICKNAME:Ada,Q"),
            ("ADR;X-GEO=geo^3A1^2C2:;;;;;;", "ADR;GEO=\"geo:1,2\":;;;;;;"),
            (
                "AGENT:\nBEGIN:VCARD\nVERSION:2.1\nN:B;;;;\nFN:B\nEND:VCARD",
                "RELATED;VALUE=text;TYPE=agent:BEGIN:VCARD\\nVERSION:2.1\\nN:B\\;\\;\\;\\;\\nFN:B\\nEND:VCARD\\n",
            ),
            (
                "X-DL:Crew\nBEGIN:VCARD\nVERSION:2.1\nN:B;;;;\nFN:B\nEND:VCARD",
                "X-DL:Crew\nX-NESTED-VCARD;VALUE=text:BEGIN:VCARD\\nVERSION:2.1\\nN:B\\;\\;\\;\\;\\nFN:B\\nEND:VCARD\\n",
            ),
        ],
    );
}

#[test]
fn version_2_1_has_its_own_folds_and_groups() {
    assert_eq!(convert("2.1", "NOTE:one\n two", Version::V4), "NOTE:one two");
    assert_eq!(
        convert("2.1", &format!("NOTE:{}\n yz", "x".repeat(70)), Version::V4),
        format!("NOTE:{}yz", "x".repeat(70))
    );
    assert_eq!(convert("2.1", "ADR:;;1 Way\\\nRear;Fenby", Version::V4), "ADR:;;1 Way\\nRear;Fenby;;;");
    assert_eq!(
        convert("2.1", "home.cellar.TEL ; HOME ; TYPE = FAX:1", Version::V4),
        "home--cellar.TEL;TYPE=home,fax:1"
    );
    let android = "TEL;X-CUSTOM(CHARSET=UTF-8,ENCODING=QUOTED-PRINTABLE,=48=C3=BC=\n=74=74=65):1";
    assert_eq!(convert("2.1", android, Version::V4), "TEL;TYPE=X-Hütte:1");
}

#[test]
fn types_that_only_look_like_a_label_of_android_stay_whole() {
    for (version, line) in [("3.0", "TEL;TYPE=X-CUSTOM(a,b,=48):1"), ("4.0", "TEL;TYPE=X-CUSTOM(CHARSET=UTF-8,=48):1")]
    {
        assert_eq!(convert(version, line, Version::V4), line);
    }
}

#[test]
fn a_tel_uri_without_its_value_parameter_still_becomes_a_number() {
    assert_eq!(convert("4.0", "TEL:tel:+1-202", Version::V3), "TEL;X-SCHEME=tel:+1-202");
}

#[test]
fn a_name_that_only_2_1_allows_is_portable_elsewhere_and_comes_back() {
    let (cards, _) = read(vcf("2.1", &format!("{NAMES}X-WAB-SPOUSE_NAME:Bram")));
    let newer = lines(&cards[0], Version::V3);
    assert_eq!(newer, format!("{NAMES}X-WAB-SPOUSE--NAME;X-ORIGINAL-NAME=X-WAB-SPOUSE_NAME:Bram"));
    assert_eq!(lines(&read(vcf("3.0", &newer)).0[0], Version::V2_1), format!("{NAMES}X-WAB-SPOUSE_NAME:Bram"));
}

#[test]
fn a_sort_string_is_the_sort_as_of_the_name() {
    let (cards, _) = read(vcf("3.0", "FN:A\nSORT-STRING:Lorne\nN:van Lorne;A;;;"));
    assert_eq!(lines(&cards[0], Version::V4), "FN:A\nN;SORT-AS=Lorne:van Lorne;A;;;");
    assert_eq!(lines(&cards[0], Version::V3), "FN:A\nN:van Lorne;A;;;\nSORT-STRING:Lorne");
}

#[test]
fn labels_find_their_addresses_in_any_order() {
    let input = "ADR;HOME:;;1\nADR;HOME:;;2\nADR;WORK:;;3\nLABEL;WORK:three\nLABEL;HOME:one\nLABEL;HOME:two";
    let expected =
        "ADR;TYPE=home;LABEL=one:;;1;;;;\nADR;TYPE=home;LABEL=two:;;2;;;;\nADR;TYPE=work;LABEL=three:;;3;;;;";
    assert_eq!(convert("2.1", input, Version::V4), expected);
}

#[test]
fn further_alternatives_of_a_name_travel_under_an_x_name() {
    let newer = "FN:A\nN;LANGUAGE=ja;ALTID=1:山川;;;;\nN;LANGUAGE=en;ALTID=1:Yamakawa;;;;";
    let older = lines(&read(vcf("4.0", newer)).0[0], Version::V3);
    assert_eq!(older, "FN:A\nN;LANGUAGE=ja;X-ALTID=1:山川;;;;\nX-N;LANGUAGE=en;X-ALTID=1:Yamakawa;;;;");
    assert_eq!(lines(&read(vcf("3.0", &older)).0[0], Version::V4), newer);
}

#[test]
fn a_list_within_a_component_is_a_reported_loss_in_2_1() {
    let mut writer = Writer::new(Vec::new(), Version::V2_1);
    writer.write(&read(vcf("4.0", "FN:A\nN:Q;A;B,C;;")).0[0]).unwrap();
    assert_eq!(writer.findings().iter().map(|finding| finding.rule()).collect::<Vec<_>>(), [Rule::LOSSY]);
}

#[test]
fn a_value_after_a_long_head_cannot_end_its_card() {
    for length in 1..90 {
        for delimiter in ["END:VCARD", "BEGIN:VCARD"] {
            let card: VCard =
                vcf("4.0", &format!("N:A;;;;\nFN:A\nNOTE;X-A={}:{delimiter}", "a".repeat(length))).parse().unwrap();
            assert_eq!(read(card.to_bytes(Version::V2_1).unwrap()), (vec![card], vec![]));
        }
    }
}
