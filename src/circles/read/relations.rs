//! The keys that name other objects: `inside`, `touches`, `tangent`, `from`, `on`, `parallel` and
//! `perpendicular`.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

use super::constants::Constants;
use super::tables::{Tables, segment_ends};
use super::{listed, polygons};
use crate::circles::figure::{Contact, Edge, Figure, position};
use crate::circles::plane::RING;
use crate::text::quoted;
use crate::text::toml::TomlValue;
use crate::{InputError, Result};

#[derive(Clone, Copy)]
enum Object {
    Circle(usize),
    /// By its number as a spot.
    Point(usize),
    Polygon(usize),
    Curve(usize),
    Edge(Edge),
}

struct Linker<'a> {
    figure: &'a mut Figure,
    tables: &'a Tables<'a>,
    /// Everything that has a name. No two share one.
    objects: IndexMap<String, Object>,
    contacts: BTreeMap<(usize, usize), Contact>,
}

pub(super) fn read(figure: &mut Figure, tables: &Tables, constants: &Constants) -> Result<()> {
    let mut linker = Linker { objects: objects(figure), figure, tables, contacts: BTreeMap::new() };
    linker.read_inside(constants)?;
    linker.read_contacts()?;
    linker.read_chains()?;
    linker.read_lines()?;
    linker.read_points()?;
    linker.figure.contacts =
        linker.contacts.into_iter().map(|((a, b), kind)| (a, b, kind)).collect();
    Ok(())
}

fn objects(figure: &Figure) -> IndexMap<String, Object> {
    let mut objects = IndexMap::new();
    let mut add = |name: &str, object| objects.insert(name.to_owned(), object);
    (0..).zip(&figure.circles).for_each(|(at, circle)| _ = add(&circle.name, Object::Circle(at)));
    figure.named_points().for_each(|(spot, point)| _ = add(&point.name, Object::Point(spot)));
    (0..).zip(&figure.curves).for_each(|(at, curve)| _ = add(&curve.name, Object::Curve(at)));
    (0..)
        .zip(&figure.lines)
        .for_each(|(at, line)| _ = add(&line.name, Object::Edge(Edge::Line(at))));
    for (polygon, data) in figure.polygons.iter().enumerate() {
        add(&data.name, Object::Polygon(polygon));
        for corner in 0..data.corners.len() {
            add(&data.side_name(corner), Object::Edge(Edge::Side { polygon, corner }));
        }
    }
    objects
}

