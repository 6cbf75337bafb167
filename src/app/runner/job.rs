//! A command that runs on a worker, on its own copy of the document.

use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::Instant;

use egui::Context;

use crate::document::{Command, CommandError, Document, Session};
use crate::search::Budget;

/// What a worker hands back.
pub(super) struct Done {
    pub document: Document,
    pub outcome: Result<(), CommandError>,
}

/// How far a worker has got.
pub(super) enum Stage {
    Running,
    Done(Box<Done>),
    Panicked,
}

/// Dropping it cancels the command, and leaves the worker nobody to answer to.
pub(super) struct Job {
    pub budget: Budget,
    /// When it was first told to stop.
    pub stopped: Option<Instant>,
    result: Receiver<Box<Done>>,
}

impl Job {
    /// Wakes the window when the command has ended.
    pub fn start(command: Command, mut document: Document, session: Session, context: &Context) -> Self {
        let (sender, result) = channel();
        let budget = session.budget.clone();
        let context = context.clone();
        std::thread::spawn(move || {
            let outcome = document.run(&command, &session);
            let _ = sender.send(Box::new(Done { document, outcome }));
            context.request_repaint();
        });
        Self { budget, stopped: None, result }
    }

    /// Asks the command to end as soon as it can.
    pub fn stop(&mut self) {
        self.budget.cancel();
        self.stopped.get_or_insert_with(Instant::now);
    }

    /// It is `Done` only once.
    pub fn stage(&self) -> Stage {
        match self.result.try_recv() {
            Ok(done) => Stage::Done(done),
            Err(TryRecvError::Empty) => Stage::Running,
            Err(TryRecvError::Disconnected) => Stage::Panicked,
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}
