//! Drawing a poset's components one by one, and packing them side by side.

use rayon::prelude::*;

use super::{Drawing, LayoutError, Listing, Options, Point, Recorder, Structure};
use crate::order::{Cover, Poset};

static PACK: Listing = Listing { title: "Components", lines: &["draw each component", "stand them side by side"] };

/// For layouts whose elements stand on rows. `None` if the poset is connected.
pub(super) fn side_by_side(
    poset: &Poset,
    options: &Options,
    recorder: &mut Recorder,
    draw: impl Fn(&Poset, &Options) -> Result<Drawing, LayoutError> + Sync,
) -> Result<Option<Drawing>, LayoutError> {
    let mut components = poset.components();
    if components.len() < 2 {
        return Ok(None);
    }
    components.iter_mut().for_each(|component| component.sort_unstable());
    let draw_part = |component: &Vec<_>| {
        // Each has its share of the effort.
        let share = poset.len().div_ceil(component.len()) as u32 / 2;
        let time = options.time.map(|time| time.mul_f64(component.len() as f64 / poset.len() as f64));
        let options = Options {
            hurry: (options.hurry + 1).saturating_mul(share.max(1)) - 1,
            time,
            start: None,
            ..options.clone()
        };
        draw(&poset.subdiagram(component), &options)
    };
    let parts: Vec<Drawing> = components.par_iter().map(draw_part).collect::<Result<_, _>>()?;

    // All share one set of rows, each as tall as any part needs it. Bends stand on rows too.
    let rows_of = |part: &Drawing| {
        let mut heights: Vec<f64> = part.positions.iter().chain(part.bends.values().flatten()).map(|at| at.y).collect();
        heights.sort_by(f64::total_cmp);
        heights.dedup();
        heights
    };
    let rows: Vec<Vec<f64>> = parts.iter().map(rows_of).collect();
    let mut shared = vec![0.0; rows.iter().map(Vec::len).max().unwrap_or(1)];
    for own in &rows {
        (1..own.len()).for_each(|row| shared[row] = f64::max(shared[row], own[row] - own[row - 1]));
    }
    (1..shared.len()).for_each(|row| shared[row] += shared[row - 1]);

    let at_first = parts.iter().map(Drawing::crossings_at_first).sum::<Option<u64>>();
    let mut whole = Drawing::new(
        parts[0].layout,
        poset,
        vec![Point::ZERO; poset.len()],
        at_first.map_or(Structure::Plain, Structure::Layered),
    );
    let mut left = 0.0;
    for ((component, part), own) in components.iter().zip(&parts).zip(&rows) {
        let (bounds, local) = (part.bounds(), poset.subdiagram(component));
        let placed = |at: Point| Point::new(at.x - bounds.min.x + left, shared[own.partition_point(|&y| y < at.y)]);
        component.iter().zip(&part.positions).for_each(|(&element, &at)| whole.positions[element] = placed(at));
        // A row that grows would move the edges that pass it, so each gets its bend there back.
        for cover in local.covers().filter(|_| part.positions.len() > 2) {
            let between = &own[own.partition_point(|&y| y <= part.positions[cover.lower].y)
                ..own.partition_point(|&y| y < part.positions[cover.upper].y)];
            let bends = between.iter().map(|&y| placed(Point::new(part.x_at(cover, y), y))).collect();
            whole.set_bends(Cover::new(component[cover.lower], component[cover.upper]), bends);
        }
        left += bounds.size().x + if component.len() == 1 { 1.0 } else { 1.5 };
    }
    super::straighten::straighten(poset, &mut whole);
    whole.crossings = parts
        .iter()
        .map(|part| part.crossings)
        .sum::<Option<u64>>()
        .filter(|_| poset.cover_count() <= super::crossings::MOST_COVERS);
    whole.radius =
        whole.radius.max(whole.bounds().size().x.max(shared[shared.len() - 1]) / (19.0 * poset.len() as f64));
    recorder.step(poset, || {
        (PACK.note(0, format!("Each of the {} components is drawn by itself.", parts.len())), whole.clone())
    });
    Ok(Some(whole))
}
