//! The console: what has been run and said, and a prompt with history and completion.

use std::collections::VecDeque;

use egui::{Id, Key, KeyboardShortcut, Label, Modifiers, RichText, ScrollArea, TextEdit, Ui, UiBuilder};

use super::outbox::{Intent, Outbox};
use super::{style, widgets};
use crate::document::Document;
use crate::document::completion::{Completion, complete};
use crate::figure::Role;
use crate::words::{excerpt, listed};

const MOST_LINES: usize = 400;
const MOST_PROMPT_ROWS: usize = 3;
const MOST_HISTORY: usize = 300;
/// A run of these, as from dragging a slider, leaves one line.
const CONTINUOUS: [&str; 4] = ["› seek ", "› setRange ", "› speed ", "› zoom "];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tone {
    Command,
    Answer,
    Note,
    Error,
}

#[derive(Default)]
pub(super) struct Console {
    lines: VecDeque<(Tone, String)>,
    typed: String,
    completion: Completion,
    /// While the history is being browsed: the entry shown, and what was typed before.
    browsing: Option<(usize, String)>,
    /// Which candidate Tab gives next, once the candidates agree no further.
    next_candidate: usize,
    wants_focus: bool,
    has_focus: bool,
    has_news: bool,
}

impl Console {
    pub fn print(&mut self, tone: Tone, text: &str) {
        self.lines.push_back((tone, excerpt(text, 2_000)));
        self.lines.drain(..self.lines.len().saturating_sub(MOST_LINES));
        self.has_news = true;
    }

    pub fn echo(&mut self, command: &str) {
        let line = format!("› {}", excerpt(&command.replace('\n', " ↵ "), 200));
        self.lines
            .pop_back_if(|(_, last)| CONTINUOUS.iter().any(|start| last.starts_with(start) && line.starts_with(start)));
        self.print(Tone::Command, &line);
    }

    pub fn clear(&mut self) {
        self.lines.clear();
    }

    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// Whether it has the keyboard, but no text.
    pub fn is_idle(&self) -> bool {
        self.has_focus && self.typed.is_empty()
    }

    pub fn show(&mut self, ui: &mut Ui, document: &Document, history: &mut Vec<String>, outbox: &mut Outbox) {
        let rows = self.typed.split('\n').count().min(MOST_PROMPT_ROWS);
        let suggestion = self.suggestion();
        let height = 12.0 + 15.0 * rows as f32 + if suggestion.is_some() { 18.0 } else { 0.0 };
        let whole = ui.available_rect_before_wrap();
        let (log, prompt) = whole.split_top_bottom_at_y(whole.bottom() - height);
        self.log(&mut ui.new_child(UiBuilder::new().id_salt("log").max_rect(log.with_max_y(log.bottom() - 4.0))));
        let ui_below = &mut ui.new_child(UiBuilder::new().id_salt("prompt").max_rect(prompt));
        ui_below.spacing_mut().item_spacing.y = 3.0;
        self.prompt(ui_below, document, history, outbox);
        if let Some(suggestion) = suggestion {
            ui_below.add(Label::new(RichText::new(suggestion).small().weak()).truncate());
        }
        ui.advance_cursor_after_rect(whole);
    }

