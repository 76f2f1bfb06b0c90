//! `--explain`: the equations, what the core did with them, and how the answer is read off.

use super::polynomials::{lex_basis, product, show};
use crate::algebra::{Order, Rationals, Ring};
use crate::circles::figure::Figure;
use crate::circles::{Encoding, Poly, Problem, Step, System, Trace};
use crate::solve::extrema::Optimum;
use crate::solve::{self, Point, RealSolutions};
use crate::text::{counted, printable};
use crate::{Budget, Result};

const LONGEST_LIST: usize = 24;
/// A longer condition is given in words alone.
const LONGEST_CONDITION: usize = 50;
/// What a point is shown by, from the last unknown back.
const MOST_COORDINATES: usize = 4;

const FIGURE: &str = "\
Two circles touch from outside when the distance of their centres is the sum of their radii, and
from inside when it is the difference. A circle touches a line when its centre is one radius away.
Squared, these are polynomial equations over Q.";
const PACKING: &str = "\
Seen from a disc x, neighbours y and z span an angle whose half has tan^2 = y*z/(x*(x + y + z)).
A corona closes when its half-angles add up to pi, and then the product of all 1 + i*tan is real.
Multiplying the imaginary part by its conjugates leaves a polynomial over Q.";
const READING: &str = "\
The first member of a lex basis has one unknown, and its real roots are that unknown's candidates.
Each later member then fixes one more. The factor that a value is a root of is its minimal polynomial.";

const POLYGONS: &str = "\
NAME.turn is 1 if the corners of a polygon run counterclockwise, and -1 if not.";
const LINES: &str = "\
An unknown line holds the points (x, y) with dx*y - dy*x = offset.";
const CURVES: &str = "\
A circle touches a curve F = 0 at a point of it if its centre is that point plus k times the
gradient of F. For a conic, the size of k then says whether the circle crosses it elsewhere.";
const FORMULAS: &str = "\
For a formula, the figure is solved again at random values next to the parameters'. The unknowns are
then eliminated with the letters left free, keeping at each step the factor that vanishes there.";

/// What the names in a figure's equations stand for.
fn asides(figure: &Figure) -> impl Iterator<Item = &'static str> {
    let has_turn =
        figure.polygons.iter().any(|polygon| polygon.must_be_convex || polygon.shape.is_some());
    let has_line = figure.unknown_lines().next().is_some();
    let all = [(has_turn, POLYGONS), (has_line, LINES), (!figure.curves.is_empty(), CURVES)];
    all.into_iter().filter_map(|(applies, aside)| applies.then_some(aside))
}

struct Writer<'a> {
    ring: Ring<Rationals>,
    budget: &'a Budget,
    system: &'a System,
    is_figure: bool,
    lines: Vec<String>,
}

pub(super) fn explain(
    problem: &Problem,
    encoding: &Encoding,
    trace: &Trace,
    budget: &Budget,
) -> String {
    let mut writer = Writer {
        ring: encoding.system.ring(),
        budget,
        system: &encoding.system,
        is_figure: problem.is_figure(),
        lines: Vec::new(),
    };
    writer.heading("The equations");
    writer.paragraph(if problem.is_figure() { FIGURE } else { PACKING });
    problem.figure().into_iter().flat_map(asides).for_each(|aside| writer.paragraph(aside));
    writer.equations();
    writer.heading("Solving them");
    for run in
        trace.steps.chunk_by(|a, b| matches!((a, b), (Step::Substituted(_), Step::Substituted(_))))
    {
        run.iter().enumerate().for_each(|(position, step)| writer.step(step, position > 0));
    }
    if trace.omitted > 0 {
        writer.say(format!("... and {}.", counted(trace.omitted, "more step", "more steps")));
    }
    writer.heading("Reading the answer");
    writer.paragraph(READING);
    if !problem.is_figure() {
        writer.say("A root is kept only if the angles of every corona make exactly one turn.");
    }
    if !encoding.freedom.mirrors.is_empty() {
        writer.say(
            "The given data are their own mirror image, so a figure and its image count once.",
        );
    }
    if problem.figure().is_some_and(|figure| !figure.parameters.is_empty()) {
        writer.paragraph(FORMULAS);
    }
    if problem.has_hints() {
        writer.say("Only the solution closest to the hints of `near` is kept.");
    }
    writer.lines[1..].iter().map(|line| format!("{}\n", printable(line))).collect()
}

