//! Choices that users make by name, such as a format. One table serves flags, files and requests.

use crate::InputError;
use crate::text::quoted;

/// A value, its names with the usual one first, and a line of help, which may be empty.
pub(crate) type Choice<T> = (T, &'static [&'static str], &'static str);

pub(crate) trait Named: Copy + PartialEq + 'static {
    /// What one of them is, as in "there is no format `x`".
    const NOUN: &'static str;
    /// Every value.
    const CHOICES: &'static [Choice<Self>];

    fn name(self) -> &'static str {
        let choice = Self::CHOICES.iter().find(|choice| choice.0 == self);
        choice.expect("every value is listed").1[0]
    }

    /// The value with this name, in any case.
    fn named(name: &str) -> Result<Self, InputError> {
        let fits = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
        match Self::CHOICES.iter().find(|choice| fits(choice.1)) {
            Some(choice) => Ok(choice.0),
            None => Err(unknown(Self::NOUN, name, Self::CHOICES.iter().map(|c| c.1[0]).collect())),
        }
    }
}

fn unknown(noun: &str, name: &str, known: Vec<&str>) -> InputError {
    InputError::new(format!("there is no {noun} {}", quoted(name)))
        .with_fix(format!("use one of {}", known.join(", ")))
}

/// Lets a type that has `FromStr` be deserialised from the same text.
macro_rules! deserialize_from_text {
    ($type:ty) => {
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                let text = <String as serde::Deserialize>::deserialize(from)?;
                text.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

/// Lets a [`Named`] type be parsed and deserialised from its names.
macro_rules! parse_by_name {
    ($type:ty) => {
        impl std::str::FromStr for $type {
            type Err = $crate::InputError;

            fn from_str(name: &str) -> Result<Self, $crate::InputError> {
                <Self as $crate::named::Named>::named(name)
            }
        }

        $crate::named::deserialize_from_text!($type);
    };
}

pub(crate) use {deserialize_from_text, parse_by_name};
