//! The value of a fact in a program's notation.

use super::choose::{self, Choice};
use super::line::Draft;
use crate::Version;
use crate::base::finding::quoted;
use crate::convert::marks::{SCHEME, TIME, TRUE_YEAR};
use crate::convert::media;
use crate::dialect::Spellings;
use crate::dialect::item::{USERNAME, property};
use crate::dialect::notation::number::Number;
use crate::dialect::notation::{self, account, date, row};
use crate::dialect::table::{Fact, LABEL, Notation, SERVICE, Spelling, VALUE};
use crate::property::{AnyProperty, Extension};
use crate::scan::ascii;
use crate::value::{Uri, Value, ValueRef, ValueType};

/// The value that `spelling` has for the fact. `None` means that it cannot hold it.
pub(super) fn spelt(draft: &mut Draft<'_>, spelling: &Spelling) -> Option<Value> {
    let (table, version) = (draft.target.spellings, draft.target.version);
    if !spelling.value.is_empty() {
        return Some(notation::untyped(spelling.value, version));
    }
    if spelling.property == spelling.fact && !spelling.is_row() {
        return under_own_name(draft, true);
    }
    let value = draft.item.property.value();
    let is_plain = draft.item.terms?.fact.notation == Notation::Plain;
    if is_plain && !spelling.is_row() && !matches!(value, ValueRef::Text(_) | ValueRef::Uri(_)) {
        return Some(Value::Unknown(value.printed().into()));
    }
    let is_link = matches!(value, ValueRef::Uri(_)) && draft.item.terms?.fact.notation != Notation::Account;
    let text = text(draft, spelling).filter(|text| !text.trim().is_empty())?;
    if !spelling.is_row() {
        return Some(match text {
            _ if spelling.list => Value::Unknown(notation::escaped(&text).into()),
            _ if is_link && !text.contains('\\') => Value::Unknown(text.into()),
            _ => notation::untyped(&text, version),
        });
    }
    let caption = draft.caption().unwrap_or_default();
    let columns = spelling.columns.split(';').map(|column| match column {
        VALUE => text.as_str(),
        LABEL => caption.as_str(),
        SERVICE => choose::service(&draft.item).unwrap_or_default(),
        fixed => fixed,
    });
    Some(Value::Unknown(row::join(columns, table.double_escapes, version)?.into()))
}

/// The value as one text, for a vendor's property.
fn text(draft: &mut Draft<'_>, spelling: &Spelling) -> Option<String> {
    let (terms, any) = (draft.item.terms?, draft.item.property.clone());
    match (terms.fact.notation, any.value()) {
        (Notation::Number, value) => {
            let number = number(draft, value)?;
            Some(if spelling.is_row() { number.stored() } else { number.text(draft.target.spellings) })
        }
        (Notation::Date, value) => day(draft, value),
        (Notation::Account, ValueRef::Uri(uri)) => {
            let (scheme, service) = (uri.scheme()?, draft.item.service());
            let names_scheme = service.is_none() && spelling.columns.contains(SERVICE);
            if names_scheme || !scheme.eq_ignore_ascii_case(account::usual_scheme(terms, service)) {
                draft.parameters.replace(SCHEME, Some(scheme));
            }
            Some(account::name(uri))
        }
        (Notation::Profile, ValueRef::Text(name)) => {
            let scheme = draft.target.spellings.find(terms.fact.name)?.scheme;
            if scheme.is_empty() {
                return Some(name.to_owned());
            }
            if draft.parameters.first(USERNAME).is_none() {
                draft.parameters.replace(USERNAME, Some(name));
            }
            Some(account::uri(scheme, name).as_str().to_owned())
        }
        // A program's field for a name takes neither a link to a card nor a card.
        (Notation::Plain, ValueRef::Uri(_)) if any.registered()?.layout.types.contains(&ValueType::Text) => None,
        (_, ValueRef::Text(text)) if ascii::starts_with(text.as_bytes(), "BEGIN:VCARD") => None,
        (_, ValueRef::Structured(_)) => None,
        (_, ValueRef::TextList(list)) if list.iter().nth(1).is_some() => None,
        (_, value) => Some(notation::text(value)),
    }
}

fn number(draft: &mut Draft<'_>, value: ValueRef<'_>) -> Option<Number> {
    let number = Number::read(value)?;
    draft.parameters.replace(SCHEME, None);
    if !number.unsaid.is_empty() {
        draft.lose(&format!("the part {}", quoted(&number.unsaid)));
    }
    if draft.target.spellings.digits_only && !number.is_dialable {
        draft.lose("the letters");
    }
    Some(number)
}

fn day(draft: &mut Draft<'_>, value: ValueRef<'_>) -> Option<String> {
    if matches!(value, ValueRef::Text(_)) {
        return None;
    }
    let (table, whole) = (draft.target.spellings, date::as_written(value)?);
    let (text, has_stand_in) = date::text(whole.date()?, table)?;
    if has_stand_in {
        let (key, year) = Spellings::USUAL.omitted_year.mark();
        draft.parameters.replace(key, Some(&year));
        if table.shows_stand_in_year {
            let described = draft.item.described();
            draft.losses.push(format!("{} has no date without a year, so {described} gets {year}", table.title));
        }
    }
    if let Some(year) = date::without_stand_in(whole.date()?.into()).and(whole.date()?.year()) {
        draft.parameters.replace(TRUE_YEAR, Some(&format!("{year:04}")));
    }
    if let Some(time) = whole.time() {
        draft.keep(TIME, &time.to_string());
        draft.lose("the time");
    }
    Some(text)
}

