//! Negative constraints: what two neighbours may not be where no mark joins them.

use rustc_hash::FxHashSet;

use super::generators::Encoder;
use crate::Result;
use crate::sudoku::clue::Rule;
use crate::sudoku::{Rules, Variant};

impl Encoder<'_> {
    pub(super) fn negative_constraints(&mut self, rules: &Rules) -> Result<()> {
        let bars_consecutive = rules.has(Variant::NonConsecutive) || rules.has(Variant::AllDots);
        let bars_ratios = rules.has(Variant::AllBlackDots) || rules.has(Variant::AllDots);
        let (mut dotted, mut lettered) = (FxHashSet::default(), FxHashSet::default());
        let mut ratios = FxHashSet::from_iter([2]);
        for clue in &rules.drawn {
            let &[a, b] = &clue.cells[..] else { continue };
            match clue.rule {
                Rule::WhiteDot(_) => dotted.insert((a.min(b), a.max(b))),
                Rule::BlackDot(ratio) => ratios.insert(ratio) | dotted.insert((a.min(b), a.max(b))),
                Rule::X | Rule::V => lettered.insert((a.min(b), a.max(b))),
                _ => continue,
            };
        }
        let needs_dot = |low: i64, high: i64| {
            (bars_consecutive && high - low == 1)
                || (bars_ratios && high % low == 0 && ratios.contains(&(high / low)))
        };
        for a in 0..self.size * self.size {
            for b in rules.neighbours(a).filter(|&b| a < b) {
                let lacks_dot = (bars_consecutive || bars_ratios) && !dotted.contains(&(a, b));
                let lacks_letter = rules.has(Variant::AllXv) && !lettered.contains(&(a, b));
                let is_barred = |x: i64, y: i64| {
                    (lacks_dot && needs_dot(x.min(y), x.max(y)))
                        || (lacks_letter && [5, 10].contains(&(x + y)))
                };
                if lacks_dot || lacks_letter {
                    self.pair(a, b, &|x, y| !is_barred(x, y))?;
                }
            }
        }
        Ok(())
    }
}
