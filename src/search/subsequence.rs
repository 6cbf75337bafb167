/// The places of a longest strictly rising subsequence.
pub(crate) fn longest_rising<T: Ord>(values: &[T]) -> Vec<usize> {
    let (mut ends, mut previous): (Vec<usize>, _) = (Vec::new(), vec![None; values.len()]);
    for (place, value) in values.iter().enumerate() {
        let length = ends.partition_point(|&end| values[end] < *value);
        previous[place] = length.checked_sub(1).map(|shorter| ends[shorter]);
        ends.resize(ends.len().max(length + 1), place);
        ends[length] = place;
    }
    let mut places: Vec<usize> = std::iter::successors(ends.last().copied(), |&place| previous[place]).collect();
    places.reverse();
    places
}
