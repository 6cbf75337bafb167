//! Many bit sets of one length, each kept once.

/// The table of slots starts with this many, and doubles before it is half full.
const FIRST_SLOTS: usize = 16;
/// 2⁶⁴ over the golden ratio. Multiplying by it spreads a word's bits over the upper ones.
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
const VACANT: u32 = u32::MAX;

/// Distinct sets, numbered in the order in which they came. All lie in one array, and a look-up allocates nothing, which
/// makes it several times quicker than a general hash set.
pub(super) struct SetTable {
    words_per_set: usize,
    words: Vec<u64>,
    /// Each holds the number of a set, or is vacant. A set is in the first free slot from that of its hash on.
    slots: Vec<u32>,
}

impl SetTable {
    /// `words_per_set` must be at least 1.
    pub fn new(words_per_set: usize) -> Self {
        Self { words_per_set, words: Vec::new(), slots: vec![VACANT; FIRST_SLOTS] }
    }

    pub fn len(&self) -> usize {
        self.words.len() / self.words_per_set
    }

    #[inline]
    pub fn get(&self, number: usize) -> &[u64] {
        &self.words[number * self.words_per_set..][..self.words_per_set]
    }

    /// In the order of their numbers.
    pub fn sets(&self) -> impl Iterator<Item = &[u64]> {
        self.words.chunks_exact(self.words_per_set)
    }

    /// The number of the set, which is the next one if it is new.
    #[inline]
    pub fn insert(&mut self, set: &[u64]) -> usize {
        let slot = self.slot_for(set);
        if self.slots[slot] != VACANT {
            return self.slots[slot] as usize;
        }
        let number = self.len();
        self.slots[slot] = number as u32;
        self.words.extend_from_slice(set);
        if 2 * number >= self.slots.len() - 2 {
            self.double_slots();
        }
        number
    }

    /// The slot that holds the set, or else the vacant one where it belongs.
    #[inline]
    fn slot_for(&self, set: &[u64]) -> usize {
        let mut hash: u64 = 0;
        for &word in set {
            hash = (hash.rotate_left(u64::BITS / 2) ^ word).wrapping_mul(MIXER);
        }
        let mut slot = (hash >> (u64::BITS - self.slots.len().ilog2())) as usize;
        while self.slots[slot] != VACANT && !self.get(self.slots[slot] as usize).iter().eq(set) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    fn double_slots(&mut self) {
        self.slots = vec![VACANT; 2 * self.slots.len()];
        for number in 0..self.len() {
            let slot = self.slot_for(self.get(number));
            self.slots[slot] = number as u32;
        }
    }
}

#[cfg(test)]
mod tests {
    use indexmap::IndexSet;

    use super::*;

    #[test]
    fn numbers_sets_as_a_general_table_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut table = SetTable::new(2);
        let mut general = IndexSet::new();
        for _ in 0..2_000 {
            let set = [rng.u64(..30), rng.u64(..30) << 58];
            assert_eq!(table.insert(&set), general.insert_full(set).0);
        }
        assert!(table.sets().eq(general.iter().map(|set| &set[..])));
    }
}
