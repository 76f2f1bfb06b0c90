//! The tables of a figure, and the names that they give.
//!
//! A chain is listed as its circles, which share its table. A point is named by its entry under
//! `[points]`, by standing where a point may, or by being in two segments or measures.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::atlas::Atlas;
use super::{at_most, flag, listed, refuse_late_keys};
use crate::InputError;
use crate::algebra::syntax::is_plain_name;
use crate::arrange::Arrange;
use crate::text::quoted;
use crate::text::toml::TomlValue;

/// Of circles, of points, of lines, of polygons and of curves.
const MOST_OF_A_KIND: usize = 250;
const CIRCLE_KEYS: [&str; 8] =
    ["center", "centre", "radius", "touches", "tangent", "inside", "through", "near"];
const CHAIN_KEYS: [&str; 9] =
    ["count", "touches", "tangent", "inside", "through", "radius", "from", "closed", "equal"];
/// The keys whose values may be segments.
const EDGE_KEYS: [&str; 5] = ["touches", "tangent", "on", "parallel", "perpendicular"];

pub(super) type Table<'a> = (&'a str, TomlValue<'a>);

pub(super) struct Tables<'a> {
    pub(super) root: TomlValue<'a>,
    pub(super) circles: Vec<(String, TomlValue<'a>)>,
    pub(super) chains: Vec<Chain<'a>>,
    /// A point that is only named has no entry.
    pub(super) points: IndexMap<String, Option<TomlValue<'a>>>,
    pub(super) lines: Vec<Table<'a>>,
    pub(super) polygons: Vec<Table<'a>>,
    pub(super) curves: Vec<Table<'a>>,
    taken: HashSet<String>,
}

pub(super) struct Chain<'a> {
    pub(super) table: TomlValue<'a>,
    pub(super) circles: std::ops::Range<usize>,
    pub(super) is_closed: bool,
    pub(super) is_equal: bool,
}

impl<'a> Tables<'a> {
    pub(super) fn read(root: TomlValue<'a>) -> Result<Self, InputError> {
        let (circles, chains, points, lines, polygons, curves, taken) = Default::default();
        let mut all = Self { root, circles, chains, points, lines, polygons, curves, taken };
        for (name, table) in all.of_kind("circles", &CIRCLE_KEYS)? {
            all.circles.push((name.into(), table));
        }
        all.lines =
            all.of_kind("lines", &["through", "touches", "parallel", "perpendicular", "equation"])?;
        all.polygons = all.of_kind("polygons", &["corners", "sides", "shape"])?;
        all.curves = all.of_kind("curves", &["equation"])?;
        all.of_kind("chains", &CHAIN_KEYS)?
            .into_iter()
            .try_for_each(|chain| all.add_chain(chain))?;
        all.gather_points()?;
        let has_tangent = all.lines.iter().any(|(_, table)| table.get("touches").is_some());
        if all.circles.is_empty() && all.points.is_empty() && !has_tangent {
            let fault = root.fault("the file has no circles and no points");
            return Err(fault.with_fix("add a table such as [circles.a], or `sizes` and [coronas]"));
        }
        // The first polygon whose sides are given is the one that a free figure is built on.
        all.polygons.arrange_by_key(|(_, table)| table.get("sides").is_none());
        let corners = all.polygons.iter().flat_map(|&(_, table)| listed(table, "corners"));
        let corners: Vec<&str> = corners.filter_map(|corner| corner.value().as_str()).collect();
        all.points.sort_by_cached_key(|name, _| {
            corners.iter().position(|c| c == name).unwrap_or(usize::MAX)
        });
        Ok(all)
    }

