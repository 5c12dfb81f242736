//! What an xCard schema says about properties.
//!
//! The outline follows patterns from `start` to the `vcard` element and never looks at the
//! names of definitions, so any schema for xCard has one.

mod occurrence;

use std::collections::HashSet;

use crate::relaxng::pattern::{Operator, Pattern, PatternId};
use crate::relaxng::{Error, Schema};
use occurrence::Occurrence;

/// Shared elements are outlined once for each use, so a small schema can ask for a lot.
const MAX_STEPS: usize = 4_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Outline {
    /// The named elements under `vcard`, without `group`, in schema order.
    pub(crate) properties: Vec<PropertyOutline>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PropertyOutline {
    pub(crate) element: String,
    pub(crate) line: usize,
    /// The named children of `parameters`, in schema order.
    pub(crate) parameters: Vec<ParameterOutline>,
    /// Value elements or components, in schema order, each name once.
    pub(crate) children: Vec<ChildOutline>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ParameterOutline {
    pub(crate) element: String,
    pub(crate) line: usize,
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
}

impl Outline {
    pub(crate) fn of(schema: &Schema) -> Result<Self, Error> {
        let mut cards = Vec::new();
        let mut namespace = None;
        for id in schema.patterns.reachable(schema.start) {
            if let Pattern::Element(class, content) = &schema.patterns[id]
                && let Some(name) = class.names().find(|name| name.local == "vcard")
                && *namespace.get_or_insert(&name.namespace) == &name.namespace
            {
                cards.push(*content);
            }
        }
        let Some(namespace) = namespace else {
            let message = "expected an xCard schema, but `start` leads to no `vcard` element";
            return Err(schema.error(schema.start, message));
        };
        let mut walk = Walk { schema, namespace, steps: 0 };
        let mut found = walk.children(&cards)?;
        found.retain(|it| it.name != "group");
        let properties = found.iter().map(|it| walk.property(it));
        Ok(Self { properties: properties.collect::<Result<_, _>>()? })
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

    fn property(&mut self, property: &Occurrence<'_>) -> Result<PropertyOutline, Error> {
        let (mut parameters, mut children) = (Vec::new(), Vec::new());
        for child in self.children(&property.contents)? {
            if child.name == "parameters" {
                for parameter in self.children(&child.contents)? {
                    parameters.push(self.parameter(&parameter)?);
                }
            } else {
                children.push(self.child(&child)?);
            }
        }
        Ok(PropertyOutline {
            element: property.name.to_owned(),
            line: self.schema.line(property.first),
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
            line: self.schema.line(parameter.first),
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
            line: self.schema.line(child.first),
            repeats: child.repeats,
            optional: child.optional,
            values,
            open,
        })
    }
}

#[cfg(test)]
mod tests;
