//! The compact syntax, from the text of one file to its syntax tree.

mod annotation;
mod context;
mod documentation;
mod grammar;
mod lexer;
mod name_class;

pub(super) use documentation::documentation;

use super::error::Error;
use super::source::Source;
use super::syntax::Expression;

/// Parses the file numbered `file`, in which `inherit` means the namespace `inherited`.
pub(super) fn parse(source: &Source, file: usize, inherited: &str) -> Result<Expression, Error> {
    let text = source.text.as_str();
    context::Context::from_preamble(text, file, inherited)
        .and_then(|(rest, context)| grammar::top_level(&context, rest))
        .map(|(_, expression)| expression)
        .map_err(|error| {
            let fault = lexer::Fault::from(error);
            source.error(text.len() - fault.at.len(), fault.message())
        })
}
