//! The steps of the shift method. Each vertex has two: the contour is pulled apart, and the vertex goes on top of it.

use super::bitonic::{Bitonic, Split};
use super::embedding::{Outermost, Vertex, element_at};
use super::shift::{self, Grid};
use super::story::{BITONIC, SHIFT_LINE, name};
use crate::layout::bodies::Form;
use crate::layout::{Drawing, Extra, Note, Point, Recorder, Tone, pitch};
use crate::order::Poset;

/// The height of the row, under the grid, in which vertices wait for their turn.
const WAITING_ROW: f64 = -1.0;
/// A cell is this much larger than the elements need. Small cells leave the labels large on a screen.
const CELL_MARGIN: f64 = 0.15;
/// With more vertices than this the grid's lines would be a grey haze.
const MOST_FOR_GRID_LINES: usize = 40;

/// The moment at which the shift method has placed a vertex.
pub(super) struct Arrival<'a> {
    pub poset: &'a Poset,
    pub bitonic: &'a Bitonic,
    pub grid: &'a Grid,
    pub vertex: Vertex,
}

impl Arrival<'_> {
    pub fn tell(&self, recorder: &mut Recorder) {
        recorder.detail(self.poset, || self.on_cells(self.pulled_apart()));
        recorder.step(self.poset, || self.on_cells(self.placed()));
    }

    fn on_cells(&self, (mut note, mut drawing): (Note, Drawing)) -> (Note, Drawing) {
        let cell = cell_for(self.poset);
        drawing.scale(cell);
        for extra in &mut note.extras {
            extra.stretch(cell);
        }
        (note, drawing)
    }

    fn pulled_apart(&self) -> (Note, Drawing) {
        let Outermost { left, right } = self.grid.supports(self.vertex);
        let number = self.bitonic.number_of(self.vertex);
        let room = if number == 1 {
            "The contour, a pale band, so far only joins its two ends".to_owned()
        } else {
            format!("The contour is pulled apart between {} and {}", self.name(left), self.name(right))
        };
        let caption = format!("Number {number} is {}. {room}, and a diagonal rises from each.", self.name(self.vertex));
        let is_placed = |other: Vertex| other != self.vertex && self.grid.has(other);
        let (mut note, drawing) = self.picture(caption, &is_placed, &self.grid.contour_before(self.vertex));
        let at = self.grid.positions();
        let diagonals = [left, right].map(|support| Extra::Rule(at[support], at[self.vertex], Tone::Before));
        note.extras.splice(0..0, diagonals);
        (note, drawing)
    }

    fn placed(&self) -> (Note, Drawing) {
        let Point { x, y } = self.grid.positions()[self.vertex];
        let caption = format!("The diagonals meet at ({x}, {y}). There {} joins the contour.", self.name(self.vertex));
        self.picture(caption, &|other| self.grid.has(other), &self.grid.contour().collect::<Vec<_>>())
    }

    fn name(&self, vertex: Vertex) -> &str {
        match self.grid.ends() {
            Outermost { left, .. } if vertex == left => "its left end",
            Outermost { right, .. } if vertex == right => "its right end",
            _ => name(self.poset, vertex),
        }
    }

    /// The vertices that are not placed wait under the grid, in their order.
    fn picture(&self, caption: String, is_placed: &dyn Fn(Vertex) -> bool, contour: &[Vertex]) -> (Note, Drawing) {
        let Self { poset, bitonic, .. } = *self;
        let mut positions = self.grid.positions();
        for (place, &vertex) in bitonic.order.iter().enumerate() {
            if !is_placed(vertex) {
                positions[vertex] = Point::new((2 * place + 1) as f64, WAITING_ROW);
            }
        }
        let mut note = BITONIC.note(SHIFT_LINE, caption).lighting(element_at(poset, self.vertex)).sketched_to_measure();
        note.faint = (0..poset.len()).filter(|&other| !is_placed(other) && other != self.vertex).collect();
        let waiting_covers = poset.covers().enumerate().filter(|(_, cover)| !is_placed(cover.upper.index()));
        note.faint_covers = waiting_covers.map(|(index, _)| index).collect();

        note.extras.push(Extra::Outline(contour.iter().map(|&vertex| positions[vertex]).collect(), Tone::Focus));
        note.extras.extend(grid_lines(bitonic.order.len()));
        let Outermost { left, right } = self.grid.ends();
        note.extras.extend([left, right].map(|end| Extra::Dot(positions[end], Tone::Focus)));
        // Until the upper end of a split edge is placed, only its lower half can be drawn.
        for &Split { from, middle, to } in &bitonic.splits {
            if is_placed(middle) && !is_placed(to) {
                note.extras.push(Extra::Rule(positions[from], positions[middle], Tone::Plain));
            }
        }
        for &vertex in bitonic.order.iter().filter(|&&vertex| element_at(poset, vertex).is_none()) {
            let is_split = bitonic.splits.iter().any(|split| split.middle == vertex);
            note.extras.push(Extra::Joint(positions[vertex], if is_split { Tone::Alert } else { Tone::Plain }));
        }
        (note, shift::drawing(poset, &positions, &bitonic.splits))
    }
}

/// Two vertices are at least one cell apart in height, or else two cells sideways. Labels beside dots need half as
/// much room, since they can take turns above and below.
fn cell_for(poset: &Poset) -> Point {
    let room = pitch::room_of_largest(poset);
    let height = room.y + CELL_MARGIN;
    let cells_for_a_label = if Form::of(poset) == Form::Dot { 4.0 } else { 2.0 };
    Point::new(height.max(room.x / cells_for_a_label + CELL_MARGIN), height)
}

/// The whole grid that so many vertices can need, and the waiting row. It is all there from the start, so that the
/// picture keeps its scale.
fn grid_lines(vertex_count: usize) -> Vec<Extra> {
    let step = if vertex_count <= MOST_FOR_GRID_LINES { 1 } else { vertex_count };
    let (width, height) = (2 * vertex_count, vertex_count);
    let at = |x: usize, y: usize| Point::new(x as f64, y as f64);
    let columns = (0..=width).step_by(step).map(|x| Extra::Rule(at(x, 0), at(x, height), Tone::Faint));
    let rows = (0..=height).step_by(step).map(|y| Extra::Rule(at(0, y), at(width, y), Tone::Faint));
    let shelf = Extra::Rule(Point::new(0.0, WAITING_ROW), Point::new(width as f64, WAITING_ROW), Tone::Faint);
    columns.chain(rows).chain([shelf]).collect()
}
