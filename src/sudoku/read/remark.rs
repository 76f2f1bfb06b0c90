//! What titles, notes and comments say about the rules.
//!
//! All text beside a grid passes through [`Remark::of`], so no rule is dropped as a note. Text that
//! only names variants puts them in force. A sentence that mentions a rule may as well deny it, so
//! it is refused until the options agree with it; in a comment it earns a warning.

use super::options::Options;
use super::phrases::{Need, is_neutral, lower_words, need_of};
use crate::InputError;
use crate::sudoku::Variant;
use crate::text::quoted;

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
        const MOST_WARNINGS: usize = 20;
        if self.warnings.len() < MOST_WARNINGS && !self.warnings.contains(&warning) {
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
        let lower = lower_words(text);
        let words = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let words: Vec<&str> = words.collect();
        let (mut needs, mut only_names, mut at) = (Vec::new(), true, 0);
        while at < words.len() {
            let found = need_of(&words[at..]);
            needs.extend(found.map(|(need, _)| need).filter(|need| !needs.contains(need)));
            only_names &= found.is_some() || is_neutral(words[at]);
            at += found.map_or(1, |(_, length)| length);
        }
        match words[..] {
            _ if !needs.is_empty() => {}
            ["variant" | "variants", _, ..] if !only_names => needs.push(Need::Drawing),
            // A lone X may as well be a tick or a numeral.
            [.., "x"] if only_names && text.contains('X') => {
                (needs, only_names) = (vec![Need::Variant(Variant::Diagonal)], false);
            }
            _ => {}
        }
        let is_order =
            |word: &&str| matches!(*word, "must" | "cannot" | "sum" | "sums" | "repeat" | "differ");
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

    /// What a value says under its key or in its column, whose `name` is in lower case.
    pub(super) fn of_field(line: usize, name: &str, value: &str) -> Option<Self> {
        match name {
            "variant" | "variants" | "type" | "difficulty" | "level" | "rating" => {
                Self::of(line, &format!("{name}: {value}"), false)
            }
            _ => Self::of(line, value, false),
        }
    }

    /// A structure that was passed over, and may have been a rule.
    pub(super) fn passed_over(line: usize, key: &str) -> Self {
        Self { force: Force::Comment, ..Self::unread(line, key) }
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
        self.is_lasting() && !self.is_idle()
    }

    /// Whether it asks for the classic rules and nothing more.
    pub(super) fn is_idle(&self) -> bool {
        self.needs == [Need::Nothing]
    }

    pub(super) fn asks_the_same(&self, other: &Self) -> bool {
        (&self.needs, self.force) == (&other.needs, other.force)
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
            Need::Boxes(_) if options.boxes.is_some() => true,
            Need::Boxes(Some(boxes)) => boxes.rows * boxes.columns != size,
            Need::Boxes(None) => size.isqrt().pow(2) == size,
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
