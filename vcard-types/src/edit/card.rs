//! One card that keeps its bytes and is changed through typed properties.

use std::collections::HashMap;
use std::fmt;

use super::diff::{self, Change};
use super::lines::Splices;
use crate::base::unicode::Form;
use crate::card::assemble::Origin;
use crate::contact::support::WriteFields;
use crate::contact::update::updated;
use crate::format::codec::ReadOptions;
use crate::format::text::read::CardDecoder;
use crate::property::{AnyProperty, Property, Removable, Repeats};
use crate::raw::span::Frame;
use crate::vendor::labels::accompanies;
use crate::{Charset, Error, Limits, VCard, raw};

/// An owned copy of a [`raw::Card`]. A change rewrites only the lines of the property that changed,
/// in the card's own version, line ends and code page. Apple's label goes with the last property of its group.
#[derive(Clone)]
pub struct Card {
    bytes: Vec<u8>,
    frame: Frame,
    pub(super) charset: Option<Charset>,
}

/// A typed property, and the places among the card's lines that it was read from.
struct Sourced {
    property: AnyProperty,
    origin: Origin,
    lines: Vec<usize>,
}

impl From<raw::Card<'_>> for Card {
    fn from(card: raw::Card<'_>) -> Self {
        let has_code_page = card.frame.form == Form::Bytes && str::from_utf8(card.bytes).is_err();
        Self {
            bytes: card.bytes.to_vec(),
            frame: card.frame.clone(),
            charset: has_code_page.then(|| Charset::detect(card.bytes)),
        }
    }
}

