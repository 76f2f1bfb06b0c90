//! From a file to the puzzle that the user means by it.

use std::fmt::Display;
use std::str::FromStr;

use serde::Deserialize;

use super::Variant;
use super::read::{Entry, Format, Options, Reader};
use crate::groebner::split::Root;
use crate::named::Named;
use crate::report::batch::{Batch, Source};
use crate::text::quoted;
use crate::{Budget, Input, InputError};

/// The options that decide which puzzle a file stands for. A certificate records them.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Reading {
    /// Changes to the rules.
    #[serde(alias = "variant")]
    pub variants: Vec<Variant>,
    /// The rows and columns of a box, such as `2x3`.
    #[serde(alias = "box")]
    pub boxes: Option<String>,
    /// The symbols in order, such as `0123456789ABCDEF`, if they are not to be inferred.
    pub symbols: Option<String>,
    /// The name of the file's format, if it is not to be recognised from the content.
    pub format: Option<String>,
    /// Leave out a rule that cannot be read, with a warning, rather than refuse the puzzle.
    pub ignore_unknown: bool,
    /// Givens to set, as in `r1c2=5`, or to clear, as in `r3c4=`, once the file is read.
    pub set: Vec<String>,
}

impl Reading {
    pub(crate) fn open<'a>(
        &self,
        input: Input<'a>,
        budget: &'a Budget,
    ) -> Result<Batch<Reader<'a>>, InputError> {
        let options = Options {
            format: self.format.as_deref().map(Format::named).transpose()?,
            boxes: parsed("--box", &self.boxes)?,
            variants: self.variants.clone(),
            symbols: parsed("--symbols", &self.symbols)?,
            ignore_unknown: self.ignore_unknown,
            edits: self.set.clone(),
        };
        Ok(Batch::new(input.name().into(), Reader::new(input.lines(budget), options)))
    }

    /// The `option` lines of a certificate, as names and values.
    pub(crate) fn recorded(&self) -> Vec<(String, String)> {
        let variants = self.variants.iter().map(|variant| ("variant", variant.to_string()));
        let others = [("box", &self.boxes), ("symbols", &self.symbols), ("format", &self.format)];
        let on_one_line = |value: &str| value.replace(['\n', '\r'], " ");
        let others = others
            .into_iter()
            .filter_map(|(flag, value)| Some((flag, on_one_line(value.as_ref()?))));
        let edits = self.set.iter().map(|edit| ("set", on_one_line(edit)));
        let ignores = self.ignore_unknown.then(|| ("ignore-unknown", "yes".into()));
        variants
            .chain(others)
            .chain(ignores)
            .chain(edits)
            .map(|(flag, value)| (flag.into(), value))
            .collect()
    }

    /// The inverse of [`recorded`](Self::recorded).
    pub(crate) fn from_recorded(options: &[(String, String)]) -> Result<Self, InputError> {
        let mut reading = Self::default();
        for (name, value) in options {
            match name.as_str() {
                "variant" | "variants" => {
                    for name in value.split(',') {
                        reading.variants.push(name.parse()?);
                    }
                }
                "ignore-unknown" => reading.ignore_unknown = true,
                "set" => reading.set.push(value.clone()),
                "box" => reading.boxes = Some(value.clone()),
                "symbols" => reading.symbols = Some(value.clone()),
                "format" => reading.format = Some(value.clone()),
                _ => {
                    return Err(InputError::new(format!(
                        "a Sudoku has no option {}",
                        quoted(name)
                    )));
                }
            }
        }
        Ok(reading)
    }
}

fn parsed<T: FromStr<Err: Display>>(
    flag: &str,
    text: &Option<String>,
) -> Result<Option<T>, InputError> {
    let parse = |text: &String| {
        text.parse().map_err(|why| InputError::new(format!("{flag} {}: {why}", quoted(text))))
    };
    text.as_ref().map(parse).transpose()
}

impl Source for Reader<'_> {
    type Entry = Entry;

    fn is_ready(&self) -> bool {
        self.is_ready()
    }

    fn bytes(entry: &Entry) -> usize {
        entry.puzzle.clues.capacity() * size_of::<(u32, Root)>()
            + entry.title.as_ref().map_or(0, String::len)
    }
}
