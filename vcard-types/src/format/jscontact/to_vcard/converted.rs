//! The member `vCard`, in which calcard and the draft that revises RFC 9555 keep names and parameters.

use std::collections::HashMap;

use super::at;
use crate::base::finding::quoted;
use crate::jscontact::json::{Id, Kind, Node, Tree};
use crate::{Finding, Rule};

#[derive(Debug, Default)]
pub(super) struct Converted {
    /// Whether the Card has the member, with nothing in it that is unknown here.
    pub(super) is_read: bool,
    /// From a value that has no object of its own to its parameters.
    parameters: HashMap<Id, Id>,
    /// The parameters whose pointer leads nowhere.
    stray: Vec<Id>,
}

/// Gives each object that `convertedProperties` points into its `vCardParams` and `vCardName`.
pub(super) fn hand_out(tree: &mut Tree, root: Id) -> Converted {
    let is_known = |member: Node<'_>| match member.key() {
        "convertedProperties" => member.is_object(),
        "properties" => member.is_array(),
        other => other == "@type",
    };
    let Some(member) = tree.node(root).get("vCard").filter(|member| member.is_object()) else {
        return Converted::default();
    };
    let mut converted = Converted { is_read: member.children().all(is_known), ..Converted::default() };
    let rows = member.get("convertedProperties").into_iter().flat_map(Node::children);
    let id_of = |row: Node<'_>, name: &str, kind: Kind| row.get(name).filter(|node| node.kind() == kind).map(Node::id);
    let rows: Vec<_> = rows
        .map(|row| (row.key().to_owned(), id_of(row, "name", Kind::String), id_of(row, "parameters", Kind::Object)))
        .collect();
    for (pointer, name, parameters) in rows {
        let pointer = pointer.strip_prefix('/').unwrap_or(&pointer);
        let Some(target) = tree.resolve(root, pointer).filter(|_| !pointer.starts_with("localizations/")) else {
            converted.stray.extend(parameters);
            continue;
        };
        let Some(object) = object_of(tree.node(target), pointer) else {
            converted.parameters.extend(parameters.map(|parameters| (target, parameters)));
            continue;
        };
        // The other names follow from the members.
        let name = name.filter(|_| pointer.starts_with("onlineServices/"));
        name.into_iter().for_each(|name| tree.set(object, "vCardName", name));
        match parameters {
            Some(parameters) if tree.find(object, "vCardParams").is_none() => {
                tree.set(object, "vCardParams", parameters)
            }
            _ => converted.stray.extend(parameters),
        }
    }
    converted
}

/// The object that was made from the same property as `target`.
fn object_of(target: Node<'_>, pointer: &str) -> Option<Id> {
    let depth = pointer.split('/').count();
    let object = match target.key() {
        "label" => None,
        "date" if depth > 2 => target.parent(),
        _ if depth > 1 && target.is_object() => Some(target),
        _ if depth > 2 || pointer == "name/components" => target.parent(),
        _ => None,
    };
    object.filter(|object| object.is_object()).map(Node::id)
}

impl Converted {
    /// The parameters for a value that has no object of its own.
    #[inline]
    pub(super) fn parameters_of<'t>(&mut self, value: Node<'t>) -> Option<Node<'t>> {
        if self.parameters.is_empty() { None } else { self.parameters.remove(&value.id()).map(|id| value.other(id)) }
    }

    /// Reports the parameters that no property got, but for those that are made anew.
    pub(super) fn report_unused(&self, card: Node<'_>, findings: &mut Vec<Finding>) {
        let is_made_anew = |parameter: &Node<'_>| ["altid", "language", "group", "value"].contains(&parameter.key());
        let mut unused: Vec<Id> = self.stray.iter().chain(self.parameters.values()).copied().collect();
        unused.sort_unstable();
        for parameter in
            unused.into_iter().flat_map(|id| card.other(id).children()).filter(|found| !is_made_anew(found))
        {
            let message = format!("the parameter {} belongs to no property; it is dropped", quoted(parameter.key()));
            findings.push(Finding::new(Rule::LOSSY, at(parameter.offset()), message));
        }
    }
}
