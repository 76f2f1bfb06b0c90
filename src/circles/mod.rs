//! Exact centres and radii of circles that touch, and the radii of compact packings.
//!
//! `read` turns a file into a figure or a list of coronas, `encode` turns that into polynomials,
//! `search` hands them to the core in stages, and `decode` names and checks what comes back.
//!
//! ```
//! use varietal::Budget;
//! use varietal::circles::{Answer, Problem};
//!
//! let file = r#"
//!     polygons.t.corners = [[0, 0], [1, 0], [0, 1]]
//!     circles.c = { inside = ["t"], touches = ["t.1", "t.2", "t.3"] }
//! "#;
//! let budget = Budget::unlimited();
//! let answer = Problem::parse(file, &budget)?.solve(&budget)?;
//! let Answer::Finite(figures) = answer else { panic!("a triangle has one incircle") };
//! let radius = figures[0].get("c.radius").unwrap();
//! assert_eq!(radius.closed_form(&budget)?.unwrap().to_string(), "(2 - sqrt(2))/2");
//! # Ok::<(), varietal::Error>(())
//! ```

mod answer;
mod clash;
mod container;
mod cosine;
mod decode;
mod draw;
mod encode;
mod figure;
mod float_interval;
mod parametric;
mod plane;
mod problem;
mod read;
mod report;
mod request;
mod search;
mod solving;
#[cfg(test)]
mod tests;
mod tiling;
mod transcendental;

pub use answer::{Answer, Family, Solution};
pub use container::Container;
pub(crate) use encode::System;
pub(crate) use encode::motions::Freedom;
pub(crate) use plane::Poly;
pub use request::Request;
pub(crate) use search::{NoOptimum, Step, Trace};

use crate::arrange::Arrange;
use crate::solve::ProofLedger;
use crate::{Budget, Error, Result};
use figure::Figure;
use problem::Packing;

/// A figure of circles, points, lines, polygons and curves, or the coronas of a compact packing.
#[derive(Debug, Clone)]
pub struct Problem(Kind);

#[derive(Debug, Clone)]
enum Kind {
    Figure(Figure),
    Packing(Packing),
}

/// A problem as polynomials.
#[derive(Debug, Clone)]
pub(crate) struct Encoding {
    pub(crate) system: System,
    /// The motions that were removed.
    pub(crate) freedom: Freedom,
    /// What solving it showed besides the answer.
    pub(crate) caveat: Option<Caveat>,
}

#[derive(Debug, Clone)]
pub(crate) enum Caveat {
    /// The solution is not proved to be the closest to the hints.
    NextToHints,
    NoOptimum(NoOptimum),
}

impl Problem {
    /// Reads the TOML format of `varietal circles`.
    pub fn parse(text: &str, budget: &Budget) -> Result<Self> {
        read::read(text, budget).map(Self)
    }

    /// Finds every admissible solution. Figures that differ only by a motion that the given data
    /// leave free count once. With `maximize` or `minimize` only the best count, and with `near`
    /// only the closest.
    pub fn solve(&self, budget: &Budget) -> Result<Answer> {
        match self.encode(budget) {
            Ok(mut encoding) => self.solve_encoded(&mut encoding, &mut Trace::default(), budget),
            Err(Error::Stopped(stop)) => Ok(Answer::Unfinished(Vec::new(), stop)),
            Err(error) => Err(error),
        }
    }

    /// Lists each figure and its mirror images, which otherwise count once.
    pub(crate) fn keep_mirror_images(&mut self) {
        if let Kind::Figure(figure) = &mut self.0 {
            figure.keeps_mirror_images = true;
        }
    }

    /// A picture to scale, in SVG, of this problem's `answer`. `None` if it has no solution to draw.
    pub fn draw(&self, answer: &Answer) -> Option<String> {
        draw::draw(&self.0, answer.shown())
    }

    fn figure(&self) -> Option<&Figure> {
        if let Kind::Figure(figure) = &self.0 { Some(figure) } else { None }
    }

    pub(crate) fn is_figure(&self) -> bool {
        self.figure().is_some()
    }

    pub(crate) fn has_hints(&self) -> bool {
        matches!(&self.0, Kind::Figure(figure) if figure.has_hints())
    }

    /// Whether the file itself states the value with this name.
    pub(crate) fn states(&self, name: &str) -> bool {
        let Kind::Figure(figure) = &self.0 else { return false };
        figure.stated.iter().any(|&variable| figure.given.names[variable] == name)
    }

    pub(crate) fn encode(&self, budget: &Budget) -> Result<Encoding> {
        self.encode_under(ProofLedger::default(), budget)
    }

    /// The ledger takes the proofs and doubts of all work on the encoding.
    pub(crate) fn encode_under(&self, ledger: ProofLedger, budget: &Budget) -> Result<Encoding> {
        let (system, freedom) = match &self.0 {
            Kind::Figure(figure) => {
                let mut system = System { ledger, ..encode::figure::encode(figure, budget)? };
                let freedom = encode::motions::remove(figure, &mut system, budget)?;
                (system, freedom)
            }
            Kind::Packing(packing) => {
                (System { ledger, ..encode::corona::encode(packing, budget)? }, Freedom::default())
            }
        };
        Ok(Encoding { system, freedom, caveat: None })
    }

    /// On return, `encoding` is the one that gave the answer, and `trace` tells how.
    pub(crate) fn solve_encoded(
        &self,
        encoding: &mut Encoding,
        trace: &mut Trace,
        budget: &Budget,
    ) -> Result<Answer> {
        let mut found = Vec::new();
        let family = match &self.0 {
            Kind::Figure(figure) => solving::figure(figure, encoding, &mut found, trace, budget),
            Kind::Packing(packing) => {
                solving::packing(packing, &mut encoding.system, &mut found, trace, budget)
            }
        };
        let key = |solution: &Solution| -> Vec<f64> {
            let radii = solution.values().filter(|(name, _)| name.ends_with(".radius"));
            radii.chain(solution.values()).map(|(_, value)| value.to_f64()).collect()
        };
        let mut keyed: Vec<_> =
            found.into_iter().map(|solution| (key(&solution), solution)).collect();
        keyed.arrange_by(|(a, _), (b, _)| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        let found = keyed.into_iter().map(|(_, solution)| solution).collect();
        match family {
            Ok(family) => Ok(family.map_or(Answer::Finite(found), Answer::Infinite)),
            Err(Error::Stopped(stop)) => Ok(Answer::Unfinished(found, stop)),
            Err(error) => Err(error),
        }
    }
}
