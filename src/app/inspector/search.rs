//! The field that finds elements, with its matches listed as the person types.

use egui::text::LayoutJob;
use egui::{Area, Button, FontId, Frame, Id, Key, Modifiers, Order, Rect, TextFormat, Ui, vec2};

use super::FIND;
use crate::app::outbox::Outbox;
use crate::app::{style, widgets};
use crate::document::Sheet;
use crate::document::sheet::Revision;
use crate::figure::Role;
use crate::order::{Match, Poset};
use crate::words::{excerpt, grouped};

const MOST_LISTED: usize = 9;
const LIST_WIDTH: f32 = 380.0;
const MOST_QUOTED: usize = 110;
/// A larger poset cannot be searched between two frames, so Enter has a command do it.
const MOST_ELEMENTS: usize = 200_000;

/// What it keeps between frames.
#[derive(Default)]
pub(super) struct Search {
    typed: String,
    /// The text and the sheet that the matches are for.
    basis: Option<(String, Revision)>,
    matches: Vec<Match>,
    /// The one that Enter takes.
    chosen: usize,
    is_listing: bool,
}

impl Search {
    /// Shows the field, and over what follows it the matches.
    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        let arrow = |key| {
            ui.memory(|memory| memory.has_focus(Id::unique(FIND)))
                && ui.input_mut(|input| input.consume_key(Modifiers::NONE, key))
        };
        let (down, up) = (arrow(Key::ArrowDown), arrow(Key::ArrowUp));
        let field = widgets::field(ui, FIND, "Find an element (Ctrl+F)", &mut self.typed);
        if field.response.gained_focus() && !field.response.changed() {
            widgets::select_all(ui, field.response.id, &self.typed);
        }
        let wanted = self.typed.trim().to_owned();
        self.is_listing = (self.is_listing || field.response.has_focus() || field.is_entered) && !wanted.is_empty();
        if !self.is_listing {
            return;
        }
        let poset = sheet.poset();
        if poset.len() > MOST_ELEMENTS {
            self.is_listing = false;
            if field.is_entered {
                outbox.send("find", [wanted]);
            }
            return;
        }
        let basis = Some((wanted, sheet.revision()));
        if self.basis != basis {
            (self.matches, self.chosen, self.basis) = (poset.matches(self.typed.trim()), 0, basis);
        }
        self.chosen =
            (self.chosen + usize::from(down)).saturating_sub(up.into()).min(self.matches.len().saturating_sub(1));

        let (list, clicked) = self.show_list(ui, field.response.rect, poset);
        let is_elsewhere = ui
            .input(|input| input.pointer.any_click() || !input.pointer.hover_pos().is_some_and(|at| list.contains(at)));
        self.is_listing = field.response.has_focus() || !is_elsewhere && !field.is_entered;
        let Some(found) = clicked.or(self.matches.get(self.chosen).copied().filter(|_| field.is_entered)) else {
            return;
        };
        if ui.input(|input| input.modifiers.shift) {
            let selected = sheet.selection().elements().into_iter().chain([found.element]);
            let command = if sheet.exploration().is_some() { "explore" } else { "select" };
            outbox.send_for(sheet, command, selected.map(|element| poset.id(element)));
        } else {
            outbox.send_for(sheet, "goTo", [poset.id(found.element)]);
        }
    }

    /// Returns where the list is, and the match that was clicked.
    fn show_list(&self, ui: &Ui, field: Rect, poset: &Poset) -> (Rect, Option<Match>) {
        let area = Area::new(Id::unique("matches")).order(Order::Foreground).pivot(egui::Align2::RIGHT_TOP);
        let mut clicked = None;
        let shown = area.fixed_pos(field.right_bottom() + vec2(0.0, 3.0)).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).show(ui, |ui| {
                ui.set_width(LIST_WIDTH);
                ui.spacing_mut().item_spacing.y = 1.0;
                let first = (self.chosen + 1).saturating_sub(MOST_LISTED);
                for (place, &found) in self.matches.iter().enumerate().skip(first).take(MOST_LISTED) {
                    let button =
                        Button::selectable(place == self.chosen, text_of(ui, poset, found)).right_text("").wrap();
                    let name = format!("Match {}", poset.name(found.element));
                    if ui.add(button.min_size(vec2(LIST_WIDTH, 0.0))).accessible_name(name).clicked() {
                        clicked = Some(found);
                    }
                }
                ui.add_space(3.0);
                widgets::hint(
                    ui,
                    match self.matches.len() {
                        0 => "No name, id or synonym holds this.".to_owned(),
                        count => {
                            format!("{} found. Enter goes there, and Shift adds to the selection.", grouped(count))
                        }
                    },
                );
            });
        });
        (shown.response.rect, clicked)
    }
}

/// The name, and faintly the synonym that fits or else the id.
fn text_of(ui: &Ui, poset: &Poset, Match { element, synonym }: Match) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut add = |text: &str, gap: f32, size: f32, role: Role| {
        job.append(
            &excerpt(text, MOST_QUOTED),
            gap,
            TextFormat::simple(FontId::proportional(size), style::colour(ui, role)),
        );
    };
    add(poset.name(element), 0.0, 13.0, Role::Ink);
    match synonym {
        Some(index) => add(&format!("also {}", poset.traits(element).synonyms[index]), 8.0, 11.5, Role::Muted),
        None if poset.id(element) != poset.name(element) => add(poset.id(element), 8.0, 11.5, Role::Muted),
        None => {}
    }
    job
}
