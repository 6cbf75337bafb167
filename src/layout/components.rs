//! Drawing a poset's components one by one, and packing them side by side.

use rayon::prelude::*;

use super::layered::layers::{Graph, Layers, Node};
use super::layered::{self, Rules};
use super::{Drawing, LayoutError, Listing, Options, Recorder, Structure};
use crate::order::{Element, Poset};

static PACK: Listing = Listing { title: "Components", lines: &["draw each component", "stand them side by side"] };

/// A component, drawn by itself.
struct Part {
    /// Its elements in the whole poset, in the order in which its own poset numbers them.
    elements: Vec<Element>,
    drawing: Drawing,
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
        Ok(Part { elements, drawing })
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

/// Joins the parts' rows, and gives the whole its coordinates, so that a small part can stand in the shade of a large one.
fn pack(poset: &Poset, parts: &[Part]) -> Drawing {
    let graph = Graph::new(poset);
    let mut layers = Layers { rank: vec![0; poset.len()], rows: Vec::new() };
    for part in parts {
        part.add_to(&graph, &mut layers);
    }
    let whole = layered::finish(&graph, &layers, &Rules::default(), parts[0].drawing.layout);
    let at_first: Option<u64> = parts.iter().map(|part| part.drawing.crossings_at_first()).sum();
    Drawing { structure: at_first.map_or(Structure::Plain, Structure::Layered), ..whole }
}

impl Part {
    /// Puts its rows at the right ends of those of the whole.
    fn add_to(&self, whole: &Graph, layers: &mut Layers) {
        let poset = whole.poset.subdiagram(&self.elements);
        let graph = Graph::new(&poset);
        let own = Layers::of_drawing(&graph, &self.drawing);
        let in_whole = |node: Node| match graph.element(node) {
            Some(element) => Some(self.elements[element].index() as Node),
            None => whole.edge_between(self.elements[graph.cover(node).lower], self.elements[graph.cover(node).upper]),
        };
        if layers.rows.len() < own.rows.len() {
            layers.rows.resize(own.rows.len(), Vec::new());
        }
        for (row, own_row) in layers.rows.iter_mut().zip(own.rows) {
            row.extend(own_row.into_iter().filter_map(in_whole));
        }
        for (&element, rank) in self.elements.iter().zip(own.rank) {
            layers.rank[element] = rank;
        }
    }
}
