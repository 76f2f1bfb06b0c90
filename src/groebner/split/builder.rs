//! Collects and checks the generators of an ideal, each with the label of the clue behind it.

use std::sync::Arc;

use super::general::General;
use super::{Adjacency, Ideal, Root, RootSet, Unity};
use crate::algebra::condition::Condition;
use crate::algebra::{Order, Polynomial, PrimeField, Ring};
use crate::{Error, InputError, Result};

/// Collects the generators of an [`Ideal`]. Variables and roots are numbered from 0.
#[derive(Debug, Clone)]
pub struct IdealBuilder {
    variables: usize,
    roots: usize,
    unity: Arc<Unity>,
    entries: Vec<(Option<u32>, Entry)>,
    /// The label of the next entry.
    label: Option<u32>,
}

#[derive(Debug, Clone)]
enum Entry {
    Differ(usize, usize),
    AllDiffer(Vec<usize>),
    Allow(usize, Vec<Root>),
    Polynomial(Polynomial<PrimeField>),
    Condition(Box<Condition>),
}

impl Ideal {
    /// Starts an ideal in this many variables, each a k-th root of unity for `k = roots`.
    pub fn builder(variables: usize, roots: usize) -> Result<IdealBuilder> {
        Self::check_roots(roots)?;
        if u32::try_from(variables).is_err() {
            return Err(InputError::new(format!("{variables} variables are past the limit")).into());
        }
        let unity = Arc::new(Unity::new(roots));
        Ok(IdealBuilder { variables, roots, unity, entries: Vec::new(), label: None })
    }
}

impl IdealBuilder {
    /// Adds `(x^k - y^k)/(x - y)`, which says that the two variables differ.
    pub fn differ(&mut self, x: usize, y: usize) -> &mut Self {
        self.add(Entry::Differ(x, y))
    }

    /// Makes every two of these variables differ. This is faster than saying so pair by pair:
    /// among k such variables, the engine knows that each root has a place.
    pub fn all_differ(&mut self, variables: impl IntoIterator<Item = usize>) -> &mut Self {
        self.add(Entry::AllDiffer(variables.into_iter().collect()))
    }

    /// Adds the univariate polynomial with exactly these roots.
    pub fn allow(&mut self, variable: usize, roots: impl IntoIterator<Item = Root>) -> &mut Self {
        self.add(Entry::Allow(variable, roots.into_iter().collect()))
    }

    /// Adds any polynomial of [`ring`](Self::ring).
    pub fn polynomial(&mut self, polynomial: Polynomial<PrimeField>) -> &mut Self {
        self.add(Entry::Polynomial(polynomial))
    }

    /// Adds the generators of a condition. A sum may need a larger field than that of
    /// [`ring`](Self::ring), and then the ideal can have no [`polynomial`](Self::polynomial).
    pub(crate) fn condition(&mut self, condition: Condition) -> &mut Self {
        self.add(Entry::Condition(Box::new(condition)))
    }

    /// Labels all that is added from now on. Generators without a label are never left out.
    pub(crate) fn label(&mut self, label: Option<u32>) -> &mut Self {
        self.label = label;
        self
    }

    fn add(&mut self, entry: Entry) -> &mut Self {
        self.entries.push((self.label, entry));
        self
    }

    /// The labels in use, in increasing order.
    pub(super) fn labels(&self) -> Vec<u32> {
        let mut labels: Vec<u32> = self.entries.iter().filter_map(|entry| entry.0).collect();
        labels.sort_unstable();
        labels.dedup();
        labels
    }

    /// The ring GF(p)\[x1, x2, ...\], in lex order.
    pub fn ring(&self) -> Ring<PrimeField> {
        Ring::numbered(self.unity.field, self.variables, Order::Lex)
    }

    /// The element `z^(root + 1)` of GF(p), where z is the least element of order k.
    pub fn value(&self, root: Root) -> u32 {
        self.unity.values[usize::from(root) % self.roots]
    }

    /// The ideal; an error if a generator names a variable or a root that it does not have.
    pub fn build(&self) -> Result<Ideal> {
        self.build_with(&|_| true)
    }

    /// The ideal of the generators that have no label, or one that `keeps` accepts.
    pub(crate) fn build_with(&self, keeps: &dyn Fn(u32) -> bool) -> Result<Ideal> {
        let (mut groups, mut pairs, mut allowed) = (Vec::new(), Vec::new(), Vec::new());
        let (mut general, mut conditions) = (Vec::new(), Vec::new());
        for (_, entry) in self.entries.iter().filter(|(label, _)| label.is_none_or(keeps)) {
            match entry {
                Entry::Differ(a, b) => pairs.push((self.check(*a)?, self.check(*b)?)),
                Entry::AllDiffer(group) => {
                    let mut group = self.checked(group)?;
                    group.sort_unstable();
                    for (at, &a) in group.iter().enumerate() {
                        pairs.extend(group[..at].iter().map(|&b| (a, b)));
                    }
                    group.dedup();
                    groups.push(group);
                }
                Entry::Allow(variable, roots) => {
                    allowed.push((self.check(*variable)?, self.root_set(roots)?));
                }
                Entry::Polynomial(polynomial) => general.push(General::Polynomial {
                    variables: self.checked(&polynomial.variables())?,
                    polynomial: polynomial.clone(),
                    unity: self.unity.clone(),
                }),
                Entry::Condition(condition) => conditions.push(Condition::clone(condition)),
            }
        }
        let proper = pairs.iter().copied().filter(|(a, b)| a != b);
        let mut ideal =
            Ideal::of_pairs(Arc::new(Adjacency::new(self.variables, proper)), self.roots);
        // The pair polynomial of a variable with itself is k x^(k-1), a unit modulo x^k - 1.
        let loops = pairs.iter().filter(|(a, b)| a == b);
        allowed.extend(loops.map(|&(variable, _)| (variable, RootSet::of(self.roots, []))));
        allowed.iter().for_each(|(variable, roots)| ideal.restrict(*variable, roots));
        let has_polynomials = !general.is_empty();
        (ideal.groups, ideal.general) = (Arc::new(groups), general);
        let ideal = ideal.with_conditions(conditions)?;
        if has_polynomials && ideal.unity() != *self.unity {
            return Err(Error::Internal("a sum needs another field than a polynomial has".into()));
        }
        Ok(ideal)
    }

    fn root_set(&self, roots: &[Root]) -> Result<RootSet, InputError> {
        match roots.iter().find(|&&root| usize::from(root) >= self.roots) {
            Some(&root) => Err(out_of_range("root", root.into(), self.roots)),
            None => Ok(RootSet::of(self.roots, roots.iter().map(|&root| root.into()))),
        }
    }

    fn check(&self, variable: usize) -> Result<u32, InputError> {
        let known = (variable < self.variables).then_some(variable as u32);
        known.ok_or_else(|| out_of_range("variable", variable, self.variables))
    }

    fn checked(&self, variables: &[usize]) -> Result<Vec<u32>, InputError> {
        variables.iter().map(|&variable| self.check(variable)).collect()
    }
}

fn out_of_range(noun: &str, number: usize, count: usize) -> InputError {
    InputError::new(format!("there is no {noun} {number}"))
        .with_fix(format!("the ideal has {count}, numbered from 0"))
}
