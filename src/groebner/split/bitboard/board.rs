//! A node of the split tree as bitboards, and its reduction.
//!
//! If a root must occur in a clique, the product of `x - root` over its places there is in the
//! ideal. So a variable that differs from all those places loses the root (locked candidates), and
//! the root must also occur in every other clique that holds them all.

use super::super::bits::Bits;
use super::super::propagate::MOST_ROOTS;
use super::super::{Ideal, Mask, ones};
use super::tables::{Cliques, Tables};

#[derive(Clone, Copy)]
pub(super) struct Board<const W: usize> {
    /// Each variable's univariate element, never empty.
    masks: [[u16; 64]; W],
    /// For each root, the variables that may take it.
    places: [Bits<W>; MOST_ROOTS],
    /// For each root, the cliques in which it must occur and has no place yet.
    unplaced: [Cliques; MOST_ROOTS],
    /// For each clique with a sum, roots that must occur in it.
    required: [u16; Cliques::CAPACITY],
    /// The variables whose element has not been found linear.
    pub(super) open: Bits<W>,
}

impl<const W: usize> Board<W> {
    /// The board before any univariate generator is used.
    pub(super) fn new(ideal: &Ideal, tables: &Tables<W>) -> Self {
        let open = (0..ideal.variables()).collect();
        Self {
            masks: [[ideal.all_roots.mask() as u16; 64]; W],
            places: [open; MOST_ROOTS],
            unplaced: [tables.full_groups; MOST_ROOTS],
            required: [0; Cliques::CAPACITY],
            open,
        }
    }

    #[inline(always)]
    pub(super) fn mask(&self, variable: usize) -> u16 {
        self.masks.as_flattened()[variable % (64 * W)]
    }
}

/// 1 is in the ideal. Holds the propagator that showed it, if one did.
pub(super) struct DeadEnd(pub(super) Option<usize>);

/// A board, with the consequences of its changes that are still to be drawn.
pub(super) struct Reducer<const W: usize> {
    pub(super) board: Board<W>,
    /// The open variables whose element is linear.
    linear: Bits<W>,
    /// For each root of `lost`, the cliques in which it has lost a place.
    touched: [Cliques; MOST_ROOTS],
    lost: u16,
    /// The variables whose propagators are not in `queue` yet.
    changed: Bits<W>,
    queue: Vec<u64>,
    scratch: Vec<Mask>,
}

impl<const W: usize> Reducer<W> {
    /// With everything still to be reduced.
    pub(super) fn new(ideal: &Ideal, tables: &Tables<W>) -> Self {
        let board = Board::new(ideal, tables);
        let mut queue = vec![0; tables.watchers.len()];
        (0..tables.scopes.len()).for_each(|number| queue[number / 64] |= 1 << (number % 64));
        Self {
            linear: if ideal.roots == 1 { board.open } else { Bits::EMPTY },
            board,
            touched: [Cliques::EMPTY; MOST_ROOTS],
            lost: 0,
            changed: Bits::EMPTY,
            queue,
            scratch: vec![0; ideal.variables()],
        }
    }

    /// Goes back to a board that was fully reduced.
    pub(super) fn restore(&mut self, board: &Board<W>) {
        (self.board, self.linear, self.changed) = (*board, Bits::EMPTY, Bits::EMPTY);
        (self.touched, self.lost) = ([Cliques::EMPTY; MOST_ROOTS], 0);
        self.queue.fill(0);
    }

    /// Takes the gcd of a variable's element with the polynomial of these roots.
    #[inline(always)]
    pub(super) fn restrict(
        &mut self,
        tables: &Tables<W>,
        variable: usize,
        roots: u16,
    ) -> Result<(), DeadEnd> {
        let before = self.board.mask(variable);
        if before & !roots == 0 {
            return Ok(());
        }
        for root in ones((before & !roots).into()).map(|root| root % MOST_ROOTS) {
            self.board.places[root].remove(variable);
            self.touched[root] = self.touched[root] | tables.reach[variable].cliques;
        }
        self.lost |= before & !roots;
        self.changed.insert(variable);
        if self.store(variable, before & roots) { Ok(()) } else { Err(DeadEnd(None)) }
    }

    /// Takes a root from these variables, which all have it.
    #[inline(always)]
    fn remove(
        &mut self,
        tables: &Tables<W>,
        root: usize,
        variables: Bits<W>,
    ) -> Result<(), DeadEnd> {
        self.board.places[root] = self.board.places[root].without(variables);
        self.changed = self.changed | variables;
        self.lost |= 1 << root;
        let (mut touched, mut is_alive) = (self.touched[root], true);
        for variable in variables.iter() {
            touched = touched | tables.reach[variable].cliques;
            is_alive &= self.store(variable, self.board.mask(variable) & !(1 << root));
        }
        self.touched[root] = touched;
        if is_alive { Ok(()) } else { Err(DeadEnd(None)) }
    }

    /// False if the new element is 1.
    #[inline(always)]
    fn store(&mut self, variable: usize, roots: u16) -> bool {
        self.board.masks.as_flattened_mut()[variable % (64 * W)] = roots;
        let is_linear = roots & roots.wrapping_sub(1) == 0;
        self.linear = self.linear | Bits::only(if is_linear { variable } else { usize::MAX });
        roots != 0
    }

