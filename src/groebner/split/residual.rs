//! A node of the split tree, and its reduction as on the page. The tuned engines are tested
//! against this one, and it is the one whose steps an explanation shows.
//!
//! The node stands for the ideal plus each variable's univariate element. Every step replaces such
//! an element by a divisor that lies in the same ideal, so the node's zeros never change.

use std::collections::VecDeque;

use super::{Ideal, Mask, Root, RootSet};
use crate::{Budget, Stop};

/// One thing that the engine did.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Step {
    /// The pair polynomial of `by` and `variable`, reduced by `by - root`, left `variable` these roots.
    Pair { by: u32, root: Root, variable: u32, left: RootSet },
    /// A general generator, reduced by its variables' elements, left `variable` these roots.
    /// Numbers past the ideal's own generators are those of derived sums.
    General { generator: usize, variable: u32, left: RootSet },
    /// A general generator was reduced to a non-zero constant.
    Constant { generator: usize },
    /// The product of `x - root` over a full group was reduced to `variable - root`, or to 1.
    Place { group: usize, root: Root, variable: Option<u32> },
    /// A group has more variables than there are roots.
    Crowded { group: usize },
    /// The univariate element with the roots `among` was split, and the factor of `root` followed.
    /// It stands for `alike` factors, which differ only by a renaming of roots.
    Split { depth: usize, variable: u32, root: Root, among: RootSet, alike: usize },
    /// The basis is {1}.
    Dead,
    /// The basis is linear, with this zero.
    Leaf(Vec<Root>),
}

/// The ideal at one node of the split tree.
#[derive(Clone)]
pub(crate) struct Residual<'a> {
    ideal: &'a Ideal,
    /// Each variable's univariate element.
    pub(crate) roots: Vec<RootSet>,
    /// The variables whose element has become linear or 1, and has not been used yet.
    pending: VecDeque<u32>,
}

impl<'a> Residual<'a> {
    pub(crate) fn new(ideal: &'a Ideal, budget: &Budget) -> Result<Self, Stop> {
        budget.reserve(Self::bytes(ideal))?;
        let roots: Vec<_> = ideal.pairs.variables().map(|x| ideal.roots_of(x).clone()).collect();
        let pending = ideal.pairs.variables().filter(|&x| roots[x as usize].len() <= 1).collect();
        Ok(Self { ideal, roots, pending })
    }

    /// About the size of a node.
    pub(crate) fn bytes(ideal: &Ideal) -> usize {
        ideal.variables() * (size_of::<RootSet>() + ideal.roots / 8)
    }

    /// Adds `variable - root`, for one of the variable's roots.
    pub(crate) fn fix(&mut self, variable: u32, root: Root) {
        self.roots[variable as usize] = RootSet::of(self.ideal.roots, [root.into()]);
        self.pending.push_back(variable);
    }

    /// Reduces until nothing changes. False if 1 is found in the ideal.
    pub(crate) fn reduce(
        &mut self,
        observe: &mut impl FnMut(Step),
        budget: &Budget,
    ) -> Result<bool, Stop> {
        if let Some(group) = self.ideal.crowded_group() {
            observe(Step::Crowded { group });
            return Ok(false);
        }
        loop {
            while let Some(variable) = self.pending.pop_front() {
                budget.check()?;
                if !self.reduce_pairs(variable, observe) {
                    return Ok(false);
                }
            }
            let degrees = self.degrees();
            if !self.reduce_general(observe) || !self.place_roots(observe) {
                return Ok(false);
            }
            if self.pending.is_empty() && self.degrees() == degrees {
                return Ok(true);
            }
            budget.check()?;
        }
    }

    fn reduce_pairs(&mut self, by: u32, observe: &mut impl FnMut(Step)) -> bool {
        let Some(root) = self.roots[by as usize].first() else { return false };
        for &variable in self.ideal.pairs.of(by) {
            let left = &mut self.roots[variable as usize];
            if left.remove(root) {
                observe(Step::Pair { by, root, variable, left: left.clone() });
                match left.len() {
                    0 => return false,
                    1 => self.pending.push_back(variable),
                    _ => {}
                }
            }
        }
        true
    }

