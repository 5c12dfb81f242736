//! The built-in datatypes and those of XML Schema 1.0, with their facets.

mod blocks;
mod expression;
mod number;
mod time;
mod value;

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};

use regex::Regex;

use crate::relaxng::error::{Error, quoted};
use crate::relaxng::pattern::{Pattern, PatternId};
use crate::relaxng::schema::Schema;
use crate::relaxng::syntax::{Datatype, Facet, XSD_LIBRARY};
pub(super) use value::{Scope, is_blank, is_space, words};
use value::{Type, Value};

/// The memory that a schema's regular expressions share, and the most that one may take.
const TOTAL_EXPRESSION_BYTES: usize = 256 << 20;
const MAX_EXPRESSION_BYTES: usize = 64 << 20;

/// Decides whether a text is a value that a pattern allows.
pub(super) struct Matcher {
    base: Type,
    constraints: Vec<Constraint>,
    pub(super) description: String,
}

enum Constraint {
    Pattern(Regex),
    /// The value compares with this one in one of these ways.
    Compared(Value<'static>, &'static [Ordering]),
    Measured(fn(&Value<'_>) -> Option<usize>, usize, &'static [Ordering]),
}

const EQUAL: &[Ordering] = &[Ordering::Equal];
const AT_LEAST: &[Ordering] = &[Ordering::Equal, Ordering::Greater];
const AT_MOST: &[Ordering] = &[Ordering::Equal, Ordering::Less];

impl Matcher {
    pub(super) fn matches(&self, text: &str, scope: Scope<'_>) -> bool {
        let text = self.base.normalise(text);
        let Some(value) = self.base.parse(&text, scope) else {
            return false;
        };
        self.constraints.iter().all(|constraint| match constraint {
            Constraint::Pattern(regex) => regex.is_match(&text),
            Constraint::Compared(other, allowed) => value.compare(other).is_some_and(|it| allowed.contains(&it)),
            Constraint::Measured(measure, bound, allowed) => {
                measure(&value).is_none_or(|it| allowed.contains(&it.cmp(bound)))
            }
        })
    }
}

/// Turns the datatypes of one schema into matchers.
pub(super) struct Compiler<'a> {
    schema: &'a Schema,
    expression_bytes: usize,
    expressions: HashMap<&'a str, Regex>,
}

impl<'a> Compiler<'a> {
    pub(super) fn new(schema: &'a Schema, ids: &[PatternId]) -> Self {
        let mut distinct = HashSet::new();
        for &id in ids {
            if let Pattern::Data(datatype, _) = &schema.patterns[id] {
                let patterns = datatype.facets.iter().filter(|it| it.name == "pattern");
                distinct.extend(patterns.map(|it| &it.value));
            }
        }
        Self {
            schema,
            expression_bytes: MAX_EXPRESSION_BYTES.min(TOTAL_EXPRESSION_BYTES / distinct.len().max(1)),
            expressions: HashMap::new(),
        }
    }

    fn base(&self, id: PatternId, datatype: &Datatype) -> Result<Type, Error> {
        let Datatype { library, name, .. } = datatype;
        let found = match (library.as_str(), name.as_str()) {
            (XSD_LIBRARY, _) | ("", "string" | "token") => Type::named(name),
            ("", _) => None,
            _ => {
                let message = format!("the datatype library {} is not supported", quoted(library));
                return Err(self.schema.error(id, message));
            }
        };
        found.ok_or_else(|| self.schema.error(id, format!("there is no datatype {}", quoted(name))))
    }

    pub(super) fn literal(&self, id: PatternId, datatype: &Datatype, literal: &str) -> Result<Matcher, Error> {
        let base = self.base(id, datatype)?;
        let value = constant(base, datatype, literal).map_err(|it| self.schema.error(id, it))?;
        Ok(Matcher {
            base,
            constraints: vec![Constraint::Compared(value, EQUAL)],
            description: match literal {
                "" => "no text".to_owned(),
                _ => quoted(literal),
            },
        })
    }

    pub(super) fn data(&mut self, id: PatternId, datatype: &'a Datatype) -> Result<Matcher, Error> {
        let mut matcher = Matcher {
            base: self.base(id, datatype)?,
            constraints: Vec::new(),
            description: format!("a value of type `{}`", datatype.name),
        };
        for facet in &datatype.facets {
            let constraint = self.constraint(matcher.base, datatype, facet);
            let constraint = constraint.map_err(|it| self.schema.files.error(facet.location, it))?;
            let link = if matcher.constraints.is_empty() { "with" } else { "and" };
            matcher.description += &format!(" {link} {} {}", facet.name, quoted(&facet.value));
            matcher.constraints.push(constraint);
        }
        Ok(matcher)
    }

    fn constraint(&mut self, base: Type, datatype: &Datatype, facet: &'a Facet) -> Result<Constraint, String> {
        let Facet { name, value, .. } = facet;
        let compared = |allowed| Ok(Constraint::Compared(constant(base, datatype, value)?, allowed));
        let measured = |measure, least, allowed| match value.trim_matches(is_space).parse() {
            Ok(bound) if bound >= least => Ok(Constraint::Measured(measure, bound, allowed)),
            _ => Err(format!("expected a whole number from {least} up, found {}", quoted(value))),
        };
        match name.as_str() {
            _ if datatype.library.is_empty() => {
                Err(format!("`{0}` takes no facets, but `xsd:{0}` does", datatype.name))
            }
            "pattern" => self.expression(value).map(Constraint::Pattern),
            "length" if base.has_length() => measured(value::length, 0, EQUAL),
            "minLength" if base.has_length() => measured(value::length, 0, AT_LEAST),
            "maxLength" if base.has_length() => measured(value::length, 0, AT_MOST),
            "totalDigits" if base.has_digits() => measured(value::total_digits, 1, AT_MOST),
            "fractionDigits" if base.has_digits() => measured(value::fraction_digits, 0, AT_MOST),
            "minInclusive" if base.is_ordered() => compared(AT_LEAST),
            "maxInclusive" if base.is_ordered() => compared(AT_MOST),
            "minExclusive" if base.is_ordered() => compared(&[Ordering::Greater]),
            "maxExclusive" if base.is_ordered() => compared(&[Ordering::Less]),
            _ => Err(format!("`{}` has no facet {}", datatype.name, quoted(name))),
        }
    }

    fn expression(&mut self, pattern: &'a str) -> Result<Regex, String> {
        if let Some(known) = self.expressions.get(pattern) {
            return Ok(known.clone());
        }
        let regex = expression::compile(pattern, self.expression_bytes)
            .map_err(|reason| format!("in the regular expression {}, {reason}", quoted(pattern)))?;
        Ok(self.expressions.entry(pattern).or_insert(regex).clone())
    }
}

/// A value that the schema spells out.
fn constant(base: Type, datatype: &Datatype, text: &str) -> Result<Value<'static>, String> {
    // The parser has put a qualified name's namespace in place of its prefix.
    let (namespace, written) = match (base, text.rsplit_once('}')) {
        (Type::QualifiedName, Some((namespace, local))) => (namespace.strip_prefix('{'), local),
        _ => (None, text),
    };
    let scope = |prefix: &str| namespace.filter(|_| prefix.is_empty()).map(str::to_owned);
    let normal = base.normalise(written);
    let value = base.parse(&normal, &scope).map(Value::into_owned);
    value.ok_or_else(|| format!("{} is not a value of type `{}`", quoted(written), datatype.name))
}
