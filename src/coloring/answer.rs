//! What a search for a colouring found, and what gave each bound.

use std::fmt;
use std::ops::RangeInclusive;

use crate::Stop;
use crate::certificate::Claim;
use crate::groebner::split::Engine;
use crate::text::counted;

/// How to search.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The engine that solves the ideals.
    pub engine: Engine,
    /// Starts the local search. One seed gives one answer on any number of threads.
    pub seed: u64,
    /// Keep a proof, and use no bound that a certificate cannot hold.
    pub(crate) certify: bool,
    /// Search only this share, counted from 0, of so many.
    pub(crate) shard: Option<(usize, usize)>,
}

/// Whether there is a colouring.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// One was found.
    Colored,
    /// It is proved that there is none.
    Uncolorable,
    /// A limit ended the work first.
    Unknown,
}

/// The result of a search. Colours are numbered from 0.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Answer {
    /// Each vertex's colour, checked against the problem.
    pub coloring: Option<Vec<u32>>,
    /// One more than the greatest colour used; 0 without a colouring.
    pub colors: usize,
    /// It is proved that fewer colours will not do.
    pub lower_bound: usize,
    /// The limit that ended the work early.
    pub stopped: Option<Stop>,
    pub(crate) upper: Option<Upper>,
    pub(crate) lower: Lower,
    /// A claim and the steps of its certificate.
    pub(crate) proof: Option<(Claim, String)>,
}

impl Answer {
    /// Whether there is a colouring.
    pub fn status(&self) -> Status {
        match (&self.coloring, self.stopped) {
            (Some(_), _) => Status::Colored,
            (None, None) => Status::Uncolorable,
            (None, Some(_)) => Status::Unknown,
        }
    }

    /// Whether it is proved that the colouring has the fewest colours.
    pub fn is_optimal(&self) -> bool {
        self.coloring.is_some() && self.colors == self.lower_bound
    }
}

/// What led the engine to the leaf that is the colouring.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Upper {
    Descent,
    Learning,
    Eviction,
    Tabu,
    Annealing,
    Classes,
    Direct,
}

impl Upper {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Descent => "descent",
            Self::Learning => "split",
            Self::Eviction => "eviction",
            Self::Tabu => "tabu",
            Self::Annealing => "annealing",
            Self::Classes => "classes",
            Self::Direct => "direct",
        }
    }
}

impl fmt::Display for Upper {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Descent => "one greedy descent of the split engine",
            Self::Learning => "the split engine's search",
            Self::Eviction => "the split engine, on a branch chosen by weighted local search",
            Self::Tabu => "the split engine, on a branch chosen by tabu search",
            Self::Annealing => "the split engine, on a branch chosen by simulated annealing",
            Self::Classes => "the split engine, on a branch chosen by fitting whole colour classes",
            Self::Direct => "the lex basis of the whole ideal",
        })
    }
}

/// Why fewer colours than the lower bound will not do, or why no number will.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Lower {
    /// Nothing is known.
    Trivial,
    Loop(u32),
    Clique(Vec<u32>),
    /// So many Mycielski steps on a clique of this size; `layered` if some have several layers.
    Mycielski {
        clique: usize,
        steps: usize,
        layered: bool,
    },
    /// No independent set weighs more than `heaviest`. Vertices that are not listed weigh nothing.
    Fractional {
        weights: Vec<(u32, u32)>,
        heaviest: u64,
    },
    /// Only so many `sets` are heavy enough to be a class, and no `colors` of them cover the graph.
    Classes {
        colors: usize,
        sets: usize,
    },
    /// So many vertices each lie in two of these many cliques.
    Overfull {
        vertices: usize,
        cliques: usize,
    },
    /// So many vertices, in `blocks` that share no colour, do not make `colors` classes of these sizes.
    Sizes {
        vertices: usize,
        blocks: usize,
        colors: usize,
        sizes: RangeInclusive<usize>,
    },
    /// The class of this vertex has at most `most` vertices, and balance keeps the others as small.
    SmallClass {
        vertex: u32,
        most: usize,
    },
    /// The split engine reached {1} on every branch with this many colours.
    Refutation {
        colors: usize,
        conflicts: u64,
    },
    /// The same for the branches of one shard, which bounds nothing alone.
    Shard {
        colors: usize,
    },
    /// The vertices with lists cannot keep to them, however many colours there are.
    Lists,
    /// The whole ideal's basis is {1} with this many colours.
    Direct {
        colors: usize,
    },
}

