//! The engine's reductions and splits, told one to a line.

use super::Teller;
use crate::groebner::split::{Engine, Root, RootSet, Step, Trace, TraceRequest};
use crate::report::prose::{TIE, some_of};
use crate::text::counted;
use crate::{Budget, Result};

const MOST_STEPS: usize = 20_000;
/// A longer walk keeps its start, and the lines from its first split.
const MOST_LINES: usize = 24;
const DEEPEST_INDENT: usize = 6;

/// A line of the walk, with the number of splits above it.
struct Line {
    depth: usize,
    is_split: bool,
    text: String,
}

impl Teller<'_> {
    /// Tells what the engine did, and says whether a plain walk was enough to finish.
    pub(super) fn steps(&mut self, engine: Engine, budget: &Budget) -> Result<bool> {
        self.prose.heading("What the engine did");
        if engine == Engine::Direct {
            self.prose.paragraph(
                "The direct engine handed all the generators to the basis algorithm at once, with \
                 no splitting.",
            );
            return Ok(true);
        }
        let request = TraceRequest {
            preferred: self.story.answer.filter(|_| !self.story.seeks_second).unwrap_or_default(),
            leaves: 1 + usize::from(self.story.seeks_second),
            up_to_renaming: self.story.answer.is_none() && !self.story.seeks_second,
            most_steps: MOST_STEPS,
        };
        let trace = self.story.ideal.trace(request, budget)?;
        let (item, value) = (self.words.item, self.words.value);
        self.prose.paragraph(&format!(
            "It keeps one polynomial in each variable alone, whose roots are the {value}s still \
             open to that {item}. Once such a polynomial is linear, it reduces the generators \
             that have its variable. When nothing reduces any more, the engine splits one into \
             its linear factors, and follows each in turn: this is a search."
        ));
        self.first_reduction(&trace);
        let guide = if request.preferred.is_empty() {
            ""
        } else {
            ", and with the branch of the answer first"
        };
        self.prose.paragraph(&format!(
            "These are its steps, replayed without the shortcuts of the fast engine{guide}:"
        ));
        self.walk(&trace);
        self.totals(&trace);
        Ok(trace.finished)
    }

    fn first_reduction(&mut self, trace: &Trace) {
        let Some(&Step::Pair { by, root, variable, .. }) =
            trace.steps.iter().find(|step| matches!(step, Step::Pair { .. }))
        else {
            return;
        };
        let mut others = RootSet::all(self.story.ideal.roots());
        others.remove(root);
        let lost = format!(
            "which lacks that one root: {} cannot have {} {}",
            self.item(variable),
            self.words.value,
            self.value(root)
        );
        self.prose.paragraph("The first reduction, in full:");
        let rows = vec![
            (self.pair(by, variable), "this generator,".into()),
            (self.linear(by, root), "reduced by this,".into()),
            (self.univariate(variable, &others), format!("leaves this, {lost}")),
        ];
        self.prose.table(rows, 0);
    }

    fn walk(&mut self, trace: &Trace) {
        let is_one_reducer = |a: &Step, b: &Step| match (a, b) {
            (Step::Pair { by: a, .. }, Step::Pair { by: b, .. }) => a == b,
            _ => false,
        };
        let mut depth = 0;
        let lines: Vec<Line> = (trace.steps.chunk_by(is_one_reducer))
            .map(|steps| match steps[0] {
                Step::Split { depth: above, .. } => {
                    depth = above + 1;
                    Line { depth: above, is_split: true, text: self.line(steps) }
                }
                _ => Line { depth, is_split: false, text: self.line(steps) },
            })
            .collect();
        let is_whole = trace.steps.len() < MOST_STEPS;
        let first_split = lines.iter().position(|line| line.is_split).unwrap_or(MOST_LINES / 3);
        let is_shown = |at: usize| {
            lines.len() <= MOST_LINES
                || at < MOST_LINES / 3
                || (first_split..first_split + MOST_LINES / 2).contains(&at)
                || (is_whole && at + 3 >= lines.len())
        };
        let mut shown = Vec::new();
        for (at, line) in lines.iter().enumerate() {
            if is_shown(at) {
                shown.push((line.depth.min(DEEPEST_INDENT), &*line.text));
            } else if is_shown(at - 1) {
                shown.push((line.depth.min(DEEPEST_INDENT), "..."));
            }
        }
        self.prose.outline(&shown);
    }

    /// One step, or all the reductions by one linear polynomial.
    fn line(&self, steps: &[Step]) -> String {
        let value = self.words.value;
        let tied = |polynomial: String| polynomial.replace(' ', TIE);
        match &steps[0] {
            &Step::Pair { by, root, .. } => self.reductions(by, root, steps),
            Step::Split { variable, root, among, alike, .. } => {
                let renamed = match alike {
                    1 => String::new(),
                    _ => format!(" ({alike} factors are alike but for the names of the {value}s)"),
                };
                let (whole, factor) =
                    (tied(self.univariate(*variable, among)), tied(self.linear(*variable, *root)));
                format!(
                    "Split {whole} and follow {factor}: try {value} {} for {}{renamed}.",
                    self.value(*root),
                    self.item(*variable)
                )
            }
            Step::Place { group, root, variable } => {
                let (group, name) = ((self.words.group_name)(*group), self.value(*root));
                match variable {
                    Some(x) => format!(
                        "In {group} only {} can have {value} {name}, so {} is in the ideal.",
                        self.item(*x),
                        tied(self.linear(*x, *root))
                    ),
                    None => format!("In {group} there is no place for {value} {name}."),
                }
            }
            Step::Crowded { group } => {
                format!("There are too few {value}s for {}.", (self.words.group_name)(*group))
            }
            Step::General { generator, variable, left } => {
                format!("By {}, {}.", self.member(*generator), self.choices(*variable, left))
            }
            Step::Constant { generator } => {
                format!("No {value}s are left that meet {}.", self.member(*generator))
            }
            Step::Dead => "The basis is {1}: a dead end.".into(),
            Step::Leaf(_) => {
                format!("Every polynomial is linear: this is a {}.", self.words.solution)
            }
        }
    }

    fn reductions(&self, by: u32, root: Root, steps: &[Step]) -> String {
        let reduced = steps.iter().filter_map(|step| match step {
            Step::Pair { variable, left, .. } => Some((*variable, left)),
            _ => None,
        });
        let reduced: Vec<_> = reduced.collect();
        let losers = some_of(reduced.iter().map(|&(x, _)| self.item(x)), 4);
        let settled: Vec<_> = reduced.iter().filter(|(_, left)| left.len() <= 1).collect();
        let settled = some_of(settled.iter().map(|(x, left)| self.choices(*x, left)), 3);
        let result = if settled.is_empty() { settled } else { format!(", so {settled}") };
        let (linear, value) = (self.linear(by, root).replace(' ', TIE), self.words.value);
        format!(
            "{linear} ({}) takes {value} {} from {losers}{result}.",
            self.item(by),
            self.value(root)
        )
    }

    fn totals(&mut self, trace: &Trace) {
        let totals = [
            counted(trace.reductions as usize, "reduction", "reductions"),
            counted(trace.splits as usize, "branch", "branches"),
            counted(trace.dead_ends as usize, "dead end", "dead ends"),
        ];
        let solution = self.words.solution;
        let ending = match trace.leaves.len() {
            _ if !trace.finished && self.story.ideal.has_conditions() => {
                "The replay stops there; the fast engine went on to the end.".into()
            }
            _ if !trace.finished => {
                "The replay stops there; the fast engine finished by learning from its dead ends."
                    .into()
            }
            0 => format!("Every branch is a dead end, so there is no {solution}."),
            1 if self.story.seeks_second => {
                format!("No other branch has a {solution}, so this one is unique.")
            }
            1 => format!("It stopped at the first {solution}."),
            _ => format!("It stopped at the second {solution}."),
        };
        self.prose.paragraph(&format!("In all: {}. {ending}", some_of(totals.into_iter(), 3)));
    }
}
