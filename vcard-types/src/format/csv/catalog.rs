//! The layouts in which the names of a header are looked up.

use std::sync::Arc;

use super::Options;
use super::layout::BUILT_IN;
use crate::format::flat::layout::{Column, Layout, name_key};

/// A longer text is no name of a column.
const LONGEST_NAME: usize = 200;

/// A column's name in the forms in which a layout may list it.
#[derive(Debug, Default)]
pub(super) struct Name {
    pub(super) key: String,
    /// With `#` for its number, and that number.
    numbered: Option<(String, usize)>,
    /// The key of what stands before a remark in brackets, and that of the remark.
    pub(super) remark: Option<(String, String)>,
}

impl Name {
    pub(super) fn of(text: &str) -> Self {
        if text.len() > LONGEST_NAME {
            return Self::default();
        }
        let key = name_key(text);
        let numbered = key.find(|c: char| c.is_ascii_digit()).and_then(|start| {
            let rest = key[start..].trim_start_matches(|c: char| c.is_ascii_digit());
            Some((format!("{}#{rest}", &key[..start]), key[start..key.len() - rest.len()].parse().ok()?))
        });
        let remark = text.split_once(['(', '[']).map(|(name, remark)| (name_key(name), name_key(remark)));
        Self { key, numbered, remark }
    }

    /// The columns of this name in `layout`, and the number in the name.
    pub(super) fn find<'a>(&self, layout: &'a Layout) -> Option<(&'a [usize], usize)> {
        let named = |key: &str| Some(layout.named(key)).filter(|places| !places.is_empty());
        if let Some(places) = named(&self.key) {
            return Some((places, 0));
        }
        if let Some((key, number)) = &self.numbered {
            return Some((named(key)?, *number));
        }
        // After the name of a date, a remark tells its format. Elsewhere it may change the meaning.
        let places = named(&self.remark.as_ref()?.0)?;
        layout.columns[places[0]].is_date.then_some((places, 0))
    }
}

pub(super) struct Catalog {
    pub(super) layouts: Vec<Arc<Layout>>,
    /// How many of the first layouts the user gave.
    pub(super) given: usize,
}

impl Catalog {
    pub(super) fn new(options: &Options) -> Self {
        let mut layouts = Vec::new();
        if !options.columns.is_empty() {
            layouts.push(Arc::new(Layout::new(String::new(), options.columns.clone())));
        }
        layouts.extend(options.layout.iter().map(|layout| layout.0.clone()));
        let given = layouts.len();
        layouts.extend(BUILT_IN.iter().map(|layout| layout.0.clone()));
        Self { layouts, given }
    }

    /// The first column of this name, and whether the user gave it.
    pub(super) fn column(&self, name: &Name) -> Option<(&Column, bool)> {
        let mut layouts = self.layouts.iter().enumerate();
        layouts.find_map(|(index, layout)| Some((&layout.columns[name.find(layout)?.0[0]], index < self.given)))
    }

    /// Whether the name ends with a known one, as `Patient Surname` does.
    pub(super) fn resembles(&self, name: &Name) -> bool {
        let mut endings = name.key.char_indices().map(|(at, _)| &name.key[at..]).filter(|ending| ending.len() >= 4);
        name.key.len() <= 40 && endings.any(|ending| self.layouts.iter().any(|layout| !layout.named(ending).is_empty()))
    }

    /// Moves the built-in layout that knows most of the names before the other built-in ones.
    pub(super) fn prefer_best(&mut self, names: &[Name]) {
        let built_in = &mut self.layouts[self.given..];
        let unknown = |index: &usize| names.iter().filter(|name| name.find(&built_in[*index]).is_none()).count();
        let best = (0..built_in.len()).min_by_key(unknown).unwrap_or(0);
        built_in[..=best].rotate_right(1);
    }
}
