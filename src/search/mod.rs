//! What searches share: a budget that can be cancelled, seeded randomness, and the SAT solver.

mod budget;
mod counting;
pub(crate) mod sat;
mod subsequence;
pub(crate) mod total_order;

pub use budget::{Budget, Stopped};
pub(crate) use subsequence::longest_rising;

/// 2⁶⁴ over the golden ratio. Its multiples are spread evenly, so neighbouring runs get unrelated seeds.
const GOLDEN_STEP: u64 = 0x9E37_79B9_7F4A_7C15;

/// The generator for one of a search's independent runs. What a run draws never depends on which core it is on.
pub(crate) fn rng(seed: u64, run: u64) -> fastrand::Rng {
    let mut mixer = fastrand::Rng::with_seed(seed ^ run.wrapping_mul(GOLDEN_STEP));
    mixer.fork()
}
