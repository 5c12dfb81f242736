//! RELAX NG compact syntax.
