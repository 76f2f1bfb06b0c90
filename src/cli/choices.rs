//! The library's named choices as values of flags, with their help and completions.

use std::sync::LazyLock;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::named::{Choice, Named};
use crate::sudoku::Variant;

/// Takes any name of a `T`, and gives the usual one.
pub(super) fn name<T: Named + Send + Sync>() -> impl TypedValueParser<Value = String> {
    value::<T>().map(|value| value.name().to_owned())
}

/// Takes any name of a `T`.
pub(super) fn value<T: Named + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::CHOICES.iter().map(possible)).try_map(|name| T::named(&name))
}

fn possible<T>(&(_, names, help): &Choice<T>) -> PossibleValue {
    let value = PossibleValue::new(names[0]).aliases(&names[1..]);
    if help.is_empty() { value } else { value.help(help) }
}

impl clap::ValueEnum for Variant {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Variant>> =
            LazyLock::new(|| Variant::CHOICES.iter().map(|choice| choice.0).collect());
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Self::CHOICES.iter().find(|choice| choice.0 == *self).map(possible)
    }
}
