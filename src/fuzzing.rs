//! What the targets in `fuzz/` do with their bytes. It exists only in their build and in tests.
//!
//! Any input may be refused or may use up its budget. None may panic, hang or fail an inner check.

#![cfg_attr(not(fuzzing), allow(unreachable_pub, reason = "only the fuzz build exports this"))]

use std::io::Read;
use std::time::Duration;

use crate::algebra::syntax::SystemFile;
use crate::algebra::{Field, Rationals};
use crate::certificate::{Certificate, Claim, Kind, Statement, Verdict};
use crate::coloring::draw::{self, Picture};
use crate::coloring::read::{self as graphs, Format};
use crate::solve::{Solutions, System};
use crate::sudoku::read as grids;
use crate::text::Lines;
use crate::{Budget, Error, Result};

/// Runs `work` under a small budget, and accepts every end but an internal error.
fn attempt(work: impl FnOnce(&Budget) -> Result<()>) {
    let budget = Budget::unlimited().with_timeout(Duration::from_millis(50)).with_memory(1 << 30);
    if let Err(error) = work(&budget) {
        assert!(!matches!(error, Error::Internal(_)), "{error}");
    }
}

fn decode(bytes: &[u8], budget: &Budget) -> Result<String> {
    Lines::new(bytes, budget).rest()
}

/// Text is the same wherever a pipe cuts it, once enough has come to show the encoding.
pub fn text(bytes: &[u8]) {
    attempt(|budget| {
        let whole = decode(bytes, budget)?;
        assert!(!whole.contains('\r'));
        let (head, tail) = bytes.split_at(bytes.len().min(512));
        let (middle, tail) = tail.split_at(tail.len() / 2);
        assert_eq!(Lines::new(head.chain(middle).chain(tail), budget).rest()?, whole);
        Ok(())
    });
}

/// The generators of a system read back as themselves.
pub fn system(bytes: &[u8]) {
    fn read_back<F: Field>(file: &SystemFile, field: F, budget: &Budget) -> Result<()> {
        let system = file.lower(&file.ring(field, None), budget)?;
        // The variables that stand for square roots have no names that could be typed.
        for f in system.generators(budget)?.iter().filter(|_| system.radicands.is_empty()) {
            let shown = system.ring.show(f);
            assert!(shown.len() > 1000 || system.ring.parse(&shown).as_ref() == Ok(f), "{shown}");
        }
        Ok(())
    }
    attempt(|budget| {
        let file = SystemFile::read(&decode(bytes, budget)?, None, budget)?;
        match file.field {
            Some(field) => read_back(&file, field, budget),
            None => read_back(&file, Rationals, budget),
        }
    });
}

/// The solver's own checks hold on whatever can be read.
pub fn solve(bytes: &[u8]) {
    attempt(|budget| {
        if let Solutions::Finite(rows) =
            System::parse(&decode(bytes, budget)?, budget)?.solve(budget)?
        {
            for number in rows.iter().flatten() {
                number.closed_form(budget)?;
                number.decimal(30, budget)?;
            }
        }
        Ok(())
    });
}

fn assert_well_formed(statement: &Statement) {
    let Statement { variables, pairs, groups, allowed, values, .. } = statement;
    let ends = pairs.iter().flat_map(|(a, b)| [a, b]);
    let mut named = ends.chain(groups.iter().flatten()).chain(allowed.iter().map(|(v, _)| v));
    assert!(named.all(|&variable| (variable as usize) < *variables));
    let mut listed = allowed.iter().flat_map(|(_, list)| list);
    assert!(listed.all(|&value| values.is_none_or(|count| (value as usize) < count)));
}

