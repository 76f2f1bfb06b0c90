//! Expressions without calls to polynomials, with a variable for each cosine and square root.
//!
//! The expander's ring starts with the formal names. They are split off afterwards, so that the
//! file's variables are numbered from 0.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::calls::cosine_name;
use crate::algebra::syntax::{Expander, Expression, Fraction, Relation};
use crate::algebra::{Monomial, Order, Rationals, Ring};
use crate::circles::cosine::Cosine;
use crate::circles::plane::{Inequality, Poly, RING, as_rational, not_zero, positive};
use crate::circles::problem::Formal;
use crate::text::quoted;
use crate::text::toml::TomlValue;
use crate::{Budget, Error, InputError, Result};

const HIGHEST_DEGREE: u64 = 1000;

/// The names that expressions may use.
pub(super) struct Scope<'a> {
    pub(super) formals: Vec<String>,
    pub(super) variables: &'a [String],
    pub(super) cosines: BTreeSet<Cosine>,
    pub(super) budget: &'a Budget,
}

#[derive(Default)]
pub(super) struct Lowered {
    /// Of the variables that follow the scope's own.
    pub(super) names: Vec<String>,
    /// Those that were typed, then one for each new variable, in which no later one occurs.
    pub(super) equations: Vec<Poly>,
    pub(super) conditions: Vec<Inequality>,
    pub(super) typed: FxHashMap<Poly, String>,
    pub(super) roots: Vec<(usize, Poly)>,
    /// A numerator and a denominator for each expression.
    pub(super) values: Vec<[Formal; 2]>,
}

impl Scope<'_> {
    pub(super) fn lower(
        &self,
        values: &[(Expression, TomlValue)],
        relations: &[(Relation, TomlValue)],
        place: TomlValue,
    ) -> Result<Lowered> {
        let cosines = self.cosines.iter().rev().map(|&cosine| cosine_name(cosine));
        let names = self.formals.iter().chain(self.variables).cloned().chain(cosines);
        let ring = Ring::new(Rationals, names, Order::DegRevLex);
        let (mut expander, mut own) = (Expander::new(&ring, self.budget), Lowered::default());
        let mut root_places = Vec::new();
        for (value, node) in values {
            let Fraction { numerator, denominator } = expand(&mut expander, value, *node)?;
            own.values.push(
                [numerator, denominator.unwrap_or_else(|| RING.one())].map(|f| self.split(&f)),
            );
            root_places.resize(expander.roots_and_divisors().0, *node);
        }
        for (relation, node) in relations {
            let sides = [
                expand(&mut expander, &relation.left, *node)?,
                expand(&mut expander, &relation.right, *node)?,
            ];
            let [left, right] = sides;
            let excess = self.plain(&difference(&left, &right, self.budget)?);
            let excess = excess.ok_or_else(|| not_algebraic(*node))?;
            own.typed.insert(RING.monic(&excess), node.text("")?.into_owned());
            root_places.resize(expander.roots_and_divisors().0, *node);
        }
        let relations: Vec<Relation> =
            relations.iter().map(|(relation, _)| relation.clone()).collect();
        let lowered = expander.lower(&relations).map_err(|error| placed(error, place))?;

        let generators = lowered.generators(self.budget)?;
        let typed = generators.len() - root_places.len();
        for (f, node) in generators.iter().zip(std::iter::repeat_n(place, typed).chain(root_places))
        {
            own.equations.push(self.plain(f).ok_or_else(|| {
                let fault =
                    node.fault("a square root has pi, an angle, or the x or y of a curve under it");
                placed(fault.with_fix("square both sides").into(), node)
            })?);
        }
        for condition in
            lowered.conditions.into_iter().chain(lowered.divisors.into_iter().map(not_zero))
        {
            let polynomial = self.plain(&condition.polynomial);
            own.conditions
                .extend(polynomial.map(|polynomial| Inequality { polynomial, ..condition }));
        }
        self.define_cosines(&mut own)?;
        let first_root = self.variables.len() + self.cosines.len();
        for (root, radicand) in (first_root..).zip(&lowered.radicands) {
            let under = self.plain(&radicand.numerator).filter(|_| radicand.denominator.is_none());
            own.roots.extend(under.map(|under| (root, under)));
        }
        own.names.extend_from_slice(&lowered.ring.variables()[ring.variables().len()..]);
        Ok(own)
    }

    /// A cosine that is a polynomial in an earlier one is defined so, and adds nothing to the degree.
    fn define_cosines(&self, lowered: &mut Lowered) -> Result<()> {
        let mut bases: Vec<(Cosine, usize)> = Vec::new();
        for (variable, &cosine) in (self.variables.len()..).zip(self.cosines.iter().rev()) {
            lowered.names.push(format!("cos({}°)", cosine.degrees()));
            let own = RING.variable(variable);
            let mut values =
                bases.iter().map(|&(base, at)| cosine.in_terms_of(base, at, self.budget));
            if let Some(value) = values.find_map(Result::transpose) {
                lowered.equations.push(RING.sub(&own, &value?));
                continue;
            }
            let [low, high] = cosine.bounds().map(|end| RING.constant(end));
            lowered.equations.push(cosine.minimal_polynomial(variable, self.budget)?);
            lowered.conditions.extend([RING.sub(&own, &low), RING.sub(&high, &own)].map(positive));
            bases.push((cosine, variable));
        }
        Ok(())
    }

    fn split(&self, f: &Poly) -> Formal {
        let (count, mut parts) = (self.formals.len(), IndexMap::<Monomial, Vec<_>>::new());
        for term in f.terms() {
            let formal = Monomial::from_sorted(term.monomial.powers().filter(|&(v, _)| v < count));
            let rest = term
                .monomial
                .powers()
                .filter_map(|(v, power)| Some((v.checked_sub(count)?, power)));
            parts
                .entry(formal)
                .or_default()
                .push((term.coefficient.clone(), Monomial::from_sorted(rest)));
        }
        parts.into_iter().map(|(formal, terms)| (formal, RING.polynomial(terms))).collect()
    }

    /// `f` without a factor such as pi, if no formal name is left in it then.
    fn plain(&self, f: &Poly) -> Option<Poly> {
        as_single(&self.split(f)).map(|(_, rest)| rest)
    }
}

