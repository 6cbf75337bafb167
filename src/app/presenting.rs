//! The full-screen view for an audience: everything around the canvas, in large type.

use std::ops::RangeInclusive;

use egui::{Align, Frame, Label, Layout, Panel, RichText, Ui, vec2};

use super::inspector::listing;
use super::outbox::Outbox;
use super::player::Player;
use super::{style, widgets};
use crate::document::{Document, Lesson, Sheet, SheetId};
use crate::figure::Role;
use crate::figure::prose::Paragraph;
use crate::words::counted;

/// The height of the screen at which the type has the sizes given here.
const USUAL_HEIGHT: f32 = 800.0;
/// On other screens it scales with the height, within these bounds.
const LEAST_SCALE: f32 = 0.8;
const MOST_SCALE: f32 = 3.0;
/// The share of the screen's width that the pseudo-code takes.
const CODE_SHARE: f32 = 0.28;
/// Room for a caption and a step's sentence. It is fixed, so that the drawing does not jump from step to step.
const CAPTION_HEIGHT: f32 = 92.0;
const TITLE_SIZE: f32 = 27.0;
const CAPTION_SIZES: [f64; 4] = [24.0, 21.0, 18.0, 15.0];
const MARGIN: egui::Vec2 = vec2(24.0, 3.0);

/// Whether the window is before an audience, and how.
#[derive(Default)]
pub(super) struct Presentation {
    pub is_on: bool,
    pub hides_code: bool,
    /// Whether a step of this sheet has been shown since it last had none.
    has_stepped: bool,
    sheet: Option<SheetId>,
}

/// The factor on all sizes that suits this screen.
pub(super) fn scale(ui: &Ui) -> f32 {
    (ui.content_rect().height() / USUAL_HEIGHT).clamp(LEAST_SCALE, MOST_SCALE)
}

impl Presentation {
    /// Shows all but the canvas.
    pub fn show(&mut self, ui: &mut Ui, document: &Document, player: &Player, outbox: &mut Outbox) {
        let sheet = document.current().map(Sheet::id);
        if std::mem::replace(&mut self.sheet, sheet) != sheet {
            self.has_stepped = false;
        }
        self.has_stepped = player.has_steps() && (self.has_stepped || player.step().is_some());
        let scale = scale(ui);
        let frame = Frame::NONE.fill(style::colour(ui, Role::Paper)).inner_margin(MARGIN);
        let plain = |panel: Panel| panel.frame(frame).show_separator_line(false);
        plain(Panel::top("title")).show(ui, |ui| show_title(ui, document, player));
        plain(Panel::bottom("remote"))
            .frame(frame.inner_margin(vec2(MARGIN.x, 0.0)))
            .show(ui, |ui| ui.horizontal(|ui| show_remote(ui, document, player, outbox)));
        let caption = |ui: &mut Ui| {
            let panel = plain(Panel::bottom("caption")).exact_size(2.0 * MARGIN.y + CAPTION_HEIGHT * scale);
            panel.show(ui, |ui| show_caption(ui, document, player));
        };
        let note = player.note().filter(|_| is_on_a_step(document, player));
        let code = |ui: &mut Ui| {
            plain(Panel::right("code")).resizable(false).exact_size(CODE_SHARE * ui.available_width()).show(ui, |ui| {
                if let Some(note) = note.filter(|_| !self.hides_code) {
                    listing::show(ui, note, 20.0 * scale);
                }
            });
        };
        // The column is there for as long as there are steps to go through, so that the drawing holds still. While it
        // is empty it reaches down beside the caption, which so stays under the drawing.
        if !self.has_stepped && !document.lesson().is_some_and(Lesson::has_steps_on_this_poset) {
            caption(ui);
        } else if note.is_some() {
            caption(ui);
            code(ui);
        } else {
            code(ui);
            caption(ui);
        }
    }
}

/// The steps that the slide on screen goes through, if it has any.
fn steps_of_slide(document: &Document) -> Option<RangeInclusive<usize>> {
    document.lesson()?.steps_on(document.current()?)
}

/// A run rests on its result once it is over. On a slide that goes through the run, that is its last step.
fn is_on_a_step(document: &Document, player: &Player) -> bool {
    player.step().is_some() || steps_of_slide(document).is_some()
}

fn large(ui: &Ui, text: &str, size: f32, role: Role) -> RichText {
    RichText::new(text).size(size * scale(ui)).color(style::colour(ui, role))
}

fn show_title(ui: &mut Ui, document: &Document, player: &Player) {
    let title = match document.title_and_caption() {
        (title, _) if !title.is_empty() && !document.has_left_the_slide() => title,
        _ => document.current().map_or("", Sheet::name),
    };
    let scale = scale(ui);
    ui.allocate_ui_with_layout(vec2(ui.available_width(), 42.0 * scale), Layout::right_to_left(Align::Center), |ui| {
        ui.label(large(ui, &counts(document, player).join("  ·  "), 22.0, Role::Chain));
        if title.contains('$') {
            return show_title_with_formulas(ui, title);
        }
        let title = RichText::new(title).font(style::bold(TITLE_SIZE * scale)).color(style::colour(ui, Role::Ink));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(title).truncate()));
    });
}

