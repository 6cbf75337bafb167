//! The canvas: every poset, side by side.

mod badges;
mod context_menu;
mod crowd;
mod drags;
mod gestures;
mod hit;
mod paint;
mod placed;
mod preparing;
mod shown;
mod sketcher;
mod slide;
mod titles;
mod view;

use std::collections::HashMap;
use std::sync::Arc;

use egui::{Align2, FontId, Painter, Sense, Ui, WidgetInfo};

pub(super) use paint::paint;
pub(super) use view::{Fit, Transform, View};

use super::outbox::Outbox;
use super::player::Player;
use super::style;
use crate::document::indices::StepIndex;
use crate::document::{Document, Selection, Settings, Sheet, SheetId, side_by_side};
use crate::figure::{Preset, Role, Scene};
use crate::layout::{Point, Rect};
use crate::order::Poset;
use crowd::Crowd;
use gestures::Gestures;
use placed::Placed;
use preparing::Preparing;
use shown::{Shown, Timing};

/// The view and the sheets close in on their places at this rate a second, which looks prompt and still smooth.
const PULL_RATE: f64 = 14.0;
/// Whatever is within this many pixels of its place has arrived.
const ARRIVED: f64 = 0.5;
/// Before an audience, a small poset is blown up this much further than at a desk.
const PRESENTED_MAGNIFICATION: f64 = 2.0;

/// What the canvas is to show.
pub(super) struct Subject<'a> {
    pub document: &'a Document,
    /// The document's, or those being tried out.
    pub settings: &'a Settings,
    /// A sheet as a running search has it so far.
    pub preview: Option<&'a Sheet>,
    pub player: &'a Player,
    /// While a command runs, the view can be moved but nothing else.
    pub is_busy: bool,
    /// Whether only the current sheet is shown.
    pub is_alone: bool,
    /// Whether gestures add and relate elements.
    pub is_editing: bool,
    /// Before an audience: the scale of the screen.
    pub presented_at: Option<f64>,
}

/// A sheet that is to be shown in this frame.
struct Listed<'a> {
    sheet: &'a Sheet,
    /// Its place in the document, from 1.
    number: usize,
    is_current: bool,
    step: Option<StepIndex>,
}

/// What the canvas keeps between frames.
#[derive(Default)]
pub(super) struct Canvas {
    pub view: View,
    shown: HashMap<SheetId, Shown>,
    preparing: Preparing,
    /// For those scenes that are too large to paint item by item.
    crowds: HashMap<SheetId, Crowd>,
    gestures: Gestures,
    /// The sheet that was current in the last frame.
    current: Option<SheetId>,
    /// The part of it that was in view, if it was being explored.
    walked: Option<Arc<Poset>>,
}

impl Canvas {
    /// Fills the rest of the window, and turns gestures on it into commands.
    pub fn show(&mut self, ui: &mut Ui, subject: &Subject, outbox: &mut Outbox) {
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Canvas"));
        self.gestures.let_go_of_what_has_changed(subject);
        let tried = self.gestures.tried().cloned();
        let mut listed = list_sheets(subject, subject.preview.or(tried.as_ref()));
        let is_any_open = !listed.is_empty();
        if self.update_scenes(ui, &listed, subject) {
            ui.request_repaint();
        }
        // A large sheet has nothing to show until its first scene is ready.
        listed.retain(|listed| self.shown.contains_key(&listed.sheet.id()));
        self.update_places(ui, response.rect, &listed, subject);

        let mut placed: Vec<Placed> =
            listed.iter().map(|listed| Placed::new(listed, &self.shown[&listed.sheet.id()], &self.view)).collect();
        // A presentation has the name at its head, and in a walk it would lie over the boxes.
        if (subject.presented_at.is_none() && self.walked.is_none()) || placed.len() > 1 {
            titles::place(ui, response.rect, &mut placed, subject.presented_at);
        }
        paint_sheets(ui, &painter, &placed, &mut self.crowds, subject);
        titles::paint(ui, &painter, &placed, subject.presented_at);
        if ui.input(|input| !input.raw.hovered_files.is_empty()) {
            painter.rect_filled(response.rect, 0, style::colour(ui, Role::Paper.wash(0.85)));
            invite(ui, &painter, "Drop to open");
        } else if !is_any_open {
            invite(ui, &painter, "Choose an example, drop a file here, or paste relations such as a < b");
        }

        let current = placed.iter().find(|placed| placed.is_current);
        if let Some(current) = current {
            current.name_parts(ui, response.rect);
            let pointer =
                ui.input(|input| input.pointer.hover_pos()).filter(|&pointer| response.rect.contains(pointer));
            if badges::show(ui, response.rect, current, pointer, outbox) {
                self.view.hold();
            }
        }
        self.gestures.read(
            &gestures::Surface { ui, response: &response, placed: &placed, subject },
            &mut self.view,
            outbox,
        );
        if let Some(current) = current
            && let Some(crowd) = self.crowds.get_mut(&current.sheet.id())
        {
            crowd.minimap(ui, response.rect, current.shown.offset(), &mut self.view);
        }
    }

