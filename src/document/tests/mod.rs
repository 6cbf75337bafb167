//! The document, driven by commands as a person would type them.

mod answers;
mod changes;
mod exploring;
mod figures;
mod files;
mod random_play;
mod scripts;
mod steps;
mod table;

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use tempfile::TempDir;

use super::*;

pub(super) fn after(script: &str) -> Document {
    let mut document = Document::default();
    document.run_script(script, &Session::default()).unwrap_or_else(|error| panic!("{script}: {error}"));
    document
}

pub(super) fn failure(document: &mut Document, script: &str) -> String {
    document.run_script(script, &Session::default()).expect_err(script).to_string()
}

/// Everything that the canvas shows. An export that fails is a failed test.
pub(super) fn canvas(document: &Document) -> String {
    figure(document, &Export { whole_canvas: true, marked: true, ..Export::default() })
}

fn figure(document: &Document, export: &Export) -> String {
    let mut text = format!("{:?}", document.settings());
    if !document.sheets().is_empty() {
        text += &String::from_utf8(document.export(FigureFormat::Svg, export).unwrap()).unwrap();
    }
    text
}

/// A document with a folder of its own, and a record of what its commands say.
pub(super) struct Desk {
    pub document: Document,
    pub session: Session,
    folder: Arc<TempDir>,
    events: Arc<Mutex<Vec<Event>>>,
}

impl Desk {
    pub fn new() -> Self {
        Self::in_folder(Arc::new(tempfile::tempdir().unwrap()))
    }

    pub fn after(script: &str) -> Self {
        let mut desk = Self::new();
        desk.run(script);
        desk
    }

    /// An empty document in the same folder, as in a second window.
    pub fn beside(&self) -> Self {
        Self::in_folder(self.folder.clone())
    }

    fn in_folder(folder: Arc<TempDir>) -> Self {
        let events = Arc::<Mutex<Vec<Event>>>::default();
        let record = events.clone();
        let mut session = Session::new(move |event| record.lock().unwrap().push(event));
        session.folder = folder.path().to_owned();
        Self { document: Document::default(), session, folder, events }
    }

    pub fn run(&mut self, script: &str) {
        self.document.run_script(script, &self.session).unwrap_or_else(|error| panic!("{script}: {error}"));
    }

    pub fn failure(&mut self, script: &str) -> String {
        self.document.run_script(script, &self.session).expect_err(script).to_string()
    }

    /// The error of one command, with whatever way round it offers.
    pub fn error_of(&mut self, command: &str) -> CommandError {
        self.document.run(&parse(command), &self.session).expect_err(command)
    }

    pub fn sheet(&self) -> &Sheet {
        self.document.current().unwrap()
    }

    pub fn canvas(&self) -> String {
        canvas(&self.document)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn put(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn has_said(&self, part: &str) -> bool {
        let holds_it = |event: &Event| matches!(event, Event::Note(text) | Event::Answer(text) if text.contains(part));
        self.events.lock().unwrap().iter().any(holds_it)
    }

    pub fn has_asked(&self, request: &Request) -> bool {
        self.events.lock().unwrap().iter().any(|event| matches!(event, Event::Request(made) if made == request))
    }

    pub fn forget_what_was_said(&self) {
        self.events.lock().unwrap().clear();
    }
}

fn parse(command: &str) -> Command {
    Command::try_from(&script::statements(command)[0]).unwrap()
}
