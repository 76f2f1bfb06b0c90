//! The grammar of one expression: sums of products of powers of atoms.

use super::cursor::{Layout, Parser};
use super::literals::{number, superscript};
use crate::algebra::syntax::expression::{Expression, Operation};
use crate::algebra::syntax::lexer::{Dialect, Gap, Kind, Token};
use crate::{Error, InputError, Result};

/// Reading a longer number takes long enough to ask the budget first.
const SHORT_TOKEN: usize = 100;

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Result<Expression> {
        let mut terms = vec![self.product()?];
        while self.has_another_term() {
            terms.push(self.product()?);
        }
        Ok(gather(terms, Operation::Sum))
    }

    fn has_another_term(&mut self) -> bool {
        let sign = self.peek();
        if !matches!(sign.kind, Kind::Plus | Kind::Minus) {
            return false;
        }
        if self.open_brackets > 0 {
            return true;
        }
        if sign.starts_line() || sign.gap == Gap::Wide && self.second().is_attached() {
            self.seam = Some(sign);
        }
        !(self.layout == Layout::Lines && sign.starts_line())
    }

    fn product(&mut self) -> Result<Expression> {
        let mut factors = vec![self.signed()?];
        loop {
            let token = self.peek();
            let factor = match token.kind {
                Kind::Times | Kind::Over => self.pass_operator().and_then(|()| self.signed())?,
                _ if self.implies_product(&factors)? => self.power()?,
                _ => return Ok(gather(factors, Operation::Product)),
            };
            factors.push(match token.kind {
                Kind::Over => Operation::Reciprocal(factor.into()).at(token.place),
                _ => factor,
            });
        }
    }

    /// Nobody writes `x^1/2` for half of x, but programs do, and they declare their variables.
    fn pass_operator(&mut self) -> Result<()> {
        let ([_, caret, exponent], operator) = (self.passed, self.advance());
        self.usages.has_times_sign |= operator.kind == Kind::Times;
        let is_typed = self.dialect == Dialect::Text && self.declared.is_empty();
        if is_typed && (caret.kind, exponent.text, operator.kind) == (Kind::Caret, "1", Kind::Over)
        {
            let error = exponent.place.error("it is ambiguous whether the exponent is a fraction");
            return Err(error.with_fix("write x^(1/2) for a root, or x/2 for a half").into());
        }
        Ok(())
    }

    /// Whether the next token starts one more factor, with no sign before it.
    fn implies_product(&mut self, factors: &[Expression]) -> Result<bool, InputError> {
        let (last, next) = (self.last(), self.peek());
        let starts_factor =
            matches!(next.kind, Kind::Name | Kind::Open | Kind::Radical | Kind::Fraction)
                || next.kind == Kind::Bar && !self.is_in_bars;
        if !starts_factor || next.starts_line() {
            return Ok(false);
        }
        refuse_unclear_divisor(factors, next)?;
        let refuse = |cause: &str, fix: &str| Err(next.place.error(cause).with_fix(fix));
        if next.kind == Kind::Bar && self.has_factor_after_bar {
            return refuse(
                "it is ambiguous which bars belong together",
                "write abs(...) for each pair",
            );
        }
        if last.kind == Kind::Number && next.is_attached() && next.text.starts_with('_') {
            return refuse(
                "a number cannot have `_` in it",
                "write 1_000 as 1000, and x^2_1 as x_1^2",
            );
        }
        if next.kind == Kind::Fraction
            && factors.last().is_some_and(|factor| factor.as_number().is_some())
        {
            let mut arguments =
                self.ahead().take(6).filter(|token| !matches!(token.text, "{" | "}"));
            if arguments.all(|token| token.kind == Kind::Number) {
                return refuse(
                    "this may be a mixed number or a product",
                    r"put `+` or `\cdot` before it",
                );
            }
        }
        self.has_factor_after_bar |= last.kind == Kind::Bar && next.kind != Kind::Bar;
        if self.open_brackets == 0
            && (next.gap == Gap::Wide || next.gap == Gap::Space && last.kind == Kind::Number)
        {
            self.seam = Some(next);
        }
        Ok(true)
    }

    /// A power after any number of signs.
    fn signed(&mut self) -> Result<Expression> {
        let (place, mut negative) = (self.peek().place, false);
        while matches!(self.peek().kind, Kind::Plus | Kind::Minus) {
            negative ^= self.advance().kind == Kind::Minus;
            self.refuse_plus_minus()?;
        }
        self.power().map(|power| match power.operation {
            _ if !negative => power,
            Operation::Whole(value) => Operation::Whole(-value).at(place),
            _ => Operation::Negative(power.into()).at(place),
        })
    }

    /// Programs write `x+-3*y`, and people write `x = +-3` and `1 +- 2` for two values.
    fn refuse_plus_minus(&self) -> Result<(), InputError> {
        let [before, plus, minus] = self.passed;
        let is_pair = (plus.kind, minus.kind) == (Kind::Plus, Kind::Minus) && minus.is_attached();
        if is_pair && (matches!(before.kind, Kind::Compare(_)) || !self.peek().is_attached()) {
            let error = plus.place.error("it is ambiguous whether `+-` means plus or minus");
            return Err(error.with_fix("write x = a +- b as (x - a)^2 = b^2, or keep one sign"));
        }
        Ok(())
    }

    fn power(&mut self) -> Result<Expression> {
        self.nested(|parser| {
            let base = parser.atom().map(|atom| parser.in_degrees(atom))?;
            let exponent = match parser.peek().kind {
                Kind::Caret => {
                    parser.advance();
                    parser.signed()?
                }
                Kind::Superscript => superscript(parser.advance())?,
                _ => return Ok(base),
            };
            parser.usages.has_power_sign = true;
            Ok(base.raised(exponent))
        })
    }

    fn in_degrees(&mut self, value: Expression) -> Expression {
        if !(self.keeps_calls && matches!(self.peek().text, "°" | "deg" | "degrees")) {
            return value;
        }
        self.advance();
        let place = value.place;
        Operation::Call(("°".into(), vec![value]).into()).at(place)
    }

    fn atom(&mut self) -> Result<Expression> {
        if self.steps.is_multiple_of(256) || self.peek().text.len() > SHORT_TOKEN {
            self.budget.check()?;
        }
        self.steps += 1;
        let token = self.advance();
        match token.kind {
            Kind::Number => self.number(token),
            Kind::Open => self.bracketed(token),
            Kind::Bar => self.absolute(token),
            Kind::Radical => self.radical(token),
            Kind::Fraction => self.fraction(token),
            Kind::Name if self.starts_call(token) => self.call(token),
            Kind::Name => self.name(token),
            _ => Err(missing_operand(token)),
        }
    }

    fn number(&mut self, token: Token) -> Result<Expression> {
        if let Some(at) = token.text.find(['e', 'E']) {
            let (mantissa, tail) = token.text.split_at(at);
            self.usages
                .powers_of_ten
                .entry(tail.into())
                .or_insert_with(|| (mantissa.into(), token.place));
        }
        Ok(number(token)?.at(token.place))
    }

    fn bracketed(&mut self, open: Token) -> Result<Expression> {
        let inner = self.enclosed(false)?;
        self.close(open)?;
        Ok(inner)
    }

    /// A sum within brackets or bars.
    fn enclosed(&mut self, by_bars: bool) -> Result<Expression> {
        let outer = std::mem::replace(&mut self.is_in_bars, by_bars);
        self.open_brackets += 1;
        let inner = self.sum();
        self.open_brackets -= 1;
        self.is_in_bars = outer;
        inner
    }

    /// The arguments of a call, with their brackets.
    pub(super) fn arguments(&mut self) -> Result<Vec<Expression>> {
        let open = self.advance();
        let mut arguments = vec![self.enclosed(false)?];
        while self.eat(",") {
            arguments.push(self.enclosed(false)?);
        }
        self.close(open)?;
        Ok(arguments)
    }

    fn call(&mut self, name: Token) -> Result<Expression> {
        self.arguments().and_then(|arguments| self.applied(name, arguments))
    }

    fn absolute(&mut self, bar: Token) -> Result<Expression> {
        let inner = self.enclosed(true)?;
        if self.advance().kind != Kind::Bar {
            let fix = "add the missing `|`, or write abs(...); `||` for `or` cannot be read";
            return Err(bar.place.error("this `|` is not closed").with_fix(fix).into());
        }
        self.usages.absolute.get_or_insert(bar.place);
        Ok(Operation::Absolute(inner.into()).at(bar.place))
    }

    /// `√2`, `∛x` or `\sqrt[3]{x}`.
    fn radical(&mut self, sign: Token) -> Result<Expression> {
        let order = match sign.text {
            "∛" => 3,
            "∜" => 4,
            r"\sqrt" if self.peek().text == "[" => self.nested(Self::atom)?.as_order()?,
            _ => 2,
        };
        Ok(Operation::Root(self.nested(Self::atom)?.into(), order).at(sign.place))
    }

    /// `\frac{a}{b}`, or `\frac12`, whose arguments are a character each.
    fn fraction(&mut self, command: Token) -> Result<Expression> {
        let digits = self.peek();
        if let &[above @ b'0'..=b'9', below @ b'0'..=b'9'] = digits.text.as_bytes() {
            self.advance();
            let digit = |byte: u8| Operation::Whole((byte - b'0').into()).at(digits.place);
            return Ok(digit(above).over(digit(below)));
        }
        let mut argument = || match self.peek() {
            Token { kind: Kind::Name, .. } | Token { text: "{", .. } => self.nested(Self::atom),
            Token { kind: Kind::Number, text, .. } if text.len() == 1 => self.nested(Self::atom),
            _ => Err(command
                .place
                .error("this fraction has no braces")
                .with_fix(r"write \frac{a}{b}")
                .into()),
        };
        Ok(argument()?.over(argument()?))
    }
}

