//! Asking for a path: with the system's file dialog where there is one, and always by typing.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

use egui::{Context, Ui};

use crate::app::outbox::{Intent, Outbox, command};
use crate::app::widgets;
use crate::document::{Document, Spec};

/// A missing file dialog answers just as a cancelled one does, but sooner than any person could.
const TOO_QUICK: Duration = Duration::from_millis(400);

/// A text field with a Browse button.
pub(super) struct PathField {
    pub text: String,
    saving: bool,
    picker: Option<Receiver<Option<Vec<PathBuf>>>>,
    has_no_picker: bool,
    is_new: bool,
}

/// What has just happened to a [`PathField`].
pub(super) enum Answer {
    Nothing,
    Entered,
    /// In the system's dialog. None means that it was cancelled.
    Picked(Vec<PathBuf>),
}

impl PathField {
    pub fn new(text: String, saving: bool) -> Self {
        Self { text, saving, picker: None, has_no_picker: false, is_new: true }
    }

    pub fn path(&self) -> &str {
        self.text.trim().trim_matches('"')
    }

    pub fn would_replace(&self) -> bool {
        self.saving && Path::new(self.path()).is_file()
    }

    fn browse(&mut self, context: &Context) {
        let ((sender, receiver), context) = (channel(), context.clone());
        let (path, saving) = (PathBuf::from(self.path()), self.saving);
        std::thread::spawn(move || {
            let mut dialog = rfd::FileDialog::new();
            if let Some(folder) = path.parent().filter(|folder| folder.is_dir()) {
                dialog = dialog.set_directory(folder);
            }
            let started = Instant::now();
            let picked = match path.file_name().filter(|_| saving) {
                Some(name) => dialog.set_file_name(name.to_string_lossy()).save_file().map(|path| vec![path]),
                None if saving => dialog.save_file().map(|path| vec![path]),
                None => dialog.pick_files(),
            };
            let _ = sender.send(picked.or_else(|| (started.elapsed() > TOO_QUICK).then(Vec::new)));
            context.request_repaint();
        });
        self.picker = Some(receiver);
    }

    pub fn show(&mut self, ui: &mut Ui, placeholder: &str) -> Answer {
        let row = ui.allocate_ui_with_layout(
            egui::vec2(ui.available_width(), 26.0),
            egui::Layout::right_to_left(egui::Align::Center),
            |ui| {
                if ui.add_enabled(self.picker.is_none() && !self.has_no_picker, egui::Button::new("Browse…")).clicked()
                {
                    self.browse(ui);
                }
                widgets::field(ui, "Path", placeholder, &mut self.text)
            },
        );
        let (field, entered) = row.inner;
        if self.is_new && !ui.is_sizing_pass() {
            self.is_new = false;
            field.request_focus();
            widgets::move_cursor_to_end(ui, field.id, &self.text);
        }
        if self.has_no_picker {
            widgets::hint(ui, "This system has no file dialog, so type the path.");
        }
        match self.picker.as_ref().map(Receiver::try_recv) {
            None | Some(Err(TryRecvError::Empty)) if entered && !self.path().is_empty() => Answer::Entered,
            None | Some(Err(TryRecvError::Empty)) => Answer::Nothing,
            Some(result) => {
                let picked = result.ok().flatten();
                (self.picker, self.has_no_picker) = (None, picked.is_none());
                ui.request_repaint();
                picked.map_or(Answer::Nothing, Answer::Picked)
            }
        }
    }
}

/// A path to suggest: the current poset's name, in the working folder.
pub(super) fn suggestion(document: &Document, extension: &str) -> String {
    let name = document.current().map_or("poset", |sheet| sheet.name());
    let name = name.replace(|c: char| !c.is_alphanumeric() && c != '_', "-");
    std::env::current_dir().unwrap_or_default().join(format!("{name}.{extension}")).display().to_string()
}

/// Asks for the path that a command takes first, and runs it.
pub(super) struct PathDialog {
    spec: &'static Spec,
    field: PathField,
    then_quit: bool,
}

impl PathDialog {
    pub fn new(spec: &'static Spec, document: &Document, context: &Context) -> Self {
        let extension = match spec.name() {
            "saveScript" | "saveLesson" => Some("flow"),
            "save" => Some("ron"),
            "writePoset" => Some("txt"),
            _ => None,
        };
        let mut field =
            PathField::new(extension.map(|e| suggestion(document, e)).unwrap_or_default(), extension.is_some());
        field.browse(context);
        Self { spec, field, then_quit: false }
    }

    pub fn then_quit(self) -> Self {
        Self { then_quit: true, ..self }
    }

    pub fn show(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        ui.set_width(480.0);
        let title = self.spec.menu.first().map_or(self.spec.name(), |entry| entry.label.trim_end_matches('…'));
        ui.heading(title);
        widgets::hint(ui, format!("{}.", self.spec.help));
        let answer = self.field.show(ui, "Type a path");
        let action = match self.field.saving {
            true if self.field.would_replace() => "Replace",
            true => "Save",
            false => title,
        };
        let confirmed = super::buttons(ui, action, !self.field.path().is_empty(), |_| {});
        let paths = match answer {
            Answer::Picked(paths) => paths,
            Answer::Nothing if !confirmed => return,
            _ => vec![self.field.path().into()],
        };
        for run in paths.iter().map(|path| command(self.spec.name(), [path.display()])) {
            outbox.push(if self.then_quit { Intent::Typed(format!("{run}; quit")) } else { Intent::Run(run) });
        }
        ui.close();
    }
}
