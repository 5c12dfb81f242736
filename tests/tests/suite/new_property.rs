//! Adding a registered property means editing `spec/` and no Rust file.

use std::fs;
use std::path::Path;
use std::process::Command;

use vcard_tests::shared;

const ROW: &str = r#"
[[property]]
name = "SHOE-SIZE"
doc = "The size of the contact's shoes."
reference = "RFC 99999 section 1"
cardinality = "*1"
values = ["integer", "text"]
parameters = ["ALTID"]

[[property]]
name = "SHOE-HEEL"
doc = "How high the heel is, or whether there is one."
reference = "RFC 99999 section 2"
cardinality = "*1"
values = ["float", "boolean"]
parameters = ["ALTID"]
"#;

const ELEMENT: &str = "
shoe-size = element shoe-size { element parameters { p.altid & p.rest }?, (element integer { xsd:long } | text-value) }
shoe-heel = element shoe-heel {
  element parameters { p.altid & p.rest }?, (element float { xsd:float } | element boolean { xsd:boolean })
}
";

const PROGRAM: &str = r#"
use vcard_types::property::{ShoeHeel, ShoeSize, ShoeSizeValue};
use vcard_types::{Format, VCard, Version};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut card: VCard = "BEGIN:VCARD\r\nVERSION:4.0\r\nFN:Ada\r\nN:;Ada;;;\r\nshoe-size:41\r\nEND:VCARD\r\n".parse()?;
    assert_eq!(card.shoe_size().map(ShoeSize::value), Some(&ShoeSizeValue::Integer(41)));
    card.set(ShoeSize::new(42).with_alt_id("eu"));
    card.set(ShoeHeel::new(2.5));
    for format in [Version::V4.into(), Version::V3.into(), Format::JCard, Format::XCard] {
        let bytes = card.to_bytes(format)?;
        assert_eq!(VCard::from_bytes(&bytes)?, card);
        println!("{}", String::from_utf8(bytes)?);
    }
    Ok(())
}
"#;

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        fs::copy(from, to).unwrap();
        return;
    }
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        copy(&entry.path(), &to.join(entry.file_name()));
    }
}

fn edit(path: &Path, change: impl Fn(&str) -> String) {
    let before = fs::read_to_string(path).unwrap();
    assert_ne!(change(&before), before);
    fs::write(path, change(&before)).unwrap();
}

#[test]
#[ignore = "runs cargo"]
fn an_invented_property_is_read_and_written_in_every_format() {
    let (workspace, scratch) = (shared::workspace(), tempfile::tempdir().unwrap());
    let root = scratch.path();
    for part in ["Cargo.toml", "Cargo.lock", "README.md", "spec", "vcard-codegen", "vcard-derive", "vcard-types"] {
        copy(&workspace.join(part), &root.join(part));
    }
    edit(&root.join("Cargo.toml"), |text| {
        let others = text.find("\"vcard-cli\"").unwrap()..text.find("]\nexclude").unwrap();
        text.replace(&text[others], "\"shoes\"")
    });
    edit(&root.join("spec/properties.toml"), |text| text.to_owned() + ROW);
    edit(&root.join("spec/xcard.rnc"), |text| text.replace("| jsprop", "| jsprop | shoe-size | shoe-heel") + ELEMENT);
    fs::create_dir_all(root.join("shoes/src")).unwrap();
    let manifest = "[package]\nname = \"shoes\"\nedition = \"2024\"\n[dependencies]\n\
        vcard-types = { path = \"../vcard-types\", default-features = false, features = [\"jcard\", \"xcard\"] }";
    fs::write(root.join("shoes/Cargo.toml"), manifest).unwrap();
    fs::write(root.join("shoes/src/main.rs"), PROGRAM).unwrap();

    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["run", "--quiet", "-p", "shoes"])
        .current_dir(root)
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside"));
    let output = cargo.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed: String = String::from_utf8(output.stdout).unwrap().split_whitespace().collect();
    for form in [
        "SHOE-SIZE;ALTID=eu:42",
        "X-SHOE-SIZE;X-ALTID=eu:42",
        r#"["shoe-size",{"altid":"eu"},"integer",42]"#,
        r#"["shoe-heel",{},"float",2.5]"#,
        "<integer>42</integer></shoe-size>",
    ] {
        assert!(printed.contains(form), "{form} in {printed}");
    }
}
