//! JSON that is written as it goes, so that a list in it may be of any length.

use std::io::{self, Write};

use super::Page;

/// An entry's line.
pub(crate) struct Object<'p, 'a> {
    page: &'p mut Page<'a>,
    /// Whether the list in hand has no item yet.
    is_list_empty: bool,
}

impl<'p, 'a> Object<'p, 'a> {
    pub(crate) fn start(page: &'p mut Page<'a>, status: &str) -> io::Result<Self> {
        page.begin_json();
        ["{\"status\":\"", status, "\""]
            .iter()
            .try_for_each(|part| page.write_all(part.as_bytes()))?;
        Ok(Self { page, is_list_empty: true })
    }

    pub(crate) fn field(&mut self, key: &str, value: &impl serde::Serialize) -> io::Result<()> {
        self.key(key)?;
        Ok(serde_json::to_writer(&mut *self.page, value)?)
    }

    /// A field that is left out if it has no value.
    pub(crate) fn optional(
        &mut self,
        key: &str,
        value: Option<impl serde::Serialize>,
    ) -> io::Result<()> {
        value.map_or(Ok(()), |value| self.field(key, &value))
    }

    pub(crate) fn start_list(&mut self, key: &str) -> io::Result<()> {
        self.is_list_empty = true;
        self.key(key)?;
        self.page.write_all(b"[")
    }

    pub(crate) fn item(&mut self, value: &impl serde::Serialize) -> io::Result<()> {
        if !std::mem::take(&mut self.is_list_empty) {
            self.page.write_all(b",")?;
        }
        serde_json::to_writer(&mut *self.page, value)?;
        self.page.show_if_due()
    }

    pub(crate) fn end_list(&mut self) -> io::Result<()> {
        self.page.write_all(b"]")
    }

    /// Adds `entry`, by which the lines of several shards can be put back in order.
    pub(crate) fn end(mut self) -> io::Result<()> {
        self.field("entry", &self.page.entry())?;
        self.page.write_all(b"}\n")
    }

    fn key(&mut self, key: &str) -> io::Result<()> {
        [",\"", key, "\":"].iter().try_for_each(|part| self.page.write_all(part.as_bytes()))
    }
}
