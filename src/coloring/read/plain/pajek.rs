//! Pajek's networks: sections such as `*Vertices N` and `*Edges`, on vertices numbered from 1.

use super::scanner::{Scanner, Words, expected, is_edge, truncated};
use crate::coloring::read::roster::{Details, Roster};
use crate::coloring::read::{Builder, Entry, Look};
use crate::text::quoted;
use crate::{Budget, InputError, Result};

#[derive(Clone, Copy)]
enum Section {
    /// Before `*Vertices`, or after a matrix.
    None,
    Vertices,
    Edges,
    Lists,
    /// A project's partitions and vectors, which only describe the vertices.
    Values,
}

struct Network<'a> {
    roster: Roster<'a>,
    line: usize,
    order: u64,
    /// How many vertices are of the first kind, in a network with two.
    first_kind: Option<u64>,
    has_edge_section: bool,
}

pub(in crate::coloring::read) fn read(text: &str, budget: &Budget) -> Result<Vec<Entry>> {
    Scanner::run(text, |lines| {
        let (mut networks, mut section) = (Vec::<Network>::new(), Section::None);
        while let Some(mut words) = lines.next() {
            if !words.0.starts_with('*') {
                match (section, networks.last_mut()) {
                    (Section::Values, _) => {}
                    (Section::None, _) | (_, None) => {
                        return Err(expected("a section, such as `*Edges`", words.0).into());
                    }
                    (_, Some(network)) => network.row(section, words)?,
                }
                continue;
            }
            let title = words.word("a section")?.to_lowercase();
            section = match (&*title, networks.last_mut()) {
                ("*network", _) => Section::None,
                ("*partition" | "*vector" | "*permutation" | "*cluster" | "*hierarchy", _) => {
                    Section::Values
                }
                ("*vertices", _) if matches!(section, Section::Values) => section,
                ("*vertices", _) => {
                    networks.push(Network::new(words, lines.line, budget)?);
                    Section::Vertices
                }
                (_, Some(network)) => network.open(&title, lines)?,
                (_, None) => return Err(expected("`*Vertices`", &title).into()),
            };
        }
        if networks.is_empty() {
            return Err(truncated("`*Vertices`").into());
        }
        networks.into_iter().map(|network| network.finish(text)).collect()
    })
}

impl<'a> Network<'a> {
    fn new(mut sizes: Words, line: usize, budget: &'a Budget) -> Result<Self> {
        let order = sizes.whole("the number of vertices")?;
        let first_kind = (!sizes.is_empty()).then(|| sizes.vertex(order)).transpose()?;
        let roster = Roster::of(Builder::numbered(1, order, budget)?);
        sizes.end()?;
        let first_kind = first_kind.map(|last| u64::from(last) + 1);
        Ok(Self { roster, line, order, first_kind, has_edge_section: false })
    }

    fn open(&mut self, title: &str, lines: &mut Scanner) -> Result<Section> {
        self.has_edge_section = true;
        match title {
            "*edges" | "*arcs" => Ok(Section::Edges),
            "*edgeslist" | "*arcslist" => Ok(Section::Lists),
            "*matrix" => self.matrix(lines).map(|()| Section::None),
            _ => Err(InputError::new(format!("the section {} is not known", quoted(title)))
                .with_fix("list the edges under `*Edges`")
                .into()),
        }
    }

    /// What follows a label or the ends of an edge is a weight, or says how it is drawn.
    fn row(&mut self, section: Section, mut words: Words) -> Result<()> {
        let vertex = words.vertex(self.order)?;
        match section {
            Section::Vertices => {
                let label = words.next().map(String::from);
                let [x, y] = [(); 2].map(|()| words.next().and_then(Look::coordinate));
                self.roster.describe(vertex, Details { label, x, y: y.map(|y| -y) });
            }
            Section::Edges => self.roster.builder.edge(vertex, words.vertex(self.order)?)?,
            _ => {
                while !words.is_empty() {
                    self.roster.builder.edge(vertex, words.vertex(self.order)?)?;
                }
            }
        }
        Ok(())
    }

    /// With two kinds of vertex, the rows are the first and the columns the second.
    fn matrix(&mut self, lines: &mut Scanner) -> Result<()> {
        let mut words = Words("");
        for row in 0..self.first_kind.unwrap_or(self.order) as u32 {
            for column in self.first_kind.unwrap_or(0) as u32..self.order as u32 {
                if words.is_empty() {
                    words = lines.require("more of the matrix")?;
                }
                if is_edge(words.real("an entry of the matrix")?) {
                    self.roster.builder.join(row, column)?;
                }
            }
            words.end()?;
        }
        Ok(())
    }

    fn finish(self, text: &str) -> Result<Entry> {
        let mut entry = Entry { line: self.line, ..self.roster.finish(text)? };
        if !self.has_edge_section {
            let warning = "there is no `*Edges` or `*Arcs`; check that the file is whole";
            entry.warnings.push(warning.into());
        }
        Ok(entry)
    }
}
