//! Organisations and dates.

use super::Converter;
use super::components::sort_keys;
use super::parameters::Taken;
use crate::format::jscontact::marks::{EMPTY_UNITS, MOST_EMPTY_UNITS};
use crate::format::jscontact::values::{CALSCALE, SORT_AS, numbered, utc_text};
use crate::jscontact::json::{Id, Kind};
use crate::jscontact::schema::TIMESTAMP;
use crate::jscontact::syntax::Syntax;
use crate::property::AnyProperty;
use crate::scan::ascii;
use crate::value::{DateAndOrTime, Structured, Timestamp, Zone};

impl Converter<'_> {
    pub(super) fn organization(
        &mut self,
        any: &AnyProperty,
        value: &Structured,
        object: Id,
        taken: &mut Taken,
    ) -> Option<()> {
        let names = value.texts().map(|(text, begins_component)| begins_component.then_some(text));
        let names: Vec<&str> = names.collect::<Option<_>>()?;
        let used = 1 + names.iter().rposition(|name| !name.is_empty())?;
        let keys = sort_keys(any, |place| place == 0 || names.get(place).is_some_and(|name| !name.is_empty()));
        if keys.is_some() {
            taken.add(SORT_AS);
        }
        let mut keys = keys.into_iter().flatten().peekable();
        for (place, name) in names[..used].iter().enumerate() {
            if place > 0 && name.is_empty() {
                self.is_unusual = true;
                continue;
            }
            let mut holder = object;
            if place > 0 {
                let units = self.tree.entry(object, "units", Kind::Array);
                holder = self.tree.add(units, "", Kind::Object);
            }
            if !name.is_empty() {
                self.tree.add_string(holder, "name", name);
            }
            if let Some((_, key)) = keys.next_if(|&(own, _)| own == place) {
                self.tree.add_string(holder, "sortAs", key);
            }
        }
        match names.len() - used {
            0 => {}
            empty @ ..=MOST_EMPTY_UNITS => self.keep_parameter(object, EMPTY_UNITS, &numbered("", empty)),
            _ => self.is_unusual = true,
        }
        Some(())
    }

    /// A time alone, a local time, and a month or a day alone give nothing.
    pub(super) fn date(
        &mut self,
        any: &AnyProperty,
        value: DateAndOrTime,
        object: Id,
        taken: &mut Taken,
    ) -> Option<()> {
        let (date, holder) = (value.date()?, self.tree.add(object, "date", Kind::Object));
        if let Some(time) = value.time() {
            let utc = utc_text(Timestamp::new(date, time).ok()?)?;
            self.is_unusual |= time.zone() != Some(Zone::Utc);
            self.tree.add_string(holder, "@type", TIMESTAMP.name);
            self.tree.add_string(holder, "utc", &utc);
            return Some(());
        }
        date.year().map(drop).or(date.month().and(date.day()).map(drop))?;
        let parts = [("year", date.year()), ("month", date.month().map(u16::from)), ("day", date.day().map(u16::from))];
        for (name, number) in parts.into_iter().filter_map(|(name, number)| Some((name, number?))) {
            self.tree.add_text(holder, name, Kind::Number, &numbered("", number.into()));
        }
        if let Some(scale) = any.parameters().first(CALSCALE).map(str::to_ascii_lowercase)
            && ascii::is_token(&scale)
            && Syntax::CalendarScale.allows(&scale)
        {
            self.is_unusual |= !any.parameters().values_of(CALSCALE).eq([scale.as_str()]);
            self.tree.add_string(holder, "calendarScale", &scale);
            taken.add(CALSCALE);
        }
        Some(())
    }
}
