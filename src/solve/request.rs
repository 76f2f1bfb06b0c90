//! The job of `varietal solve`.

use serde::Deserialize;

use super::report;
use crate::algebra::Order;
use crate::report::number::{DIGITS, check_digits};
use crate::report::{Failure, Start, Work, exclusive};
use crate::{Budget, Input, Job, Presentation, Target};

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
        Self { digits: DIGITS, complex, extrema, approximate, latex, emit, order, format }
    }
}

impl Job for Request {}

impl Start for Request {
    fn start<'a>(
        &'a self,
        input: Input<'a>,
        presentation: &Presentation,
        budget: &'a Budget,
    ) -> Result<Work<'a>, Failure> {
        check_digits(self.digits)?;
        let (extrema, complex) =
            (("--extrema", self.extrema.is_some()), ("--complex", self.complex));
        let latex = ("--latex", self.latex);
        exclusive(extrema, &[complex])?;
        exclusive(("--approximate", self.approximate), &[complex, extrema])?;
        exclusive(latex, &[("--json", presentation.json)])?;
        exclusive(("--emit", self.emit.is_some()), &[extrema, latex])?;
        Ok(Work::single(move |page| report::answer(self, input, budget, page)))
    }
}
