//! Short sums that follow from the given ones by linear reduction: innies and outies.
//!
//! Take the equations whose terms are all plus or minus one function w. In a full group each root
//! occurs once, so the sum of w over it is known too. A beam search adds up full groups, reduces
//! each result by the equations, and keeps the shortest remainders. Every one lies in the ideal.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::Ideal;
use super::bits::Bits;
use crate::algebra::condition::{Condition, Form};
use crate::arrange::Arrange;

/// The depth and the width of the beam search.
const MOST_GROUPS: usize = 5;
const BEAM_WIDTH: usize = 60;
/// A sum with more open variables than this seldom removes a root.
const LONGEST: usize = 8;
/// Only this many equations, and as many groups, are used. That bounds the time.
const MOST_ROWS: usize = 256;

type Support = Bits<4>;

/// An equation that went into a derived sum.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    /// The general generator with this number.
    Generator(u32),
    /// The sum of w over the full group with this number.
    Group(u32),
}

/// A member of the ideal.
#[derive(Debug)]
pub(crate) struct Derived {
    pub(crate) condition: Condition,
    /// The function w.
    pub(crate) worths: Vec<i64>,
    /// The equations whose sum it is, each with whether it is subtracted.
    pub(crate) sources: Vec<(Source, bool)>,
}

/// The sum of w over `plus`, less that over `minus`, is `total`.
#[derive(Clone, Default)]
struct Row {
    plus: Support,
    minus: Support,
    total: i64,
    sources: SmallVec<[(Source, bool); 1]>,
}

impl Row {
    fn support(&self) -> Support {
        self.plus | self.minus
    }

    fn negated(&self) -> Self {
        let sources = self.sources.iter().map(|&(source, negative)| (source, !negative)).collect();
        Self { plus: self.minus, minus: self.plus, total: -self.total, sources }
    }

    /// The variables that would have the coefficient 2 or -2 in the sum of the two rows.
    fn doubled(&self, other: &Self) -> Support {
        self.plus & other.plus | self.minus & other.minus
    }

    /// Adds a row with which no variable is [`doubled`](Self::doubled).
    fn add(&mut self, other: &Self) {
        let (plus, minus) = (self.plus | other.plus, self.minus | other.minus);
        (self.plus, self.minus) = (plus.without(minus), minus.without(plus));
        self.total += other.total;
        self.sources.extend_from_slice(&other.sources);
    }
}

/// The equations of one function, each with both signs.
struct System {
    equations: Vec<Row>,
    /// Each full group with both signs, and the equations that meet it.
    groups: Vec<(Row, Vec<usize>)>,
    /// The variables that are not fixed. Only they count towards a row's length.
    open: Support,
}

pub(super) fn derive(ideal: &Ideal) -> Vec<Derived> {
    if ideal.variables() > Support::CAPACITY || ideal.full_groups().next().is_none() {
        return Vec::new();
    }
    let mut by_function: BTreeMap<Vec<i64>, Vec<Row>> = BTreeMap::new();
    for (number, condition) in ideal.conditions() {
        if let Some((worths, row)) = equation(number, condition) {
            by_function.entry(worths).or_default().extend([row.negated(), row]);
        }
    }
    let Some((worths, equations)) = by_function.into_iter().max_by_key(|(_, rows)| rows.len())
    else {
        return Vec::new();
    };
    let system = System::new(ideal, equations, worths.iter().sum());
    let derived = |row: Row| {
        let negated: Vec<i64> = worths.iter().map(|worth| -worth).collect();
        let terms = row.plus.iter().map(|x| (x, worths.clone()));
        let terms = terms.chain(row.minus.iter().map(|x| (x, negated.clone())));
        let condition = Condition::sum(terms, row.total..=row.total);
        Derived { condition, worths: worths.clone(), sources: row.sources.into_vec() }
    };
    system.select(system.search()).into_iter().map(derived).collect()
}

