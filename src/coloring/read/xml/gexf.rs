//! Gephi's GEXF. A graph that changes in time has every edge that it ever has.

use super::document::{Document, Element};
use crate::Result;
use crate::coloring::read::roster::{Details, Roster};
use crate::coloring::read::{Entry, Look, on_offset};

/// The elements that only describe a graph, a vertex or an edge.
const DESCRIPTIONS: [&str; 11] = [
    "meta",
    "attributes",
    "attvalues",
    "spells",
    "slices",
    "parents",
    "color",
    "size",
    "shape",
    "thickness",
    "position",
];

/// The graphs inside the root element.
pub(super) fn read(document: &mut Document) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    while let Some(element) = document.child()? {
        if element.name() != "graph" {
            skip_description(&element, document)?;
            continue;
        }
        let (line, mut roster) = (document.line(), Roster::new(document.budget));
        contents(document, &mut roster, &mut Details::default())?;
        entries.push(Entry { line, ..roster.finish(document.text)? });
    }
    Ok(entries)
}

/// Reads the rest of the current element, whose own position goes into `details`.
fn contents(document: &mut Document, roster: &mut Roster, details: &mut Details) -> Result<()> {
    while let Some(element) = document.child()? {
        let (text, offset) = (document.text, document.offset);
        match element.name() {
            "nodes" | "edges" => contents(document, roster, &mut Details::default())?,
            "node" => {
                let [id, label] = document.attributes(&element, ["id", "label"])?;
                let id = id.ok_or_else(|| document.fault("this node has no `id`"))?;
                let vertex = roster.declare(&id).map_err(on_offset(text, offset))?;
                let label = label.filter(|label| *label != id).map(String::from);
                let mut own = Details { label, ..Details::default() };
                contents(document, roster, &mut own)?;
                roster.describe(vertex, own);
            }
            "edge" => {
                let [source, target] = document.ends(&element)?;
                roster.edge([&source, &target], offset).map_err(on_offset(text, offset))?;
                contents(document, roster, &mut Details::default())?;
            }
            "position" => {
                let coordinates = document.attributes(&element, ["x", "y"])?;
                [details.x, details.y] = coordinates.map(|text| Look::coordinate(&text?));
                document.skip()?;
            }
            _ => skip_description(&element, document)?,
        }
    }
    Ok(())
}

fn skip_description(element: &Element, document: &mut Document) -> Result<()> {
    match DESCRIPTIONS.contains(&element.name()) {
        true => document.skip(),
        false => Err(document.unexpected(element).into()),
    }
}
