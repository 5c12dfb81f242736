//! Patterns and grammars, which contain each other.

use nom::Parser;
use nom::combinator::{cut, opt};
use nom::multi::many0;
use nom::sequence::preceded;

use super::context::Context;
use super::lexer::{
    Parsed, Token, expected, identifier, identifier_or_keyword, literal, refuse, select, symbol, token,
};
use super::{annotation, name_class};
use crate::relaxng::syntax::{Component, Datatype, Definition, Expression, Facet, Kind, Link, Operator, XSD_LIBRARY};

const BRACES: [&str; 2] = ["{", "}"];

/// All that follows the declarations: one pattern, or the members of a grammar.
pub(super) fn top_level<'a>(context: &Context, input: &'a str) -> Parsed<'a, Expression> {
    let (start, ()) = annotation::leading(context, input)?;
    let (rest, first) = token(start)?;
    let is_pattern = !matches!(
        (first, token(rest)?.1),
        (Token::End | Token::Keyword("start" | "div" | "include"), _)
            | (_, Token::Symbol("=" | "|=" | "&="))
            | (Token::Identifier(_) | Token::Prefixed(..), Token::Symbol("["))
    );
    let (rest, body, next) = if is_pattern {
        let (rest, body) = pattern(context, input)?;
        (rest, body, "the end of the file")
    } else {
        let (rest, components) = components(context, input)?;
        let (kind, location) = (Kind::Grammar(components), context.location(input));
        (rest, Expression { kind, location }, "a definition")
    };
    select(rest, next, |it| (it == Token::End).then_some(())).map(|(rest, ())| (rest, body))
}

fn components<'a>(context: &Context, mut input: &'a str) -> Parsed<'a, Vec<Component>> {
    let mut found = Vec::new();
    loop {
        let (rest, first) = token(input)?;
        match first {
            Token::End | Token::Symbol("}") => return Ok((input, found)),
            Token::Identifier(_) | Token::Prefixed(..) if symbol("[")(rest).is_ok() => {
                (input, ()) = annotation::element(context, input)?;
                continue;
            }
            _ => (input, ()) = annotation::leading(context, input)?,
        }
        let (rest, more) = match token(input)? {
            (rest, Token::Keyword("div")) => braced_components(context, rest)?,
            (rest, Token::Keyword("include")) => include(context, rest)?,
            _ => definition(context, input)?,
        };
        found.extend(more);
        input = rest;
    }
}

fn braced_components<'a>(context: &Context, input: &'a str) -> Parsed<'a, Vec<Component>> {
    context.bracketed(input, BRACES, |input| components(context, input))
}

fn definition<'a>(context: &Context, input: &'a str) -> Parsed<'a, Vec<Component>> {
    let (rest, name) = select(input, "a definition", |token| match token {
        Token::Keyword("start") => Some(None),
        Token::Identifier(name) => Some(Some(name.to_owned())),
        _ => None,
    })?;
    let (rest, combine) = select(rest, "`=`, `|=` or `&=`", |token| match token {
        Token::Symbol("=") => Some(None),
        Token::Symbol("|=") => Some(Some(Operator::Choice)),
        Token::Symbol("&=") => Some(Some(Operator::Interleave)),
        _ => None,
    })?;
    let (rest, body) = pattern(context, rest)?;
    let definition = Definition { name, combine, body, location: context.location(input) };
    Ok((rest, vec![Component::Definition(definition)]))
}

fn include<'a>(context: &Context, input: &'a str) -> Parsed<'a, Vec<Component>> {
    let (start, link) = link(context, input)?;
    let (rest, body) = opt(|input| braced_components(context, input)).parse(start)?;
    let overrides = body.into_iter().flatten().map(|component| match component {
        Component::Definition(definition) => Ok(definition),
        Component::Include(..) => Err(refuse(start, "an `include` cannot hold another")),
    });
    let overrides = overrides.collect::<Result<_, _>>()?;
    Ok((rest, vec![Component::Include(link, overrides)]))
}

fn link<'a>(context: &Context, input: &'a str) -> Parsed<'a, Link> {
    let (start, uri) = literal(input)?;
    let prefix = cut(preceded(symbol("="), identifier_or_keyword));
    let (rest, prefix) = opt(preceded(symbol("inherit"), prefix)).parse(start)?;
    let link = Link {
        uri,
        namespace: match prefix {
            Some(prefix) => context.namespace(start, prefix)?,
            None => context.default_namespace().to_owned(),
        },
        location: context.location(input),
    };
    Ok((rest, link))
}

fn operator(input: &str) -> Parsed<'_, Operator> {
    select(input, "an operator", |token| match token {
        Token::Symbol("|") => Some(Operator::Choice),
        Token::Symbol(",") => Some(Operator::Group),
        Token::Symbol("&") => Some(Operator::Interleave),
        _ => None,
    })
}

fn pattern<'a>(context: &Context, input: &'a str) -> Parsed<'a, Expression> {
    let (rest, first) = primary(context, input)?;
    if symbol("-")(rest).is_ok() {
        return exception(context, rest, first);
    }
    let (mut rest, first) = repetition(context, rest, first)?;
    let (_, Some(joiner)) = opt(operator).parse(rest)? else {
        return Ok((rest, first));
    };
    let location = first.location;
    let mut members = vec![first];
    while let (after, Some(next)) = opt(operator).parse(rest)? {
        if next != joiner {
            let message = "`,`, `|` and `&` have no precedence: add parentheses to mix them";
            return Err(refuse(rest, message));
        }
        let (after, member) = primary(context, after)?;
        let (after, member) = repetition(context, after, member)?;
        members.push(member);
        rest = after;
    }
    let kind = Kind::Joined(joiner, members);
    Ok((rest, Expression { kind, location }))
}

