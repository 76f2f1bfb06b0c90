//! Branch and bound over the faces of a feasible set: where some inequalities are tight.
//!
//! A best point is critical on its face in Fritz John's sense: the gradients of the function and
//! of the face's equations are dependent there. A face is skipped, with all faces within it, if
//! the function is worse than the best value so far on the box round it, or no better even with
//! the inequalities left out.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::bounded::is_evidently_compact;
use super::lagrange::numerator_of_gradient;
use super::ranges::Ranges;
use crate::Result;
use crate::algebra::real::RealNumber;
use crate::algebra::syntax::{Comparison, Condition};
use crate::arrange::Arrange;
use crate::groebner::divide;
use crate::solve::branch::{Branch, Shadow};
use crate::solve::factors::Branches;
use crate::solve::graph::{FunctionOn, Sense};
use crate::solve::jacobian::{gradient, minors};
use crate::solve::point::{FIRST_BITS, Point};
use crate::solve::problem::{Poly, Problem};
use crate::solve::solutions::RealSolutions;

/// The best critical value so far, and where it is taken.
pub(super) struct Incumbent {
    pub(super) value: RealNumber,
    /// A point may come more than once.
    pub(super) points: Vec<Point>,
    /// Critical sets that take the value infinitely often.
    pub(super) level_sets: Vec<Problem>,
}

pub(super) struct FaceSearch<'a> {
    objective: FunctionOn<'a>,
    sense: Sense,
    /// What is to be made least, if it is a polynomial.
    cost: Option<Poly>,
    slope: Vec<Poly>,
    borders: Vec<Poly>,
    /// Hears of each point that is at least as good as all before it.
    on_point: &'a mut dyn FnMut(&Point, &RealNumber) -> Result<()>,
    pub(super) best: Option<Incumbent>,
    /// False if the function varies along some critical set, whose best point is then not known.
    pub(super) is_complete: bool,
}

struct Face {
    /// Positions among the borders.
    tight: Vec<usize>,
    /// The borders that may become tight within it; the others are left to other faces.
    open: Vec<usize>,
    /// Its parts that may hold a point, each with a lower bound on the cost.
    parts: Vec<(Option<BigRational>, Branch)>,
}

/// What the critical points of a part say of the faces within it.
enum Within {
    NothingBetter,
    /// With the best points that break an inequality, if they are known.
    Unknown(Vec<Point>),
}

impl FunctionOn<'_> {
    /// The polynomial to be made least, unless the function has a denominator.
    pub(super) fn cost(self, sense: Sense) -> Option<Poly> {
        let f = self.function.denominator.is_none().then_some(&self.function.numerator)?;
        Some(if sense == Sense::Least { f.clone() } else { self.problem.ring.neg(f) })
    }

    /// Whether the points that are no worse than a given one plainly form a compact set, so that
    /// there is a best one if there is any.
    pub(super) fn evidently_attains(self, sense: Sense) -> Result<bool> {
        let mut sublevel = self.problem.clone();
        let comparison = Comparison::LessOrEqual;
        sublevel
            .conditions
            .extend(self.cost(sense).map(|polynomial| Condition { polynomial, comparison }));
        is_evidently_compact(&sublevel, self.budget)
    }
}

impl<'a> FaceSearch<'a> {
    pub(super) fn new(
        objective: FunctionOn<'a>,
        sense: Sense,
        on_point: &'a mut dyn FnMut(&Point, &RealNumber) -> Result<()>,
    ) -> Result<Self> {
        let FunctionOn { problem, function, budget } = objective;
        let slope = numerator_of_gradient(&problem.ring, function, budget)?;
        let (cost, borders) = (objective.cost(sense), problem.non_positive());
        Ok(Self { objective, sense, cost, slope, borders, on_point, best: None, is_complete: true })
    }

