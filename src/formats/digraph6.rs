//! Brendan McKay's digraph6: one directed graph a line, as nauty's `genposetg` writes posets.

use super::{Draft, Format, Line, Medium, ReadError, ReadOptions, Reader, Reading, WriteError, Writer, filled_lines};
use crate::order::{Element, Poset, PosetBuilder};
use crate::words::{counted, grouped};

pub(super) const READER: Reader =
    Reader { name: "digraph6", aliases: &["d6"], medium: Medium::Text { recognises, read } };

pub(super) const WRITER: Writer = Writer {
    name: "digraph6",
    extension: Some("d6"),
    aliases: &[],
    holds_positions: false,
    write: |poset, _| write(poset),
};

const HEADER: &str = ">>digraph6<<";
/// Each character holds this many bits, the highest first.
const BITS: usize = 6;
/// The character whose bits are all 0.
const ZERO: u8 = b'?';
/// The one whose bits are all 1. At the start of a line it announces a size of several characters.
const FULL: u8 = b'~';
/// A list of words that all pass for digraph6 by chance is not this long.
const LINES_TO_CHECK: usize = 20;
/// The text of a larger poset would be over the limit for input.
const MOST_ELEMENTS_WRITTEN: usize = 50_000;

/// One line's adjacency matrix, row by row.
struct Matrix<'a> {
    size: usize,
    characters: &'a [u8],
}

impl<'a> Matrix<'a> {
    fn parse(line: &'a str) -> Result<Self, String> {
        let bytes = line.trim().trim_start_matches(HEADER).trim_start_matches('&').as_bytes();
        if bytes.iter().any(|byte| !(ZERO..=FULL).contains(byte)) {
            return Err("digraph6 holds only the characters from ? to ~".to_owned());
        }
        let parts = match bytes {
            [FULL, FULL, rest @ ..] => rest.split_at_checked(6),
            [FULL, rest @ ..] => rest.split_at_checked(3),
            _ => bytes.split_at_checked(1),
        };
        let (digits, characters) = parts.ok_or("the digraph6 ends before its size does")?;
        // The square of the largest size needs more than 64 bits.
        let size = digits.iter().fold(0u128, |size, digit| size << BITS | u128::from(digit - ZERO));
        let needed = (size * size).div_ceil(BITS as u128);
        if needed != characters.len() as u128 {
            return Err(format!(
                "a digraph6 of {} needs {} after its size, not {}",
                counted(size, "element"),
                counted(needed, "character"),
                grouped(characters.len())
            ));
        }
        Ok(Self { size: size as usize, characters })
    }

    fn bit(&self, index: usize) -> bool {
        (self.characters[index / BITS] - ZERO) & mask(index) != 0
    }

    /// A short word can pass for a matrix, but then it would hardly have an empty diagonal and empty padding.
    fn is_plausible(&self) -> bool {
        let diagonal = (0..self.size).map(|row| row * self.size + row);
        let padding = self.size * self.size..BITS * self.characters.len();
        self.size > 0 && diagonal.chain(padding).all(|index| !self.bit(index))
    }
}

/// Picks the bit with this index out of its character.
fn mask(index: usize) -> u8 {
    1 << (BITS - 1 - index % BITS)
}

/// Whether a text begins with a line of digraph6.
pub fn recognises(text: &str) -> bool {
    let Some(Line { text: first, .. }) = filled_lines(text).next() else { return false };
    let has_ampersand = first.starts_with('&') && !first.contains([' ', '<', '>']);
    if has_ampersand || first.starts_with(HEADER) {
        return true;
    }
    filled_lines(text)
        .take(LINES_TO_CHECK)
        .all(|line| Matrix::parse(line.text).is_ok_and(|matrix| matrix.is_plausible()))
}

fn draft_of(line: Line) -> Result<Draft, ReadError> {
    let matrix = Matrix::parse(line.text).map_err(|cause| ReadError::at(line.number, cause))?;
    let size = matrix.size;
    let mut draft = Draft::new("digraph6, each arc's tail below its head");
    draft.builder = PosetBuilder::numbered(size, 0)?;
    for index in (0..size * size).filter(|&index| matrix.bit(index)) {
        draft.relate(Element::new(index / size), Element::new(index % size), line.number)?;
    }
    Ok(draft)
}

/// A line without its header and the space around it, if anything is left.
pub fn bare(line: &str) -> Option<&str> {
    let bare = line.trim_start_matches('\u{feff}').trim().trim_start_matches(HEADER);
    if bare.is_empty() { None } else { Some(bare) }
}

/// Reads one line of a stream. `number` is for the error message.
///
/// # Errors
///
/// If the line is no digraph6, or its graph is empty, has a cycle or is over a limit.
pub fn read_line(line: &str, number: usize, options: &ReadOptions) -> Result<Reading, ReadError> {
    let draft = draft_of(Line { number, text: line })?;
    draft.finish(Format::Digraph6, options).map_err(|error| ReadError::at(number, error.cause))
}

fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let mut lines = filled_lines(text).filter(|line| line.text != HEADER);
    let first = lines.next().ok_or_else(|| ReadError::whole("it is empty"))?;
    let mut draft = draft_of(first)?;
    if lines.next().is_some() {
        draft.list = text.lines().filter_map(bare).map(Box::from).collect();
        draft.remark(format!("the first of {} posets", grouped(draft.list.len())));
    }
    Ok(draft)
}

fn write(poset: &Poset) -> Result<String, WriteError> {
    const ALL_BITS: u8 = FULL - ZERO;
    let size = poset.len();
    if size > MOST_ELEMENTS_WRITTEN {
        let most = grouped(MOST_ELEMENTS_WRITTEN);
        return Err(WriteError(format!("digraph6 is limited to {most} elements; try relations")));
    }
    let digit = |place: usize| (size >> (BITS * place)) as u8 & ALL_BITS;
    let mut values =
        if size < usize::from(ALL_BITS) { vec![digit(0)] } else { vec![ALL_BITS, digit(2), digit(1), digit(0)] };
    let matrix_start = values.len();
    values.resize(matrix_start + (size * size).div_ceil(BITS), 0);
    for cover in poset.covers() {
        let index = cover.lower.index() * size + cover.upper.index();
        values[matrix_start + index / BITS] |= mask(index);
    }
    let characters: String = values.into_iter().map(|value| char::from(ZERO + value)).collect();
    Ok(format!("&{characters}\n"))
}

#[cfg(test)]
mod tests {
    use crate::formats::tests::{holds, refusal};

    #[test]
    fn the_ampersand_is_optional() {
        assert_eq!(holds("&BW?"), "0<1 0<2");
        assert_eq!(holds("BW?\nAO\n"), "0<1 0<2");
        assert_eq!(holds("BOY"), "BOY");
    }

    #[test]
    fn a_short_line_is_refused() {
        assert_eq!(refusal("\n&CG"), "line 2: a digraph6 of 4 elements needs 3 characters after its size, not 1");
    }
}
