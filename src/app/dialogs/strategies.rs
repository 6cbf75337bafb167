//! Slade's Figure 23, measured afresh.

use egui::Ui;
use egui_plot::{Legend, Line, Plot};

use crate::app::{style, widgets};
use crate::figure::Role;
use crate::layout::layered::Strategy;

pub(super) fn show(ui: &mut Ui, rows: &[(f64, Vec<f64>)]) {
    ui.set_width(620.0);
    ui.heading("Slade's strategies");
    widgets::hint(ui, "The share of crossings removed from ten random hierarchies of 12 ranks of 8.");
    let line = |(index, strategy): (usize, &Strategy)| {
        let points: Vec<[f64; 2]> = rows.iter().map(|(density, means)| [*density, means[index]]).collect();
        Line::new(strategy.name(), points).color(style::colour(ui, Role::Series(index as u32))).width(2.0)
    };
    let lines: Vec<Line> = Strategy::ALL.iter().enumerate().map(line).collect();
    let plot = Plot::new("strategies").height(360.0).legend(Legend::default()).include_y(0.0).include_y(1.0);
    let plot = plot.x_axis_label("edge density").y_axis_label("efficiency").allow_drag(false).allow_scroll(false);
    plot.grid_color(style::colour(ui, Role::Rule)).show(ui, |plot| lines.into_iter().for_each(|line| plot.line(line)));
    if super::buttons(ui, "Close", true, |_| ()) {
        ui.close();
    }
}
