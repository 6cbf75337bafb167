//! DimDraw, forces, and moving elements by hand or by relaxation.

use fixedbitset::FixedBitSet;

use crate::document::command::{Call, Outcome, Tick, entry};
use crate::document::redraw::Start;
use crate::document::sheet::{Author, Change, Scale};
use crate::document::{CommandError, Menu, Request, Sheet, Spec};
use crate::figure::{Look, room};
use crate::layout::bodies::{Bodies, Form};
use crate::layout::dimdraw::{self, Dominance, Removal};
use crate::layout::moving::{self, Carry};
use crate::layout::{Drawing, Layout, Point, Recorder, Structure, crowding, force, relax, textbook};
use crate::measure::MEASURING_TIME;
use crate::measure::Measure;
use crate::measure::classes::Class;
use crate::search::Budget;

/// In columns and rows. The largest drawings are a fifth of this across.
const MOST_COORDINATE: f64 = 1e7;
/// How far a box gives way, and in which directions, in the order that they are tried.
const STEPS_ASIDE: [f64; 4] = [0.125, 0.25, 0.5, 0.75];
const DIRECTIONS: [(f64, f64); 4] = [(-1.0, 0.0), (1.0, 0.0), (0.0, 1.0), (0.0, -1.0)];

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "dimDraw [sat|greedy|annealing|genetic]",
        "DimDraw step by step as its paper has it, with this way to find the pairs to insert",
        by_paper,
    )
    .in_menu(&[entry(Menu::Layout, "DimDraw step by step")]),
    Spec::edit("compact [on|off]", "Whether neighbours along an axis of DimDraw share a coordinate", |call| {
        let shown = dominance(call)?;
        let compact = call.switch(0, shown.compact)?;
        draw_dominance(call, Dominance { compact, ..shown })
    }),
    Spec::edit(
        "nextSolution",
        "Shows another good textbook picture, or another DimDraw drawing with as few inserted pairs",
        next_solution,
    )
    .in_menu(&[entry(Menu::Layout, "Another picture").key("T")]),
    Spec::edit("rotate DEGREES", "Looks at a force layout from this direction", rotate).continuous(),
    Spec::edit("relax [additive]", "Pushes elements away from edges; additive keeps a lattice's parallelograms", relax)
        .in_menu(&[entry(Menu::Layout, "Relax").key("R"), entry(Menu::Layout, "Relax additively").with("additive")]),
    Spec::edit(
        "moveElement ELEMENT X Y [above|below|alone]",
        "Moves an element as far as its covers allow, alone or with all above or below it; in a textbook drawing it otherwise keeps parallelograms and mirror",
        move_element,
    ),
    Spec::edit("moveElements DX DY ELEMENT…", "Moves elements together, as far as their covers allow", move_elements),
    Spec::setting("snapToGrid [on|off]", "Whether a dragged element snaps to half columns and rows", |call| {
        call.document.state.settings.snap_to_grid = call.switch(0, call.document.settings().snap_to_grid)?;
        Ok(())
    })
    .in_menu(&[entry(Menu::Edit, "Snap to grid").ticked(Tick::Setting(|now| now.snap_to_grid))]),
];

/// A point of the drawing, from the argument at this place and the next.
pub(super) fn point(call: &Call, place: usize) -> Result<Point, CommandError> {
    let coordinate = |place| call.number(place, -MOST_COORDINATE..=MOST_COORDINATE);
    Ok(Point::new(coordinate(place)?, coordinate(place + 1)?))
}

fn by_paper(call: &mut Call) -> Outcome {
    let removal = match call.choice(0)? {
        Some("greedy") => Removal::Greedy,
        Some("annealing") => Removal::Annealing,
        Some("genetic") => Removal::Genetic,
        _ => Removal::Sat,
    };
    let options = call.options(Start::FromNothing)?;
    call.redraw(Scale::Afresh, |sheet, recorder| Ok(dimdraw::by_paper(sheet.poset(), removal, &options, recorder)?))?;
    call.fit();
    call.request(Request::Replay);
    Ok(())
}

fn dominance(call: &Call) -> Result<Dominance, CommandError> {
    Ok(call.sheet()?.drawing().dominance().cloned().ok_or("this is no DimDraw drawing; try layout dimdraw")?)
}

fn draw_dominance(call: &mut Call, dominance: Dominance) -> Outcome {
    let budget = &call.session.budget;
    call.redraw(Scale::Afresh, |sheet, _| Ok(dimdraw::redraw(sheet.poset(), dominance, budget)))
}

fn next_solution(call: &mut Call) -> Outcome {
    let drawing = call.sheet()?.drawing();
    if drawing.layout == Layout::Textbook {
        return next_picture(call);
    }
    let shown = drawing.dominance().cloned().ok_or("only textbook and dimdraw drawings have others to offer")?;
    if shown.solutions.len() < 2 {
        return Err("the search found no other solution".into());
    }
    // The shown one's number counts from 1, so it is the index of the next.
    let next = shown.solution_number().unwrap_or(0) % shown.solutions.len();
    let other = Dominance::new(call.poset()?, shown.solutions[next].clone(), shown.least);
    draw_dominance(call, Dominance { compact: shown.compact, solutions: shown.solutions, ..other })
}

