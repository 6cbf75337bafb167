//! DimDraw, forces, and moving elements by hand or by relaxation.

use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Request, Spec};
use crate::layout::dimdraw::{self, Dominance, Removal};
use crate::layout::moving::{self, Carry};
use crate::layout::{Point, Structure, force, relax};
use crate::measure::Measure;
use crate::measure::classes::Class;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "dimDraw [sat|greedy|annealing|genetic]",
        "DimDraw step by step as its paper has it, with this way to find the pairs to insert",
        by_paper,
    )
    .in_menu(&[entry(Menu::Layout, "DimDraw step by step", "", "")]),
    Spec::edit("compact [on|off]", "Whether neighbours along an axis of DimDraw share a coordinate", |call| {
        let found = dominance(call)?;
        let compact = call.command.switch(0, found.compact)?;
        show(call, Dominance { compact, ..found })
    }),
    Spec::edit("nextSolution", "Shows another DimDraw drawing with as few inserted pairs", |call| {
        let found = dominance(call)?;
        if found.solutions.len() < 2 {
            return Err("the search found no other solution".into());
        }
        let next = found.solution_number().map_or(0, |number| number % found.solutions.len());
        let poset = call.sheet()?.poset.clone();
        let other = Dominance::new(&poset, found.solutions[next].clone(), found.least);
        show(call, Dominance { compact: found.compact, solutions: found.solutions, ..other })
    }),
    Spec::edit("rotate DEGREES", "Looks at a force layout from this direction", rotate),
    Spec::edit("relax [additive]", "Pushes elements away from edges; additive keeps a lattice's parallelograms", relax)
        .in_menu(&[entry(Menu::Layout, "Relax", "", "R"), entry(Menu::Layout, "Relax additively", "additive", "")]),
    Spec::edit(
        "moveElement ELEMENT X Y [above|below]",
        "Moves an element as far as its covers allow, alone or with all that is above or below it",
        move_element,
    ),
    Spec::setting("snapToGrid [on|off]", "Whether a dragged element snaps to half columns and rows", |call| {
        let snap = &mut call.document.state.settings.snap_to_grid;
        *snap = call.command.switch(0, *snap)?;
        Ok(())
    })
    .in_menu(&[entry(Menu::Edit, "Snap to grid", "", "")]),
];

fn by_paper(call: &mut Call) -> Outcome {
    let removal = match call.command.choice(0)? {
        "greedy" => Removal::Greedy,
        "annealing" => Removal::Annealing,
        "genetic" => Removal::Genetic,
        _ => Removal::Sat,
    };
    let options = call.document.options(None, false, call.session)?;
    call.document
        .redraw_afresh(call.session, |poset, recorder| dimdraw::by_paper(poset, removal, &options, recorder))?;
    call.request(Request::Fit { all: false })?;
    call.request(Request::Replay)
}

fn dominance(call: &mut Call) -> Result<Dominance, CommandError> {
    call.sheet()?.drawing.dominance().cloned().ok_or_else(|| "this is no DimDraw drawing; try layout dimdraw".into())
}

fn show(call: &mut Call, found: Dominance) -> Outcome {
    let session = call.session;
    call.document.redraw_afresh(session, |poset, _| Ok(dimdraw::redraw(poset, found, &session.budget)))
}

fn rotate(call: &mut Call) -> Outcome {
    let (degrees, session) = (call.command.number(0, -360.0..=360.0f64)?, call.session);
    let Structure::Spatial(mut spatial) = call.sheet()?.drawing.structure.clone() else {
        return Err("only a force layout can be rotated; try layout force".into());
    };
    spatial.degrees = degrees.rem_euclid(360.0);
    call.document.redraw(session, |sheet, _| Ok(force::rotate(&sheet.poset, spatial, &session.budget)))
}

fn relax(call: &mut Call) -> Outcome {
    let (additive, session) = (!call.command.choice(0)?.is_empty(), call.session);
    call.document.redraw(session, |sheet, _| {
        let drawing = sheet.working_drawing();
        if drawing.book().is_some() || !drawing.bends.is_empty() {
            return Err("it needs straight edges; try layout force first".into());
        }
        if !additive {
            return Ok(relax::relax(&sheet.edges_of(&drawing), &drawing, &session.budget));
        }
        sheet.measure(Measure::Class(Class::Lattice), &session.budget);
        match sheet.report().verdict(Class::Lattice) {
            Some(verdict) if verdict.holds => Ok(relax::relax_additively(&sheet.poset, &drawing, &session.budget)),
            Some(verdict) => Err(format!("an additive drawing needs a lattice, but {}", verdict.reason).into()),
            None => Err("it is too large to tell whether it is a lattice".into()),
        }
    })
}

fn move_element(call: &mut Call) -> Outcome {
    let command = call.command;
    let to = Point::new(command.number(1, -1e7..=1e7)?, command.number(2, -1e7..=1e7)?);
    let carry = match command.choice(3)? {
        "above" => Carry::Above,
        "below" => Carry::Below,
        _ => Carry::Nothing,
    };
    call.document.redraw(call.session, |sheet, _| {
        let (element, drawing) = (sheet.element(&command.arguments[0])?, sheet.working_drawing());
        if drawing.book().is_some() {
            return Err("a book's elements stay on the spine; try moveOnSpine".into());
        }
        Ok(moving::moved(&sheet.edges_of(&drawing), &drawing, element, to, carry))
    })
}
