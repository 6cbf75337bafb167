//! The sizes above which input is refused, so that a mistake costs a message and not the machine's memory.

pub const INPUT_BYTES: u64 = 512 * 1024 * 1024;
pub const ELEMENTS: usize = 2_000_000;
pub const RELATIONS: usize = 20_000_000;
pub const CONCEPTS: usize = 200_000;
pub const NESTING: usize = 256;

/// Something was larger than one of the limits above.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("more than the limit of {} {what}", crate::words::grouped(*limit as u64))]
pub struct TooLarge {
    pub limit: usize,
    pub what: &'static str,
}

/// Refuses a poset by its size. The counts are floats because a family's may not fit any integer.
pub fn check_size(elements: f64, relations: f64) -> Result<(), TooLarge> {
    if elements > ELEMENTS as f64 {
        Err(TooLarge { limit: ELEMENTS, what: "elements" })
    } else if relations > RELATIONS as f64 {
        Err(TooLarge { limit: RELATIONS, what: "relations" })
    } else {
        Ok(())
    }
}
