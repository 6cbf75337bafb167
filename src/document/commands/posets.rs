//! Adding posets to the canvas, and taking them off it.

use super::workspace;
use crate::document::command::{Outcome, entry};
use crate::document::input::Content;
use crate::document::session::Call;
use crate::document::{CommandError, Input, Menu, PosetList, Request, Spec};
use crate::formats::ReadOptions;
use crate::layout::{Layout, Point};

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "open INPUT [READING…]",
        "Adds a poset, drawn as lr, or opens a workspace. INPUT is a path, a URL, a family or example:NAME",
        open,
    )
    .in_menu(&[entry(Menu::File, "Open…", "", "Ctrl+O")]),
    Spec::edit(
        "drawPoset INPUT [READING…]",
        "Adds a poset, drawn as lr-greedy, or as lr-thesis when arrangeAutomatically is on",
        draw_poset,
    ),
    Spec::edit("paste TEXT [READING…]", "Adds the poset that a text holds, drawn as lr", paste),
    Spec::view("usePoset N", "Makes the Nth poset the one that commands act on", use_poset),
    Spec::setting("movePoset X Y", "Puts the poset's bottom left at this place on the canvas, in pixels", move_poset),
    Spec::setting("closePoset [all]", "Takes the poset off the canvas, or all of them", close)
        .in_menu(&[entry(Menu::File, "Close poset", "", "Ctrl+W"), entry(Menu::File, "Close all", "all", "")]),
    Spec::setting("updateOrigin", "The next poset goes right of the last one, which is the default", |call| {
        call.document.state.settings.next_corner = None;
        Ok(())
    }),
    Spec::setting("resetOrigin", "The next poset goes to the bottom left of the view", |call| {
        call.document.state.settings.next_corner = Some(call.session.view_corner);
        Ok(())
    }),
];

fn input(call: &Call) -> Result<Input, CommandError> {
    match Input::parse(call.word(0), &call.session.folder)? {
        Input::StandardInput if call.session.live && std::io::IsTerminal::is_terminal(&std::io::stdin()) => {
            Err("nothing is piped to standard input".into())
        }
        input => Ok(input),
    }
}

fn open(call: &mut Call) -> Outcome {
    let input = input(call)?;
    let layout = if let Input::Example(example) = input { example.layout } else { Layout::Lr };
    add(call, &input, layout)
}

fn draw_poset(call: &mut Call) -> Outcome {
    let layout = if call.document.settings().arrange_automatically { Layout::LrThesis } else { Layout::LrGreedy };
    add(call, &input(call)?, layout)?;
    call.request(Request::Replay)
}

fn paste(call: &mut Call) -> Outcome {
    add(call, &Input::Text(call.word(0).into()), Layout::Lr)
}

fn add(call: &mut Call, input: &Input, layout: Layout) -> Outcome {
    let mut options = ReadOptions::default();
    call.command.rest(1).iter().try_for_each(|word| options.set(word))?;
    let content = input.load(&options, call.document.settings().seed, &call.session.budget)?;
    call.session.budget.check()?;
    let path = if let Input::File(path) = input { Some(path.clone()) } else { None };
    path.iter().try_for_each(|path| call.request(Request::Remember(path.clone())))?;
    let (poset, source) = match content {
        Content::Workspace(state) => return workspace::adopt(call, *state, path),
        Content::Poset(poset, source) => (*poset, source),
    };
    call.session.note(source.describe(&poset));

    let stays_in_view = call.document.settings().next_corner.is_some();
    call.document.add(input.short_name(), poset, layout, None, call.session)?;
    if !source.list.is_empty() {
        let list = PosetList::new(input.short_name(), source.list.clone(), options);
        call.sheet()?.name += " #1";
        call.document.state.list = Some(PosetList { picked: (0, Some(call.sheet()?.id)), ..list });
    }
    call.sheet()?.source = Some(source);
    if stays_in_view { Ok(()) } else { call.request(Request::Fit { all: true }) }
}

fn use_poset(call: &mut Call) -> Outcome {
    call.sheet()?;
    call.document.state.current = call.command.number(0, 1..=call.document.sheets().len())? - 1;
    Ok(())
}

fn move_poset(call: &mut Call) -> Outcome {
    let (x, y) = (call.command.number(0, -1e9..=1e9)?, call.command.number(1, -1e9..=1e9)?);
    call.sheet()?.corner = Some(Point::new(x, -y));
    Ok(())
}

fn close(call: &mut Call) -> Outcome {
    call.sheet()?;
    let state = &mut call.document.state;
    match call.command.choice(0)? {
        "all" => state.sheets.clear(),
        _ => drop(state.sheets.remove(state.current)),
    }
    state.current = state.current.min(state.sheets.len().saturating_sub(1));
    call.request(Request::Fit { all: true })
}
