//! Annotations. They mean nothing to validation, so they are checked and dropped.

use std::collections::HashSet;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, map, opt};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};

use super::context::Context;
use super::lexer::{Parsed, Token, literal, refuse, select, symbol};
use crate::relaxng::error::quoted;
use crate::relaxng::name::XMLNS_NAMESPACE;

const RELAX_NG: &str = "http://relaxng.org/ns/structure/1.0";

/// An annotation's outermost names must be foreign to RELAX NG; those within are free.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Outer,
    Nested,
}

/// The `##` comments and the `[…]` that may stand before a construct.
pub(super) fn leading<'a>(context: &Context, input: &'a str) -> Parsed<'a, ()> {
    let comment = |input| select(input, "`##`", |it| (it == Token::Documentation).then_some(()));
    let bracket = |input| {
        context.bracketed(input, ["[", "]"], |input| {
            let (rest, ()) = attributes(context, input, Level::Outer)?;
            many0_count(|input| element(context, input)).parse(rest)
        })
    };
    map((many0_count(comment), opt(bracket)), drop).parse(input)
}

/// Any number of `>> name […]`.
pub(super) fn following<'a>(context: &Context, input: &'a str) -> Parsed<'a, ()> {
    let one = preceded(symbol(">>"), cut(|input| element(context, input)));
    map(many0_count(one), drop).parse(input)
}

/// `name […]`
pub(super) fn element<'a>(context: &Context, input: &'a str) -> Parsed<'a, ()> {
    element_at(context, input, Level::Outer)
}

fn element_at<'a>(context: &Context, input: &'a str, level: Level) -> Parsed<'a, ()> {
    let (rest, _) = name(context, input, level)?;
    context.bracketed(rest, ["[", "]"], |input| {
        let (rest, ()) = attributes(context, input, Level::Nested)?;
        let child = |input| element_at(context, input, Level::Nested);
        map(many0_count(alt((map(literal, drop), child))), drop).parse(rest)
    })
}

fn attributes<'a>(context: &Context, mut input: &'a str, level: Level) -> Parsed<'a, ()> {
    let mut seen = HashSet::new();
    let mut start = opt(terminated(|input| name(context, input, level), symbol("=")));
    while let (rest, Some((namespace, local))) = start.parse(input)? {
        let problem = if namespace.is_empty() && level == Level::Outer {
            "needs a prefix that is bound to a namespace"
        } else if namespace.trim_end_matches('/') == XMLNS_NAMESPACE {
            "cannot be in the `xmlns` namespace"
        } else if !seen.insert((namespace, local)) {
            "is given twice"
        } else {
            (input, _) = literal(rest)?;
            continue;
        };
        let message = format!("the annotation attribute {} {problem}", quoted(local));
        return Err(refuse(input, message));
    }
    Ok((input, ()))
}

fn name<'a, 'c>(context: &'c Context, input: &'a str, level: Level) -> Parsed<'a, (&'c str, &'a str)> {
    let (rest, (prefix, local)) = select(input, "an annotation's name", |token| match token {
        Token::Identifier(local) | Token::Keyword(local) => Some((None, local)),
        Token::Prefixed(prefix, local) => Some((Some(prefix), local)),
        _ => None,
    })?;
    match prefix.map_or(Ok(Some("")), |prefix| context.declared(input, prefix))? {
        None => Err(refuse(input, "an annotation cannot inherit its namespace")),
        Some(RELAX_NG) if level == Level::Outer => {
            Err(refuse(input, "an annotation cannot be in the RELAX NG namespace"))
        }
        Some(namespace) => Ok((rest, (namespace, local))),
    }
}
