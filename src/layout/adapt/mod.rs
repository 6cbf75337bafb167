//! Carrying a drawing over to an edited poset, so that the rest of the picture stays where it was.

mod extensions;
mod heights;

use super::dimdraw::Dominance;
use super::force::Spatial;
use super::placer::{Changes, Placer};
use super::{Drawing, Point, Recorder, Structure, book, clearance, pitch, repair, validity};
use crate::order::{Cover, Element, Poset};
use crate::search::Budget;

/// With more new elements than this, and more than old ones, a layout does better than placing them one by one.
const MOST_TO_PLACE: usize = 100;
/// Up to this many elements and covers, a layout is quick enough to be tried against the adapted drawing.
const MOST_TO_COMPARE: usize = 400;

/// The drawing of `new` that is most like this one of `old`. Elements are matched by their ids.
///
/// New elements go to clear places near their neighbours. An old one rises if there is no room under it, and steps
/// aside only if no new one can. Where that leaves an edge through a disc, or where little of the old picture is left,
/// the poset may be drawn afresh. The result keeps every promise of a finished drawing, even if the budget ends.
///
/// Beside counting the crossings, it takes near-linear time; a DimDraw drawing takes O(n²) for its inserted pairs.
pub fn adapt(old: &Poset, drawing: &Drawing, new: &Poset, budget: &Budget) -> Drawing {
    let old_edges = drawing.diagram(old);
    let new_edges = drawing.diagram(new);
    if validity::check_fit(&old_edges, drawing).is_err() {
        return repair::afresh(new, drawing.layout, budget);
    }
    let edit = Edit::new(&old_edges, drawing, &new_edges);
    if let Some(book) = drawing.book() {
        let spine = extensions::next_to_neighbours(&edit, book.spine());
        return book::with_spine(new, &spine, budget, &mut Recorder::off());
    }
    let added = edit.earlier.iter().filter(|earlier| earlier.is_none()).count();
    let is_mostly_new = 2 * added > new.len();
    if is_mostly_new && added > MOST_TO_PLACE {
        return repair::afresh(new, drawing.layout, budget);
    }

    let mut adapted = edit.carried_over(budget);
    let is_small = new.len() + new.cover_count() <= MOST_TO_COMPARE;
    let must_be_clear = is_small && (is_mostly_new || clearance::is_clear(&old_edges, drawing));
    if must_be_clear {
        repair::spread_until_clear(&new_edges, &mut adapted, budget);
    }
    if adapted.structure == Structure::WithImplied && new.implied_relations().is_empty() {
        adapted.structure = Structure::Plain;
    }
    let adapted = repair::finished(new, adapted, budget);
    if must_be_clear { or_afresh(new, adapted, is_mostly_new, budget) } else { adapted }
}

/// A fresh drawing instead, if that is clear and this one is not. With little to preserve, fewer crossings do too.
fn or_afresh(poset: &Poset, adapted: Drawing, is_mostly_new: bool, budget: &Budget) -> Drawing {
    let is_clear = clearance::is_clear(&adapted.diagram(poset), &adapted);
    if is_clear && (!is_mostly_new || adapted.crossings == Some(0)) {
        return adapted;
    }
    let mut fresh = repair::afresh(poset, adapted.layout, budget);
    if !clearance::is_clear(poset, &fresh) {
        repair::clear(poset, &mut fresh, budget);
        fresh = repair::finished(poset, fresh, budget);
    }
    let is_better = clearance::is_clear(poset, &fresh) && (!is_clear || fresh.crossings < adapted.crossings);
    if is_better { fresh } else { adapted }
}

/// A diagram before and after an edit, with the drawing that it had.
struct Edit<'a> {
    old: &'a Poset,
    drawing: &'a Drawing,
    new: &'a Poset,
    /// For each element of `new`, the one of `old` with the same id.
    earlier: Vec<Option<Element>>,
}

impl<'a> Edit<'a> {
    fn new(old: &'a Poset, drawing: &'a Drawing, new: &'a Poset) -> Self {
        Self { old, drawing, new, earlier: new.elements().map(|element| old.find(new.id(element))).collect() }
    }

