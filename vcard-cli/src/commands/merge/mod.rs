//! `vcard merge`.

mod summary;

use std::path::{Path, PathBuf};

use vcard_types::dialect::Dialect;
use vcard_types::sync::{Keep, Merged, Merger};
use vcard_types::{Format, VCard};

use self::summary::Summary;
use crate::account::AccountFlags;
use crate::book::{self, ReadFlags, WriteFlags};
use crate::held::{Book, Held};
use crate::input::Input;
use crate::outcome::{Failure, Outcome, Status, say};
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Each deleted card and each conflict is reported on standard error. A card that did not change keeps
its bytes. A book that ends inside a card is refused.

Examples:
  vcard merge laptop.vcf phone.vcf -o book.vcf
  vcard merge --base last.vcf laptop.vcf phone.vcf -o last.vcf
  vcard merge --dry-run --base last.vcf laptop.vcf phone.vcf --second-from android
  vcard merge --keep both --to 4.0 old.vcf exports/";

/// So many cards may always be deleted, even if they are most of the book.
const FEW_CARDS: usize = 10;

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
    /// The program that A went through, such as android. What it cannot store was not deleted
    #[arg(long, value_name = "PROGRAM", value_parser = crate::dialect::program)]
    first_from: Option<Dialect>,
    /// The program that B went through
    #[arg(long, value_name = "PROGRAM", value_parser = crate::dialect::program)]
    second_from: Option<Dialect>,
    /// What a conflict leaves in the result
    #[arg(long, value_name = "WHICH", default_value = "later")]
    keep: Policy,
    /// Go on although a book is empty, or more than half of the cards and more than ten would go
    #[arg(long)]
    allow_mass_deletion: bool,
    /// Leave each card one CLIENTPIDMAP. Safe only if every device gets the result
    #[arg(long)]
    simplify: bool,
    /// The format to write, in place of the first book's
    #[arg(long, value_name = "FORMAT", value_parser = book::format_parser())]
    to: Option<Format>,
    #[command(flatten)]
    account: AccountFlags,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
    #[command(flatten)]
    layout: crate::tables::LayoutFlag,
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
    pub fn run(mut self) -> Outcome {
        self.write.layout.program = self.layout.program.take();
        let paths = [std::slice::from_ref(&self.first), std::slice::from_ref(&self.second), self.base.as_slice()];
        if paths.iter().copied().flatten().filter(|&path| path == Path::new("-")).count() > 1 {
            return Err(Failure::new("only one book can come from standard input"));
        }
        let inputs = paths.map(|paths| if paths.is_empty() { Ok(Vec::new()) } else { Input::all(paths) });
        let inputs: Vec<Vec<Input>> = inputs.into_iter().collect::<Result<_, _>>()?;
        let all_inputs = inputs.concat();
        let mut warnings = Warnings::new(&all_inputs);

        let mut held = Held::new(&self.read);
        let first = held.read(&inputs[0], &mut warnings)?;
        let second = held.read(&inputs[1], &mut warnings)?;
        let base = held.read(&inputs[2], &mut warnings)?;
        if let Some(input) = first.cut_off.or(second.cut_off).or(base.cut_off) {
            return Err(Failure::new(format_args!(
                "{input} ends inside a card, as if it had been cut off; nothing is merged, because what is missing \
                 would pass for deleted"
            )));
        }
        if let Some(input) = first.unclosed_unlike(&base).or(second.unclosed_unlike(&base)) {
            return Err(Failure::new(format_args!(
                "{input} lacks the blank line that ends the base, as if it had been cut off inside a card; nothing \
                 is merged. If it is complete, add that line"
            )));
        }
        let status = first.status.max(second.status).max(base.status);
        if status == Status::InputFailed {
            return Ok(status);
        }

        let lacks_cards = first.status.max(second.status) == Status::CardFailed;
        let merger = self.merger().delete_cards(!lacks_cards);
        let merged = merger.merge_books(Some(&base.cards), &first.cards, &second.cards);
        let refusal = self.refuse_mass_deletion(&base, [&first, &second], &merged);
        let summary = Summary { merger: &merger, merged: &merged, first: &first.cards };
        if self.account.dry_run {
            drop(warnings);
            self.account.tell(&self.write, summary.changes().chain(summary.notices()), || summary.json())?;
            return refusal.map(|()| status);
        }
        refusal?;

        let sources = merged.origins().iter().map(|origin| {
            origin.first().into_iter().chain(origin.second().map(|place| first.cards.len() + place)).collect()
        });
        let cards = merged.result().iter().zip(sources).collect();
        let draft = held.write(cards, self.to, &self.write, "<merged>", &mut warnings)?;
        drop(warnings);
        if lacks_cards && self.base.is_some() {
            say("note: a card that could not be read would pass for deleted, so no card is deleted");
        }
        if self.account.is_json() && self.write.output.is_some() {
            summary.deletions().for_each(say);
        }
        self.account.tell(&self.write, summary.notices(), || summary.json())?;
        draft.finish(&self.write, &all_inputs, status)
    }

    /// A failed export or download is far more common than the wish to delete everyone.
    fn refuse_mass_deletion(
        &self,
        base: &Book<'_>,
        sides: [&Book<'_>; 2],
        merged: &Merged<Vec<VCard>>,
    ) -> Result<(), Failure> {
        let (total, deleted) = (base.cards.len(), merged.deleted().len());
        if self.allow_mass_deletion || total == 0 {
            return Ok(());
        }
        let is_empty = |side: &Book<'_>| side.cards.is_empty() && side.status == Status::Success;
        let cause = match sides.into_iter().zip([&self.first, &self.second]).find(|(side, _)| is_empty(side)) {
            Some((_, path)) => format!("{} is empty, but the base is not", Input::named(path)),
            None if deleted > FEW_CARDS && deleted > total / 2 => {
                format!("{deleted} of the {total} cards of the base would be deleted")
            }
            None => return Ok(()),
        };
        Err(Failure::new(format_args!(
            "{cause}; nothing is written. If that is meant, go on with --allow-mass-deletion"
        )))
    }

    fn merger(&self) -> Merger {
        let merger = Merger::new().simplify(self.simplify);
        let merger = self.first_from.into_iter().fold(merger, Merger::first_from);
        let merger = self.second_from.into_iter().fold(merger, Merger::second_from);
        match self.keep {
            Policy::Later => merger,
            Policy::First => merger.keep(Keep::First),
            Policy::Second => merger.keep(Keep::Second),
            Policy::Both => merger.keep(Keep::Both),
        }
    }
}
