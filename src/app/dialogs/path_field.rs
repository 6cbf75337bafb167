//! Asking for a path: with the system's file dialog where there is one, and always by typing.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use egui::{Align, Button, Context, Layout, Ui, vec2};

use crate::app::widgets;

/// Whether there is a file dialog to try.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::app) enum Picker {
    System,
    Missing,
}

/// What is to be done with the file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Reading,
    Writing,
}

/// What has just happened to a [`PathField`].
pub(super) enum Answer {
    /// Enter was pressed on a path.
    Entered,
    /// In the system's dialog. Not every such dialog asks before a file is replaced, so this confirms nothing.
    Picked(Vec<PathBuf>),
}

/// A text field with a Browse button.
pub(super) struct PathField {
    text: String,
    access: Access,
    picker: Picker,
    /// While the system's dialog is open.
    picking: Option<Receiver<Option<Vec<PathBuf>>>>,
    /// A dialog that fails answers just as a cancelled one does, so the field stays after either.
    got_no_file: bool,
    wants_focus: bool,
}

impl PathField {
    /// One that holds this path, and takes the keyboard.
    pub fn new(path: &Path, access: Access, picker: Picker) -> Self {
        Self { text: path.display().to_string(), access, picker, picking: None, got_no_file: false, wants_focus: true }
    }

    /// The file that is meant. No shell has seen the text, so `~` is expanded here, before the file is looked for.
    pub fn path(&self) -> PathBuf {
        let typed = widgets::unquoted(&self.text);
        match (typed.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => typed.into(),
        }
    }

    /// Whether it names no file.
    pub fn is_empty(&self) -> bool {
        widgets::unquoted(&self.text).is_empty()
    }

    /// Replaces the text.
    pub fn set_path(&mut self, path: &Path) {
        self.text = path.display().to_string();
    }

    /// Takes the keyboard the next time that it is shown.
    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// Opens the system's dialog on a thread, as that blocks until it is answered.
    pub fn browse(&mut self, context: &Context) {
        if self.picker == Picker::Missing {
            return;
        }
        let (sender, receiver) = channel();
        let path = self.path();
        let access = self.access;
        let context = context.clone();
        std::thread::spawn(move || {
            let _ = sender.send(pick(&path, access));
            context.request_repaint();
        });
        self.picking = Some(receiver);
    }

    /// Shows the field and its button.
    pub fn show(&mut self, ui: &mut Ui, placeholder: &str) -> Option<Answer> {
        let size = vec2(ui.available_width(), 26.0);
        let row = ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
            let can_browse = self.picking.is_none() && self.picker == Picker::System;
            if ui.add_enabled(can_browse, Button::new("Browse…")).clicked() {
                self.browse(ui);
            }
            widgets::field(ui, "Path", placeholder, &mut self.text)
        });
        let field = row.inner;
        if self.wants_focus && !ui.is_sizing_pass() {
            self.wants_focus = false;
            field.response.request_focus();
            widgets::move_cursor_to_end(ui, field.response.id, &self.text);
        }
        if self.picker == Picker::Missing {
            widgets::hint(ui, "This system has no file dialog, so type the path.");
        } else if self.got_no_file {
            widgets::hint(ui, "The file dialog gave no file. Type the path, or cancel.");
        }
        if field.is_entered && !self.is_empty() {
            return Some(Answer::Entered);
        }
        self.take_pick(ui)
    }

    fn take_pick(&mut self, context: &Context) -> Option<Answer> {
        let picked = match self.picking.as_ref()?.try_recv() {
            Ok(picked) => picked,
            Err(TryRecvError::Empty) => return None,
            Err(TryRecvError::Disconnected) => None,
        };
        self.picking = None;
        match picked.as_ref().and_then(|paths| paths.first()) {
            Some(path) => self.set_path(path),
            None => (self.got_no_file, self.wants_focus) = (true, true),
        }
        context.request_repaint();
        picked.map(Answer::Picked)
    }
}

/// Shows the system's dialog at this path, and waits for it.
fn pick(path: &Path, access: Access) -> Option<Vec<PathBuf>> {
    let mut dialog = rfd::FileDialog::new();
    if let Some(folder) = path.parent()
        && folder.is_dir()
    {
        dialog = dialog.set_directory(folder);
    }
    match access {
        Access::Reading => dialog.pick_files(),
        Access::Writing => {
            if let Some(name) = path.file_name() {
                dialog = dialog.set_file_name(name.to_string_lossy());
            }
            dialog.save_file().map(|path| vec![path])
        }
    }
}
