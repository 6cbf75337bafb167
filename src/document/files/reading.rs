//! Reading a whole file, up to the limit on input.

use std::io::{self, Read};
use std::path::Path;

use super::waiting;
use crate::order::limits::INPUT_BYTES;
use crate::search::Budget;

/// Refuses a source that announces more than the limit.
pub fn check_length(length: u64) -> io::Result<()> {
    if length > INPUT_BYTES {
        return Err(io::Error::other(format!("it is larger than the limit of {} megabytes", INPUT_BYTES >> 20)));
    }
    Ok(())
}

pub fn read_limited(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(INPUT_BYTES + 1).read_to_end(&mut bytes)?;
    check_length(bytes.len() as u64)?;
    Ok(bytes)
}

/// Cancelling the budget ends it, even on a pipe that stays silent.
pub fn read(path: &Path, budget: &Budget) -> io::Result<Vec<u8>> {
    let source = waiting::open_to_read(path, budget)?;
    check_length(source.file.metadata()?.len())?;
    read_limited(source)
}

pub fn read_standard_input(budget: &Budget) -> io::Result<Vec<u8>> {
    read_limited(waiting::standard_input(budget)?)
}
