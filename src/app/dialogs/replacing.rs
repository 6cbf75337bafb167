//! The second step of a dialog, which asks before an existing file is replaced.

use std::path::{Path, PathBuf};

use egui::{Label, RichText, Ui};

use super::foot;
use crate::app::outbox::{Intent, Outbox};
use crate::document::Command;
use crate::words::counted;

/// Of the numbered frames that exist, this many are named.
const MOST_NAMED: usize = 3;

/// A command that a dialog has composed to write a file.
pub(super) struct Writing {
    command: Command,
    /// The files that it would write over.
    existing: Vec<PathBuf>,
    closes_window: bool,
}

/// An answer to the question, other than cancelling.
#[derive(Debug, Clone, Copy)]
pub(super) enum Verdict {
    Replace,
    ChooseAnother,
}

impl Writing {
    /// For a command that writes just this file. A pipe or a device holds nothing that could be lost.
    pub fn to_file(command: Command, path: &Path) -> Self {
        let existing = if path.is_file() { vec![path.to_owned()] } else { Vec::new() };
        Self { command, existing, closes_window: false }
    }

    /// For a command that writes `name-001.svg` and so on for the path `name.svg`. Frames of any number count, since a
    /// command that is still running may change how many there will be.
    pub fn to_numbered_files(command: Command, path: &Path) -> Self {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let mut existing = Vec::new();
        if let Some(Ok(entries)) = path.parent().map(std::fs::read_dir) {
            existing.extend(entries.flatten().map(|entry| entry.path()).filter(|file| is_frame_of(file, &path)));
        }
        existing.sort();
        Self { command, existing, closes_window: false }
    }

    /// The window closes once it is written.
    pub fn then_closing(self) -> Self {
        Self { closes_window: true, ..self }
    }

    /// Whether the person has to be asked.
    pub fn would_replace(&self) -> bool {
        !self.existing.is_empty()
    }

    /// It is not forced: what the document knows to be at risk, it refuses and explains by itself.
    pub fn send(self, outbox: &mut Outbox) {
        outbox.send_command(self.command);
        if self.closes_window {
            outbox.push(Intent::CloseWhenDone);
        }
    }

    /// Shows the question. No button has the keyboard, so Enter does nothing.
    pub fn ask(&self, ui: &mut Ui) -> Option<Verdict> {
        ui.set_width(480.0);
        let is_one = self.existing.len() == 1;
        ui.heading(if is_one { "Replace this file?" } else { "Replace these files?" });
        for path in self.existing.iter().take(MOST_NAMED) {
            ui.add(Label::new(RichText::new(path.display().to_string()).monospace()).wrap());
        }
        if self.existing.len() > MOST_NAMED {
            ui.label(format!("… and {}.", counted(self.existing.len() - MOST_NAMED, "more frame")));
        }
        ui.label(if is_one {
            "It exists already, and what it holds will be lost."
        } else {
            "They exist already, and each frame takes the place of the one with its number."
        });
        foot::row(ui, |ui| {
            let mut verdict = None;
            let replace = ui.add(foot::main_button(ui, "Replace"));
            // The second half of a double click was meant for the button that stood here before.
            if replace.clicked() && !replace.double_clicked() {
                verdict = Some(Verdict::Replace);
            }
            if ui.button("Choose another name").clicked() {
                verdict = Some(Verdict::ChooseAnother);
            }
            foot::cancel(ui);
            verdict
        })
    }
}

fn is_frame_of(file: &Path, path: &Path) -> bool {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let Some((name, number)) = stem.rsplit_once('-') else { return false };
    // A suggested name may end in -2, which no frame does.
    let is_frame_number = number.len() >= "001".len() && number.bytes().all(|byte| byte.is_ascii_digit());
    is_frame_number && path.file_stem() == Some(name.as_ref()) && file.extension() == path.extension() && file.is_file()
}
