//! Rows in brackets, as programs print them: `[(1, 2), (2, 3)]`, `{{0, 1}, {1, 0}}`, `[0 1; 1 0]`,
//! `{"a": ["b"]}`, or Prolog's `edge(a, b).`
//!
//! A row is an innermost list, with its key if it has one. All rows are in at most one outer list.
//! An edge may carry data, as in `(1, 2, {"w": 3})`, `{"a": {"b": {}}}` or `{"a": {"b": 3}}`.

use super::matrix::Cell;
use super::rows::Visitor;
use crate::coloring::read::{NESTING_LIMIT, is_comment, too_deep};
use crate::text::quoted;
use crate::{InputError, Result};

/// The facts that declare a vertex, and those that declare an edge.
const VERTEX_FACTS: [&str; 4] = ["vertex", "vtx", "node", "v"];
const EDGE_FACTS: [&str; 10] =
    ["edge", "e", "arc", "link", "adjacent", "adj", "connected", "neighbor", "neighbour", "border"];

/// What programs call a variable that holds a graph, in lower case and without `_`.
#[rustfmt::skip]
const VARIABLES: [&str; 14] = [
    "edges", "edgelist", "e", "graph", "g", "a", "m", "matrix", "adj", "adjacency", "adjlist",
    "adjmatrix", "adjacencylist", "adjacencymatrix",
];

/// The lists in a text that is only `array(LISTS)`, `graph = LISTS` or `int adj[4][4] = LISTS;`.
pub(in super::super) fn in_code(text: &str) -> Option<&str> {
    const LONGEST_DECLARATION: usize = 80;
    let assigned = || {
        let at = text.bytes().take(LONGEST_DECLARATION).position(|byte| b"=\n".contains(&byte))?;
        let (left, value) = (&text[..at], text[at..].strip_prefix('=')?.trim_start_matches(' '));
        let name = left.split_whitespace().last()?.split('[').next()?.replace('_', "");
        // A key of TOML's own, unless tuples follow it.
        let is_toml = left.trim() == "edges" && !value.get(1..)?.trim_start().starts_with('(');
        (VARIABLES.contains(&&*name.to_lowercase()) && !is_toml && !value.contains('='))
            .then(|| value.trim_ascii_end().trim_end_matches(';'))
    };
    let value = assigned();
    let inside =
        |call| value.unwrap_or(text).trim_ascii_end().strip_prefix(call)?.strip_suffix(')');
    let lists = ["array(", "np.array(", "matrix(", "EdgeView("].into_iter().find_map(inside);
    lists.or(value).filter(|lists| lists.starts_with(['[', '{']))
}

/// If the text is meant to be of this kind, whether its rows have keys.
pub(super) fn survey(text: &str) -> Option<bool> {
    let first = text.lines().map(str::trim_ascii).find(|line| !is_comment(line))?;
    let is_fact = first
        .split_once('(')
        .is_some_and(|(name, _)| VERTEX_FACTS.iter().chain(&EDGE_FACTS).any(|fact| *fact == name));
    if !is_fact && !first.starts_with(['[', '(', '{']) {
        return None;
    }
    let mut has_pairs = false;
    let outcome = visit(text, &mut |_, fields| {
        has_pairs |= fields.len() > 1;
        Ok(true)
    });
    match outcome {
        Ok(has_keys) => (has_pairs || has_keys).then_some(has_keys),
        // Reading it again gives the fault. A name in brackets, such as `[a] b`, is no list.
        Err(_) => (has_pairs
            || first.trim_start_matches(['[', '(', '{']).len() + 1 < first.len()
            || first.starts_with('{'))
        .then_some(false),
    }
}

#[derive(Default)]
struct Lists<'a> {
    closers: Vec<u8>,
    /// The names since the last bracket.
    names: Vec<&'a str>,
    /// Whether `names` ends in a key, and then whether the open list has one.
    awaits_list: bool,
    is_keyed: bool,
    /// How many names the open fact must have.
    arity: Option<usize>,
    /// The last bracket opened a list.
    is_innermost: bool,
    has_outer_list: bool,
    /// The last name is a neighbour whose weight or data comes next.
    awaits_value: bool,
    /// How many braces of an edge's data are open.
    data_depth: usize,
    rows: usize,
    keyed_rows: usize,
}

/// Gives whether the rows have keys.
pub(super) fn visit(text: &str, row: Visitor) -> Result<bool> {
    let mut lists = Lists::default();
    let mut last = 1;
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !is_comment(line.trim_ascii()))
    {
        last = number;
        let mut rest = line;
        while let Some(token) = token(&mut rest) {
            let ends_row = lists.take(token).map_err(|fault| fault.at_line(number))?;
            if ends_row {
                let goes_on = match lists.names.iter().any(|name| name.contains('\\')) {
                    true => {
                        let names: Vec<_> = lists.names.iter().map(|n| unescaped(n)).collect();
                        row(number, &names.iter().map(String::as_str).collect::<Vec<_>>())?
                    }
                    false => row(number, &lists.names)?,
                };
                if !goes_on {
                    return Ok(lists.keyed_rows > 0);
                }
                lists.names.clear();
            }
        }
    }
    let fault = match lists.names.first() {
        _ if !lists.closers.is_empty() => {
            InputError::new("a bracket is never closed").with_fix("the file may be truncated")
        }
        Some(name) => stray(name),
        None => return Ok(lists.keyed_rows > 0),
    };
    Err(fault.at_line(last).into())
}

