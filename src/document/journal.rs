//! The commands that made a document, kept so that they replay from any folder and on any later day.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::command::InLesson;
use super::{Command, Stamp, files, input};
use crate::layout::Layout;

/// The line that ends a slide.
const PAUSE: &str = "pause\n";

/// What a script will have for one command.
#[derive(Debug, Clone)]
pub(super) struct Line {
    pub command: Command,
    /// For a command that opened a poset, the layout that it was drawn in.
    pub opened_as: Option<Layout>,
    fallback: Option<Fallback>,
}

/// For a command that read a workspace, which later work is usually saved over.
#[derive(Debug, Clone)]
struct Fallback {
    path: PathBuf,
    stamp: Option<Stamp>,
    /// Does the same without the file, by holding the text that it had.
    command: Command,
}

impl Line {
    /// The command with its paths made absolute.
    pub fn of(command: &Command, folder: &Path) -> Self {
        let mut command = command.clone();
        for (place, argument) in command.arguments.iter_mut().enumerate() {
            let path = match command.spec.parameter(place) {
                Some("FILE") => input::resolve(argument, folder),
                // These are families, examples or built-in lessons where no file has the name.
                Some("INPUT" | "SCRIPT") if input::resolve(argument, folder).exists() => {
                    input::resolve(argument, folder)
                }
                _ => continue,
            };
            if let Some(absolute) = std::path::absolute(path).ok().as_deref().and_then(Path::to_str) {
                *argument = absolute.to_owned();
            }
        }
        Self::exactly(command)
    }

    pub fn exactly(command: Command) -> Self {
        Self { command, opened_as: None, fallback: None }
    }

    /// Has `command` stand in for this one, once the file at `path` is no longer as it is now.
    pub fn fall_back_on(&mut self, command: Command, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.fallback = Some(Fallback { stamp: Stamp::of(&path), path, command });
    }

    fn as_of_now(&self) -> &Command {
        match &self.fallback {
            Some(Fallback { path, stamp, command }) if stamp.is_none() || Stamp::of(path) != *stamp => command,
            _ => &self.command,
        }
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Journal {
    lines: Vec<Arc<Line>>,
}

impl Journal {
    pub fn push(&mut self, line: Line) {
        self.lines.push(Arc::new(line));
    }

    /// Has each command that opened a poset from this file paste `text` instead, since the file no longer holds it.
    pub fn keep_text_of(&mut self, path: &Path, text: &str) {
        for line in &mut self.lines {
            let (Some(layout), [input, options @ ..]) = (line.opened_as, &line.command.arguments[..]) else { continue };
            if !files::is_same_file(Path::new(input), path) {
                continue;
            }
            let mut words = vec![text.to_owned(), format!("layout={layout}")];
            words.extend_from_slice(options);
            if let Ok(pasted) = Command::new("paste", words) {
                *line = Arc::new(Line::exactly(pasted));
            }
        }
    }

    fn commands(&self) -> impl Iterator<Item = &Command> {
        self.lines.iter().map(|line| line.as_of_now())
    }

    pub fn script(&self) -> String {
        self.commands().map(|command| format!("{command}\n")).collect()
    }

    /// A script that writes no files, with a slide for each change unless the person has ended slides themselves.
    pub fn lesson(&self) -> String {
        let has_pauses = self.commands().any(|command| command.spec.in_lesson == InLesson::EndsSlide);
        let mut text = String::new();
        for command in self.commands().filter(|command| command.spec.writes.is_none()) {
            text += &format!("{command}\n");
            if !has_pauses && command.spec.in_lesson == InLesson::Seen {
                text += PAUSE;
            }
        }
        text
    }
}
