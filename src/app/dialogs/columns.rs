//! Choosing the columns of a table: the two of a pair, or the indicators. Each click reads the table again.

use egui::{Grid, ScrollArea, Ui};

use super::foot;
use crate::app::outbox::Outbox;
use crate::app::widgets;
use crate::document::{Document, Sheet};
use crate::formats::ColumnUse;
use crate::words::excerpt;

const MOST_QUOTED: usize = 40;
const MOST_HEIGHT: f32 = 280.0;

/// Shows the columns of the current poset's table, as they were last read.
pub(super) fn show(ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
    let Some(source) = document.current().and_then(Sheet::source) else { return ui.close() };
    ui.set_width(380.0);
    ui.heading("Columns");
    widgets::hint(ui, format!("It was {}.", source.note.as_deref().unwrap_or("read")));
    let mut used = source.choices.used.clone();
    ScrollArea::vertical().max_height(MOST_HEIGHT).show(ui, |ui| {
        Grid::new("columns").show(ui, |ui| {
            for (column, name) in source.choices.columns.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
                ui.label(excerpt(name, MOST_QUOTED));
                show_choices(ui, column, name, &mut used);
                ui.end_row();
            }
        });
    });
    if used != source.choices.used {
        outbox.send("reload", options_for(&used));
    }
    if foot::row(ui, |ui| ui.add(foot::main_button(ui, "Done")).clicked()) {
        ui.close();
    }
}

fn show_choices(ui: &mut Ui, column: usize, name: &str, used: &mut ColumnUse) {
    let mut chosen =
        |is_on: bool, label: &str| ui.radio(is_on, label).accessible_name(format!("{name} {label}")).clicked();
    match used {
        ColumnUse::All => {
            let other = usize::from(column == 0);
            if chosen(false, "below") {
                *used = ColumnUse::Pair { lower: column, upper: other };
            }
            if chosen(false, "above") {
                *used = ColumnUse::Pair { lower: other, upper: column };
            }
        }
        ColumnUse::Pair { lower, upper } => {
            // Where the column is the other end already, the two trade places.
            if chosen(*lower == column, "below") {
                (*lower, *upper) = (column, if *upper == column { *lower } else { *upper });
            }
            if chosen(*upper == column, "above") {
                (*lower, *upper) = (if *lower == column { *upper } else { *lower }, column);
            }
        }
        ColumnUse::Indicators { compared, reversed } => {
            let (is_compared, is_reversed) = (compared.contains(&column), reversed.contains(&column));
            let rises = chosen(is_compared && !is_reversed, "more is higher");
            let falls = chosen(is_compared && is_reversed, "less is higher");
            let goes = chosen(!is_compared, "left out") && compared.len() > 1;
            if rises || falls || goes {
                set_member(compared, column, !goes);
                set_member(reversed, column, falls);
            }
        }
    }
}

fn set_member(columns: &mut Vec<usize>, column: usize, is_member: bool) {
    columns.retain(|&other| other != column);
    columns.extend(is_member.then_some(column));
    columns.sort_unstable();
}

fn options_for(used: &ColumnUse) -> Vec<String> {
    let numbers =
        |columns: &[usize]| columns.iter().map(|column| (column + 1).to_string()).collect::<Vec<_>>().join(",");
    let mut options = vec!["header=yes".to_owned()];
    match used {
        ColumnUse::All => {}
        ColumnUse::Pair { lower, upper } => options.push(format!("columns={}", numbers(&[*lower, *upper]))),
        ColumnUse::Indicators { compared, reversed } => options.extend([
            "by=dominance".to_owned(),
            format!("columns={}", numbers(compared)),
            format!("reverse={}", numbers(reversed)),
        ]),
    }
    options
}
