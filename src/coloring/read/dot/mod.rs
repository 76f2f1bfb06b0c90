//! The DOT language, with any number of graphs in a file.

mod lexer;
mod parser;
mod source;
pub(crate) mod spelling;
mod subgraph;
mod tokens;

use std::sync::Arc;

use super::{Appearance, Entry, Origin};
use crate::{Budget, InputError, Result};
pub(crate) use source::{Notes, Source};

#[derive(Debug)]
struct File {
    text: String,
    /// The offsets of the spaces that are part of a word, in order.
    inner_spaces: Vec<usize>,
}

impl File {
    /// To Graphviz a no-break or ideographic space is a letter. So it is here, but on a line whose
    /// spaces are all such and stand round its marks too, as when it is pasted from a page.
    fn new(text: String, odd_spaces: Vec<usize>) -> Self {
        let bytes = text.as_bytes();
        let is_inner = |&at: &usize| {
            at > 0
                && lexer::is_letter(bytes[at - 1])
                && bytes.get(at + 1).is_some_and(|&next| lexer::is_letter(next))
        };
        let mut inner_spaces = Vec::new();
        for run in odd_spaces.chunk_by(|&a, &b| !bytes[a..b].contains(&b'\n')) {
            let start = memchr::memrchr(b'\n', &bytes[..run[0]]).map_or(0, |end| end + 1);
            let line = bytes[start..].iter().take_while(|&&byte| byte != b'\n');
            let has_plain_spaces = line.filter(|&&byte| byte == b' ').count() > run.len();
            if has_plain_spaces || run.iter().all(is_inner) {
                inner_spaces.extend(run.iter().copied().filter(is_inner));
            }
        }
        Self { text, inner_spaces }
    }
}

/// The graphs of a file. A syntax error ends them, since the next graph's start cannot be told.
pub(super) struct Graphs {
    file: Arc<File>,
    /// Where the unread text starts.
    offset: Option<usize>,
    /// An offset up to which lines are counted, and its line.
    counted: (usize, usize),
}

impl Graphs {
    pub(super) fn new(text: String, odd_spaces: Vec<usize>) -> Self {
        Self { file: File::new(text, odd_spaces).into(), offset: Some(0), counted: (0, 1) }
    }

    pub(super) fn next(&mut self, budget: &Budget) -> Option<Result<Entry>> {
        let offset = self.offset.take()?;
        let graph = match parser::parse(&self.file, offset, None, budget) {
            Ok(Some(graph)) => graph,
            Ok(None) if offset > 0 => return None,
            Ok(None) => return Some(Err(InputError::new("there is no graph in it").into())),
            Err(error) => return Some(Err(error)),
        };
        self.offset = Some(graph.close + 1);
        let line =
            self.counted.1 + self.file.text[self.counted.0..graph.start].matches('\n').count();
        self.counted = (graph.start, line);
        let source =
            Source { file: self.file.clone(), span: offset..graph.close, title: graph.title };
        let appearance = Appearance { vertices: graph.looks, origin: Origin::Dot(source) };
        Some(Ok(Entry { line, appearance: Some(appearance.into()), ..graph.problem.into() }))
    }
}
