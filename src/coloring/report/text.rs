//! The answer for one graph, for a person to read.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::Findings;
use crate::coloring::{Answer, Forced, Lower, Problem, Reading, Status};
use crate::report::Failure;
use crate::report::Page;
use crate::report::prose::wrapped;
use crate::svg::Color;
use crate::text::{counted, printable};

/// One line of a batch: the verdict, and each vertex's colour in order.
pub(super) fn line(found: &Findings, page: &mut Page) -> io::Result<()> {
    write!(page, "{}: {}", sizes(found.problem, &found.run.request.reading), headline(found))?;
    found
        .study
        .findings
        .count_phrase("colouring")
        .iter()
        .try_for_each(|count| write!(page, ", {count}"))?;
    page.write_all(b": ")?;
    match &found.answer.coloring {
        Some(colors) => numbers(colors, page),
        None => writeln!(page, "{}", found.reason().unwrap_or_default()),
    }
}

pub(super) fn full(found: &mut Findings, line: usize, page: &mut Page) -> Result<(), Failure> {
    if found.run.plan.is_batch {
        let entry = page.entry();
        writeln!(page, "{}Graph {entry}, on line {line}", if entry > 1 { "\n" } else { "" })?;
    }
    writeln!(
        page,
        "{}: {}.",
        sizes(found.problem, &found.run.request.reading),
        page.style().bold(&headline(found))
    )?;
    if let Some(reason) = found.reason() {
        write!(page, "{}", wrapped("Reason: ", 8, reason.split(' '), " "))?;
    }
    if found.run.request.ask.all {
        all(found, page)?;
    } else if let Some(colors) = &found.answer.coloring {
        classes(found, colors, page)?;
    }
    methods(found, page)?;
    if found.run.request.why {
        why(found, page)?;
    }
    if let Some(is_unique) = found.is_unique {
        let not = if is_unique { "" } else { "not " };
        writeln!(page, "\nThe colouring is {not}unique up to renaming the colours.")?;
    }
    found.forced.iter().try_for_each(|pairs| forced(found, pairs, page))?;
    if let Some(polynomial) = found.polynomial_text() {
        writeln!(page, "\nChromatic polynomial: {polynomial}")?;
    }
    if found.run.request.nullstellensatz {
        identity(found, page)?;
    }
    Ok(found.study.findings.write_text("colouring", page)?)
}

pub(super) fn sizes(problem: &Problem, reading: &Reading) -> String {
    let graph = problem.graph();
    let (vertices, edges) = (graph.node_count(), graph.edge_count());

    let items = if reading.edges {
        counted(vertices, "edge", "edges")
    } else {
        counted(vertices, "vertex", "vertices")
    };
    match reading.edges || reading.distance.is_some() {
        true => format!("{items}, {} that must differ", counted(edges, "pair", "pairs")),
        false => format!("{items}, {}", counted(edges, "edge", "edges")),
    }
}

fn headline(found: &Findings) -> String {
    let (answer, rules) = (&found.answer, size_rules(found.problem));
    let colors = |count| counted(count, "colour", "colours") + &rules;
    let with = found.given.map_or_else(|| rules.clone(), |k| format!(" with {}", colors(k)));
    let within = found.run.plan.shard.map(|shard| format!(" in shard {shard}")).unwrap_or_default();
    let used = found.colors_used().unwrap_or(0);
    let of_them = format!("{used} of them {} used", if used == 1 { "is" } else { "are" });
    match answer.status() {
        Status::Colored if speaks_of_a_range(found) => {
            format!("{}, and {of_them}{rules}", needed_range(found))
        }
        Status::Colored if answer.is_optimal() => {
            format!("{}, the fewest possible", colors(answer.colors))
        }
        Status::Colored if found.given.is_some() => {
            format!("coloured with {}", colors(answer.colors))
        }
        Status::Colored => format!(
            "{} suffice, and at least {} are needed",
            colors(answer.colors),
            answer.lower_bound
        ),
        Status::Uncolorable => format!("no colouring{with}{within}"),
        Status::Unknown => format!("unknown whether there is a colouring{with}{within}"),
    }
}

/// What follows a number of colours, if the sizes of the classes are limited.
fn size_rules(problem: &Problem) -> String {
    let balanced = if problem.balanced { "balanced " } else { "" };
    let capacity = problem.capacity.map(|most| format!(" of at most {most}")).unwrap_or_default();
    if problem.limits_sizes() { format!(" in {balanced}classes{capacity}") } else { String::new() }
}

/// Whether presets or lists decide the bounds. These then speak of the greatest colour's number,
/// and fewer colours may do if they are other ones.
fn speaks_of_a_range(found: &Findings) -> bool {
    let answer = &found.answer;

    let has_gap = found.colors_used().is_some_and(|used| used < answer.colors);
    !found.problem.allowed.is_empty() && (has_gap || !answer.lower.holds_without_lists())
}

/// What is known of the range of colours, where some vertices have presets or lists.
fn needed_range(found: &Findings) -> String {
    let Answer { colors, lower_bound, .. } = found.answer;
    match found.given {
        _ if colors == lower_bound => {
            format!("colours 1 to {colors} are needed because of the presets")
        }
        Some(_) => format!("coloured within colours 1 to {colors}"),
        None => format!("colours 1 to {colors} suffice, 1 to {lower_bound} are needed"),
    }
}

