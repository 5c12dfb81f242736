//! The emptied lists of one card, for the next one to fill.

use super::form::{Card, Item, Kind, Parameter, Property};

/// Longer lists are freed, and so are any beyond this count, so that one large card pins no memory.
const LONGEST: usize = 64;
const MOST: usize = 128;

#[derive(Default)]
pub(crate) struct Spare {
    pub(crate) properties: Lists<Property>,
    pub(crate) parameters: Lists<Parameter>,
    pub(crate) items: Lists<Item>,
}

impl Spare {
    pub(crate) fn keep(&mut self, mut card: Card) {
        for property in &mut card.properties {
            property.parameters.iter_mut().for_each(|parameter| self.items.keep(&mut parameter.values));
            self.parameters.keep(&mut property.parameters);
            for value in &mut property.values {
                if let Kind::Array(items) = &mut value.kind {
                    self.items.keep(items);
                }
            }
            self.items.keep(&mut property.values);
        }
        self.properties.keep(&mut card.properties);
    }
}

pub(crate) struct Lists<T>(Vec<Vec<T>>);

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Lists<T> {
    /// An empty list.
    #[inline]
    pub(crate) fn take(&mut self) -> Vec<T> {
        self.0.pop().unwrap_or_default()
    }

    #[inline]
    fn keep(&mut self, list: &mut Vec<T>) {
        if (1..=LONGEST).contains(&list.capacity()) && self.0.len() < MOST {
            list.clear();
            self.0.push(std::mem::take(list));
        }
    }
}
