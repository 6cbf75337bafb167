//! Saving the document, and reading a poset's source again.

use super::lists;
use crate::document::command::{Call, Outcome, Tick, Written, entry};
use crate::document::exploring::MOST_TO_READ;
use crate::document::input::Content;
use crate::document::opening::{Opening, read_options};
use crate::document::redraw::Start;
use crate::document::sheet::{Change, Reordering};
use crate::document::{CommandError, Document, Input, Menu, PosetList, Request, Sheet, Source, Spec};
use crate::formats::ReadOptions;
use crate::order::{Cover, Poset};
use crate::words::counted;

pub(super) const SPECS: &[Spec] = &[
    Spec::work(
        "save [FILE] [force]",
        "Saves the workspace, to the file that it was last opened from or saved to if none is given",
        save,
    )
    .writing(Written::Workspace)
    .in_menu(&[
        entry(Menu::File, "Save").key("Ctrl+S"),
        entry(Menu::File, "Save as…").key("Ctrl+Shift+S").always_asking(),
    ]),
    Spec::edit("recover FILE", "Opens an autosaved workspace as unsaved work", recover),
    Spec::edit(
        "reload [READING…]",
        "Reads the poset's file again, with these options added, and keeps the view",
        reload,
    )
    .in_menu(&[entry(Menu::File, "Reload").key("Ctrl+R")])
    .enabled_when(can_reload),
    Spec::window("reloadAutomatically [on|off]", "Whether a poset is reloaded as soon as its file changes", |call| {
        call.request(Request::ReloadAutomatically(call.on_or_off(0)?));
        Ok(())
    })
    .in_menu(&[entry(Menu::File, "Reload automatically").ticked(Tick::ReloadAutomatically)])
    .always_enabled(),
];

fn save(call: &mut Call) -> Outcome {
    // A person who is told to add force may well write just `save force`.
    let names_no_file = call.words_from(0).len() == 1 && call.word(0) == "force" && call.document.path().is_some();
    let is_forced = call.flag(1)? || names_no_file;
    let path = match call.document.path() {
        _ if call.optional_word(0).is_some() && !names_no_file => call.path(0),
        Some(known) => known.to_owned(),
        None => return Err("the workspace has no file yet; write save FILE".into()),
    };
    if call.optional_word(0).is_none() {
        call.recorded.command.arguments.push(path.display().to_string());
    }
    call.document.save(&path, call.session.view, is_forced, &call.session.budget)?;
    call.note(format!("saved {}", path.display()));
    call.request(Request::Remember(path));
    Ok(())
}

fn recover(call: &mut Call) -> Outcome {
    match Input::File(call.path(0)).load(&ReadOptions::default(), 0, call.session)? {
        Content::Workspace(state, bytes) => call.open_workspace(*state, &bytes, None, &Opening::default()),
        Content::Poset(..) => Err(format!("{} is no workspace", call.path(0).display()).into()),
    }
}

fn rereadable(sheet: &Sheet) -> Option<&Source> {
    sheet.source().filter(|source| !matches!(source.input, Input::StandardInput))
}

fn can_reload(document: &Document) -> bool {
    document.current().and_then(rereadable).is_some()
}

fn reload(call: &mut Call) -> Outcome {
    let earlier = rereadable(call.sheet()?).ok_or("this poset has no source to read again")?.clone();
    let (read, source) = read_again(call, &earlier)?;
    call.note(source.describe(&read));
    let sheet = call.sheet()?;
    let old = sheet.poset().clone();
    let new = match &earlier.as_read {
        Some(as_read) => read.with_styles_since(as_read, &old),
        None => read.dressed_like(&old)?,
    };
    let is_same_order = new.has_ids_of(&old) && new.has_covers_of(&old);
    if sheet.has_hand_edits() && !is_same_order {
        call.note("the changes made here are dropped; undo brings them back");
    }

    if is_same_order && new.implied_relations() == old.implied_relations() {
        call.change(Change::Style(new))?;
        call.tell_broken_constraints()?;
    } else if is_much_the_same(&old, &new) && source.options == earlier.options {
        call.edit_order(new)?;
    } else {
        let layout = sheet.wanted_layout().suited_to(new.len());
        let has_other_support = source.options.min_support != earlier.options.min_support;
        let explores = new.len() > MOST_TO_READ && (has_other_support || sheet.exploration().is_some());
        call.change(Change::Order(new, Reordering::Edited))?;
        if explores {
            call.explore_undrawn(layout)?;
        } else {
            call.search(layout, None, Start::FromNothing)?;
        }
        if has_other_support {
            call.request(Request::FitReadably);
        }
    }
    follow_list(call, &source, &earlier)?;
    call.change(Change::Source(source))
}

/// From a file of several posets, it takes the one at the same place as before.
fn read_again(call: &Call, earlier: &Source) -> Result<(Poset, Source), CommandError> {
    let was_written_here = earlier.stamp.is_some_and(|stamp| call.document.known_files.has_replaced(stamp));
    let options = if was_written_here { ReadOptions::default() } else { earlier.options.clone() };
    let options = read_options(options, call.words_from(0))?;
    let Content::Poset(first, source) = earlier.input.load(&options, call.document.settings().seed, call.session)?
    else {
        return Err(format!("{} is a workspace now; try open", earlier.input).into());
    };
    let place_in_list = earlier.place_in_list.min(source.list.len().saturating_sub(1));
    if place_in_list < earlier.place_in_list {
        call.note(format!("the file has only {} now", counted(source.list.len().max(1), "poset")));
    }
    if place_in_list == 0 {
        return Ok((first, *source));
    }
    let poset = list_of(&source).poset(place_in_list)?;
    let as_read = Some(poset.without_closure());
    Ok((poset, Source { place_in_list, as_read, ..*source }))
}

fn list_of(source: &Source) -> PosetList {
    PosetList::new(source.input.short_name(), source.list.clone(), source.options.clone())
}

/// Whether at least half the covers of each are the other's, so that the drawing is worth keeping.
fn is_much_the_same(old: &Poset, new: &Poset) -> bool {
    let is_kept = |cover: &Cover| match (new.find(old.id(cover.lower)), new.find(old.id(cover.upper))) {
        (Some(lower), Some(upper)) => new.is_cover(lower, upper),
        _ => false,
    };
    2 * old.covers().filter(is_kept).count() >= old.cover_count().max(new.cover_count())
}

/// Brings the open list up to date if it is this sheet's, and opens one if the file has only now become a list.
fn follow_list(call: &mut Call, source: &Source, earlier: &Source) -> Outcome {
    let sheet = call.sheet()?.id();
    let condition = match call.document.list() {
        Some(list) if list.shown_in != Some(sheet) => return Ok(()),
        Some(list) if list.lines == source.list && list.options == source.options => return Ok(()),
        Some(list) => list.condition().to_owned(),
        // The person has closed it.
        None if !earlier.list.is_empty() => return Ok(()),
        None => String::new(),
    };
    if source.list.is_empty() {
        call.document.state.list = None;
        return Ok(());
    }
    lists::show_filtered(call, list_of(source).showing(source.place_in_list, sheet), condition)
}
