//! Chains, antichains and the orders given level by level.

use super::{diagram, one_to};
use crate::order::Poset;

pub fn chain(n: usize) -> Poset {
    diagram(one_to(n), (1..n).map(|i| (i - 1, i)))
}

pub fn antichain(n: usize) -> Poset {
    diagram(one_to(n), [])
}

pub fn fence(n: usize) -> Poset {
    diagram(one_to(n), (1..n).map(|i| if i % 2 == 1 { (i - 1, i) } else { (i, i - 1) }))
}

pub fn standard(n: usize) -> Poset {
    diagram(level_ids(&[n, n]), (0..n).flat_map(|i| (0..n).filter(move |&j| j != i).map(move |j| (i, n + j))))
}

pub fn crown(n: usize) -> Poset {
    diagram(level_ids(&[n, n]), (0..n).flat_map(|i| [(i, n + i), (i, n + (i + 1) % n)]))
}

pub fn complete(sizes: &[usize]) -> Poset {
    let mut covers = Vec::new();
    let mut start = 0;
    for pair in sizes.windows(2) {
        let middle = start + pair[0];
        covers.extend((start..middle).flat_map(|lower| (middle..middle + pair[1]).map(move |upper| (lower, upper))));
        start = middle;
    }
    diagram(level_ids(sizes), covers)
}

/// `a1 a2 … b1 b2 …`, with letters counted as a spreadsheet counts columns.
pub fn level_ids(sizes: &[usize]) -> impl Iterator<Item = String> {
    sizes.iter().enumerate().flat_map(|(level, &size)| {
        let digits = std::iter::successors(Some(level), |rest| (rest / 26).checked_sub(1));
        let mut letters: Vec<char> = digits.map(|rest| char::from(b'a' + (rest % 26) as u8)).collect();
        letters.reverse();
        let letters = String::from_iter(letters);
        (1..=size).map(move |i| format!("{letters}{i}"))
    })
}
