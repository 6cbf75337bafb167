//! The strip that stands in for the timeline while a slow command runs.

use egui::{Button, ProgressBar, RichText, Ui, vec2};

use super::outbox::{Intent, Outbox};
use super::runner::{JobState, Progress};
use super::{style, timeline};
use crate::figure::Role;
use crate::words::excerpt;

/// Shows what is running, how far it is, and the button that ends it.
pub(super) fn show(ui: &mut Ui, progress: &Progress, outbox: &mut Outbox) {
    ui.horizontal(|ui| {
        if progress.state == JobState::Stuck {
            if button(ui, "Abandon", "Waits for it no longer, and leaves the posets as they were") {
                outbox.push(Intent::Abandon);
            }
        } else if button(ui, "Stop", "A search keeps its best so far (Escape)") {
            outbox.push(Intent::Stop);
        }
        match progress.done {
            Some(done) => ui.add(ProgressBar::new(done).desired_height(8.0).fill(style::colour(ui, Role::Chain))),
            None => ui.spinner(),
        };
    });
    timeline::caption(ui, RichText::new(excerpt(&sentence(progress), timeline::MOST_CAPTION_CHARACTERS)));
}

fn button(ui: &mut Ui, label: &str, tip: &str) -> bool {
    ui.add(Button::new(label).min_size(vec2(80.0, 24.0))).on_hover_text(tip).clicked()
}

fn sentence(progress: &Progress) -> String {
    let doing = match progress.state {
        JobState::Running => "Running",
        JobState::Stopping => "Stopping",
        JobState::Stuck => "Still stopping",
    };
    let waiting = progress.waiting.as_ref().map(|commands| format!(". Waiting: {commands}")).unwrap_or_default();
    format!("{doing} {}{waiting}", progress.text)
}
