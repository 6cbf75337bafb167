//! Keeping a realizer or a plan true to the positions after elements have moved.

use super::dimdraw::{Dominance, Pair};
use super::force::Spatial;
use super::{Drawing, Layout, Point, Structure};
use crate::order::{Element, LinearExtension, Poset};

/// Positions follow a realizer if they correlate better than this with its own, along both axes.
const LEAST_CORRELATION: f64 = 0.9;

/// Brings the structure in step with the positions. A realizer that they no longer follow is replaced by the one that
/// they do show. If they show none, the drawing stops calling itself DimDraw.
pub(super) fn update_structure(poset: &Poset, drawing: &mut Drawing) {
    match &mut drawing.structure {
        Structure::Spatial(spatial) => spatial.follow(&drawing.positions),
        Structure::Dominance(dominance) if !follows(&drawing.positions, &dominance.realizer) => {
            read_realizer(poset, drawing);
        }
        _ => {}
    }
    if !drawing.layout.is_shown_by(drawing) {
        make_free(drawing);
    }
}

/// Gives the drawing the realizer that its positions show, or none.
pub(super) fn read_realizer(poset: &Poset, drawing: &mut Drawing) {
    let realizer = [1.0, -1.0].map(|rightward| along_diagonal(poset, &drawing.positions, rightward));
    if follows(&drawing.positions, &realizer) {
        drawing.structure = Structure::Dominance(Dominance::new(poset, realizer, 0).into());
    } else {
        make_free(drawing);
    }
}

/// Files a drawing under `force`, the layout that promises nothing about where its elements stand.
pub(super) fn make_free(drawing: &mut Drawing) {
    drawing.layout = Layout::Force;
    if drawing.structure != Structure::WithImplied {
        drawing.structure = Structure::Spatial(Spatial::flat(&drawing.positions));
    }
}

/// The linear extension that is most like the order of the elements along a rising diagonal.
fn along_diagonal(poset: &Poset, positions: &[Point], rightward: f64) -> LinearExtension {
    let progress = |element: Element| positions[element].y + rightward * positions[element].x;
    let mut sorted: Vec<Element> = poset.elements().collect();
    sorted.sort_by(|&a, &b| progress(a).total_cmp(&progress(b)));
    let mut place_of = vec![0; poset.len()];
    for (place, &element) in sorted.iter().enumerate() {
        place_of[element] = place;
    }
    LinearExtension::by_priority(poset, |element| place_of[element])
}

/// Whether x goes with the difference of an element's two places, and y with their sum.
pub(super) fn follows(positions: &[Point], [first, second]: &Pair) -> bool {
    let ideal_position = |index: usize| {
        let along_first = first.place(Element::new(index)) as f64;
        let along_second = second.place(Element::new(index)) as f64;
        Point::new(along_first - along_second, along_first + along_second)
    };
    let ideal: Vec<Point> = (0..positions.len()).map(ideal_position).collect();
    correlate(&ideal, positions, |point| point.x) && correlate(&ideal, positions, |point| point.y)
}

/// Whether one coordinate of `drawn` goes with that of `ideal`. It does where the ideal one never varies.
fn correlate(ideal: &[Point], drawn: &[Point], coordinate: fn(&Point) -> f64) -> bool {
    let deviations = |points: &[Point]| {
        let mean = points.iter().map(coordinate).sum::<f64>() / points.len() as f64;
        points.iter().map(|point| coordinate(point) - mean).collect::<Vec<f64>>()
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let ideal = deviations(ideal);
    let drawn = deviations(drawn);
    let ideal_variance = dot(&ideal, &ideal);
    if ideal_variance == 0.0 {
        return true;
    }
    dot(&ideal, &drawn).abs() > LEAST_CORRELATION * (ideal_variance * dot(&drawn, &drawn)).sqrt()
}
