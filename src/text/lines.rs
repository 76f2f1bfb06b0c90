//! Decoded input, a line at a time and in bounded memory.

use std::io::{ErrorKind, Read};

use super::decoder::{Decoder, not_text};
use super::gzip::Unpacked;
use crate::{Budget, InputError, Result};

/// The most text that is held at once: a whole file, or one line of a stream.
pub(crate) const SIZE_LIMIT: usize = 1 << 30;
const CHUNK: usize = 1 << 16;
/// Far shorter than a line of graph6 that starts with the same three characters.
const LONGEST_FENCE: usize = 16;

/// The lines of a source, which may be gzipped. It reads no further ahead than the source has ready.
pub(crate) struct Lines<'a> {
    source: Box<dyn Read + Send + 'a>,
    budget: &'a Budget,
    decoder: Decoder,
    chunk: Vec<u8>,
    text: String,
    /// Where the lines not yet given start in `text`.
    start: usize,
    given: usize,
    ended: bool,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(source: impl Read + Send + 'a, budget: &'a Budget) -> Self {
        Self {
            source: Box::new(Unpacked::new(source)),
            budget,
            decoder: Decoder::default(),
            chunk: vec![0; CHUNK],
            text: String::new(),
            start: 0,
            given: 0,
            ended: false,
        }
    }

    /// The next line without its end, and its number from 1.
    pub(crate) fn next_line(&mut self) -> Result<Option<(usize, &str)>> {
        let Some(length) = self.line_length(0)? else { return Ok(None) };
        let start = self.start;
        self.start = (start + length + 1).min(self.text.len());
        self.given += 1;
        Ok(Some((self.given, &self.text[start..start + length])))
    }

    /// Reads until `wanted` accepts a line, and gives that line, but leaves all of them unread.
    pub(crate) fn look_ahead(
        &mut self,
        mut wanted: impl FnMut(&str) -> bool,
    ) -> Result<Option<&str>> {
        let mut skipped = 0;
        while let Some(length) = self.line_length(skipped)? {
            let line = self.start + skipped..self.start + skipped + length;
            if wanted(&self.text[line.clone()]) {
                return Ok(Some(&self.text[line]));
            }
            skipped += length + 1;
        }
        Ok(None)
    }

    pub(crate) fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// The text that has arrived but has not been given yet.
    pub(crate) fn buffered(&self) -> &str {
        &self.text[self.start..]
    }

    /// The lines that [`next_line`](Self::next_line) can give without waiting.
    pub(crate) fn arrived(&self) -> impl Iterator<Item = &str> {
        self.buffered().split_inclusive('\n').map_while(|line| line.strip_suffix('\n'))
    }

    /// Takes all that has not been given yet.
    pub(crate) fn rest(&mut self) -> Result<String> {
        while self.fill()? {}
        let mut text = std::mem::take(&mut self.text);
        text.drain(..std::mem::take(&mut self.start));
        match memchr::memchr(0, text.as_bytes()) {
            Some(offset) => Err(not_text().at_offset(&text, offset).into()),
            None => Ok(text),
        }
    }

    /// Like [`rest`](Self::rest) before any line is given, with the offsets of the spaces that
    /// stand for another kind, such as the no-break space.
    pub(crate) fn whole_with_odd_spaces(&mut self) -> Result<(String, Vec<usize>)> {
        Ok((self.rest()?, std::mem::take(&mut self.decoder.odd_spaces)))
    }

    /// The length of the line that starts `skipped` bytes into the unread text.
    fn line_length(&mut self, skipped: usize) -> Result<Option<usize>> {
        let mut searched = 0;
        loop {
            let line = self.buffered().as_bytes().get(skipped..).unwrap_or_default();
            if let Some(end) = memchr::memchr(b'\n', &line[searched..]) {
                return Ok(Some(searched + end));
            }
            searched = line.len();
            if !self.fill()? {
                return Ok((searched > 0).then_some(searched));
            }
        }
    }

    /// Reads once. False if the source had already ended.
    fn fill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        if self.start > 0 {
            self.text.drain(..std::mem::take(&mut self.start));
            self.decoder.odd_spaces.clear();
        }
        if self.text.len() > SIZE_LIMIT {
            let cause = format!("the text is past the size limit of {} GiB", SIZE_LIMIT >> 30);
            return Err(InputError::new(cause).into());
        }
        let is_full = self.text.capacity() - self.text.len() < 3 * CHUNK;
        self.budget.reserve(if is_full { self.text.len() } else { 0 })?;
        match self.source.read(&mut self.chunk) {
            Ok(count) => {
                self.ended = count == 0;
                let known = self.text.len();
                self.decoder.push(&self.chunk[..count], &mut self.text)?;
                self.blank_fences(known.saturating_sub(LONGEST_FENCE));
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(InputError::new(format!("cannot be read: {error}")).into()),
        }
        Ok(true)
    }

    /// Overwrites with spaces the lines that Markdown puts round pasted code, from an offset on.
    fn blank_fences(&mut self, mut from: usize) {
        while let Some(found) = memchr::memmem::find(&self.text.as_bytes()[from..], b"```") {
            let (start, bytes) = (from + found, self.text.as_bytes());
            let language = bytes[start + 3..].iter().take_while(|b| b.is_ascii_alphanumeric());
            from = start + 3 + language.count();
            let is_line = (start == 0 || bytes[start - 1] == b'\n')
                && bytes.get(from).map_or(self.ended, |&next| next == b'\n');
            if is_line && from - start <= LONGEST_FENCE {
                self.text.replace_range(start..from, &" ".repeat(from - start));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_fences_become_blank_lines_wherever_a_read_ends() {
        let (budget, text) = (Budget::unlimited(), b"```dot\na ```\n```");
        for cut in 1..text.len() {
            let source = text[..cut].chain(&text[cut..]);
            assert_eq!(Lines::new(source, &budget).rest().unwrap(), "      \na ```\n   ");
        }
    }

    #[test]
    fn lines_are_numbered_across_reads_and_looking_ahead_takes_none() {
        let budget = Budget::unlimited();
        let long = "x".repeat(3 * CHUNK);
        let text = format!("\r\n{long}\r\nlast");
        let mut lines = Lines::new(text.as_bytes(), &budget);
        assert_eq!(lines.look_ahead(|line| line.starts_with('l')).unwrap(), Some("last"));
        assert_eq!(lines.look_ahead(|line| line == "absent").unwrap(), None);
        assert_eq!(lines.next_line().unwrap(), Some((1, "")));
        assert_eq!(lines.next_line().unwrap(), Some((2, &*long)));
        assert_eq!(lines.next_line().unwrap(), Some((3, "last")));
        assert_eq!(lines.next_line().unwrap(), None);
    }
}
