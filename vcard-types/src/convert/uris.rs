//! `tel:` and `geo:` URIs, which the older versions hold as a number and as two floats.

use std::borrow::Cow;

use super::marks::{SCHEME, URI_PARAMETERS};
use super::older::Marks;
use crate::Version;
use crate::parameter::Parameters;
use crate::scan::ascii;
use crate::value::Uri;
use crate::value::scalar::Scalar;

/// A URI as a number is written for people.
pub(super) fn dialled<'a>(uri: &Uri) -> Option<(String, Marks<'a>)> {
    let Some(tel) = uri.as_tel() else {
        return Some((uri.to_string(), vec![(SCHEME, uri.scheme()?.to_owned().into())]));
    };
    let mut marks = vec![(SCHEME, Cow::Borrowed("tel"))];
    let parameters = &uri.as_str()["tel:".len() + tel.number().len()..];
    if !parameters.is_empty() && parameters.strip_prefix(";ext=") != Some(tel.extension().unwrap_or(";")) {
        marks.push((URI_PARAMETERS, parameters.to_owned().into()));
    }
    let extension = tel.extension().map(|extension| format!(" x{extension}"));
    Some(([tel.number(), extension.as_deref().unwrap_or_default()].concat(), marks))
}

/// The URI that a number was before it was written for an older version.
pub(crate) fn telephone_uri(number: &str, parameters: &mut Parameters) -> Option<Uri> {
    let uri: Uri = match (parameters.first(SCHEME)?, parameters.first(URI_PARAMETERS)) {
        ("tel", None) => format!("tel:{}", number.replacen(" x", ";ext=", 1)).parse().ok()?,
        ("tel", Some(rest)) => {
            let (own, extension) = number.split_once(" x").map_or((number, None), |(own, digits)| (own, Some(digits)));
            let uri: Uri = format!("tel:{own}{rest}").parse().ok()?;
            // Someone may have changed the extension since.
            (uri.as_tel()?.extension() == extension).then_some(uri)?
        }
        (scheme, _) => number.parse().ok().filter(|uri: &Uri| uri.scheme() == Some(scheme))?,
    };
    parameters.rebuild(|key, _| key != SCHEME && key != URI_PARAMETERS, |_| {});
    Some(uri)
}

/// The latitude and longitude of a place on the globe. Its altitude and uncertainty go into a parameter.
pub(super) fn coordinates(uri: &Uri, version: Version) -> Option<(String, Marks<'_>)> {
    uri.as_geo()?;
    let (latitude, rest) = ascii::strip_prefix(uri.as_str(), "geo:")?.split_once(',')?;
    let (longitude, rest) = rest.split_at(rest.find([',', ';']).unwrap_or(rest.len()));
    let marks = if rest.is_empty() { Marks::new() } else { vec![(URI_PARAMETERS, rest.into())] };
    Some(([latitude, longitude].join(if version == Version::V2_1 { "," } else { ";" }), marks))
}

/// Two floats as a `geo:` URI, with their digits as they are. The flag tells that they had no decimal commas.
pub(crate) fn geo_uri(text: &str, parameters: &mut Parameters) -> Option<(Uri, bool)> {
    let (latitude, longitude) = text.split_once(';').or_else(|| text.split_once(','))?;
    let digits = |part: &str| {
        let part =
            part.trim_ascii().trim_end_matches('\\').trim_start_matches('+').replace("\\,", ".").replace(',', ".");
        f64::from_text(&part).ok().map(|_| part)
    };
    let pair = format!("geo:{},{}", digits(latitude)?, digits(longitude)?);
    let whole = parameters.first(URI_PARAMETERS).filter(|rest| rest.starts_with([',', ';']));
    let whole: Option<Uri> = whole.and_then(|rest| format!("{pair}{rest}").parse().ok());
    if whole.is_some() {
        parameters.replace(URI_PARAMETERS, None);
    }
    Some((whole.or_else(|| pair.parse().ok())?, !latitude.contains(',') && !longitude.contains(',')))
}
