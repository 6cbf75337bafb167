//! The labels of edges. Each sits on its own edge, where no other edge passes, so that it is plain whose it is.

use super::{Block, Faults, Ground, inked};
use crate::figure::{Look, TextStyle};
use crate::layout::{Point, Rect};
use crate::order::{Cover, Nodes, Poset};

/// The places that a label tries, as shares of its edge's length, the best first.
const SHARES: [f64; 19] =
    [0.5, 0.46, 0.54, 0.42, 0.58, 0.38, 0.62, 0.34, 0.66, 0.3, 0.7, 0.26, 0.74, 0.22, 0.78, 0.18, 0.82, 0.14, 0.86];
/// In pixels. Other edges keep this far from it, and elements and labels the second, which leaves some of its own edge
/// to be seen.
const EDGE_MARGIN: f64 = 2.0;
const ELEMENT_MARGIN: f64 = 4.0;
/// Nearer than this to an element it is astray, since it could be taken for a part of that.
const PLAIN_DISTANCE: f64 = 11.0;
/// Among elements that are text alone it needs more of its edge, or it could be taken for one of them.
const PLAIN_DISTANCE_AMONG_TEXTS: f64 = 18.0;
/// Of two free places a label takes the one that has fewer other edges, labels and elements within each of these distances.
const ELBOW_ROOMS: [f64; 4] = [4.0, 7.0, 11.0, 16.0];
/// Each label is tested against every edge. Above this many pairs of the two, each goes to the middle of its own.
const MOST_PAIRS: usize = 400_000;

/// A text on an edge.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::figure) struct EdgeLabel {
    /// Of its cover.
    pub index: usize,
    pub cover: Cover,
    pub block: Block,
    /// How far along the edge it is, and how far from there a person has put it.
    share: f64,
    pub offset: Point,
}

impl EdgeLabel {
    /// On an edge that runs through these points.
    pub fn centre(&self, line: &[Point]) -> Point {
        along(line, self.share) + self.offset
    }
}

/// The point at a share of a line's length.
pub(super) fn along(line: &[Point], share: f64) -> Point {
    let mut left = share * line.windows(2).map(|piece| piece[0].distance(piece[1])).sum::<f64>();
    for piece in line.windows(2) {
        let length = piece[0].distance(piece[1]);
        if left < length {
            return piece[0].towards(piece[1], left / length);
        }
        left -= length;
    }
    line[line.len() - 1]
}

/// Each label at the middle of its edge, or where it has been put by hand.
pub(super) fn in_the_middle(poset: &Poset, look: Look) -> Vec<EdgeLabel> {
    let lettering = poset.lettering();
    let style = TextStyle::of(lettering, look.scripts);
    let mut labels = Vec::new();
    for (index, cover) in poset.covers().enumerate() {
        let Some(own) = poset.edge_style(cover).filter(|own| !own.label.trim().is_empty()) else { continue };
        let text = style.wrapped(&own.label, lettering.line_length.into()).into_owned();
        let size = style.measure(&text, lettering.size.into());
        let (right, up) = own.label_offset.unwrap_or_default();
        let offset = Point::new(right.into(), -f64::from(up));
        labels.push(EdgeLabel { index, cover, block: Block { text, size }, share: SHARES[0], offset });
    }
    labels
}

/// Slides each label along its edge to a free place. `lines` are all the edges as they are drawn, and `taken` is the
/// room of the elements' labels.
pub(super) fn slide(
    poset: &Poset,
    labels: &mut [EdgeLabel],
    ground: &Ground,
    lines: &[Vec<Point>],
    mut taken: Vec<Rect>,
) -> Faults {
    let mut faults = Faults::default();
    if labels.len() * lines.len() > MOST_PAIRS {
        return faults;
    }
    let plain_distance =
        if poset.lettering().nodes == Nodes::Text { PLAIN_DISTANCE_AMONG_TEXTS } else { PLAIN_DISTANCE };
    for label in labels {
        let line = &lines[label.index];
        let labels_in = |rect: Rect| taken.iter().filter(|other| other.meets(rect)).count();
        let other_edges_in = |rect: Rect| {
            let passes = |other: &[Point]| other.windows(2).any(|ends| rect.meets_segment(ends[0], ends[1]));
            lines.iter().enumerate().filter(|&(index, other)| index != label.index && passes(other)).count()
        };
        let elements_near = |ink: Rect, room: f64| {
            ground.elements_in(ink.grown(room)).filter(|&element| ground.gap(element, ink) < room).count()
        };
        let faults_at = |share: f64| {
            let ink = inked(along(line, share), label.block.size);
            Faults {
                overlaps: elements_near(ink, ELEMENT_MARGIN) + labels_in(ink.grown(ELEMENT_MARGIN)),
                struck: other_edges_in(ink.grown(EDGE_MARGIN)),
                astray: elements_near(ink, plain_distance).min(1),
                ..Faults::default()
            }
        };
        let neighbours_at = |share: f64| {
            let ink = inked(along(line, share), label.block.size);
            ELBOW_ROOMS
                .map(|room| labels_in(ink.grown(room)) + other_edges_in(ink.grown(room)) + elements_near(ink, room))
        };
        if poset.edge_style(label.cover).is_none_or(|style| style.label_offset.is_none()) {
            let places = SHARES.into_iter().map(|share| (faults_at(share), share));
            let best = places
                .min_by_key(|&(faults, share)| (faults.overlaps, faults.struck, faults.astray, neighbours_at(share)));
            if let Some((own, share)) = best {
                faults = faults + own;
                label.share = share;
            }
        }
        taken.push(inked(label.centre(line), label.block.size));
    }
    faults
}
