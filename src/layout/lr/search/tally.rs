//! Crossings and grazes of a drawing on a grid, kept up to date as elements move.
//!
//! Every test is a few integer operations on flat arrays, with no branch, so the compiler does 8 to 16 at once. At the
//! sizes that are searched, that beats any index.

use std::ops::{Add, BitAnd, Mul, Neg, Not, Sub};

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
    fn new(value: i32) -> Self;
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

const BLOCK: usize = 16;
type Block<L> = [L; BLOCK];

/// An edge from its lower end. One with no run and no rise meets nothing.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Segment {
    pub x: i32,
    pub y: i32,
    pub run: i32,
    pub rise: i32,
    /// An element grazes it if the parallelogram that they span has a smaller area than this.
    pub reach: i32,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Counts {
    pub crossings: i32,
    /// One for each graze, and the element's weight more where it lies on the edge.
    pub grazes: i32,
}

#[derive(Clone, Copy, Default)]
struct Segments<L> {
    x: Block<L>,
    y: Block<L>,
    run: Block<L>,
    rise: Block<L>,
    reach: Block<L>,
}

#[derive(Clone, Copy, Default)]
struct Spots<L> {
    x: Block<L>,
    y: Block<L>,
    weight: Block<L>,
}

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
    let (inside_x, inside_y) = (x.min(run - x), y.min(rise - y));
    let beside = !inside_x.min(inside_y) & -inside_x.max(inside_y);
    let area = run * y - rise * x;
    let area = area.max(-area);
    (L::new(1) + (weight & (area - L::new(1)).sign_mask())) & (beside & (area - reach)).sign_mask()
}

/// Counts that have not been added up across the lanes yet, which is slow.
#[derive(Clone, Copy, Default)]
pub(super) struct Partial<L> {
    crossings: Block<L>,
    grazes: Block<L>,
}

impl<L: Lane> Partial<L> {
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
        weights.enumerate().for_each(|(i, weight)| spots[i / BLOCK].weight[i % BLOCK] = L::new(weight));
        Self { segments: vec![Segments::default(); edges.div_ceil(BLOCK)], spots }
    }

    #[inline(always)]
    pub fn segment(&self, edge: usize) -> Segment {
        let (block, i) = (&self.segments[edge / BLOCK], edge % BLOCK);
        let [x, y, run, rise, reach] =
            [block.x[i], block.y[i], block.run[i], block.rise[i], block.reach[i]].map(L::get);
        Segment { x, y, run, rise, reach }
    }

    #[inline(always)]
    pub fn set_segment(&mut self, edge: usize, to: Segment) {
        let (block, i) = (&mut self.segments[edge / BLOCK], edge % BLOCK);
        (block.x[i], block.y[i], block.run[i]) = (L::new(to.x), L::new(to.y), L::new(to.run));
        (block.rise[i], block.reach[i]) = (L::new(to.rise), L::new(to.reach));
    }

    #[inline(always)]
    pub fn set_spot(&mut self, element: usize, x: i32, y: i32) {
        let (block, i) = (&mut self.spots[element / BLOCK], element % BLOCK);
        (block.x[i], block.y[i]) = (L::new(x), L::new(y));
    }

    /// The crossings of a segment with all edges, and the grazes of all elements on it.
    #[inline(always)]
    pub fn of_segment(&self, segment: Segment) -> Partial<L> {
        self.against(segment, &self.segments)
    }

    /// Everything, afresh.
    #[inline(always)]
    pub fn total(&self, edges: usize) -> Counts {
        let (mut twice_crossings, mut grazes) = (0, 0);
        for edge in 0..edges {
            // A pair is met from both sides within a block, and from the later side only between blocks.
            let (segment, (earlier, own)) = (self.segment(edge), self.segments[..=edge / BLOCK].split_at(edge / BLOCK));
            let (mut partial, within) = (self.against(segment, earlier), Self::crossings(segment, own));
            partial.crossings = std::array::from_fn(|i| partial.crossings[i] + partial.crossings[i] + within[i]);
            let counts = partial.minus(Partial::default());
            (twice_crossings, grazes) = (twice_crossings + counts.crossings, grazes + counts.grazes);
        }
        Counts { crossings: twice_crossings / 2, grazes }
    }

    #[inline(always)]
    fn crossings(segment: Segment, others: &[Segments<L>]) -> Block<L> {
        let (x, y, run, rise) = (L::new(segment.x), L::new(segment.y), L::new(segment.run), L::new(segment.rise));
        let mut crossings = Block::<L>::default();
        for block in others {
            for (i, count) in crossings.iter_mut().enumerate() {
                let (dx, dy) = (block.x[i] - x, block.y[i] - y);
                // Twice the signed areas that tell on which side of each segment the other's ends are.
                let turn = run * block.rise[i] - rise * block.run[i];
                let (theirs, ours) = (run * dy - rise * dx, block.rise[i] * dx - block.run[i] * dy);
                let (their_end, our_end) = (theirs + turn, ours - turn);
                let some_below = theirs.min(their_end).max(ours.min(our_end));
                let some_above = -theirs.max(their_end).min(ours.max(our_end));
                *count = *count - (some_below & some_above).sign_mask();
            }
        }
        crossings
    }

    #[inline(always)]
    fn against(&self, segment: Segment, others: &[Segments<L>]) -> Partial<L> {
        let (x, y, run, rise) = (L::new(segment.x), L::new(segment.y), L::new(segment.run), L::new(segment.rise));
        let mut grazes = Block::<L>::default();
        if segment.run > 0 {
            for block in &self.spots {
                for (i, count) in grazes.iter_mut().enumerate() {
                    *count = *count
                        + graze(block.x[i] - x, block.y[i] - y, block.weight[i], run, rise, L::new(segment.reach));
                }
            }
        }
        Partial { crossings: Self::crossings(segment, others), grazes }
    }

    /// The grazes of all edges on an element, were it at `(x, y)`.
    #[inline(always)]
    pub fn of_spot(&self, element: usize, x: i32, y: i32) -> i32 {
        let (x, y, weight) = (L::new(x), L::new(y), self.spots[element / BLOCK].weight[element % BLOCK]);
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
