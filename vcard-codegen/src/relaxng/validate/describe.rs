//! Names and leaves in the words of a message.

use super::grammar::Leaf;
use super::terms::NOT_ALLOWED;
use crate::relaxng::error::quoted;
use crate::relaxng::name::NameClass;

/// Names an element or attribute. Its namespace is left out if it is the `usual` one.
pub(super) fn name(noun: &str, (namespace, local): (&str, &str), usual: &str) -> String {
    match namespace == usual {
        true => format!("{noun} {}", quoted(local)),
        false => format!("{noun} {} in {}", quoted(local), place(namespace)),
    }
}

fn place(namespace: &str) -> String {
    match namespace {
        "" => "no namespace".to_owned(),
        _ => format!("namespace {}", quoted(namespace)),
    }
}

/// What `leaf` matches, inside an element of the namespace `usual`.
pub(super) fn leaf(leaf: &Leaf, usual: &str) -> Vec<String> {
    let (noun, class, usual) = match leaf {
        Leaf::Element(class, _) => ("element", class, usual),
        Leaf::Attribute(class, _) => ("attribute", class, ""),
        Leaf::Text => return vec!["text".to_owned()],
        Leaf::List(_) => return vec!["a list of the values that the schema gives".to_owned()],
        Leaf::Data(matcher, NOT_ALLOWED) => return vec![matcher.description.clone()],
        Leaf::Data(matcher, _) => {
            return vec![format!("{} that is not excepted", matcher.description)];
        }
    };
    let describe = |class: &NameClass| match class {
        NameClass::Name(it) => Some(name(noun, (&it.namespace, &it.local), usual)),
        NameClass::Wildcard { namespace, except } => {
            let place = namespace.as_ref().map(|it| format!(" in {}", place(it)));
            let except = if except.is_some() { " that is not excepted" } else { "" };
            Some(format!("any {noun}{}{except}", place.unwrap_or_default()))
        }
        NameClass::Choice(_) => None,
    };
    class.alternatives().into_iter().filter_map(describe).collect()
}
