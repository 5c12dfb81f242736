//! The `##` comments of a file, by what they stand before.

use std::collections::HashMap;

use super::lexer::{Token, skip_space, token};

/// Each comment as one line, by the offset of the pattern that it describes. A comment on a
/// definition describes the element that it defines. `text` has been parsed without a fault.
pub(in crate::relaxng) fn documentation(text: &str) -> HashMap<usize, String> {
    let (mut found, mut pending) = (HashMap::new(), Vec::new());
    let (mut input, mut brackets, mut is_defined) = (skip_space(text), 0usize, false);
    while let Ok((rest, next)) = token(input) {
        match next {
            Token::End => break,
            Token::Symbol("[") => brackets += 1,
            Token::Symbol("]") => brackets = brackets.saturating_sub(1),
            _ if brackets > 0 => {}
            Token::Documentation => {
                pending.extend(input[..input.len() - rest.len()].trim_start_matches('#').split_whitespace());
                is_defined = false;
            }
            Token::Symbol("(" | "=" | "|=" | "&=") => {}
            _ if matches!(token(rest), Ok((_, Token::Symbol("=" | "|=" | "&=")))) => is_defined = true,
            _ => {
                if !pending.is_empty() && (!is_defined || next == Token::Keyword("element")) {
                    found.insert(text.len() - input.len(), pending.join(" "));
                }
                pending.clear();
            }
        }
        input = skip_space(rest);
    }
    found
}
