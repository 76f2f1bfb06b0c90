//! A cursor that walks the outer objects and lists of a JSON text, and has serde read the values.
//!
//! So a long list is never held whole, and every value has an offset for complaints.

use std::borrow::Cow;

use serde::de::{DeserializeOwned, IgnoredAny};

use super::{NESTING_LIMIT, on_offset, too_deep};
use crate::text::{printable, quoted};
use crate::{InputError, Result};

/// What a JSON file holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Map,
    NodeLink,
    /// Plain lists, such as each vertex's neighbours.
    Lists,
}

/// Also checks the nesting, so that readers may recurse.
pub(super) fn kind(text: &str) -> Result<Kind> {
    check_nesting(text)?;
    let (mut cursor, mut kind) = (Cursor::new(text), Kind::Lists);
    // A list of objects is judged by its first.
    if cursor.peek() == b'[' && Cursor::at(text, cursor.offset + 1).peek() == b'{' {
        (cursor.offset, kind) = (cursor.offset + 1, Kind::NodeLink);
    }
    if cursor.peek() != b'{' {
        return Ok(kind);
    }
    cursor.object(&mut |cursor, key| {
        match (key, cursor.peek()) {
            ("features" | "geometries" | "coordinates", b'[')
            | ("geometry" | "objects", b'{' | b'n') => kind = Kind::Map,
            _ if kind == Kind::Map => {}
            (
                "nodes" | "vertices" | "links" | "edges" | "elements" | "graph" | "graphs",
                b'{' | b'[',
            ) => kind = Kind::NodeLink,
            _ => {}
        }
        cursor.skip()
    })?;
    Ok(kind)
}

fn check_nesting(text: &str) -> Result<(), InputError> {
    let (mut depth, mut in_string, mut is_escaped) = (0_usize, false, false);
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string => {}
            b'[' | b'{' if depth == NESTING_LIMIT => return Err(too_deep().at_offset(text, offset)),
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) text: &'a str,
    /// Where the unread text starts.
    pub(super) offset: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self::at(text, 0)
    }

    pub(super) fn at(text: &'a str, offset: usize) -> Self {
        Self { text, offset }
    }

    /// Moves to the next byte that is no blank or record separator, and gives it; 0 at the end.
    pub(super) fn peek(&mut self) -> u8 {
        let rest = &self.text.as_bytes()[self.offset..];
        let blanks = rest.iter().take_while(|b| matches!(b, b' ' | b'\t' | b'\n' | 0x1e)).count();
        self.offset += blanks;
        rest.get(blanks).copied().unwrap_or(0)
    }

    /// Gives each key to `member`, which must read or skip its value.
    pub(super) fn object(
        &mut self,
        member: &mut dyn FnMut(&mut Self, &str) -> Result<()>,
    ) -> Result<()> {
        self.sequence(*b"{}", &mut |cursor| {
            if cursor.peek() != b'"' {
                return Err(cursor.expected("a key in double quotes").into());
            }
            let key = cursor.scalar()?;
            cursor.take(b':')?;
            cursor.peek();
            member(cursor, &key)
        })
    }

    /// Calls `item` at each item, which it must read or skip.
    pub(super) fn list(&mut self, item: &mut dyn FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.sequence(*b"[]", item)
    }

    fn sequence(
        &mut self,
        [open, close]: [u8; 2],
        item: &mut dyn FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.take(open)?;
        while self.peek() != close {
            let place = on_offset(self.text, self.offset);
            item(self).map_err(place)?;
            if self.peek() != close {
                self.take(b',')?;
            }
        }
        self.offset += 1;
        Ok(())
    }

    /// A string's content, or any other value as it is written, without blanks.
    pub(super) fn scalar(&mut self) -> Result<Cow<'a, str>> {
        if self.peek() == b'"' {
            let body = &self.text[self.offset + 1..];
            let end = memchr::memchr3(b'"', b'\\', b'\n', body.as_bytes());
            let Some(end) = end.filter(|&end| body.as_bytes()[end] == b'"') else {
                return Ok(self.value::<String>()?.into());
            };
            self.offset += end + 2;
            return Ok(body[..end].into());
        }
        let raw = self.raw()?;
        Ok(if raw.starts_with(['[', '{']) {
            raw.replace([' ', '\t', '\n'], "").into()
        } else {
            raw.into()
        })
    }

    /// The next value as it is written.
    pub(super) fn raw(&mut self) -> Result<&'a str> {
        self.peek();
        let start = self.offset;
        self.skip()?;
        Ok(&self.text[start..self.offset])
    }

    pub(super) fn skip(&mut self) -> Result<()> {
        // Python writes these for numbers, though JSON has none such.
        const WORDS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];
        let start = self.peek();
        let rest = &self.text[self.offset..];
        let mut values = serde_json::Deserializer::from_str(rest).into_iter::<IgnoredAny>();
        let word = || WORDS.iter().find(|word| rest.starts_with(**word));
        self.offset += match (values.next(), start) {
            (Some(Ok(_)), _) => values.byte_offset(),
            (_, b'{') => return self.object(&mut |cursor, _| cursor.skip()),
            (_, b'[') => return self.list(&mut Self::skip),
            _ => match word() {
                Some(word) => word.len(),
                None => return self.value::<IgnoredAny>().map(drop),
            },
        };
        Ok(())
    }

    pub(super) fn value<T: DeserializeOwned>(&mut self) -> Result<T> {
        let mut values = serde_json::Deserializer::from_str(&self.text[self.offset..]).into_iter();
        let value = values.next().ok_or_else(|| self.expected("a value"))?;
        let value = value.map_err(|error| self.malformed(&error))?;
        self.offset += values.byte_offset();
        Ok(value)
    }

    /// Requires that nothing is left.
    pub(super) fn end(&mut self) -> Result<()> {
        if self.peek() == 0 { Ok(()) } else { Err(self.expected("the end of the file").into()) }
    }

    pub(super) fn fault(&self, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at_offset(self.text, self.offset)
    }

    fn take(&mut self, mark: u8) -> Result<(), InputError> {
        if self.peek() != mark {
            return Err(self.expected(&format!("`{}`", char::from(mark))));
        }
        self.offset += 1;
        Ok(())
    }

    fn expected(&self, wanted: &str) -> InputError {
        match self.text[self.offset..].lines().next() {
            Some(found) => self.fault(format!("expected {wanted}, found {}", quoted(found))),
            None => self
                .fault(format!("expected {wanted}, but the file ends"))
                .with_fix("it may be truncated"),
        }
    }

    /// serde counts lines and columns from the start of the value.
    fn malformed(&self, error: &serde_json::Error) -> InputError {
        let lines =
            self.text[self.offset..].split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset =
            self.offset + lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let cause: String = printable(cause).chars().take(200).collect();
        let fault = InputError::new(cause).at_offset(self.text, offset);
        if error.is_eof() { fault.with_fix("the file may be truncated") } else { fault }
    }
}
