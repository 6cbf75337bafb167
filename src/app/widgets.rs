//! Small pieces that several panels use.

use egui::{Frame, Id, Key, Label, Response, RichText, Stroke, TextEdit, Ui};

use super::style;
use crate::document::completion::Completion;
use crate::figure::Role;

pub fn heading(text: &str) -> RichText {
    RichText::new(text.to_uppercase()).font(style::bold(11.0)).extra_letter_spacing(0.5).weak()
}

/// A part of a panel that folds away.
pub fn section(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    egui::CollapsingHeader::new(heading(title)).default_open(true).show_unindented(ui, contents);
    ui.add_space(5.0);
}

/// One that starts folded.
pub fn folded_section(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    egui::CollapsingHeader::new(heading(title)).show_unindented(ui, contents);
    ui.add_space(5.0);
}

pub fn hint(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.add(Label::new(RichText::new(text).small().weak()).wrap())
}

/// The outline of a text field or a card.
pub fn card(ui: &Ui) -> Frame {
    let outline = Stroke::new(1.0, style::colour(ui, Role::Rule));
    Frame::NONE.fill(style::colour(ui, Role::Paper)).stroke(outline).corner_radius(5).inner_margin(egui::vec2(7.0, 4.0))
}

/// A one-line field across the panel. Says whether Enter was pressed in it.
pub fn field(ui: &mut Ui, name: &str, placeholder: &str, text: &mut String) -> (Response, bool) {
    let edit = TextEdit::singleline(text).id(Id::unique(name)).hint_text(placeholder).frame(card(ui));
    let response = ui.add(edit.desired_width(f32::INFINITY)).accessible_name(name);
    let entered = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    (response, entered)
}

pub fn move_cursor_to_end(ui: &Ui, id: Id, text: &str) {
    let mut state = TextEdit::load_state(ui, id).unwrap_or_default();
    state.cursor.set_char_range(Some(egui::text::CCursorRange::one(egui::text::CCursor::new(text.chars().count()))));
    state.store(ui, id);
}

/// Extends the last word of `text` as far as the candidates agree.
pub fn accept(completion: &Completion, text: &mut String) -> bool {
    let longer = completion.common_prefix().len() > text.len() - completion.start;
    if longer {
        text.replace_range(completion.start.., completion.common_prefix());
    }
    longer
}