    /// Reduces until nothing changes, the cheapest steps first. Sums over cliques that are already
    /// queued go before the roots' places, so that the places are looked at less often.
    pub(super) fn reduce(&mut self, tables: &Tables<W>) -> Result<(), DeadEnd> {
        loop {
            let is_sum_queued =
                self.queue.first().is_some_and(|word| word & tables.clique_sums != 0);
            if let Some(variable) = self.linear.pop() {
                self.use_linear(tables, variable)?;
            } else if self.lost != 0 && !is_sum_queued {
                self.place_roots(tables)?;
            } else if let Some(number) = self.next_propagator(tables) {
                self.run(tables, number).map_err(|_| DeadEnd(Some(number)))?;
            } else {
                return Ok(());
            }
        }
    }

    fn place_roots(&mut self, tables: &Tables<W>) -> Result<(), DeadEnd> {
        for root in ones(std::mem::take(&mut self.lost).into()).map(|root| root % MOST_ROOTS) {
            let cliques = std::mem::take(&mut self.touched[root]) & self.board.unplaced[root];
            for clique in cliques.iter() {
                self.place(tables, root, clique)?;
            }
        }
        Ok(())
    }

    fn use_linear(&mut self, tables: &Tables<W>, variable: usize) -> Result<(), DeadEnd> {
        let root = self.board.mask(variable).trailing_zeros() as usize % MOST_ROOTS;
        let reach = &tables.reach[variable];
        self.board.open.remove(variable);
        self.board.unplaced[root] = self.board.unplaced[root].without(reach.cliques);
        self.remove(tables, root, self.board.places[root] & reach.neighbors)
    }

    /// Uses the product of `x - root` over the root's places in a clique.
    #[inline(always)]
    fn place(&mut self, tables: &Tables<W>, root: usize, clique: usize) -> Result<(), DeadEnd> {
        let members = tables.cliques[clique].members;
        let places = self.board.places[root] & members;
        if places.is_empty() {
            return Err(DeadEnd(None));
        }
        // The two places that are farthest apart mostly show that nothing follows.
        let (first, last) = (places.first(), places.last());
        let [a, b] = [first, last].map(|place| &tables.reach[place]);
        let mut seeing = self.board.places[root].without(members) & a.neighbors & b.neighbors;
        let mut holders = (a.cliques & b.cliques).without(self.board.unplaced[root]);
        if first == last {
            return self.restrict(tables, first, 1 << root);
        } else if seeing.is_empty() & holders.is_empty() {
            return Ok(());
        }
        for place in places.iter() {
            seeing = seeing & tables.reach[place].neighbors;
            holders = holders & tables.reach[place].cliques;
        }
        for holder in holders.without(tables.full_groups).iter() {
            if self.board.required[holder] >> root & 1 == 0 {
                self.board.required[holder] |= 1 << root;
                let number = tables.cliques[holder].propagator;
                self.queue[number / 64] |= 1 << (number % 64);
            }
        }
        if seeing.is_empty() { Ok(()) } else { self.remove(tables, root, seeing) }
    }

    fn queue_changes(&mut self, tables: &Tables<W>) {
        let changed = std::mem::take(&mut self.changed);
        for (word, watchers) in self.queue.iter_mut().zip(&tables.watchers) {
            *word = changed.iter().fold(*word, |word, variable| word | watchers[variable]);
        }
    }

    fn next_propagator(&mut self, tables: &Tables<W>) -> Option<usize> {
        self.queue_changes(tables);
        let (index, word) = self.queue.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
        let number = 64 * index + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(number)
    }

    fn run(&mut self, tables: &Tables<W>, number: usize) -> Result<(), DeadEnd> {
        let propagator = &tables.propagators.list[number];
        let variables = propagator.variables.iter().map(|&x| x as usize);
        let masks = &mut self.scratch[..variables.len()];
        masks
            .iter_mut()
            .zip(variables.clone())
            .for_each(|(mask, x)| *mask = self.board.mask(x).into());
        if let (Some(subsets), Some(clique)) = (propagator.subsets(), tables.scopes[number].1) {
            let known = self.board.required[clique];
            let required = subsets.narrow(masks, known.into()).ok_or(DeadEnd(None))? as u16;
            let taken = masks.iter().fold(0, |all, &m| all | if m & (m - 1) == 0 { m } else { 0 });
            self.board.required[clique] = required;
            let new = required & !known & !taken as u16;
            self.lost |= new;
            for root in ones(new.into()).map(|root| root % MOST_ROOTS) {
                self.board.unplaced[root].insert(clique);
                self.touched[root].insert(clique);
            }
        } else if !propagator.narrow_quickly(masks) {
            return Err(DeadEnd(None));
        }
        for (at, variable) in variables.enumerate() {
            self.restrict(tables, variable, self.scratch[at] as u16)?;
        }
        if propagator.is_idempotent() {
            self.queue_changes(tables);
            self.queue[number / 64] &= !(1 << (number % 64));
        }
        Ok(())
    }
}
