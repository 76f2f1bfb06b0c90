//! `ideal eliminate`.

use serde_json::Map;

use super::{Session, Workbench};
use crate::algebra::print::Notation;
use crate::algebra::{Field, Ring};
use crate::error::nearest;
use crate::groebner::elimination::eliminate_with;
use crate::report::{Failure, Outcome, Status};
use crate::text::quoted;
use crate::workbench::Form;
use crate::workbench::answer::{Answer, unfinished};
use crate::workbench::typesetter::Typesetter;

impl<F: Field> Workbench<'_, '_, F> {
    /// Each of `lists` names variables, with commas or spaces between them.
    pub(super) fn eliminate(&mut self, lists: &[String], latex: bool) -> Outcome {
        let (ring, Session { proof, budget, page }) = (&self.setter.ring, &mut self.session);
        let names =
            lists.iter().flat_map(|list| list.split([',', ' '])).filter(|name| !name.is_empty());
        let gone: Vec<usize> = names.map(|name| position(ring, name)).collect::<Result<_, _>>()?;
        if gone.is_empty() {
            return Err(Failure::usage(
                "no variable to eliminate is named; give a list such as s,t",
            ));
        }
        let kept: Vec<usize> = (0..ring.variables().len()).filter(|v| !gone.contains(v)).collect();
        let smaller =
            Ring::new(ring.field(), kept.iter().map(|&v| &ring.variables()[v]), ring.order());
        let setter =
            &Typesetter::new(&smaller, if latex { Notation::Latex } else { Notation::Plain });

        let basis = eliminate_with(ring, self.generators, &gone, *proof, budget)
            .map_err(|error| unfinished(error, setter, page))?;
        let renumbered = |f| smaller.renamed(f, |variable| kept.partition_point(|&v| v < variable));
        let polynomials = &basis.polynomials().iter().map(renumbered).collect::<Vec<_>>();
        let answer =
            Answer { setter, polynomials, form: Form::Reduced, certainty: basis.certainty() };
        answer.show(&Map::new(), page)?;
        Ok(Status::Yes)
    }
}

fn position<F: Field>(ring: &Ring<F>, name: &str) -> Result<usize, Failure> {
    let known = ring.variables();
    known.iter().position(|variable| variable == name).ok_or_else(|| {
        let fix = match nearest(name, known.iter().map(String::as_str)) {
            Some(near) if known.len() > 8 => format!("did you mean {}?", quoted(near)),
            _ => format!("it has {}", quoted(&known.join(", "))),
        };
        Failure::usage(format!("the file has no variable {}; {fix}", quoted(name)))
    })
}
