//! The strip under the canvas: the timeline, or the progress of a running command.

use egui::{Align, Button, Label, Layout, ProgressBar, Response, RichText, Shape, Slider, Stroke, Ui, vec2};

use super::outbox::{Intent, Outbox};
use super::player::Player;
use super::runner::Job;
use super::style;
use crate::document::Sheet;
use crate::figure::Role;
use crate::words::excerpt;

const SPEEDS: [f64; 6] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0];
/// Two lines, always, so that the canvas does not jump from step to step.
const CAPTION_HEIGHT: f32 = 36.0;

/// A symbol's triangles as their base and tip, and its bars, along a line from −6 to 6.
struct Symbol {
    name: &'static str,
    key: &'static str,
    triangles: &'static [(f32, f32)],
    bars: &'static [f32],
}

const FIRST: Symbol = Symbol { name: "First step", key: "Home", triangles: &[(1.5, -4.5), (7.0, 1.0)], bars: &[-5.5] };
const BACK: Symbol = Symbol { name: "Step back", key: "←", triangles: &[(2.0, -5.0)], bars: &[4.5] };
const PLAY: Symbol = Symbol { name: "Play", key: "Space", triangles: &[(-3.5, 5.5)], bars: &[] };
const PAUSE: Symbol = Symbol { name: "Pause", key: "Space", triangles: &[], bars: &[-2.5, 2.5] };
const ON: Symbol = Symbol { name: "Step on", key: "→", triangles: &[(-2.0, 5.0)], bars: &[-4.5] };
const LAST: Symbol = Symbol { name: "Last step", key: "End", triangles: &[(-7.0, -1.0), (-1.5, 4.5)], bars: &[5.5] };

fn symbol_button(ui: &mut Ui, symbol: &Symbol, primary: bool) -> Response {
    let button = Button::new("").min_size(vec2(if primary { 36.0 } else { 28.0 }, 24.0));
    let response =
        ui.add(if primary { button.fill(style::colour(ui, Role::Chain)) } else { button }).accessible_name(symbol.name);
    let (colour, centre) = (style::colour(ui, if primary { Role::Paper } else { Role::Ink }), response.rect.center());
    let half = if primary { 5.5 } else { 4.5 };
    for &(base, tip) in symbol.triangles {
        let turn = (tip - base).signum() * half;
        let corners = vec![centre + vec2(base, -turn), centre + vec2(tip, 0.0), centre + vec2(base, turn)];
        ui.painter().add(Shape::convex_polygon(corners, colour, Stroke::NONE));
    }
    for &x in symbol.bars {
        ui.painter().vline(
            centre.x + x,
            centre.y - half..=centre.y + half,
            Stroke::new(if primary { 3.0 } else { 1.6 }, colour),
        );
    }
    response.on_hover_text(format!("{} ({})", symbol.name, symbol.key))
}

fn caption(ui: &mut Ui, text: RichText) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), CAPTION_HEIGHT),
        Layout::left_to_right(Align::Center),
        |ui| {
            ui.set_min_height(CAPTION_HEIGHT);
            ui.add(Label::new(text.size(14.5)).wrap());
        },
    );
}

pub fn show(ui: &mut Ui, sheet: Option<&Sheet>, player: &Player, outbox: &mut Outbox) {
    let trace = sheet.and_then(Sheet::trace);
    let steps = trace.map_or(0, |trace| trace.len());
    ui.add_enabled_ui(trace.is_some(), |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            for (symbol, by) in [
                (&FIRST, isize::MIN),
                (&BACK, -1),
                (if player.is_playing() { &PAUSE } else { &PLAY }, 0),
                (&ON, 1),
                (&LAST, isize::MAX),
            ] {
                match (symbol_button(ui, symbol, by == 0).clicked(), by) {
                    (false, _) => {}
                    (true, 0) => outbox.run(symbol.name),
                    (true, _) => player.stepped(by).into_iter().for_each(|seek| outbox.push(Intent::Run(seek))),
                }
            }
            ui.add_space(8.0);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| scrubber(ui, steps, player, outbox));
        });
    });
    match trace.and_then(|trace| trace.notes().nth(player.place())) {
        Some(note) => caption(ui, RichText::new(excerpt(&note.caption, 220))),
        None => {
            caption(ui, RichText::new("Arrange a chain or choose a layout, and its steps can be played here.").weak())
        }
    }
}

fn scrubber(ui: &mut Ui, steps: usize, player: &Player, outbox: &mut Outbox) {
    let speeds = ui.menu_button(format!("{}×", player.speed), |ui| {
        for speed in SPEEDS {
            if ui.selectable_label(speed == player.speed, format!("{speed}×")).clicked() {
                outbox.send("speed", [speed]);
            }
        }
    });
    speeds.response.on_hover_text("Speed");
    let mut step = (player.place() + 1).min(steps);
    let width = steps.to_string().len();
    ui.add_space(4.0);
    ui.label(RichText::new(format!("{step:>width$}/{steps}")).monospace().weak());
    ui.add_space(4.0);
    ui.spacing_mut().slider_width = ui.available_width().max(40.0);
    ui.visuals_mut().selection.bg_fill = style::colour(ui, Role::Chain.tint(0.7));
    if ui
        .add(Slider::new(&mut step, steps.min(1)..=steps).show_value(false).smart_aim(false))
        .accessible_name("Step")
        .changed()
    {
        outbox.send("seek", [step]);
    }
}

pub fn show_job(ui: &mut Ui, job: &Job, outbox: &mut Outbox) {
    ui.horizontal(|ui| {
        let stop = Button::new("Stop").min_size(vec2(70.0, 24.0));
        if ui.add(stop).on_hover_text("A search keeps its best so far (Escape)").clicked() {
            outbox.push(Intent::Stop);
        }
        match job.budget.progress() {
            Some(done) => ui.add(ProgressBar::new(done).desired_height(8.0).fill(style::colour(ui, Role::Chain))),
            None => ui.spinner(),
        };
    });
    let doing = if job.budget.is_cancelled() { "Stopping" } else { "Running" };
    caption(ui, RichText::new(format!("{doing} {}", excerpt(&job.text.replace('\n', " "), 80))));
}
