//! What holds for every card and every pair of programs.

use std::collections::BTreeSet;

use proptest::prelude::*;
use vcard_tests::{read, seeded, shared, vcf};
use vcard_types::dialect::Dialect;
use vcard_types::{Reader, Severity, VCard, Version, Writer};

use super::{convert, convert_to, errors, lines};

/// Each fact of a rich card in the standard meaning, after the programs that are known to show it:
/// Apple, Google, Android (`d`), Outlook, Thunderbird and Nextcloud. The labels are model-labelled.
const FACTS: &[(&str, &str)] = &[
    ("agdotn", "FN:Dr. Åsa Lindqvist"),
    ("agdotn", "N:Lindqvist;Åsa;Maren;Dr.;"),
    ("agdotn", "NICKNAME:Osa"),
    ("agdotn", "TEL;TYPE=cell;PREF=1:+1 202 555 0101"),
    ("agdotn", "TEL;TYPE=home:+1 202 555 0102"),
    ("agdotn", "TEL;TYPE=work,fax:+1 202 555 0104"),
    ("agdotn", "TEL;TYPE=pager:+1 202 555 0106"),
    ("agdotn", "TEL;VALUE=uri;TYPE=work:tel:+1-202-555-0109;ext=42"),
    ("agd", "TEL;TYPE=main-number:+1 202 555 0110"),
    ("ado", "TEL;TYPE=x-assistant:+1 202 555 0111"),
    ("do", "TEL;TYPE=textphone:+1 202 555 0112"),
    ("agdn", "a.TEL:+1 202 555 0113\na.X-ABLabel:Büro Süd"),
    ("agdn", "b.TEL:+1 202 555 0114\nb.X-ABLabel:Boat\\, harbour\\; pier 2"),
    ("agdotn", "EMAIL;TYPE=work;PREF=1:asa@example.com"),
    ("agdn", "c.EMAIL:club@example.org\nc.X-ABLabel:Club"),
    ("agdotn", "ADR;TYPE=home:;;Björkvägen 12;Umeå;;903 21;Sweden"),
    ("a", "ADR;TYPE=work;CC=ES:;;Calle Sol 1;Lugo;;27001;"),
    ("agotn", "URL;TYPE=work:https://example.org/asa?a=1,2"),
    ("agdtn", "BDAY:--0412"),
    ("agdotn", "ANNIVERSARY:20080621"),
    ("agd", "d.X-ABDATE:--0718\nd.X-ABLabel:Name day"),
    ("agdon", "RELATED;VALUE=text;TYPE=spouse:Nils Lindqvist\\, Jr."),
    ("agdn", "RELATED;VALUE=text;TYPE=parent,x-mother:Görel Ek"),
    ("agdon", "RELATED;VALUE=text;TYPE=co-worker,x-manager:Tove Brandt"),
    ("agdn", "RELATED;VALUE=text;TYPE=colleague:Ivo Stein"),
    ("agdn", "e.RELATED;VALUE=text:Jon Voss\ne.X-ABLabel:Coach"),
    ("ad", "X-MAIDENNAME:Ek"),
    ("agdotn", "IMPP:skype:asa.lindqvist"),
    ("agdotn", "IMPP;TYPE=home:xmpp:asa@chat.example.org"),
    ("agdotn", "IMPP;SERVICE-TYPE=Signal:x-apple:asa.42"),
    ("agdotn", "IMPP:matrix:u/asa:example.org"),
    ("agdotn", "IMPP:icq:123456"),
    ("an", "SOCIALPROFILE;SERVICE-TYPE=Mastodon:https://social.example/@asa"),
    ("an", "SOCIALPROFILE;VALUE=text;SERVICE-TYPE=Pond Life:asa l"),
    ("agdotn", "ORG:Nordvik\\, Inc.;Optics"),
    ("agdotn", "TITLE:Head of Research"),
    ("gon", "CATEGORIES:Choir,Friends"),
    ("n", "GENDER:F"),
    ("agdotn", "NOTE:Kraków\\, 2019\\; 抹茶\\nSecond line"),
    ("agdotn", "PHOTO:data:image/png;base64,iVBORw0KGgoAAAANSUhEUg=="),
];

fn rich_card() -> String {
    vcf("4.0", &FACTS.iter().map(|(_, lines)| *lines).collect::<Vec<_>>().join("\n"))
}

