//! Items by key, in a form that stays fast when it outgrows the processor's cache.

use std::hash::{BuildHasher, RandomState};

use hashbrown::hash_table::{Entry, HashTable};

use super::digest::Digest;

const END: u32 = u32::MAX;

/// One linked list for each key. A list goes by the place of its first entry.
pub(super) struct Chains {
    entries: Vec<(Digest, usize)>,
    hasher: RandomState,
    firsts: HashTable<u32>,
    next: Vec<u32>,
    /// Where each list starts now.
    heads: Vec<u32>,
}

impl Chains {
    pub(super) fn new(entries: Vec<(Digest, usize)>) -> Self {
        let (hasher, places) = (RandomState::new(), 0..u32::try_from(entries.len()).unwrap_or(END));
        let (mut firsts, mut next) = (HashTable::with_capacity(entries.len()), vec![END; entries.len()]);
        let hashes = hashes(&hasher, &entries);
        for place in places.clone().rev() {
            let (key, hash) = (entries[place as usize].0, |&place: &u32| hashes[place as usize]);
            match firsts.entry(hash(&place), |&first| entries[first as usize].0 == key, hash) {
                Entry::Occupied(first) => next[place as usize] = std::mem::replace(first.into_mut(), place),
                Entry::Vacant(free) => drop(free.insert(place)),
            }
        }
        Self { entries, hasher, firsts, next, heads: places.collect() }
    }

    /// The list of each key.
    pub(super) fn find_all(&self, keyed: &[(Digest, usize)]) -> Vec<Option<u32>> {
        let find = |(hash, &(key, _))| self.firsts.find(hash, |&first| self.entries[first as usize].0 == key).copied();
        hashes(&self.hasher, keyed).into_iter().zip(keyed).map(find).collect()
    }

    /// The items of a list. Those at its start that are taken leave it for good.
    pub(super) fn items(&mut self, list: u32, is_taken: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
        let head = &mut self.heads[list as usize];
        while *head != END && is_taken(self.entries[*head as usize].1) {
            *head = self.next[*head as usize];
        }
        let places = std::iter::successors(Some(*head), |&place| self.next.get(place as usize).copied());
        places.map_while(|place| Some(self.entries.get(place as usize)?.1))
    }
}

/// With all hashes at hand, the processor can wait for many places of the table at once.
fn hashes(hasher: &RandomState, keyed: &[(Digest, usize)]) -> Vec<u64> {
    keyed.iter().map(|(key, _)| hasher.hash_one(key)).collect()
}
