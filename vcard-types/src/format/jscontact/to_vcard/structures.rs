//! The values of ORG and of the dates.

use super::converter::Converter;
use crate::format::jscontact::marks::{EMPTY_UNITS, MOST_EMPTY_UNITS};
use crate::format::jscontact::values::CALSCALE;
use crate::jscontact::json::{Kind, Node};
use crate::jscontact::schema::TIMESTAMP;
use crate::jscontact::syntax::{WHOLE_SECONDS, utc_date_time};
use crate::scan::ascii;
use crate::value::compound::list::push_component;
use crate::value::{Date, Structured, Value};

impl<'t> Converter<'_, 't> {
    /// It begins the head with SORT-AS.
    pub(super) fn organization(&mut self, object: Node<'t>) -> Option<Value> {
        let units = object.get("units").map(|units| self.children(units, Kind::Array));
        let units: Vec<_> = units.into_iter().flatten().filter_map(|unit| self.text(unit.get("name"))).collect();
        let name = self.text(object.get("name"));
        name.or(units.first().copied())?;
        self.scratch.clear();
        push_component(self.scratch, name.map(|(_, text)| text));
        units.iter().for_each(|(_, text)| push_component(self.scratch, [text]));
        name.iter().chain(&units).for_each(|&(node, _)| self.take(node));
        if let Some(mark) = object.get("vCardParams").and_then(|kept| kept.get(EMPTY_UNITS))
            && let Ok(count @ ..=MOST_EMPTY_UNITS) = mark.text().parse::<usize>()
        {
            (0..count).for_each(|_| push_component(self.scratch, [""]));
            self.take(mark);
        }
        let holders = std::iter::once(Some(object)).chain(units.iter().map(|(name, _)| name.parent()));
        self.sort_as(holders.map(|holder| holder?.get("sortAs")));
        Some(Structured::from_packed(self.scratch).into())
    }

    /// It begins the head with CALSCALE.
    pub(super) fn date(&mut self, date: Node<'t>) -> Option<Value> {
        if let Some(utc) = date.get("utc") {
            let instant = utc_date_time(utc.as_str()?)?;
            self.is_odd |= date.text_of("@type") != Some(TIMESTAMP.name);
            self.touch(Some(date));
            // vCard has no fractions of a second.
            if utc.text().len() == WHOLE_SECONDS {
                self.take(utc);
            }
            return Some(Value::DateAndOrTime(instant.into()));
        }
        let nodes = ["year", "month", "day"].map(|name| date.get(name).filter(|node| node.kind() != Kind::Null));
        let [year, month, day] = nodes.map(|node| node.map(|node| node.as_integer().unwrap_or(u64::MAX)));
        let (month, day) = (month.map(u8::try_from).transpose().ok()?, day.map(u8::try_from).transpose().ok()?);
        let value = Date::from_parts(year.map(u16::try_from).transpose().ok()?, month, day).ok()?;
        self.is_odd |= year.is_none() && month.and(day).is_none();
        nodes.into_iter().flatten().for_each(|node| self.take(node));
        if let Some((node, scale)) = self.text(date.get("calendarScale")).filter(|(_, scale)| ascii::is_token(scale)) {
            self.head.push(CALSCALE, scale);
            self.take(node);
        }
        Some(Value::DateAndOrTime(value.into()))
    }
}
