//! Crossings and grazes of a drawing on a grid, kept up to date as elements move.
//!
//! Every test is a few integer operations on flat arrays, with no branch, so the compiler does 8 to 16 at once. At the
//! sizes that are searched, that beats any index.

use std::ops::{Add, BitAnd, Mul, Neg, Not, Sub};

use super::problem::Placement;
use crate::order::Element;

/// The numbers that the tests run on. None of them exceeds the drawing's area.
/// A condition is a number that is negative when it holds, so `&` joins two.
pub(super) trait Lane:
    Copy
    + Send
    + Sync
    + Ord
    + Default
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
    + Not<Output = Self>
    + BitAnd<Output = Self>
{
    /// Wraps around if the value does not fit.
    fn new(value: i32) -> Self;
    /// The value as an ordinary number.
    fn get(self) -> i32;
    /// −1, which has every bit set, if it is negative, and otherwise 0.
    fn sign_mask(self) -> Self;
}

/// A lane whose arithmetic never checks for overflow, which would keep it from being vectorised in tests.
macro_rules! lane {
    ($name:ident, $number:ty) => {
        pub(super) type $name = std::num::Wrapping<$number>;
        impl Lane for $name {
            #[inline(always)]
            fn new(value: i32) -> Self {
                Self(value as $number)
            }
            #[inline(always)]
            fn get(self) -> i32 {
                self.0.into()
            }
            #[inline(always)]
            fn sign_mask(self) -> Self {
                Self(self.0 >> (<$number>::BITS - 1))
            }
        }
    };
}
lane!(Narrow, i16);
lane!(Wide, i32);

/// As many narrow lanes as fill a 256-bit vector.
const BLOCK: usize = 16;
type Block<L> = [L; BLOCK];

/// An edge from its lower end. One with no run and no rise meets nothing.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Segment {
    /// The column of the lower end.
    pub x: i32,
    /// The height of the lower end.
    pub y: i32,
    /// In columns.
    pub run: i32,
    /// In steps of the grid.
    pub rise: i32,
    /// An element grazes it if the parallelogram that they span has a smaller area than this.
    pub reach: i32,
}

/// Crossings and grazes, or a change in them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Counts {
    pub crossings: i32,
    /// One for each graze, and the element's weight more where it lies on the edge.
    pub grazes: i32,
}

/// A block of edges, field by field, so that one vector holds the same field of all.
#[derive(Clone, Copy, Default)]
struct Segments<L> {
    x: Block<L>,
    y: Block<L>,
    run: Block<L>,
    rise: Block<L>,
    reach: Block<L>,
}

/// A block of elements, likewise. The weight is what it costs more to lie on an edge than to graze it.
#[derive(Clone, Copy, Default)]
struct Spots<L> {
    x: Block<L>,
    y: Block<L>,
    weight: Block<L>,
}

/// Where every edge and element is, in the form that the tests need.
#[derive(Clone)]
pub(super) struct Tally<L> {
    segments: Vec<Segments<L>>,
    spots: Vec<Spots<L>>,
}

#[inline(always)]
fn sum<L: Lane>(block: Block<L>) -> i32 {
    block.into_iter().fold(L::default(), |sum, lane| sum + lane).get()
}

/// For an element at `(x, y)`, seen from the lower end of an edge. The edge's own ends never count.
#[inline(always)]
fn graze<L: Lane>(x: L, y: L, weight: L, run: L, rise: L, reach: L) -> L {
    let inside_x = x.min(run - x);
    let inside_y = y.min(rise - y);
    // It is in the edge's bounding box, and not at a corner.
    let is_beside = !inside_x.min(inside_y) & -inside_x.max(inside_y);
    let signed_area = run * y - rise * x;
    let area = signed_area.max(-signed_area);
    let is_on_line = area - L::new(1);
    let is_within_reach = area - reach;
    let cost = L::new(1) + (weight & is_on_line.sign_mask());
    cost & (is_beside & is_within_reach).sign_mask()
}

/// Counts that have not been added up across the lanes yet, which is slow.
#[derive(Clone, Copy, Default)]
pub(super) struct Partial<L> {
    crossings: Block<L>,
    grazes: Block<L>,
}

impl<L: Lane> Partial<L> {
    /// The difference, added up across the lanes.
    #[inline(always)]
    pub fn minus(self, other: Self) -> Counts {
        let difference = |a: Block<L>, b: Block<L>| sum(std::array::from_fn(|i| a[i] - b[i]));
        Counts { crossings: difference(self.crossings, other.crossings), grazes: difference(self.grazes, other.grazes) }
    }
}

impl<L: Lane> Tally<L> {
    /// With every element left of all edges, until it is put somewhere.
    pub fn new(weights: impl ExactSizeIterator<Item = i32>, edges: usize) -> Self {
        let mut spots = vec![Spots { x: [L::new(-1); BLOCK], ..Spots::default() }; weights.len().div_ceil(BLOCK)];
        for (element, weight) in weights.enumerate() {
            spots[element / BLOCK].weight[element % BLOCK] = L::new(weight);
        }
        Self { segments: vec![Segments::default(); edges.div_ceil(BLOCK)], spots }
    }

