//! Lowers a vendor's table, loaded at run time, to the descriptors that generated code has.

use vcard_codegen::__private::model;
use vcard_codegen::VendorTable;

use super::settings::Settings;
use crate::Version;
use crate::descriptor::parameter::Syntax;
use crate::descriptor::{
    Cardinality, Component, Enumeration, ParameterDescriptor, ParameterUse, PropertyDescriptor, Shape,
};
use crate::value::ValueType;
use crate::value::layout::{self, Presence};

pub(super) fn add(settings: &mut Settings, table: &VendorTable) {
    let model = table.model();
    model.parameters.iter().filter(|row| !row.registered).for_each(|row| settings.add_parameter(parameter(row)));
    model.properties.iter().filter(|row| !row.registered).for_each(|row| settings.add_property(property(row)));
}

/// Descriptors are `'static`, so that built-in ones cost nothing.
pub(super) fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

pub(super) fn text(text: &str) -> &'static str {
    text.to_owned().leak()
}

pub(super) fn each<Row, T>(rows: &[Row], lower: impl Fn(&Row) -> T) -> &'static [T] {
    rows.iter().map(lower).collect::<Vec<T>>().leak()
}

/// The generator has checked the name.
fn value_type(name: &str) -> ValueType {
    ValueType::named(name).unwrap_or(ValueType::Unknown)
}

pub(super) fn versions(rows: &[model::Version]) -> &'static [Version] {
    each(rows, |row| match row {
        model::Version::V2_1 => Version::V2_1,
        model::Version::V3 => Version::V3,
        model::Version::V4 => Version::V4,
    })
}

fn enumeration(row: Option<&model::Enumeration>) -> Option<&'static Enumeration> {
    let token =
        |row: &model::Token| layout::token(text(&row.value), row.alias.as_deref().map(text), versions(&row.versions));
    row.map(|row| leak(layout::enumeration(each(&row.tokens, token), row.open)))
}

pub(super) fn parameter(row: &model::Parameter) -> &'static ParameterDescriptor {
    ParameterDescriptor::named(&row.name).unwrap_or_else(|| {
        leak(ParameterDescriptor {
            name: text(&row.name),
            doc: text(&row.doc),
            reference: text(&row.reference),
            versions: versions(&row.versions),
            value_type: value_type(&row.value),
            syntax: row.syntax.map(|syntax| match syntax {
                model::Syntax::Pref => Syntax::Pref,
                model::Syntax::Pid => Syntax::Pid,
                model::Syntax::Positive => Syntax::Positive,
                model::Syntax::MediaType => Syntax::MediaType,
                model::Syntax::CountryCode => Syntax::CountryCode,
                model::Syntax::Script => Syntax::Script,
                model::Syntax::Identifier => Syntax::Identifier,
                model::Syntax::NonEmpty => Syntax::NonEmpty,
            }),
            enumeration: enumeration(row.enumeration.as_ref()),
            list: row.list,
            everywhere: row.everywhere,
            or_uri: row.or_uri,
            backslash_escapes: row.backslash_escapes,
            ..ParameterDescriptor::EMPTY
        })
    })
}

fn parameter_use(row: &model::ParameterUse) -> ParameterUse {
    ParameterUse {
        parameter: parameter(&row.parameter),
        only_with: row.only_with.as_deref().map(value_type),
        enumeration: enumeration(row.enumeration.as_ref()),
        required: row.required,
        required_with: row.required_with.as_deref().map(value_type),
    }
}

fn component(row: &model::Component) -> Component {
    Component {
        element: text(&row.element),
        rust: text(&row.rust),
        value_type: value_type(&row.value),
        enumeration: enumeration(row.enumeration.as_ref()),
        presence: match row.presence {
            model::Presence::Always => Presence::Always,
            model::Presence::Optional => Presence::Optional,
            model::Presence::Extended => Presence::Extended,
        },
        list: row.list,
        required: row.required,
        discouraged: row.discouraged,
        repeated_in: row.repeated_in,
    }
}

pub(super) fn property(row: &model::Property) -> &'static PropertyDescriptor {
    let shape = match &row.layout.shape {
        model::Shape::Single => Shape::Single,
        model::Shape::List => Shape::List,
        model::Shape::Sequence => Shape::Sequence,
        model::Shape::Components(rows) => Shape::Components(each(rows, component)),
    };
    let types = each(&row.layout.types, |name| value_type(name));
    leak(PropertyDescriptor {
        name: text(&row.name),
        element: text(&row.element),
        alias: text(&row.alias),
        doc: text(&row.doc),
        reference: text(&row.reference),
        versions: versions(&row.versions),
        cardinality: match row.cardinality {
            model::Cardinality::ExactlyOne => Cardinality::ExactlyOne,
            model::Cardinality::AtMostOne => Cardinality::AtMostOne,
            model::Cardinality::AtLeastOne => Cardinality::AtLeastOne,
            model::Cardinality::Any => Cardinality::Any,
        },
        layout: layout::layout(types, shape, enumeration(row.layout.enumeration.as_ref())),
        parameters: each(&row.parameters, parameter_use),
        forbidden_parameters: each(&row.forbidden_parameters, parameter),
        single_parameters: row.single_parameters,
        exclusive_types: row.exclusive_types,
        discouraged_value: row.discouraged_value.as_deref().map(value_type),
        media: row.media.as_deref().map(text),
        example: row.example.as_deref().map(text),
        bookkeeping: row.bookkeeping,
        ..PropertyDescriptor::EMPTY
    })
}
