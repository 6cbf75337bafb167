//! The files of the recovery folder.
//!
//! Each window has an autosave there and holds a lock beside it. An autosave whose lock is free was left by a window
//! that is gone.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const AUTOSAVE: &str = "ron";
const LOCK: &str = "lock";

/// An autosave that holds recovered work starts with a comment that names the files which that work came from. It is
/// in the file itself so that no crash can leave the one without the other.
const CONTINUES: &str = "// continues";
/// The comment must leave the workspace's signature near the top, where it is looked for.
const MOST_CONTINUED: usize = 20;
const MOST_COMMENT_BYTES: u64 = 2048;

/// An autosave's place, with its lock held. Dropping it leaves the file for the next window.
pub(in crate::app) struct Claim {
    /// The autosave, which may not exist yet.
    pub path: PathBuf,
    lock: File,
}

impl Claim {
    /// A path in the folder that no window has used.
    pub(super) fn fresh_path(folder: &Path) -> PathBuf {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        folder.join(format!("{now}-{}.{AUTOSAVE}", std::process::id()))
    }

    /// Fails if another window holds it.
    pub(super) fn take(path: &Path) -> io::Result<Self> {
        let lock = File::create(path.with_extension(LOCK))?;
        lock.try_lock()?;
        Ok(Self { path: path.to_owned(), lock })
    }

    /// It is not if the folder has been emptied meanwhile.
    pub(super) fn is_intact(&self) -> bool {
        self.path.with_extension(LOCK).exists()
    }

    /// How long ago the autosave was written.
    pub fn age(&self) -> Option<Duration> {
        self.path.metadata().ok()?.modified().ok()?.elapsed().ok()
    }

    /// Deletes the autosave and its lock.
    pub fn discard(self) {
        // What cannot be removed is offered again, which does no harm.
        let _ = fs::remove_file(&self.path);
        drop(self.lock);
        let _ = fs::remove_file(self.path.with_extension(LOCK));
    }

    fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The names of the autosaves whose work this one holds.
    fn continued(&self) -> Vec<String> {
        let Ok(file) = File::open(&self.path) else { return Vec::new() };
        let mut first_line = String::new();
        let was_read = BufReader::new(file.take(MOST_COMMENT_BYTES)).read_line(&mut first_line).is_ok();
        match first_line.strip_prefix(CONTINUES) {
            Some(names) if was_read => names.split_whitespace().map(str::to_owned).collect(),
            _ => Vec::new(),
        }
    }
}

/// What an autosave starts with if it holds the work of these others.
pub(super) fn heading(continued: &[&Claim]) -> String {
    if continued.is_empty() {
        return String::new();
    }
    let names: Vec<String> = continued.iter().take(MOST_CONTINUED).map(|claim| claim.name()).collect();
    format!("{CONTINUES} {}\n", names.join(" "))
}

/// What windows that are gone have left in the folder, the newest last. Work that has been through several crashes is
/// there once, in its latest state.
pub(in crate::app) fn left_behind(folder: &Path) -> Vec<Claim> {
    let Ok(entries) = fs::read_dir(folder) else { return Vec::new() };
    let mut paths = BTreeSet::new();
    for entry in entries.flatten() {
        let path = entry.path();
        if path.extension().is_some_and(|extension| extension == LOCK || extension == AUTOSAVE) {
            paths.insert(path.with_extension(AUTOSAVE));
        }
    }
    let claims: Vec<Claim> = paths.iter().filter_map(|path| Claim::take(path).ok()).collect();
    let continued: HashSet<String> = claims.iter().flat_map(Claim::continued).collect();
    let mut offered = Vec::new();
    for claim in claims {
        if claim.path.exists() && !continued.contains(&claim.name()) {
            offered.push(claim);
        } else {
            claim.discard();
        }
    }
    offered.sort_by_cached_key(|claim| Reverse(claim.age()));
    offered
}
