//! The pattern of a profile's field, which the generator has compiled.
#![allow(missing_docs)]

/// A deterministic automaton over classes of characters. State 0 refuses everything, and state 1 is
/// the start.
#[derive(Debug, Clone, Copy)]
pub struct Pattern {
    /// The class of each ASCII character.
    pub ascii: &'static [u16],
    /// The first character of each range, ascending from 0, with the range's class.
    pub ranges: &'static [(u32, u16)],
    pub classes: usize,
    /// A row for each state, with the next state for each class.
    pub next: &'static [u16],
    pub accepts: &'static [bool],
}

impl Pattern {
    /// Whether the whole of `text` matches. It takes one step for each character.
    pub(crate) fn matches(&self, text: &str) -> bool {
        let mut state = 1;
        for c in text.chars() {
            let class = match self.ascii.get(c as usize) {
                Some(&class) => class,
                None => self.ranges[self.ranges.partition_point(|&(first, _)| first <= c.into()) - 1].1,
            };
            state = usize::from(self.next[state * self.classes + usize::from(class)]);
            if state == 0 {
                return false;
            }
        }
        self.accepts[state]
    }
}
