//! Values that have pi or an angle in them: digits by interval arithmetic, and a closed form.

use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::algebra::Monomial;
use crate::algebra::integer::IBig;
use crate::algebra::real::{Interval, RealNumber};
use crate::{Budget, Result};

/// A polynomial in pi (quantity 0) and in angles in degrees. No coefficient is zero.
pub(super) type Terms = Vec<(Monomial, RealNumber)>;

#[derive(Debug, Clone)]
pub(super) struct Transcendental {
    pub(super) numerator: Terms,
    /// Its first coefficient is 1.
    pub(super) denominator: Terms,
    /// Of each angle. Those that occur are no rational number of degrees.
    pub(super) cosines: Vec<RealNumber>,
}

impl Transcendental {
    /// An interval whose ends agree in `bits` bits. Angles can cancel exactly, which no interval
    /// shows; so past four times that precision it is given as it is.
    pub(super) fn enclose(&self, bits: usize, budget: &Budget) -> Result<Option<Interval>> {
        let mut value = None;
        for precision in [bits + 64, 2 * bits + 256, 4 * bits + 1024] {
            value = self.evaluate(precision, budget)?;
            if value.as_ref().is_some_and(|value| value.is_accurate_to(bits)) {
                break;
            }
        }
        Ok(value.map(|value| value.with_precision(bits + 8)))
    }

    fn evaluate(&self, bits: usize, budget: &Budget) -> Result<Option<Interval>> {
        let mut quantities = vec![pi(bits, budget)?];
        for cosine in &self.cosines {
            let radians = arccosine(&cosine.enclose(bits, budget)?.with_precision(bits), budget)?;
            let degrees =
                radians.and_then(|r| (&r * &whole(180, bits)).checked_div(&quantities[0]));
            // Only a straight angle has no arccosine here, and it does not occur.
            quantities.push(degrees.unwrap_or_else(|| Interval::around_zero(8)));
        }
        let sum = |terms: &Terms| {
            terms.iter().try_fold(whole(0, bits), |sum, (monomial, coefficient)| {
                let factors =
                    monomial.powers().flat_map(|(v, n)| std::iter::repeat_n(v, n as usize));
                let term =
                    factors.fold(coefficient.enclose(bits, budget)?, |p, v| &p * &quantities[v]);
                Ok::<_, crate::Error>(&sum + &term)
            })
        };
        Ok(sum(&self.numerator)?.checked_div(&sum(&self.denominator)?))
    }

    /// In text and in LaTeX, if every number in it has a closed form.
    pub(super) fn closed_form(&self, budget: &Budget) -> Result<Option<[String; 2]>> {
        Ok(self.spelled(false, budget)?.zip(self.spelled(true, budget)?).map(Into::into))
    }

    fn spelled(&self, latex: bool, budget: &Budget) -> Result<Option<String>> {
        let form = |number: &RealNumber| -> Result<Option<String>> {
            Ok(number
                .closed_form(budget)?
                .map(|form| if latex { form.latex() } else { form.to_string() }))
        };
        let mut names = vec![if latex { r"\pi" } else { "pi" }.to_owned()];
        for cosine in &self.cosines {
            let Some(cosine) = form(cosine)? else { return Ok(None) };
            names.push(match latex {
                true => format!(r"\frac{{180}}{{\pi}}\arccos\left({cosine}\right)"),
                false => format!("180*acos({cosine})/pi"),
            });
        }
        let mut sums = Vec::new();
        for terms in [&self.numerator, &self.denominator] {
            let mut parts = Vec::new();
            for (monomial, coefficient) in terms {
                let Some(factor) = form(coefficient)? else { return Ok(None) };
                parts.push(term(
                    coefficient.as_rational(),
                    factor,
                    product(monomial, &names, latex),
                    latex,
                ));
            }
            sums.push(parts.join(" + ").replace("+ -", "- "));
        }
        Ok(Some(match (&sums[0], sums[1].as_str()) {
            (above, "1") => above.clone(),
            (above, below) if latex => format!(r"\frac{{{above}}}{{{below}}}"),
            (above, below) => {
                format!("{}/{}", bracketed(above, &[' ']), bracketed(below, &[' ', '*', '/']))
            }
        }))
    }
}

fn bracketed(text: &str, marks: &[char]) -> String {
    if text.contains(marks) { format!("({text})") } else { text.into() }
}

