//! The random changes that the search tries. Most aim at something: an edge takes a slope that another has.

use fastrand::Rng;

use super::grid::Spot;
use super::skeleton::{Basis, Skeleton};
use super::style::Style;
use crate::order::{Cover, Element};

/// Changes one picture, and keeps its style. Edges may cease to rise.
pub(super) struct Mover<'a> {
    pub skeleton: &'a Skeleton<'a>,
    pub style: &'a Style,
    /// If there is one, only its sets move, so that an additive picture stays so.
    pub basis: Option<&'a Basis>,
    pub rng: &'a mut Rng,
    pub spots: &'a mut [Spot],
}

impl Mover<'_> {
    pub fn change(&mut self) {
        let is_free = self.basis.is_none();
        match self.rng.u8(..100) {
            0 => self.change_scale(),
            1..3 => self.change_heights(),
            3..14 => self.swap_edges(),
            14..26 => self.shift_oppositely(),
            26..34 if is_free => self.swap_elements(),
            34..42 if is_free => self.complete_parallelogram(),
            42..50 if is_free => self.slide_edge(),
            50..53 if is_free => self.reflect(),
            53..68 => {
                let (edge, step) = (self.any_edge(), self.small_step());
                self.lengthen(edge, step);
            }
            _ => self.aim_edge(),
        }
        if is_free && self.rng.bool() {
            self.centre_a_pole();
        }
    }

    fn any_edge(&mut self) -> usize {
        self.rng.usize(..self.skeleton.covers.len())
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn step_of(&self, edge: usize) -> Spot {
        let cover = self.skeleton.covers[edge];
        self.spots[cover.upper] - self.spots[cover.lower]
    }

    fn small_step(&mut self) -> Spot {
        let y = if self.style.is_level { 0 } else { self.rng.i32(-1..=1) };
        let x = if y == 0 { self.pick(&[-2, -1, -1, 1, 1, 2]) } else { self.rng.i32(-1..=1) };
        Spot { x, y }
    }

    /// Adds a step to an edge, by moving one of its ends with whatever goes along.
    fn lengthen(&mut self, edge: usize, step: Spot) {
        let way = self.rng.u8(..);
        self.lengthen_by_way(edge, step, way);
    }

    fn lengthen_by_way(&mut self, edge: usize, step: Spot, way: u8) {
        let skeleton = self.skeleton;
        let Cover { lower, upper } = skeleton.covers[edge];
        let basis = match (self.basis, way % 10) {
            (Some(basis), _) => basis,
            (None, 0 | 1) => return self.style.shift_one(self.spots, upper, step),
            (None, 2 | 3) => return self.style.shift_one(self.spots, lower, -step),
            (None, 4) => return self.style.shift(self.spots, &skeleton.up_sets[upper], step),
            (None, 5) => return self.style.shift(self.spots, &skeleton.down_sets[lower], -step),
            (None, 6) => return self.style.shift(self.spots, &skeleton.halves[edge], step),
            (None, 7) => return self.lengthen_with_parallels(edge, step),
            (None, _) => &skeleton.bases[usize::from(way % 2)],
        };
        let set = self.pick(&basis.entered[edge]);
        self.style.shift(self.spots, &basis.sets[set], step);
    }

    /// Moves one end of an edge with the same ends of the edges that parallelograms tie to it.
    fn lengthen_with_parallels(&mut self, edge: usize, step: Spot) {
        let poset = self.skeleton.poset;
        let Cover { lower, upper } = self.skeleton.covers[edge];
        let (end, along, step) =
            if self.rng.bool() { (upper, -self.step_of(edge), step) } else { (lower, self.step_of(edge), -step) };
        let is_same_end =
            |element: Element| poset.neighbours(element).any(|other| self.spots[other] - self.spots[element] == along);
        let mut moving = fixedbitset::FixedBitSet::with_capacity(poset.len());
        let mut waiting = vec![end];
        while let Some(element) = waiting.pop() {
            if !moving[element.index()] && is_same_end(element) {
                moving.insert(element.index());
                waiting.extend(poset.neighbours(element));
            }
        }
        self.style.shift(self.spots, &moving, step);
    }

    /// Gives an edge the slope of another or of its mirror image, or a new length.
    fn aim_edge(&mut self) {
        let (edge, other) = (self.any_edge(), self.any_edge());
        let own = self.step_of(edge);
        let model = if self.rng.u8(..4) == 0 { self.step_of(other).mirrored() } else { self.step_of(other) };
        let shortest = model.shortest();
        let target = match self.rng.u8(..if self.style.is_level { 1 } else { 5 }) {
            0 | 1 => model,
            2 => shortest * (own.y / shortest.y).max(1),
            3 => shortest * (own.y / shortest.y + 1),
            _ => own + own.shortest() * self.pick(&[-1, 1]),
        };
        self.lengthen(edge, target - own);
    }

    /// Two edges with an end in common trade their steps.
    fn swap_edges(&mut self) {
        let poset = self.skeleton.poset;
        let edge = self.any_edge();
        let Cover { lower, upper } = self.skeleton.covers[edge];
        let other = if self.rng.bool() {
            poset.cover_index(lower, self.pick(poset.upper_covers(lower)))
        } else {
            poset.cover_index(self.pick(poset.lower_covers(upper)), upper)
        };
        let Some(other) = other else { return };
        let (own, theirs) = (self.step_of(edge), self.step_of(other));
        let way = self.rng.u8(..);
        self.lengthen_by_way(edge, theirs - own, way);
        self.lengthen_by_way(other, own - self.step_of(other), way);
    }

    /// Two changes that together leave the top above the bottom.
    fn shift_oppositely(&mut self) {
        let (step, way) = (self.small_step(), self.rng.u8(..));
        for step in [step, step.mirrored()] {
            let edge = self.any_edge();
            self.lengthen_by_way(edge, step, way);
        }
    }

    fn swap_elements(&mut self) {
        let row = &self.skeleton.rows[self.rng.usize(..self.skeleton.rows.len())];
        let (one, other) = (self.pick(row), self.pick(row));
        let (place, other_place) = (self.spots[one], self.spots[other]);
        self.put(one, other_place);
        self.put(other, place);
    }

    fn put(&mut self, element: Element, place: Spot) {
        self.style.shift_one(self.spots, element, place - self.spots[element]);
    }

    fn complete_parallelogram(&mut self) {
        if self.skeleton.diamonds.is_empty() {
            return self.aim_edge();
        }
        let diamond = self.pick(&self.skeleton.diamonds);
        let [one, other] = diamond.sides.map(|side| self.spots[side]);
        let skew = one + other - self.spots[diamond.bottom] - self.spots[diamond.top];
        let side = self.pick(&diamond.sides);
        let poset = self.skeleton.poset;
        let (edge, step) = if self.rng.bool() {
            (poset.cover_index(side, diamond.top), skew)
        } else {
            (poset.cover_index(diamond.bottom, side), -skew)
        };
        if let Some(edge) = edge {
            self.lengthen(edge, step);
        }
    }

    /// Moves both ends of an edge, along an edge beside it.
    fn slide_edge(&mut self) {
        let poset = self.skeleton.poset;
        let Cover { lower, upper } = self.pick(&self.skeleton.covers);
        let end = self.pick(&[lower, upper]);
        let Some(other) = poset.neighbours(end).nth(self.rng.usize(..poset.neighbours(end).count())) else { return };
        let along = (self.spots[other] - self.spots[end]).shortest() * self.pick(&[-1, 1]);
        let step = if self.style.is_level { self.small_step() } else { along };
        self.style.shift_one(self.spots, lower, step);
        self.style.shift_one(self.spots, upper, step);
    }

    /// Mirrors all that is above an element, or below it, about that element.
    fn reflect(&mut self) {
        let element = Element::new(self.rng.usize(..self.spots.len()));
        let sets = if self.rng.bool() { &self.skeleton.up_sets } else { &self.skeleton.down_sets };
        let before = self.spots.to_vec();
        for index in sets[element].ones() {
            self.put(Element::new(index), before[element] + (before[index] - before[element]).mirrored());
        }
    }

    /// Makes the grid twice as fine or as coarse, in one direction or in both.
    fn change_scale(&mut self) {
        let [across, up] = self.pick(&[[true, true], [true, false], [false, true]]);
        let factors = Spot { x: 1 + i32::from(across), y: 1 + i32::from(up) };
        let origin = self.spots[0];
        let can_shrink =
            self.spots.iter().all(|spot| (spot.x - origin.x) % factors.x == 0 && (spot.y - origin.y) % factors.y == 0);
        for spot in self.spots.iter_mut() {
            let Spot { x, y } = *spot - origin;
            *spot = if can_shrink {
                Spot { x: x / factors.x, y: y / factors.y }
            } else {
                Spot { x: x * factors.x, y: y * factors.y }
            };
        }
    }

    /// All level ranks move apart or together. In any other picture, all above some height goes up or down.
    fn change_heights(&mut self) {
        let change = self.pick(&[-1, 1]);
        if self.style.is_level {
            for (spot, height) in self.spots.iter_mut().zip(&self.skeleton.heights) {
                spot.y += change * height;
            }
            return;
        }
        let height = self.spots[self.rng.usize(..self.spots.len())].y;
        let mut above = fixedbitset::FixedBitSet::with_capacity(self.spots.len());
        above.extend((0..self.spots.len()).filter(|&index| self.spots[index].y >= height));
        if self.basis.is_none() {
            self.style.shift(self.spots, &above, Spot { x: 0, y: change });
        }
    }

    /// Puts the top above the bottom, or the bottom below the top.
    fn centre_a_pole(&mut self) {
        if let [bottom, top] = self.skeleton.poles[..] {
            let (moving, staying) = if self.rng.bool() { (top, bottom) } else { (bottom, top) };
            let lean = self.spots[staying].x - self.spots[moving].x;
            // Under a half turn the other one comes to meet it.
            let step = if self.style.symmetry.is_some() { lean / 2 } else { lean };
            self.style.shift_one(self.spots, moving, Spot::sideways(step));
        }
    }
}
