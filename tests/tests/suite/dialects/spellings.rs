//! Each kind of spelling, from one program to another. The expectations are model-labelled.

use vcard_tests::{read, vcf};
use vcard_types::dialect::Dialect;
use vcard_types::parameter::RelationType;
use vcard_types::{Format, Version};

use super::{convert, convert_to, lines};

const NAME: &str = "N:Quill;Ada;;;\nFN:Ada Quill";

/// Each case has the lines of a card and what they become. `|` separates lines, and `ROW` starts a row of Android's.
#[track_caller]
fn check(version: &str, dialect: Dialect, cases: &[(&str, &str)]) {
    let spelt = |text: &str| text.replace("ROW", "X-ANDROID-CUSTOM:vnd.android.cursor.item/").replace('|', "\n");
    let mut faults = Vec::new();
    for (input, expected) in cases {
        let found = lines(&convert(vcf(version, &format!("{NAME}\n{}", spelt(input))), dialect));
        let is_frame = |line: &&String| {
            line.ends_with(":VCARD") || line.starts_with("VERSION") || NAME.lines().any(|it| it == *line)
        };
        let found = found.iter().filter(|line| !is_frame(line)).cloned().collect::<Vec<_>>().join("\n");
        if found != spelt(expected) {
            faults.push(format!("{input}\n  gave {}", found.replace('\n', "|")));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn vendors_spellings_become_registered_ones() {
    check(
        "3.0",
        Dialect::STANDARD,
        &[
            ("a.X-ABRELATEDNAMES:Di|a.X-ABLabel:_$!<Mother>!$_", "RELATED;VALUE=text;TYPE=parent,x-mother:Di"),
            ("a.X-ABRELATEDNAMES:Di|a.X-ABLabel:_$!<Niece>!$_", "a.RELATED;VALUE=text:Di|a.X-ABLabel:_$!<Niece>!$_"),
            ("a.X-ABRELATEDNAMES:Di|a.X-ABLabel:RELATIVE", "RELATED;VALUE=text;TYPE=kin:Di"),
            ("ROWrelation;Jo\\\\; Di;0;Coach;;;", "item1.RELATED;VALUE=text:Jo\\; Di|item1.X-ABLabel:Coach"),
            ("X-MS-CHILD:Di,Ed", "RELATED;VALUE=text;TYPE=child:Di|RELATED;VALUE=text;TYPE=child:Ed"),
            ("X-EVOLUTION-ANNIVERSARY:2008-06-21", "ANNIVERSARY:20080621"),
            ("ROWcontact_event;--06-21;2", "X-ABDATE:--0621"),
            (
                "a.X-ABDATE;X-APPLE-OMIT-YEAR=1604:1604-07-18|a.X-ABLabel:Name day",
                "a.X-ABDATE:--0718|a.X-ABLabel:Name day",
            ),
            ("ROWnickname;Ek;3", "X-MAIDENNAME:Ek"),
            ("TEL;TYPE=MAIN:555 0100", "TEL;TYPE=main-number:555 0100"),
            ("TEL:+1 202 555 0100\\,42", "TEL;VALUE=uri:tel:+1-202-555-0100;ext=42"),
            ("TEL:5550100w42", "TEL:5550100 x42"),
            ("TEL:555 0100\\,123456789#", "TEL:555 0100\\,123456789#"),
            ("TEL;TYPE=X-Boat:555 0100", "item1.TEL:555 0100|item1.X-ABLabel:Boat"),
            ("X-MS-TEL;TYPE=TTY/TDD:555 0100", "TEL;TYPE=textphone:555 0100"),
            ("IMPP;X-SERVICE-TYPE=ICQ:aim:123", "IMPP:icq:123"),
            ("X-GTALK;TYPE=WORK:ada@example.org", "IMPP;TYPE=work;SERVICE-TYPE=GoogleTalk:xmpp:ada@example.org"),
            ("ROWim;ada q;1;;;3", "IMPP;TYPE=home:skype:ada%20q"),
            (
                "X-SOCIALPROFILE;type=twitter;x-user=ada:x-apple:ada",
                "SOCIALPROFILE;VALUE=text;SERVICE-TYPE=Twitter:ada",
            ),
            ("a.ADR:;;1 Mill Lane;;;;|a.X-ABADR:gb", "ADR;CC=GB:;;1 Mill Lane;;;;"),
            ("a.ADR:;;1 Mill Lane;;;;|a.X-ABADR:Downtown", "a.ADR:;;1 Mill Lane;;;;|a.X-ABADR:Downtown"),
            ("ORG:鷺|X-PHONETIC-ORG:サギ|X-ABShowAs:COMPANY", "ORG;SORT-AS=サギ:鷺|KIND:org"),
            (
                "X-PHONETIC-LAST-NAME:クイル|X-PHONETIC-FIRST-NAME:エイダ",
                "N;ALTID=1:Quill;Ada;;;|N;ALTID=1;PHONETIC=script;SCRIPT=Kana:クイル;エイダ;;;",
            ),
            ("X-PHONETIC-MIDDLE-NAME:Em", "X-PHONETIC-MIDDLE-NAME:Em"),
            ("ROWpet;Rex;1|ROWrelation;Bo;14;;;;unknown", "ROWpet;Rex;1|ROWrelation;Bo;14;;;;unknown"),
        ],
    );
}

#[test]
fn two_spellings_of_one_fact_become_one() {
    check(
        "3.0",
        Dialect::STANDARD,
        &[
            ("X-MS-SPOUSE:Bo|ROWrelation;Bo;14|X-SPOUSE:Bo", "RELATED;VALUE=text;TYPE=spouse:Bo"),
            ("X-AIM;TYPE=HOME:ada|IMPP;TYPE=pref:aim:ada", "IMPP;TYPE=home;PREF=1:aim:ada"),
            ("NICKNAME:Addy,Ad|ROWnickname;Addy;1", "NICKNAME:Addy,Ad"),
            ("BDAY:1980-01-02|ROWcontact_event;1980-01-02;3", "BDAY:19800102"),
            ("X-ANNIVERSARY:2008-06-21|X-MS-ANNIVERSARY:20080621", "ANNIVERSARY:20080621"),
            (
                "X-ANNIVERSARY:2008-06-21|X-MS-ANNIVERSARY:20110101",
                "ANNIVERSARY:20080621|item1.X-ABDATE:20110101|item1.X-ABLabel:_$!<Anniversary>!$_",
            ),
            ("TEL;TYPE=HOME:555 0100|TEL;TYPE=WORK:555 0100", "TEL;TYPE=home:555 0100|TEL;TYPE=work:555 0100"),
        ],
    );
}

#[test]
fn android() {
    check(
        "4.0",
        Dialect::ANDROID,
        &[
            ("BDAY:--0412", "BDAY:--04-12"),
            ("ANNIVERSARY:--0621", "ROWcontact_event;--06-21;1"),
            ("TEL;PREF=1:555 0100", "TEL;TYPE=VOICE,PREF:555 0100"),
            ("TEL;TYPE=work:555 0100 x42", "TEL;TYPE=WORK:555 0100p42"),
            ("TEL;TYPE=work,cell:555 0100 x42", "ROWphone_v2;555 0100\\,42;17"),
            ("a.TEL;TYPE=cell:555 0100|a.X-ABLabel:Büro Süd", "TEL;TYPE=\"X-Büro Süd\";X-KIND=cell:555 0100"),
            ("a.TEL:555 0100|a.X-ABLabel:Boat\\; pier 2", "ROWphone_v2;555 0100;0;Boat\\\\; pier 2"),
            ("EMAIL;TYPE=internet:a@example.org", "EMAIL:a@example.org"),
            ("ADR;TYPE=postal:;;1 Mill Lane;;;;", "ADR;TYPE=X-OTHER:;;1 Mill Lane;;;;"),
            ("ADR;TYPE=home;LABEL=1 Mill Lane:;;;;;;", "ADR;TYPE=HOME:;;1 Mill Lane;;;;"),
            ("NICKNAME:Addy,Ad", "NICKNAME:Addy|NICKNAME:Ad"),
            ("RELATED;TYPE=sibling;VALUE=text:Di", "ROWrelation;Di;0;Sibling"),
            ("IMPP;SERVICE-TYPE=Signal:x-apple:ada", "ROWim;ada;3;;;-1;Signal"),
            ("ORG;SORT-AS=Sagi:Heron", "ORG;SORT-AS=Sagi:Heron"),
            ("FN:Second", "X-FN:Second"),
        ],
    );
}

#[test]
fn apple_and_google() {
    check(
        "4.0",
        Dialect::APPLE,
        &[
            ("BDAY:--0412", "BDAY;X-APPLE-OMIT-YEAR=1604:1604-04-12"),
            ("BDAY:19800102T101000Z", "BDAY;X-TIME-OF-DAY=101000Z:1980-01-02"),
            ("ANNIVERSARY:20080621", "item1.X-ABDATE:2008-06-21|item1.X-ABLabel:_$!<Anniversary>!$_"),
            ("TEL;TYPE=work,fax:555 0100", "TEL;TYPE=WORK;TYPE=FAX:555 0100"),
            (
                "URL;PREF=1:https://a.example|URL;PREF=1:https://b.example",
                "URL;TYPE=PREF:https://a.example|URL;X-PREF=2:https://b.example",
            ),
            ("IMPP:skype:ada", "item1.IMPP;X-SERVICE-TYPE=Skype:skype:ada|item1.X-ABLabel:Skype"),
            ("SOCIALPROFILE;SERVICE-TYPE=Pond;VALUE=text:ada", "X-SOCIALPROFILE;TYPE=Pond;X-USER=ada:x-apple:ada"),
            ("ADR;TYPE=home;CC=ES:;;Sol 1;;;;", "item1.ADR;TYPE=HOME:;;Sol 1;;;;|item1.X-ABADR:es"),
        ],
    );
    check(
        "4.0",
        Dialect::GOOGLE,
        &[
            ("BDAY:--0412", "BDAY:--0412"),
            ("IMPP:skype:ada", "X-SKYPE:ada"),
            ("CATEGORIES:a,b|CATEGORIES:c,a", "CATEGORIES:a,b,c"),
        ],
    );
    let of_kind =
        |kind| lines(&convert(vcf("4.0", &format!("KIND:{kind}\nFN:Heron Bakery")), Dialect::APPLE))[2..].join("|");
    assert_eq!(of_kind("org"), "N:;;;;|X-ABShowAs:COMPANY|FN:Heron Bakery|ORG:Heron Bakery|END:VCARD");
    assert_eq!(of_kind("group"), "N:Heron Bakery|X-ADDRESSBOOKSERVER-KIND:group|FN:Heron Bakery|END:VCARD");
}

#[test]
fn outlook_thunderbird_and_nextcloud() {
    check(
        "4.0",
        Dialect::OUTLOOK,
        &[
            ("RELATED;TYPE=spouse;VALUE=text:Reed\\, Bo", "X-MS-SPOUSE:Reed, Bo"),
            ("ANNIVERSARY:20080621|NICKNAME:Addy", "X-MS-ANNIVERSARY:20080621|NICKNAME:Addy"),
            ("a.TEL:555 0100|a.X-ABLabel:Boat", "TEL;VOICE;X-CAPTION=Boat:555 0100"),
            ("TEL;TYPE=cell:1|TEL;TYPE=cell:2", "TEL;CELL;VOICE:1|TEL;VOICE;X-KIND=cell:2"),
            ("TITLE:Köchin", "TITLE;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:K=C3=B6chin"),
        ],
    );
    check(
        "3.0",
        Dialect::THUNDERBIRD,
        &[
            ("TEL;TYPE=WORK,CELL,PREF:555 0100", "TEL;TYPE=cell,work;PREF=1:555 0100"),
            ("BDAY;X-APPLE-OMIT-YEAR=1604:1604-04-12", "BDAY:--0412"),
            ("PHOTO;ENCODING=b:/9j/4AAQ", "PHOTO:data:image/jpeg;base64,/9j/4AAQ"),
        ],
    );
    check(
        "4.0",
        Dialect::NEXTCLOUD,
        &[
            ("ANNIVERSARY:20080621|GENDER:F", "ANNIVERSARY:2008-06-21|GENDER:F"),
            ("RELATED;TYPE=co-worker;VALUE=text:Di", "RELATED;VALUE=text;TYPE=COWORKER:Di"),
            ("TEL;VALUE=uri:tel:+1-202-555-0100", "TEL:+1-202-555-0100"),
            ("IMPP;SERVICE-TYPE=Signal:x-apple:ada", "IMPP;TYPE=SIGNAL:x-apple:ada"),
            ("FN;LANGUAGE=de:Ada", "X-FN;LANGUAGE=de:Ada"),
        ],
    );
    let older = convert_to(vcf("4.0", "FN:Åsa"), Dialect::OUTLOOK, Version::V3).0;
    assert!(older.contains("FN;CHARSET=UTF-8:Åsa"), "{older}");
}

#[test]
fn what_a_program_does_not_show_is_kept_and_reported() {
    let card = vcf("4.0", &format!("{NAME}\nCATEGORIES:Choir\nPHOTO:https://example.org/a.jpg\nTEL:1-800-QUILL"));
    let (text, messages) = convert_to(card, Dialect::ANDROID, Version::V3);
    assert!(text.contains("CATEGORIES:Choir") && text.contains("example.org/a.jpg"));
    assert_eq!(
        messages,
        [
            "Android is not known to show CATEGORIES \"Choir\"",
            "Android is not known to show PHOTO \"https://example.org/a.jpg\"",
            "Android is not known to show the letters of TEL \"1-800-QUILL\"",
        ]
    );
}

#[test]
fn outlook_warns_once_of_several_cards() {
    let (_, messages) = convert_to(vcf("3.0", NAME).repeat(3), Dialect::OUTLOOK, Version::V2_1);
    assert!(matches!(messages.as_slice(), [only] if only.contains("--split")), "{messages:?}");
    assert!(convert_to(vcf("3.0", NAME), Dialect::OUTLOOK, Format::MapiJson).1.is_empty());
}

#[test]
fn carddav_gives_equal_cards_distinct_uids_and_always_the_same() {
    let book = vcf("3.0", NAME).repeat(2);
    let text = convert(&book, Dialect::CARDDAV);
    let uids: Vec<String> = read(&text).0.iter().map(|card| card.uid().unwrap().value().as_str().to_owned()).collect();
    assert!(uids[0] != uids[1] && uids[0].starts_with("urn:uuid:") && uids[0].len() == 45, "{uids:?}");
    assert_eq!(convert(&book, Dialect::CARDDAV), text);
    let (_, messages) = convert_to(vcf("3.0", &format!("{NAME}\nUID:7")).repeat(2), Dialect::CARDDAV, Version::V3);
    assert!(messages.iter().any(|message| message.starts_with("an earlier card has the UID \"7\"")), "{messages:?}");
}

#[test]
fn the_spouse_and_the_anniversary_are_found_whoever_wrote_them() {
    let standard = vcf("4.0", &format!("{NAME}\nRELATED;TYPE=spouse;VALUE=text:Bo Reed\nANNIVERSARY:20080621"));
    for &dialect in Dialect::ALL {
        for card in [read(convert(&standard, dialect)).0.remove(0), read(&standard).0[0].to_dialect(dialect).0] {
            assert_eq!(card.find_related(RelationType::Spouse)[0].value().as_str(), "Bo Reed", "{dialect}");
            assert_eq!(card.find_anniversary().as_ref(), read(&standard).0[0].anniversary(), "{dialect}");
        }
    }
}
