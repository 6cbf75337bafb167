//! Taking out the bends that an edge does not need.

use super::geometry::segments_cross;
use super::{Drawing, Point, Rect, clearance};
use crate::order::{Cover, Poset};

/// Above this only the bends that lie on a straight line go, as each of the others is tried against every edge.
const MOST_TO_TRY: usize = 3_000;

/// Replaces each run of bends by a shortcut where that crosses no more edges and comes near no element or other bend.
pub(super) fn straighten(poset: &Poset, drawing: &mut Drawing) {
    let covers: Vec<Cover> = drawing.bends.keys().copied().collect();
    for &cover in &covers {
        let line = drawing.polyline(cover);
        let turns = line
            .windows(3)
            .filter(|three| three[1].distance_to_segment(three[0], three[2]) > 1e-9)
            .map(|three| three[1]);
        drawing.set_bends(cover, turns.collect());
    }
    if poset.cover_count() > MOST_TO_TRY {
        return;
    }
    let (by_y, margin) = (clearance::by_height(drawing), (1.5 * clearance::margin(drawing)).max(0.28));
    let mut lines: Vec<Vec<Point>> = poset.covers().map(|cover| drawing.polyline(cover)).collect();
    for &cover in covers.iter().chain(&covers) {
        let Some(own) = poset.cover_index(cover.lower, cover.upper).filter(|&own| lines[own].len() > 2) else {
            continue;
        };
        let (line, mut from) = (std::mem::take(&mut lines[own]), 0);
        let reach = Rect::around(line.iter().copied()).grown(0.2);
        let others: Vec<(Point, Point)> = lines
            .iter()
            .flat_map(|line| line.windows(2))
            .filter(|piece| reach.meets_segment(piece[0], piece[1]))
            .map(|piece| (piece[0], piece[1]))
            .collect();
        let crossings = |path: &[Point]| {
            path.windows(2)
                .map(|piece| others.iter().filter(|&&other| segments_cross((piece[0], piece[1]), other)).count())
                .sum::<usize>()
        };
        let is_clear = |a: Point, b: Point| {
            let hugs = |point: Point| point != a && point != b && point.distance_to_segment(a, b) < 0.12;
            clearance::near_line(drawing, &by_y, &[a, b], margin).iter().all(|&element| cover.touches(element))
                && !others.iter().any(|&(start, end)| hugs(start) || hugs(end))
        };
        lines[own].push(line[0]);
        while from + 1 < line.len() {
            let is_shortcut = |&to: &usize| {
                is_clear(line[from], line[to]) && crossings(&[line[from], line[to]]) == crossings(&line[from..=to])
            };
            from = (from + 2..line.len()).rev().find(is_shortcut).unwrap_or(from + 1);
            lines[own].push(line[from]);
        }
        drawing.set_bends(cover, lines[own][1..lines[own].len() - 1].to_vec());
    }
}
