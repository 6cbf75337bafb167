//! The thesis leaves elements that lie on edges to "an external procedure". This is it; it moves them vertically only.

use crate::layout::bodies::Bodies;
use crate::layout::clearance::odd_fraction;
use crate::layout::{Drawing, Point, clearance, pitch};
use crate::order::{Cover, Element, LinearExtension, Poset};

/// How far from its row an element may be put, nearest first.
const NUDGES: [f64; 7] = [0.0, 0.125, -0.125, 0.25, -0.25, 0.375, -0.375];
/// Roughly the most edge-to-element distances that polishing may work out.
const MOST_WORK: usize = 400_000;
/// Above this a flip would no longer be instant, and nobody sees single elements.
const MOST_ELEMENTS: usize = 2_500;
/// Polishing stops after this many passes over the elements, even if some still move.
const MOST_PASSES: usize = 4;

/// How far an element that lies on an edge is raised before polishing, which large drawings go without.
const FIRST_LIFT: f64 = 0.25;
/// The least rise of a vertical edge, which leaves some of it visible between two discs.
const LEAST_VERTICAL_RISE: f64 = 0.625;
/// The least rise of any other edge, so that it is clear which end is the upper one.
const LEAST_SLANTED_RISE: f64 = 0.5;
/// An edge that passes further from an element than this many radii costs nothing.
const COMFORTABLE_RADII: f64 = 1.4;
/// Polishing takes an element this few radii from an edge to be on it.
const ALL_BUT_ON_EDGE: f64 = 5e-4;
/// An element this near to an edge would make the drawing false.
const ON_EDGE: f64 = 1e-6;

/// The cost of a whole row's distance from an element's own row. It is below that of any graze.
const COST_PER_ROW: f64 = 0.5;
/// The cost of an element on an edge, which outweighs everything else.
const COST_ON_EDGE: f64 = 1000.0;
/// The cost of an edge that passes through the middle of a disc. It falls to 1 at the rim.
const COST_AT_CENTRE: f64 = 3.0;
/// The cost of each radius by which an edge that misses a disc is nearer than comfortable.
const COST_OF_NEARNESS: f64 = 0.6;

/// Each element in its chain's column and near its level's row.
pub(super) fn rows(poset: &Poset, chains: &LinearExtension) -> Vec<Point> {
    let columns = chains.chain_of_each();
    let levels = poset.levels();
    let rows: Vec<f64> = levels.iter().map(|&level| f64::from(level)).collect();
    let mut positions: Vec<Point> =
        pitch::x_of_each(poset, chains).into_iter().zip(&rows).map(|(x, &y)| Point::new(x, y)).collect();
    if !pitch::has_own_widths(poset) {
        for element in lying_on_edges(poset, chains, &columns, &levels) {
            positions[element].y = rows[element] + FIRST_LIFT + odd_fraction(element);
        }
    }
    if is_worth_polishing(poset, chains, &columns) {
        Polish::new(poset, chains, &columns, &mut positions).run(&rows);
    }
    positions
}

/// Nudges the elements of an LR drawing off its edges, from whatever rows they are in.
pub(super) fn clear(poset: &Poset, drawing: &mut Drawing) {
    let Some(chains) = drawing.chains().cloned() else { return };
    let columns = chains.chain_of_each();
    if is_worth_polishing(poset, &chains, &columns) {
        let rows: Vec<f64> = drawing.positions.iter().map(|position| position.y).collect();
        Polish::new(poset, &chains, &columns, &mut drawing.positions).run(&rows);
    }
    step_off_edges(poset, drawing);
}

fn is_worth_polishing(poset: &Poset, chains: &LinearExtension, columns: &[u32]) -> bool {
    let columns_spanned: usize =
        poset.covers().map(|cover| (columns[cover.upper] - columns[cover.lower]) as usize).sum();
    let elements_per_column = 1 + poset.len() / chains.chain_count().max(1);
    poset.len() <= MOST_ELEMENTS && columns_spanned * elements_per_column <= MOST_WORK
}

/// The last resort, for an element that a search had to leave exactly on an edge.
pub(in crate::layout) fn step_off_edges(poset: &Poset, drawing: &mut Drawing) {
    for (Cover { lower, upper }, element) in clearance::all_within(poset, drawing, ON_EDGE) {
        let positions = &mut drawing.positions;
        if positions[element].distance_to_segment(positions[lower], positions[upper]) < ON_EDGE {
            positions[element].y += odd_fraction(element);
        }
    }
}

fn is_slanted(cover: Cover, columns: &[u32]) -> bool {
    columns[cover.lower] != columns[cover.upper]
}

