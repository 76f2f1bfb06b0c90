//! Opening the inputs that arguments name.

use std::fs::File;
use std::io;
use std::path::Path;

use crate::text::printable;
use crate::{Budget, Document, Input, InputError, Result};

/// A file, or standard input for `-`.
pub(super) fn open(path: &Path) -> Result<Input<'static>> {
    if path == Path::new("-") {
        return Ok(Input::new("standard input", io::stdin()));
    }
    match File::open(path) {
        Ok(file) => Ok(Input::new(&path.to_string_lossy(), file)),
        Err(error) => {
            Err(InputError::new(format!("cannot read {}: {error}", name_of(path))).into())
        }
    }
}

/// The whole of a file that goes into a request.
pub(super) fn document(path: &Path, budget: &Budget) -> Result<Document> {
    Document::read(open(path)?, budget)
}

pub(super) fn name_of(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}
