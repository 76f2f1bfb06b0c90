//! The exact values of numbers as they are typed.

use num_bigint::BigInt;

use crate::InputError;
use crate::algebra::integer::{IBig, ratio, to_bigint};
use crate::algebra::syntax::expression::{Expression, Operation};
use crate::algebra::syntax::lexer::{Token, superscript_digit};

const LARGEST_DECIMAL_EXPONENT: u32 = 10_000;

pub(super) fn number(token: Token) -> Result<Operation, InputError> {
    if let Ok(small) = token.text.parse() {
        return Ok(Operation::Whole(small));
    }
    let (mantissa, exponent) =
        token.text.split_once(['e', 'E', 'd', 'D', '*']).unwrap_or((token.text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: IBig = format!("{whole}{fraction}").parse().expect("the lexer passed digits");
    let exponent = exponent.trim_start_matches('^').parse::<i32>().ok();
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

pub(super) fn superscript(token: Token) -> Result<Expression, InputError> {
    let plain = |c| superscript_digit(c).map_or('-', |digit| char::from(b'0' + digit as u8));
    let value = token.text.chars().map(plain).collect::<String>().parse::<BigInt>();
    let value = value.map_err(|_| token.place.error("this exponent is not a number"))?;
    let small = i32::try_from(&value).map(|small| Operation::Whole(small.into()));
    Ok(small.unwrap_or(Operation::Number(Box::new(value.into()))).at(token.place))
}

impl Expression {
    /// The order of a root.
    pub(super) fn as_order(&self) -> Result<u32, InputError> {
        match self.operation {
            Operation::Whole(order @ 2..) => Ok(order.try_into().unwrap_or(u32::MAX)),
            _ => Err(self
                .place
                .error("this cannot be the order of a root")
                .with_fix("give a whole number from 2")),
        }
    }
}
