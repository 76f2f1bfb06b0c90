//! The basis, and what each of its members says. Every zero bears out each reading.

use std::ops::ControlFlow;

use super::{SHOWN, Teller, shortened};
use crate::Budget;
use crate::Result;
use crate::algebra::{Field, Order, Polynomial};
use crate::groebner::Basis;
use crate::groebner::split::{Engine, Root, RootSet, Solver};
use crate::report::prose::some_of;
use crate::text::counted;

/// The whole ideal's basis is shown up to these sizes; past them, the basis of one leaf.
const MOST_ZEROS: usize = 300;
const MOST_VARIABLES: usize = 625;

impl Teller<'_> {
    /// `is_easy` says that listing a few zeros is likely to be quick.
    pub(super) fn basis(&mut self, engine: Engine, is_easy: bool, budget: &Budget) -> Result<()> {
        let (ideal, solution) = (self.story.ideal, self.words.solution);
        self.prose.heading("The basis, and how to read it");
        let Some(answer) = self.story.answer else {
            self.prose.paragraph(&format!(
                "The reduced basis is {{1}}. So 1 is a combination of the generators, and since \
                 it is never zero, they have no common zero: there is no {solution}."
            ));
            return Ok(());
        };
        let mut zeros: Vec<Vec<Root>> = Vec::new();
        if is_easy && ideal.variables() <= MOST_VARIABLES {
            Solver::new(ideal, engine).points(&[], budget, |zero| {
                zeros.push(zero.to_vec());
                if zeros.len() > MOST_ZEROS {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            })?;
        }
        match zeros.len() {
            1..=MOST_ZEROS if self.story.is_rational => {
                self.whole(&ideal.rational_basis(Order::Lex, engine, budget)?, &zeros)
            }
            1..=MOST_ZEROS => self.whole(&ideal.basis(Order::Lex, engine, budget)?, &zeros),
            _ => self.prose.paragraph(
                "The basis of the whole ideal is likely to be too long to read; --basis prints it.",
            ),
        }
        if zeros.len() != 1 {
            self.leaf(answer);
        }
        Ok(())
    }

    fn whole<F: Field>(&mut self, basis: &Basis<F>, zeros: &[Vec<Root>]) {
        let (members, solution) = (basis.polynomials(), self.words.solution);
        let field = if self.story.is_rational { ", over the rationals," } else { "" };
        self.prose.paragraph(&format!(
            "The reduced basis of the whole ideal{field} in lex order has {}:",
            counted(members.len(), "member", "members")
        ));
        let rows = members
            .iter()
            .take(SHOWN)
            .map(|f| (shortened(&basis.ring().show(f)), self.reading(f, zeros)));
        self.prose.table(rows.collect(), members.len());
        self.prose.paragraph(&match zeros.len() {
            1 => format!("Each member fixes one variable, so they give the only {solution}."),
            count => format!(
                "Solving these from the top down gives every {solution}. There are {count}: as \
                 many as the monomials that no leading term divides."
            ),
        });
    }

    fn leaf(&mut self, answer: &[Root]) {
        let k = self.story.ideal.roots();
        let solution = self.words.solution;
        self.prose.paragraph(&format!(
            "The {solution} that is shown was read from the basis of its own branch, which is \
             linear:"
        ));
        let row = |(x, &root): (u32, &Root)| {
            (self.linear(x, root), self.choices(x, &RootSet::of(k, [root.into()])))
        };
        self.prose.table((0..).zip(answer).take(SHOWN).map(row).collect(), answer.len());
    }

    /// What `f` says about the problem whose zeros these are.
    fn reading<F: Field>(&self, f: &Polynomial<F>, zeros: &[Vec<Root>]) -> String {
        let (k, value, variables) = (self.story.ideal.roots(), self.words.value, f.variables());
        let names =
            |variables: &[usize]| some_of(variables.iter().map(|&x| self.item(x as u32)), 4);
        let always = |holds: &dyn Fn(&[Root]) -> bool| zeros.iter().all(|zero| holds(zero));
        let all_differ = |zero: &[Root]| {
            RootSet::of(k, variables.iter().map(|&x| zero[x].into())).len() == variables.len()
        };
        let lead: Vec<_> =
            f.leading_monomial().into_iter().flat_map(|lead| lead.powers()).collect();
        match (&variables[..], &lead[..]) {
            (&[x], _) => match RootSet::of(k, zeros.iter().map(|zero| zero[x].into())) {
                roots if roots.len() == k && k > 1 => {
                    format!("{} may have any {value}", names(&[x]))
                }
                roots => self.choices(x as u32, &roots),
            },
            (&[x, y], _) if always(&|zero| zero[x] == zero[y]) => {
                format!("{} share a {value}", names(&variables))
            }
            // If m variables differ, the others leave k - m + 1 roots for the first.
            (_, &[(_, most)])
                if most as usize + variables.len() == k + 1 && always(&all_differ) =>
            {
                let all = if variables.len() > 2 { " all" } else { "" };
                format!("{}{all} differ", names(&variables))
            }
            ([_, rest @ ..], &[(x, 1)]) => {
                format!("the {value} of {} follows from {}", names(&[x]), names(rest))
            }
            ([_, rest @ ..], &[(x, most)]) => format!(
                "given {}, at most {most} {value}s are left for {}",
                names(rest),
                names(&[x])
            ),
            _ => format!("a further condition on {}", names(&variables)),
        }
    }
}
