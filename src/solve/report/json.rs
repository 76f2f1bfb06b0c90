//! The answer to a system as JSON.

use serde::{Serialize, Serializer};

use super::answer::{Answer, Isolated, Kind, NoOptimum, Row};
use crate::report::number::Shown;
use crate::solve::system::Count;

#[derive(Serialize)]
struct Json<'a> {
    status: &'static str,
    dimension: Option<usize>,
    complex_count: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    complex_dimension: Option<usize>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    free: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    example: Option<Map<'a>>,
    solutions: Vec<Map<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    least: Option<Extreme<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    greatest: Option<Extreme<'a>>,
    /// Null if they were sought and not found out.
    #[serde(skip_serializing_if = "Option::is_none")]
    isolated: Option<Option<Vec<Map<'a>>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimum: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bound: Option<&'a Shown>,
    certainty: Option<String>,
}

#[derive(Serialize)]
struct Extreme<'a> {
    value: &'a Shown,
    global: Option<bool>,
    at: Vec<Map<'a>>,
}

struct Map<'a>(&'a Row);

impl Serialize for Map<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, shown)| (name, shown)))
    }
}

fn maps(rows: &[Row]) -> Vec<Map<'_>> {
    rows.iter().map(Map).collect()
}

pub(super) fn json(answer: &Answer) -> impl Serialize {
    let (status, dimension) = match (answer.free.len(), answer.solutions.len()) {
        _ if !answer.complete => ("unknown", None),
        (0, 0) => ("none", None),
        (0, _) => ("solved", Some(0)),
        (dimension, _) => ("infinite", Some(dimension)),
    };
    let (complex_count, complex_dimension) = match answer.count {
        Some(Count::Finite(count)) => (Some(count), None),
        Some(Count::Dimension(dimension)) => (None, Some(dimension)),
        None => (None, None),
    };
    let extreme = |side: usize| {
        let extreme = answer.extremes[side].as_ref()?;
        Some(Extreme { value: &extreme.value, global: extreme.global, at: maps(&extreme.at) })
    };
    let (optimum, bound) = match &answer.no_optimum {
        _ if !answer.complete => ("unknown", None),
        None => ("attained", None),
        Some(NoOptimum::NotAttained(bound)) => ("not attained", bound.as_deref()),
        Some(NoOptimum::Unbounded) => ("unbounded", None),
        Some(NoOptimum::Infeasible) => ("infeasible", None),
    };
    Json {
        status,
        dimension,
        complex_count,
        complex_dimension,
        free: &answer.free,
        example: (!answer.example.is_empty()).then_some(Map(&answer.example)),
        solutions: maps(&answer.solutions),
        least: extreme(0),
        greatest: extreme(1),
        isolated: match &answer.isolated {
            Isolated::NotSought => None,
            Isolated::Unknown => Some(None),
            Isolated::Found(rows) => Some(Some(maps(rows))),
        },
        optimum: matches!(answer.kind, Kind::Best(_)).then_some(optimum),
        bound,
        certainty: answer.certainty().map(|certainty| certainty.to_string()),
    }
}
