//! What an xCard schema says about properties.
//!
//! The outline follows patterns from `start` to the `vcard` element and never looks at the
//! names of definitions, so any schema for xCard has one.

// Only the comparison with other schemas, which needs the validator, reads all of it.
#![cfg_attr(not(feature = "validate"), allow(dead_code))]

mod occurrence;

use std::collections::HashSet;

use crate::relaxng::name::NameClass;
use crate::relaxng::pattern::{Operator, Pattern, PatternId};
use crate::relaxng::{Error, Schema};
use occurrence::Occurrence;

/// Shared elements are outlined once for each use, so a small schema can ask for a lot.
const MAX_STEPS: usize = 4_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Outline {
    pub(crate) namespace: String,
    /// The line of `vcard`.
    pub(crate) line: usize,
    pub(crate) wildcards: Wildcards,
    pub(crate) has_groups: bool,
    /// The named elements under `vcard`, without `group`, in schema order.
    pub(crate) properties: Vec<PropertyOutline>,
}

/// Which children an element takes without naming them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Wildcards {
    /// Those of the schema's namespace.
    pub(crate) own: bool,
    pub(crate) foreign: bool,
}

/// A property's `parameters` element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ParametersOutline {
    pub(crate) line: usize,
    pub(crate) optional: bool,
    /// Some of its children must come before others.
    pub(crate) ordered: bool,
    pub(crate) wildcards: Wildcards,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PropertyOutline {
    pub(crate) element: String,
    pub(crate) line: usize,
    pub(crate) container: Option<ParametersOutline>,
    /// The named children of `parameters`, in schema order.
    pub(crate) parameters: Vec<ParameterOutline>,
    /// Value elements or components, in schema order, each name once.
    pub(crate) children: Vec<ChildOutline>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ParameterOutline {
    pub(crate) element: String,
    pub(crate) line: usize,
    pub(crate) repeats: bool,
    pub(crate) optional: bool,
    pub(crate) children: Vec<ChildOutline>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ChildOutline {
    pub(crate) element: String,
    pub(crate) line: usize,
    pub(crate) repeats: bool,
    /// It can be absent, as each of several alternatives can.
    pub(crate) optional: bool,
    /// The literals that its content lists.
    pub(crate) values: Vec<String>,
    /// Its content also allows other text, if only the literals in another case.
    pub(crate) open: bool,
    /// Each element pattern of this name.
    pub(crate) patterns: Vec<PatternId>,
}

impl Outline {
    pub(crate) fn of(schema: &Schema) -> Result<Self, Error> {
        let mut cards = Vec::new();
        let mut first = None;
        for id in schema.patterns.reachable(schema.start) {
            if let Pattern::Element(class, content) = &schema.patterns[id]
                && let Some(name) = class.names().find(|name| name.local == "vcard")
                && first.get_or_insert((&name.namespace, id)).0 == &name.namespace
            {
                cards.push(*content);
            }
        }
        let Some((namespace, card)) = first else {
            let message = "expected an xCard schema, but `start` leads to no `vcard` element";
            return Err(schema.error(schema.start, message));
        };
        let mut walk = Walk { schema, namespace, steps: 0 };
        let mut found = walk.children(&cards)?;
        let has_groups = found.iter().any(|it| it.name == "group");
        found.retain(|it| it.name != "group");
        let properties = found.iter().map(|it| walk.property(it));
        Ok(Self {
            properties: properties.collect::<Result<_, _>>()?,
            namespace: namespace.clone(),
            line: schema.line(card),
            wildcards: walk.wildcards(&cards),
            has_groups,
        })
    }
}

struct Walk<'a> {
    schema: &'a Schema,
    namespace: &'a str,
    steps: usize,
}

impl<'a> Walk<'a> {
    fn charge(&mut self, contents: &[PatternId]) -> Result<(), Error> {
        for &content in contents {
            self.steps += self.schema.patterns.size(content);
            if self.steps > MAX_STEPS {
                let message = format!("the outline is over the limit of {MAX_STEPS} patterns");
                return Err(self.schema.error(content, message));
            }
        }
        Ok(())
    }

    fn children(&mut self, contents: &[PatternId]) -> Result<Vec<Occurrence<'a>>, Error> {
        self.charge(contents)?;
        let patterns = &self.schema.patterns;
        let found = occurrence::joined(patterns, self.namespace, Operator::Choice, contents);
        Ok(found)
    }

    /// `contents` and all that they are made of, down to their child elements.
    fn parts(&self, contents: &[PatternId]) -> impl Iterator<Item = &'a Pattern> + use<'a> {
        let (patterns, mut pending) = (&self.schema.patterns, contents.to_vec());
        std::iter::from_fn(move || {
            let pattern = &patterns[pending.pop()?];
            pending.extend(pattern.parts());
            Some(pattern)
        })
    }

    fn wildcards(&self, contents: &[PatternId]) -> Wildcards {
        let mut found = Wildcards::default();
        for pattern in self.parts(contents) {
            if let Pattern::Element(class, _) = pattern {
                found.own |= takes_any_name(class, Some(self.namespace));
                found.foreign |= takes_any_name(class, None);
            }
        }
        found
    }

    fn is_ordered(&self, contents: &[PatternId]) -> bool {
        self.parts(contents).any(|pattern| matches!(pattern, Pattern::Joined(Operator::Group, _)))
    }

    fn property(&mut self, property: &Occurrence<'_>) -> Result<PropertyOutline, Error> {
        let (mut container, mut parameters, mut children) = (None, Vec::new(), Vec::new());
        for child in self.children(&property.contents)? {
            if child.name == "parameters" {
                for parameter in self.children(&child.contents)? {
                    parameters.push(self.parameter(&parameter)?);
                }
                container = Some(ParametersOutline {
                    line: self.schema.line(child.elements[0]),
                    optional: child.optional,
                    ordered: self.is_ordered(&child.contents),
                    wildcards: self.wildcards(&child.contents),
                });
            } else {
                children.push(self.child(&child)?);
            }
        }
        Ok(PropertyOutline {
            element: property.name.to_owned(),
            line: self.schema.line(property.elements[0]),
            container,
            parameters,
            children,
        })
    }

    fn parameter(&mut self, parameter: &Occurrence<'_>) -> Result<ParameterOutline, Error> {
        let found = self.children(&parameter.contents)?;
        let children = found.iter().map(|child| self.child(child));
        Ok(ParameterOutline {
            children: children.collect::<Result<_, _>>()?,
            element: parameter.name.to_owned(),
            line: self.schema.line(parameter.elements[0]),
            repeats: parameter.repeats,
            optional: parameter.optional,
        })
    }

    fn child(&mut self, child: &Occurrence<'_>) -> Result<ChildOutline, Error> {
        self.charge(&child.contents)?;
        let (mut values, mut seen, mut open) = (Vec::new(), HashSet::new(), false);
        let mut pending: Vec<_> = child.contents.iter().rev().collect();
        while let Some(&id) = pending.pop() {
            match &self.schema.patterns[id] {
                Pattern::Value(_, value) if seen.insert(value) => values.push(value.clone()),
                Pattern::Text | Pattern::Data(..) | Pattern::List(_) => open = true,
                Pattern::Attribute(..) => {}
                other => pending.extend(other.parts().iter().rev()),
            }
        }
        Ok(ChildOutline {
            element: child.name.to_owned(),
            line: self.schema.line(child.elements[0]),
            repeats: child.repeats,
            optional: child.optional,
            values,
            open,
            patterns: child.elements.clone(),
        })
    }
}

/// Whether `class` has a name that the schema never spells out, in `namespace` or else in one that
/// it never mentions.
fn takes_any_name(class: &NameClass, namespace: Option<&str>) -> bool {
    match class {
        NameClass::Name(_) => false,
        NameClass::Choice(classes) => classes.iter().any(|class| takes_any_name(class, namespace)),
        NameClass::Wildcard { namespace: own, except } => {
            (own.is_none() || own.as_deref() == namespace)
                && !except.as_ref().is_some_and(|except| takes_any_name(except, namespace))
        }
    }
}

#[cfg(test)]
mod tests;
