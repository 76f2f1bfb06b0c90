//! Numbered sections of wrapped text.

use unicode_width::UnicodeWidthStr;

const WIDTH: usize = 88;
const INDENT: usize = 3;
/// Stands for a space at which a line may not break.
pub(crate) const TIE: &str = "\u{a0}";

#[derive(Default)]
pub(crate) struct Prose {
    text: String,
    sections: usize,
}

impl Prose {
    pub(crate) fn heading(&mut self, title: &str) {
        self.sections += 1;
        self.text += &format!("{}. {title}\n\n", self.sections);
    }

    pub(crate) fn paragraph(&mut self, text: &str) {
        self.text += &wrapped(&" ".repeat(INDENT), INDENT, text.split(' '), " ");
        self.text.push('\n');
    }

    /// Formulas with a remark beside each, and a note if they are fewer than `total`.
    pub(crate) fn table(&mut self, rows: Vec<(String, String)>, total: usize) {
        let widest = rows.iter().map(|(formula, _)| formula.width()).max().unwrap_or(0);
        let margin = " ".repeat(INDENT + 2);
        for (formula, remark) in &rows {
            let start = format!("{margin}{formula:widest$}   ");
            self.text += &wrapped(&start, start.width(), remark.split(' '), " ");
        }
        if total > rows.len() {
            self.text += &format!("{margin}... and {} more\n", total - rows.len());
        }
        self.text.push('\n');
    }

    /// Lines that are indented by their depths.
    pub(crate) fn outline(&mut self, lines: &[(usize, &str)]) {
        for (depth, line) in lines {
            let indent = INDENT + 2 + 2 * depth;
            self.text += &wrapped(&" ".repeat(indent), indent + 4, line.split(' '), " ");
        }
        self.text.push('\n');
    }

    pub(crate) fn finish(self) -> String {
        self.text.trim_end().replace(TIE, " ") + "\n"
    }
}

/// `start` and then `words` with `between` them, in lines that are indented after the first.
pub(crate) fn wrapped(
    start: &str,
    indent: usize,
    words: impl Iterator<Item: AsRef<str>>,
    between: &str,
) -> String {
    let (mut text, mut column) = (start.to_owned(), indent.min(start.width()));
    for (at, word) in words.enumerate() {
        let width = word.as_ref().width();
        if at > 0 && column + between.len() + width > WIDTH {
            text += between.trim_end();
            text.push('\n');
            text.extend(std::iter::repeat_n(' ', indent));
            column = indent;
        } else if at > 0 {
            text += between;
            column += between.len();
        }
        text += word.as_ref();
        column += width;
    }
    text + "\n"
}

/// `a, b and c`, or `a, b and 7 more` where there are more than `most`.
pub(crate) fn some_of(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let total = items.len();
    let mut items: Vec<String> = items.take(if total > most { most - 1 } else { most }).collect();
    if total > most {
        items.push(format!("{} more", total - items.len()));
    }
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
