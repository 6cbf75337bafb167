//! Large sheets get their scenes from workers, since making one would take many frames.

use std::collections::HashMap;
use std::sync::mpsc::{Receiver, TryRecvError, channel};

use super::shown::Shown;
use crate::document::{Settings, Sheet, SheetId};

/// The scene of this many elements and covers is made within a frame.
const MOST_FOR_A_FRAME: usize = 15_000;

/// Whether its scene is made by a worker.
pub(super) fn is_large(sheet: &Sheet) -> bool {
    sheet.shown_poset().len() + sheet.shown_poset().cover_count() > MOST_FOR_A_FRAME
}

/// The scenes that are on their way, one at most for each sheet.
#[derive(Default)]
pub(super) struct Preparing {
    coming: HashMap<SheetId, Receiver<Shown>>,
}

impl Preparing {
    /// Starts a worker on the sheet, unless one is still busy with an earlier state of it.
    pub fn order(&mut self, sheet: &Sheet, settings: &Settings) {
        self.coming.entry(sheet.id()).or_insert_with(|| {
            let (sender, receiver) = channel();
            let sheet = sheet.clone();
            let settings = settings.clone();
            std::thread::spawn(move || {
                let shown = Shown::new(&sheet, &settings);
                // The scene and the poset keep what these work out, so the first paint and hover need not.
                shown.scene.reaches();
                sheet.poset().find("");
                let _ = sender.send(shown);
            });
            receiver
        });
    }

    /// What the sheet's worker has made, once it is done.
    pub fn collect(&mut self, id: SheetId) -> Option<Shown> {
        let outcome = self.coming.get(&id)?.try_recv();
        if !matches!(outcome, Err(TryRecvError::Empty)) {
            self.coming.remove(&id);
        }
        outcome.ok()
    }

    /// Drops the orders for all other sheets.
    pub fn keep_only(&mut self, is_wanted: impl Fn(&SheetId) -> bool) {
        self.coming.retain(|id, _| is_wanted(id));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::{Document, Session};

    #[test]
    fn a_large_sheets_scene_comes_from_a_worker_and_is_known_to_be_outdated_after_a_change() {
        let mut document = Document::default();
        document.run_script("drawPoset n-free:7000", &Session::default()).unwrap();
        let sheet = document.current().unwrap();
        assert!(is_large(sheet));

        let mut preparing = Preparing::default();
        preparing.order(sheet, document.settings());
        let shown = preparing.coming[&sheet.id()].recv().unwrap();
        assert!(shown.is_of(sheet, document.settings()));

        document.run_script("flipChain 1 2", &Session::default()).unwrap();
        assert!(!shown.is_of(document.current().unwrap(), document.settings()));
    }
}
