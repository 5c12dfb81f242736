//! The names after `element` and `attribute`.

use nom::Parser;
use nom::combinator::{cut, opt};
use nom::multi::many0;
use nom::sequence::preceded;

use super::annotation;
use super::context::Context;
use super::lexer::{Parsed, Token, expected, refuse, symbol, token};
use crate::relaxng::name::{Name, NameClass, XMLNS_NAMESPACE};

pub(super) fn of_element<'a>(context: &Context, input: &'a str) -> Parsed<'a, NameClass> {
    class(context, input, context.default_namespace())
}

pub(super) fn of_attribute<'a>(context: &Context, input: &'a str) -> Parsed<'a, NameClass> {
    let (rest, class) = class(context, input, "")?;
    let is_declaration = |class: &&NameClass| match class {
        NameClass::Name(Name { namespace, local }) => {
            namespace == XMLNS_NAMESPACE || (namespace.is_empty() && local == "xmlns")
        }
        NameClass::Wildcard { namespace, .. } => namespace.as_deref() == Some(XMLNS_NAMESPACE),
        NameClass::Choice(_) => false,
    };
    if class.descendants().iter().any(is_declaration) {
        return Err(refuse(input, "a namespace declaration is not an attribute"));
    }
    Ok((rest, class))
}

/// `unprefixed` is the namespace of names without a prefix.
fn class<'a>(context: &Context, input: &'a str, unprefixed: &str) -> Parsed<'a, NameClass> {
    let (start, ()) = annotation::leading(context, input)?;
    let is_bare = symbol("(")(start).is_err();
    let (rest, first) = simple(context, input, unprefixed)?;
    if let (true, NameClass::Wildcard { namespace, .. }) = (is_bare, &first)
        && let (rest, Some(())) = opt(symbol("-")).parse(rest)?
    {
        return exception(context, rest, unprefixed, namespace.clone());
    }
    let (rest, ()) = annotation::following(context, rest)?;
    let alternative = |input| {
        let (rest, class) = simple(context, input, unprefixed)?;
        Ok((annotation::following(context, rest)?.0, class))
    };
    let (rest, mut classes) = many0(preceded(symbol("|"), cut(alternative))).parse(rest)?;
    if classes.is_empty() {
        return Ok((rest, first));
    }
    classes.insert(0, first);
    Ok((rest, NameClass::Choice(classes)))
}

fn exception<'a>(
    context: &Context,
    input: &'a str,
    unprefixed: &str,
    namespace: Option<String>,
) -> Parsed<'a, NameClass> {
    let (rest, except) = simple(context, input, unprefixed)?;
    let is_as_wide = |class: &&NameClass| match class {
        NameClass::Wildcard { namespace: inner, .. } => inner.is_none() || namespace.is_some(),
        _ => false,
    };
    if except.descendants().iter().any(is_as_wide) {
        let message = "an exception must be narrower than the wildcard before it";
        return Err(refuse(input, message));
    }
    let (rest, ()) = annotation::following(context, rest)?;
    let except = Some(Box::new(except));
    Ok((rest, NameClass::Wildcard { namespace, except }))
}

fn simple<'a>(context: &Context, input: &'a str, unprefixed: &str) -> Parsed<'a, NameClass> {
    let (input, ()) = annotation::leading(context, input)?;
    let name = |namespace, local: &str| {
        let local = local.to_owned();
        NameClass::Name(Name { namespace, local })
    };
    let wildcard = |namespace| NameClass::Wildcard { namespace, except: None };
    let (rest, found) = token(input)?;
    let found = match found {
        Token::Identifier(local) | Token::Keyword(local) => name(unprefixed.to_owned(), local),
        Token::Prefixed(prefix, local) => name(context.namespace(input, prefix)?, local),
        Token::AnyIn(prefix) => wildcard(Some(context.namespace(input, prefix)?)),
        Token::Symbol("*") => wildcard(None),
        Token::Symbol("(") => {
            return context.bracketed(input, ["(", ")"], |it| class(context, it, unprefixed));
        }
        _ => return Err(expected(input, "a name or a wildcard")),
    };
    Ok((rest, found))
}
