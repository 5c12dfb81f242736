//! What can speak against two cards being one person.

use super::evidence::Doubt;
use crate::VCard;
use crate::property::AnyProperty;
use crate::sync::digest::Digest;
use crate::value::{Date, ValueRef};

/// How many mobile numbers of one person are remembered, which keeps the cost linear.
const MOBILES: usize = 8;
/// What programs write for a year that they do not know.
const NO_YEAR: [u16; 2] = [0, 1604];

/// What is known of the person behind a set of cards.
#[derive(Clone, Default)]
pub(super) struct Facts {
    birthday: Option<Date>,
    mobiles: Vec<Digest>,
}

/// The day of a date, with or without a time.
pub(super) fn day(any: &AnyProperty) -> Option<Date> {
    let date = match any.value() {
        ValueRef::DateAndOrTime(value) => value.date()?,
        ValueRef::Date(date) => date,
        ValueRef::DateTime(value) => value.date(),
        _ => return None,
    };
    if date.year().is_some_and(|year| NO_YEAR.contains(&year)) { date.without_year() } else { Some(date) }
}

/// The birthday, if it has at least a month and a day.
pub(super) fn birthday(card: &VCard) -> Option<Date> {
    let mut days = card.properties().iter().filter(|any| matches!(any, AnyProperty::Birthday(_))).filter_map(day);
    days.find(|date| date.month().and(date.day()).is_some())
}

impl Facts {
    pub(super) fn of(card: &VCard) -> Self {
        Self { birthday: birthday(card), mobiles: Vec::new() }
    }

    pub(super) fn full_birthday(&self) -> Option<(u16, u8, u8)> {
        self.birthday?.complete()
    }

    pub(super) fn has_mobile(&self) -> bool {
        !self.mobiles.is_empty()
    }

    pub(super) fn add_mobile(&mut self, mobile: Digest) {
        if self.mobiles.len() < MOBILES && !self.mobiles.contains(&mobile) {
            self.mobiles.push(mobile);
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        if self.birthday.is_none() || (self.full_birthday().is_none() && other.full_birthday().is_some()) {
            self.birthday = other.birthday;
        }
        other.mobiles.iter().for_each(|&mobile| self.add_mobile(mobile));
    }

    /// Whether each has a mobile number that the other lacks.
    pub(super) fn have_own_mobiles(&self, other: &Self) -> bool {
        let has_own = |one: &Self, other: &Self| one.mobiles.iter().any(|mobile| !other.mobiles.contains(mobile));
        has_own(self, other) && has_own(other, self)
    }

    /// What speaks against one person. Where the evidence `is_strong`, only full birthdays do.
    pub(super) fn against(&self, other: &Self, is_strong: bool) -> Option<Doubt> {
        if let Some((own, other)) = self.full_birthday().zip(other.full_birthday()) {
            return (own != other).then_some(Doubt::Birthdays);
        }
        if is_strong {
            return None;
        }
        if self.birthday.zip(other.birthday).is_some_and(|(own, other)| own.without_year() != other.without_year()) {
            return Some(Doubt::Birthdays);
        }
        let shares_mobile = self.mobiles.iter().any(|mobile| other.mobiles.contains(mobile));
        (self.have_own_mobiles(other) && !shares_mobile).then_some(Doubt::Mobiles)
    }
}
