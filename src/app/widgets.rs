//! Small pieces that several panels use.

use egui::text::{CCursor, CCursorRange};
use egui::{
    Button, CollapsingHeader, Frame, Id, Key, Label, Response, RichText, Sense, Stroke, TextEdit, Ui, WidgetInfo, vec2,
};

use super::canvas::{Transform, paint};
use super::style;
use crate::figure::prose::Paragraph;
use crate::figure::{Role, Scene};
use crate::layout::Point;

/// The small capitals over a group of controls.
pub(super) fn heading(text: &str) -> RichText {
    RichText::new(text.to_uppercase()).font(style::bold(11.0)).extra_letter_spacing(0.5).weak()
}

/// A part of a panel that folds away.
pub(super) fn section(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    CollapsingHeader::new(heading(title)).default_open(true).show_unindented(ui, contents);
    ui.add_space(5.0);
}

/// A section that starts folded.
pub(super) fn folded_section(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    CollapsingHeader::new(heading(title)).show_unindented(ui, contents);
    ui.add_space(5.0);
}

/// The scroll bars of what follows stand beside it, and can be seen without the pointer.
pub(super) fn keep_room_for_scroll_bars(ui: &mut Ui) {
    let bars = &mut ui.spacing_mut().scroll;
    bars.floating_width = 3.0;
    bars.bar_width = 7.0;
    bars.floating_allocated_width = 7.0;
    bars.dormant_handle_opacity = 0.5;
}

/// A remark in small, faint type.
pub(super) fn hint(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.add(Label::new(RichText::new(text).small().weak()).wrap())
}

/// What is wrong with the field above it.
pub(super) fn problem(ui: &mut Ui, text: &str) -> Response {
    ui.add(Label::new(RichText::new(text).small().color(style::colour(ui, Role::Alert))).wrap())
}

/// The outline of a text field or a card.
pub(super) fn card(ui: &Ui) -> Frame {
    let outline = Stroke::new(1.0, style::colour(ui, Role::Rule));
    Frame::NONE.fill(style::colour(ui, Role::Paper)).stroke(outline).corner_radius(5).inner_margin(vec2(7.0, 4.0))
}

/// A one-line field that has been shown.
pub(super) struct Field {
    pub response: Response,
    /// Whether Enter was pressed in it.
    pub is_entered: bool,
}

/// A one-line field across the panel. Its name is its id, and what screen readers call it.
pub(super) fn field(ui: &mut Ui, name: &str, placeholder: &str, text: &mut String) -> Field {
    let edit = TextEdit::singleline(text).id(Id::unique(name)).hint_text(placeholder).frame(card(ui));
    let response = ui.add(edit.desired_width(f32::INFINITY)).accessible_name(name);
    let is_entered = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    Field { response, is_entered }
}

/// A checkbox for something that only a command can change. The response says whether it was clicked.
pub(super) fn switch(ui: &mut Ui, label: &str, mut is_on: bool) -> Response {
    ui.checkbox(&mut is_on, label)
}

/// For a field whose text the window has replaced.
pub(super) fn move_cursor_to_end(ui: &Ui, id: Id, text: &str) {
    set_cursor(ui, id, CCursorRange::one(CCursor::new(text.chars().count())));
}

/// Selects a field's whole text.
pub(super) fn select_all(ui: &Ui, id: Id, text: &str) {
    set_cursor(ui, id, CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count())));
}

fn set_cursor(ui: &Ui, id: Id, range: CCursorRange) {
    let mut state = TextEdit::load_state(ui, id).unwrap_or_default();
    state.cursor.set_char_range(Some(range));
    state.store(ui, id);
}

/// A small word that can be clicked, in a colour.
pub(super) fn small_link(ui: &mut Ui, text: &str, role: Role) -> Response {
    ui.add(Button::new(RichText::new(text).small().color(style::colour(ui, role))).small().frame_when_inactive(false))
}

/// A typed path, without the spaces and quotes that copying leaves around it.
pub(super) fn unquoted(path: &str) -> &str {
    path.trim().trim_matches('"')
}

/// A text that may hold formulas, centred across the room. Screen readers are given its `source`.
pub(super) fn paragraph(ui: &mut Ui, paragraph: &Paragraph, source: &str, role: Role) {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), paragraph.height() as f32), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Label, true, source));
    let mut scene = Scene::default();
    paragraph.add_centred(Point::new(rect.center().x.into(), rect.top().into()), role, &mut scene);
    paint(ui.painter(), &scene, &Transform { zoom: 1.0, origin: Point::ZERO }, style::theme(ui));
}
