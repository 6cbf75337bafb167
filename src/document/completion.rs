//! What could come next in a half-typed command.

use std::path::Path;

use super::{Document, Spec, examples, input, parameters, script};
use crate::order::families;

const MOST_CANDIDATES: usize = 200;
/// Completion runs between two frames, so a huge folder is not listed to its end.
const MOST_FILES: usize = 5_000;

/// The ways to finish the last word of a command.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Completion {
    /// The byte at which the unfinished word starts.
    pub start: usize,
    /// What could replace it, ready to insert.
    pub candidates: Vec<String>,
    /// The command being typed, once it is known.
    pub spec: Option<&'static Spec>,
}

impl Completion {
    /// The longest beginning that all candidates share.
    pub fn common_prefix(&self) -> &str {
        let Some(first) = self.candidates.first() else { return "" };
        for (start, character) in first.char_indices() {
            let longer = &first[..start + character.len_utf8()];
            if !self.candidates.iter().all(|other| other.starts_with(longer)) {
                return &first[..start];
            }
        }
        first
    }
}

/// The bytes at which the last statement of a text starts, and its last word.
struct Starts {
    statement: usize,
    word: usize,
}

fn starts(typed: &str) -> Starts {
    let mut starts = Starts { statement: 0, word: 0 };
    let mut is_quoted = false;
    for (at, character) in typed.char_indices() {
        let after = at + character.len_utf8();
        match character {
            '"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            ';' | '\n' => starts = Starts { statement: after, word: after },
            _ if character.is_whitespace() => starts.word = after,
            _ => {}
        }
    }
    starts
}

/// Completes the last word of `typed`.
pub fn complete(typed: &str, document: &Document) -> Completion {
    let starts = starts(typed);
    let earlier_words = match script::statements(&typed[starts.statement..starts.word]).pop() {
        Some(statement) => statement.words,
        None => Vec::new(),
    };
    let word = typed[starts.word..].replace('"', "");
    let spec = Spec::find(earlier_words.first().unwrap_or(&word)).ok();
    let parameter = match earlier_words.len() {
        0 => Some("COMMAND"),
        count => spec.and_then(|spec| spec.parameter(count - 1)),
    };
    let options = parameter.map(|parameter| options_for(parameter, &word, document)).unwrap_or_default();
    let beginning = word.to_lowercase();
    let matching = options.iter().filter(|option| option.to_lowercase().starts_with(&beginning));
    let candidates = matching.take(MOST_CANDIDATES).map(|option| ready_to_insert(option)).collect();
    Completion { start: starts.word, candidates, spec }
}

/// The families, examples and paths that begin so.
pub(crate) fn inputs_beginning(typed: &str) -> Completion {
    let mut candidates = options_for("INPUT", typed, &Document::default());
    candidates.retain(|option| option.starts_with(typed));
    candidates.truncate(MOST_CANDIDATES);
    Completion { candidates, ..Completion::default() }
}

fn ready_to_insert(option: &str) -> String {
    let quoted = script::quote(option);
    // What is bound to go on keeps its quote open, and gets no space.
    if option.ends_with(['/', ':', '=']) { quoted.trim_end_matches('"').to_owned() } else { format!("{quoted} ") }
}

fn options_for(parameter: &str, word: &str, document: &Document) -> Vec<String> {
    match parameter {
        "FILE" | "SCRIPT" => paths(word),
        "INPUT" if word.starts_with(examples::PREFIX) => parameters::example_inputs().collect(),
        "INPUT" => {
            let families = families::KINDS.iter().map(|kind| format!("{}:", kind.name));
            families.chain([examples::PREFIX.to_owned()]).chain(paths(word)).collect()
        }
        "ELEMENT" | "LOWER" | "UPPER" => {
            let Some(poset) = document.current().map(|sheet| sheet.poset()) else { return Vec::new() };
            let ids = poset.elements().map(|element| poset.id(element));
            ids.filter(|id| id.starts_with(word)).take(MOST_CANDIDATES).map(str::to_owned).collect()
        }
        choices if choices.starts_with(char::is_lowercase) => choices.split('|').map(str::to_owned).collect(),
        _ => parameters::words_for(parameter).into_iter().map(str::to_owned).collect(),
    }
}

fn paths(word: &str) -> Vec<String> {
    let (folder, beginning) = word.split_at(word.rfind('/').map_or(0, |slash| slash + 1));
    let Ok(entries) = std::fs::read_dir(input::resolve(folder, Path::new("."))) else { return Vec::new() };
    let mut paths = Vec::new();
    for entry in entries.flatten().take(MOST_FILES) {
        let Ok(name) = entry.file_name().into_string() else { continue };
        let is_hidden = name.starts_with('.') && !beginning.starts_with('.');
        if !is_hidden {
            let slash = if entry.path().is_dir() { "/" } else { "" };
            paths.push(format!("{folder}{name}{slash}"));
        }
    }
    paths.sort();
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn completes_commands_and_their_arguments() {
        let complete = |typed| complete(typed, &Document::default());
        assert_eq!(complete("undo; FLIP").candidates, ["flipChain "]);
        assert_eq!(complete("arrangeAll").common_prefix(), "arrangeAll");
        assert_eq!(complete("layout lr-g").candidates, ["lr-greedy "]);
        assert_eq!((complete("open bool").start, complete("open bool").common_prefix()), (5, "boolean:"));
        assert_eq!(complete("theme ").candidates, ["light ", "dark "]);
    }

    #[test]
    fn completes_paths_with_spaces() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("my poset.txt"), "a < b").unwrap();
        let found = complete(&format!("open {}/my", folder.path().display()), &Document::default());
        assert_eq!(found.candidates, [format!("\"{}/my poset.txt\" ", folder.path().display())]);
    }
}
