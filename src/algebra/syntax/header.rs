//! What a file says before its polynomials: the variables, the field and the order.

use indexmap::IndexSet;

use super::lexer::{declared_name, is_plain_name};
use crate::InputError;
use crate::algebra::{Order, PrimeField};
use crate::error::nearest;

const KEYS: [&str; 3] = ["variables", "field", "order"];

#[derive(Debug, Default)]
pub(crate) struct Header {
    pub(super) variables: Option<Vec<String>>,
    pub(super) field: Option<PrimeField>,
    pub(super) order: Option<Order>,
    /// The lines that it takes up, counted from 0, in order.
    pub(super) lines: Vec<usize>,
}

impl Header {
    /// Reads the lines `variables:`, `field:` and `order:`, wherever they stand.
    pub(super) fn of_free_text(text: &str) -> Result<Self, InputError> {
        let (mut header, mut seen) = (Self::default(), Vec::new());
        for (index, line) in content_lines(text) {
            let Some((key, value)) = keyed(line).filter(|(key, _)| KEYS.contains(&&**key)) else {
                continue;
            };
            if seen.contains(&key) {
                let error = InputError::new(format!("`{key}:` is given twice"));
                return Err(error.at_line(index + 1).with_fix("keep one of the two lines"));
            }
            let value = value.trim().trim_end_matches([';', ',']);
            header.set(&key, value).map_err(|error| error.at_line(index + 1))?;
            header.lines.push(index);
            seen.push(key);
        }
        Ok(header)
    }

    /// Reads msolve's two lines: the variables, then the characteristic.
    pub(super) fn of_msolve(text: &str) -> Result<Self, InputError> {
        let mut lines = content_lines(text);
        let (Some((first, names)), Some((second, number))) = (lines.next(), lines.next()) else {
            let error = InputError::new("the file ends before its characteristic").at_line(1);
            return Err(error.with_fix("give the variables, then the characteristic, a line each"));
        };
        Ok(Self {
            variables: Some(variables(names).map_err(|error| error.at_line(first + 1))?),
            field: field(number.trim_end_matches(',')).map_err(|e| e.at_line(second + 1))?,
            order: None,
            lines: vec![first, second],
        })
    }

    /// `text` with the header's lines left empty, so that the others keep their numbers.
    pub(super) fn blank_out(&self, text: &str) -> String {
        let kept = |(index, line)| if self.lines.contains(&index) { "\n" } else { line };
        text.split_inclusive('\n').enumerate().map(kept).collect()
    }

    /// `key` is one of the header's three.
    pub(super) fn set(&mut self, key: &str, value: &str) -> Result<(), InputError> {
        match key {
            "variables" => self.variables = Some(variables(value)?),
            "field" => self.field = field(value)?,
            _ => self.order = Some(value.parse()?),
        }
        Ok(())
    }
}

/// The key, in small letters, and the value of a line such as `field: Q`.
fn keyed(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once(':')?;
    (is_plain_name(key.trim()) && !value.starts_with('='))
        .then(|| (key.trim().to_lowercase(), value))
}

pub(super) fn is_header_line(line: &str) -> bool {
    keyed(line).is_some_and(|(key, _)| KEYS.contains(&&*key))
}

/// Refuses any line with a key that is left in a text once its header is taken out.
pub(super) fn refuse_unknown_keys(body: &str) -> Result<(), InputError> {
    let mut keys = content_lines(body).filter_map(|(index, line)| Some((index, keyed(line)?.0)));
    let Some((index, key)) = keys.next() else { return Ok(()) };
    let fix = match nearest(&key, KEYS) {
        Some(near) => format!("did you mean `{near}:`?"),
        None => "remove a label; the header lines are `variables:`, `field:` and `order:`".into(),
    };
    Err(InputError::new(format!("unknown header `{key}:`")).at_line(index + 1).with_fix(fix))
}

/// The parts of a list, split where `is_gap` says so outside brackets.
fn split_outside_brackets(list: &str, is_gap: fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut depth = 0_i64;
    list.split(move |c| {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        depth == 0 && is_gap(c)
    })
}

/// Whether a line is names with commas between them.
fn is_list_of_names(line: &str) -> bool {
    split_outside_brackets(line, |c| c == ',').all(|name| declared_name(name.trim()).is_some())
}

/// Whether the text starts with a line of names and a line that is one whole number.
pub(super) fn looks_like_msolve(text: &str) -> bool {
    let mut lines = content_lines(text).map(|(_, line)| line.trim_end_matches(','));
    lines.next().is_some_and(is_list_of_names) && lines.next().is_some_and(is_whole_number)
}

/// Whether the text starts with a line of two or more names.
pub(super) fn starts_with_names(text: &str) -> bool {
    content_lines(text).next().is_some_and(|(_, line)| {
        split_outside_brackets(line, |c| c == ',').nth(1).is_some() && is_list_of_names(line)
    })
}

fn is_whole_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The lines that are not blank once their comments are cut off, with their indices.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.split('\n').map(|line| line.split('#').next().unwrap_or(line).trim());
    lines.enumerate().filter(|(_, line)| !line.is_empty())
}

fn variables(list: &str) -> Result<Vec<String>, InputError> {
    let mut list = list.trim();
    while let Some(inside) = list.strip_prefix(['[', '(', '{']) {
        list = inside.strip_suffix([']', ')', '}']).unwrap_or(inside);
    }
    let typed = split_outside_brackets(list, |c| matches!(c, ',' | ';' | '>') || c.is_whitespace());
    let mut names = IndexSet::new();
    for typed in typed.filter(|name| !name.is_empty()) {
        let Some(name) = declared_name(typed).filter(|name| !name.eq_ignore_ascii_case("sqrt"))
        else {
            let shown: String = typed.chars().take(40).collect();
            return Err(InputError::new(format!("{shown:?} cannot name a variable"))
                .with_fix("use a letter, then letters, digits or `_`, up to the limit of 200"));
        };
        if !names.insert(name) {
            let error = InputError::new(format!("the variable {typed} is declared twice"));
            return Err(error.with_fix("remove one"));
        }
    }
    if names.is_empty() {
        let error = InputError::new("no variables are listed");
        return Err(error.with_fix("list them on this line, as in `variables: x, y`"));
    }
    Ok(names.into_iter().collect())
}

/// `None` for Q.
pub(super) fn field(name: &str) -> Result<Option<PrimeField>, InputError> {
    let plain: String = name.to_lowercase().chars().filter(|c| !" ()_".contains(*c)).collect();
    if matches!(plain.as_str(), "q" | "qq" | "ℚ" | "0" | "rationals") {
        return Ok(None);
    }
    let prefixes = ["gf", "f", "zz/", "z/", ""];
    let mut numbers = prefixes.iter().filter_map(|prefix| plain.strip_prefix(prefix));
    let Some(digits) = numbers.find(|rest| is_whole_number(rest)) else {
        let shown: String = name.chars().take(40).collect();
        return Err(InputError::new(format!("unknown field {shown:?}"))
            .with_fix("use Q (characteristic 0), or GF(p) for a prime p"));
    };
    let too_large = |_| {
        InputError::new("the characteristic is past the limit of 31 bits for a prime")
            .with_fix("use a prime up to 2147483647")
    };
    PrimeField::new(digits.parse().map_err(too_large)?).map(Some)
}