    /// Centres the view on the selected element, unless that can be seen and read already.
    pub fn reveal(&mut self, sheet: Option<&Sheet>) {
        if let Some(sheet) = sheet
            && let Selection::Element(element) = *sheet.selection()
            && let Some(shown) = self.shown.get(&sheet.id())
            && let Some(at) = shown.place_of(sheet.poset().id(element))
        {
            self.view.reveal(at + shown.offset());
        }
    }

    /// Brings the places of the scenes, and the view, up to date.
    fn update_places(&mut self, ui: &Ui, room: egui::Rect, listed: &[Listed], subject: &Subject) {
        let elapsed = f64::from(ui.input(|input| input.stable_dt));
        let pull = 1.0 - (-elapsed * PULL_RATE).exp();
        let mut is_moving = false;

        // Neither the sheets nor the view may move from under a pointer that is rearranging one of them.
        let mut to_fit = None;
        if !self.gestures.is_rearranging() {
            let targets =
                side_by_side(listed.iter().map(|listed| (listed.sheet, self.shown[&listed.sheet.id()].bounds)));
            self.keep_current_still(listed, &targets);
            let mut reaches = Vec::new();
            for (listed, &target) in listed.iter().zip(&targets) {
                let Some(shown) = self.shown.get_mut(&listed.sheet.id()) else { continue };
                is_moving |= shown.approach(target, pull, ARRIVED / self.view.transform.zoom);
                reaches.push(shown.reach.shifted(target));
            }
            if let Some(place) = listed.iter().position(|listed| listed.is_current) {
                let all = reaches.iter().copied().fold(reaches[place], Rect::union);
                to_fit = self.part_to_fit(room, listed[place].sheet, targets[place], all);
                // The posets of one slide are seen together.
                for (other, &reach) in listed.iter().zip(&reaches).filter(|(other, _)| !other.is_current) {
                    to_fit = to_fit
                        .map(|part| if subject.document.is_presented(other.sheet) { part.union(reach) } else { part });
                }
            }
        }
        self.look_for_new_elements(subject.document.current());
        let is_walking = self.walked.is_some() && self.view.fitting() == Some(Fit::Readable);
        let most_zoom = if is_walking { view::MOST_WALKING_ZOOM } else { view::MOST_FITTED_ZOOM };
        let magnification = subject.presented_at.map_or(1.0, |scale| PRESENTED_MAGNIFICATION * scale);
        let under_titles = if listed.len() > 1 { titles::extra_height(subject.presented_at) } else { 0.0 };
        is_moving |=
            self.view.follow(room.with_max_y(room.max.y - under_titles), to_fit, most_zoom * magnification, pull);
        if is_moving {
            ui.request_repaint();
        }
    }

    /// An element that is expanded holds still, unless nothing of what it brings would be seen.
    fn look_for_new_elements(&mut self, current: Option<&Sheet>) {
        let part = current.and_then(Sheet::part_view).map(|view| view.poset.clone());
        let earlier = std::mem::replace(&mut self.walked, part.clone());
        let (Some(earlier), Some(part), Some(sheet)) = (earlier, part, current) else { return };
        let Some(shown) = self.shown.get(&sheet.id()).filter(|_| !Arc::ptr_eq(&earlier, &part)) else { return };
        let new = part.elements().map(|element| part.id(element)).filter(|id| earlier.find(id).is_none());
        let places: Vec<Point> = new.filter_map(|id| Some(shown.place_of(id)? + shown.offset())).collect();
        self.view.glide_to_see(&places);
    }

    /// A picture that grows or shrinks gets another place in the row of sheets. The view goes along, so that on screen it
    /// is the neighbours that move.
    fn keep_current_still(&mut self, listed: &[Listed], targets: &[Point]) {
        let mut drift = Point::ZERO;
        for (listed, &target) in listed.iter().zip(targets) {
            let own = self.shown.get_mut(&listed.sheet.id()).map(|shown| shown.drift_to(target, listed.sheet.corner()));
            if listed.is_current {
                drift = own.unwrap_or_default();
            }
        }
        for shown in self.shown.values_mut() {
            shown.jump(drift);
        }
        self.view.transform = self.view.transform.shifted(drift * -1.0);
    }

