//! What has been proved about one order, shared between the window and its workers.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::measure::Report;

/// Readers take a finished copy, so that no command, however slow, can make a frame wait for a lock.
#[derive(Debug, Default)]
pub(super) struct Proofs {
    growing: Mutex<Report>,
    published: Mutex<Arc<Report>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    // A worker that panicked has left either the old report or the new one, and both are true.
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Proofs {
    pub fn new(report: Report) -> Self {
        Self { published: Mutex::new(Arc::new(report.clone())), growing: Mutex::new(report) }
    }

    pub fn lock(&self) -> MutexGuard<'_, Report> {
        lock(&self.growing)
    }

    pub fn latest(&self) -> Arc<Report> {
        lock(&self.published).clone()
    }

    pub fn add(&self, found: Report) {
        let mut report = self.lock();
        report.merge(found);
        let copy = Arc::new(report.clone());
        *lock(&self.published) = copy;
    }

    pub fn bytes(&self) -> usize {
        2 * self.latest().bytes()
    }
}
