//! One answer as text and as JSON: radii, and what is known of the plane.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use crate::circles::Solution;
use crate::circles::problem::Corona;
use crate::circles::tiling::classify::{Entry, SIZE_NAMES};
use crate::circles::tiling::density;
use crate::circles::tiling::period::is_same_ring;
use crate::circles::tiling::search::Obstacle;
use crate::circles::tiling::vector::Vector;
use crate::circles::tiling::verdict::Tiling;
use crate::report::number::{Shown, write_values};
use crate::report::prose::{some_of, wrapped};
use crate::report::{Layout, Page, Status};
use crate::text::{counted, printable};
use crate::{Budget, Result, Stop};

type Values = Vec<(String, Shown)>;

pub(super) struct Findings {
    /// If one of them is tiled, it is the first.
    solutions: Vec<Values>,
    pub(super) plane: Plane,
    /// For an undecided candidate of a classification: its rough radii and its coronas.
    candidate: Option<Value>,
}

pub(super) enum Plane {
    Tiled(Box<ShownTiling>),
    /// Why there is no packing.
    Refuted(String),
    /// Why the search ended.
    Undecided(String),
}

pub(super) struct ShownTiling {
    tiling: Tiling,
    density: String,
    over_pi: Shown,
    /// The coronas of the file that it does not hold.
    lacking: Vec<Corona>,
}

impl Findings {
    pub(super) fn new(solutions: &[Solution], digits: usize, budget: &Budget) -> Result<Self> {
        let shown = |solution: &Solution| -> Result<Values> {
            let named =
                |(name, value): (&str, _)| Ok((name.into(), Shown::new(value, digits, budget)?));
            solution.values().map(named).collect()
        };
        let solutions = solutions.iter().map(shown).collect::<Result<_>>()?;
        Ok(Self { solutions, plane: Plane::undecided(None), candidate: None })
    }

    pub(super) fn of_candidate(entry: &Entry, stopped: Option<Stop>) -> Self {
        let names = || SIZE_NAMES[1..].iter().map(|&name| String::from(name));
        let radii = Map::from_iter(names().zip(entry.rough_radii[1..].iter().map(|&r| json!(r))));
        let coronas = Map::from_iter(names().zip(entry.words.iter().map(|word| json!(word))));
        let candidate = Some(json!({ "radii": radii, "coronas": coronas }));
        Self { solutions: Vec::new(), plane: Plane::undecided(stopped), candidate }
    }

    pub(super) fn put_first(&mut self, solution: usize) {
        self.solutions[..=solution].rotate_right(1);
    }

    pub(super) fn show(&self, latex: bool, page: &mut Page) -> io::Result<()> {
        page.show(|layout, page| match layout {
            Layout::Json => page.json(&self.json()),
            Layout::Text => self.write(page, latex),
        })
    }

    fn json(&self) -> Value {
        let object = |values: &Values| {
            Map::from_iter(values.iter().map(|(name, shown)| (name.clone(), json!(shown))))
        };
        let solutions: Vec<_> = self.solutions.iter().map(object).collect();
        let (status, tiling, reason) = match &self.plane {
            Plane::Tiled(shown) => ("solved", Some(shown.json()), None),
            Plane::Refuted(reason) => ("none", None, Some(reason)),
            Plane::Undecided(reason) => ("unknown", None, Some(reason)),
        };
        let dimension = (!solutions.is_empty()).then_some(0);
        let mut answer = json!({
            "status": status, "dimension": dimension, "solutions": solutions, "tiling": tiling,
        });
        if let Some(reason) = reason {
            answer["reason"] = reason.as_str().into();
        }
        if let Some(candidate) = &self.candidate {
            answer["candidate"] = candidate.clone();
        }
        answer
    }

    fn write(&self, page: &mut Page, latex: bool) -> io::Result<()> {
        let (headline, shown) = match &self.plane {
            Plane::Tiled(shown) => (shown.headline(), Some(shown)),
            Plane::Refuted(reason) => {
                (format!("No compact packing uses every size: {reason}."), None)
            }
            Plane::Undecided(reason) => (format!("Undecided: {reason}."), None),
        };
        write_lines(page, &wrapped("", 0, headline.split(' '), " "), latex)?;
        for (number, values) in (1..).zip(&self.solutions) {
            if self.solutions.len() > 1 {
                let note = if number == 1 && shown.is_some() { ", which is tiled" } else { "" };
                write_lines(page, &format!("Solution {number}{note}:"), latex)?;
            }
            let printed = |(name, value): &(String, Shown)| (printable(name).into(), value.clone());
            write_values(page, &values.iter().map(printed).collect::<Values>(), latex)?;
        }
        shown.map_or(Ok(()), |shown| shown.write(page, latex))
    }
}

impl Plane {
    pub(super) fn tiled(
        tiling: &Tiling,
        asked: &[Corona],
        digits: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let is_held = |corona: &&Corona| {
            let alike =
                |own: &Corona| own.center == corona.center && is_same_ring(&own.ring, &corona.ring);
            tiling.coronas.iter().any(alike)
        };
        Ok(Self::Tiled(Box::new(ShownTiling {
            tiling: tiling.clone(),
            density: density::decimal(&tiling.density_over_pi, digits, budget)?,
            over_pi: Shown::new(&tiling.density_over_pi, digits, budget)?,
            lacking: asked.iter().filter(|corona| !is_held(corona)).cloned().collect(),
        })))
    }