    fn old_position(&self, element: Element) -> Option<Point> {
        Some(self.drawing.positions[self.earlier[element]?])
    }

    /// The same edge in the old diagram, if it was there.
    fn old_cover(&self, cover: Cover) -> Option<Cover> {
        let old = Cover::new(self.earlier[cover.lower]?, self.earlier[cover.upper]?);
        self.old.is_cover(old.lower, old.upper).then_some(old)
    }

    /// How much the same edge rose in the old drawing, if it was there and did.
    fn old_rise(&self, cover: Cover) -> Option<f64> {
        let old = self.old_cover(cover)?;
        let rise = self.drawing.positions[old.upper].y - self.drawing.positions[old.lower].y;
        (rise > 0.0).then_some(rise)
    }

    /// The old picture with the new elements in it, as clear as single moves can make it.
    fn carried_over(&self, budget: &Budget) -> Drawing {
        let structure = self.structure();
        let positions = self.columns(&structure).into_iter().zip(heights::heights(self)).map(Point::from).collect();
        let mut adapted = Drawing::new(self.drawing.layout, self.new, positions, structure);
        for cover in self.new.covers() {
            if let Some(old) = self.old_cover(cover) {
                adapted.set_bends(cover, self.drawing.bends_of(old).to_vec());
            }
        }
        adapted.drop_overtaken_bends();

        let mut changes = self.changes(&adapted);
        if adapted.chains().is_none() {
            Placer::new(self.new, &mut adapted, budget).place_new(&changes.added);
        }
        adapted.keep_discs_visible();
        if adapted.radius > self.drawing.radius {
            // Larger discs can be cut by edges that were clear of them.
            changes.moved.insert_range(..);
        }
        Placer::new(self.new, &mut adapted, budget).clear(&changes);
        adapted
    }

    /// The old structure, for the new elements. [`repair::finished`] brings it in step with their final positions.
    fn structure(&self) -> Structure {
        match &self.drawing.structure {
            Structure::Chains(chains) => Structure::Chains(extensions::between_chains(self, chains)),
            Structure::Dominance(dominance) => {
                let realizer = dominance.realizer.each_ref().map(|old| extensions::next_to_neighbours(self, old));
                Structure::Dominance(Dominance::new(self.new, realizer, 0).into())
            }
            Structure::Spatial(spatial) => Structure::Spatial(self.plan(spatial)),
            Structure::Layered(at_first) => Structure::Layered(*at_first),
            Structure::WithImplied => Structure::WithImplied,
            Structure::Plain | Structure::Book(_) | Structure::Regular(_) => Structure::Plain,
        }
    }

    /// Seen from above, a new element starts amid its old neighbours.
    fn plan(&self, old: &Spatial) -> Spatial {
        let old_place = |element: Element| old.plan.get(self.earlier[element]?.index()).copied();
        let amid_neighbours = |element| Point::mean(self.new.neighbours(element).filter_map(old_place));
        let plan = self.new.elements().map(|element| old_place(element).unwrap_or_else(|| amid_neighbours(element)));
        Spatial { plan: plan.collect(), degrees: old.degrees }
    }

    /// Each element's x. Unless chains decide it, a new element's is still to be chosen.
    fn columns(&self, structure: &Structure) -> Vec<f64> {
        if let Structure::Chains(chains) = structure {
            return pitch::x_of_each(self.new, chains);
        }
        let middle = self.drawing.bounds().centre();
        self.new.elements().map(|element| self.old_position(element).unwrap_or(middle).x).collect()
    }

    fn changes(&self, adapted: &Drawing) -> Changes {
        let mut changes = Changes::none(self.new);
        for element in self.new.elements() {
            let before = self.old_position(element);
            changes.added.set(element.index(), before.is_none());
            changes.moved.set(element.index(), before != Some(adapted.positions[element]));
        }
        for (index, cover) in self.new.covers().enumerate() {
            let old_bends = self.old_cover(cover).map(|old| self.drawing.bends_of(old));
            changes.rerouted.set(index, old_bends != Some(adapted.bends_of(cover)));
        }
        changes
    }
}
