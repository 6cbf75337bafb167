//! A file of many posets, with a filter.

use std::collections::HashMap;

use egui::{Button, Rect, RichText, ScrollArea, Ui, vec2};

use super::canvas::{Transform, paint};
use super::outbox::Outbox;
use super::{style, widgets};
use crate::document::PosetList;
use crate::figure::{Diagram, Look, Marks, Scene};
use crate::layout::{Options, layered};
use crate::words::{counted, grouped};

const ROW_HEIGHT: f32 = 48.0;
/// More rows scroll, so that the examples stay within reach.
const MOST_ROWS: f32 = 5.5;
const THUMBNAIL_WIDTH: f32 = 64.0;
const MOST_ZOOM: f64 = 0.3;
/// A thumbnail is drawn between two frames, so only for a poset of up to this many elements and covers.
const MOST_TO_DRAW: usize = 150;
/// The thumbnails are forgotten when there are this many.
const MOST_KEPT: usize = 500;

struct Thumbnail {
    scene: Scene,
    size: String,
}

impl Thumbnail {
    fn of(list: &PosetList, index: usize) -> Self {
        let Ok(poset) = list.poset(index) else {
            return Self { scene: Scene::default(), size: "unreadable".to_owned() };
        };
        let is_small = poset.len() + poset.cover_count() <= MOST_TO_DRAW;
        let drawing =
            is_small.then(|| layered::draw_excerpt(&poset, &vec![None; poset.len()], &Options::default()).ok());
        let look = Look { labels: false, ..Look::default() };
        let scene = drawing.flatten().map(|drawing| Diagram::new(&poset, &drawing, look, &Marks::default()).scene());
        Self { scene: scene.unwrap_or_default(), size: counted(poset.cover_count(), "cover") }
    }
}

/// The filter's field, and the thumbnails.
#[derive(Default)]
pub(super) struct ListPanel {
    typed: String,
    /// The document's condition when it was last seen, so that the field follows the console and undo.
    applied: String,
    /// By the poset's code and whether it is turned over, which stay true when the list is another.
    thumbnails: HashMap<(Box<str>, bool), Thumbnail>,
    /// The poset that was picked in the last frame, so that the rows can follow the arrow keys.
    picked: usize,
    scrolled_by: f32,
}

impl ListPanel {
    /// Shows the filter, and the posets that pass it.
    pub fn show(&mut self, ui: &mut Ui, list: &PosetList, outbox: &mut Outbox) {
        self.show_filter(ui, list, outbox);
        ui.horizontal(|ui| {
            widgets::hint(ui, format!("{} of {}", grouped(list.passed().len()), grouped(list.lines().len())));
            if ui.small_button("Close list").clicked() {
                outbox.run("closeList");
            }
        });
        widgets::card(ui).inner_margin(2).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let mut area = ScrollArea::vertical().id_salt("list").max_height(MOST_ROWS * ROW_HEIGHT);
            if std::mem::replace(&mut self.picked, list.picked()) != list.picked() {
                let top = ROW_HEIGHT * list.passed().partition_point(|&(index, _)| index < list.picked()) as f32;
                area = area.vertical_scroll_offset(self.scrolled_by.clamp(top - (MOST_ROWS - 1.0) * ROW_HEIGHT, top));
            }
            let shown = area.auto_shrink([false, true]).show_rows(ui, ROW_HEIGHT, list.passed().len(), |ui, rows| {
                self.draw_one_more(ui, list, rows.clone());
                for &(index, is_proved) in &list.passed()[rows] {
                    show_row(ui, list, (index, is_proved), self.thumbnails.get(&list.key(index)), outbox);
                }
            });
            self.scrolled_by = shown.state.clamped_offset().y;
        });
        widgets::hint(ui, "↑ and ↓ go through them.");
    }

    fn draw_one_more(&mut self, ui: &Ui, list: &PosetList, rows: std::ops::Range<usize>) {
        let mut indices = list.passed()[rows].iter().map(|&(index, _)| index);
        let Some(index) = indices.find(|&index| !self.thumbnails.contains_key(&list.key(index))) else { return };
        if self.thumbnails.len() == MOST_KEPT {
            self.thumbnails.clear();
        }
        self.thumbnails.insert(list.key(index), Thumbnail::of(list, index));
        ui.request_repaint();
    }

    fn show_filter(&mut self, ui: &mut Ui, list: &PosetList, outbox: &mut Outbox) {
        if self.applied != list.condition() {
            self.applied = list.condition().to_owned();
            self.typed = list.condition().to_owned();
        }
        let field = widgets::field(ui, "Filter", "planar and width > 2", &mut self.typed);
        field.response.on_hover_text("Classes and measures, joined by and, or and not. Press Enter.");
        if field.is_entered {
            match self.typed.trim() {
                "" => outbox.run("filter"),
                condition => outbox.send("filter", [condition]),
            }
        }
    }
}

fn show_row(
    ui: &mut Ui,
    list: &PosetList,
    (index, is_proved): (usize, bool),
    thumbnail: Option<&Thumbnail>,
    outbox: &mut Outbox,
) {
    let number = index + 1;
    let label = if is_proved { number.to_string() } else { format!("{number} ?") };
    let size = RichText::new(thumbnail.map_or("", |thumbnail| &thumbnail.size)).small().weak();
    let button = Button::selectable(index == list.picked(), label).right_text(size).truncate();
    let response =
        ui.add(button.min_size(vec2(ui.available_width(), ROW_HEIGHT))).accessible_name(format!("Poset {number}"));
    if let Some(Thumbnail { scene, .. }) = thumbnail {
        let room =
            Rect::from_center_size(response.rect.center() - vec2(8.0, 0.0), vec2(THUMBNAIL_WIDTH, ROW_HEIGHT - 6.0));
        paint(ui.painter(), scene, &Transform::fitting(scene.bounds(), room, MOST_ZOOM), style::theme(ui));
    }
    if response.clicked() {
        outbox.send("pick", [number]);
    }
    if !is_proved {
        response.on_hover_text("Undecided: the bounds leave the condition open");
    }
}
