//! The pictures that every reader knows, and what dragging keeps of them.

use super::regularity::parallelograms;
use super::*;
use crate::layout::tests::{assert_valid, drawn};
use crate::order::samples;

fn textbook(poset: &Poset) -> Drawing {
    Layout::Textbook.draw(poset, &Options { hurry: 3, ..Options::default() }, &mut Recorder::off()).unwrap()
}

#[test]
fn a_chain_beside_a_shorter_one_stands_upright_and_off_the_axis() {
    let pentagon = crate::order::samples::parse("0<a<1 0<b<c<1");
    let drawing = crate::layout::tests::drawn(&pentagon, Layout::Textbook);
    let x = |id: &str| drawing.positions[pentagon.find(id).unwrap()].x;
    assert_eq!(x("b"), x("c"));
    assert!((x("a") - x("0")) * (x("b") - x("0")) < 0.0);
}

#[test]
fn small_classics_look_as_they_do_in_books() {
    let classics =
        [("boolean:3", 3, 2), ("grid:3,3", 2, 0), ("weak:3", 3, 0), ("fence:7", 2, 0), ("complete:1,3,1", 3, 0)];
    for (name, slopes, crossings) in classics {
        let poset = samples::named(name);
        let drawing = textbook(&poset);
        assert_valid(&poset, &drawing);
        let wanted = Regularity { slopes, is_level: true, motion: Some(Motion::Mirror) };
        assert_eq!(
            (Regularity::of(&poset, &drawing.positions), drawing.crossings),
            (wanted, Some(crossings)),
            "{name}"
        );
        assert_eq!(Cramping::of(&poset, &drawing), Cramping::default());
    }
}

#[test]
fn the_picture_owes_nothing_to_the_order_of_the_input() {
    let mut rng = fastrand::Rng::with_seed(1);
    for poset in samples::random(10, 5..=12).chain([samples::named("tamari:4")]) {
        let mut order: Vec<Element> = poset.elements().collect();
        rng.shuffle(&mut order);
        let places = |poset: &Poset| {
            let mut places = drawn(poset, Layout::Textbook).positions;
            places.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
            places
        };
        assert_eq!(places(&poset), places(&poset.subdiagram(&order)));
    }
}

#[test]
fn alike_elements_read_from_left_to_right() {
    let poset = samples::named("boolean:3");
    let at = textbook(&poset).positions;
    assert!(["{1}", "{2}", "{3}"].map(|id| at[poset.find(id).unwrap()].x).is_sorted());
}

#[test]
fn equal_components_stand_as_mirror_images() {
    let poset = samples::parse("a<b<c a<d e<f<g e<h lone");
    assert_eq!(Regularity::of(&poset, &textbook(&poset).positions).motion, Some(Motion::Mirror));
}

#[test]
fn the_four_cube_comes_mirrored_and_level() {
    let poset = samples::named("boolean:4");
    let mut drawing = textbook(&poset);
    let mut seen = Vec::new();
    while let Structure::Regular(choice) = drawing.structure.clone()
        && seen.len() < choice.pictures.len()
    {
        assert_valid(&poset, &drawing);
        seen.push(Regularity::of(&poset, &drawing.positions));
        drawing = choice.next(&poset, &Budget::default());
    }
    assert!(seen.iter().any(|seen| seen.motion == Some(Motion::Mirror) && seen.slopes == 4), "{seen:?}");
    assert!(seen.iter().any(|seen| seen.is_level && seen.slopes == 4), "{seen:?}");
}

#[test]
fn dragging_an_irreducible_keeps_the_parallelograms_and_the_mirror() {
    let poset = samples::named("boolean:3");
    let drawing = textbook(&poset);
    let is_irreducible =
        |&element: &Element| poset.lower_covers(element).len() == 1 || poset.upper_covers(element).len() == 1;
    for element in poset.elements().filter(is_irreducible) {
        let to = drawing.positions[element] + Point::new(0.25, 0.25);
        let moved = dragged(&poset, &drawing, element, to);
        assert_valid(&poset, &moved);
        assert_eq!(moved.positions[element].y, to.y);
        assert_eq!(parallelograms(&poset, &moved.positions).count(), 6);
        assert_eq!(Regularity::of(&poset, &moved.positions).motion, Some(Motion::Mirror));
    }
}

#[test]
fn no_drag_breaks_a_promise() {
    let mut rng = fastrand::Rng::with_seed(2);
    for poset in samples::random(15, 2..=10) {
        let mut drawing = drawn(&poset, Layout::Textbook);
        for reach in [1.0, 3.0, 3.0, 1e6] {
            let to = Point::new(rng.f64() - 0.5, rng.f64() - 0.5) * reach;
            drawing = dragged(&poset, &drawing, Element::new(rng.usize(..poset.len())), to);
            assert_valid(&poset, &drawing);
        }
    }
}

#[test]
fn a_refusal_names_the_limit_that_was_passed() {
    for (family, limit) in [("chain:301", "300 elements"), ("complete:150,150", "2,000 covers")] {
        let refusal = Layout::Textbook.draw(&samples::named(family), &Options::default(), &mut Recorder::off());
        assert!(refusal.is_err_and(|error| error.to_string().contains(limit)), "{family}");
    }
}

#[test]
fn the_widest_and_the_tallest_poset_are_drawn_even_with_no_time() {
    let mut long_edge: String = (0..MOST_ELEMENTS - 2).map(|index| format!("{index}<{} ", index + 1)).collect();
    long_edge += &format!("0<side side<{}", MOST_ELEMENTS - 2);
    let options = Options { time: Some(std::time::Duration::ZERO), ..Options::default() };
    for poset in [samples::named("complete:1,299"), samples::parse(&long_edge)] {
        let skeleton = skeleton::Skeleton::of(&poset);
        assert!(judge::Judge::new(&skeleton).verdict(&starts::plain(&skeleton)).is_some());
        assert_valid(&poset, &Layout::Textbook.draw(&poset, &options, &mut Recorder::off()).unwrap());
    }
}
