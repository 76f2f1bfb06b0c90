//! What each clue asks, in words.

use super::Puzzle;
use super::clue::{Clue, House, Rule};
use super::setter::Part;
use crate::text::printable;

/// `r1c2` for a given, and `cage r1c2` for a drawn clue.
pub(super) fn name(puzzle: &Puzzle, part: Part) -> String {
    match part {
        Part::Given(cell, _) => puzzle.rules.cell_name(cell),
        Part::Drawn(clue) => puzzle.rules.clue_name(clue),
    }
}

pub(super) fn demand(puzzle: &Puzzle, part: Part) -> String {
    match part {
        Part::Given(_, value) => format!("the given {}", printable(&puzzle.symbols.name(value))),
        Part::Drawn(clue) => of_drawn(puzzle, clue),
    }
}

fn of_drawn(puzzle: &Puzzle, Clue { rule, cells }: &Clue) -> String {
    let spaced = |words: Vec<String>| words.join(" ");
    let names =
        |cells: &[usize]| spaced(cells.iter().map(|&c| puzzle.rules.cell_name(c)).collect());
    let (all, size, half) = (names(cells), puzzle.size(), cells.len() / 2);
    let (first, last) = (names(&cells[..1]), names(&cells[cells.len() - 1..]));
    let inner = names(cells.get(1..cells.len() - 1).unwrap_or_default());
    match rule {
        Rule::Marks(set) => {
            let digits = (1..=size).filter(|digit| set >> (digit - 1) & 1 == 1);
            format!("{all} is one of {}", spaced(digits.map(|digit| digit.to_string()).collect()))
        }
        Rule::Odd | Rule::Even => format!("{all} is {}", rule.kind()),
        Rule::Minimum => format!("{all} is less than its unmarked neighbours"),
        Rule::Maximum => format!("{all} is greater than its unmarked neighbours"),
        Rule::WhiteDot(difference) => format!("{all} differ by {difference}"),
        Rule::BlackDot(ratio) => format!("{all} are in the ratio {ratio}"),
        Rule::X => format!("{all} sum to 10"),
        Rule::V => format!("{all} sum to 5"),
        Rule::LessThan => format!("{first} is less than {last}"),
        Rule::Cage { sum: Some(sum), repeats: false } => format!("{all} differ and sum to {sum}"),
        Rule::Cage { sum: None, repeats: false } | Rule::ExtraRegion => format!("{all} differ"),
        Rule::Cage { sum: None, .. } => format!("{all} are free"),
        Rule::Cage { sum: Some(sum), .. } | Rule::Sum(sum) | Rule::LittleKiller { sum, .. } => {
            format!("{all} sum to {sum}")
        }
        Rule::Quadruple(digits) => {
            format!("{all} include {}", spaced(digits.iter().map(i64::to_string).collect()))
        }
        Rule::Clone => format!("{} repeat {}", names(&cells[half..]), names(&cells[..half])),
        Rule::Indexer(House::Row) => {
            format!("{all} name where their column's number is in the row")
        }
        Rule::Indexer(House::Column) => {
            format!("{all} name where their row's number is in the column")
        }
        Rule::Indexer(House::Region) => {
            format!("{all} name where their place's number is in the box")
        }
        Rule::Sandwich(sum) => {
            format!("from {first} to {last}, the digits between 1 and {size} sum to {sum}")
        }
        Rule::XSum(sum) => format!("as many digits as {first} says, toward {last}, sum to {sum}"),
        Rule::Skyscraper(seen) => format!("from {first} to {last}, {seen} exceed all before them"),
        Rule::Thermometer => format!("{all} rise"),
        Rule::Arrow { bulb, .. } => {
            format!("{} sum to {}", names(&cells[*bulb..]), names(&cells[..*bulb]))
        }
        Rule::Palindrome => format!("{all} read the same from both ends"),
        Rule::Renban => format!("{all} are consecutive in some order"),
        Rule::Nabner => format!("no two of {all} are equal or consecutive"),
        Rule::Whisper(step) => format!("each step along {all} is {step} or more"),
        Rule::Between => format!("{inner} lie between {first} and {last}"),
        Rule::Lockout => {
            format!("{first} and {last} differ by {} or more, and {inner} lie outside", size / 2)
        }
        Rule::RegionSum => format!("{all} have the same sum in each region"),
        Rule::DoubleArrow => format!("{inner} have the sum of {first} and {last}"),
        Rule::Zipper => format!("{all} have one sum at each distance from the middle"),
        Rule::Entropic => format!("any three in a row of {all} are low, middling and high"),
        Rule::Modular => format!("any three in a row of {all} differ modulo 3"),
        Rule::Equation(equation) => printable(&equation.text).into(),
    }
}
