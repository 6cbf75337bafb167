//! The export dialog. It only composes an `export` command, so its files are the console's.

mod options;
mod preview;

use std::path::PathBuf;

use egui::Ui;

use super::path_field::{Access, Answer, PathField, Picker};
use super::replacing::Writing;
use super::{foot, suggestion};
use crate::app::outbox::{Outbox, command};
use crate::app::widgets;
use crate::document::{Document, Export, FigureFormat, Sheet};
use preview::Preview;

/// All that the dialog asks, but for the path.
#[derive(Clone)]
pub(super) struct Choices {
    format: FigureFormat,
    export: Export,
}

impl Default for Choices {
    fn default() -> Self {
        Self { format: FigureFormat::Svg, export: Export::default() }
    }
}

impl Choices {
    fn gives_numbered_files(&self, document: &Document) -> bool {
        let is_one_step = document.current().and_then(Sheet::trace).is_some_and(|trace| trace.len() == 1);
        self.export.steps && matches!(self.format, FigureFormat::Svg | FigureFormat::Png) && !is_one_step
    }
}

/// Asks where and how to write the figure, and shows how it will look.
pub(super) struct ExportDialog {
    pub field: PathField,
    /// The path that the dialog itself last put in the field.
    suggested: PathBuf,
    preview: Preview,
}

impl ExportDialog {
    /// It suggests a file of the format that was last chosen.
    pub fn new(document: &Document, choices: &Choices, picker: Picker) -> Self {
        let suggested = suggestion::unused_path(document, choices.format.extension());
        Self { field: PathField::new(&suggested, Access::Writing, picker), suggested, preview: Preview::default() }
    }

    /// Returns the export once it is asked for.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &Document,
        choices: &mut Choices,
        outbox: &mut Outbox,
    ) -> Option<Writing> {
        ui.set_width(700.0);
        ui.heading("Export figure");
        let was_unfocused = ui.memory(|memory| memory.focused().is_none());
        self.show_choices(ui, document, choices);
        let answer = self.field.show(ui, "Where to write the figure");
        // The extension decides, as it does in the console.
        let named_format = FigureFormat::of_path(&self.field.path());
        match &named_format {
            Ok(format) => choices.format = *format,
            Err(problem) => {
                widgets::problem(ui, problem);
            }
        }
        if choices.format == FigureFormat::Tikz {
            choices.export.steps = false;
        }
        let is_confirmed = foot::row(ui, |ui| {
            let main = ui
                .add_enabled(named_format.is_ok() && self.preview.problem().is_none(), foot::main_button(ui, "Export"));
            if ui.button("Copy to clipboard").clicked() {
                outbox.send("copyImage", choices.export.options());
                ui.close();
            }
            foot::cancel(ui);
            main.clicked()
        });
        // A click on an option has taken the keyboard from the field.
        let is_entered =
            was_unfocused && ui.input(|input| input.key_pressed(egui::Key::Enter)) && !self.field.is_empty();
        let is_asked_for = is_confirmed || is_entered || matches!(answer, Some(Answer::Entered));
        (is_asked_for && named_format.is_ok()).then(|| self.writing(document, choices))
    }

    fn show_choices(&mut self, ui: &mut Ui, document: &Document, choices: &mut Choices) {
        self.preview.follow(ui, document, &choices.export);
        let scene = self.preview.scene();
        let is_book = document.current().is_some_and(|sheet| sheet.drawing().book().is_some());
        let columns = ui.horizontal_top(|ui| {
            preview::show(ui, &self.preview, &choices.export);
            ui.add_space(6.0);
            ui.vertical(|ui| options::show(ui, choices, scene, is_book)).inner
        });
        if let Some(problem) = self.preview.problem().or(self.preview.warning()) {
            widgets::problem(ui, problem);
        }
        if let Some(format) = columns.inner {
            self.name_for(format, document);
        }
    }

    /// A path that the person has typed only changes its extension.
    fn name_for(&mut self, format: FigureFormat, document: &Document) {
        let path = self.field.path();
        if path == self.suggested || self.field.is_empty() {
            self.suggested = suggestion::unused_path(document, format.extension());
            self.field.set_path(&self.suggested);
        } else {
            self.field.set_path(&path.with_extension(format.extension()));
        }
    }

    fn writing(&self, document: &Document, choices: &Choices) -> Writing {
        let path = self.field.path();
        let mut arguments = vec![path.display().to_string()];
        arguments.extend(choices.export.options());
        let export = command("export", arguments);
        if choices.gives_numbered_files(document) {
            Writing::to_numbered_files(export, &path)
        } else {
            Writing::to_file(export, &path)
        }
    }
}
