//! Saving the document, and reading a poset's source again.

use std::path::PathBuf;

use crate::document::command::{Outcome, entry};
use crate::document::input::Content;
use crate::document::session::Call;
use crate::document::{Input, Menu, Request, Spec, State};
use crate::layout;
use crate::words::counted;

pub(super) const SPECS: &[Spec] = &[
    Spec::work(
        "save [FILE]",
        "Saves the workspace, to the file that it was last opened from or saved to if none is given",
        save,
    )
    .in_menu(&[entry(Menu::File, "Save", "", "Ctrl+S"), entry(Menu::File, "Save as…", "", "Ctrl+Shift+S")]),
    Spec::edit("recover FILE", "Opens an autosaved workspace as unsaved work", |call| {
        let Content::Workspace(state) = Input::File(call.path(0)).load(&Default::default(), 0, &call.session.budget)?
        else {
            return Err(format!("{} is no workspace", call.path(0).display()).into());
        };
        adopt(call, *state, None)
    })
    .not_in_journal(),
    Spec::edit(
        "reload [READING…]",
        "Reads the poset's file again, with these options added, and keeps the view",
        reload,
    )
    .in_menu(&[entry(Menu::File, "Reload", "", "Ctrl+R")]),
    Spec::window("reloadAutomatically [on|off]", "Whether a poset is reloaded as soon as its file changes", |call| {
        call.request(Request::ReloadAutomatically(
            call.command.word(0).map(|_| call.command.switch(0, false)).transpose()?,
        ))
    })
    .in_menu(&[entry(Menu::File, "Reload automatically", "", "")]),
];

fn save(call: &mut Call) -> Outcome {
    let known = call.document.state.path.clone();
    let path =
        call.command.word(0).map(|_| call.path(0)).or(known).ok_or("the workspace has no file yet; write save FILE")?;
    call.document.write_workspace(&path, call.session.view)?;
    call.session.note(format!("saved {}", path.display()));
    call.document.mark_saved();
    let old = std::mem::replace(&mut call.document.state.path, std::path::absolute(&path).ok());
    call.document.history.follow_file(old.as_deref(), call.document.state.path.as_deref());
    call.request(Request::Remember(path))
}

/// A workspace takes the document's place, unless that holds unsaved work; then its posets are added to it.
pub(super) fn adopt(call: &mut Call, opened: State, path: Option<PathBuf>) -> Outcome {
    let count = counted(opened.sheets.len(), "poset");
    if call.document.has_unsaved_work() {
        call.session.note(format!("added the workspace's {count} beside the unsaved work"));
        let state = &mut call.document.state;
        state.current =
            state.sheets.len() + opened.current.min(opened.sheets.len()) - usize::from(opened.sheets.is_empty());
        state.sheets.extend(opened.sheets.into_iter().map(|mut sheet| {
            sheet.corner = None;
            sheet
        }));
        state.list = opened.list.or(state.list.take());
        return call.request(Request::Fit { all: true });
    }
    call.session.note(format!("opened a workspace of {count}"));
    let view = opened.view;
    call.document.state = State { path: path.and_then(|path| std::path::absolute(path).ok()), ..opened };
    if call.document.state.path.is_some() {
        call.document.state.touch();
        call.document.mark_saved();
    }
    call.request(view.map_or(Request::Fit { all: true }, Request::View))
}

fn reload(call: &mut Call) -> Outcome {
    let (session, seed) = (call.session, call.document.settings().seed);
    let source = call.sheet()?.source.clone().filter(|source| !matches!(source.input, Input::StandardInput));
    let mut source = source.ok_or("this poset has no source to read again")?;
    call.command.rest(0).iter().try_for_each(|word| source.options.set(word))?;
    let Content::Poset(poset, source) = source.input.load(&source.options, seed, &session.budget)? else {
        return Err(format!("{} is a workspace now; try open", source.input).into());
    };
    session.note(source.describe(&poset));
    let sheet = call.sheet()?;
    sheet.source = Some(source);
    let (old, drawing) = (sheet.poset.clone(), sheet.drawing.clone());
    let poset = poset.dressed_like(&old)?;
    if *old == poset {
        return Ok(());
    }
    let kept = |cover: &crate::order::Cover| {
        poset.find(old.id(cover.lower)).zip(poset.find(old.id(cover.upper))).is_some_and(|(a, b)| poset.is_cover(a, b))
    };
    let is_much_the_same = 2 * old.covers().filter(kept).count() >= old.cover_count().max(poset.cover_count());
    sheet.replace_poset(poset);
    sheet.drop_impossible_constraints(session);
    if is_much_the_same {
        call.document.redraw(session, |sheet, _| Ok(layout::adapt(&old, &drawing, &sheet.poset, &session.budget)))
    } else {
        call.document.lay_out(drawing.layout, None, session)
    }
}
