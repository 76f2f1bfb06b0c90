//! The spatial weights of GeoDa and PySAL. Both kinds start with `N` or with `0 N LAYER KEY`.
//!
//! In GAL each region has a line `ID COUNT` and a line of neighbours. In GWT a line is a pair of
//! neighbours and their distance or weight.

use super::scanner::{Scanner, Words};
use crate::coloring::read::roster::Roster;
use crate::coloring::read::{Builder, Entry, whole_number};
use crate::{Budget, InputError, Result};

fn region_count(lines: &mut Scanner) -> Result<u64, InputError> {
    const WANTED: &str = "the number of regions";
    let mut words = lines.require(WANTED)?;
    match words.whole(WANTED)? {
        0 if !words.is_empty() => words.whole(WANTED),
        count => words.end().map(|()| count),
    }
}

/// Whether the file starts with a lone number, and then a name and a number.
pub(super) fn may_be_gal(text: &str) -> bool {
    Scanner::new(text).take(2).map(Iterator::count).eq([1, 2])
}

pub(in crate::coloring::read) fn gal(text: &str, budget: &Budget) -> Result<Entry> {
    let mut roster = Roster::of(Builder::new(budget).of_neighbors());
    visit_gal(text, &mut |id, _| roster.declare(id).map(drop))?;
    visit_gal(text, &mut |id, mut neighbors| {
        let offset = neighbors.0.as_ptr().addr().saturating_sub(text.as_ptr().addr());
        neighbors.try_for_each(|other| roster.edge([id, other], offset))
    })?;
    roster.finish(text)
}

/// Gives `region` each id with its neighbours.
fn visit_gal(text: &str, region: &mut dyn FnMut(&str, Words) -> Result<()>) -> Result<()> {
    Scanner::run(text, |lines| {
        for _ in 0..region_count(lines)? {
            let mut words = lines.require("another region")?;
            let (id, count) = (words.word("an id")?, words.whole("its number of neighbours")?);
            words.end()?;
            let neighbors =
                if count == 0 { words } else { lines.require("a line of neighbours")? };
            if neighbors.count() as u64 != count {
                let cause = format!(
                    "{count} neighbours are promised, but {} are listed",
                    neighbors.count()
                );
                return Err(InputError::new(cause)
                    .with_fix("correct the count in the line above")
                    .into());
            }
            region(id, neighbors)?;
        }
        Ok(lines.end("the last region that is promised")?)
    })
}

pub(in crate::coloring::read) fn gwt(text: &str, budget: &Budget) -> Result<Entry> {
    Scanner::run(text, |lines| {
        let count = region_count(lines)?;
        let ids = || Scanner::new(text).skip(1).flat_map(|words| words.take(2));
        let fits = |first: &u64| {
            ids().all(|id| whole_number(id).is_some_and(|n| n >= *first && n - first < count))
        };
        let numbering = [1, 0]
            .into_iter()
            .find(fits)
            .filter(|_| ids().all(|id| id.len() == 1 || !id.starts_with('0')));
        let mut builder = match numbering {
            Some(first) => Builder::numbered(first, count, budget)?,
            None => Builder::new(budget),
        };
        for mut words in lines.by_ref() {
            let (a, b) = (
                builder.vertex(words.word("an id")?)?,
                builder.vertex(words.word("a second id")?)?,
            );
            words.real("a weight")?;
            words.end()?;
            // Kernel weights give each region a weight of its own.
            if a != b {
                builder.join(a, b)?;
            }
            if builder.vertex_count() as u64 > count {
                let fault = InputError::new(format!(
                    "there are more than the {count} regions that are promised"
                ));
                return Err(fault.with_fix("correct the first line").into());
            }
        }
        let unnamed = count - builder.vertex_count() as u64;
        let warning = (unnamed > 0).then(|| format!("{unnamed} of the {count} regions are in no pair, so the file does not name them and they are left out"));
        Ok(Entry { warnings: warning.into_iter().collect(), ..builder.finish()?.into() })
    })
}
