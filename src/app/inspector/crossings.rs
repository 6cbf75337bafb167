//! The crossing count, and its chart over the steps.

use egui::{RichText, Ui};
use egui_plot::{GridMark, HoverPosition, Line, Plot, Points, VLine};

use crate::app::outbox::Outbox;
use crate::app::player::Player;
use crate::app::{style, widgets};
use crate::document::{Settings, Sheet};
use crate::figure::Role;
use crate::layout::Layout;
use crate::layout::planar::least_crossings;
use crate::measure::classes::Class;
use crate::words::{counted, grouped};

/// `descent` holds the counts of a search that is still running.
pub(super) fn show(
    ui: &mut Ui,
    sheet: &Sheet,
    settings: &Settings,
    descent: &[u64],
    player: &Player,
    outbox: &mut Outbox,
) {
    let (counts, place): (Vec<Option<u64>>, _) = match sheet.trace() {
        _ if !descent.is_empty() => (descent.iter().copied().map(Some).collect(), descent.len() - 1),
        Some(trace) => (trace.crossings(settings.look.verticals).collect(), player.place().min(trace.len() - 1)),
        None => (vec![sheet.drawing().visible_crossings(settings.look.verticals)], 0),
    };
    // Counts of a drawing that is still being put together are no starting point.
    let unfinished =
        sheet.trace().map_or(0, |trace| trace.notes().take_while(|note| note.sketch || !note.faint.is_clear()).count());
    let start =
        counts.iter().take(place).skip(unfinished).flatten().next().filter(|&&start| Some(start) != counts[place]);
    ui.horizontal(|ui| {
        let count = counts[place].map_or("–".to_owned(), grouped);
        ui.label(RichText::new(count).font(style::bold(24.0)));
        if let Some(start) = start {
            ui.weak(format!("from {}", grouped(start)));
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let more = ui.add_enabled(descent.is_empty(), egui::Button::new("Improve"));
            if more.on_hover_text("Search on from this drawing for 10 seconds (I)").clicked() {
                outbox.run("improve");
            }
            let mut dots = settings.crossing_dots;
            if ui.checkbox(&mut dots, "Mark").on_hover_text("Put a dot on each crossing (X)").changed() {
                outbox.send("display", ["crossings", if dots { "on" } else { "off" }]);
            }
        });
    });
    let is_planar = sheet.report().verdict(Class::Planar).map(|verdict| verdict.holds);
    let is_fewest = settings.look.verticals && counts[place] == Some(least_crossings(sheet.poset(), is_planar));
    if place + 1 == counts.len() && (is_fewest || sheet.drawing().layout == Layout::Planar) {
        let verdict = match is_planar {
            _ if is_fewest && counts[place] == Some(0) => "Planar",
            Some(true) => "Planar",
            Some(false) => "Not planar",
            None => "Planarity undecided",
        };
        widgets::hint(ui, format!("{verdict}{}.", if is_fewest { "; this is the fewest possible" } else { "" }));
    }
    if let Some(all) =
        sheet.drawing().crossings.filter(|_| !settings.look.verticals && sheet.drawing().chains().is_some())
    {
        widgets::hint(ui, format!("Without the vertical edges; {} with them.", grouped(all)));
    }
    if counts.iter().flatten().count() > 1
        && counts.iter().flatten().any(|&count| count > 0)
        && let Some(step) = chart(ui, &counts, place).filter(|&step| step != place && descent.is_empty())
    {
        outbox.send("seek", [step + 1]);
    }
}

/// Returns the step that was clicked.
fn chart(ui: &mut Ui, counts: &[Option<u64>], place: usize) -> Option<usize> {
    let points: Vec<[f64; 2]> =
        (1..).zip(counts).filter_map(|(step, count)| Some([f64::from(step), (*count)? as f64])).collect();
    let most = points.iter().map(|point| point[1]).fold(1.0, f64::max);
    let step_at = |x: f64| (x.round().max(1.0) as usize).min(counts.len()) - 1;
    let (line, focus) = (style::colour(ui, Role::Chain), style::colour(ui, Role::Focus));
    let plot = Plot::new("crossings")
        .height(76.0)
        .min_size(egui::vec2(60.0, 40.0))
        .include_x(1.0)
        .include_y(0.0)
        .include_y(most);
    let plot = plot
        .allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false);
    let plot = plot.allow_double_click_reset(false).set_margin_fraction(egui::vec2(0.03, 0.12)).show_crosshair(false);
    let plot = plot
        .show_axes([false, true])
        .show_grid([false, true])
        .grid_color(style::colour(ui, Role::Rule))
        .y_axis_min_width(14.0);
    let plot = plot.y_grid_spacer(move |_| [0.0, most].map(|value| GridMark { value, step_size: 4.0 * most }).to_vec());
    let plot = plot.label_formatter(move |hover| {
        let (HoverPosition::NearDataPoint { position, .. } | HoverPosition::Elsewhere { position }) = hover;
        let step = step_at(position.x);
        Some(format!("Step {}: {}", step + 1, counted(counts[step]?, "crossing")))
    });
    let shown = plot.show(ui, |plot| {
        let here = counts[place].map(|count| [place as f64 + 1.0, count as f64]);
        plot.line(Line::new("Crossings", points).color(line).width(1.6).fill(0.0).fill_alpha(0.12));
        plot.vline(VLine::new("Step", place as f64 + 1.0).color(focus).width(1.0).allow_hover(false));
        if let Some(here) = here {
            plot.points(Points::new("Step", vec![here]).color(focus).radius(3.5));
        }
    });
    let response = shown.response.accessible_name("Crossings over the steps");
    let pointer = response.interact_pointer_pos().filter(|_| response.clicked() || response.dragged())?;
    Some(step_at(shown.transform.value_from_position(pointer).x))
}
