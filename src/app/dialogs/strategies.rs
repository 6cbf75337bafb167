//! Slade's Figure 23, measured afresh.

use egui::Ui;
use egui_plot::{Legend, Line, Plot};

use super::foot;
use crate::app::{style, widgets};
use crate::figure::Role;
use crate::layout::layered::Strategy;

/// Each row holds an edge density, and the mean efficiency of each strategy there.
pub(super) fn show(ui: &mut Ui, rows: &[(f64, Vec<f64>)]) {
    ui.set_width(620.0);
    ui.heading("Slade's strategies");
    widgets::hint(ui, "The share of crossings removed from ten random hierarchies of 12 ranks of 8.");
    let mut lines = Vec::new();
    for (index, strategy) in Strategy::ALL.iter().enumerate() {
        let points: Vec<[f64; 2]> = rows.iter().map(|(density, means)| [*density, means[index]]).collect();
        let colour = style::colour(ui, Role::Series(index as u32));
        lines.push(Line::new(strategy.name(), points).color(colour).width(2.0));
    }
    let plot = Plot::new("strategies")
        .height(360.0)
        .legend(Legend::default())
        .include_y(0.0)
        .include_y(1.0)
        .x_axis_label("edge density")
        .y_axis_label("efficiency")
        .allow_drag(false)
        .allow_scroll(false)
        .grid_color(style::colour(ui, Role::Rule));
    plot.show(ui, |plot| {
        for line in lines {
            plot.line(line);
        }
    });
    foot::only_close(ui);
}
