//! The graph in DOT. A DOT input is kept as it was written, and the colours are added at its end.

use rustc_hash::FxHashMap;

use super::Picture;
use crate::coloring::read::dot::{Notes, spelling};

pub(crate) fn dot(picture: &Picture) -> String {
    let (mut text, notes) =
        match picture.dot_source().map(|source| source.mended(picture.colors_edges)) {
            Some((text, notes)) => (text.trim().to_owned() + "\n\n", Some(notes)),
            None => ("graph {\n".into(), None),
        };
    let writer = Writer { picture, notes };
    if !text.is_ascii() {
        text += "  charset=\"UTF-8\";\n";
    }
    for vertex in 0..picture.problem.graph.node_count() {
        let attributes = writer.vertex_attributes(vertex);
        if !attributes.is_empty() {
            text += &format!("  {} [{}];\n", writer.identifier(vertex), attributes.join(", "));
        } else if writer.notes.is_none() {
            text += &format!("  {};\n", writer.identifier(vertex));
        }
    }
    match &writer.notes {
        None => text.extend(writer.new_edges()),
        Some(notes) if picture.colors_edges => text.extend(writer.repeated_edges(notes)),
        Some(_) => {}
    }
    text + "}\n"
}

struct Writer<'a> {
    picture: &'a Picture<'a>,
    /// About the input, if that is DOT.
    notes: Option<Notes>,
}

impl Writer<'_> {
    fn vertex_attributes(&self, vertex: usize) -> Vec<String> {
        let picture = self.picture;
        let (name, mut attributes) = (picture.problem.name(vertex), Vec::new());
        // Graphviz would show `&lt;` as `<`.
        if self.notes.is_none() && name.contains('&') {
            attributes
                .push(format!("label={}", spelling::quoted(&as_text(name).replace('&', "&amp;"))));
        }
        if let Some(color) = picture.vertex_color(vertex) {
            let own =
                picture.look(vertex).and_then(|look| look.style.as_deref()).unwrap_or_default();
            let mut styles: Vec<_> =
                own.split(',').map(str::trim).filter(|s| !["", "filled"].contains(s)).collect();
            styles.push("filled");
            let (style, paint) = (spelling::quoted(&styles.join(",")), picture.paint(color));
            attributes.push(format!(
                "style={style}, fillcolor=\"{paint}\", fontcolor=\"{}\"",
                paint.contrast()
            ));
        }
        attributes
    }

    fn new_edges(&self) -> impl Iterator<Item = String> {
        let problem = self.picture.problem;
        let loops = problem.loops.iter().map(|&vertex| (vertex as usize, vertex as usize));
        let edges = problem.edge_copies().map(|edge| edge.ends).chain(loops);
        edges.enumerate().map(|(edge, ends)| self.statement(ends, "--", None, edge))
    }

    /// An edge that is written again with its key, or in a strict graph, is the same edge.
    fn repeated_edges(&self, notes: &Notes) -> Vec<String> {
        let edges =
            self.picture.problem.edge_copies().enumerate().filter(|(_, edge)| edge.copy == 0);
        let firsts: FxHashMap<_, _> =
            edges.map(|(number, edge)| (edge.ends, (number, edge.copies as usize))).collect();
        let mut written = FxHashMap::<_, usize>::default();
        let pair = |&(a, b): &(u32, u32)| (a.min(b) as usize, a.max(b) as usize);
        notes.edges.iter().for_each(|(ends, _)| *written.entry(pair(ends)).or_default() += 1);
        let mut seen = FxHashMap::<_, usize>::default();
        let statement = |(ends, key): &((u32, u32), Option<String>)| {
            let &(first, copies) = firsts.get(&pair(ends))?;
            // Where the two directions are one edge, each is counted by itself.
            let is_mirrored = written[&pair(ends)] > copies;
            let count = seen.entry((pair(ends), is_mirrored && ends.0 > ends.1)).or_default();
            *count += 1;
            let link = if notes.is_directed { "->" } else { "--" };
            Some(self.statement(
                (ends.0 as usize, ends.1 as usize),
                link,
                key.as_deref(),
                first + copies.min(*count) - 1,
            ))
        };
        notes.edges.iter().filter_map(statement).collect()
    }

    fn statement(
        &self,
        (a, b): (usize, usize),
        link: &str,
        key: Option<&str>,
        edge: usize,
    ) -> String {
        let key = key.map(|key| format!("key={}", spelling::quoted(key)));
        let paint = self.picture.edge_color(edge).map(|color| self.picture.paint(color));
        let attributes: Vec<_> = key
            .into_iter()
            .chain(paint.map(|paint| format!("color=\"{paint}\", penwidth=3")))
            .collect();
        let attributes = if attributes.is_empty() {
            String::new()
        } else {
            format!(" [{}]", attributes.join(", "))
        };
        format!("  {} {link} {}{attributes};\n", self.identifier(a), self.identifier(b))
    }

    /// A name from DOT is written as it was read.
    fn identifier(&self, vertex: usize) -> String {
        let name = self.picture.problem.name(vertex);
        match &self.notes {
            Some(notes) if notes.html_names.contains(&(vertex as u32)) => format!("<{name}>"),
            Some(_) => spelling::vertex(name),
            None => spelling::vertex(&as_text(name)),
        }
    }
}

/// Plain text as DOT has it, so that no backslash of its own starts an escape.
fn as_text(name: &str) -> String {
    name.replace('\\', "\\\\").replace('\n', "\\n")
}
