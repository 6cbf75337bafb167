//! Adding posets to the canvas, and taking them off it.

use std::io::IsTerminal;

use crate::document::command::{Call, Outcome, entry};
use crate::document::opening::Opening;
use crate::document::sheet::Change;
use crate::document::{CommandError, Input, Menu, Request, Spec};
use crate::layout::{Layout, Point};

/// How far from the canvas's origin a poset can be put, in pixels.
const MOST_OFFSET: f64 = 1e9;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "open INPUT [OPENING…]",
        "Adds a poset, drawn as lr, or opens a workspace. INPUT is a path, a URL, a family or example:NAME",
        open,
    )
    .in_menu(&[entry(Menu::File, "Open…").key("Ctrl+O").followed_by_recent()])
    .always_enabled(),
    Spec::edit(
        "drawPoset INPUT [OPENING…]",
        "Adds a poset, drawn as lr-greedy, or as lr-thesis when arrangeAutomatically is on",
        draw_poset,
    ),
    Spec::edit("paste TEXT [OPENING…]", "Adds the poset that a text holds, drawn as lr", |call| {
        add(call, &Input::Text(call.word(0).into()), Layout::Lr)
    }),
    Spec::view("usePoset N", "Makes the Nth poset the one that commands act on", use_poset),
    Spec::setting("duplicatePoset", "Adds a copy of the poset, with its drawing", |call| {
        let sheet = call.sheet()?;
        call.document.state.add(sheet.duplicate(format!("{} copy", sheet.name())));
        call.request(Request::FitReadably);
        Ok(())
    })
    .in_menu(&[entry(Menu::File, "Duplicate poset").key("Ctrl+D")]),
    Spec::setting("renamePoset NAME", "Gives the poset another name", |call| match call.word(0).trim() {
        "" => Err("a name cannot be empty".into()),
        name => call.change(Change::Name(name.to_owned())),
    }),
    Spec::setting("movePoset X Y", "Puts the poset's bottom left at this place on the canvas, in pixels", |call| {
        call.change(Change::Corner(Some(corner(call)?)))
    }),
    Spec::setting("closePoset [all]", "Takes the poset off the canvas, or all of them", close)
        .in_menu(&[entry(Menu::File, "Close poset").key("Ctrl+W"), entry(Menu::File, "Close all").with("all")]),
    Spec::setting("updateOrigin", "The next poset goes right of the last one, which is the default", |call| {
        call.document.state.settings.next_corner = None;
        Ok(())
    }),
    Spec::setting(
        "resetOrigin [X] [Y]",
        "The next poset goes to the bottom left of the view, or to this place on the canvas",
        reset_origin,
    ),
];

fn input(call: &Call) -> Result<Input, CommandError> {
    let input = Input::parse(call.word(0), &call.session.folder)?;
    // Nobody who is working in the window would think of typing into the terminal behind it.
    if matches!(input, Input::StandardInput) && call.session.live && std::io::stdin().is_terminal() {
        return Err("nothing is piped to standard input".into());
    }
    Ok(input)
}

fn add(call: &mut Call, input: &Input, usual_layout: Layout) -> Outcome {
    call.open(input, &Opening::of(call.words_from(1))?, usual_layout)
}

fn open(call: &mut Call) -> Outcome {
    let input = input(call)?;
    match input {
        Input::Example(example) => add(call, &input, example.layout),
        _ => add(call, &input, Layout::Lr),
    }
}

fn draw_poset(call: &mut Call) -> Outcome {
    let layout = if call.document.settings().arrange_automatically { Layout::LrThesis } else { Layout::LrGreedy };
    add(call, &input(call)?, layout)?;
    call.request(Request::Replay);
    Ok(())
}

fn use_poset(call: &mut Call) -> Outcome {
    call.sheet()?;
    call.document.state.current = call.index(0, call.document.sheets().len())?;
    Ok(())
}

/// In a command y grows upward, and on the canvas downward.
fn corner(call: &Call) -> Result<Point, CommandError> {
    let offset = |place| call.number(place, -MOST_OFFSET..=MOST_OFFSET);
    Ok(Point::new(offset(0)?, -offset(1)?))
}

fn reset_origin(call: &mut Call) -> Outcome {
    let mut next_corner = call.session.view_corner;
    if call.optional_word(0).is_some() {
        next_corner = corner(call)?;
    } else {
        // A script has no view. Subtracting from zero keeps a minus sign off a zero.
        call.recorded.command.arguments = vec![next_corner.x.to_string(), (0.0 - next_corner.y).to_string()];
    }
    call.document.state.settings.next_corner = Some(next_corner);
    Ok(())
}

fn close(call: &mut Call) -> Outcome {
    let only = if call.flag(0)? { None } else { Some(call.sheet()?.id()) };
    call.document.state.remove(|sheet| only.is_none_or(|id| sheet.id() == id));
    // What is opened next is other work, which a plain save must not write over the last.
    if call.document.sheets().is_empty() {
        call.document.state.path = None;
    }
    call.request(Request::Fit { all: true });
    Ok(())
}
