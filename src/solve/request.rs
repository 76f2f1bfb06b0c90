//! The job of `varietal solve`.

use serde::Deserialize;

use super::extrema::Sense;
use crate::Target;
use crate::algebra::Order;
use crate::report::number::{DIGITS, check_digits};
use crate::report::{Failure, exclusive};

/// What to find out about a polynomial system. By default, all its real solutions, exactly.
#[derive(Debug, Clone, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// The significant digits of each decimal; 20 unless it is set.
    pub digits: usize,
    /// List the complex solutions too.
    pub complex: bool,
    /// Find the critical points of this expression, and its least and greatest value.
    pub extrema: Option<String>,
    /// Find the least value of this expression, and where it is taken.
    pub minimize: Option<String>,
    /// Find the greatest value of this expression, and where it is taken.
    pub maximize: Option<String>,
    /// Prove the answer over the rationals, however long that takes.
    pub certify: bool,
    /// Give only decimals and intervals, which is much faster at high degree.
    pub approximate: bool,
    /// Write the text as LaTeX.
    pub latex: bool,
    /// Write the ideal of the equations for another algebra system, and solve nothing.
    pub emit: Option<Target>,
    /// The monomial order of `emit`. The solutions do not depend on it.
    pub order: Option<Order>,
    /// The name of the file's format, if it is not to be recognised from the content.
    pub format: Option<String>,
}

impl Default for Request {
    fn default() -> Self {
        let (complex, extrema, approximate, latex, emit, order, format) = Default::default();
        let (minimize, maximize, certify) = Default::default();
        Self {
            digits: DIGITS,
            complex,
            extrema,
            minimize,
            maximize,
            certify,
            approximate,
            latex,
            emit,
            order,
            format,
        }
    }
}

impl Request {
    /// Refuses settings that cannot go together.
    pub(super) fn check(&self, json: bool) -> Result<(), Failure> {
        check_digits(self.digits)?;
        let (extrema, complex) =
            (("--extrema", self.extrema.is_some()), ("--complex", self.complex));
        let latex = ("--latex", self.latex);
        let minimize = ("--minimize", self.minimize.is_some());
        let maximize = ("--maximize", self.maximize.is_some());
        exclusive(extrema, &[complex, minimize, maximize])?;
        exclusive(minimize, &[complex, maximize])?;
        exclusive(maximize, &[complex])?;
        exclusive(("--approximate", self.approximate), &[complex, extrema, minimize, maximize])?;
        exclusive(latex, &[("--json", json)])?;
        exclusive(
            ("--emit", self.emit.is_some()),
            &[extrema, minimize, maximize, latex, ("--certify", self.certify)],
        )?;
        Ok(())
    }

    /// The flag that gives a function, its text, and the end that is sought if only one is.
    pub(super) fn objective(&self) -> Option<(&'static str, &str, Option<Sense>)> {
        let flags = [
            ("--extrema", &self.extrema, None),
            ("--minimize", &self.minimize, Some(Sense::Least)),
            ("--maximize", &self.maximize, Some(Sense::Greatest)),
        ];
        flags.into_iter().find_map(|(flag, text, sense)| Some((flag, text.as_deref()?, sense)))
    }
}
