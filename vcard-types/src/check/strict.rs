//! What strict reading asks of the checker.

use super::locate::Locator;
use super::settings::Settings;
use super::text::{TextJudge, outside};
use super::judge::Verdict;
use crate::codec::ReadOptions;
use crate::raw::Section;
use crate::{Charset, Error, Finding};

/// The first error that a check with these options finds in a card, or in text outside cards.
pub(crate) fn first_error_in_text(
    section: Section<'_>,
    options: &ReadOptions,
    file_charset: Option<Charset>,
) -> Result<Option<Finding>, Error> {
    let settings = Settings { limits: options.limits, charset: options.charset, ..Settings::default() };
    let mut text = TextJudge::new(&settings);
    text.file_charset = file_charset;
    let (Verdict { faults, .. }, bytes, position) = match section {
        Section::Card(card) => (text.card(card, None)?, card.bytes, card.position()),
        Section::Outside(stray) => {
            outside::check(&mut text.judge, stray.bytes, false);
            (text.judge.verdict(), stray.bytes, stray.position())
        }
    };
    let mut locator = Locator::new(position.line(), options.charset.or(file_charset));
    Ok(faults.into_iter().find(|fault| fault.is_error()).map(|fault| locator.diagnose(bytes, fault, None).finding))
}
