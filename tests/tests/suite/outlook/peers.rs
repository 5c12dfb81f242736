//! Two independent readers open the files that we write.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};
use vcard_tests::shared;
use vcard_types::outlook::ContactObject;
use vcard_types::{Format, Reader, VCard};

use super::support::{FULL_CARD, card, json_of, write};

/// The full card, and the first card of each corpus file.
fn cards() -> Vec<VCard> {
    let files = ["vcf", "msg"].into_iter().flat_map(shared::corpus).filter(|file| file.is_ok);
    let firsts = files.filter_map(|file| Reader::new(&file.bytes[..]).next());
    let corpus = firsts.map(Result::unwrap);
    [card("3.0", FULL_CARD)].into_iter().chain(corpus).collect()
}

fn agree(mut command: Command, script: &str) {
    let (cards, folder) = (cards(), tempfile::tempdir().unwrap());
    command.arg(shared::workspace().join("tests/interop/outlook").join(script));
    for (index, card) in cards.iter().enumerate() {
        let path = folder.path().join(format!("{index}.msg"));
        fs::write(&path, write(card, Format::Msg).0).unwrap();
        command.arg(path);
    }
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let dumps = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let dumps: Vec<Value> = dumps.map(Result::unwrap).collect();
    assert!(cards.len() > 200 && dumps.len() == cards.len());

    let mut values = 0;
    for (index, (card, dump)) in cards.iter().zip(&dumps).enumerate() {
        let mut ours = json_of(&ContactObject::from_vcard(card).0);
        ours["photo"] = ours["attachments"][0]["PidTagAttachDataBinary"].clone();
        for (name, theirs) in dump.as_object().unwrap() {
            // extract-msg gives an empty list for a missing one.
            let theirs = if *theirs == json!([]) { &Value::Null } else { theirs };
            assert_eq!(theirs, &ours[name], "{name} of\n{card}");
            assert!(index > 0 || !theirs.is_null(), "the full card lacks {name}");
            values += usize::from(!theirs.is_null());
        }
    }
    println!("{script}: {values} values agree in {} files", cards.len());
}

#[test]
#[ignore = "needs ../shared and extract-msg"]
fn extract_msg_finds_what_we_wrote() {
    agree(shared::python(), "extract_msg_dump.py");
}

#[test]
#[ignore = "needs ../shared and @kenjiuno/msgreader"]
fn msgreader_finds_what_we_wrote() {
    agree(Command::new("node"), "msgreader_dump.cjs");
}
