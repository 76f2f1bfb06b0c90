use std::collections::BTreeSet;
use std::f64::consts::{PI, TAU};

use super::check::Triangulation;
use super::classify::classify;
use super::density;
use super::period::{Disc, Period, least_spelling};
use super::search::{Finding, Obstacle, search};
use super::surds::{Surd, quotient};
use super::tally::{Stock, Tally, tallies_between};
use super::triangle::{angle, pairs};
use super::vector::Vector;
use super::verdict::{Tiling, Verdict, confirm, decide};
use crate::Budget;
use crate::circles::plane::{RING, integer, square};
use crate::circles::problem::{Corona, Packing};
use crate::circles::{Kind, Problem, Solution};

/// The one solution of a file with these sizes and further lines.
fn solved(sizes: &str, lines: &str) -> (Packing, Solution) {
    let (sizes, budget): (Vec<_>, _) =
        (sizes.chars().map(String::from).collect(), Budget::unlimited());
    let problem = Problem::parse(&format!("sizes = {sizes:?}\n{lines}"), &budget).unwrap();
    let answer = problem.solve(&budget).unwrap();
    let (Kind::Packing(packing), [solution]) = (problem.0, answer.shown()) else {
        panic!("{lines}")
    };
    (packing, solution.clone())
}

fn verdict(sizes: &str, coronas: &str) -> Verdict {
    let (packing, solution) = solved(sizes, &format!("coronas = {{ {coronas} }}"));
    decide(&packing, &solution, &Budget::unlimited()).unwrap()
}

/// The packing, whose exact density must agree with its coordinates.
fn tiled(sizes: &str, coronas: &str) -> Tiling {
    let Verdict::Tiled(tiling) = verdict(sizes, coronas) else { panic!("{coronas} do not tile") };
    let squares: f64 = tiling.period.discs.iter().map(|disc| tiling.radii[disc.size].powi(2)).sum();
    assert!((squares / tiling.period.area() - tiling.density_over_pi.to_f64()).abs() < 1e-12);
    tiling
}

/// Large discs on a square grid, with a small one in each square.
fn squares() -> Period {
    let at = |x, y| Vector { x, y };
    let discs =
        vec![Disc { size: 0, center: at(0.0, 0.0) }, Disc { size: 1, center: at(1.0, 1.0) }];
    Period::new([at(2.0, 0.0), at(0.0, 2.0)], discs)
}

#[test]
fn tallies_are_those_of_all_words() {
    let radii = [1.0, 0.7, 0.5];
    let kinds = pairs(3).map(|(y, z)| ((y, z), angle(&radii, [1, y, z]))).collect();
    let listed = BTreeSet::from_iter(tallies_between(kinds, [5.0, TAU]).unwrap());
    let tally = |ring| Tally(Corona { center: 1, ring }.angles());
    let mut expected = BTreeSet::new();
    for (length, code) in (1..=7).flat_map(|n| (0..3_usize.pow(n)).map(move |code| (n, code))) {
        let word = tally((0..length).map(|place| code / 3_usize.pow(place) % 3).collect());
        if (5.0..=TAU).contains(&word.sum(|(y, z)| angle(&radii, [1, y, z]))) {
            expected.insert(word);
        }
    }
    assert!(expected.len() > 30 && listed == expected);
    assert!(listed.iter().all(|own| tally(own.ring()) == *own));
}

#[test]
fn the_check_refuses_what_is_not_compact() {
    let radii = [1.0, 2_f64.sqrt() - 1.0];
    let triangulation = Triangulation::of(&squares(), &radii).unwrap();
    assert_eq!(Vec::from_iter(triangulation.triangles), [([0, 0, 1], 4)]);
    let fault = |period: &Period, radii: &[f64]| {
        Triangulation::of(period, radii).err().unwrap().to_string()
    };
    assert!(fault(&squares(), &[1.0, 0.42]).contains("overlap"));
    assert!(fault(&squares(), &[1.0, 0.41]).contains("loose"));
    assert!(fault(&squares(), &[1.0, radii[1], 0.1]).contains("missing"));
    let mut emptied = squares();
    emptied.discs.pop();
    assert!(fault(&emptied, &radii[..1]).contains("no triangle"));
}

#[test]
fn radii_that_floating_point_cannot_tell_from_the_true_ones_are_not_confirmed() {
    let budget = Budget::unlimited();
    for (equation, is_flat) in [("(r + 1)^2 = 2", true), ("(r + 1)^2 = 2 + 1/10^40", false)] {
        let (packing, solution) =
            solved("1r", &format!("where = '{equation}'\ncoronas.r = 'rrrrrr'"));
        assert_eq!(confirm(&packing, &solution, squares(), &budget).unwrap().is_some(), is_flat);
    }
}

