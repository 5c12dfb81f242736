//! The command examples of the README and the manual print what they show.
//!
//! This is a binary of its own because it changes the working folder.

#[test]
fn the_examples_are_current() {
    std::env::set_current_dir(vcard_tests::shared::workspace()).unwrap();
    trycmd::TestCases::new()
        .register_bin("vcard", std::path::Path::new(env!("CARGO_BIN_EXE_vcard")))
        .case("README.md")
        .case("docs/*.md")
        .run();
}
