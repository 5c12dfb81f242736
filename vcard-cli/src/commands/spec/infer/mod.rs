//! `vcard spec infer`: drafts a table from real cards.

mod draft;
mod survey;
mod value;

use std::path::{Path, PathBuf};

use vcard_types::Reader;

use crate::commands::check::rules::refusal;
use crate::input::Input;
use crate::outcome::{Failure, Status};
use crate::warnings::Warnings;
use survey::Survey;

/// The table for the cards of `paths`. A card that cannot be read is reported, and worsens `status`.
pub fn draft(paths: &[PathBuf], target: Option<&Path>, status: &mut Status) -> Result<String, Failure> {
    let inputs = Input::all(paths)?;
    let target = target.and_then(|path| path.canonicalize().ok());
    let is_target =
        |input: &&Input| target.is_some() && input.path().and_then(|path| path.canonicalize().ok()) == target;
    if let Some(input) = inputs.iter().find(is_target) {
        return Err(Failure::new(format_args!("{input}: the draft would replace a file that it is about")));
    }
    let (mut warnings, mut survey) = (Warnings::new(&inputs), Survey::default());
    for input in &inputs {
        let mut reader = Reader::new(warnings.watch(input.open()?));
        while let Some(card) = reader.next() {
            warnings.tick();
            match card {
                Ok(card) => survey.add(&card, reader.format(), reader.findings()),
                Err(error) => *status = refusal(input, &error, &mut warnings).max(*status),
            }
        }
    }
    if survey.cards == 0 {
        return Err(Failure::new("found no card to draft a table from"));
    }
    draft::table(&survey)
}
