//! All sets of two or three radii that allow a compact packing with every size.
//!
//! `candidates` lists the radii at which the smaller discs have coronas. Most fail the screening.
//! The rest are searched, and the core makes exact those that tile.
//!
//! Several choices of coronas may give the same radii. Only the shortest choice keeps them, so each
//! set of radii belongs to one shard, though the shards never compare their results.

mod candidates;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::period::{Period, least_spelling};
use super::search::{Finding, search};
use super::tally::{Stock, Tally};
use super::verdict::{Tiling, confirm};
use crate::arrange::Arrange;
use crate::circles::problem::Packing;
use crate::circles::{Answer, Kind, Problem, Solution};
use crate::{Budget, Error, InputError, Result, Stop, threads};
use candidates::{Curve, determine_radii, smallest_coronas, two_radii};

pub(super) const SIZE_NAMES: [&str; 3] = ["1", "r", "s"];
/// The exact radii are within this of the numerical ones.
const RADIUS_ERROR: f64 = 1e-9;

pub(super) struct Classification {
    /// The choices of coronas that close at some radii.
    pub(super) choices: usize,
    /// The sets of radii that passed the screening, and then had no packing.
    pub(super) refuted: usize,
    /// All others that passed it, by increasing radii.
    pub(super) entries: Vec<Entry>,
    pub(super) stopped: Option<Stop>,
}

pub(super) struct Entry {
    pub(super) rough_radii: Vec<f64>,
    /// A corona of each smaller size, as a word. Together they determine the radii.
    pub(super) words: Vec<String>,
    /// `None` if it is undecided.
    pub(super) tiled: Option<(Solution, Tiling)>,
}

/// Radii that passed the screening, with the shortest coronas that determine them.
struct Candidate {
    stock: Stock,
    tallies: Vec<Tally>,
}

/// Refuses a number of sizes that cannot be classified.
pub(super) fn check_sizes(sizes: usize) -> Result<(), InputError> {
    let cause = match sizes {
        2 | 3 => return Ok(()),
        0 | 1 => {
            "a classification needs two sizes at least; one size has only the hexagonal packing"
        }
        _ => "classifying the compact packings of four or more sizes is an open problem",
    };
    Err(InputError::new(cause).with_fix("use --classify 2 or 3, or --tile for a file of coronas"))
}

/// Classifies the choices of coronas whose numbers `is_mine` accepts. A limit that is reached
/// before all candidates are known is an error; after that it leaves some undecided.
pub(super) fn classify(
    sizes: usize,
    is_mine: &(dyn Fn(usize) -> bool + Sync),
    budget: &Budget,
) -> Result<Classification> {
    let (choices, mut candidates) = screen_all(sizes, is_mine, budget)?;
    // Rounding lets the second radius decide between equal first ones.
    let rounded = |radius: &f64| (radius / RADIUS_ERROR).round() as u64;
    candidates.arrange_by_key(|c| c.stock.radii.iter().map(rounded).collect::<Vec<_>>());
    let (total, done) = (candidates.len(), AtomicUsize::new(0));
    // The core's own reports would hide the count.
    let silent = budget.clone().with_progress(|_| ());
    let entries = threads::try_map(candidates, |candidate| {
        let count = done.fetch_add(1, Relaxed) + 1;
        budget.report(|| format!("tiling candidate {count} of {total}"));
        settle(candidate, &silent)
    })?;
    let entries: Vec<_> = entries.into_iter().flatten().collect();
    let stopped = budget.stopped().filter(|_| entries.iter().any(|entry| entry.tiled.is_none()));
    Ok(Classification { choices, refuted: total - entries.len(), entries, stopped })
}

/// The number of choices that were tried, and the candidates among them.
fn screen_all(
    sizes: usize,
    is_mine: &(dyn Fn(usize) -> bool + Sync),
    budget: &Budget,
) -> Result<(usize, Vec<Candidate>)> {
    let smallest = smallest_coronas(sizes);
    let screened = threads::try_map(smallest.iter().enumerate(), |(number, ring)| -> Result<_> {
        budget.report(|| {
            format!("screening the smallest disc's corona {} of {}", number + 1, smallest.len())
        });
        let mut screened = Vec::new();
        if sizes == 3 {
            let curve = Curve::new(ring);
            for (other, middle) in curve.crossing_rings().iter().enumerate() {
                if is_mine(number + other) {
                    screened.push(screen(&curve.radii(middle), &[middle, ring], budget)?);
                }
            }
        } else if is_mine(number) {
            screened.push(screen(&two_radii(ring), &[ring], budget)?);
        }
        Ok(screened)
    })?;
    let choices = screened.iter().map(Vec::len).sum();
    Ok((choices, screened.into_iter().flatten().flatten().collect()))
}