/// Each property with its label in place of its group, and without the kinds that go without saying.
fn facts(card: &VCard) -> BTreeSet<String> {
    let fact = |any: &vcard_types::property::AnyProperty| {
        let label = any.group().and_then(|_| card.label_of(any.parameters()));
        let mut any = any.clone();
        any.parameters_mut().set_group(None);
        any.parameters_mut().retain(|name, value| name != "TYPE" || !["voice", "internet"].contains(&value));
        format!("{any} {label:?}")
    };
    card.properties().iter().filter(|any| !["X-ABLABEL", "UID"].contains(&any.name())).map(fact).collect()
}

fn facts_of(text: &str) -> BTreeSet<String> {
    facts(&read(text).0[0])
}

#[test]
fn a_rich_card_keeps_every_fact_through_any_two_programs() {
    let expected = facts_of(&rich_card());
    for &first in Dialect::ALL {
        let once = convert(rich_card(), first);
        for &second in Dialect::ALL {
            let found = facts_of(&convert(convert(&once, second), Dialect::STANDARD));
            let changed: Vec<_> = found.symmetric_difference(&expected).collect();
            assert!(changed.is_empty(), "{first}, then {second}: {changed:#?}");
        }
    }
}

/// The law above also counts what is only kept. This one leaves out all that a program does not show.
#[test]
fn a_fact_that_both_programs_show_is_written_without_a_loss() {
    let letters = [
        ('a', Dialect::APPLE),
        ('g', Dialect::GOOGLE),
        ('d', Dialect::ANDROID),
        ('o', Dialect::OUTLOOK),
        ('t', Dialect::THUNDERBIRD),
        ('n', Dialect::NEXTCLOUD),
    ];
    for (shown_by, fact) in &FACTS[2..] {
        let card = vcf("4.0", &format!("FN:Ada Quill\nN:Quill;Ada;;;\n{fact}"));
        for (_, first) in letters.iter().filter(|(letter, _)| shown_by.contains(*letter)) {
            for (_, second) in letters.iter().filter(|(letter, _)| shown_by.contains(*letter)) {
                let (_, losses) = super::written(&read(convert(&card, *first)).0[0], *second, second.version());
                let is_kind = |loss: &String| *second == Dialect::OUTLOOK && loss.contains("the kind \"home\" of IMPP");
                assert!(losses.iter().all(is_kind), "{fact} from {first} to {second}: {losses:?}");
            }
        }
    }
}

#[test]
fn what_a_program_stores_is_part_of_the_standard_meaning() {
    let card = &read(rich_card()).0[0];
    let lost = |dialect: Dialect| -> Vec<String> {
        let stored = facts(&dialect.stored(card).unwrap());
        let all = facts(card);
        all.difference(&stored).map(|fact| fact.split([';', ':']).next().unwrap().to_owned()).collect()
    };
    assert_eq!(lost(Dialect::THUNDERBIRD), [""; 0]);
    assert_eq!(lost(Dialect::APPLE), ["CATEGORIES", "GENDER"]);
    let android = lost(Dialect::ANDROID);
    assert!(["CATEGORIES", "GENDER", "SOCIALPROFILE"].iter().all(|name| android.contains(&name.to_string())));
    assert!(
        ["ANNIVERSARY", "BDAY", "EMAIL", "NOTE", "RELATED"].iter().all(|name| !android.contains(&name.to_string()))
    );
    let group = &read(vcf("4.0", "KIND:group\nFN:Choir")).0[0];
    assert!(Dialect::ANDROID.stored(group).is_none() && Dialect::APPLE.stored(group).is_some());
}

/// Where converting twice differs from converting once, or the output has an error that nothing announced.
fn breach(card: &VCard, has_findings: bool, dialect: Dialect, version: Version) -> Option<String> {
    let (once, losses) = super::written(card, dialect, version);
    let twice = convert_to(&once, dialect, version).0;
    if once != twice {
        let (once, twice) = (lines(&once), lines(&twice));
        let place = once.iter().zip(&twice).position(|(a, b)| a != b).unwrap_or_default();
        let part =
            |lines: &[String]| lines.iter().skip(place).take(2).map(|it| format!("{it:.150}")).collect::<Vec<_>>();
        return Some(format!("{dialect} {version}: {:?} became {:?}", part(&once), part(&twice)));
    }
    let errors = errors(&once, dialect, Severity::Error);
    let is_explained = has_findings || losses.iter().any(|loss| loss.contains("refuse") || loss.contains("stops"));
    (!errors.is_empty() && !is_explained).then(|| format!("{dialect} {version}: {errors:?}"))
}

