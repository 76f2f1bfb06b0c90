//! A figure, from its tables: first the variables, then the values, then what touches what.

use rustc_hash::FxHashMap;

use super::atlas::Atlas;
use super::constants::Constants;
use super::formulas::{Formula, Formulas, Values};
use super::lines::{CurveDraft, LineDraft};
use super::polygons::PolygonDraft;
use super::spots::SpotDraft;
use super::symbols::Symbols;
use super::tables::Tables;
use super::{at_most, flag, listed, relations};
use crate::algebra::syntax::is_plain_name;
use crate::circles::figure::Figure;
use crate::circles::plane::{Poly, RING, uses_only};
use crate::text::quoted;
use crate::text::toml::TomlValue;
use crate::{Budget, Result};

const MOST_PARAMETERS: usize = 12;

/// Everything in the tables whose values are not expanded yet.
struct Drafts<'a> {
    spots: Vec<SpotDraft<'a>>,
    lines: Vec<LineDraft<'a>>,
    polygons: Vec<PolygonDraft<'a>>,
    curves: Vec<CurveDraft<'a>>,
    parameters: Vec<(usize, Formula, TomlValue<'a>)>,
    first_symbol: usize,
}

pub(super) fn read<'a>(root: TomlValue<'a>, budget: &'a Budget) -> Result<Figure> {
    let tables = Tables::read(root)?;
    let (mut atlas, mut formulas) = (tables.atlas(), Formulas::new(budget));
    let mut symbols = coordinates_and_radii(&atlas);
    let drafts = Drafts::read(&tables, &mut atlas, &mut symbols, &mut formulas)?;
    let values = formulas.finish(root, symbols, &atlas)?;
    let constants = drafts.constants(&values, budget)?;
    let mut figure = drafts.figure(&tables, &values, &constants)?;
    for (spot, draft) in drafts.spots.iter().enumerate() {
        let variables = figure.variables(spot).into_iter().zip(draft.settings(&values));
        for (variable, value) in variables.filter_map(|(variable, value)| Some((variable, value?)))
        {
            set(&mut figure, variable, &value);
        }
    }
    for (variable, value) in figure.parameters.clone() {
        set(&mut figure, variable, &value);
    }
    relations::read(&mut figure, &tables, &constants)?;
    for (draft, polygon) in drafts.polygons.iter().zip(&figure.polygons) {
        if is_area_taken(root, &polygon.name) {
            draft.check_simple(polygon, &constants)?;
        }
    }
    Ok(figure)
}

fn coordinates_and_radii<'a>(atlas: &Atlas) -> Symbols<'a> {
    let mut symbols = Symbols::default();
    for (name, spellings) in &atlas.spots {
        for (axis, spelling) in ["x", "y"].into_iter().zip(spellings) {
            symbols.declare_as(spelling.clone(), format!("{name}.{axis}"));
        }
    }
    for name in atlas.spots.keys().take(atlas.circles) {
        symbols.declare(format!("{name}.radius"));
    }
    symbols
}

fn is_area_taken(root: TomlValue, polygon: &str) -> bool {
    let nodes =
        ["where", "find", "maximize", "minimize"].into_iter().flat_map(|key| listed(root, key));
    nodes
        .map(TomlValue::source)
        .any(|text| text.replace(' ', "").contains(&format!("area({polygon})")))
}

/// Sets a variable equal to the value that the file gives.
fn set(figure: &mut Figure, variable: usize, value: &Poly) {
    figure.given.equations.push(RING.sub(&RING.variable(variable), value));
    let bare = figure.as_symbol(value);
    if variable < 2 * figure.spots() {
        figure.aliases.extend(bare.map(|symbol| (symbol, variable / 2, variable % 2)));
    }
    if bare.is_some() || uses_only(value, |other| other >= figure.given.reported) {
        figure.stated.push(variable);
    }
}

