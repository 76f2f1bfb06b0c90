//! Places where it is unclear whether one relation ends and another begins.

use super::cursor::{Layout, Parser};
use crate::InputError;
use crate::algebra::syntax::expression::{Comparison, Relation};
use crate::algebra::syntax::lexer::{Dialect, Gap, Kind, Token};

/// The outward shape of a relation or a chain.
#[derive(Clone, Copy)]
pub(super) struct Shape<'a> {
    /// The token before it.
    pub(super) before: Token<'a>,
    /// Its first two tokens, and its last.
    pub(super) tokens: [Token<'a>; 3],
    /// Of its first link, unless it is a bare expression.
    pub(super) comparison: Option<Comparison>,
    /// Whether it starts with a lone name, and whether it ends with one.
    pub(super) names: [bool; 2],
    /// The same for numbers.
    pub(super) numbers: [bool; 2],
    pub(super) links: usize,
}

impl<'a> Shape<'a> {
    pub(super) fn of(
        links: &[Relation],
        compares: bool,
        before: Token<'a>,
        tokens: [Token<'a>; 3],
    ) -> Option<Self> {
        let (first, last) = (links.first()?, links.last()?);
        let sides = [&first.left, if compares { &last.right } else { &first.left }];
        Some(Self {
            before,
            tokens,
            comparison: compares.then_some(first.comparison),
            names: sides.map(|side| side.as_name().is_some()),
            numbers: sides.map(|side| side.is_constant()),
            links: links.len(),
        })
    }

    fn compares(&self) -> bool {
        self.comparison.is_some()
    }

    fn is_inequality(&self) -> bool {
        self.comparison.is_some_and(|comparison| comparison != Comparison::Equal)
    }
}

impl Parser<'_> {
    /// Judges the boundary between two relations, just after the second is read. `has_separator`
    /// says whether a line of this list has ended with a comma or a semicolon.
    pub(super) fn refuse_unclear_boundary(
        &self,
        above: &Shape,
        this: &Shape,
        has_separator: bool,
    ) -> Result<(), InputError> {
        let [first, ..] = this.tokens;
        if !matches!(self.dialect, Dialect::Text | Dialect::Latex) {
            return Ok(());
        }
        if !matches!(this.before.kind, Kind::Separator | Kind::And) {
            return self.refuse_wrapped_line(above, this, has_separator);
        }
        if this.before.text != "," || first.starts_line() {
            return Ok(());
        }
        let is_between_digits = (above.tokens[2].kind, first.kind) == (Kind::Number, Kind::Number)
            && this.before.is_attached()
            && first.is_attached()
            && first.text != "0";
        let ends_line_bare = self.peek().starts_line() && self.peek().kind != Kind::End;
        if is_between_digits
            && (above.compares() != this.compares() || !this.compares() && ends_line_bare)
        {
            return Err(decimal_comma(above.tokens[2], this.before, first));
        }
        let shares_bound = match (above.compares(), this.compares()) {
            (false, true) => above.names[0] && this.names[0],
            (true, false) => above.is_inequality() && above.names[1] && this.names[0],
            (true, true) => {
                above.is_inequality()
                    && this.is_inequality()
                    && above.links + this.links == 2
                    && [above.numbers[0], above.names[1], this.names[0], this.numbers[1]]
                        == [true; 4]
            }
            (false, false) => false,
        };
        if shares_bound {
            return Err(this.before.place.error("it is ambiguous whether the comparison holds for the names on both sides of this comma")
                .with_fix("write each out, as in x > 0, y > 0; or separate two relations with `;`"));
        }
        if above.compares() && !this.compares() && this.numbers[0] {
            return Err(first
                .place
                .error("a number by itself is no equation")
                .with_fix("write x = 1, 2 as (x - 1)*(x - 2) = 0, and 1,5 as 1.5"));
        }
        Ok(())
    }

    /// A line that starts with a sign may go on with the line above. With `-` that is unlikely if
    /// the two look like the entries of a list.
    fn refuse_wrapped_line(
        &self,
        above: &Shape,
        this: &Shape,
        has_separator: bool,
    ) -> Result<(), InputError> {
        let ([sign, second, _], [start, _, end]) = (this.tokens, above.tokens);
        if !matches!(sign.kind, Kind::Plus | Kind::Minus) || above.compares() && this.compares() {
            return Ok(());
        }
        let is_apart = self.dialect == Dialect::Text && sign.place.line > end.place.line + 1
            || above.compares() && above.numbers[1] && end.text == "0";
        let looks_wrapped = above.compares() != this.compares()
            || this.numbers[0]
            || second.gap > Gap::None
            || sign.place.column > start.place.column
            || has_separator
            || self.peek().kind == Kind::Separator;
        if sign.kind == Kind::Minus && (is_apart || !looks_wrapped) {
            return Ok(());
        }
        let (error, sign) = (
            sign.place.error(format!("a line that starts with `{}` is ambiguous", sign.text)),
            sign.text,
        );
        Err(error.with_fix(format!("to continue the line above, end it with the `{sign}`; for a new equation, end it with `;`")))
    }

    /// Refuses `x = 1,5`, `x + 0,5*y` and `2,500y` at the comma, which is the next token.
    pub(super) fn refuse_comma_in_number(&self) -> Result<(), InputError> {
        let ([_, before, whole], comma, fraction) = (self.passed, self.peek(), self.second());
        let between_digits = [whole.kind, fraction.kind] == [Kind::Number; 2]
            && comma.text == ","
            && comma.is_attached()
            && fraction.is_attached();
        if !between_digits || self.layout == Layout::Commas || fraction.text == "0" {
            return Ok(());
        }
        let stands_alone =
            whole.starts_line() || matches!(before.kind, Kind::Separator | Kind::Open);
        let after = self.ahead().nth(1);
        let is_idle = stands_alone
            || whole.text == "0" && !matches!(before.kind, Kind::Compare(_))
            || after.is_none_or(|after| {
                after.starts_line() || matches!(after.kind, Kind::Separator | Kind::Close)
            });
        let is_padded = fraction.text.starts_with('0') && !fraction.text.starts_with("0.");
        if is_idle || is_padded || is_thousands(whole, fraction) && before.kind != Kind::Caret {
            return Err(decimal_comma(whole, comma, fraction));
        }
        Ok(())
    }
}

fn is_thousands(whole: Token, fraction: Token) -> bool {
    whole.text.len() <= 3
        && !whole.text.contains('.')
        && whole.text != "0"
        && fraction.text.bytes().take_while(u8::is_ascii_digit).count() == 3
}

fn decimal_comma(whole: Token, comma: Token, fraction: Token) -> InputError {
    let (digits, rest) = (whole.text, fraction.text);
    let (cause, number) = match is_thousands(whole, fraction) {
        true => (
            "this comma may mark thousands, or be a decimal comma",
            format!("{digits}{rest} for thousands or {digits}.{rest} for a decimal"),
        ),
        false => ("this looks like a decimal comma", format!("{digits}.{rest}")),
    };
    comma.place.error(cause).with_fix(format!("write {number}, or separate equations with `;`"))
}
