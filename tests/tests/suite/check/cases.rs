//! Faults and near misses of the text formats. Each case's first line is line 4 of its card.

use super::support::*;

fn check(version: &str, cases: &[(&str, &str)]) {
    assert_all(cases.iter().map(|&(lines, expected)| (lines, found(card(version, lines)), expected)));
}

#[test]
fn values_of_4_0() {
    check(
        "4.0",
        &[
            ("BDAY:--0229", ""),
            ("BDAY:19850229", "4:6 error invalid-value"),
            ("BDAY:T-2200Z", "4:6 error invalid-value"),
            ("BDAY;VALUE=text:circa 1800", ""),
            ("BDAY;CALSCALE=gregorian:T1022", "4:15 error parameter-not-allowed"),
            ("BDAY;CALSCALE=x-lunar:19850412", ""),
            ("BDAY;CALSCALE=gregorain:19850412", "4:15 warning unregistered-value"),
            ("BDAY;CALSCALE=gregorian;VALUE=text:spring", "4:6 error parameter-not-allowed"),
            ("BDAY;LANGUAGE=en:19850412", "4:6 error parameter-not-allowed"),
            ("REV:20240229T1015Z", "4:5 error invalid-value"),
            ("TZ:-05:00", ""),
            ("TZ;VALUE=utc-offset:-05:00", "4:21 warning discouraged-value-type; 4:21 error invalid-value"),
            ("TEL:+1 202 555 0100", "4:5 note discouraged-value-type"),
            ("TEL;VALUE=uri:tel:+1-202-555-0100;ext=7", ""),
            ("TEL;VALUE=uri:tel:5550100", "4:15 warning suspect-uri"),
            ("URL:www.example.com", "4:5 error invalid-value"),
            ("URL:https://example.com/a,b\\,c;d", ""),
            ("URL:https\\://example.com/", "4:10 error invalid-escape"),
            ("PHOTO:data:image/gif;base64\\,R0lGODlhAQ==", ""),
            ("PHOTO:data:image/gif;base64,R0lG*DlhAQ==", "4:7 warning suspect-uri"),
            ("UID:7", "4:5 error invalid-value"),
            ("UID;VALUE=text:7", ""),
            ("LANG:en_US", "4:6 error invalid-value"),
            ("KIND:x-robot", ""),
            ("KIND:a robot", "4:6 error invalid-value"),
            ("GENDER:f;a;b", ""),
            ("GENDER:;", ""),
            ("GENDER:Female", "4:8 error invalid-value"),
            ("GENDER:F;a,b", "4:11 error unescaped-separator"),
            ("N:Quill;Ada,Mae;;;;;", ""),
            ("N:Quill;Ada;;;;", "4:3 error component-count"),
            ("ADR:;;;;;;;", "4:5 error component-count"),
            ("ORG:Quill, Daughters;Strings", "4:10 error unescaped-separator"),
            ("CATEGORIES:a,b;c\\N", ""),
            ("NOTE:ends in \\", "4:14 error invalid-escape"),
            ("NOTE:\ttabbed", ""),
            ("X-FREE:a,b\\q;c", ""),
            ("X-COUNT;VALUE=integer:1,+2,x", "4:28 error invalid-value"),
            ("X-SHARE;VALUE=float:1e3", "4:21 error invalid-value"),
            ("X-ANY;VALUE=x-own:whatever", ""),
            ("X-ANY;VALUE=unknown:a", "4:13 error value-type-not-allowed"),
            ("XML:<a xmlns=\"urn:ietf:params:xml:ns:vcard-4.0\"/>", "4:5 error xml-property"),
            ("XML:<s:a xmlns:s=\"urn:x\">one\\, two,\\n</s:a>", ""),
            ("CLIENTPIDMAP:0;urn:x:a", "4:14 error invalid-value"),
            ("CLIENTPIDMAP:1;https://example.com/a;b,c", ""),
            ("CLIENTPIDMAP:1", "4:14 error component-count"),
        ],
    );
}

