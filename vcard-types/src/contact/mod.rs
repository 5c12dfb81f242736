//! An application's own contact types.
