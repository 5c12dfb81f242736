//! Tokens. Each parser here skips the white space and comments before its token.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::{eof, map, not, opt, recognize, value};
use nom::error::{ErrorKind, ParseError};
use nom::multi::{many0_count, separated_list1};
use nom::sequence::{preceded, separated_pair, terminated};
use nom::{IResult, Parser};

use crate::relaxng::error::quoted;
use crate::relaxng::name::{is_name_character, is_name_start};
use crate::relaxng::source::NEWLINE;

const KEYWORDS: &[&str] = &[
    "attribute",
    "datatypes",
    "default",
    "div",
    "element",
    "empty",
    "external",
    "grammar",
    "include",
    "inherit",
    "list",
    "mixed",
    "namespace",
    "notAllowed",
    "parent",
    "start",
    "string",
    "text",
    "token",
];

pub(super) type Parsed<'a, T> = IResult<&'a str, T, Fault<'a>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Keyword(&'a str),
    Identifier(&'a str),
    /// `prefix:local`
    Prefixed(&'a str, &'a str),
    /// `prefix:*`
    AnyIn(&'a str),
    Literal(&'a str),
    /// A line that starts with `##`.
    Documentation,
    Symbol(&'a str),
    End,
}

#[derive(Debug)]
pub(super) struct Fault<'a> {
    /// The input from the fault onwards.
    pub(super) at: &'a str,
    problem: Problem,
}

#[derive(Debug)]
enum Problem {
    Expected(&'static str),
    ExpectedSymbol(&'static str),
    Other(String),
}

impl Fault<'_> {
    pub(super) fn message(&self) -> String {
        let expected = match &self.problem {
            Problem::Other(message) => return message.clone(),
            Problem::Expected(what) => (*what).to_owned(),
            Problem::ExpectedSymbol(symbol) => quoted(symbol),
        };
        let found = match token(self.at) {
            Ok((_, Token::End)) => "the end of the file".to_owned(),
            Ok((_, Token::Documentation)) => "a `##` documentation comment".to_owned(),
            Ok((_, Token::Keyword(word))) => format!("the keyword `{word}`"),
            Ok((rest, _)) => quoted(&self.at[..self.at.len() - rest.len()]),
            Err(_) => quoted(&self.at.chars().take(1).collect::<String>()),
        };
        format!("expected {expected}, found {found}")
    }
}

impl<'a> ParseError<&'a str> for Fault<'a> {
    fn from_error_kind(at: &'a str, _: ErrorKind) -> Self {
        let problem = Problem::Expected("a name, a literal or an operator");
        Self { at, problem }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

impl<'a> From<nom::Err<Fault<'a>>> for Fault<'a> {
    fn from(error: nom::Err<Fault<'a>>) -> Self {
        match error {
            nom::Err::Error(fault) | nom::Err::Failure(fault) => fault,
            nom::Err::Incomplete(_) => Self::from_error_kind("", ErrorKind::Eof),
        }
    }
}

fn mismatch(input: &str, problem: Problem) -> nom::Err<Fault<'_>> {
    let at = skip_space(input);
    nom::Err::Error(Fault { at, problem })
}

/// The next token is not `what`; another alternative may still match.
pub(super) fn expected<'a>(input: &'a str, what: &'static str) -> nom::Err<Fault<'a>> {
    mismatch(input, Problem::Expected(what))
}

/// Ends the parse with `message` at the next token.
pub(super) fn refuse(input: &str, message: impl Into<String>) -> nom::Err<Fault<'_>> {
    nom::Err::Failure(Fault { at: skip_space(input), problem: Problem::Other(message.into()) })
}

fn rest_of_line(input: &str) -> Parsed<'_, &str> {
    take_till(|c| matches!(c, NEWLINE | '\n')).parse(input)
}

pub(super) fn skip_space(input: &str) -> &str {
    let blank = take_while1(|c| matches!(c, ' ' | '\t' | '\n' | NEWLINE));
    let comment = preceded((char('#'), not(char('#'))), rest_of_line);
    many0_count(alt((blank, comment))).parse(input).map_or(input, |(rest, _)| rest)
}

fn name(input: &str) -> Parsed<'_, &str> {
    recognize((satisfy(is_name_start), take_while(is_name_character))).parse(input)
}

fn word(input: &str) -> Parsed<'_, Token<'_>> {
    alt((
        map(preceded(char('\\'), name), Token::Identifier),
        map(terminated(name, tag(":*")), Token::AnyIn),
        map(separated_pair(name, char(':'), name), |(prefix, local)| Token::Prefixed(prefix, local)),
        map(name, |word| match KEYWORDS.contains(&word) {
            true => Token::Keyword(word),
            false => Token::Identifier(word),
        }),
    ))
    .parse(input)
}

fn segment(input: &str) -> Parsed<'_, &str> {
    let (rest, quote) = alt((tag("\"\"\""), tag("'''"), tag("\""), tag("'"))).parse(input)?;
    let closed: Parsed<'_, &str> = terminated(take_until(quote), tag(quote)).parse(rest);
    closed
        .ok()
        .filter(|(_, body)| quote.len() == 3 || !body.contains(NEWLINE))
        .ok_or_else(|| refuse(input, format!("this literal has no closing `{quote}`")))
}

pub(super) fn token(input: &str) -> Parsed<'_, Token<'_>> {
    let single = recognize(one_of("={}()[],|&?*+-~"));
    alt((
        value(Token::End, eof),
        map(alt((tag("|="), tag("&="), tag(">>"), single)), Token::Symbol),
        map(segment, Token::Literal),
        value(Token::Documentation, (tag("##"), rest_of_line)),
        word,
    ))
    .parse(skip_space(input))
}

/// The next token, if `select` accepts it.
pub(super) fn select<'a, T>(
    input: &'a str,
    what: &'static str,
    select: impl Fn(Token<'a>) -> Option<T>,
) -> Parsed<'a, T> {
    let (rest, found) = opt(token).parse(input)?;
    let selected = found.and_then(select);
    Ok((rest, selected.ok_or_else(|| expected(input, what))?))
}

/// The operator, bracket or keyword that is spelt `text`.
pub(super) fn symbol<'a>(text: &'static str) -> impl Fn(&'a str) -> Parsed<'a, ()> {
    move |input| match opt(token).parse(input)? {
        (rest, Some(Token::Symbol(found) | Token::Keyword(found))) if found == text => Ok((rest, ())),
        _ => Err(mismatch(input, Problem::ExpectedSymbol(text))),
    }
}

pub(super) fn identifier(input: &str) -> Parsed<'_, &str> {
    select(input, "a name", |token| match token {
        Token::Identifier(name) => Some(name),
        _ => None,
    })
}

pub(super) fn identifier_or_keyword(input: &str) -> Parsed<'_, &str> {
    select(input, "a name", |token| match token {
        Token::Identifier(name) | Token::Keyword(name) => Some(name),
        _ => None,
    })
}

/// Quoted segments joined by `~`.
pub(super) fn literal(input: &str) -> Parsed<'_, String> {
    let part = |input| {
        select(input, "a quoted literal", |token| match token {
            Token::Literal(text) => Some(text),
            _ => None,
        })
    };
    let (rest, parts) = separated_list1(symbol("~"), part).parse(input)?;
    if let Ok((after, ())) = symbol("~")(rest) {
        return Err(nom::Err::Failure(expected(after, "a quoted literal").into()));
    }
    Ok((rest, parts.concat().replace(NEWLINE, "\n")))
}
