//! A transitive orientation of the incomparability graph in about O(n²), by McConnell and Spinrad's ordered vertex
//! partitioning.
//!
//! The elements stand in a row of parts, and each edge between two parts points to the right. Take an element x, and a
//! part further right in which it has some neighbours and some strangers. An edge from a neighbour to a stranger would
//! lead x to that stranger, so all such edges point the other way: the part splits, with the neighbours further from
//! x. When nothing splits any more, each part looks alike from all elements outside it, and can be ordered by itself.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use crate::order::{Closure, Element, Poset};
use crate::search::{Budget, Stopped};

/// Two linear extensions whose intersection is the order, if there are such.
///
/// # Errors
/// If the budget runs out.
pub(super) fn two_realizer(
    poset: &Poset,
    closure: &Closure,
    budget: &Budget,
) -> Result<Option<[Vec<Element>; 2]>, Stopped> {
    let mut row = Row { closure, elements: poset.elements().collect(), end_of_part: vec![poset.len(); poset.len()] };
    let whole = 0..poset.len();
    let mut unordered = vec![whole];
    while let Some(module) = unordered.pop() {
        if module.len() < 2 {
            continue;
        }
        budget.check()?;
        row.refine(module.clone(), budget)?;
        let mut start = module.start;
        while start < module.end {
            unordered.push(start..row.end_of_part[start]);
            start = row.end_of_part[start];
        }
    }
    let first = extension(closure, &row.elements);
    row.elements.reverse();
    Ok(first.zip(extension(closure, &row.elements)).map(Into::into))
}

/// The order together with its incomparable pairs as they stand in the row; `None` if that has a cycle. It has none
/// exactly if no two elements have equally many before them.
fn extension(closure: &Closure, row: &[Element]) -> Option<Vec<Element>> {
    let mut order = vec![None; row.len()];
    let mut on_left = FixedBitSet::with_capacity(row.len());
    for &element in row {
        let incomparable_on_left = closure.incomparable_to(element).intersection_count(&on_left);
        order[closure.below(element).count_ones(..) + incomparable_on_left] = Some(element);
        on_left.insert(element.index());
    }
    order.into_iter().collect()
}

/// The elements in their parts. Ranges are of places in it.
struct Row<'a> {
    closure: &'a Closure,
    elements: Vec<Element>,
    /// For each place at which a part starts, where it ends.
    end_of_part: Vec<usize>,
}

/// Two ranges that were one part, so that the elements of each have yet to split the parts of the other.
struct Split {
    left: Range<usize>,
    right: Range<usize>,
}

/// Which elements of a part go to its left end.
#[derive(Clone, Copy, PartialEq, Eq)]
enum First {
    Neighbours,
    Strangers,
}

impl Row<'_> {
    /// Splits a part of two or more elements, which looks alike from all outside it, into smaller such parts.
    fn refine(&mut self, module: Range<usize>, budget: &Budget) -> Result<(), Stopped> {
        let source_end = self.bring_source_forward(module.clone());
        let mut splits = vec![self.split(module, source_end)];
        while let Some(Split { left, right }) = splits.pop() {
            budget.check()?;
            for place in left.clone() {
                self.split_parts(right.clone(), self.elements[place], First::Strangers, &mut splits);
            }
            for place in right {
                self.split_parts(left.clone(), self.elements[place], First::Neighbours, &mut splits);
            }
        }
        Ok(())
    }

    /// Finds a smaller module whose edges to the rest can all point away from it, and returns where it ends.
    ///
    /// The last element is set aside, and the others are narrowed down to the neighbours of whatever has been set
    /// aside. Each edge that leaves what remains is then forced to point like one to that first element.
    fn bring_source_forward(&mut self, module: Range<usize>) -> usize {
        let mut end = module.end - 1;
        let mut unused_end = module.end;
        while unused_end > end {
            unused_end -= 1;
            let neighbours_end = self.sort(module.start..end, self.elements[unused_end], First::Neighbours);
            if neighbours_end > module.start {
                end = neighbours_end;
            }
        }
        end
    }

    /// Splits each part in which the pivot, which is outside them, has both neighbours and strangers.
    fn split_parts(&mut self, parts: Range<usize>, pivot: Element, first: First, splits: &mut Vec<Split>) {
        let mut start = parts.start;
        while start < parts.end {
            let end = self.end_of_part[start];
            if end - start > 1 {
                let middle = self.sort(start..end, pivot, first);
                if start < middle && middle < end {
                    splits.push(self.split(start..end, middle));
                }
            }
            start = end;
        }
    }

    fn split(&mut self, part: Range<usize>, middle: usize) -> Split {
        self.end_of_part[part.start] = middle;
        self.end_of_part[middle] = part.end;
        Split { left: part.start..middle, right: middle..part.end }
    }

    /// Moves the pivot's neighbours, or its strangers, to the left end of a part, and returns where they end.
    fn sort(&mut self, part: Range<usize>, pivot: Element, first: First) -> usize {
        let (above, below) = (self.closure.above(pivot), self.closure.below(pivot));
        let mut middle = part.start;
        for place in part {
            let index = self.elements[place].index();
            let is_stranger = above.contains(index) || below.contains(index);
            if is_stranger == (first == First::Strangers) {
                self.elements.swap(middle, place);
                middle += 1;
            }
        }
        middle
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::measure::dimension::orientation;
    use crate::order::{LinearExtension, samples};

    #[test]
    fn agrees_with_forcing_edge_by_edge() {
        let budget = Budget::default();
        let mut posets: Vec<Poset> = samples::random(1_500, 1..=14).collect();
        posets.extend(samples::family("series-parallel:60", 10));
        posets.extend(samples::family("random:30,1", 40));
        posets.extend(["fence:50", "grid:6,7", "crown:20", "antichain:30"].map(samples::named));
        for poset in posets {
            let closure = poset.closure().unwrap();
            let found = two_realizer(&poset, closure, &budget).unwrap();
            assert_eq!(found.is_some(), orientation::two_realizer(&poset, &budget).unwrap().is_some());
            let Some(orders) = found else { continue };
            let [first, second] = orders.map(|order| LinearExtension::new(&poset, order).unwrap());
            for a in poset.elements() {
                for b in poset.elements() {
                    assert_eq!(
                        closure.less(a, b),
                        first.place(a) < first.place(b) && second.place(a) < second.place(b)
                    );
                }
            }
        }
    }
}
