//! Makes a vendor's table of a RELAX NG schema of xCard elements.
//!
//! The rows go through the same checks as those of a written table, with the schema's lines for places.

mod content;
mod parameter;
mod property;
mod rows;
mod slots;

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use self::content::Notations;
use self::slots::Element;
use crate::error::{Error, Faults, Place};
use crate::model::{Cardinality, Model};
use crate::relaxng::pattern::{Operator, Pattern, PatternId};
use crate::relaxng::{self, Schema};
use crate::table::{Rows, Table};
use crate::{names, resolve};

/// Something that has no vCard form, and why.
type Refusal = (PatternId, String);

pub(crate) fn is_schema(file: &str) -> bool {
    Path::new(file).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rnc"))
}

/// The other files that `file` reads, if it is a schema.
pub(crate) fn included_files(file: &str) -> Vec<PathBuf> {
    let schema = is_schema(file).then(|| Schema::from_file(file).ok()).flatten();
    schema.iter().flat_map(|schema| schema.files.paths().skip(1)).map(Path::to_owned).collect()
}

pub(crate) fn model(file: &str, schema: Result<Schema, relaxng::Error>, registry: &Model) -> Result<Model, Error> {
    let malformed = |error: relaxng::Error| Error::new(place(file, error.path(), error.line()), error.message());
    let (schema, xcard) =
        (schema.map_err(malformed)?, Schema::parse(vcard_spec::XCARD_SCHEMA.text).map_err(malformed)?);
    let mut importer = Importer {
        file,
        schema: &schema,
        registry,
        notations: Notations::of(&xcard),
        rows: Rows::default(),
        places: Vec::new(),
        type_names: crate::names::PRELUDE.map(str::to_owned).into(),
        parameters: HashMap::new(),
    };
    let mut found = Found::default();
    importer.collect(schema.start, Standing::default(), &mut found);
    let mut refusals = found.refusals;
    // Properties choose their names first, since programs use those most.
    let (parameters, properties): (Vec<_>, Vec<_>) =
        found.elements.into_iter().partition(|(element, _)| importer.is_parameter(*element));
    let rust_names: Vec<String> =
        properties.iter().map(|(element, _)| importer.type_name(element.name, "Property")).collect();
    for (element, _) in parameters {
        refusals.extend(importer.add_parameter(element, false).err());
    }
    for ((element, cardinality), rust) in properties.into_iter().zip(rust_names) {
        refusals.extend(importer.add_property(element, &rust, cardinality).err());
    }
    if refusals.is_empty() && importer.rows.property.is_empty() && importer.rows.parameter.is_empty() {
        let message =
            "found no extension; expected `start` to lead to an element whose name begins with `x-` or `vnd-number-`";
        refusals.push((schema.start, message.to_owned()));
    }
    refusals.sort_by_key(|(id, _)| schema.line(*id));
    refusals.dedup();
    let mut faults = Faults::default();
    refusals.into_iter().for_each(|(id, message)| faults.add(&importer.place(id), message));
    faults.finish()?;
    resolve::resolve(&[Table::of_rows(file, importer.rows, importer.places)], Some(registry))
}

fn place(file: &str, path: Option<&Path>, line: usize) -> Place {
    Place { file: path.map_or_else(|| file.to_owned(), |path| path.display().to_string()), line }
}

struct Importer<'a> {
    file: &'a str,
    schema: &'a Schema,
    registry: &'a Model,
    notations: Notations,
    rows: Rows,
    places: Vec<Place>,
    /// The Rust names of the types so far.
    type_names: HashSet<String>,
    /// The extension parameters so far, by their names in upper case.
    parameters: HashMap<String, parameter::Defined>,
}

/// Where a pattern stands, and how often it may.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Standing {
    is_in_card: bool,
    is_optional: bool,
    repeats: bool,
}

impl Standing {
    fn cardinality(self) -> Cardinality {
        match (self.is_optional, self.repeats) {
            (true, false) => Cardinality::AtMostOne,
            (false, true) => Cardinality::AtLeastOne,
            // Outside a card, an element says nothing about its number.
            (false, false) if self.is_in_card => Cardinality::ExactlyOne,
            _ => Cardinality::Any,
        }
    }
}

#[derive(Default)]
struct Found<'a> {
    elements: Vec<(Element<'a>, Cardinality)>,
    indexes: HashMap<PatternId, usize>,
    containers: HashSet<(PatternId, Standing)>,
    refusals: Vec<Refusal>,
}

impl<'a> Importer<'a> {
    fn place(&self, id: PatternId) -> Place {
        place(self.file, self.schema.files.path(self.schema.patterns.location(id)), self.schema.line(id))
    }

    /// Finds the extensions that `start` leads to, directly or within xCard's own containers.
    fn collect(&self, start: PatternId, standing: Standing, found: &mut Found<'a>) {
        let patterns = &self.schema.patterns;
        let mut pending = vec![(start, standing)];
        while let Some((id, standing)) = pending.pop() {
            match &patterns[id] {
                Pattern::Joined(operator, parts) => {
                    let has_empty = parts.iter().any(|&part| matches!(patterns[part], Pattern::Empty));
                    let is_optional =
                        standing.is_optional || (*operator == Operator::Choice && (standing.is_in_card || has_empty));
                    pending.extend(parts.iter().rev().map(|&part| (part, Standing { is_optional, ..standing })));
                }
                Pattern::OneOrMore(part) => pending.push((*part, Standing { repeats: true, ..standing })),
                Pattern::Element(..) => match self.element(id) {
                    Ok(Some(element)) => pending.extend(self.visit(element, standing, found)),
                    // A card may also allow elements of any name or of other namespaces.
                    _ if standing.is_in_card => {}
                    Ok(None) => {
                        found.refusals.push((id, "a property has one name, and this element has any".to_owned()))
                    }
                    Err(refusal) => found.refusals.push(refusal),
                },
                _ => {}
            }
        }
    }

    /// Notes an extension, or returns the content of a container.
    fn visit(&self, element: Element<'a>, standing: Standing, found: &mut Found<'a>) -> Option<(PatternId, Standing)> {
        let Element { id, name, content } = element;
        if let "vcards" | "vcard" | "group" = name {
            let within = if name == "group" {
                standing
            } else {
                Standing { is_in_card: name == "vcard", ..Standing::default() }
            };
            return found.containers.insert((id, within)).then_some((content, within));
        }
        if let Some(&index) = found.indexes.get(&id) {
            found.elements[index].1 = Cardinality::Any;
        } else if names::is_extension(name) {
            found.indexes.insert(id, found.elements.len());
            found.elements.push((element, standing.cardinality()));
        } else if self.registry.property(name).is_none() && self.registry.parameter(name).is_none() {
            found.refusals.push((id, unregistered(name)));
        }
        None
    }
}

fn unregistered(name: &str) -> String {
    format!(
        "`{name}` is not registered; expected a name of letters, digits and hyphens that begins with `x-` or `vnd-number-`"
    )
}
