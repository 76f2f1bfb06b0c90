//! Lists of neighbours with no heads, as programs keep them: the first list is the first vertex's.

use super::layout::Layout;
use super::rows::Table;
use crate::Result;
use crate::coloring::Problem;
use crate::coloring::read::{Builder, whole_number};

/// The graph, if the lists, numbered from 0 or 1, have every edge from both ends and no loop.
pub(super) fn read(table: Table) -> Result<Option<Problem>> {
    if table.layout != (Layout::Brackets { has_keys: false }) {
        return Ok(None);
    }
    for first in [0, 1] {
        let (mut lists, mut fits) = (Vec::<Vec<usize>>::new(), true);
        let lists_it = |lists: &[Vec<usize>], a: usize, b| {
            lists.get(a).is_some_and(|list| list.binary_search(&b).is_ok())
        };
        table.visit_all(&mut |_, fields| {
            let place = |field: &&str| Some(whole_number(field)?.checked_sub(first)? as usize);
            let (mut list, own) = (Vec::from_iter(fields.iter().map_while(place)), lists.len());
            list.sort_unstable();
            list.dedup();
            fits = list.len() == fields.len()
                && list.iter().all(|&other| other > own || lists_it(&lists, other, own));
            lists.push(list);
            Ok(fits)
        })?;
        let pairs = || (0..).zip(&lists).flat_map(|(a, list)| list.iter().map(move |&b| (a, b)));
        if fits && pairs().all(|(a, b)| lists_it(&lists, b, a)) {
            let mut builder = Builder::numbered(first, lists.len() as u64, table.budget)?;
            pairs().try_for_each(|(a, b)| builder.join(a as u32, b as u32))?;
            return builder.finish().map(Some);
        }
    }
    Ok(None)
}