    /// The sum of the elements' degrees, where a step may lower one and leave nothing pending.
    fn degrees(&self) -> usize {
        if self.ideal.general.is_empty() { 0 } else { self.roots.iter().map(RootSet::len).sum() }
    }

    /// Uses each of the general generators once, and each member derived from them.
    fn reduce_general(&mut self, observe: &mut dyn FnMut(Step)) -> bool {
        let ideal = self.ideal;
        for (generator, general) in ideal.general.iter().enumerate() {
            if !general.has_propagator(ideal.roots) {
                let narrowed = general.narrow(ideal.roots, &self.roots);
                if !self.adopt(generator, narrowed, observe) {
                    return false;
                }
            }
        }
        ideal.propagators.list.iter().all(|propagator| {
            let variables = propagator.variables.iter().copied();
            let mut masks: Vec<Mask> =
                variables.clone().map(|x| self.roots[x as usize].mask()).collect();
            let narrowed = propagator
                .narrow_quickly(&mut masks)
                .then(|| variables.zip(masks.into_iter().map(RootSet::of_mask)).collect());
            self.adopt(propagator.generator, narrowed, observe)
        })
    }

    /// Takes the elements that a generator has left. `None` stands for the basis {1}.
    fn adopt(
        &mut self,
        generator: usize,
        narrowed: Option<Vec<(u32, RootSet)>>,
        observe: &mut dyn FnMut(Step),
    ) -> bool {
        let Some(narrowed) = narrowed else {
            observe(Step::Constant { generator });
            return false;
        };
        for (variable, left) in narrowed {
            if left != self.roots[variable as usize] {
                observe(Step::General { generator, variable, left: left.clone() });
                match left.len() {
                    0 => return false,
                    1 => self.pending.push_back(variable),
                    _ => {}
                }
                self.roots[variable as usize] = left;
            }
        }
        true
    }

    /// Fixes the first variable that is the only place for a root in a full group.
    fn place_roots(&mut self, observe: &mut impl FnMut(Step)) -> bool {
        for (group, members) in self.ideal.full_groups() {
            for root in 0..self.ideal.roots as Root {
                let mut places =
                    members.iter().copied().filter(|&x| self.roots[x as usize].contains(root));
                let (variable, None) = (places.next(), places.next()) else { continue };
                if variable.is_none_or(|x| self.roots[x as usize].len() > 1) {
                    observe(Step::Place { group, root, variable });
                    return variable.inspect(|&x| self.fix(x, root)).is_some();
                }
            }
        }
        true
    }

    /// The variable to split next: least degree above 1, then most pair polynomials.
    pub(crate) fn most_constrained(&self) -> Option<u32> {
        let open = self.ideal.pairs.variables().filter(|&x| self.roots[x as usize].len() > 1);
        open.min_by_key(|&x| (self.roots[x as usize].len(), !self.ideal.pairs.degree(x)))
    }

    /// The roots of `variable` to follow, each with the number of factors that it stands for:
    /// with `up_to_renaming`, one root of each class that this node cannot tell apart.
    pub(crate) fn factors(&self, variable: u32, up_to_renaming: bool) -> Vec<(Root, usize)> {
        let roots = &self.roots[variable as usize];
        if !up_to_renaming {
            return roots.iter().map(|root| (root, 1)).collect();
        }
        let classes = self.ideal.root_classes_under(self.roots.iter());
        let classes = classes.iter().filter(|class| roots.contains(class[0]));
        classes.map(|class| (class[0], class.len())).collect()
    }

    /// The zero of a reduced node with nothing left to split.
    pub(crate) fn point(&self) -> Vec<Root> {
        self.roots.iter().filter_map(RootSet::only).collect()
    }
}
