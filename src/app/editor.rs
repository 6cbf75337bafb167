//! The left panel while a poset is being edited: its relations as text, which redraws as it is typed.

use std::sync::Arc;
use std::time::Duration;

use egui::{Align, Button, Context, Id, Layout, ScrollArea, TextEdit, TextStyle, Ui};

use super::outbox::Outbox;
use super::widgets;
use crate::document::sheet::Revision;
use crate::document::{Document, Sheet, SheetId, read_relations};
use crate::formats::Output;
use crate::order::{Cover, Poset};

/// The text is read between two frames, so a poset with more covers or elements has none.
const MOST_COVERS: usize = 3_000;
/// A name is not taken until the typing pauses for this long.
const PAUSE_SECONDS: f64 = 0.3;
/// How often it is looked whether the typing has paused.
const REFRESH: Duration = Duration::from_millis(100);
/// Kept free under the text, for the hint or the error.
const FOOT_HEIGHT: f32 = 64.0;

/// The sheet that the text belongs to, as it was when the two were last compared.
struct Owner {
    id: SheetId,
    revision: Revision,
    poset: Arc<Poset>,
}

/// The text of the current poset.
#[derive(Default)]
pub(super) struct Editor {
    /// There is none until the text is shown.
    owner: Option<Owner>,
    text: String,
    /// When the last key was pressed, until the text has been read.
    typed_at: Option<f64>,
    /// The order that has been sent and has not yet arrived. The person may have typed on meanwhile.
    sent: Option<Poset>,
    error: Option<String>,
    /// Texts that could not be applied before something else took the editor over, the latest last.
    set_aside: Vec<(SheetId, String)>,
    wants_focus: bool,
}

impl Editor {
    /// Takes the keyboard the next time that it is shown, with its text selected so that typing replaces it.
    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// Whether something has been typed that the document does not know of yet.
    pub fn has_unsent_text(&self) -> bool {
        self.typed_at.is_some()
    }

    /// Whether it holds text that is no part of an open poset, and so of no workspace.
    pub fn has_draft(&self, document: &Document) -> bool {
        let is_open = |id: SheetId| document.sheets().iter().any(|sheet| sheet.id() == id);
        self.is_unapplied() || self.set_aside.iter().any(|&(id, _)| is_open(id))
    }

    fn is_unapplied(&self) -> bool {
        self.typed_at.is_some() || self.error.is_some()
    }

    /// Lets go of the sheet. What has been typed for it and not applied is kept, to be brought back.
    fn let_go(&mut self) {
        let mut set_aside = std::mem::take(&mut self.set_aside);
        if let Some(owner) = &self.owner
            && self.is_unapplied()
            && !self.text.trim().is_empty()
        {
            set_aside.push((owner.id, std::mem::take(&mut self.text)));
        }
        *self = Self { set_aside, ..Self::default() };
    }

    /// Lets go of the text if another sheet is current or something else has changed the order.
    pub fn follow(&mut self, sheet: Option<&Sheet>) {
        let Some(owner) = &mut self.owner else { return };
        match sheet {
            Some(sheet) if sheet.revision() == owner.revision => {}
            Some(sheet) if sheet.id() == owner.id => {
                let has_arrived = self.sent.take_if(|sent| is_same_order(sent, sheet.poset())).is_some();
                if has_arrived || is_same_order(&owner.poset, sheet.poset()) {
                    *owner = Owner::of(sheet);
                } else {
                    self.let_go();
                }
            }
            _ => self.let_go(),
        }
    }

    /// Sends the text once the typing has paused. `sheet` is the one that was last followed.
    pub fn send_after_pause(&mut self, context: &Context, sheet: Option<&Sheet>, outbox: &mut Outbox) {
        let (Some(sheet), Some(typed_at)) = (sheet, self.typed_at) else { return };
        if context.input(|input| input.time) - typed_at < PAUSE_SECONDS {
            context.request_repaint_after(REFRESH);
            return;
        }
        self.typed_at = None;
        self.error = None;
        match read_relations(&self.text) {
            Ok(typed) if is_same_order(&typed, sheet.poset()) => {}
            Ok(typed) => {
                outbox.send_for(sheet, "setRelations", [&self.text]);
                self.sent = Some(typed);
            }
            Err(error) => self.error = Some(error),
        }
    }

