//! Finds how the rows of a table are divided into fields, and which lines are comments.

use super::{brackets, keyed, words};
use crate::coloring::read::{is_comment, whole_number};

/// How many first lines decide the separator.
const SAMPLE: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// Any run of blanks separates.
    Blanks,
    /// CSV with this separator.
    Marked(u8),
    /// `a: b c`.
    Keyed,
    /// `[[1, 2], [2, 3]]`, or `{a: [b, c]}` if it has keys.
    Brackets { has_keys: bool },
}

/// A text without its comments.
#[derive(Clone, Copy)]
pub(super) struct Content<'a> {
    pub(super) text: &'a str,
    /// `#` or `%`, if some row's second field starts with it. Then it may start a first field too.
    name_mark: Option<char>,
}

impl<'a> Content<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let starts_second_field = |line: &str, mark| {
            let Some((first, rest)) = line.split_once([' ', '\t', ',', ';']) else { return false };
            let second = rest.trim_start_matches([' ', '"']);
            (!is_comment(first) || starts_name(first, mark)) && starts_name(second, mark)
        };
        let marks_names = |&mark: &char| {
            text.contains(mark) && text.lines().any(|line| starts_second_field(line, mark))
        };
        Self { text, name_mark: ['#', '%'].into_iter().find(marks_names) }
    }

    /// Whether a line is blank or a comment.
    pub(super) fn skips(self, line: &str) -> bool {
        let line = line.trim_ascii();
        is_comment(line) && !self.name_mark.is_some_and(|mark| starts_name(line, mark))
    }

    pub(super) fn lines(self) -> impl Iterator<Item = &'a str> {
        self.text.lines().filter(move |line| !self.skips(line))
    }
}

pub(super) fn starts_name(text: &str, mark: char) -> bool {
    text.strip_prefix(mark).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
}

impl Layout {
    pub(super) fn of(content: Content, allows_keys: bool) -> Self {
        let sample = || content.lines().take(SAMPLE).map(str::trim_ascii);
        let has_two_tuples = |line: &str| {
            let rest = &line[words::tuple_length(line)..];
            rest.len() < line.len()
                && words::tuple_length(rest.trim_start_matches([' ', '\t', ',', '-', '>'])) > 0
        };
        // Pairs that are edges do not recur, but those that are names of vertices do.
        let heads_recur = || {
            let heads: Vec<_> = sample().map(|line| &line[..words::tuple_length(line)]).collect();
            let recurs = |head: &&str| sample().any(|line| line.rfind(head) > Some(0));
            !heads.contains(&"") && heads.iter().any(recurs)
        };
        if sample().nth(1).is_some() && (sample().all(has_two_tuples) || heads_recur()) {
            let separates = |mark: &char| content.text.contains(&format!("){mark}("));
            [';', '|'].into_iter().find(separates).map_or(Self::Blanks, |c| Self::Marked(c as u8))
        } else if let Some(has_keys) = brackets::survey(content.text) {
            Self::Brackets { has_keys }
        } else if allows_keys && keyed::is_likely(sample()) {
            Self::Keyed
        } else {
            mark(content).map_or(Self::Blanks, Self::Marked)
        }
    }
}

/// The mark that most lines have between fields. In a tie a comma loses, since it may be decimal.
fn mark(content: Content) -> Option<u8> {
    if let [b's', b'e', b'p', b'=', mark @ ..0x80, b'\n', ..] = content.text.as_bytes() {
        return Some(*mark);
    }
    let content = || content.lines();
    let sample: Vec<String> = content().take(SAMPLE).map(outside_quotes).collect();
    let lines_with = |marks: &[char]| {
        sample.iter().filter(|line| line.trim_end_matches([';', ',', ' ']).contains(marks)).count()
    };
    let is_hyphenated = |line: &String| {
        let is_word = |word: &str| !word.is_empty() && word.chars().all(char::is_alphanumeric);
        line.trim().split_once('-').is_some_and(|(a, b)| is_word(a) && is_word(b))
    };
    if sample.len() < SAMPLE && sample.iter().all(is_hyphenated) {
        return Some(b'-');
    }
    if sample.iter().all(|line| !line.trim().contains([' ', '\t', ',', ';', '|']))
        && lines_with(&[':']) > 0
    {
        return Some(b':');
    }
    let mark = ['|', ',', ';', '\t'].into_iter().max_by_key(|&mark| lines_with(&[mark]))?;
    let is_numbers = |field: &str| {
        field.trim().contains(' ')
            && field.split_whitespace().all(|word| whole_number(word).is_some())
    };
    let separates = 2 * lines_with(&[mark]) >= lines_with(&[mark, ' ', '\t']).max(1)
        && !sample.iter().all(|line| line.split(mark).next().is_some_and(is_numbers));
    // Tabs are blanks like any other, unless a field has a space in it or is empty.
    let needs_tabs = |line: &str| {
        let line = line.split_once(" #").map_or(line, |(fields, _)| fields);
        line.contains('\t')
            && (line.trim().contains(' ') || line.starts_with('\t') || line.contains("\t\t"))
    };
    (separates && (mark != '\t' || content().any(needs_tabs))).then_some(mark as u8)
}

/// A line without its quoted parts, R's `[1,]` and `[,1]`, its NetworkX data and its comment.
fn outside_quotes(line: &str) -> String {
    let bare = line.split('"').step_by(2).collect::<Vec<_>>().join("q");
    let bare = bare.replace(",]", "").replace("[,", "");
    let end = [" {", " #"].iter().filter_map(|start| bare.find(start)).min();
    bare[..end.unwrap_or(bare.len())].into()
}
