//! What a name stands for: a function, a definition, a short monomial or a variable.

use std::borrow::Cow;

use super::cursor::Parser;
use crate::algebra::syntax::expression::{Expression, Operation, Place, Relation};
use crate::algebra::syntax::lexer::{Dialect, Gap, Kind, Token, canonical, is_transcendental};
use crate::algebra::syntax::names::as_monomial;
use crate::{InputError, Result};

#[derive(Clone, Copy)]
enum Function {
    Root(u32),
    /// Its order is the second argument.
    AnyRoot,
    Absolute,
    Quotient,
    Power,
    /// Mathematica's name with an index.
    Subscript,
    /// SymPy's way to keep a number exact.
    Identity,
}

/// A name without the module that Python puts before it.
pub(crate) fn unqualified(name: &str) -> &str {
    let modules = ["sp.", "sym.", "sympy.", "math."];
    modules.iter().find_map(|module| name.strip_prefix(module)).unwrap_or(name)
}

fn function(name: &str) -> Option<Function> {
    Some(match unqualified(name) {
        name if name.eq_ignore_ascii_case("sqrt") => Function::Root(2),
        "cbrt" | "CubeRoot" => Function::Root(3),
        "root" | "real_root" | "nthroot" | "surd" | "Surd" => Function::AnyRoot,
        "abs" | "Abs" | "ABS" | "RealAbs" => Function::Absolute,
        "Rational" => Function::Quotient,
        "pow" | "Pow" | "Power" => Function::Power,
        "Subscript" => Function::Subscript,
        "S" | "Integer" => Function::Identity,
        _ => return None,
    })
}

fn is_word(name: &str) -> bool {
    name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_alphabetic())
}

