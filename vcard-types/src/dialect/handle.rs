//! The public face of a dialect, and the calls on a card.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::LazyLock;

use super::TextStyle;
use super::pass::Pass;
use super::table::Table;
use super::vocabulary::Vocabulary;
use crate::base::finding::quoted;
use crate::parameter::RelationType;
use crate::property::{Anniversary, Related};
use crate::{Error, ErrorKind, Finding, VCard, Version};

/// How one program spells contacts: the version that it wants, its names for each fact, what it
/// refuses and what it cannot store.
///
/// ```
/// use vcard_types::Version;
/// use vcard_types::dialect::Dialect;
///
/// let dialect: Dialect = "outlook".parse()?;
/// assert_eq!((dialect, dialect.version()), (Dialect::OUTLOOK, Version::V2_1));
/// # Ok::<(), vcard_types::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Dialect {
    pub(crate) table: &'static Table,
    /// Absent where it reads only the built-in tables.
    own: Option<&'static Own>,
}

/// The users' tables that a dialect reads, and their vocabulary together with the built-in one.
struct Own {
    tables: Vec<&'static Table>,
    vocabulary: Vocabulary,
}

impl Dialect {
    pub(super) const fn of(table: &'static Table) -> Self {
        Self { table, own: None }
    }

    /// The name by which [`parse`](str::parse) and the command know it, such as `android`.
    pub fn name(self) -> &'static str {
        self.table.name
    }

    /// What messages call the program.
    pub fn title(self) -> &'static str {
        self.table.title
    }

    /// The version of vCard that the program reads best.
    pub fn version(self) -> Version {
        Version::recognise(self.table.version.as_bytes()).unwrap_or_default()
    }

    /// The same target for cards that may also have the spellings of `source`, a table that you
    /// loaded. The built-in spellings are always read.
    ///
    /// The result stays in memory until the program ends, so make it once and copy it.
    #[must_use]
    pub fn reading(self, source: Self) -> Self {
        match source.own {
            Some(more) => self.with_tables(&more.tables),
            None => self,
        }
    }

    fn with_tables(self, more: &[&'static Table]) -> Self {
        let tables: Vec<_> = self.own.into_iter().flat_map(|own| &own.tables).chain(more).copied().collect();
        let built_in = Self::ALL.iter().map(|dialect| dialect.table);
        let vocabulary = Vocabulary::of(built_in.clone().take(1).chain(tables.iter().copied()).chain(built_in.skip(1)));
        Self { own: Some(Box::leak(Box::new(Own { tables, vocabulary }))), ..self }
    }

    /// `card` in the standard meaning as it would come back from the program, so without all that
    /// the program is not known to store and to export. `None` means that it cannot store the card
    /// at all, as Android cannot store a group.
    ///
    /// ```
    /// use vcard_types::VCard;
    /// use vcard_types::dialect::Dialect;
    ///
    /// let card: VCard = "BEGIN:VCARD\nVERSION:4.0\nFN:Ada\nGENDER:F\nNOTE:Cellist\nEND:VCARD".parse()?;
    /// let stored = Dialect::ANDROID.stored(&card).ok_or("a person is stored")?;
    /// assert_eq!((stored.named("NOTE").count(), stored.named("GENDER").count()), (1, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn stored(self, card: &VCard) -> Option<VCard> {
        let standard = Self { table: Self::STANDARD.table, ..self };
        if self.table.stores_hidden {
            return Some(card.to_dialect(standard).0);
        }
        Some(super::pass::stored(self, card)?.to_dialect(standard).0)
    }

    pub(crate) fn vocabulary(self) -> &'static Vocabulary {
        static BUILT_IN: LazyLock<Vocabulary> =
            LazyLock::new(|| Vocabulary::of(Dialect::ALL.iter().map(|dialect| dialect.table)));
        self.own.map_or_else(|| &*BUILT_IN, |own| &own.vocabulary)
    }

    pub(crate) fn text_style(self) -> TextStyle {
        let Table { type_order, separate_types, declares_charset, .. } = *self.table;
        TextStyle { type_order, separate_types, quotes_blanks: true, declares_charset }
    }
}