    /// There is an obstacle for each solution.
    pub(super) fn refuted(obstacles: &[Obstacle], sizes: &[String]) -> Self {
        let reason = |obstacle: &Obstacle| match *obstacle {
            Obstacle::Isolated(size) => format!(
                "a disc of size {} has no corona that holds another size and fits its neighbours' coronas",
                sizes[size]
            ),
            Obstacle::Separate { sizes: [a, b], layers } => format!(
                "every patch that leads from a disc of size {} to one of size {} fails within {}",
                sizes[a],
                sizes[b],
                counted(layers, "more layer of discs", "more layers of discs"),
            ),
        };
        Self::Refuted(match obstacles {
            [] => "no radii in this order close every corona".into(),
            [only] => reason(only),
            _ => {
                let each =
                    (1..).zip(obstacles).map(|(n, o)| format!("in solution {n}, {}", reason(o)));
                each.collect::<Vec<_>>().join("; ")
            }
        })
    }

    pub(super) fn undecided(stopped: Option<Stop>) -> Self {
        let own_limit =
            "the search reached its limits, with no periodic packing and no proof of none";
        Self::Undecided(stopped.map_or(own_limit.into(), |stop| stop.to_string()))
    }

    pub(super) fn status(&self) -> Status {
        match self {
            Self::Tiled(_) => Status::Yes,
            Self::Refuted(_) => Status::No,
            Self::Undecided(_) => Status::Stopped,
        }
    }
}

impl ShownTiling {
    fn json(&self) -> Value {
        let Tiling { sizes, period, coronas, .. } = &self.tiling;
        let discs = period.discs.iter().map(|disc| {
            let [x, y] = rounded(disc.center);
            json!({ "size": sizes[disc.size], "x": x, "y": y })
        });
        let by_size = |coronas| -> Map<_, _> {
            self.words(coronas).map(|(size, words)| (size.into(), words.into())).collect()
        };
        json!({
            "lattice": period.lattice.map(rounded),
            "discs": discs.collect::<Vec<_>>(),
            "density": { "decimal": self.density, "over_pi": self.over_pi },
            "coronas": by_size(coronas),
            "lacking": by_size(&self.lacking),
        })
    }

    fn headline(&self) -> String {
        let Tiling { sizes, period, .. } = &self.tiling;
        let count = |size| period.discs.iter().filter(|disc| disc.size == size).count();
        let shares =
            (0..sizes.len()).map(|size| format!("{} of size {}", count(size), sizes[size]));
        let (discs, shares) = (period.discs.len(), some_of(shares, usize::MAX));
        format!("A compact packing with {discs} discs in a period: {shares}.")
    }

    fn write(&self, page: &mut Page, latex: bool) -> io::Result<()> {
        let Tiling { sizes, period, coronas, .. } = &self.tiling;
        write_lines(page, &format!("Its density is pi * d ≈ {}, where", self.density), latex)?;
        write_values(page, &[("d".into(), self.over_pi.clone())], latex)?;
        let mut text = String::new();
        for (title, list) in
            [("Its coronas:", coronas), ("It lacks these of the file:", &self.lacking)]
        {
            if !list.is_empty() {
                text += &format!("{title}\n");
            }
            for (size, words) in self.words(list) {
                text += &wrapped(&format!("  {size}: "), size.len() + 4, words.iter(), ", ");
            }
        }
        let point = |vector| {
            let [x, y] = rounded(vector);
            format!("({x:.9}, {y:.9})")
        };
        let [u, v] = period.lattice.map(point);
        text += &format!("It repeats by {u} and {v} the discs\n");
        for disc in &period.discs {
            text += &format!("  {} at {}\n", sizes[disc.size], point(disc.center));
        }
        write_lines(page, &text, latex)
    }

    /// Each size that has some of these coronas, with them as a file would spell them.
    fn words<'a>(&'a self, coronas: &'a [Corona]) -> impl Iterator<Item = (&'a str, Vec<String>)> {
        let sizes = &self.tiling.sizes;
        let between = if sizes.iter().any(|size| size.chars().count() > 1) { " " } else { "" };
        let word = move |corona: &Corona| {
            corona.ring.iter().map(|&size| sizes[size].as_str()).collect::<Vec<_>>().join(between)
        };
        let of_size = move |size| coronas.iter().filter(|c| c.center == size).map(word).collect();
        let all = (0..sizes.len()).map(move |size| (sizes[size].as_str(), of_size(size)));
        all.filter(|(_, words): &(_, Vec<_>)| !words.is_empty())
    }
}

/// Writes lines of prose, which LaTeX takes as comments.
pub(super) fn write_lines(page: &mut Page, text: &str, latex: bool) -> io::Result<()> {
    text.lines().try_for_each(|line| {
        let comment = if latex && !line.is_empty() { "% " } else { "" };
        writeln!(page, "{comment}{}", printable(line))
    })
}

/// Without the digits that are rounding errors, and without a negative zero.
fn rounded(Vector { x, y }: Vector) -> [f64; 2] {
    [x, y].map(|value| (value * 1e12).round() / 1e12 + 0.0)
}
