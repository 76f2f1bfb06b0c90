//! Tests of tilings.