/// With the feature `schema`.
#[cfg(feature = "schema")]
impl Dialect {
    /// Loads your own table. `name` stands for it in an error.
    ///
    /// What is loaded stays in memory until the program ends, so load a table once and copy the dialect.
    ///
    /// ```
    /// use vcard_types::VCard;
    /// use vcard_types::dialect::Dialect;
    ///
    /// let rolodex = Dialect::from_table("rolodex.toml", r#"
    ///     name = "rolodex"
    ///     version = "3.0"
    ///     fact = [{ name = "ANNIVERSARY", property = "X-WEDDING-DAY" }]
    /// "#)?;
    /// let card: VCard = "BEGIN:VCARD\nVERSION:4.0\nFN:Ada\nANNIVERSARY:20080621\nEND:VCARD".parse()?;
    /// assert!(card.to_dialect(rolodex).0.to_string().contains("X-WEDDING-DAY:2008-06-21"));
    /// # Ok::<(), vcard_types::Error>(())
    /// ```
    pub fn from_table(name: &str, text: &str) -> Result<Self, Error> {
        use super::table::Leak;

        let loaded = vcard_codegen::dialect::load_own(name, text).map_err(Error::in_table)?;
        let table: &'static Table = Box::leak(Box::new(loaded.leaked()));
        Ok(Self::of(table).with_tables(&[table]))
    }

    /// Loads a [table](Self::from_table) from a file.
    pub fn from_file(path: impl AsRef<std::path::Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::from_table(&path.display().to_string(), &crate::base::table_file::read(path)?)
    }
}

/// Dialects of one table are equal, whichever other tables they read.
impl PartialEq for Dialect {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.table, other.table)
    }
}

impl Eq for Dialect {}

impl Hash for Dialect {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Debug for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Dialect").field(&self.name()).finish()
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Finds a built-in dialect by its name, in any case.
impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|dialect| dialect.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|dialect| dialect.name()).collect();
            Error::new(ErrorKind::Unsupported, format!("expected one of {}, found {}", names.join(", "), quoted(name)))
        })
    }
}

/// With the feature `dialects`.
impl VCard {
    /// The card in the spellings of a program, and what that program will not show.
    ///
    /// A property that the program wants in a form that its version lacks, such as Android's
    /// birthday without a year, is an extension in the result. To get the program's text, use
    /// [`Writer::dialect`](crate::Writer::dialect), which also knows its order of TYPE values.
    pub fn to_dialect(&self, dialect: Dialect) -> (VCard, Vec<Finding>) {
        let mut findings = Vec::new();
        let card = Pass::new(dialect, dialect.version()).card(self, &mut findings);
        (card, findings)
    }

    /// The card with each vendor's spelling lifted to the registered property that means the same.
    ///
    /// ```
    /// use vcard_types::VCard;
    ///
    /// let card: VCard = "BEGIN:VCARD\nVERSION:3.0\nFN:Ada\nX-SKYPE:ada.quill\nEND:VCARD".parse()?;
    /// assert!(card.to_standard().to_string().contains("IMPP:skype:ada.quill"));
    /// # Ok::<(), vcard_types::Error>(())
    /// ```
    pub fn to_standard(&self) -> VCard {
        self.to_dialect(Dialect::STANDARD).0
    }

    /// The people who have this relation to the contact, whichever program wrote the card. To ask
    /// several questions, ask [`to_standard`](Self::to_standard) once instead.
    ///
    /// ```
    /// use vcard_types::VCard;
    /// use vcard_types::parameter::RelationType;
    ///
    /// let card: VCard = "BEGIN:VCARD\nVERSION:2.1\nN:Quill;Ada\nX-MS-SPOUSE:Bo Reed\nEND:VCARD".parse()?;
    /// assert_eq!(card.find_related(RelationType::Spouse)[0].value().as_str(), "Bo Reed");
    /// # Ok::<(), vcard_types::Error>(())
    /// ```
    pub fn find_related(&self, relation: RelationType) -> Vec<Related> {
        self.to_standard().of_type::<Related>(relation).cloned().collect()
    }

    /// The anniversary, whichever program wrote the card.
    pub fn find_anniversary(&self) -> Option<Anniversary> {
        self.to_standard().get::<Anniversary>().cloned()
    }
}
