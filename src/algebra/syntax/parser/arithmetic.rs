//! The grammar of one expression: sums of products of powers of atoms.

use crate::algebra::integer::IBig;
use num_bigint::BigInt;

use super::super::expression::{Expression, Operation, Place};
use super::super::lexer::{Kind, Token, superscript_digit};
use super::super::names::is_function;
use super::cursor::{Layout, Parser};
use crate::algebra::integer::{ratio, to_bigint};
use crate::{InputError, Result};

const DEEPEST_NESTING: usize = 200;
/// Reading a longer number takes long enough to ask the budget first.
const SHORT_TOKEN: usize = 100;
const LARGEST_DECIMAL_EXPONENT: u32 = 10_000;

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Result<Expression> {
        let mut terms = vec![self.product()?];
        while matches!(self.peek().kind, Kind::Plus | Kind::Minus) {
            if self.layout == Layout::Lines && self.open_brackets == 0 && self.on_new_line() {
                break;
            }
            terms.push(self.product()?);
        }
        Ok(gather(terms, Operation::Sum))
    }

    fn product(&mut self) -> Result<Expression> {
        let mut factors = vec![self.signed()?];
        loop {
            let token = self.peek();
            match token.kind {
                Kind::Times => {
                    self.advance();
                    factors.push(self.signed()?);
                }
                Kind::Over => {
                    self.advance();
                    factors.push(wrap(token.place, Operation::Reciprocal, self.signed()?));
                }
                Kind::Name | Kind::Open | Kind::Radical if !self.on_new_line() => {
                    refuse_unclear_divisor(&factors, token)?;
                    factors.push(self.power()?);
                }
                _ => return Ok(gather(factors, Operation::Product)),
            }
        }
    }

    /// A power after any number of signs.
    fn signed(&mut self) -> Result<Expression> {
        let (place, mut negative) = (self.peek().place, false);
        while matches!(self.peek().kind, Kind::Plus | Kind::Minus) {
            negative ^= self.advance().kind == Kind::Minus;
        }
        let power = self.power()?;
        Ok(if negative { wrap(place, Operation::Negative, power) } else { power })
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
            Ok(Expression {
                place: base.place,
                operation: Operation::Power(base.into(), exponent.into()),
            })
        })
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<Expression>) -> Result<Expression> {
        if self.depth > DEEPEST_NESTING {
            let cause = format!("nesting is past the limit of {DEEPEST_NESTING} levels");
            return Err(self.peek().place.error(cause).with_fix("expand the inner part").into());
        }
        self.depth += 1;
        let expression = read(self);
        self.depth -= 1;
        expression
    }

    fn atom(&mut self) -> Result<Expression> {
        if self.next % 1024 < 4 || self.peek().text.len() > SHORT_TOKEN {
            self.budget.check()?;
        }
        let token = self.advance();
        let place = token.place;
        match token.kind {
            Kind::Number => Ok(Expression { place, operation: number(token)? }),
            Kind::Open => self.bracketed(token),
            Kind::Radical => Ok(wrap(place, Operation::SquareRoot, self.nested(Self::atom)?)),
            Kind::Name if token.text.eq_ignore_ascii_case("sqrt") => {
                let open = self.advance();
                if open.kind != Kind::Open {
                    return Err(place
                        .error("sqrt has no brackets")
                        .with_fix("write sqrt(x)")
                        .into());
                }
                Ok(wrap(place, Operation::SquareRoot, self.bracketed(open)?))
            }
            Kind::Name if self.starts_call(token) => self.call(token),
            Kind::Name => {
                self.refuse_call(token)?;
                Ok(Expression { place, operation: Operation::Name(token.text.into()) })
            }
            _ => Err(missing_operand(token)),
        }
    }

    fn in_degrees(&mut self, value: Expression) -> Expression {
        if !(self.keeps_calls && matches!(self.peek().text, "°" | "deg" | "degrees")) {
            return value;
        }
        self.advance();
        Expression {
            place: value.place,
            operation: Operation::Call(("°".into(), vec![value]).into()),
        }
    }

    fn starts_call(&self, name: Token) -> bool {
        self.keeps_calls && is_word(name.text) && self.peek().text == "(" && self.peek().attached
    }

    fn call(&mut self, name: Token) -> Result<Expression> {
        let open = self.advance();
        let mut arguments = vec![self.sum()?];
        while self.peek().text == "," {
            self.advance();
            arguments.push(self.sum()?);
        }
        self.close(open)?;
        Ok(Expression {
            place: name.place,
            operation: Operation::Call((name.text.into(), arguments).into()),
        })
    }

    fn bracketed(&mut self, open: Token) -> Result<Expression> {
        self.open_brackets += 1;
        let inner = self.sum()?;
        self.open_brackets -= 1;
        self.close(open).map(|()| inner)
    }

    fn close(&mut self, open: Token) -> Result<()> {
        let (next, wanted) = (self.peek(), closing_bracket(open.text));
        if next.kind == Kind::Close && next.text == wanted {
            self.advance();
            return Ok(());
        }
        if next.kind == Kind::Number && !self.on_new_line() {
            return Err(self.unexpected().into());
        }
        let error = open.place.error(format!("the bracket `{}` is not closed", open.text));
        Err(error.with_fix(format!("add the missing `{wanted}`")).into())
    }

    /// `x(y + 1)` is a product, but `sin(x)`, `area(x)`, `x(1)` and `x[1]` were not meant as one.
    fn refuse_call(&self, name: Token) -> Result<(), InputError> {
        let [open, ahead @ ..] = &self.tokens[self.next..] else { return Ok(()) };
        if open.kind != Kind::Open {
            return Ok(());
        }
        let text = name.text;
        if is_function(text) || (is_word(text) && open.attached) {
            let fix = format!("the only function is sqrt; for a product write {text}*(...)");
            return Err(name.place.error(format!("unknown function {text}")).with_fix(fix));
        }
        match ahead {
            [index, close, ..]
                if open.attached && (index.kind, close.kind) == (Kind::Number, Kind::Close) =>
            {
                let fix =
                    format!("write {text}{0} for a variable, {text}*{0} for a product", index.text);
                Err(name.place.error("a name cannot have an index in brackets").with_fix(fix))
            }
            _ => Ok(()),
        }
    }
}

