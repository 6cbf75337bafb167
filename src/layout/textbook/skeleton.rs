//! What the search needs to know about a connected poset.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use crate::order::{Cover, Element, Poset};

/// Of the diamonds, no more than this many for each cover are kept. Where there are more, few can be parallelograms.
const MOST_DIAMONDS_PER_COVER: usize = 3;

/// Four covers that form a cycle: two from `bottom`, and two to `top`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Diamond {
    pub bottom: Element,
    pub sides: [Element; 2],
    pub top: Element,
}

impl Diamond {
    pub fn all_of(poset: &Poset) -> impl Iterator<Item = Self> + '_ {
        poset.elements().flat_map(move |bottom| {
            let mut diamonds = Vec::new();
            let uppers = poset.upper_covers(bottom);
            for (index, &one) in uppers.iter().enumerate() {
                for &other in &uppers[..index] {
                    let tops = poset.upper_covers(one).iter().filter(|&&top| poset.is_cover(other, top));
                    diamonds.extend(tops.map(|&top| Self { bottom, sides: [one, other], top }));
                }
            }
            diamonds
        })
    }
}

/// Sets of elements, each of which is closed upward. Giving each a vector, and each element the sum of the vectors of
/// its sets, makes an *additive* drawing.
pub(super) struct Basis {
    pub sets: Vec<FixedBitSet>,
    /// For each cover, the sets that it enters. There is at least one.
    pub entered: Vec<Vec<usize>>,
}

impl Basis {
    fn new(sets: Vec<FixedBitSet>, covers: &[Cover]) -> Self {
        let entered_by = |cover: &Cover| {
            let enters = |set: &FixedBitSet| set[cover.upper.index()] && !set[cover.lower.index()];
            (0..sets.len()).filter(|&index| enters(&sets[index])).collect()
        };
        Self { entered: covers.iter().map(entered_by).collect(), sets }
    }
}

pub(super) struct Skeleton<'a> {
    pub poset: &'a Poset,
    pub covers: Vec<Cover>,
    pub diamonds: Vec<Diamond>,
    /// Chains of three with nothing else between their ends, along which two diamonds stand like the cells of a ladder.
    pub rails: Vec<[Element; 3]>,
    /// Pairs of elements that have the same covers. They link each class of such.
    pub twins: Vec<[Element; 2]>,
    /// Ranks that every cover raises by one, if there are such.
    pub ranks: Option<Vec<i32>>,
    /// Each element's rank, or else its levels from below and from above together. Every symmetry respects them.
    pub heights: Vec<i32>,
    /// The elements of each height.
    pub rows: Vec<Vec<Element>>,
    /// The size of the largest of them.
    pub fullest_row: usize,
    /// The bottom and the top, as far as it has them.
    pub poles: Vec<Element>,
    /// The covers that every other element is above or below.
    pub stems: Vec<Cover>,
    /// The covers whose ends both have one cover below and one above.
    pub links: Vec<Cover>,
    /// For each element, all at or above it.
    pub up_sets: Vec<FixedBitSet>,
    /// For each element, all at or below it.
    pub down_sets: Vec<FixedBitSet>,
    /// For each cover, the elements that are fewer edges away from its upper end than from its lower one.
    pub halves: Vec<FixedBitSet>,
    pub bases: Vec<Basis>,
}

impl<'a> Skeleton<'a> {
    pub fn of(poset: &'a Poset) -> Self {
        let covers: Vec<Cover> = poset.covers().collect();
        let dual = poset.dual();
        let ranks = ranks(poset);
        let from_both_ends =
            || poset.levels().iter().zip(dual.levels()).map(|(&up, down)| up as i32 - down as i32).collect();
        let heights: Vec<i32> = ranks.clone().unwrap_or_else(from_both_ends);
        let mut by_height: Vec<Element> = poset.elements().collect();
        by_height.sort_by_key(|&element| heights[element]);
        let rows: Vec<Vec<Element>> =
            by_height.chunk_by(|&a, &b| heights[a] == heights[b]).map(<[Element]>::to_vec).collect();

        let fullest_row = rows.iter().map(Vec::len).max().unwrap_or(0);
        let ends = [poset, &dual].map(|poset| poset.elements_by_level().swap_remove(0));
        let poles = ends.into_iter().filter(|ends| ends.len() == 1).flatten().collect();
        let (up_sets, down_sets) = (up_sets(poset), up_sets(&dual));
        let is_stem =
            |cover: &Cover| up_sets[cover.upper].count_ones(..) + down_sets[cover.lower].count_ones(..) == poset.len();
        let stems = covers.iter().copied().filter(is_stem).collect();
        let is_inner = |element| poset.lower_covers(element).len() == 1 && poset.upper_covers(element).len() == 1;
        let links = covers.iter().copied().filter(|cover| is_inner(cover.lower) && is_inner(cover.upper)).collect();
        let halves = halves(poset);

        let from_below = irreducibles(poset, &up_sets);
        let mut from_above = irreducibles(&dual, &down_sets);
        for set in &mut from_above {
            set.toggle_range(..);
        }
        let mut bases = vec![Basis::new(from_below, &covers), Basis::new(from_above, &covers)];
        bases.extend(basis_of_halves(&halves, &covers));

        let diamonds = Diamond::all_of(poset).take(MOST_DIAMONDS_PER_COVER * covers.len()).collect();
        let classes = poset.twin_classes();
        let twins = classes.iter().flat_map(|class| class.windows(2)).map(|pair| [pair[0], pair[1]]).collect();
        Self {
            poset,
            covers,
            diamonds,
            rails: rails(poset),
            twins,
            ranks,
            heights,
            rows,
            fullest_row,
            poles,
            stems,
            links,
            up_sets,
            down_sets,
            halves,
            bases,
        }
    }
}

