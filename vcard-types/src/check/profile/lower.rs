//! Lowers a profile, loaded at run time, to what generated code has.

use vcard_codegen::__private::{model, profile as row};

use crate::Severity;
use crate::check::tables::{self, each, leak, text, versions};
use crate::descriptor::PropertyDescriptor;
use crate::descriptor::pattern::Pattern;
use crate::descriptor::profile::{Condition, Constraint, Field, Part, Profile, Requirement, Test, undeclared};

type Descriptors = &'static [&'static PropertyDescriptor];

pub(in crate::check) fn profile(model: &model::Model, row: &row::Profile) -> &'static Profile {
    let properties = each(&model.properties, tables::property);
    leak(Profile {
        name: text(&row.name),
        requirements: each(&row.requirements, |row| requirement(row, properties)),
        denied: texts(&row.denied),
        properties,
        parameters: each(&model.parameters, tables::parameter),
    })
}

fn texts(rows: &[String]) -> &'static [&'static str] {
    each(rows, |row| text(row))
}

fn descriptor(name: &str, own: Descriptors) -> &'static PropertyDescriptor {
    let described = PropertyDescriptor::named(name).or_else(|| own.iter().copied().find(|it| it.name == name));
    described.unwrap_or_else(|| leak(undeclared(text(name))))
}

fn requirement(row: &row::Requirement, own: Descriptors) -> Requirement {
    let test = match &row.test {
        row::Test::Field(field) => Test::Field(Field {
            property: descriptor(&field.property.name, own),
            types: texts(&field.types),
            min: field.cardinality.is_required().into(),
            max: if field.cardinality.repeats() { usize::MAX } else { 1 },
            constraints: each(&field.constraints, constraint),
        }),
        row::Test::Forbidden(subject) => Test::Forbidden(descriptor(subject.name(), own)),
        row::Test::NoOthers => Test::NoOthers,
        row::Test::Versions(allowed) => Test::Versions(versions(allowed)),
        row::Test::Bytes(most) => Test::Bytes(*most),
        row::Test::Cards(most) => Test::Cards(*most),
    };
    Requirement {
        test,
        when: each(&row.when, |it| Condition {
            property: descriptor(it.property.name(), own),
            values: texts(&it.values),
        }),
        severity: match row.severity {
            model::Severity::Error => Severity::Error,
            model::Severity::Warning => Severity::Warning,
            model::Severity::Note => Severity::Note,
        },
        rule: None,
        summary: text(&row.summary),
        doc: text(&row.doc),
        reference: crate::base::finding::printable(row.reference.clone()).leak(),
    }
}

fn constraint(row: &row::Constraint) -> Constraint {
    Constraint {
        part: match &row.part {
            row::Part::Value => Part::Value,
            row::Part::Component(index) => Part::Component(*index),
            row::Part::Parameter(name) => Part::Parameter(text(name)),
        },
        is_required: row.is_required,
        values: texts(&row.values),
        ignores_case: row.ignores_case,
        pattern: row.pattern.as_ref().map(|pattern| Pattern {
            ascii: pattern.ascii.clone().leak(),
            ranges: pattern.ranges.clone().leak(),
            classes: pattern.classes,
            next: pattern.next.clone().leak(),
            accepts: pattern.accepts.clone().leak(),
        }),
        expected: text(&row.expected),
    }
}
