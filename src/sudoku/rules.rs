//! A board: which cells must differ, and what is drawn on it. Cells are numbered row by row from 0.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::Variant;
use super::clue::{Clue, House, Rule};
use super::encode::Encoding;
use crate::InputError;
use crate::arrange::Arrange;

pub(super) const SIZES: RangeInclusive<usize> = 4..=25;
/// The region of a cell that lies in none.
pub(super) const NO_REGION: usize = usize::MAX;

/// The shape of a box.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Boxes {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
}

impl Boxes {
    /// As square as possible, and wider than tall. A prime size has none.
    pub(super) fn usual(size: usize) -> Option<Self> {
        let rows = (2..=size.isqrt()).rev().find(|&rows| size.is_multiple_of(rows))?;
        Some(Self { rows, columns: size / rows })
    }

    pub(super) fn require_fit(self, size: usize) -> Result<(), InputError> {
        if self.rows * self.columns == size {
            return Ok(());
        }
        let cause = format!("boxes of {self} do not fit a {size}x{size} grid");
        Err(InputError::new(cause).with_fix(format!("a box must have {size} cells")))
    }

    /// The box that a cell lies in, counted row by row from 0.
    pub(super) fn number_of(self, cell: usize, size: usize) -> usize {
        cell / size / self.rows * self.rows + cell % size / self.columns
    }

    fn cells(self, top: usize, left: usize) -> impl Iterator<Item = usize> {
        let size = self.rows * self.columns;
        (0..size).map(move |at| (top + at / self.columns) * size + left + at % self.columns)
    }
}

impl FromStr for Boxes {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let side = |text: &str| text.trim().parse::<u8>().ok().map(usize::from);
        let sides = text.split_once(['x', 'X', '×']).and_then(|(a, b)| side(a).zip(side(b)));
        let (rows, columns) = sides.ok_or("expected the rows and columns of a box, such as 2x3")?;
        Ok(Self { rows, columns })
    }
}

impl fmt::Display for Boxes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}", self.rows, self.columns)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum UnitKind {
    Row,
    Column,
    Box,
    Region,
    Diagonal,
    Window,
    /// The cells at one place of every box.
    Group,
}

/// Cells that hold every symbol once.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Unit {
    pub(crate) kind: UnitKind,
    /// Among those of its kind, from 1.
    number: usize,
    pub(crate) cells: Vec<usize>,
}

impl fmt::Display for Unit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", format!("{:?}", self.kind).to_lowercase(), self.number)
    }
}

/// A puzzle without its given digits.
#[derive(Debug, Clone)]
pub(crate) struct Rules {
    pub(crate) size: usize,
    pub(crate) variants: Vec<Variant>,
    /// The box or region of each cell; all 0 if there are none.
    pub(crate) region_of: Vec<usize>,
    pub(crate) units: Vec<Unit>,
    /// The cells that differ by a chess move.
    pub(crate) moves: Vec<(usize, usize)>,
    /// In the order of the file.
    pub(crate) drawn: Vec<Clue>,
    /// What the user should know about how the file was read.
    pub(crate) warnings: Vec<String>,
    pub(super) encoding: Encoding,
}

impl Rules {
    /// `regions` take the place of the boxes. Only one of `size` cells is a unit.
    pub(super) fn new(
        size: usize,
        boxes: Option<Boxes>,
        regions: Option<Vec<Vec<usize>>>,
        variants: &[Variant],
    ) -> Result<Self, InputError> {
        let mut variants = variants.to_vec();
        variants.arrange_by(Ord::cmp);
        variants.dedup();
        let region_of = vec![0; size * size];
        let (units, moves, drawn, warnings, encoding) = Default::default();
        let mut rules = Self { size, variants, region_of, units, moves, drawn, warnings, encoding };
        let lines =
            |apart, step| (0..size).map(move |i| (0..size).map(move |j| i * apart + j * step));
        rules.add_units(UnitKind::Row, lines(size, 1));
        rules.add_units(UnitKind::Column, lines(1, size));
        match regions {
            Some(regions) => rules.add_regions(regions),
            None if rules.has(Variant::Latin) => {}
            None => rules.add_boxes(boxes)?,
        }
        rules.add_variants()?;
        Ok(rules)
    }

    /// Whether two boards with nothing drawn on them have the same rules and warnings.
    pub(super) fn is_same_board(&self, other: &Self) -> bool {
        (&self.variants, &self.units, &self.warnings)
            == (&other.variants, &other.units, &other.warnings)
    }

    pub(crate) fn has(&self, variant: Variant) -> bool {
        self.variants.contains(&variant)
    }

    /// Whether it matters which digit a symbol stands for.
    pub(super) fn uses_arithmetic(&self) -> bool {
        use Variant::{AllBlackDots, AllDots, AllXv, NonConsecutive};
        let is_about_sameness = |clue: &Clue| {
            use Rule::{Cage, Clone, ExtraRegion, Palindrome};
            matches!(clue.rule, Cage { sum: None, .. } | ExtraRegion | Clone | Palindrome)
        };
        [NonConsecutive, AllDots, AllBlackDots, AllXv].into_iter().any(|variant| self.has(variant))
            || !self.drawn.iter().all(is_about_sameness)
    }

