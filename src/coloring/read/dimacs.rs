//! The DIMACS colouring format: `c` comments, one `p edge N M` line, and `e A B` lines.

use std::collections::BTreeMap;

use super::builder::{Builder, COLOR_LIMIT};
use super::{Entry, is_comment, on_line, whole_number};
use crate::coloring::Problem;
use crate::text::quoted;
use crate::{Budget, InputError, Result};

const PROBLEM_LINE: &str = "start with `p edge N M` for N vertices and M edges";

struct Body<'a> {
    builder: Builder<'a>,
    promised: u64,
    found: u64,
    allowed: BTreeMap<u32, Vec<u32>>,
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Entry> {
    let mut lines = (1..)
        .zip(text.lines().map(str::trim_ascii))
        .filter(|(_, line)| !is_comment(line) && !line.starts_with(['c', 'C']));
    let missing = || InputError::new("there is no `p` line").with_fix(PROBLEM_LINE);
    let (mut last, first) = lines.next().ok_or_else(missing)?;
    let mut body = Body::new(first, budget).map_err(on_line(last))?;
    for (number, line) in lines {
        body.line(line).map_err(on_line(number))?;
        last = number;
    }
    let Body { builder, promised, found, allowed } = body;
    // Some published files count each edge in both directions but list it once.
    if found < promised && 2 * found != promised {
        let cause = format!("the file ends after {found} of the {promised} edges that it promises");
        let fix = "it may be truncated; if it is whole, correct the `p` line";
        return Err(InputError::new(cause).at_line(last).with_fix(fix).into());
    }
    let warning = (found < promised).then(|| {
        format!("line {last}: {found} of {promised} edges are listed; check that the file is whole")
    });
    let problem = Problem { allowed, ..builder.finish()? };
    Ok(Entry { warnings: warning.into_iter().collect(), ..problem.into() })
}

impl<'a> Body<'a> {
    fn new(line: &str, budget: &'a Budget) -> Result<Self> {
        let words: Vec<_> = line.split_ascii_whitespace().take(5).collect();
        let sizes = match words[..] {
            ["p" | "P", "cnf" | "wcnf" | "dnf" | "sat", ..] => {
                return Err(InputError::new("this is a SAT formula, not a graph").into());
            }
            ["p" | "P", _, vertices, edges] | ["p" | "P", vertices, edges] => {
                whole_number(vertices).zip(whole_number(edges))
            }
            _ => None,
        };
        let (vertices, promised) = sizes.ok_or_else(|| {
            InputError::new(format!("expected the `p` line, found {}", quoted(line)))
                .with_fix(PROBLEM_LINE)
        })?;
        let builder = Builder::numbered(1, vertices, budget)?;
        builder.expect_edges(promised)?;
        Ok(Self { builder, promised, found: 0, allowed: BTreeMap::new() })
    }

    fn line(&mut self, line: &str) -> Result<()> {
        let mut words = line.split_ascii_whitespace();
        let first_end = match words.next().unwrap_or_default() {
            "e" | "E" | "a" => words.next(),
            // Vertex weights, and the geometry and parameters that generated the graph.
            "n" | "d" | "v" | "x" => return Ok(()),
            "f" => return self.list(words),
            "p" | "P" => {
                let fault = InputError::new("a second `p` line");
                return Err(fault.with_fix("put each graph in its own file").into());
            }
            word if whole_number(word).is_some() => Some(word),
            _ => {
                let fault = InputError::new(format!("unknown line {}", quoted(line)));
                return Err(fault.with_fix("start an edge with `e` and a comment with `c`").into());
            }
        };
        let (a, b) = (self.vertex(first_end)?, self.vertex(words.next())?);
        let extras = words.take_while(|&word| word != "c" && !is_comment(word));
        // An arc of a flow problem has two bounds and a cost.
        let weights = if line.starts_with('a') { 3 } else { 1 };
        let is_stray = |&(at, word): &(usize, &str)| at >= weights || word.parse::<f64>().is_err();
        if let Some((_, extra)) = extras.enumerate().find(is_stray) {
            let fault = InputError::new(format!("unexpected {} after the edge", quoted(extra)));
            return Err(fault.with_fix("write one edge a line").into());
        }
        self.found += 1;
        self.builder.edge(a, b)
    }

    /// `f VERTEX COLOUR...`, from the list-colouring instances of COLOR02.
    fn list<'w>(&mut self, mut words: impl Iterator<Item = &'w str>) -> Result<()> {
        let vertex = self.vertex(words.next())?;
        let color = |word| match whole_number(word) {
            Some(color) if (1..=COLOR_LIMIT as u64).contains(&color) => Ok(color as u32 - 1),
            _ => Err(InputError::new(format!(
                "{} is not a colour from 1 to the limit of {COLOR_LIMIT}",
                quoted(word)
            ))),
        };
        let mut colors = words.map(color).collect::<Result<Vec<_>, _>>()?;
        colors.sort_unstable();
        colors.dedup();
        if self.allowed.insert(vertex, colors).is_some() {
            return Err(
                InputError::new(format!("a second `f` line for vertex {}", vertex + 1)).into()
            );
        }
        Ok(())
    }

    fn vertex(&self, word: Option<&str>) -> Result<u32, InputError> {
        let count = self.builder.vertex_count() as u64;
        let Some(word) = word else {
            let fix = "write an edge as `e A B`; the file may be truncated";
            return Err(InputError::new("a vertex is missing").with_fix(fix));
        };
        match whole_number(word) {
            Some(number) if (1..=count).contains(&number) => Ok(number as u32 - 1),
            Some(number) => {
                let fix = if number == 0 {
                    "number the vertices from 1"
                } else {
                    "correct it or the `p` line"
                };
                let cause = format!("vertex {} is out of the range 1 to {count}", quoted(word));
                Err(InputError::new(cause).with_fix(fix))
            }
            None => Err(InputError::new(format!("{} is not a vertex number", quoted(word)))
                .with_fix("for named vertices use DOT or an edge list")),
        }
    }
}