#[test]
fn square_roots_of_one_class_are_merged_with_the_right_signs() {
    let (budget, (_, solution)) = (Budget::unlimited(), solved("1r", "coronas.r = '1111'"));
    let (point, r) = solution.located.in_core(&Packing::radius(1), &budget).unwrap();
    let radicands = [integer(3), square(&r, &budget).unwrap(), integer(6), integer(2), integer(1)];
    let surds = radicands.map(|radicand| Surd { count: 1, radicand });
    // The sum is sqrt(3) + sqrt(6) + sqrt(8), a root of t^4 - 34 t^2 - 96 t - 71.
    let value = quotient(point, &RING.one(), &surds, &budget).unwrap();
    assert_eq!(value.minimal_polynomial(), [71, 96, 34, 0, -1].map(Into::into));
    assert!((value.to_f64() * (3_f64.sqrt() + 6_f64.sqrt() + 8_f64.sqrt()) - 1.0).abs() < 1e-15);
}

#[test]
fn a_density_has_all_its_digits() {
    let one = num_rational::BigRational::from_integer(1.into()).into();
    let pi = density::decimal(&one, 1001, &Budget::unlimited()).unwrap();
    assert!(pi.starts_with(&PI.to_string()) && pi.ends_with("2164201989"), "{pi}");
}

#[test]
fn three_sizes_tile_with_small_periods() {
    for (coronas, discs) in [
        ("r = '1r1s1s', s = '11r1r'", 12),
        // In these two, the smaller sizes never touch.
        ("r = '111', s = '11ss'", 5),
        ("r = '1111', s = '111'", 4),
    ] {
        assert_eq!(tiled("1rs", coronas).period.discs.len(), discs, "{coronas}");
    }
}

#[test]
fn a_packing_with_the_file_s_corona_is_preferred_to_a_smaller_one() {
    let smallest = tiled("1r", "r = '1111'");
    let asked = tiled("1r", "r = '1111', 1 = '1111r1r'");
    assert!(smallest.period.discs.len() < asked.period.discs.len());
    let word = least_spelling(&[0, 0, 0, 0, 1, 0, 1]);
    assert!(asked.coronas.iter().any(|corona| corona.center == 0 && corona.ring == word));
}

#[test]
fn holes_within_holes_take_more_sizes() {
    let tiling = tiled("1rst", "r = '111', s = '11r', t = '11s'");
    for size in 1..4 {
        assert!(tiling.coronas.iter().any(|c| c.center == size && c.ring == [0, 0, size - 1]));
    }
}

#[test]
fn sizes_that_cannot_meet_are_refuted() {
    assert!(matches!(verdict("1r", "r = '11111'"), Verdict::Refuted(Obstacle::Isolated(0))));
    // Both 1 with r and r with s tile, and both have hexagons of r, but those never join up.
    let two_phases = verdict("1rs", "r = '11rrr', s = 'rrrr'");
    assert!(matches!(two_phases, Verdict::Refuted(Obstacle::Separate { sizes: [0, 2], .. })));
}

#[test]
fn filling_the_holes_of_a_packing_is_never_refuted() {
    let budget = Budget::unlimited();
    for entry in classify(2, &|_| true, &budget).unwrap().entries {
        let (_, tiling) = entry.tiled.unwrap();
        for sizes in Triangulation::of(&tiling.period, &tiling.radii).unwrap().triangles.keys() {
            // Descartes' theorem.
            let [x, y, z] = sizes.map(|size| tiling.radii[size].recip());
            let filler = (x + y + z + 2.0 * (x * y + y * z + z * x).sqrt()).recip();
            let mut radii = vec![1.0, tiling.radii[1], filler];
            radii.sort_by(|a, b| b.total_cmp(a));
            if radii[1] - radii[2] > 1e-6 {
                let stock = Stock::screen(&radii, &budget).unwrap().unwrap();
                let Finding::Periodic(period) = search(&stock, &[], &budget).unwrap() else {
                    panic!("{radii:?}")
                };
                assert!(Triangulation::of(&period, &radii).is_ok());
            }
        }
    }
}

#[test]
fn a_limit_leaves_candidates_undecided_and_drops_none() {
    let budget = Budget::unlimited();
    let stopper = budget.clone();
    let budget = budget.with_progress(move |message| {
        if message.starts_with("tiling") {
            stopper.cancel();
        }
    });
    let classification = classify(2, &|_| true, &budget).unwrap();
    assert!(classification.stopped.is_some());
    assert_eq!(classification.entries.iter().filter(|entry| entry.tiled.is_none()).count(), 9);
}
