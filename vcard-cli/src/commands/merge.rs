//! `vcard merge`.

use std::path::{Path, PathBuf};

use vcard_types::sync::{Keep, Merger};
use vcard_types::{Format, VCard};

use crate::book::{self, ReadFlags, WriteFlags};
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status, say};
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Each conflict is reported on standard error with both values.

Examples:
  vcard merge laptop.vcf phone.vcf -o book.vcf
  vcard merge --base last.vcf laptop.vcf phone.vcf -o last.vcf
  vcard merge --keep both --to 4.0 old.vcf exports/";

/// Synchronise two books
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Merge {
    /// The first book, a file or a folder
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The second book
    #[arg(value_name = "B")]
    second: PathBuf,
    /// The book that both come from. With it, deletions stay deleted and an edit on one side wins
    #[arg(long, value_name = "FILE")]
    base: Option<PathBuf>,
    /// What a conflict leaves in the result
    #[arg(long, value_name = "WHICH", default_value = "later")]
    keep: Policy,
    /// Leave each card one CLIENTPIDMAP. Safe only if every device gets the result
    #[arg(long)]
    simplify: bool,
    /// The format to write, in place of the first book's
    #[arg(long, value_name = "FORMAT", value_parser = book::format_parser())]
    to: Option<Format>,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum Policy {
    /// What the card with the later REV has
    Later,
    /// What A has
    First,
    /// What B has
    Second,
    /// Both, with an X- name for one of them if the property cannot repeat
    Both,
}

impl Merge {
    pub fn run(self) -> Outcome {
        let paths = [self.base.as_slice(), std::slice::from_ref(&self.first), std::slice::from_ref(&self.second)];
        if paths.iter().copied().flatten().filter(|&path| path == Path::new("-")).count() > 1 {
            return Err(Failure::new("only one book can come from standard input"));
        }
        let inputs = paths.map(|paths| if paths.is_empty() { Ok(Vec::new()) } else { Input::all(paths) });
        let inputs: Vec<Vec<Input>> = inputs.into_iter().collect::<Result<_, _>>()?;
        let all_inputs = inputs.concat();
        let mut warnings = Warnings::new(&all_inputs);

        let mut books: [Vec<VCard>; 3] = Default::default();
        let (mut formats, mut statuses) = ([None; 3], [Status::Success; 3]);
        for (side, inputs) in inputs.iter().enumerate() {
            statuses[side] = self.read.read(inputs, &mut warnings, |entry, _| {
                formats[side].get_or_insert(entry.format);
                books[side].push(entry.card);
                Ok(Status::Success)
            })?;
        }
        let mut status = statuses.into_iter().max().unwrap_or_default();
        if status == Status::InputFailed {
            return Ok(status);
        }
        let [base, first, second] = &books;
        let lacks_cards = statuses[1..].contains(&Status::CardFailed);
        let merged = self.merger().delete_cards(!lacks_cards).merge_books(Some(base), first, second);
        let mut writer = self.write.open(self.to.or(formats[1]).or(formats[2]).or(formats[0]).unwrap_or_default())?;
        for (index, card) in merged.result().iter().enumerate() {
            status = status.max(book::write(&mut writer, card, ("<merged>", index + 1), &mut warnings)?);
        }
        drop(warnings);
        if lacks_cards && self.base.is_some() {
            say("note: a card that could not be read would pass for deleted, so no card is deleted");
        }
        for uid in merged.repeated_uids() {
            say(format_args!("warning: one book has several cards with the UID {uid:?}; they are joined"));
        }
        merged.conflicts().iter().for_each(|conflict| say(format_args!("conflict: {conflict}")));
        book::finish(writer, &self.write, &all_inputs, status)
    }

    fn merger(&self) -> Merger {
        let merger = Merger::new().simplify(self.simplify);
        match self.keep {
            Policy::Later => merger,
            Policy::First => merger.keep(Keep::First),
            Policy::Second => merger.keep(Keep::Second),
            Policy::Both => merger.keep(Keep::Both),
        }
    }
}
