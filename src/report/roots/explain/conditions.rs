//! The generators of sums and other conditions, and the sums that linear reduction derives.

use super::{EXAMPLES, Teller, shortened};
use crate::algebra::condition::{Condition, Form};
use crate::arrange::Arrange;
use crate::groebner::split::{Expander, Root};
use crate::report::prose::{TIE, some_of};
use crate::{Budget, Result};

/// A longer sum is named by its variables, and not written out.
const MOST_TERMS: usize = 9;

impl Teller<'_> {
    pub(super) fn conditions(&mut self, budget: &Budget) -> Result<()> {
        let (ideal, value) = (self.story.ideal, self.words.value);
        let is_sum = |number: &usize| {
            ideal.member(*number).is_some_and(|member| !matches!(member.form, Form::Automaton(_)))
        };
        let (sums, tables): (Vec<usize>, Vec<usize>) = (0..ideal.general.len()).partition(is_sum);
        if !sums.is_empty() {
            self.prose.paragraph(&format!(
                "One for each sum ({} in all) adds a polynomial in each variable, whose value at \
                 a root is what that {value} counts for, and subtracts the total. The prime is so \
                 large that no sum wraps round. Where several totals will do, a further variable \
                 stands for the total:",
                sums.len()
            ));
            self.examples(&sums, budget)?;
        }
        if !tables.is_empty() {
            self.prose.paragraph(&format!(
                "One for each other rule ({} in all) is zero just at the {value}s that it allows. \
                 A long rule is a chain of such polynomials, linked by further variables:",
                tables.len()
            ));
            self.examples(&tables, budget)?;
        }
        let derived = (ideal.general.len()..).map_while(|number| ideal.member(number));
        let derived: Vec<_> = derived.map(|sum| self.describe(sum)).collect();
        if !derived.is_empty() {
            self.prose.paragraph(&format!(
                "Where every {value} occurs once, their total is known too. Adding and subtracting \
                 those totals and the sums is linear reduction, and gives shorter members of the \
                 ideal, the innies and outies. The engine keeps {}: {}.",
                derived.len(),
                some_of(derived.into_iter(), EXAMPLES)
            ));
        }
        Ok(())
    }

    /// The first polynomial of the first few of these generators.
    fn examples(&mut self, numbers: &[usize], budget: &Budget) -> Result<()> {
        let (mut rows, mut expander) = (Vec::new(), Expander::new(&self.unity, &self.ring, budget));
        for &number in numbers.iter().take(EXAMPLES) {
            let polynomials = expander.expand(&self.story.ideal.general[number])?;
            let shown = polynomials.first().map_or("0".into(), |first| expander.ring().show(first));
            rows.push((shortened(&shown), self.member(number).replace(TIE, " ")));
        }
        self.prose.table(rows, numbers.len());
        Ok(())
    }

    /// The member of the ideal that a step names by this number.
    pub(super) fn member(&self, number: usize) -> String {
        let ideal = self.story.ideal;
        match ideal.member(number) {
            None => "a further generator".into(),
            Some(condition) if number < ideal.general.len() => self.describe(condition),
            Some(condition) => format!("the derived sum {}", self.describe(condition)),
        }
    }

    fn describe(&self, condition: &Condition) -> String {
        let items = some_of(condition.variables.iter().map(|&x| self.item(x)), 4);
        match &condition.form {
            Form::Sum { worths, totals } if totals.start() == totals.end() => self
                .equation(&condition.variables, worths, *totals.start())
                .unwrap_or_else(|| format!("the sum on {items}")),
            Form::Sum { .. } => format!("the sum on {items}"),
            Form::Tally { value, .. } => {
                format!("the count of {} {}", self.words.value, self.value(*value as Root))
            }
            Form::Automaton(_) => format!("the rule on {items}"),
        }
    }

    /// `a + b - c = 5`, if each worth is a multiple of the root's place from 1, plus a constant.
    fn equation(&self, variables: &[u32], worths: &[Vec<i64>], mut total: i64) -> Option<String> {
        let mut terms = Vec::new();
        for (&variable, worths) in variables.iter().zip(worths) {
            let slope = worths.get(1)? - worths[0];
            if worths.windows(2).any(|pair| pair[1] - pair[0] != slope) {
                return None;
            }
            total = total.checked_sub(worths[0] - slope)?;
            let factor = if slope.abs() == 1 { String::new() } else { format!("{}*", slope.abs()) };
            terms.push((slope < 0, factor + &self.item(variable)));
        }
        let is_flipped = 2 * terms.iter().filter(|term| term.0).count() > terms.len();
        terms.arrange_by_key(|term| term.0 != is_flipped);
        let (first, rest) = terms.split_first().filter(|_| terms.len() <= MOST_TERMS)?;
        let sign = |is_negative: bool| if is_negative == is_flipped { '+' } else { '-' };
        let rest: String =
            rest.iter().map(|(minus, term)| format!(" {}{TIE}{term}", sign(*minus))).collect();
        let total = if is_flipped { total.checked_neg()? } else { total };
        Some(format!("{}{rest}{TIE}={TIE}{total}", first.1))
    }
}