/// On one line, in smaller type if it is long.
fn show_title_with_formulas(ui: &mut Ui, title: &str) {
    let usual = f64::from(TITLE_SIZE * scale(ui));
    let set = |size: f64| Paragraph::with_formulas(title, size, f64::INFINITY);
    let title_set = set(usual * (f64::from(ui.available_width()) / set(usual).width()).min(1.0));
    let size = vec2(title_set.width() as f32, title_set.height() as f32);
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.allocate_ui(size, |ui| widgets::paragraph(ui, &title_set, title, Role::Ink))
    });
}

/// The jumps, pages and crossings of the step on screen.
fn counts(document: &Document, player: &Player) -> Vec<String> {
    let Some(sheet) = document.current() else { return Vec::new() };
    // Nobody could tell whose counts they are.
    if document.lesson().is_some_and(|lesson| lesson.posets_on_slide() > 1) {
        return Vec::new();
    }
    let frame = sheet.trace().zip(player.step()).map(|(trace, step)| trace.frame(step.index()));
    let drawing = match &frame {
        Some(frame) if frame.note.sketch => return Vec::new(),
        Some(frame) => &frame.drawing,
        None => sheet.drawing(),
    };
    let mut counts = Vec::new();
    if let Some(chains) = drawing.chains() {
        counts.push(counted(chains.jumps(), "jump"));
    }
    if let Some(book) = drawing.book() {
        counts.push(counted(book.page_count(), "page"));
    }
    if let Some(crossings) = drawing.visible_crossings(document.settings().look.verticals) {
        counts.push(counted(crossings, "crossing"));
    }
    counts
}

/// The faint row of buttons at the foot, for a lecturer with only a mouse.
fn show_remote(ui: &mut Ui, document: &Document, player: &Player, outbox: &mut Outbox) {
    ui.visuals_mut().button_frame = false;
    ui.spacing_mut().item_spacing.x = 18.0;
    let mut is_clicked = |label: &str| ui.button(RichText::new(label).weak()).clicked();
    if is_clicked("‹ Back") {
        outbox.run("back");
    }
    if is_clicked("Forward ›") {
        outbox.run("forward");
    }
    if is_clicked("Pseudo-code (P)") {
        outbox.send("present", ["code"]);
    }
    if is_clicked("Leave (Esc)") {
        outbox.send("present", ["off"]);
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if let Some(lesson) = document.lesson() {
            ui.weak(format!("Slide {} of {}", lesson.place() + 1, lesson.slide_count()));
        }
        let place = player.place().index();
        if let Some(steps) = steps_of_slide(document).filter(|steps| steps.contains(&place)) {
            ui.weak(format!("Step {} of {}", place - steps.start() + 1, steps.count()));
        } else if let Some(step) = player.step() {
            ui.weak(format!("Step {step} of {}", player.step_count()));
        }
    });
}

/// The lecturer's caption comes first. Under one, the algorithm speaks only while it is being stepped through.
fn show_caption(ui: &mut Ui, document: &Document, player: &Player) {
    // A slide's caption speaks of its own steps, and would be false under the rest of the run.
    let has_strayed = steps_of_slide(document).is_some_and(|steps| !steps.contains(&player.place().index()));
    let caption = if has_strayed || document.has_left_the_slide() { "" } else { document.title_and_caption().1 };
    let size = f64::from(scale(ui));
    let width = f64::from(ui.available_width());
    let note = player.note().filter(|_| caption.is_empty() || is_on_a_step(document, player));
    let mut paragraphs = vec![(caption, Role::Ink)];
    paragraphs.extend(note.map(|note| (&*note.caption, if caption.is_empty() { Role::Ink } else { Role::Chain })));
    // Long captions get smaller type, since the drawing must keep its place.
    let set = |points: f64| -> Vec<Paragraph> {
        let mut paragraphs = vec![Paragraph::with_formulas(caption, points * size, width)];
        paragraphs.extend(note.map(|note| Paragraph::plain(&note.caption, 0.92 * points * size, width)));
        paragraphs
    };
    let fits =
        |set: &Vec<Paragraph>| set.iter().map(Paragraph::height).sum::<f64>() <= f64::from(CAPTION_HEIGHT) * size;
    let chosen =
        CAPTION_SIZES.into_iter().map(set).find(fits).unwrap_or_else(|| set(CAPTION_SIZES[CAPTION_SIZES.len() - 1]));
    ui.spacing_mut().item_spacing.y = 0.0;
    for (paragraph, (text, role)) in chosen.into_iter().zip(paragraphs) {
        widgets::paragraph(ui, &paragraph.balanced(), text, role);
    }
}
