//! Which atom to split on: the one most involved in recent conflicts (VSIDS). An atom is the
//! statement that one variable has one root.

const ABSENT: u32 = u32::MAX;
const RESCALE_ABOVE: f64 = 1e150;

/// A binary heap by score. It holds every open atom, and perhaps some others.
pub(super) struct Activity {
    scores: Vec<f64>,
    heap: Vec<u32>,
    places: Vec<u32>,
    /// What a bump adds. It grows, which has the effect of decaying every score.
    increment: f64,
}

impl Activity {
    pub(super) fn new(atoms: usize) -> Self {
        Self {
            scores: vec![0.0; atoms],
            heap: Vec::new(),
            places: vec![ABSENT; atoms],
            increment: 1.0,
        }
    }

    pub(super) fn score(&self, atom: usize) -> f64 {
        self.scores[atom]
    }

    /// Adds an atom with a score, below 1, that orders it until the first conflicts.
    pub(super) fn introduce(&mut self, atom: usize, score: f64) {
        self.scores[atom] = score;
        self.insert(atom);
    }

    #[inline]
    pub(super) fn insert(&mut self, atom: usize) {
        if self.places[atom] == ABSENT {
            self.heap.push(atom as u32);
            self.rise(atom as u32, self.heap.len() - 1);
        }
    }

    pub(super) fn bump(&mut self, atom: usize) {
        self.scores[atom] += self.increment;
        if self.places[atom] != ABSENT {
            self.rise(atom as u32, self.places[atom] as usize);
        }
    }

    pub(super) fn decay(&mut self, factor: f64) {
        self.increment /= factor;
        if self.increment > RESCALE_ABOVE {
            self.scores.iter_mut().for_each(|score| *score /= RESCALE_ABOVE);
            self.increment /= RESCALE_ABOVE;
        }
    }

    /// The most active atom that is `open`. More active ones leave the heap.
    pub(super) fn best(&mut self, open: impl Fn(usize) -> bool) -> Option<usize> {
        loop {
            let top = *self.heap.first()? as usize;
            if open(top) {
                return Some(top);
            }
            self.places[top] = ABSENT;
            let last = self.heap.pop()?;
            if !self.heap.is_empty() {
                self.sink(last);
            }
        }
    }

    fn rise(&mut self, atom: u32, mut place: usize) {
        while place > 0 {
            let parent = self.heap[(place - 1) / 2];
            if self.scores[parent as usize] >= self.scores[atom as usize] {
                break;
            }
            self.put(parent, place);
            place = (place - 1) / 2;
        }
        self.put(atom, place);
    }

    fn sink(&mut self, atom: u32) {
        let (mut place, score) = (0, self.scores[atom as usize]);
        while let Some(&left) = self.heap.get(2 * place + 1) {
            let right = self.heap.get(2 * place + 2).copied().unwrap_or(left);
            let go_right = self.scores[right as usize] > self.scores[left as usize];
            let child = if go_right { right } else { left };
            if self.scores[child as usize] <= score {
                break;
            }
            self.put(child, place);
            place = 2 * place + 1 + usize::from(go_right);
        }
        self.put(atom, place);
    }

    fn put(&mut self, atom: u32, place: usize) {
        self.heap[place] = atom;
        self.places[atom as usize] = place as u32;
    }
}
