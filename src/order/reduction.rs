//! Transitive reduction without an n×n matrix.

use super::Element;
use super::adjacency::Adjacency;

/// A block of this many words fills one cache line.
const BLOCK_WORDS: usize = 8;
/// A set of the targets that are being worked on.
type Block = [u64; BLOCK_WORDS];

/// For each element, the number of pairs on a longest path down from it.
pub(super) fn levels(up: &Adjacency, bottom_up: &[Element]) -> Vec<u32> {
    let mut level = vec![0; up.len()];
    for &element in bottom_up {
        for &upper in up.of(element) {
            level[upper] = level[upper].max(level[element] + 1);
        }
    }
    level
}

/// The covers among the pairs of `up`.
///
/// Only a pair that skips a level can be implied. The upper ends of those are taken 512 at a time, and
/// reachability is computed for the stretch of `bottom_up` that their pairs span. Local input takes linear time.
pub(super) fn reduce(up: Adjacency, bottom_up: &[Element]) -> Adjacency {
    let mut place = vec![0; up.len()];
    for (at, &element) in bottom_up.iter().enumerate() {
        place[element] = at;
    }
    let targets = targets(&up, bottom_up, &place);
    if targets.is_empty() {
        return up;
    }
    let mut sieve = Sieve {
        up: &up,
        bottom_up,
        place: &place,
        is_implied: vec![false; up.pair_count()],
        bit_of: vec![None; up.len()],
        reach: Vec::new(),
    };
    for block in targets.chunks(64 * BLOCK_WORDS) {
        sieve.mark_implied(block);
    }
    let covers = up.pairs().zip(&sieve.is_implied).filter(|&(_, &is_implied)| !is_implied).map(|(pair, _)| pair);
    Adjacency::new(up.len(), covers)
}

/// The upper end of a pair that may be implied.
struct Target {
    element: Element,
    /// The earliest place of the lower end of such a pair.
    earliest: usize,
}

/// The targets, from the bottom up.
fn targets(up: &Adjacency, bottom_up: &[Element], place: &[usize]) -> Vec<Target> {
    const NONE: usize = usize::MAX;
    let level = levels(up, bottom_up);
    let mut earliest = vec![NONE; up.len()];
    for (lower, upper) in up.pairs() {
        if level[upper] > level[lower] + 1 && up.of(lower).len() > 1 {
            earliest[upper] = earliest[upper].min(place[lower]);
        }
    }
    let elements = bottom_up.iter().copied().filter(|&element| earliest[element] != NONE);
    elements.map(|element| Target { element, earliest: earliest[element] }).collect()
}

struct Sieve<'a> {
    up: &'a Adjacency,
    bottom_up: &'a [Element],
    /// Each element's place in `bottom_up`.
    place: &'a [usize],
    /// For each pair of `up`.
    is_implied: Vec<bool>,
    /// For each target of the present block, its bit.
    bit_of: Vec<Option<u16>>,
    /// For each place of the present stretch, the targets above the element there.
    reach: Vec<Block>,
}

impl Sieve<'_> {
    /// Marks the implied pairs that end in one of these targets.
    fn mark_implied(&mut self, block: &[Target]) {
        let last = self.place[block[block.len() - 1].element];
        let mut first = last;
        for (bit, target) in (0..).zip(block) {
            self.bit_of[target.element] = Some(bit);
            first = first.min(target.earliest);
        }
        self.reach.resize(last - first + 1, Block::default());
        for at in (first..=last).rev() {
            let element = self.bottom_up[at];
            let uppers = self.up.of(element);
            // A pair is implied if its upper end is above one of the other upper ends.
            let mut reached = Block::default();
            for &upper in uppers.iter().filter(|&&upper| self.place[upper] <= last) {
                for (word, more) in reached.iter_mut().zip(&self.reach[self.place[upper] - first]) {
                    *word |= more;
                }
            }
            for (pair, &upper) in self.up.range(element).zip(uppers) {
                if let Some(bit) = self.bit_of[upper] {
                    let word = &mut reached[usize::from(bit / 64)];
                    let mask = 1 << (bit % 64);
                    self.is_implied[pair] |= *word & mask != 0;
                    *word |= mask;
                }
            }
            self.reach[at - first] = reached;
        }
        for target in block {
            self.bit_of[target.element] = None;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::order::{Element, PosetBuilder};

    #[test]
    fn keeps_exactly_the_pairs_with_nothing_between() {
        // The last size needs more than one block.
        for (seed, n) in [3, 5, 8, 13, 40, 40, 900].into_iter().enumerate() {
            let mut rng = fastrand::Rng::with_seed(seed as u64);
            let mut builder = PosetBuilder::numbered(n, 0).unwrap();
            let mut pairs = Vec::new();
            for _ in 0..4 * n {
                let lower = rng.usize(..n - 1);
                pairs.push((Element::new(lower), Element::new(rng.usize(lower + 1..n.min(lower + 30)))));
            }
            for &(lower, upper) in &pairs {
                builder.relate(lower, upper).unwrap();
            }
            let poset = builder.build().unwrap().poset;
            let closure = poset.closure().unwrap();
            assert!(poset.covers().all(|cover| pairs.contains(&(cover.lower, cover.upper))));
            for (a, b) in pairs {
                assert!(closure.less(a, b));
                assert_eq!(poset.is_cover(a, b), closure.above(a).is_disjoint(closure.below(b)));
            }
        }
    }
}