#[test]
fn parameters_of_4_0() {
    check(
        "4.0",
        &[
            ("EMAIL;TYPE=\"work,home\";TYPE=x-boat:a", ""),
            ("EMAIL;TYPE=\"work,friend\":a", "4:18 error type-of-other-property"),
            ("EMAIL;TYPE=billing:a", "4:12 warning type-of-other-property"),
            ("EMAIL;TYPE=internet:a", "4:12 note unregistered-value"),
            ("EMAIL;TYPE=my label:a", "4:12 error invalid-parameter-value"),
            ("X-PAGER;TYPE=cell:a", ""),
            ("BDAY;TYPE=home:19850412", "4:6 error parameter-not-allowed"),
            ("LANGUAGE;LANGUAGE=en:en", "4:10 error parameter-not-allowed"),
            ("EMAIL;PREF=0:a", "4:12 error invalid-parameter-value"),
            ("EMAIL;PREF=001:a", "4:12 error invalid-parameter-value"),
            ("EMAIL;PREF=01:a", ""),
            ("EMAIL;PREF=1,2:a", "4:12 error invalid-parameter-value"),
            ("EMAIL;PID=1.0:a", "4:11 error invalid-parameter-value"),
            ("EMAIL;PID=1,2;PID=3:a", ""),
            ("CLIENTPIDMAP;PID=1:1;urn:x:a", "4:14 error pid-not-allowed"),
            ("KEY;VALUE=text;MEDIATYPE=text/plain:a", "4:16 error parameter-not-allowed"),
            ("ADR;LABEL=\"a^nb\\nc^'\";GEO=\"geo:1,2\":;;;;;;", ""),
            ("NOTE;X-SIZE=5\" disk:a", "4:14 error parameter-quoting"),
            ("NOTE;X_A=b:a", "4:6 error invalid-name"),
            ("NOTE;LANGAUGE=en:a", "4:6 warning unregistered-name"),
            ("NOTE;VND-1=a;VND-1-A=b:a", "4:6 error vendor-name"),
            ("NOTE;GROUP=a:a", "4:6 error parameter-not-allowed"),
            ("NOTE;CHARSET=UTF-8:é", "4:6 warning parameter-from-other-version"),
            ("NOTE;CREATED=2024-02-29T10:15:00Z\":a", "4:14 error invalid-parameter-value"),
            ("N;SORT-AS=\"a,b,c,d,e\":;;;;", ""),
            ("N;SORT-AS=\"a,b,c,d,e,f\":;;;;", "4:12 error sort-as-length"),
            ("PRONOUNS;TYPE=work;TYPE=home:she", "4:20 error repeated-parameter"),
            ("HOBBY;LEVEL=expert:chess", "4:13 error invalid-parameter-value"),
            ("JSPROP:1", "4:1 error missing-parameter"),
            ("a.b.NOTE:a", "4:1 error invalid-name"),
        ],
    );
}

#[test]
fn relations_of_4_0() {
    check(
        "4.0",
        &[
            ("N;ALTID=1:a;;;;\nN;ALTID=1:b;;;;", ""),
            ("N;ALTID=1:a;;;;\nN;ALTID=2:b;;;;", "5:1 error cardinality"),
            ("N;ALTID=1:a;;;;\nN:b;;;;", "5:1 error cardinality"),
            ("VERSION:4.0", "4:1 error cardinality"),
            ("MEMBER:urn:x:a\nKIND:GROUP", ""),
            ("KIND:org\nMEMBER:urn:x:a", "5:1 error member-without-group"),
            ("N;ALTID=1:a;;;;\nN;ALTID=1;PHONETIC=ipa:a;b;;;", "5:20 error phonetic-without-original"),
            ("N;ALTID=1:a;;;;\nN;ALTID=1;PHONETIC=script:a;;;;", "5:20 error missing-parameter"),
            (
                "N;ALTID=1:a;;;;\nN;ALTID=1;PHONETIC=ipa:a;;;;\nN;ALTID=1;PHONETIC=piny:a;;;;",
                "6:1 error indistinct-language",
            ),
            ("NOTE;ALTID=1;PROP-ID=a:a\nNOTE;ALTID=1;PROP-ID=a:b\nTITLE;PROP-ID=a:c", ""),
            ("CONTACT-URI:mailto:a@example.com\nCONTACT-URI:xmpp:a@example.com", "5:1 error missing-pref"),
        ],
    );
}

