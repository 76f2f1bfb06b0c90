//! The grammar of relations, chains and lists of them.

use super::boundaries::Shape;
use super::cursor::{DEEPEST_NESTING, Definition, Layout, Parser, too_deep};
use super::words::unqualified;
use crate::algebra::syntax::expression::{Comparison, Expression, Operation, Relation};
use crate::algebra::syntax::lexer::{Dialect, Kind, Token};
use crate::{InputError, Result};

/// What a pair of brackets holds, outside any inner ones.
#[derive(Default)]
pub(crate) struct Contents<'a> {
    pub(crate) has_separator: bool,
    pub(crate) has_comparison: bool,
    /// The first token after it that is no separator, or the bracket itself if it is not closed.
    after: Option<Token<'a>>,
}

impl<'a> Contents<'a> {
    /// `tokens` follow the bracket `open`.
    pub(crate) fn of(open: Token<'a>, mut tokens: impl Iterator<Item = Token<'a>>) -> Self {
        let (mut contents, mut depth) = (Self { after: Some(open), ..Self::default() }, 0_usize);
        while let Some(token) = tokens.next() {
            match token.kind {
                Kind::Open if depth > DEEPEST_NESTING => break,
                Kind::Open => depth += 1,
                Kind::Close if depth > 0 => depth -= 1,
                Kind::Close => {
                    contents.after = tokens.find(|token| token.kind != Kind::Separator);
                    break;
                }
                Kind::Separator => contents.has_separator |= depth == 0,
                Kind::Compare(_) => contents.has_comparison = true,
                _ => {}
            }
        }
        contents
    }
}

/// SymPy's functions for relations.
pub(crate) fn comparison_named(name: &str) -> Option<Comparison> {
    Some(match unqualified(name) {
        "Eq" => Comparison::Equal,
        "Ne" => Comparison::NotEqual,
        "Lt" => Comparison::Less,
        "Le" => Comparison::LessOrEqual,
        "Gt" => Comparison::Greater,
        "Ge" => Comparison::GreaterOrEqual,
        _ => return None,
    })
}

