//! The dialog for a command that takes a path and needs nothing else.

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use super::path_field::{Access, Answer, PathField, Picker};
use super::replacing::Writing;
use super::{foot, suggestion};
use crate::app::menus::Item;
use crate::app::outbox::{Outbox, command};
use crate::app::widgets;
use crate::document::command::Written;
use crate::document::{Command, Document};

/// Asks for the path that a menu entry's command takes first.
pub(super) struct PathDialog {
    item: Item,
    pub field: PathField,
    closes_window: bool,
}

impl PathDialog {
    /// It opens the system's dialog at once, and stays behind it.
    pub fn new(item: Item, document: &Document, picker: Picker, context: &Context) -> Self {
        let mut field = match (item.spec.writes, document.path()) {
            (None, _) => PathField::new(Path::new(""), Access::Reading, picker),
            (Some(Written::Workspace), Some(own_file)) => PathField::new(own_file, Access::Writing, picker),
            (Some(written), _) => {
                PathField::new(&suggestion::unused_path(document, written.extension()), Access::Writing, picker)
            }
        };
        field.browse(context);
        Self { item, field, closes_window: false }
    }

    /// The window closes once the file is written.
    pub fn then_closing(self) -> Self {
        Self { closes_window: true, ..self }
    }

    /// Sends a command that reads, and returns one that writes.
    pub fn show(&mut self, ui: &mut Ui, outbox: &mut Outbox) -> Option<Writing> {
        let paths = self.ask(ui)?;
        if self.item.spec.writes.is_none() {
            for path in &paths {
                outbox.send_command(self.command_for(path));
            }
            ui.close();
            return None;
        }
        let path = paths.first()?;
        let writing = Writing::to_file(self.command_for(path), path);
        Some(if self.closes_window { writing.then_closing() } else { writing })
    }

    /// Returns the paths once they are chosen. Only the system's dialog gives several, and only for reading.
    fn ask(&mut self, ui: &mut Ui) -> Option<Vec<PathBuf>> {
        ui.set_width(480.0);
        ui.heading(self.item.title());
        widgets::hint(ui, format!("{}.", self.item.spec.help));
        let answer = self.field.show(ui, "Type a path");
        let action = if self.item.spec.writes.is_some() { "Save" } else { self.item.title() };
        let is_confirmed = foot::row(ui, |ui| {
            let main = ui.add_enabled(!self.field.is_empty(), foot::main_button(ui, action));
            foot::cancel(ui);
            main.clicked()
        });
        match answer {
            Some(Answer::Picked(paths)) => Some(paths),
            Some(Answer::Entered) => Some(vec![self.field.path()]),
            None if is_confirmed => Some(vec![self.field.path()]),
            None => None,
        }
    }

    fn command_for(&self, path: &Path) -> Command {
        // By itself, this word would tell `save` to force the workspace's own file.
        let is_keyword = path == Path::new(crate::document::command::FORCE);
        let path = if is_keyword { Path::new(".").join(path) } else { path.to_owned() };
        let path = path.display().to_string();
        command(self.item.spec.name(), std::iter::once(&*path).chain(self.item.entry.arguments.split_whitespace()))
    }
}