    fn log(&mut self, ui: &mut Ui) {
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).stick_to_bottom(true).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for (tone, text) in &self.lines {
                let role = match tone {
                    Tone::Command => Role::Chain,
                    Tone::Answer => Role::Ink,
                    Tone::Note => Role::Muted,
                    Tone::Error => Role::Alert,
                };
                ui.add(
                    Label::new(RichText::new(text).monospace().color(style::colour(ui, role))).wrap().selectable(true),
                );
            }
            if std::mem::take(&mut self.has_news) {
                ui.scroll_to_cursor_animation(Some(egui::Align::BOTTOM), egui::style::ScrollAnimation::none());
            }
        });
    }

    fn prompt(&mut self, ui: &mut Ui, document: &Document, history: &mut Vec<String>, outbox: &mut Outbox) {
        let id = Id::unique("console prompt");
        if std::mem::take(&mut self.wants_focus) {
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        self.has_focus = ui.memory(|memory| memory.has_focus(id));
        let pressed = |key| {
            self.has_focus && ui.input_mut(|input| !input.modifiers.shift && input.consume_key(Modifiers::NONE, key))
        };
        let one_line = !self.typed.contains('\n') || self.browsing.is_some();
        let (tab, earlier, later) =
            (pressed(Key::Tab), one_line && pressed(Key::ArrowUp), one_line && pressed(Key::ArrowDown));

        let edit =
            TextEdit::multiline(&mut self.typed).id(id).font(egui::TextStyle::Monospace).frame(widgets::card(ui));
        let edit = edit.prefix(RichText::new("› ").monospace().weak()).hint_text("Type a command, or help (Ctrl+K)");
        let edit = edit.desired_rows(1).desired_width(f32::INFINITY).lock_focus(true);
        let edit = edit.return_key(KeyboardShortcut::new(Modifiers::SHIFT, Key::Enter));
        let area = ScrollArea::vertical()
            .id_salt("prompt")
            .max_height(12.0 + 15.0 * MOST_PROMPT_ROWS as f32)
            .min_scrolled_height(0.0);
        let response = area.show(ui, |ui| ui.add(edit).accessible_name("Console")).inner;

        // After the field has taken this frame's text, so that a fast typist's last letters count.
        if response.changed() {
            self.browsing = None;
            self.refresh(document);
            ui.request_repaint();
        }
        if self.has_focus && ui.input(|input| input.key_pressed(Key::Enter) && !input.modifiers.shift) {
            self.submit(history, outbox);
        } else if tab {
            self.complete(document);
        } else if earlier || later {
            self.browse(history, earlier);
        }
        if tab || earlier || later {
            widgets::move_cursor_to_end(ui, id, &self.typed);
            ui.request_repaint();
        }
    }

    fn refresh(&mut self, document: &Document) {
        (self.completion, self.next_candidate) = (complete(&self.typed, document), 0);
    }

    fn submit(&mut self, history: &mut Vec<String>, outbox: &mut Outbox) {
        let text = std::mem::take(&mut self.typed);
        (self.browsing, self.completion) = (None, Completion::default());
        if !text.trim().is_empty() {
            history.retain(|earlier| *earlier != text);
            history.push(text.clone());
            history.drain(..history.len().saturating_sub(MOST_HISTORY));
            outbox.push(Intent::Typed(text));
        }
    }

    fn complete(&mut self, document: &Document) {
        if self.next_candidate == 0 {
            self.refresh(document);
            if widgets::accept(&self.completion, &mut self.typed) {
                return self.refresh(document);
            }
        }
        if let Some(candidate) = self.completion.candidates.iter().cycle().nth(self.next_candidate) {
            self.typed.replace_range(self.completion.start.., candidate);
            self.next_candidate += 1;
        }
    }

    fn browse(&mut self, history: &[String], earlier: bool) {
        let (at, draft) = self.browsing.take().unwrap_or_else(|| (history.len(), self.typed.clone()));
        let at = if earlier { at.saturating_sub(1) } else { at + 1 };
        self.typed = history.get(at).unwrap_or(&draft).clone();
        (self.browsing, self.next_candidate) = ((at < history.len()).then_some((at, draft)), 0);
    }

    /// One line: how the command is used, and what Tab could give.
    fn suggestion(&self) -> Option<String> {
        let Completion { candidates, spec, .. } = &self.completion;
        let options = listed(candidates.iter().map(|candidate| candidate.trim()), "   ", 12);
        Some(match spec {
            _ if !self.has_focus || self.typed.is_empty() || self.browsing.is_some() => return None,
            Some(spec) if candidates.len() > 1 => format!("{}     Tab: {options}", spec.usage),
            Some(spec) => format!("{}     {}", spec.usage, spec.help),
            None if candidates.is_empty() => "No command starts like this; help lists them".to_owned(),
            None => format!("Tab: {options}"),
        })
    }
}
