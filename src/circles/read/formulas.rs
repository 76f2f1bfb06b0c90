//! The expressions of a file. All are parsed first, then rid of their calls, which fixes the
//! variables, and then expanded.

use indexmap::{IndexMap, IndexSet};

use super::atlas::Atlas;
use super::calls::{AXES, Context, PI, Rewriter, angle_name};
use super::listed;
use super::lowering::{Scope, algebraic_part, not_algebraic, placed};
use super::symbols::Symbols;
use crate::algebra::Rationals;
use crate::algebra::syntax::{Comparison, Expression, Fraction, Relation};
use crate::arrange::Arrange;
use crate::circles::plane::{Poly, RING};
use crate::circles::problem::{Extension, Find, Formal, Given, Objective};
use crate::text::toml::TomlValue;
use crate::{Budget, InputError, Result};

/// Stands for an expression until it is expanded.
#[derive(Clone, Copy)]
pub(super) struct Formula(usize);

/// The expressions met so far.
pub(super) struct Formulas<'a> {
    budget: &'a Budget,
    values: Vec<(Expression, TomlValue<'a>, Context)>,
}

/// The expanded expressions.
pub(super) struct Values {
    pub(super) given: Given,
    /// Zero for an equation of a curve.
    values: Vec<Poly>,
    formal: Vec<[Formal; 2]>,
}

impl std::ops::Index<Formula> for Values {
    type Output = Poly;

    fn index(&self, formula: Formula) -> &Poly {
        &self.values[formula.0]
    }
}

impl Values {
    /// The numerator and denominator of an equation's left side minus its right, in x and y.
    pub(super) fn equation(&self, formula: Formula) -> &[Formal; 2] {
        &self.formal[formula.0]
    }
}

/// What is to be optimised, before it is expanded.
struct Goal<'a> {
    function: Expression,
    node: TomlValue<'a>,
    is_maximum: bool,
    /// The function is then the negative of its cosine.
    is_angle: bool,
    /// The function is then its square, which spares the core a square root.
    is_distance: bool,
}

impl Goal<'_> {
    fn objective(&self, value: &[Formal; 2]) -> Result<Objective> {
        let (function, has_pi) = algebraic_part(value).ok_or_else(|| not_algebraic(self.node))?;
        let (typed, is_as_typed) = (self.node.text("")?.into_owned(), !has_pi && !self.is_angle);
        let (is_maximum, is_squared) = (self.is_maximum, self.is_distance);
        Ok(Objective { typed, is_maximum, function, is_as_typed, is_squared })
    }
}

