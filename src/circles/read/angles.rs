//! Relations between angles, as relations between coordinates.
//!
//! An angle lies from 0° to 180°, and is the argument of `dot + i |cross|` of its legs. So a sum of
//! multiples of angles is the argument of a product, which settles it only up to whole turns: a sum
//! that could be off by one is refused. Inequalities compare cosines.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::atlas::Legs;
use super::calls::{Context, PI, Rewriter, angle_name};
use crate::algebra::integer::{clear_denominators, to_bigint};
use crate::algebra::syntax::{Comparison, Expression, Relation};
use crate::{Error, InputError, Result};

/// Angles, each so many times, that are compared with a number of turns.
struct AngleSum {
    terms: Vec<(i64, Legs)>,
    turns: BigRational,
}

fn refusal(cause: &str, fix: &str) -> Error {
    InputError::new(cause).with_fix(fix).into()
}

fn fraction(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

impl Rewriter<'_> {
    /// Relations without calls that together say the same.
    pub(super) fn relation(&mut self, typed: &Relation) -> Result<Vec<Relation>> {
        let left = self.rewrite(&typed.left, Context::Plain)?;
        let right = self.rewrite(&typed.right, Context::Plain)?;
        let relation = Relation { left, comparison: typed.comparison, right };
        if self.angles.is_empty() {
            return Ok(vec![relation]);
        }
        let (sum, is_negated) = self.angle_sum(&relation)?;
        let texts = match relation.comparison {
            Comparison::Equal => self.equation(&sum)?,
            comparison => vec![self.inequality(&sum, comparison, is_negated)?],
        };
        Relation::parse_all(&texts.join(", "), self.budget)
    }

    /// With whole coefficients of which the first is positive, and whether that took a negation.
    fn angle_sum(&mut self, relation: &Relation) -> Result<(AngleSum, bool)> {
        let angles = std::mem::take(&mut self.angles);
        let names: Vec<String> = (0..angles.len()).map(angle_name).chain([PI.into()]).collect();
        let not_linear = || {
            let cause = "an angle can only be compared with degrees, or with multiples of angles";
            refusal(cause, "write angle(A, B, C) = 60°, or use cos(angle(A, B, C))")
        };
        let side = |side: &Expression| {
            let is_pure = side.names().iter().all(|name| names.iter().any(|known| known == name));
            if is_pure {
                self.linear(side, &names)?.ok_or_else(not_linear)
            } else {
                Err(not_linear())
            }
        };
        let (left, right) = (side(&relation.left)?, side(&relation.right)?);
        let mut excess: Vec<BigRational> = left.iter().zip(&right).map(|(a, b)| a - b).collect();
        if excess.pop().is_some_and(|constant| !constant.is_zero()) {
            return Err(refusal("this angle has no unit", "for degrees write 60° or 60 deg"));
        }
        let of_pi = excess.pop().unwrap_or_default();
        let first = excess.iter().find(|c| !c.is_zero()).cloned().ok_or_else(not_linear)?;
        let scaled: Vec<BigRational> = excess.iter().map(|c| c / &first).collect();
        let (multiples, scale) = clear_denominators(scaled.iter());
        let multiples =
            multiples.iter().map(|m| to_bigint(m).to_i16().map_or(i16::MAX.into(), i64::from));
        let terms = multiples.zip(angles).filter(|(multiple, _)| *multiple != 0);
        let sum = AngleSum {
            terms: terms.map(|(multiple, angle)| (multiple, self.atlas.legs(angle))).collect(),
            turns: -of_pi / &first * to_bigint(&scale) * fraction(1, 2),
        };
        if sum.terms.len() == 1 && (sum.turns.is_negative() || sum.turns > fraction(1, 2)) {
            return Err(refusal(
                "an angle lies from 0° to 180°",
                "give the angle on the other side",
            ));
        }
        Ok((sum, first.is_negative()))
    }

    fn equation(&mut self, AngleSum { terms, turns }: &AngleSum) -> Result<Vec<String>> {
        if let [(_, legs)] = &terms[..] {
            return self.single_angle(legs, turns);
        }
        let reach = |sign: i64| fraction(terms.iter().map(|(m, _)| (sign * m).max(0)).sum(), 2);
        let widest = (reach(1) - turns).max(reach(-1) + turns);
        if widest > BigRational::one() {
            let cause = "these angles could add up to a whole turn more or less than is meant";
            return Err(refusal(cause, "state it in several equations with fewer angles"));
        }
        let (mut real, mut imaginary) = (self.cosine(turns)?, self.sine(&-turns)?);
        for (multiple, legs) in terms {
            let (x, y) = (&legs.dot, format!("({}*{})", multiple.signum(), legs.height()));
            for _ in 0..multiple.abs() {
                (real, imaginary) = (
                    format!("({real}*{x} - {imaginary}*{y})"),
                    format!("({real}*{y} + {imaginary}*{x})"),
                );
            }
        }
        let mut texts = vec![format!("{imaginary} = 0"), format!("{real} > 0")];
        if widest.is_one() {
            // The sum is off by a whole turn only where every angle is flat.
            let heights: Vec<String> = terms.iter().map(|(_, legs)| legs.height()).collect();
            texts.push(format!("{} > 0", heights.join(" + ")));
        }
        Ok(texts)
    }

    /// Squaring the tangent takes no square root, and only the cosine of twice the angle.
    fn single_angle(&mut self, legs: &Legs, turns: &BigRational) -> Result<Vec<String>> {
        let Legs { dot, cross, squares: [first, second] } = legs;
        let doubled = self.cosine(&(turns + turns))?;
        let tangent = format!("{dot}^2*(1 - {doubled}) = {cross}^2*(1 + {doubled})");
        Ok(match turns.cmp(&fraction(1, 4)) {
            std::cmp::Ordering::Less => vec![tangent, format!("{dot} > 0")],
            std::cmp::Ordering::Greater => vec![tangent, format!("{dot} < 0")],
            std::cmp::Ordering::Equal => vec![format!("{dot} = 0, {first} > 0, {second} > 0")],
        })
    }

    fn inequality(
        &mut self,
        sum: &AngleSum,
        comparison: Comparison,
        is_negated: bool,
    ) -> Result<String> {
        let (own, other) = match &sum.terms[..] {
            [(_, legs)] => (legs.cosine(), self.cosine(&sum.turns)?),
            [(1, first), (-1, second)] if sum.turns.is_zero() => (first.cosine(), second.cosine()),
            _ => {
                let cause = "an inequality compares one angle with degrees or with one other angle";
                return Err(refusal(cause, "write angle(A, B, C) < 90°"));
            }
        };
        // The larger angle has the smaller cosine.
        let (left, right) = if is_negated { (own, other) } else { (other, own) };
        Ok(format!("{left} {comparison} {right}"))
    }
}
