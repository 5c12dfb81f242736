//! The fields of a contact type as constants, and the rules that the compiler holds them against.

use crate::descriptor::registry::{parameters, properties};
use crate::descriptor::{ParameterDescriptor, ParameterUse, PropertyDescriptor};
use crate::property::AnyProperty;

/// One field of a contact type.
#[derive(Debug, Clone, Copy)]
pub enum Field {
    Property(Claim),
    /// The fields of a flattened part.
    Part(&'static [Field]),
    Rest,
    /// What a generated type asks of the whole card. It follows the real fields.
    Profile(&'static crate::descriptor::profile::Profile),
}

/// How many instances a field holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Count {
    One,
    Optional,
    Many,
    NonEmpty,
    Alternatives,
}

/// Which instances of a property a field takes.
#[derive(Debug, Clone, Copy)]
pub struct Claim {
    pub descriptor: &'static PropertyDescriptor,
    pub count: Count,
    /// An instance must have them all. They are sorted, and in lower case.
    pub types: &'static [&'static str],
    pub is_preferred: bool,
    /// It passes over malformed instances.
    pub is_lenient: bool,
    /// Decodes an instance and encodes it again, which leaves what the field's type holds of it.
    pub recode: fn(&AnyProperty) -> Option<AnyProperty>,
}

impl Claim {
    pub const fn repeats(&self) -> bool {
        self.descriptor.cardinality.repeats()
    }

    pub const fn allows_pref(&self) -> bool {
        self.usage(&parameters::PREF).is_some()
    }

    pub const fn allows_alt_id(&self) -> bool {
        self.usage(&parameters::ALTID).is_some()
    }

    pub const fn allows_types(&self) -> bool {
        self.usage(&parameters::TYPE).is_some()
    }

    pub const fn lists_type(&self, value: &str) -> bool {
        let Some(ParameterUse { enumeration: Some(set), .. }) = self.usage(&parameters::TYPE) else { return false };
        let mut tokens = set.tokens();
        while let [token, others @ ..] = tokens {
            if token.as_str().eq_ignore_ascii_case(value) {
                return true;
            }
            tokens = others;
        }
        false
    }

    const fn usage(&self, parameter: &ParameterDescriptor) -> Option<&'static ParameterUse> {
        let mut uses = self.descriptor.parameters;
        while let [usage, others @ ..] = uses {
            if usage.parameter.name.eq_ignore_ascii_case(parameter.name) {
                return Some(usage);
            }
            uses = others;
        }
        None
    }

    pub(super) const fn is_list(&self) -> bool {
        matches!(self.count, Count::Many | Count::NonEmpty)
    }

    const fn is_for(&self, descriptor: &PropertyDescriptor) -> bool {
        self.descriptor.name.eq_ignore_ascii_case(descriptor.name)
    }

    const fn has_types_of(&self, other: &Self) -> bool {
        let mut index = 0;
        while index < self.types.len()
            && index < other.types.len()
            && self.types[index].eq_ignore_ascii_case(other.types[index])
        {
            index += 1;
        }
        index == self.types.len() && index == other.types.len()
    }

    /// Whether the name and the TYPE values of `any` are those that the field asks for.
    #[inline]
    pub(super) fn matches(&self, any: &AnyProperty) -> bool {
        any.is_named_like(self.descriptor) && self.types.iter().all(|value| any.parameters().has_type(value))
    }
}

/// A way in which two fields want the same.
#[derive(Debug, Clone, Copy)]
pub enum Clash {
    OnceOnly,
    List,
    Rest,
}

impl Field {
    /// Whether a value of the field's type always has an FN.
    pub const fn has_name(&self) -> bool {
        match *self {
            Self::Property(claim) => {
                claim.is_for(&properties::FN) && matches!(claim.count, Count::One | Count::NonEmpty)
            }
            Self::Part(mut fields) => {
                while let [first, others @ ..] = fields
                    && !first.has_name()
                {
                    fields = others;
                }
                !fields.is_empty()
            }
            Self::Rest | Self::Profile(_) => false,
        }
    }

    /// Whether the field at `index` clashes with one before it.
    pub const fn clashes(fields: &[Self], index: usize, clash: Clash) -> bool {
        fields[index].clashes_with_any(fields.split_at(index).0, clash)
    }

    const fn clashes_with_any(&self, mut fields: &[Self], clash: Clash) -> bool {
        while let [first, others @ ..] = fields {
            if self.clashes_with(first, clash) {
                return true;
            }
            fields = others;
        }
        false
    }

    const fn clashes_with(&self, other: &Self, clash: Clash) -> bool {
        match (self, other, clash) {
            (one, Self::Part(fields), _) | (Self::Part(fields), one, _) => one.clashes_with_any(fields, clash),
            (Self::Property(one), Self::Property(other), Clash::OnceOnly) => {
                one.is_for(other.descriptor) && !one.repeats()
            }
            (Self::Property(one), Self::Property(other), Clash::List) => {
                one.is_for(other.descriptor) && one.is_list() && other.is_list() && one.has_types_of(other)
            }
            (Self::Rest, Self::Rest, Clash::Rest) => true,
            _ => false,
        }
    }
}
