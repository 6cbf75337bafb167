//! Drawings stay true through edits and moves.

use std::sync::Arc;

use super::{assert_valid, drawn};
use crate::layout::moving::{Carry, GRID, moved};
use crate::layout::{Drawing, Layout, Options, Point, Recorder, Structure, adapt, force, planar, relax, validity};
use crate::order::{Cover, Element, Poset, samples};
use crate::search::Budget;

/// The least distance between an edge and the centre of an element that is not its own, in radii.
fn least_clearance(poset: &Poset, drawing: &Drawing) -> f64 {
    if drawing.book().is_some() {
        return f64::INFINITY;
    }
    let edges = drawing.diagram(poset);
    let mut least = f64::INFINITY;
    for cover in edges.covers() {
        for other in edges.elements().filter(|&other| !cover.touches(other)) {
            least = least.min(drawing.distance_to_edge(other, cover));
        }
    }
    least / drawing.radius
}

/// A poset with its drawing, which is checked after every change.
struct Editor {
    poset: Poset,
    drawing: Drawing,
}

impl Editor {
    fn new(poset: Poset, layout: Layout) -> Self {
        Self { drawing: drawn(&poset, layout), poset }
    }

    fn edit(&mut self, poset: Poset) {
        self.drawing = adapt(&self.poset, &self.drawing, &poset, &Budget::default());
        self.poset = poset;
        assert_valid(&self.poset, &self.drawing);
    }

    fn position(&self, id: &str) -> Point {
        self.drawing.positions[self.poset.find(id).unwrap()]
    }

    /// Makes a random change, and says which.
    fn change_at_random(&mut self, rng: &mut fastrand::Rng) -> &'static str {
        let poset = &self.poset;
        let [a, b] = [(); 2].map(|()| Element::new(rng.usize(..poset.len())));
        let covers: Vec<Cover> = poset.covers().collect();
        let budget = Budget::default();
        match (rng.u8(..10), rng.choice(covers)) {
            (0, _) if poset.len() > 1 => {
                self.edit(poset.suborder(|element| element != a).unwrap());
                "delete an element"
            }
            (1 | 2, _) if a != b && poset.rising_path(b, a).is_none() => {
                self.edit(poset.with_relation(a, b).unwrap());
                "relate"
            }
            (3, Some(cover)) => {
                self.edit(poset.subdivided(&[cover]).unwrap());
                "subdivide"
            }
            (4, Some(cover)) => {
                self.edit(poset.without_covers(&[cover]).unwrap());
                "delete a cover"
            }
            (5, _) if poset.rising_path(b, a).is_none() => {
                let longer = poset.with_element("p").unwrap().with_element("q").unwrap();
                let path = [a, Element::new(poset.len()), Element::new(poset.len() + 1), b];
                let relate = |poset: Poset, pair: &[Element]| poset.with_relation(pair[0], pair[1]).unwrap();
                self.edit(path.windows(2).fold(longer, relate));
                "add a path"
            }
            (6 | 7, _) => {
                let to = Point::new(rng.i8(-4..8).into(), rng.i8(-2..10).into()) * GRID;
                let carry = rng.choice([Carry::Nothing, Carry::Above, Carry::Below]).unwrap();
                self.drawing = moved(poset, &self.drawing, a, to, carry);
                "move"
            }
            (8, _) => {
                self.drawing = relax::relax(poset, &self.drawing, &budget);
                "relax"
            }
            _ => {
                if let Structure::Spatial(mut spatial) = self.drawing.structure.clone() {
                    spatial.degrees = rng.u16(..360).into();
                    self.drawing = force::rotate(poset, spatial, &budget);
                    return "rotate";
                }
                self.edit(poset.with_element("n").unwrap());
                "add an element"
            }
        }
    }
}

#[test]
fn no_sequence_of_edits_and_moves_makes_a_false_picture() {
    let mut rng = fastrand::Rng::with_seed(6);
    for poset in samples::random(30, 1..=9) {
        for &layout in Layout::ALL {
            let mut editor = Editor::new(poset.clone(), layout);
            for _ in 0..12 {
                let was_clear = least_clearance(&editor.poset, &editor.drawing) >= 1.0;
                let change = editor.change_at_random(&mut rng);
                assert_valid(&editor.poset, &editor.drawing);
                let is_clear = least_clearance(&editor.poset, &editor.drawing) >= 1.0;
                assert!(is_clear || !was_clear, "{change} in {layout}: {:?}", editor.drawing);
            }
        }
    }
}

