//! What may be a name, on the wire and in Rust.

/// The types and traits that generated code takes from the prelude.
pub const PRELUDE: [&str; 9] =
    ["AsRef", "Default", "From", "Into", "IntoIterator", "Iterator", "Option", "Sized", "Vec"];

/// Whether `name` is one or more letters, digits and hyphens.
pub fn is_token(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

/// Whether `name` is `X-…` or `VND-number-…`, in any case.
pub fn is_extension(name: &str) -> bool {
    let name = name.to_ascii_uppercase();
    let vendor_part = name.strip_prefix("VND-").and_then(|rest| rest.split_once('-'));
    match (name.strip_prefix("X-"), vendor_part) {
        (Some(rest), _) => is_token(rest),
        (_, Some((number, rest))) => number.parse::<u32>().is_ok_and(|number| number > 0) && is_token(rest),
        _ => false,
    }
}

/// `name` without its `X-` or `VND-number-`.
pub fn unprefixed(name: &str) -> &str {
    let after_number = name.strip_prefix("VND-").and_then(|rest| rest.split_once('-'));
    after_number.map(|(_, rest)| rest).or(name.strip_prefix("X-")).unwrap_or(name)
}

/// Whether `name` can be written as an identifier without `r#`.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && name != "gen"
        && syn::parse_str::<syn::Ident>(name).is_ok()
}

pub(crate) fn plural(noun: &str) -> String {
    match noun.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if noun.ends_with(['s', 'x']) => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
}
