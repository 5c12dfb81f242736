//! What groups say: labels, the organisation of a title, and which GEO and TZ belong to an address.

use std::collections::HashMap;

use super::{Converter, Fate, mapping_of};
use crate::format::jscontact::marks::LABEL;
use crate::format::jscontact::values::{PROP_ID, label_text, member_text};
use crate::format::structured::outgoing::lowercase;
use crate::jscontact::json::Id;
use crate::jscontact::schema::{Form, Mapping};
use crate::property::AnyProperty;
use crate::scan::ascii;
use crate::value::ValueRef;

impl Converter<'_> {
    fn object_at(&self, place: usize) -> Option<(Id, &'static Mapping)> {
        if let Fate::Object(object) = self.fates[place] {
            Some((object, mapping_of(&self.properties[place])?))
        } else {
            None
        }
    }

    /// Converts each GEO and TZ: RFC 9555 section 2.8.3.
    pub(super) fn geography(&mut self, found: &[(usize, &'static Mapping)]) {
        if found.is_empty() {
            return;
        }
        let all = self.properties;
        let group_at = |place: usize| all[place].group().map(lowercase);
        let (mut hosts, mut has_groups) = (HashMap::new(), false);
        for (place, _) in self.mapped().filter(|(_, row)| matches!(row.form, Form::Address | Form::Geography)) {
            has_groups |= all[place].group().is_some();
            if let Some((object, _)) = self.object_at(place) {
                hosts.entry(group_at(place)).or_insert(object);
            }
        }
        for &(place, mapping) in found {
            let Some(target) = &mapping.value else { continue };
            let is_free = |host: &Id| self.tree.node(*host).get(target.name).is_none();
            let host = hosts.get(&group_at(place)).copied().filter(is_free);
            // A PROP-ID says that it was an address of its own.
            let joins = has_groups && all[place].parameters().first(PROP_ID).is_none();
            if let (Some(host), Some(text), true) = (host, member_text(all[place].value(), target.value), joins) {
                self.tree.add_string(host, target.name, &text);
                self.fates[place] = Fate::Both;
                self.is_unusual = true;
                continue;
            }
            self.entry(place, mapping);
            if let Some((object, _)) = self.object_at(place) {
                hosts.entry(group_at(place)).or_insert(object);
            }
        }
    }

    pub(super) fn groups(&mut self) {
        let grouped =
            self.properties.iter().enumerate().filter_map(|(place, any)| Some((lowercase(any.group()?), place)));
        let mut grouped: Vec<_> = grouped.collect();
        grouped.sort_unstable();
        for run in grouped.chunk_by(|one, other| one.0 == other.0).filter(|run| run.len() > 1) {
            let places = run.iter().map(|&(_, place)| place);
            self.label(places.clone());
            self.tie(places);
        }
    }

    fn label(&mut self, group: impl Iterator<Item = usize> + Clone) {
        let all = self.properties;
        let Some(place) = group.clone().find(|&place| all[place].name() == LABEL) else { return };
        let Some(text) = label_text(&all[place]).filter(|text| !text.is_empty()) else { return };
        // A long label on each of many entries would take quadratic room.
        let most = if text.len() > 1024 { 1 } else { usize::MAX };
        let mut count = 0;
        for other in group {
            if let Some((object, _)) = self.object_at(other).filter(|(_, mapping)| mapping.has_label && count < most) {
                self.tree.add_string(object, "label", &text);
                count += 1;
            }
        }
        if count > 0 {
            self.fates[place] = if is_plain_label(&all[place], &text) { Fate::Converted } else { Fate::Both };
        }
    }

    fn tie(&mut self, group: impl Iterator<Item = usize> + Clone) {
        let mut organizations =
            group.clone().filter_map(|place| self.object_at(place)).filter(|(_, row)| row.form == Form::Organization);
        let (Some((organization, _)), None) = (organizations.next(), organizations.next()) else { return };
        let key = self.tree.node(organization).key().to_owned();
        for place in group {
            if let Some((title, _)) = self.object_at(place).filter(|(_, mapping)| mapping.to.name == "titles") {
                self.tree.add_string(title, "organizationId", &key);
            }
        }
    }
}

/// Whether the way back gives this very property for `text`.
fn is_plain_label(label: &AnyProperty, text: &str) -> bool {
    let ValueRef::Unknown(written) = label.value() else { return false };
    let has_escapes = ascii::find(written.as_bytes(), [b'\\', b',', b';', b'\n']).is_some();
    label.parameters().type_bits == 0
        && label.parameters().entries().count() == 1
        && (!has_escapes || ValueRef::Text(text).printed() == written)
}
