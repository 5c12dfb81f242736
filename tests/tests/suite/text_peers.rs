//! Other programs find in our text output what we found in the corpus.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use vcard_tests::shared;
use vcard_types::property::Name;
use vcard_types::{Reader, VCard, Version, Writer};

/// How often each file, card, kind and value occurs.
type Facts = BTreeMap<(usize, usize, String, Vec<u8>), i64>;

fn facts_of(card: &VCard, version: Version) -> Vec<(&'static str, Vec<u8>)> {
    let mut texts: Vec<(&str, String)> = card.formatted_names().map(|name| ("fn", name.value().into())).collect();
    // The older versions have one N, and its alternatives under an `X-` name.
    let names = card.all::<Name>().take(if version == Version::V4 { usize::MAX } else { 1 });
    // They have no second family name, which takes the place of an empty first one.
    let family = |name: &Name| match name.family().join(",") {
        first if first.is_empty() && version != Version::V4 => name.secondary_surname().join(" "),
        first => first,
    };
    texts.extend(names.flat_map(|name| [("family", family(name)), ("given", name.given().join(","))]));
    texts.extend(card.emails().map(|email| ("email", email.value().into())));
    texts.extend(card.telephones().map(|phone| match phone.value().as_uri().and_then(|uri| uri.as_tel()) {
        Some(tel) => {
            ("tel", tel.number().to_owned() + &tel.extension().map(|digits| format!(" x{digits}")).unwrap_or_default())
        }
        None => ("tel", phone.number().into()),
    }));
    for address in card.addresses() {
        let parts = [
            ("street", address.street()),
            ("locality", address.locality()),
            ("code", address.postal_code()),
            ("country", address.country()),
        ];
        texts.extend(parts.map(|(kind, items)| (kind, items.join(","))));
    }
    let photos = card.photos().filter_map(|photo| Some(("photo", photo.value().as_data()?.bytes().ok()?)));
    texts.into_iter().map(|(kind, text)| (kind, text.into_bytes())).chain(photos).collect()
}

/// Counts a fact. Peers trim values and drop empty ones, and give a 2.1 line break as CR LF.
fn count(facts: &mut Facts, (file, card): (usize, usize), kind: &str, value: Vec<u8>, by: i64) {
    let value =
        if kind == "photo" { value } else { String::from_utf8(value).unwrap().replace("\r\n", "\n").trim().into() };
    if !value.is_empty() {
        *facts.entry((file, card, kind.to_owned(), value)).or_default() += by;
    }
}

/// The files in which one side has a fact that the other lacks, each with the kinds of those facts.
fn differences(version: Version, mut peer: Command) -> Vec<String> {
    let (files, folder) = (shared::corpus("vcf"), tempfile::tempdir().unwrap());
    let (mut facts, mut nameless) = (Facts::new(), Vec::new());
    for (index, file) in files.iter().enumerate() {
        let mut writer = Writer::new(Vec::new(), version);
        for (number, card) in Reader::new(&file.bytes[..]).flatten().enumerate() {
            writer.write(&card).unwrap();
            facts_of(&card, version)
                .into_iter()
                .for_each(|(kind, value)| count(&mut facts, (index, number), kind, value, 1));
            nameless.extend(card.name().is_none().then_some((index, number)));
        }
        let path = folder.path().join(format!("{index}.vcf"));
        std::fs::write(&path, writer.finish().unwrap()).unwrap();
        peer.arg(path);
    }
    println!("{version}: {} facts in {} files", facts.values().sum::<i64>(), files.len());
    let output = peer.output().expect("the peer runs");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let [file, card, kind, hex] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let place = (file.parse().unwrap(), card.parse().unwrap());
        // The older versions require an N, so there the writer derives one.
        if !(["family", "given"].contains(&kind) && version != Version::V4 && nameless.contains(&place)) {
            let value = (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect();
            count(&mut facts, place, kind, value, -1);
        }
    }
    let mut kinds: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for ((file, _, kind, value), count) in facts.into_iter().filter(|&(_, count)| count != 0) {
        println!("{} {kind} {:?} {count}", files[file].name, String::from_utf8_lossy(&value[..value.len().min(80)]));
        kinds.entry(&files[file].name).or_default().insert(kind);
    }
    let summary = |kinds: BTreeSet<String>| {
        if kinds.contains("error") { "refused".to_owned() } else { Vec::from_iter(kinds).join(" ") }
    };
    kinds.into_iter().map(|(file, kinds)| format!("{file}: {}", summary(kinds))).collect()
}

fn ez_vcard() -> Command {
    let mut java = Command::new("java");
    java.args(["-cp", "/usr/share/java/ez-vcard.jar:/usr/share/java/vinnie.jar"]);
    java.arg(shared::workspace().join("tests/interop/text/EzVcardFacts.java"));
    java
}

#[test]
#[ignore = "needs ../shared and ez-vcard"]
fn ez_vcard_reads_our_4_0() {
    // `data:base64,` lacks its semicolon. By RFC 2397 the data is then the text itself, and
    // ez-vcard takes the URI for a link.
    let expected = ["calcard/vcard/076.vcf: photo", "calcard/vcard/076.vcf.out: photo"];
    assert_eq!(differences(Version::V4, ez_vcard()), expected);
}

#[test]
#[ignore = "needs ../shared and ez-vcard"]
fn ez_vcard_reads_our_3_0() {
    assert_eq!(differences(Version::V3, ez_vcard()), [""; 0]);
}

#[test]
#[ignore = "needs ../shared and ez-vcard"]
fn ez_vcard_reads_our_2_1() {
    // ez-vcard is wrong: it takes the backslash of `\C` for an escape, which 2.1 does not have.
    assert_eq!(differences(Version::V2_1, ez_vcard()), ["android-aosp/v21_backslash.vcf: fn"]);
}

#[test]
#[ignore = "needs ../shared and vobject"]
fn vobject_reads_our_3_0() {
    let mut python = shared::python();
    python.arg(shared::workspace().join("tests/interop/text/vobject_facts.py"));
    // vobject is wrong in both: it drops the empty last item of a street, and it refuses the
    // PROFILE of RFC 2426 section 2.1.3.
    let expected = ["ez-vcard/John_Doe_IPHONE.vcf: street", "ez-vcard/John_Doe_LOTUS_NOTES.vcf: refused"];
    assert_eq!(differences(Version::V3, python), expected);
}
