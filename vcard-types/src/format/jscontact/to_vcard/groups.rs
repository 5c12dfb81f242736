//! What vCard says with groups: labels, and the organisation of a title.

use std::collections::{HashMap, HashSet};

use compact_str::CompactString;

use super::converter::Converter;
use super::entries::kept_parameter;
use crate::format::jscontact::marks::LABEL;
use crate::format::jscontact::values::numbered;
use crate::format::structured::outgoing::lowercase;
use crate::jscontact::json::Node;
use crate::jscontact::schema::{Form, Mapping};
use crate::parameter::Group;
use crate::parameter::builder::GROUP;
use crate::property::Extension;
use crate::value::Value;
use crate::value::escape::escape;
use crate::value::text::with_plain_breaks;

/// Names of groups are in lower case here.
#[derive(Debug, Default)]
pub(super) struct Groups<'t> {
    /// Those that the Card names itself, once a new one has been needed.
    taken: Option<HashSet<CompactString>>,
    count: usize,
    labels: HashMap<CompactString, &'t str>,
    /// The keys of the organisations that titles refer to, each with its group once it has been converted.
    ties: HashMap<&'t str, Option<CompactString>>,
    /// How many organisations each group has.
    organizations: HashMap<CompactString, usize>,
}

impl<'t> Converter<'_, 't> {
    pub(super) fn plan_ties(&mut self) {
        let titles = self.card.get("titles").into_iter().flat_map(Node::children);
        self.groups.ties.extend(titles.filter_map(|title| Some((title.text_of("organizationId")?, None))));
    }

    fn new_group(&mut self) -> CompactString {
        let Groups { taken, count, .. } = &mut self.groups;
        let taken = taken.get_or_insert_with(|| {
            let named = self.card.everything().filter(|node| node.key().eq_ignore_ascii_case("group"));
            named.filter_map(Node::as_str).map(lowercase).collect()
        });
        loop {
            *count += 1;
            let name = numbered("item", *count);
            if !taken.contains(&name) {
                return name;
            }
        }
    }

    /// The group that a title must share with its organisation, if that has one to itself.
    fn tie(&self, title: Node<'t>) -> Option<&CompactString> {
        let group = self.groups.ties.get(title.text_of("organizationId")?)?.as_ref()?;
        (self.groups.organizations.get(&lowercase(group)) == Some(&1)).then_some(group)
    }

    /// The entry's own group, or else the one that it needs.
    pub(super) fn group_for(&mut self, mapping: &Mapping, entry: Node<'t>) -> Option<CompactString> {
        if let Some(own) = kept_parameter(entry, "group") {
            return Some(if crate::scan::ascii::is_token(own) {
                own.into()
            } else {
                Group::repaired(own).as_str().into()
            });
        }
        let is_referred_to = mapping.form == Form::Organization && self.groups.ties.contains_key(entry.key());
        if is_referred_to || mapping.has_label && entry.text_of("label").is_some() {
            return Some(self.new_group());
        }
        if mapping.to.name == "titles" { self.tie(entry).cloned() } else { None }
    }

    /// Notes what the group of a converted entry says, and adds its label.
    pub(super) fn after_entry(&mut self, mapping: &Mapping, entry: Node<'t>, group: Option<CompactString>) {
        let label = if mapping.has_label { self.text(entry.get("label")) } else { None };
        let Some(group) = group else { return };
        if mapping.form == Form::Organization && !self.groups.ties.is_empty() {
            *self.groups.organizations.entry(lowercase(&group)).or_default() += 1;
            self.groups.ties.entry(entry.key()).and_modify(|tie| *tie = Some(group.clone()));
        }
        if let Some(id) = entry.get("organizationId")
            && mapping.to.name == "titles"
            && self.tie(entry).is_some_and(|tie| tie.eq_ignore_ascii_case(&group))
        {
            self.take(id);
        }
        let Some((node, text)) = label else { return };
        if let Some(&earlier) = self.groups.labels.get(&lowercase(&group)) {
            if earlier == text {
                self.take(node);
            }
            return;
        }
        self.groups.labels.insert(lowercase(&group), text);
        self.take(node);
        if !self.kept.stands_in(LABEL, Some(&group), text) {
            self.scratch.clear();
            escape(&with_plain_breaks(text), self.scratch);
            let value = Value::Unknown(self.scratch.as_str().into());
            self.head.push(GROUP, &group);
            let kept = self.converted.parameters_of(node);
            let parameters = self.end_head(kept);
            self.properties.push(Extension::in_upper_case(CompactString::const_new(LABEL), parameters, value).into());
        }
    }
}
