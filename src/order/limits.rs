//! The sizes above which input is refused, so that a mistake costs a message and not the machine's memory.

/// The most bytes of one input.
pub const INPUT_BYTES: u64 = 512 * 1024 * 1024;
/// The most elements of a poset.
pub const ELEMENTS: usize = 2_000_000;
/// The most relations that may be given for a poset, implied ones included.
pub const RELATIONS: usize = 20_000_000;
/// The most concepts of a context, or down-sets of a poset.
pub const CONCEPTS: usize = 200_000;
/// The deepest that brackets may nest, so that a reader that recurses cannot overflow its stack.
pub const NESTING: usize = 256;

/// Something was larger than one of the limits above.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("more than the limit of {} {what}", crate::words::grouped(*limit as u64))]
pub struct TooLarge {
    /// The limit that was passed.
    pub limit: usize,
    /// What it counts, in the plural.
    pub what: &'static str,
}

/// Refuses a poset by its size. The counts are floats because a family's may not fit any integer.
///
/// # Errors
/// If there are more than [`ELEMENTS`] elements or [`RELATIONS`] relations.
pub fn check_size(elements: f64, relations: f64) -> Result<(), TooLarge> {
    if elements > ELEMENTS as f64 {
        Err(TooLarge { limit: ELEMENTS, what: "elements" })
    } else if relations > RELATIONS as f64 {
        Err(TooLarge { limit: RELATIONS, what: "relations" })
    } else {
        Ok(())
    }
}
