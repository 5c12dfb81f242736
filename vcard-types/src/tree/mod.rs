//! What xCard and jCard share.
