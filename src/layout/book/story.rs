//! The steps by which a book is shown to fill. They are read off the finished book.

use fixedbitset::FixedBitSet;

use super::Fitting;
use crate::layout::{Drawing, Listing, Note, Recorder};
use crate::measure::pages::constructions;
use crate::order::{Cover, Poset};
use crate::words::{counted, listed};

/// A caption names no more of the covers that are in the way.
const MOST_OBSTACLES_NAMED: usize = 3;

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

/// Shows the finished drawing at every step, with the covers that have no page yet faint.
struct Teller<'a> {
    poset: &'a Poset,
    drawing: &'a Drawing,
    recorder: &'a mut Recorder,
    /// By their places in [`Poset::covers`].
    waiting: FixedBitSet,
}

impl<'a> Teller<'a> {
    fn new(poset: &'a Poset, drawing: &'a Drawing, recorder: &'a mut Recorder) -> Self {
        Self { poset, drawing, recorder, waiting: (0..poset.cover_count()).collect() }
    }

    fn tell(&mut self, note: impl FnOnce() -> Note) {
        self.recorder
            .step(self.poset, || (Note { faint_covers: self.waiting.clone(), ..note() }, self.drawing.clone()));
    }

    /// Marks these covers as placed, and says how many of them were not yet.
    fn take(&mut self, covers: impl Iterator<Item = Cover>) -> usize {
        let mut taken = 0;
        for index in covers.filter_map(|cover| self.poset.cover_index(cover.lower, cover.upper)) {
            if self.waiting.contains(index) {
                self.waiting.remove(index);
                taken += 1;
            }
        }
        taken
    }
}

/// One step for each cover, as it goes on the first page that has room.
pub(super) fn assignment(poset: &Poset, drawing: &Drawing, fittings: &[Fitting], recorder: &mut Recorder) {
    let Some(book) = drawing.book() else { return };
    let mut teller = Teller::new(poset, drawing, recorder);
    teller.tell(|| ASSIGN.note(0, format!("The spine is a linear extension; the pages come from {}.", book.method())));
    for fitting in fittings {
        teller.waiting.remove(fitting.cover_index);
        teller.tell(|| ASSIGN.note(2, caption(poset, fitting)).lighting([fitting.cover.lower, fitting.cover.upper]));
    }
}

fn caption(poset: &Poset, fitting: &Fitting) -> String {
    let spelt = |cover: &Cover| format!("{} ≺ {}", poset.name(cover.lower), poset.name(cover.upper));
    let cover = spelt(&fitting.cover);
    if fitting.obstacles.is_empty() {
        return format!("{cover} fits on page 1.");
    }
    let obstacles = listed(fitting.obstacles.iter().map(spelt), " and ", MOST_OBSTACLES_NAMED);
    format!("{cover} would cross {obstacles}, so it goes on page {}.", fitting.page() + 1)
}

/// The thesis's Algorithm 5.1: two steps for each page.
pub(super) fn bipartite_interval(poset: &Poset, drawing: &Drawing, recorder: &mut Recorder) {
    if !recorder.wants(poset) {
        return;
    }
    let Some(book) = drawing.book() else { return };
    let Some([minimal, maximal]) = constructions::sides_by_degree(poset) else { return };
    let mut teller = Teller::new(poset, drawing, recorder);
    teller.tell(|| {
        let caption = format!(
            "The levels go on the spine with their busiest elements, {} and {}, last.",
            poset.name(minimal[0]),
            poset.name(maximal[0])
        );
        INTERVAL.note(1, caption).lighting([minimal[0], maximal[0]])
    });
    for page in 0..book.page_count() {
        for (line, element) in [(3, minimal[page]), (4, maximal[page])] {
            let taken = teller.take(poset.covers_at(element));
            if taken > 0 {
                let covers = counted(taken, "cover");
                let caption = format!("Page {} takes the {covers} left at {}.", page + 1, poset.name(element));
                teller.tell(|| INTERVAL.note(line, caption).lighting([element]));
            }
        }
    }
}
