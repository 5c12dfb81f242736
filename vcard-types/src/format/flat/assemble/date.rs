//! The properties that are dates, whether in one cell or in three.

use super::{Card, Cell};
use crate::base::finding::quoted;
use crate::format::flat::dates::{self, DateOrder, Reading};
use crate::format::flat::words::key;
use crate::value::temporal::months;
use crate::value::{DateAndOrTime, Value};
use crate::{Error, Finding, Rule};

impl Card<'_> {
    pub(super) fn date(&mut self, cell: &Cell<'_>, text: &str, label: Option<&str>) -> Result<(), Error> {
        let date = match (dates::read(text), cell.date_order) {
            (Reading::Nothing, _) => return Ok(()),
            (Reading::Date(date, _), _) => Ok(date),
            (Reading::Ambiguous { day_first, .. }, Some(DateOrder::DayFirst)) => Ok(day_first.into()),
            (Reading::Ambiguous { month_first, .. }, Some(DateOrder::MonthFirst)) => Ok(month_first.into()),
            (Reading::Ambiguous { .. }, None) => {
                Err("may have the day or the month first; --date-order day-first or month-first settles it")
            }
            (Reading::NoCentury(_), _) => Err("lacks its century; save the years with four digits"),
            (Reading::Serial, _) => Err("seems to be a spreadsheet's count of days; format the column as dates"),
            (Reading::Text, _) => Err("is no date"),
        };
        self.add_date(cell, text, date, label)
    }

    pub(super) fn date_of_parts(&mut self, cell: &Cell<'_>, parts: [Option<&str>; 3]) -> Result<(), Error> {
        // A column of numbers with gaps is saved as decimals by some tools.
        let parts = parts.map(|part| part.map(|text| text.strip_suffix(".0").unwrap_or(text)));
        let [year, month, day] = parts.map(|part| part.filter(|text| text.bytes().any(|byte| byte != b'0')));
        let given: Vec<&str> = [year, month, day].into_iter().flatten().collect();
        match given[..] {
            [] => return Ok(()),
            // Some programs put the whole date where Thunderbird has the day.
            [whole] if day.is_some() && whole.len() > 2 => return self.date(cell, whole, None),
            _ => {}
        }
        let number = month.and_then(|text| text.parse().ok().or_else(|| months::named(&key(text))));
        let date = dates::date_of(year, number, day).filter(|_| month.is_some() == number.is_some());
        self.add_date(cell, &given.join("-"), date.map(DateAndOrTime::from).ok_or("is no date"), None)
    }

    fn add_date(
        &mut self,
        cell: &Cell<'_>,
        text: &str,
        date: Result<DateAndOrTime, &str>,
        label: Option<&str>,
    ) -> Result<(), Error> {
        let value = date.map_or_else(
            |fault| {
                let message = format!("{}: {} is kept as text, since it {fault}", cell.field.name, quoted(text));
                self.builder.findings.push(Finding::new(Rule::INVALID_VALUE, cell.position, message));
                Value::from(text)
            },
            Value::from,
        );
        self.value.clear();
        match &value {
            Value::DateAndOrTime(date) => self.value.push_str(&format!("{date:#}")),
            _ => self.push_item(text, ""),
        }
        self.add(cell, label, None, Some(value))
    }
}
