//! Graphs in TOML, which can also name the colours and preset them.

mod long_list;

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::builder::{Builder, COLOR_LIMIT};
use super::{placing, whole_number};
use crate::coloring::Problem;
use crate::text::quoted;
use crate::text::toml::{Document, TomlValue};
use crate::{Budget, InputError, Result};
use long_list::LongList;

const KEYS: [&str; 9] = [
    "vertices",
    "edges",
    "neighbors",
    "groups",
    "colors",
    "fixed",
    "allowed",
    "neighbours",
    "colours",
];
const NAME: &str = "a vertex name";
const MISPLACED: &str = "a top-level key must come before the first `[table]`";

pub(super) fn read(text: &str, budget: &Budget) -> Result<Problem> {
    if let Some(list) = LongList::find(text)
        && let Ok(document) = Document::parse(&list.remainder, budget)
        && document.root().get("edges").is_some_and(|edges| edges.offset() == list.start)
    {
        return problem(document.root(), Some(&list), budget);
    }
    problem(Document::parse(text, budget)?.root(), None, budget)
}

fn problem<'a>(
    root: TomlValue<'a>,
    edges: Option<&LongList>,
    budget: &'a Budget,
) -> Result<Problem> {
    root.allow_keys(&KEYS)?;
    let palette = Palette::read(root)?;
    let mut graph = Graph::new(root, budget)?;
    for (key, value) in root.entries("a table")? {
        let at_value = placing(|fault| value.fault(fault.cause()));
        let read = match edges.filter(|_| key == "edges") {
            Some(list) => list.pairs().try_for_each(|ends| graph.edge(ends, value)),
            None => graph.section(key, value, &palette),
        };
        read.map_err(at_value)?;
    }
    let Graph { builder, groups, allowed, declared, keys, .. } = graph;
    let problem = builder.finish()?;
    if let Some(&(vertex, node)) = keys.iter().find(|(vertex, _)| !declared[*vertex as usize]) {
        let name = problem.name(vertex as usize);
        let known = (0..declared.len()).filter(|&v| declared[v]).map(|v| problem.name(v));
        let fault = node.unknown("vertex", name, known);
        return Err(if KEYS.contains(&name) { fault.with_fix(MISPLACED) } else { fault }.into());
    }
    let color_names = palette.names.into_iter().collect();
    Ok(Problem { groups, allowed, colors: palette.count, color_names, ..problem })
}

struct Graph<'a> {
    builder: Builder<'a>,
    /// Set by `vertices = N`, which allows no others.
    order: Option<usize>,
    groups: Vec<Vec<u32>>,
    allowed: BTreeMap<u32, Vec<u32>>,
    /// Whether the graph itself mentions a vertex. A name that only `keys` has is a slip.
    declared: Vec<bool>,
    keys: Vec<(u32, TomlValue<'a>)>,
}

impl<'a> Graph<'a> {
    fn new(root: TomlValue<'a>, budget: &'a Budget) -> Result<Self> {
        let (builder, order) = match root.get("vertices").filter(|node| node.value().is_integer()) {
            Some(node) => {
                let wanted = "a number of vertices";
                let order =
                    whole_number(&node.text(wanted)?).ok_or_else(|| node.expected(wanted))?;
                let builder = Builder::numbered(1, order, budget);
                (builder.map_err(placing(|fault| node.fault(fault.cause())))?, Some(order as usize))
            }
            None => (Builder::new(budget), None),
        };
        let declared = vec![true; builder.vertex_count()];
        Ok(Self {
            builder,
            order,
            groups: vec![],
            allowed: BTreeMap::new(),
            declared,
            keys: vec![],
        })
    }

