//! The command examples of the README and the manual print what they show.
//!
//! This is a binary of its own because it changes the working folder.

#[test]
fn the_examples_are_current() {
    let workspace = vcard_tests::shared::workspace();
    let _folder = vcard_tests::manual::enter_scratch_folder();
    trycmd::TestCases::new()
        .register_bin("vcard", std::path::Path::new(env!("CARGO_BIN_EXE_vcard")))
        .case(workspace.join("README.md"))
        .case(workspace.join("docs/*.md"))
        .run();
}