    /// The tables `[KIND.NAME]`.
    fn of_kind(&mut self, kind: &str, keys: &[&str]) -> Result<Vec<Table<'a>>, InputError> {
        let Some(all) = self.root.get(kind) else { return Ok(Vec::new()) };
        refuse_late_keys_beside_tables(all)?;
        let wanted = format!("tables such as [{kind}.a]");
        let tables: Vec<_> = all.entries(&wanted)?.collect();
        at_most(MOST_OF_A_KIND, tables.len(), kind, all)?;
        for &(name, table) in &tables {
            if !table.value().is_table() {
                return Err(table.expected(&wanted));
            }
            refuse_late_keys(table)?;
            table.allow_keys(keys)?;
            // A chain's own name stands for nothing.
            if kind != "chains" {
                self.claim(name, table)?;
            }
        }
        Ok(tables)
    }

    fn claim(&mut self, name: &str, place: TomlValue) -> Result<(), InputError> {
        if name.is_empty() || name.contains('.') || name.len() > 100 {
            let fault = place.fault(format!("{} cannot be a name", quoted(name)));
            return Err(fault.with_fix("use no dots, and keep to the limit of 100 bytes"));
        }
        match self.taken.insert(name.into()) {
            true => Ok(()),
            false => Err(place
                .fault(format!("{} names two things", quoted(name)))
                .with_fix("rename one")),
        }
    }

    fn add_chain(&mut self, (name, table): Table<'a>) -> Result<(), InputError> {
        const WANTED: &str = "a whole number of circles, 1 or more";
        let missing = || table.fault(format!("the chain {} has no length", quoted(name)));
        let node =
            table.get("count").ok_or_else(|| missing().with_fix("add a line such as count = 6"))?;
        let count = node.text(WANTED)?.parse::<u32>().ok().filter(|&count| count > 0);
        let count = count.ok_or_else(|| node.expected(WANTED))? as usize;
        let circles = self.circles.len()..self.circles.len() + count;
        at_most(MOST_OF_A_KIND, circles.end, "circles", node)?;
        let (is_closed, is_equal) = (flag(table, "closed")?, flag(table, "equal")?);
        if is_closed && count < 3 {
            return Err(node
                .fault("a closed chain has at least three circles")
                .with_fix("remove `closed`"));
        }
        for number in 1..=count {
            self.claim(&format!("{name}{number}"), table)?;
            self.circles.push((format!("{name}{number}"), table));
        }
        self.chains.push(Chain { table, circles, is_closed, is_equal });
        Ok(())
    }

    fn gather_points(&mut self) -> Result<(), InputError> {
        if let Some(all) = self.root.get("points") {
            refuse_late_keys(all)?;
            for (name, entry) in all.entries("a table such as [points]")? {
                self.claim(name, entry)?;
                self.points.insert(name.into(), Some(entry));
            }
        }
        let circles: Vec<TomlValue> = self.circles.iter().map(|&(_, table)| table).collect();
        let mut places: Vec<TomlValue> =
            self.polygons.iter().flat_map(|&(_, table)| listed(table, "corners")).collect();
        places.extend(circles.iter().flat_map(|table| table.get("center").or(table.get("centre"))));
        places.extend(self.lines.iter().flat_map(|&(_, table)| self.points_of(table, true)));
        places.into_iter().try_for_each(|place| self.mention(place))?;
        self.gather_ends(&circles)?;
        for table in circles {
            self.points_of(table, false).into_iter().try_for_each(|place| self.mention(place))?;
        }
        at_most(MOST_OF_A_KIND, self.points.len(), "points", self.root)
    }

    /// A point that is in one segment or measure and is named nowhere else could only be a slip.
    fn gather_ends(&mut self, circles: &[TomlValue<'a>]) -> Result<(), InputError> {
        let tables = self.points.values().flatten().chain(circles).copied();
        let tables: Vec<TomlValue> =
            tables.chain(self.lines.iter().map(|&(_, table)| table)).collect();
        let mut uses = Vec::new();
        for node in
            tables.iter().flat_map(|&table| EDGE_KEYS.map(|key| listed(table, key))).flatten()
        {
            let text = node.value().as_str().filter(|text| !self.taken.contains(*text));
            let Some(ends) = text.and_then(segment_ends) else { continue };
            uses.extend([(ends[0], ends[1], node), (ends[1], ends[0], node)]);
        }
        for key in ["where", "maximize", "minimize"] {
            for node in listed(self.root, key) {
                for call in measures(node.value().as_str().unwrap_or_default()) {
                    uses.extend(call.split(',').map(|name| (name.trim(), call, node)));
                }
            }
        }
        let mut first_seen = IndexMap::new();
        for (name, context, node) in uses {
            if *first_seen.entry(name).or_insert(context) != context && is_point_name(name) {
                self.name_point(name, node)?;
            }
        }
        Ok(())
    }

    fn mention(&mut self, place: TomlValue) -> Result<(), InputError> {
        match place.value().as_str() {
            Some(name) if self.taken.contains(name) || is_point_name(name) => {
                self.name_point(name, place)
            }
            Some(_) => Err(place.expected("the name of a point, or a point such as [0, 1]")),
            None => Ok(()),
        }
    }

    fn name_point(&mut self, name: &str, place: TomlValue) -> Result<(), InputError> {
        if !self.taken.contains(name) {
            self.claim(name, place)?;
            self.points.insert(name.into(), None);
        }
        Ok(())
    }

    /// The points under `through`, which may be one point without its list. So `["a", "b"]` is two
    /// named points if either is a spot, or on a line if neither is a parameter; else it is (a, b).
    pub(super) fn points_of(&self, table: TomlValue<'a>, is_line: bool) -> Vec<TomlValue<'a>> {
        let items = listed(table, "through");
        let is_spot = |name: &str| {
            self.points.contains_key(name) || self.circles.iter().any(|(circle, _)| circle == name)
        };
        let is_new = |name: &str| {
            is_point_name(name)
                && self.root.get("parameters").and_then(|all| all.get(name)).is_none()
        };
        let names: Vec<&str> = items.iter().filter_map(|item| item.value().as_str()).collect();
        let are_names = names.len() == items.len()
            && (names.iter().any(|name| is_spot(name))
                || is_line && names.iter().all(|name| is_new(name)));
        let is_pair = items.len() == 2 && !items.iter().any(|item| item.value().is_array());
        if is_pair && !are_names { Vec::from_iter(table.get("through")) } else { items }
    }

    /// With every spot, but no polygon yet.
    pub(super) fn atlas(&self) -> Atlas {
        let mut atlas = Atlas { circles: self.circles.len(), ..Atlas::default() };
        let circles = self.circles.iter().map(|(name, _)| name);
        circles.chain(self.points.keys()).for_each(|name| atlas.add_spot(name));
        atlas
    }
}

/// Under `[circles]`, a key of the whole file would be taken for a circle.
fn refuse_late_keys_beside_tables(all: TomlValue) -> Result<(), InputError> {
    let is_stray = |key: &&str| all.get(key).is_some_and(|value| !value.value().is_table());
    if super::FILE_KEYS.iter().any(is_stray) { refuse_late_keys(all) } else { Ok(()) }
}

/// A name as expressions have them, perhaps with primes.
fn is_point_name(text: &str) -> bool {
    is_plain_name(text.trim_end_matches(['\'', '′']))
}

/// The arguments of each `distance(...)` and `angle(...)` in an expression.
fn measures(text: &str) -> impl Iterator<Item = &str> {
    let calls = ["distance(", "angle("].into_iter().flat_map(|call| text.split(call).skip(1));
    calls.filter_map(|rest| Some(rest.split_once(')')?.0))
}

/// The two names in `A-B`.
pub(super) fn segment_ends(text: &str) -> Option<[&str; 2]> {
    text.split_once(['-', '–']).map(|(from, to)| [from.trim(), to.trim()])
}