fn missing_operand(token: Token) -> Error {
    if token.kind == Kind::End {
        let error = token.place.error("the text ends where a number or a name should come");
        return error.with_fix("complete the expression").into();
    }
    let cause = format!("found `{}` where a number or a name should come", token.text);
    token
        .fault()
        .unwrap_or(token.place.error(cause).with_fix("remove it, or add what is missing"))
        .into()
}

/// `1/2 x` is half of x to everyone; on `x/2y` and `1/x y` readers disagree.
fn refuse_unclear_divisor(factors: &[Expression], next: Token) -> Result<(), InputError> {
    let [.., dividend, Expression { operation: Operation::Reciprocal(divisor), .. }] = factors
    else {
        return Ok(());
    };
    let dividend =
        if let Operation::Negative(inner) = &dividend.operation { inner } else { dividend };
    if dividend.as_number().is_some() && divisor.as_number().is_some() {
        return Ok(());
    }
    let cause = format!("it is ambiguous whether `{}` belongs to the divisor", next.text);
    Err(next.place.error(cause).with_fix("write a/(b*c) or a/b*c"))
}

fn gather(parts: Vec<Expression>, operation: fn(Box<[Expression]>) -> Operation) -> Expression {
    match <[Expression; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => Expression { place: parts[0].place, operation: operation(parts.into()) },
    }
}
