//! Finding the intents of a formal context, and their covers.
//!
//! The intents are the intersections of rows. A concept's upper covers are among the intersections of its intent with
//! the rows that do not hold it. One of those is a cover exactly when every row that newly holds it gives it.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::limits::{self, TooLarge};
use super::set_table::SetTable;
use super::{Cover, Element};

const WORD_BITS: usize = u64::BITS as usize;

/// The concepts of a context. The i-th intent is element i, and the first is the bottom, which has every attribute.
pub(super) struct Concepts {
    pub intents: IndexSet<FixedBitSet>,
    pub covers: Vec<Cover>,
}

/// The table with only some of its attributes. Rows that have become equal are kept once, so it is often far shorter.
struct Rows {
    distinct: SetTable,
    /// How many rows of the whole table each stands for.
    weights: Vec<usize>,
}

impl Rows {
    fn new(words_per_row: usize) -> Self {
        Self { distinct: SetTable::new(words_per_row), weights: Vec::new() }
    }

    #[inline]
    fn add(&mut self, row: &[u64], weight: usize) {
        match self.weights.get_mut(self.distinct.insert(row)) {
            Some(known) => *known += weight,
            None => self.weights.push(weight),
        }
    }

    fn weighted(&self) -> impl Iterator<Item = (&[u64], usize)> {
        self.distinct.sets().zip(self.weights.iter().copied())
    }

    /// Each row's intersection with an intent.
    fn cut_down_to(&self, intent: &[u64]) -> Self {
        let mut cut = Self::new(intent.len());
        let mut common = vec![0; intent.len()];
        for (row, weight) in self.weighted() {
            for (index, word) in common.iter_mut().enumerate() {
                *word = row[index] & intent[index];
            }
            cut.add(&common, weight);
        }
        cut
    }

    /// How many rows of the whole table have all these attributes, which must be among those that are left.
    fn count_holders(&self, intent: &[u64]) -> usize {
        let holds = |row: &[u64]| intent.iter().zip(row).all(|(wanted, had)| wanted & !had == 0);
        self.weighted().map(|(row, weight)| if holds(row) { weight } else { 0 }).sum()
    }
}

/// What is known of a concept as soon as it is found.
struct Found {
    /// The concept among whose intersections it first turned up.
    finder: usize,
    /// The number of rows that hold its intent.
    holders: usize,
}

/// The concepts, in the order in which a breadth-first search from the bottom finds them. Each row has exactly
/// `attribute_count` bits.
///
/// # Errors
/// If there are more concepts or covers than the [`limits`] allow.
pub(super) fn concepts(rows: &[FixedBitSet], attribute_count: usize) -> Result<Concepts, TooLarge> {
    let words_per_set = attribute_count.div_ceil(WORD_BITS).max(1);
    let mut whole = Rows::new(words_per_set);
    for row in rows {
        whole.add(&as_words(row.ones(), words_per_set), 1);
    }
    let bottom = as_words(0..attribute_count, words_per_set);
    let mut intents = SetTable::new(words_per_set);
    intents.insert(&bottom);
    let mut found = vec![Found { finder: 0, holders: whole.count_holders(&bottom) }];
    let mut covers = Vec::new();

    // The concepts of one finder follow each other, and have only attributes of that finder. So they share its table.
    let mut finder = 0;
    let mut finders_rows = whole.cut_down_to(&bottom);
    let mut lower = 0;
    while lower < found.len() {
        if found[lower].finder != finder {
            finder = found[lower].finder;
            finders_rows = whole.cut_down_to(intents.get(finder));
        }
        let own_rows = finders_rows.cut_down_to(intents.get(lower));
        for (intersection, times_given) in own_rows.weighted() {
            let upper = intents.insert(intersection);
            if upper == found.len() {
                found.push(Found { finder: lower, holders: own_rows.count_holders(intersection) });
            }
            if found[upper].holders == found[lower].holders + times_given {
                covers.push(Cover::new(Element::new(lower), Element::new(upper)));
            }
            if found.len() > limits::CONCEPTS {
                return Err(TooLarge { limit: limits::CONCEPTS, what: "concepts" });
            }
        }
        limits::check_size(0.0, covers.len() as f64)?;
        lower += 1;
    }
    Ok(Concepts { intents: intents.sets().map(|words| as_bit_set(words, attribute_count)).collect(), covers })
}

fn as_words(members: impl Iterator<Item = usize>, word_count: usize) -> Vec<u64> {
    let mut words = vec![0; word_count];
    for member in members {
        words[member / WORD_BITS] |= 1 << (member % WORD_BITS);
    }
    words
}

fn as_bit_set(words: &[u64], len: usize) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(len);
    for (index, &word) in words.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            set.insert(index * WORD_BITS + rest.trailing_zeros() as usize);
            rest &= rest - 1;
        }
    }
    set
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_what_intersecting_with_every_row_finds_in_the_same_order() {
        let mut rng = fastrand::Rng::with_seed(8);
        for attribute_count in [5, 9, 64, 70, 130] {
            let mut rows = vec![FixedBitSet::with_capacity(attribute_count); 8];
            for row in &mut rows {
                row.extend((0..attribute_count).filter(|_| rng.bool()));
            }
            rows.push(rows[2].clone());

            let mut bottom = FixedBitSet::with_capacity(attribute_count);
            bottom.insert_range(..);
            let mut expected = IndexSet::from([bottom]);
            let mut done = 0;
            while let Some(intent) = expected.get_index(done).cloned() {
                expected.extend(rows.iter().map(|row| row & &intent));
                done += 1;
            }
            assert!(concepts(&rows, attribute_count).unwrap().intents.iter().eq(&expected));
        }
    }
}
