//! The variables of a file that declares none, and the imaginary unit among them.

use indexmap::IndexSet;

use super::dialects::script::Script;
use super::expression::Place;
use super::lexer::Dialect;
use super::usage::Usages;
use super::{doubts, names};
use crate::{Budget, InputError, Result};

/// A name that may stand for the imaginary unit.
#[derive(Debug, Clone)]
pub(crate) struct PossibleUnit {
    /// Its position among the variables.
    pub(crate) variable: usize,
    pub(crate) place: Place,
    pub(crate) sign: SignOfUnit,
}

/// How strongly the text suggests that a name is the imaginary unit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SignOfUnit {
    None,
    /// It is written as the unit usually is.
    Likely,
    /// The file's dialect reserves the name.
    Certain,
}

impl PossibleUnit {
    /// The refusal where complex numbers were not asked for.
    pub(crate) fn refusal(&self, variables: &[String]) -> InputError {
        let verb = if self.sign == SignOfUnit::Certain { "is" } else { "may be" };
        self.place.error(format!("{} {verb} the imaginary unit", variables[self.variable])).with_fix(
            "use `varietal solve --complex`; if it is a variable, declare it in a line `variables: ...`",
        )
    }
}

/// The unknowns that a call lists, or else the names that the relations use.
pub(super) fn undeclared_variables(
    script: &Script,
    usages: &Usages,
    dialect: Dialect,
    budget: &Budget,
) -> Result<(Vec<String>, Vec<PossibleUnit>)> {
    let listed: IndexSet<&str> = script.unknowns.iter().flatten().map(String::as_str).collect();
    let is_declared = |name: &str| listed.contains(name) || script.symbols.contains(name);
    if dialect != Dialect::Phcpack {
        doubts::refuse_doubtful_names(usages, &is_declared, budget)?;
    }
    if matches!(dialect, Dialect::Text | Dialect::Latex) {
        doubts::refuse_named_polynomials(&script.relations, usages)?;
    }
    let mut used = IndexSet::new();
    for side in script.relations.iter().flat_map(|relation| [&relation.left, &relation.right]) {
        side.visit_names(&mut |name| _ = used.insert(name));
    }
    let mut variables: Vec<String> = used.difference(&listed).map(|&name| name.into()).collect();
    names::sort_variables(&mut variables);
    let mut units = Vec::new();
    for (place, name) in variables.iter().enumerate() {
        let first = usages.names[&**name].first;
        if matches!(&**name, "i" | "I") && !is_declared(name) {
            let sign = sign_of_unit(name, usages, dialect, !listed.is_empty());
            units.push(PossibleUnit { variable: listed.len() + place, place: first, sign });
        } else if dialect == Dialect::Script && name == "E" && !is_declared(name) {
            let fix = "if it is a variable, declare it in a line `variables: ...`";
            return Err(first.error("E is not algebraic").with_fix(fix).into());
        } else if !listed.is_empty() {
            let error = first.error(format!("{name} is not among the unknowns of the call"));
            return Err(error.with_fix("give it a value, or add it to them").into());
        }
    }
    Ok((listed.iter().map(|&name| name.into()).chain(variables).collect(), units))
}

fn sign_of_unit(name: &str, usages: &Usages, dialect: Dialect, has_unknowns: bool) -> SignOfUnit {
    let (usage, is_used) = (&usages.names[name], |name: &str| usages.names.contains_key(name));
    if has_unknowns || dialect == Dialect::Phcpack || dialect == Dialect::Script && name == "I" {
        SignOfUnit::Certain
    } else if (name == "i" || usage.follows_number || is_used("z"))
        && !usage.has_exponent
        && !is_used("j")
    {
        SignOfUnit::Likely
    } else {
        SignOfUnit::None
    }
}
