//! Autosaving unsaved work, and keeping a recovered file until the person has saved or discarded what it held.

mod claim;

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use egui::Context;

pub(super) use claim::{Claim, left_behind};

use crate::document::{Document, SavedView, Sheet, SheetId, files};
use crate::search::Budget;
use crate::words::io_cause;

/// Changes that come quicker than this are saved together.
const PAUSE: Duration = Duration::from_secs(1);
/// The pause doubles with each failure in a row, up to this, so that a full disk is not filled again every second.
const LONGEST_PAUSE: Duration = Duration::from_secs(30);
/// How often a write that is under way is looked at.
const REFRESH: Duration = Duration::from_millis(250);

/// What the person should be told about the autosave.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Report {
    /// For the first time since it last worked, with the cause.
    Failed(String),
    WorksAgain,
}

/// What the window's own autosave holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Content {
    /// There is no file.
    #[default]
    Nothing,
    /// The document at this revision.
    Revision(u64),
}

struct Writer {
    content: Content,
    thread: JoinHandle<Result<(), String>>,
}

/// Another window's autosave, which has been opened in this one.
struct Recovered {
    claim: Claim,
    /// The sheets that came from it.
    sheets: Vec<SheetId>,
}

impl Recovered {
    /// It is not after an undo of the recovery, or once one of its posets is closed.
    fn is_open_in(&self, document: &Document) -> bool {
        self.sheets.iter().all(|&id| document.sheets().iter().any(|sheet| sheet.id() == id))
    }
}

/// The window's autosave. The default one writes nothing.
#[derive(Default)]
pub(super) struct Recovery {
    /// Where the autosave goes.
    path: Option<PathBuf>,
    /// It is taken when there is first something to write.
    own: Option<Claim>,
    /// As of the last write that succeeded.
    written: Content,
    writer: Option<Writer>,
    next_write: Option<Instant>,
    /// While writes are failing, the pause before the next attempt.
    pause_after_failure: Option<Duration>,
    recovered: Vec<Recovered>,
}

/// The window's own file.
impl Recovery {
    /// One that writes into this folder, and makes it if need be.
    pub fn new(folder: &Path) -> Self {
        Self { path: Some(Claim::fresh_path(folder)), ..Self::default() }
    }

    /// Keeps the file in step with the document.
    pub fn keep(&mut self, document: &Document, view: Option<SavedView>, context: &Context) -> Option<Report> {
        let path = self.path.clone()?;
        let mut report = self.collect_write();
        let wanted =
            if document.has_unsaved_work() { Content::Revision(document.revision()) } else { Content::Nothing };
        let pause_left = self.next_write.map_or(Duration::ZERO, |next| next.saturating_duration_since(Instant::now()));
        if self.writer.is_some() {
            context.request_repaint_after(REFRESH);
        } else if wanted != self.written && !pause_left.is_zero() {
            context.request_repaint_after(pause_left);
        } else if wanted != self.written {
            self.next_write = Some(Instant::now() + PAUSE);
            match self.claim(&path) {
                Ok(()) => self.start_write(path, wanted, document, view),
                Err(cause) => report = self.note_failure(cause),
            }
            context.request_repaint_after(REFRESH);
        }
        report
    }

    fn claim(&mut self, path: &Path) -> Result<(), String> {
        if self.own.as_ref().is_some_and(Claim::is_intact) {
            return Ok(());
        }
        let folder = path.parent().unwrap_or(path);
        let claim = fs::create_dir_all(folder).and_then(|()| Claim::take(path));
        self.own = Some(claim.map_err(|error| format!("cannot write in {}: {}", folder.display(), io_cause(&error)))?);
        Ok(())
    }

    fn start_write(&mut self, path: PathBuf, content: Content, document: &Document, view: Option<SavedView>) {
        let still_open = self.recovered.iter().filter(|recovered| recovered.is_open_in(document));
        let heading = claim::heading(&still_open.map(|recovered| &recovered.claim).collect::<Vec<_>>());
        let document = document.clone();
        let thread = std::thread::spawn(move || match content {
            Content::Nothing => remove(&path),
            Content::Revision(_) => {
                let text = heading + document.workspace_text(view)?.as_str();
                files::write(&path, text.as_bytes(), &Budget::default())
            }
        });
        self.writer = Some(Writer { content, thread });
    }

    /// Takes note of a write that has ended.
    fn collect_write(&mut self) -> Option<Report> {
        let writer = self.writer.take_if(|writer| writer.thread.is_finished())?;
        match writer.thread.join() {
            Ok(Ok(())) => {
                self.written = writer.content;
                self.pause_after_failure.take().map(|_| Report::WorksAgain)
            }
            Ok(Err(cause)) => self.note_failure(cause),
            Err(_) => self.note_failure("it met an internal error".to_owned()),
        }
    }

    fn note_failure(&mut self, cause: String) -> Option<Report> {
        let (pause, report) = match self.pause_after_failure {
            None => (PAUSE, Some(Report::Failed(cause))),
            Some(earlier) => (LONGEST_PAUSE.min(2 * earlier), None),
        };
        self.pause_after_failure = Some(pause);
        self.next_write = Some(Instant::now() + pause);
        report
    }

    /// For a window that is closed on purpose. Recovered files that are still kept stay for the next one.
    pub fn finish(&mut self) {
        if let Some(writer) = self.writer.take() {
            // It would put the file back.
            let _ = writer.thread.join();
        }
        if let Some(own) = self.own.take() {
            own.discard();
        }
        *self = Self::default();
    }
}

fn remove(path: &Path) -> Result<(), String> {
    match fs::remove_file(path) {
        Err(error) if error.kind() != ErrorKind::NotFound => {
            Err(format!("cannot remove {}: {}", path.display(), io_cause(&error)))
        }
        _ => Ok(()),
    }
}

/// The files of other windows.
impl Recovery {
    /// Takes over a file that has just been opened. Its sheets are those that are not among the `earlier` ones.
    pub fn adopt(&mut self, claim: Claim, earlier: &[SheetId], document: &Document) {
        let sheets = document.sheets().iter().map(Sheet::id).filter(|id| !earlier.contains(id)).collect();
        self.recovered.push(Recovered { claim, sheets });
    }

    /// Deletes the recovered files whose posets have all been saved in a workspace.
    pub fn discard_what_is_saved(&mut self, document: &Document) {
        if !document.has_unsaved_work() {
            self.discard_what_is_open(document);
        }
    }

    /// Deletes the recovered files whose posets are all in the document.
    pub fn discard_what_is_open(&mut self, document: &Document) {
        for recovered in self.recovered.extract_if(.., |recovered| recovered.is_open_in(document)) {
            recovered.claim.discard();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_panics_is_a_failure_and_is_still_owed() {
        let thread = std::thread::spawn(|| std::panic::resume_unwind(Box::new(())));
        while !thread.is_finished() {
            std::thread::yield_now();
        }
        let writer = Writer { content: Content::Revision(1), thread };
        let mut recovery = Recovery { writer: Some(writer), ..Recovery::default() };
        assert_eq!(recovery.collect_write(), Some(Report::Failed("it met an internal error".to_owned())));
        assert_eq!(recovery.written, Content::Nothing);
    }
}
