//! Notices when an open poset's file changes on disk.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use egui::Context;

use crate::document::{Document, Input, Sheet, SheetId, Stamp};

/// A file counts as changed once it has looked the same twice, this far apart, so that none is read half written.
const INTERVAL: Duration = Duration::from_millis(400);

type Stamps = HashMap<PathBuf, Option<Stamp>>;

/// Watches the files of the open posets.
pub(super) struct Watcher {
    /// The watched files, each with its stamp once that has stood still for a moment.
    on_disk: Arc<Mutex<Stamps>>,
    /// The version of each sheet's file that has been dealt with, so that undoing a reload does not bring it back.
    handled: HashMap<SheetId, Stamp>,
}

/// The file that a sheet was read from.
struct ReadFile<'a> {
    path: &'a Path,
    /// As it was then.
    stamp: Stamp,
}

/// A poset that came with a workspace has no stamp, and its file is left alone until it is reloaded.
fn file_of(sheet: &Sheet) -> Option<ReadFile<'_>> {
    let source = sheet.source()?;
    let Input::File(path) = &source.input else { return None };
    Some(ReadFile { path, stamp: source.stamp? })
}

fn lock(stamps: &Mutex<Stamps>) -> MutexGuard<'_, Stamps> {
    stamps.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs for as long as the watcher lives. The lock is never held while the disk is asked.
fn poll(shared: &Weak<Mutex<Stamps>>, context: &Context) {
    let mut previous = Stamps::new();
    while let Some(on_disk) = shared.upgrade() {
        let paths: Vec<PathBuf> = lock(&on_disk).keys().cloned().collect();
        let now: Stamps = paths.into_iter().map(|path| (path.clone(), Stamp::of(&path))).collect();
        for (path, known) in lock(&on_disk).iter_mut() {
            let Some(stamp) = now.get(path) else { continue };
            let is_steady = previous.get(path) == Some(stamp);
            if is_steady && known != stamp {
                *known = *stamp;
                context.request_repaint();
            }
        }
        previous = now;
        std::thread::sleep(INTERVAL);
    }
}

impl Watcher {
    /// Files are polled on a thread, so that an idle window draws no frames and a slow disk stalls none.
    pub fn new(context: &Context) -> Self {
        let on_disk = Arc::<Mutex<Stamps>>::default();
        let shared = Arc::downgrade(&on_disk);
        let context = context.clone();
        std::thread::spawn(move || poll(&shared, &context));
        Self { on_disk, handled: HashMap::new() }
    }

    /// The first sheet whose file is newer than it. From now on, this document's files are the watched ones.
    pub fn changed<'a>(&self, document: &'a Document) -> Option<&'a Sheet> {
        self.watch(document);
        document.sheets().iter().find(|sheet| self.has_changed(sheet))
    }

    /// Says that the file's present version needs no more notice.
    pub fn dismiss(&mut self, sheet: &Sheet) {
        if let Some(file) = file_of(sheet)
            && let Some(now) = self.last_seen(file.path)
        {
            self.handled.insert(sheet.id(), now);
        }
    }

    fn watch(&self, document: &Document) {
        let mut on_disk = lock(&self.on_disk);
        let mut watched = Stamps::new();
        for file in document.sheets().iter().filter_map(file_of) {
            watched.insert(file.path.to_owned(), on_disk.get(file.path).copied().flatten());
        }
        *on_disk = watched;
    }

    fn last_seen(&self, path: &Path) -> Option<Stamp> {
        *lock(&self.on_disk).get(path)?
    }

    fn has_changed(&self, sheet: &Sheet) -> bool {
        let Some(file) = file_of(sheet) else { return false };
        let Some(now) = self.last_seen(file.path) else { return false };
        let is_new = now != file.stamp && self.handled.get(&sheet.id()) != Some(&now);
        // The poll lags behind a reload, so what it knows is checked once more.
        is_new && Stamp::of(file.path) == Some(now)
    }
}
