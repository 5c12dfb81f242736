//! What the standards say of one property alone. `docs/tables.md` describes the fields.

#[doc(hidden)]
#[derive(Debug)]
pub struct OwnRules {
    pub fixed_value: Option<&'static str>,
    pub needs_kind: Option<&'static str>,
    pub usual_schemes: &'static [&'static str],
    pub siblings: Option<Siblings>,
    pub maps_pid_sources: bool,
    pub whole_in_v3: bool,
    pub implied_type: Option<&'static str>,
    pub implied_unless: &'static [&'static str],
}

/// How several instances of a property must differ.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Siblings {
    DifferInLanguage,
    RankedWithinLanguage,
    OnePreferred,
}

impl OwnRules {
    pub(super) const NONE: Self = Self {
        fixed_value: None,
        needs_kind: None,
        usual_schemes: &[],
        siblings: None,
        maps_pid_sources: false,
        whole_in_v3: false,
        implied_type: None,
        implied_unless: &[],
    };

    /// Whether `uri` is of a scheme that one instance of the property must have.
    #[cfg(any(feature = "check", feature = "sync"))]
    pub(crate) fn is_usual(&self, uri: &str) -> bool {
        let scheme = uri.split_once(':').map(|(scheme, _)| scheme);
        scheme.is_some_and(|scheme| self.usual_schemes.iter().any(|usual| usual.eq_ignore_ascii_case(scheme)))
    }
}
