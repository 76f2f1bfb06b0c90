//! `--emit`: an ideal as a file that another algebra system runs unchanged.

use std::io::Write;

use rustc_hash::FxHashSet;

use super::{Failure, Outcome, Page, Status};
use crate::algebra::{Field, Order, Polynomial, Ring};
use crate::named::{Choice, Named, parse_by_name};
use crate::text::printable;

/// An algebra system that an ideal can be written for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// Singular.
    Singular,
    /// msolve.
    Msolve,
    /// SymPy.
    Sympy,
}

impl Named for Target {
    const NOUN: &str = "algebra system";
    const CHOICES: &[Choice<Self>] = &[
        (Self::Singular, &["singular"], "Run it with `Singular -q FILE`"),
        (Self::Msolve, &["msolve"], "Run it with `msolve -g 2 -f FILE`"),
        (Self::Sympy, &["sympy"], "Run it with `python3 FILE`"),
    ];
}

parse_by_name!(Target);

/// Prints a file that makes `target` print the reduced basis of the generators.
pub(crate) fn write<F: Field>(
    target: Target,
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    page: &mut Page,
) -> Outcome {
    let safe = Ring::new(ring.field(), safe_names(ring.variables()), ring.order());
    let renamed = safe.variables().iter().zip(ring.variables()).filter(|(new, old)| new != old);
    let notes = renamed.map(|(new, old)| format!("{new} stands for {}", printable(old)));
    let mut polynomials: Vec<_> =
        generators.iter().filter(|f| !f.is_zero()).map(|f| safe.show(f)).collect();
    let is_zero = polynomials.is_empty();
    if is_zero {
        polynomials.push("0".into());
    }
    let script = Script {
        variables: safe.variables().join(", "),
        characteristic: ring.field().characteristic(),
        order: ring.order(),
        notes: notes.collect(),
        degree: generators.iter().map(Polynomial::degree).max().unwrap_or(0),
        is_zero,
        polynomials,
    };
    let mut file = Vec::new();
    match target {
        Target::Singular => script.singular(&mut file)?,
        Target::Msolve => script.msolve(&mut file, page)?,
        Target::Sympy => script.sympy(&mut file)?,
    }
    page.show_file(&String::from_utf8_lossy(&file))?;
    Ok(Status::Yes)
}

/// Names that mean nothing else in any of the systems: those with no two letters in a row are
/// kept, and the others replaced. None of the systems takes a ring without variables.
fn safe_names(names: &[String]) -> Vec<String> {
    let is_safe = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !name.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic))
    };
    let taken: FxHashSet<&String> = names.iter().collect();
    let mut fresh =
        (1_usize..).map(|number| format!("v{number}")).filter(|name| !taken.contains(name));
    if names.is_empty() {
        return fresh.take(1).collect();
    }
    names
        .iter()
        .filter_map(|name| if is_safe(name) { Some(name.clone()) } else { fresh.next() })
        .collect()
}

/// Python limits the digits of a number and the depth of an expression. A long sum is deep, so it is
/// parsed term by term; SymPy itself recurses once for each variable.
const SYMPY_PREAMBLE: &str = r#"import re
import sys

from sympy import Add, groebner, parse_expr, symbols

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)
sys.setrecursionlimit(100_000)
terms = re.compile(r" (?=[-+] )").split

"#;

struct Script {
    variables: String,
    characteristic: u32,
    order: Order,
    notes: Vec<String>,
    /// The greatest total degree.
    degree: u64,
    is_zero: bool,
    polynomials: Vec<String>,
}

