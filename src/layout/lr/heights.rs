//! The thesis leaves elements that lie on edges to "an external procedure". This is it; it moves them vertically only.

use crate::layout::clearance::odd_fraction;
use crate::layout::{Drawing, Point, clearance};
use crate::order::{Cover, Element, LinearExtension, Poset};

/// How far from its row an element may be put, nearest first.
const NUDGES: [f64; 7] = [0.0, 0.125, -0.125, 0.25, -0.25, 0.375, -0.375];
/// Roughly the most edge-to-element distances that polishing may work out.
const MOST_WORK: usize = 400_000;
/// Above this a flip would no longer be instant, and nobody sees single elements.
const MOST_ELEMENTS: usize = 2_500;

/// Each element in its chain's column and near its level's row.
pub(super) fn rows(poset: &Poset, chains: &LinearExtension, radius: f64) -> Vec<Point> {
    let (columns, levels) = (chains.chain_of_each(), poset.levels());
    let mut positions: Vec<Point> = poset.elements().map(|e| Point::new(columns[e].into(), levels[e].into())).collect();
    for element in lying_on_edges(poset, chains, &columns, &levels) {
        positions[element].y = f64::from(levels[element]) + 0.25 + odd_fraction(element);
    }
    polish(poset, chains, &columns, &mut positions, &levels.into_iter().map(f64::from).collect::<Vec<_>>(), radius);
    positions
}

/// Nudges the elements of an LR drawing off its edges, from whatever heights they have.
pub(super) fn clear(poset: &Poset, drawing: &mut Drawing) {
    let Some(chains) = drawing.chains().cloned() else { return };
    let rows: Vec<f64> = drawing.positions.iter().map(|position| position.y).collect();
    polish(poset, &chains, &chains.chain_of_each(), &mut drawing.positions, &rows, drawing.radius);
    step_off_edges(poset, drawing);
}

fn polish(
    poset: &Poset,
    chains: &LinearExtension,
    columns: &[u32],
    positions: &mut [Point],
    rows: &[f64],
    radius: f64,
) {
    let spans: usize = poset.covers().map(|cover| (columns[cover.upper] - columns[cover.lower]) as usize).sum();
    if poset.len() <= MOST_ELEMENTS && spans * (1 + poset.len() / chains.chain_count().max(1)) <= MOST_WORK {
        Polish::new(poset, chains, columns, positions, radius).run(rows);
    }
}

/// The last resort, for an element that a search had to leave exactly on an edge.
pub(in crate::layout) fn step_off_edges(poset: &Poset, drawing: &mut Drawing) {
    for (Cover { lower, upper }, element) in clearance::grazes(poset, drawing) {
        if drawing.positions[element].distance_to_segment(drawing.positions[lower], drawing.positions[upper]) < 1e-6 {
            drawing.positions[element].y += odd_fraction(element);
        }
    }
}

/// An edge between grid points passes through others only at multiples of its smallest step.
fn lying_on_edges(poset: &Poset, chains: &LinearExtension, columns: &[u32], levels: &[u32]) -> Vec<Element> {
    let mut found = Vec::new();
    for Cover { lower, upper } in poset.covers().filter(|cover| columns[cover.lower] != columns[cover.upper]) {
        let (run, rise) = (columns[upper] - columns[lower], levels[upper] - levels[lower]);
        let (mut parts, mut rest) = (run, rise);
        while rest > 0 {
            (parts, rest) = (rest, parts % rest);
        }
        for part in 1..parts {
            let chain = chains.chain((columns[lower] + run / parts * part) as usize);
            let level = levels[lower] + rise / parts * part;
            found.extend(chain.binary_search_by_key(&level, |&element| levels[element]).map(|at| chain[at]));
        }
    }
    found
}

struct Polish<'a> {
    poset: &'a Poset,
    chains: &'a LinearExtension,
    columns: &'a [u32],
    positions: &'a mut [Point],
    /// The slanted edges that reach each column.
    passing: Vec<Vec<Cover>>,
    radius: f64,
}

