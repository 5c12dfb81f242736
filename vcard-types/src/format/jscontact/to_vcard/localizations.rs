//! Translations. Each language gets a patched copy of the Card, and what differs in it becomes an
//! alternative. Whether these say all that the patches did is found by converting them back.

use serde_json::{Map, Value};

use super::leftovers::js_property;
use crate::format::jscontact::to_card::ToCard;
use crate::jscontact::json::{Id, Kind, Node, Tree, pointer};
use crate::jscontact::syntax::Syntax;
use crate::property::AnyProperty;

/// The copies together may be this much larger than two Cards. Beyond that, JSPROP holds the patches.
const SPARE_BYTES: usize = 4 << 20;

/// For each language, its patches and the patched copy. It is absent if they cannot become alternatives.
pub(super) fn apply(tree: &mut Tree, root: Id, size: usize) -> Option<Vec<(Id, Id)>> {
    let all = tree.node(root).get("localizations").filter(|all| all.is_object())?;
    if all.count().saturating_sub(2).saturating_mul(size) > SPARE_BYTES
        || !all.children().all(|patches| patches.is_object() && Syntax::LanguageTag.allows(patches.key()))
    {
        return None;
    }
    let languages: Vec<Id> = all.children().map(Node::id).collect();
    Some(languages.into_iter().map(|patches| (patches, tree.localized(root, Some(patches)))).collect())
}

/// Adds the localizations as JSPROP, unless `properties` give the same Card in each language.
pub(super) fn keep_if_lost(tree: &Tree, root: Id, localized: &[(Id, Id)], properties: &mut Vec<AnyProperty>) {
    let mut converter = ToCard::default();
    let returned = converter.build(properties, None, &mut Vec::new()).root;
    let other = &mut converter.tree;
    let is_same = localized.iter().all(|&(patches, copy)| {
        let theirs = other.resolve(returned, &format!("localizations/{}", tree.node(patches).key()));
        let theirs = other.localized(returned, theirs);
        meaning(tree.node(copy)) == meaning(other.node(theirs))
    });
    let card = tree.node(root);
    let Some(all) = card.get("localizations").filter(|_| !is_same) else { return };
    // A patch may count components, whose order vCard keeps only if it has a meaning.
    let patches = all.children().flat_map(Node::children);
    let mut counted: Vec<&str> = patches.filter_map(|patch| Some(patch.key().split_once("/components/")?.0)).collect();
    counted.sort_unstable();
    counted.dedup();
    let mut index = crate::jscontact::json::Index::default();
    for path in counted.into_iter().map(|owner| format!("{owner}/components")) {
        let components = pointer::segments(&path).try_fold(card, |parent, name| index.find(parent, &name));
        properties.extend(components.map(|components| js_property(&path, components)));
    }
    properties.push(js_property(all.key(), all));
}

/// The value without defaults, without what is about vCard, and with unordered components sorted.
fn meaning(node: Node<'_>) -> Value {
    if node.is_array() {
        return node.children().map(meaning).collect();
    }
    if !node.is_object() {
        return node.text().into();
    }
    let is_ordered = node.get("isOrdered").is_some_and(|flag| flag.kind() == Kind::True);
    let mut members = Map::new();
    for member in node.children() {
        let mut value = match (member.key(), member.text()) {
            ("@type" | "version" | "vCard" | "vCardProps" | "vCardParams" | "vCardName", _) => continue,
            ("isOrdered", "false") | ("kind", "title") if node.get("value").is_none() => continue,
            ("relation", _) if member.count() == 0 => continue,
            _ => meaning(member),
        };
        if let (Value::Array(components), "components", false) = (&mut value, member.key(), is_ordered) {
            components.sort_by_cached_key(Value::to_string);
        }
        members.insert(member.key().to_owned(), value);
    }
    members.into()
}
