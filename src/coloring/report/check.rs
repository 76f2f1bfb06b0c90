//! The report on a colouring that the user proposes.

use std::io::Write;

use crate::coloring::Problem;
use crate::coloring::proposal::Proposal;
use crate::report::{Failure, Layout, Object, Outcome, Page, Status};
use crate::text::{counted, printable};

/// Text lists so many clashes, and as many other faults. JSON has them all.
const MOST_SHOWN: usize = 50;

struct Verdict<'a> {
    problem: &'a Problem,
    proposal: &'a Proposal,
    k: Option<usize>,
    clashes: Vec<(usize, usize)>,
    faults: Vec<String>,
}

/// Says what `proposal` breaks. `sizes` describes the graph.
pub(super) fn write(
    problem: &Problem,
    proposal: &Proposal,
    k: Option<usize>,
    sizes: &str,
    page: &mut Page,
) -> Outcome {
    let (clashes, faults) = (proposal.clashes(problem), proposal.faults(problem, k));
    let verdict = Verdict { problem, proposal, k, clashes, faults };
    page.show(|layout, page| match layout {
        Layout::Json => verdict.json(page),
        Layout::Text => verdict.text(sizes, page),
    })?;
    Ok(if verdict.holds() { Status::Yes } else { Status::No })
}

impl Verdict<'_> {
    fn holds(&self) -> bool {
        self.clashes.is_empty() && self.faults.is_empty()
    }

    fn json(&self, page: &mut Page) -> Result<(), Failure> {
        let names = |&(a, b): &(usize, usize)| [self.problem.name(a), self.problem.name(b)];
        let mut object = Object::start(page, if self.holds() { "colored" } else { "improper" })?;
        object.field("vertices", &self.problem.graph.node_count())?;
        object.field("edges", &self.problem.graph.edge_count())?;
        object.optional("k", self.k)?;
        object.field("colors", &self.proposal.colors())?;
        object.field("clashes", &self.clashes.iter().map(names).collect::<Vec<_>>())?;
        object.field("faults", &self.faults)?;
        Ok(object.end()?)
    }

    fn text(&self, sizes: &str, page: &mut Page) -> Result<(), Failure> {
        let colors = counted(self.proposal.colors(), "colour", "colours");
        let headline = match self.clashes.len() {
            0 if self.holds() => format!("the colouring is valid, with {colors}"),
            0 => "the colouring has no clash, but breaks another rule".into(),
            count => format!("the colouring has {}", counted(count, "clash", "clashes")),
        };
        writeln!(page, "{sizes}: {}.", page.style().bold(&headline))?;
        let name = |vertex| printable(self.problem.name(vertex));
        let clash = |&(a, b): &(usize, usize)| {
            let color = printable(&self.proposal.labels[self.proposal.coloring[a] as usize]);
            if a == b {
                format!("{} has an edge to itself", name(a))
            } else {
                format!("{} and {} both have colour {color}", name(a), name(b))
            }
        };
        list(&mut self.clashes.iter().map(clash), page)?;
        list(&mut self.faults.iter().cloned(), page)
    }
}

fn list(lines: &mut dyn ExactSizeIterator<Item = String>, page: &mut Page) -> Result<(), Failure> {
    let hidden = lines.len().saturating_sub(MOST_SHOWN);
    lines.take(MOST_SHOWN).try_for_each(|line| writeln!(page, "  {line}"))?;
    if hidden > 0 {
        writeln!(page, "  and {hidden} more, which --json lists")?;
    }
    Ok(())
}
