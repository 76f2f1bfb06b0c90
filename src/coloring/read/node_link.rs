//! JSON with a list of nodes and a list of links, as NetworkX, D3, Cytoscape and others write it.

use std::borrow::Cow;

use super::json::Cursor;
use super::roster::{Details, Roster};
use super::{Entry, Look, whole_number};
use crate::text::quoted;
use crate::{Budget, InputError, Result};

/// Keys whose lists or objects say nothing of which vertices must differ.
const DESCRIPTIONS: [&str; 14] = [
    "data",
    "meta",
    "metadata",
    "attributes",
    "options",
    "properties",
    "style",
    "layout",
    "pan",
    "renderer",
    "viewport",
    "categories",
    "config",
    "description",
];

/// Where the lists of a graph are. They are read in this order, whatever that of the file.
#[derive(Default)]
struct Sections<'a> {
    nodes: Option<Cursor<'a>>,
    /// Nodes and links in one list.
    elements: Option<Cursor<'a>>,
    links: Option<Cursor<'a>>,
    /// For each node in turn, the list of its neighbours.
    adjacency: Option<Cursor<'a>>,
    is_directed: bool,
    forbids_parallel_edges: bool,
}

/// A node or a link.
#[derive(Default)]
struct Item<'a> {
    id: Option<Cow<'a, str>>,
    key: Option<Cow<'a, str>>,
    name: Option<Cow<'a, str>>,
    details: Details,
    /// Each with whether it is written as a number.
    ends: [Option<(Cow<'a, str>, bool)>; 2],
    offset: usize,
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Entry> {
    let (mut cursor, mut sections) = (Cursor::new(text), Sections::default());
    if cursor.peek() == b'[' {
        sections.elements = Some(cursor);
        cursor.skip()?;
    } else {
        sections.find(&mut cursor, false)?;
    }
    cursor.end()?;
    if sections.links.or(sections.elements).or(sections.adjacency).is_none() {
        let fault = InputError::new("there is no list of `links` or `edges`").at_line(1);
        return Err(fault
            .with_fix("add one, as in `\"links\": [{\"source\": 1, \"target\": 2}]`")
            .into());
    }
    let mut roster = Roster::new(budget);
    let has_ids = sections.declare(&mut roster)?;
    let by_position = sections.links_by_position(&roster, has_ids)?;
    sections.visit_links(&mut |[(a, _), (b, _)], offset| match by_position {
        true => roster.builder.edge(position(a), position(b)),
        false => roster.edge([a, b], offset),
    })?;
    let mut entry = sections.join_neighbors(roster)?.finish(text)?;
    if sections.forbids_parallel_edges && !sections.is_directed {
        entry.problem.parallel.clear();
    }
    if by_position && has_ids {
        let warning =
            "some links end at numbers that are no ids, so all were read as positions from 0";
        entry.warnings.push(warning.into());
    }
    Ok(entry)
}

fn position(end: &str) -> u32 {
    whole_number(end).and_then(|number| number.try_into().ok()).unwrap_or(u32::MAX)
}

/// The two ends of a link, each with whether it is written as a number.
type Ends<'a> = [(&'a str, bool); 2];

impl<'a> Sections<'a> {
    /// NetworkX keeps a graph's own attributes under `graph`, and other programs the graph itself.
    fn find(&mut self, cursor: &mut Cursor<'a>, is_under_graph: bool) -> Result<()> {
        cursor.object(&mut |cursor, key| {
            let section = match (key, cursor.peek()) {
                ("nodes" | "vertices", b'[' | b'{') => &mut self.nodes,
                ("links" | "edges", b'[') => &mut self.links,
                ("adjacency", b'[') => &mut self.adjacency,
                ("elements", b'[') => &mut self.elements,
                ("elements" | "graph", b'{') => return self.find(cursor, key == "graph"),
                ("graphs", b'[') => return cursor.list(&mut |cursor| self.find(cursor, true)),
                ("directed" | "multigraph", _) => {
                    let value = cursor.raw()?;
                    self.is_directed |= (key, value) == ("directed", "true");
                    self.forbids_parallel_edges |= (key, value) == ("multigraph", "false");
                    return Ok(());
                }
                (_, start) => {
                    let is_harmless =
                        !b"[{".contains(&start) || key == "graph" || DESCRIPTIONS.contains(&key);
                    let is_rule = ["hyperedges", "colors", "colours"].contains(&key);
                    if is_rule || !(is_harmless || is_under_graph) {
                        let fix =
                            "remove it; for groups and preset colours, write the graph in TOML";
                        return Err(InputError::new(format!("{} is not known", quoted(key)))
                            .with_fix(fix)
                            .into());
                    }
                    return cursor.skip();
                }
            };
            if section.replace(*cursor).is_some() {
                let fault = InputError::new(format!("{} is a second such list", quoted(key)));
                return Err(fault
                    .with_fix("join the two, or put each graph in its own file")
                    .into());
            }
            cursor.skip()
        })
    }