fn rails(poset: &Poset) -> Vec<[Element; 3]> {
    let mut rails = Vec::new();
    for Cover { lower, upper: middle } in poset.covers() {
        for &upper in poset.upper_covers(middle) {
            let is_interval =
                poset.upper_covers(lower).iter().all(|&other| other == middle || !poset.is_cover(other, upper));
            let rail = [lower, middle, upper];
            if is_interval && has_parallel(poset, rail) {
                rails.push(rail);
            }
        }
    }
    rails
}

/// Whether another chain of three runs beside this one, joined to it by a cover at each element.
fn has_parallel(poset: &Poset, [lower, middle, upper]: [Element; 3]) -> bool {
    let beside = |own: Element| poset.neighbours(own).filter(move |&other| ![lower, middle, upper].contains(&other));
    beside(middle).any(|second| {
        beside(lower).any(|first| poset.is_cover(first, second))
            && beside(upper).any(|third| poset.is_cover(second, third))
    })
}

fn ranks(poset: &Poset) -> Option<Vec<i32>> {
    let mut ranks = vec![None; poset.len()];
    let mut waiting = vec![(Element::new(0), 0)];
    while let Some((element, rank)) = waiting.pop() {
        match ranks[element].replace(rank) {
            Some(earlier) if earlier != rank => return None,
            Some(_) => continue,
            None => {}
        }
        waiting.extend(poset.upper_covers(element).iter().map(|&upper| (upper, rank + 1)));
        waiting.extend(poset.lower_covers(element).iter().map(|&lower| (lower, rank - 1)));
    }
    ranks.into_iter().collect()
}

fn up_sets(poset: &Poset) -> Vec<FixedBitSet> {
    let mut sets: Vec<FixedBitSet> = poset.elements().map(|element| poset.above(element)).collect();
    for (index, set) in sets.iter_mut().enumerate() {
        set.insert(index);
    }
    sets
}

/// The up-sets of the elements that those below them do not tell from a lower cover, or from each other. In a lattice
/// these are the join-irreducible ones.
fn irreducibles(poset: &Poset, up_sets: &[FixedBitSet]) -> Vec<FixedBitSet> {
    let mut sets: Vec<FixedBitSet> = Vec::new();
    for &element in poset.bottom_up() {
        let is_told_from = |other: Element| sets.iter().any(|set| set[element.index()] != set[other.index()]);
        let lowers = poset.lower_covers(element);
        let has_twin = |&lower: &Element| {
            poset.upper_covers(lower).iter().any(|&other| other != element && poset.lower_covers(other) == lowers)
        };
        let is_needed = lowers.first().is_none_or(has_twin) || !lowers.iter().all(|&lower| is_told_from(lower));
        if is_needed && !up_sets[element].is_full() {
            sets.push(up_sets[element].clone());
        }
    }
    sets
}

fn halves(poset: &Poset) -> Vec<FixedBitSet> {
    let distances: Vec<Vec<usize>> = poset.elements().map(|element| distances_from(poset, element)).collect();
    let half = |cover: Cover| {
        let mut half = FixedBitSet::with_capacity(poset.len());
        half.extend((0..poset.len()).filter(|&index| distances[cover.upper][index] < distances[cover.lower][index]));
        half
    };
    poset.covers().map(half).collect()
}

fn distances_from(poset: &Poset, start: Element) -> Vec<usize> {
    let mut distances = vec![usize::MAX; poset.len()];
    distances[start] = 0;
    let mut queue = VecDeque::from([start]);
    while let Some(element) = queue.pop_front() {
        for other in poset.neighbours(element) {
            if distances[other] == usize::MAX {
                distances[other] = distances[element] + 1;
                queue.push_back(other);
            }
        }
    }
    distances
}

/// Where the diagram is a part of a cube, as a weak order's is, its halves say which edges are parallel.
fn basis_of_halves(halves: &[FixedBitSet], covers: &[Cover]) -> Option<Basis> {
    let mut sets = halves.to_vec();
    sets.sort_unstable();
    sets.dedup();
    let is_closed_upward =
        |set: &FixedBitSet| covers.iter().all(|cover| set[cover.upper.index()] || !set[cover.lower.index()]);
    if !sets.iter().all(is_closed_upward) {
        return None;
    }
    let basis = Basis::new(sets, covers);
    basis.entered.iter().all(|entered| entered.len() == 1).then_some(basis)
}