    pub(super) fn visit_all(&mut self) -> Result<()> {
        let mut pending =
            vec![Face { open: (0..self.borders.len()).collect(), ..self.face(Vec::new())? }];
        while let Some(face) = pending.pop() {
            if let Within::Unknown(outside) = self.visit(&face)? {
                pending.extend(self.smaller_faces(&face, &outside)?.into_iter().rev());
            }
        }
        Ok(())
    }

    /// Visits the critical points of one face alone.
    pub(super) fn visit_one(&mut self, tight: Vec<usize>) -> Result<()> {
        self.visit(&self.face(tight)?).map(drop)
    }

    fn face(&self, tight: Vec<usize>) -> Result<Face> {
        let FunctionOn { problem, budget, .. } = self.objective;
        let (ring, mut face, mut parts) = (&problem.ring, problem.clone(), Vec::new());
        face.equations.extend(tight.iter().map(|&place| vec![self.borders[place].clone()]));
        let mut branches = Branches::new(&face, &face.conditions, budget)?.substituting();
        while let Some(branch) = branches.next(budget)? {
            let linear: Vec<Poly> =
                branch.generators.iter().filter(|f| f.degree() == 1).cloned().collect();
            let negated = linear.iter().map(|f| ring.neg(f)).collect();
            let non_positive = [linear.clone(), negated, self.borders.clone()].concat();
            let Some(ranges) = Ranges::within(ring.variables().len(), &non_positive) else {
                continue;
            };
            let mut bound = None;
            if let Some(cost) = &self.cost {
                bound = ranges.lower_bound(cost);
                if bound.is_some() && cost.degree() <= 2 {
                    bound = bound
                        .max(ranges.lower_bound(&divide(ring, cost, &linear, budget)?.remainder));
                }
            }
            if !self.is_hopeless(&bound)? {
                parts.push((bound, branch));
            }
        }
        Ok(Face { tight, open: Vec::new(), parts })
    }

    fn is_hopeless(&self, bound: &Option<BigRational>) -> Result<bool> {
        let Some(bound) = bound.clone() else { return Ok(false) };
        let value = if self.sense == Sense::Least { bound } else { -bound };
        Ok(self.rank(&value.into())?.is_gt())
    }

    /// The most promising first: those that cut off a point of `outside`, then by their bounds.
    fn smaller_faces(&self, face: &Face, outside: &[Point]) -> Result<Vec<Face>> {
        let mut found = Vec::new();
        for &border in &face.open {
            let smaller = self.face([&face.tight[..], &[border]].concat())?;
            let Some(bound) = smaller.parts.iter().map(|(bound, _)| bound.clone()).min() else {
                continue;
            };
            let sign = outside
                .first()
                .map(|point| point.sign(&self.borders[border], self.objective.budget));
            found.push((sign.transpose()? != Some(Ordering::Greater), bound, border, smaller));
        }
        found.arrange_by(|a, b| (a.0, &a.1).cmp(&(b.0, &b.1)));
        let order: Vec<usize> = found.iter().map(|(_, _, border, _)| *border).collect();
        let faces = (1..)
            .zip(found)
            .map(|(next, (.., face))| Face { open: order[next..].to_vec(), ..face });
        Ok(faces.collect())
    }

    fn visit(&mut self, face: &Face) -> Result<Within> {
        self.objective.budget.count("faces", 1);
        let mut within = Within::NothingBetter;
        for (bound, branch) in &face.parts {
            if !self.is_hopeless(bound)?
                && let unknown @ Within::Unknown(_) = self.visit_part(branch)?
            {
                within = unknown;
            }
        }
        Ok(within)
    }

