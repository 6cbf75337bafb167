//! The path that a dialog offers for a new file.

use std::path::{Path, PathBuf};

use crate::document::{Document, Input};

/// For a poset whose name has no letter or digit, and for none at all.
const PLAIN_NAME: &str = "poset";
/// A sheet's name may be any text, and file systems take 255 bytes.
const MOST_CHARACTERS: usize = 50;

/// The current poset's name in the working folder, with `-2`, `-3` and so on where that is taken.
pub(super) fn unused_path(document: &Document, extension: &str) -> PathBuf {
    unused_path_in(&std::env::current_dir().unwrap_or_default(), document, extension)
}

fn unused_path_in(folder: &Path, document: &Document, extension: &str) -> PathBuf {
    let stem = stem_for(document.current().map_or(PLAIN_NAME, |sheet| sheet.name()));
    let mut path = folder.join(format!("{stem}.{extension}"));
    let mut number = 1;
    while path.symlink_metadata().is_ok() || is_source(&path, document) {
        number += 1;
        path = folder.join(format!("{stem}-{number}.{extension}"));
    }
    path
}

/// The words of a name, with one dash between each two.
fn stem_for(name: &str) -> String {
    let name: String = name.chars().take(MOST_CHARACTERS).collect();
    let is_gap = |character: char| !character.is_alphanumeric() && character != '_';
    let words: Vec<&str> = name.split(is_gap).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { PLAIN_NAME.to_owned() } else { words.join("-") }
}

/// A source that is missing may be about to be written again by the program that makes it.
fn is_source(path: &Path, document: &Document) -> bool {
    document.sheets().iter().filter_map(|sheet| sheet.source()).any(|source| match &source.input {
        Input::File(file) => std::path::absolute(file).is_ok_and(|file| file == path),
        _ => false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::outbox::command;
    use crate::document::Session;

    #[test]
    fn a_stem_has_no_stray_dashes() {
        assert_eq!(["[a, b]", "boolean:3", "list #2", "…"].map(stem_for), ["a-b", "boolean-3", "list-2", "poset"]);
    }

    #[test]
    fn neither_an_existing_file_nor_the_input_is_suggested() {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("p.txt");
        std::fs::write(&input, "a < b").unwrap();
        let mut document = Document::default();
        document.run(&command("open", [input.display()]), &Session::default()).unwrap();
        std::fs::rename(&input, folder.path().join("p-2.txt")).unwrap();
        assert_eq!(unused_path_in(folder.path(), &document, "txt"), folder.path().join("p-3.txt"));
        assert_eq!(unused_path_in(folder.path(), &document, "svg"), folder.path().join("p.svg"));
    }
}
