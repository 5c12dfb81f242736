//! The xCard element of one property under the constraints of its fields.

use super::types::TypeSets;
use super::{Schema, either};
use crate::model::{Enumeration, Property, Shape};
use crate::profile::model::{Constraint, Part};

/// What a writer that does not know an extension leaves unsplit, or with its escapes.
const ESCAPED: &str = r#"element unknown { xsd:string { pattern = "[\s\S]*\\[\s\S]*" } }"#;
const UNSPLIT: &str = r#"element unknown { xsd:string { pattern = "[\s\S]*[\\,;][\s\S]*" } }"#;

/// An instance that has the TYPE values of `set`. `None` if the constraints rule those out.
pub(super) fn pattern(
    schema: &mut Schema,
    property: &Property,
    constraints: &[&Constraint],
    sets: &TypeSets,
    set: usize,
) -> Option<String> {
    let parameters = parameters(schema, property, constraints, sets, set)?;
    Some(format!("element {} {{\n  {parameters},\n  {}\n}}", property.element, value(schema, property, constraints)))
}

fn on<'a>(constraints: &[&'a Constraint], part: &Part) -> Vec<&'a Constraint> {
    constraints.iter().copied().filter(|constraint| constraint.part == *part).collect()
}

fn parameters(
    schema: &mut Schema,
    property: &Property,
    constraints: &[&Constraint],
    sets: &TypeSets,
    set: usize,
) -> Option<String> {
    let on_types: Vec<&Constraint> = constraints.iter().copied().filter(|it| it.is_on_types()).collect();
    if on_types.iter().any(|it| it.pattern.is_some()) {
        schema.omit(format!("The pattern for the TYPE of {}", property.name));
    }
    let is_met = on_types.iter().all(|it| it.values.is_empty() || it.values.iter().any(|value| sets.has(set, value)));
    let needs_type = set != 0 || on_types.iter().any(|it| it.is_required);
    // Each listed parameter with its content, and whether it is required.
    let mut listed = vec![match is_met {
        true => ("type".to_owned(), sets.content(&property.element, set), needs_type),
        false if needs_type => return None,
        false => ("type".to_owned(), "notAllowed".to_owned(), false),
    }];
    for constraint in constraints {
        if let Part::Parameter(name) = &constraint.part
            && !listed.iter().any(|(element, ..)| element.eq_ignore_ascii_case(name))
        {
            let own = on(constraints, &constraint.part);
            let allowed = data(schema, property, &own, ("text", None), false);
            let content = format!("element * {{ text }}*, element * {{ {allowed} }}, element * {{ text }}*");
            listed.push((name.to_ascii_lowercase(), content, own.iter().any(|it| it.is_required)));
        }
    }
    let optional = |is_required: bool| if is_required { "" } else { "?" };
    let elements = listed
        .iter()
        .map(|(name, content, is_required)| format!("element {name} {{ {content} }}{} & ", optional(*is_required)));
    let names: Vec<&str> = listed.iter().map(|(name, ..)| name.as_str()).collect();
    Some(format!(
        "element parameters {{ {}element * - ({}) {{ anything }}* }}{}",
        elements.collect::<String>(),
        names.join(" | "),
        optional(listed.iter().any(|(.., is_required)| *is_required)),
    ))
}

