//! What titles, notes and comments say about the rules.
//!
//! All text beside a grid passes through [`Remark::of`], so no rule is dropped as a note. Text that
//! only names variants puts them in force. A sentence that mentions a rule may as well deny it, so
//! it is refused until the options agree with it; in a comment it earns a warning.

use super::options::Options;
use crate::InputError;
use crate::sudoku::{Boxes, Variant};
use crate::text::quoted;

/// What a phrase asks of a puzzle.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Need {
    Variant(Variant),
    /// A shape such as `3x2`.
    Boxes(Boxes),
    Regions,
    /// Clues or rules that a grid of symbols cannot hold.
    Drawing,
    /// The classic rules.
    Nothing,
}

/// The first words of a phrase in lower case, and what it asks.
fn need_of(words: &[&str]) -> Option<(Need, usize)> {
    use Variant::{AntiKing, AntiKnight, Diagonal, Latin, Windoku};
    let variant = |variant, length| Some((Need::Variant(variant), length));
    match words {
        ["sudoku", "x", "wing" | "wings" | "chain" | "cycle", ..] => None,
        ["sudoku", "x", ..] | ["x", "sudoku", ..] => variant(Diagonal, 2),
        ["diagonal", "symmetry", ..] | ["symmetry", "diagonal", ..] => Some((Need::Nothing, 2)),
        ["anti", "diagonal", ..] => Some((Need::Drawing, 2)),
        ["sudokux" | "xsudoku" | "diagonal" | "diagonals" | "diagonale", ..] => {
            variant(Diagonal, 1)
        }
        ["windoku" | "hyper" | "hypersudoku" | "nrc", ..] => variant(Windoku, 1),
        ["window", "sudoku", ..] => variant(Windoku, 2),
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
        | ["center" | "centre", "dot", ..] => Some((Need::Drawing, 2)),
        [word, ..] if is_drawn(word) || is_cell_name(word) => Some((Need::Drawing, 1)),
        [word, ..] => Some((Need::Boxes(word.parse().ok().filter(is_tall)?), 1)),
        [] => None,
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
fn is_neutral(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_digit())
        || word.len() == 1
        || matches!(
            word,
            "sudoku" | "sudokus" | "puzzle" | "puzzles" | "grid" | "grids" | "square" | "variant"
                | "variants" | "type" | "kind" | "mode" | "rule" | "rules" | "title" | "name" | "and"
                | "the" | "move" | "daily" | "collection" | "level" | "clues" | "very" | "easy"
                | "medium" | "hard" | "expert" | "difficulty" | "true" | "yes" | "box" | "boxes"
        )
}

/// How surely a text states what it mentions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Force {
    /// It holds nothing but names and neutral words.
    Names,
    Sentence,
    /// A sentence in a comment.
    Comment,
}

/// Text that may bear on the rules.
#[derive(Debug, Clone)]
pub(super) struct Remark {
    pub(super) line: usize,
    /// The start of the text, in quotes.
    text: String,
    needs: Vec<Need>,
    force: Force,
}

/// What the remarks on a puzzle add up to.
#[derive(Default)]
pub(super) struct Reading {
    pub(super) variants: Vec<Variant>,
    pub(super) warnings: Vec<String>,
}

impl Reading {
    fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}

impl Remark {
    /// `None` if the text is harmless.
    pub(super) fn of(line: usize, text: &str, is_comment: bool) -> Option<Self> {
        if !text.contains(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        let lower = text.to_lowercase();
        let words = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let words: Vec<&str> = words.collect();
        let (mut needs, mut only_names, mut at) = (Vec::new(), true, 0);
        while at < words.len() {
            let found = need_of(&words[at..]);
            needs.extend(found.map(|(need, _)| need).filter(|need| !needs.contains(need)));
            only_names &= found.is_some() || is_neutral(words[at]);
            at += found.map_or(1, |(_, length)| length);
        }
        if matches!(words[..], ["variant" | "variants" | "type", "x"]) {
            needs.push(Need::Variant(Variant::Diagonal));
        }
        let is_order = |word: &&str| matches!(*word, "must" | "cannot" | "sum" | "sums");
        let is_vague = needs.iter().all(|&need| need == Need::Nothing)
            && !is_comment
            && words.iter().any(is_order);
        let force = match only_names {
            true => Force::Names,
            false if is_comment || is_vague => Force::Comment,
            false => Force::Sentence,
        };
        needs.extend(is_vague.then_some(Need::Drawing));
        (!needs.is_empty()).then(|| Self { line, text: quoted(text.trim()), needs, force })
    }

    /// Text that is surely no note, and was not understood.
    pub(super) fn unread(line: usize, text: &str) -> Self {
        Self { line, text: quoted(text), needs: vec![Need::Drawing], force: Force::Sentence }
    }

    /// Whether it goes on to hold for the puzzles after the first that follows it.
    pub(super) fn is_lasting(&self) -> bool {
        self.force != Force::Comment
    }

    pub(super) fn is_drawing(&self) -> bool {
        self.needs.contains(&Need::Drawing)
    }

    pub(super) fn states_rules(&self) -> bool {
        self.is_lasting() && self.needs.iter().any(|&need| need != Need::Nothing)
    }

    /// The same remark, where it is unclear whether it speaks of this puzzle.
    pub(super) fn doubted(self) -> Self {
        Self { force: Force::Sentence, ..self }
    }

    /// Adds to `reading` what this says about a grid of `size`, beyond what is in force anyway.
    pub(super) fn apply(
        &self,
        (size, has_regions): (usize, bool),
        options: &Options,
        reading: &mut Reading,
    ) -> Result<(), InputError> {
        let is_met = |need: &Need| match need {
            Need::Variant(variant) => options.variants.contains(variant),
            Need::Boxes(boxes) => options.boxes.is_some() || boxes.rows * boxes.columns != size,
            Need::Regions => has_regions,
            Need::Drawing => false,
            Need::Nothing => true,
        };
        let unmet: Vec<Need> = self.needs.iter().copied().filter(|need| !is_met(need)).collect();
        let variant = |need: &Need| if let Need::Variant(v) = need { Some(*v) } else { None };
        let variants: Vec<Variant> = unmet.iter().filter_map(variant).collect();
        let names: Vec<String> = variants.iter().map(Variant::to_string).collect();
        let (Self { line, text, .. }, flag) = (self, format!("--variant {}", names.join(",")));
        let fix = match unmet.iter().find(|need| variant(need).is_none()) {
            None if unmet.is_empty() => return Ok(()),
            None if self.force == Force::Names => {
                reading.variants.extend(variants);
                reading.warn(format!("{text} is read as {flag}"));
                return Ok(());
            }
            None => format!("pass {flag} if that rule holds"),
            Some(Need::Boxes(_)) => "give the rows and columns of a box with --box".into(),
            Some(Need::Regions) => "put a grid of the regions' labels after the puzzle".into(),
            Some(_) => "write the puzzle and its rules as TOML, or give its f-puzzles link".into(),
        };
        if self.force == Force::Comment || options.ignore_unknown {
            reading.warn(format!("line {line}: {text} was not read as a rule; {fix}"));
            return Ok(());
        }
        Err(InputError::new(format!("{text} may state a rule"))
            .at_line(*line)
            .with_fix(format!("{fix}, or pass --ignore-unknown to solve without it")))
    }
}
