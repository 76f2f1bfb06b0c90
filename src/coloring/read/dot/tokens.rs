//! The tokens of DOT with one of look-ahead, and the phrases that hold no statement: names, ports
//! and lists of attributes.

use std::borrow::Cow;
use std::ops::Range;

use super::lexer::{Lexer, Token};
use super::source::Notes;
use super::{File, spelling};
use crate::coloring::read::Look;
use crate::text::quoted;
use crate::{InputError, Result};

pub(super) struct Tokens<'a> {
    pub(super) text: &'a str,
    pub(super) lexer: Lexer<'a>,
    pub(super) token: Token<'a>,
    /// Where the token before it is.
    pub(super) taken: Range<usize>,
    /// Kept only for writing the graph back.
    pub(super) notes: Option<Notes>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(file: &'a File, offset: usize, notes: Option<Notes>) -> Result<Self> {
        let mut lexer = Lexer::new(file, offset);
        Ok(Self { text: &file.text, token: lexer.next()?, lexer, taken: offset..offset, notes })
    }

    /// Graphviz allows a port and a compass point.
    pub(super) fn ports(&mut self) -> Result<()> {
        let mut count = 0;
        while self.take(b':')? {
            let start = self.taken.start;
            self.name("a port")?;
            count += 1;
            if count > 2 {
                self.mend(start..self.taken.end, "");
            }
        }
        Ok(())
    }

    /// Any number of `[name = value, ...]` lists. Gives the look that they set, and the `key`.
    pub(super) fn attributes(&mut self) -> Result<(Look, Option<Cow<'a, str>>)> {
        let (mut look, mut key) = (Look::default(), None);
        while self.take(b'[')? {
            while !self.take(b']')? {
                let name = self.name("an attribute or `]`")?;
                if !self.take(b'=')? {
                    self.mend(self.taken.end..self.taken.end, "=true");
                } else if name.text == "key" {
                    key = Some(self.name("a value")?.text);
                } else {
                    set(&mut look, &name.text, &self.name("a value")?);
                }
                if self.take(b',')? || self.take(b';')? {
                    while self.take(b',')? || self.take(b';')? {
                        self.mend(self.taken.clone(), "");
                    }
                }
            }
        }
        Ok((look, key))
    }

    /// Notes a change that Graphviz needs.
    pub(super) fn mend(&mut self, range: Range<usize>, replacement: &str) {
        if let Some(notes) =
            self.notes.as_mut().filter(|_| self.text[range.clone()] != *replacement)
        {
            notes.changes.push((range, replacement.into()));
        }
    }

    pub(super) fn name(&mut self, wanted: &str) -> Result<Name<'a>> {
        self.optional_name()?.ok_or_else(|| self.expected(wanted).into())
    }

    pub(super) fn optional_name(&mut self) -> Result<Option<Name<'a>>, InputError> {
        let mut name = match &mut self.token {
            Token::Name(text) => Name { text: std::mem::take(text), is_html: false },
            Token::Html(text) => Name { text: Cow::Borrowed(*text), is_html: true },
            _ => return Ok(None),
        };
        self.advance()?;
        if let Some(notes) = &mut self.notes {
            name.is_html = notes.name(&name.text, name.is_html, self.taken.clone());
        }
        Ok(Some(name))
    }

    /// Passes over `mark` if it comes next.
    pub(super) fn take(&mut self, mark: u8) -> Result<bool, InputError> {
        let is_next = matches!(self.token, Token::Mark(next) if next == mark);
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    pub(super) fn advance(&mut self) -> Result<(), InputError> {
        self.taken = self.lexer.start..self.lexer.end;
        self.token = self.lexer.next()?;
        Ok(())
    }

    pub(super) fn expected(&self, wanted: &str) -> InputError {
        if self.token == Token::End {
            return InputError::new(format!("expected {wanted}, but the file ends"))
                .at_offset(self.text, self.text.trim_end().len())
                .with_fix("it may be truncated, or lack a closing `}`");
        }
        let found = quoted(&self.text[self.lexer.start..self.lexer.end]);
        self.lexer.fault(format!("expected {wanted}, found {found}"))
    }
}

pub(super) struct Name<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_html: bool,
}

fn set(look: &mut Look, attribute: &str, value: &Name) {
    match attribute {
        "label" => {
            let plain = value.is_html.then(|| spelling::html_text(&value.text)).flatten();
            look.label = Some(plain.as_deref().unwrap_or(&value.text).into());
        }
        "style" => look.style = Some(value.text.as_ref().into()),
        "pos" => {
            let mut coordinates = value.text.trim_end_matches('!').split(',').map(Look::coordinate);
            look.position = coordinates.next().flatten().zip(coordinates.next().flatten());
        }
        _ => {}
    }
}
