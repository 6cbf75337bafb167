//! Questions that cover the window until they are answered.

mod export;
mod help;
mod path;
mod strategies;

use egui::{Context, Id, Modal, Ui};

use super::outbox::{Intent, Outbox};
use crate::document::{Document, Spec};
use export::ExportDialog;
use path::PathDialog;

pub(super) enum Question {
    /// The path that a command needs.
    Arguments(&'static Spec),
    Export,
    SaveBeforeClosing,
    SaveAndClose,
    Strategies(Vec<(f64, Vec<f64>)>),
    Keys,
    About,
}

enum Dialog {
    Path(PathDialog),
    Export(ExportDialog),
    Closing,
    Strategies(Vec<(f64, Vec<f64>)>),
    Keys,
    About,
}

#[derive(Default)]
pub(super) struct Dialogs {
    open: Option<Dialog>,
    /// The last export's choices, which the next one starts from.
    export_choices: export::Choices,
}

impl Dialogs {
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn ask(&mut self, question: Question, document: &Document, context: &Context) {
        self.open = Some(match question {
            Question::Arguments(spec) if spec.name() != "export" => {
                Dialog::Path(PathDialog::new(spec, document, context))
            }
            Question::Arguments(_) | Question::Export => {
                Dialog::Export(ExportDialog::new(document, &self.export_choices))
            }
            Question::SaveBeforeClosing => Dialog::Closing,
            Question::SaveAndClose => {
                let Ok(save) = Spec::find("save") else { return };
                Dialog::Path(PathDialog::new(save, document, context).then_quit())
            }
            Question::Strategies(rows) => Dialog::Strategies(rows),
            Question::Keys => Dialog::Keys,
            Question::About => Dialog::About,
        });
    }

    pub fn show(&mut self, context: &Context, document: &Document, outbox: &mut Outbox) {
        let Some(dialog) = &mut self.open else { return };
        let frame = egui::Frame::popup(&context.global_style()).inner_margin(18).corner_radius(10);
        let modal = Modal::new(Id::unique("dialog")).frame(frame).show(context, |ui| {
            ui.spacing_mut().item_spacing.y = 8.0;
            match dialog {
                Dialog::Path(dialog) => dialog.show(ui, outbox),
                Dialog::Export(dialog) => dialog.show(ui, document, &mut self.export_choices, outbox),
                Dialog::Closing => closing(ui, document, outbox),
                Dialog::Strategies(rows) => strategies::show(ui, rows),
                Dialog::Keys => help::keys(ui),
                Dialog::About => help::about(ui),
            }
        });
        if modal.should_close() {
            self.open = None;
            context.request_repaint();
        }
    }
}

fn closing(ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
    ui.set_width(400.0);
    ui.heading("Save your work?");
    ui.label("The changes since the last save will be lost otherwise.");
    let save = buttons(ui, "Save", true, |ui| {
        if ui.button("Close without saving").clicked() {
            outbox.push(Intent::CloseWithoutSaving);
            ui.close();
        }
    });
    if save {
        // As one batch, so that a save that fails keeps the window open.
        outbox.push(if document.path().is_some() {
            Intent::Typed("save; quit".to_owned())
        } else {
            Intent::Ask(Question::SaveAndClose)
        });
        ui.close();
    }
}

/// The row at a dialog's foot, from the right: its main button, what `others` adds, and Cancel.
/// Says whether the main button was clicked.
fn buttons(ui: &mut Ui, main: &str, enabled: bool, others: impl FnOnce(&mut Ui)) -> bool {
    use crate::figure::Role;
    ui.add_space(4.0);
    let size = egui::vec2(ui.available_width(), 26.0);
    let row = ui.allocate_ui_with_layout(size, egui::Layout::right_to_left(egui::Align::Center), |ui| {
        ui.spacing_mut().button_padding = egui::vec2(14.0, 5.0);
        let label = egui::RichText::new(main).color(super::style::colour(ui, Role::Paper));
        let clicked =
            ui.add_enabled(enabled, egui::Button::new(label).fill(super::style::colour(ui, Role::Chain))).clicked();
        others(ui);
        if main != "Close" && ui.button("Cancel").clicked() {
            ui.close();
        }
        clicked
    });
    row.inner
}
