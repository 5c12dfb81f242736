//! The facts about vCard as data: TOML tables and a RELAX NG schema. `vcard-codegen` turns them
//! into the types of `vcard-types`.
//!
//! ```
//! assert!(vcard_spec::TABLES.iter().any(|table| table.text.contains("\"EMAIL\"")));
//! ```

/// One file of this crate.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// The path within the crate, for messages.
    pub path: &'static str,
    /// The content.
    pub text: &'static str,
}

macro_rules! file {
    ($path:literal) => {
        File { path: $path, text: include_str!(concat!("../", $path)) }
    };
}

/// The value types, parameters, enumerations, properties, media types, stand-in spellings and rules.
pub const TABLES: &[File] = &[
    file!("value-types.toml"),
    file!("parameters.toml"),
    file!("enumerations.toml"),
    file!("properties.toml"),
    file!("legacy-properties.toml"),
    file!("media-types.toml"),
    file!("rules.toml"),
    file!("spellings.toml"),
];

/// The properties of well-known vendors, one table each.
pub const VENDOR_TABLES: &[File] = &[
    file!("vendor/android.toml"),
    file!("vendor/apple.toml"),
    file!("vendor/messengers.toml"),
    file!("vendor/microsoft.toml"),
    file!("vendor/rdap.toml"),
];

/// How programs spell contacts, one table each.
pub const DIALECTS: &[File] = include!(concat!(env!("OUT_DIR"), "/dialects.rs"));

/// The built-in profiles. Each goes by the name of its file.
pub const PROFILES: &[File] = &[file!("profiles/carddav.toml"), file!("profiles/icann-rdap.toml")];

/// The xCard schema, in RELAX NG compact syntax.
pub const XCARD_SCHEMA: File = file!("xcard.rnc");

/// The Contact object properties of Outlook and Exchange, and how vCard maps to them.
pub const OUTLOOK: File = file!("outlook.toml");

/// The layouts of CSV files. Where a header fits several equally well, the earlier one is taken.
pub const CSV_LAYOUTS: &[File] = &[
    file!("layouts/sheet.toml"),
    file!("layouts/google.toml"),
    file!("layouts/outlook.toml"),
    file!("layouts/thunderbird.toml"),
    file!("layouts/live-mail.toml"),
    file!("layouts/linkedin.toml"),
];

/// The attributes of LDIF files: first those of inetOrgPerson, and then Thunderbird's.
pub const LDIF_LAYOUTS: &[File] = &[file!("layouts/inetorgperson.toml"), file!("layouts/mozilla.toml")];

/// The labels and other words that all layouts share.
pub const LAYOUT_WORDS: File = file!("layouts/words.toml");

/// The objects of JSContact, and how vCard maps to them.
pub const JSCONTACT: File = file!("jscontact.toml");