    fn visit_part(&mut self, branch: &Branch) -> Result<Within> {
        let FunctionOn { problem, budget, .. } = self.objective;
        let (ring, generators) = (&problem.ring, &branch.generators);
        let is_finite = match generators.iter().all(|f| f.degree() == 1) {
            true => generators.len() == ring.variables().len(),
            false => Shadow::of(branch, budget)?.dimension.unwrap_or(0) == 0,
        };
        let whole = problem.with_equations(generators.clone());
        if is_finite {
            return self.offer_set(&whole).map(|()| Within::NothingBetter);
        }
        let rows: Vec<_> =
            generators.iter().map(|f| gradient(ring, f)).chain([self.slope.clone()]).collect();
        let critical = problem.with_equations(
            [generators.clone(), minors(ring, &rows, rows.len(), budget)?].concat(),
        );
        let relaxed = |problem: &Problem| Problem { conditions: Vec::new(), ..problem.clone() };
        if (FunctionOn { problem: &relaxed(&whole), ..self.objective })
            .evidently_attains(self.sense)?
            && let RealSolutions::Finite(points) = relaxed(&critical).real_solutions(budget)?
        {
            return self.offer_relaxed(points);
        }
        self.offer_set(&critical).map(|()| Within::Unknown(Vec::new()))
    }

    /// Takes all critical points of a part on which the function has a best value, inequalities aside.
    fn offer_relaxed(&mut self, points: Vec<Point>) -> Result<Within> {
        let FunctionOn { problem, budget, .. } = self.objective;
        let mut outside = Vec::new();
        for point in points {
            match point.first_broken(&problem.conditions, budget)? {
                None => self.offer(point)?,
                Some(_) => outside.push(point),
            }
        }
        let mut better = Vec::new();
        for point in outside {
            if self.value_unless_worse(&point)?.map(|value| self.rank(&value)).transpose()?
                == Some(Ordering::Less)
            {
                better.push(point);
            }
        }
        Ok(if better.is_empty() { Within::NothingBetter } else { Within::Unknown(better) })
    }

    fn offer_set(&mut self, set: &Problem) -> Result<()> {
        let (budget, on_set) =
            (self.objective.budget, FunctionOn { problem: set, ..self.objective });
        match set.real_solutions(budget)? {
            RealSolutions::Finite(points) => {
                return points.into_iter().try_for_each(|point| self.offer(point));
            }
            RealSolutions::Infinite(_) => {}
        }
        let Some(values) = on_set.finitely_many_values(self.sense)? else {
            self.is_complete = false;
            return Ok(());
        };
        for value in values {
            if self.rank(&value)?.is_gt() {
                break;
            }
            let level_set = on_set.level_set(&value)?;
            match level_set.real_solutions(budget)? {
                RealSolutions::Finite(points) => {
                    points.into_iter().try_for_each(|point| self.offer(point))?
                }
                RealSolutions::Infinite(family) => {
                    (self.on_point)(&level_set.plain_member(&family, budget)?, &value)?;
                    self.incumbent(value).level_sets.push(level_set);
                }
            }
        }
        Ok(())
    }

    fn offer(&mut self, point: Point) -> Result<()> {
        if let Some(value) = self.value_unless_worse(&point)? {
            (self.on_point)(&point, &value)?;
            self.incumbent(value).points.push(point);
        }
        Ok(())
    }

    /// The record for a value that is no worse than the best so far.
    fn incumbent(&mut self, value: RealNumber) -> &mut Incumbent {
        self.best.take_if(|best| best.value != value);
        self.best.get_or_insert(Incumbent { value, points: Vec::new(), level_sets: Vec::new() })
    }

    /// Intervals rule most points out before a minimal polynomial is needed.
    fn value_unless_worse(&self, point: &Point) -> Result<Option<RealNumber>> {
        let FunctionOn { function, budget, .. } = self.objective;
        if let Some(cost) = &self.cost
            && self.is_hopeless(&Some(point.enclose(cost, FIRST_BITS, budget)?.ends().0))?
        {
            return Ok(None);
        }
        let value = point.value(function, budget)?;
        Ok(self.rank(&value)?.is_le().then_some(value))
    }

    /// `Less` if the value is better than the best so far.
    fn rank(&self, value: &RealNumber) -> Result<Ordering> {
        let Some(best) = &self.best else { return Ok(Ordering::Less) };
        let order = value.compare(&best.value, self.objective.budget)?;
        Ok(if self.sense == Sense::Least { order } else { order.reverse() })
    }
}
