//! Notices when an open poset's file changes on disk.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use egui::Context;

use crate::document::{Document, Input, Sheet, SheetId, Stamp};

const INTERVAL: Duration = Duration::from_millis(400);

type Stamps = HashMap<PathBuf, Option<Stamp>>;

pub(super) struct Watcher {
    /// The watched files, each with its stamp once that has stood still for a moment.
    on_disk: Arc<Mutex<Stamps>>,
    /// The version of each sheet's file that has been dealt with, so that undoing a reload does not bring it back.
    handled: HashMap<SheetId, Stamp>,
}

fn lock(stamps: &Mutex<Stamps>) -> MutexGuard<'_, Stamps> {
    stamps.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A poset that came with a workspace has no stamp, and its file is left alone until it is reloaded.
fn file_of(sheet: &Sheet) -> Option<(&PathBuf, Stamp)> {
    match sheet.source()? {
        source @ crate::document::Source { input: Input::File(path), .. } => Some((path, source.stamp?)),
        _ => None,
    }
}

impl Watcher {
    /// Files are polled on a thread, so that an idle window draws no frames and a slow disk stalls none.
    pub fn new(context: &Context) -> Self {
        let on_disk = Arc::<Mutex<Stamps>>::default();
        let (shared, context) = (Arc::downgrade(&on_disk), context.clone());
        std::thread::spawn(move || {
            let mut previous = Stamps::new();
            while let Some(on_disk) = shared.upgrade() {
                let paths: Vec<PathBuf> = lock(&on_disk).keys().cloned().collect();
                let now: Stamps = paths.into_iter().map(|path| (path.clone(), Stamp::of(&path))).collect();
                for (path, known) in lock(&on_disk).iter_mut() {
                    let steady = now.get(path).filter(|stamp| previous.get(path) == Some(stamp));
                    if steady.is_some_and(|&stamp| std::mem::replace(known, stamp) != stamp) {
                        context.request_repaint();
                    }
                }
                previous = now;
                std::thread::sleep(INTERVAL);
            }
        });
        Self { on_disk, handled: HashMap::new() }
    }

    /// The first sheet, numbered from 1, whose file is newer than it.
    pub fn changed<'a>(&self, document: &'a Document) -> Option<(usize, &'a Sheet)> {
        let mut on_disk = lock(&self.on_disk);
        let watched = document
            .sheets()
            .iter()
            .filter_map(file_of)
            .map(|(path, _)| (path.clone(), on_disk.get(path).copied().flatten()));
        *on_disk = watched.collect();
        (1..).zip(document.sheets()).find(|(_, sheet)| {
            let Some((now, read)) = file_of(sheet).and_then(|(path, read)| Some((on_disk[path]?, read))) else {
                return false;
            };
            // The poll lags behind a reload, so what it knows is checked once more.
            now != read
                && self.handled.get(&sheet.id()) != Some(&now)
                && file_of(sheet).and_then(|(path, _)| Stamp::of(path)) == Some(now)
        })
    }

    pub fn dismiss(&mut self, sheet: &Sheet) {
        let now = file_of(sheet).and_then(|(path, _)| lock(&self.on_disk).get(path).copied().flatten());
        self.handled.extend(now.map(|now| (sheet.id(), now)));
    }
}
