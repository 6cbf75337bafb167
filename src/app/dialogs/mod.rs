//! Questions that cover the window until they are answered.

mod closing;
mod columns;
mod export;
mod foot;
mod help;
mod path;
mod path_field;
mod replacing;
mod strategies;
mod suggestion;

use egui::{Context, Frame, Id, Modal, Ui};

pub(super) use closing::AtStake;
pub(super) use path_field::Picker;

use super::menus::{self, Item};
use super::outbox::Outbox;
use crate::document::Document;
use crate::document::command::Written;
use export::ExportDialog;
use path::PathDialog;
use replacing::{Verdict, Writing};

/// What a dialog is opened for.
pub(super) enum Question {
    /// The path that a menu entry's command needs.
    Path(Item),
    /// Where and how to write a figure.
    Export,
    /// Which columns of the current poset's table are read.
    Columns,
    /// Whether to close the window, though something would be lost.
    Closing(AtStake),
    /// Where to save a workspace that has no file, before the window closes.
    SaveAndClose,
    /// For each edge density, the efficiency of each of Slade's strategies.
    Strategies(Vec<(f64, Vec<f64>)>),
    /// The gestures and keys.
    Keys,
    /// The program's version and licence.
    About,
}

enum Dialog {
    Path(PathDialog),
    Export(Box<ExportDialog>),
    Columns,
    Closing(AtStake),
    Strategies(Vec<(f64, Vec<f64>)>),
    Keys,
    About,
}

/// The one dialog that is open, if any is.
pub(super) struct Dialogs {
    open: Option<Dialog>,
    /// What the open dialog would write over existing files. The question about that stands in its place.
    unconfirmed: Option<Writing>,
    /// The last export's choices, which the next one starts from.
    export_choices: export::Choices,
    picker: Picker,
}

impl Dialogs {
    /// With none open.
    pub fn new(picker: Picker) -> Self {
        Self { open: None, unconfirmed: None, export_choices: export::Choices::default(), picker }
    }

    /// Whether one has the keyboard and the pointer.
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// Opens a dialog, in place of any other.
    pub fn ask(&mut self, question: Question, document: &Document, context: &Context) {
        self.unconfirmed = None;
        self.open = Some(match question {
            Question::Path(item) => Dialog::Path(PathDialog::new(item, document, self.picker, context)),
            Question::Export => Dialog::Export(ExportDialog::new(document, &self.export_choices, self.picker).into()),
            Question::Columns => Dialog::Columns,
            Question::Closing(at_stake) => Dialog::Closing(at_stake),
            Question::SaveAndClose => {
                let Some(save) = saving_item() else { return };
                Dialog::Path(PathDialog::new(save, document, self.picker, context).then_closing())
            }
            Question::Strategies(rows) => Dialog::Strategies(rows),
            Question::Keys => Dialog::Keys,
            Question::About => Dialog::About,
        });
    }

    /// Shows the open dialog. No dialog sends a command that writes a file: it hands that back, to be checked here.
    pub fn show(&mut self, context: &Context, document: &Document, outbox: &mut Outbox) {
        match self.unconfirmed.take() {
            Some(writing) => self.show_second_step(context, writing, outbox),
            None => self.show_first_step(context, document, outbox),
        }
    }

    fn show_first_step(&mut self, context: &Context, document: &Document, outbox: &mut Outbox) {
        let Some(dialog) = &mut self.open else { return };
        let mut writing = None;
        let is_dismissed = show_modal(context, "dialog", |ui| match dialog {
            Dialog::Path(dialog) => writing = dialog.show(ui, outbox),
            Dialog::Export(dialog) => writing = dialog.show(ui, document, &mut self.export_choices, outbox),
            Dialog::Columns => columns::show(ui, document, outbox),
            Dialog::Closing(at_stake) => closing::show(ui, at_stake, document, outbox),
            Dialog::Strategies(rows) => strategies::show(ui, rows),
            Dialog::Keys => help::keys(ui),
            Dialog::About => help::about(ui),
        });
        match writing {
            Some(writing) if writing.would_replace() => {
                self.unconfirmed = Some(writing);
                context.request_repaint();
            }
            Some(writing) => {
                writing.send(outbox);
                self.close(context);
            }
            None if is_dismissed => self.close(context),
            None => {}
        }
    }

    fn show_second_step(&mut self, context: &Context, writing: Writing, outbox: &mut Outbox) {
        let mut verdict = None;
        // With an id of its own, its Replace button cannot inherit the keyboard from a button of the first step.
        let is_dismissed = show_modal(context, "replacing", |ui| verdict = writing.ask(ui));
        match verdict {
            Some(Verdict::Replace) => {
                writing.send(outbox);
                self.close(context);
            }
            Some(Verdict::ChooseAnother) => {
                match &mut self.open {
                    Some(Dialog::Path(dialog)) => dialog.field.focus(),
                    Some(Dialog::Export(dialog)) => dialog.field.focus(),
                    _ => {}
                }
                context.request_repaint();
            }
            None if is_dismissed => self.close(context),
            None => self.unconfirmed = Some(writing),
        }
    }

    fn close(&mut self, context: &Context) {
        self.open = None;
        context.request_repaint();
    }
}

fn saving_item() -> Option<Item> {
    menus::items().into_iter().find(|item| item.spec.writes == Some(Written::Workspace))
}

/// Says whether it has been closed, by its contents, by Escape or by a click beside it.
fn show_modal(context: &Context, name: &str, contents: impl FnOnce(&mut Ui)) -> bool {
    let frame = Frame::popup(&context.global_style()).inner_margin(18).corner_radius(10);
    let modal = Modal::new(Id::unique(name)).frame(frame).show(context, |ui| {
        ui.spacing_mut().item_spacing.y = 8.0;
        contents(ui);
    });
    modal.should_close()
}
