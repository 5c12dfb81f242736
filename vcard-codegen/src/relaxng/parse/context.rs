//! The declarations at the top of a file, and what the rest of the parser looks up in them.

use std::cell::Cell;
use std::collections::HashMap;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{map, opt, value};
use nom::sequence::preceded;

use super::lexer::{Fault, Parsed, Token, identifier_or_keyword, literal, refuse, skip_space, symbol, token};
use crate::relaxng::error::quoted;
use crate::relaxng::name::XML_NAMESPACE;
use crate::relaxng::source::Location;
use crate::relaxng::syntax::XSD_LIBRARY;

const MAX_NESTING: usize = 64;

type Looked<'a, T> = Result<T, nom::Err<Fault<'a>>>;

pub(super) struct Context {
    file: usize,
    length: usize,
    inherited: String,
    /// By prefix, with the default namespace under the empty one. `None` is `inherit`.
    namespaces: HashMap<String, Option<String>>,
    libraries: HashMap<String, String>,
    nesting: Cell<usize>,
}

impl Context {
    pub(super) fn from_preamble<'a>(mut input: &'a str, file: usize, inherited: &str) -> Parsed<'a, Self> {
        let mut context = Self {
            file,
            length: input.len(),
            inherited: inherited.to_owned(),
            namespaces: HashMap::new(),
            libraries: HashMap::new(),
            nesting: Cell::new(0),
        };
        loop {
            (input, ()) = match token(input)? {
                (rest, Token::Keyword("namespace")) => context.declare_namespace(rest, false)?,
                (rest, Token::Keyword("default")) => context.declare_namespace(symbol("namespace")(rest)?.0, true)?,
                (rest, Token::Keyword("datatypes")) => context.declare_library(rest)?,
                _ => break,
            };
        }
        let xml = Some(XML_NAMESPACE.to_owned());
        context.namespaces.insert("xml".to_owned(), xml);
        let xsd = XSD_LIBRARY.to_owned();
        context.libraries.insert("xsd".to_owned(), xsd);
        Ok((input, context))
    }

    fn declare_namespace<'a>(&mut self, input: &'a str, is_default: bool) -> Parsed<'a, ()> {
        let (rest, prefix) = match is_default {
            true => opt(identifier_or_keyword).parse(input)?,
            false => map(identifier_or_keyword, Some).parse(input)?,
        };
        let uri = alt((value(None, symbol("inherit")), map(literal, Some)));
        let (rest, uri) = preceded(symbol("="), uri).parse(rest)?;
        if prefix == Some("xmlns") {
            return Err(refuse(input, "the prefix `xmlns` cannot be declared"));
        }
        if (prefix == Some("xml")) != (uri.as_deref() == Some(XML_NAMESPACE)) {
            let message = format!("the prefix `xml` and `{XML_NAMESPACE}` only go together");
            return Err(refuse(input, message));
        }
        for key in prefix.into_iter().chain(is_default.then_some("")) {
            let earlier = self.namespaces.insert(key.to_owned(), uri.clone());
            if earlier.is_some() {
                return Err(declared_twice(input, key));
            }
        }
        Ok((rest, ()))
    }

    fn declare_library<'a>(&mut self, input: &'a str) -> Parsed<'a, ()> {
        let (rest, (prefix, (), uri)) = (identifier_or_keyword, symbol("="), literal).parse(input)?;
        if prefix == "xsd" && uri != XSD_LIBRARY {
            let message = format!("the prefix `xsd` is reserved for `{XSD_LIBRARY}`");
            return Err(refuse(input, message));
        }
        if !uri.is_empty() && (!uri.contains(':') || uri.contains('#')) {
            let message = "a datatype library is named by an absolute URI without a fragment";
            return Err(refuse(input, message));
        }
        match self.libraries.insert(prefix.to_owned(), uri) {
            Some(_) => Err(declared_twice(input, prefix)),
            None => Ok((rest, ())),
        }
    }

    /// Where the next token of `input` is.
    pub(super) fn location(&self, input: &str) -> Location {
        Location { file: self.file, offset: self.length - skip_space(input).len() }
    }

    pub(super) fn default_namespace(&self) -> &str {
        let declared = self.namespaces.get("").and_then(Option::as_deref);
        declared.unwrap_or(&self.inherited)
    }

    /// The namespace that `prefix` is declared as, or `None` for `inherit`.
    pub(super) fn declared<'a>(&self, at: &'a str, prefix: &str) -> Looked<'a, Option<&str>> {
        let declared = self.namespaces.get(prefix).map(Option::as_deref);
        declared.ok_or_else(|| undeclared(at, "namespace", prefix))
    }

    pub(super) fn namespace<'a>(&self, at: &'a str, prefix: &str) -> Looked<'a, String> {
        let declared = self.declared(at, prefix)?;
        Ok(declared.unwrap_or(&self.inherited).to_owned())
    }

    pub(super) fn library<'a>(&self, at: &'a str, prefix: &str) -> Looked<'a, String> {
        let declared = self.libraries.get(prefix).cloned();
        declared.ok_or_else(|| undeclared(at, "datatypes", prefix))
    }

    /// Runs `inside` between two brackets. All recursion of the parser passes through here.
    pub(super) fn bracketed<'a, T>(
        &self,
        input: &'a str,
        [open, close]: [&'static str; 2],
        inside: impl FnOnce(&'a str) -> Parsed<'a, T>,
    ) -> Parsed<'a, T> {
        let (rest, ()) = symbol(open)(input)?;
        let outer = self.nesting.get();
        if outer == MAX_NESTING {
            let message = format!("brackets nest deeper than the limit of {MAX_NESTING}");
            return Err(refuse(input, message));
        }
        self.nesting.set(outer + 1);
        let parsed = inside(rest).and_then(|(rest, it)| Ok((symbol(close)(rest)?.0, it)));
        self.nesting.set(outer);
        parsed.map_err(|error| nom::Err::Failure(error.into()))
    }
}

fn declared_twice<'a>(at: &'a str, prefix: &str) -> nom::Err<Fault<'a>> {
    match prefix {
        "" => refuse(at, "the default namespace is declared twice"),
        _ => refuse(at, format!("the prefix {} is declared twice", quoted(prefix))),
    }
}

fn undeclared<'a>(at: &'a str, keyword: &str, prefix: &str) -> nom::Err<Fault<'a>> {
    let prefix = quoted(prefix);
    let message = format!("the prefix {prefix} has no `{keyword}` declaration");
    refuse(at, message)
}
