//! Drawing a poset's components one by one, and packing them side by side.

use rayon::prelude::*;

use super::straighten::straighten;
use super::{Drawing, LayoutError, Listing, Options, Point, Recorder, Structure, crossings};
use crate::order::{Cover, Element, Poset};

/// The gap after a component, which is wider than a column so that it is seen to end.
const GAP: f64 = 1.5;
/// Isolated elements stand in a row like any others.
const GAP_AFTER_ONE_ELEMENT: f64 = 1.0;

static PACK: Listing = Listing { title: "Components", lines: &["draw each component", "stand them side by side"] };

/// A component, drawn by itself.
struct Part {
    /// Its elements in the whole poset, in the order in which its own poset numbers them.
    elements: Vec<Element>,
    drawing: Drawing,
    /// The heights of its elements and bends, from below.
    rows: Vec<f64>,
}

/// For layouts whose elements stand on rows. `None` if the poset is connected.
pub(super) fn side_by_side(
    poset: &Poset,
    options: &Options,
    recorder: &mut Recorder,
    draw: impl Fn(&Poset, &Options) -> Result<Drawing, LayoutError> + Sync,
) -> Result<Option<Drawing>, LayoutError> {
    let components = poset.components();
    if components.len() < 2 {
        return Ok(None);
    }
    let draw_part = |mut elements: Vec<Element>| {
        elements.sort_unstable();
        let drawing = draw(&poset.subdiagram(&elements), &share_of(options, elements.len(), poset.len()))?;
        Ok(Part { rows: rows_of(&drawing), elements, drawing })
    };
    let parts: Vec<Part> = components.into_par_iter().map(draw_part).collect::<Result<_, LayoutError>>()?;
    let whole = pack(poset, &parts);
    recorder.step(poset, || {
        (PACK.note(0, format!("Each of the {} components is drawn by itself.", parts.len())), whole.clone())
    });
    Ok(Some(whole))
}

/// For a component of `size` elements among `total`: its share of the time, and about twice its share of the effort.
fn share_of(options: &Options, size: usize, total: usize) -> Options {
    let effort_divisor = (total.div_ceil(size) as u32 / 2).max(1);
    Options {
        hurry: options.hurry_times(effort_divisor),
        time: options.time.map(|time| time.mul_f64(size as f64 / total as f64)),
        start: None,
        ..options.clone()
    }
}

fn rows_of(drawing: &Drawing) -> Vec<f64> {
    let mut heights: Vec<f64> = drawing.points().map(|at| at.y).collect();
    heights.sort_by(f64::total_cmp);
    heights.dedup();
    heights
}

/// One set of rows for all parts, each row as far above the last as any part needs it.
fn shared_rows(parts: &[Part]) -> Vec<f64> {
    let mut rows = vec![0.0; parts.iter().map(|part| part.rows.len()).max().unwrap_or(1)];
    for part in parts {
        for row in 1..part.rows.len() {
            rows[row] = f64::max(rows[row], part.rows[row] - part.rows[row - 1]);
        }
    }
    for row in 1..rows.len() {
        rows[row] += rows[row - 1];
    }
    rows
}

fn pack(poset: &Poset, parts: &[Part]) -> Drawing {
    let at_first: Option<u64> = parts.iter().map(|part| part.drawing.crossings_at_first()).sum();
    let structure = at_first.map_or(Structure::Plain, Structure::Layered);
    let mut whole = Drawing::new(parts[0].drawing.layout, poset, vec![Point::ZERO; poset.len()], structure);
    let rows = shared_rows(parts);
    let mut left = 0.0;
    for part in parts {
        part.copy_into(&mut whole, poset, left, &rows);
        let gap = if part.elements.len() == 1 { GAP_AFTER_ONE_ELEMENT } else { GAP };
        left += part.drawing.bounds().size().x + gap;
    }
    straighten(poset, &mut whole);
    if poset.cover_count() <= crossings::MOST_COVERS {
        whole.crossings = parts.iter().map(|part| part.drawing.crossings).sum();
    }
    whole.keep_discs_visible();
    whole
}

impl Part {
    /// Puts it into the whole drawing, with its left side at `left` and its rows at the shared heights.
    fn copy_into(&self, whole: &mut Drawing, poset: &Poset, left: f64, shared_rows: &[f64]) {
        let own_left = self.drawing.bounds().min.x;
        let row_of = |y: f64| self.rows.partition_point(|&row| row < y);
        let placed = |at: Point| Point::new(at.x - own_left + left, shared_rows[row_of(at.y)]);
        for (&element, &at) in self.elements.iter().zip(&self.drawing.positions) {
            whole.positions[element] = placed(at);
        }
        if self.elements.len() <= 2 {
            return;
        }
        // A row that grows would move the edges that pass it, so each gets its bend there back.
        for cover in poset.subdiagram(&self.elements).covers() {
            let first = row_of(self.drawing.positions[cover.lower].y) + 1;
            let passed = &self.rows[first..row_of(self.drawing.positions[cover.upper].y)];
            let bends = passed.iter().map(|&y| placed(Point::new(self.drawing.x_at(cover, y), y))).collect();
            whole.set_bends(Cover::new(self.elements[cover.lower], self.elements[cover.upper]), bends);
        }
    }
}
