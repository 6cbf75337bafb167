//! Brendan McKay's digraph6: one directed graph a line, as nauty's `genposetg` writes posets.

use super::{Draft, Format, ReadError, ReadOptions, Reading, WriteError, filled_lines};
use crate::order::{Element, Poset, PosetBuilder};
use crate::words::{counted, grouped};

const HEADER: &str = ">>digraph6<<";

/// A line's number of elements, and its matrix at six bits a byte.
fn split(line: &str) -> Result<(usize, &[u8]), String> {
    let bytes = line.trim().trim_start_matches(HEADER).trim_start_matches('&').as_bytes();
    if bytes.iter().any(|byte| !(63..=126).contains(byte)) {
        return Err("digraph6 holds only the characters from ? to ~".to_owned());
    }
    let (size, matrix) = match bytes {
        [126, 126, rest @ ..] => rest.split_at_checked(6),
        [126, rest @ ..] => rest.split_at_checked(3),
        _ => bytes.split_at_checked(1),
    }
    .ok_or("the digraph6 ends before its size does")?;
    let n = size.iter().fold(0u128, |n, byte| n << 6 | u128::from(byte - 63));
    if (n * n).div_ceil(6) != matrix.len() as u128 {
        let (needed, found) = (counted((n * n).div_ceil(6), "character"), grouped(matrix.len()));
        return Err(format!("a digraph6 of {} needs {needed} after its size, not {found}", counted(n, "element")));
    }
    Ok((n as usize, matrix))
}

fn bit(matrix: &[u8], at: usize) -> bool {
    (matrix[at / 6] - 63) >> (5 - at % 6) & 1 == 1
}

/// Whether a text begins with a line of digraph6.
pub fn recognises(text: &str) -> bool {
    let Some((_, first)) = filled_lines(text).next() else { return false };
    // Without its `&`, a short word could be a name; but then it would hardly have an empty diagonal and padding.
    let unmarked = |(_, line)| {
        split(line).is_ok_and(|(n, matrix)| {
            n > 0 && (0..n).map(|i| i * n + i).chain(n * n..6 * matrix.len()).all(|at| !bit(matrix, at))
        })
    };
    let marked = first.starts_with('&') && !first.contains([' ', '<', '>']);
    marked || first.starts_with(HEADER) || filled_lines(text).take(20).all(unmarked)
}

fn draft(line: &str, number: usize) -> Result<Draft, ReadError> {
    let (n, matrix) = split(line).map_err(|cause| ReadError::at(number, cause))?;
    let mut draft = Draft::new("digraph6, each arc's tail below its head");
    draft.builder = PosetBuilder::numbered(n, 0)?;
    for at in (0..n * n).filter(|&at| bit(matrix, at)) {
        draft.relate(Element::new(at / n), Element::new(at % n), number)?;
    }
    Ok(draft)
}

/// A line without its header and the space around it, if anything is left.
pub fn bare(line: &str) -> Option<&str> {
    Some(line.trim_start_matches('\u{feff}').trim().trim_start_matches(HEADER)).filter(|line| !line.is_empty())
}

/// Reads one line of a stream. `number` is for the error message.
pub fn read_line(line: &str, number: usize, options: &ReadOptions) -> Result<Reading, ReadError> {
    draft(line, number)?.finish(Format::Digraph6, options).map_err(|error| ReadError::at(number, error.cause))
}

pub(super) fn read(text: &str, _: &ReadOptions) -> Result<Draft, ReadError> {
    let mut lines = filled_lines(text).filter(|(_, line)| *line != HEADER);
    let (number, line) = lines.next().ok_or_else(|| ReadError::whole("it is empty"))?;
    let mut draft = draft(line, number)?;
    if lines.next().is_some() {
        draft.list = text.lines().filter_map(bare).map(Box::from).collect();
        draft.remark(format!("the first of {} posets", grouped(draft.list.len())));
    }
    Ok(draft)
}

pub(super) fn write(poset: &Poset) -> Result<String, WriteError> {
    // The text of a larger one would be over the limit for input.
    const MOST: usize = 50_000;
    let n = poset.len();
    if n > MOST {
        return Err(WriteError(format!("digraph6 is limited to {} elements; try relations", grouped(MOST))));
    }
    let mut sixes = if n < 63 { vec![n as u8] } else { vec![63, (n >> 12) as u8, (n >> 6 & 63) as u8, (n & 63) as u8] };
    let start = sixes.len();
    sixes.resize(start + (n * n).div_ceil(6), 0);
    poset
        .covers()
        .map(|cover| cover.lower.index() * n + cover.upper.index())
        .for_each(|at| sixes[start + at / 6] |= 32 >> (at % 6));
    Ok(format!("&{}\n", sixes.into_iter().map(|six| char::from(six + 63)).collect::<String>()))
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