    fn section(&mut self, key: &str, value: TomlValue<'a>, palette: &Palette) -> Result<()> {
        match key {
            "vertices" if self.order.is_none() => {
                self.vertices(value, "a list of names, or a number")?;
            }
            "edges" => {
                for edge in value.items("a list of pairs")? {
                    let wanted = "a pair such as [\"a\", \"b\"]";
                    let [a, b] = self.vertices(edge, wanted)?[..] else {
                        let fix = "for more vertices that all differ, use `groups`";
                        return Err(edge.expected(wanted).with_fix(fix).into());
                    };
                    self.builder.edge(a, b)?;
                }
            }
            "groups" => {
                value
                    .items("a list of lists")?
                    .into_iter()
                    .try_for_each(|group| self.group(group))?;
            }
            "neighbors" | "neighbours" => {
                for (name, others) in value.entries("a table of lists")? {
                    let vertex = self.vertex(name, others, !KEYS.contains(&name))?;
                    for other in others.one_or_more() {
                        let other = self.vertex(&other.text(NAME)?, other, true)?;
                        self.builder.join(vertex, other)?;
                    }
                }
            }
            "fixed" | "allowed" => {
                for (name, colors) in value.entries("a table from vertices to colours")? {
                    if KEYS.contains(&name) && palette.colors(colors).is_err() {
                        let cause = format!("{} is inside `[{key}]`", quoted(name));
                        return Err(colors.fault(cause).with_fix(MISPLACED).into());
                    }
                    let (vertex, colors) =
                        (self.vertex(name, colors, false)?, palette.colors(colors)?);
                    self.allowed
                        .entry(vertex)
                        .and_modify(|both| both.retain(|color| colors.binary_search(color).is_ok()))
                        .or_insert(colors);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn edge(&mut self, [a, b]: [&str; 2], place: TomlValue<'a>) -> Result<()> {
        let (a, b) = (self.vertex(a, place, true)?, self.vertex(b, place, true)?);
        self.builder.edge(a, b)
    }

    fn group(&mut self, node: TomlValue<'a>) -> Result<()> {
        let mut group = self.vertices(node, "a list of names")?;
        group.sort_unstable();
        if group.windows(2).any(|pair| pair[0] == pair[1]) {
            let fault = node.fault("a vertex occurs twice in this group");
            return Err(fault.with_fix("remove one, since it cannot differ from itself").into());
        }
        self.builder.clique(&group)?;
        self.groups.push(group);
        Ok(())
    }

    fn vertices(&mut self, list: TomlValue<'a>, wanted: &str) -> Result<Vec<u32>> {
        let items = list.items(wanted)?.into_iter();
        items.map(|item| self.vertex(&item.text(NAME)?, item, true)).collect()
    }

    fn vertex(&mut self, name: &str, place: TomlValue<'a>, declares: bool) -> Result<u32> {
        let vertex = self.builder.vertex(name)?;
        if let Some(order) = self.order.filter(|&order| vertex as usize >= order) {
            let cause = format!("vertex {} is out of the range 1 to {order}", quoted(name));
            return Err(place.fault(cause).with_fix("correct it or `vertices`").into());
        }
        self.declared.resize(self.builder.vertex_count(), false);
        match declares {
            true => self.declared[vertex as usize] = true,
            false => self.keys.push((vertex, place)),
        }
        Ok(vertex)
    }
}

#[derive(Default)]
struct Palette {
    count: Option<usize>,
    names: IndexSet<String>,
}

impl Palette {
    fn read(root: TomlValue) -> Result<Self, InputError> {
        let node = match (root.get("colors"), root.get("colours")) {
            (Some(_), Some(second)) => return Err(second.fault("the colours are set twice")),
            (Some(node), None) | (None, Some(node)) => node,
            (None, None) => return Ok(Self::default()),
        };
        let wanted = "a number of colours, or a list of their names";
        let mut names = IndexSet::new();
        let count = if node.value().is_array() {
            for item in node.items(wanted)? {
                if !names.insert(item.text("a colour name")?.into_owned()) {
                    return Err(item.fault("this colour is listed twice"));
                }
            }
            names.len() as u64
        } else {
            whole_number(&node.text(wanted)?).ok_or_else(|| node.expected(wanted))?
        };
        if count > COLOR_LIMIT as u64 {
            return Err(node.fault(format!("this is past the limit of {COLOR_LIMIT} colours")));
        }
        Ok(Self { count: Some(count as usize), names })
    }

    /// One colour or a list of them, by name or by number from 1.
    fn colors(&self, list: TomlValue) -> Result<Vec<u32>, InputError> {
        let items = list.one_or_more().into_iter();
        let mut colors = items.map(|item| self.color(item)).collect::<Result<Vec<_>, _>>()?;
        colors.sort_unstable();
        colors.dedup();
        Ok(colors)
    }

    fn color(&self, node: TomlValue) -> Result<u32, InputError> {
        let name = node.text("a colour")?;
        if let Some(index) = self.names.get_index_of(&*name) {
            return Ok(index as u32);
        }
        let most = self.count.unwrap_or(COLOR_LIMIT);
        match whole_number(&name) {
            Some(number) if (1..=most as u64).contains(&number) => Ok(number as u32 - 1),
            Some(_) => Err(node.fault(format!("colour {name} is outside the limits 1 to {most}"))),
            None if self.names.is_empty() => Err(node
                .fault(format!("unknown colour {}", quoted(&name)))
                .with_fix("name the colours first, as in `colors = [\"red\", \"blue\"]`")),
            None => Err(node.unknown("colour", &name, self.names.iter().map(String::as_str))),
        }
    }
}