fn value(schema: &mut Schema, property: &Property, constraints: &[&Constraint]) -> String {
    let (layout, own) = (&property.layout, on(constraints, &Part::Value));
    let value_type = if let [only] = &layout.types[..] { only } else { "text" };
    let allowed = data(schema, property, &own, (value_type, layout.enumeration.as_ref()), false);
    let item = format!("element * - parameters {{ {allowed} }}");
    let unknown = |pattern: &str| (!property.registered && value_type == "text").then(|| pattern.to_owned());
    if !own.is_empty() && matches!(layout.shape, Shape::Sequence | Shape::Components(_)) {
        schema.omit(format!("The value of {} as a whole, where it has several components", property.name));
    }
    match &layout.shape {
        Shape::Single => either([item].into_iter().chain(unknown(ESCAPED))),
        Shape::List if property.registered => item + "+",
        Shape::List => either([item + "+", UNSPLIT.to_owned()]),
        Shape::Sequence => either(
            [item, "(element text { text }, element text { text }+)".to_owned()].into_iter().chain(unknown(UNSPLIT)),
        ),
        Shape::Components(components) => {
            let each = components.iter().enumerate().map(|(index, component)| {
                let (name, own) = (&component.element, on(constraints, &Part::Component(index)));
                let kind = (component.value.as_str(), component.enumeration.as_ref());
                if own.is_empty() && data(schema, property, &own, kind, false) == "text" {
                    return format!("element {name} {{ text }}*");
                }
                let filled = data(schema, property, &own, kind, true);
                let any = format!("element {name} {{ string \"\" | {filled} }}*");
                if own.iter().any(|it| it.is_required) {
                    format!("{any}, element {name} {{ {filled} }}, {any}")
                } else {
                    any
                }
            });
            let named = format!("({})", each.collect::<Vec<_>>().join(",\n   "));
            if !property.registered {
                schema.omit(format!("The components of {} where they are not written as elements", property.name));
            }
            either([named].into_iter().chain(unknown("element unknown | text { text }+")))
        }
    }
}

/// The texts of a value type, and perhaps of an enumeration, that meet all the constraints.
fn data(
    schema: &mut Schema,
    property: &Property,
    constraints: &[&Constraint],
    (value_type, tokens): (&str, Option<&Enumeration>),
    is_filled: bool,
) -> String {
    let one_of = |values: &mut dyn Iterator<Item = &String>, ignores_case: bool| {
        values.map(|value| if ignores_case { in_any_case(value) } else { escaped(value) }).collect::<Vec<_>>().join("|")
    };
    let closed =
        tokens.filter(|set| !set.open).map(|set| one_of(&mut set.tokens.iter().map(|token| &token.value), true));
    let mut patterns = Vec::from_iter(closed);
    for constraint in constraints {
        if !constraint.values.is_empty() {
            patterns.push(one_of(&mut constraint.values.iter(), constraint.ignores_case));
        }
        match constraint.pattern.as_ref().map(|pattern| (&pattern.for_schema, &pattern.source)) {
            Some((Some(pattern), _)) => patterns.push(pattern.clone()),
            Some((None, source)) => schema.omit(format!("The pattern {source} for {}", property.name)),
            None => {}
        }
    }
    let datatype = match value_type {
        "integer" => "xsd:long",
        "float" => "xsd:decimal",
        _ => "xsd:string",
    };
    let mut facets: Vec<String> = patterns.iter().map(|pattern| format!("pattern = {}", literal(pattern))).collect();
    facets.extend((is_filled && datatype == "xsd:string").then(|| "minLength = \"1\"".to_owned()));
    match (datatype, facets.is_empty()) {
        ("xsd:string", true) => "text".to_owned(),
        (_, true) => datatype.to_owned(),
        _ => format!("{datatype} {{ {} }}", facets.join(" ")),
    }
}

/// An expression of XML Schema that matches just `text`.
fn escaped(text: &str) -> String {
    text.chars().flat_map(|c| r"\|.-^?*+{}()[]".contains(c).then_some('\\').into_iter().chain([c])).collect()
}

pub(super) fn in_any_case(text: &str) -> String {
    let both = |c: char| match c.is_ascii_alphabetic() {
        true => format!("[{}{}]", c.to_ascii_uppercase(), c.to_ascii_lowercase()),
        false => escaped(&c.to_string()),
    };
    text.chars().map(both).collect()
}

/// A literal of the compact syntax, in printable ASCII.
pub(super) fn literal(text: &str) -> String {
    let (mut out, mut previous) = (String::from('"'), ' ');
    for c in text.chars() {
        match c {
            '"' => out += r#"" ~ '"' ~ ""#,
            // It would begin an escape of the compact syntax.
            'x' if previous == '\\' => out += r#"" ~ "x"#,
            ' '..='~' => out.push(c),
            _ => out += &format!("\\x{{{:X}}}", u32::from(c)),
        }
        previous = c;
    }
    out + "\""
}