impl Parser<'_> {
    /// Whether the name that was just passed is a function, with its bracket next.
    pub(super) fn starts_call(&self, name: Token) -> bool {
        let open = self.peek();
        match function(name.text).filter(|_| open.kind == Kind::Open) {
            Some(Function::Root(_) | Function::Absolute) => true,
            Some(_) if !open.is_attached() || self.declared.contains(name.text) => false,
            // `S(x + 1)` is a product, and `S(1)/2` is SymPy's.
            Some(_) if name.text == "S" => {
                let kinds = [Kind::Number, Kind::Close, Kind::Over, Kind::Number];
                open.text == "("
                    && (self.dialect == Dialect::Script
                        || self.ahead().map(|token| token.kind).take(4).eq(kinds))
            }
            Some(_) => true,
            None => {
                self.keeps_calls && open.text == "(" && open.is_attached() && is_word(name.text)
            }
        }
    }

    pub(super) fn applied(
        &mut self,
        name: Token,
        arguments: Vec<Expression>,
    ) -> Result<Expression> {
        let place = name.place;
        let Some(function) = function(name.text) else {
            return Ok(Operation::Call((name.text.into(), arguments).into()).at(place));
        };
        let mut arguments = arguments.into_iter();
        Ok(match (function, arguments.next(), arguments.next(), arguments.next()) {
            (Function::Identity | Function::Quotient, Some(a), None, _) => a,
            (Function::Root(order), Some(a), None, _) => Operation::Root(a.into(), order).at(place),
            (Function::Absolute, Some(a), None, _) => {
                self.usages.absolute.get_or_insert(place);
                Operation::Absolute(a.into()).at(place)
            }
            (Function::AnyRoot, Some(a), Some(b), None) => {
                Operation::Root(a.into(), b.as_order()?).at(place)
            }
            (Function::Quotient, Some(a), Some(b), None) => a.over(b),
            (Function::Subscript, Some(a), Some(b), None) => self.subscripted(&a, &b)?,
            (Function::Power, Some(a), Some(b), None) => a.raised(b),
            _ => {
                let error = place.error(format!("{} has the wrong number of arguments", name.text));
                return Err(error
                    .with_fix("write as in sqrt(x), root(x, 3) or Rational(1, 2), and 1,5 as 1.5")
                    .into());
            }
        })
    }

    fn subscripted(
        &mut self,
        stem: &Expression,
        index: &Expression,
    ) -> Result<Expression, InputError> {
        let (Some(name), Operation::Whole(index @ 0..)) = (stem.as_name(), &index.operation) else {
            let error = stem.place.error("this subscript cannot be read");
            return Err(error.with_fix("give a name and a whole number"));
        };
        Ok(Operation::Name(self.usages.note(&format!("{name}_{index}"), stem.place).0, 1)
            .at(stem.place))
    }

    /// The name that was just passed, with its index if it has one.
    pub(super) fn name(&mut self, token: Token) -> Result<Expression> {
        let [earlier, before, _] = self.passed;
        let name = self.indexed(token)?;
        if let Some(value) = self.defined_value(&name, token.place)? {
            return Ok(value);
        }
        if self.dialect == Dialect::Singular
            && let Some(value) = self.short_monomial(&name, token, before)?
        {
            return Ok(value);
        }
        let (next, is_declared) = (self.peek(), self.declared.contains(&*name));
        let as_function = !is_declared
            && next.is_attached()
            && next.kind == Kind::Open
            && self.ahead().map(|token| token.kind).take(2).eq([Kind::Name, Kind::Close]);
        let as_power_of_ten = !is_declared && self.is_power_of_ten(before, token)?;
        let (name, usage) = self.usages.note(&name, token.place);
        usage.as_word += usize::from(stands_as_word(before, token, next));
        usage.as_power_of_ten += usize::from(as_power_of_ten);
        usage.as_function = usage.as_function.or(as_function.then_some(token.place));
        usage.follows_number |= before.kind == Kind::Number
            || before.kind == Kind::Times && earlier.kind == Kind::Number;
        usage.has_exponent |= matches!(next.kind, Kind::Caret | Kind::Superscript);
        Ok(Operation::Name(name, 1).at(token.place))
    }

    /// `x[1]` and `x[1, 2]` are names, and so is `x(1)` if it is declared. `x(y + 1)` is a
    /// product, but `sin(x)` and `area(x)` were not meant as one.
    pub(crate) fn indexed<'t>(&mut self, token: Token<'t>) -> Result<Cow<'t, str>, InputError> {
        let mut name = canonical(if unqualified(token.text) == "I" { "I" } else { token.text });
        if matches!(function(&name), Some(Function::Root(_) | Function::Absolute))
            && !self.declared.contains(&*name)
        {
            return Err(token
                .place
                .error(format!("{name} has no brackets"))
                .with_fix(format!("write {name}(x)")));
        }
        let mut round = None;
        while let Some((index, tokens)) = self.index() {
            round =
                round.or(index.starts_with('(').then(|| index.trim_matches(['(', ')']).to_owned()));
            name += Cow::from(index);
            (0..tokens).for_each(|_| _ = self.advance());
        }
        let (stem, open) = (token.text.trim_start_matches('\\'), self.peek());
        let has_index = name.ends_with([']', ')']);
        let is_applied = match has_index {
            true => {
                !self.declared.contains(&*name)
                    && (round.is_some() || stem.starts_with(char::is_uppercase))
            }
            false => open.kind == Kind::Open && open.is_attached(),
        };
        let is_unknown =
            has_index && !self.declared.contains(&*name) || !has_index && open.kind == Kind::Open;
        if is_unknown && is_transcendental(stem) || is_applied && is_word(token.text) {
            let fix = format!(
                "the functions are sqrt, cbrt, root and abs; for a product write {stem}*(...)"
            );
            return Err(token.place.error(format!("unknown function {stem}")).with_fix(fix));
        }
        match round.filter(|_| is_applied) {
            Some(index) => Err(token
                .place
                .error(format!("it is ambiguous whether {name} has an index"))
                .with_fix(format!(
                    "write {stem}[{index}] for a variable, {stem}*{index} for a product"
                ))),
            None => Ok(name),
        }
    }

    /// The index that comes next in its one spelling, and the number of its tokens.
    fn index(&self) -> Option<(String, usize)> {
        let open = self.peek();
        if !(open.is_attached() && matches!(open.text, "[" | "(")) {
            return None;
        }
        let is_double = open.text == "[" && self.second().text == "[";
        let (mut tokens, mut numbers) = (self.ahead().skip(is_double.into()), Vec::new());
        let close = loop {
            numbers.push(
                tokens.next().filter(|token| token.text.bytes().all(|b| b.is_ascii_digit()))?.text,
            );
            let after = tokens.next()?.text;
            if after != "," {
                break after;
            }
        };
        let is_closed = close == open.closer() && (!is_double || tokens.next()?.text == "]");
        let count = 2 * numbers.len() + 1 + 2 * usize::from(is_double);
        is_closed.then(|| (format!("{}{}{close}", open.text, numbers.join(",")), count))
    }

    /// Whether a name is the `D` of `2.5D-1` or the `d0` of `1.0d0`. With a padded exponent, as
    /// Fortran prints it, that is beyond doubt.
    fn is_power_of_ten(&self, before: Token, name: Token) -> Result<bool, InputError> {
        let digits = name
            .text
            .strip_prefix(['d', 'D'])
            .filter(|_| before.kind == Kind::Number && name.is_attached());
        let Some(digits) = digits else { return Ok(false) };
        let (sign, exponent) = (self.peek(), self.second());
        let is_signed = digits.is_empty()
            && matches!(sign.kind, Kind::Plus | Kind::Minus)
            && sign.is_attached()
            && exponent.is_attached();
        let digits = if is_signed { exponent.text } else { digits };
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(false);
        }
        if is_signed && digits.len() > 1 && digits.starts_with('0') {
            let fix = format!("write {}e{}{digits}", before.text, sign.text);
            return Err(name.place.error("this looks like Fortran's power of ten").with_fix(fix));
        }
        Ok(before.text.contains('.'))
    }

    fn defined_value(&mut self, name: &str, place: Place) -> Result<Option<Expression>> {
        match self.copy_definition(name, place)? {
            Some((mut relations, true)) => Ok(relations.pop().map(|relation| relation.left)),
            Some(_) => {
                let error = place.error(format!("{name} is an equation or a list, not a number"));
                Err(error.with_fix("write out the part of it that is meant").into())
            }
            None => Ok(None),
        }
    }

    /// Under Singular's ring, `x2y` is x^2*y. Singular raises all of `xy^2` and `2x^2` to the
    /// power, which few who write so intend.
    fn short_monomial(
        &mut self,
        name: &str,
        token: Token,
        before: Token,
    ) -> Result<Option<Expression>> {
        let is_variable = |(letter, _): &(&str, u32)| self.declared.contains(*letter);
        let Some(powers) = as_monomial(name).filter(|powers| powers.iter().all(is_variable)) else {
            return Ok(None);
        };
        let is_short = !self.declared.contains(name);
        if self.peek().kind == Kind::Caret
            && (is_short || before.kind == Kind::Number && token.is_attached())
        {
            let error =
                token.place.error("it is ambiguous how much of this monomial the `^` raises");
            return Err(error.with_fix("write the product with `*`, as in 2*x*y^2").into());
        }
        let factor = |(letter, exponent)| {
            Operation::Name(self.usages.note(letter, token.place).0, exponent).at(token.place)
        };
        Ok(is_short
            .then(|| Operation::Product(powers.into_iter().map(factor).collect()).at(token.place)))
    }

    /// The relations of a definition, and whether it is one expression.
    pub(super) fn copy_definition(
        &mut self,
        name: &str,
        place: Place,
    ) -> Result<Option<(Vec<Relation>, bool)>> {
        let Some(definition) = self.definitions.get_mut(name) else { return Ok(None) };
        let Some(left) = self.copies_left.checked_sub(definition.nodes) else {
            let error =
                place.error("writing out the definitions is past the limit of a million terms");
            return Err(error.with_fix("give a definition as an equation instead").into());
        };
        self.budget.reserve(definition.nodes * size_of::<Expression>())?;
        (self.copies_left, definition.is_used) = (left, true);
        Ok(Some((definition.relations.clone(), definition.is_expression)))
    }
}

/// Whether white space alone joins a name to an operand, or it is all of its line.
fn stands_as_word(before: Token, name: Token, next: Token) -> bool {
    let is_spaced = |token: Token| matches!(token.gap, Gap::Space | Gap::Wide);
    let follows_operand =
        matches!(before.kind, Kind::Number | Kind::Name | Kind::Close | Kind::Superscript);
    let starts_line = name.starts_line() || before.text.is_empty();
    let is_alone = starts_line
        && (follows_operand || before.text.is_empty())
        && (next.starts_line() || next.kind == Kind::End);
    is_alone
        || follows_operand && is_spaced(name)
        || matches!(next.kind, Kind::Name | Kind::Open) && is_spaced(next)
}
