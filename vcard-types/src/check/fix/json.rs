//! The repairs of a jCard's structure that change a few bytes. They work on real places.

use crate::Rule;
use crate::check::fault::Fault;

pub(in crate::check) fn add_repair(text: &str, fault: &mut Fault) {
    let (place, rule) = (fault.place.clone(), fault.finding.rule);
    let (found, after) = (&text[place.clone()], &text[place.end..]);
    let is_bare =
        !text[..place.start].ends_with('"') && found.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '-');
    if rule == Rule::NAME_CASE && !found.contains('\\') {
        fault.replace("write the name in lower case", Some(found.to_ascii_lowercase()));
    } else if rule == Rule::MISSING_VERSION
        && let Some(list) = after.find('[').filter(|&at| after[at + 1..].trim_ascii_start().starts_with('['))
    {
        let at = place.end + list + 1;
        fault.edit("add the version", at..at, r#"["version",{},"text","4.0"],"#);
    } else if rule == Rule::INVALID_STRUCTURE
        && is_bare
        && found != "null"
        && fault.finding.message.starts_with("expected a string")
    {
        fault.replace("write it as a string", Some(format!("\"{found}\"")));
    } else if rule == Rule::INVALID_STRUCTURE && found == "[" && after.trim_ascii_start().starts_with(']') {
        let end = text.len() - after.trim_ascii_start().len() + 1;
        let before = text[..place.start].trim_ascii_end().strip_suffix(',').map(str::trim_ascii_end);
        match before {
            Some(before) if before.ends_with(']') && fault.finding.message.contains("two elements") => {
                fault.edit("remove the empty array", before.len()..end, "");
            }
            Some(_) if fault.finding.message.starts_with("expected {}") => {
                fault.edit("write an empty object", place.start..end, "{}");
            }
            _ => {}
        }
    }
}