#[test]
fn the_laws_hold_for_the_rich_card_in_every_version() {
    let card = &read(rich_card()).0[0];
    for &dialect in Dialect::ALL {
        for version in [Version::V2_1, Version::V3, Version::V4] {
            assert_eq!(breach(card, false, dialect, version), None);
        }
    }
}

#[test]
#[ignore = "needs the corpus in ../shared"]
fn the_laws_hold_for_every_corpus_card() {
    let (mut breaches, mut count) = (Vec::new(), 0);
    for file in ["vcf", "xcard", "jcard", "msg"].into_iter().flat_map(shared::corpus) {
        let mut reader = Reader::new(file.bytes.as_slice());
        while let Some(result) = reader.next() {
            let Ok(card) = result else { continue };
            count += 1;
            // An invalid card stays invalid, which the reader or plain conversion has reported.
            let mut plain = Writer::new(Vec::new(), Version::V4);
            plain.write(&card).unwrap();
            let has_findings = !(reader.findings().is_empty() && plain.findings().is_empty());
            let found = Dialect::ALL.iter().filter_map(|&it| breach(&card, has_findings, it, it.version()));
            breaches.extend(found.map(|breach| format!("{}: {breach}", file.name)));
        }
    }
    println!("{count} cards");
    assert!(count > 400 && breaches.is_empty(), "{count} cards:\n{}", breaches.join("\n"));
}

/// Lines from every program, for cards that mix them.
const MIXED: &str = "\
TEL;TYPE=HOME:555 0100 x7|TEL;TYPE=X-Boat:555 0100|a.TEL:+1 555 0101,42|TEL;TYPE=CELL,WORK,PREF:5550102w9|TEL:1-800-QUILL|\
TEL;TYPE=OTHER,FAX:555 0103|TEL;TYPE=video:555 0104|TEL:sip:ada@example.org|X-MS-TEL;TYPE=RADIO:555 0105|TEL;TYPE=MAIN;TYPE=pref:555 0106|\
a.X-ABLabel:Cabin|a.EMAIL;TYPE=INTERNET:a@example.org|b.X-ABLabel:_$!<Spouse>!$_|b.X-ABRELATEDNAMES:Bo|X-MS-SPOUSE:Bo|X-SPOUSE:Cy|\
c.X-ABDATE:1604-03-04|c.X-ABLabel:_$!<Anniversary>!$_|X-MS-ANNIVERSARY:20100612|X-ANNIVERSARY:2010-06-12|BDAY:--04-12|\
X-ANDROID-CUSTOM:vnd.android.cursor.item/contact_event;1980-01-02;3|X-ANDROID-CUSTOM:vnd.android.cursor.item/nickname;Addy;1|\
NICKNAME:Addy,Ad|NICKNAME;TYPE=x-maiden-name:Reed|X-AIM;TYPE=HOME:ada q|IMPP:aim:ada%20q|IMPP;X-SERVICE-TYPE=ICQ:aim:12|X-MS-IMADDRESS:ada|\
X-SOCIALPROFILE;type=twitter;x-user=ada:x-apple:ada|X-TWITTER:ada|d.ADR;TYPE=POSTAL:;;1 Mill Lane;;;;|d.X-ABADR:gb|d.X-ABLabel:_$!<Grange>!$_|\
X-PHONETIC-FIRST-NAME:エイダ|X-PHONETIC-LAST-NAME:クイル|X-PHONETIC-ORG:Heron|ORG:Heron|X-ABShowAs:COMPANY|X-ADDRESSBOOKSERVER-KIND:group|\
FN:Second|N:Quill;Ada;;;|CATEGORIES:a,b|CATEGORIES:b,c|URL;TYPE=x-blog:https://example.org|X-MS-CHILD:Di,Ed|EMAIL;TYPE=CELL:m@example.org";

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_laws_hold_for_mixed_spellings(
        chosen in proptest::sample::subsequence(MIXED.split('|').collect::<Vec<_>>(), 0..24).prop_shuffle(),
    ) {
        let (cards, _) = read(vcf("3.0", &[&["FN:Ada Quill"], chosen.as_slice()].concat().join("\n")));
        for &dialect in Dialect::ALL {
            prop_assert_eq!(breach(&cards[0], false, dialect, dialect.version()), None);
        }
    }
}
