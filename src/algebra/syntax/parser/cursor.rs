//! The parser's place among the tokens.

use crate::algebra::syntax::lexer::{Kind, Token};
use crate::{Budget, InputError};

/// What a line break means outside brackets, where a relation could end.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// It ends the relation.
    Lines,
    /// It ends the relation unless the next line starts with a sign: a bracketed list with commas.
    List,
    /// Nothing, as in msolve's files: only commas end a relation.
    Commas,
}

pub(in crate::algebra::syntax) struct Parser<'a> {
    /// The last one is `End`, and is never passed.
    pub(super) tokens: &'a [Token<'a>],
    pub(super) next: usize,
    pub(super) layout: Layout,
    /// Whether functions and degrees are left in the tree for the caller.
    pub(super) keeps_calls: bool,
    pub(super) open_brackets: usize,
    pub(super) depth: usize,
    pub(super) budget: &'a Budget,
}

impl<'a> Parser<'a> {
    pub(in crate::algebra::syntax) fn new(
        tokens: &'a [Token<'a>],
        layout: Layout,
        budget: &'a Budget,
    ) -> Self {
        Self { tokens, next: 0, layout, keeps_calls: false, open_brackets: 0, depth: 0, budget }
    }

    pub(super) fn require_end(&self) -> Result<(), InputError> {
        if self.peek().kind == Kind::End { Ok(()) } else { Err(self.unexpected()) }
    }

    pub(super) fn unexpected(&self) -> InputError {
        let token = self.peek();
        let error = token.place.error(format!("unexpected `{}`", token.text));
        error.with_fix(match token.kind {
            Kind::Close => "no bracket is open here",
            Kind::Number => "put `*` or `^` before it",
            Kind::Separator | Kind::Compare(_) => "give one expression here",
            _ => "put an operator before it",
        })
    }

    pub(super) fn peek(&self) -> Token<'a> {
        self.tokens[self.next]
    }

    pub(super) fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.next += usize::from(token.kind != Kind::End);
        token
    }

    pub(super) fn on_new_line(&self) -> bool {
        self.next > 0 && self.tokens[self.next - 1].place.line != self.peek().place.line
    }
}