fn greatest_common_divisor(mut a: u32, mut b: u32) -> u32 {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// An edge between grid points passes through others only at multiples of its smallest step.
fn lying_on_edges(poset: &Poset, chains: &LinearExtension, columns: &[u32], levels: &[u32]) -> Vec<Element> {
    let mut found = Vec::new();
    for Cover { lower, upper } in poset.covers().filter(|&cover| is_slanted(cover, columns)) {
        let run = columns[upper] - columns[lower];
        let rise = levels[upper] - levels[lower];
        let steps = greatest_common_divisor(run, rise);
        for step in 1..steps {
            let column = columns[lower] + run / steps * step;
            let level = levels[lower] + rise / steps * step;
            let chain = chains.chain(column as usize);
            if let Ok(index) = chain.binary_search_by_key(&level, |&element| levels[element]) {
                found.push(chain[index]);
            }
        }
    }
    found
}

/// A local search that tries each element in turn a little above and below its row.
struct Polish<'a> {
    poset: &'a Poset,
    chains: &'a LinearExtension,
    columns: &'a [u32],
    positions: &'a mut [Point],
    /// The slanted edges that reach each column.
    passing: Vec<Vec<Cover>>,
    bodies: Bodies,
    /// What the picture multiplies positions by, while the bodies keep their size.
    pitch: Point,
}

impl<'a> Polish<'a> {
    fn new(poset: &'a Poset, chains: &'a LinearExtension, columns: &'a [u32], positions: &'a mut [Point]) -> Self {
        let mut passing = vec![Vec::new(); chains.chain_count()];
        for cover in poset.covers().filter(|&cover| is_slanted(cover, columns)) {
            for column in columns[cover.lower]..=columns[cover.upper] {
                passing[column as usize].push(cover);
            }
        }
        Self { poset, chains, columns, positions, passing, bodies: Bodies::of(poset), pitch: pitch::of(poset) }
    }

    fn run(&mut self, rows: &[f64]) {
        for _ in 0..MOST_PASSES {
            let mut moved = false;
            for &element in self.chains.order() {
                moved |= self.settle(element, rows[element]);
            }
            if !moved {
                break;
            }
        }
    }

    /// Moves an element to the best of the positions near its row, and says whether that is a new one.
    fn settle(&mut self, element: Element, row: f64) -> bool {
        let cost_of_straying = |y: f64| COST_PER_ROW * (y - row).abs();
        let start = self.positions[element].y;
        let mut best_y = start;
        let mut best_cost = self.crowding(element) + cost_of_straying(start);
        for nudge in NUDGES {
            let y = row + nudge;
            // The nudges only grow, so no later one can do better.
            if best_cost <= cost_of_straying(y) {
                break;
            }
            self.positions[element].y = y;
            if y >= 0.0 && self.edges_rise_enough(element) {
                let cost = self.crowding(element) + cost_of_straying(y);
                if cost < best_cost {
                    best_cost = cost;
                    best_y = y;
                }
            }
        }
        self.positions[element].y = best_y;
        best_y != start
    }

    fn edges_rise_enough(&self, element: Element) -> bool {
        self.poset.covers_at(element).all(|cover| {
            let least = if is_slanted(cover, self.columns) { LEAST_SLANTED_RISE } else { LEAST_VERTICAL_RISE };
            self.positions[cover.upper].y - self.positions[cover.lower].y >= least
        })
    }

    /// The cost of the edges that pass the element, and of the elements that its own edges pass.
    fn crowding(&self, element: Element) -> f64 {
        let passing = &self.passing[self.columns[element] as usize];
        let mut cost: f64 = passing.iter().map(|&cover| self.cost_of_passing(cover, element)).sum();
        for cover in self.poset.covers_at(element).filter(|&cover| is_slanted(cover, self.columns)) {
            for column in self.columns[cover.lower]..=self.columns[cover.upper] {
                let chain = self.chains.chain(column as usize);
                cost += chain.iter().map(|&other| self.cost_of_passing(cover, other)).sum::<f64>();
            }
        }
        cost
    }

    fn cost_of_passing(&self, cover: Cover, element: Element) -> f64 {
        let [at, lower, upper] =
            [element, cover.lower, cover.upper].map(|each| self.positions[each].stretched(self.pitch));
        let body = self.bodies[element].at_least(clearance::LEAST_MARGIN);
        let reach = COMFORTABLE_RADII * body.half.y;
        if at.y < lower.y - reach || at.y > upper.y + reach || cover.touches(element) {
            return 0.0;
        }
        let radii = body.clearance(at, lower, upper);
        if radii < ALL_BUT_ON_EDGE {
            COST_ON_EDGE
        } else if radii < 1.0 {
            COST_AT_CENTRE - (COST_AT_CENTRE - 1.0) * radii
        } else {
            (COMFORTABLE_RADII - radii).max(0.0) * COST_OF_NEARNESS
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
            for (at, level) in drawing.positions.iter().zip(poset.levels()) {
                assert!((at.y - f64::from(level)).abs() < 0.5);
            }
        }
    }

    #[test]
    fn an_element_in_the_way_steps_aside() {
        let poset = samples::parse("a<b x<y p<q<r a<r");
        let drawing = place(&poset, LinearExtension::first_greedy(&poset));
        assert_eq!(clearance::grazes(&poset, &drawing), []);
    }
}
