//! Undo and redo, by whole states that share whatever did not change.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;

use super::State;
use crate::order::Footprint;

const MOST_STEPS: usize = 500;
/// Beyond this the oldest steps are forgotten, though never the last one.
const MOST_BYTES: usize = 512 << 20;

#[derive(Debug, Clone)]
struct Entry {
    /// The command between this state and its neighbour.
    command: Arc<str>,
    state: Arc<State>,
    /// Roughly what this state holds that its neighbour does not.
    bytes: usize,
}

impl Entry {
    /// Caches are left out, since they are large and could go on growing after they had been counted.
    fn keeping(command: Arc<str>, state: &State, neighbour: &State) -> Self {
        let state = state.without_caches();
        let mut footprint = Footprint::excluding(|shared| neighbour.count_memory(shared));
        state.count_memory(&mut footprint);
        Self { bytes: footprint.bytes() + command.len(), command, state: Arc::new(state) }
    }

    /// Makes its state the present one, and returns the entry that leads back.
    fn restore(self, present: &mut State) -> Self {
        let way_back = Self::keeping(self.command, present, &self.state);
        *present = Arc::unwrap_or_clone(self.state);
        way_back
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct History {
    past: VecDeque<Entry>,
    future: Vec<Entry>,
}

impl History {
    pub fn record(&mut self, command: Arc<str>, before: &State, after: &State) {
        self.future.clear();
        self.past.push_back(Entry::keeping(command, before, after));
        let mut bytes = self.bytes();
        while self.past.len() > MOST_STEPS || (bytes > MOST_BYTES && self.past.len() > 1) {
            if let Some(oldest) = self.past.pop_front() {
                bytes -= oldest.bytes;
            }
        }
    }

    /// The states before each of the last commands, the latest first, for as long as those have this name.
    pub fn before_each(&self, name: &str) -> impl Iterator<Item = &State> {
        let run = self.past.iter().rev().take_while(move |entry| entry.command.split(' ').next() == Some(name));
        run.map(|entry| &*entry.state)
    }

    /// Roughly the memory that it holds beyond the present state's.
    pub fn bytes(&self) -> usize {
        self.past.iter().chain(&self.future).map(|entry| entry.bytes).sum()
    }

    /// After "Save as", undoing must not lead back to the old file, which the next save would overwrite.
    pub fn follow_file(&mut self, old: Option<&Path>, new: Option<&Path>) {
        for entry in self.past.iter_mut().chain(&mut self.future) {
            if entry.state.path.as_deref() == old {
                Arc::make_mut(&mut entry.state).path = new.map(Path::to_owned);
            }
        }
    }

    pub fn undoable(&self) -> Option<&str> {
        self.past.back().map(|entry| &*entry.command)
    }

    pub fn redoable(&self) -> Option<&str> {
        self.future.last().map(|entry| &*entry.command)
    }

    /// Returns the command that was undone.
    pub fn undo(&mut self, state: &mut State) -> Option<Arc<str>> {
        let way_back = self.past.pop_back()?.restore(state);
        let command = way_back.command.clone();
        self.future.push(way_back);
        Some(command)
    }

    /// Returns the command that was made again.
    pub fn redo(&mut self, state: &mut State) -> Option<Arc<str>> {
        let way_back = self.future.pop()?.restore(state);
        let command = way_back.command.clone();
        self.past.push_back(way_back);
        Some(command)
    }
}
