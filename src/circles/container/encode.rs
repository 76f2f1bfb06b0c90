//! The equations of a pinned packing, in few unknowns.
//!
//! The contact equations alone describe every way to fold the framework, and these are far too
//! many. Two kinds of relation, both guessed from the digits, cut away nearly all the others:
//! linear ones, which stand for rhombi, mirrors and straight rows, and equal angles between bars.
//! A wrong guess could lose the solution, but cannot make a false one pass [`super::decode`].

use num_rational::BigRational;
use rustc_hash::FxHashSet;

use super::Container;
use super::contact::Contact;
use super::frame::Pinned;
use super::jam::Jam;
use super::quadric::{FixedPoint, Quadric};
use crate::algebra::integer::ops::Abs;
use crate::algebra::integer::{IBig, ratio};
use crate::algebra::syntax::{Comparison, Condition};
use crate::algebra::univariate::big::{bits, is_negative};
use crate::algebra::univariate::relations::integer_relations;
use crate::algebra::{Order, Polynomial, Rationals, Ring};
use crate::arrange::Arrange;
use crate::{Budget, Result, groebner, solve};

type Poly = Polynomial<Rationals>;

/// The solution is sought within `2^-BOX_PLACES` of the refined point, in each unknown.
const BOX_PLACES: usize = 48;
/// Products that agree to this many binary places are taken to be equal.
const EQUAL_PLACES: usize = 128;

/// The binary places that guessing needs. Lattice reduction uses some for each coordinate.
pub(super) fn places_needed(jam: &Jam) -> usize {
    2 * EQUAL_PLACES + 32 * jam.held().count()
}

pub(super) struct Encoding {
    /// The size is its last unknown.
    pub(super) problem: solve::Problem,
    /// Each variable of the model, of degree at most 1 in the unknowns. Rattlers are constants.
    pub(super) variables: Vec<Poly>,
    /// The unknown that is the square root of the size, if one is.
    pub(super) reach: Option<usize>,
    /// How many of the equations come from contacts. The rest are equal angles.
    pub(super) from_contacts: usize,
    /// In how many ways held circles could slide before they were pinned.
    pub(super) slides: usize,
}

impl Encoding {
    pub(super) fn new(jam: &Jam, pinned: &Pinned, budget: &Budget) -> Result<Self> {
        let size = jam.model.size();
        // Late variables stay unknowns, and the core tries them first as generators of the field.
        // The size and its square root make the shortest coefficients.
        let mut order: Vec<usize> = (0..=size).collect();
        order.swap(pinned.reach.unwrap_or(size - 1), size - 1);
        let whole = Ring::numbered(Rationals, size + 1, Order::DegRevLex);
        let symbols: Vec<Poly> = order.iter().map(|&place| whole.variable(place)).collect();
        let linear = linear_relations(jam, pinned, &whole, &symbols, budget)?;
        let forms = symbols.iter().map(|symbol| linear.normal_form(symbol, budget));
        let forms = forms.collect::<Result<Vec<_>>>()?;
        let is_unknown = |&v: &usize| v == size || forms[v] == symbols[v];
        let unknowns: Vec<usize> = order.iter().copied().filter(is_unknown).collect();
        let names = unknowns.iter().map(|&v| match v == size {
            true => "s".into(),
            false => format!("{}{}", ["x", "y"][v % 2], v / 2 + 1),
        });
        let ring = Ring::new(Rationals, names.collect::<Vec<String>>(), Order::DegRevLex);
        let position = |place: usize| unknowns.partition_point(|&v| order[v] < place);
        let mut encoding = Self {
            variables: forms.iter().map(|f| ring.renamed(f, position)).collect(),
            problem: solve::Problem::new(ring),
            reach: unknowns.iter().position(|&v| Some(v) == pinned.reach),
            from_contacts: 0,
            slides: pinned.slides,
        };
        encoding.add_equations(jam, &pinned.precise, budget)?;
        encoding.exclude_folded_rims(jam);
        encoding.add_conditions(jam, &unknowns, &pinned.precise, budget)?;
        Ok(encoding)
    }

    /// A quadric of the model, in the unknowns.
    pub(super) fn express(&self, quadric: &Quadric, budget: &Budget) -> Result<Poly> {
        substituted(quadric, &self.problem.ring, &self.variables, budget)
    }

