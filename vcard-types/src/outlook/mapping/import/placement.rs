//! Shares out the few slots of a contact among properties, by their TYPE.
//!
//! MS-OXVCARD puts a value into every slot that one of its TYPE values names. Here a value takes a
//! second slot only when all others have had their chance, so that a copy never costs a value.

use super::importer::types;
use crate::outlook::rules::Selector;
use crate::property::AnyProperty;

/// The rules that a property may go to, as indexes, best first.
pub struct Wish {
    pub rules: Vec<usize>,
    /// It names no rule, so these are the default ones.
    pub is_default: bool,
}

impl Wish {
    pub fn of(any: &AnyProperty, selectors: &[&Selector]) -> Self {
        let types = types(any);
        let those = |wanted: &dyn Fn(&Selector) -> bool| -> Vec<usize> {
            (0..selectors.len()).filter(|&rule| wanted(selectors[rule])).collect()
        };
        let named = those(&|selector| selector.fits(&types));
        let is_default = named.is_empty();
        Self { rules: if is_default { those(&|selector| selector.default) } else { named }, is_default }
    }
}

/// Gives the rules that each wish got. `store` is handed a wish and a rule, and tells whether there was room.
pub fn place(wishes: &[Wish], copies_defaults: bool, mut store: impl FnMut(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut granted = place_once(wishes, &mut store);
    for (index, wish) in wishes.iter().enumerate().filter(|(_, wish)| copies_defaults || !wish.is_default) {
        let first = granted[index].first().copied();
        granted[index].extend(wish.rules.iter().filter(|&&rule| Some(rule) != first && store(index, rule)));
    }
    granted
}

/// As [`place`], but no value takes a second slot.
pub fn place_once(wishes: &[Wish], mut store: impl FnMut(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut granted = vec![Vec::new(); wishes.len()];
    for (index, wish) in wishes.iter().enumerate().filter(|(_, wish)| !wish.is_default || wish.rules.len() == 1) {
        granted[index].extend(wish.rules.first().filter(|&&rule| store(index, rule)));
    }
    for (index, wish) in wishes.iter().enumerate() {
        if granted[index].is_empty() {
            granted[index].extend(wish.rules.iter().find(|&&rule| store(index, rule)));
        }
    }
    granted
}

/// Whether the slots that a property got stand for this TYPE value of it.
pub fn is_expressed(value: &str, granted: &[usize], selectors: &[&Selector]) -> bool {
    granted.iter().any(|&rule| selectors[rule].names(value))
}
