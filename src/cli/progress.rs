//! Progress on a terminal. Where standard error is not one, nothing is shown.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::search::Budget;

/// Work that ends sooner than this shows no progress at all.
const INTERVAL: Duration = Duration::from_millis(500);

/// A line that is written over, and gone at the end.
#[derive(Default)]
pub(super) struct StatusLine {
    width: usize,
}

impl StatusLine {
    pub fn show(&mut self, text: &str) {
        if io::stderr().is_terminal() {
            // The cursor goes back to the start, so that a note from elsewhere overwrites the line.
            let _ = write!(io::stderr(), "\r{text:<0$}\r", self.width);
            self.width = text.chars().count();
        }
    }

    pub fn clear(&mut self) {
        if self.width > 0 {
            self.show("");
        }
    }
}

/// Does `work`, and if it takes a while, shows how long it has run and how far the budget says that it is.
pub(super) fn watching<R>(budget: &Budget, work: impl FnOnce() -> R) -> R {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (done, waiting) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut status = StatusLine::default();
            let started = Instant::now();
            while waiting.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let share = budget.progress().map(|done| format!(" {:.0}%", 100.0 * done)).unwrap_or_default();
                status.show(&format!("{} s{share}", started.elapsed().as_secs()));
            }
            status.clear();
        });
        let result = work();
        drop(done);
        result
    })
}
