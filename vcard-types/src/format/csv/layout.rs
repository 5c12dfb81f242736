//! The public handle of a layout, and the built-in ones.

use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::sync::{Arc, LazyLock};

use crate::base::finding::quoted;
use crate::base::table_file;
use crate::format::flat::layout;
use crate::format::source::Locator;
use crate::{Error, ErrorKind};

/// The typed sheet comes first.
pub(super) static BUILT_IN: LazyLock<Vec<Layout>> = LazyLock::new(|| {
    vcard_spec::CSV_LAYOUTS.iter().map(|file| Layout(Arc::new(layout::Layout::built_in(file)))).collect()
});

/// The columns of a CSV file, and what each means. The default is Google's. It is cheap to clone.
///
/// ```
/// use vcard_types::csv::Layout;
/// use vcard_types::{Format, VCard, Writer};
///
/// let table = r#"columns = [{ name = "Who", to = "FN" }, { name = "Mail", to = "EMAIL" }]"#;
/// let layout = Layout::from_table("club.toml", table)?;
/// let mut writer = Writer::new(Vec::new(), Format::Csv).csv(layout);
/// writer.write(&"Name,E-mail\nAda Quill,ada@example.com".parse::<VCard>()?)?;
/// assert_eq!(writer.finish()?, b"Who,Mail\r\nAda Quill,ada@example.com\r\n");
/// # Ok::<(), vcard_types::Error>(())
/// ```
#[derive(Clone)]
pub struct Layout(pub(super) Arc<layout::Layout>);

impl Layout {
    /// The layout that Google Contacts has had since 2024.
    pub fn google() -> Self {
        Self::known("google")
    }

    /// The 92 columns of Outlook, in English.
    pub fn outlook() -> Self {
        Self::known("outlook")
    }

    /// The 37 columns of Thunderbird, in English.
    pub fn thunderbird() -> Self {
        Self::known("thunderbird")
    }

    /// Loads your own table from its TOML text. `name` stands for it in an error.
    pub fn from_table(name: &str, text: &str) -> Result<Self, Error> {
        layout::Layout::parse(text).map(|layout| Self(Arc::new(layout))).map_err(|(offset, message)| {
            let line = Locator::default().locate(text, offset).line();
            Error::new(ErrorKind::Malformed, format!("{name}:{line}: {message}"))
        })
    }

    /// Loads a [table](Self::from_table) from a file.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_table(&path.display().to_string(), &table_file::read(path)?)
    }

    fn known(name: &str) -> Self {
        name.parse().expect("the layout is built in")
    }
}

/// The layouts of programs, each with the name of its file.
fn programs() -> impl Iterator<Item = (&'static str, &'static Layout)> {
    let names = vcard_spec::CSV_LAYOUTS.iter().filter_map(|file| Path::new(file.path).file_stem()?.to_str());
    names.zip(BUILT_IN.iter()).skip(1)
}

impl Default for Layout {
    fn default() -> Self {
        Self::google()
    }
}

/// A program's layout by its name: `google`, `outlook`, `thunderbird`, `live-mail` or `linkedin`.
impl FromStr for Layout {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = programs().find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map(|(_, layout)| layout.clone()).ok_or_else(|| {
            let names: Vec<&str> = programs().map(|(name, _)| name).collect();
            let message = format!("expected one of the CSV layouts {}, found {}", names.join(", "), quoted(name));
            Error::new(ErrorKind::Unsupported, message)
        })
    }
}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Layout").field(&self.0.title).finish()
    }
}
