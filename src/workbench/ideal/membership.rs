//! `ideal divide`, `ideal member` and `ideal equal`.

use serde_json::json;

use super::{Workbench, caveat};
use crate::Error;
use crate::algebra::{Field, Order, Polynomial};
use crate::groebner::Certainty;
use crate::groebner::cofactors::cofactors;
use crate::groebner::division::{Division, divide};
use crate::report::{Failure, Outcome, Status};
use crate::workbench::input::System;

impl<F: Field> Workbench<'_, '_, F> {
    pub(super) fn divide(&mut self, f: &Polynomial<F>) -> Outcome {
        let setter = self.setter;
        let Division { quotients, remainder } =
            divide(&setter.ring, f, self.generators, self.session.budget)?;
        let mut lines = self.heading();
        lines
            .push(format!("Dividing {}, always by the first generator that fits:", setter.show(f)));
        for (index, quotient) in quotients.iter().enumerate() {
            lines.push(format!("  quotient by {}: {}", setter.name(index), setter.show(quotient)));
        }
        lines.push(format!("  remainder: {}", setter.show(&remainder)));
        self.print(
            &json!({"quotients": setter.list(&quotients), "remainder": setter.show(&remainder)}),
            &lines,
        )?;
        Ok(Status::Yes)
    }

    pub(super) fn member(&mut self, f: &Polynomial<F>) -> Outcome {
        let (setter, budget) = (self.setter, self.session.budget);
        let (normal_form, mut certainty) =
            if divide(&setter.ring, f, self.generators, budget)?.remainder.is_zero() {
                (Polynomial::zero(), Certainty::Proved)
            } else {
                let basis = self.basis(&setter.ring, self.generators)?;
                (basis.normal_form(f, budget)?, basis.certainty())
            };
        let member = normal_form.is_zero();
        let (factors, stop) =
            match member.then(|| cofactors(&setter.ring, self.generators, f, budget)) {
                None => (None, None),
                Some(Ok(Some(factors))) => (Some(factors), None),
                Some(Ok(None)) => {
                    return Err(Error::Internal("a member has no cofactors".into()).into());
                }
                Some(Err(Error::Stopped(stop))) => (None, Some(stop)),
                Some(Err(error)) => return Err(error.into()),
            };
        let (mut lines, shown, rest) = (self.heading(), setter.show(f), setter.show(&normal_form));
        lines.push(format!(
            "{shown} is {}in the ideal: its normal form is {rest}.",
            if member { "" } else { "not " }
        ));
        if let Some(factors) = &factors {
            lines.push(format!("  {shown} = {}", setter.combination(factors.iter().enumerate())));
            certainty = Certainty::Proved;
        }
        lines.extend(caveat(certainty));
        let json = json!({
            "member": member,
            "normal_form": rest,
            "cofactors": factors.map(|factors| setter.list(&factors)),
            "certainty": certainty.to_string(),
        });
        self.print(&json, &lines)?;
        match stop {
            Some(stop) => Err(Failure::stopped(
                stop,
                "the cofactors were not found; they are smaller over a prime field",
            )),
            None => Ok(if member { Status::Yes } else { Status::No }),
        }
    }

    /// Compares this ideal, whose file has this `name` and so many `variables`, with the `other`.
    pub(super) fn equal(&mut self, name: String, variables: usize, other: System) -> Outcome {
        let (setter, budget) = (self.setter, self.session.budget);
        let names = [name, other.name.clone()];
        let other = other.ideal(setter.ring.field(), budget, self.session.page)?;
        if other.ring != setter.ring || setter.ring.variables().len() > variables {
            return Err(Failure::usage(
                "files with sqrt cannot be compared; name each root as a variable s, with s^2 = ...",
            ));
        }
        // The answer is the same in every order, and this one is the quickest.
        let graded = setter.ring.with_order(Order::DegRevLex);
        let lists = [self.generators, &other.generators];
        let bases = [self.basis(&graded, lists[0])?, self.basis(&graded, lists[1])?];
        let certainty = bases[0].certainty().min(bases[1].certainty());
        let mut witness = None;
        if bases[0].polynomials() != bases[1].polynomials() {
            for (side, f) in (0..2).flat_map(|side| lists[side].iter().map(move |f| (side, f))) {
                if !bases[1 - side].normal_form(&graded.adopt(f), budget)?.is_zero() {
                    witness = Some((setter.show(f), &names[side], &names[1 - side]));
                    break;
                }
            }
            witness.as_ref().ok_or(Error::Internal("unequal bases have no witness".into()))?;
        }
        let verdict = match &witness {
            None => "The ideals are equal: they have the same reduced basis.".into(),
            Some((f, holder, lacker)) => format!(
                "The ideals differ: {f} is in that of {holder}, and not in that of {lacker}."
            ),
        };
        let json = json!({
            "equal": witness.is_none(),
            "witness": witness.as_ref().map(|witness| &witness.0),
            "witness_in": witness.as_ref().map(|witness| witness.1),
            "certainty": certainty.to_string(),
        });
        self.print(&json, &[verdict].into_iter().chain(caveat(certainty)).collect::<Vec<_>>())?;
        Ok(if witness.is_none() { Status::Yes } else { Status::No })
    }
}

/// Gives both systems the variables of either, and the order of the first. Returns the second.
pub(super) fn in_one_ring(first: &mut System, mut second: System) -> Result<System, Failure> {
    if first.file.field != second.file.field {
        return Err(Failure::usage(format!(
            "{} and {} are over different fields; give both the same `field:` line",
            first.name, second.name
        )));
    }
    let all = first.file.variables.iter().chain(&second.file.variables).cloned();
    first.file.variables = all.collect::<indexmap::IndexSet<_>>().into_iter().collect();
    second.file.variables.clone_from(&first.file.variables);
    second.file.order = first.file.order;
    Ok(second)
}
