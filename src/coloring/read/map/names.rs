//! The names of a map's regions: a property that the user picks, or an obvious one, or else their
//! ids, or else their positions from 1.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::coloring::map::Map;
use crate::coloring::read::json::Cursor;
use crate::text::{counted, quoted};
use crate::{InputError, Result};

type Labels = Vec<(u32, String)>;

pub(super) struct Names {
    wanted: Option<String>,
    /// Every property, with its values if it may be the name.
    properties: IndexMap<String, Option<Labels>, FxBuildHasher>,
}

/// How plainly a key is that of a name: `name`; such as `NAME_2`, `nom` or `LAD21NM`; or not at all.
fn rank(key: &str) -> u8 {
    const WORDS: [&str; 8] = ["nom", "nombre", "nome", "naam", "nazwa", "label", "title", "admin"];
    match key.to_lowercase() {
        key if key == "name" => 2,
        key => u8::from(key.contains("name") || key.ends_with("nm") || WORDS.contains(&&*key)),
    }
}

impl Names {
    pub(super) fn new(wanted: Option<String>) -> Self {
        Self { wanted, properties: IndexMap::default() }
    }

    /// Reads the properties of a region.
    pub(super) fn read(&mut self, region: usize, cursor: &mut Cursor) -> Result<()> {
        cursor.object(&mut |cursor, key| {
            if !self.properties.contains_key(key) {
                let may_name = self.wanted.as_ref().map_or(rank(key) > 0, |wanted| wanted == key);
                self.properties.insert(key.into(), may_name.then(Vec::new));
            }
            let is_usable = cursor.peek() == b'"'
                || (cursor.peek() != b'n' && (self.wanted.is_some() || rank(key) == 2));
            let Some(labels) = self.properties[key].as_mut().filter(|_| is_usable) else {
                return cursor.skip();
            };
            let label = cursor.scalar()?;
            labels.pop_if(|(last, _)| *last as usize == region);
            labels.extend((!label.trim().is_empty()).then(|| (region as u32, label.into())));
            Ok(())
        })
    }

    /// The regions' ids if each has its own, their labels, and any warning.
    pub(super) fn choose(
        &self,
        map: &Map,
        file: &str,
    ) -> Result<(Option<Vec<String>>, Labels, Vec<String>)> {
        let id = |region: &crate::coloring::map::Region| {
            let mut cursor = Cursor::at(file, region.id.as_ref()?.start);
            (cursor.peek() != b'n').then(|| cursor.scalar().ok().map(String::from))?
        };
        let ids = map.regions.iter().map(id).collect::<Option<Vec<_>>>();
        let ids = ids.filter(|ids| FxHashSet::from_iter(ids).len() == ids.len());
        // Of `NAME_0`, `NAME_1` and so on, the one with most values names the regions themselves.
        let candidates =
            self.properties.iter().filter_map(|(key, labels)| Some((key, labels.as_ref()?)));
        let best = candidates.filter(|(_, labels)| !labels.is_empty()).rev().max_by_key(
            |(key, labels)| {
                (rank(key), FxHashSet::from_iter(labels.iter().map(|(_, label)| label)).len())
            },
        );
        let labels = match (best, self.wanted.as_deref()) {
            (Some((_, labels)), _) => labels.clone(),
            (None, Some("id")) if map.regions.iter().any(|region| id(region).is_some()) => {
                (0..).zip(&map.regions).filter_map(|(at, region)| Some((at, id(region)?))).collect()
            }
            (None, Some(wanted)) => return Err(self.unknown(wanted).into()),
            (None, None) => Vec::new(),
        };
        let unnamed = map.regions.len() - labels.len();
        let warning = self.wanted.as_ref().filter(|_| unnamed > 0).map(|wanted| {
            let count = counted(unnamed, "region has", "regions have");
            format!("{count} no {}, so an id or a position stands for it", quoted(wanted))
        });
        Ok((ids, labels, Vec::from_iter(warning)))
    }

    fn unknown(&self, wanted: &str) -> InputError {
        let keys: Vec<_> = self
            .properties
            .keys()
            .filter(|&key| key != wanted)
            .take(100)
            .map(|key| quoted(key))
            .collect();
        let fix = if keys.is_empty() {
            "leave out --name".into()
        } else {
            format!("pass --name with one of {}", keys.join(", "))
        };
        InputError::new(format!("no region has a value for {}", quoted(wanted))).with_fix(fix)
    }

    pub(super) fn into_keys(self) -> Vec<String> {
        self.properties.into_keys().collect()
    }
}