impl Writer<'_> {
    fn equations(&mut self) {
        let system = self.system;
        let equations = system.equations.iter().map(|equation| {
            let expanded = || format!("{} = 0", product(&self.ring, &equation.factors));
            format!("{}: {}", equation.meaning, equation.written.clone().unwrap_or_else(expanded))
        });
        self.list(equations.collect());
        if !system.implied.is_empty() {
            let count =
                counted(system.implied.len(), "more equation follows", "more equations follow");
            self.say(format!("{count}, since circles that touch the same things must differ."));
        }
        self.say("A solution must also meet these conditions:");
        let conditions = system.conditions.iter().map(|(condition, meaning)| {
            let text =
                format!("{} {} 0", show(&self.ring, &condition.polynomial), condition.comparison);
            if text.len() <= LONGEST_CONDITION || meaning == "given" {
                format!("{meaning}: {text}")
            } else {
                meaning.clone()
            }
        });
        self.list(conditions.collect());
    }

    /// `again` says that a substitution follows another.
    fn step(&mut self, step: &Step, again: bool) {
        let ring = &self.ring.clone();
        let vanishing = |factors: &[Poly]| format!("{} = 0", product(ring, factors));
        match step {
            Step::Substituted(values) => {
                self.say(if again {
                    "That leaves more that are linear:"
                } else {
                    "Linear equations are substituted into the rest:"
                });
                let value = |(variable, f): &(usize, Poly)| {
                    format!("{} = {}", ring.variables()[*variable], show(ring, f))
                };
                self.list(values.iter().map(value).collect());
            }
            Step::Subtracted(products) => {
                self.say("Subtracting equations from one another gives:");
                self.list(products.iter().map(|factors| vanishing(factors)).collect());
            }
            Step::Dropped { gone, kept } if kept.is_empty() => {
                self.say(format!(
                    "An equation says {}, which the conditions rule out.",
                    vanishing(gone)
                ));
            }
            Step::Dropped { gone, kept } => {
                let whole = vanishing(&[&gone[..], kept].concat());
                self.say(format!("In {whole}, the conditions leave only {}.", vanishing(kept)));
            }
            Step::Split(factors) => {
                self.say(format!("An equation has {} factors, and each is a case.", factors.len()));
            }
            Step::Case(numbers, assumed) => self.case(numbers, assumed),
            Step::Contradiction(values) => {
                match self.system.broken_condition(values, self.budget) {
                    Ok(Some(meaning)) => {
                        self.say(format!("No solution here: this breaks \"{meaning}\"."))
                    }
                    _ => self.say("No new solution here: what is left cannot hold."),
                }
            }
            Step::Refuted => {
                self.say("Interval arithmetic shows that no wanted solution lies here.")
            }
            Step::Pinched(count) => self.say(format!(
                "Of the wanted figures, interval arithmetic leaves {}. In each, the tight conditions as equations give one solution, and no step from it can loosen one without breaking another.",
                counted(*count, "small box", "small boxes")
            )),
            Step::Guessed(count) => self.say(format!(
                "Newton's method from the hints suggests {}, which are added.",
                counted(*count, "equality", "equalities")
            )),
            Step::Optimised(optimum) => self.optimum(optimum),
            Step::Crossing(position) => {
                self.say(format!(
                    "In solution {} of these a circle crosses a curve.",
                    position + 1
                ));
            }
            Step::Rejected(position) => self.say(match self.is_figure {
                true => {
                    format!("Solution {} of these is a mirror image, and is dropped.", position + 1)
                }
                false => format!(
                    "At solution {} of these the angles do not make one turn.",
                    position + 1
                ),
            }),
            Step::Solved { variables, solutions: RealSolutions::Finite(points), .. }
                if variables.is_empty() && !points.is_empty() =>
            {
                self.say("No unknown is left, and every condition holds: a solution.");
            }
            Step::Solved { variables, problem, solutions } => {
                let names = variables.iter().map(|&variable| &ring.variables()[variable]);
                let ring = Ring::new(Rationals, names, Order::Lex);
                self.stage(&ring, problem);
                self.solutions(ring.variables(), solutions);
            }
        }
    }

    fn optimum(&mut self, optimum: &Optimum) {
        self.say("A best figure is a critical point, of the family or of a border where a condition is tight.");
        self.say(match optimum {
            Optimum::Attained { .. } => {
                "The core compares them all, and shows that no figure here is better."
            }
            Optimum::Infeasible => "There is none here.",
            _ => "Here every figure is beaten by another.",
        });
    }

    fn case(&mut self, numbers: &[usize], assumed: &[Poly]) {
        let numbers: Vec<_> = numbers.iter().map(usize::to_string).collect();
        let is_linear = assumed.iter().any(|f| f.variables().len() > 1)
            || assumed.iter().all(|f| f.terms().len() == 1);
        let assumed: Vec<_> =
            assumed.iter().map(|f| format!("{} = 0", show(&self.ring, f))).collect();
        self.lines.push(String::new());
        if let [only] = &assumed[..] {
            return self.say(format!("Case {}: {only}", numbers.join(".")));
        }
        let kind = if is_linear { "equations" } else { "minimal polynomials" };
        self.say(format!("Case {}: the solutions with these {kind}:", numbers.join(".")));
        self.list(assumed);
    }

    fn stage(&mut self, ring: &Ring<Rationals>, problem: &solve::Problem) {
        if problem.equations.is_empty() {
            return self.say(format!("No equation is left for {}.", ring.variables().join(", ")));
        }
        let equations = counted(problem.equations.len(), "equation", "equations");
        // A spent budget only costs the explanation its basis.
        match lex_basis(ring, problem, self.budget).ok().flatten() {
            Some(basis) => {
                self.say(match ring.variables() {
                    [only] => format!("{only} can be found alone, as a root of"),
                    all => format!(
                        "The Gröbner basis of {equations}, in lex order with {}:",
                        all.join(" > ")
                    ),
                });
                self.list(basis);
            }
            None => {
                self.say(format!("The core solves {equations} in {}.", ring.variables().join(", ")))
            }
        }
    }

    fn solutions(&mut self, names: &[String], solutions: &RealSolutions) {
        let points = match solutions {
            RealSolutions::Finite(points) if points.is_empty() => {
                return self.say("No real solution meets the conditions.");
            }
            RealSolutions::Finite(points) => points,
            RealSolutions::Infinite(family) => {
                return self.say(format!(
                    "A real family of dimension {} meets the conditions.",
                    family.dimension
                ));
            }
        };
        self.say(format!(
            "{} the conditions:",
            counted(points.len(), "real solution meets", "real solutions meet")
        ));
        let rough = |point: &Point| -> Result<String> {
            let shown =
                names.iter().enumerate().rev().take(MOST_COORDINATES).map(|(index, name)| {
                    Ok(format!("{name} ≈ {}", point.narrowed(index, 40, self.budget)?.decimal(6)))
                });
            let more = (names.len() > MOST_COORDINATES).then(|| Ok("...".into()));
            Ok(shown.chain(more).collect::<Result<Vec<_>>>()?.join(", "))
        };
        self.list(points.iter().map_while(|point| rough(point).ok()).collect());
    }

    fn heading(&mut self, title: &str) {
        self.lines.extend([String::new(), title.into()]);
    }

    fn paragraph(&mut self, text: &str) {
        text.lines().for_each(|line| self.say(line));
    }

    fn say(&mut self, line: impl AsRef<str>) {
        self.lines.push(format!("  {}", line.as_ref()));
    }

    fn list(&mut self, items: Vec<String>) {
        items.iter().take(LONGEST_LIST).for_each(|item| self.say(format!("    {item}")));
        if items.len() > LONGEST_LIST {
            self.say(format!("    ... and {} more", items.len() - LONGEST_LIST));
        }
    }
}
