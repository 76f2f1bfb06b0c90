//! The job of `varietal circles`.

use serde::Deserialize;

use super::report;
use crate::report::number::{DIGITS, check_digits};
use crate::report::{Failure, Start, Work, exclusive};
use crate::{Attachment, Budget, Input, Job, Presentation, Target};

/// What to find out about a figure or a compact packing. By default, all its exact solutions.
#[derive(Debug, Clone, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// The significant digits of each decimal; 20 unless it is set.
    pub digits: usize,
    /// Write the text as LaTeX.
    pub latex: bool,
    /// Show the equations, and how the core solved them.
    pub explain: bool,
    /// List the figures that are each other's mirror image, which otherwise count once.
    pub mirror_images: bool,
    /// Write the ideal for another algebra system, and solve nothing.
    pub emit: Option<Target>,
}

impl Default for Request {
    fn default() -> Self {
        Self { digits: DIGITS, latex: false, explain: false, mirror_images: false, emit: None }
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
        let draws = presentation.attachments.contains(&Attachment::Svg);
        let others = [("--explain", self.explain), ("--svg", draws), ("--latex", self.latex)];
        exclusive(("--emit", self.emit.is_some()), &others)?;
        Ok(Work::single(move |page| report::answer(self, input, budget, page)))
    }
}
