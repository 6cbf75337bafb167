//! Lists of different lengths in one piece of memory, which spares the search an allocation for each.

/// The lists are numbered as they are added.
#[derive(Debug)]
pub(super) struct Jagged<T> {
    values: Vec<T>,
    /// Where each list ends.
    ends: Vec<usize>,
}

impl<T: Clone> Jagged<T> {
    /// With room for this many lists, and values in all.
    pub fn with_room(lists: usize, values: usize) -> Self {
        Self { values: Vec::with_capacity(values), ends: Vec::with_capacity(lists) }
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Adds the list that `fill` appends to the values.
    #[inline]
    pub fn push_with(&mut self, fill: impl FnOnce(&mut Vec<T>)) {
        fill(&mut self.values);
        self.ends.push(self.values.len());
    }

    /// Adds a list of equal values.
    #[inline]
    pub fn push_filled(&mut self, length: usize, value: T) -> &mut [T] {
        let start = self.values.len();
        self.push_with(|values| values.resize(start + length, value));
        &mut self.values[start..]
    }

    #[inline]
    pub fn list(&self, index: usize) -> &[T] {
        &self.values[self.start_of(index)..self.ends[index]]
    }

    /// The last list but one, and the last.
    #[inline]
    pub fn last_two(&mut self) -> (&[T], &mut [T]) {
        let (earlier, later) = (self.start_of(self.ends.len() - 2), self.start_of(self.ends.len() - 1));
        let (before, last) = self.values.split_at_mut(later);
        (&before[earlier..], last)
    }

    #[inline]
    fn start_of(&self, index: usize) -> usize {
        if index == 0 { 0 } else { self.ends[index - 1] }
    }
}