impl<'a> Formulas<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self { budget, values: Vec::new() }
    }

    /// A number or an expression. Its new names become unknowns.
    pub(super) fn value(&mut self, node: TomlValue<'a>) -> Result<Formula> {
        let expression = self.parse(node)?;
        Ok(self.add(expression, node, Context::Plain))
    }

    /// An expression that the file implies at `node`.
    pub(super) fn implied(&mut self, text: &str, node: TomlValue<'a>) -> Result<Formula> {
        Ok(self.add(Expression::parse_calls(text, self.budget)?, node, Context::Plain))
    }

    pub(super) fn point(&mut self, node: TomlValue<'a>) -> Result<[Formula; 2]> {
        const WANTED: &str = "a point such as [0, 1]";
        let [x, y] = node.items(WANTED)?[..] else { return Err(node.expected(WANTED).into()) };
        Ok([self.value(x)?, self.value(y)?])
    }

    /// An equation in x and y.
    pub(super) fn equation(&mut self, node: TomlValue<'a>) -> Result<Formula> {
        const WANTED: &str = "one equation in x and y, such as \"y = 2*x + 1\"";
        let relations = Relation::parse_all_calls(&node.text(WANTED)?, self.budget);
        let relations = relations.map_err(|error| placed(error, node))?;
        let [Relation { left, comparison: Comparison::Equal, right }] = &relations[..] else {
            return Err(node.expected(WANTED).into());
        };
        let excess = Expression::parse("left - right", self.budget)?.rewritten(&mut |part| {
            Ok(part.as_name().map(|side| if side == "left" { left } else { right }.clone()))
        })?;
        Ok(self.add(excess, node, Context::Curve))
    }

    fn add(&mut self, expression: Expression, node: TomlValue<'a>, context: Context) -> Formula {
        self.values.push((expression, node, context));
        Formula(self.values.len() - 1)
    }

    /// Reads `where`, `find` and the objective, and expands everything.
    pub(super) fn finish(
        self,
        root: TomlValue<'a>,
        mut symbols: Symbols<'a>,
        atlas: &Atlas,
    ) -> Result<Values> {
        let (budget, mut rewriter) = (self.budget, Rewriter::new(atlas, self.budget));
        let mut values = Vec::new();
        for (typed, node, context) in &self.values {
            values.push((without_angles(&mut rewriter, typed, *node, *context)?, *node));
            symbols.learn(&values[values.len() - 1].0, *node, true, atlas)?;
        }
        let relations = read_where(root, &mut rewriter, &mut symbols)?;
        let goal = self.goal(root, &mut rewriter)?;
        if let Some(Goal { function, node, .. }) = &goal {
            symbols.learn(function, *node, false, atlas)?;
            values.push((function.clone(), *node));
        }
        symbols.check(budget)?;

        let (variables, formals) = (symbols.spellings(), [AXES[0], AXES[1], PI].map(String::from));
        let scope = Scope {
            formals: formals.into(),
            variables: &variables,
            cosines: rewriter.cosines,
            budget,
        };
        let mut lowered = scope.lower(&values, &relations, root.get("where").unwrap_or(root))?;
        let objective = goal.zip(lowered.values.last()).map(|(goal, value)| goal.objective(value));
        let mut given = Given {
            names: [symbols.names(), lowered.names].concat(),
            reported: variables.len(),
            equations: lowered.equations,
            conditions: lowered.conditions,
            typed: lowered.typed,
            roots: lowered.roots,
            objective: objective.transpose()?,
            finds: self.finds(root, &mut symbols, atlas)?,
            measured: Vec::from_iter(atlas.measured.take()),
        };
        lowered.values.truncate(self.values.len());
        let values = name_quotients(self.plain_values(&lowered.values)?, &mut given, budget)?;
        Ok(Values { given, values, formal: lowered.values })
    }

    fn plain_values(&self, formal: &[[Formal; 2]]) -> Result<Vec<Fraction<Rationals>>> {
        let plain =
            |(value, (_, node, context)): (&[Formal; 2], &(Expression, TomlValue, Context))| {
                let has_pi =
                    || value.iter().flatten().any(|(formal, _)| formal.exponent(AXES.len()) > 0);
                match (context, algebraic_part(value)) {
                    (Context::Curve, _) if !has_pi() => Ok(Poly::zero().into()),
                    (Context::Plain, Some((value, false))) => Ok(value),
                    _ => Err(not_algebraic(*node)),
                }
            };
        formal.iter().zip(&self.values).map(plain).collect()
    }

    fn goal(&self, root: TomlValue<'a>, rewriter: &mut Rewriter) -> Result<Option<Goal<'a>>> {
        let (node, is_maximum) = match (root.get("maximize"), root.get("minimize")) {
            (Some(_), Some(second)) => {
                let fault = second.fault("a file has `maximize` or `minimize`, not both");
                return Err(fault.with_fix("keep one").into());
            }
            (Some(node), None) => (node, true),
            (None, Some(node)) => (node, false),
            (None, None) => return Ok(None),
        };
        let typed = self.parse(node)?;
        let function = match typed.as_call() {
            Some(("angle", arguments)) => {
                let angle = rewriter.angle(arguments).map_err(|error| placed(error, node))?;
                Expression::parse(
                    &format!("-{}", rewriter.atlas.legs(angle).cosine()),
                    self.budget,
                )?
            }
            Some(("distance", arguments)) => {
                let squared = rewriter.squared_distance(arguments);
                Expression::parse(&squared.map_err(|error| placed(error, node))?, self.budget)?
            }
            _ => without_angles(rewriter, &typed, node, Context::Plain)?,
        };
        let [is_angle, is_distance] =
            ["angle", "distance"].map(|name| typed.as_call().is_some_and(|call| call.0 == name));
        Ok(Some(Goal { function, node, is_maximum, is_angle, is_distance }))
    }

    /// Those of `find`, and the objective.
    fn finds(
        &self,
        root: TomlValue<'a>,
        symbols: &mut Symbols<'a>,
        atlas: &Atlas,
    ) -> Result<Vec<Find>> {
        let (variables, mut finds) = (symbols.spellings(), IndexMap::new());
        for node in ["find", "maximize", "minimize"].iter().flat_map(|key| listed(root, key)) {
            let (typed, mut rewriter) =
                (node.text("an expression")?, Rewriter::new(atlas, self.budget));
            let expression = rewriter.rewrite(&self.parse(node)?, Context::Find);
            let expression = expression.map_err(|error| placed(error, node))?;
            symbols.learn(&expression, node, false, atlas)?;
            if variables.iter().any(|name| *name == typed) {
                continue;
            }
            let mut values = vec![(expression, node)];
            for &angle in &rewriter.angles {
                values.push((Expression::parse(&atlas.legs(angle).cosine(), self.budget)?, node));
            }
            let formals =
                [PI.into()].into_iter().chain((0..rewriter.angles.len()).map(angle_name)).collect();
            let scope = Scope {
                formals,
                variables: &variables,
                cosines: rewriter.cosines,
                budget: self.budget,
            };
            let mut lowered = scope.lower(&values, &[], node)?;
            let quotient = lowered.values.remove(0);
            let cosines = lowered
                .values
                .iter()
                .filter_map(algebraic_part)
                .map(|(cosine, _)| cosine)
                .collect();
            let extension = Extension {
                variables: variables.len()..variables.len() + lowered.names.len(),
                equations: lowered.equations,
                conditions: lowered.conditions,
            };
            finds.insert(
                typed.clone(),
                Find { typed: typed.into_owned(), extension, quotient, cosines },
            );
        }
        Ok(finds.into_values().collect())
    }

    fn parse(&self, node: TomlValue) -> Result<Expression> {
        let text = node.text("a number or an expression")?;
        if !node.value().is_str() && text.contains(['i', 'n']) {
            return Err(node.expected("a finite number").into());
        }
        Expression::parse_calls(&text, self.budget).map_err(|error| placed(error, node))
    }
}

