//! The names that expressions use: coordinates and radii, and the symbols that the file brings in.

use indexmap::IndexMap;

use super::at_most;
use super::atlas::Atlas;
use super::lowering::placed;
use crate::algebra::syntax::{self, Expression};
use crate::text::toml::TomlValue;
use crate::{Budget, InputError, Result};

const MOST_SYMBOLS: usize = 1000;

/// The variables by their spelling in expressions, each with its name in answers and, for a symbol,
/// where it was first used.
#[derive(Default)]
pub(super) struct Symbols<'a> {
    variables: IndexMap<String, (String, Option<TomlValue<'a>>)>,
    own: usize,
}

impl<'a> Symbols<'a> {
    /// Gives the variable's number.
    pub(super) fn declare(&mut self, name: String) -> usize {
        self.declare_as(name.clone(), name)
    }

    pub(super) fn declare_as(&mut self, spelling: String, name: String) -> usize {
        self.variables.insert_full(spelling, (name, None)).0
    }

    pub(super) fn count(&self) -> usize {
        self.variables.len()
    }

    pub(super) fn spellings(&self) -> Vec<String> {
        self.variables.keys().cloned().collect()
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.variables.values().map(|(name, _)| name.clone()).collect()
    }

    /// Takes note of the names in an expression that has no calls left.
    pub(super) fn learn(
        &mut self,
        expression: &Expression,
        node: TomlValue<'a>,
        may_be_new: bool,
        atlas: &Atlas,
    ) -> Result<()> {
        for name in expression.names() {
            if self.variables.contains_key(name)
                || name.starts_with("formal.")
                || name.starts_with("cos.turn")
            {
                continue;
            }
            refuse_points(name, atlas).map_err(|fault| placed(fault.into(), node))?;
            if !may_be_new || name.contains('.') {
                return Err(self.unknown_name(name, node, atlas).into());
            }
            self.variables.insert(name.into(), (name.into(), Some(node)));
            self.own += 1;
            at_most(MOST_SYMBOLS, self.own, "unknowns", node)?;
        }
        Ok(())
    }

    fn unknown_name(&self, name: &str, node: TomlValue, atlas: &Atlas) -> InputError {
        let typable = self.variables.iter().filter(|(spelling, (name, _))| *spelling == name);
        let fault = node.unknown("name", name, typable.map(|(name, _)| name.as_str()));
        match name.rsplit_once('.') {
            Some((point, _)) if atlas.is_point(point) => {
                fault.with_fix(format!("write {point}.x or {point}.y"))
            }
            Some((circle, _)) if atlas.spots.contains_key(circle) => {
                fault.with_fix(format!("write {circle}.x, {circle}.y or {circle}.radius"))
            }
            _ => fault,
        }
    }

    /// Refuses a symbol that more likely means something else.
    pub(super) fn check(&self, budget: &Budget) -> Result<()> {
        for (name, node) in
            self.variables.values().filter_map(|(name, node)| Some((name, (*node)?)))
        {
            budget.check()?;
            let is_known = |part: &str| self.variables.contains_key(part);
            syntax::refuse_unclear_name(
                name,
                is_known,
                "if it is an unknown, give it another name",
            )
            .map_err(|fault| placed(fault.into(), node))?;
        }
        Ok(())
    }
}

/// `A` and `AB` are no numbers, and were not meant as new unknowns.
fn refuse_points(name: &str, atlas: &Atlas) -> Result<(), InputError> {
    if atlas.is_point(name) {
        let fix = format!("write {name}.x, {name}.y or distance({name}, ...)");
        return Err(InputError::new(format!("{name} is a point, not a number")).with_fix(fix));
    }
    let mut halves = name.char_indices().map(|(at, _)| name.split_at(at));
    match halves.find(|(from, to)| atlas.is_point(from) && atlas.is_point(to)) {
        Some((from, to)) => Err(InputError::new(format!("{name} is ambiguous"))
            .with_fix(format!("write distance({from}, {to}) for the length"))),
        None => Ok(()),
    }
}
