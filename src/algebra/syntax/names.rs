//! The order of variables, and names that are several others run together.

use super::expression::Place;
use super::lexer::is_transcendental;
use crate::InputError;
use crate::arrange::Arrange;
use crate::error::nearest;

/// The order of variables that nothing declares: alphabetical, with `x2` before `x10`.
pub(super) fn sort_variables(variables: &mut [String]) {
    variables.arrange_by_key(|name| natural_key(name));
}

/// The letters of `x2y` with their exponents, as Singular reads it.
pub(super) fn as_monomial(name: &str) -> Option<Vec<(&str, u32)>> {
    let (mut powers, mut rest) = (Vec::new(), name);
    while rest.starts_with(|c: char| c.is_ascii_alphabetic()) {
        let (letter, after) = rest.split_at(1);
        let digits;
        (digits, rest) = after.split_at(after.bytes().take_while(u8::is_ascii_digit).count());
        let exponent =
            if digits.is_empty() { 1 } else { digits.parse().ok().filter(|&count| count > 0)? };
        powers.push((letter, exponent));
    }
    rest.is_empty().then_some(powers)
}

/// Refuses a new name that more likely means a function, pi, or a product of known names.
/// `otherwise` is the advice for someone who did mean a variable.
pub(crate) fn refuse_unclear_name(
    name: &str,
    is_known: impl Fn(&str) -> bool,
    otherwise: &str,
) -> Result<(), InputError> {
    if is_transcendental(name)
        || matches!(name, "pi" | "Pi" | "PI" | "π" | "oo" | "inf" | "infinity" | "Infinity")
    {
        return Err(InputError::new(format!("{name} is not algebraic")).with_fix(otherwise));
    }
    let Some(product) = as_product(name, is_known) else { return Ok(()) };
    let fix = format!("write {product} for the product; {otherwise}");
    Err(InputError::new(format!("{name} is ambiguous")).with_fix(fix))
}

pub(super) fn unknown_name(name: &str, place: Place, variables: &[String]) -> InputError {
    if let Some(product) = as_product(name, |part| variables.iter().any(|known| known == part)) {
        let error = place.error(format!("{name} is not a declared variable, and is ambiguous"));
        return error.with_fix(format!("write {product} for the product, or declare it"));
    }
    let error = place.error(format!("unknown variable {name}"));
    error.with_fix(match nearest(name, variables.iter().map(String::as_str)) {
        Some(near) if name.chars().count() > 1 => format!("did you mean {near}?"),
        _ if (1..=12).contains(&variables.len()) => {
            format!("the variables are {}", variables.join(", "))
        }
        _ => "add it to the variables".into(),
    })
}

/// `x*y` for `xy`, if the name is two or more known names run together.
fn as_product(name: &str, is_known: impl Fn(&str) -> bool) -> Option<String> {
    let mut spelled = vec![(0, String::new())];
    for end in (1..=name.len()).filter(|&end| name.is_char_boundary(end)) {
        let fits = |(start, _): &&(usize, String)| {
            end - start < name.len() && is_known(&name[*start..end])
        };
        if let Some((start, before)) = spelled.iter().find(fits) {
            spelled.push((end, format!("{before}*{}", &name[*start..end])));
        }
    }
    spelled.pop().filter(|(end, _)| *end == name.len()).map(|(_, product)| product[1..].into())
}

/// Sorts alphabetically, ignoring case at first, with runs of digits compared as numbers.
fn natural_key(name: &str) -> Vec<u8> {
    let mut key = Vec::with_capacity(2 * name.len() + 8);
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            // A longer number is larger, and no name is too long for its length to fit a byte.
            let number = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            key.extend([1, number.len() as u8].iter().chain(number));
        } else {
            key.extend(run.iter().map(u8::to_ascii_lowercase));
        }
    }
    key.push(0);
    key.extend(name.bytes());
    key
}
