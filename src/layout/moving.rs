//! Moving one element by hand, without ever breaking the order.

use super::{Drawing, Point, Structure, clearance, lr};
use crate::order::{Element, Poset};

const LEAST_RISE: f64 = 0.5;
/// The spacing of the grid that a move can snap to.
pub const GRID: f64 = 0.5;

/// What happens when an element meets one of its covers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Carry {
    /// It stops short of it.
    Nothing,
    /// All that is above it moves with it, and it stops short of its lower covers.
    Above,
    Below,
}

/// In an LR drawing the element stays in its column.
pub fn moved(poset: &Poset, drawing: &Drawing, element: Element, to: Point, carry: Carry) -> Drawing {
    let mut moving = match carry {
        Carry::Nothing => fixedbitset::FixedBitSet::with_capacity(poset.len()),
        Carry::Above => poset.above(element),
        Carry::Below => poset.below(element),
    };
    moving.insert(element.index());
    let is_moving = |element: Element| moving.contains(element.index());
    let mut by = to - drawing.positions[element];
    for cover in poset.covers().filter(|cover| is_moving(cover.lower) != is_moving(cover.upper)) {
        let room = (drawing.positions[cover.upper].y - drawing.positions[cover.lower].y - LEAST_RISE).max(0.0);
        by.y = if is_moving(cover.lower) { by.y.min(room) } else { by.y.max(-room) };
    }
    if drawing.chains().is_some() {
        by.x = 0.0;
    }
    let mut drawing = drawing.clone();
    moving.ones().for_each(|index| drawing.positions[index] = drawing.positions[index] + by);
    let Drawing { positions, bends, .. } = &mut drawing;
    for (cover, bends) in bends.iter_mut() {
        if is_moving(cover.lower) && is_moving(cover.upper) {
            bends.iter_mut().for_each(|bend| *bend = *bend + by);
        }
        bends.retain(|bend| positions[cover.lower].y + 0.1 < bend.y && bend.y < positions[cover.upper].y - 0.1);
    }
    drawing.bends.retain(|_, bends| !bends.is_empty());
    match drawing.structure {
        Structure::Chains(_) => lr::step_off_edges(poset, &mut drawing),
        _ => clearance::make_valid(poset, &mut drawing),
    }
    drawing.counted(poset)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::tests::assert_valid;
    use crate::layout::{Layout, Options, Recorder};
    use crate::order::samples;

    #[test]
    fn no_move_breaks_the_drawing() {
        let mut rng = fastrand::Rng::with_seed(3);
        for (poset, layout) in
            samples::random(18, 3..=9).zip([Layout::LrGreedy, Layout::Force, Layout::Layered].into_iter().cycle())
        {
            let mut drawing = layout.draw(&poset, &Options::default(), &mut Recorder::off()).unwrap();
            for carry in [Carry::Nothing, Carry::Above, Carry::Below].repeat(4) {
                let (element, to) =
                    (Element::new(rng.usize(..poset.len())), Point::new(rng.u8(..8).into(), rng.u8(..8).into()) * GRID);
                drawing = moved(&poset, &drawing, element, to, carry);
                assert_valid(&poset, &drawing);
            }
        }
    }

    #[test]
    fn an_element_stops_at_its_cover_or_carries_it() {
        let chain = samples::named("chain:3");
        let drawing = Layout::LrGreedy.draw(&chain, &Options::default(), &mut Recorder::off()).unwrap();
        let heights = |carry| {
            moved(&chain, &drawing, Element::new(1), Point::new(3.0, 5.0), carry)
                .positions
                .iter()
                .map(|at| at.y)
                .collect::<Vec<_>>()
        };
        assert_eq!((heights(Carry::Nothing), heights(Carry::Above)), (vec![0.0, 1.5, 2.0], vec![0.0, 5.0, 6.0]));
    }
}