    #[inline(always)]
    pub fn segment(&self, edge: usize) -> Segment {
        let block = &self.segments[edge / BLOCK];
        let lane = edge % BLOCK;
        Segment {
            x: block.x[lane].get(),
            y: block.y[lane].get(),
            run: block.run[lane].get(),
            rise: block.rise[lane].get(),
            reach: block.reach[lane].get(),
        }
    }

    #[inline(always)]
    pub fn set_segment(&mut self, edge: usize, to: Segment) {
        let block = &mut self.segments[edge / BLOCK];
        let lane = edge % BLOCK;
        block.x[lane] = L::new(to.x);
        block.y[lane] = L::new(to.y);
        block.run[lane] = L::new(to.run);
        block.rise[lane] = L::new(to.rise);
        block.reach[lane] = L::new(to.reach);
    }

    /// Puts an element where `at` has it.
    #[inline(always)]
    pub fn set_spot(&mut self, element: Element, at: &Placement) {
        let block = &mut self.spots[element.index() / BLOCK];
        let lane = element.index() % BLOCK;
        block.x[lane] = L::new(at.columns[element]);
        block.y[lane] = L::new(at.heights[element]);
    }

    /// The crossings of a segment with all edges, and the grazes of all elements on it.
    #[inline(always)]
    pub fn of_segment(&self, segment: Segment) -> Partial<L> {
        self.against(segment, &self.segments)
    }

    /// Everything, afresh.
    #[inline(always)]
    pub fn total(&self, edges: usize) -> Counts {
        let mut twice_crossings = 0;
        let mut grazes = 0;
        for edge in 0..edges {
            let segment = self.segment(edge);
            let (earlier_blocks, own_block) = self.segments[..=edge / BLOCK].split_at(edge / BLOCK);
            let mut partial = self.against(segment, earlier_blocks);
            let within = Self::crossings(segment, own_block);
            // A pair is met from both sides within a block, and from the later side only between blocks.
            partial.crossings = std::array::from_fn(|i| partial.crossings[i] + partial.crossings[i] + within[i]);
            let counts = partial.minus(Partial::default());
            twice_crossings += counts.crossings;
            grazes += counts.grazes;
        }
        Counts { crossings: twice_crossings / 2, grazes }
    }

    /// In each lane, how many of the others the segment crosses. Touching does not count.
    #[inline(always)]
    fn crossings(segment: Segment, others: &[Segments<L>]) -> Block<L> {
        let (x, y) = (L::new(segment.x), L::new(segment.y));
        let (run, rise) = (L::new(segment.run), L::new(segment.rise));
        let mut crossings = Block::<L>::default();
        for block in others {
            for (i, count) in crossings.iter_mut().enumerate() {
                let (dx, dy) = (block.x[i] - x, block.y[i] - y);
                // Twice the signed areas that tell on which side of each segment the other's ends are.
                let turn = run * block.rise[i] - rise * block.run[i];
                let their_start = run * dy - rise * dx;
                let our_start = block.rise[i] * dx - block.run[i] * dy;
                let their_end = their_start + turn;
                let our_end = our_start - turn;
                // They cross if each has an end on either side of the other. The mask is then −1.
                let both_have_one_below = their_start.min(their_end).max(our_start.min(our_end));
                let both_have_one_above = -their_start.max(their_end).min(our_start.max(our_end));
                *count = *count - (both_have_one_below & both_have_one_above).sign_mask();
            }
        }
        crossings
    }

    /// The crossings of a segment with these others, and the grazes of all elements on it.
    #[inline(always)]
    fn against(&self, segment: Segment, others: &[Segments<L>]) -> Partial<L> {
        let (x, y) = (L::new(segment.x), L::new(segment.y));
        let (run, rise) = (L::new(segment.run), L::new(segment.rise));
        let mut grazes = Block::<L>::default();
        // A vertical edge has its column to itself.
        if segment.run > 0 {
            let reach = L::new(segment.reach);
            for block in &self.spots {
                for (i, count) in grazes.iter_mut().enumerate() {
                    *count = *count + graze(block.x[i] - x, block.y[i] - y, block.weight[i], run, rise, reach);
                }
            }
        }
        Partial { crossings: Self::crossings(segment, others), grazes }
    }

    /// The grazes of all edges on an element, were it where `at` has it.
    #[inline(always)]
    pub fn of_spot(&self, element: Element, at: &Placement) -> i32 {
        let (x, y) = (L::new(at.columns[element]), L::new(at.heights[element]));
        let weight = self.spots[element.index() / BLOCK].weight[element.index() % BLOCK];
        let mut grazes = Block::<L>::default();
        for block in &self.segments {
            for (i, count) in grazes.iter_mut().enumerate() {
                *count =
                    *count + graze(x - block.x[i], y - block.y[i], weight, block.run[i], block.rise[i], block.reach[i]);
            }
        }
        sum(grazes)
    }
}
