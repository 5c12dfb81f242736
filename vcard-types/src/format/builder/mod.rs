//! Makes typed cards of the properties that any format has decoded.
