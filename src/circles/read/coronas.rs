//! A compact packing: `sizes`, and the ring of discs round each size.

use super::atlas::Atlas;
use super::formulas::Formulas;
use super::symbols::Symbols;
use super::{at_most, refuse_late_keys};
use crate::algebra::syntax::is_plain_name;
use crate::circles::problem::{Corona, Packing};
use crate::text::quoted;
use crate::text::toml::TomlValue;
use crate::{Budget, InputError, Result};

const MOST_SIZES: usize = 10;
const MOST_DISCS: usize = 200;

pub(super) fn read<'a>(root: TomlValue<'a>, budget: &'a Budget) -> Result<Packing> {
    root.get("coronas").map_or(Ok(()), refuse_late_keys)?;
    let (Some(sizes), Some(table)) = (root.get("sizes"), root.get("coronas")) else {
        let fault = root.fault("a packing needs both `sizes` and [coronas]");
        return Err(fault
            .with_fix(r#"write sizes = ["1", "r"], then [coronas], then r = "1111""#)
            .into());
    };
    let sizes = read_sizes(sizes)?;
    let mut coronas = Vec::new();
    for (name, node) in table.entries("a table such as [coronas]")? {
        let center = size_named(name, &sizes, node)?;
        // A size may have several coronas.
        for word in node.one_or_more() {
            coronas.push(Corona { center, ring: read_ring(word, &sizes)? });
        }
    }
    at_most(MOST_DISCS, coronas.len(), "coronas", table)?;
    if coronas.is_empty() {
        let fix = format!("add a line such as {} = \"1111\"", sizes[1]);
        return Err(table.fault("no corona is given").with_fix(fix).into());
    }
    let mut symbols = Symbols::default();
    sizes[1..].iter().for_each(|size| _ = symbols.declare(size.clone()));
    let given = Formulas::new(budget).finish(root, symbols, &Atlas::default())?.given;
    Ok(Packing { given, sizes, coronas })
}

fn read_sizes(list: TomlValue) -> Result<Vec<String>, InputError> {
    const WANTED: &str = r#"two or more sizes, as in ["1", "r", "s"]"#;
    let nodes = list.items(WANTED)?;
    at_most(MOST_SIZES, nodes.len(), "sizes", list)?;
    let mut sizes: Vec<String> = Vec::new();
    for node in nodes {
        let size = node.text("a size")?.into_owned();
        if sizes.is_empty() && size != "1" {
            return Err(node.expected(r#""1", the radius of the largest disc"#));
        }
        if sizes.contains(&size) {
            return Err(node
                .fault(format!("{} is listed twice", quoted(&size)))
                .with_fix("remove one"));
        }
        if !sizes.is_empty() && !is_plain_name(&size) {
            return Err(node
                .expected("a name")
                .with_fix(r#"to fix a size, add where = ["r = 1/2"]"#));
        }
        sizes.push(size);
    }
    if sizes.len() < 2 { Err(list.expected(WANTED)) } else { Ok(sizes) }
}

/// Sizes are separated by spaces or commas, which may be left out where each is one character.
fn read_ring(node: TomlValue, sizes: &[String]) -> Result<Vec<usize>, InputError> {
    let word = node.text(r#"a word of sizes such as "11r1r""#)?;
    let short = sizes.iter().all(|size| size.chars().count() == 1);
    let mut ring = Vec::new();
    for part in word.split(|c: char| c == ',' || c.is_whitespace()).filter(|part| !part.is_empty())
    {
        for name in part.split_inclusive(|_| short) {
            let separate = |fault: InputError| match short || part.len() < 3 {
                true => fault,
                false => {
                    fault.with_fix(format!("use {}, with spaces between them", sizes.join(", ")))
                }
            };
            ring.push(size_named(name, sizes, node).map_err(separate)?);
        }
    }
    at_most(MOST_DISCS, ring.len(), "discs", node)?;
    if ring.len() < 3 {
        return Err(node
            .fault("a corona has at least three discs")
            .with_fix("list them all, in order"));
    }
    Ok(ring)
}

fn size_named(name: &str, sizes: &[String], node: TomlValue) -> Result<usize, InputError> {
    sizes.iter().position(|size| size == name).ok_or_else(|| {
        let fault = node.fault(format!("unknown size {}", quoted(name)));
        fault.with_fix(format!("the sizes are {}", sizes.join(", ")))
    })
}
