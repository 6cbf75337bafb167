//! The strip under the canvas, which plays the steps of the last algorithm.

use egui::{Align, Button, Label, Layout, Response, RichText, Shape, Slider, Stroke, Ui, vec2};

use super::outbox::Outbox;
use super::player::{Move, Player};
use super::style;
use crate::figure::Role;
use crate::words::excerpt;

const SPEEDS: [f64; 6] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0];
/// Two lines, always, so that the canvas does not jump from step to step.
const CAPTION_HEIGHT: f32 = 36.0;
/// In a narrow window the count gives way to a slider this wide, and then the slider does.
const LEAST_SLIDER_WIDTH: f32 = 50.0;
/// A narrower strip has no buttons for phases.
const LEAST_WIDTH_FOR_PHASES: f32 = 440.0;
/// About as much as those two lines hold.
pub(super) const MOST_CAPTION_CHARACTERS: usize = 220;

/// A button whose picture is drawn, as the fonts have none that match. Its parts lie along a line from −7 to 7.
struct Symbol {
    name: &'static str,
    key: &'static str,
    weight: &'static Weight,
    /// Each as its base and its tip.
    triangles: &'static [(f32, f32)],
    bars: &'static [f32],
}

/// How much a symbol stands out.
struct Weight {
    button_width: f32,
    /// `None` for that of any button.
    fill: Option<Role>,
    ink: Role,
    half_height: f32,
    bar_width: f32,
}

const PLAIN: &Weight = &Weight { button_width: 28.0, fill: None, ink: Role::Ink, half_height: 4.5, bar_width: 1.6 };
const MAIN: &Weight =
    &Weight { button_width: 36.0, fill: Some(Role::Chain), ink: Role::Paper, half_height: 5.5, bar_width: 3.0 };

const FIRST: Symbol =
    Symbol { name: "First step", key: "Home", weight: PLAIN, triangles: &[(1.5, -4.5), (7.0, 1.0)], bars: &[-5.5] };
const BACK: Symbol = Symbol { name: "Step back", key: "←", weight: PLAIN, triangles: &[(2.0, -5.0)], bars: &[4.5] };
const PLAY: Symbol = Symbol { name: "Play", key: "Space", weight: MAIN, triangles: &[(-3.5, 5.5)], bars: &[] };
const PAUSE: Symbol = Symbol { name: "Pause", key: "Space", weight: MAIN, triangles: &[], bars: &[-2.5, 2.5] };
const ON: Symbol = Symbol { name: "Step on", key: "→", weight: PLAIN, triangles: &[(-2.0, 5.0)], bars: &[-4.5] };
const PHASE_BACK: Symbol =
    Symbol { name: "Phase back", key: "Shift+←", weight: PLAIN, triangles: &[(0.0, -6.0), (6.0, 0.0)], bars: &[] };
const PHASE_ON: Symbol =
    Symbol { name: "Phase on", key: "Shift+→", weight: PLAIN, triangles: &[(-6.0, 0.0), (0.0, 6.0)], bars: &[] };
const LAST: Symbol =
    Symbol { name: "Last step", key: "End", weight: PLAIN, triangles: &[(-7.0, -1.0), (-1.5, 4.5)], bars: &[5.5] };

/// Shows the controls, and the caption of the step on screen.
pub(super) fn show(ui: &mut Ui, player: &Player, outbox: &mut Outbox) {
    ui.add_enabled_ui(player.has_steps(), |ui| {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 3.0;
            show_buttons(ui, player, outbox);
            ui.add_space(8.0);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                show_speed(ui, player, outbox);
                show_scrubber(ui, player, outbox);
            });
        });
    });
    let text = match player.note() {
        Some(note) => RichText::new(excerpt(&note.caption, MOST_CAPTION_CHARACTERS)),
        None => RichText::new("Arrange a chain or choose a layout, and its steps can be played here.").weak(),
    };
    caption(ui, text);
}

/// The text at the foot of the strip.
pub(super) fn caption(ui: &mut Ui, text: RichText) {
    let size = vec2(ui.available_width(), CAPTION_HEIGHT);
    ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_height(CAPTION_HEIGHT);
        ui.add(Label::new(text.size(14.5)).wrap());
    });
}

