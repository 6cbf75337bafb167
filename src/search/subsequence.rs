//! Longest rising subsequences.

/// The places of a longest strictly rising subsequence, by patience sorting in O(n log n).
pub(crate) fn longest_rising<T: Ord>(values: &[T]) -> Vec<usize> {
    // `ends[k]` is the place of the least value that ends a rising subsequence of k + 1 values.
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = vec![None; values.len()];
    for (place, value) in values.iter().enumerate() {
        let length_before = ends.partition_point(|&end| values[end] < *value);
        if length_before > 0 {
            previous[place] = Some(ends[length_before - 1]);
        }
        if length_before == ends.len() {
            ends.push(place);
        } else {
            ends[length_before] = place;
        }
    }
    let mut places: Vec<usize> = std::iter::successors(ends.last().copied(), |&place| previous[place]).collect();
    places.reverse();
    places
}
