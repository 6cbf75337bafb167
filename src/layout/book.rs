//! A book embedding as a drawing: the elements up a spine, and the covers as arcs beside it.

use fixedbitset::FixedBitSet;

use super::{Drawing, Layout, Listing, Note, Options, Point, Recorder, Structure};
use crate::measure::pages::{self, Book, constructions};
use crate::order::{Cover, LinearExtension, Poset};
use crate::search::Budget;
use crate::words::{counted, listed};

/// Between neighbours on the spine.
const SPACING: f64 = 0.625;
/// The default effort of the search for fewer pages, which a step of a large poset uses up sooner.
const STEPS: u64 = 12_000_000;
const MOST_TO_REFIT: usize = 4_000;

static INTERVAL: Listing = Listing {
    title: "Bipartite interval order",
    lines: &[
        "sort both levels, busiest element first",
        "put each on the spine, with that one last",
        "for i = 1, 2, … while covers are left:",
        "  page i takes those of the i-th minimal",
        "  and those of the i-th maximal",
        "end",
    ],
};

static ASSIGN: Listing = Listing {
    title: "Page assignment",
    lines: &[
        "put the elements on the spine",
        "for each cover, in the order that the search found:",
        "  put it on the first page where it crosses nothing",
        "end",
    ],
};

fn effort(poset: &Poset, budget: &Budget) -> Budget {
    budget.limited_to_steps(STEPS / (poset.len() + poset.cover_count()).max(1) as u64)
}

pub(super) fn fewest_pages(poset: &Poset, options: &Options, recorder: &mut Recorder) -> Drawing {
    if let Some(book) = constructions::bipartite_interval(poset) {
        return tell_algorithm_5_1(poset, draw(poset, book), recorder);
    }
    let budget = options.time.map_or_else(|| effort(poset, &options.budget), |time| options.budget.limited_to(time));
    assign(poset, pages::pagenumber(poset, &budget).witness, recorder)
}

/// The book with this spine, in the fewest pages found.
pub fn with_spine(poset: &Poset, spine: &LinearExtension, budget: &Budget, recorder: &mut Recorder) -> Drawing {
    assign(poset, pages::for_spine(poset, spine, &effort(poset, budget)).pages.witness, recorder)
}

pub fn draw(poset: &Poset, book: Book) -> Drawing {
    let positions =
        poset.elements().map(|element| Point::new(0.0, SPACING * book.spine().place(element) as f64)).collect();
    Drawing::new(Layout::Book, poset, positions, Structure::Book(book))
}

/// Takes the covers page by page and puts each on the first that has room. That never needs more pages, and leaves
/// the later ones with only what they must hold.
pub fn assign(poset: &Poset, book: Book, recorder: &mut Recorder) -> Drawing {
    if poset.cover_count() > MOST_TO_REFIT {
        return draw(poset, book);
    }
    let (covers, spine): (Vec<Cover>, _) = (poset.covers().collect(), book.spine());
    let mut order: Vec<usize> = (0..covers.len()).collect();
    order.sort_by_key(|&i| (book.page_of_each()[i], spine.place(covers[i].lower), spine.place(covers[i].upper)));
    let (mut page_of, mut pages) = (vec![0; covers.len()], vec![Vec::new(); book.page_count()]);
    let mut obstacles = vec![Vec::new(); covers.len()];
    for &index in &order {
        let in_the_way = |page: &Vec<Cover>| page.iter().copied().find(|&other| book.crosses(covers[index], other));
        obstacles[index] = pages.iter().map_while(in_the_way).collect();
        page_of[index] = obstacles[index].len() as u32;
        pages[obstacles[index].len()].push(covers[index]);
    }
    let drawing = draw(poset, Book::new(spine.clone(), page_of, book.method()));

    let mut waiting: FixedBitSet = (0..covers.len()).collect();
    let mut record = |waiting: &FixedBitSet, note: &dyn Fn() -> Note| {
        recorder.step(poset, || (Note { faint_covers: waiting.clone(), ..note() }, drawing.clone()));
    };
    record(&waiting, &|| {
        ASSIGN.note(0, format!("The spine is a linear extension; the pages come from {}.", book.method()))
    });
    let spelt = |cover: &Cover| format!("{} ≺ {}", poset.name(cover.lower), poset.name(cover.upper));
    for index in order {
        waiting.remove(index);
        record(&waiting, &|| {
            let (cover, page) = (covers[index], obstacles[index].len() + 1);
            let caption = match &obstacles[index][..] {
                [] => format!("{} fits on page 1.", spelt(&cover)),
                crossed => format!(
                    "{} would cross {}, so it goes on page {page}.",
                    spelt(&cover),
                    listed(crossed.iter().map(spelt), " and ", 3)
                ),
            };
            ASSIGN.note(2, caption).lighting([cover.lower, cover.upper])
        });
    }
    drawing
}

/// The construction gives each cover its page at once, so the steps are read off the book.
fn tell_algorithm_5_1(poset: &Poset, drawing: Drawing, recorder: &mut Recorder) -> Drawing {
    let (Some(book), Some(sides)) = (drawing.book(), constructions::sides_by_degree(poset)) else { return drawing };
    let mut waiting: FixedBitSet = (0..poset.cover_count()).collect();
    let mut record = |waiting: &FixedBitSet, note: Note| {
        recorder.step(poset, || (Note { faint_covers: waiting.clone(), ..note }, drawing.clone()))
    };
    let caption = format!(
        "The levels go on the spine with their busiest elements, {} and {}, last.",
        poset.name(sides[0][0]),
        poset.name(sides[1][0])
    );
    record(&waiting, INTERVAL.note(1, caption).lighting([sides[0][0], sides[1][0]]));
    for (page, (line, side)) in (0..book.page_count()).flat_map(|page| (3..).zip(&sides).map(move |side| (page, side)))
    {
        let own = poset.covers_at(side[page]).filter_map(|cover| poset.cover_index(cover.lower, cover.upper));
        let taken = own.filter(|&index| waiting.contains(index)).collect::<Vec<_>>();
        taken.iter().for_each(|&index| waiting.remove(index));
        let caption = format!(
            "Page {} takes the {} left at {}.",
            page + 1,
            counted(taken.len(), "cover"),
            poset.name(side[page])
        );
        record(&waiting, INTERVAL.note(line, caption).lighting([side[page]]));
    }
    drawing
}