/// A name with JSON's escapes undone, if it has no others.
fn unescaped(name: &str) -> String {
    serde_json::from_str(&format!("\"{name}\"")).unwrap_or_else(|_| name.into())
}

/// A bracket, `:`, `;`, or a name with any quotes. Commas, blanks and a fact's full stop separate.
fn token<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let text = rest.trim_start_matches([' ', '\t', ',']);
    let length = match text.as_bytes() {
        [] | [b'%' | b'#', ..] => return None,
        [b')', b'.', ..] => {
            *rest = &text[2..];
            return Some(")");
        }
        [b'[' | b']' | b'(' | b')' | b'{' | b'}' | b':' | b';', ..] => 1,
        [quote @ (b'"' | b'\''), body @ ..] => {
            let mut is_escaped = false;
            let end = body.iter().position(|byte| {
                let was_escaped = std::mem::replace(&mut is_escaped, false);
                is_escaped = !was_escaped && *byte == b'\\';
                !was_escaped && byte == quote
            });
            end.map_or(text.len(), |end| end + 2)
        }
        bytes => bytes.iter().take_while(|byte| !b" \t,[](){}:;".contains(byte)).count(),
    };
    *rest = &text[length..];
    Some(&text[..length])
}

impl<'a> Lists<'a> {
    /// Gives whether the token ends a row, whose fields are then in `names`.
    fn take(&mut self, token: &'a str) -> Result<bool, InputError> {
        let is_value = std::mem::take(&mut self.awaits_value);
        let in_braces = self.closers.last() == Some(&b'}');
        let follows_ends = self.names.len() == 2 && !self.is_keyed && !in_braces;
        match token.as_bytes() {
            [b'{'] if is_value || follows_ends || self.data_depth > 0 => self.data_depth += 1,
            _ if self.data_depth > 0 => self.data_depth -= usize::from(token == "}"),
            _ if is_value => match Cell::of(token) {
                Cell::Word => return Err(stray(token)),
                cell if cell.is_edge() => {}
                _ => drop(self.names.pop()),
            },
            [b':'] if self.is_keyed && in_braces && self.names.len() > 1 => {
                self.awaits_value = true
            }
            [b'('] => self.open(b')')?,
            [b'['] => self.open(b']')?,
            [b'{'] => self.open(b'}')?,
            [closer @ (b')' | b']' | b'}')] => return self.close(*closer),
            [b';'] => return Ok(self.is_innermost && !self.names.is_empty()),
            [b':'] if self.names.len() == 1 && !self.is_keyed && !self.awaits_list => {
                self.awaits_list = true
            }
            _ if self.awaits_list || token == ":" => return Err(stray(token)),
            [quote @ (b'"' | b'\''), .., last] if last == quote => {
                self.names.push(&token[1..token.len() - 1])
            }
            _ if token.contains("..") || token.starts_with(['"', '\'']) => {
                return Err(stray(token));
            }
            _ => self.names.push(token),
        }
        Ok(false)
    }

    fn open(&mut self, closer: u8) -> Result<(), InputError> {
        self.is_keyed = std::mem::take(&mut self.awaits_list);
        self.arity = match self.names[..] {
            _ if self.is_keyed => None,
            [] => None,
            [fact] if VERTEX_FACTS.contains(&fact) => Some(1),
            [fact] if EDGE_FACTS.contains(&fact) => Some(2),
            [name, ..] => return Err(stray(name)),
        };
        if self.arity.is_some() {
            self.names.clear();
        }
        self.closers.push(closer);
        self.is_innermost = true;
        if self.closers.len() > NESTING_LIMIT { Err(too_deep()) } else { Ok(()) }
    }

    fn close(&mut self, closer: u8) -> Result<bool, InputError> {
        let depth = self.closers.len();
        if self.closers.pop() != Some(closer) || self.awaits_list {
            return Err(stray(&char::from(closer).to_string()));
        }
        if depth > 2 || self.has_outer_list {
            return Err(InputError::new("these are not rows in one list").with_fix(ADVICE));
        }
        if !std::mem::take(&mut self.is_innermost) {
            self.has_outer_list = true;
            return self.names.first().map_or(Ok(false), |name| Err(stray(name)));
        }
        self.rows += 1;
        self.keyed_rows += usize::from(std::mem::take(&mut self.is_keyed));
        let lacks_key = self.keyed_rows > 0 && self.keyed_rows < self.rows;
        if lacks_key
            || self.arity.is_some_and(|arity| {
                self.names.len() != arity && (arity, self.names.len()) != (2, 3)
            })
        {
            return Err(InputError::new("this row is unlike the others").with_fix(ADVICE));
        }
        Ok(true)
    }
}

const ADVICE: &str =
    "write edges as `[[1, 2], [2, 3]]`, or neighbours as `{\"a\": [\"b\", \"c\"]}`";

fn stray(token: &str) -> InputError {
    InputError::new(format!("unexpected {} among lists in brackets", quoted(token)))
        .with_fix(ADVICE)
}
