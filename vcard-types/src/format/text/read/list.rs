//! SOGo's mailing lists, `BEGIN:VLIST`, as group cards.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::parameter::builder::Key;
use crate::property::{AnyProperty, Kind, KindValue, Member};
use crate::value::Uri;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'@').remove(b'.').remove(b'-').remove(b'_').remove(b'+');

/// Makes a group of the properties of a list. Each CARD line names a member's address and its card.
pub(super) fn as_group(properties: Vec<AnyProperty>) -> Vec<AnyProperty> {
    let member = |any: AnyProperty| {
        if any.name() != "CARD" {
            return any;
        }
        let (reference, mut member) = (any.value().printed(), None);
        for (scheme, text) in [("mailto:", any.parameters().values("EMAIL").next()), ("urn:uuid:", Some(&reference))] {
            let uri = text
                .filter(|text| !text.is_empty())
                .map(|text| format!("{scheme}{}", utf8_percent_encode(text, ESCAPED)));
            member = member.or(uri.and_then(|uri| uri.parse::<Uri>().ok()).map(Member::new));
        }
        let Some(mut member) = member else { return any };
        for (name, text) in [("X-FN", any.parameters().values("FN").next()), ("X-CARD", Some(&reference))] {
            member.parameters.replace(Key::Extension(name), text.filter(|text| !text.is_empty()));
        }
        member.into()
    };
    std::iter::once(Kind::new(KindValue::Group).into()).chain(properties.into_iter().map(member)).collect()
}
