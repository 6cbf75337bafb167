//! The classical lattices, and the Bruhat order.

use std::hash::Hash;

use indexmap::IndexSet;

use super::diagram;
use crate::order::Poset;

/// Everything that `upper_covers` reaches from `bottom`, breadth first.
fn grow<T: Hash + Eq>(bottom: T, upper_covers: impl Fn(&T) -> Vec<T>, id: impl Fn(&T) -> String) -> Poset {
    let mut found = IndexSet::from([bottom]);
    let mut covers = Vec::new();
    let mut next = 0;
    while let Some(lower) = found.get_index(next) {
        covers.extend(upper_covers(lower).into_iter().map(|upper| (next, found.insert_full(upper).0)));
        next += 1;
    }
    diagram(found.iter().map(id), covers)
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn changed<T: Clone>(items: &[T], change: impl FnOnce(&mut Vec<T>)) -> Vec<T> {
    let mut copy = items.to_vec();
    change(&mut copy);
    copy
}

pub fn boolean(n: usize) -> Poset {
    let members = |set: u32| (0..n).filter(move |i| set >> i & 1 == 1).map(|i| i + 1);
    grow(
        0u32,
        |set| (0..n).filter(|i| set >> i & 1 == 0).map(|i| set | 1 << i).collect(),
        |&set| if set == 0 { "∅".to_owned() } else { format!("{{{}}}", joined(members(set), ",")) },
    )
}

pub fn grid_size(sides: &[f64]) -> (f64, f64) {
    let elements: f64 = sides.iter().product();
    (elements, sides.iter().map(|side| elements * (side - 1.0) / side).sum())
}

pub fn grid(sides: &[usize]) -> Poset {
    grow(
        vec![0; sides.len()],
        |at| (0..at.len()).filter(|&i| at[i] + 1 < sides[i]).map(|i| changed(at, |at| at[i] += 1)).collect(),
        |at| format!("({})", joined(at, ",")),
    )
}

pub fn divisors(n: u64) -> Poset {
    let (mut primes, mut rest, mut candidate) = (Vec::new(), n, 2);
    while candidate * candidate <= rest {
        if rest % candidate == 0 {
            primes.push(candidate);
            while rest % candidate == 0 {
                rest /= candidate;
            }
        }
        candidate += 1;
    }
    primes.extend((rest > 1).then_some(rest));
    grow(1, |d| primes.iter().filter(|&&p| (n / d).is_multiple_of(p)).map(|p| d * p).collect(), u64::to_string)
}

/// Sizes are worked out for parameters up to this, which is past the limit for every family here.
const PAST_EVERY_LIMIT: f64 = 100.0;

pub fn tamari_size(n: f64) -> (f64, f64) {
    let catalan = (0..n.min(PAST_EVERY_LIMIT) as u32).fold(1.0, |c, k| c * f64::from(4 * k + 2) / f64::from(k + 2));
    (catalan, catalan * (n - 1.0) / 2.0)
}

/// Trees are Dyck words. A rotation swaps a closing bracket with the shortest balanced word after it.
pub fn tamari(n: u8) -> Poset {
    let rotations = |word: &Vec<u8>| {
        let valleys = (1..word.len()).filter(|&i| word[i - 1] == b')' && word[i] == b'(');
        let rotated = valleys.map(|start| {
            let (mut end, mut depth) = (start + 1, 1);
            while depth > 0 {
                depth += if word[end] == b'(' { 1 } else { -1 };
                end += 1;
            }
            changed(word, |word| word[start - 1..end].rotate_left(1))
        });
        rotated.collect()
    };
    grow(b"()".repeat(n.into()), rotations, |word| String::from_utf8_lossy(word).into_owned())
}

pub fn bell(n: f64) -> f64 {
    let mut row = vec![1.0];
    for _ in 1..n.min(PAST_EVERY_LIMIT) as usize {
        let mut next = vec![row[row.len() - 1]];
        for above in row {
            next.push(next[next.len() - 1] + above);
        }
        row = next;
    }
    row[row.len() - 1]
}

/// A partition is stored as the least member of each member's block.
pub fn partitions(n: u8) -> Poset {
    let leaders = |least: &[u8]| (0..n).filter(|&i| least[usize::from(i)] == i).collect::<Vec<_>>();
    let merges = |least: &Vec<u8>| {
        let leaders = leaders(least);
        let pairs = leaders.iter().flat_map(|&a| leaders.iter().filter(move |&&b| b > a).map(move |&b| (a, b)));
        pairs.map(|(a, b)| least.iter().map(|&leader| if leader == b { a } else { leader }).collect()).collect()
    };
    let separator = if n > 9 { "," } else { "" };
    grow((0..n).collect(), merges, |least| {
        let block = |leader| joined((1..=n).filter(|&i| least[usize::from(i - 1)] == leader), separator);
        joined(leaders(least).into_iter().map(block), "|")
    })
}

pub fn young_size(n: f64) -> f64 {
    let n = n.min(PAST_EVERY_LIMIT) as usize;
    let mut ways = vec![0.0; n + 1];
    ways[0] = 1.0;
    for part in 1..=n {
        for total in part..=n {
            ways[total] += ways[total - part];
        }
    }
    ways.iter().sum()
}

pub fn young(n: u8) -> Poset {
    let one_more_cell = |rows: &Vec<u8>| {
        if rows.iter().sum::<u8>() == n {
            return Vec::new();
        }
        let longer = (0..rows.len()).filter(|&i| i == 0 || rows[i - 1] > rows[i]);
        longer.map(|i| changed(rows, |rows| rows[i] += 1)).chain([changed(rows, |rows| rows.push(1))]).collect()
    };
    grow(Vec::new(), one_more_cell, |rows| if rows.is_empty() { "∅".to_owned() } else { joined(rows, "+") })
}

pub fn factorial(n: f64) -> f64 {
    (1..=n.min(PAST_EVERY_LIMIT) as u32).map(f64::from).product()
}

pub fn weak(n: u8) -> Poset {
    let swaps =
        |p: &Vec<u8>| (1..p.len()).filter(|&i| p[i - 1] < p[i]).map(|i| changed(p, |p| p.swap(i - 1, i))).collect();
    grow((1..=n).collect(), swaps, |p| joined(p, ""))
}

pub fn bruhat(n: u8) -> Poset {
    let swaps = |p: &Vec<u8>| {
        let pairs = (0..p.len()).flat_map(|i| (i + 1..p.len()).map(move |j| (i, j)));
        let covering = pairs.filter(|&(i, j)| p[i] < p[j] && !p[i + 1..j].iter().any(|v| (p[i]..p[j]).contains(v)));
        covering.map(|(i, j)| changed(p, |p| p.swap(i, j))).collect()
    };
    grow((1..=n).collect(), swaps, |p| joined(p, ""))
}
