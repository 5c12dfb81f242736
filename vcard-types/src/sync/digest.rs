//! Fixed-size stand-ins for values, so that matching hashes and never compares all pairs.

use std::hash::Hash;

use siphasher::sip128::{Hasher128, SipHasher13};

/// Wide enough to stand for its content. No result depends on the order of digests.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Digest(u64, u64);

impl Hash for Digest {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_u128(self.bits());
    }
}

impl Digest {
    pub(super) fn of(content: impl Hash) -> Self {
        let mut hasher = SipHasher13::new();
        content.hash(&mut hasher);
        let hash = hasher.finish128();
        Self(hash.h1, hash.h2)
    }

    /// Stands for `parts` in any order.
    pub(super) fn of_all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<Self> = parts.into_iter().collect();
        parts.sort_unstable();
        Self::of(parts)
    }

    fn bits(self) -> u128 {
        u128::from(self.0) << 64 | u128::from(self.1)
    }
}
