//! Tokens to trees, by recursive descent. This file finds where each relation starts and ends.

mod arithmetic;
mod cursor;

pub(super) use self::cursor::{Layout, Parser};
use super::expression::{Comparison, Expression, Operation, Relation};
use super::lexer::{self, Kind, Token};
use crate::{Budget, InputError, Result};

impl Expression {
    /// Reads one expression. Names may have dots in them, as `a.radius` has.
    pub(crate) fn parse(text: &str, budget: &Budget) -> Result<Self> {
        Self::read(text, false, budget)
    }

    /// Like [`parse`](Self::parse), but `name(a, b)` and `36°` are kept as [calls](Self::as_call).
    pub(crate) fn parse_calls(text: &str, budget: &Budget) -> Result<Self> {
        Self::read(text, true, budget)
    }

    fn read(text: &str, keeps_calls: bool, budget: &Budget) -> Result<Self> {
        let tokens = lexer::tokens(text, budget)?;
        let mut parser = Parser { keeps_calls, ..Parser::new(&tokens, Layout::Commas, budget) };
        let expression = parser.sum()?;
        parser.require_end()?;
        Ok(expression)
    }
}

impl Relation {
    /// Reads relations and chains such as `0 < k < 1`. Names may have dots in them.
    pub(crate) fn parse_all(text: &str, budget: &Budget) -> Result<Vec<Self>> {
        Parser::new(&lexer::tokens(text, budget)?, Layout::Lines, budget).relations()
    }

    /// Like [`parse_all`](Self::parse_all), with the calls of [`Expression::parse_calls`].
    pub(crate) fn parse_all_calls(text: &str, budget: &Budget) -> Result<Vec<Self>> {
        let tokens = lexer::tokens(text, budget)?;
        Parser { keeps_calls: true, ..Parser::new(&tokens, Layout::Lines, budget) }.relations()
    }
}

pub(super) fn single_relation(text: &str, budget: &Budget) -> Result<Relation> {
    let tokens = lexer::tokens(text, budget)?;
    let mut parser = Parser::new(&tokens, Layout::Commas, budget);
    let mut links = Vec::new();
    parser.chain(&mut links)?;
    parser.require_end()?;
    let [relation] = links.try_into().map_err(|_| {
        tokens[0].place.error("this is a chain of relations").with_fix("give one polynomial")
    })?;
    Ok(relation)
}

/// Takes off a pair of brackets round the whole file, and says how its lines are to be read.
pub(super) fn unwrap_list(tokens: &mut Vec<Token>) -> Layout {
    if !matches!(tokens[0].text, "[" | "{") {
        return Layout::Lines;
    }
    let mut depth = 0;
    let closing = tokens.iter().position(|token| {
        depth += i64::from(token.kind == Kind::Open) - i64::from(token.kind == Kind::Close);
        depth == 0
    });
    let is_last = |&at: &usize| {
        tokens[at].text == arithmetic::closing_bracket(tokens[0].text)
            && tokens[at + 1..].iter().all(|t| matches!(t.kind, Kind::Separator | Kind::End))
    };
    let Some(closing) = closing.filter(is_last) else { return Layout::Lines };
    tokens.truncate(closing + 1);
    tokens[closing].kind = Kind::End;
    tokens.remove(0);
    if tokens.iter().any(|t| t.kind == Kind::Separator) { Layout::List } else { Layout::Lines }
}

impl Parser<'_> {
    pub(super) fn relations(mut self) -> Result<Vec<Relation>> {
        let mut relations = Vec::new();
        // Whether the relation before had a sign of comparison, if a bare line break ended it.
        let mut above = None;
        loop {
            while self.peek().kind == Kind::Separator {
                self.refuse_decimal_comma()?;
                self.advance();
                above = None;
            }
            let first = self.peek();
            if first.kind == Kind::End {
                return Ok(relations);
            }
            let compares = self.chain(&mut relations)?;
            if first.kind == Kind::Plus && above.is_some_and(|above| !(above && compares)) {
                let error = first.place.error("a line that starts with `+` is ambiguous");
                let fix = "to continue the line above, end it with the `+`; else drop the `+`";
                return Err(error.with_fix(fix).into());
            }
            above = Some(compares);
            match self.peek().kind {
                Kind::Separator | Kind::End => {}
                _ if !self.on_new_line() => return Err(self.unexpected().into()),
                _ if self.layout == Layout::Commas => {
                    let error = self.peek().place.error("a comma is missing before this line");
                    return Err(error.with_fix("end the polynomial above with `,`").into());
                }
                _ => {}
            }
        }
    }

    /// Reads `a`, `a = b` or `a < b <= c` into `links`; says whether anything was compared.
    fn chain(&mut self, links: &mut Vec<Relation>) -> Result<bool> {
        let mut left = self.sum()?;
        while let Kind::Compare(comparison) = self.peek().kind {
            self.advance();
            let right = self.sum()?;
            if !matches!(self.peek().kind, Kind::Compare(_)) {
                links.push(Relation { left, comparison, right });
                return Ok(true);
            }
            links.push(Relation { left, comparison, right: right.clone() });
            left = right;
        }
        let zero = Expression { place: left.place, operation: Operation::Whole(0) };
        links.push(Relation { left, comparison: Comparison::Equal, right: zero });
        Ok(false)
    }

    /// Refuses `x = 1,5` and `x + 0,5*y`, which as two equations each would be nonsense.
    fn refuse_decimal_comma(&self) -> Result<(), InputError> {
        let around = &self.tokens[self.next.saturating_sub(1)..];
        let [whole, comma, fraction, after, ..] = around else { return Ok(()) };
        let between_digits = [whole.kind, fraction.kind] == [Kind::Number; 2]
            && comma.text == ","
            && comma.attached
            && fraction.attached;
        if !between_digits || self.layout == Layout::Commas {
            return Ok(());
        }
        let before = self.next.checked_sub(2).map(|at| self.tokens[at]);
        let stands_alone = |token: &Token| {
            matches!(token.kind, Kind::Separator | Kind::End)
                || token.place.line != comma.place.line
        };
        let idle_whole = match whole.text {
            "0" => !before.is_some_and(|token| matches!(token.kind, Kind::Compare(_))),
            _ => before.as_ref().is_none_or(stands_alone),
        };
        if fraction.text == "0" || !(idle_whole || stands_alone(after)) {
            return Ok(());
        }
        let (whole, fraction) = (whole.text, fraction.text);
        Err(comma.place.error("this looks like a decimal comma").with_fix(format!(
            "write {whole}.{fraction}, or put a space after a comma that separates equations"
        )))
    }
}
