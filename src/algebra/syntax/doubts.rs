//! Names that nothing declares and that more likely mean something else than a variable.

use super::expression::{Comparison, Relation};
use super::lexer::{is_greek, is_prose, is_transcendental};
use super::names::{as_monomial, refuse_unclear_name};
use super::usage::{Usage, Usages};
use crate::{Budget, InputError, Result};

const DECLARE: &str = "if it is a variable, declare it in a line `variables: ...`";
/// Letters that commonly name variables side by side, so that `xy` or `abc` is a product.
const ALPHABETS: [&str; 4] = ["xyz", "abcd", "uvw", "pqr"];

/// Refuses the first doubtful name that `is_declared` does not settle.
pub(super) fn refuse_doubtful_names(
    usages: &Usages,
    is_declared: &dyn Fn(&str) -> bool,
    budget: &Budget,
) -> Result<()> {
    let evidence = Evidence::of(usages);
    for (name, usage) in usages.names.iter().filter(|(name, _)| !is_declared(name)) {
        budget.check()?;
        let place = usage.as_function.unwrap_or(usage.first);
        let placed = |error: InputError| error.at(place.line as usize, place.column as usize);
        if name.contains('.') {
            return Err(place
                .error(format!("{name} has a dot"))
                .with_fix("multiply with `*`")
                .into());
        }
        refuse_unclear_name(name, |part| evidence.is_used(part) || is_unit_in(name, part), DECLARE)
            .map_err(placed)?;
        if let Some(reading) = evidence.other_reading(name, usage) {
            let error = place.error(format!("{name} is ambiguous"));
            return Err(error.with_fix(format!("{reading}; {DECLARE}")).into());
        }
    }
    Ok(())
}

/// Refuses `f1 = x^2 - y, f2 = x*y - 1`, which more likely names two polynomials than it sets two
/// more variables.
pub(super) fn refuse_named_polynomials(
    relations: &[Relation],
    usages: &Usages,
) -> Result<(), InputError> {
    let is_title =
        |name: &str| match name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_') {
            "eq" | "eqn" | "f" | "g" | "h" => true,
            stem => matches!(stem, "p" | "P" | "F" | "e") && stem != name,
        };
    let title = |relation: &Relation| {
        let name = relation
            .left
            .as_name()
            .filter(|name| is_title(name) && usages.names[*name].count == 1)?;
        (relation.comparison == Comparison::Equal && !relation.right.is_constant())
            .then(|| name.to_owned())
    };
    let titles: Option<Vec<String>> = relations.iter().map(title).collect();
    match titles.as_deref() {
        Some([first, rest @ ..]) if !rest.is_empty() || first.starts_with("eq") => {
            let error = relations[0].left.place.error(format!("{first} is ambiguous"));
            Err(error
                .with_fix(format!("if it names the polynomial, remove `{first} =`; {DECLARE}")))
        }
        _ => Ok(()),
    }
}

/// Refuses `2e-3` where `e` is a variable, and `2e3` where `e` or `e3` is.
pub(super) fn refuse_unclear_powers_of_ten(
    usages: &Usages,
    variables: &[String],
) -> Result<(), InputError> {
    let suspects: rustc_hash::FxHashSet<&str> =
        variables.iter().map(String::as_str).filter(|name| name.starts_with(['e', 'E'])).collect();
    for (tail, (mantissa, place)) in &usages.powers_of_ten {
        if suspects.contains(&**tail) || suspects.contains(&tail[..1]) {
            let fix = format!("write {mantissa}*{tail} or {mantissa}*10^{}", &tail[1..]);
            return Err(place.error(format!("{mantissa}{tail} is ambiguous")).with_fix(fix));
        }
    }
    Ok(())
}

struct Evidence<'a> {
    usages: &'a Usages,
    /// The names of two small letters.
    pairs: Vec<[u8; 2]>,
    /// Whether digits after a name are plainly indices: the file has a power, or a name with
    /// a number that is no likely exponent.
    has_indices: bool,
    /// Whether one letter comes with two different numbers.
    has_series: bool,
}

impl<'a> Evidence<'a> {
    fn of(usages: &'a Usages) -> Self {
        let names = || usages.names.keys().map(|name| &**name);
        let numbered = || {
            names().filter_map(|name| Some(name.split_at(name.find(|c: char| c.is_ascii_digit())?)))
        };
        let is_index = |number: &str| {
            number.starts_with(['0', '1'])
                || number.bytes().take_while(u8::is_ascii_digit).count() > 1
        };
        let mut stems = rustc_hash::FxHashSet::default();
        let pairs = names().filter_map(|name| <[u8; 2]>::try_from(name.as_bytes()).ok());
        Self {
            usages,
            pairs: pairs.filter(|pair| pair.iter().all(u8::is_ascii_lowercase)).collect(),
            has_indices: usages.has_power_sign || numbered().any(|(_, number)| is_index(number)),
            has_series: numbered()
                .any(|(stem, number)| number.parse::<u32>().is_ok() && !stems.insert(stem)),
        }
    }

