//! From two linear extensions to a picture, and which of several makes the best.

use std::collections::HashSet;

use rayon::prelude::*;

use super::search::Walker;
use super::{Dominance, Pair};
use crate::layout::{Drawing, Layout, Options, Point, Structure, clearance, crossings, relax};
use crate::order::{Cover, Poset};
use crate::search::{self, Budget};

/// Each element's coordinates along the two axes.
pub(super) fn axes(poset: &Poset, [first, second]: &Pair, compact: bool) -> Vec<Point> {
    let mut coordinates = vec![[0.0; 2]; poset.len()];
    for (axis, (own, other)) in [(first, second), (second, first)].into_iter().enumerate() {
        for pair in own.order().windows(2) {
            // An element may stand level with one below it, unless they are neighbours on the other axis too.
            let level = compact && poset.is_cover(pair[0], pair[1]) && other.place(pair[1]) > other.place(pair[0]) + 1;
            coordinates[pair[1]][axis] = coordinates[pair[0]][axis] + if level { 0.0 } else { 1.0 };
        }
    }
    coordinates.into_iter().map(|[along_first, along_second]| Point::new(along_first, along_second)).collect()
}

/// Turned by 45 degrees, and scaled so that edges have about the length that they have in other layouts.
fn turned(poset: &Poset, axes: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let turned: Vec<Point> = axes.into_iter().map(|at| Point::new(at.x - at.y, at.x + at.y)).collect();
    let mut lengths: Vec<f64> = poset.covers().map(|cover| turned[cover.lower].distance(turned[cover.upper])).collect();
    lengths.sort_by(f64::total_cmp);
    let scale =
        lengths.get(lengths.len() / 2).map_or(0.5, |median| (2.0 / median * 16.0).round() / 16.0).clamp(0.3125, 0.75);
    turned.into_iter().map(|at| at * scale).collect()
}

/// The dominance drawing itself, in which elements may lie on edges.
pub(super) fn plain(poset: &Poset, dominance: Dominance) -> Drawing {
    let positions = turned(poset, axes(poset, &dominance.realizer, dominance.compact));
    Drawing::new(Layout::DimDraw, poset, positions, Structure::Dominance(dominance.into())).counted(poset)
}

/// The dominance drawing, with its elements moved off edges.
pub fn redraw(poset: &Poset, dominance: Dominance, budget: &Budget) -> Drawing {
    relax::clear(poset, plain(poset, dominance), relax::Freedom::Any, budget)
}

/// Crossings count most; then elements in the way, edges that are not parallel, and lopsidedness.
fn ugliness(poset: &Poset, [first, second]: &[Vec<u32>; 2]) -> f64 {
    let positions = turned(poset, first.iter().zip(second).map(|(&a, &b)| Point::new(a.into(), b.into())));
    let drawing = Drawing::new(Layout::DimDraw, poset, positions, Structure::Plain);
    let step = |cover: Cover| (first[cover.upper] - first[cover.lower], second[cover.upper] - second[cover.lower]);
    let directions = poset.covers().map(step).collect::<HashSet<_>>().len();
    let taken: HashSet<(u32, u32)> = first.iter().copied().zip(second.iter().copied()).collect();
    let last = poset.len() as u32 - 1;
    let unmatched =
        |image: &dyn Fn(u32, u32) -> (u32, u32)| taken.iter().filter(|&&(a, b)| !taken.contains(&image(a, b))).count();
    let lopsided = unmatched(&|a, b| (b, a)).min(unmatched(&|a, b| (last - a, last - b)));
    let crossings = crossings::count(poset, &drawing).map_or(0, |count| count.all);
    crossings as f64
        + 0.7 * clearance::grazes(poset, &drawing).len() as f64
        + 0.15 * directions as f64
        + 0.05 * lopsided as f64
}

/// Improves each solution by moves that insert no more pairs, and sorts them by their pictures.
pub(super) fn clearest_first(poset: &Poset, mut solutions: Vec<Pair>, options: &Options) -> Vec<Pair> {
    let size = (poset.len() + poset.cover_count()) as u64;
    let looks = 1_200_000 / (size + size * size / 60 + 1) / options.haste();
    if looks < 2 * solutions.len() as u64 || poset.len() < 3 {
        return solutions;
    }
    solutions.resize(solutions.len().max(4), solutions[0].clone());
    let polish = |(index, pair): (usize, &Pair)| {
        let (mut walker, mut rng) = (Walker::new(poset, pair), search::rng(options.seed, u64::MAX - index as u64));
        let (inserted, mut best) = (walker.alike, (ugliness(poset, &walker.place), pair.clone()));
        let (mut accepted, mut seen) = (best.clone(), walker.place.clone());
        for _ in (0..(looks / solutions.len() as u64).min(8 * size)).take_while(|_| !options.budget.is_spent()) {
            // Two elements that swap in both extensions need a step uphill first.
            for weights in [&[1.0, 0.3][..], &[1.0], &[1.0], &[1.0]] {
                let start = rng.usize(..poset.len());
                poset
                    .elements()
                    .cycle()
                    .skip(start)
                    .take(3)
                    .for_each(|element| walker.resettle(element, rng.usize(..2), weights, &mut rng));
            }
            if walker.alike == inserted && std::mem::replace(&mut seen, walker.place.clone()) != walker.place {
                let found = ugliness(poset, &walker.place);
                if found <= accepted.0 + 0.5 * rng.f64() {
                    accepted = (found, walker.pair());
                    best = if found < best.0 { accepted.clone() } else { best };
                    continue;
                }
            }
            if walker.alike != inserted + 1 {
                walker = Walker::new(poset, &accepted.1);
            }
        }
        best
    };
    let mut rated: Vec<(f64, Pair)> = solutions.par_iter().enumerate().map(polish).collect();
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    // Equal ratings are nearly always one picture, mirrored or relabelled.
    rated.dedup_by(|a, b| a.0 == b.0);
    rated.into_iter().map(|(_, pair)| pair).collect()
}
