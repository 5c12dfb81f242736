//! Accounts with messengers and social networks.

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use crate::convert::marks::SCHEME;
use crate::dialect::item::{Item, SERVICE_TYPE, USERNAME, take};
use crate::dialect::table::Fact;
use crate::dialect::vocabulary::Terms;
use crate::scan::ascii;
use crate::value::{Uri, Value, ValueRef};

/// The scheme of RFC 3860, for an address whose service is not known.
const ANY_MESSENGER: &str = "im";

const NOT_IN_URI: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'%')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

pub(crate) fn uri(scheme: &str, account: &str) -> Uri {
    Uri::from_string_unchecked(format!("{scheme}:{}", utf8_percent_encode(account, NOT_IN_URI)))
}

/// A URI's scheme and all after its colon. Where a lenient reader made it of text, it has no scheme.
pub(crate) fn parts(uri: &Uri) -> (Option<&str>, &str) {
    let scheme = uri.scheme();
    (scheme, &uri.as_str()[scheme.map_or(0, |scheme| scheme.len() + 1)..])
}

/// The name of the account that a URI stands for.
pub(crate) fn name(uri: &Uri) -> String {
    let (_, rest) = parts(uri);
    let decoded = percent_decode_str(rest).decode_utf8().ok().filter(|text| !text.contains(char::is_control));
    decoded.map_or_else(|| rest.to_owned(), Into::into)
}

/// The scheme that `fact` gives to a service.
pub(crate) fn listed_scheme(fact: &Fact, service: &str) -> Option<&'static str> {
    fact.services.iter().find(|row| row.name == service && !row.scheme.is_empty()).map(|row| row.scheme)
}

/// The scheme of an account that was written without one.
pub(crate) fn usual_scheme(terms: &Terms, service: Option<&str>) -> &'static str {
    service.map_or(ANY_MESSENGER, |service| listed_scheme(terms.fact, service).unwrap_or(terms.fact.scheme))
}

/// The service that a scheme stands for by itself.
pub(crate) fn service_of(terms: &Terms, scheme: &str) -> Option<&'static str> {
    terms.fact.services.iter().find(|row| row.scheme.eq_ignore_ascii_case(scheme)).map(|row| row.name)
}

/// Gives an IMPP its standard scheme and its service. With `is_name`, the value is only the name of the account.
pub(crate) fn settle_messenger(item: &mut Item, terms: &Terms, is_name: bool) {
    let ValueRef::Uri(written) = item.property.value() else { return };
    let written = written.clone();
    let parameters = item.property.parameters_mut();
    let kept = take(parameters, SCHEME).filter(|scheme| Uri::is_valid_text(&format!("{scheme}:a")));
    // A program that must name a service was given the scheme.
    let service = take(parameters, SERVICE_TYPE).filter(|service| Some(service) != kept.as_ref());
    let usual = usual_scheme(terms, service.as_deref());
    let is_usual = |scheme: &str| {
        scheme.eq_ignore_ascii_case(terms.fact.scheme)
            || service.as_ref().is_some_and(|service| terms.is_scheme_of(scheme, service))
    };
    let value = match parts(&written) {
        // Some programs put the scheme into the name.
        (Some(scheme), _) if is_name && service.is_none() && service_of(terms, scheme).is_some() => {
            uri(scheme, parts(&written).1)
        }
        (scheme, _) if is_name || scheme.is_none() => {
            let (scheme, text) = (kept.as_deref().unwrap_or(usual), written.as_str());
            uri(scheme, ascii::strip_prefix(text, &format!("{scheme}:")).unwrap_or(text))
        }
        (Some(scheme), rest) if service.is_some() && is_usual(scheme) => Uri::as_written(&format!("{usual}:{rest}")),
        _ => written.clone(),
    };
    let service = service.as_deref().or_else(|| service_of(terms, value.scheme()?));
    parameters.replace(SERVICE_TYPE, service);
    item.set_value(Value::Uri(value));
}

/// Turns the stand-in URI of an account with a social network into its name.
pub(crate) fn settle_profile(item: &mut Item, terms: &Terms) {
    if let ValueRef::Uri(uri) = item.property.value()
        && uri.scheme().is_some_and(|scheme| scheme.eq_ignore_ascii_case(terms.fact.scheme))
        && item.service().is_some()
    {
        item.set_value(name(uri).into());
    }
    if let ValueRef::Text(account) = item.property.value()
        && item.parameters().first(USERNAME) == Some(account)
    {
        item.property.parameters_mut().replace(USERNAME, None);
    }
}