impl Card {
    /// The card as it now stands.
    pub fn raw(&self) -> raw::Card<'_> {
        raw::Card { bytes: &self.bytes, frame: &self.frame }
    }

    /// The card as it now stands, decoded leniently.
    pub fn to_vcard(&self) -> Result<VCard, Error> {
        self.decode(&mut CardDecoder::default()).map(|properties| VCard { properties })
    }

    /// Adds a property that repeats, before the card's END.
    pub fn push(&mut self, property: impl Repeats) -> Result<(), Error> {
        self.change(|splices, _| {
            splices.replace(&[], None, Some(&property.into()));
            Ok(())
        })
    }

    /// Replaces every `P`, in the place of the first, or adds it. To keep its group and parameters,
    /// use [`edit`](Self::edit).
    pub fn set<P: Property>(&mut self, property: P) -> Result<(), Error> {
        self.change(|splices, all| {
            // A name that the reader derived has no line.
            let mut old = all.iter().filter(|found| found.property.is::<P>() && !found.lines.is_empty());
            let first = old.next();
            splices.replace(
                first.map_or(&[], |first| &first.lines),
                first.map(|first| &first.property),
                Some(&property.into()),
            );
            old.for_each(|found| splices.replace(&found.lines, Some(&found.property), None));
            Ok(())
        })
    }

    /// Calls `change` for every `P`, and rewrites those that it changed. If one is malformed, none is changed.
    pub fn edit<P: Property>(&mut self, mut change: impl FnMut(&mut P)) -> Result<(), Error> {
        self.rewrite(|mut property: P| {
            change(&mut property);
            Some(property)
        })
    }

    /// Reads the card as the contact type `C`, calls `change`, and rewrites the lines that differ.
    /// All that `C` does not hold stays, even if it has no `Rest`. After an error nothing has changed.
    ///
    /// ```
    /// use vcard_types::Contact;
    /// use vcard_types::edit::Document;
    /// use vcard_types::property::{FormattedName, Telephone};
    ///
    /// #[derive(Contact)]
    /// struct Client {
    ///     #[vcard(property = FormattedName)]
    ///     name: String,
    ///     #[vcard(property = Telephone, type = "work")]
    ///     desk: Option<String>,
    /// }
    ///
    /// let export = "BEGIN:VCARD\nVERSION:2.1\nFN:Ada Quill\nTEL;WORK;VOICE:100\nX-DESK:12\nEND:VCARD\n";
    /// let mut document = Document::read(export.as_bytes())?;
    /// for card in document.cards_mut() {
    ///     card.update(|client: &mut Client| client.desk = Some("199".into()))?;
    /// }
    /// assert_eq!(document.to_bytes(), export.replace("100", "199").as_bytes());
    /// # Ok::<(), vcard_types::Error>(())
    /// ```
    pub fn update<C: WriteFields>(&mut self, change: impl FnOnce(&mut C)) -> Result<(), Error> {
        let position = self.raw().position();
        self.change(|splices, all| {
            let (old, origins): (Vec<_>, Vec<_>) =
                all.iter().map(|found| (found.property.clone(), found.origin)).unzip();
            let new = updated(&old, &origins, change).map_err(|error| error.at(position))?;
            for change in diff::changes(&old, &new) {
                match change {
                    Change::Replace(place, new) => splices.replace(&all[place].lines, Some(&old[place]), Some(new)),
                    Change::Remove(place) => splices.replace(&all[place].lines, Some(&old[place]), None),
                    Change::Insert(next, new) => {
                        splices.insert(next.and_then(|next| all[next].lines.first().copied()), new)
                    }
                }
            }
            Ok(())
        })
    }

    /// Keeps each `P` for which `keep` says so. If one is malformed, none is removed.
    pub fn retain_of<P: Removable>(&mut self, mut keep: impl FnMut(&P) -> bool) -> Result<(), Error> {
        self.rewrite(|property: P| keep(&property).then_some(property))
    }

    /// Removes every `P`, well-formed or not, and tells how many there were.
    pub fn remove<P: Removable>(&mut self) -> Result<usize, Error> {
        let mut count = 0;
        self.change(|splices, all| {
            let unwanted = all.iter().filter(|found| found.property.is::<P>());
            for found in unwanted {
                splices.replace(&found.lines, Some(&found.property), None);
                count += 1;
            }
            Ok(())
        })?;
        Ok(count)
    }

    fn rewrite<P: Property>(&mut self, mut change: impl FnMut(P) -> Option<P>) -> Result<(), Error> {
        self.change(|splices, all| {
            for found in all.iter().filter(|found| found.property.is::<P>()) {
                let decode =
                    || found.property.clone().decode::<P>().map_err(|error| error.at(splices.position(&found.lines)));
                let (old, new): (AnyProperty, _) = (decode()?.into(), change(decode()?).map(Into::into));
                if new.as_ref() != Some(&old) {
                    splices.replace(&found.lines, Some(&old), new.as_ref());
                }
            }
            Ok(())
        })
    }

    fn decode(&self, decoder: &mut CardDecoder) -> Result<Vec<AnyProperty>, Error> {
        let options = ReadOptions { charset: self.charset, ..ReadOptions::default() };
        decoder.decode(self.raw(), str::from_utf8(&self.bytes).ok(), &options, None, &mut Vec::new())
    }

    fn change(&mut self, plan: impl FnOnce(&mut Splices<'_>, &[Sourced]) -> Result<(), Error>) -> Result<(), Error> {
        let mut decoder = CardDecoder::default();
        let properties = self.decode(&mut decoder)?;
        let places: HashMap<_, usize> = self.raw().lines().map(|line| Some(line.position())).zip(0..).collect();
        let mut guests: HashMap<_, Vec<usize>> = HashMap::new();
        for (host, guest) in &decoder.assembly.absorbed {
            guests.entry(host.position).or_default().extend(places.get(&guest.position));
        }
        let sourced = properties.iter().zip(&decoder.assembly.origins).map(|(property, origin)| {
            let own = places.get(&origin.position).copied();
            Sourced {
                property: property.clone(),
                origin: *origin,
                lines: own.into_iter().chain(guests.remove(&origin.position).unwrap_or_default()).collect(),
            }
        });
        let all: Vec<Sourced> = sourced.collect();
        let mut splices = Splices::new(self.raw(), decoder.version(), self.charset, &properties);
        plan(&mut splices, &all).map_err(|error| error.in_card(self.frame.number))?;
        let emptied = splices.emptied_groups();
        for found in all.iter().filter(|found| accompanies(&found.property, &emptied)) {
            if !splices.has_replaced(&found.lines) {
                splices.replace(&found.lines, Some(&found.property), None);
            }
        }
        let bytes = splices.apply();
        let unlimited = Limits::new().line_bytes(usize::MAX).card_bytes(usize::MAX).properties(usize::MAX);
        if let Some(card) = raw::Reader::new(&bytes[..]).limits(unlimited).next_card() {
            self.frame.spans = card?.frame.spans.clone();
        }
        self.bytes = bytes;
        Ok(())
    }
}

impl fmt::Debug for Card {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.raw().fmt(f)
    }
}