/// The one product of formal names that occurs, and its coefficient.
fn as_single(f: &Formal) -> Option<(Monomial, Poly)> {
    match &f[..] {
        [] => Some((Monomial::one(), Poly::zero())),
        [only] => Some(only.clone()),
        _ => None,
    }
}

/// A value without a power of pi that multiplies it, and whether there was one.
pub(super) fn algebraic_part([above, below]: &[Formal; 2]) -> Option<(Fraction<Rationals>, bool)> {
    let ((upper, numerator), (lower, denominator)) = (as_single(above)?, as_single(below)?);
    let has_pi = upper != lower && !numerator.is_zero();
    let value = match as_rational(&denominator) {
        Some(constant) => RING.scale(&numerator, &constant.recip()).into(),
        None => Fraction { numerator, denominator: Some(denominator) },
    };
    Some((value, has_pi))
}

pub(super) fn not_algebraic(node: TomlValue) -> Error {
    let fault = InputError::new("pi is not algebraic, and does not cancel here");
    placed(fault.with_fix("use it in `find`, or within sin, cos or tan").into(), node)
}

/// The numerator of `left - right`.
fn difference(
    left: &Fraction<Rationals>,
    right: &Fraction<Rationals>,
    budget: &Budget,
) -> Result<Poly> {
    let times =
        |f: &Poly, g: &Option<Poly>| g.as_ref().map_or(Ok(f.clone()), |g| RING.mul(f, g, budget));
    Ok(RING.sub(
        &times(&left.numerator, &right.denominator)?,
        &times(&right.numerator, &left.denominator)?,
    ))
}

fn expand(
    expander: &mut Expander<Rationals>,
    expression: &Expression,
    node: TomlValue,
) -> Result<Fraction<Rationals>> {
    let value = expander.fraction(expression).map_err(|error| placed(error, node))?;
    if value.denominator.iter().chain([&value.numerator]).any(|f| f.degree() > HIGHEST_DEGREE) {
        return Err(node.fault(format!("the degree is past the limit of {HIGHEST_DEGREE}")).into());
    }
    Ok(value)
}

/// Moves a fault from its place in an expression to that expression's place in the file.
pub(super) fn placed(error: Error, node: TomlValue) -> Error {
    let Error::Input(inner) = error else { return error };
    let context = node.text("").map(|text| format!("in {}: ", quoted(&text))).unwrap_or_default();
    let fault = node.fault(context + inner.cause());
    inner.fix().into_iter().fold(fault, InputError::with_fix).into()
}
