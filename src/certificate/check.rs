//! The steps of a certificate, one by one. Every claim comes down to a problem with no solution.

use std::collections::BTreeMap;

use super::graph::Graph;
use super::lemmas::Lemmas;
use super::line::{Fault, Line, Lines, wrong};
use super::rule::Rule;
use super::{Claim, Statement, combine, identity};
use crate::Budget;
use crate::algebra::condition::Condition;
use crate::text::quoted;

/// The most values that clauses may speak of.
const VALUE_LIMIT: usize = 65_535;

pub(super) fn check(
    claim: Claim,
    steps: &mut Lines,
    statement: &Statement,
    budget: &Budget,
) -> Result<(), Fault> {
    let listed = statement
        .allowed
        .iter()
        .flat_map(|(_, values)| values)
        .max()
        .map_or(0, |&most| most as usize + 1);
    let k = match (claim, statement.values) {
        (Claim::Uncolorable(k) | Claim::Fewest(k), None)
        | (Claim::None | Claim::Unique, Some(k)) => k,
        (Claim::None, None) => listed,
        _ => return wrong("the claim is about another kind of problem"),
    };
    let conditions = &statement.conditions[..];
    if statement.values.is_none() && !conditions.is_empty() {
        return wrong("a problem with conditions must fix its number of values");
    }
    let (mut graph, variables) = (Graph::new(statement, k, budget)?, statement.variables);
    let mut point = Vec::new();
    if let Claim::Fewest(_) | Claim::Unique = claim {
        let Some(line) = steps.next_with("point") else {
            return wrong("the claim needs a `point` next");
        };
        point = line.indices(k)?;
        graph.require_solution(&point)?;
        if let Some(at) = conditions.iter().position(|c| !c.holds(|x| point[x as usize] as usize)) {
            return wrong(format!("the point breaks condition {}", at + 1));
        }
    }
    if let Some(line) = steps.next_with("loop") {
        let variable = line.index(line.rest, variables)?;
        return if graph.joins(variable, variable) {
            Ok(())
        } else {
            wrong("there is no such loop")
        };
    }
    match (claim, statement.values) {
        (Claim::Fewest(0), _) => return Ok(()),
        (Claim::Fewest(_), _) => graph.k -= 1,
        // However many values there are, the variables with lists can take only these.
        (Claim::None, None) => graph.keep(&graph.allowed.keys().copied().collect()),
        _ => {}
    }
    let mut checker = Checker {
        graph,
        conditions,
        variables,
        budget,
        lemmas: None,
        handles: Vec::new(),
        cliques: Vec::new(),
        may_order: conditions.is_empty(),
    };
    if claim == Claim::Unique {
        let lemmas = checker.lemmas()?;
        lemmas.add(
            (0..)
                .zip(point)
                .map(|(variable, value)| lemmas.literal(variable, value, false))
                .collect(),
        );
        checker.may_order = false;
    }
    checker.run(steps)
}

struct Checker<'a> {
    graph: Graph,
    conditions: &'a [Condition],
    variables: usize,
    budget: &'a Budget,
    /// Made by the first step that needs clauses. From then on `graph` stays as it is.
    lemmas: Option<Lemmas>,
    /// Of the `lemma` steps so far.
    handles: Vec<usize>,
    /// The members of the `clique` steps so far.
    cliques: Vec<Vec<u32>>,
    /// Nothing has been added that a renaming of values could spoil.
    may_order: bool,
}

