//! Whether a complex curve, surface or more holds infinitely many admissible real points.
//!
//! Choose as many free variables as the dimension. Outside some *walls* in their space, the
//! variety is a stack of smooth sheets, and on each connected cell the same sheets are real and
//! the same conditions hold. One admissible real point over a cell therefore shows a family, and
//! if no cell has one, all admissible points lie over the walls, which are smaller branches.

mod cells;
mod proof;
mod walls;

use num_rational::BigRational;
use num_traits::Zero;

use self::cells::RANDOM_BITS;
pub(super) use self::cells::room;
use self::walls::Walls;
use super::branch::{Branch, Points};
use super::orbit::Orbit;
use super::point::{FIRST_BITS, Point, variable};
use super::problem::{Poly, Problem};
use super::solutions::Family;
use crate::algebra::Field;
use crate::algebra::real::RealNumber;
use crate::algebra::syntax::{Comparison, Condition};
use crate::algebra::univariate::IntPoly;
use crate::{Budget, Error, Result};

/// A guess agrees with a hint in at most this many bits, so a float still holds its random ones.
const CLOSEST: i32 = 16;

pub(super) enum Verdict {
    Family(Family),
    /// Disjoint smaller branches that hold all the admissible real points.
    Within(Vec<Branch>),
}

/// A branch of positive dimension, seen from above the space of its free variables.
pub(super) struct Chart<'a> {
    problem: &'a Problem,
    pub(super) branch: &'a Branch,
    pub(super) free: Vec<usize>,
    /// The points over one random sample.
    pub(super) reference: Points,
    random: fastrand::Rng,
    budget: &'a Budget,
}

