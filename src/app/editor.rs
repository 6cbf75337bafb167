//! The left panel while a poset is being edited: its relations as text, which redraws as it is typed.

use std::sync::Arc;
use std::time::Duration;

use egui::{Id, Label, RichText, ScrollArea, TextEdit, Ui};

use super::outbox::Outbox;
use super::{style, widgets};
use crate::document::{Sheet, read_relations};
use crate::figure::Role;
use crate::formats::Output;
use crate::order::Poset;

/// The text is read between two frames, so a larger poset has none.
const MOST_COVERS: usize = 3_000;
/// A name is not taken until the typing pauses for this long.
const PAUSE_SECONDS: f64 = 0.3;

#[derive(Default)]
pub(super) struct Editor {
    text: String,
    /// The poset that the text was last compared with.
    poset: Option<Arc<Poset>>,
    typed_at: Option<f64>,
    error: Option<String>,
}

fn is_same_order(one: &Poset, other: &Poset) -> bool {
    let twin = |element| other.find(one.id(element));
    (one.len(), one.cover_count()) == (other.len(), other.cover_count())
        && one.elements().all(|element| twin(element).is_some())
        && one.covers().all(|cover| twin(cover.lower).zip(twin(cover.upper)).is_some_and(|(a, b)| other.is_cover(a, b)))
}

/// A file may begin by listing every element, to keep their order. Here that would only be in the way.
fn relations(poset: &Poset) -> String {
    let whole = Output::Relations.write(poset).unwrap_or_default();
    let lines: Vec<&str> = whole.lines().collect();
    let (listed, covers) = lines.split_at(lines.len().saturating_sub(poset.cover_count()));
    let names = poset.elements().rev().zip(listed.iter().rev());
    let alone = names.filter(|(element, _)| poset.neighbours(*element).next().is_none()).map(|(_, line)| line);
    let short: String = covers.iter().chain(alone).flat_map(|line| [line, "\n"]).collect();
    if read_relations(&short).is_ok_and(|read| is_same_order(&read, poset)) { short } else { whole }
}

impl Editor {
    pub fn show(&mut self, ui: &mut Ui, sheet: Option<&Sheet>, busy: bool, outbox: &mut Outbox) {
        ui.horizontal(|ui| {
            ui.label(widgets::heading("Editor"));
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                if ui.button("Done").clicked() {
                    outbox.send("panel", ["editor", "off"]);
                }
                if ui.add_enabled(sheet.is_some(), egui::Button::new("Add")).on_hover_text("Add an element").clicked() {
                    outbox.run("addElement");
                }
            });
        });
        let Some(sheet) = sheet else {
            if ui.button("New poset").clicked() {
                outbox.run("newPoset");
            }
            return;
        };
        widgets::hint(
            ui,
            "Double-click the canvas to add an element. Drag from one element onto another to put it below that one.",
        );
        if sheet.poset().len().max(sheet.poset().cover_count()) > MOST_COVERS {
            return drop(widgets::hint(ui, "It is too large to edit as text."));
        }
        self.follow(sheet.poset());
        ScrollArea::vertical().max_height(ui.available_height() - 64.0).show(ui, |ui| {
            let edit = TextEdit::multiline(&mut self.text).id(Id::unique("Relations")).frame(widgets::card(ui));
            let edit = edit.font(egui::TextStyle::Monospace).desired_rows(12).desired_width(f32::INFINITY);
            if ui.add(edit).accessible_name("Relations").changed() {
                self.typed_at = Some(ui.input(|input| input.time));
            }
        });
        if self.typed_at.take_if(|at| !busy && ui.input(|input| input.time) - *at >= PAUSE_SECONDS).is_some() {
            let read = read_relations(&self.text);
            if read.as_ref().is_ok_and(|typed| !is_same_order(typed, sheet.poset())) {
                outbox.send("setRelations", [&self.text]);
            }
            self.error = read.err();
        }
        self.typed_at.iter().for_each(|_| ui.request_repaint_after(Duration::from_millis(100)));
        match &self.error {
            Some(error) => {
                ui.add(Label::new(RichText::new(error).small().color(style::colour(ui, Role::Alert))).wrap())
            }
            None => widgets::hint(ui, "One relation a line, as in a < b < c, d."),
        };
    }

    /// The person's own text stays as long as it says the same as the poset.
    fn follow(&mut self, poset: &Arc<Poset>) {
        if self.typed_at.is_none() && !self.poset.as_ref().is_some_and(|known| Arc::ptr_eq(known, poset)) {
            if !read_relations(&self.text).is_ok_and(|typed| is_same_order(&typed, poset)) {
                self.text = relations(poset);
            }
            (self.poset, self.error) = (Some(poset.clone()), None);
        }
    }
}
