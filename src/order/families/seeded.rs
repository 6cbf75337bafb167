//! Random families, each in time linear in what it produces.
//!
//! A seed must always give the same poset, so neither the numbers here nor the order of the draws may change.

use std::ops::Range;

use fastrand::Rng;

use super::{classical, diagram, one_to};
use crate::order::poset::Names;
use crate::order::{BuildError, Element, Poset, PosetBuilder, Traits};

/// In `random`, a relation reaches back this many times √n, which makes the poset about as wide as it is tall.
const REACH_BY_ROOT: f64 = 3.0;
/// It reaches no further than this, unless the degree needs it, which keeps the reduction linear.
const MOST_REACH: f64 = 200.0;

/// `n_free` aims at this many times √n open ends, for the same reason.
const ENDS_BY_ROOT: f64 = 1.5;
/// It aims at no more than this, so that a large one is still narrow enough to read.
const MOST_ENDS: usize = 24;
/// One fork or join in this many has three branches.
const ONE_TRIPLE_IN: u32 = 4;
/// After one step in this many, two neighbouring ends change places, so that some crossings cannot be avoided.
const ONE_SWAP_IN: u32 = 12;
/// Elements are shuffled in runs of this many: enough to hide the order of their making, and still local in memory.
const SHUFFLED_RUN: usize = 16;

/// An interval is at most this long, which keeps the number of covers linear.
const LONGEST_INTERVAL: usize = 10;

/// The halves of a larger series composition meet in one element: joined directly, they would make quadratically many
/// covers.
const MOST_TO_JOIN_DIRECTLY: usize = 7;
/// The chances, in tenths, that a half is composed in series. They favour a change, which gives more varied shapes.
const SERIES_AFTER_SERIES: u32 = 3;
const SERIES_AFTER_PARALLEL: u32 = 8;

pub fn random(n: usize, degree: f64, seed: u64) -> Poset {
    try_random(n, degree, &mut Rng::with_seed(seed)).expect("the size was checked, and every relation rises")
}

fn try_random(n: usize, degree: f64, rng: &mut Rng) -> Result<Poset, BuildError> {
    let usual_reach = (REACH_BY_ROOT * (n as f64).sqrt()).min(MOST_REACH);
    let reach = (usual_reach.max(2.0 * degree) as usize).max(1);
    let mut builder = PosetBuilder::numbered(n, 1)?;
    for upper in 1..n {
        // Rounding at random makes the mean come out as the degree.
        let relations = (degree + rng.f64()) as usize;
        for _ in 0..relations {
            let lower = rng.usize(upper.saturating_sub(reach)..upper);
            builder.relate(Element::new(lower), Element::new(upper))?;
        }
    }
    Ok(builder.build()?.poset)
}

/// One step of [`n_free`]: some open ends are closed, and each is covered by all the new ones.
struct Growth {
    closed: usize,
    opened: usize,
}

impl Growth {
    const START: Self = Self { closed: 0, opened: 1 };
    const STOP: Self = Self { closed: 1, opened: 0 };
    const EXTEND: Self = Self { closed: 1, opened: 1 };

    fn draw(ends: usize, usual_ends: usize, rng: &mut Rng) -> Self {
        let percent = rng.u32(..100);
        let is_sparse = 2 * ends < usual_ends;
        let is_crowded = ends > usual_ends;
        let branches = |rng: &mut Rng| if rng.u32(..ONE_TRIPLE_IN) == 0 { 3 } else { 2 };
        match percent {
            _ if ends == 0 => Self::START,
            // An early fan keeps the poset from growing tall before it is wide.
            0..50 if is_sparse => Self { closed: if rng.bool() { 1 } else { 0 }, opened: 2 },
            0..8 if is_crowded => Self::STOP,
            0..8 => Self::START,
            8..36 if !is_crowded => Self { closed: 1, opened: branches(rng) },
            22..50 => Self { closed: branches(rng), opened: 1 },
            _ => Self::EXTEND,
        }
    }
}

