//! The console: what has been run and said, and a prompt under it.

mod prompt;

use std::collections::VecDeque;

use egui::style::ScrollAnimation;
use egui::{Align, Label, RichText, ScrollArea, TextStyle, Ui, UiBuilder};

use super::outbox::Outbox;
use super::style;
use crate::document::{Document, Spec};
use crate::figure::Role;
use crate::words::excerpt;
use prompt::Prompt;

/// Every line is laid out in every frame, so there are only this many, each with this many characters at most.
const MOST_LINES: usize = 400;
const MOST_CHARACTERS: usize = 2_000;
/// A command can hold a whole file, of which only this much is echoed.
const MOST_ECHOED: usize = 200;
const LINE_GAP: f32 = 2.0;

/// What kind of line it is, which gives it its colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tone {
    Command,
    Answer,
    Note,
    Error,
}

impl Tone {
    fn role(self) -> Role {
        match self {
            Self::Command => Role::Chain,
            Self::Answer => Role::Ink,
            Self::Note => Role::Muted,
            Self::Error => Role::Alert,
        }
    }
}

struct Line {
    tone: Tone,
    text: String,
    /// For an echo, the command's entry in the table.
    spec: Option<&'static Spec>,
}

/// The log and the prompt.
#[derive(Default)]
pub(super) struct Console {
    lines: VecDeque<Line>,
    /// Whether the log has yet to scroll to its end.
    has_news: bool,
    prompt: Prompt,
}

impl Console {
    /// Adds a line to the log.
    pub fn print(&mut self, tone: Tone, text: &str) {
        self.push(Line { tone, text: excerpt(text, MOST_CHARACTERS), spec: None });
    }

    /// Shows a command that is about to run. Of a run of those that a slider sends, only the last stays.
    pub fn echo(&mut self, command: &str, spec: Option<&'static Spec>) {
        if let Some(spec) = spec
            && spec.is_continuous
            && let Some(last) = self.lines.iter().rposition(|line| line.tone != Tone::Note)
            && self.lines[last].spec.is_some_and(|earlier| earlier.usage == spec.usage)
        {
            self.lines.truncate(last);
        }
        let text = format!("› {}", excerpt(&command.replace('\n', " ↵ "), MOST_ECHOED));
        self.push(Line { tone: Tone::Command, text, spec });
    }

    fn push(&mut self, line: Line) {
        if self.lines.len() == MOST_LINES {
            self.lines.pop_front();
        }
        self.lines.push_back(line);
        self.has_news = true;
    }

    /// Empties the log.
    pub fn clear(&mut self) {
        self.lines.clear();
    }

    /// Takes the keyboard the next time that it is shown.
    pub fn focus(&mut self) {
        self.prompt.focus();
    }

    /// Whether it has the keyboard, but no text.
    pub fn is_idle(&self) -> bool {
        self.prompt.is_idle()
    }

    /// Fills its panel. `history` is what was typed before, the newest last.
    pub fn show(&mut self, ui: &mut Ui, document: &Document, history: &mut Vec<String>, outbox: &mut Outbox) {
        let whole = ui.available_rect_before_wrap();
        let (log, prompt) = whole.split_top_bottom_at_y(whole.bottom() - self.prompt.height());
        self.show_log(&mut ui.new_child(UiBuilder::new().id_salt("log").max_rect(log.with_max_y(log.bottom() - 4.0))));
        let mut below = ui.new_child(UiBuilder::new().id_salt("prompt").max_rect(prompt));
        self.prompt.show(&mut below, document, history, outbox);
        ui.advance_cursor_after_rect(whole);
    }

    fn show_log(&mut self, ui: &mut Ui) {
        // Only whole lines are shown, so that none is cut off at the top.
        let pitch = ui.text_style_height(&TextStyle::Monospace) + LINE_GAP;
        let height = ((ui.available_height() + LINE_GAP) / pitch).floor() * pitch - LINE_GAP;
        ui.add_space(ui.available_height() - height);
        let last_command = self.lines.iter().rposition(|line| line.tone == Tone::Command);
        let is_answered = self.lines.back().is_some_and(|line| line.tone == Tone::Answer);
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).stick_to_bottom(true).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = LINE_GAP;
            let mut start_of_answer = None;
            for (place, line) in self.lines.iter().enumerate() {
                let text = RichText::new(&line.text).monospace().color(style::colour(ui, line.tone.role()));
                let rect = ui.add(Label::new(text).wrap().selectable(true)).rect;
                if is_answered && Some(place) == last_command {
                    start_of_answer = Some(rect);
                }
            }
            if std::mem::take(&mut self.has_news) {
                // An answer that is too long to show is read from its start.
                match start_of_answer.filter(|start| ui.min_rect().bottom() - start.top() > height) {
                    Some(start) => ui.scroll_to_rect_animation(start, Some(Align::TOP), ScrollAnimation::none()),
                    None => ui.scroll_to_cursor_animation(Some(Align::BOTTOM), ScrollAnimation::none()),
                }
            }
        });
    }
}
