//! Line numbers, for error messages.

use super::ReadError;
use crate::order::limits::NESTING;

/// A line, or a part of the text that begins on it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    pub text: &'a str,
}

/// The lines that hold anything, trimmed.
pub(super) fn filled_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = (1..).zip(text.lines()).map(|(number, text)| Line { number, text: text.trim() });
    lines.filter(|line| !line.text.is_empty())
}

/// How many lines end within a text.
pub(super) fn line_ends_in(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

pub(super) fn too_deep(line: usize) -> ReadError {
    ReadError::at(line, format!("nested deeper than the limit of {NESTING}"))
}

/// Finds the line of a byte offset, for parsers that give only offsets.
pub(super) struct LineIndex {
    line_ends: Vec<u32>,
    /// How many bytes come before the one that offsets count from.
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
