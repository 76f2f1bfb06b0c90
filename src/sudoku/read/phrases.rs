//! The words by which titles, notes and keys name rules.

use crate::sudoku::{Boxes, Variant};

/// What a phrase asks of a puzzle.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    Variant(Variant),
    /// A shape such as `3x2`, or one that is given in some other way.
    Boxes(Option<Boxes>),
    Regions,
    /// Clues or rules that a grid of symbols cannot hold.
    Drawing,
    /// The classic rules.
    Nothing,
}

/// The first words of a phrase in lower case, and what it asks.
pub(super) fn need_of(words: &[&str]) -> Option<(Need, usize)> {
    use Variant::{AntiKing, AntiKnight, Diagonal, Latin, Windoku};
    let variant = |variant, length| Some((Need::Variant(variant), length));
    match words {
        ["sudoku", "x", "wing" | "wings" | "chain" | "cycle", ..] => None,
        ["sudoku", "x", ..] | ["x", "sudoku", ..] => variant(Diagonal, 2),
        ["diagonal", "symmetry", ..] | ["symmetry", "diagonal", ..] => Some((Need::Nothing, 2)),
        ["difficulty" | "level" | "rating", "killer", ..] => Some((Need::Nothing, 2)),
        ["box" | "block", "width" | "height" | "rows" | "cols" | "columns", ..] => {
            Some((Need::Boxes(None), 2))
        }
        ["variant" | "variants" | "type", "x"] => variant(Diagonal, 2),
        ["anti", "diagonal", ..] => Some((Need::Drawing, 2)),
        ["sudokux" | "xsudoku" | "diagonal" | "diagonals" | "diagonale" | "diagonalen", ..] => {
            variant(Diagonal, 1)
        }
        ["windoku" | "hyper" | "hypersudoku" | "nrc", ..] => variant(Windoku, 1),
        ["window", "sudoku", ..] | ["four", "box", ..] => variant(Windoku, 2),
        ["offset" | "dg", "sudoku", ..] | ["sudoku", "p" | "dg"] => variant(Variant::Disjoint, 2),
        ["antiknight" | "knight" | "knights", ..] => variant(AntiKnight, 1),
        ["anti", "knight", ..] => variant(AntiKnight, 2),
        ["antiking" | "touchless", ..] => variant(AntiKing, 1),
        ["anti", "king", ..] | ["kings", "move", ..] | ["no", "touch", ..] => variant(AntiKing, 2),
        ["king", "s", "move", ..] => variant(AntiKing, 3),
        ["disjoint", "groups" | "sets", ..] => variant(Variant::Disjoint, 2),
        ["disjoint", ..] => variant(Variant::Disjoint, 1),
        ["non", "consecutive", ..] => variant(Variant::NonConsecutive, 2),
        ["nonconsecutive", ..] => variant(Variant::NonConsecutive, 1),
        ["latin" | "boxless" | "quasigroup", ..] => variant(Latin, 1),
        ["no", "boxes", ..] => variant(Latin, 2),
        ["jigsaw" | "irregular" | "squiggly" | "nonomino" | "geometry", ..] | ["regions"] => {
            Some((Need::Regions, 1))
        }
        ["classic" | "standard" | "normal" | "plain" | "vanilla", ..] => Some((Need::Nothing, 1)),
        ["extra", "region" | "regions", ..]
        | ["odd", "even", ..]
        | ["even", "odd", ..]
        | ["greater" | "less", "than", ..]
        | ["magic", "square" | "squares", ..]
        | ["anti", _, ..]
        | ["center" | "centre", "dot", ..] => Some((Need::Drawing, 2)),
        [word, "sudoku", ..] if is_kind_of_sudoku(word) => Some((Need::Drawing, 2)),
        [word, ..] if word.len() > 6 && word.ends_with("sudoku") => {
            let stem = word.trim_end_matches("sudoku");
            need_of(&[stem, "sudoku"]).map(|(need, _)| (need, 1))
        }
        [word, ..] if is_drawn(word) || is_cell_name(word) => Some((Need::Drawing, 1)),
        [word, ..] if word.contains(['x', '×']) => {
            Some((Need::Boxes(Some(word.parse().ok().filter(is_tall)?)), 1))
        }
        _ => None,
    }
}

#[rustfmt::skip]
fn is_drawn(word: &str) -> bool {
    matches!(
        word.strip_suffix('s').unwrap_or(word),
        "killer" | "cage" | "thermo" | "thermometer" | "arrow" | "sandwich" | "kropki" | "xv"
            | "renban" | "whisper" | "palindrome" | "consecutive"
            | "futoshiki" | "inequalitie" | "skyscraper" | "argyle" | "asterisk" | "girandola"
            | "samurai" | "miracle" | "toroidal" | "shaded" | "adjacent" | "constraint" | "deleted"
            | "dot" | "fortres" | "taxicab" | "nabner" | "lockout" | "entropic" | "battenburg"
            | "rossini" | "kenken" | "calcudoku" | "kakuro" | "str8t" | "sumdoku"
    )
}

/// A word that names a rule only before `Sudoku`.
#[rustfmt::skip]
fn is_kind_of_sudoku(word: &str) -> bool {
    matches!(
        word,
        "chess" | "queen" | "king" | "color" | "colour" | "cross" | "clone" | "quadruple" | "quad"
            | "frame" | "outside" | "even" | "odd" | "parity" | "product" | "difference" | "ratio"
            | "comparison" | "inequality" | "modular" | "zipper" | "chaos" | "chain" | "star"
    )
}

fn is_cell_name(word: &str) -> bool {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let place = word.strip_prefix('r').and_then(|rest| rest.split_once('c'));
    place.is_some_and(|(row, column)| is_number(row) && is_number(column))
}

fn is_tall(boxes: &Boxes) -> bool {
    boxes.rows > boxes.columns
}

/// A word that stands beside the name of a variant without changing what it says.
#[rustfmt::skip]
pub(super) fn is_neutral(word: &str) -> bool {
    (word != "0" && (word.len() == 1 || word.contains(|c: char| c.is_ascii_digit())))
        || matches!(
            word,
            "sudoku" | "sudokus" | "puzzle" | "puzzles" | "grid" | "grids" | "square" | "variant"
                | "variants" | "type" | "kind" | "mode" | "rule" | "rules" | "title" | "name" | "and"
                | "the" | "move" | "daily" | "collection" | "level" | "clues" | "very" | "easy"
                | "medium" | "hard" | "expert" | "difficulty" | "true" | "yes" | "box" | "boxes"
                | "is" | "has" | "rating"
        )
}

/// The text in lower case, with a space wherever `camelCase` starts a word.
pub(super) fn lower_words(text: &str) -> String {
    let (mut lower, mut before) = (String::with_capacity(text.len()), ' ');
    for (at, c) in text.char_indices() {
        let starts_word = || {
            let is_capitalised = || text[at + 1..].starts_with(char::is_lowercase);
            before.is_lowercase() || (before == 'X' && is_capitalised())
        };
        lower.extend((c.is_ascii_uppercase() && starts_word()).then_some(' '));
        lower.push(c.to_ascii_lowercase());
        before = c;
    }
    lower
}