#[test]
fn version_3_0() {
    check(
        "3.0",
        &[
            ("N:Quill", ""),
            ("N:Quill;;;;;;", "4:3 error component-count"),
            ("ADR:;;4 Pier Road,Rear", "4:5 warning component-count"),
            ("TEL;TYPE=work,TYPE=voice:1", "4:15 error invalid-parameter-value"),
            ("NOTE:a;b", "4:7 error unescaped-separator"),
            ("BDAY:1985-04-12\nREV:19850412", ""),
            ("BDAY:1985-04-12T10:22:00,5+01:00", ""),
            ("BDAY:1985-04-12T10:22", "4:6 error invalid-value"),
            ("BDAY:--0412", "4:6 error invalid-value"),
            ("BDAY;VALUE=date:1985-04-12T10:22:00Z", "4:17 error invalid-value"),
            ("BDAY:19850412\nBDAY:19850413", "5:1 warning cardinality"),
            ("TZ:-0500", "4:4 error invalid-value"),
            ("GEO:47.25;-12.5", ""),
            ("GEO:geo:47.25,-12.5", "4:5 error invalid-value"),
            ("URL;TYPE=work:https://example.com/", "4:5 note parameter-not-allowed"),
            ("TEL;VALUE=uri:tel:+12025550100", "4:11 error value-type-not-allowed"),
            ("PHOTO;ENCODING=b;TYPE=image/webp:R0lG\n  ODlhAQ==\n", ""),
            ("PHOTO;ENCODING=BASE64:R0lGODlhAQ==", "4:16 error encoding-not-allowed"),
            ("PHOTO;ENCODING=b:R0lGODlhAQ", "4:28 error invalid-base64"),
            ("KEY:ssh-ed25519 AAAA", ""),
            ("AGENT:BEGIN\\:VCARD\\nFN\\:Bram\\nEND\\:VCARD\\n", ""),
            ("AGENT:Bram", "4:7 error invalid-value"),
            ("PROFILE:VCALENDAR", "4:9 error invalid-value"),
            ("ANNIVERSARY:spring", "4:1 warning property-from-other-version"),
            ("NOTE:Caf<0xE9>", "4:9 warning invalid-encoding"),
            ("note;value=ptext:a", ""),
        ],
    );
}

#[test]
fn version_2_1() {
    check(
        "2.1",
        &[
            ("TEL; WORK ;PREF;X-BOAT:1\n\nNOTE:a,b;c\\d", ""),
            ("a.b.X-SHOE_SIZE;X-UNIT=é.u:39", ""),
            ("TEL;MOBILE:1", "4:5 warning unregistered-value"),
            ("PHOTO;PNG;BASE64:\n R0lG\nODlhAQ==\n", ""),
            ("PHOTO;BASE64:R0lGODlhAQ==", "4:26 error invalid-base64"),
            ("PHOTO;VALUE=uri:https://example.com/a", "4:13 error value-type-not-allowed"),
            ("NOTE;VALUE=URL:https://example.com/a", ""),
            ("NOTE;CHARSET=ISO-8859-1;QUOTED-PRINTABLE:Caf=E9=\n au lait", ""),
            ("NOTE;CHARSET=UTF-8;QUOTED-PRINTABLE:Caf=E9", "4:37 error invalid-encoding"),
            ("NOTE:Café", "4:9 warning invalid-encoding"),
            ("N:a\\;b;c;d;e;f", ""),
            ("N:a;b;c;d;e;f", "4:3 error component-count"),
            ("TZ:-05\nGEO:47.25,-12.5\nBDAY:1985-04-12", ""),
            ("AGENT:\nBEGIN:VCARD\nTEL:1\nEND:VCARD", ""),
            ("AGENT:\nBEGIN:VCARD\nBDAY:never\nEND:VCARD", "6:6 error invalid-value"),
        ],
    );
}