impl Parser<'_> {
    /// All the relations of a text, which may stand in one pair of brackets.
    pub(crate) fn relations(&mut self) -> Result<Vec<Relation>> {
        let (mut relations, open) = (Vec::new(), self.peek());
        if matches!(open.text, "[" | "{" | r"\{")
            && Contents::of(open, self.ahead()).after.is_none()
        {
            self.list(&mut relations)?;
        }
        self.entries(&mut relations)?;
        self.require_end()?;
        Ok(relations)
    }

    fn list(&mut self, relations: &mut Vec<Relation>) -> Result<()> {
        let outer = self.layout;
        if outer == Layout::Lines && Contents::of(self.peek(), self.ahead()).has_separator {
            self.layout = Layout::List;
        }
        let open = self.advance();
        self.nested(|parser| parser.entries(relations))?;
        self.layout = outer;
        Ok(self.close(open)?)
    }

    /// Relations up to the end of the text or of their list.
    fn entries(&mut self, relations: &mut Vec<Relation>) -> Result<()> {
        let (mut above, mut has_separator) = (None, false);
        loop {
            while matches!(self.peek().kind, Kind::Separator | Kind::And) {
                self.refuse_comma_in_number()?;
                has_separator |=
                    matches!(self.advance().text, "," | ";") && self.peek().starts_line();
            }
            if matches!(self.peek().kind, Kind::End | Kind::Close) {
                return Ok(());
            }
            let (before, first, second, start) =
                (self.last(), self.peek(), self.second(), relations.len());
            let compares = self.entry(relations)?;
            let this =
                Shape::of(&relations[start..], compares, before, [first, second, self.last()]);
            if let Some((above, this)) = above.as_ref().zip(this.as_ref()) {
                self.refuse_unclear_boundary(above, this, has_separator)?;
            }
            above = this;
            self.require_boundary()?;
        }
    }

    fn require_boundary(&self) -> Result<(), InputError> {
        let next = self.peek();
        match next.kind {
            Kind::Separator | Kind::And | Kind::Close | Kind::End => Ok(()),
            _ if !next.starts_line() || next.fault().is_some() => Err(self.unexpected()),
            _ if self.layout == Layout::Commas => {
                let fix = if self.dialect == Dialect::Phcpack { ';' } else { ',' };
                let error = next.place.error("a comma is missing before this line");
                Err(error.with_fix(format!("end the polynomial above with `{fix}`")))
            }
            _ => Ok(()),
        }
    }

    /// Reads a chain, or something that stands for relations. Says whether it was more than one
    /// bare expression.
    pub(crate) fn entry(&mut self, relations: &mut Vec<Relation>) -> Result<bool> {
        let (first, second) = (self.peek(), self.second());
        let is_script = matches!(self.dialect, Dialect::Script | Dialect::Singular);
        let is_call = second.kind == Kind::Open
            && second.is_attached()
            && !self.declared.contains(first.text);
        if first.kind == Kind::Open {
            self.budget.check()?;
            let Contents { has_separator, has_comparison, .. } = Contents::of(first, self.ahead());
            if has_comparison || is_script && (has_separator || first.text != "(") {
                let start = relations.len();
                self.list(relations)?;
                return self.other_sides(&mut relations[start..]).map(|()| true);
            }
        } else if is_call
            && (matches!(unqualified(first.text), "And" | "ideal")
                || first.text.ends_with(".ideal"))
        {
            self.advance();
            return self.list(relations).map(|()| true);
        } else if let Some(comparison) = comparison_named(first.text).filter(|_| is_call) {
            self.advance();
            let Ok([left, right]) = <[_; 2]>::try_from(self.arguments()?) else {
                let error = first.place.error(format!("{} needs two sides", first.text));
                return Err(error
                    .with_fix(format!(
                        "write {0}(left, right), or {0}*(...) for a product",
                        first.text
                    ))
                    .into());
            };
            relations.push(Relation { left, comparison, right });
            return Ok(true);
        } else if self
            .definitions
            .get(first.text)
            .is_some_and(|definition| !definition.is_expression)
        {
            self.advance();
            relations.extend(
                self.copy_definition(first.text, first.place)?
                    .into_iter()
                    .flat_map(|(copy, _)| copy),
            );
            return Ok(true);
        }
        self.chain(relations)
    }

    /// Reads `== {a, b}` or `== 0`, if it follows a list of bare expressions.
    fn other_sides(&mut self, listed: &mut [Relation]) -> Result<()> {
        if self.peek().text != "==" || !listed.iter().all(Relation::is_bare) {
            return Ok(());
        }
        let (sign, mut sides) = (self.advance(), Vec::new());
        if self.eat("0") {
            return Ok(());
        }
        if matches!(self.peek().text, "{" | "[") {
            self.list(&mut sides)?;
        }
        if sides.len() != listed.len() || !sides.iter().all(Relation::is_bare) {
            let error =
                sign.place.error("a list can equal only 0, or a list of as many expressions");
            return Err(error.with_fix("write each equation by itself").into());
        }
        listed.iter_mut().zip(sides).for_each(|(relation, side)| relation.right = side.left);
        Ok(())
    }

    /// Reads `a`, `a = b` or `a < b <= c` into `links`; says whether anything was compared.
    pub(super) fn chain(&mut self, links: &mut Vec<Relation>) -> Result<bool> {
        self.has_factor_after_bar = false;
        let mut left = self.sum()?;
        while let Kind::Compare(comparison) = self.peek().kind {
            self.advance();
            (self.seam, self.usages.has_comparison) = (None, true);
            let right = self.sum()?;
            if !matches!(self.peek().kind, Kind::Compare(_)) {
                links.push(Relation { left, comparison, right });
                return Ok(true);
            }
            // `x > 1 y > 2` is two relations run together, and `0 < 2 x < 1` is a chain.
            if let Some(seam) = self.seam.filter(|seam| seam.starts_line() || !left.is_constant()) {
                let error = seam.place.error("it is ambiguous whether a new relation starts here");
                return Err(error
                    .with_fix("put `,` before it if one does; if not, close the gap or write `*`")
                    .into());
            }
            links.push(Relation { left, comparison, right: right.clone() });
            left = right;
        }
        let zero = Operation::Whole(0).at(left.place);
        links.push(Relation { left, comparison: Comparison::Equal, right: zero });
        Ok(false)
    }

    /// From here on, `name` stands for these relations, or for the left side of the only one.
    pub(crate) fn define(
        &mut self,
        name: Token,
        relations: Vec<Relation>,
        is_expression: bool,
    ) -> Result<(), InputError> {
        if self.usages.names.contains_key(name.text) || self.declared.contains(name.text) {
            let error =
                name.place.error(format!("{} is a variable, and is given a value here", name.text));
            return Err(error.with_fix(
                "put this among the equations, or define it before any use or declaration",
            ));
        }
        let (mut nodes, mut deepest) = (0, 0);
        let mut measure =
            |_: &Expression, depth: usize| (nodes, deepest) = (nodes + 1, deepest.max(depth));
        relations
            .iter()
            .flat_map(|relation| [&relation.left, &relation.right])
            .for_each(|side| side.visit(0, &mut measure));
        if deepest > DEEPEST_NESTING {
            return Err(too_deep(name.place));
        }
        let definition =
            Definition { place: name.place, relations, is_expression, nodes, is_used: false };
        match self.definitions.insert(name.text.into(), definition) {
            Some(Definition { is_used: false, .. }) => Err(name
                .place
                .error(format!("{} is defined twice", name.text))
                .with_fix("keep one, or rename one")),
            _ => Ok(()),
        }
    }
}
