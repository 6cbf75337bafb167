//! The classical lattices, and the Bruhat order.

use std::hash::Hash;

use indexmap::IndexSet;

use super::{Size, diagram};
use crate::order::Poset;

/// Sizes are worked out for parameters up to this, which is past the limit for every family here.
const PAST_EVERY_LIMIT: f64 = 100.0;

/// Everything that `upper_covers` reaches from `bottom`, breadth first.
fn grow<T: Hash + Eq>(bottom: T, upper_covers: impl Fn(&T) -> Vec<T>, id: impl Fn(&T) -> String) -> Poset {
    let mut found = IndexSet::from([bottom]);
    let mut covers = Vec::new();
    let mut lower = 0;
    while let Some(item) = found.get_index(lower) {
        for larger in upper_covers(item) {
            let (upper, _) = found.insert_full(larger);
            covers.push((lower, upper));
        }
        lower += 1;
    }
    diagram(found.iter().map(id), covers)
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// A copy with one change.
fn changed<T: Clone>(items: &[T], change: impl FnOnce(&mut Vec<T>)) -> Vec<T> {
    let mut copy = items.to_vec();
    change(&mut copy);
    copy
}

/// A subset is stored as its bits.
pub fn boolean(n: usize) -> Poset {
    let has = |set: u32, member: usize| set >> member & 1 == 1;
    let one_more_member = |&set: &u32| (0..n).filter(|&new| !has(set, new)).map(|new| set | 1 << new).collect();
    let id = |&set: &u32| {
        if set == 0 {
            return "∅".to_owned();
        }
        let members = (1..=n).filter(|member| has(set, member - 1));
        format!("{{{}}}", joined(members, ","))
    };
    grow(0, one_more_member, id)
}

pub fn grid_size(sides: &[f64]) -> Size {
    let elements: f64 = sides.iter().product();
    Size { elements, relations: sides.iter().map(|side| elements * (side - 1.0) / side).sum() }
}

pub fn grid(sides: &[usize]) -> Poset {
    let one_step = |point: &Vec<usize>| {
        let axes_with_room = (0..sides.len()).filter(|&axis| point[axis] + 1 < sides[axis]);
        axes_with_room.map(|axis| changed(point, |point| point[axis] += 1)).collect()
    };
    grow(vec![0; sides.len()], one_step, |point| format!("({})", joined(point, ",")))
}

pub fn divisors(n: u64) -> Poset {
    let primes = prime_factors(n);
    let times_a_prime = |divisor: &u64| {
        primes.iter().filter(|&&prime| (n / divisor).is_multiple_of(prime)).map(|prime| divisor * prime).collect()
    };
    grow(1, times_a_prime, u64::to_string)
}

/// Each once, by trial division.
fn prime_factors(mut rest: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut candidate = 2;
    while candidate * candidate <= rest {
        if rest.is_multiple_of(candidate) {
            primes.push(candidate);
            while rest.is_multiple_of(candidate) {
                rest /= candidate;
            }
        }
        candidate += 1;
    }
    if rest > 1 {
        primes.push(rest);
    }
    primes
}

/// There is a Catalan number of trees, and each takes part in n − 1 rotations.
pub fn tamari_size(n: f64) -> Size {
    let mut catalan = 1.0;
    for k in 0..n.min(PAST_EVERY_LIMIT) as u32 {
        catalan = catalan * f64::from(4 * k + 2) / f64::from(k + 2);
    }
    Size { elements: catalan, relations: catalan * (n - 1.0) / 2.0 }
}

/// Trees are Dyck words. A rotation swaps a closing bracket with the shortest balanced word after it.
pub fn tamari(n: u8) -> Poset {
    let rotations = |word: &Vec<u8>| {
        let valleys = (1..word.len()).filter(|&at| word[at - 1] == b')' && word[at] == b'(');
        let rotated = |start: usize| {
            let end = end_of_balanced_word(word, start);
            changed(word, |word| word[start - 1..end].rotate_left(1))
        };
        valleys.map(rotated).collect()
    };
    grow(b"()".repeat(n.into()), rotations, |word| String::from_utf8_lossy(word).into_owned())
}

/// The place after the bracket that closes the one at `start`.
fn end_of_balanced_word(word: &[u8], start: usize) -> usize {
    let mut end = start + 1;
    let mut depth = 1;
    while depth > 0 {
        depth += if word[end] == b'(' { 1 } else { -1 };
        end += 1;
    }
    end
}

/// The number of partitions of an n-set, from Bell's triangle.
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

/// A partition is stored as the leader of each member: the least member of its block.
pub fn partitions(n: u8) -> Poset {
    let leaders = |leader_of: &[u8]| -> Vec<u8> { (0..n).filter(|&i| leader_of[usize::from(i)] == i).collect() };
    let merges = |leader_of: &Vec<u8>| {
        let leaders = leaders(leader_of);
        let mut merges = Vec::new();
        for (at, &kept) in leaders.iter().enumerate() {
            for &absorbed in &leaders[at + 1..] {
                merges.push(leader_of.iter().map(|&leader| if leader == absorbed { kept } else { leader }).collect());
            }
        }
        merges
    };
    // Members of one digit need nothing between them.
    let separator = if n > 9 { "," } else { "" };
    let id = |leader_of: &Vec<u8>| {
        let block = |leader| joined((1..=n).filter(|&i| leader_of[usize::from(i - 1)] == leader), separator);
        joined(leaders(leader_of).into_iter().map(block), "|")
    };
    grow((0..n).collect(), merges, id)
}

/// The number of partitions of all the numbers up to n.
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

/// A diagram is stored as the lengths of its rows, the longest first.
pub fn young(n: u8) -> Poset {
    let one_more_cell = |rows: &Vec<u8>| {
        let mut larger = Vec::new();
        if rows.iter().sum::<u8>() == n {
            return larger;
        }
        for row in (0..rows.len()).filter(|&row| row == 0 || rows[row - 1] > rows[row]) {
            larger.push(changed(rows, |rows| rows[row] += 1));
        }
        larger.push(changed(rows, |rows| rows.push(1)));
        larger
    };
    grow(Vec::new(), one_more_cell, |rows| if rows.is_empty() { "∅".to_owned() } else { joined(rows, "+") })
}

pub fn factorial(n: f64) -> f64 {
    (1..=n.min(PAST_EVERY_LIMIT) as u32).map(f64::from).product()
}

/// A cover swaps two neighbours that are in order.
pub fn weak(n: u8) -> Poset {
    let swaps = |word: &Vec<u8>| {
        let ascents = (1..word.len()).filter(|&at| word[at - 1] < word[at]);
        ascents.map(|at| changed(word, |word| word.swap(at - 1, at))).collect()
    };
    grow((1..=n).collect(), swaps, |word| joined(word, ""))
}

/// A cover swaps two entries that are in order, where nothing lies between them both in place and in value.
pub fn bruhat(n: u8) -> Poset {
    let swaps = |word: &Vec<u8>| {
        let mut swaps = Vec::new();
        for i in 0..word.len() {
            for j in i + 1..word.len() {
                let is_between = |value: &u8| (word[i]..word[j]).contains(value);
                if word[i] < word[j] && !word[i + 1..j].iter().any(is_between) {
                    swaps.push(changed(word, |word| word.swap(i, j)));
                }
            }
        }
        swaps
    };
    grow((1..=n).collect(), swaps, |word| joined(word, ""))
}