    fn is_used(&self, name: &str) -> bool {
        self.usages.names.contains_key(name)
    }

    /// How to write the other thing that the name may mean.
    fn other_reading(&self, name: &str, usage: &Usage) -> Option<String> {
        if usage.as_function.is_some() {
            return Some(format!(
                "for a function, write only its value; for a product write {name}*(...)"
            ));
        }
        // `λx` is a product more often than `δx` is.
        if let Some(rest) = name.strip_prefix(|c| ('α'..='ω').contains(&c) && c != 'δ')
            && self.is_used(rest)
        {
            return Some(format!(
                "write {}*{rest} for the product",
                &name[..name.len() - rest.len()]
            ));
        }
        if usage.as_power_of_ten == usage.count {
            return Some("write a power of ten with `e`, as in 2.5e-1".into());
        }
        if let Some((function, argument)) = self.as_application(name) {
            return Some(format!("write {function}({argument}) for the function"));
        }
        if let Some(product) = self.as_product(name) {
            return Some(format!("write {product} for the product"));
        }
        let is_word = name.len() > 1
            && name.bytes().all(|byte| byte.is_ascii_alphabetic())
            && !is_greek(name);
        let is_prose = is_word
            && usage.as_word == usage.count
            && (usage.count == 1 && name.len() > 2 || is_prose(name));
        is_prose.then(|| "if it is a word, remove it and separate the relations with `,`".into())
    }

    /// `sqrt2` and `sinx`.
    fn as_application<'n>(&self, name: &'n str) -> Option<(&'n str, &'n str)> {
        let mut splits = (2..=4).filter_map(|at| name.split_at_checked(at));
        splits.find(|&(function, argument)| {
            let is_root = matches!(function, "sqrt" | "cbrt") && argument.parse::<u64>().is_ok();
            is_root || (is_transcendental(function) || function == "sqrt") && self.is_used(argument)
        })
    }

    /// `xy`, `x1x2`, and `x2` where a pasted text may have lost its superscripts.
    fn as_product(&self, name: &str) -> Option<String> {
        let letters: Vec<char> = name.chars().filter(char::is_ascii_alphabetic).collect();
        let is_alphabet = letters.len() > 1
            && letters.iter().all(|letter| {
                ALPHABETS.iter().any(|set| set.contains(*letter) && set.contains(letters[0]))
            });
        let powers = as_monomial(name).filter(|powers| powers.len() <= 4 && !is_greek(name));
        let is_distinct = |powers: &[(&str, u32)]| {
            (1..powers.len()).all(|at| powers[..at].iter().all(|other| other.0 != powers[at].0))
        };
        let Some(powers) = powers.filter(|powers| is_distinct(powers)) else {
            return numbered_product(name).filter(|_| is_alphabet);
        };
        let is_suspect = if letters.len() == name.len() {
            is_alphabet || self.is_in_a_cycle(name)
        } else if self.has_indices {
            return numbered_product(name).filter(|_| is_alphabet);
        } else {
            let Usages { has_times_sign, has_comparison, .. } = *self.usages;
            let is_bare = !has_times_sign && (letters.len() == 1 || is_alphabet);
            powers.iter().all(|(letter, _)| self.is_used(letter))
                || is_bare && !(self.has_series && has_comparison)
        };
        let shown = |&(letter, exponent): &(&str, u32)| {
            if exponent == 1 { letter.into() } else { format!("{letter}^{exponent}") }
        };
        is_suspect.then(|| powers.iter().map(shown).collect::<Vec<_>>().join("*"))
    }

    /// In `rs`, `st` and `tr`, each letter both leads and follows. In `px` and `qx`, none does.
    fn is_in_a_cycle(&self, name: &str) -> bool {
        let &[first, second] = name.as_bytes() else { return false };
        let others = || self.pairs.iter().filter(move |pair| **pair != [first, second]);
        self.pairs.contains(&[first, second])
            && others().any(|pair| pair[0] == second)
            && others().any(|pair| pair.contains(&first))
    }
}

/// `x1*y2` for `x1y2`.
fn numbered_product(name: &str) -> Option<String> {
    let runs: Vec<&[u8]> = name.as_bytes().chunk_by(|_, next| next.is_ascii_digit()).collect();
    let is_numbered =
        runs.len() > 1 && runs.iter().all(|run| run.len() > 1 && run[0].is_ascii_alphabetic());
    is_numbered.then(|| String::from_utf8_lossy(&runs.join(&b'*')).into())
}

/// The `i` of `iz` and `iy` is a factor even if it stands nowhere alone.
fn is_unit_in(name: &str, part: &str) -> bool {
    part == "i" && matches!(name, "ix" | "iy" | "iz" | "iw" | "zi")
}