fn missing_operand(token: Token) -> crate::Error {
    if token.kind == Kind::End {
        let error = token.place.error("the text ends where a number or a name should come");
        return error.with_fix("complete the expression").into();
    }
    let cause = format!("found `{}` where a number or a name should come", token.text);
    token.place.error(cause).with_fix("remove it, or add what is missing").into()
}

fn is_word(name: &str) -> bool {
    name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic())
}

pub(super) fn closing_bracket(open: &str) -> &'static str {
    match open {
        "[" => "]",
        "{" => "}",
        _ => ")",
    }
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

fn wrap(
    place: Place,
    operation: fn(Box<Expression>) -> Operation,
    inner: Expression,
) -> Expression {
    Expression { place, operation: operation(inner.into()) }
}

fn gather(parts: Vec<Expression>, operation: fn(Vec<Expression>) -> Operation) -> Expression {
    match <[Expression; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => Expression { place: parts[0].place, operation: operation(parts) },
    }
}

/// The exact value of a decimal.
fn number(token: Token) -> Result<Operation, InputError> {
    if let Ok(small) = token.text.parse::<u64>() {
        return Ok(Operation::Whole(small));
    }
    let (mantissa, exponent) = token.text.split_once(['e', 'E']).unwrap_or((token.text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: IBig = format!("{whole}{fraction}").parse().expect("the lexer passed digits");
    let exponent = exponent.parse::<i32>().ok();
    let Some(exponent) = exponent.filter(|e| e.unsigned_abs() <= LARGEST_DECIMAL_EXPONENT) else {
        let cause = format!("this power of ten is past the limit of {LARGEST_DECIMAL_EXPONENT}");
        return Err(token.place.error(cause));
    };
    let shift = exponent - fraction.len() as i32;
    let scale = IBig::from(10).pow(shift.unsigned_abs() as usize);
    let value =
        if shift < 0 { ratio(&digits, &scale) } else { to_bigint(&(digits * scale)).into() };
    Ok(Operation::Number(value.into()))
}

fn superscript(token: Token) -> Result<Expression, InputError> {
    let plain = |c| superscript_digit(c).map_or('-', |digit| char::from(b'0' + digit as u8));
    let value = token.text.chars().map(plain).collect::<String>().parse::<BigInt>();
    let value = value.map_err(|_| token.place.error("this exponent is not a number"))?;
    Ok(Expression { place: token.place, operation: Operation::Number(Box::new(value.into())) })
}