/// The value for the property that holds the fact in the standard meaning. With `is_spelt` the
/// table names that property, so it keeps its name in a version that lacks it.
fn under_own_name(draft: &mut Draft<'_>, is_spelt: bool) -> Option<Value> {
    let (table, version) = (draft.target.spellings, draft.target.version);
    let any = draft.item.property.clone();
    let (value, terms) = (any.value(), draft.item.terms);
    let is_foreign = is_spelt && any.registered().is_none_or(|own| !own.versions.contains(&version));
    let typed = match (terms.map(|terms| terms.fact.notation), value) {
        (Some(Notation::Number), ValueRef::Text(text)) if table.extension.is_empty() => match Number::read(value) {
            Some(number) if !ascii::starts_with(text.as_bytes(), "tel:") => number.standard(),
            _ => value.to_value(),
        },
        (Some(Notation::Number), _) if !table.extension.is_empty() => {
            number(draft, value).map_or_else(|| value.to_value(), |number| number.text(table).into())
        }
        (Some(Notation::Date), _) if is_spelt => return own_date(draft, value, is_foreign),
        (Some(Notation::Account), ValueRef::Uri(uri)) => {
            let service = draft.item.service();
            let own = service.and_then(|service| account::listed_scheme(table.find(any.name())?, service));
            match (own, account::parts(uri)) {
                (Some(own), (Some(scheme), rest))
                    if Some(scheme) == terms.map(|it| account::usual_scheme(it, service)) =>
                {
                    Value::Uri(Uri::as_written(&format!("{own}:{rest}")))
                }
                _ => value.to_value(),
            }
        }
        _ => value.to_value(),
    };
    let is_default = any.registered().is_some_and(|own| own.layout.default_type() == typed.view().value_type());
    Some(if is_foreign && is_default { Value::Unknown(typed.view().printed().into()) } else { typed })
}

fn own_date(draft: &mut Draft<'_>, value: ValueRef<'_>, is_foreign: bool) -> Option<Value> {
    let (table, version) = (draft.target.spellings, draft.target.version);
    if version == Version::V4 && !is_foreign && !table.no_times {
        return Some(value.to_value());
    }
    let whole = if matches!(value, ValueRef::Text(_)) { None } else { date::as_written(value) }?;
    if whole.time().is_some() && !table.no_times && !is_foreign {
        return whole.date()?.complete().map(|_| value.to_value());
    }
    let (text, day) = (day(draft, value)?, whole.date()?);
    // Plain conversion writes a typed date in the notation of the version, and with the stand-in year.
    let has_stand_in = day.year().is_none() && table.date_without_year.is_empty();
    let usual = if has_stand_in { Spellings::USUAL.omitted_year.complete(day)? } else { day };
    let is_usual = text == format!("{usual:#}") || text == usual.to_string();
    if !is_foreign && (version == Version::V4 || (is_usual && usual.complete().is_some())) {
        draft.parameters.replace(Spellings::USUAL.omitted_year.mark().0, None);
        draft.parameters.replace(TRUE_YEAR, None);
        return Some(Value::DateAndOrTime(day.into()));
    }
    Some(Value::Unknown(text.into()))
}

/// Names the media type of embedded data as programs expect it, and tells whether this one shows it.
pub(super) fn fits_media(draft: &mut Draft<'_>, fact: &Fact) -> bool {
    let any = &draft.item.property;
    let has_media = any.registered().is_some_and(|own| own.media.is_some()) && !draft.target.is_standard();
    let (ValueRef::Uri(uri), true) = (any.value(), has_media) else { return true };
    let Some(data) = uri.as_data() else { return !fact.no_links };
    let Some(digits) = data.base64() else { return true };
    let media_type = media::sniff(digits).map_or_else(|| data.media_type().to_ascii_lowercase(), str::to_owned);
    let start = format!("data:{media_type};base64,");
    if !uri.as_str().starts_with(&start) {
        draft.item.set_value(Value::Uri(Uri::from_string_unchecked(start + digits)));
    }
    fact.media_types.is_empty() || fact.media_types.contains(&media_type.as_str())
}

/// The property, with the value of the chosen spelling or else as the standard meaning has it.
pub(super) fn finish(draft: &mut Draft<'_>, written: Option<(Choice, Value)>) -> AnyProperty {
    let Some((Choice { spelling, .. }, value)) = written else {
        let has_notation =
            draft.item.terms.is_some_and(|it| matches!(it.fact.notation, Notation::Number | Notation::Account));
        if has_notation && let Some(value) = under_own_name(draft, false) {
            draft.item.set_value(value);
        }
        let mut any = std::mem::replace(&mut draft.item.property, crate::property::Note::new("").into());
        *any.parameters_mut() = std::mem::take(&mut draft.parameters);
        return any;
    };
    let parameters = std::mem::take(&mut draft.parameters);
    let is_native = draft.item.property.registered().is_some_and(|own| own.versions.contains(&draft.target.version));
    if is_native && spelling.property == spelling.fact {
        return property(spelling.property, parameters, value);
    }
    Extension::named(spelling.property, parameters, value).into()
}