fn next_picture(call: &mut Call) -> Outcome {
    let options = call.options(Start::FromNothing)?;
    let was_automatic = call.sheet()?.is_laid_out_automatically();
    call.redraw(Scale::Afresh, |sheet, _| {
        let mut drawing = Drawing::clone(sheet.drawing());
        // After an edit, or from a workspace, the pictures must be found again.
        if drawing.structure == Structure::Plain {
            drawing = Layout::Textbook.draw(sheet.poset(), &options, &mut Recorder::off())?;
            if drawing.positions != sheet.drawing().positions {
                return Ok(drawing);
            }
        }
        match &drawing.structure {
            Structure::Regular(choice) if choice.number_and_count().1 > 1 => {
                Ok(choice.next(sheet.poset(), &options.budget))
            }
            _ => Err("the search found no other good picture".into()),
        }
    })?;
    call.fit();
    if was_automatic { call.change(Change::Author(Author::Auto)) } else { Ok(()) }
}

fn rotate(call: &mut Call) -> Outcome {
    let degrees: f64 = call.number(0, -360.0..=360.0)?;
    let Structure::Spatial(mut spatial) = call.sheet()?.drawing().structure.clone() else {
        return Err("only a force layout can be rotated; try layout force".into());
    };
    spatial.degrees = degrees.rem_euclid(360.0);
    let budget = &call.session.budget;
    call.redraw(Scale::Kept, |sheet, _| Ok(force::rotate(sheet.poset(), spatial, budget)))
}

fn relax(call: &mut Call) -> Outcome {
    let is_additive = call.flag(0)?;
    let budget = &call.session.budget;
    call.redraw(Scale::Kept, |sheet, _| {
        let drawing = sheet.working_drawing();
        if drawing.book().is_some() || !drawing.bends.is_empty() {
            return Err("it needs straight edges; try layout force first".into());
        }
        if is_additive {
            require_lattice(sheet, budget)?;
            Ok(relax::relax_additively(sheet.poset(), &drawing, budget))
        } else {
            Ok(relax::relax(&drawing.edges(sheet.poset()), &drawing, budget))
        }
    })
}

fn require_lattice(sheet: &Sheet, budget: &Budget) -> Outcome {
    sheet.measure(Measure::Class(Class::Lattice), &budget.limited_to(MEASURING_TIME));
    budget.check()?;
    match sheet.proofs().verdict(Class::Lattice) {
        Some(verdict) if verdict.holds => Ok(()),
        Some(verdict) => Err(format!("an additive drawing needs a lattice, but {}", verdict.reason).into()),
        None => Err("it is too large to tell whether it is a lattice".into()),
    }
}

fn move_element(call: &mut Call) -> Outcome {
    let element = call.element(0)?;
    let to = point(call, 1)?;
    let carry = match call.choice(3)? {
        Some("above") => Some(Carry::Above),
        Some("below") => Some(Carry::Below),
        Some(_) => Some(Carry::Nothing),
        None => None,
    };
    call.redraw(Scale::Kept, |sheet, _| {
        let drawing = sheet.working_drawing();
        if drawing.book().is_some() {
            return Err("a book's elements stay on the spine; try moveOnSpine".into());
        }
        let edges = drawing.edges(sheet.poset());
        Ok(clear_of_boxes(sheet, |aside| match carry {
            None if drawing.layout == Layout::Textbook => textbook::dragged(&edges, &drawing, element, to + aside),
            _ => moving::moved(&edges, &drawing, element, to + aside, carry.unwrap_or(Carry::Nothing)),
        }))
    })?;
    call.change(Change::Author(Author::Person))
}

fn move_elements(call: &mut Call) -> Outcome {
    let by = point(call, 0)?;
    let elements = call.elements_from(2)?;
    call.redraw(Scale::Kept, |sheet, _| {
        let drawing = sheet.working_drawing();
        if drawing.book().is_some() {
            return Err("a book's elements stay on the spine; try moveOnSpine".into());
        }
        let mut set = FixedBitSet::with_capacity(sheet.poset().len());
        set.extend(elements.iter().map(|element| element.index()));
        let to = drawing.positions[elements[0]] + by;
        Ok(clear_of_boxes(sheet, |aside| {
            moving::moved_together(sheet.poset(), &drawing, &set, elements[0], to + aside)
        }))
    })?;
    call.change(Change::Author(Author::Person))
}

/// A move takes elements for discs. Where it would leave a box on another or on an edge, it goes a little aside.
fn clear_of_boxes(sheet: &Sheet, moved: impl Fn(Point) -> Drawing) -> Drawing {
    let poset = sheet.poset();
    let wanted = moved(Point::ZERO);
    if !Form::of(poset).is_boxed() || poset.len() > room::MOST_TO_TRY {
        return wanted;
    }
    let spread = room::spread(poset, &wanted, sheet.room(), Look::default());
    let bodies = Bodies::in_drawing(poset, &wanted);
    let collisions = |drawing: &Drawing| {
        let shown = drawing.stretched(spread);
        (crowding::overlaps(poset, &bodies, &shown, usize::MAX), crowding::touches(poset, &bodies, &shown))
    };
    let before = collisions(&sheet.working_drawing());
    let mut best = (collisions(&wanted), wanted);
    for distance in STEPS_ASIDE {
        for direction in DIRECTIONS {
            if best.0 <= before {
                return best.1;
            }
            let tried = moved(Point::from(direction) * distance);
            let found = collisions(&tried);
            if found < best.0 {
                best = (found, tried);
            }
        }
    }
    best.1
}
