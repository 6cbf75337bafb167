//! Two spines that suit whole classes of posets, and take no search.

use super::Book;
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::Budget;

/// Level by level, each sorted against the one below it, so that the covers between them nest. The gaps between levels
/// take two sets of pages in turn. A grid gets its two pages so.
pub(super) fn level_by_level(poset: &Poset, budget: &Budget) -> [Book; 2] {
    let mut place = vec![0.0; poset.len()];
    let mut order: Vec<Element> = Vec::new();
    for mut level in poset.elements_by_level() {
        let mean = |element: Element| {
            let lowers = poset.lower_covers(element);
            lowers.iter().map(|&lower| place[lower]).sum::<f64>() / lowers.len().max(1) as f64
        };
        let mut ranked: Vec<(f64, Element)> = level.drain(..).map(|element| (mean(element), element)).collect();
        ranked.sort_by(|one, other| other.0.total_cmp(&one.0));
        for (_, element) in ranked {
            place[element] = order.len() as f64;
            order.push(element);
        }
    }
    let spine = LinearExtension::trusted(poset, order);
    let levels = poset.levels();
    let mut page_of = vec![0; poset.cover_count()];
    let mut pages_before = 0;
    for parity in 0..2 {
        let (indices, covers): (Vec<usize>, Vec<Cover>) =
            poset.covers().enumerate().filter(|(_, cover)| levels[cover.lower] % 2 == parity).unzip();
        let half = Book::first_fit(&poset.with_only(&covers), spine.clone(), budget);
        for (&index, &page) in indices.iter().zip(half.page_of_each()) {
            page_of[index] = pages_before + page;
        }
        pages_before += half.page_count() as u32;
    }
    [Book::new(spine.clone(), page_of, "a spine that goes level by level"), Book::first_fit(poset, spine, budget)]
}

/// Two pages for a series-parallel lattice (Theorem 4.4), and for whatever else this fits. The spine finishes each
/// branch before the next. Covers that start a branch pass over the earlier ones on one page, and covers that end a
/// branch pass over the later ones on the other.
pub(super) fn branch_by_branch(poset: &Poset) -> Option<Book> {
    let mut waiting: Vec<usize> = poset.elements().map(|element| poset.lower_covers(element).len()).collect();
    let mut free: Vec<Element> = poset.minimal().collect();
    let mut order = Vec::new();
    while let Some(element) = free.pop() {
        order.push(element);
        for &upper in poset.upper_covers(element) {
            waiting[upper] -= 1;
            if waiting[upper] == 0 {
                free.push(upper);
            }
        }
    }
    let page_of: Vec<u32> = poset.covers().map(|cover| u32::from(poset.lower_covers(cover.upper).len() > 1)).collect();
    let checked = Book::checked(poset, LinearExtension::trusted(poset, order), page_of.clone())?;
    Some(Book::new(checked.spine().clone(), page_of, "a spine that goes branch by branch"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::bounds::Witness;
    use crate::order::samples;

    #[test]
    fn levels_give_valid_books_and_two_pages_for_a_grid() {
        for poset in samples::random(200, 1..=12) {
            assert!(level_by_level(&poset, &Budget::default()).iter().all(|book| book.is_valid(&poset)));
        }
        assert_eq!(level_by_level(&samples::named("grid:17,23"), &Budget::default())[0].page_count(), 2);
    }

    fn series_parallel_lattice(depth: u32, rng: &mut fastrand::Rng) -> Poset {
        let point = samples::named("chain:1");
        if depth == 0 || rng.u8(..6) == 0 {
            return point;
        }
        let is_linear = rng.bool();
        let parts: Vec<Poset> = (0..rng.u8(2..4)).map(|_| series_parallel_lattice(depth - 1, rng)).collect();
        let sum = parts.into_iter().reduce(|sum, part| sum.sum(&part, is_linear).unwrap()).unwrap();
        sum.bounded().unwrap()
    }

    #[test]
    fn every_series_parallel_lattice_gets_two_pages() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..40 {
            assert!(branch_by_branch(&series_parallel_lattice(4, &mut rng)).is_some());
        }
    }
}