/// The `- pattern` after a datatype.
fn exception<'a>(context: &Context, input: &'a str, data: Expression) -> Parsed<'a, Expression> {
    let Kind::Data(datatype, None) = data.kind else {
        return Err(refuse(input, "only a datatype can have an exception"));
    };
    let (rest, except) = preceded(symbol("-"), |input| primary(context, input)).parse(input)?;
    let (rest, ()) = annotation::following(context, rest)?;
    let kind = Kind::Data(datatype, Some(Box::new(except)));
    Ok((rest, Expression { kind, ..data }))
}

/// The `?`, `*` or `+` that may follow `inner`.
fn repetition<'a>(context: &Context, input: &'a str, inner: Expression) -> Parsed<'a, Expression> {
    let (input, ()) = annotation::following(context, input)?;
    let location = inner.location;
    let (rest, kind) = match token(input)? {
        (rest, Token::Symbol("?")) => (rest, Kind::Optional(Box::new(inner))),
        (rest, Token::Symbol("*")) => (rest, Kind::ZeroOrMore(Box::new(inner))),
        (rest, Token::Symbol("+")) => (rest, Kind::OneOrMore(Box::new(inner))),
        _ => return Ok((input, inner)),
    };
    let (rest, ()) = annotation::following(context, rest)?;
    Ok((rest, Expression { kind, location }))
}

fn primary<'a>(context: &Context, input: &'a str) -> Parsed<'a, Expression> {
    let (input, ()) = annotation::leading(context, input)?;
    let (rest, first) = token(input)?;
    let (rest, kind) = match first {
        Token::Symbol("(") => {
            return context.bracketed(input, ["(", ")"], |input| pattern(context, input));
        }
        Token::Keyword(word @ ("element" | "attribute" | "mixed" | "list")) => container(context, rest, word)?,
        Token::Keyword("grammar") => {
            let (rest, components) = braced_components(context, rest)?;
            (rest, Kind::Grammar(components))
        }
        _ => leaf(context, input)?,
    };
    let location = context.location(input);
    Ok((rest, Expression { kind, location }))
}

/// What follows a keyword that takes a pattern in braces.
fn container<'a>(context: &Context, input: &'a str, keyword: &str) -> Parsed<'a, Kind> {
    let (rest, names) = match keyword {
        "element" => name_class::of_element(context, input).map(|(rest, it)| (rest, Some(it)))?,
        "attribute" => name_class::of_attribute(context, input).map(|(rest, it)| (rest, Some(it)))?,
        _ => (input, None),
    };
    let (rest, content) = context.bracketed(rest, BRACES, |input| pattern(context, input))?;
    let content = Box::new(content);
    let kind = match (keyword, names) {
        ("element", Some(names)) => Kind::Element(names, content),
        (_, Some(names)) => Kind::Attribute(names, content),
        ("mixed", None) => Kind::Mixed(content),
        (_, None) => Kind::List(content),
    };
    Ok((rest, kind))
}

fn leaf<'a>(context: &Context, input: &'a str) -> Parsed<'a, Kind> {
    let (rest, first) = token(input)?;
    let datatype = |library, name: &str| Datatype { library, name: name.to_owned(), facets: Vec::new() };
    match first {
        Token::Keyword("empty") => Ok((rest, Kind::Empty)),
        Token::Keyword("notAllowed") => Ok((rest, Kind::NotAllowed)),
        Token::Keyword("text") => Ok((rest, Kind::Text)),
        Token::Identifier(name) => Ok((rest, Kind::Reference(name.to_owned()))),
        Token::Keyword("parent") => identifier(rest).map(|(rest, name)| (rest, Kind::ParentReference(name.to_owned()))),
        Token::Keyword("external") => link(context, rest).map(|(rest, link)| (rest, Kind::External(link))),
        Token::Literal(_) => typed(context, input, datatype(String::new(), "token")),
        Token::Keyword(name @ ("string" | "token")) => typed(context, rest, datatype(String::new(), name)),
        Token::Prefixed(prefix, name) => {
            let library = context.library(input, prefix)?;
            typed(context, rest, datatype(library, name))
        }
        _ => Err(expected(input, "a pattern")),
    }
}

/// The literal or the facets that may follow a datatype's name.
fn typed<'a>(context: &Context, input: &'a str, mut datatype: Datatype) -> Parsed<'a, Kind> {
    if let (rest, Some(mut value)) = opt(literal).parse(input)? {
        if datatype.library == XSD_LIBRARY && matches!(&*datatype.name, "QName" | "NOTATION") {
            value = match value.trim().split_once(':') {
                Some((prefix, local)) => {
                    format!("{{{}}}{local}", context.namespace(input, prefix)?)
                }
                None => format!("{{{}}}{}", context.default_namespace(), value.trim()),
            };
        }
        return Ok((rest, Kind::Value(datatype, value)));
    }
    let facets = |input| context.bracketed(input, BRACES, |it| many0(|it| facet(context, it)).parse(it));
    let (rest, facets) = opt(facets).parse(input)?;
    datatype.facets = facets.unwrap_or_default();
    Ok((rest, Kind::Data(datatype, None)))
}

fn facet<'a>(context: &Context, input: &'a str) -> Parsed<'a, Facet> {
    let (input, ()) = annotation::leading(context, input)?;
    let value = cut(preceded(symbol("="), literal));
    let (rest, (name, value)) = (identifier_or_keyword, value).parse(input)?;
    let facet = Facet { name: name.to_owned(), value, location: context.location(input) };
    Ok((rest, facet))
}
