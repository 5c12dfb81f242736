//! The repair of last resort in xCard and jCard: what the reader makes of a property, written anew.

use super::places::Cursor;
use crate::check::fault::Fault;
use crate::descriptor::registry::properties;
use crate::format::structured::feed::Feeder;
use crate::format::structured::form::{Card, Deviation, DeviationKind};
use crate::format::structured::stream::Syntax;
use crate::property::FormattedName;
use crate::{Format, Position, Rule};

/// The errors that lie in how one property is written.
const RULES: [Rule; 6] = [
    Rule::COMPONENT_COUNT,
    Rule::ELEMENT_ORDER,
    Rule::INVALID_PARAMETER_VALUE,
    Rule::INVALID_STRUCTURE,
    Rule::INVALID_VALUE,
    Rule::NAME_CASE,
];

/// Gives a repair to an error of each property that has none. `text` begins at `start`, and the
/// places of `faults` count in it, in ascending order.
#[cold]
pub(super) fn add_repairs(
    card: &Card,
    syntax: &Syntax,
    feeder: &mut Feeder,
    text: &str,
    start: Position,
    faults: &mut [Fault],
) {
    let mut cursor = Cursor::at(start);
    let mut needy = faults.iter_mut().filter(|fault| fault.is_error() && fault.repair.is_none()).peekable();
    let mut deviations = card.deviations.iter().collect::<Vec<_>>();
    deviations.sort_by_key(|deviation| deviation.position);
    let mut lacks_name = None;
    for (index, property) in card.properties.iter().enumerate() {
        let from = cursor.offset_of(text, property.position);
        let Some(to) = (syntax.extent)(&text[from..]).map(|length| from + length) else { continue };
        let mut own = None;
        while let Some(fault) = needy.next_if(|fault| fault.place.start < to) {
            if fault.finding.rule == Rule::MISSING_PROPERTY && fault.property.as_deref() == Some(properties::FN.name) {
                lacks_name = Some(fault);
            } else if fault.place.start >= from && RULES.contains(&fault.finding.rule) {
                own = own.or(Some(fault));
            }
        }
        if let Some(fault) = lacks_name.take_if(|_| property.group.is_none())
            && let Ok(typed) = feeder.card(card, &mut Vec::new())
            && let name = typed.formatted_name().value()
            && !name.is_empty()
            && let Some(written) = (syntax.write)(&FormattedName::new(name).into())
        {
            let separator = if syntax.format == Format::JCard { "," } else { "" };
            fault.edit("derive it from what the card has", to..to, [separator, &written].concat());
            continue;
        }
        let Some(fault) = own else { continue };
        let next = card.properties.get(index + 1).map(|next| next.position);
        let within = deviations[deviations.partition_point(|found| found.position < property.position)..].iter();
        if within.take_while(|found| next.is_none_or(|next| found.position < next)).all(|found| loses_nothing(found))
            && let Some(any) = feeder.certain_property(card, property)
            && let Some(written) = any.as_ref().map_or((syntax.format == Format::XCard).then(String::new), syntax.write)
            && written != text[from..to]
        {
            fault.edit(if any.is_some() { "write it as it is read" } else { "remove it" }, from..to, written);
        }
    }
}

fn loses_nothing(deviation: &Deviation) -> bool {
    match deviation.kind {
        DeviationKind::Case | DeviationKind::Order | DeviationKind::JsonKind => true,
        DeviationKind::Shape => !["dropped", "joined"].iter().any(|word| deviation.message.contains(word)),
        _ => false,
    }
}