fn show_buttons(ui: &mut Ui, player: &Player, outbox: &mut Outbox) {
    let has_room = ui.available_width() > LEAST_WIDTH_FOR_PHASES;
    if symbol_button(ui, &FIRST).clicked() {
        outbox.send_command(player.seek(Move::ToFirst));
    }
    if has_room && symbol_button(ui, &PHASE_BACK).clicked() {
        outbox.send_command(player.seek(Move::Phases(-1)));
    }
    if symbol_button(ui, &BACK).clicked() {
        outbox.send_command(player.seek(Move::Back(1)));
    }
    if player.is_playing() {
        if symbol_button(ui, &PAUSE).clicked() {
            outbox.run("pause");
        }
    } else if symbol_button(ui, &PLAY).clicked() {
        outbox.run("play");
    }
    if symbol_button(ui, &ON).clicked() {
        outbox.send_command(player.seek(Move::On(1)));
    }
    if has_room && symbol_button(ui, &PHASE_ON).clicked() {
        outbox.send_command(player.seek(Move::Phases(1)));
    }
    if symbol_button(ui, &LAST).clicked() {
        outbox.send_command(player.seek(Move::ToLast));
    }
}

fn symbol_button(ui: &mut Ui, symbol: &Symbol) -> Response {
    let Weight { button_width, fill, ink, half_height, bar_width } = *symbol.weight;
    let mut button = Button::new("").min_size(vec2(button_width, 24.0));
    if let Some(fill) = fill {
        button = button.fill(style::colour(ui, fill));
    }
    let response = ui.add(button).accessible_name(symbol.name);
    let colour = style::colour(ui, ink);
    let centre = response.rect.center();
    for &(base, tip) in symbol.triangles {
        // The corners go clockwise, whichever way it points.
        let turn = (tip - base).signum() * half_height;
        let corners = vec![centre + vec2(base, -turn), centre + vec2(tip, 0.0), centre + vec2(base, turn)];
        ui.painter().add(Shape::convex_polygon(corners, colour, Stroke::NONE));
    }
    for &x in symbol.bars {
        let height = centre.y - half_height..=centre.y + half_height;
        ui.painter().vline(centre.x + x, height, Stroke::new(bar_width, colour));
    }
    response.on_hover_text(format!("{} ({})", symbol.name, symbol.key))
}

fn show_speed(ui: &mut Ui, player: &Player, outbox: &mut Outbox) {
    let menu = ui.menu_button(format!("{}×", player.speed), |ui| {
        for speed in SPEEDS {
            if ui.selectable_label(speed == player.speed, format!("{speed}×")).clicked() {
                outbox.send("speed", [speed]);
            }
        }
    });
    menu.response.on_hover_text("Speed");
}

fn show_scrubber(ui: &mut Ui, player: &Player, outbox: &mut Outbox) {
    let count = player.step_count();
    // The slider counts from 1, as `seek` does, and stands at 0 when there are no steps.
    let mut number = (player.place().index() + 1).min(count);
    let digits = count.to_string().len();
    ui.add_space(4.0);
    if ui.available_width() > 2.0 * LEAST_SLIDER_WIDTH {
        ui.label(RichText::new(format!("{number:>digits$}/{count}")).monospace().weak());
        ui.add_space(4.0);
    }
    if ui.available_width() < LEAST_SLIDER_WIDTH {
        return;
    }
    ui.spacing_mut().slider_width = ui.available_width();
    ui.visuals_mut().selection.bg_fill = style::colour(ui, Role::Chain.tint(0.7));
    let slider = Slider::new(&mut number, count.min(1)..=count.max(1)).show_value(false).smart_aim(false);
    let slider = ui.add(slider).accessible_name("Step");
    if slider.changed() {
        outbox.send("seek", [number]);
    }
    // A tick under the rail marks the start of each phase. The knob's centre stays half a knob from the ends.
    let rail = slider.rect.x_range().shrink(slider.rect.height() / 2.5);
    for start in player.phase_starts() {
        let x = egui::lerp(rail, start as f32 / (count - 1).max(1) as f32);
        ui.painter().vline(
            x,
            slider.rect.bottom() - 3.0..=slider.rect.bottom() + 1.0,
            Stroke::new(1.0, style::colour(ui, Role::Muted)),
        );
    }
}