    fn add_equations(&mut self, jam: &Jam, precise: &FixedPoint, budget: &Budget) -> Result<()> {
        let ring = self.problem.ring.clone();
        let mut seen = FxHashSet::default();
        let mut distinct = |all: Vec<Poly>| -> Vec<Vec<Poly>> {
            let monic = all.iter().filter(|f| !f.is_zero()).map(|f| ring.monic(f));
            monic.filter(|f| seen.insert(f.clone())).map(|f| vec![f]).collect()
        };
        // The size stays an unknown even if it is rational.
        let size = ring.variable(ring.variables().len() - 1);
        let mut contacts = vec![ring.sub(&size, &self.variables[jam.model.size()])];
        for gap in jam.model.gaps(&jam.contacts) {
            contacts.push(self.express(&gap, budget)?);
        }
        self.problem.equations = distinct(contacts);
        self.from_contacts = self.problem.equations.len();
        let angles = self.equal_angles(jam, precise, budget)?;
        self.problem.equations.extend(distinct(angles));
        Ok(())
    }

    /// Where 2, 3, 4 or 6 circles close a ring on the rim, a longer chain lies on itself in many
    /// ways. Such solutions share one size, and would keep it from generating the field.
    fn exclude_folded_rims(&mut self, jam: &Jam) {
        let (ring, size) = (&self.problem.ring, jam.model.size());
        if jam.model.container != Container::Circle || self.variables[size].is_constant() {
            return;
        }
        let closing = |parts: u8| ring.constant(ratio(&IBig::ONE, &parts.into()));
        let others =
            (1..=4).filter(|&parts| (jam.point[size] * f64::from(parts) - 1.0).abs() > 1e-9);
        let gaps = others.map(|parts| ring.sub(&self.variables[size], &closing(parts)));
        self.problem.nonzero = gaps.collect();
    }

    /// A box round the refined point, and that neighbours of one circle do not coincide. Where
    /// they do, that circle swings freely, and the core must cut such curves away.
    fn add_conditions(
        &mut self,
        jam: &Jam,
        unknowns: &[usize],
        precise: &FixedPoint,
        budget: &Budget,
    ) -> Result<()> {
        let ring = self.problem.ring.clone();
        for (unknown, &variable) in unknowns.iter().enumerate() {
            let sides = [(-1, Comparison::GreaterOrEqual), (2, Comparison::LessOrEqual)];
            for (offset, comparison) in sides {
                let end = (&precise.values[variable] >> (precise.places - BOX_PLACES)) + offset;
                let end = ring.constant(ratio(&end, &(IBig::ONE << BOX_PLACES)));
                let polynomial = ring.sub(&ring.variable(unknown), &end);
                self.problem.conditions.push(Condition { polynomial, comparison });
            }
        }
        let mut seen = FxHashSet::default();
        for contact in jam.model.closer_than(3.0, &jam.point) {
            if matches!(contact, Contact::Pair(a, b) if jam.holds(a) && jam.holds(b))
                && !jam.contacts.contains(&contact)
            {
                let polynomial = self.express(&jam.model.gap(contact).plus(1.0, &[]), budget)?;
                if !polynomial.is_constant() && seen.insert(polynomial.clone()) {
                    let comparison = Comparison::NotEqual;
                    self.problem.conditions.push(Condition { polynomial, comparison });
                }
            }
        }
        Ok(())
    }

    /// Equations between those dot and cross products of bars that are equal but for sign. A bar
    /// joins two centres that touch, or the origin and a centre on the rim.
    fn equal_angles(&self, jam: &Jam, precise: &FixedPoint, budget: &Budget) -> Result<Vec<Poly>> {
        let ring = &self.problem.ring;
        let bars = self.bars(jam, precise);
        let mut products: Vec<(IBig, Product)> = [0, 1, 2]
            .map(|halves| (IBig::from(halves) << (4 * EQUAL_PLACES - 1), Product::Halves(halves)))
            .into();
        for (b, second) in bars.iter().enumerate() {
            budget.check()?;
            for (a, first) in bars[..b].iter().enumerate() {
                let ([x, y], [u, v]) = (&first.digits, &second.digits);
                products.push((x * u + y * v, Product::Dot(a, b)));
                products.push((x * v - y * u, Product::Cross(a, b)));
            }
        }
        products.arrange_by_key(|(value, _)| value.abs());
        let size_of = |(value, product): &(IBig, Product)| -> Result<Poly> {
            let f = product.polynomial(&bars, ring, budget)?;
            Ok(if is_negative(value) { ring.neg(&f) } else { f })
        };
        let mut equations = Vec::new();
        let classes =
            products.chunk_by(|a, b| bits(&((&a.0).abs() - (&b.0).abs())) < 3 * EQUAL_PLACES);
        for class in classes.filter(|class| class.len() > 1) {
            let first = size_of(&class[0])?;
            for other in &class[1..] {
                equations.push(ring.sub(&size_of(other)?, &first));
            }
        }
        Ok(equations)
    }