/// A condition as a row, with its function: 0 at the first root, and positive where it first is not.
fn equation(number: usize, condition: &Condition) -> Option<(Vec<i64>, Row)> {
    let Form::Sum { worths, totals } = &condition.form else { return None };
    let shifted = |worths: &[i64], sign: i64| -> Vec<i64> {
        worths.iter().map(|worth| sign * (worth - worths[0])).collect()
    };
    let function = shifted(worths.first()?, 1).max(shifted(&worths[0], -1));
    let total = i32::try_from(*totals.start()).ok().filter(|_| totals.start() == totals.end())?;
    let sources = [(Source::Generator(number as u32), false)].into();
    let mut row = Row { total: total.into(), sources, ..Row::default() };
    for (&variable, worths) in condition.variables.iter().zip(worths) {
        let sign = [1, -1].into_iter().find(|&sign| shifted(worths, sign) == function)?;
        if sign == 1 { &mut row.plus } else { &mut row.minus }.insert(variable as usize);
        row.total -= worths[0];
    }
    Some((function, row))
}

impl System {
    fn new(ideal: &Ideal, mut equations: Vec<Row>, total: i64) -> Self {
        equations.truncate(2 * MOST_ROWS);
        let groups = ideal.full_groups().take(MOST_ROWS).flat_map(|(number, members)| {
            let plus: Support = members.iter().map(|&x| x as usize).collect();
            let sources = [(Source::Group(number as u32), false)].into();
            let row = Row { plus, total, sources, ..Row::default() };
            let meets = |&at: &usize| !(equations[at].support() & plus).is_empty();
            let near: Vec<usize> = (0..equations.len()).filter(meets).collect();
            [(row.negated(), near.clone()), (row, near)]
        });
        let groups = groups.collect();
        let open = (0..ideal.variables()).filter(|&x| ideal.roots_of(x as u32).len() > 1).collect();
        Self { equations, groups, open }
    }

    fn length(&self, support: Support) -> usize {
        (support & self.open).len()
    }

    /// The distinct remainders of up to [`MOST_GROUPS`] groups that the beam search meets.
    fn search(&self) -> Vec<Row> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
        let mut beam = vec![Row::default()];
        for _ in 0..MOST_GROUPS {
            let mut next = Vec::new();
            for (row, group) in
                beam.iter().flat_map(|row| self.groups.iter().map(move |g| (row, g)))
            {
                let is_new =
                    |row: &Row| seen.insert((row.plus.min(row.minus), row.plus.max(row.minus)));
                next.extend(self.extended(row, group).filter(is_new));
            }
            next.arrange_by_key(|row| self.length(row.support()));
            next.truncate(BEAM_WIDTH);
            found.extend_from_slice(&next);
            beam = next;
        }
        found
    }

    /// The row plus a group, reduced greedily. `None` if a coefficient stays at 2, or if the group
    /// is apart from the row, when the two say more alone.
    fn extended(&self, row: &Row, (group, near): &(Row, Vec<usize>)) -> Option<Row> {
        let near = near.iter().map(|&at| &self.equations[at]);
        let touches = |other: &Row| !(other.support() & row.support()).is_empty();
        if !row.sources.is_empty() && !touches(group) {
            return None;
        }
        let mut row = row.clone();
        for equation in near.clone() {
            let cancels = !(row.doubled(group) & equation.support()).is_empty();
            if cancels && row.doubled(equation).is_empty() {
                row.add(equation);
            }
        }
        if !row.doubled(group).is_empty() {
            return None;
        }
        row.add(group);
        for equation in near {
            let (support, shared) = (equation.support(), equation.support() & row.support());
            if row.doubled(equation).is_empty() && 2 * self.length(shared) > self.length(support) {
                row.add(equation);
            }
        }
        Some(row)
    }

    /// The shortest rows that hold no other equation whole.
    fn select(&self, mut rows: Vec<Row>) -> Vec<Row> {
        rows.retain(|row| self.length(row.support()) <= LONGEST);
        rows.retain(|row| row.sources.iter().any(|s| matches!(s.0, Source::Generator(_))));
        rows.retain(|row| !row.support().is_empty() || row.total != 0);
        rows.arrange_by_key(|row| self.length(row.support()));
        let mut supports: Vec<Support> = self.equations.iter().map(Row::support).collect();
        rows.retain(|row| {
            let holds =
                |&other: &Support| other.len() > 1 && other.without(row.support()).is_empty();
            let is_new = !supports.iter().any(holds);
            supports.extend(is_new.then(|| row.support()));
            is_new
        });
        // Each costs time at every node: keep three for every four groups.
        rows.truncate(3 * self.groups.len() / 8);
        rows
    }
}
