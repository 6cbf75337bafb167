//! Whether writing over a file would destroy something that the person has nowhere else.

use std::collections::HashSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::document::{Document, Input, Sheet, Source, Stamp, workspace};
use crate::formats;
use crate::search::Budget;
use crate::words::excerpt;

/// What is about to be written.
#[derive(Debug, Clone, Copy)]
pub enum Replacement<'a> {
    /// A figure or a script, from which no poset can be read.
    Other,
    /// The current poset.
    Poset {
        bytes: &'a [u8],
        /// Whether the format holds coordinates, so that numbers in the old file are expected to change.
        has_positions: bool,
    },
}

/// Whether two paths name one file, by whatever links.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|found| (found.dev(), found.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(one).is_some() && identity(one) == identity(other)
}

fn is_read_from(source: &Source, path: &Path) -> bool {
    matches!(&source.input, Input::File(file) if is_same_file(file, path))
}

fn is_workspace(path: &Path) -> bool {
    let mut start = Vec::new();
    let was_read = File::open(path).and_then(|file| file.take(workspace::START_BYTES as u64).read_to_end(&mut start));
    was_read.is_ok() && workspace::recognises(&start)
}

impl Document {
    /// What would be lost by writing over `path`, as a clause about that file. `None` if nothing would.
    pub(in crate::document) fn loss_at(&self, path: &Path, replacement: Replacement) -> Option<String> {
        if !path.is_file() {
            return None;
        }
        if is_workspace(path) {
            return Some("is a workspace, which only save writes".to_owned());
        }
        let came_from_it = |sheet: &&Sheet| sheet.first_source().is_some_and(|source| is_read_from(source, path));
        let Some(reader) = self.sheets().iter().find(came_from_it) else {
            return self.known_files.ingredient(path).map(|what| format!("was read as {what}, which would be lost"));
        };
        let own_source = self.current().and_then(Sheet::source).filter(|source| is_read_from(source, path));
        match (replacement, own_source) {
            (Replacement::Poset { .. }, Some(source)) if self.has_changed_elsewhere(source, path) => {
                Some("has changed on disk since it was read".to_owned())
            }
            (Replacement::Poset { bytes, has_positions }, Some(source)) => {
                let lost = content_beyond_the_order(path, source, bytes, has_positions)?;
                Some(format!("was read as this poset, but holds more than it: {lost} would be lost"))
            }
            _ => Some(format!("is the source of the open poset {}, which would be lost", excerpt(reader.name(), 40))),
        }
    }

    fn has_changed_elsewhere(&self, source: &Source, path: &Path) -> bool {
        source.stamp.is_some_and(|stamp| Stamp::of(path) != Some(stamp) && !self.known_files.has_replaced(stamp))
    }
}

/// A poset may go back to its own file, edited or not, if that holds nothing else. The test is by words, so that it
/// serves every format: each word of the file must name an element, or be in the new text too.
fn content_beyond_the_order(path: &Path, source: &Source, new: &[u8], has_positions: bool) -> Option<String> {
    let unknown = || Some("whatever it holds now".to_owned());
    let Ok(old) = super::read(path, &Budget::default()) else { return unknown() };
    let Ok(reading) = formats::read(&old, &source.options) else { return unknown() };
    if reading.poset.has_concepts() {
        return Some("its formal context".to_owned());
    }
    if !reading.list.is_empty() {
        return Some("its other posets".to_owned());
    }
    // One line of digraph6 is the order in code, and nothing else.
    if reading.format == formats::Format::Digraph6 {
        return None;
    }
    let Ok(old_text) = formats::decode(&old) else { return Some("its workbook".to_owned()) };
    let new_text = String::from_utf8_lossy(new);
    let mut kept: HashSet<&str> = words(&new_text).collect();
    for element in reading.poset.elements() {
        kept.extend(words(reading.poset.id(element)));
        kept.extend(words(reading.poset.label(element)));
    }
    let is_geometry = |word: &str| has_positions && word.bytes().all(|byte| byte.is_ascii_digit());
    let is_matrix_row = |word: &str| word.bytes().all(|byte| byte == b'0' || byte == b'1');
    let lost = words(&old_text).find(|word| !kept.contains(word) && !is_geometry(word) && !is_matrix_row(word))?;
    Some(format!("text such as \"{}\"", excerpt(lost, 30)))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty())
}