impl Lower {
    /// Whether the bound would hold if no vertex had a preset or a list.
    pub(crate) fn holds_without_lists(&self) -> bool {
        !matches!(
            self,
            Self::Refutation { .. } | Self::Shard { .. } | Self::Lists | Self::Direct { .. }
        )
    }

    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Trivial => "none",
            Self::Loop(_) => "loop",
            Self::Clique(_) => "clique",
            Self::Mycielski { .. } => "mycielski",
            Self::Fractional { .. } => "fractional",
            Self::Classes { .. } => "classes",
            Self::Overfull { .. } => "overfull",
            Self::Sizes { .. } => "sizes",
            Self::SmallClass { .. } => "balance",
            Self::Refutation { .. } | Self::Lists => "refutation",
            Self::Shard { .. } => "shard",
            Self::Direct { .. } => "direct",
        }
    }
}

impl fmt::Display for Lower {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Trivial => write!(out, "no bound"),
            Self::Loop(_) => write!(out, "a self-loop"),
            Self::Clique(members) => write!(out, "a clique of size {}", members.len()),
            Self::Mycielski { clique, steps, layered } => {
                let kind = if *layered { "generalised Mycielski" } else { "Mycielski" };
                write!(out, "a {kind} subgraph of depth {steps} on a clique of size {clique}")
            }
            Self::Fractional { weights, heaviest } => {
                let total: u64 = weights.iter().map(|&(_, weight)| u64::from(weight)).sum();
                write!(out, "the fractional bound: of a total weight of {total}, ")?;
                write!(out, "one colour carries at most {heaviest}")
            }
            Self::Classes { colors, sets } => {
                let sets = counted(*sets, "set", "sets");
                write!(out, "a search of the {sets} that could be a colour class, ")?;
                write!(out, "of which no {colors} cover the graph")
            }
            Self::Overfull { vertices, cliques } => {
                write!(
                    out,
                    "an overfull subgraph: {vertices} items each lie in two of {cliques} "
                )?;
                write!(out, "cliques, so at most {} of them share a colour", cliques / 2)
            }
            Self::Sizes { vertices, blocks, colors, sizes } => {
                let sizes = match (*sizes.start(), *sizes.end()) {
                    (least, most) if least == most => most.to_string(),
                    (least, most) if least == 0 || least > most => format!("at most {most}"),
                    (least, most) => format!("{least} or {most}"),
                };
                write!(out, "counting: {vertices} items")?;
                if *blocks > 1 {
                    write!(out, ", in {blocks} blocks that share no colour,")?;
                }
                write!(out, " do not make {} of {sizes}", counted(*colors, "class", "classes"))
            }
            Self::SmallClass { most, .. } => {
                write!(out, "balance with a class that can hold no more than {most}")
            }
            Self::Refutation { colors, conflicts } => {
                write!(out, "the split engine, which reached the basis {{1}} for k = {colors}")?;
                match *conflicts as usize {
                    0 => Ok(()),
                    count => write!(out, " after {}", counted(count, "dead end", "dead ends")),
                }
            }
            Self::Shard { colors } => {
                write!(out, "the basis {{1}} on every branch of this shard for k = {colors}")
            }
            Self::Lists => {
                write!(out, "the basis {{1}} on the vertices with preset or allowed colours")
            }
            Self::Direct { colors } => {
                write!(out, "the basis {{1}} of the whole ideal for k = {colors}")
            }
        }
    }
}
