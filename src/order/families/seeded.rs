//! Random families, each in time linear in what it produces.

use std::ops::Range;

use fastrand::Rng;

use super::{classical, diagram, one_to};
use crate::order::{Element, Poset, PosetBuilder};

/// Relations reach back only a bounded way, which keeps their reduction linear.
pub fn random(n: usize, degree: f64, seed: u64) -> Poset {
    let mut rng = Rng::with_seed(seed);
    let window = ((3.0 * (n as f64).sqrt()).min(200.0).max(2.0 * degree) as usize).max(1);
    let mut build = || {
        let mut builder = PosetBuilder::numbered(n, 1)?;
        for upper in 1..n {
            for _ in 0..(degree + rng.f64()) as usize {
                builder.relate(Element::new(rng.usize(upper.saturating_sub(window)..upper)), Element::new(upper))?;
            }
        }
        builder.build()
    };
    build().expect("the size was checked, and every relation rises").poset
}

/// Open ends are extended, forked or joined. No element takes part in both a fork and a join on the same side,
/// so there is no zig-zag of three covers at all.
pub fn n_free(n: usize, seed: u64) -> Poset {
    let mut rng = Rng::with_seed(seed);
    let usual_ends = ((1.5 * (n as f64).sqrt()) as usize).clamp(2, 24);
    let (mut ends, mut covers, mut next) = (Vec::new(), Vec::new(), 0);
    while next < n {
        let crowded = ends.len() > usual_ends;
        let (lower, upper) = match rng.u32(..100) {
            _ if ends.is_empty() => (0, 1),
            // An early fan keeps the poset from growing tall before it is wide.
            0..50 if 2 * ends.len() < usual_ends => (usize::from(rng.bool()), 2),
            0..8 if !crowded => (0, 1),
            0..8 => (1, 0),
            8..36 if !crowded => (1, 2 + usize::from(rng.u32(..4) == 0)),
            22..50 => (2 + usize::from(rng.u32(..4) == 0), 1),
            _ => (1, 1),
        };
        let lower = lower.min(ends.len());
        let new = next..n.min(next + upper);
        next = new.end;
        // Ends that are neighbours in the list meet, so that the result has a tidy drawing to be found.
        let at = rng.usize(..=ends.len() - lower);
        for end in ends.splice(at..at + lower, new.clone()) {
            covers.extend(new.clone().map(|upper| (end, upper)));
        }
        if ends.len() > 1 && rng.u32(..12) == 0 {
            let at = rng.usize(1..ends.len());
            ends.swap(at - 1, at);
        }
    }
    // Shuffled, so that input order gives nothing away.
    let mut renamed: Vec<usize> = (0..n).collect();
    renamed.chunks_mut(16).for_each(|nearby| rng.shuffle(nearby));
    diagram(one_to(n), covers.into_iter().map(|(lower, upper)| (renamed[lower], renamed[upper])))
}

/// Interval `i` starts at `i` and has a random length.
pub fn interval(n: usize, seed: u64) -> Poset {
    let mut rng = Rng::with_seed(seed);
    let longest = (n / 2).clamp(1, 10);
    let ends: Vec<usize> = (0..n).map(|start| start + rng.usize(..=longest)).collect();
    let covers = (0..n).flat_map(|lower| {
        let later = ends[lower] + 1..n;
        // A cover starts before anything that starts after `lower` has ended.
        let first_end = later.clone().take(longest + 1).map(|upper| ends[upper]).min().unwrap_or(0);
        later.take_while(move |&upper| upper <= first_end).map(move |upper| (lower, upper))
    });
    diagram(one_to(n), covers)
}

pub fn series_parallel(n: usize, seed: u64) -> Poset {
    let mut covers = Vec::new();
    compose(0..n, true, &mut Rng::with_seed(seed), &mut covers);
    diagram(one_to(n), covers)
}

/// Orders `part`, and returns its minimal and maximal elements. Splits are balanced, so the depth is logarithmic.
fn compose(
    part: Range<usize>,
    series: bool,
    rng: &mut Rng,
    covers: &mut Vec<(usize, usize)>,
) -> (Vec<usize>, Vec<usize>) {
    if part.len() == 1 {
        return (vec![part.start], vec![part.start]);
    }
    let margin = part.len().div_ceil(4);
    let middle = rng.usize(part.start + margin..=part.end - margin);
    // Large parts meet in one element: joining them directly would make quadratically many covers.
    let waist = series && part.len() > 7;
    let mut half = |range| {
        let next_is_series = rng.u32(..10) < if series { 3 } else { 8 };
        compose(range, next_is_series, rng, covers)
    };
    let (first_minimal, first_maximal) = half(part.start..middle);
    let (second_minimal, second_maximal) = half(middle + usize::from(waist)..part.end);
    if !series {
        return ([first_minimal, second_minimal].concat(), [first_maximal, second_maximal].concat());
    }
    if waist {
        covers.extend(first_maximal.iter().map(|&lower| (lower, middle)));
        covers.extend(second_minimal.iter().map(|&upper| (middle, upper)));
    } else {
        covers.extend(first_maximal.iter().flat_map(|&lower| second_minimal.iter().map(move |&upper| (lower, upper))));
    }
    (first_minimal, second_maximal)
}

pub fn hierarchy(ranks: usize, width: usize, density: f64, seed: u64) -> Poset {
    let mut rng = Rng::with_seed(seed);
    let (mut covers, mut pair) = (Vec::new(), -1.0);
    // The gaps between chosen pairs are geometric, so the pairs that are not chosen cost nothing.
    loop {
        pair += 1.0 + ((1.0 - rng.f64()).ln() / (-density).ln_1p()).floor();
        if density == 0.0 || pair >= ((ranks - 1) * width * width) as f64 {
            break;
        }
        let (lower, column) = (pair as usize / width, pair as usize % width);
        covers.push((lower, (lower / width + 1) * width + column));
    }
    diagram(classical::level_ids(&vec![width; ranks]), covers)
}
