//! How far a Gröbner basis is simplified.

use crate::named::{Choice, Named, parse_by_name};

/// How far a Gröbner basis is simplified.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The generators, then each remainder as it was found.
    Raw,
    /// Monic, and no leading monomial divides another.
    Minimal,
    /// Minimal, and no leading monomial divides any other term.
    #[default]
    Reduced,
}

impl Named for Form {
    const NOUN: &str = "form of a basis";
    const CHOICES: &[Choice<Self>] = &[
        (Self::Raw, &["raw"], "The generators, then each remainder as it was found"),
        (Self::Minimal, &["minimal"], "Monic, and no leading monomial divides another"),
        (Self::Reduced, &["reduced"], "Minimal, and no leading monomial divides any other term"),
    ];
}

parse_by_name!(Form);
