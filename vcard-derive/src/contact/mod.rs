//! `#[derive(Contact)]`.

mod expand;
mod parse;
mod rules;

use proc_macro2::TokenStream;
use syn::{DeriveInput, Result};

pub(crate) fn expand(input: &DeriveInput, root: &TokenStream) -> Result<TokenStream> {
    let contact = parse::Contact::parse(input)?;
    Ok(TokenStream::from_iter([expand::implementations(&contact, root), rules::checks(&contact, root)]))
}
