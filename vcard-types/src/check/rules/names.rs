//! The spelling of names, and names that no table has.

use super::state::Validator;
use crate::base::finding::quoted;
use crate::check::fault::Place;
use crate::scan::ascii;
use crate::{Format, Rule, Version};

impl Validator<'_> {
    /// Whether `name` is made of what names are made of. `what` is "property", "parameter" or "group".
    #[inline]
    pub(in crate::check) fn is_well_formed(&mut self, what: &str, name: &str, place: &Place) -> bool {
        ascii::is_token(name) || self.is_allowed_by_version(what, name, place)
    }

    #[cold]
    fn is_allowed_by_version(&mut self, what: &str, name: &str, place: &Place) -> bool {
        // The words of 2.1 can have most punctuation.
        let is_word = |word: &str| {
            !word.is_empty() && word.bytes().all(|byte| matches!(byte, b' '..=b'~') && !b"[]=:.,".contains(&byte))
        };
        let is_allowed = self.version == Version::V2_1
            && match what {
                "group" => name.split('.').all(is_word),
                _ => ascii::strip_prefix(name, "X-").is_some_and(is_word),
            };
        if !is_allowed {
            let message = format!("expected letters, digits and hyphens, found the {what} name {}", quoted(name));
            let trimmed = Some(name.trim_ascii()).filter(|trimmed| ascii::is_token(trimmed)).map(str::to_owned);
            self.fault(Rule::INVALID_NAME, place.clone(), message).replace("remove the white space", trimmed);
        }
        is_allowed
    }

    /// The readers of xCard and jCard see to their own case.
    #[inline]
    pub(super) fn check_case(&mut self, name: &str, place: &Place) {
        if self.format == Format::Text(Version::V4) && name.bytes().any(|byte| byte.is_ascii_lowercase()) {
            let fault = self.fault(Rule::NAME_CASE, place.clone(), format!("expected {} in upper case", quoted(name)));
            fault.replace("write the name in upper case", Some(name.to_ascii_uppercase()));
        }
    }

    /// Judges a well-formed name that no table has.
    #[inline]
    pub(super) fn check_unlisted(
        &mut self,
        what: &str,
        name: &str,
        place: &Place,
        listed: impl Iterator<Item = &'static str>,
    ) {
        if name.len() <= 2 || !ascii::starts_with(name.as_bytes(), "X-") {
            self.check_unprefixed(what, name, place.clone(), &mut { listed });
        }
    }

    #[cold]
    fn check_unprefixed(
        &mut self,
        what: &str,
        name: &str,
        place: Place,
        listed: &mut dyn Iterator<Item = &'static str>,
    ) {
        if let Some(rest) = ascii::strip_prefix(name, "VND-") {
            let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
            if !rest.split_once('-').is_some_and(|(number, own)| is_number(number) && !own.is_empty()) {
                let message =
                    format!("expected VND-, an enterprise number, a hyphen and a name, found {}", quoted(name));
                self.fault(Rule::VENDOR_NAME, place, message).with_reference(Rule::VENDOR_NAME.reference());
            }
            return;
        }
        let message = format!("{} is not a registered {what}{}", quoted(name), suggestion(name, listed));
        self.fault(Rule::UNREGISTERED_NAME, place, message);
    }
}

/// "; did you mean …?" if one of `listed` is a slip of the hand away from `word`.
pub(super) fn suggestion(word: &str, listed: impl Iterator<Item = &'static str>) -> String {
    let most = (word.len() / 3).clamp(usize::from(word.len() > 2), 3);
    let distance = |other: &str| strsim::osa_distance(&word.to_ascii_uppercase(), &other.to_ascii_uppercase());
    listed
        .filter(|other| other.len().abs_diff(word.len()) <= most)
        .map(|other| (distance(other), other))
        .filter(|&(distance, _)| distance <= most)
        .min_by_key(|&(distance, _)| distance)
        .map_or_else(String::new, |(_, other)| format!("; did you mean {other}?"))
}

/// "3.0", or "2.1 and 3.0".
pub(super) fn listing(versions: &[Version]) -> String {
    versions.iter().map(|version| version.as_str()).collect::<Vec<_>>().join(" and ")
}
