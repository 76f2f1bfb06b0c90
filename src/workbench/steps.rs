//! `--steps`: Buchberger's algorithm, told as one would work it on paper.

use serde::Serialize;

use super::Form;
use super::typesetter::Typesetter;
use crate::algebra::{Field, Polynomial};
use crate::groebner::buchberger::{Criteria, Step, buchberger};
use crate::groebner::division::{Division, divide, lead, s_factors};
use crate::groebner::pairs::{Pair, Skip};
use crate::groebner::reduce;
use crate::text::counted;
use crate::{Budget, Error, Result, Stop};

/// The other algorithm is run for comparison only while its remainders take less text than this.
const COMPARISON_BYTES: usize = 20_000;

#[derive(Default, Serialize)]
pub(super) struct Totals {
    divided: usize,
    /// Of those divided.
    zero: usize,
    coprime: usize,
    chain: usize,
}

impl Totals {
    fn count<F: Field>(&mut self, step: &Step<'_, F>) {
        match step {
            Step::Skipped { reason: Skip::Coprime, .. } => self.coprime += 1,
            Step::Skipped { reason: Skip::Chain(_), .. } => self.chain += 1,
            Step::Divided { division, .. } => {
                self.divided += 1;
                self.zero += usize::from(division.remainder.is_zero());
            }
        }
    }

    fn sentence(&self, criteria: Criteria) -> String {
        let Self { divided, zero, coprime, chain } = self;
        let pairs = counted(divided + coprime + chain, "pair", "pairs");
        let divisions = format!("{pairs}, {divided} divided ({zero} to zero)");
        match criteria {
            Criteria::None => format!("without the criteria (naive): {divisions}"),
            Criteria::GebauerMoeller => format!(
                "with the criteria (buchberger): {divisions}, {coprime} skipped as coprime, {chain} by a chain"
            ),
        }
    }
}

/// Takes each line with its depth: 0 for a heading.
pub(super) type Sink<'a> = dyn FnMut(usize, String) -> Result<()> + 'a;

pub(super) struct Narrator<'a, F: Field> {
    pub(super) setter: &'a Typesetter<F>,
    pub(super) say: &'a mut Sink<'a>,
    pub(super) budget: &'a Budget,
}