    /// The bars, without those that the linear relations make parallel copies of another.
    fn bars(&self, jam: &Jam, precise: &FixedPoint) -> Vec<Bar> {
        let ring = &self.problem.ring;
        let (mut bars, mut seen) = (Vec::new(), FxHashSet::default());
        let digits = |v: usize| &precise.values[v] >> (precise.places - 2 * EQUAL_PLACES);
        for &contact in &jam.contacts {
            let bar = match contact {
                Contact::Side(..) => continue,
                Contact::Rim(a) => Bar {
                    parts: [0, 1].map(|axis| self.variables[2 * a + axis].clone()),
                    digits: [0, 1].map(|axis| digits(2 * a + axis)),
                },
                Contact::Pair(a, b) => Bar {
                    parts: [0, 1].map(|axis| {
                        ring.sub(&self.variables[2 * a + axis], &self.variables[2 * b + axis])
                    }),
                    digits: [0, 1].map(|axis| digits(2 * a + axis) - digits(2 * b + axis)),
                },
            };
            if seen.insert(bar.parts.clone()) {
                seen.insert(bar.parts.each_ref().map(|part| ring.neg(part)));
                bars.push(bar);
            }
        }
        bars
    }
}

/// A vector, in the unknowns and to `2 * EQUAL_PLACES` binary places.
struct Bar {
    parts: [Poly; 2],
    digits: [IBig; 2],
}

/// A product of two bars, or a constant to compare them with.
enum Product {
    Dot(usize, usize),
    Cross(usize, usize),
    Halves(u8),
}

impl Product {
    fn polynomial(&self, bars: &[Bar], ring: &Ring<Rationals>, budget: &Budget) -> Result<Poly> {
        let times = |a: usize, i: usize, b: usize, j: usize| {
            ring.mul(&bars[a].parts[i], &bars[b].parts[j], budget)
        };
        Ok(match *self {
            Self::Dot(a, b) => ring.add(&times(a, 0, b, 0)?, &times(a, 1, b, 1)?),
            Self::Cross(a, b) => ring.sub(&times(a, 0, b, 1)?, &times(a, 1, b, 0)?),
            Self::Halves(halves) => ring.constant(ratio(&halves.into(), &2.into())),
        })
    }
}

/// The basis of the pins, the places of the rattlers, and the short integer relations among the
/// other variables of the model.
fn linear_relations(
    jam: &Jam,
    Pinned { precise, pins, .. }: &Pinned,
    ring: &Ring<Rationals>,
    variables: &[Poly],
    budget: &Budget,
) -> Result<groebner::Basis<Rationals>> {
    let (held, loose): (Vec<usize>, Vec<usize>) =
        (0..variables.len()).partition(|&v| v == jam.model.size() || jam.holds(v / 2));
    let mut equations = Vec::new();
    for pin in pins {
        equations.push(substituted(pin, ring, variables, budget)?);
    }
    for variable in loose {
        let place = &precise.values[variable] >> (precise.places - BOX_PLACES);
        let place = ring.constant(ratio(&place, &(IBig::ONE << BOX_PLACES)));
        equations.push(ring.sub(&variables[variable], &place));
    }
    let numbers = held.iter().map(|&v| precise.values[v].clone());
    let numbers: Vec<IBig> = numbers.chain([IBig::ONE << precise.places]).collect();
    for relation in integer_relations(&numbers, precise.places, budget)? {
        let constant = |c: i64| BigRational::from_integer(c.into());
        let terms =
            held.iter().zip(&relation).map(|(&v, &c)| ring.scale(&variables[v], &constant(c)));
        let last = ring.constant(constant(relation[held.len()]));
        equations.push(terms.fold(last, |sum, term| ring.add(&sum, &term)));
    }
    groebner::basis(ring, &equations, budget)
}

fn substituted(
    quadric: &Quadric,
    ring: &Ring<Rationals>,
    variables: &[Poly],
    budget: &Budget,
) -> Result<Poly> {
    quadric.terms.iter().try_fold(Poly::zero(), |sum, (coefficient, factors)| {
        let exact = BigRational::from_float(*coefficient).expect("coefficients are finite");
        let times = |product: Poly, &v: &usize| ring.mul(&product, &variables[v], budget);
        Ok(ring.add(&sum, &factors.iter().try_fold(ring.constant(exact), times)?))
    })
}
