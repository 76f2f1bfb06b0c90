//! The parser's state: its place among the tokens, and what it has learnt about names.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::syntax::expression::{Place, Relation};
use crate::algebra::syntax::lexer::{Dialect, Gap, Kind, Lexer, Token};
use crate::algebra::syntax::usage::Usages;
use crate::{Budget, InputError, Result};

pub(super) const DEEPEST_NESTING: usize = 200;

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

/// What a script has given a name to.
#[derive(Debug, Clone)]
pub(crate) struct Definition {
    pub(crate) place: Place,
    pub(crate) relations: Vec<Relation>,
    /// Whether it is one expression, which then is the left side of its one relation.
    pub(crate) is_expression: bool,
    pub(super) nodes: usize,
    pub(crate) is_used: bool,
}

pub(crate) struct Parser<'a> {
    /// It stands after `next`.
    lexer: Lexer<'a>,
    next: Token<'a>,
    /// The tokens before that, the latest last.
    pub(super) passed: [Token<'a>; 3],
    pub(crate) dialect: Dialect,
    pub(super) layout: Layout,
    /// Whether functions and degrees are left in the tree for the caller.
    pub(super) keeps_calls: bool,
    pub(super) open_brackets: usize,
    /// Whether a `|` would close an absolute value.
    pub(super) is_in_bars: bool,
    /// Whether a factor has followed a closing `|`, which might have been meant to open.
    pub(super) has_factor_after_bar: bool,
    /// The last token at which one relation might have run on into another.
    pub(super) seam: Option<Token<'a>>,
    depth: usize,
    /// The nodes that uses of definitions may still copy.
    pub(super) copies_left: usize,
    pub(crate) declared: FxHashSet<String>,
    pub(crate) definitions: FxHashMap<String, Definition>,
    pub(crate) usages: Usages,
    pub(super) steps: usize,
    pub(super) budget: &'a Budget,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(
        text: &'a str,
        dialect: Dialect,
        declared: &'a [String],
        budget: &'a Budget,
    ) -> Self {
        let mut lexer = Lexer::new(text, dialect, declared);
        let next = lexer.token();
        Self {
            lexer,
            next,
            passed: [Token {
                kind: Kind::Separator,
                text: "",
                place: Place { line: 0, column: 0 },
                gap: Gap::Line,
            }; 3],
            dialect,
            layout: if matches!(dialect, Dialect::Text | Dialect::Latex) {
                Layout::Lines
            } else {
                Layout::Commas
            },
            keeps_calls: false,
            open_brackets: 0,
            is_in_bars: false,
            has_factor_after_bar: false,
            seam: None,
            depth: 0,
            copies_left: 1_000_000 + 4 * text.len(),
            declared: declared.iter().cloned().collect(),
            definitions: FxHashMap::default(),
            usages: Usages::default(),
            steps: 0,
            budget,
        }
    }

    /// The next token. The words `and` and `or` are no names unless they are declared.
    pub(crate) fn peek(&self) -> Token<'a> {
        let kind = match (self.next.kind, self.next.text) {
            (Kind::Name, "and") => Kind::And,
            (Kind::Name, "or") => Kind::Or,
            _ => return self.next,
        };
        if self.declared.contains(self.next.text) { self.next } else { Token { kind, ..self.next } }
    }

    pub(super) fn last(&self) -> Token<'a> {
        self.passed[2]
    }

    /// The tokens after the next one.
    pub(crate) fn ahead(&self) -> impl Iterator<Item = Token<'a>> + Clone + use<'a> {
        self.lexer.tokens()
    }

    /// The token after the next one.
    pub(crate) fn second(&self) -> Token<'a> {
        { self.lexer }.token()
    }

    pub(crate) fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        (self.passed, self.next) = ([self.passed[1], self.passed[2], token], self.lexer.token());
        token
    }

    /// Passes the next token if it is this one.
    pub(crate) fn eat(&mut self, text: &str) -> bool {
        self.next.text == text && self.advance().text == text
    }

    /// Passes the bracket that closes `open`.
    pub(crate) fn close(&mut self, open: Token) -> Result<(), InputError> {
        let (next, wanted) = (self.peek(), open.closer());
        if self.eat(wanted) {
            return Ok(());
        }
        if next.fault().is_some() || next.kind == Kind::Number && !next.starts_line() {
            return Err(self.unexpected());
        }
        let error = open.place.error(format!("the bracket `{}` is not closed", open.text));
        Err(error.with_fix(match next.text {
            "," => format!(
                "add the missing `{wanted}`; a comma cannot stand in it, as in f(x, y) or 1,5"
            ),
            _ => format!("add the missing `{wanted}`"),
        }))
    }

    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth > DEEPEST_NESTING {
            return Err(too_deep(self.next.place).into());
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    pub(super) fn require_end(&self) -> Result<(), InputError> {
        if self.next.kind == Kind::End { Ok(()) } else { Err(self.unexpected()) }
    }

    pub(crate) fn unexpected(&self) -> InputError {
        let (token, last) = (self.peek(), self.last());
        let error = token.place.error(format!("unexpected `{}`", token.text));
        token.fault().unwrap_or(error.with_fix(match token.kind {
            Kind::Close => "no bracket is open here",
            Kind::Number if last.kind == Kind::Number => {
                "write a number in one piece, as 1000 or 2.5, or put an operator or a comma before this one"
            }
            Kind::Number => "put `*` or `^` before it",
            Kind::Separator | Kind::And | Kind::Compare(_) => "give one expression here",
            Kind::End => "complete the statement",
            _ => "put an operator before it",
        }))
    }
}

pub(super) fn too_deep(place: Place) -> InputError {
    let cause = format!("nesting is past the limit of {DEEPEST_NESTING} levels");
    place.error(cause).with_fix("expand the inner part")
}
