//! The vendors' spellings that stand in for what 3.0 and 2.1 lack. `spec/spellings.toml` names them.

use std::collections::HashMap;

use crate::card::assemble::{Assembly, Hosts};
use crate::parameter::Parameters;
use crate::parameter::builder::{GROUP, Key, PREF};
use crate::property::{Anniversary, AnyProperty, Extension};
use crate::value::{Date, DateAndOrTime, Value, ValueRef};

/// Keeps the preference of a date that has become a once-only property, which cannot have PREF.
const OTHER_TYPE: Key<'static> = Key::Extension("X-TYPE");

#[derive(Debug)]
pub(crate) struct Spellings {
    pub(crate) anniversary: LabelledDate,
    pub(crate) omitted_year: OmittedYear,
}

/// A date whose meaning a label in its group gives.
#[derive(Debug)]
pub(crate) struct LabelledDate {
    pub(crate) property: &'static str,
    pub(crate) label_property: &'static str,
    label: &'static str,
    /// The group of such a date where it only repeats an X-ANNIVERSARY.
    group: &'static str,
}

/// A year that stands in for none, and the parameter that says so.
#[derive(Debug)]
pub(crate) struct OmittedYear {
    parameter: &'static str,
    pub(crate) year: u16,
}

include!(concat!(env!("OUT_DIR"), "/spellings.rs"));

impl OmittedYear {
    /// The parameter that marks the stand-in.
    pub(crate) fn mark(&self) -> (Key<'static>, String) {
        (Key::Extension(self.parameter), self.year.to_string())
    }

    /// A day and a month in the stand-in year.
    pub(crate) fn complete(&self, date: Date) -> Option<Date> {
        date.with_year(self.year).ok().filter(|whole| whole.complete().is_some())
    }

    /// The date without its year, if the parameters mark that as a stand-in. Then the mark goes too.
    #[inline]
    pub(crate) fn remove(&self, value: DateAndOrTime, parameters: &mut Parameters) -> DateAndOrTime {
        let (DateAndOrTime::Date(date), key) = (value, Key::Extension(self.parameter)) else { return value };
        match date.without_year() {
            Some(partial) if parameters.first(key).is_some_and(|year| year.parse().ok() == date.year()) => {
                parameters.replace(key, None);
                partial.into()
            }
            _ => value,
        }
    }
}

impl LabelledDate {
    #[inline]
    pub(crate) fn may_be(&self, any: &AnyProperty) -> bool {
        matches!(any, AnyProperty::Extension(own) if own.name() == self.property)
    }

    /// The groups that have the label, in lower case, each with the place of its label.
    fn groups(&self, all: &[AnyProperty]) -> HashMap<String, usize> {
        let is_label =
            |any: &AnyProperty| any.name() == self.label_property && any.value() == ValueRef::Unknown(self.label);
        let labels = all.iter().enumerate().filter(|(_, any)| is_label(any));
        labels.filter_map(|(place, any)| Some((any.group()?.to_ascii_lowercase(), place))).collect()
    }

    /// Makes the first such date the card's ANNIVERSARY, or drops it if it only repeats that.
    pub(crate) fn join(&self, assembly: &mut Assembly, hosts: &mut Hosts) {
        let all = &assembly.properties;
        let groups = self.groups(all);
        let found = all.iter().enumerate().filter(|(_, any)| self.may_be(any)).find_map(|(place, any)| {
            let label = *groups.get(&any.group()?.to_ascii_lowercase())?;
            let mut parameters = any.parameters().clone();
            let mut date = Spellings::USUAL.omitted_year.remove(any.value().printed().parse().ok()?, &mut parameters);
            if let DateAndOrTime::Date(whole) = date
                && whole.year() == Some(Spellings::USUAL.omitted_year.year)
                && any.group() != Some(self.group)
            {
                date = whole.without_year().map_or(date, Into::into);
            }
            Some((place, label, Anniversary { parameters, value: date.into() }))
        });
        let Some((place, label, mut anniversary)) = found else { return };
        let Some(own) = all.iter().position(|any| any.is::<Anniversary>()) else {
            if anniversary.parameters.first(PREF).is_some() {
                anniversary.parameters.rebuild(|key, _| key != PREF, |builder| builder.push(OTHER_TYPE, "pref"));
            }
            return assembly.replace(place, |_| anniversary.into());
        };
        if anniversary.group() == Some(self.group) && all[own].value() == AnyProperty::from(anniversary).value() {
            hosts[place] = Some(own);
            hosts[label] = Some(own);
        }
    }

    /// The properties that say `anniversary` on `card`. `None` means that it stays as it is.
    pub(crate) fn split(
        &self,
        anniversary: &Anniversary,
        year: &OmittedYear,
        card: &[AnyProperty],
    ) -> Option<Vec<AnyProperty>> {
        let date = anniversary.value().as_date_and_or_time().copied().filter(|date| date.time().is_none())?.date()?;
        let omits_year = date.complete().is_none();
        let whole = if omits_year { year.complete(date)? } else { date };
        let labelled_date = |mut parameters: Parameters| -> AnyProperty {
            if parameters.first(OTHER_TYPE) == Some("pref") {
                parameters.rebuild(|key, _| key != OTHER_TYPE, |builder| builder.push(PREF, "1"));
            }
            if omits_year {
                let (key, value) = year.mark();
                parameters.append(key, &value);
            }
            Extension::named(self.property, parameters, Value::Unknown(format!("{whole:#}").into())).into()
        };
        let groups = self.groups(card);
        if anniversary.group().is_some_and(|group| groups.contains_key(&group.to_ascii_lowercase())) {
            return Some(vec![labelled_date(anniversary.parameters.clone())]);
        }
        let is_in_group = |any: &AnyProperty| any.group().is_some_and(|group| group.eq_ignore_ascii_case(self.group));
        if !groups.is_empty() || card.iter().any(is_in_group) {
            return None;
        }
        let mut grouped = Parameters::new();
        grouped.replace(GROUP, Some(self.group));
        let label = Extension::named(self.label_property, grouped.clone(), Value::Unknown(self.label.into()));
        Some(vec![anniversary.clone().into(), labelled_date(grouped), label.into()])
    }
}