#[test]
fn typed_chains_stand_clear_of_each_other() {
    let mut editor = Editor::new(samples::parse("a"), Layout::Force);
    let mut text = String::new();
    let mut places_of_x = Vec::new();
    for line in ["0<x<1 0<y<1 0<z<1", " x<xx<1", " y<yy<zz<1"] {
        text += line;
        editor.edit(samples::parse(&text));
        assert!(least_clearance(&editor.poset, &editor.drawing) > 1.3, "{:?}", editor.drawing);
        assert_eq!(editor.drawing.crossings, Some(0));
        places_of_x.push(editor.position("x"));
    }
    assert_eq!(places_of_x, [places_of_x[0]; 3]);
}

#[test]
fn old_elements_stay_still_where_there_is_room() {
    for layout in [Layout::Force, Layout::Layered, Layout::Planar, Layout::DimDraw] {
        let mut editor = Editor::new(samples::parse("0<a<1 0<b<1"), layout);
        let before = editor.drawing.positions.clone();
        editor.edit(samples::parse("0<a<1 0<b<1 0<c<1 1<top d"));
        assert_eq!(editor.drawing.positions[..4], before, "{layout}");
        assert_eq!(editor.position("c").y, editor.position("a").y, "{layout}");
    }
}

#[test]
fn the_plan_of_a_force_drawing_follows_edits_and_moves() {
    let assert_in_step = |drawing: &Drawing| {
        let Structure::Spatial(spatial) = &drawing.structure else { panic!("the plan is lost") };
        let (sin, cos) = spatial.degrees.to_radians().sin_cos();
        assert_eq!(spatial.plan.len(), drawing.positions.len());
        for (place, position) in spatial.plan.iter().zip(&drawing.positions) {
            assert!((place.x * cos + place.y * sin - position.x).abs() < 1e-9);
        }
    };
    let mut editor = Editor::new(samples::named("boolean:3"), Layout::Force);
    assert_in_step(&relax::relax_additively(&editor.poset, &editor.drawing, &Budget::default()));
    editor.edit(editor.poset.with_element("new").unwrap());
    assert_in_step(&editor.drawing);
    assert_in_step(&moved(&editor.poset, &editor.drawing, Element::new(1), Point::new(4.0, 1.0), Carry::Nothing));
    assert_in_step(&relax::relax(&editor.poset, &editor.drawing, &Budget::default()));
}

#[test]
fn a_realizer_stays_only_while_the_positions_follow_it() {
    let mut editor = Editor::new(samples::named("grid:3,3"), Layout::DimDraw);
    let far = moved(&editor.poset, &editor.drawing, Element::new(0), Point::new(20.0, 0.0), Carry::Nothing);
    assert_valid(&editor.poset, &far);
    assert_eq!((far.layout, far.dominance()), (Layout::Force, None));

    let cover = editor.poset.covers().next().unwrap();
    editor.edit(editor.poset.subdivided(&[cover]).unwrap());
    assert!(editor.drawing.dominance().is_some());
}

#[test]
fn implied_edges_stay_drawn_and_clear() {
    let poset = Arc::new(samples::parse("a<b<c a<c a<d<e a<e"));
    let drawing = planar::on_grid(&poset, true, &Options::default(), &mut Recorder::off()).unwrap();
    assert_eq!(drawing.edges(&poset).cover_count(), 6);
    assert!(Arc::ptr_eq(&drawn(&poset, Layout::Planar).edges(&poset), &poset));

    let mut editor = Editor { poset: Poset::clone(&poset), drawing };
    editor.edit(samples::parse("a<b<c a<c a<d<e a<e b<f<c"));
    assert_eq!(editor.drawing.structure, Structure::WithImplied);
    assert!(least_clearance(&editor.poset, &editor.drawing) >= 1.0);
    editor.edit(samples::parse("a<b<c a<d<e"));
    assert_eq!(editor.drawing.structure, Structure::Plain);
}

#[test]
fn a_cancelled_edit_is_still_valid() {
    let cancelled = Budget::default();
    cancelled.cancel();
    let old = samples::parse("0<a<1");
    let new = samples::parse("0<a<1 0<b<1 0<c<1 0<d<e<1");
    for &layout in Layout::ALL {
        assert_valid(&new, &adapt(&old, &drawn(&old, layout), &new, &cancelled));
    }
}

#[test]
fn a_large_drawing_takes_an_edit_and_a_move() {
    let old = samples::named("grid:100,100");
    let drawing = drawn(&old, Layout::LrGreedy);
    assert!(drawing.bytes() > old.len() * size_of::<Point>());
    let new = old.subdivided(&[old.covers().nth(7_000).unwrap()]).unwrap();
    let adapted = adapt(&old, &drawing, &new, &Budget::default());
    assert_eq!(validity::check(&new, &adapted), Ok(()));
    let moved = moved(&new, &adapted, Element::new(5_050), Point::new(0.0, 300.0), Carry::Above);
    assert_eq!(validity::check(&new, &moved), Ok(()));
    assert_ne!(moved.positions, adapted.positions);
}