impl<'a> Polish<'a> {
    fn new(
        poset: &'a Poset,
        chains: &'a LinearExtension,
        columns: &'a [u32],
        positions: &'a mut [Point],
        radius: f64,
    ) -> Self {
        let mut passing = vec![Vec::new(); chains.chain_count()];
        for cover in poset.covers().filter(|cover| columns[cover.lower] != columns[cover.upper]) {
            (columns[cover.lower]..=columns[cover.upper]).for_each(|column| passing[column as usize].push(cover));
        }
        Self { poset, chains, columns, positions, passing, radius }
    }

    fn run(&mut self, rows: &[f64]) {
        for _ in 0..4 {
            let mut moved = false;
            for &element in self.chains.order() {
                moved |= self.settle(element, rows[element]);
            }
            if !moved {
                break;
            }
        }
    }

    /// Moves an element to the best of the heights near its row, and says whether that is a new one.
    fn settle(&mut self, element: Element, row: f64) -> bool {
        let start = self.positions[element].y;
        let cost_here = |polish: &Self| polish.crowding(element) + 0.5 * (polish.positions[element].y - row).abs();
        let mut best = (cost_here(self), start);
        for y in NUDGES.map(|nudge| row + nudge) {
            if best.0 <= 0.5 * (y - row).abs() {
                break;
            }
            self.positions[element].y = y;
            if y >= 0.0 && self.keeps_its_distance(element) {
                let cost = cost_here(self);
                best = if cost < best.0 { (cost, y) } else { best };
            }
        }
        self.positions[element].y = best.1;
        best.1 != start
    }

    fn keeps_its_distance(&self, element: Element) -> bool {
        self.poset.covers_at(element).all(|Cover { lower, upper }| {
            let least = if self.columns[lower] == self.columns[upper] { 0.625 } else { 0.5 };
            self.positions[upper].y - self.positions[lower].y >= least
        })
    }

    /// The cost of the edges that pass the element, and of the elements that its own edges pass.
    fn crowding(&self, element: Element) -> f64 {
        let mut cost: f64 = self.passing[self.columns[element] as usize].iter().map(|&c| self.graze(c, element)).sum();
        for cover in
            self.poset.covers_at(element).filter(|cover| self.columns[cover.lower] != self.columns[cover.upper])
        {
            for column in self.columns[cover.lower]..=self.columns[cover.upper] {
                cost += self.chains.chain(column as usize).iter().map(|&other| self.graze(cover, other)).sum::<f64>();
            }
        }
        cost
    }

    fn graze(&self, cover: Cover, element: Element) -> f64 {
        let (at, lower, upper) = (self.positions[element], self.positions[cover.lower], self.positions[cover.upper]);
        let comfortable = 1.4 * self.radius;
        if at.y < lower.y - comfortable || at.y > upper.y + comfortable || cover.touches(element) {
            return 0.0;
        }
        match at.distance_to_segment(lower, upper) {
            distance if distance < 1e-4 => 1000.0,
            distance if distance < self.radius => 3.0 - 2.0 * distance / self.radius,
            distance => (comfortable - distance).max(0.0) * 3.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::layout::lr::place;
    use crate::layout::{clearance, tests::assert_valid};
    use crate::order::{LinearExtension, samples};

    #[test]
    fn any_extension_is_drawn_validly_near_its_rows() {
        let mut rng = fastrand::Rng::with_seed(2);
        for poset in samples::random(150, 3..=22) {
            let drawing = place(&poset, LinearExtension::greedy_by(&poset, |_| rng.u32(..)));
            assert_valid(&poset, &drawing);
            assert!(
                drawing.positions.iter().zip(poset.levels()).all(|(at, level)| (at.y - f64::from(level)).abs() < 0.5)
            );
        }
    }

    #[test]
    fn an_element_in_the_way_steps_aside() {
        let poset = samples::parse("a<b x<y p<q<r a<r");
        let drawing = place(&poset, LinearExtension::first_greedy(&poset));
        assert_eq!(clearance::grazes(&poset, &drawing), []);
    }
}