/// Reads on after a bad entry, as a batch does. A reader must still come to an end.
fn read_all(statements: impl Iterator<Item = Result<Statement>>) -> Result<()> {
    for statement in statements {
        match statement {
            Ok(statement) => assert_well_formed(&statement),
            Err(Error::Input(_)) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

fn graphs_as(format: Option<Format>, bytes: &[u8]) {
    attempt(|budget| {
        let options = graphs::Options { format, ..Default::default() };
        let entries = graphs::Reader::new(Lines::new(bytes, budget), options)?;
        read_all(entries.map(|entry| Ok(entry?.problem.statement())))
    });
}

/// Graphs in whatever format is recognised.
pub fn graph(bytes: &[u8]) {
    graphs_as(None, bytes);
}

/// The DOT language, and a graph that is written back has the same edges.
pub fn dot(bytes: &[u8]) {
    drawn(Format::Dot, bytes, |picture, budget| {
        let written = crate::coloring::Problem::parse(draw::dot(picture), budget)?;
        // A name that is typed as another one's escape may become that one.
        let has_escapes = picture.problem.graph().node_weights().any(|name| name.contains('\\'));
        assert!(
            has_escapes || written.edge_copies().count() == picture.problem.edge_copies().count()
        );
        Ok(())
    });
}

/// Gives `check` each graph that can be read, with one colour for its vertices and then its edges.
fn drawn(format: Format, bytes: &[u8], check: fn(&Picture, &Budget) -> Result<()>) {
    attempt(|budget| {
        let options = graphs::Options { format: Some(format), ..Default::default() };
        for entry in graphs::Reader::new(Lines::new(bytes, budget), options)? {
            let graphs::Entry { problem, appearance, .. } = &entry?;
            assert_well_formed(&problem.statement());
            let coloring = vec![0; problem.graph().node_count() + problem.edge_copies().count()];
            for colors_edges in [false, true] {
                let (appearance, coloring) = (appearance.as_deref(), Some(&coloring[..]));
                check(&Picture { problem, appearance, coloring, colors_edges }, budget)?;
            }
        }
        Ok(())
    });
}

/// GraphML and GEXF.
pub fn xml(bytes: &[u8]) {
    graphs_as(Some(Format::Graphml), bytes);
}

/// GML.
pub fn gml(bytes: &[u8]) {
    graphs_as(Some(Format::Gml), bytes);
}

/// Node-link JSON.
pub fn json(bytes: &[u8]) {
    graphs_as(Some(Format::Json), bytes);
}

/// GeoJSON and TopoJSON, drawn and written back with as many regions.
pub fn map(bytes: &[u8]) {
    drawn(Format::Json, bytes, |picture, budget| {
        let written = crate::coloring::Problem::parse(draw::geojson(picture)?, budget)?;
        assert_eq!(written.graph().node_count(), picture.problem.graph().node_count());
        draw::svg(picture, budget).map(drop)
    });
}

/// The formats of lines of words, such as Pajek, METIS, Matrix Market and spatial weights.
pub fn plain_graph(bytes: &[u8]) {
    use Format::{Dl, Gal, Gwt, Leda, Lgl, Market, Metis, Multiline, Pajek, Tgf};
    for format in [Pajek, Metis, Market, Gal, Gwt, Multiline, Tgf, Lgl, Leda, Dl] {
        graphs_as(Some(format), bytes);
    }
}

/// DIMACS.
pub fn dimacs(bytes: &[u8]) {
    graphs_as(Some(Format::Dimacs), bytes);
}

/// graph6, sparse6 and digraph6.
pub fn graph6(bytes: &[u8]) {
    graphs_as(Some(Format::Graph6), bytes);
}

/// Edge lists, CSV, adjacency lists, groups and matrices.
pub fn table(bytes: &[u8]) {
    use Format::{Adjacency, Edges, Groups, Incidence, Matrix, Sif};
    for format in [Edges, Adjacency, Groups, Sif, Matrix, Incidence] {
        graphs_as(Some(format), bytes);
    }
}

/// Graphs in TOML.
pub fn graph_toml(bytes: &[u8]) {
    graphs_as(Some(Format::Toml), bytes);
}

/// Sudoku in whatever format is recognised.
pub fn sudoku(bytes: &[u8]) {
    attempt(|budget| {
        let entries = grids::Reader::new(Lines::new(bytes, budget), grids::Options::default())?;
        read_all(entries.map(|entry| Ok(entry?.puzzle.statement())))
    });
}

/// Figures and coronas, as far as their polynomials.
pub fn circles(bytes: &[u8]) {
    attempt(|budget| {
        crate::circles::Problem::parse(&decode(bytes, budget)?, budget)?.encode(budget).map(drop)
    });
}

/// No certificate proves a false claim about a small cycle, path or wheel.
pub fn certificate(bytes: &[u8]) {
    attempt(|budget| {
        let text = decode(bytes, budget)?;
        let certificate = Certificate::parse(&text)?;
        for statement in small_statements(certificate.header.problem) {
            if certificate.verify(&statement, budget)? == Verdict::Valid {
                assert!(is_true(certificate.header.claim, &statement), "{statement:?}");
            }
        }
        Ok(())
    });
}

fn small_statements(kind: Kind) -> impl Iterator<Item = Statement> {
    let values = (kind == Kind::Sudoku).then_some(2);
    (2..=6).flat_map(move |n: u32| {
        let cycle = |n: u32| (0..n).map(move |v| (v, (v + 1) % n));
        let wheel = cycle(n - 1).chain((0..n - 1).map(|v| (v, n - 1))).collect();
        [cycle(n).collect(), cycle(n).skip(1).collect(), wheel].into_iter().flat_map(move |pairs| {
            let free = Statement { variables: n as usize, pairs, values, ..Statement::default() };
            [Statement { allowed: vec![(0, vec![1])], ..free.clone() }, free]
        })
    })
}

/// By trying every point. Whatever can be coloured here can be with four colours.
fn is_true(claim: Claim, statement: &Statement) -> bool {
    let count = |values: usize| {
        let values = values.min(4) as u32;
        let is_solution = |point: &u32| {
            let value = |variable: u32| point / values.pow(variable) % values;
            statement.pairs.iter().all(|&(a, b)| value(a) != value(b))
                && statement.allowed.iter().all(|(v, list)| list.contains(&value(*v)))
        };
        (0..values.pow(statement.variables as u32)).filter(is_solution).count()
    };
    match claim {
        Claim::Uncolorable(k) => count(k) == 0,
        Claim::Fewest(k) => count(k) > 0 && count(k - 1) == 0,
        Claim::None => count(statement.values.unwrap_or(usize::MAX)) == 0,
        Claim::Unique => statement.values.map(count) == Some(1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_reader_of_graphs_takes_damaged_samples_of_every_format() {
        let targets = [graph, dot, xml, gml, json, map, plain_graph, table];
        let mut random = fastrand::Rng::with_seed(1);
        let folders = ["graphs", "fuzz/seeds/graph"]
            .map(|name| format!("{}/{name}", env!("CARGO_MANIFEST_DIR")));
        let files =
            folders.iter().flat_map(|folder| std::fs::read_dir(folder).into_iter().flatten());
        let mut samples: Vec<_> =
            files.map(|file| std::fs::read(file.unwrap().path()).unwrap()).collect();
        samples.sort();
        for sample in samples.iter().flat_map(|sample| std::iter::repeat_n(sample, 20)) {
            let mut damaged = sample.clone();
            let [at, from] = [(); 2].map(|()| random.usize(..sample.len()));
            let piece = &sample[from..sample.len().min(from + random.usize(..8))];
            damaged.splice(at..sample.len().min(at + random.usize(..8)), piece.iter().copied());
            targets.iter().for_each(|target| target(&damaged));
        }
    }

    #[test]
    fn every_target_takes_every_start_of_a_sample_of_each_format() {
        let targets = [
            text,
            system,
            solve,
            graph,
            dot,
            dimacs,
            graph6,
            table,
            graph_toml,
            sudoku,
            circles,
            certificate,
        ];
        let samples = [
            "variables: x, y\nsqrt(x) = 1/y, y^2 < 2x",
            "x,y\n7\nx^2-y,\nx*y-1",
            "graph { a -- {b \"c\"} [color=red] }",
            "p edge 3 1\ne 1 2",
            "C~\n:Fa@x^",
            "edges = [['a', 'b']]\ncolors = 2\n[fixed]\na = 1",
            "12.. ..12 21.. ..21",
            "[circles.a]\nradius = 'r'\nthrough = [[0, 1]]",
            "varietal certificate 1\nproblem graph\nvariables 5\nclaim uncolorable 2\norder 1",
        ];
        for sample in samples.map(str::as_bytes) {
            for end in 0..=sample.len() {
                targets.iter().for_each(|target| target(&sample[..end]));
            }
        }
    }
}