    /// Declares the nodes, and says whether any has an id. The others go by their position.
    fn declare(&self, roster: &mut Roster) -> Result<bool> {
        let mut has_ids = false;
        let mut declare = |item: Item| {
            let id = item.id.or(item.key);
            has_ids |= id.is_some();
            let label = item.details.label.or(item.name.map(String::from));
            let count = roster.builder.vertex_count();
            // D3 lets two nodes without ids have one name.
            let own_name = label.as_deref().filter(|name| roster.builder.find(name).is_none());
            let id = id.or(own_name.map(Cow::from)).unwrap_or_else(|| count.to_string().into());
            let vertex = roster.declare(&id)?;
            roster.describe(vertex, Details { label, ..item.details });
            Ok(())
        };
        if let Some(mut nodes) = self.nodes {
            match nodes.peek() {
                b'{' => nodes.object(&mut |cursor, id| {
                    declare(Item { id: Some(id.to_owned().into()), ..Item::node(cursor)? })
                })?,
                _ => nodes.list(&mut |cursor| declare(Item::node(cursor)?))?,
            }
        }
        if let Some(mut elements) = self.elements {
            elements.list(&mut |cursor| {
                let item = Item::node(cursor)?;
                match item.is_link() {
                    true => Ok(()),
                    false if item.id.is_some() => declare(item),
                    false => Err(lacks_an_end().into()),
                }
            })?;
        }
        Ok(has_ids)
    }

    /// Whether the links give the positions of their nodes, which they do not if ids will serve.
    fn links_by_position(&self, roster: &Roster, has_ids: bool) -> Result<bool> {
        let (mut are_positions, mut are_ids) = (true, has_ids);
        let count = roster.builder.vertex_count();
        self.visit_links(&mut |ends, _| {
            for (end, is_number) in ends {
                are_positions &= is_number && (position(end) as usize) < count;
                are_ids = are_ids && are_positions && roster.builder.find(end).is_some();
            }
            Ok(())
        })?;
        Ok(are_positions && !are_ids)
    }

    fn visit_links(&self, link: &mut dyn FnMut(Ends, usize) -> Result<()>) -> Result<()> {
        for (list, is_mixed) in [(self.links, false), (self.elements, true)] {
            let Some(mut list) = list else { continue };
            list.list(&mut |cursor| {
                let item = Item::link(cursor)?;
                match &item.ends {
                    [Some(a), Some(b)] => link([(&a.0, a.1), (&b.0, b.1)], item.offset),
                    [None, None] if is_mixed => Ok(()),
                    _ => Err(lacks_an_end().into()),
                }
            })?;
        }
        Ok(())
    }

    fn join_neighbors<'b>(&self, mut roster: Roster<'b>) -> Result<Roster<'b>> {
        let Some(mut lists) = self.adjacency else { return Ok(roster) };
        let (mut vertex, count) = (0, roster.builder.vertex_count() as u32);
        let uneven = || {
            InputError::new(format!("`adjacency` must have one list for each of the {count} nodes"))
        };
        lists.list(&mut |list| {
            vertex += 1;
            if vertex > count {
                return Err(uneven().into());
            }
            list.list(&mut |cursor| {
                let id = Item::node(cursor)?.id.unwrap_or_default();
                let unknown = || InputError::new(format!("no node has the id {}", quoted(&id)));
                let other = roster.builder.find(&id).ok_or_else(unknown)?;
                roster.builder.edge(vertex - 1, other)
            })
        })?;
        if vertex < count {
            Err(uneven().at_offset(lists.text, lists.offset).into())
        } else {
            Ok(roster)
        }
    }
}

