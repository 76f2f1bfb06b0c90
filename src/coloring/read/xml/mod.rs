//! GraphML and GEXF, which are told apart by their root element.

mod document;
mod gexf;
mod graphml;

use super::Entry;
use crate::text::quoted;
use crate::{Budget, Result};
use document::Document;

pub(super) fn read(text: &str, budget: &Budget) -> Result<Vec<Entry>> {
    let mut document = Document::new(text, budget);
    let root = document.child()?.ok_or_else(|| document.fault("there is no graph in it"))?;
    let entries = match root.name() {
        "graphml" => graphml::read(&mut document)?,
        "gexf" => gexf::read(&mut document)?,
        other => {
            let fault = document.fault(format!("XML of the kind {} is not known", quoted(other)));
            return Err(fault.with_fix("save the graph as GraphML or GEXF").into());
        }
    };
    if entries.is_empty() {
        return Err(document.fault("there is no `graph` element").into());
    }
    match document.child()? {
        Some(_) => Err(document
            .fault("a second document starts")
            .with_fix("put it in a file of its own")
            .into()),
        None => Ok(entries),
    }
}