impl<F: Field> Narrator<'_, F> {
    /// Tells the whole computation, and returns its basis and its totals.
    pub(super) fn tell(
        &mut self,
        generators: &[Polynomial<F>],
        criteria: Criteria,
        form: Form,
    ) -> Result<(Vec<Polynomial<F>>, Totals)> {
        let (setter, budget) = (self.setter, self.budget);
        (self.say)(0, format!("Generators, {}:", setter.setting()))?;
        let mut members: Vec<_> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
        for (index, f) in members.iter().enumerate() {
            (self.say)(1, setter.definition(index, f))?;
        }
        if members.len() < generators.len() {
            (self.say)(1, "Generators that are zero are left out.".into())?;
        }
        (self.say)(0, "Pairs:".into())?;
        let mut totals = Totals::default();
        let mut basis = buchberger(&setter.ring, generators, criteria, budget, &mut |step| {
            totals.count(&step);
            self.step(&step, &mut members)
        })?;
        (self.say)(1, "No pair is left, so these polynomials are a Gröbner basis.".into())?;
        if form != Form::Raw {
            let kept = reduce::needed(&setter.ring, &basis);
            basis = self.minimise(&basis, &kept)?;
            if form == Form::Reduced {
                basis = self.reduce(&basis, &kept)?;
            }
        }
        (self.say)(0, "Totals:".into())?;
        (self.say)(1, totals.sentence(criteria))?;
        self.compare(generators, criteria)?;
        Ok((basis, totals))
    }

    fn step(&mut self, step: &Step<'_, F>, members: &mut Vec<Polynomial<F>>) -> Result<()> {
        let setter = self.setter;
        let (pair, s_polynomial, Division { quotients, remainder }) = match *step {
            Step::Skipped { pair, reason } => {
                let name = setter.math(setter.pair(pair.first, pair.second));
                return (self.say)(
                    1,
                    format!("{name} is skipped: {}", why_skipped(setter, members, pair, reason)),
                );
            }
            Step::Divided { pair, s_polynomial, division, .. } => (pair, s_polynomial, division),
        };
        let Pair { first, second, .. } = *pair;
        let factors = s_factors(&setter.ring, &members[first], &members[second]);
        let (name, difference) =
            (setter.pair(first, second), setter.difference([first, second], factors));
        (self.say)(
            1,
            setter.math(format!("{name} = {difference} = {}", setter.show(s_polynomial))),
        )?;
        if s_polynomial.is_zero() {
            return Ok(());
        }
        let taken = setter.math(setter.combination(quotients.iter().enumerate()));
        let how = if remainder == s_polynomial {
            "no leading monomial divides any of its terms".into()
        } else {
            format!("dividing takes away {taken}")
        };
        if remainder.is_zero() {
            return (self.say)(2, format!("{how} and leaves 0"));
        }
        (self.say)(2, how)?;
        (self.say)(
            2,
            format!("the remainder is new: {}", setter.definition(members.len(), remainder)),
        )?;
        members.push(remainder.clone());
        Ok(())
    }

    fn minimise(&mut self, basis: &[Polynomial<F>], kept: &[usize]) -> Result<Vec<Polynomial<F>>> {
        let setter = self.setter;
        (self.say)(0, "Minimising:".into())?;
        for (index, f) in basis.iter().enumerate() {
            let name = setter.math(setter.name(index));
            let divisor = kept.iter().find(|&&other| lead(&basis[other]).divides(lead(f)));
            let line = match divisor.filter(|&&other| other != index) {
                Some(&other) => {
                    let [own, its] =
                        [f, &basis[other]].map(|g| setter.math(setter.monomial(lead(g))));
                    let other = setter.math(setter.name(other));
                    format!(
                        "{name} is dropped: its leading monomial {own} is a multiple of {its}, that of {other}"
                    )
                }
                None => match setter.ring.monic(f) {
                    monic if monic == *f => format!("{name} is kept"),
                    monic => format!(
                        "{name} is kept, and made monic: {}",
                        setter.definition(index, &monic)
                    ),
                },
            };
            (self.say)(1, line)?;
        }
        Ok(reduce::minimal(&setter.ring, basis))
    }

    /// `kept` holds the position, and so the name, that each member has had from the start.
    fn reduce(&mut self, minimal: &[Polynomial<F>], kept: &[usize]) -> Result<Vec<Polynomial<F>>> {
        let (setter, mut reduced) = (self.setter, Vec::new());
        (self.say)(0, "Reducing each by the others, from the smallest up:".into())?;
        for (f, &index) in minimal.iter().zip(kept) {
            let Division { quotients, remainder } = divide(&setter.ring, f, &reduced, self.budget)?;
            let name = setter.math(setter.name(index));
            let line = if remainder == *f {
                format!("{name} is reduced already")
            } else {
                let taken = setter.math(setter.combination(kept.iter().copied().zip(&quotients)));
                format!(
                    "from {name}, dividing takes away {taken} and leaves {}",
                    setter.definition(index, &remainder)
                )
            };
            (self.say)(1, line)?;
            reduced.push(remainder);
        }
        Ok(reduced)
    }

    /// Gives the totals of the other algorithm, unless it runs long.
    fn compare(&mut self, generators: &[Polynomial<F>], criteria: Criteria) -> Result<()> {
        let other =
            if criteria == Criteria::None { Criteria::GebauerMoeller } else { Criteria::None };
        let (ring, mut totals, mut bytes) = (&self.setter.ring, Totals::default(), 0);
        let run = buchberger(ring, generators, other, self.budget, &mut |step| {
            totals.count(&step);
            if let Step::Divided { division, .. } = step {
                bytes += ring.show(&division.remainder).len() + division.quotients.len();
            }
            if bytes > COMPARISON_BYTES { Err(Stop::Cancelled.into()) } else { Ok(()) }
        });
        match run {
            Ok(_) => (self.say)(1, totals.sentence(other)),
            Err(Error::Stopped(_)) => {
                (self.say)(1, format!("{}, and not finished then", totals.sentence(other)))
            }
            Err(error) => Err(error),
        }
    }
}

/// Why a criterion spares a pair of `members`.
pub(super) fn why_skipped<F: Field>(
    setter: &Typesetter<F>,
    members: &[Polynomial<F>],
    pair: &Pair,
    reason: Skip,
) -> String {
    let leading = |index: usize| setter.math(setter.monomial(lead(&members[index])));
    match reason {
        Skip::Coprime => {
            format!(
                "the leading monomials {} and {} are coprime",
                leading(pair.first),
                leading(pair.second)
            )
        }
        Skip::Chain(link) => {
            let [one, other] = [pair.first, pair.second]
                .map(|end| setter.math(setter.pair(end.min(link), end.max(link))));
            let (name, lcm) =
                (setter.math(setter.name(link)), setter.math(setter.monomial(&pair.lcm)));
            format!(
                "it follows from {one} and {other}, as {name} leads with {}, which divides the lcm {lcm}",
                leading(link)
            )
        }
    }
}
