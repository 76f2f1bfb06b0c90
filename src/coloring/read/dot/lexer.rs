//! The tokens of the DOT language.

use std::borrow::Cow;

use super::File;
use crate::InputError;
use crate::text::quoted;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Keyword {
    Strict,
    /// `graph` or `digraph`.
    Graph,
    Subgraph,
    Node,
    Edge,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token<'a> {
    /// A bare word, a numeral, or a quoted string with its escapes undone.
    Name(Cow<'a, str>),
    /// What stands between the outermost `<` and `>`.
    Html(&'a str),
    Keyword(Keyword),
    /// `--` or `->`.
    Link,
    Mark(u8),
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    inner_spaces: &'a [usize],
    /// Where the last token starts and ends.
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(file: &'a File, offset: usize) -> Self {
        Self { text: &file.text, inner_spaces: &file.inner_spaces, start: offset, end: offset }
    }

    /// A complaint placed at the last token.
    pub(super) fn fault(&self, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at_offset(self.text, self.start)
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>, InputError> {
        self.skip_blanks()?;
        let rest = self.rest();
        let (length, token) = match rest.as_bytes() {
            [] => (0, Token::End),
            [b'-', b'-' | b'>', ..] => (2, Token::Link),
            [b'"', ..] => return self.strings().map(Token::Name),
            [b'<', ..] => self.html().map(|length| (length, Token::Html(&rest[1..length - 1])))?,
            [mark @ (b'{' | b'}' | b'[' | b']' | b'=' | b';' | b',' | b':'), ..] => {
                (1, Token::Mark(*mark))
            }
            [b'-' | b'.' | b'0'..=b'9', ..] => {
                self.numeral().map(|length| (length, Token::Name(rest[..length].into())))?
            }
            _ => self.word()?,
        };
        self.end += length;
        Ok(token)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.end..]
    }

    fn skip_blanks(&mut self) -> Result<(), InputError> {
        loop {
            self.start = self.end;
            let rest = self.rest();
            self.end += match rest.as_bytes() {
                [b' ' | b'\t' | b'\n', ..] => 1,
                [b'#', ..] | [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => {
                    4 + rest[2..].find("*/").ok_or_else(|| self.unclosed("comment", "*/"))?
                }
                _ => return Ok(()),
            };
        }
    }

    fn word(&self) -> Result<(usize, Token<'a>), InputError> {
        const KEYWORDS: [(&str, Keyword); 6] = [
            ("strict", Keyword::Strict),
            ("graph", Keyword::Graph),
            ("digraph", Keyword::Graph),
            ("subgraph", Keyword::Subgraph),
            ("node", Keyword::Node),
            ("edge", Keyword::Edge),
        ];
        let rest = self.rest();
        let letters = |from: usize| {
            from + rest.bytes().skip(from).take_while(|&byte| is_letter(byte)).count()
        };
        let mut word = &rest[..letters(0)];
        if let Some(&(_, keyword)) =
            KEYWORDS.iter().find(|(spelling, _)| word.eq_ignore_ascii_case(spelling))
        {
            return Ok((word.len(), Token::Keyword(keyword)));
        }
        while self.inner_spaces.binary_search(&(self.end + word.len())).is_ok() {
            word = &rest[..letters(word.len() + 1)];
        }
        if word.is_empty() {
            return Err(self.needs_quotes(&rest[..1]));
        }
        // DOT takes these for letters, so that `a – b` would silently be three lone vertices.
        if word.contains(['–', '—', '−', '→', '“', '”', '„']) {
            let fault = self.fault(format!("{} has a typographic dash or quote", quoted(word)));
            return Err(fault.with_fix("type edges as `--` and quotes as `\"`, or quote the name"));
        }
        Ok((word.len(), Token::Name(word.into())))
    }

    /// Graphviz splits `2a` into two names with a warning. That is never meant, so it is refused.
    fn numeral(&self) -> Result<usize, InputError> {
        let rest = self.rest();
        let sign = usize::from(rest.starts_with('-'));
        let length =
            sign + rest.bytes().skip(sign).take_while(|&b| is_letter(b) || b == b'.').count();
        let (whole, fraction) =
            rest[sign..length].split_once('.').unwrap_or((&rest[sign..length], ""));
        let is_numeral = whole.len() + fraction.len() > 0
            && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
        let follows_name = sign == 1
            && self.text.as_bytes()[..self.end].last().is_some_and(|&byte| is_letter(byte));
        if is_numeral && !follows_name {
            Ok(length)
        } else {
            Err(self.needs_quotes(&rest[..length]))
        }
    }

    fn html(&self) -> Result<usize, InputError> {
        let mut depth = 0_isize;
        let close = self.rest().bytes().position(|byte| {
            depth += isize::from(byte == b'<') - isize::from(byte == b'>');
            depth == 0
        });
        close.map(|close| close + 1).ok_or_else(|| self.unclosed("HTML string", ">"))
    }

    /// Quoted strings joined by `+`.
    fn strings(&mut self) -> Result<Cow<'a, str>, InputError> {
        let start = self.start;
        let mut joined = self.string()?;
        loop {
            let end = self.end;
            self.skip_blanks()?;
            if !self.rest().starts_with('+') {
                (self.start, self.end) = (start, end);
                return Ok(joined);
            }
            self.end += 1;
            self.skip_blanks()?;
            if !self.rest().starts_with('"') {
                return Err(self.fault("expected a quoted string after `+`"));
            }
            joined.to_mut().push_str(&self.string()?);
        }
    }

    /// Only `\"` and a backslash before a line end are escapes; `\\` stays as two characters.
    fn string(&mut self) -> Result<Cow<'a, str>, InputError> {
        let body = &self.rest()[1..];
        let (mut text, mut copied, mut at) = (Cow::Borrowed(""), 0, 0);
        loop {
            let next = memchr::memchr2(b'"', b'\\', &body.as_bytes()[at..]);
            at += next.ok_or_else(|| self.unclosed("string", "\""))?;
            match body.as_bytes()[at..] {
                [b'"', ..] => break,
                [_, escaped @ (b'"' | b'\n'), ..] => {
                    text += &body[copied..at];
                    copied = at + 1 + usize::from(escaped == b'\n');
                    at += 2;
                }
                [_, b'\\', ..] => at += 2,
                _ => at += 1,
            }
        }
        self.end += at + 2;
        Ok(text + &body[copied..at])
    }

    fn unclosed(&self, what: &str, closer: &str) -> InputError {
        self.fault(format!("this {what} is never closed"))
            .with_fix(format!("end it with `{closer}`"))
    }

    fn needs_quotes(&self, found: &str) -> InputError {
        let fix = "write edges as `a -- b`, and quote a name that is not a plain word or number";
        self.fault(format!("unexpected {}", quoted(found))).with_fix(fix)
    }
}

pub(super) fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}