fn classes(found: &Findings, colors: &[u32], page: &mut Page) -> io::Result<()> {
    let mut classes = vec![Vec::new(); found.answer.colors];
    (0..).zip(colors).for_each(|(vertex, &color)| classes[color as usize].push(vertex));
    let label = |color: usize| match found.problem.color_names.get(color) {
        Some(name) => format!("{}:", printable(name)),
        None => format!("colour {}:", color + 1),
    };
    let widest = (0..classes.len()).map(|color| label(color).width()).max().unwrap_or(0);
    let style = page.style();
    page.write_all(if classes.is_empty() { b"" } else { b"\n" })?;
    for (color, class) in classes.iter().enumerate().filter(|(_, class)| !class.is_empty()) {
        let label = label(color);
        let start = format!(
            "  {}{label}{}",
            style.swatch(Color::nth(color)),
            " ".repeat(widest + 1 - label.width())
        );
        let indent = widest + 3 + 2 * usize::from(style.has_color);
        page.write_all(
            wrapped(&start, indent, class.iter().map(|&vertex| found.name(vertex)), ", ")
                .as_bytes(),
        )?;
    }
    Ok(())
}

fn all(found: &mut Findings, page: &mut Page) -> Result<(), Failure> {
    if found.answer.coloring.is_some() {
        let names = (0..found.problem.graph().node_count() as u32).map(|vertex| found.name(vertex));
        writeln!(page, "\n{}", wrapped("Each line gives the colours of ", 31, names, ", "))?;
    }
    found.list(|colors| numbers(colors, page).and_then(|()| page.show_if_due()))
}

fn numbers(colors: &[u32], page: &mut Page) -> io::Result<()> {
    for (at, color) in colors.iter().enumerate() {
        page.write_all(if at > 0 { b" " } else { b"" })?;
        page.write_all(itoa::Buffer::new().format(color + 1).as_bytes())?;
    }
    page.write_all(b"\n")
}

fn methods(found: &Findings, page: &mut Page) -> io::Result<()> {
    let answer = &found.answer;
    let upper =
        answer.upper.filter(|_| answer.colors > 0).map(|upper| format!("Found by {upper}."));
    let is_worth_telling = answer.status() != Status::Uncolorable
        && answer.lower != Lower::Trivial
        && answer.lower_bound > 1;
    let lower = is_worth_telling.then(|| {
        let (bound, method) = (answer.lower_bound, found.lower_method());
        match speaks_of_a_range(found) {
            true => format!("Colours 1 to {} will not do, by {method}.", bound - 1),
            false => format!("At least {bound} are needed, by {method}."),
        }
    });
    page.write_all(if upper.is_some() { b"\n" } else { b"" })?;
    upper
        .iter()
        .chain(&lower)
        .try_for_each(|text| write!(page, "{}", wrapped("", 0, text.split(' '), " ")))
}

fn why(found: &Findings, page: &mut Page) -> io::Result<()> {
    let Some(why) = &found.why else {
        let is_settled = found.study.stopped.is_none();
        return writeln!(
            page,
            "\n{}",
            if is_settled {
                "There is a colouring, so no subgraph rules one out."
            } else {
                "The work ended before a subgraph was found."
            }
        );
    };
    let (one, many) =
        if found.run.request.reading.edges { ("edge", "edges") } else { ("vertex", "vertices") };
    let with = found.refuted().map(|k| format!(" with {}", counted(k, "colour", "colours")));
    let spared = if why.stopped.is_none() { "none" } else { "perhaps some" };
    let (items, with) = (counted(why.labels.len(), one, many), with.unwrap_or_default());
    writeln!(page, "\nWhy: {items} cannot be coloured{with}, and {spared} can be spared:")?;
    write!(page, "{}", wrapped("  ", 2, why.labels.iter().map(|&vertex| found.name(vertex)), ", "))
}

fn identity(found: &Findings, page: &mut Page) -> io::Result<()> {
    const KEY: &str = "After `identity P Z`, the lines add up to 1 modulo P, so the generators have no common \
         zero. Each is a generator times a polynomial: `unity i` is xi^k - 1; `pair i j` is the \
         quotient (xi^k - xj^k)/(xi - xj); and `list i` has the root Z^d for each colour d that \
         the i-th vertex may take.";
    match found.proof() {
        Ok((claim, steps)) => {
            writeln!(page, "\nNullstellensatz: {claim}.")?;
            writeln!(page, "{}", wrapped("", 0, KEY.split(' '), " "))?;
            steps.lines().try_for_each(|step| writeln!(page, "  {step}"))
        }
        Err(why) => writeln!(page, "\nNo Nullstellensatz identity: {why}."),
    }
}

fn forced(found: &Findings, forced: &Forced, page: &mut Page) -> io::Result<()> {
    let none = |is_empty| if is_empty { " none" } else { "" };
    writeln!(page, "Always the same colour:{}", none(forced.equal.is_empty()))?;
    for class in &forced.equal {
        write!(page, "{}", wrapped("  ", 4, class.iter().map(|&vertex| found.name(vertex)), ", "))?;
    }
    writeln!(
        page,
        "Never the same colour, though not joined:{}",
        none(forced.different.is_empty())
    )?;
    for pairs in forced.different.chunk_by(|a, b| a.0 == b.0) {
        let start = format!("  {} and ", found.name(pairs[0].0));
        write!(
            page,
            "{}",
            wrapped(&start, start.width(), pairs.iter().map(|&(_, other)| found.name(other)), ", ")
        )?;
    }
    Ok(())
}
