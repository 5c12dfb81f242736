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
    pub(super) fn sets(&mut self) -> impl Iterator<Item = Vec<usize>> + use<> {
        // Each index leads to the next of its set, and the last one to 0.
        let (mut next, mut roots) = (vec![0; self.parents.len()], Vec::new());
        for index in (0..next.len()).rev() {
            match self.root(index) {
                root if root == index => roots.push(root),
                root => next[index] = std::mem::replace(&mut next[root], index),
            }
        }
        let set_of = move |root| {
            std::iter::successors(Some(root), |&index| Some(next[index]).filter(|&next| next > 0)).collect()
        };
        roots.into_iter().rev().map(set_of)
    }
}
