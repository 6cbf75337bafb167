//! Keys, pastes and dropped files that no widget has claimed.

use std::path::Path;

use egui::{Context, Event, FocusDirection, Key, Modifiers, Popup};

use super::dialogs::Question;
use super::menus::{self, Item};
use super::outbox::{Intent, Outbox};
use super::player::{Move, Player};
use crate::document::script::{self, Statement};
use crate::document::{Command, Document, Input};

/// What the meaning of a key depends on.
pub(super) struct Situation<'a> {
    pub document: &'a Document,
    pub player: &'a Player,
    /// Whether the console has the keyboard but holds no text, so that Ctrl+Z is not meant for it.
    pub is_console_idle: bool,
    pub is_busy: bool,
    pub is_presenting: bool,
}

#[derive(Clone, Copy)]
struct Shortcut {
    modifiers: Modifiers,
    key: Key,
}

impl Shortcut {
    /// From the table's spelling, as in `Ctrl+Shift+Z`.
    fn parse(text: &str) -> Option<Self> {
        let mut modifiers = Modifiers::NONE;
        if text.contains("Ctrl+") {
            modifiers |= Modifiers::COMMAND;
        }
        if text.contains("Shift+") {
            modifiers |= Modifiers::SHIFT;
        }
        if text.contains("Alt+") {
            modifiers |= Modifiers::ALT;
        }
        Some(Self { modifiers, key: Key::from_name(text.rsplit('+').next()?)? })
    }

    /// Whether a text field or an open menu has a better claim to it.
    fn is_claimed(self, context: &Context, situation: &Situation) -> bool {
        let is_typing = context.text_edit_focused();
        if self.modifiers.command {
            // A field undoes with Ctrl+Z, and deletes a word with Ctrl+W.
            let edits_text = self.key == Key::W || (self.key == Key::Z && !situation.is_console_idle);
            return is_typing && edits_text;
        }
        if self.modifiers.alt {
            return is_typing && !situation.is_console_idle;
        }
        let is_function_key = self.key.name().starts_with('F') && self.key != Key::F;
        !is_function_key && (is_typing || Popup::is_any_open(context))
    }
}

/// Takes a key out of this frame's input, and says whether it was there.
fn take(context: &Context, modifiers: Modifiers, key: Key) -> bool {
    context.input_mut(|input| input.consume_key(modifiers, key))
}

/// A key that is held down may repeat within one frame.
fn take_all(context: &Context, key: Key) -> usize {
    context.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key))
}

/// Whether the person asks for the console or the search. What they typed before that is not meant for it.
pub(super) fn wish_for_a_field(context: &Context) -> Option<Intent> {
    context.input_mut(|input| {
        let wish = |event: &Event| match event {
            Event::Key { key: Key::K, pressed: true, modifiers, .. } if modifiers.command => Some(Intent::FocusConsole),
            Event::Key { key: Key::F, pressed: true, modifiers, .. } if modifiers.command => Some(Intent::FocusSearch),
            _ => None,
        };
        let (place, intent) = input.events.iter().enumerate().find_map(|(place, event)| Some((place, wish(event)?)))?;
        input.events.drain(..=place);
        Some(intent)
    })
}

/// Turns this frame's input into intents. Where a key has two meanings, the first reader that wants it has it.
pub(super) fn read(context: &Context, situation: &Situation, outbox: &mut Outbox) {
    if situation.is_busy && take(context, Modifiers::NONE, Key::Escape) {
        outbox.push(Intent::Stop);
    }
    if situation.is_presenting {
        read_presenting_keys(context, outbox);
    }
    read_window_keys(context, situation.document, outbox);
    read_table_keys(context, situation, outbox);
    read_list_keys(context, situation, outbox);
    read_timeline_keys(context, situation.player, outbox);
    read_drops_and_pastes(context, outbox);
}

fn read_presenting_keys(context: &Context, outbox: &mut Outbox) {
    if take(context, Modifiers::NONE, Key::Escape) {
        outbox.send("present", ["off"]);
    }
    if take(context, Modifiers::NONE, Key::P) {
        outbox.send("present", ["code"]);
    }
    // With Shift, the arrows go by phases.
    if context.input(|input| input.modifiers.shift) {
        return;
    }
    if take(context, Modifiers::NONE, Key::ArrowRight) {
        outbox.run("forward");
    }
    if take(context, Modifiers::NONE, Key::ArrowLeft) {
        outbox.run("back");
    }
}

/// The keys that stand in no menu.
fn read_window_keys(context: &Context, document: &Document, outbox: &mut Outbox) {
    if take(context, Modifiers::NONE, Key::F1) {
        outbox.push(Intent::Ask(Question::Keys));
    }
    for _ in 0..take_all(context, Key::PageDown) {
        outbox.run("forward");
    }
    for _ in 0..take_all(context, Key::PageUp) {
        outbox.run("back");
    }
    if let Some(sheet) = document.current()
        && let selected @ [_, ..] = &sheet.selection().elements()[..]
        && !context.text_edit_focused()
        && take(context, Modifiers::NONE, Key::Delete)
    {
        outbox.send_for(sheet, "deleteElement", selected.iter().map(|&element| sheet.poset().id(element)));
    }
}

