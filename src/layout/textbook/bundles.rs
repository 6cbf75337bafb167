//! A picture's edges, gathered by their steps. A good picture has few, so whatever depends on them alone is quick.

use std::sync::LazyLock;

use super::grid::Spot;
use crate::order::Cover;

/// A step's number comes from its coordinates modulo this. Short steps all have different ones.
const WRAP: i32 = 256;
const STEPS: usize = (WRAP * WRAP) as usize;
/// Edges that run and rise no further than this are counted by table. A longer one is a bundle of its own.
const SHORT: i32 = 64;
/// The usual length of an edge is at least this share of the mean.
const LEAST_SHARE_OF_MEAN: f32 = 0.85;

/// For each short step, the shortest one with its slope. Both go by their numbers.
static SHORTEST: LazyLock<Vec<u16>> = LazyLock::new(|| {
    let mut shortest = vec![0; STEPS];
    for y in 1..=SHORT {
        for x in -SHORT..=SHORT {
            shortest[number(Spot { x, y })] = number(Spot { x, y }.shortest()) as u16;
        }
    }
    shortest
});

#[inline]
fn is_short(step: Spot) -> bool {
    (step.x.abs() <= SHORT) & (step.y <= SHORT)
}

#[inline]
fn number(step: Spot) -> usize {
    (step.y.rem_euclid(WRAP) * WRAP + step.x.rem_euclid(WRAP)) as usize
}

/// The edges that take one step.
pub(super) struct Bundle {
    pub step: Spot,
    pub edges: f32,
    pub length: f32,
}

impl Bundle {
    fn new(step: Spot, edges: u16) -> Self {
        Self { step, edges: edges.into(), length: ((step.x * step.x + step.y * step.y) as f32).sqrt() }
    }
}

/// The edges of one direction.
pub(super) struct Slope {
    pub edges: f32,
    /// Whether any edge has the mirror image of this direction.
    pub is_paired: bool,
}

/// It keeps its memory from one picture to the next.
pub(super) struct Bundles {
    pub bundles: Vec<Bundle>,
    pub slopes: Vec<Slope>,
    /// A number of edges for each step. All are zero between pictures.
    counts: Vec<u16>,
    steps: Vec<Spot>,
    by_length: Vec<(u32, f32)>,
}

impl Bundles {
    pub fn new() -> Self {
        Self {
            bundles: Vec::new(),
            slopes: Vec::new(),
            counts: vec![0; STEPS],
            steps: Vec::new(),
            by_length: Vec::new(),
        }
    }

    /// `None` if an edge does not rise, or is too long.
    pub fn gather(&mut self, covers: &[Cover], spots: &[Spot]) -> Option<()> {
        self.steps.clear();
        self.steps.extend(covers.iter().map(|cover| spots[cover.upper] - spots[cover.lower]));
        if !self.steps.iter().fold(true, |all, step| all & step.is_allowed()) {
            return None;
        }
        self.bundles.clear();
        if !self.steps.iter().fold(true, |all, &step| all & is_short(step)) {
            self.bundles.extend(self.steps.extract_if(.., |step| !is_short(*step)).map(|step| Bundle::new(step, 1)));
        }
        // Each new step moves to the front. Writing it there in any case is quicker than asking first.
        let mut distinct = 0;
        for index in 0..self.steps.len() {
            let step = self.steps[index];
            self.steps[distinct] = step;
            distinct += usize::from(self.counts[number(step)] == 0);
            self.counts[number(step)] += 1;
        }
        for &step in &self.steps[..distinct] {
            self.bundles.push(Bundle::new(step, std::mem::take(&mut self.counts[number(step)])));
        }
        self.gather_slopes();
        Some(())
    }

    fn gather_slopes(&mut self) {
        let shortest = &**SHORTEST;
        let slope_of = |step: Spot| {
            if is_short(step) { shortest[number(step)].into() } else { number(step.shortest()) }
        };
        self.steps.clear();
        for bundle in &self.bundles {
            let count = &mut self.counts[slope_of(bundle.step)];
            if *count == 0 {
                self.steps.push(bundle.step);
            }
            *count += bundle.edges as u16;
        }
        self.slopes.clear();
        for &step in &self.steps {
            let is_paired = self.counts[slope_of(step.mirrored())] > 0;
            self.slopes.push(Slope { edges: self.counts[slope_of(step)].into(), is_paired });
        }
        for &step in &self.steps {
            self.counts[slope_of(step)] = 0;
        }
    }

    /// The median length of an edge, or nearly the mean if that is more, so that many short edges excuse no crowding.
    pub fn usual_length(&mut self) -> f32 {
        let edges: f32 = self.bundles.iter().map(|bundle| bundle.edges).sum();
        let least =
            LEAST_SHARE_OF_MEAN * self.bundles.iter().map(|bundle| bundle.edges * bundle.length).sum::<f32>() / edges;
        // Positive numbers are in the order of their bits.
        self.by_length.clear();
        self.by_length.extend(self.bundles.iter().map(|bundle| (bundle.length.to_bits(), bundle.edges)));
        self.by_length.sort_unstable_by_key(|&(bits, _)| bits);
        let mut shorter = 0.0;
        for &(bits, count) in &self.by_length {
            shorter += count;
            if 2.0 * shorter > edges {
                return least.max(f32::from_bits(bits));
            }
        }
        least
    }
}
