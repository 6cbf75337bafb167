//! The five shapes of poset on which work is most likely to grow out of proportion.

/// The larger of the two sizes at which each shape is tried, unless that is beyond a layout's limit.
pub const LARGE: usize = 100_000;
/// The sizes to try in turn where it is. At the last two, the random poset and the other shapes have 300 elements,
/// which is the lowest limit of any layout.
pub const FALLBACKS: [usize; 4] = [10_000, 1_000, 900, 300];

#[derive(Clone, Copy)]
pub enum Shape {
    Chain,
    Antichain,
    Star,
    Complete,
    Random,
}

impl Shape {
    pub const ALL: [Self; 5] = [Self::Chain, Self::Antichain, Self::Star, Self::Complete, Self::Random];

    pub fn name(self) -> &'static str {
        match self {
            Self::Chain => "chain",
            Self::Antichain => "antichain",
            Self::Star => "star",
            Self::Complete => "complete",
            Self::Random => "random",
        }
    }

    /// A family with about this many covers, and no more. The antichain has this many elements.
    pub fn family(self, size: usize) -> String {
        match self {
            Self::Chain => format!("chain:{size}"),
            Self::Antichain => format!("antichain:{size}"),
            Self::Star => format!("complete:1,{}", size - 1),
            Self::Complete => format!("complete:{0},{0}", size.isqrt()),
            Self::Random => format!("random:{},3", size / 3),
        }
    }
}