/// The arrows go through the posets of an open list.
fn read_list_keys(context: &Context, situation: &Situation, outbox: &mut Outbox) {
    let Some(list) = situation.document.list() else { return };
    if context.text_edit_focused() || Popup::is_any_open(context) {
        return;
    }
    let (down, up) = (take_all(context, Key::ArrowDown), take_all(context, Key::ArrowUp));
    if down == up {
        return;
    }
    context.memory_mut(|memory| memory.move_focus(FocusDirection::None));
    let indices = list.passed().iter().map(|&(index, _)| index);
    let target = if down > up {
        indices.filter(|&index| index > list.picked()).take(down - up).last()
    } else {
        indices.rev().filter(|&index| index < list.picked()).take(up - down).last()
    };
    // A key that is held down must not pile up commands.
    if let Some(index) = target.filter(|_| !situation.is_busy) {
        outbox.send("pick", [index + 1]);
    }
}

fn read_table_keys(context: &Context, situation: &Situation, outbox: &mut Outbox) {
    let with_shortcut = |item: Item| Some((Shortcut::parse(item.entry.shortcut)?, item));
    let mut items: Vec<(Shortcut, Item)> = menus::items().into_iter().filter_map(with_shortcut).collect();
    // A shortcut matches with Shift held too, so those that ask for Shift come first.
    items.sort_by_key(|(shortcut, _)| !shortcut.modifiers.shift);
    for (shortcut, item) in items {
        // Even one that is disabled keeps its keys, or Ctrl+Shift+Z with nothing to redo would undo.
        let is_enabled = item.spec.is_enabled(situation.document);
        let wants_keys = (is_enabled || shortcut.modifiers.shift) && !shortcut.is_claimed(context, situation);
        if wants_keys && take(context, shortcut.modifiers, shortcut.key) && is_enabled {
            item.choose(situation.document, outbox);
        }
    }
}

fn read_timeline_keys(context: &Context, player: &Player, outbox: &mut Outbox) {
    let has_focused_widget = context.memory(|memory| memory.focused().is_some());
    if has_focused_widget || Popup::is_any_open(context) || !player.has_steps() {
        return;
    }
    if take(context, Modifiers::NONE, Key::Space) {
        outbox.run(if player.is_playing() { "pause" } else { "play" });
    }
    for (key, phases) in [(Key::ArrowLeft, -1), (Key::ArrowRight, 1)] {
        if take(context, Modifiers::SHIFT, key) {
            outbox.send_command(player.seek(Move::Phases(phases)));
        }
    }
    for key in [Key::ArrowLeft, Key::ArrowRight, Key::Home, Key::End] {
        let times = take_all(context, key);
        if times == 0 {
            continue;
        }
        outbox.send_command(player.seek(match key {
            Key::ArrowLeft => Move::Back(times),
            Key::ArrowRight => Move::On(times),
            Key::Home => Move::ToFirst,
            _ => Move::ToLast,
        }));
        // An arrow would give the keyboard to a widget as well.
        context.memory_mut(|memory| memory.move_focus(FocusDirection::None));
    }
}

fn read_drops_and_pastes(context: &Context, outbox: &mut Outbox) {
    let is_typing = context.text_edit_focused();
    context.input(|input| {
        for file in &input.raw.dropped_files {
            outbox.send("open", [file.path().display()]);
        }
        for event in &input.events {
            if let Event::Paste(text) = event
                && !is_typing
            {
                paste(text, outbox);
            }
        }
    });
}

/// Pasted text is commands, or the name of an input, or else a poset.
fn paste(text: &str, outbox: &mut Outbox) {
    let statements = script::statements(text);
    if statements.is_empty() {
        return;
    }
    if statements.iter().all(is_command) {
        outbox.push(Intent::Typed(text.to_owned()));
    } else if names_an_input(text.trim()) {
        outbox.send("open", [text.trim()]);
    } else {
        outbox.send("paste", [text]);
    }
}

/// An element may be called like a command, as in `select < run`.
fn is_command(statement: &Statement) -> bool {
    Command::try_from(statement).is_ok() && !statement.words.iter().any(|word| word == "<")
}

fn names_an_input(text: &str) -> bool {
    match Input::parse(text, Path::new("")) {
        Ok(Input::File(path)) => path.exists(),
        Ok(Input::StandardInput) | Err(_) => false,
        Ok(_) => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shortcut_of_the_table_names_a_key() {
        for Item { entry, .. } in menus::items() {
            assert!(entry.shortcut.is_empty() || Shortcut::parse(entry.shortcut).is_some(), "{}", entry.shortcut);
        }
    }
}
