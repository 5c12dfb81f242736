//! The setting of `Writer` for LDIF.

use std::io::Write;

use super::Writer;
use crate::format::ldif::Layout;

impl<W: Write> Writer<W> {
    /// Chooses the attributes and the base of LDIF. It needs the feature `ldif`.
    #[must_use]
    pub fn ldif(mut self, layout: Layout) -> Self {
        self.options.ldif = layout;
        self
    }
}
