//! Answers a request for a packing: the text, the JSON and the picture.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::contact::Contact;
use super::decode::{self, Exact};
use super::encode::{self, Encoding};
use super::jam::Jam;
use super::{Container, draw, explain, frame, read};
use crate::circles::Request;
use crate::report::number::{Shown, write_values};
use crate::report::prose::{some_of, wrapped};
use crate::report::{Attachment, Failure, Layout, Outcome, Page, Status, Work, emit, exclusive};
use crate::text::counted;
use crate::{Budget, Error, Input, Result, Stop};

const PROVED: &str = "Circles of exactly this radius fit, with these contacts and no others, and \
    the radius has this minimal polynomial.";
const CHECKED: &str = "In floating point, the packing is jammed.";
const NOT_CLAIMED: &str = "That no other packing is denser.";

pub(in crate::circles) fn start<'a>(
    request: &'a Request,
    container: Container,
    input: Input<'a>,
    budget: &'a Budget,
) -> Result<Work<'a>, Failure> {
    let others = [
        ("--tile", request.tile),
        ("--classify", request.classify.is_some()),
        ("--shard", request.shard.is_some()),
        ("--mirror-images", request.mirror_images),
    ];
    exclusive(("--container", true), &others)?;
    Ok(Work::single(move |page| answer(request, container, input, budget, page)))
}

fn answer(
    request: &Request,
    container: Container,
    input: Input,
    budget: &Budget,
    page: &mut Page,
) -> Outcome {
    let (name, text) = input.read(budget)?;
    let about = |error| Failure::about(&name, error);
    let centres = read::centres(&text, container, budget).map_err(about)?;
    let (jam, moved) = Jam::near(&centres, container, budget).map_err(about)?;
    let pinned = frame::pinned(&jam, encode::places_needed(&jam), budget);
    let encoding = pinned.and_then(|pinned| Encoding::new(&jam, &pinned, budget));
    if let Some(target) = request.emit {
        let problem = encoding?.problem;
        return emit::write(target, &problem.ring, &problem.equations.concat(), page);
    }
    let solved = encoding.and_then(|encoding| {
        let exact = decode::solve(&jam, &encoding, budget)?;
        let explanation = request.explain.then(|| explain::explain(&jam, moved, &encoding, &exact));
        Ok((shown(&exact, request.digits, budget)?, explanation))
    });
    let (values, explanation) = match solved {
        Ok((values, explanation)) => (Ok(values), explanation),
        Err(Error::Stopped(stop)) => (Err(stop), None),
        Err(error) => return Err(error.into()),
    };
    let findings = Findings { jam: &jam, moved, values, explanation };
    page.show(|layout, page| match layout {
        Layout::Json => page.json(&findings.json()),
        Layout::Text => findings.write(page, request.latex),
    })?;
    if page.wants(Attachment::Svg) {
        let picture = draw::draw(&jam);
        page.attach(Attachment::Svg, move |_| Ok(picture.clone()))?;
    }
    findings.values.map(|_| Status::Yes).map_err(Failure::from)
}

fn shown(exact: &Exact, digits: usize, budget: &Budget) -> Result<Vec<(String, Shown)>> {
    let named = [("radius", Some(&exact.radius)), ("distance", exact.distance.as_ref())];
    let known = named.into_iter().filter_map(|(name, value)| Some((name, value?)));
    known.map(|(name, value)| Ok((name.into(), Shown::new(value, digits, budget)?))).collect()
}

struct Findings<'a> {
    jam: &'a Jam,
    /// How far a held circle lies from its given centre, at most.
    moved: f64,
    /// The exact numbers, or the limit that came first.
    values: Result<Vec<(String, Shown)>, Stop>,
    explanation: Option<String>,
}

impl Findings<'_> {
    fn json(&self) -> Value {
        let Jam { model, point, contacts, .. } = self.jam;
        let ends = |contact: &Contact| match *contact {
            Contact::Pair(a, b) => json!([a + 1, b + 1]),
            Contact::Side(a, side) => json!([a + 1, side.name()]),
            Contact::Rim(a) => json!([a + 1, "wall"]),
        };
        let mut answer = match &self.values {
            Ok(values) => {
                let entries = values.iter().map(|(name, shown)| (name.clone(), json!(shown)));
                json!({
                    "status": "solved", "dimension": 0, "solutions": [Map::from_iter(entries)],
                    "certainty": "proved", "proved": PROVED,
                })
            }
            Err(_) => json!({ "status": "unknown", "dimension": null, "solutions": [] }),
        };
        answer["container"] = model.container.to_string().into();
        answer["circles"] = model.circles.into();
        answer["contacts"] = contacts.iter().map(ends).collect();
        answer["rattlers"] = self.jam.rattlers().into();
        answer["approximate"] = json!({
            "radius": model.radius(point), "density": model.density(point), "moved": self.moved,
            "centers": model.centres(point),
        });
        if let Some(explanation) = &self.explanation {
            answer["explanation"] = explanation.as_str().into();
        }
        answer
    }

    fn write(&self, page: &mut Page, latex: bool) -> io::Result<()> {
        self.explanation.iter().try_for_each(|text| writeln!(page, "{text}"))?;
        let say = |page: &mut Page, label: &str, words: &str| {
            let text = wrapped("", 2, format!("{label}{words}").split(' '), " ");
            text.lines()
                .try_for_each(|line| writeln!(page, "{}{line}", if latex { "% " } else { "" }))
        };
        let Jam { model, point, contacts, .. } = self.jam;
        let rattlers = match &self.jam.rattlers()[..] {
            [] => "no rattler".into(),
            [row] => format!("circle {row} rattles"),
            rows => {
                format!("circles {} rattle", some_of(rows.iter().map(usize::to_string), rows.len()))
            }
        };
        let circles = counted(model.circles, "circle", "circles");
        let count = counted(contacts.len(), "contact", "contacts");
        say(page, "", &format!("{circles} in a {}: {count}, and {rattlers}.", model.container))?;
        let Ok(values) = &self.values else {
            let rough =
                format!("The radius is about {:.12}, and nothing is proved.", model.radius(point));
            return say(page, "Unfinished. ", &rough);
        };
        write_values(page, values, latex)?;
        let names: Vec<String> = contacts.iter().map(ToString::to_string).collect();
        say(page, "Contacts: ", &names.join(" "))?;
        say(page, "Proved: ", PROVED)?;
        let near = format!(
            "Its held circles are within {:.0e} of the file's.",
            2.0 * self.moved.max(1e-15)
        );
        say(page, "Checked: ", &format!("{CHECKED} {near}"))?;
        say(page, "Not claimed: ", NOT_CLAIMED)
    }
}