impl Linker<'_> {
    /// Reads `inside` for every circle, and follows it through: what holds a circle holds its contents.
    fn read_inside(&mut self, constants: &Constants) -> Result<()> {
        let mut first_use = BTreeMap::new();
        for (circle, &(_, table)) in self.tables.circles.iter().enumerate() {
            for node in listed(table, "inside") {
                match self.find(node, &BTreeSet::new())? {
                    Object::Circle(outer) => nest(self.figure, circle, outer, node)?,
                    Object::Polygon(polygon) => {
                        self.figure.circles[circle].in_polygons.insert(polygon);
                        first_use.entry(polygon).or_insert(node);
                    }
                    Object::Curve(curve) if self.figure.curves[curve].scale.is_none() => {
                        let fault =
                            node.fault("this curve divides by x or y, so its inside is unclear");
                        return Err(fault.with_fix("multiply its equation through").into());
                    }
                    Object::Curve(curve) => _ = self.figure.circles[circle].in_curves.insert(curve),
                    Object::Edge(_) | Object::Point(_) => {
                        return Err(node.expected("a circle or a polygon, or a curve").into());
                    }
                }
            }
        }
        let figure = &mut *self.figure;
        for circle in 0..figure.circles.len() {
            for outer in figure.circles[circle].in_circles.clone() {
                let polygons = figure.circles[outer].in_polygons.clone();
                figure.circles[circle].in_polygons.extend(polygons);
            }
        }
        for (polygon, node) in first_use {
            let polygon = &mut figure.polygons[polygon];
            polygon.counterclockwise = polygons::orientation(polygon, node, constants)?;
        }
        Ok(())
    }

    /// Reads `touches` and `tangent`, once `inside` is known.
    fn read_contacts(&mut self) -> Result<(), InputError> {
        for (key, unnested) in [("tangent", Contact::Either), ("touches", Contact::Outside)] {
            for (a, &(_, table)) in self.tables.circles.iter().enumerate() {
                for node in listed(table, key) {
                    match self.find(node, &self.figure.circles[a].in_polygons)? {
                        Object::Circle(b) => self.join(a, b, unnested, node)?,
                        Object::Edge(edge) => _ = self.figure.circles[a].edges.insert(edge),
                        Object::Curve(curve) => _ = self.figure.circles[a].curves.insert(curve),
                        Object::Point(_) => {
                            let fault = node
                                .fault("a circle passes through a point, and does not touch it");
                            return Err(fault.with_fix("move it to `through`"));
                        }
                        Object::Polygon(polygon) => {
                            let fault = node
                                .fault("a circle touches the sides of a polygon, not the whole");
                            return Err(fault.with_fix(self.sides(polygon)));
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn join(
        &mut self,
        a: usize,
        b: usize,
        unnested: Contact,
        node: TomlValue,
    ) -> Result<(), InputError> {
        if a == b {
            return Err(node.fault("a circle cannot touch itself").with_fix("remove this name"));
        }
        let contact = if self.figure.nested(a, b) { Contact::Inside } else { unnested };
        self.contacts.insert((a.min(b), a.max(b)), contact);
        Ok(())
    }

    fn read_chains(&mut self) -> Result<(), InputError> {
        for chain in &self.tables.chains {
            let (first, last) = (chain.circles.start, chain.circles.end - 1);
            let closing = chain.is_closed.then_some((last, first));
            for (a, b) in (first..last).map(|at| (at, at + 1)).chain(closing) {
                self.join(a, b, Contact::Outside, chain.table)?;
            }
            for node in listed(chain.table, "from") {
                let Object::Circle(start) = self.find(node, &BTreeSet::new())? else {
                    return Err(node.expected("a circle"));
                };
                self.join(first, start, Contact::Outside, node)?;
            }
            if chain.is_equal && chain.table.get("radius").is_none() {
                let (radius, figure) = (self.figure.radius(first), &mut *self.figure);
                for circle in chain.circles.clone() {
                    let excess = RING.sub(&figure.radius(circle), &radius);
                    figure.given.equations.extend((circle > first).then_some(excess));
                    figure.circles[circle].radius = Some(radius.clone());
                }
            }
        }
        Ok(())
    }

    fn read_lines(&mut self) -> Result<(), InputError> {
        for (line, &(_, table)) in self.tables.lines.iter().enumerate() {
            for node in listed(table, "touches") {
                match self.find(node, &BTreeSet::new())? {
                    Object::Circle(circle) => {
                        _ = self.figure.circles[circle].edges.insert(Edge::Line(line))
                    }
                    Object::Curve(curve) if self.figure.curves[curve].degree() > 1 => {
                        self.figure.lines[line].curves.insert(curve);
                    }
                    _ => return Err(node.expected("a circle, or a curve that is not straight")),
                }
            }
            for (key, is_across) in [("parallel", false), ("perpendicular", true)] {
                for node in listed(table, key) {
                    match self.find(node, &BTreeSet::new())? {
                        Object::Edge(edge) if edge != Edge::Line(line) => {
                            self.figure.lines[line].bearings.push((edge, is_across));
                        }
                        _ => return Err(node.expected("another line, a side or a segment")),
                    }
                }
            }
        }
        Ok(())
    }

    fn read_points(&mut self) -> Result<(), InputError> {
        for (point, entry) in self.tables.points.values().enumerate() {
            for node in entry.iter().flat_map(|&table| listed(table, "on")) {
                let at = position(self.figure.circles.len() + point);
                match self.find(node, &BTreeSet::new())? {
                    Object::Circle(circle) if self.figure.circles[circle].through.contains(&at) => {
                    }
                    Object::Circle(circle) => self.figure.circles[circle].through.push(at),
                    Object::Edge(edge) => _ = self.figure.points[point].edges.insert(edge),
                    Object::Curve(curve) => _ = self.figure.points[point].curves.insert(curve),
                    Object::Polygon(polygon) => {
                        let fault =
                            node.fault("a point lies on a side of a polygon, not on the whole");
                        return Err(fault.with_fix(self.sides(polygon)));
                    }
                    Object::Point(_) => {
                        return Err(node.expected("a circle, a line, a side, a segment or a curve"));
                    }
                }
            }
        }
        Ok(())
    }

    /// A segment that is a side is given as one, of a `preferred` polygon if it can be.
    fn find(&self, node: TomlValue, preferred: &BTreeSet<usize>) -> Result<Object, InputError> {
        let name = node.text("a name")?;
        if let Some(&object) = self.objects.get(&*name) {
            return Ok(object);
        }
        if let Some(ends) =
            segment_ends(&name).filter(|ends| ends.iter().any(|&end| self.spot(end).is_some()))
        {
            return self.segment(ends, node, preferred).map(Object::Edge);
        }
        let fault = node.unknown("name", &name, self.objects.keys().map(String::as_str));
        let mut halves = name.char_indices().map(|(at, _)| name.split_at(at));
        let segment = halves.find(|&(from, to)| self.spot(from).and(self.spot(to)).is_some());
        Err(match (name.rsplit_once('.').and_then(|(owner, _)| self.objects.get(owner)), segment) {
            (Some(&Object::Polygon(polygon)), _) => fault.with_fix(self.sides(polygon)),
            (_, Some((from, to))) => {
                fault.with_fix(format!("for the segment write \"{from}-{to}\""))
            }
            _ => fault,
        })
    }

    fn spot(&self, name: &str) -> Option<usize> {
        match self.objects.get(name)? {
            &(Object::Circle(spot) | Object::Point(spot)) => Some(spot),
            _ => None,
        }
    }

    fn segment(
        &self,
        names: [&str; 2],
        node: TomlValue,
        preferred: &BTreeSet<usize>,
    ) -> Result<Edge, InputError> {
        let figure = &*self.figure;
        let known = (0..figure.spots()).map(|spot| figure.spot_name(spot));
        let unknown = |name: &str| match node.unknown("point", name, known.clone()) {
            fault if name.len() > 1 => fault,
            fault => fault.with_fix("name it under [points], or correct the name"),
        };
        let [from, to] = names.map(|name| self.spot(name).ok_or_else(|| unknown(name)));
        let (from, to) = (from?, to?);
        if from == to {
            return Err(node.expected("a segment between two different points"));
        }
        let ends = [from, to].map(position);
        let side = |polygon: usize| {
            let data = &figure.polygons[polygon];
            let joins = |&corner: &usize| data.side(corner).iter().all(|end| ends.contains(end));
            Some(Edge::Side { polygon, corner: (0..data.corners.len()).find(joins)? })
        };
        let mut polygons = preferred.iter().copied().chain(0..figure.polygons.len());
        Ok(polygons.find_map(side).unwrap_or(Edge::Segment(from.min(to), from.max(to))))
    }

    fn sides(&self, polygon: usize) -> String {
        let polygon = &self.figure.polygons[polygon];
        let [first, last] =
            [0, polygon.corners.len() - 1].map(|corner| quoted(&polygon.side_name(corner)));
        format!("the sides are {first} to {last}")
    }
}

/// Puts `inner`, and all that it holds, into `outer` and all that holds it.
fn nest(
    figure: &mut Figure,
    inner: usize,
    outer: usize,
    node: TomlValue,
) -> Result<(), InputError> {
    let mut containers = figure.circles[outer].in_circles.clone();
    containers.insert(outer);
    if containers.contains(&inner) {
        let cause = format!("{} would be inside itself", quoted(&figure.circles[inner].name));
        return Err(node.fault(cause).with_fix("give `inside` only for the smaller circle"));
    }
    if !figure.circles[inner].in_circles.contains(&outer) {
        let held = figure.circles.iter_mut().enumerate();
        let held = held.filter(|(at, circle)| *at == inner || circle.in_circles.contains(&inner));
        held.for_each(|(_, circle)| circle.in_circles.extend(&containers));
    }
    Ok(())
}
