//! How large a figure can be.

use crate::order::Poset;
use crate::words::grouped;

/// A scene and its file are held in memory together. With this many elements and covers they take about 3 GB.
const MOST_ELEMENTS_AND_COVERS: usize = 8_000_000;

/// Refuses a figure of these posets if it would be too large. It needs no drawing, so it can be asked first.
pub(in crate::document) fn check<'a>(posets: impl IntoIterator<Item = &'a Poset>) -> Result<(), String> {
    let size: usize = posets.into_iter().map(|poset| poset.len() + poset.cover_count()).sum();
    if size <= MOST_ELEMENTS_AND_COVERS {
        return Ok(());
    }
    Err(format!(
        "a figure holds up to {} elements and covers together, and this has {}; try json",
        grouped(MOST_ELEMENTS_AND_COVERS),
        grouped(size)
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn the_posets_of_a_figure_count_together() {
        let poset = samples::named("complete:100,100");
        assert_eq!(check(std::iter::repeat_n(&poset, 784)), Ok(()));
        assert_eq!(
            check(std::iter::repeat_n(&poset, 785)).unwrap_err(),
            "a figure holds up to 8,000,000 elements and covers together, and this has 8,007,000; try json"
        );
    }
}
