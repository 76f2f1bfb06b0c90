//! The job of `varietal circles`.

use serde::Deserialize;

use super::{Container, container, report, tiling};
use crate::report::number::{DIGITS, check_digits};
use crate::report::{Failure, Start, Work, exclusive};
use crate::{Attachment, Budget, Input, Job, Presentation, Shard, Target};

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
    /// Prove the answer over the rationals, whatever that costs.
    pub certify: bool,
    /// Write the ideal for another algebra system, and solve nothing.
    pub emit: Option<Target>,
    /// For a file of coronas, find a periodic compact packing of the plane with every size.
    pub tile: bool,
    /// Derive every set of this many radii, 2 or 3, that has such a packing. The input is empty.
    pub classify: Option<usize>,
    /// Do only this share of the classification.
    pub shard: Option<Shard>,
    /// Read approximate centres of equal circles in this container, and make the packing exact.
    pub container: Option<Container>,
}

impl Default for Request {
    fn default() -> Self {
        let (latex, explain, mirror_images, certify, emit, tile, classify, shard, container) =
            Default::default();
        Self {
            digits: DIGITS,
            latex,
            explain,
            mirror_images,
            certify,
            emit,
            tile,
            classify,
            shard,
            container,
        }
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
        if let Some(shape) = self.container {
            return container::start(self, shape, input, budget);
        }
        let answer = if tiling::is_asked(self) { tiling::answer } else { report::answer };
        Ok(Work::single(move |page| answer(self, input, budget, page)))
    }
}
