//! What a document remembers of the files that it has read and written. Undo does not touch this, as it cannot touch
//! the files.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Tells versions of a file apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stamp {
    modified: SystemTime,
    length: u64,
}

impl Stamp {
    /// Of the file as it is now. A pipe, a folder and a missing file have none.
    pub fn of(path: &Path) -> Option<Self> {
        let found = path.metadata().ok().filter(|found| found.is_file())?;
        Some(Self { modified: found.modified().ok()?, length: found.len() })
    }
}

#[derive(Debug, Clone, Default)]
pub struct KnownFiles {
    /// A hash of each workspace as it was last read or saved. Unlike a stamp, it sees a change within one tick of the
    /// clock, and is not alarmed by a backup program that only touches the file.
    workspaces: HashMap<PathBuf, u64>,
    /// Versions of sources that `writePoset` has replaced.
    replaced_sources: Vec<Stamp>,
    /// Files whose content went into the document without being a poset's source, with what each was read as.
    ingredients: HashMap<PathBuf, &'static str>,
}

fn hash(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}

fn key(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

impl KnownFiles {
    pub fn remember_workspace(&mut self, path: &Path, bytes: &[u8]) {
        self.workspaces.insert(key(path), hash(bytes));
    }

    /// Whether something else has written a workspace, which now holds `bytes`, since this document last had it.
    pub fn has_changed(&self, path: &Path, bytes: &[u8]) -> bool {
        self.workspaces.get(&key(path)).is_some_and(|&known| known != hash(bytes))
    }

    pub fn remember_ingredient(&mut self, path: &Path, read_as: &'static str) {
        self.ingredients.insert(key(path), read_as);
    }

    /// What the file was read as, if it is a lesson or the other poset of a construction.
    pub fn ingredient(&self, path: &Path) -> Option<&'static str> {
        self.ingredients.get(&key(path)).copied()
    }

    pub fn remember_replaced(&mut self, source: Stamp) {
        self.replaced_sources.push(source);
    }

    /// Whether this document has written over that version of a source, so that the options for reading it are void.
    pub fn has_replaced(&self, source: Stamp) -> bool {
        self.replaced_sources.contains(&source)
    }
}
