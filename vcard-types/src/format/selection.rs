//! The properties that a caller wants decoded.

use crate::Version;
use crate::convert::upgrade;
use crate::descriptor::{PropertyDescriptor, registry};

#[derive(Debug, Clone)]
pub(crate) struct Selection {
    registered: [bool; 256],
    extensions: Vec<&'static str>,
}

impl Selection {
    /// Selects these properties, and those that older versions hold parts of them in.
    pub(crate) fn of(wanted: impl IntoIterator<Item = &'static PropertyDescriptor>) -> Self {
        let mut selection = Self { registered: [false; 256], extensions: Vec::new() };
        for descriptor in wanted {
            let (registered, extensions) = upgrade::sources(descriptor);
            selection.extensions.extend(extensions);
            for descriptor in registered.iter().chain([&descriptor]) {
                match descriptor.index {
                    Some(index) => selection.registered[usize::from(index)] = true,
                    None => selection.extensions.push(descriptor.name),
                }
            }
        }
        selection
    }

    #[inline]
    pub(crate) fn has_registered(&self, descriptor: &PropertyDescriptor) -> bool {
        descriptor.index.is_some_and(|index| self.registered[usize::from(index)])
    }

    /// Whether a line of this name is wanted. VERSION always is.
    #[inline]
    pub(crate) fn has(&self, name: &[u8], version: Version) -> bool {
        match registry::property(name) {
            Some(own) => own.structural || self.has_registered(own),
            None => {
                self.has_extension(name)
                    || PropertyDescriptor::behind_alias(name, version).is_some_and(|found| self.has_registered(found))
            }
        }
    }

    #[inline]
    fn has_extension(&self, name: &[u8]) -> bool {
        self.extensions.iter().any(|wanted| wanted.as_bytes().eq_ignore_ascii_case(name))
    }
}