    /// What the view is to head for, if anything. The current sheet is heading for `offset`, and `all` holds every sheet.
    fn part_to_fit(&mut self, room: egui::Rect, current: &Sheet, offset: Point, all: Rect) -> Option<Rect> {
        let shown = &self.shown[&current.id()];
        let reach = shown.reach.shifted(offset);
        let on_screen = self.view.transform.screen_rect(reach);
        self.view.shows_all_of_it = room.contains_rect(on_screen);
        // After an undo, say, commands would act on a poset that cannot be seen.
        let is_another = self.current.replace(current.id()).is_some_and(|earlier| earlier != current.id());
        if is_another && !room.intersects(on_screen) && self.view.is_free() {
            self.view.fit(Fit::Readable);
        } else if self.view.fitting() == Some(Fit::Loosely) && !self.view.shows_all_of_it {
            self.view.fit(Fit::Current);
        }
        Some(match (self.view.fitting()?, shown.start(current)) {
            (Fit::Loosely, _) => return None,
            (Fit::All, _) => all,
            (Fit::Readable, Some(start)) if current.exploration().is_some() => {
                view::readable_part(room, reach, reach, start + offset, view::WALKING_ZOOM)
            }
            (Fit::Readable, Some(start)) => view::readable_part(room, all, reach, start + offset, view::READABLE_ZOOM),
            (Fit::Readable | Fit::Current, _) => reach,
        })
    }

    /// Says whether any is still moving, or yet to come.
    fn update_scenes(&mut self, ui: &Ui, listed: &[Listed], subject: &Subject) -> bool {
        let is_listed = |id: &SheetId| listed.iter().any(|listed| listed.sheet.id() == *id);
        self.shown.retain(|id, _| is_listed(id));
        self.crowds.retain(|id, _| is_listed(id));
        // A scene that comes late must not replace that of a sheet which has become small.
        self.preparing
            .keep_only(|id| listed.iter().any(|listed| listed.sheet.id() == *id && preparing::is_large(listed.sheet)));
        let timing = Timing {
            now: ui.input(|input| input.time),
            slide_seconds: if self.gestures.follows_pointer() { 0.0 } else { subject.player.slide_seconds() },
        };
        let mut is_moving = false;
        for Listed { sheet, step, .. } in listed {
            if preparing::is_large(sheet) && !self.prepare(sheet, subject.settings) {
                is_moving = true;
                continue;
            }
            let shown = self.shown.entry(sheet.id()).or_insert_with(|| Shown::new(sheet, subject.settings));
            is_moving |= shown.update(sheet, *step, subject.settings, timing);
        }
        is_moving
    }

    /// Has a worker make a large sheet's scene, and says whether that is up to date. Until then the old one is shown.
    fn prepare(&mut self, sheet: &Sheet, settings: &Settings) -> bool {
        let ready = self.preparing.collect(sheet.id());
        if self.shown.get(&sheet.id()).is_some_and(|shown| shown.is_of(sheet, settings)) {
            return true;
        }
        if let Some(ready) = ready {
            if let Some(old) = self.shown.get_mut(&sheet.id()) {
                old.replace_by(ready);
            } else {
                self.shown.insert(sheet.id(), ready);
            }
        }
        if let Some(shown) = self.shown.get_mut(&sheet.id()) {
            if shown.is_of(sheet, settings) {
                return true;
            }
            // No command may be aimed at the chains of an old picture.
            shown.is_whole = false;
        }
        self.preparing.order(sheet, settings);
        false
    }
}

/// The document's sheets, with a search's or a drag's `stand_in` in place of its own.
fn list_sheets<'a>(subject: &Subject<'a>, stand_in: Option<&'a Sheet>) -> Vec<Listed<'a>> {
    let mut sheets: Vec<&Sheet> = subject.document.sheets().iter().collect();
    if let Some(stand_in) = stand_in {
        match sheets.iter().position(|sheet| sheet.id() == stand_in.id()) {
            Some(place) => sheets[place] = stand_in,
            None => sheets.push(stand_in),
        }
    }
    let current = stand_in.or(subject.document.current()).map(Sheet::id);
    let mut listed = Vec::new();
    for (number, sheet) in (1..).zip(sheets) {
        let is_current = Some(sheet.id()) == current;
        let is_played = is_current && stand_in.is_none();
        let step = if is_played { subject.player.step() } else { sheet.step().map(StepIndex::new) };
        if is_current || !subject.is_alone || subject.document.is_presented(sheet) {
            listed.push(Listed { sheet, number, is_current, step });
        }
    }
    listed
}

fn paint_sheets(ui: &Ui, painter: &Painter, all: &[Placed], crowds: &mut HashMap<SheetId, Crowd>, subject: &Subject) {
    let theme = style::theme(ui);
    for Placed { sheet, shown, transform, .. } in all {
        if shown.scene.items().len() > crowd::MOST_TO_PAINT {
            crowds.entry(sheet.id()).or_default().paint(painter, &shown.scene, transform, theme);
        } else if subject.presented_at.is_some() {
            crowds.remove(&sheet.id());
            let mut bold = Scene::clone(&shown.scene);
            Preset::Slide.apply(&mut bold);
            paint(painter, &bold, transform, theme);
        } else {
            crowds.remove(&sheet.id());
            paint(painter, &shown.scene, transform, theme);
        }
    }
}

fn invite(ui: &Ui, painter: &Painter, text: &str) {
    let font = FontId::proportional(15.0);
    painter.text(painter.clip_rect().center(), Align2::CENTER_CENTER, text, font, style::colour(ui, Role::Muted));
}
