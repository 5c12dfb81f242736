//! `vcard dedupe`.

use std::path::PathBuf;

use serde_json::{Value, json};
use vcard_types::sync::{Deduplicated, Deduplicator, Doubt, Evidence, Region};
use vcard_types::{Format, VCard};

use crate::account::AccountFlags;
use crate::book::{self, ReadFlags, WriteFlags};
use crate::held::Held;
use crate::input::Input;
use crate::outcome::Outcome;
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Cards are joined if they have the same UID, the same content, or compatible names together with an
e-mail address or a number in common. With a mobile number or a personal address in common, a name
may be missing, mistyped or a nickname. Each join is explained on standard error, and so is each
pair that is left for you to review.

Examples:
  vcard dedupe --dry-run book.vcf
  vcard dedupe --region GB book.vcf -o book.vcf
  vcard dedupe --format json --to 4.0 phone.vcf exports/ -o book.vcf";

/// Merge the duplicates within a book
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Dedupe {
    /// Files or folders, which become one book
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The country of the numbers that name none, such as US or DE
    #[arg(long, value_name = "CODE")]
    region: Option<Region>,
    /// The format to write, in place of the first card's
    #[arg(long, value_name = "FORMAT", value_parser = book::format_parser())]
    to: Option<Format>,
    #[command(flatten)]
    account: AccountFlags,
    #[command(flatten)]
    read: ReadFlags,
    #[command(flatten)]
    write: WriteFlags,
}

impl Dedupe {
    pub fn run(self) -> Outcome {
        let inputs = Input::all(&self.files)?;
        let mut warnings = Warnings::new(&inputs);
        let mut held = Held::new(&self.read);
        let book = held.read(&inputs, &mut warnings)?;
        let origins: Vec<Origin<'_>> = book.cards.iter().zip(book.places).map(Origin::new).collect();
        let result = self.region.into_iter().fold(Deduplicator::new(), Deduplicator::region).dedupe(book.cards);

        let mut draft = None;
        if !self.account.dry_run {
            let cards = result.cards().iter().zip(result.sources().map(<[usize]>::to_vec)).collect();
            draft = Some(held.write(cards, self.to, &self.write, "<deduplicated>", &mut warnings)?);
        }
        drop(warnings);
        self.account.tell(&self.write, lines(&result, &origins), || object(&result, &origins))?;
        draft.map_or(Ok(book.status), |draft| draft.finish(&self.write, &inputs, book.status))
    }
}

/// What names a card that was read.
struct Origin<'a> {
    name: String,
    uid: Option<String>,
    input: &'a Input,
    number: usize,
}

impl<'a> Origin<'a> {
    fn new((card, (input, number)): (&VCard, (&'a Input, usize))) -> Self {
        let uid = card.uid().map(|uid| uid.value().as_str().to_owned());
        Self { name: card.formatted_name().value().to_owned(), uid, input, number }
    }
}

fn lines(result: &Deduplicated, origins: &[Origin<'_>]) -> impl Iterator<Item = String> {
    let pair = |cards: [usize; 2], evidence: &Evidence| {
        let [earlier, later] = cards.map(|index| {
            let Origin { name, input, number, .. } = &origins[index];
            format!("{name:?} ({input}, card {number})")
        });
        format!("{earlier} and {later} have {evidence}")
    };
    let joins = result.joins().iter();
    let joins = joins.map(move |join| format!("join: {}", pair([join.earlier(), join.later()], join.evidence())));
    joins.chain(result.reviews().iter().map(move |review| {
        format!("review: {}, but {}", pair([review.earlier(), review.later()], review.evidence()), review.doubt())
    }))
}

fn object(result: &Deduplicated, origins: &[Origin<'_>]) -> Value {
    let pair = |cards: [usize; 2], evidence: &Evidence| {
        let cards = cards.map(|index| {
            let Origin { name, uid, input, number } = &origins[index];
            json!({ "name": name, "uid": uid, "file": input.to_string(), "number": number })
        });
        let (kind, value) = match evidence {
            Evidence::Uid => ("uid", None),
            Evidence::Content => ("content", None),
            Evidence::Email(address) => ("name-and-email", Some(address)),
            Evidence::Telephone(number) => ("name-and-telephone", Some(number)),
            Evidence::EmailAlone(address) => ("email", Some(address)),
            Evidence::TelephoneAlone(number) => ("telephone", Some(number)),
            Evidence::Name => ("name", None),
            _ => ("other", None),
        };
        json!({ "cards": cards, "evidence": kind, "value": value })
    };
    let joins = result.joins().iter().map(|join| pair([join.earlier(), join.later()], join.evidence()));
    let reviews = result.reviews().iter().map(|review| {
        let mut object = pair([review.earlier(), review.later()], review.evidence());
        object["doubt"] = json!(match review.doubt() {
            Doubt::Birthdays => "birthdays",
            Doubt::Mobiles => "mobiles",
            Doubt::Names => "names",
            Doubt::Ambiguous => "ambiguous",
            Doubt::SharedLine => "shared-line",
            Doubt::NoSharedLine => "no-shared-line",
            _ => "other",
        });
        object
    });
    json!({ "cards": result.cards().len(), "joins": joins.collect::<Value>(), "review": reviews.collect::<Value>() })
}
