//! What a job reads: bytes as a file would hold them, under a name for messages.

use std::fmt;
use std::io::{Cursor, Read};

use serde::Deserialize;

use super::Failure;
use crate::text::{Lines, SIZE_LIMIT, printable};
use crate::{Budget, InputError, Result};

const UNNAMED: &str = "the input";

/// The contents of a problem's file, in any encoding. Text and bytes convert into it.
pub struct Input<'a> {
    name: String,
    bytes: Box<dyn Read + Send + 'a>,
}

impl<'a> Input<'a> {
    /// Messages call the input `name`, whose extension is also a hint at the format. A stream of
    /// problems is answered as it arrives.
    pub fn new(name: &str, bytes: impl Read + Send + 'a) -> Self {
        Self { name: printable(name).into(), bytes: Box::new(bytes) }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// What follows the last dot of the name, not counting `.gz`.
    pub(crate) fn extension(&self) -> Option<&str> {
        let name = self.name.strip_suffix(".gz").unwrap_or(&self.name);
        std::path::Path::new(name).extension()?.to_str()
    }

    pub(crate) fn lines(self, budget: &'a Budget) -> Lines<'a> {
        Lines::new(self.bytes, budget)
    }

    /// The name and the whole text.
    pub(crate) fn read(self, budget: &Budget) -> Result<(String, String), Failure> {
        let text = Lines::new(self.bytes, budget).rest();
        let text = text.map_err(|fault| Failure::about(&self.name, fault))?;
        Ok((self.name, text))
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized> From<&'a T> for Input<'a> {
    fn from(contents: &'a T) -> Self {
        Self::new(UNNAMED, contents.as_ref())
    }
}

impl From<String> for Input<'_> {
    fn from(text: String) -> Self {
        Self::new(UNNAMED, Cursor::new(text))
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Input").field("name", &self.name).finish_non_exhaustive()
    }
}

/// A further file that a request holds whole, such as a certificate. It deserialises from text.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(from = "String")]
pub struct Document {
    name: String,
    contents: Vec<u8>,
}

impl Document {
    /// Messages call the document `name`.
    pub fn new(name: &str, contents: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), contents: contents.into() }
    }

    /// Takes all of `input`, within the budget and the size limit of any file.
    pub fn read(Input { name, mut bytes }: Input, budget: &Budget) -> Result<Self> {
        const CHUNK: u64 = 1 << 20;
        let mut contents = Vec::new();
        let fault = |cause: String| InputError::new(cause).in_source(&name).into();
        loop {
            budget.reserve(contents.len())?;
            match bytes.by_ref().take(CHUNK).read_to_end(&mut contents) {
                Ok(0) => return Ok(Self { name, contents }),
                Ok(_) if contents.len() <= SIZE_LIMIT => {}
                Ok(_) => {
                    return Err(fault(format!("it is past the limit of {} GiB", SIZE_LIMIT >> 30)));
                }
                Err(error) => return Err(fault(format!("cannot be read: {error}"))),
            }
        }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn input(&self) -> Input<'_> {
        Input::new(&self.name, self.contents.as_slice())
    }
}

impl From<String> for Document {
    fn from(text: String) -> Self {
        Self::new("the second input", text)
    }
}
