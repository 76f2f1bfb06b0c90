//! The encoding against the check: on a 4x4 board, the zeros of the ideal must be exactly those of
//! the 288 grids that obey the rules as stated.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use super::setter::Part;
use super::{Answer, Puzzle, wording};
use crate::Budget;
use crate::algebra::Order;
use crate::groebner::split::{Engine, Root, Solver};

/// An entry for each rule. `L` stands for a path, `P` for two cells, `C` for one, `N` for a small
/// number and `S` for a larger one.
const ENTRIES: [&str; 44] = [
    "cages = { cells = 'P', sum = N }",
    "cages = { cells = 'r1c1 r2c3 r3c2', sum = S, repeats = true }",
    "sums = { cells = 'r1c2 r2c3 r3c4', sum = S }",
    "extra_regions = 'r2c2 r2c3 r3c3'",
    "quadruples = { cells = 'r2c2 r2c3 r3c2 r3c3', digits = [N, N, N] }",
    "clones = { cells = 'P', copy = 'P' }",
    "odd = 'P'",
    "even = 'C'",
    "minimum = 'L'",
    "maximum = 'P'",
    "marks = { cells = 'C', digits = [N, N] }",
    "white_dots = { cells = 'P', difference = N }",
    "black_dots = { cells = 'P', ratio = N }",
    "x = 'P'",
    "v = 'P'",
    "less_than = 'P'",
    "sandwiches = { line = 'rN', sum = N }",
    "x_sums = { line = 'cN', sum = S, from = 'bottom' }",
    "skyscrapers = { line = 'rN', seen = N, from = 'right' }",
    "thermometers = 'L'",
    "arrows = 'L'",
    "arrows = { cells = 'P L P', circle = 2 }",
    "palindromes = 'L'",
    "renbans = 'L'",
    "nabners = 'L'",
    "whispers = 'L'",
    "between = 'L'",
    "lockouts = 'L'",
    "region_sums = 'L'",
    "double_arrows = 'L'",
    "zippers = 'L'",
    "entropic = 'L'",
    "modular = 'L'",
    "indexers = { cells = 'P', of = 'row' }",
    "indexers = { cells = 'C', of = 'column' }",
    "indexers = { cells = 'C', of = 'box' }",
    "equations = 'C*C + C = S'",
    "equations = 'C^2 - C/2 < N*C <= S'",
    "equations = 'C + C != S'",
    "equations = 'C^9 > C^9 - N'",
    "variants = 'all-xv'\nv = ['r1c1 r1c2', 'r1c3 r1c4', 'r2c1 r2c2', 'r2c3 r2c4', 'P']",
    "variants = 'non-consecutive'\nwhite_dots = ['P', 'P']",
    "variants = 'all-black-dots'\nblack_dots = { cells = 'P', ratio = N }",
    "variants = ['disjoint', 'rising-diagonal']",
];

fn parse(text: &str) -> Puzzle {
    Puzzle::parse(text, &[], &Budget::unlimited()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn random_puzzle(entry: &str, random: &mut fastrand::Rng) -> String {
    let name = |cell: usize| format!("r{}c{}", cell / 4 + 1, cell % 4 + 1);
    let fill = |c: char| {
        let (a, step) = (random.usize(..16), random.usize(1..16));
        match c {
            'C' => name(a),
            'P' => format!("{} {}", name(a), name((a + step) % 16)),
            // A path may come back to a cell.
            'L' => (0..random.usize(2..6)).map(|at| name((a + at * step) % 16) + " ").collect(),
            'N' => random.u8(1..=4).to_string(),
            'S' => random.u8(4..=10).to_string(),
            _ => c.into(),
        }
    };
    format!("size = 4\n{}", entry.chars().map(fill).collect::<String>())
}

/// The zeros of the ideal, unchecked.
fn zeros(puzzle: &Puzzle) -> BTreeSet<Vec<Root>> {
    let mut zeros = BTreeSet::new();
    let mut solver = Solver::new(&puzzle.ideal().unwrap(), Engine::Split);
    let keep = |zero: &[Root]| {
        zeros.insert(zero.to_vec());
        ControlFlow::Continue(())
    };
    solver.points(&[], &Budget::unlimited(), keep).unwrap();
    zeros
}

#[test]
fn the_zeros_are_the_grids_that_obey_each_rule() {
    let (grids, mut random) = (zeros(&parse("size = 4")), fastrand::Rng::with_seed(7));
    assert_eq!(grids.len(), 288);
    for entry in ENTRIES {
        let mut binds = false;
        for _ in 0..12 {
            let text = random_puzzle(entry, &mut random);
            let puzzle = parse(&text);
            let obeying = grids.iter().filter(|grid| puzzle.check(grid).is_ok());
            let obeying: BTreeSet<_> = obeying.cloned().collect();
            assert_eq!(zeros(&puzzle), obeying, "{text}");
            binds |= obeying.len() < grids.len();
            for clue in &puzzle.rules.drawn {
                assert!(wording::demand(&puzzle, Part::Drawn(clue)).contains('r'));
            }
        }
        assert!(binds, "{entry}");
    }
}

#[test]
fn both_engines_give_one_basis() {
    let budget = Budget::unlimited();
    for clues in [
        "cages = { cells = 'r3c3 r4c4', sum = 5 }",
        "thermometers = 'r4c1 r4c2'",
        "equations = 'r3c1*r4c4 = 4'",
        "sandwiches = { line = 'r3', sum = 0 }",
    ] {
        let ideal = parse(&format!("grid = '12343412........'\n{clues}")).ideal().unwrap();
        let basis = |engine| ideal.basis(Order::Lex, engine, &budget).unwrap();
        assert_eq!(basis(Engine::Split).polynomials(), basis(Engine::Direct).polynomials());
    }
}

#[test]
fn a_mark_is_not_redundant_where_its_absence_would_be_a_rule() {
    let (budget, grid) = (Budget::unlimited(), "grid = '1234341221434321'");
    let is_spared = |rules: &str, kind: &str| {
        let puzzle = parse(&format!("{grid}\n{rules}"));
        let Ok(Answer::Unique(solution)) = puzzle.solve(&budget) else { panic!("{rules}") };
        let spared = puzzle.redundant(solution.values(), &budget).unwrap();
        spared.iter().any(|&part| wording::name(&puzzle, part) == kind)
    };
    let fives = "v = ['r1c2 r1c3', 'r2c2 r2c3', 'r3c2 r3c3', 'r4c2 r4c3', 'r2c1 r3c1', \
                 'r2c2 r3c2', 'r2c3 r3c3', 'r2c4 r3c4']";
    assert!(is_spared(fives, "v r1c2"));
    assert!(!is_spared(&format!("{fives}\nvariants = 'all-xv'"), "v r1c2"));
    // Without its mark, the 4 in r2c2 would have to be less than the 3 beside it.
    assert!(!is_spared("maximum = 'r2c1 r2c2'", "maximum r2c2"));
    assert!(is_spared("maximum = 'r2c1 r2c2'", "maximum r2c1"));
}
