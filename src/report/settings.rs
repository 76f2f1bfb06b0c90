//! Settings that the requests of several jobs have.

use std::fmt;
use std::str::FromStr;

use crate::InputError;

const MOST_SHARDS: usize = 1_000_000;

/// One of several runs that share the work between them, written as `2/8`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    /// From 0, though the user counts from 1.
    pub(crate) index: usize,
    pub(crate) shards: usize,
}

impl Shard {
    /// Whether the entry at this place, from 0, is this shard's.
    pub(crate) fn has(self, entry: usize) -> bool {
        entry % self.shards == self.index
    }
}

impl FromStr for Shard {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        match text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok())) {
            Some((_, shards)) if shards > MOST_SHARDS => {
                Err(InputError::new(format!("N is past the limit of {MOST_SHARDS} shards")))
            }
            Some((number @ 1.., shards)) if number <= shards => {
                Ok(Self { index: number - 1, shards })
            }
            _ => Err(InputError::new("expected I/N with I from 1 to N, such as 2/8")),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.index + 1, self.shards)
    }
}

crate::named::deserialize_from_text!(Shard);

/// Refuses an option that is given together with any of `others`. Each is a flag and whether it is
/// given.
pub(crate) fn exclusive(option: (&str, bool), others: &[(&str, bool)]) -> Result<(), InputError> {
    match others.iter().find(|(_, is_given)| option.1 && *is_given) {
        Some((other, _)) => {
            Err(InputError::new(format!("{} cannot be used with {other}", option.0))
                .with_fix("leave out one of them"))
        }
        None => Ok(()),
    }
}
