//! The descriptors of extensions, which a property that was read from a file does not carry.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::descriptor::PropertyDescriptor;
use crate::property::AnyProperty;
use crate::vendor;

type ByName = HashMap<&'static str, &'static PropertyDescriptor>;

static VENDORS: LazyLock<ByName> =
    LazyLock::new(|| vendor::DESCRIPTORS.iter().map(|&descriptor| (descriptor.name, descriptor)).collect());

/// The descriptors that a caller registered, over those of the vendor tables.
#[derive(Debug, Clone, Default)]
pub(super) struct Catalog(ByName);

impl Catalog {
    pub(super) fn register(&mut self, descriptor: &'static PropertyDescriptor) {
        self.0.insert(descriptor.name, descriptor);
    }

    /// With the descriptors that some of `properties` carry, which then hold for their namesakes.
    pub(super) fn with_carried<'a>(&self, properties: impl Iterator<Item = &'a AnyProperty>) -> Self {
        let mut catalog = self.clone();
        let carried = properties.filter_map(AnyProperty::descriptor).filter(|found| found.index.is_none());
        carried.for_each(|descriptor| catalog.register(descriptor));
        catalog
    }

    pub(super) fn describe(&self, any: &AnyProperty) -> Option<&'static PropertyDescriptor> {
        let listed = || self.0.get(any.name()).or_else(|| VENDORS.get(any.name())).copied();
        any.descriptor().or_else(|| any.registry_entry()).or_else(listed)
    }

    pub(super) fn is_once_only(&self, any: &AnyProperty) -> bool {
        self.describe(any).is_some_and(|descriptor| !descriptor.cardinality.repeats())
    }
}
