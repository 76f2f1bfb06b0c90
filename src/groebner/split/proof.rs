//! The steps of a refutation, in the words of a certificate.

use super::Root;
use super::derive::{Derived, Source};

/// Lines that show an ideal to have no zero. Variables and roots are written from 1.
#[derive(Debug, Clone, Default)]
pub(crate) struct Proof {
    text: String,
    /// What each variable is called outside the ideal; empty if it keeps its number.
    names: Vec<u32>,
    lemmas: u64,
}

impl Proof {
    /// A proof about the part of a larger ideal that has only these variables.
    pub(crate) fn about(names: &[u32]) -> Self {
        let mut proof = Self::default();
        proof.list("keep", names);
        proof.names = names.to_vec();
        proof
    }

    /// The line that gives a zero.
    pub(crate) fn point(roots: impl Iterator<Item = u32>) -> String {
        let mut proof = Self::default();
        proof.list("point", &roots.collect::<Vec<_>>());
        proof.text
    }

    /// This proof with `lines` before it.
    pub(crate) fn after(mut self, lines: String) -> Self {
        self.text.insert_str(0, &lines);
        self
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn into_text(self) -> String {
        self.text
    }

    /// These variables all differ.
    pub(crate) fn clique(&mut self, members: &[u32]) {
        self.list("clique", members);
    }

    /// Interchangeable roots first appear in increasing order along these variables.
    pub(super) fn order(&mut self, variables: &[u32]) {
        self.list("order", variables);
    }

    /// A sum of equations, in which a group is named by its place among the `cliques` so far.
    pub(super) fn sum(&mut self, derived: &Derived, cliques: &[usize]) {
        self.text.push_str("sum");
        derived.worths.iter().for_each(|worth| self.text += &format!(" {worth}"));
        self.text.push_str(" :");
        for &(source, is_subtracted) in &derived.sources {
            self.text.push_str(if is_subtracted { " -" } else { " +" });
            match source {
                Source::Generator(number) => self.number('c', u64::from(number) + 1),
                Source::Group(group) => {
                    self.number(
                        'g',
                        cliques.partition_point(|&other| other <= group as usize) as u64,
                    );
                }
            }
        }
        self.text.push('\n');
    }

    /// A product that is in the ideal. Returns its number.
    pub(super) fn lemma(&mut self, literals: impl Iterator<Item = (u32, Root, bool)>) -> u64 {
        self.text.push_str("lemma");
        for (variable, root, equal) in literals {
            self.variable(variable);
            self.number(if equal { '=' } else { '!' }, u64::from(root) + 1);
        }
        self.text.push('\n');
        self.lemmas += 1;
        self.lemmas
    }

    /// These lemmas are not needed again.
    pub(super) fn forget(&mut self, lemmas: &[u64]) {
        if !lemmas.is_empty() {
            self.text.push_str("forget");
            lemmas.iter().for_each(|&lemma| self.number(' ', lemma));
            self.text.push('\n');
        }
    }

    fn list(&mut self, word: &str, variables: &[u32]) {
        self.text.push_str(word);
        variables.iter().for_each(|&variable| self.variable(variable));
        self.text.push('\n');
    }

    fn variable(&mut self, variable: u32) {
        let name = self.names.get(variable as usize).copied().unwrap_or(variable);
        self.number(' ', u64::from(name) + 1);
    }

    fn number(&mut self, before: char, number: u64) {
        self.text.push(before);
        self.text.push_str(itoa::Buffer::new().format(number));
    }
}
