//! The answer for one graph as a line of JSON.

use serde::{Serialize, Serializer};

use super::Findings;
use crate::coloring::{Lower, Problem, Status};
use crate::report::Failure;
use crate::report::{Object, Page};

/// A map from each vertex's name to its colour, counted from 1.
struct Coloring<'a>(&'a Problem, &'a [u32]);

impl Serialize for Coloring<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .collect_map(self.0.graph().node_weights().zip(self.1.iter().map(|color| color + 1)))
    }
}

/// A map from some vertices' names to their weights.
struct Weights<'a>(&'a Problem, &'a [(u32, u32)]);

impl Serialize for Weights<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.1.iter().map(|&(v, weight)| (self.0.name(v as usize), weight)))
    }
}

#[derive(Serialize)]
struct Method<'a> {
    upper: Option<&'static str>,
    lower: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    clique: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weights: Option<Weights<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    heaviest: Option<u64>,
}

#[derive(Serialize)]
struct Forced<'a> {
    equal: Vec<Vec<&'a str>>,
    different: Vec<Vec<&'a str>>,
}

pub(super) fn write(found: &mut Findings, page: &mut Page) -> Result<(), Failure> {
    let (problem, answer) = (found.problem, &found.answer);
    let names =
        |vertices: &[u32]| vertices.iter().map(|&v| problem.name(v as usize)).collect::<Vec<_>>();
    let status = match answer.status() {
        Status::Colored => "colored",
        Status::Uncolorable => "uncolorable",
        Status::Unknown => "unknown",
    };
    let mut object = Object::start(page, status)?;
    object.field("vertices", &problem.graph().node_count())?;
    object.field("edges", &problem.graph().edge_count())?;
    object.optional("k", found.given)?;
    object.optional("balanced", problem.balanced.then_some(true))?;
    object.optional("capacity", problem.capacity)?;
    object.field("colors", &answer.coloring.as_ref().map(|_| answer.colors))?;
    object.field("colors_used", &found.colors_used())?;
    object.field("lower_bound", &answer.lower_bound)?;
    object.field("optimal", &answer.is_optimal())?;
    object
        .optional("coloring", answer.coloring.as_ref().map(|colors| Coloring(problem, colors)))?;
    object.optional("color_names", Some(&problem.color_names).filter(|names| !names.is_empty()))?;
    let clique =
        if let Lower::Clique(members) = &answer.lower { Some(names(members)) } else { None };
    let (weights, heaviest) = match &answer.lower {
        Lower::Fractional { weights, heaviest } => {
            (Some(Weights(problem, weights)), Some(*heaviest))
        }
        _ => (None, None),
    };
    object.field(
        "method",
        &Method {
            upper: answer.upper.map(|upper| upper.name()),
            lower: answer.lower.name(),
            clique,
            weights,
            heaviest,
        },
    )?;
    object.optional("reason", found.reason())?;
    if let Some(why) = &found.why {
        object.field(
            if why.stopped.is_none() { "why" } else { "why_at_most" },
            &names(&why.labels),
        )?;
    }
    object.optional("shard", found.run.plan.shard.map(|shard| shard.to_string()))?;
    object.optional("polynomial", found.polynomial_text())?;
    object.optional("unique", found.is_unique)?;
    let forced = found.forced.as_ref().map(|forced| Forced {
        equal: forced.equal.iter().map(|class| names(class)).collect(),
        different: forced.different.iter().map(|&(a, b)| names(&[a, b])).collect(),
    });
    object.optional("forced", forced)?;
    let steps = found.identity.as_ref().map(|(_, steps)| steps.lines().collect::<Vec<_>>());
    object.optional("nullstellensatz", steps)?;
    if found.run.request.ask.all {
        object.start_list("colorings")?;
        found.list(|colors| object.item(&Coloring(problem, colors)))?;
        object.end_list()?;
    }
    found.study.findings.write_json(&mut object)?;
    Ok(object.end()?)
}