fn without_angles(
    rewriter: &mut Rewriter,
    typed: &Expression,
    node: TomlValue,
    context: Context,
) -> Result<Expression> {
    let expression = rewriter.rewrite(typed, context).map_err(|error| placed(error, node))?;
    if rewriter.angles.is_empty() {
        return Ok(expression);
    }
    let fault = InputError::new("an angle is not algebraic");
    Err(placed(fault.with_fix("use its sin, cos or tan here").into(), node))
}

/// An equation may bring in a new unknown. In an inequality alone, a new name is a slip.
fn read_where<'a>(
    root: TomlValue<'a>,
    rewriter: &mut Rewriter,
    symbols: &mut Symbols<'a>,
) -> Result<Vec<(Relation, TomlValue<'a>)>> {
    let mut relations = Vec::new();
    for node in listed(root, "where") {
        let typed =
            Relation::parse_all_calls(&node.text("an equation or an inequality")?, rewriter.budget);
        for relation in typed.map_err(|error| placed(error, node))? {
            let plain = rewriter.relation(&relation).map_err(|error| placed(error, node))?;
            relations.extend(plain.into_iter().map(|relation| (relation, node)));
        }
    }
    relations.arrange_by_key(|(relation, _)| relation.comparison != Comparison::Equal);
    for (Relation { left, comparison, right }, node) in &relations {
        for side in [left, right] {
            symbols.learn(side, *node, *comparison == Comparison::Equal, rewriter.atlas)?;
        }
    }
    Ok(relations)
}

/// Makes every value a polynomial, with a new variable for each quotient.
fn name_quotients(
    values: Vec<Fraction<Rationals>>,
    given: &mut Given,
    budget: &Budget,
) -> Result<Vec<Poly>> {
    let (first, mut quotients) = (given.names.len(), IndexSet::new());
    let name = |value: Fraction<Rationals>| match value.denominator {
        None => value.numerator,
        Some(denominator) => {
            RING.variable(first + quotients.insert_full((value.numerator, denominator)).0)
        }
    };
    let polynomials = values.into_iter().map(name).collect();
    for (number, (numerator, denominator)) in (1..).zip(quotients) {
        let product = RING.mul(&RING.variable(given.names.len()), &denominator, budget)?;
        given.equations.push(RING.sub(&product, &numerator));
        given.names.push(format!("quotient.{number}"));
    }
    Ok(polynomials)
}
