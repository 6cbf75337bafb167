//! Asking the person to look at a doubtful reading. The canvas under the strip is its preview.

use std::collections::HashSet;

use egui::Ui;

use super::strip;
use crate::app::dialogs::Question;
use crate::app::outbox::{Intent, Outbox};
use crate::document::{Sheet, SheetId};
use crate::words::excerpt;

/// The message spells out this many covers, with no more characters of a name than this.
const COVERS_SHOWN: usize = 2;
const MOST_QUOTED: usize = 24;

#[derive(Clone, Copy)]
enum Answer {
    TurnOver,
    ReadWith(&'static str),
    ChooseColumns,
    Keep,
}

/// The sheets whose readings the person has accepted.
#[derive(Default)]
pub(super) struct Doubts(HashSet<SheetId>);

impl Doubts {
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        let Some(source) = sheet.source().filter(|source| source.is_doubtful) else { return };
        if self.0.contains(&sheet.id()) || sheet.has_hand_edits() || sheet.is_placed_by_hand() {
            return;
        }
        let poset = sheet.poset();
        let name = |element| excerpt(poset.name(element), MOST_QUOTED);
        let covers = poset
            .covers()
            .take(COVERS_SHOWN)
            .map(|cover| format!("{} is below {}", name(cover.lower), name(cover.upper)));
        let mut message = format!("Is this what you meant? It was {}.", source.note.as_deref().unwrap_or("read"));
        if poset.cover_count() > 0 && !poset.has_concepts() {
            message += &format!(" So {}.", covers.collect::<Vec<_>>().join(", and "));
        }
        let mut answers = vec![("Yes", Answer::Keep), ("Turn it over", Answer::TurnOver)];
        answers.extend(source.alternatives.iter().map(|&(title, option)| (title, Answer::ReadWith(option))));
        if !source.choices.columns.is_empty() {
            answers.push(("Choose columns", Answer::ChooseColumns));
        }
        match strip::show(ui, "reading", &message, &answers) {
            Some(Answer::TurnOver) => outbox.run("turnOver"),
            Some(Answer::ReadWith(option)) => outbox.send("reload", [option]),
            Some(Answer::ChooseColumns) => outbox.push(Intent::Ask(Question::Columns)),
            Some(Answer::Keep) => _ = self.0.insert(sheet.id()),
            None => {}
        }
    }
}
