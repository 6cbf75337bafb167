//! Lattices, and the modular and distributive ones.

use fixedbitset::FixedBitSet;

use super::{Decision, Undecided, Verdict};
use crate::order::{Closure, Element, Poset};
use crate::search::Budget;

/// Which way the order is read. Upward a bound is a join, and downward a meet.
#[derive(Clone, Copy)]
enum Direction {
    Up,
    Down,
}

/// Two covers of one element, on the same side of it.
struct Siblings {
    parent: Element,
    a: Element,
    b: Element,
}

impl Direction {
    fn opposite(self) -> Self {
        match self {
            Self::Up => Self::Down,
            Self::Down => Self::Up,
        }
    }

    fn covers(self, poset: &Poset, element: Element) -> &[Element] {
        match self {
            Self::Up => poset.upper_covers(element),
            Self::Down => poset.lower_covers(element),
        }
    }

    fn beyond(self, closure: &Closure, element: Element) -> &FixedBitSet {
        match self {
            Self::Up => closure.above(element),
            Self::Down => closure.below(element),
        }
    }

    /// The join, or the meet, of two incomparable elements.
    fn bound(self, poset: &Poset, closure: &Closure, a: Element, b: Element) -> Option<Element> {
        let common = self.beyond(closure, a) & self.beyond(closure, b);
        let mut nearest = Element::new(common.minimum()?);
        while let Some(&nearer) = self.opposite().covers(poset, nearest).iter().find(|e| common.contains(e.index())) {
            nearest = nearer;
        }
        let reaches_all_others = self.beyond(closure, nearest).count_ones(..) + 1 == common.count_ones(..);
        reaches_all_others.then_some(nearest)
    }

    /// As [`Self::bound`], but straight from the definition and without the closure, for checking a witness.
    fn bound_by_definition(self, poset: &Poset, a: Element, b: Element) -> Option<Element> {
        let at_or_beyond = |element: Element| {
            let mut set = match self {
                Self::Up => poset.above(element),
                Self::Down => poset.below(element),
            };
            set.insert(element.index());
            set
        };
        let common = &at_or_beyond(a) & &at_or_beyond(b);
        let is_nearest = |&element: &Element| {
            !self.opposite().covers(poset, element).iter().any(|nearer| common.contains(nearer.index()))
        };
        let nearest: Vec<Element> = common.ones().map(Element::new).filter(is_nearest).take(2).collect();
        if let [only] = nearest[..] { Some(only) } else { None }
    }

    fn siblings(self, poset: &Poset) -> impl Iterator<Item = Siblings> + '_ {
        poset.elements().flat_map(move |parent| {
            let covers = self.covers(poset, parent);
            (0..covers.len()).flat_map(move |j| (0..j).map(move |i| Siblings { parent, a: covers[i], b: covers[j] }))
        })
    }
}

/// With a bottom and a top, it is enough that two covers of one element have a join (Björner, Edelman and Ziegler).
/// Each such pair costs one pass over a row of the closure, and a walk down to the join.
pub(super) fn lattice(poset: &Poset, budget: &Budget) -> Decision {
    if let [a, b] = poset.minimal().take(2).collect::<Vec<_>>()[..] {
        return Ok(Verdict::no_because(poset, &[a, b], "have no meet"));
    }
    if let [a, b] = poset.maximal().take(2).collect::<Vec<_>>()[..] {
        return Ok(Verdict::no_because(poset, &[a, b], "have no join"));
    }
    let closure = budget.closure_of(poset)?;
    for Siblings { a, b, .. } in Direction::Up.siblings(poset) {
        budget.check()?;
        if Direction::Up.bound(poset, closure, a, b).is_none() {
            return Ok(Verdict::no_because(poset, &[a, b], "have no join"));
        }
    }
    Ok(Verdict::yes("every two elements have a join and a meet"))
}

/// Whether a poset with a top and a bottom is a lattice. It needs the closure, and gives no witness.
pub(crate) fn is_small_lattice(poset: &Poset) -> bool {
    let Some(closure) = poset.closure() else { return false };
    Direction::Up.siblings(poset).all(|Siblings { a, b, .. }| Direction::Up.bound(poset, closure, a, b).is_some())
}

