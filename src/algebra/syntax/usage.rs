//! How a file uses each name. It is the evidence on whether a name is a variable or a slip.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::expression::Place;

#[derive(Debug, Clone)]
pub(crate) struct Usage {
    pub(super) first: Place,
    pub(super) count: usize,
    /// How often only white space joins it to its neighbours, as it does a word.
    pub(super) as_word: usize,
    /// How often it stands as the `D` of `2.5D-1` does.
    pub(super) as_power_of_ten: usize,
    /// Where it is followed as the `f` of `f(x)` is.
    pub(super) as_function: Option<Place>,
    /// Whether it is ever a multiple, as in `4i` or `4*I`.
    pub(super) follows_number: bool,
    pub(super) has_exponent: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Usages {
    /// In order of appearance.
    pub(super) names: IndexMap<Arc<str>, Usage, FxBuildHasher>,
    /// Numbers such as `2e-3`: one for each spelling of what follows the digits.
    pub(super) powers_of_ten: IndexMap<String, (String, Place), FxBuildHasher>,
    pub(super) has_power_sign: bool,
    pub(super) has_times_sign: bool,
    pub(super) has_comparison: bool,
    /// Where the first absolute value is.
    pub(super) absolute: Option<Place>,
}

impl Usages {
    /// Counts one use. All uses of a name share its text.
    pub(super) fn note(&mut self, name: &str, first: Place) -> (Arc<str>, &mut Usage) {
        let index = self.names.get_index_of(name).unwrap_or_else(|| {
            let (count, as_word, as_power_of_ten, as_function, follows_number, has_exponent) =
                Default::default();
            let usage = Usage {
                first,
                count,
                as_word,
                as_power_of_ten,
                as_function,
                follows_number,
                has_exponent,
            };
            self.names.insert_full(name.into(), usage).0
        });
        let (shared, usage) = self.names.get_index_mut(index).expect("the name is entered");
        usage.count += 1;
        (shared.clone(), usage)
    }
}
