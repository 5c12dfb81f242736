//! Three devices edit one book and synchronise in pairs, in any order.

use proptest::collection::vec;
use proptest::prelude::*;
use vcard_tests::seeded;
use vcard_types::VCard;
use vcard_types::property::{AnyProperty, Email, Note, Revision};
use vcard_types::sync::{self, Merger};
use vcard_types::value::Timestamp;

use super::support::{book, card, content};

const PAIRS: [[usize; 2]; 3] = [[0, 1], [1, 2], [2, 0]];

#[derive(Debug, Clone)]
enum Step {
    Sync(usize),
    Edit { device: usize, card: usize, edit: Edit, value: u8 },
}

#[derive(Debug, Clone, Copy)]
enum Edit {
    AddNote,
    AddEmail,
    ChangeEmail,
    DeleteProperty,
    SetBirthday,
    AddLabelledNumber,
    AddCard,
    DeleteCard,
}

fn step() -> impl Strategy<Value = Step> {
    use Edit::*;
    let edits =
        vec![AddNote, AddEmail, ChangeEmail, DeleteProperty, SetBirthday, AddLabelledNumber, AddCard, DeleteCard];
    prop_oneof![
        1 => (0..3usize).prop_map(Step::Sync),
        2 => (0..3usize, 0..2usize, proptest::sample::select(edits), 0..4u8)
            .prop_map(|(device, card, edit, value)| Step::Edit { device, card, edit, value }),
    ]
}

struct World {
    books: [Vec<VCard>; 3],
    /// What each pair last agreed on.
    bases: [Vec<VCard>; 3],
    uses_bases: bool,
    stamps: bool,
    clock: i64,
    /// What no device ever edits or deletes, except with its card.
    notes: Vec<String>,
}

impl World {
    fn sync(&mut self, pair: usize) {
        let [first, second] = PAIRS[pair];
        let base = self.uses_bases.then_some(&self.bases[pair][..]);
        let merged = Merger::new().merge_books(base, &self.books[first], &self.books[second]).into_result();
        (self.books[first], self.books[second], self.bases[pair]) = (merged.clone(), merged.clone(), merged);
    }

    fn edit(&mut self, device: usize, place: usize, edit: Edit, value: u8) {
        self.clock += 1;
        let book = &mut self.books[device];
        let Some(old) = book.get(place).cloned() else { return };
        let with = |lines: String| old.clone().into_iter().chain(card(&lines).into_iter().skip(1)).collect::<VCard>();
        let mut new = old.clone();
        match edit {
            Edit::AddNote => {
                new.push(Note::new(self.clock.to_string()));
                self.notes.push(self.clock.to_string());
            }
            Edit::AddEmail => new.push(Email::new(format!("{value}@x.example"))),
            Edit::ChangeEmail => {
                new.all_mut::<Email>().take(1).for_each(|email| email.set_value(format!("{value}@y.example")));
            }
            Edit::DeleteProperty => {
                let doomed = old
                    .properties()
                    .iter()
                    .filter(|any| ["EMAIL", "TEL", "BDAY"].contains(&any.name()))
                    .nth(value.into());
                let goes = |any: &AnyProperty| {
                    doomed.is_some_and(|found| found == any || found.group().is_some() && found.group() == any.group())
                };
                new.retain(|any| !goes(any));
            }
            Edit::SetBirthday => new.set(card(&format!("BDAY:199{value}")).birthday().unwrap().clone()),
            Edit::AddLabelledNumber => {
                let group = (1..).map(|n| format!("item{n}")).find(|name| old.in_group(name).next().is_none()).unwrap();
                new = with(format!("{group}.TEL:55{value}|{group}.X-ABLABEL:{device}"));
            }
            Edit::AddCard => return book.push(card(&format!("UID:urn:x:new{}", self.clock))),
            Edit::DeleteCard => return drop(book.remove(place)),
        }
        new.set(Revision::new(Timestamp::from_unix_seconds(self.clock).unwrap()));
        if self.stamps {
            sync::stamp(&mut new, &format!("urn:x:device{device}").parse().unwrap(), Some(&old));
        }
        book[place] = new;
    }

    fn contents(&self) -> [Vec<Vec<String>>; 3] {
        self.books.each_ref().map(|book| {
            let mut cards: Vec<_> = book.iter().map(content).collect();
            cards.sort();
            cards
        })
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn three_devices_converge(steps in vec(step(), 0..30), last in 0..3usize, uses_bases: bool, stamps: bool) {
        let start = book(&["UID:urn:x:1|EMAIL:0@x.example", "FN:Bo|UID:urn:x:2|BDAY:1990"]);
        let copies = || std::array::from_fn(|_| start.clone());
        let mut world = World { books: copies(), bases: copies(), uses_bases, stamps, clock: 0, notes: Vec::new() };
        let deletes_cards = steps.iter().any(|step| matches!(step, Step::Edit { edit: Edit::DeleteCard, .. }));
        for step in steps {
            match step {
                Step::Sync(pair) => world.sync(pair),
                Step::Edit { device, card, edit, value } => world.edit(device, card, edit, value),
            }
        }
        // With a base for each pair, the last round goes through one device: in a ring, a deletion and
        // the edit that outlived it can follow each other for ever. Without bases a ring will do.
        let round: &[usize] = if uses_bases { &[0, 1, 0] } else { &[0, 1, 2, 0, 1, 2] };
        round.iter().for_each(|turn| world.sync((last + turn) % 3));
        let settled = world.contents();
        prop_assert_eq!(&settled[0], &settled[1]);
        prop_assert_eq!(&settled[1], &settled[2]);
        (0..3).for_each(|pair| world.sync(pair));
        prop_assert_eq!(world.contents(), settled);

        let mut notes: Vec<&str> = world.books[0].iter().flat_map(|card| card.all::<Note>()).map(Note::value).collect();
        notes.sort_by_key(|note| (note.len(), *note));
        prop_assert!(notes.windows(2).all(|pair| pair[0] != pair[1]));
        if !deletes_cards {
            prop_assert_eq!(notes, world.notes.iter().collect::<Vec<_>>());
        }
    }
}
