//! Which of the solutions that insert equally many pairs makes the best picture.

use std::collections::HashSet;

use fastrand::Rng;
use rayon::prelude::*;

use super::walker::{Axis, Walker};
use super::{Pair, picture};
use crate::layout::{Drawing, Layout, Options, Point, Structure, clearance, crossings};
use crate::order::{Cover, Element, Poset};
use crate::search::{self, Budget};

/// The effort of all looks at pictures together. One look costs the number of elements and covers, and for the
/// crossings one more for this many pairs of them.
const WORK: u64 = 1_200_000;
const PAIRS_PER_STEP: u64 = 60;
/// With fewer looks at each solution than this, none is polished.
const FEWEST_LOOKS: u64 = 2;
/// A small poset is exhausted by this many looks for each element and cover.
const LOOKS_PER_ITEM: u64 = 8;
/// Where there are fewer solutions than this, the first is polished in several ways.
const FEWEST_RUNS: usize = 4;

/// A shake has a stage for each of these, the weights for [`Walker::resettle`]. Two elements that swap in both
/// extensions need a step uphill first.
const SHAKE: [&[f32]; 4] = [&[1.0, 0.3], &[1.0], &[1.0], &[1.0]];
const MOVES_PER_STAGE: usize = 3;
/// A picture may be taken that is up to this much uglier, so that the walk gets out of a dip.
const TOLERANCE: f64 = 0.5;

/// What an element in the way, a direction of edges, and an element without a mirror image cost, in crossings.
const GRAZE_COST: f64 = 0.7;
const DIRECTION_COST: f64 = 0.15;
const LOPSIDED_COST: f64 = 0.05;

#[derive(Clone)]
struct Rated {
    ugliness: f64,
    pair: Pair,
}

/// Improves each solution by moves that insert no more pairs, and sorts them by their pictures.
pub(super) fn clearest_first(poset: &Poset, mut solutions: Vec<Pair>, options: &Options) -> Vec<Pair> {
    let size = (poset.len() + poset.cover_count()) as u64;
    let looks = WORK / (size + size * size / PAIRS_PER_STEP + 1) / options.haste();
    let has_one_picture = poset.len() < 3;
    if has_one_picture || looks < FEWEST_LOOKS * solutions.len() as u64 {
        return solutions;
    }
    solutions.resize(solutions.len().max(FEWEST_RUNS), solutions[0].clone());
    let looks_each = (looks / solutions.len() as u64).min(LOOKS_PER_ITEM * size);
    let run = |(index, pair): (usize, &Pair)| {
        // The search has used the runs that count up from 0.
        let mut rng = search::rng(options.seed, u64::MAX - index as u64);
        polish(poset, pair, looks_each, &mut rng, &options.budget)
    };
    let mut polished: Vec<Rated> = solutions.par_iter().enumerate().map(run).collect();
    polished.sort_by(|a, b| a.ugliness.total_cmp(&b.ugliness));
    // Equal ratings are nearly always one picture, mirrored or relabelled.
    polished.dedup_by(|a, b| a.ugliness == b.ugliness);
    polished.into_iter().map(|rated| rated.pair).collect()
}

/// The best picture on a random walk among the solutions that insert as many pairs as `start`.
fn polish(poset: &Poset, start: &Pair, looks: u64, rng: &mut Rng, budget: &Budget) -> Rated {
    let mut walker = Walker::new(poset, start);
    let alike = walker.alike;
    let mut best = Rated { ugliness: ugliness(poset, &walker.place), pair: start.clone() };
    let mut accepted = best.clone();
    let mut last_seen = walker.place.clone();
    for _ in 0..looks {
        if budget.is_spent() {
            break;
        }
        shake(poset, &mut walker, rng);
        if walker.alike == alike && walker.place != last_seen {
            last_seen.clone_from(&walker.place);
            let ugliness = ugliness(poset, &walker.place);
            if ugliness <= accepted.ugliness + TOLERANCE * rng.f64()
                && let Some(pair) = walker.pair()
            {
                accepted = Rated { ugliness, pair };
                if ugliness < best.ugliness {
                    best = accepted.clone();
                }
                continue;
            }
        }
        // A walker that is one step uphill may still come down somewhere new. Any other goes back.
        if walker.alike != alike + 1 {
            walker = Walker::new(poset, &accepted.pair);
        }
    }
    best
}

fn shake(poset: &Poset, walker: &mut Walker, rng: &mut Rng) {
    for weights in SHAKE {
        let first = rng.usize(..poset.len());
        for index in first..first + MOVES_PER_STAGE {
            let axis = Axis::BOTH[rng.usize(..2)];
            walker.resettle(Element::new(index % poset.len()), axis, weights, rng);
        }
    }
}

/// Crossings count most; then elements in the way, edges that are not parallel, and lopsidedness.
fn ugliness(poset: &Poset, [first, second]: &[Vec<u32>; 2]) -> f64 {
    let coordinates = first.iter().zip(second).map(|(&x, &y)| Point::new(x.into(), y.into()));
    let drawing = Drawing::new(Layout::DimDraw, poset, picture::turned(poset, coordinates), Structure::Plain);
    let crossings = crossings::count(poset, &drawing).map_or(0, |count| count.all);
    let grazes = clearance::grazes(poset, &drawing).len();
    let step = |cover: Cover| (first[cover.upper] - first[cover.lower], second[cover.upper] - second[cover.lower]);
    let directions = poset.covers().map(step).collect::<HashSet<_>>().len();
    crossings as f64
        + GRAZE_COST * grazes as f64
        + DIRECTION_COST * directions as f64
        + LOPSIDED_COST * lopsided(first, second) as f64
}

/// The elements that have no partner in the mirror image, or after a half turn if those are fewer.
fn lopsided(first: &[u32], second: &[u32]) -> usize {
    let taken: HashSet<(u32, u32)> = first.iter().copied().zip(second.iter().copied()).collect();
    let last = first.len() as u32 - 1;
    let unmirrored = taken.iter().filter(|&&(x, y)| !taken.contains(&(y, x))).count();
    let unturned = taken.iter().filter(|&&(x, y)| !taken.contains(&(last - x, last - y))).count();
    unmirrored.min(unturned)
}