/// The candidate, if the radii pass the screening and no shorter choice of coronas gives them.
fn screen(radii: &[f64], choice: &[&Tally], budget: &Budget) -> Result<Option<Candidate>> {
    let Ok(stock) = Stock::screen(radii, budget)? else { return Ok(None) };
    let mut choices = vec![Vec::new()];
    for tallies in stock.tallies[1..].iter().flatten() {
        let longer = |shorter: &Vec<_>| {
            tallies.iter().map(|t| [shorter.clone(), vec![t]].concat()).collect::<Vec<_>>()
        };
        choices = choices.iter().flat_map(longer).collect();
    }
    let length = |choice: &Vec<&Tally>| choice.iter().map(|tally| tally.length()).sum::<u32>();
    choices.retain(|choice| determine_radii(choice));
    let shortest = choices.iter().min_by_key(|&choice| (length(choice), choice));
    let is_kept = shortest.is_some_and(|shortest| shortest == choice);
    Ok(is_kept.then(|| Candidate { stock, tallies: choice.iter().copied().cloned().collect() }))
}

/// `None` if the candidate is refuted.
fn settle(Candidate { stock, tallies }: Candidate, budget: &Budget) -> Result<Option<Entry>> {
    let word =
        |tally: &Tally| least_spelling(&tally.ring()).iter().map(|&s| SIZE_NAMES[s]).collect();
    let (rough_radii, words) = (stock.radii.clone(), tallies.iter().map(word).collect());
    let entry = Entry { rough_radii, words, tiled: None };
    let tiled = match search(&stock, &[], budget) {
        Ok(Finding::Refuted(_)) => return Ok(None),
        Ok(Finding::Open) => Ok(None),
        Ok(Finding::Periodic(period)) => entry.make_exact(period, budget),
        Err(error) => Err(error),
    };
    match tiled {
        Err(Error::Stopped(_)) => Ok(Some(entry)),
        tiled => Ok(Some(Entry { tiled: tiled?, ..entry })),
    }
}

impl Entry {
    /// Its rough radii, and if no packing will show any coronas, those that give them.
    pub(super) fn title(&self) -> String {
        let sizes = SIZE_NAMES[1..].iter().zip(&self.rough_radii[1..]).zip(&self.words);
        let part = |((name, radius), word)| match self.tiled {
            Some(_) => format!("{name} ≈ {radius:.6}"),
            None => format!("{name} ≈ {radius:.6} with the corona {word}"),
        };
        sizes.map(part).collect::<Vec<_>>().join(", ")
    }

    fn make_exact(&self, period: Period, budget: &Budget) -> Result<Option<(Solution, Tiling)>> {
        let (packing, solution) = self.solve(budget)?;
        Ok(confirm(&packing, &solution, period, budget)?.map(|tiling| (solution, tiling)))
    }

    /// Hands the core the file that a user would write for these coronas.
    fn solve(&self, budget: &Budget) -> Result<(Packing, Solution)> {
        let names = &SIZE_NAMES[..self.rough_radii.len()];
        let (mut bounds, mut coronas) = (Vec::new(), String::new());
        for ((name, radius), word) in names[1..].iter().zip(&self.rough_radii[1..]).zip(&self.words)
        {
            let (low, high) = (radius - RADIUS_ERROR, radius + RADIUS_ERROR);
            bounds.push(format!("{low:.12} < {name} < {high:.12}"));
            coronas += &format!("{name} = {word:?}\n");
        }
        let file = format!("sizes = {names:?}\nwhere = {bounds:?}\n[coronas]\n{coronas}");
        let problem = Problem::parse(&file, budget)?;
        match (problem.solve(budget)?, problem.0) {
            (Answer::Unfinished(_, stop), _) => Err(stop.into()),
            (Answer::Finite(mut found), Kind::Packing(packing)) if found.len() == 1 => {
                Ok((packing, found.remove(0)))
            }
            _ => Err(Error::Internal(format!(
                "the core did not confirm the radii of {:?}",
                self.words
            ))),
        }
    }
}
