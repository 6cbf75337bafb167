//! The chart of the crossings over the steps.

use egui::{Ui, vec2};
use egui_plot::{GridMark, HoverPosition, Line, Plot, Points, VLine};

use crate::app::style;
use crate::document::indices::StepIndex;
use crate::figure::Role;
use crate::words::counted;

/// Marks `place`, and returns the step that was clicked or dragged over. A step's x is its index.
pub(super) fn show(ui: &mut Ui, counts: &[Option<u64>], place: StepIndex) -> Option<StepIndex> {
    let point_at = |index: usize| Some([index as f64, counts[index]? as f64]);
    let step_at = |x: f64| StepIndex::new((x.round().max(0.0) as usize).min(counts.len() - 1));
    let points: Vec<[f64; 2]> = (0..counts.len()).filter_map(point_at).collect();
    let most = points.iter().map(|&[_, count]| count).fold(1.0, f64::max);

    let plot = still_plot(ui, most).label_formatter(move |hover| {
        let (HoverPosition::NearDataPoint { position, .. } | HoverPosition::Elsewhere { position }) = hover;
        let step = step_at(position.x);
        Some(format!("Step {step}: {}", counted(counts[step.index()]?, "crossing")))
    });
    let line = style::colour(ui, Role::Chain);
    let focus = style::colour(ui, Role::Focus);
    let shown = plot.show(ui, |plot| {
        plot.line(Line::new("Crossings", points).color(line).width(1.6).fill(0.0).fill_alpha(0.12));
        plot.vline(VLine::new("Step", place.index() as f64).color(focus).width(1.0).allow_hover(false));
        if let Some(here) = point_at(place.index()) {
            plot.points(Points::new("Step", vec![here]).color(focus).radius(3.5));
        }
    });

    let response = shown.response.accessible_name("Crossings over the steps");
    if !response.clicked() && !response.dragged() {
        return None;
    }
    Some(step_at(shown.transform.value_from_position(response.interact_pointer_pos()?).x))
}

/// A small plot that cannot be moved, with a rule at 0 and one at `most`.
fn still_plot<'a>(ui: &Ui, most: f64) -> Plot<'a> {
    // egui_plot fades the rules of a fine grid, so these claim to be far apart.
    let step_size = 4.0 * most;
    Plot::new("crossings")
        .height(76.0)
        .min_size(vec2(60.0, 40.0))
        .include_x(0.0)
        .include_y(0.0)
        .include_y(most)
        .set_margin_fraction(vec2(0.03, 0.12))
        .allow_zoom(false)
        .allow_drag(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .allow_double_click_reset(false)
        .show_crosshair(false)
        .show_axes([false, true])
        .show_grid([false, true])
        .grid_color(style::colour(ui, Role::Rule))
        .y_axis_min_width(14.0)
        .y_grid_spacer(move |_| vec![GridMark { value: 0.0, step_size }, GridMark { value: most, step_size }])
}
