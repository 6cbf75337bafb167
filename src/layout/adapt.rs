//! Carrying a drawing over to an edited poset, so that the rest of the picture stays where it was.

use super::dimdraw::Dominance;
use super::{Drawing, Point, Recorder, Structure, book, clearance, lr};
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::Budget;

/// Elements are matched by their ids.
pub fn adapt(old: &Poset, drawing: &Drawing, new: &Poset, budget: &Budget) -> Drawing {
    let earlier: Vec<Option<Element>> = new.elements().map(|element| old.find(new.id(element))).collect();
    // A new element takes the mean of its neighbours, or else `otherwise`.
    let carried = |value: &dyn Fn(Element) -> f64, otherwise: f64| {
        let of = |element: Element| {
            let known: Vec<f64> = new.neighbours(element).filter_map(|other| earlier[other].map(value)).collect();
            if known.is_empty() { otherwise } else { known.iter().sum::<f64>() / known.len() as f64 }
        };
        new.elements().map(|element| earlier[element].map_or_else(|| of(element), value)).collect::<Vec<f64>>()
    };
    let mut heights = carried(&|element| drawing.positions[element].y, 0.0);
    for element in new.elements().filter(|&element| earlier[element].is_none() && new.lower_covers(element).is_empty())
    {
        let ceiling = new.upper_covers(element).iter().map(|&upper| heights[upper]).reduce(f64::min);
        heights[element] = ceiling.map_or(drawing.bounds().min.y, |ceiling| ceiling - 1.0);
    }
    for &element in new.bottom_up() {
        let floor = new.lower_covers(element).iter().map(|&lower| heights[lower]).fold(f64::MIN, f64::max);
        if heights[element] < floor + 0.5 {
            heights[element] = floor + 1.0;
        }
    }
    let Some(extension) = drawing.extension() else {
        let columns = carried(&|element| drawing.positions[element].x, drawing.bounds().max.x + 1.0);
        let positions = columns.into_iter().zip(heights).map(Point::from).collect();
        let mut adapted = Drawing::new(drawing.layout, new, positions, Structure::Plain);
        for (cover, bends) in new
            .covers()
            .filter_map(|c| Some((c, drawing.bends.get(&Cover::new(earlier[c.lower]?, earlier[c.upper]?))?)))
        {
            let between = adapted.positions[cover.lower].y + 0.1..adapted.positions[cover.upper].y - 0.1;
            adapted.set_bends(cover, bends.iter().copied().filter(|bend| between.contains(&bend.y)).collect());
        }
        let follow = |old: &LinearExtension| {
            let places = carried(&|element| old.place(element) as f64, old.order().len() as f64);
            LinearExtension::by_priority(new, |element| (places[element] * 16.0) as u64)
        };
        adapted.structure = match &drawing.structure {
            Structure::Dominance(found) => {
                Structure::Dominance(Dominance::new(new, found.realizer.each_ref().map(follow), 0).into())
            }
            layered @ Structure::Layered(_) => layered.clone(),
            _ => Structure::Plain,
        };
        clearance::make_valid(new, &mut adapted);
        return adapted.counted(new);
    };
    let places = carried(&|element| extension.place(element) as f64, old.len() as f64);
    let extension = LinearExtension::by_priority(new, |element| (places[element] * 16.0) as u64);
    match drawing.structure {
        Structure::Book(_) => book::with_spine(new, &extension, budget, &mut Recorder::off()),
        _ => Drawing { layout: drawing.layout, ..lr::place_at(new, extension, &heights) },
    }
}
