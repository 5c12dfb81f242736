//! How programs spell what the standards leave open.
