//! Which attributes are written, and the tables of attributes.

use std::sync::LazyLock;

use super::dn::Dn;
use crate::base::finding::quoted;
use crate::format::flat::layout;
use crate::{Error, ErrorKind};

static TABLES: LazyLock<Vec<layout::Layout>> =
    LazyLock::new(|| vcard_spec::LDIF_LAYOUTS.iter().map(layout::Layout::built_in).collect());

/// All attributes that are read. Where two tables have a name, the first counts.
pub(super) static ATTRIBUTES: LazyLock<layout::Layout> = LazyLock::new(|| {
    layout::Layout::new(String::new(), TABLES.iter().flat_map(|table| table.columns.iter().cloned()).collect())
});

/// The attributes and the names of the entries that a writer writes. The default is a directory without a base.
///
/// ```
/// use vcard_types::ldif::Layout;
///
/// assert!(Layout::directory("ou=People,dc=example,dc=com").is_ok());
/// assert!(Layout::directory("example.com").is_err());
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Layout {
    pub(super) is_thunderbird: bool,
    /// Escaped as RFC 4514 asks.
    pub(super) base: String,
}

impl Layout {
    /// inetOrgPerson and groupOfNames, as an LDAP server accepts them, directly under the entry `base_dn`.
    pub fn directory(base_dn: &str) -> Result<Self, Error> {
        let base = Dn::parse(base_dn);
        if !base.is_valid {
            let message = format!("expected a DN such as ou=People,dc=example,dc=com, found {}", quoted(base_dn));
            return Err(Error::new(ErrorKind::InvalidValue, message));
        }
        Ok(Self { is_thunderbird: false, base: base.to_string() })
    }

    /// What Thunderbird's address book writes and reads.
    pub fn thunderbird() -> Self {
        Self { is_thunderbird: true, base: String::new() }
    }

    pub(super) fn table(&self) -> &'static layout::Layout {
        &TABLES[usize::from(self.is_thunderbird)]
    }
}