impl<'a> Drafts<'a> {
    fn read(
        tables: &Tables<'a>,
        atlas: &mut Atlas,
        symbols: &mut Symbols<'a>,
        formulas: &mut Formulas<'a>,
    ) -> Result<Self> {
        let spots = SpotDraft::read_all(tables, atlas, formulas)?;
        let lines = tables
            .lines
            .iter()
            .map(|&table| LineDraft::read(table, tables, atlas, symbols, formulas));
        let lines = lines.collect::<Result<_>>()?;
        let polygons =
            tables.polygons.iter().map(|&table| PolygonDraft::read(table, atlas, formulas));
        let polygons = polygons.collect::<Result<_>>()?;
        let curves = tables.curves.iter().map(|&table| CurveDraft::read(table, formulas));
        let (curves, first_symbol) = (curves.collect::<Result<_>>()?, symbols.count());
        let parameters = read_parameters(tables.root, atlas, symbols, formulas)?;
        Ok(Self { spots, lines, polygons, curves, parameters, first_symbol })
    }

    fn constants<'v>(&self, values: &'v Values, budget: &'v Budget) -> Result<Constants<'v>> {
        let mut constants =
            Constants { given: &values.given, settings: FxHashMap::default(), budget };
        for &(_, value, node) in &self.parameters {
            constants.value(&values[value])?.ok_or_else(|| node.expected("a number"))?;
        }
        constants
            .settings
            .extend(self.parameters.iter().map(|&(v, value, _)| (v, values[value].clone())));
        for (spot, draft) in self.spots.iter().enumerate() {
            let coordinates = (2 * spot..2 * spot + 2).zip(draft.settings(values));
            constants
                .settings
                .extend(coordinates.filter_map(|(variable, value)| Some((variable, value?))));
        }
        Ok(constants)
    }

    fn figure(&self, tables: &Tables, values: &Values, constants: &Constants) -> Result<Figure> {
        let (circles, points) = self.spots.split_at(tables.circles.len());
        Ok(Figure {
            given: values.given.clone(),
            circles: circles
                .iter()
                .map(|draft| draft.circle(values, constants))
                .collect::<Result<_>>()?,
            points: points
                .iter()
                .map(|draft| draft.point(values, constants))
                .collect::<Result<_>>()?,
            lines: self
                .lines
                .iter()
                .map(|draft| draft.line(values, constants))
                .collect::<Result<_>>()?,
            polygons: self
                .polygons
                .iter()
                .map(|draft| draft.polygon(values, constants))
                .collect::<Result<_>>()?,
            curves: self.curves.iter().map(|draft| draft.curve(values)).collect::<Result<_>>()?,
            contacts: Vec::new(),
            packing: flag(tables.root, "packing")?,
            keeps_mirror_images: false,
            aliases: Vec::new(),
            stated: Vec::new(),
            symbols: self.first_symbol..values.given.reported,
            parameters: self
                .parameters
                .iter()
                .map(|&(v, value, _)| (v, values[value].clone()))
                .collect(),
        })
    }
}

fn read_parameters<'a>(
    root: TomlValue<'a>,
    atlas: &Atlas,
    symbols: &mut Symbols<'a>,
    formulas: &mut Formulas<'a>,
) -> Result<Vec<(usize, Formula, TomlValue<'a>)>> {
    let Some(table) = root.get("parameters") else { return Ok(Vec::new()) };
    let mut parameters = Vec::new();
    for (name, node) in table.entries("letters with values, such as { a = 4, b = 9 }")? {
        if !is_plain_name(name) || atlas.is_point(name) || ["t", "x", "y", "pi"].contains(&name) {
            let fault = node.fault(format!("{} cannot be a parameter", quoted(name)));
            return Err(fault
                .with_fix("use a name that is not t, x, y, pi or that of a point")
                .into());
        }
        parameters.push((symbols.declare(name.into()), formulas.value(node)?, node));
    }
    at_most(MOST_PARAMETERS, parameters.len(), "parameters", table)?;
    Ok(parameters)
}
