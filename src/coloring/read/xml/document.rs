//! An XML document, walked once from start to end. Namespace prefixes are ignored.
//!
//! Entities that a document declares are never expanded, and nothing outside it is fetched.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::coloring::read::{NESTING_LIMIT, entities, too_deep};
use crate::text::quoted;
use crate::{Budget, InputError, Result};

pub(super) struct Document<'a> {
    pub(super) text: &'a str,
    pub(super) budget: &'a Budget,
    /// Where the last tag or text starts.
    pub(super) offset: usize,
    reader: Reader<&'a [u8]>,
    depth: usize,
    elements: usize,
    /// An offset up to which lines are counted, and its line.
    counted: (usize, usize),
}

/// An element whose start tag has been read. Its content must be read or skipped next.
pub(super) struct Element<'a>(BytesStart<'a>);

enum Piece<'a> {
    Start(Element<'a>),
    Text(Cow<'a, str>),
    /// Of the current element, or of the document.
    End,
}

impl<'a> Document<'a> {
    pub(super) fn new(text: &'a str, budget: &'a Budget) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { text, budget, offset: 0, reader, depth: 0, elements: 0, counted: (0, 1) }
    }

    /// The next child of the current element, which must have no text of its own.
    pub(super) fn child(&mut self) -> Result<Option<Element<'a>>> {
        loop {
            match self.piece()? {
                Piece::Start(element) => return Ok(Some(element)),
                Piece::End => return Ok(None),
                Piece::Text(text) if text.trim_ascii().is_empty() => {}
                Piece::Text(text) => {
                    let fault = self.fault(format!("unexpected text {}", quoted(text.trim())));
                    return Err(fault.with_fix("a tag may have lost its `<`").into());
                }
            }
        }
    }

    /// The next child of the current element. The text before it is added to `text`.
    pub(super) fn child_among(&mut self, text: &mut String) -> Result<Option<Element<'a>>> {
        loop {
            match self.piece()? {
                Piece::Start(element) => return Ok(Some(element)),
                Piece::Text(more) => text.push_str(&more),
                Piece::End => return Ok(None),
            }
        }
    }

    /// The rest of the current element's own text.
    pub(super) fn content(&mut self) -> Result<String> {
        let mut text = String::new();
        while self.child_among(&mut text)?.is_some() {
            self.skip()?;
        }
        Ok(text.trim().into())
    }

    /// Passes over the rest of the current element.
    pub(super) fn skip(&mut self) -> Result<()> {
        let depth = self.depth;
        while self.depth >= depth {
            self.piece()?;
        }
        Ok(())
    }

    /// The values of some attributes of the element that was read last.
    pub(super) fn attributes<'e, const N: usize>(
        &self,
        element: &'e Element,
        names: [&str; N],
    ) -> Result<[Option<Cow<'e, str>>; N], InputError> {
        let mut values = [const { None }; N];
        for attribute in element.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| self.malformed(&error))?;
            let Some(at) = names.iter().position(|&name| name == attribute.key.0) else { continue };
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            if values[at].replace(value.map_err(|error| self.malformed(&error))?).is_some() {
                return Err(self.fault(format!("`{}` is given twice", names[at])));
            }
        }
        Ok(values)
    }

    /// The `source` and `target` of an edge.
    pub(super) fn ends<'e>(&self, edge: &'e Element) -> Result<[Cow<'e, str>; 2], InputError> {
        match self.attributes(edge, ["source", "target"])? {
            [Some(source), Some(target)] => Ok([source, target]),
            _ => Err(self
                .fault("this edge lacks an end")
                .with_fix("give it a `source` and a `target`")),
        }
    }

    /// The line of the last tag. It costs only the text since the last call.
    pub(super) fn line(&mut self) -> usize {
        let between = &self.text.as_bytes()[self.counted.0..self.offset];
        self.counted = (self.offset, self.counted.1 + memchr::memchr_iter(b'\n', between).count());
        self.counted.1
    }

    pub(super) fn fault(&self, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at_offset(self.text, self.offset)
    }

    pub(super) fn unexpected(&self, element: &Element) -> InputError {
        self.fault(format!("the element {} is not known here", quoted(element.name())))
            .with_fix("correct or remove it")
    }

    fn malformed(&self, error: &dyn std::error::Error) -> InputError {
        self.fault(format!("this is not valid XML: {}", crate::text::printable(&error.to_string())))
    }

    fn piece(&mut self) -> Result<Piece<'a>> {
        loop {
            self.offset = self.reader.buffer_position() as usize;
            return Ok(match self.reader.read_event().map_err(|error| self.malformed(&error))? {
                Event::Start(start) | Event::Empty(start) => {
                    self.descend()?;
                    Piece::Start(Element(start))
                }
                Event::End(_) => {
                    self.depth -= 1;
                    Piece::End
                }
                Event::Eof if self.depth == 0 => Piece::End,
                Event::Eof => {
                    let fault = self.fault("the file ends inside an element");
                    return Err(fault.with_fix("it may be truncated").into());
                }
                Event::Text(text) => Piece::Text(text.into_inner()),
                Event::CData(text) => Piece::Text(text.into_inner()),
                Event::GeneralRef(name) => {
                    let unknown = || self.fault(format!("unknown entity {}", quoted(&name)));
                    Piece::Text(entities::character(&name).ok_or_else(unknown)?.to_string().into())
                }
                Event::DocType(text) if text.contains("<!ENTITY") => {
                    let fault =
                        self.fault("the document declares entities, past the limit of none");
                    return Err(fault
                        .with_fix("expand them first, as `xmllint --noent --dropdtd` does")
                        .into());
                }
                Event::DocType(_) | Event::Comment(_) | Event::Decl(_) | Event::PI(_) => continue,
            });
        }
    }

    fn descend(&mut self) -> Result<()> {
        (self.depth, self.elements) = (self.depth + 1, self.elements + 1);
        if self.elements.is_multiple_of(1 << 14) {
            self.budget.check()?;
        }
        if self.depth > NESTING_LIMIT {
            return Err(too_deep().at_offset(self.text, self.offset).into());
        }
        Ok(())
    }
}

impl Element<'_> {
    pub(super) fn name(&self) -> &str {
        let name = self.0.name().0;
        name.rsplit_once(':').map_or(name, |(_, local)| local)
    }
}
