//! A table as rows of fields, whatever its layout.

use std::borrow::Cow;

use super::layout::{Content, Layout};
use super::{brackets, keyed, words};
use crate::coloring::read::on_line;
use crate::{Budget, InputError, Result};

/// Judgements that need not see every row are made on this many rows and columns.
const SAMPLE: (usize, usize) = (1000, 64);

/// Takes the line and the fields of a row, and says whether to go on.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(usize, &[&str]) -> Result<bool>;

#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    pub(super) content: Content<'a>,
    pub(super) layout: Layout,
    pub(super) budget: &'a Budget,
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) fields: Vec<String>,
}

impl Row {
    /// Empty if the row is shorter.
    pub(super) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }
}

impl<'a> Table<'a> {
    pub(super) fn new(text: &'a str, allows_keys: bool, budget: &'a Budget) -> Self {
        let content = Content::new(brackets::in_code(text).unwrap_or(text));
        Self { content, layout: Layout::of(content, allows_keys), budget }
    }

    /// Whether the first field of each row is set apart from the others, as in `a: b c`.
    pub(super) fn has_keys(self) -> bool {
        matches!(self.layout, Layout::Keyed | Layout::Brackets { has_keys: true })
    }

    /// The first rows.
    pub(super) fn sample(self) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        self.visit(&mut |line, fields| {
            let fields = fields.iter().take(SAMPLE.1).map(|&field| field.into()).collect();
            rows.push(Row { line, fields });
            Ok(rows.len() < SAMPLE.0)
        })?;
        Ok(rows)
    }

    /// Visits the rows that hold anything.
    pub(super) fn visit(self, visit: Visitor) -> Result<()> {
        self.visit_all(&mut |line, fields| {
            let is_blank = fields.iter().all(|field| field.is_empty() || is_rule(field));
            if is_blank { Ok(true) } else { visit(line, fields) }
        })
    }

    /// Also visits rows of empty fields.
    pub(super) fn visit_all(self, visit: Visitor) -> Result<()> {
        let mut rows = 0_usize;
        let row = &mut |line, fields: &[&str]| {
            rows += 1;
            if rows.is_multiple_of(1 << 14) {
                self.budget.check()?;
            }
            visit(line, fields).map_err(on_line(line))
        };
        match self.layout {
            Layout::Marked(separator) => self.visit_separated(separator, row),
            Layout::Keyed => keyed::visit(self.content, row),
            Layout::Brackets { .. } => brackets::visit(self.content.text, row).map(drop),
            Layout::Blanks => {
                let mut fields = Vec::new();
                for (number, line) in (1..).zip(self.content.text.lines()) {
                    if self.content.skips(line) {
                        continue;
                    }
                    words::split(line, &mut fields).map_err(|fault| fault.at_line(number))?;
                    if !row(number, &fields)? {
                        break;
                    }
                }
                Ok(())
            }
        }
    }

    /// The fields of some other text, such as a comment, if it were a row.
    pub(super) fn split(self, line: &str) -> Vec<&str> {
        match self.layout {
            Layout::Marked(separator) => line.split(char::from(separator)).map(unquoted).collect(),
            _ => line.split_ascii_whitespace().map(unquoted).collect(),
        }
    }

    fn visit_separated(self, separator: u8, row: Visitor) -> Result<()> {
        let text = self.without_comments(separator);
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let mut record = csv::StringRecord::new();
        while reader.read_record(&mut record).map_err(|error| InputError::new(error.to_string()))? {
            let (start, line) = record.position().map_or((0, 1), |at| (at.byte(), at.line()));
            let raw = &text.as_bytes()[start as usize..reader.position().byte() as usize];
            let line = line as usize + raw.iter().take_while(|&&byte| byte == b'\n').count();
            if record.as_slice().contains('\n') && memchr::memchr_iter(b'"', raw).count() % 2 == 1 {
                return Err(words::unclosed_quote().at_line(line).into());
            }
            let mut fields: smallvec::SmallVec<[&str; 8]> = record.iter().map(unquoted).collect();
            // Markdown puts a bar before the first field too, and rules a line under the names.
            if separator == b'|'
                && fields.len() > 2
                && raw.trim_ascii().starts_with(b"|")
                && raw.trim_ascii().ends_with(b"|")
            {
                fields.remove(0);
            }
            if !row(line, &fields)? {
                break;
            }
        }
        Ok(())
    }

    /// Blanks the comment lines, and a spreadsheet's `sep=` line, so that line numbers hold.
    fn without_comments(self, separator: u8) -> Cow<'a, str> {
        let is_dropped = |line: &str| {
            let has_only_separators = line.bytes().all(|byte| byte == separator);
            !has_only_separators && (self.content.skips(line) || line.starts_with("sep="))
        };
        let text = self.content.text;
        if !text.lines().any(is_dropped) {
            return text.into();
        }
        text.lines().flat_map(|line| [if is_dropped(line) { "" } else { line }, "\n"]).collect()
    }
}

/// `-`, `====`, a database's `+---+---+`, or the `:---:` under the head of a Markdown table.
pub(super) fn is_rule(field: &str) -> bool {
    let line = field.trim_matches(':');
    let is_stroke = |byte| byte == b'-' || byte == b'=' || (byte == b'+' && line.contains("--"));
    !line.is_empty() && line.bytes().all(is_stroke)
}

/// How many of the fields are not empty.
pub(super) fn filled(fields: &[impl AsRef<str>]) -> usize {
    fields.iter().filter(|field| !field.as_ref().is_empty()).count()
}

/// How many fields there are up to the last that is not empty.
pub(super) fn extent(fields: &[impl AsRef<str>]) -> usize {
    fields.iter().rposition(|field| !field.as_ref().is_empty()).map_or(0, |last| last + 1)
}

pub(super) fn is_number(field: &str) -> bool {
    field.bytes().any(|byte| byte.is_ascii_digit())
        && field.bytes().all(|byte| byte.is_ascii_digit() || b"+-.,eE".contains(&byte))
        && !field.starts_with(['e', 'E'])
}

/// Also takes off the quotes that CSV leaves on when a space comes before them.
pub(super) fn unquoted(field: &str) -> &str {
    let field = field.trim_ascii();
    field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field)
}
