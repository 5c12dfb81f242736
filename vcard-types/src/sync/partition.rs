//! Disjoint sets of indices.

/// Each set goes by its lowest index.
pub(super) struct Partition {
    parents: Vec<usize>,
}

impl Partition {
    pub(super) fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    pub(super) fn root(&mut self, mut index: usize) -> usize {
        while self.parents[index] != index {
            self.parents[index] = self.parents[self.parents[index]];
            index = self.parents[index];
        }
        index
    }

    /// Tells whether the two were apart.
    pub(super) fn unite(&mut self, one: usize, other: usize) -> bool {
        let (one, other) = (self.root(one), self.root(other));
        self.parents[one.max(other)] = one.min(other);
        one != other
    }

    pub(super) fn unite_all(&mut self, indices: impl IntoIterator<Item = usize>) {
        let mut indices = indices.into_iter();
        if let Some(first) = indices.next() {
            indices.for_each(|index| _ = self.unite(first, index));
        }
    }

    /// The sets, each in rising order, in the order of their lowest indices.
    pub(super) fn sets(&mut self) -> Vec<Vec<usize>> {
        let mut sets = vec![Vec::new(); self.parents.len()];
        (0..sets.len()).for_each(|index| sets[self.root(index)].push(index));
        sets.retain(|set| !set.is_empty());
        sets
    }
}
