//! A graph's own text, to be written back with colours.
//!
//! The reader allows some slips that Graphviz does not. When the text is wanted, it is parsed
//! again, and the parser notes each edge and the changes that mend those slips.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{File, parser, spelling};
use crate::Budget;
use crate::arrange::Arrange;

#[derive(Debug)]
pub(crate) struct Source {
    pub(super) file: Arc<File>,
    /// The graph's text, up to its closing brace.
    pub(super) span: Range<usize>,
    /// The name of the graph.
    pub(crate) title: String,
}

/// What the parser notes for writing a graph back.
#[derive(Default)]
pub(crate) struct Notes {
    /// Whether each edge statement is to get a `key`, by which its edges can be named again.
    pub(super) adds_keys: bool,
    pub(super) changes: Vec<(Range<usize>, String)>,
    /// Each edge in its own direction, with its key unless the graph is strict.
    pub(crate) edges: Vec<((u32, u32), Option<String>)>,
    /// The vertices whose names are written between `<` and `>`.
    pub(crate) html_names: FxHashSet<u32>,
    pub(crate) is_directed: bool,
}

impl Notes {
    /// Takes note of a name or a value at `range`, and says whether it stays an HTML string.
    pub(super) fn name(&mut self, text: &str, is_html: bool, range: Range<usize>) -> bool {
        let is_sound = match is_html {
            true => spelling::harmless(text) == text && spelling::html_text(text).is_some(),
            // A word without quotes has a space only if that stands for an unusual one.
            false => {
                !spelling::needs_respelling(text)
                    && (range.len() > text.len() || !text.contains(' '))
            }
        };
        if !is_sound {
            self.changes.push((range, spelling::quoted(text)));
        }
        is_html && is_sound
    }

    /// Takes note that the name at `range` is that of a vertex.
    pub(super) fn vertex(&mut self, vertex: u32, name: &str, is_html: bool, range: Range<usize>) {
        if name.starts_with('%') {
            self.changes.pop_if(|(last, _)| *last == range);
            self.changes.push((range, spelling::vertex(name)));
        } else if is_html {
            self.html_names.insert(vertex);
        }
    }

    /// Gives a key to the statement that ends at `end`, whose edges are those from `first` on.
    pub(super) fn add_key(&mut self, first: usize, end: usize) {
        if !self.adds_keys || first == self.edges.len() {
            return;
        }
        let key = format!("varietal{first}");
        self.changes.push((end..end, format!(" [key={key}]")));
        // With one key, Graphviz merges a statement's parallel edges. Their own keys bring them back.
        let mut seen = FxHashSet::default();
        for (number, &mut ((a, b), ref mut own)) in (first..).zip(&mut self.edges[first..]) {
            let ends = if self.is_directed { (a, b) } else { (a.min(b), a.max(b)) };
            *own = Some(if seen.insert(ends) { key.clone() } else { format!("varietal{number}") });
        }
    }
}

impl Source {
    /// The text without its closing brace, mended so that Graphviz takes it.
    pub(crate) fn mended(&self, adds_keys: bool) -> (String, Notes) {
        let notes = Notes { adds_keys, ..Notes::default() };
        let graph = parser::parse(&self.file, self.span.start, Some(notes), &Budget::unlimited());
        let mut notes =
            graph.ok().flatten().and_then(|graph| graph.notes).expect("it was parsed before");
        notes.changes.arrange_by_key(|(range, _)| (range.start, range.end));
        let (mut text, mut copied) = (String::new(), self.span.start);
        for (range, replacement) in std::mem::take(&mut notes.changes) {
            // A change inside text that has been removed is void.
            if range.start >= copied {
                text += &spelling::harmless(&self.file.text[copied..range.start]);
                text += &replacement;
                copied = range.end;
            }
        }
        (text + &spelling::harmless(&self.file.text[copied..self.span.end]), notes)
    }
}
