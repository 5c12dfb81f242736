//! Gives generated types their serde implementations, where the `serde` feature is on.

#[doc(hidden)]
#[macro_export]
macro_rules! __serde_property {
    ($name:ident) => {};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __serde_text {
    ($name:ident) => {};
}

#[doc(hidden)]
#[macro_export]
macro_rules! __serde_choice {
    ($name:ident, $($variant:ident($type:ty)),*) => {};
}
