//! The canvas: every poset, side by side.

mod context_menu;
mod crowd;
mod drags;
mod gestures;
mod hit;
mod paint;
mod shown;
mod view;

use std::collections::HashMap;

use egui::{Align2, FontId, Sense, Ui, WidgetInfo};

pub(super) use paint::paint;
pub(super) use view::{Transform, View};

use super::outbox::Outbox;
use super::player::Player;
use super::style;
use crate::document::{Document, Selection, Settings, Sheet, SheetId, side_by_side};
use crate::figure::{Preset, Role, Scene, scene_from_drawing};
use crate::layout::Rect;
use gestures::Gestures;
use shown::Shown;

/// What the canvas is to show.
pub(super) struct Subject<'a> {
    pub document: &'a Document,
    /// The document's, or those being tried out.
    pub settings: &'a Settings,
    pub preview: Option<&'a Sheet>,
    pub player: &'a Player,
    /// While a command runs, the view can be moved but nothing else.
    pub busy: bool,
    /// Whether gestures add and relate elements.
    pub is_editing: bool,
    /// Before an audience: the scale of the screen.
    pub presented_at: Option<f64>,
}

/// A sheet as it is on screen.
struct Placed<'a> {
    sheet: &'a Sheet,
    /// Its place in the document, from 1.
    number: usize,
    is_current: bool,
    shown: &'a Shown,
    transform: Transform,
}

#[derive(Default)]
pub(super) struct Canvas {
    pub view: View,
    shown: HashMap<SheetId, Shown>,
    crowds: HashMap<SheetId, crowd::Crowd>,
    gestures: Gestures,
}

impl Canvas {
    pub fn show(&mut self, ui: &mut Ui, subject: &Subject, outbox: &mut Outbox) {
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Canvas"));
        let tried = self.gestures.tried().cloned();
        let stand_in = subject.preview.or(tried.as_ref());
        let mut sheets: Vec<&Sheet> = subject.document.sheets().iter().collect();
        match stand_in.map(|stand_in| (stand_in, sheets.iter().position(|sheet| sheet.id() == stand_in.id()))) {
            Some((stand_in, Some(place))) => sheets[place] = stand_in,
            Some((stand_in, None)) => sheets.push(stand_in),
            None => {}
        }
        let current = stand_in.or(subject.document.current()).map(Sheet::id);
        sheets.retain(|sheet| subject.presented_at.is_none() || Some(sheet.id()) == current);
        let step = subject.player.step().filter(|_| stand_in.is_none());
        self.update(ui, response.rect, &sheets, current, step, subject);

        let place = |index: usize| {
            let (sheet, number) = (sheets[index], index + 1);
            let shown = &self.shown[&sheet.id()];
            let transform = self.view.transform.shifted(shown.offset.unwrap_or_default());
            Placed { sheet, number, is_current: Some(sheet.id()) == current, shown, transform }
        };
        let placed: Vec<Placed> = (0..sheets.len()).map(place).collect();
        for Placed { sheet, is_current, shown, transform, .. } in &placed {
            if shown.scene.items().len() > crowd::MOST_TO_PAINT {
                self.crowds.entry(sheet.id()).or_default().paint(&painter, &shown.scene, transform, style::theme(ui));
            } else if subject.presented_at.is_some() {
                let mut bold = Scene::clone(&shown.scene);
                Preset::Slide.apply(&mut bold);
                paint(&painter, &bold, transform, style::theme(ui));
                continue;
            } else {
                self.crowds.remove(&sheet.id());
                paint(&painter, &shown.scene, transform, style::theme(ui));
            }
            let role = if *is_current && placed.len() > 1 { Role::Chain } else { Role::Muted };
            paint(&painter, &sheet.title(shown.bounds, role), transform, style::theme(ui));
        }
        let dropping = ui.input(|input| !input.raw.hovered_files.is_empty());
        if dropping {
            painter.rect_filled(response.rect, 0, style::colour(ui, Role::Paper.wash(0.85)));
        }
        if dropping || placed.is_empty() {
            let text = if dropping {
                "Drop to open"
            } else {
                "Choose an example, drop a file here, or paste relations such as a < b"
            };
            painter.text(
                response.rect.center(),
                Align2::CENTER_CENTER,
                text,
                FontId::proportional(15.0),
                style::colour(ui, Role::Muted),
            );
        }
        placed.iter().filter(|placed| placed.is_current).for_each(|placed| hit::name_parts(ui, placed, response.rect));
        self.gestures.read(ui, &response, &placed, &mut self.view, subject, outbox);
        self.crowds.retain(|id, _| self.shown.contains_key(id));
        if let Some((id, crowd)) = self.crowds.iter_mut().find(|(id, _)| Some(**id) == current) {
            crowd.minimap(ui, response.rect, self.shown[id].offset.unwrap_or_default(), &mut self.view);
        }
    }

    /// Centres the view on the selected element, unless that can be seen and read already.
    pub fn reveal(&mut self, sheet: Option<&Sheet>) {
        if let Some((sheet, shown)) = sheet.and_then(|sheet| Some((sheet, self.shown.get(&sheet.id())?)))
            && let Selection::Element(element) = *sheet.selection()
            && let Some(&at) = shown.picture.drawing.positions.get(element.index())
        {
            self.view.reveal(scene_from_drawing(at) + shown.offset.unwrap_or_default());
        }
    }

    /// Brings the scenes, their places and the view up to date.
    fn update(
        &mut self,
        ui: &Ui,
        room: egui::Rect,
        sheets: &[&Sheet],
        current: Option<SheetId>,
        step: Option<usize>,
        subject: &Subject,
    ) {
        let (now, elapsed) = ui.input(|input| (input.time, f64::from(input.stable_dt)));
        let pull = 1.0 - (-elapsed * 14.0).exp();
        let mut moving = false;
        self.shown.retain(|id, _| sheets.iter().any(|sheet| sheet.id() == *id));
        for sheet in sheets {
            let step = if Some(sheet.id()) == current { step } else { sheet.step() };
            let shown = self.shown.entry(sheet.id()).or_insert_with(|| Shown::new(sheet, subject.settings));
            let seconds = if self.gestures.follows_pointer() { 0.0 } else { subject.player.slide_seconds() };
            moving |= shown.update(sheet, step, subject.settings, now, seconds);
        }
        let offsets = side_by_side(sheets.iter().map(|&sheet| (sheet, self.shown[&sheet.id()].bounds)));
        let mut reaches = Vec::new();
        for (sheet, target) in sheets.iter().zip(offsets) {
            let Some(shown) = self.shown.get_mut(&sheet.id()) else { continue };
            let on_its_way = shown.offset.filter(|offset| offset.distance(target) * self.view.transform.zoom > 0.5);
            moving |= on_its_way.is_some();
            if !self.gestures.is_rearranging() {
                shown.offset = Some(on_its_way.map_or(target, |offset| offset.towards(target, pull)));
            }
            reaches
                .push((sheet.id(), shown.reach.union(sheet.title(shown.bounds, Role::Ink).bounds()).shifted(target)));
        }
        let wanted = |all: bool| {
            let fitted = reaches.iter().filter(|(id, _)| all || Some(*id) == current);
            fitted.map(|(_, reach)| *reach).reduce(Rect::union).filter(|_| !self.gestures.is_rearranging())
        };
        if self.view.follow(room, wanted, subject.presented_at.map_or(1.0, |scale| 1.6 * scale), pull) || moving {
            ui.request_repaint();
        }
    }
}