    /// `r1c2`.
    pub(crate) fn cell_name(&self, cell: usize) -> String {
        format!("r{}c{}", cell / self.size + 1, cell % self.size + 1)
    }

    /// `cage r1c2`.
    pub(crate) fn clue_name(&self, clue: &Clue) -> String {
        format!("{} {}", clue.rule.kind(), self.cell_name(clue.cells[0]))
    }

    /// The cells that share a side with this one.
    pub(super) fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize> + use<> {
        let (size, row, column) = (self.size, cell / self.size, cell % self.size);
        let places = [
            (row.wrapping_sub(1), column),
            (row, column.wrapping_sub(1)),
            (row, column + 1),
            (row + 1, column),
        ];
        places
            .into_iter()
            .filter(move |&(r, c)| r < size && c < size)
            .map(move |(r, c)| r * size + c)
    }

    /// The row, column or region of a cell, in order.
    pub(super) fn house(&self, cell: usize, house: House) -> Vec<usize> {
        let number = |cell: usize| match house {
            House::Row => cell / self.size,
            House::Column => cell % self.size,
            House::Region => self.region_of[cell],
        };
        (0..self.size * self.size).filter(|&other| number(other) == number(cell)).collect()
    }

    fn add_units(
        &mut self,
        kind: UnitKind,
        units: impl IntoIterator<Item: IntoIterator<Item = usize>>,
    ) {
        for (number, cells) in (1..).zip(units) {
            self.units.push(Unit { kind, number, cells: cells.into_iter().collect() });
        }
    }

    fn add_regions(&mut self, mut regions: Vec<Vec<usize>>) {
        self.region_of.fill(NO_REGION);
        for (region, cells) in regions.iter().enumerate() {
            cells.iter().for_each(|&cell| self.region_of[cell] = region);
            if cells.len() != self.size {
                let (name, count, size) = (self.cell_name(cells[0]), cells.len(), self.size);
                self.warnings.push(format!(
                    "the region of {name} has {count} cells and not {size}, so digits may repeat in \
                     it; make it an extra region if they may not"
                ));
            }
        }
        regions.retain(|cells| cells.len() == self.size);
        self.add_units(UnitKind::Region, regions);
    }

    fn add_disjoint_groups(&mut self) -> Result<(), InputError> {
        let regions = &self.units[2 * self.size..];
        if regions.len() != self.size {
            let fault = InputError::new("disjoint groups need every cell in a full box or region");
            return Err(fault.with_fix("leave out that rule, or complete the regions"));
        }
        let group = |place| regions.iter().map(|region| region.cells[place]).collect();
        let groups: Vec<Vec<usize>> = (0..self.size).map(group).collect();
        self.add_units(UnitKind::Group, groups);
        Ok(())
    }

    fn add_boxes(&mut self, given: Option<Boxes>) -> Result<(), InputError> {
        let size = self.size;
        let boxes = given.or(Boxes::usual(size)).ok_or_else(|| {
            InputError::new(format!("a {size}x{size} grid cannot be cut into equal boxes"))
                .with_fix("pass --variant latin for no boxes, or give `regions` in a TOML file")
        })?;
        boxes.require_fit(size)?;
        let Boxes { rows, columns } = boxes;
        let units = (0..size).map(|at| boxes.cells(at / rows * rows, at % rows * columns));
        self.add_units(UnitKind::Box, units);
        self.region_of = (0..size * size).map(|cell| boxes.number_of(cell, size)).collect();
        Ok(())
    }

    fn add_variants(&mut self) -> Result<(), InputError> {
        let size = self.size;
        if self.has(Variant::Disjoint) {
            self.add_disjoint_groups()?;
        }
        let diagonals = [
            (Variant::FallingDiagonal, 0, size + 1),
            (Variant::RisingDiagonal, size - 1, size - 1),
        ]
        .into_iter()
        .filter(|&(variant, ..)| self.has(variant) || self.has(Variant::Diagonal))
        .map(|(_, first, step)| (0..size).map(move |at| first + at * step));
        self.add_units(UnitKind::Diagonal, diagonals.collect::<Vec<_>>());
        if self.has(Variant::Windoku) {
            let side = size.isqrt();
            if side * side != size {
                let cause = format!("a {size}x{size} grid has no square windows for windoku");
                return Err(InputError::new(cause).with_fix("use a size of 4, 9, 16 or 25"));
            }
            let window = Boxes { rows: side, columns: side };
            let starts = || (0..side - 1).map(|at| 1 + at * (side + 1));
            let windows =
                starts().flat_map(|top| starts().map(move |left| window.cells(top, left)));
            self.add_units(UnitKind::Window, windows);
        }
        if self.has(Variant::AntiKnight) {
            self.add_moves(&[(1, -2), (1, 2), (2, -1), (2, 1)]);
        }
        if self.has(Variant::AntiKing) {
            self.add_moves(&[(1, -1), (1, 1)]);
        }
        Ok(())
    }

    fn add_moves(&mut self, moves: &[(usize, isize)]) {
        let size = self.size;
        for cell in 0..size * size {
            for &(down, across) in moves {
                let row = cell / size + down;
                let column = (cell % size).checked_add_signed(across);
                if let Some(column) = column.filter(|&column| row < size && column < size) {
                    self.moves.push((cell, row * size + column));
                }
            }
        }
    }
}
