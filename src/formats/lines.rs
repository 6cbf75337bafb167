//! Line numbers, for error messages.

use super::ReadError;
use crate::order::limits::NESTING;

/// The lines that hold anything, trimmed, each with its number.
pub(super) fn filled_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

pub(super) fn too_deep(line: usize) -> ReadError {
    ReadError::at(line, format!("nested deeper than the limit of {NESTING}"))
}

pub(super) struct LineIndex {
    line_ends: Vec<u32>,
    skipped: usize,
}

impl LineIndex {
    pub fn new(text: &str) -> Self {
        Self { line_ends: text.match_indices('\n').map(|(at, _)| at as u32).collect(), skipped: 0 }
    }

    /// For offsets that count from this byte.
    pub fn starting_at(self, skipped: usize) -> Self {
        Self { skipped, ..self }
    }

    pub fn line_of(&self, offset: usize) -> usize {
        1 + self.line_ends.partition_point(|&end| (end as usize) < offset + self.skipped)
    }
}
