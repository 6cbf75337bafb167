//! A book embedding as a drawing: the elements up a spine, and the covers as arcs beside it.
//!
//! After Mustafa Alhashem, "The Book Embedding of Ordered Sets". The pages are found by [`crate::measure::pages`].

mod story;

use super::{Drawing, Layout, Options, Point, Recorder, Structure};
use crate::measure::pages::{self, Book, constructions};
use crate::order::{Cover, LinearExtension, Poset};
use crate::search::Budget;

/// Between neighbours on the spine.
pub(crate) const SPACING: f64 = 0.625;
/// The default effort of the search for fewer pages, which a step of a large poset uses up sooner.
const STEPS: u64 = 12_000_000;
/// Refitting compares every two covers, so with more than this a book keeps the pages that it came with.
const MOST_TO_REFIT: usize = 4_000;

fn effort(poset: &Poset, budget: &Budget) -> Budget {
    budget.limited_to_steps(STEPS / (poset.len() + poset.cover_count()).max(1) as u64)
}

pub(super) fn fewest_pages(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Drawing {
    if let Some(book) = constructions::bipartite_interval(poset) {
        let drawing = draw(poset, book);
        story::bipartite_interval(poset, &drawing, recorder);
        return drawing;
    }
    let budget = match options.time {
        Some(time) => options.budget.limited_to(time),
        None => effort(poset, &options.budget),
    };
    assign(poset, pages::pagenumber(poset, &budget).witness, recorder)
}

/// The book with this spine, in the fewest pages that a search of bounded effort finds.
pub fn with_spine(poset: &Poset, spine: &LinearExtension, budget: &Budget, recorder: &mut Recorder) -> Drawing {
    assign(poset, pages::for_spine(poset, spine, &effort(poset, budget)).pages.witness, recorder)
}

/// The drawing of a book of this poset, with its pages as they are.
pub fn draw(poset: &Poset, book: Book) -> Drawing {
    let on_spine = |element| Point::new(0.0, SPACING * book.spine().place(element) as f64);
    let positions = poset.elements().map(on_spine).collect();
    Drawing::new(Layout::Book, poset, positions, Structure::Book(book))
}

/// Takes the covers page by page and puts each on the first that has room. That never needs more pages, and leaves
/// the later ones with only what they must hold. It takes O(m²), and is left out above 4,000 covers.
pub fn assign(poset: &Poset, book: Book, recorder: &mut Recorder) -> Drawing {
    if poset.cover_count() > MOST_TO_REFIT {
        return draw(poset, book);
    }
    let fittings = refit(poset, &book);
    let mut page_of = vec![0; poset.cover_count()];
    for fitting in &fittings {
        page_of[fitting.cover_index] = fitting.page() as u32;
    }
    let drawing = draw(poset, Book::new(book.spine().clone(), page_of, book.method()));
    story::assignment(poset, &drawing, &fittings, recorder);
    drawing
}

/// How one cover found its page.
struct Fitting {
    cover: Cover,
    /// Its place in [`Poset::covers`].
    cover_index: usize,
    /// For each earlier page, a cover there that it would cross.
    obstacles: Vec<Cover>,
}

impl Fitting {
    /// Counted from 0.
    fn page(&self) -> usize {
        self.obstacles.len()
    }
}

/// Every cover, in the order in which they are put on their pages.
fn refit(poset: &Poset, book: &Book) -> Vec<Fitting> {
    let spine = book.spine();
    let mut covers: Vec<(usize, Cover)> = poset.covers().enumerate().collect();
    covers.sort_by_key(|&(index, cover)| {
        (book.page_of_each()[index], spine.place(cover.lower), spine.place(cover.upper))
    });
    let mut pages: Vec<Vec<Cover>> = vec![Vec::new(); book.page_count()];
    let mut fittings = Vec::new();
    for (cover_index, cover) in covers {
        let obstacle_on = |page: &Vec<Cover>| page.iter().copied().find(|&other| book.crosses(cover, other));
        let fitting = Fitting { cover, cover_index, obstacles: pages.iter().map_while(obstacle_on).collect() };
        pages[fitting.page()].push(cover);
        fittings.push(fitting);
    }
    fittings
}
