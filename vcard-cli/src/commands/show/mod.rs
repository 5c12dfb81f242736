//! `vcard show`.

mod sheet;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use vcard_types::property::{AnyProperty, Logo, Photo};
use vcard_types::value::ValueRef;

use super::split::Folder;
use crate::book::{Entry, ReadFlags};
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status};
use crate::output::Output;
use crate::report;
use crate::select::{CardFilter, PropertyFilter};
use crate::warnings::Warnings;
use sheet::Sheet;

const EXAMPLES: &str = "\
Examples:
  vcard show ada.vcf
  vcard show --where 'TEL~555 0101' book.vcf
  vcard show --only TEL,EMAIL exports/
  vcard show --where PHOTO --photos pictures/ book.vcf";

/// The subtypes of `image/` that a saved file is named by. A card cannot choose any other ending.
const ENDINGS: [&str; 9] = ["jpg", "png", "gif", "bmp", "tiff", "webp", "heic", "avif", "svg"];

/// Print whole cards as a person reads them
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Show {
    /// Files or folders, which become one book
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Save the photos and logos that the cards hold as new files in this folder
    #[arg(long, value_name = "DIR")]
    photos: Option<PathBuf>,
    #[command(flatten)]
    cards: CardFilter,
    #[command(flatten)]
    properties: PropertyFilter,
    #[command(flatten)]
    read: ReadFlags,
}

impl Show {
    pub fn run(self) -> Outcome {
        let inputs = Input::all(&self.files)?;
        let mut folder = self.photos.as_deref().map(Folder::create).transpose()?;
        let (mut warnings, mut output) = (Warnings::new(&inputs), Output::create(None)?);
        let (mut sheet, is_terminal) = (Sheet::new(report::wants_colour(None)), io::stdout().is_terminal());
        if is_terminal {
            warnings.hide_progress();
        }
        let is_live = is_terminal || inputs.iter().any(|input| input.size().is_none());
        let status = self.read.read(&inputs, &mut warnings, |entry, warnings| {
            if !self.cards.admits(entry.card) {
                return Ok(Status::Success);
            }
            self.properties.apply(entry.card);
            let (mut saved, mut status) = (Vec::new(), Status::Success);
            if let Some(folder) = &mut folder {
                for property in entry.card.properties() {
                    saved.push(save(property, &entry, folder, warnings, &mut status)?);
                }
            }
            let written = sheet.write(&mut output, entry.card, &saved);
            match written.and_then(|()| if is_live { output.flush() } else { Ok(()) }).map_err(Failure::from) {
                // The pictures are wanted whether or not anyone reads on.
                Err(Failure::ClosedPipe) if folder.is_some() => Ok(status),
                result => result.map(|()| status),
            }
        })?;
        output.commit().map(|()| status)
    }
}

/// Saves `property` if it holds a picture, and tells where. A link is never fetched.
fn save(
    property: &AnyProperty,
    entry: &Entry<'_>,
    folder: &mut Folder,
    warnings: &mut Warnings,
    status: &mut Status,
) -> Result<Option<PathBuf>, Failure> {
    let ValueRef::Uri(uri) = property.value() else { return Ok(None) };
    let Some(data) = uri.as_data().filter(|_| property.is::<Photo>() || property.is::<Logo>()) else { return Ok(None) };
    match data.bytes() {
        Ok(bytes) => folder.add(entry.card.formatted_name().value(), ending(data.media_type()), &bytes).map(Some),
        Err(error) => {
            let (input, number, name) = (entry.input, entry.number, property.name());
            warnings.report("error", || format!("error: {input}: card {number}: {name} cannot be saved: {error}"));
            *status = Status::CardFailed;
            Ok(None)
        }
    }
}

fn ending(media_type: &str) -> &'static str {
    let media_type = media_type.to_ascii_lowercase().replace("jpeg", "jpg");
    let subtype = media_type.strip_prefix("image/").and_then(|rest| rest.split(['+', ';']).next());
    ENDINGS.into_iter().find(|&ending| Some(ending) == subtype).unwrap_or("bin")
}
