//! Tells contacts from the other items that Outlook keeps in the same form.

use super::object::Properties;
use crate::outlook::table::key;

pub const CONTACT: &str = "IPM.Contact";
const GROUP: &str = "IPM.DistList";

const OTHER_ITEMS: [(&str, &str); 9] = [
    ("IPM.Note", "a mail"),
    ("IPM.Appointment", "an appointment"),
    ("IPM.Schedule.Meeting", "a meeting request or reply"),
    ("IPM.Task", "a task"),
    ("IPM.TaskRequest", "a task request"),
    ("IPM.StickyNote", "a note"),
    ("IPM.Activity", "a journal entry"),
    ("IPM.Post", "a post"),
    ("REPORT", "a report on a mail"),
];

/// A custom form adds to its class after a dot.
fn derives_from(class: &str, base: &str) -> bool {
    class
        .split_at_checked(base.len())
        .is_some_and(|(head, tail)| head.eq_ignore_ascii_case(base) && (tail.is_empty() || tail.starts_with('.')))
}

pub fn is_group(properties: &Properties) -> bool {
    let class = properties.text(key::MESSAGE_CLASS);
    class.is_some_and(|class| derives_from(class, GROUP))
}

/// Says what an item is, if it is no contact or contact group.
pub fn refusal(class: &str) -> Option<String> {
    if derives_from(class, CONTACT) || derives_from(class, GROUP) {
        return None;
    }
    let known = OTHER_ITEMS.iter().find(|(base, _)| derives_from(class, base));
    let what = known.map_or("of another kind", |(_, what)| what);
    Some(format!("this Outlook item is {what} (message class {class:.80?}), not a contact"))
}