impl Checker<'_> {
    fn run(&mut self, steps: &mut Lines) -> Result<(), Fault> {
        while let Some(line) = steps.next() {
            self.budget.check()?;
            match line.word {
                "keep" | "apex" | "identity" if self.lemmas.is_some() => {
                    return wrong(format!("`{}` comes too late", line.word));
                }
                "keep" | "apex" if !self.conditions.is_empty() => {
                    return wrong(format!("`{}` cannot be used with conditions", line.word));
                }
                "keep" => self.graph.keep(&line.indices(self.variables)?.into_iter().collect()),
                "apex" => self.apex(line)?,
                "identity" => {
                    return identity::check(line, steps, &self.graph, self.variables, self.budget);
                }
                "clique" => {
                    let members = line.indices(self.variables)?;
                    self.graph.require_clique(&members, self.budget)?;
                    if members.len() > self.graph.k {
                        return Ok(());
                    }
                    self.full_clique(&members)?;
                    self.cliques.push(members);
                }
                "sum" if !self.conditions.is_empty() => {
                    let sum = combine::combine(line, self.conditions, &self.cliques, self.graph.k)?;
                    let rule = Rule::of_sum(sum, &self.graph, self.budget)?;
                    self.lemmas()?.add_rule(rule);
                }
                "order" => self.order(&line.indices(self.variables)?)?,
                "lemma" => self.lemma(line)?,
                "forget" => {
                    for lemma in line.indices(self.handles.len())? {
                        let handle = self.handles[lemma as usize];
                        self.lemmas()?.forget(handle);
                    }
                }
                "point" | "loop" | "times" | "sum" => {
                    return wrong(format!("`{}` is out of place", line.word));
                }
                other => return Err(line.error(format!("{} is not a step", quoted(other))).into()),
            }
        }
        if self.lemmas()?.refuted { Ok(()) } else { wrong("the steps end without a contradiction") }
    }

    fn lemmas(&mut self) -> Result<&mut Lemmas, Fault> {
        if self.graph.k > VALUE_LIMIT {
            return wrong(format!("clauses have a limit of {VALUE_LIMIT} values"));
        }
        let lemmas = match self.lemmas.take() {
            Some(lemmas) => lemmas,
            None => {
                let mut lemmas = Lemmas::new(&self.graph, self.budget)?;
                for condition in self.conditions {
                    lemmas.add_rule(Rule::of_condition(condition, &self.graph, self.budget)?);
                }
                lemmas
            }
        };
        Ok(self.lemmas.insert(lemmas))
    }

    fn apex(&mut self, line: Line) -> Result<(), Fault> {
        let mut words = line.rest.split_whitespace();
        let apex = line.index(words.next().unwrap_or_default(), self.variables)?;
        let mut shadows = BTreeMap::new();
        for word in words {
            let (variable, shadow) = word
                .split_once(':')
                .ok_or_else(|| line.error(format!("{} is not like `3:8`", quoted(word))))?;
            shadows
                .insert(line.index(variable, self.variables)?, line.index(shadow, self.variables)?);
        }
        self.graph.remove_apex(apex, &shadows, self.budget)
    }

    /// Among k variables that all differ, each value has a place.
    fn full_clique(&mut self, members: &[u32]) -> Result<(), Fault> {
        if members.len() < self.graph.k {
            return wrong(format!("the clique has fewer than {} members", self.graph.k));
        }
        let lemmas = self.lemmas()?;
        for value in 0..members.len() as u32 {
            lemmas.add(members.iter().map(|&member| lemmas.literal(member, value, true)).collect());
        }
        Ok(())
    }

    /// Values that are on the same lists can be renamed so that they first appear, along `order`,
    /// in increasing order. Then a variable takes one only if an earlier took the one before.
    fn order(&mut self, order: &[u32]) -> Result<(), Fault> {
        if !std::mem::take(&mut self.may_order) {
            return wrong("the values are no longer interchangeable");
        }
        order.iter().try_for_each(|&variable| self.graph.require_left(variable))?;
        self.lemmas()?;
        let mut lists = vec![Vec::new(); self.graph.k];
        for (&variable, values) in &self.graph.allowed {
            values
                .range(..self.graph.k as u32)
                .for_each(|&value| lists[value as usize].push(variable));
        }
        let mut latest = BTreeMap::new();
        let successions: Vec<(u32, u32)> = (0..)
            .zip(&lists)
            .filter_map(|(value, list)| Some((latest.insert(list, value)?, value)))
            .collect();
        let (budget, lemmas) = (self.budget, self.lemmas()?);
        let mut earlier = vec![Vec::new(); successions.len()];
        for &variable in order {
            budget.check()?;
            for (&(before, value), earlier) in successions.iter().zip(&mut earlier) {
                earlier.retain(|&literal| !lemmas.is_false(literal));
                lemmas.add([&earlier[..], &[lemmas.literal(variable, value, false)]].concat());
                earlier.push(lemmas.literal(variable, before, true));
            }
        }
        Ok(())
    }

    fn lemma(&mut self, line: Line) -> Result<(), Fault> {
        let mut parts = Vec::new();
        for word in line.rest.split_whitespace() {
            let (variable, value) = word.split_once(['=', '!']).ok_or_else(|| {
                line.error(format!("{} is not like `3=1` or `4!2`", quoted(word)))
            })?;
            let variable = line.index(variable, self.variables)?;
            self.graph.require_left(variable)?;
            parts.push((variable, line.index(value, self.graph.k)?, word.contains('=')));
        }
        let lemmas = self.lemmas()?;
        let clause: Vec<_> = parts
            .into_iter()
            .map(|(variable, value, equal)| lemmas.literal(variable, value, equal))
            .collect();
        if !lemmas.follows(&clause) {
            return wrong("the lemma does not follow by reduction");
        }
        let handle = lemmas.add(clause);
        self.handles.push(handle);
        Ok(())
    }
}
