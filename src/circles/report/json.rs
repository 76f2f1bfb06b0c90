//! The answer as JSON.

use serde_json::{Map, Value, json};

use super::findings::{Findings, Values};
use crate::circles::parametric::Formula;
use crate::circles::{Caveat, Family, NoOptimum};

impl Findings<'_> {
    pub(super) fn json(&self, explanation: Option<String>) -> Value {
        let object = |values: &Values| {
            Map::from_iter(values.iter().map(|(name, shown)| (name.clone(), json!(shown))))
        };
        let solutions: Vec<_> = self.solutions.iter().map(object).collect();
        let mut answer = match (self.family, self.stop) {
            (Some(Family { dimension, free, moving, .. }), _) => json!({
                "status": "infinite", "dimension": dimension, "free": free, "moving": moving,
                "example": solutions.first(), "solutions": [],
            }),
            (None, Some(_)) => {
                json!({ "status": "unknown", "dimension": null, "solutions": solutions })
            }
            (None, None) if solutions.is_empty() => {
                json!({ "status": "none", "dimension": null, "solutions": [] })
            }
            (None, None) => json!({ "status": "solved", "dimension": 0, "solutions": solutions }),
        };
        let all_formulas = || self.formulas.iter().map(formulas).collect();
        let more = [
            ("certainty", self.certainty.map(|certainty| certainty.to_string().into())),
            (
                "with_mirror_images",
                (self.with_images > self.solutions.len()).then(|| self.with_images.into()),
            ),
            ("formulas", self.formulas.first().map(formulas)),
            ("all_formulas", (self.formulas.len() > 1).then(all_formulas)),
            ("no_optimum", self.no_optimum().map(Value::from)),
            ("bound", self.bound.as_ref().map(|bound| json!(bound))),
            ("clash", (!self.clash.is_empty()).then(|| json!(self.clash))),
            ("explanation", explanation.map(Value::from)),
        ];
        for (key, value) in more.into_iter().filter_map(|(key, value)| Some((key, value?))) {
            answer[key] = value;
        }
        answer
    }

    fn no_optimum(&self) -> Option<&'static str> {
        match self.caveat? {
            Caveat::NoOptimum(NoOptimum::Unbounded) => Some("unbounded"),
            Caveat::NoOptimum(_) => Some("not attained"),
            Caveat::NextToHints => None,
        }
    }
}

fn formulas(all: &Option<Vec<Formula>>) -> Value {
    let entry = |Formula { name, polynomial, exact }: &Formula| {
        (name.clone(), json!({ "polynomial": polynomial, "exact": exact }))
    };
    all.as_ref().map_or(Value::Null, |all| Map::from_iter(all.iter().map(entry)).into())
}