fn lacks_an_end() -> InputError {
    InputError::new("this link lacks an end").with_fix("give it a `source` and a `target`")
}

impl<'a> Item<'a> {
    /// An object, or a bare id.
    fn node(cursor: &mut Cursor<'a>) -> Result<Self> {
        let mut item = Self::default();
        match cursor.peek() {
            b'{' => item.fill(cursor)?,
            _ => item.id = Some(cursor.scalar()?),
        }
        Ok(item)
    }

    /// An object, or a list of two ends and perhaps a weight.
    fn link(cursor: &mut Cursor<'a>) -> Result<Self> {
        let (mut item, mut count) = (Self { offset: cursor.offset, ..Self::default() }, 0);
        match cursor.peek() {
            b'[' => cursor.list(&mut |cursor| {
                count += 1;
                match count {
                    1 | 2 => item.ends[count - 1] = end(cursor)?,
                    3 if cursor.peek() != b'"' => cursor.skip()?,
                    _ => {
                        return Err(InputError::new(
                            "a link has two ends, and at most a weight beside them",
                        )
                        .into());
                    }
                }
                Ok(())
            })?,
            _ => item.fill(cursor)?,
        }
        Ok(item)
    }

    fn is_link(&self) -> bool {
        self.ends.iter().any(Option::is_some)
    }

    /// Cytoscape and Graphology keep some of the fields in an inner object.
    fn fill(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        cursor.object(&mut |cursor, key| {
            match (key, cursor.peek()) {
                (_, b'n') => cursor.skip()?,
                ("data" | "attributes" | "position", b'{') => {
                    let inner = Self::node(cursor)?;
                    self.fall_back_on(inner);
                }
                ("id", _) => self.id = Some(cursor.scalar()?),
                ("key", _) => self.key = Some(cursor.scalar()?),
                ("name", start) if start != b'{' => self.name = Some(cursor.scalar()?),
                ("label", b'"') => self.details.label = Some(cursor.scalar()?.into()),
                ("x", _) => self.details.x = Look::coordinate(cursor.raw()?),
                ("y", _) => self.details.y = Look::coordinate(cursor.raw()?).map(|y| -y),
                ("source", _) => self.ends[0] = end(cursor)?,
                ("target", _) => self.ends[1] = end(cursor)?,
                ("from", _) if self.ends[0].is_none() => self.ends[0] = end(cursor)?,
                ("to", _) if self.ends[1].is_none() => self.ends[1] = end(cursor)?,
                ("children" | "neighbors" | "neighbours", b'[') => {
                    let fault =
                        InputError::new(format!("the {} of a node are not read", quoted(key)));
                    return Err(fault
                        .with_fix("list them under `links`, and remove them here")
                        .into());
                }
                _ => cursor.skip()?,
            }
            Ok(())
        })
    }

    fn fall_back_on(&mut self, inner: Self) {
        let Details { label, x, y } = std::mem::take(&mut self.details);
        self.details = Details {
            label: label.or(inner.details.label),
            x: x.or(inner.details.x),
            y: y.or(inner.details.y),
        };
        self.id = self.id.take().or(inner.id);
        self.name = self.name.take().or(inner.name);
        if !self.is_link() {
            self.ends = inner.ends;
        }
    }
}

/// D3's simulation replaces the id at the end of a link by the node itself.
fn end<'a>(cursor: &mut Cursor<'a>) -> Result<Option<(Cow<'a, str>, bool)>> {
    match cursor.peek() {
        b'{' => Item::node(cursor).map(|node| node.id.or(node.name).map(|id| (id, false))),
        b'n' => cursor.skip().map(|()| None),
        start => Ok(Some((cursor.scalar()?, start.is_ascii_digit()))),
    }
}