/// Open ends are extended, forked or joined. No element takes part in both a fork and a join on the same side,
/// so there is no zig-zag of three covers at all.
pub fn n_free(n: usize, seed: u64) -> Poset {
    let mut rng = Rng::with_seed(seed);
    let usual_ends = ((ENDS_BY_ROOT * (n as f64).sqrt()) as usize).clamp(2, MOST_ENDS);
    let mut ends = Vec::new();
    let mut covers = Vec::new();
    let mut made = 0;
    while made < n {
        let growth = Growth::draw(ends.len(), usual_ends, &mut rng);
        let closed = growth.closed.min(ends.len());
        let new = made..n.min(made + growth.opened);
        made = new.end;
        // Ends that are neighbours in the list meet, so that the result has a tidy drawing to be found.
        let at = rng.usize(..=ends.len() - closed);
        for end in ends.splice(at..at + closed, new.clone()) {
            covers.extend(new.clone().map(|upper| (end, upper)));
        }
        if ends.len() > 1 && rng.u32(..ONE_SWAP_IN) == 0 {
            let at = rng.usize(1..ends.len());
            ends.swap(at - 1, at);
        }
    }
    let mut renamed: Vec<usize> = (0..n).collect();
    for run in renamed.chunks_mut(SHUFFLED_RUN) {
        rng.shuffle(run);
    }
    diagram(one_to(n), covers.into_iter().map(|(lower, upper)| (renamed[lower], renamed[upper])))
}

/// Interval `i` starts at `i` and has a random length.
pub fn interval(n: usize, seed: u64) -> Poset {
    let mut rng = Rng::with_seed(seed);
    let longest = (n / 2).clamp(1, LONGEST_INTERVAL);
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
    let mut composer = Composer { rng: Rng::with_seed(seed), covers: Vec::new() };
    composer.compose(0..n, Composition::Series);
    diagram(one_to(n), composer.covers)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Composition {
    Series,
    Parallel,
}

/// What a composition needs to know of a finished part.
struct Extremes {
    minimal: Vec<usize>,
    maximal: Vec<usize>,
}

struct Composer {
    rng: Rng,
    covers: Vec<(usize, usize)>,
}

impl Composer {
    /// Orders `part`. Each half has at least a quarter of it, so the depth is logarithmic.
    fn compose(&mut self, part: Range<usize>, how: Composition) -> Extremes {
        if part.len() == 1 {
            return Extremes { minimal: vec![part.start], maximal: vec![part.start] };
        }
        let quarter = part.len().div_ceil(4);
        let middle = self.rng.usize(part.start + quarter..=part.end - quarter);
        let has_waist = how == Composition::Series && part.len() > MOST_TO_JOIN_DIRECTLY;
        let second_start = if has_waist { middle + 1 } else { middle };
        let first = self.compose_half(part.start..middle, how);
        let second = self.compose_half(second_start..part.end, how);
        if how == Composition::Parallel {
            return Extremes {
                minimal: [first.minimal, second.minimal].concat(),
                maximal: [first.maximal, second.maximal].concat(),
            };
        }
        if has_waist {
            self.join(&first.maximal, &[middle]);
            self.join(&[middle], &second.minimal);
        } else {
            self.join(&first.maximal, &second.minimal);
        }
        Extremes { minimal: first.minimal, maximal: second.maximal }
    }

    fn compose_half(&mut self, half: Range<usize>, whole: Composition) -> Extremes {
        let tenths = match whole {
            Composition::Series => SERIES_AFTER_SERIES,
            Composition::Parallel => SERIES_AFTER_PARALLEL,
        };
        let how = if self.rng.u32(..10) < tenths { Composition::Series } else { Composition::Parallel };
        self.compose(half, how)
    }

    fn join(&mut self, lowers: &[usize], uppers: &[usize]) {
        for &lower in lowers {
            self.covers.extend(uppers.iter().map(|&upper| (lower, upper)));
        }
    }
}

pub fn hierarchy(ranks: usize, width: usize, density: f64, seed: u64) -> Poset {
    let mut rng = Rng::with_seed(seed);
    let possible_pairs = ((ranks - 1) * width * width) as f64;
    let mut covers = Vec::new();
    // The gaps between chosen pairs are geometric, so the pairs that are not chosen cost nothing.
    let mut pair = -1.0;
    loop {
        let skipped = ((1.0 - rng.f64()).ln() / (-density).ln_1p()).floor();
        pair += 1.0 + skipped;
        if density == 0.0 || pair >= possible_pairs {
            break;
        }
        let lower = pair as usize / width;
        let column = pair as usize % width;
        let next_rank = lower / width + 1;
        covers.push((lower, next_rank * width + column));
    }
    let traits = (0..ranks * width).map(|index| Traits { rank: Some((index / width) as u32), ..Traits::default() });
    let names = Names {
        ids: classical::level_ids(&vec![width; ranks]).collect(),
        traits: traits.collect(),
        ..Names::default()
    };
    Poset::from_covers(names, covers.iter().map(|&(lower, upper)| (Element::new(lower), Element::new(upper))))
}