fn product(monomial: &Monomial, names: &[String], latex: bool) -> String {
    let power = |(quantity, exponent): (usize, u32)| match (exponent, quantity) {
        (1, _) => names[quantity].clone(),
        (_, 0) if latex => format!("{}^{{{exponent}}}", names[0]),
        (_, 0) => format!("{}^{exponent}", names[0]),
        _ if latex => format!("({})^{{{exponent}}}", names[quantity]),
        _ => format!("({})^{exponent}", names[quantity]),
    };
    monomial.powers().map(power).collect::<Vec<_>>().join(if latex { " " } else { "*" })
}

/// A coefficient, which is spelt `factor`, times a product that may be empty.
fn term(rational: Option<&BigRational>, factor: String, product: String, latex: bool) -> String {
    match rational {
        _ if product.is_empty() => factor,
        Some(value) if value.abs().is_one() => factor.replace('1', "") + &product,
        Some(_) if latex => format!(r"{factor} \cdot {product}"),
        None if latex => format!(r"\left({factor}\right) {product}"),
        Some(value) if value.is_integer() => format!("{factor}*{product}"),
        Some(value) => {
            let above = BigRational::from(value.numer().clone());
            format!("{}/{}", term(Some(&above), above.to_string(), product, false), value.denom())
        }
        None if factor.starts_with('(') && !factor.ends_with(')') => format!("{product}*{factor}"),
        None => format!("{}*{product}", bracketed(&factor, &[' '])),
    }
}

fn whole(value: impl Into<IBig>, bits: usize) -> Interval {
    Interval::integer(&value.into(), bits)
}

/// By the iteration of Gauss and Legendre, whose error after n steps is below 2^-(2^(n+1)).
pub(super) fn pi(bits: usize, budget: &Budget) -> Result<Interval> {
    let half = Interval::rational(&BigRational::new(1.into(), 2.into()), bits + 64);
    let (mut a, mut b, mut rest) = (whole(1, bits + 64), half.sqrt(), &half * &half);
    for step in 0..=bits.ilog2() as usize {
        budget.check()?;
        let mean = &(&a + &b) * &half;
        let change = &a - &mean;
        rest = &rest - &(&(&change * &change) * &whole(IBig::ONE << step, bits + 64));
        (b, a) = ((&a * &b).sqrt(), mean);
    }
    let value = (&a * &a).checked_div(&rest).expect("the divisor tends to 0.228");
    Ok(&value + &Interval::around_zero(-(bits as isize)))
}

/// In radians. The angle is halved until the series of its arctangent converges quickly.
fn arccosine(cosine: &Interval, budget: &Budget) -> Result<Option<Interval>> {
    let (bits, one) = (cosine.precision(), whole(1, cosine.precision()));
    let Some(squared) = (&one - cosine).checked_div(&(&one + cosine)) else { return Ok(None) };
    let (mut tangent, halvings) = (squared.sqrt(), bits.isqrt() / 4 + 4);
    for _ in 1..halvings {
        budget.check()?;
        let secant = (&one + &(&tangent * &tangent)).sqrt();
        let Some(half) = tangent.checked_div(&(&one + &secant)) else { return Ok(None) };
        tangent = half;
    }
    // The series alternates and its terms shrink, so the next one bounds the remainder.
    let (mut sum, mut power, ratio) = (whole(0, bits), tangent.clone(), -&(&tangent * &tangent));
    for odd in (1..bits).step_by(2) {
        budget.check()?;
        if power.magnitude().is_none_or(|size| size < -(bits as isize)) {
            break;
        }
        sum = &sum + &power.checked_div(&whole(odd, bits)).expect("an odd number is not zero");
        power = &power * &ratio;
    }
    let remainder = Interval::around_zero(power.magnitude().unwrap_or(-(bits as isize)));
    Ok(Some(&(&sum + &remainder) * &whole(IBig::ONE << halvings, bits)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_arccosine_and_pi_agree_with_each_other_and_with_floats() {
        let budget = Budget::unlimited();
        let of = |sevenths: i32, bits| {
            let cosine = Interval::rational(&BigRational::new(sevenths.into(), 7.into()), bits);
            arccosine(&cosine, &budget).unwrap().unwrap()
        };
        for sevenths in -6..7 {
            let expected = (f64::from(sevenths) / 7.0).acos();
            assert!((of(sevenths, 100).to_f64() - expected).abs() < 1e-14);
        }
        let (sum, pi) = (&of(3, 2000) + &of(-3, 2000), pi(2000, &budget).unwrap());
        assert!(sum.overlaps(&pi) && sum.is_accurate_to(1950) && pi.is_accurate_to(1990));
    }
}
