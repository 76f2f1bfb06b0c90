//! UCINET's DL: settings such as `n=5` and `format=edgelist1`, perhaps `labels:`, and `data:`.

use super::scanner::{Scanner, Words, expected, is_edge, out_of_range};
use crate::coloring::read::roster::{Details, Roster};
use crate::coloring::read::{Builder, Entry, whole_number};
use crate::text::quoted;
use crate::{Budget, InputError, Result};

#[derive(Clone, Copy, Default, PartialEq)]
enum Layout {
    #[default]
    Matrix,
    Edges,
    Lists,
}

#[derive(Default)]
struct Settings<'a> {
    order: u64,
    layout: Layout,
    labels: Vec<&'a str>,
    /// The data give the vertices by label.
    is_embedded: bool,
}

/// Commas and `=` separate words as blanks do.
fn words(line: Words<'_>) -> impl Iterator<Item = &str> {
    line.flat_map(|word| word.split([',', '='])).filter(|word| !word.is_empty())
}

impl<'a> Settings<'a> {
    fn read(lines: &mut Scanner<'a>) -> Result<Self, InputError> {
        let (mut settings, mut in_labels, mut previous) = (Self::default(), false, String::new());
        loop {
            let mut line = words(lines.require("`data:`")?);
            while let Some(word) = line.next() {
                let lower = word.to_lowercase();
                match (&*previous, &*lower) {
                    (_, "data:") => {
                        return line
                            .next()
                            .map_or(Ok(settings), |word| Err(expected("a new line", word)));
                    }
                    (_, "labels:") => in_labels = true,
                    ("labels", "embedded" | "embedded:") => {
                        (settings.is_embedded, in_labels) = (true, false)
                    }
                    (_, "labels") => {}
                    _ if in_labels => settings.labels.push(word),
                    ("n", _) => settings.order = Words(word).whole("the number of vertices")?,
                    ("format", "fullmatrix" | "fm") => settings.layout = Layout::Matrix,
                    ("format", "edgelist1" | "el1") => settings.layout = Layout::Edges,
                    ("format", "nodelist1" | "nl1") => settings.layout = Layout::Lists,
                    (_, "dl" | "n" | "format" | "diagonal") | ("diagonal", "present") => {}
                    _ => {
                        let fix = "export one square matrix as fullmatrix, edgelist1 or nodelist1";
                        return Err(
                            InputError::new(format!("{} is not known", quoted(word))).with_fix(fix)
                        );
                    }
                }
                previous = lower;
            }
        }
    }
}

pub(in crate::coloring::read) fn read(text: &str, budget: &Budget) -> Result<Entry> {
    Scanner::run(text, |lines| {
        let Settings { order, layout, labels, is_embedded } = Settings::read(lines)?;
        let mut roster = Roster::of(Builder::numbered(1, order, budget)?.of_neighbors());
        let mut named = Builder::new(budget);
        let mut by_label = |label: &str| match named.vertex(label)? {
            vertex if u64::from(vertex) < order => Ok(vertex),
            _ => Err(crate::Error::from(InputError::new(format!(
                "there are more labels than n = {order}"
            )))),
        };
        labels.iter().try_for_each(|label| by_label(label).map(drop))?;
        let mut vertex = |word: &str| match whole_number(word) {
            _ if is_embedded => by_label(word),
            Some(number) if (1..=order).contains(&number) => Ok(number as u32 - 1),
            Some(number) => Err(out_of_range(number, order).into()),
            None => Err(expected("a vertex number", word).into()),
        };
        match layout {
            Layout::Matrix => matrix(lines, is_embedded, &mut vertex, &mut roster.builder)?,
            _ => lines.try_for_each(|line| row(line, layout, &mut vertex, &mut roster.builder))?,
        }
        for (vertex, label) in (0..).zip(named.names()) {
            roster.describe(vertex, Details { label: Some(label.into()), ..Details::default() });
        }
        roster.finish(text)
    })
}

type Lookup<'a> = &'a mut dyn FnMut(&str) -> Result<u32>;

fn row(line: Words, layout: Layout, vertex: Lookup, builder: &mut Builder) -> Result<()> {
    let words: Vec<_> = words(line).collect();
    let (first, others) = match words[..] {
        [first, _, weight] if layout == Layout::Edges => {
            (first, &words[1..1 + usize::from(is_edge(Words(weight).real("a weight")?))])
        }
        [_, _, _, extra, ..] if layout == Layout::Edges => {
            return Err(expected("the end of the line", extra).into());
        }
        [first, ref others @ ..] => (first, others),
        [] => return Ok(()),
    };
    let first = vertex(first)?;
    others.iter().try_for_each(|other| builder.edge(first, vertex(other)?))
}

fn matrix(
    lines: &mut Scanner,
    is_embedded: bool,
    vertex: Lookup,
    builder: &mut Builder,
) -> Result<()> {
    let (order, mut data) = (builder.vertex_count() as u32, lines.flat_map(words));
    let mut next = || data.next().ok_or_else(|| super::scanner::truncated("more of the matrix"));
    let columns = (0..order).map(|column| if is_embedded { vertex(next()?) } else { Ok(column) });
    let columns = columns.collect::<Result<Vec<_>>>()?;
    for row in 0..order {
        let row = if is_embedded { vertex(next()?)? } else { row };
        for &column in &columns {
            if is_edge(Words(next()?).real("an entry of the matrix")?) {
                builder.join(row, column)?;
            }
        }
    }
    data.next().map_or(Ok(()), |extra| Err(expected("the end of the matrix", extra).into()))
}
