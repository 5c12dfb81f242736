//! An optional index in four bytes. Large merges wait for memory more than for anything else.

/// No memory holds so many cards or properties that an index would not fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Slot(u32);

impl Slot {
    /// It sorts after all others.
    pub(super) const EMPTY: Self = Self(u32::MAX);

    pub(super) fn of(index: usize) -> Self {
        u32::try_from(index).map_or(Self::EMPTY, Self)
    }

    pub(super) fn new(index: Option<usize>) -> Self {
        index.map_or(Self::EMPTY, Self::of)
    }

    pub(super) fn get(self) -> Option<usize> {
        (!self.is_empty()).then_some(self.0 as usize)
    }

    pub(super) fn is_empty(self) -> bool {
        self == Self::EMPTY
    }
}
