//! The `sum` step: a new equation, from adding and subtracting known ones.

use std::collections::BTreeMap;

use super::line::{Fault, Line, wrong};
use super::rule::Sum;
use crate::algebra::condition::Condition;
use crate::text::quoted;

/// Reads `W1 ... Wk : +c3 -g2 ...`. `cliques` are the sets of k variables known to differ; in
/// each, every value occurs once, so the worths W add up to a known total.
pub(super) fn combine(
    line: Line,
    conditions: &[Condition],
    cliques: &[Vec<u32>],
    k: usize,
) -> Result<Sum, Fault> {
    let (worths, parts) =
        line.rest.split_once(':').ok_or_else(|| line.error("expected `sum WORTHS : EQUATIONS`"))?;
    let worth = |word: &str| match word.parse::<i64>() {
        Ok(worth) => Ok(i128::from(worth)),
        Err(_) => Err(line.error(format!("{} is not a whole number", quoted(word)))),
    };
    let worths = worths.split_whitespace().map(worth).collect::<Result<Vec<_>, _>>()?;
    if worths.len() != k {
        return wrong(format!("there are {} worths for {k} values", worths.len()));
    }
    let (mut terms, mut total) = (BTreeMap::<u32, Vec<i128>>::new(), 0);
    for word in parts.split_whitespace() {
        let (sign, equation) = match word.split_at_checked(2) {
            Some((head @ ("+c" | "-c"), number)) => {
                let condition = &conditions[line.index(number, conditions.len())? as usize];
                match Sum::of(condition, k).filter(|sum| sum.least == sum.most) {
                    Some(equation) => (head, equation),
                    None => return wrong(format!("condition {number} is not an equation")),
                }
            }
            Some((head @ ("+g" | "-g"), number)) => {
                let members = &cliques[line.index(number, cliques.len())? as usize];
                let terms = members.iter().map(|&member| (member, worths.clone())).collect();
                (head, Sum::new(terms, worths.iter().sum(), worths.iter().sum()))
            }
            _ => {
                return Err(line
                    .error(format!("{} is not like `+c3` or `-g2`", quoted(word)))
                    .into());
            }
        };
        let sign = if sign.starts_with('-') { -1 } else { 1 };
        total += sign * equation.least;
        for (variable, more) in equation.terms {
            let known = terms.entry(variable).or_insert_with(|| vec![0; k]);
            known.iter_mut().zip(more).for_each(|(worth, more)| *worth += sign * more);
        }
    }
    Ok(Sum::new(terms.into_iter().collect(), total, total))
}
