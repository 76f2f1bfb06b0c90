//! `--explain`: the ideal, what the engine did with it, and how the answer is read from its basis,
//! all in the problem's own names.

mod basis;
mod conditions;
mod steps;

use crate::algebra::{Field, Order, PrimeField, Ring};
use crate::groebner::split::{Engine, Ideal, Root, RootSet, Unity, pair_polynomial};
use crate::report::prose::{Prose, TIE, some_of};
use crate::text::counted;
use crate::{Budget, Result};

/// How many members of a long list are shown.
const SHOWN: usize = 12;
const EXAMPLES: usize = 3;

/// A front end's names for things.
pub(crate) struct Words<'a> {
    /// What a variable stands for.
    pub(crate) item: &'a str,
    /// What a root stands for.
    pub(crate) value: &'a str,
    /// What a zero stands for.
    pub(crate) solution: &'a str,
    /// Which pairs must differ, as in "for each edge".
    pub(crate) pair: &'a str,
    /// What gives a univariate generator.
    pub(crate) preset: &'a str,
    pub(crate) item_name: &'a dyn Fn(u32) -> String,
    pub(crate) value_name: &'a dyn Fn(Root) -> String,
    pub(crate) group_name: &'a dyn Fn(usize) -> String,
}

/// A problem's ideal, and what has been found out about it.
pub(crate) struct Story<'a> {
    pub(crate) ideal: &'a Ideal,
    /// Whether its basis is given over Q.
    pub(crate) is_rational: bool,
    /// The zero that the answer shows.
    pub(crate) answer: Option<&'a [Root]>,
    /// Whether the search went on after one zero, to see if it is the only one.
    pub(crate) seeks_second: bool,
    pub(crate) words: Words<'a>,
}

/// A [`Story`] with the field that the engine works in.
struct Teller<'a> {
    story: &'a Story<'a>,
    words: &'a Words<'a>,
    unity: Unity,
    ring: Ring<PrimeField>,
    prose: Prose,
}

impl Story<'_> {
    pub(super) fn tell(&self, engine: Engine, budget: &Budget) -> Result<String> {
        let unity = self.ideal.unity();
        let ring = Ring::numbered(unity.field, self.ideal.variables(), Order::Lex);
        let mut teller =
            Teller { story: self, words: &self.words, unity, ring, prose: Prose::default() };
        teller.field();
        teller.generators(budget)?;
        let is_easy = teller.steps(engine, budget)?;
        teller.basis(engine, is_easy, budget)?;
        Ok(teller.prose.finish())
    }
}

impl Teller<'_> {
    fn field(&mut self) {
        let (k, p, value) =
            (self.story.ideal.roots(), self.unity.field.characteristic(), self.words.value);
        let roots = (0..k as Root)
            .map(|root| format!("{} for {value} {}", self.residue(root), self.value(root)));
        let variables =
            self.story.ideal.pairs.variables().map(|x| format!("x{} for {}", x + 1, self.item(x)));
        let (roots, variables) = (some_of(roots, 2 * SHOWN + 1), some_of(variables, SHOWN));
        let power = power("x", k);
        self.prose.heading("The field and the roots");
        self.prose.paragraph(&format!(
            "Each {value} is a root of {power}{TIE}-{TIE}1. The engine computes modulo the prime \
             {p}, where that polynomial has {}, the powers of {}. Written as the residues nearest \
             to zero, they are {roots}.",
            counted(k, "root", "different roots"),
            self.residue(0)
        ));
        if !variables.is_empty() {
            self.prose.paragraph(&format!("Each {} is a variable: {variables}.", self.words.item));
        }
    }

    fn generators(&mut self, budget: &Budget) -> Result<()> {
        let (ideal, Words { item, value, pair, preset, solution, .. }) =
            (self.story.ideal, self.words);
        let k = ideal.roots();
        self.prose.heading("The generators");
        self.prose.paragraph(&format!(
            "One for each {} says that it has a {value} ({} in all):",
            item,
            ideal.variables()
        ));
        let powers = ideal.pairs.variables().map(|x| {
            (self.univariate(x, &RootSet::all(k)), format!("{} has a {value}", self.item(x)))
        });
        self.prose.table(powers.take(EXAMPLES).collect(), ideal.variables());
        if ideal.pairs.pair_count() > 0 {
            self.prose.paragraph(&format!(
                "One for each {pair} says that the two differ ({} in all). It is \
                 ({}{TIE}-{TIE}{})/(x{TIE}-{TIE}y), which is zero at two roots exactly if they \
                 are not the same:",
                ideal.pairs.pair_count(),
                power("x", k),
                power("y", k)
            ));
            let pairs = ideal.pairs.pairs().map(|(x, y)| {
                (self.pair(x, y), format!("{} and {} differ", self.item(x), self.item(y)))
            });
            self.prose.table(pairs.take(EXAMPLES).collect(), ideal.pairs.pair_count());
        }
        if !ideal.allowed.is_empty() {
            self.prose.paragraph(&format!(
                "One for each {preset} has just the roots that are allowed ({} in all):",
                ideal.allowed.len()
            ));
            let presets = ideal
                .allowed
                .iter()
                .map(|(&x, roots)| (self.univariate(x, roots), self.choices(x, roots)));
            self.prose.table(presets.take(EXAMPLES).collect(), ideal.allowed.len());
        }
        self.conditions(budget)?;
        self.prose
            .paragraph(&format!("The common zeros of the generators are exactly the {solution}s."));
        Ok(())
    }

    fn item(&self, variable: u32) -> String {
        (self.words.item_name)(variable)
    }

    fn value(&self, root: Root) -> String {
        (self.words.value_name)(root)
    }

    fn residue(&self, root: Root) -> String {
        self.unity.field.to_rational(&self.unity.values[usize::from(root)]).to_string()
    }

    fn univariate(&self, variable: u32, roots: &RootSet) -> String {
        shortened(&self.ring.show(&self.unity.univariate(&self.ring, variable, roots)))
    }

    fn linear(&self, variable: u32, root: Root) -> String {
        self.univariate(variable, &RootSet::of(self.story.ideal.roots(), [root.into()]))
    }

    fn pair(&self, x: u32, y: u32) -> String {
        shortened(&self.ring.show(&pair_polynomial(&self.ring, self.story.ideal.roots(), x, y)))
    }

    /// `a has colour 1 or 3`.
    fn choices(&self, variable: u32, roots: &RootSet) -> String {
        let (item, value) = (self.item(variable), self.words.value);
        let names: Vec<String> = roots.iter().map(|root| self.value(root)).collect();
        match names.len() {
            0 => format!("{item} has no {value} left"),
            1..=4 => format!(
                "{item} has {value} {}",
                some_of(names.into_iter(), SHOWN).replace(" and ", " or ")
            ),
            count => format!("{item} has one of {count} {value}s"),
        }
    }
}

fn power(variable: &str, exponent: usize) -> String {
    if exponent == 1 { variable.into() } else { format!("{variable}^{exponent}") }
}

/// A polynomial with the middle terms left out if it is long.
fn shortened(polynomial: &str) -> String {
    const LONGEST: usize = 40;
    let words: Vec<&str> = polynomial.split(' ').collect();
    match words[..] {
        [first, sign, second, _, _, _, _, .., last_sign, last] if polynomial.len() > LONGEST => {
            format!("{first} {sign} {second} + ... {last_sign} {last}")
        }
        _ => polynomial.into(),
    }
}
