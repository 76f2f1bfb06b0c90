//! How the exact packing was found, for `--explain`.

use super::Container;
use super::contact::Contact;
use super::decode::Exact;
use super::encode::Encoding;
use super::jam::Jam;
use crate::report::prose::{Prose, some_of};
use crate::text::counted;

const EQUATIONS_SHOWN: usize = 12;
/// Longer formulas are counted and not shown.
const WIDEST_FORMULA: usize = 64;

pub(super) fn explain(jam: &Jam, moved: f64, encoding: &Encoding, exact: &Exact) -> String {
    let mut prose = Prose::default();
    contacts(&mut prose, jam, moved);
    unknowns(&mut prose, jam, encoding);
    equations(&mut prose, encoding);
    proof(&mut prose, jam, exact);
    prose.finish()
}

fn contacts(prose: &mut Prose, jam: &Jam, moved: f64) {
    prose.heading("The contacts");
    let pairs = jam.contacts.iter().filter(|contact| matches!(contact, Contact::Pair(..))).count();
    prose.paragraph(&format!(
        "Linear programming and Newton's method tighten the packing, which moves no held circle \
         further than {moved:.1e}. Pressures can then be put on {} between circles and {} with \
         the wall, so that the forces on every circle balance. No motion of the circles lets the \
         radius grow, to second order.",
        counted(pairs, "contact", "contacts"),
        jam.contacts.len() - pairs,
    ));
    let rattlers = jam.rattlers();
    if !rattlers.is_empty() {
        prose.paragraph(&format!(
            "No pressure reaches {} {}. A rattler has no part in the equations: it is put at a \
             rational point where it touches nothing.",
            if rattlers.len() == 1 { "circle" } else { "circles" },
            some_of(rattlers.iter().map(usize::to_string), rattlers.len()),
        ));
    }
}

fn unknowns(prose: &mut Prose, jam: &Jam, encoding: &Encoding) {
    prose.heading("The unknowns");
    prose.paragraph(match jam.model.container {
        Container::Square => {
            "Let the circles have diameter 1, with centre i at (xi, yi). The centres lie in the \
             square from -s to s."
        }
        Container::Circle => {
            "Let the circles have diameter 1, with centre i at (xi, yi). The centres lie in the \
             disc of radius sqrt(s). The packing is turned so that the x axis is a mirror of it, \
             or else passes through a circle at the wall."
        }
    });
    if encoding.slides > 0 {
        prose.paragraph(&format!(
            "Held circles can slide in {}, which changes no contact. As many coordinates are \
             fixed at fractions.",
            counted(encoding.slides, "way", "ways")
        ));
    }
    let ring = &encoding.problem.ring;
    prose.paragraph(&format!(
        "Lattice reduction on hundreds of digits guesses linear relations among the coordinates, \
         such as those of a rhombus. They leave {}: {}.",
        counted(ring.variables().len(), "unknown", "unknowns"),
        some_of(ring.variables().iter().cloned(), 30),
    ));
    let centre = |circle: usize| {
        let [x, y] = [0, 1].map(|axis| ring.show(&encoding.variables[2 * circle + axis]));
        (format!("({x}, {y})"), format!("centre {}", circle + 1))
    };
    let rows = jam.held().map(centre).filter(|(formula, _)| formula.len() <= WIDEST_FORMULA);
    prose.table(rows.collect(), jam.held().count());
}

fn equations(prose: &mut Prose, encoding: &Encoding) {
    prose.heading("The ideal");
    let (ring, equations) = (&encoding.problem.ring, &encoding.problem.equations);
    let angles = equations.len() - encoding.from_contacts;
    let mut words = format!(
        "The contacts leave {}.",
        counted(encoding.from_contacts, "distinct equation", "distinct equations")
    );
    if angles > 0 {
        words += &format!(
            " Angles between contacts that agree to 38 digits give {angles} more. These are \
             guesses too, and cut away other ways to fold the same framework."
        );
    }
    prose.paragraph(&words);
    let rows = equations.iter().enumerate().map(|(place, f)| {
        let source = if place < encoding.from_contacts { "a contact" } else { "equal angles" };
        (format!("{} = 0", ring.show(&f[0])), source.to_owned())
    });
    let rows = rows.filter(|(formula, _)| formula.len() <= WIDEST_FORMULA);
    prose.table(rows.take(EQUATIONS_SHOWN).collect(), equations.len());
}

fn proof(prose: &mut Prose, jam: &Jam, exact: &Exact) {
    prose.heading("The solution and its proof");
    let radius = match jam.model.container {
        Container::Square => "1/(4*s + 2)",
        Container::Circle => "1/(2*sqrt(s) + 1)",
    };
    prose.paragraph(&format!(
        "The Gröbner basis gives the real solution at the refined point, in a field of degree {}. \
         No guess is trusted: at that solution each of the {} contacts is proved to be closed, \
         each of the {} other gaps to be open, and the polynomial for s to be right. Scaled back, \
         the radius is {radius}, of degree {}.",
        exact.degree,
        jam.contacts.len(),
        jam.model.possible_contacts().len() - jam.contacts.len(),
        exact.radius.minimal().degree(),
    ));
}
