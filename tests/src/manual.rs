//! Runs the Rust examples of the README and the manual as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    conformance: "docs/conformance.md",
    contact_types: "docs/contact-types.md",
    duplicates: "docs/duplicates.md",
    extensions: "docs/extensions.md",
    jscontact: "docs/jscontact.md",
    model: "docs/model.md",
    sync: "docs/sync.md",
    outlook: "docs/outlook.md",
    profiles: "docs/profiles.md",
    relaxng: "docs/relaxng.md",
    xcard_and_jcard: "docs/xcard-and-jcard.md",
}
