//! Tests of outlook.