impl Script {
    fn order_among(&self, [lex, deglex, degrevlex]: [&'static str; 3]) -> Result<&str, Failure> {
        match self.order {
            Order::Lex => Ok(lex),
            Order::DegLex => Ok(deglex),
            Order::DegRevLex => Ok(degrevlex),
            other => Err(Failure::usage(format!("the order {other} cannot be emitted"))),
        }
    }

    /// Refuses what `system` would misread or not load.
    fn require(system: &str, what: &str, size: u64, limit: u64) -> Result<(), Failure> {
        if size <= limit {
            return Ok(());
        }
        Err(Failure::usage(format!(
            "{what} is {size}, past {system}'s limit of {limit}; emit it for another system"
        )))
    }

    fn singular(&self, out: &mut Vec<u8>) -> Result<(), Failure> {
        /// Unless a ring asks for more, its exponents may be as short as 15 bits.
        const ROOMY_DEGREE: u64 = 1 << 10;
        const MOST_DEGREE: u64 = i32::MAX as u64;
        let Self { variables, characteristic, degree, .. } = self;
        Self::require("Singular", "the degree", *degree, MOST_DEGREE)?;
        let count = variables.split(',').count() as u64;
        Self::require("Singular", "the number of variables", count, i16::MAX as u64)?;
        let order = match self.order_among(["lp", "Dp", "dp"])? {
            order if *degree > ROOMY_DEGREE => format!("({order}, L({MOST_DEGREE}))"),
            order => order.into(),
        };
        writeln!(out, "// Prints the reduced basis. Run with: Singular -q FILE")?;
        self.notes.iter().try_for_each(|note| writeln!(out, "// {note}"))?;
        writeln!(out, "ring base = {characteristic}, ({variables}), {order};")?;
        writeln!(out, "ideal generators =\n  {};", self.polynomials.join(",\n  "))?;
        out.write_all(
            b"short = 0;\noption(redSB);\noption(redTail);\n\
              ideal basis = simplify(std(generators), 1 + 2);\n\
              for (int index = 1; index <= size(basis); index++) { print(basis[index]); }\n\
              quit;\n",
        )?;
        Ok(())
    }

    /// Its format has no comments, so the notes go to standard error.
    fn msolve(&self, out: &mut Vec<u8>, page: &mut Page) -> Result<(), Failure> {
        // It keeps exponents and total degrees in 16 bits, and drops the higher ones unseen.
        Self::require("msolve", "the degree", self.degree, u16::MAX.into())?;
        if self.is_zero {
            let fix = "its basis is empty, and Singular and SymPy take it";
            return Err(Failure::usage(format!("msolve cannot run on the zero ideal; {fix}")));
        }
        if self.degree > u64::from(u16::MAX / 2) {
            page.warn("msolve's basis will be wrong if a degree passes 65535 on the way");
        }
        self.notes.iter().for_each(|note| page.warn(note));
        if self.order != Order::DegRevLex {
            page.warn(format!(
                "msolve will print the basis in degrevlex, as it has no {}",
                self.order
            ));
        }
        let body = self.polynomials.join(",\n");
        let file = format!("{}\n{}\n{body}", self.variables, self.characteristic);
        Ok(writeln!(out, "{}", file.replace(' ', ""))?)
    }

    fn sympy(&self, out: &mut Vec<u8>) -> Result<(), Failure> {
        let order = self.order_among(["lex", "grlex", "grevlex"])?;
        let field = match self.characteristic {
            0 => "domain=\"QQ\"".into(),
            prime => format!("modulus={prime}"),
        };
        writeln!(out, "# Prints the reduced basis. Run with: python3 FILE")?;
        self.notes.iter().try_for_each(|note| writeln!(out, "# {note}"))?;
        out.write_all(SYMPY_PREAMBLE.as_bytes())?;
        writeln!(out, "variables = symbols(\"{}\", seq=True)\ntexts = [", self.variables)?;
        for f in &self.polynomials {
            writeln!(out, "    \"{}\",", f.replace('^', "**"))?;
        }
        writeln!(
            out,
            "]\nnames = {{variable.name: variable for variable in variables}}\n\
             generators = [Add(*(parse_expr(term, names) for term in terms(text))) for text in texts]\n\
             basis = groebner(generators, *variables, order=\"{order}\", {field})\n\
             for member in reversed(basis.exprs):\n    print(member)"
        )?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_could_be_commands_are_replaced() {
        let names = ["x1", "quit", "v1", "r1c2", "λ", "a;b"].map(String::from);
        assert_eq!(safe_names(&names), ["x1", "v2", "v1", "r1c2", "v3", "v4"]);
    }
}