impl<'a> Chart<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        branch: &'a Branch,
        free: Vec<usize>,
        budget: &'a Budget,
    ) -> Result<Self> {
        let random = fastrand::Rng::with_seed(branch.primes().witness().characteristic().into());
        let mut chart =
            Self { problem, branch, free, reference: Points::default(), random, budget };
        let sample: Vec<_> =
            chart.free.iter().map(|_| scattered(1.5, 0.5, &mut chart.random)).collect();
        chart.reference = chart.fibre(&fractions(&sample))?;
        Ok(chart)
    }

    /// Tries what is cheap before it works out the walls.
    pub(super) fn decide(&mut self, samples_left: &mut usize) -> Result<Verdict> {
        let first = fractions(&self.proposal(None, 2));
        for orbit in &self.fibre(&first)?.orbits {
            if let Some(g) = self.hopeless_constant(orbit)? {
                return Ok(Verdict::Within(vec![self.branch.clone().inverting(g)]));
            }
        }
        if let Some(witness) = self.guess_witness(samples_left)? {
            return self.family(witness);
        }
        self.search_cells()
    }

    /// The points at which the free variables have these values.
    fn fibre(&self, sample: &[BigRational]) -> Result<Points> {
        let ring = &self.branch.ring;
        let fixed = self.free.iter().zip(sample);
        let fixed =
            fixed.map(|(&v, value)| ring.sub(&ring.variable(v), &ring.constant(value.clone())));
        // What is excluded vanishes on no whole sheet, so a point where it does stands for others.
        let points =
            Branch { excluded: Vec::new(), ..self.branch.with(fixed) }.points(self.budget)?;
        points.ok_or_else(|| Error::Internal("a random sample fell on a wall".into()))
    }

    fn real_points(&self, sample: &[BigRational]) -> Result<Vec<Point>> {
        let mut points = Vec::new();
        for orbit in &self.fibre(sample)?.orbits {
            points.extend(Point::admissible(orbit, &[], self.budget)?);
        }
        Ok(points)
    }

    /// Whether `g` is constant on the component through `orbit`: the reference has its values too.
    fn is_constant(&self, g: &Poly, orbit: &Orbit) -> Result<bool> {
        let (quantity, mut primes) = (g.clone().into(), self.branch.primes());
        'primes: loop {
            let modulus = primes.witness().into();
            let Some(here) = orbit.minimal_image(&quantity, modulus, self.budget)? else {
                continue;
            };
            for other in &self.reference.orbits {
                match other.minimal_image(&quantity, modulus, self.budget)? {
                    Some(there) if there == here => return Ok(true),
                    Some(_) => {}
                    None => continue 'primes,
                }
            }
            return Ok(false);
        }
    }

    /// A polynomial that vanishes on the orbit's component but at no admissible real point,
    /// if a variable or a condition is constant there and has no value that would do.
    fn hopeless_constant(&self, orbit: &Orbit) -> Result<Option<Poly>> {
        let ring = &self.branch.ring;
        let variables = (0..ring.variables().len()).map(|v| (variable(v), None));
        let conditions = self.problem.conditions.iter();
        for (g, comparison) in
            variables.chain(conditions.map(|c| (c.polynomial.clone(), Some(c.comparison))))
        {
            if !self.is_constant(&g, orbit)? {
                continue;
            }
            let values = orbit.values(&g.clone().into(), self.budget)?;
            let will_do = |value: &RealNumber| comparison.is_none_or(|c| c.holds(value.sign()));
            if !values.real.iter().any(will_do) {
                return ring.compose(&values.minimal, &g, self.budget).map(Some);
            }
        }
        Ok(None)
    }

    /// Climbs from random samples towards one where no condition fails.
    fn guess_witness(&mut self, samples_left: &mut usize) -> Result<Option<Point>> {
        let degree: usize = self.reference.orbits.iter().map(|orbit| orbit.degree()).sum();
        let worthwhile = 256 * self.free.len().pow(2) / (16 + degree);
        let mut best: Option<(f64, Vec<f64>)> = None;
        for attempt in 0..worthwhile.min(*samples_left / 2).max(2) {
            *samples_left = samples_left.saturating_sub(1);
            let start = best.as_ref().filter(|_| attempt % 3 > 0).map(|(_, sample)| &sample[..]);
            let closeness = match (attempt, start) {
                (0, _) => CLOSEST,
                (_, None) => self.random.i32(0..CLOSEST),
                (_, Some(_)) => self.random.i32(0..=CLOSEST / 2),
            };
            let sample = self.proposal(start, closeness);
            for point in self.real_points(&fractions(&sample))? {
                if point.first_broken(&self.problem.conditions, self.budget)?.is_none() {
                    return Ok(Some(point));
                }
                let shortfall = self.shortfall(&point)?;
                if best.as_ref().is_none_or(|(least, _)| shortfall < *least) {
                    best = Some((shortfall, sample.clone()));
                }
            }
        }
        Ok(None)
    }

    /// Random values for the free variables, near `start` or the problem's hints if there are any.
    /// They differ from those by a share of about `2^-closeness`.
    fn proposal(&mut self, start: Option<&[f64]>, closeness: i32) -> Vec<f64> {
        let random = &mut self.random;
        let (scale, reach) = (f64::from(random.i32(-3..5)).exp2(), f64::from(-closeness).exp2());
        let values = self.free.iter().enumerate().map(|(place, &variable)| {
            let hint = self.problem.near.get(variable).copied().flatten().filter(|x| x.is_finite());
            match start.map(|start| start[place]).or(hint) {
                Some(value) => scattered(value, (value.abs() + 0.125) * reach, random),
                None => scattered(0.25 * scale, 0.75 * scale, random),
            }
        });
        values.collect()
    }

    /// Roughly by how much the conditions fail.
    fn shortfall(&self, point: &Point) -> Result<f64> {
        let mut sum = 0.0;
        for Condition { polynomial, comparison } in &self.problem.conditions {
            let value = point.enclose(polynomial, FIRST_BITS, self.budget)?.to_f64();
            if !comparison.holds(value.total_cmp(&0.0)) {
                sum += value.abs().sqrt();
            }
        }
        Ok(sum)
    }

    /// Samples every cell. A condition gets its walls only once it is needed to rule a point out.
    fn search_cells(&mut self) -> Result<Verdict> {
        let (ring, budget, conditions) = (&self.branch.ring, self.budget, &self.problem.conditions);
        let mut walls = self.walls_of_sheets()?;
        let (mut walled, mut has_real_sheet) = (Vec::new(), false);
        'walls: loop {
            for sample in cells::samples(self.branch, &walls, &self.free, &mut self.random, budget)?
            {
                for point in self.real_points(&sample)? {
                    has_real_sheet = true;
                    if point.first_broken(&walled, budget)?.is_some() {
                        continue;
                    }
                    let Some(place) = point.first_broken(conditions, budget)? else {
                        return self.family(point);
                    };
                    let condition = &conditions[place];
                    debug_assert_ne!(condition.comparison, Comparison::NotEqual);
                    walls.extend(walls::of_sign(
                        self.branch,
                        &self.free,
                        &condition.polynomial,
                        budget,
                    )?);
                    walled.push(condition.clone());
                    continue 'walls;
                }
            }
            // Near a smooth real point, an irreducible hypersurface would have a real sheet.
            if let (false, [f]) = (has_real_sheet, &self.branch.generators[..]) {
                let gradient = f.variables().into_iter().map(|v| ring.derivative(f, v));
                return Ok(Verdict::Within(vec![self.branch.with(gradient)]));
            }
            return self.over_walls(walls).map(Verdict::Within);
        }
    }

    /// The walls of the sheets and of every inequality.
    pub(super) fn all_walls(&self) -> Result<Walls> {
        let mut walls = self.walls_of_sheets()?;
        for condition in
            self.problem.conditions.iter().filter(|c| c.comparison != Comparison::NotEqual)
        {
            walls.extend(walls::of_sign(
                self.branch,
                &self.free,
                &condition.polynomial,
                self.budget,
            )?);
        }
        Ok(walls)
    }

    /// Polynomials in the last free variable, at whose roots the cells end.
    pub(super) fn ends_of_last_variable(&self, walls: &Walls) -> Result<Vec<Poly>> {
        Ok(cells::levels(self.branch, walls, &self.free, self.budget)?.pop().unwrap_or_default())
    }

    /// Disjoint branches that hold the real points over the walls.
    pub(super) fn over_walls(&self, walls: Walls) -> Result<Vec<Branch>> {
        let (mut branches, mut rest) = (Vec::new(), self.branch.clone());
        for wall in walls {
            if let Some(f) = IntPoly::from_univariate(&wall, self.budget)?
                && RealNumber::roots_of_irreducible(&f.into(), self.budget)?.is_empty()
            {
                continue;
            }
            branches.push(rest.with([wall.clone()]));
            rest.excluded.push(wall);
        }
        Ok(branches)
    }

    fn family(&self, witness: Point) -> Result<Verdict> {
        if !witness.orbit.satisfies(&self.problem.equations, self.budget)? {
            return Err(Error::Internal("a family does not satisfy the equations".into()));
        }
        let mut moving = Vec::new();
        for index in 0..self.branch.ring.variables().len() {
            if !self.is_constant(&variable(index), &witness.orbit)? {
                moving.push(index);
            }
        }
        let free = self.free.clone();
        let family = Family { dimension: free.len(), free, moving, witness };
        proof::prove(self.problem, self.branch, &family, self.budget)?;
        Ok(Verdict::Family(family))
    }

    /// The reference's form very likely tells the sheets apart, and gives the fewest walls.
    /// A proof may not rest on that.
    fn walls_of_sheets(&self) -> Result<Walls> {
        if self.branch.ledger.is_proving() {
            return walls::of_each_coordinate(self.branch, &self.free, self.budget);
        }
        walls::of_sheets(
            self.branch,
            &self.free,
            std::slice::from_ref(&self.reference.form),
            self.budget,
        )
    }

    /// Proves that the free variables are independent where no condition vanishes, or enters a doubt.
    pub(super) fn prove_complex_family(&self) -> Result<()> {
        if self.branch.ledger.is_proving() {
            let nonzero = self.problem.conditions.iter().map(|c| c.polynomial.clone());
            let branch = nonzero.fold(self.branch.clone(), Branch::inverting);
            if !walls::are_independent(&branch, &self.free, self.budget)? {
                branch.ledger.doubt();
            }
        }
        Ok(())
    }
}

/// A random number within `spread` of `centre`, with no more digits than [`RANDOM_BITS`] needs.
fn scattered(centre: f64, spread: f64, random: &mut fastrand::Rng) -> f64 {
    let unit = (spread.log2().floor() - f64::from(RANDOM_BITS)).exp2();
    ((centre + spread * (2.0 * random.f64() - 1.0)) / unit).round() * unit
}

fn fractions(values: &[f64]) -> Vec<BigRational> {
    values.iter().map(|&x| BigRational::from_float(x).unwrap_or_else(BigRational::zero)).collect()
}
