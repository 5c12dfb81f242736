//! Crates outside the workspace, built as a user would build them.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use vcard_tests::shared::workspace;

const MAIN: &str = r#"
#![deny(warnings)]
use LIBRARY::property::{Email, FormattedName};
use LIBRARY::{Contact, Property};

#[derive(Property, Clone)]
#[vcard(vendor = 32473, cardinality = "*1")]
struct Badge(u32);

#[derive(Contact)]
struct Employee {
    name: FormattedName,
    emails: Vec<Email>,
    badge: Option<Badge>,
}

fn main() {
    let employee = Employee { name: FormattedName::new("Ada Quill"), emails: Vec::new(), badge: Some(Badge(7)) };
    print!("{}", employee.to_vcard());
}
"#;

/// Makes a crate of `files` and of a manifest that ends in `dependencies`, and runs Cargo on it.
/// `WORKSPACE` stands for the path of ours.
fn cargo(command: &str, edition: &str, dependencies: &str, files: &[(&str, &str)]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let dependencies = dependencies.replace("WORKSPACE", workspace().to_str().unwrap());
    let manifest = format!("[package]\nname = 'outside'\nversion = '0.1.0'\nedition = '{edition}'\n{dependencies}");
    fs::create_dir(folder.path().join("src")).unwrap();
    fs::copy(workspace().join("Cargo.lock"), folder.path().join("Cargo.lock")).unwrap();
    for (name, text) in files.iter().chain(&[("Cargo.toml", manifest.as_str())]) {
        fs::write(folder.path().join(name), text).unwrap();
    }
    Command::new(env!("CARGO"))
        .args([command, "--quiet", "--offline", "--config", "profile.dev.debug=false"])
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("outside"))
        .current_dir(&folder)
        .output()
        .unwrap()
}

const PLAIN: &str = "[dependencies]\nvcard-types = { path = 'WORKSPACE/vcard-types' }\n";

fn errors(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

// One test, since the crates share a name and a target folder.
#[test]
#[ignore = "needs Cargo, and a minute to build the library again"]
fn crates_outside_the_workspace() {
    let renamed = "[dependencies]\naddress-book = { package = 'vcard-types', path = 'WORKSPACE/vcard-types' }";
    let inherited = "[dependencies]\ncards.workspace = true\n\
                     [workspace.dependencies]\ncards = { package = 'vcard-types', path = 'WORKSPACE/vcard-types' }";
    for (library, edition, dependencies) in
        [("vcard_types", "2024", PLAIN), ("address_book", "2018", renamed), ("cards", "2021", inherited)]
    {
        let output = cargo("run", edition, dependencies, &[("src/main.rs", &MAIN.replace("LIBRARY", library))]);
        let expected = vcard_tests::vcf("4.0", "FN:Ada Quill\nVND-32473-BADGE:7");
        assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{}", errors(&output));
    }

    let files = [
        ("club.toml", include_str!("../../../../examples/profile/club.toml")),
        ("members.vcf", include_str!("../../../../examples/profile/members.vcf")),
        ("build.rs", include_str!("../../../../examples/profile/build.rs")),
        ("src/main.rs", include_str!("../../../../examples/profile/src/main.rs")),
    ];
    let dependencies = "[dependencies]\nvcard-types = { path = 'WORKSPACE/vcard-types', features = ['check'] }\n\
                        [build-dependencies]\nvcard-codegen = { path = 'WORKSPACE/vcard-codegen' }";
    let output = cargo("run", "2021", dependencies, &files);
    assert!(
        output.status.success() && output.stdout.starts_with(b"Ada Quill has the locker 12."),
        "{}",
        errors(&output)
    );

    let main = "fn main() { vcard_types::pref!(0); vcard_types::pref!(1); vcard_types::pref!(101); }";
    let output = cargo("build", "2024", PLAIN, &[("src/main.rs", main)]);
    assert_eq!(errors(&output).matches("a vCard PREF is from 1").count(), 2, "{}", errors(&output));

    let files = [
        ("every.toml", include_str!("every.toml")),
        ("build.rs", "fn main() -> Result<(), vcard_codegen::Error> { vcard_codegen::build(\"every.toml\") }"),
        (
            "src/lib.rs",
            "//! A vendor's types.\n#![deny(warnings, missing_docs)]\ninclude!(concat!(env!(\"OUT_DIR\"), \"/every.rs\"));",
        ),
    ];
    let dependencies = format!("{PLAIN}[build-dependencies]\nvcard-codegen = {{ path = 'WORKSPACE/vcard-codegen' }}");
    let output = cargo("build", "2021", &dependencies, &files);
    assert!(output.status.success(), "{}", errors(&output));

    let files = [
        ("lockers.rnc", include_str!("../../../../examples/vendor-table/lockers.rnc")),
        ("src/main.rs", include_str!("../../../../examples/vendor-table/examples/lockers.rs")),
        ("build.rs", "fn main() -> Result<(), vcard_codegen::Error> { vcard_codegen::build(\"lockers.rnc\") }"),
    ];
    let output = cargo("run", "2021", &dependencies, &files);
    let expected = vcard_tests::vcf("4.0", "FN:Ada Quill\nVND-32473-LOCKER:north;12");
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{}", errors(&output));

    let build =
        "fn main() { for table in ['a.toml', './a.toml', 'src/a.toml'] { vcard_codegen::build(table).unwrap() } }";
    let files = [("a.toml", ""), ("src/a.toml", ""), ("src/lib.rs", ""), ("build.rs", &build.replace('\'', "\""))];
    let output = cargo("build", "2021", &dependencies, &files);
    assert!(
        errors(&output).contains("src/a.toml: `a.rs` in OUT_DIR is already made from a.toml"),
        "{}",
        errors(&output)
    );
}
