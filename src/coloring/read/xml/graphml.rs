//! GraphML, with yEd's labels and positions. The vertices of nested graphs join the outer graph.

use rustc_hash::FxHashMap;

use super::document::{Document, Element};
use crate::Result;
use crate::coloring::read::roster::{Details, Roster};
use crate::coloring::read::{Entry, Look, on_offset};

/// What a `data` element of a vertex holds, by the `attr.name` of its key.
#[derive(Clone, Copy)]
enum Meaning {
    Label,
    /// A label, if there is no other.
    Name,
    X,
    Y,
}

type Keys = FxHashMap<String, Meaning>;

/// The graphs inside the root element.
pub(super) fn read(document: &mut Document) -> Result<Vec<Entry>> {
    let (mut keys, mut entries) = (Keys::default(), Vec::new());
    while let Some(element) = document.child()? {
        match element.name() {
            "key" => {
                let [id, name] = document.attributes(&element, ["id", "attr.name"])?;
                keys.extend(id.map(String::from).zip(name.and_then(|name| meaning(&name))));
                document.skip()?;
            }
            "graph" => {
                let (line, mut roster) = (document.line(), Roster::new(document.budget));
                graph(document, &keys, &mut roster)?;
                entries.push(Entry { line, ..roster.finish(document.text)? });
            }
            "desc" | "data" => document.skip()?,
            _ => return Err(document.unexpected(&element).into()),
        }
    }
    Ok(entries)
}

fn meaning(name: &str) -> Option<Meaning> {
    match &*name.to_lowercase() {
        "label" => Some(Meaning::Label),
        "name" => Some(Meaning::Name),
        "x" => Some(Meaning::X),
        "y" => Some(Meaning::Y),
        _ => None,
    }
}

fn graph(document: &mut Document, keys: &Keys, roster: &mut Roster) -> Result<()> {
    while let Some(element) = document.child()? {
        let (text, offset) = (document.text, document.offset);
        match element.name() {
            "node" => node(&element, document, keys, roster).map_err(on_offset(text, offset))?,
            "edge" => {
                let [source, target] = document.ends(&element)?;
                roster.edge([&source, &target], offset).map_err(on_offset(text, offset))?;
                graph(document, keys, roster)?;
            }
            "graph" => graph(document, keys, roster)?,
            "desc" | "data" => document.skip()?,
            "hyperedge" => {
                let fix = "if its ends must all differ, list them in a row for --format groups";
                return Err(document
                    .fault("a `hyperedge` is no edge of a graph")
                    .with_fix(fix)
                    .into());
            }
            _ => return Err(document.unexpected(&element).into()),
        }
    }
    Ok(())
}

fn node(
    element: &Element,
    document: &mut Document,
    keys: &Keys,
    roster: &mut Roster,
) -> Result<()> {
    let [id] = document.attributes(element, ["id"])?;
    let vertex = roster.declare(&id.ok_or_else(|| document.fault("this node has no `id`"))?)?;
    let (mut details, mut name) = (Details::default(), None);
    while let Some(child) = document.child()? {
        match child.name() {
            "data" => {
                let [key] = document.attributes(&child, ["key"])?;
                let key = key.unwrap_or_default();
                match keys.get(&*key).copied().or_else(|| meaning(&key)) {
                    Some(Meaning::Label) => details.label = Some(document.content()?),
                    Some(Meaning::Name) => name = Some(document.content()?),
                    Some(Meaning::X) => details.x = Look::coordinate(&document.content()?),
                    Some(Meaning::Y) => details.y = Look::coordinate(&document.content()?),
                    None => graphics(document, &mut details)?,
                }
            }
            "graph" => graph(document, keys, roster)?,
            "desc" | "port" => document.skip()?,
            _ => return Err(document.unexpected(&child).into()),
        }
    }
    details.label = details.label.or(name);
    roster.describe(vertex, details);
    Ok(())
}

/// Finds yEd's first label and its box, at any depth of the current element.
fn graphics(document: &mut Document, details: &mut Details) -> Result<()> {
    while let Some(element) = document.child_among(&mut String::new())? {
        match element.name() {
            "NodeLabel" | "Label.Text" if details.label.is_none() => {
                details.label = Some(document.content()?).filter(|label| !label.is_empty());
            }
            "Geometry" => {
                let numbers = document.attributes(&element, ["x", "y", "width", "height"])?;
                let [x, y, width, height] = numbers.map(|text| Look::coordinate(&text?));
                details.x = x.map(|x| x + width.unwrap_or(0.0) / 2.0);
                details.y = y.map(|y| -y - height.unwrap_or(0.0) / 2.0);
                document.skip()?;
            }
            _ => graphics(document, details)?,
        }
    }
    Ok(())
}
