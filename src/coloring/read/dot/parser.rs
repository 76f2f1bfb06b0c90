//! The grammar of DOT, by recursive descent. Ports are read and dropped.
//!
//! Edges are counted as Graphviz counts them: once in a strict graph, and once for each `key`.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::lexer::{Keyword, Token};
use super::subgraph::Subgraph;
use super::tokens::{Name, Tokens};
use super::{File, Notes};
use crate::coloring::Problem;
use crate::coloring::read::{Builder, Look, NESTING_LIMIT, placing, too_deep};
use crate::{Budget, InputError, Result};

pub(super) struct Graph {
    pub(super) problem: Problem,
    pub(super) looks: FxHashMap<u32, Look>,
    pub(super) notes: Option<Notes>,
    pub(super) title: String,
    /// The offsets of the first keyword and of the closing brace.
    pub(super) start: usize,
    pub(super) close: usize,
}

/// The graph that starts at `offset`, unless only blanks are left.
pub(super) fn parse(
    file: &File,
    offset: usize,
    notes: Option<Notes>,
    budget: &Budget,
) -> Result<Option<Graph>> {
    let mut parser = Parser {
        tokens: Tokens::new(file, offset, notes)?,
        budget,
        builder: Builder::new(budget),
        looks: FxHashMap::default(),
        title: String::new(),
        is_strict: false,
        is_directed: false,
        keyed: FxHashSet::default(),
        mentions: Vec::new(),
        subgraphs: vec![Subgraph::default()],
        named: FxHashMap::default(),
    };
    while parser.tokens.take(b';')? {
        parser.tokens.mend(parser.tokens.taken.clone(), "");
    }
    if parser.tokens.token == Token::End {
        return Ok(None);
    }
    let start = parser.tokens.lexer.start;
    parser.graph().map_err(placing(|fault| parser.tokens.lexer.fault(fault.cause())))?;
    let (looks, close) = (parser.looks, parser.tokens.lexer.start);
    Ok(Some(Graph {
        problem: parser.builder.finish()?,
        looks,
        notes: parser.tokens.notes,
        title: parser.title,
        start,
        close,
    }))
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    budget: &'a Budget,
    builder: Builder<'a>,
    looks: FxHashMap<u32, Look>,
    title: String,
    is_strict: bool,
    is_directed: bool,
    /// The edges that have a key.
    keyed: FxHashSet<(u32, u32, Cow<'a, str>)>,
    /// Each mention of a vertex inside a subgraph. A body, nested ones included, is one range.
    mentions: Vec<u32>,
    /// The graph itself comes first.
    subgraphs: Vec<Subgraph>,
    /// A name opens the same subgraph again, within the same parent.
    named: FxHashMap<(usize, Cow<'a, str>), usize>,
}

/// One side of an edge.
enum End {
    Vertices(SmallVec<[u32; 2]>),
    Subgraph(usize),
}

impl<'a> Parser<'a> {
    /// Stops on the closing brace, so that what follows cannot spoil this graph.
    fn graph(&mut self) -> Result<()> {
        if self.tokens.token == Token::Keyword(Keyword::Strict) {
            self.is_strict = true;
            self.tokens.advance()?;
        }
        if self.tokens.token != Token::Keyword(Keyword::Graph) {
            return Err(self.tokens.expected("`graph` or `digraph`").into());
        }
        self.is_directed = self.tokens.text[self.tokens.lexer.start..].starts_with(['d', 'D']);
        self.tokens.notes.iter_mut().for_each(|notes| notes.is_directed = self.is_directed);
        self.tokens.advance()?;
        self.title = self.tokens.optional_name()?.map(|name| name.text.into()).unwrap_or_default();
        self.statements(0)
    }

    fn statements(&mut self, scope: usize) -> Result<()> {
        if !self.tokens.take(b'{')? {
            return Err(self.tokens.expected("`{`").into());
        }
        loop {
            match self.tokens.token {
                Token::Mark(b'}') => return Ok(()),
                Token::Mark(b';') => {
                    if matches!(&self.tokens.text[self.tokens.taken.clone()], ";" | "{") {
                        self.tokens.mend(self.tokens.lexer.start..self.tokens.lexer.end, "");
                    }
                    self.tokens.advance()?;
                }
                Token::End => return Err(self.tokens.expected("`}`").into()),
                Token::Keyword(kind @ (Keyword::Graph | Keyword::Node | Keyword::Edge)) => {
                    self.defaults(kind, scope)?;
                }
                _ => self.statement(scope)?,
            }
        }
    }

    fn defaults(&mut self, kind: Keyword, scope: usize) -> Result<()> {
        self.tokens.advance()?;
        if self.tokens.token != Token::Mark(b'[') {
            let fix = "a vertex called `node`, `edge` or `graph` needs double quotes";
            return Err(self.tokens.expected("`[`").with_fix(fix).into());
        }
        let (look, _) = self.tokens.attributes()?;
        if kind == Keyword::Node {
            self.subgraphs[scope].set_defaults(&look);
        }
        Ok(())
    }

    /// `name = value`, some vertices, a subgraph, or a chain of edges between those.
    fn statement(&mut self, scope: usize) -> Result<()> {
        let first = self.tokens.optional_name()?;
        if first.is_some() && self.tokens.take(b'=')? {
            return self.tokens.name("a value").map(drop);
        }
        let mut ends: SmallVec<[End; 2]> = SmallVec::new();
        ends.push(self.end(first, scope)?);
        while self.tokens.token == Token::Link {
            let name = self.past_link()?;
            ends.push(self.end(name, scope)?);
        }
        self.end_statement(&ends)
    }

    /// The name after a link, if one comes.
    fn past_link(&mut self) -> Result<Option<Name<'a>>, InputError> {
        self.tokens.mend(
            self.tokens.lexer.start..self.tokens.lexer.end,
            if self.is_directed { "->" } else { "--" },
        );
        self.tokens.advance()?;
        self.tokens.optional_name()
    }

    /// Reads the attributes of a statement, and adds its edges.
    fn end_statement(&mut self, ends: &[End]) -> Result<()> {
        let (look, key) = self.tokens.attributes()?;
        let key = key.filter(|_| !self.is_strict);
        let known = self.tokens.notes.as_ref().map_or(0, |notes| notes.edges.len());
        // As in Graphviz, a subgraph stands for all that it has by the end of the statement.
        ends.windows(2).try_for_each(|pair| self.join(&pair[0], &pair[1], key.as_ref()))?;
        if key.is_none()
            && !self.is_strict
            && let Some(notes) = &mut self.tokens.notes
        {
            notes.add_key(known, self.tokens.taken.end);
        }
        if let ([End::Vertices(vertices)], false) = (ends, look == Look::default()) {
            vertices.iter().for_each(|&vertex| self.looks.entry(vertex).or_default().update(&look));
        }
        Ok(())
    }

    /// A subgraph or, if its first name has been read, a list of vertices.
    fn end(&mut self, first: Option<Name<'a>>, scope: usize) -> Result<End> {
        match first {
            Some(name) => self.vertices(name, scope),
            None => self.subgraph(scope).map(End::Subgraph),
        }
    }

    fn vertices(&mut self, mut name: Name<'a>, scope: usize) -> Result<End> {
        let mut vertices = SmallVec::new();
        loop {
            vertices.push(self.vertex(&name, scope)?);
            self.tokens.ports()?;
            if !self.tokens.take(b',')? {
                return Ok(End::Vertices(vertices));
            }
            name = self.tokens.name("a vertex")?;
        }
    }

    /// `name` is the token that was taken last.
    fn vertex(&mut self, name: &Name, scope: usize) -> Result<u32> {
        let known = self.builder.vertex_count();
        let vertex = self.builder.vertex(&name.text)?;
        if vertex as usize == known && self.subgraphs[scope].defaults != Look::default() {
            self.looks.insert(vertex, self.subgraphs[scope].defaults.clone());
        }
        if let Some(notes) = &mut self.tokens.notes {
            notes.vertex(vertex, &name.text, name.is_html, self.tokens.taken.clone());
        }
        if scope > 0 {
            self.mentions.push(vertex);
        }
        Ok(vertex)
    }

    fn subgraph(&mut self, parent: usize) -> Result<usize> {
        let (scope, has_body) = self.open_subgraph(parent)?;
        if has_body {
            let start = self.mentions.len();
            self.statements(scope)?;
            self.tokens.advance()?;
            let body = Some(start..self.mentions.len()).filter(|body| !body.is_empty());
            self.subgraphs[scope].bodies.extend(body);
        } else {
            self.tokens.mend(self.tokens.taken.end..self.tokens.taken.end, " {}");
        }
        Ok(scope)
    }

    /// Reads up to the body of a subgraph, and says whether it has one.
    fn open_subgraph(&mut self, parent: usize) -> Result<(usize, bool)> {
        let name = match self.tokens.token {
            Token::Mark(b'{') => None,
            Token::Keyword(Keyword::Subgraph) => {
                self.tokens.advance()?;
                self.tokens.optional_name()?
            }
            _ => return Err(self.tokens.expected("a vertex or a subgraph").into()),
        };
        let Subgraph { depth, ref defaults, .. } = self.subgraphs[parent];
        if depth >= NESTING_LIMIT {
            return Err(too_deep().into());
        }
        let inherited = defaults.clone();
        let (fresh, is_named) = (self.subgraphs.len(), name.is_some());
        let scope =
            name.map_or(fresh, |name| *self.named.entry((parent, name.text)).or_insert(fresh));
        if scope == fresh {
            self.subgraphs.push(Subgraph::default());
            let growth = if fresh.is_power_of_two() { fresh * size_of::<Subgraph>() } else { 0 };
            self.budget.reserve(growth)?;
        }
        self.subgraphs[scope].open(depth + 1, inherited);
        Ok((scope, !is_named || self.tokens.token == Token::Mark(b'{')))
    }

    fn join(&mut self, left: &End, right: &End, key: Option<&Cow<'a, str>>) -> Result<()> {
        let is_empty =
            |end: &&End| matches!(**end, End::Subgraph(at) if self.subgraphs[at].is_empty());
        if [left, right].iter().any(is_empty) {
            return Ok(());
        }
        for end in [left, right] {
            if let End::Subgraph(scope) = *end {
                self.subgraphs[scope].gather(&self.mentions);
            }
        }
        let [left, right] = [left, right].map(|end| match end {
            End::Vertices(vertices) => &vertices[..],
            End::Subgraph(scope) => &self.subgraphs[*scope].members,
        });
        self.builder.expect_edges(left.len() as u64 * right.len() as u64)?;
        for (a, b) in left.iter().flat_map(|&a| right.iter().map(move |&b| (a, b))) {
            // Only in a digraph can two directions be one edge that is listed from both ends.
            let (from, to) = if self.is_directed { (a, b) } else { (a.min(b), a.max(b)) };
            if key.is_some_and(|key| !self.keyed.insert((from, to, key.clone()))) {
                continue;
            }
            if self.is_strict { self.builder.join(from, to) } else { self.builder.edge(from, to) }?;
            if let Some(notes) = &mut self.tokens.notes {
                notes.edges.push(((a, b), key.map(|key| key.to_string())));
            }
        }
        Ok(())
    }
}
