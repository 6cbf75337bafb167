//! Keys, pastes and dropped files that no widget has claimed.

use std::path::Path;

use egui::{Context, Event, Key, Modifiers};

use super::dialogs::Question;
use super::menus;
use super::outbox::{Intent, Outbox};
use super::player::Player;
use crate::document::{Command, Document, Input, Selection, script, specs};

fn parse(shortcut: &str) -> Option<(Modifiers, Key)> {
    let modifiers = [("Ctrl+", Modifiers::COMMAND), ("Shift+", Modifiers::SHIFT)];
    let modifiers = modifiers
        .into_iter()
        .filter(|(name, _)| shortcut.contains(name))
        .fold(Modifiers::NONE, |all, (_, one)| all | one);
    Some((modifiers, Key::from_name(shortcut.rsplit('+').next()?)?))
}

/// `console_idle` says that the console has the keyboard but holds no text, so that Ctrl+Z is not meant for it.
pub fn read(
    context: &Context,
    document: &Document,
    player: &Player,
    console_idle: bool,
    busy: bool,
    outbox: &mut Outbox,
) {
    let typing = context.text_edit_focused();
    let popup = egui::Popup::is_any_open(context);
    let pressed = |modifiers, key| context.input_mut(|input| input.consume_key(modifiers, key));
    if pressed(Modifiers::COMMAND, Key::K) {
        outbox.push(Intent::FocusConsole);
    }
    if pressed(Modifiers::COMMAND, Key::F) {
        outbox.push(Intent::FocusSearch);
    }
    for (key, name) in [(Key::PageDown, "forward"), (Key::PageUp, "back")] {
        (0..context.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)))
            .for_each(|_| outbox.run(name));
    }
    if let Some((sheet, &Selection::Element(element))) = document.current().map(|sheet| (sheet, sheet.selection()))
        && !typing
        && pressed(Modifiers::NONE, Key::Delete)
    {
        outbox.send("deleteElement", [sheet.poset().id(element)]);
    }
    if pressed(Modifiers::NONE, Key::F1) {
        outbox.push(Intent::Ask(Question::Keys));
    }
    if busy && pressed(Modifiers::NONE, Key::Escape) {
        outbox.push(Intent::Stop);
    }

    let entries =
        specs().flat_map(|spec| spec.menu.iter().filter_map(move |entry| Some((spec, entry, parse(entry.shortcut)?))));
    let mut entries: Vec<_> = entries.filter(|(spec, ..)| menus::is_enabled(spec, document)).collect();
    // A shortcut matches with Shift held too, so those that ask for Shift come first.
    entries.sort_by_key(|(.., (modifiers, _))| !modifiers.shift);
    for (spec, entry, (modifiers, key)) in entries {
        let edits_text = modifiers.command && matches!(key, Key::Z | Key::W);
        let function_key = key.name().starts_with('F') && key != Key::F;
        let types = !modifiers.command && !function_key;
        let claimed = (typing && (types || (edits_text && !(console_idle && key == Key::Z)))) || (popup && types);
        let pointless =
            key == Key::Escape && document.current().is_some_and(|sheet| *sheet.selection() == Default::default());
        if !claimed && !pointless && pressed(modifiers, key) {
            menus::choose(spec, entry, document, outbox);
        }
    }

    if context.memory(|memory| memory.focused().is_none()) && !popup && player.stepped(0).is_some() {
        if pressed(Modifiers::NONE, Key::Space) {
            outbox.run(if player.is_playing() { "pause" } else { "play" });
        }
        for (key, by) in [(Key::ArrowLeft, -1), (Key::ArrowRight, 1), (Key::Home, isize::MIN), (Key::End, isize::MAX)] {
            let times = context.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize;
            if times > 0 {
                player.stepped(by.saturating_mul(times)).into_iter().for_each(|seek| outbox.push(Intent::Run(seek)));
                context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
            }
        }
    }

    context.input(|input| {
        input.raw.dropped_files.iter().for_each(|file| outbox.send("open", [file.path().display()]));
        for event in input.events.iter().filter(|_| !typing) {
            if let Event::Paste(text) = event {
                paste(text, outbox);
            }
        }
    });
}

/// The keys that mean something else before an audience. They are read first.
pub fn read_presenting(context: &Context, busy: bool, outbox: &mut Outbox) {
    let pressed = |key| context.input_mut(|input| input.consume_key(Modifiers::NONE, key));
    if !busy && pressed(Key::Escape) {
        outbox.send("present", ["off"]);
    }
    for (key, name, argument) in
        [(Key::P, "present", Some("code")), (Key::ArrowRight, "forward", None), (Key::ArrowLeft, "back", None)]
    {
        if pressed(key) {
            outbox.send(name, argument);
        }
    }
}

/// Pasted text is commands, or the name of an input, or else a poset.
fn paste(text: &str, outbox: &mut Outbox) {
    let statements = script::statements(text);
    let is_command = |statement: &script::Statement| {
        Command::try_from(statement).is_ok() && !statement.words.iter().any(|word| word == "<")
    };
    match Input::parse(text.trim(), Path::new("")) {
        _ if statements.is_empty() => {}
        _ if statements.iter().all(is_command) => outbox.push(Intent::Typed(text.to_owned())),
        Ok(Input::File(path)) if !path.exists() => outbox.send("paste", [text]),
        Ok(Input::StandardInput) | Err(_) => outbox.send("paste", [text]),
        Ok(_) => outbox.send("open", [text.trim()]),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_shortcut_of_the_table_names_a_key() {
        let mut entries =
            crate::document::specs().flat_map(|spec| spec.menu).filter(|entry| !entry.shortcut.is_empty());
        assert!(entries.all(|entry| super::parse(entry.shortcut).is_some()));
    }
}
