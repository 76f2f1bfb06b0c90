//! The sentences under a picture: one for each kind of rule that it shows.

use indexmap::IndexSet;

use super::marks::{is_drawable, outside};
use crate::sudoku::clue::{Clue, House, Rule};
use crate::sudoku::setter::Part;
use crate::sudoku::{Puzzle, Variant, wording};

pub(super) fn captions(puzzle: &Puzzle) -> IndexSet<String> {
    let rules = &puzzle.rules;
    let of_clue = |clue: &Clue| match clue.rule {
        _ if !is_drawable(rules, clue) => wording::demand(puzzle, Part::Drawn(clue)),
        Rule::Sum(_) if outside(rules, clue).is_none() => {
            "An orange cage shows its sum, and may repeat digits.".into()
        }
        Rule::Whisper(step) => format!("Each step on a green line is {step} or more."),
        Rule::Sandwich(_) => {
            format!("A number outside sums the digits between 1 and {}.", rules.size)
        }
        Rule::Lockout => format!(
            "Diamonds differ by {} or more; their line lies outside their range.",
            rules.size / 2
        ),
        ref rule => of_rule(rule).into(),
    };
    let variants = rules.variants.iter().map(|&variant| of_variant(variant).to_owned());
    variants.chain(rules.drawn.iter().map(of_clue)).filter(|text| !text.is_empty()).collect()
}

fn of_variant(variant: Variant) -> &'static str {
    match variant {
        Variant::Diagonal | Variant::RisingDiagonal | Variant::FallingDiagonal => {
            "Each dashed diagonal holds every symbol."
        }
        Variant::Windoku => "Each shaded window holds every symbol.",
        Variant::AntiKnight => "Cells a knight's move apart differ.",
        Variant::AntiKing => "Cells a king's move apart differ.",
        Variant::Disjoint => "Cells at the same place in their boxes differ.",
        Variant::NonConsecutive => "Neighbours with no dot are not consecutive.",
        Variant::AllDots => "All dots are given.",
        Variant::AllBlackDots => "All black dots are given.",
        Variant::AllXv => "Every X and V is given.",
        Variant::Latin => "",
    }
}

/// The caption of a rule whose words do not depend on the puzzle.
fn of_rule(rule: &Rule) -> &'static str {
    match rule {
        Rule::Odd => "A grey circle is odd.",
        Rule::Even => "A grey square is even.",
        Rule::Minimum | Rule::Maximum | Rule::LessThan => "A chevron points at the lesser digit.",
        Rule::WhiteDot(1) => "A white dot joins consecutive digits.",
        Rule::WhiteDot(_) => "A number in a white dot is a difference.",
        Rule::BlackDot(2) => "A black dot joins a digit and its double.",
        Rule::BlackDot(_) => "A number in a black dot is a ratio.",
        Rule::X | Rule::V => "Digits at an X sum to 10, and at a V to 5.",
        Rule::Cage { repeats: false, .. } => "A cage shows its sum, and repeats no digit.",
        Rule::Cage { .. } => "An orange cage shows its sum, and may repeat digits.",
        Rule::Sum(_) | Rule::LittleKiller { .. } => "A number with an arrow sums its diagonal.",
        Rule::ExtraRegion => "A grey region repeats no digit.",
        Rule::Quadruple(_) => "The digits in a circle occur in the cells round it.",
        Rule::Clone => "Blue shapes hold the same digits, place by place.",
        Rule::Indexer(House::Row) => "A red cell names where its column's number is in its row.",
        Rule::Indexer(House::Column) => {
            "A green cell names where its row's number is in its column."
        }
        Rule::Indexer(House::Region) => {
            "A violet cell names where its place's number is in its box."
        }
        Rule::XSum(_) => "A ringed number sums the nearest X digits; X is the nearest.",
        Rule::Skyscraper(_) => "A framed number counts the skyscrapers seen from it.",
        Rule::Thermometer => "Digits rise from the bulb of a thermometer.",
        Rule::Arrow { .. } => "The digits on an arrow sum to its circle.",
        Rule::Palindrome => "A grey line reads the same from both ends.",
        Rule::Renban => "A pink line holds consecutive digits in any order.",
        Rule::Nabner => "No two digits on a yellow line are equal or consecutive.",
        Rule::Between => "The digits on a pale line lie between its circles.",
        Rule::RegionSum => "A blue line has the same sum in each region.",
        Rule::DoubleArrow => "A thin line has the same sum as its two circles.",
        Rule::Zipper => "A lilac line has one sum at each distance from its middle.",
        Rule::Entropic => "Any three in a row on a peach line are low, middling and high.",
        Rule::Modular => "Any three in a row on a teal line differ modulo 3.",
        Rule::Marks(_)
        | Rule::Whisper(_)
        | Rule::Sandwich(_)
        | Rule::Lockout
        | Rule::Equation(_) => "",
    }
}
