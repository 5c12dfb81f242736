//! The fields of a contact type as constants, and the rules that the compiler holds them against.

use super::plain::{self, Part, Plain};
use crate::Error;
use crate::descriptor::registry::{parameters, properties};
use crate::descriptor::{ParameterDescriptor, ParameterUse, PropertyDescriptor};
use crate::property::AnyProperty;
use crate::value::Value;
use crate::vendor::labels::Labels;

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
    /// The field's name in Rust.
    pub name: &'static str,
    pub descriptor: &'static PropertyDescriptor,
    pub count: Count,
    /// An instance must have them all. They are sorted, and in lower case.
    pub types: &'static [&'static str],
    /// An instance must have none of these TYPE values. They are sorted, and in lower case.
    pub excluded: &'static [&'static str],
    /// An instance must have this caption.
    pub label: Option<&'static str>,
    pub is_preferred: bool,
    pub has_default: bool,
    /// It passes over malformed instances.
    pub is_lenient: bool,
    /// Decodes an instance and encodes it again, which leaves what the field's type holds of it.
    pub recode: fn(&AnyProperty) -> Option<AnyProperty>,
    /// The value of an instance, in the layout of the property.
    pub value_of: fn(AnyProperty) -> Result<Value, Error>,
    /// What the field holds of the value, if it does not hold whole properties.
    pub plain: Option<Plain>,
}

impl Claim {
    pub const fn repeats(&self) -> bool {
        self.descriptor.cardinality.repeats()
    }

    /// Whether reading fails without an instance.
    pub const fn is_required(&self) -> bool {
        matches!(self.count, Count::One | Count::NonEmpty) && !self.has_default
    }

    /// What it asks of an instance beside its name, to follow that in a message.
    #[cold]
    pub(super) fn demands(&self) -> String {
        let demands = [
            (!self.types.is_empty()).then(|| format!(" with TYPE={}", self.types.join(","))),
            (!self.excluded.is_empty()).then(|| format!(" without TYPE={}", self.excluded.join(","))),
            self.label.map(|label| format!(" labelled {label:?}")),
            self.part_name()
                .filter(|_| self.part().is_component())
                .map(|name| format!(" that has the component {name}")),
        ];
        demands.into_iter().flatten().collect()
    }

    /// Fails as reading would, if the field cannot hold `any`.
    pub fn verify(&self, any: &AnyProperty) -> Result<(), Error> {
        let value = (self.value_of)(any.clone())?;
        self.plain.as_ref().map_or(Ok(()), |held| plain::verify(self, held, !self.is_list(), &value))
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

    /// Whether both choose their instances in the same way.
    pub(super) const fn selects_like(&self, other: &Self) -> bool {
        let has_same_label = match (self.label, other.label) {
            (Some(one), Some(other)) => one.eq_ignore_ascii_case(other),
            (one, other) => one.is_none() && other.is_none(),
        };
        self.is_for(other.descriptor)
            && has_same_label
            && self.is_preferred == other.is_preferred
            && are_same(self.types, other.types)
            && are_same(self.excluded, other.excluded)
    }

    pub(super) const fn part(&self) -> Part {
        if let Some(plain) = &self.plain { plain.part } else { Part::Whole }
    }

    /// Whether both hold components of the same instances.
    pub(super) const fn shares_with(&self, other: &Self) -> bool {
        self.part().is_component() && other.part().is_component() && self.selects_like(other)
    }

    /// Whether the name and the TYPE values of `any` are those that the field asks for.
    #[inline]
    pub(super) fn matches(&self, any: &AnyProperty) -> bool {
        any.is_named_like(self.descriptor)
            && self.types.iter().all(|value| any.parameters().has_type(value))
            && !self.excluded.iter().any(|value| any.parameters().has_type(value))
    }

    /// The same, and whether it has the caption.
    #[inline]
    pub(super) fn selects(&self, any: &AnyProperty, labels: &Labels) -> bool {
        self.matches(any) && self.label.is_none_or(|wanted| labels.is(any.parameters(), wanted))
    }
}

const fn are_same(mut one: &[&str], mut other: &[&str]) -> bool {
    while let ([first, rest @ ..], [other_first, other_rest @ ..]) = (one, other)
        && first.eq_ignore_ascii_case(other_first)
    {
        (one, other) = (rest, other_rest);
    }
    one.is_empty() && other.is_empty()
}

/// A way in which two fields want the same.
#[derive(Debug, Clone, Copy)]
pub enum Clash {
    Component,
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
            (Self::Property(one), Self::Property(other), Clash::Component) => {
                one.shares_with(other) && one.part().overlaps(other.part())
            }
            (Self::Property(one), Self::Property(other), Clash::OnceOnly) => {
                one.is_for(other.descriptor) && !one.repeats() && !one.shares_with(other)
            }
            (Self::Property(one), Self::Property(other), Clash::List) => {
                one.selects_like(other) && one.is_list() && other.is_list() && !one.shares_with(other)
            }
            (Self::Rest, Self::Rest, Clash::Rest) => true,
            _ => false,
        }
    }
}
