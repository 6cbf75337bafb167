//! The field that opens a path or a family, with completion.

use egui::{EventFilter, Id, Key, Modifiers, Ui};

use super::outbox::Outbox;
use super::widgets;
use crate::document::completion::{Completion, inputs_beginning};
use crate::document::{Document, Sheet, SheetId};

const NAME: &str = "Path or family";
const MOST_SUGGESTED: usize = 6;

/// What it keeps between frames.
#[derive(Default)]
pub(super) struct PathBox {
    typed: String,
    completion: Completion,
    /// Once the text has been sent: the sheet that was current then. The text stays until another is, for it may have a
    /// mistake to mend.
    sent_on: Option<Option<SheetId>>,
}

impl PathBox {
    /// Shows the field, and under it the ways to go on.
    pub fn show(&mut self, ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
        let current = document.current().map(Sheet::id);
        let id = Id::unique(NAME);
        if self.sent_on.is_some_and(|earlier| earlier != current) {
            *self = Self::default();
            ui.memory_mut(|memory| memory.surrender_focus(id));
        }
        let completes = ui.memory(|memory| memory.has_focus(id))
            && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Tab));
        let field = widgets::field(ui, NAME, "Path, or boolean:4", &mut self.typed);
        if field.response.changed() {
            self.sent_on = None;
            self.completion = if self.typed.is_empty() { Completion::default() } else { inputs_beginning(&self.typed) };
        }
        if field.response.has_focus() && !self.typed.is_empty() {
            let keys =
                EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(id, keys));
        }
        field
            .response
            .on_hover_text("Type a path or a family; Tab completes it. Files can also be dropped on the window.");
        if field.is_entered && !self.typed.trim().is_empty() {
            outbox.send("open", [widgets::unquoted(&self.typed)]);
            self.sent_on = Some(current);
            self.completion = Completion::default();
            // Until the poset has opened, keys are for mending the path, and must not run as shortcuts.
            ui.memory_mut(|memory| memory.request_focus(id));
        }

        let mut chosen = completes.then(|| self.completion.common_prefix().to_owned()).filter(|text| !text.is_empty());
        let folder = self.typed.rfind('/').map_or(0, |slash| slash + 1);
        for candidate in
            self.completion.candidates.iter().filter(|candidate| **candidate != self.typed).take(MOST_SUGGESTED)
        {
            let button =
                egui::Button::new(candidate.get(folder..).unwrap_or(candidate)).small().frame_when_inactive(false);
            if ui.add(button.truncate()).clicked() {
                chosen = Some(candidate.clone());
            }
        }
        if let Some(text) = chosen {
            self.completion = inputs_beginning(&text);
            self.typed = text;
            widgets::move_cursor_to_end(ui, id, &self.typed);
            ui.memory_mut(|memory| memory.request_focus(id));
        }
    }
}
