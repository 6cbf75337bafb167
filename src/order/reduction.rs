//! Transitive reduction without an n×n matrix.

use super::Element;
use super::adjacency::Adjacency;

const BLOCK_WORDS: usize = 8;
type Block = [u64; BLOCK_WORDS];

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
    let level = levels(&up, bottom_up);
    let mut place = vec![0; up.len()];
    for (at, &element) in bottom_up.iter().enumerate() {
        place[element] = at;
    }
    let mut earliest_suspect = vec![usize::MAX; up.len()];
    for (lower, upper) in up.pairs() {
        if level[upper] > level[lower] + 1 && up.of(lower).len() > 1 {
            earliest_suspect[upper] = earliest_suspect[upper].min(place[lower]);
        }
    }
    let targets: Vec<Element> = bottom_up.iter().copied().filter(|&e| earliest_suspect[e] != usize::MAX).collect();
    if targets.is_empty() {
        return up;
    }

    let mut implied = vec![false; up.pair_count()];
    let mut bit_of: Vec<Option<u16>> = vec![None; up.len()];
    let mut reach: Vec<Block> = Vec::new();
    for block in targets.chunks(64 * BLOCK_WORDS) {
        let first = block.iter().map(|&target| earliest_suspect[target]).min().unwrap_or(0);
        let last = place[block[block.len() - 1]];
        for (bit, &target) in block.iter().enumerate() {
            bit_of[target] = Some(bit as u16);
        }
        reach.resize(last - first + 1, Block::default());
        for at in (first..=last).rev() {
            let element = bottom_up[at];
            let mut seen = Block::default();
            for &upper in up.of(element).iter().filter(|&&upper| place[upper] <= last) {
                seen.iter_mut().zip(&reach[place[upper] - first]).for_each(|(word, more)| *word |= more);
            }
            for (pair, &upper) in up.range(element).zip(up.of(element)) {
                if let Some(bit) = bit_of[upper] {
                    let (word, mask) = (&mut seen[usize::from(bit / 64)], 1 << (bit % 64));
                    implied[pair] |= *word & mask != 0;
                    *word |= mask;
                }
            }
            reach[at - first] = seen;
        }
        block.iter().for_each(|&target| bit_of[target] = None);
    }
    Adjacency::new(up.len(), up.pairs().zip(&implied).filter(|(_, implied)| !**implied).map(|(pair, _)| pair))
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
            pairs.iter().for_each(|&(a, b)| builder.relate(a, b).unwrap());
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
