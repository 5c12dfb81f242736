//! The rules of RFC 9553 that relate one member of an object to another.

use std::collections::HashSet;

use super::Validator;
use crate::Rule;
use crate::base::finding::quoted;
use crate::jscontact::Version;
use crate::jscontact::json::{Kind, Node};
use crate::jscontact::schema::Object;
use crate::value::Date;

impl Validator {
    pub(super) fn constraints(&mut self, node: Node<'_>, object: &Object) {
        match object.name {
            "Card" => self.card(node),
            "Name" => {
                self.components(node);
                self.sort_as(node);
            }
            "Address" => self.components(node),
            "PartialDate" => self.date(node),
            "Organization" => {
                if let Some(units) = node.get("units").filter(|units| units.is_array() && units.count() == 0) {
                    self.report(Rule::MEMBER_VALUE, units, "the list of units must not be empty".to_owned());
                }
            }
            "Author" if node.children().all(|child| child.key() == "@type") => {
                self.report(Rule::MISSING_MEMBER, node, "the Author needs a name or a uri".to_owned());
            }
            _ => {}
        }
    }

    /// Reports `member`, if it is there although what it needs is not.
    fn needs(&mut self, member: Option<Node<'_>>, is_met: bool, what: &str) {
        if let Some(member) = member
            && !is_met
        {
            self.report(Rule::MISSING_MEMBER, member, format!("{} needs {what}", quoted(member.key())));
        }
    }

    fn card(&mut self, card: Node<'_>) {
        if card.text_of("version") == Some(Version::V1.as_str()) && card.get("uid").is_none() {
            self.report(Rule::MISSING_MEMBER, card, "a Card of version 1.0 needs a \"uid\"".to_owned());
        }
        self.needs(card.get("members"), card.text_of("kind") == Some("group"), "the kind \"group\"");
    }

    fn components(&mut self, node: Node<'_>) {
        let components = node.get("components");
        let is_ordered = node.get("isOrdered").is_some_and(|flag| flag.kind() == Kind::True);
        self.needs(node.get("defaultSeparator"), is_ordered && components.is_some(), "ordered components");
        let Some(components) = components.filter(|components| components.is_array()) else { return };
        let has_notation = node.get("phoneticSystem").or(node.get("phoneticScript")).is_some();
        let (mut follows_separator, mut has_text) = (false, false);
        for component in components.children() {
            self.needs(component.get("phonetic"), has_notation, "a phoneticSystem or a phoneticScript");
            let is_separator = component.text_of("kind") == Some("separator");
            if is_separator && !is_ordered {
                self.report(Rule::MISSING_MEMBER, component, "a separator needs \"isOrdered\": true".to_owned());
            } else if is_separator && follows_separator {
                self.report(Rule::MEMBER_VALUE, component, "a separator must not follow another".to_owned());
            }
            follows_separator = is_separator;
            has_text |= !is_separator;
        }
        if !has_text {
            self.report(Rule::MEMBER_VALUE, components, "at least one component must be no separator".to_owned());
        }
    }

    fn sort_as(&mut self, name: Node<'_>) {
        let Some(sort_as) = name.get("sortAs").filter(|sort_as| sort_as.is_object()) else { return };
        let Some(components) = name.get("components") else { return self.needs(Some(sort_as), false, "components") };
        let kinds: HashSet<&str> = components.children().filter_map(|component| component.text_of("kind")).collect();
        for key in sort_as.children() {
            self.needs(Some(key), kinds.contains(key.key()), "a component of that kind");
        }
    }

    fn date(&mut self, date: Node<'_>) {
        let [year, month, day] = ["year", "month", "day"].map(|name| date.get(name));
        self.needs(month, year.or(day).is_some(), "a year or a day");
        self.needs(day, month.is_some(), "a month");
        let small =
            |node: Option<Node<'_>>, most| u8::try_from(node?.as_integer()?).ok().filter(|n| (1..=most).contains(n));
        // The leap years repeat every 400, and vCard's dates end at 9999.
        let like_year = year.and_then(Node::as_integer).map(|year| 2000 + (year % 400) as u16);
        if let (Some(node), month @ Some(_), day @ Some(_)) = (day, small(month, 12), small(day, 31))
            && Date::from_parts(like_year, month, day).is_err()
        {
            self.expected(Rule::MEMBER_VALUE, node, "a day that the month has");
        }
    }
}
