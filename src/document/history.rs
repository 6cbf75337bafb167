use std::collections::VecDeque;
use std::path::Path;
use std::sync::Arc;

use super::State;

const MOST_STEPS: usize = 500;
const MOST_BYTES: usize = 512 << 20;

#[derive(Debug, Clone)]
struct Entry {
    /// The command between this state and its neighbour.
    command: Arc<str>,
    state: Arc<State>,
    /// Roughly what this state holds that its neighbour does not.
    bytes: usize,
}

/// Undo and redo, by whole states that share whatever did not change.
#[derive(Debug, Clone, Default)]
pub(super) struct History {
    past: VecDeque<Entry>,
    future: Vec<Entry>,
}

impl History {
    pub fn record(&mut self, command: Arc<str>, before: State, after: &State) {
        let bytes = before.sheets.iter().map(|sheet| sheet.bytes_not_in(&after.sheets)).sum();
        self.future.clear();
        self.past.push_back(Entry { command, state: Arc::new(before), bytes });
        let mut total: usize = self.past.iter().map(|entry| entry.bytes).sum();
        while self.past.len() > MOST_STEPS || (total > MOST_BYTES && self.past.len() > 1) {
            total -= self.past.pop_front().map_or(0, |entry| entry.bytes);
        }
    }

    /// After "Save as", undoing must not lead back to the old file, which the next save would overwrite.
    pub fn follow_file(&mut self, old: Option<&Path>, new: Option<&Path>) {
        for entry in self.past.iter_mut().chain(&mut self.future).filter(|entry| entry.state.path.as_deref() == old) {
            Arc::make_mut(&mut entry.state).path = new.map(Path::to_owned);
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
        let entry = self.past.pop_back()?.swapped_with(state);
        self.future.push(entry.clone());
        Some(entry.command)
    }

    pub fn redo(&mut self, state: &mut State) -> Option<Arc<str>> {
        let entry = self.future.pop()?.swapped_with(state);
        self.past.push_back(entry.clone());
        Some(entry.command)
    }
}

impl Entry {
    fn swapped_with(self, state: &mut State) -> Self {
        Self { state: Arc::new(std::mem::replace(state, Arc::unwrap_or_clone(self.state))), ..self }
    }
}