/// A lattice is modular exactly when it is semimodular both ways: the bound of two siblings is a cover of each.
pub(super) fn modular(poset: &Poset, budget: &Budget) -> Decision {
    let lattice = lattice(poset, budget)?;
    if !lattice.holds {
        return Ok(lattice);
    }
    let closure = budget.closure_of(poset)?;
    for direction in [Direction::Up, Direction::Down] {
        for Siblings { parent, a, b } in direction.siblings(poset) {
            budget.check()?;
            let bound = direction.bound(poset, closure, a, b).ok_or(Undecided::Contradiction)?;
            // Whatever lies between a sibling and the bound makes the long side of a pentagon.
            let leads_to_bound = |next: &&Element| direction.beyond(closure, **next).contains(bound.index());
            for (near, far) in [(a, b), (b, a)] {
                if let Some(&between) = direction.covers(poset, near).iter().find(leads_to_bound) {
                    return Ok(Verdict::no_because(poset, &[parent, near, between, far, bound], "form a pentagon"));
                }
            }
        }
    }
    Ok(Verdict::yes("it is a lattice with no pentagon"))
}

/// Two covers in a row, from some bottom.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct TwoSteps {
    top: Element,
    middle: Element,
}

/// A modular lattice that is not distributive has a diamond made of covers.
pub(super) fn distributive(poset: &Poset, budget: &Budget) -> Decision {
    let modular = modular(poset, budget)?;
    if !modular.holds {
        return Ok(modular);
    }
    for bottom in poset.elements().filter(|&bottom| poset.upper_covers(bottom).len() >= 3) {
        budget.check()?;
        let mut paths = Vec::new();
        for &middle in poset.upper_covers(bottom) {
            paths.extend(poset.upper_covers(middle).iter().map(|&top| TwoSteps { top, middle }));
        }
        paths.sort_unstable();
        if let Some([a, b, c]) = paths.windows(3).find(|three| three[0].top == three[2].top) {
            return Ok(Verdict::no_because(poset, &[bottom, a.middle, b.middle, c.middle, a.top], "form a diamond"));
        }
    }
    Ok(Verdict::yes("it is a lattice with no pentagon and no diamond"))
}

pub(super) fn lack_a_bound(poset: &Poset, verdict: &Verdict) -> bool {
    let [a, b] = verdict.elements[..] else { return false };
    [Direction::Up, Direction::Down].iter().any(|direction| direction.bound_by_definition(poset, a, b).is_none())
}

pub(super) fn rules_out_modular(poset: &Poset, verdict: &Verdict) -> bool {
    lack_a_bound(poset, verdict) || is_pentagon(poset, &verdict.elements)
}

pub(super) fn rules_out_distributive(poset: &Poset, verdict: &Verdict) -> bool {
    rules_out_modular(poset, verdict) || is_diamond(poset, &verdict.elements)
}

/// Whether the meet and the join of `a` and `b` are the two ends, either way up.
fn span(poset: &Poset, a: Element, b: Element, [first, last]: [Element; 2]) -> bool {
    let meet = Direction::Down.bound_by_definition(poset, a, b);
    let join = Direction::Up.bound_by_definition(poset, a, b);
    [meet, join] == [Some(first), Some(last)] || [join, meet] == [Some(first), Some(last)]
}

fn is_pentagon(poset: &Poset, elements: &[Element]) -> bool {
    let &[first, near, between, far, last] = elements else { return false };
    (poset.is_cover(near, between) || poset.is_cover(between, near))
        && span(poset, near, far, [first, last])
        && span(poset, between, far, [first, last])
}

fn is_diamond(poset: &Poset, elements: &[Element]) -> bool {
    let &[bottom, a, b, c, top] = elements else { return false };
    bottom != top && [(a, b), (a, c), (b, c)].iter().all(|&(x, y)| span(poset, x, y, [bottom, top]))
}
