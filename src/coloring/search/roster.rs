//! The members of each colour class, for searches that must keep the classes within their sizes.
//!
//! Only upper limits are enforced. Balanced classes also limit how many may have the greater size,
//! and then the limits add up to all the vertices, so a complete colouring leaves no class short.

use fastrand::Rng;

use crate::coloring::sizes::ClassSizes;
use crate::groebner::split::Root;

pub(super) struct Roster {
    classes: Vec<Vec<u32>>,
    /// Each coloured vertex's place in its class.
    places: Vec<u32>,
    most: usize,
    /// How many more classes may grow to `most`.
    vacancies: usize,
}

impl Roster {
    /// Empty classes. `sizes` must leave room for all the vertices.
    pub(super) fn new(vertices: usize, k: usize, sizes: &ClassSizes) -> Self {
        let (least, most) = (*sizes.start(), *sizes.end());
        let vacancies = if least + 1 == most { vertices - k * least } else { k };
        Self { classes: vec![Vec::new(); k], places: vec![0; vertices], most, vacancies }
    }

    pub(super) fn size(&self, color: Root) -> usize {
        self.classes[usize::from(color)].len()
    }

    pub(super) fn has_room(&self, color: Root) -> bool {
        self.size(color) + usize::from(self.vacancies == 0) < self.most
    }

    /// A random member who would make way, if the class has no room.
    pub(super) fn victim(&self, color: Root, random: &mut Rng) -> Option<u32> {
        let class = &self.classes[usize::from(color)];
        (!self.has_room(color)).then(|| class[random.usize(..class.len())])
    }

    /// The class must have room.
    pub(super) fn add(&mut self, vertex: u32, color: Root) {
        let class = &mut self.classes[usize::from(color)];
        self.places[vertex as usize] = class.len() as u32;
        class.push(vertex);
        self.vacancies -= usize::from(class.len() == self.most);
    }

    pub(super) fn remove(&mut self, vertex: u32, color: Root) {
        let (class, place) = (&mut self.classes[usize::from(color)], self.places[vertex as usize]);
        self.vacancies += usize::from(class.len() == self.most);
        self.places[class[class.len() - 1] as usize] = place;
        class.swap_remove(place as usize);
    }
}
