//! What an xCard schema says about properties.
