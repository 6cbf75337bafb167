//! Chains, antichains and the orders given level by level.

use super::{diagram, one_to};
use crate::order::Poset;

const LETTERS: usize = 26;

pub fn chain(n: usize) -> Poset {
    diagram(one_to(n), (1..n).map(|i| (i - 1, i)))
}

pub fn antichain(n: usize) -> Poset {
    diagram(one_to(n), [])
}

/// It starts at the bottom, so the elements with an odd index are the upper ones.
pub fn fence(n: usize) -> Poset {
    diagram(one_to(n), (1..n).map(|i| if i % 2 == 1 { (i - 1, i) } else { (i, i - 1) }))
}

/// Each lower element is below every upper one but its own.
pub fn standard(n: usize) -> Poset {
    let mut covers = Vec::new();
    for lower in 0..n {
        for upper in (0..n).filter(|&upper| upper != lower) {
            covers.push((lower, n + upper));
        }
    }
    diagram(level_ids(&[n, n]), covers)
}

/// Each lower element is below its own upper one and the next, round a circle.
pub fn crown(n: usize) -> Poset {
    diagram(level_ids(&[n, n]), (0..n).flat_map(|i| [(i, n + i), (i, n + (i + 1) % n)]))
}

pub fn complete(sizes: &[usize]) -> Poset {
    let mut covers = Vec::new();
    let mut previous = 0..0;
    for size in sizes {
        let level = previous.end..previous.end + size;
        for lower in previous {
            covers.extend(level.clone().map(|upper| (lower, upper)));
        }
        previous = level;
    }
    diagram(level_ids(sizes), covers)
}

/// `a1 a2 … b1 b2 …`, with a letter for each level.
pub fn level_ids(sizes: &[usize]) -> impl Iterator<Item = String> {
    sizes.iter().enumerate().flat_map(|(level, &size)| {
        let letters = letters(level);
        (1..=size).map(move |i| format!("{letters}{i}"))
    })
}

/// `a`, …, `z`, `aa`, `ab`, …, as a spreadsheet counts columns.
fn letters(mut index: usize) -> String {
    let mut letters = String::new();
    loop {
        letters.insert(0, char::from(b'a' + (index % LETTERS) as u8));
        if index < LETTERS {
            return letters;
        }
        index = index / LETTERS - 1;
    }
}
