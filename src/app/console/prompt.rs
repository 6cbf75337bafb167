//! The console's field, with history and completion.

use egui::{Id, Key, KeyboardShortcut, Label, Modifiers, Response, RichText, ScrollArea, TextEdit, TextStyle, Ui};

use crate::app::outbox::{Intent, Outbox};
use crate::app::widgets;
use crate::document::Document;
use crate::document::completion::{Completion, complete};
use crate::words::listed;

/// A longer text scrolls.
const MOST_ROWS: usize = 3;
const ROW_HEIGHT: f32 = 15.0;
const FRAME_HEIGHT: f32 = 12.0;
const SUGGESTION_HEIGHT: f32 = 18.0;
const MOST_HISTORY: usize = 300;
/// More candidates would not fit on the suggestion's one line.
const MOST_SUGGESTED: usize = 12;

/// A key that the prompt takes before its field can.
#[derive(Clone, Copy)]
enum OwnKey {
    Complete,
    Earlier,
    Later,
}

/// Where the person is in the history.
struct Browsing {
    place: usize,
    /// What was typed before they went there.
    draft: String,
}

/// What is being typed.
#[derive(Default)]
pub(super) struct Prompt {
    typed: String,
    completion: Completion,
    /// Which candidate Tab gives next, once the candidates agree no further.
    next_candidate: usize,
    browsing: Option<Browsing>,
    wants_focus: bool,
    has_focus: bool,
}

fn field_height(rows: usize) -> f32 {
    FRAME_HEIGHT + ROW_HEIGHT * rows as f32
}

impl Prompt {
    /// Takes the keyboard the next time that it is shown.
    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// Whether it has the keyboard, but no text.
    pub fn is_idle(&self) -> bool {
        self.has_focus && self.typed.is_empty()
    }

    /// The room that it needs in this frame.
    pub fn height(&self) -> f32 {
        let field = field_height(self.typed.split('\n').count().min(MOST_ROWS));
        if self.suggestion().is_some() { field + SUGGESTION_HEIGHT } else { field }
    }

    /// Shows the field, and under it how the command goes on.
    pub fn show(&mut self, ui: &mut Ui, document: &Document, history: &mut Vec<String>, outbox: &mut Outbox) {
        ui.spacing_mut().item_spacing.y = 3.0;
        // Its room was measured before this frame's keys.
        let suggestion = self.suggestion();
        let id = Id::unique("console prompt");
        if std::mem::take(&mut self.wants_focus) {
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        self.has_focus = ui.memory(|memory| memory.has_focus(id));
        let own_key = self.take_own_key(ui);

        // Keys are acted on after the field has taken this frame's text, so that a fast typist's last letters count.
        if self.show_field(ui, id).changed() {
            self.browsing = None;
            self.refresh(document);
            ui.request_repaint();
        }
        if self.has_focus && ui.input(|input| input.key_pressed(Key::Enter) && !input.modifiers.shift) {
            self.submit(history, outbox);
        } else if let Some(key) = own_key {
            match key {
                OwnKey::Complete => self.complete(document),
                OwnKey::Earlier => self.browse(history, -1),
                OwnKey::Later => self.browse(history, 1),
            }
            widgets::move_cursor_to_end(ui, id, &self.typed);
            ui.request_repaint();
        }
        if let Some(suggestion) = suggestion {
            ui.add(Label::new(RichText::new(suggestion).small().weak()).truncate());
        }
    }

    fn take_own_key(&self, ui: &Ui) -> Option<OwnKey> {
        if !self.has_focus || ui.input(|input| input.modifiers.shift) {
            return None;
        }
        let take = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        // Among several lines, the arrows move the cursor.
        let arrows_browse = !self.typed.contains('\n') || self.browsing.is_some();
        if take(Key::Tab) {
            Some(OwnKey::Complete)
        } else if arrows_browse && take(Key::ArrowUp) {
            Some(OwnKey::Earlier)
        } else if arrows_browse && take(Key::ArrowDown) {
            Some(OwnKey::Later)
        } else {
            None
        }
    }

    fn show_field(&mut self, ui: &mut Ui, id: Id) -> Response {
        let edit = TextEdit::multiline(&mut self.typed)
            .id(id)
            .font(TextStyle::Monospace)
            .frame(widgets::card(ui))
            .prefix(RichText::new("› ").monospace().weak())
            .hint_text("Type a command, or help (Ctrl+K)")
            .desired_rows(1)
            .desired_width(f32::INFINITY)
            .lock_focus(true)
            .return_key(KeyboardShortcut::new(Modifiers::SHIFT, Key::Enter));
        let area = ScrollArea::vertical().id_salt("prompt").max_height(field_height(MOST_ROWS));
        area.min_scrolled_height(0.0).show(ui, |ui| ui.add(edit).accessible_name("Console")).inner
    }

    fn refresh(&mut self, document: &Document) {
        self.completion = complete(&self.typed, document);
        self.next_candidate = 0;
    }

    fn submit(&mut self, history: &mut Vec<String>, outbox: &mut Outbox) {
        let text = std::mem::take(&mut self.typed);
        self.browsing = None;
        self.completion = Completion::default();
        self.next_candidate = 0;
        if text.trim().is_empty() {
            return;
        }
        history.retain(|earlier| *earlier != text);
        history.push(text.clone());
        history.drain(..history.len().saturating_sub(MOST_HISTORY));
        outbox.push(Intent::Typed(text));
    }

    /// Extends the last word as far as the candidates agree, and from there gives one after another.
    fn complete(&mut self, document: &Document) {
        if self.next_candidate == 0 {
            self.refresh(document);
            let agreed = self.completion.common_prefix();
            if agreed.len() > self.typed.len() - self.completion.start {
                self.typed.replace_range(self.completion.start.., agreed);
                self.refresh(document);
                return;
            }
        }
        let candidates = &self.completion.candidates;
        if !candidates.is_empty() {
            self.typed.replace_range(self.completion.start.., &candidates[self.next_candidate % candidates.len()]);
            self.next_candidate += 1;
        }
    }

    /// Beyond the newest entry, the draft comes back.
    fn browse(&mut self, history: &[String], by: isize) {
        let start = || Browsing { place: history.len(), draft: self.typed.clone() };
        let mut browsing = self.browsing.take().unwrap_or_else(start);
        browsing.place = browsing.place.saturating_add_signed(by);
        self.next_candidate = 0;
        match history.get(browsing.place) {
            Some(entry) => {
                self.typed.clone_from(entry);
                self.browsing = Some(browsing);
            }
            None => self.typed = browsing.draft,
        }
    }

    /// One line: how the command is used, and what Tab could give.
    fn suggestion(&self) -> Option<String> {
        if !self.has_focus || self.typed.is_empty() || self.browsing.is_some() {
            return None;
        }
        let Completion { candidates, spec, .. } = &self.completion;
        let options = listed(candidates.iter().map(|candidate| candidate.trim()), "   ", MOST_SUGGESTED);
        Some(match spec {
            Some(spec) if candidates.len() > 1 => format!("{}     Tab: {options}", spec.usage),
            Some(spec) => format!("{}     {}", spec.usage, spec.help),
            None if candidates.is_empty() => "No command starts like this; help lists them".to_owned(),
            None => format!("Tab: {options}"),
        })
    }
}
