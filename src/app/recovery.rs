//! Autosaving unsaved work, and finding what a crash left behind.
//!
//! Each window has a file in the recovery folder and holds a lock beside it. A file whose lock is free was left by a
//! window that is gone.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use egui::Context;

use crate::document::{Document, SavedView, files};

/// Changes that come quicker than this are saved together.
const PAUSE: Duration = Duration::from_secs(1);

/// A recovery file, with its lock held.
pub(super) struct Claim {
    pub path: PathBuf,
    lock: File,
}

impl Claim {
    fn take(path: PathBuf) -> Option<Self> {
        let lock = File::create(path.with_extension("lock")).ok()?;
        lock.try_lock().ok().map(|()| Self { path, lock })
    }

    pub fn age(&self) -> Option<Duration> {
        self.path.metadata().and_then(|found| found.modified()).ok()?.elapsed().ok()
    }

    pub fn discard(self) {
        drop(self.lock);
        // What cannot be removed is offered again, which does no harm.
        let _ = (fs::remove_file(&self.path), fs::remove_file(self.path.with_extension("lock")));
    }
}

#[derive(Default)]
pub(super) struct Recovery {
    own: Option<Claim>,
    /// The revision that the file holds, if there is a file.
    written: Option<u64>,
    last_write: Option<Instant>,
    writer: Option<JoinHandle<Result<(), String>>>,
    has_failed: bool,
    /// Files whose work is in this document now. They go once that is safe elsewhere.
    superseded: Vec<Claim>,
}

impl Recovery {
    /// Also returns what other windows left in the folder, the newest last.
    pub fn new(folder: &Path) -> (Self, Vec<Claim>) {
        let _ = fs::create_dir_all(folder);
        let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut left: Vec<Claim> = paths
            .filter(|path| path.extension().is_some_and(|e| e == "lock"))
            .filter_map(|lock| Claim::take(lock.with_extension("ron")))
            .collect();
        left.extract_if(.., |claim| !claim.path.exists()).for_each(Claim::discard);
        left.sort_by_key(|claim| std::cmp::Reverse(claim.age()));
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        (Self { own: Claim::take(folder.join(format!("{now}-{}.ron", std::process::id()))), ..Self::default() }, left)
    }

    pub fn supersede(&mut self, claim: Claim) {
        self.superseded.push(claim);
        self.written = None;
    }

    /// Keeps the file in step with the document. Returns the first failure.
    pub fn keep(&mut self, document: &Document, view: Option<SavedView>, context: &Context) -> Option<String> {
        let path = self.own.as_ref()?.path.clone();
        if let Some(done) = self.writer.take_if(|writer| writer.is_finished()) {
            match done.join().unwrap_or(Ok(())) {
                Ok(()) => self.superseded.drain(..).for_each(Claim::discard),
                Err(cause) if !std::mem::replace(&mut self.has_failed, true) => {
                    return Some(format!("autosave failed: {cause}"));
                }
                Err(_) => {}
            }
        }
        let wanted = document.has_unsaved_work().then(|| document.revision());
        if self.writer.is_some()
            || (wanted != self.written && self.last_write.is_some_and(|last| last.elapsed() < PAUSE))
        {
            context.request_repaint_after(PAUSE / 4);
        } else if wanted != self.written {
            (self.written, self.last_write) = (wanted, Some(Instant::now()));
            let document = document.clone();
            self.writer = Some(std::thread::spawn(move || match wanted {
                Some(_) => files::write(&path, document.workspace_text(view)?.as_bytes()),
                None => fs::remove_file(&path).or(Ok(())),
            }));
            context.request_repaint_after(PAUSE / 4);
        }
        None
    }

    /// For a window that is closed on purpose.
    pub fn finish(&mut self) {
        let _ = self.writer.take().map(JoinHandle::join);
        self.own.take().into_iter().chain(self.superseded.drain(..)).for_each(Claim::discard);
    }
}
