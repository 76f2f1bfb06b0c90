//! A file of polynomials as an ideal, over whichever field it names.

use serde::Deserialize;

use crate::algebra::syntax::SystemFile;
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::report::Failure;
use crate::report::Page;
use crate::{Budget, Input, groebner};

/// How a file of polynomials is read.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Reading {
    /// The monomial order, in place of the file's. With neither, it is degrevlex.
    pub order: Option<Order>,
    /// The name of the file's format, if it is not to be recognised from the content.
    pub format: Option<String>,
}

/// A file that has been parsed.
pub(super) struct System {
    pub(super) name: String,
    pub(super) file: SystemFile,
}

pub(super) struct Ideal<F: Field> {
    pub(super) ring: Ring<F>,
    pub(super) generators: Vec<Polynomial<F>>,
}

impl Reading {
    pub(super) fn read(&self, input: Input, budget: &Budget) -> Result<System, Failure> {
        let format = self.format.as_deref().map(str::parse).transpose()?;
        let (name, text) = input.read(budget)?;
        let mut file = SystemFile::read(&text, format, budget)
            .map_err(|fault| Failure::about(&name, fault))?;
        file.require_equations().map_err(|fault| Failure::about(&name, fault))?;
        file.order = self.order.or(file.order);
        Ok(System { name, file })
    }
}

impl System {
    /// The generators. What the file says beyond them is told in warnings.
    pub(super) fn ideal<F: Field>(
        self,
        field: F,
        budget: &Budget,
        page: &mut Page,
    ) -> Result<Ideal<F>, Failure> {
        let about = |fault| Failure::about(&self.name, fault);
        let variables = self.file.variables.len();
        let mut lowered = self.file.into_lowered(field, budget).map_err(about)?;
        let mut generators = lowered.take_generators(budget).map_err(about)?;
        let (ring, roots) = (lowered.ring, lowered.radicands.len());
        let equations = &generators[generators.len() - roots..];
        for (name, equation) in ring.variables()[variables..].iter().zip(equations) {
            let equation = ring.show(equation);
            page.warn(format!(
                "the variable {name} is a square root, of either sign: {equation} = 0"
            ));
        }
        for divisor in &lowered.divisors {
            let shown = ring.show(divisor);
            page.warn(format!("the file divides by {shown}, so the ideal is saturated by it"));
            generators =
                groebner::saturate(&ring, &generators, divisor, budget)?.into_polynomials();
        }
        Ok(Ideal { ring, generators })
    }
}