    /// Shows the panel for the current sheet.
    pub fn show(&mut self, ui: &mut Ui, sheet: Option<&Sheet>, outbox: &mut Outbox) {
        show_heading(ui, sheet, outbox);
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
            widgets::hint(ui, "It is too large to edit as text.");
            return;
        }
        if self.owner.is_none() {
            self.owner = Some(Owner::of(sheet));
            self.text = relations(sheet.poset());
        }
        self.offer_set_aside(ui, sheet);
        ScrollArea::vertical().max_height(ui.available_height() - FOOT_HEIGHT).show(ui, |ui| self.show_text(ui, sheet));
        match &self.error {
            Some(error) => widgets::problem(ui, error),
            None => widgets::hint(ui, "One relation a line, as in a < b < c, d."),
        };
    }

    fn offer_set_aside(&mut self, ui: &mut Ui, sheet: &Sheet) {
        let Some(place) = self.set_aside.iter().rposition(|&(id, _)| id == sheet.id()) else { return };
        widgets::problem(ui, "Text that you typed here was not applied.");
        ui.horizontal(|ui| {
            if ui.button("Bring it back").clicked() {
                (_, self.text) = self.set_aside.remove(place);
                self.typed_at = Some(ui.input(|input| input.time));
            } else if ui.button("Drop it").clicked() {
                self.set_aside.remove(place);
            }
        });
    }

    fn show_text(&mut self, ui: &mut Ui, sheet: &Sheet) {
        // Each sheet has a field of its own, or the field's undo would bring back another sheet's text.
        let id = Id::unique(("Relations", sheet.id()));
        if std::mem::take(&mut self.wants_focus) {
            ui.memory_mut(|memory| memory.request_focus(id));
            widgets::select_all(ui, id, &self.text);
        }
        let edit = TextEdit::multiline(&mut self.text)
            .id(id)
            .frame(widgets::card(ui))
            .font(TextStyle::Monospace)
            .desired_rows(12)
            .desired_width(f32::INFINITY);
        if ui.add(edit).accessible_name("Relations").changed() {
            self.typed_at = Some(ui.input(|input| input.time));
            ui.request_repaint_after(REFRESH);
        }
    }
}

impl Owner {
    fn of(sheet: &Sheet) -> Self {
        Self { id: sheet.id(), revision: sheet.revision(), poset: sheet.poset().clone() }
    }
}

fn show_heading(ui: &mut Ui, sheet: Option<&Sheet>, outbox: &mut Outbox) {
    ui.horizontal(|ui| {
        ui.label(widgets::heading("Editor"));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Done").clicked() {
                outbox.send("panel", ["editor", "off"]);
            }
            if ui.add_enabled(sheet.is_some(), Button::new("Add")).on_hover_text("Add an element").clicked() {
                outbox.run("addElement");
            }
        });
    });
}

/// Whether the two have the same ids and the same covers between them, however their elements are numbered.
fn is_same_order(one: &Poset, other: &Poset) -> bool {
    let twin = |element| other.find(one.id(element));
    let has_twin = |cover: Cover| match (twin(cover.lower), twin(cover.upper)) {
        (Some(lower), Some(upper)) => other.is_cover(lower, upper),
        _ => false,
    };
    one.len() == other.len()
        && one.cover_count() == other.cover_count()
        && one.elements().all(|element| twin(element).is_some())
        && one.covers().all(has_twin)
}

/// A file may begin by listing every element, to keep their order. Here that would only be in the way, so just the
/// elements that no cover mentions are listed, at the end.
fn relations(poset: &Poset) -> String {
    let whole = Output::Relations.write(poset).unwrap_or_default();
    let lines: Vec<&str> = whole.lines().collect();
    let (listed, covers) = lines.split_at(lines.len().saturating_sub(poset.cover_count()));
    let mut kept = covers.to_vec();
    for (element, line) in poset.elements().rev().zip(listed.iter().rev()) {
        if poset.neighbours(element).next().is_none() {
            kept.push(line);
        }
    }
    let short = kept.join("\n") + "\n";
    if read_relations(&short).is_ok_and(|read| is_same_order(&read, poset)) { short } else { whole }
}
