//! What could come next in a half-typed command.

use std::path::Path;

use super::{Document, Export, Spec, examples, input, script, specs};
use crate::formats::{Output, ReadOptions};
use crate::layout::Layout;
use crate::measure::Measure;
use crate::order::families;

const MOST: usize = 200;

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
        let shared = |end: &usize| self.candidates.iter().all(|other| other.get(..*end) == first.get(..*end));
        &first[..(0..=first.len()).rev().filter(|&end| first.is_char_boundary(end)).find(shared).unwrap_or(0)]
    }
}

/// Completes the last word of `typed`.
pub fn complete(typed: &str, document: &Document) -> Completion {
    let (mut quoted, mut statement_start, mut start) = (false, 0, 0);
    for (at, c) in typed.char_indices() {
        quoted ^= c == '"';
        if !quoted && (c == ';' || c.is_whitespace()) {
            start = at + c.len_utf8();
            statement_start = if matches!(c, ';' | '\n') { start } else { statement_start };
        }
    }
    let before = script::statements(&typed[statement_start..start]).pop().map(|s| s.words).unwrap_or_default();
    let word = typed[start..].replace('"', "");
    let spec = Spec::find(before.first().unwrap_or(&word)).ok();
    let options = match before.len() {
        0 => options_for("COMMAND", &word, document),
        given => {
            spec.and_then(|spec| spec.parameter(given - 1)).map(|p| options_for(p, &word, document)).unwrap_or_default()
        }
    };
    let matching = options.iter().filter(|option| option.to_lowercase().starts_with(&word.to_lowercase()));
    let ready = matching.take(MOST).map(|option| match script::quote(option) {
        // What is bound to go on keeps its quote open, and gets no space.
        quoted if option.ends_with(['/', ':', '=']) => quoted.trim_end_matches('"').to_owned(),
        quoted => format!("{quoted} "),
    });
    Completion { start, candidates: ready.collect(), spec }
}

fn options_for(parameter: &str, word: &str, document: &Document) -> Vec<String> {
    fn owned<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
        names.into_iter().map(str::to_owned).collect()
    }
    match parameter {
        "COMMAND" => owned(specs().map(Spec::name)),
        "LAYOUT" => owned(Layout::ALL.iter().map(|layout| layout.name())),
        "MEASURE" => owned(Measure::all().map(Measure::key)),
        "FORMAT" => owned(Output::ALL.iter().map(|output| output.name())),
        "OPTION" => owned(Export::OPTIONS.iter().copied()),
        "READING" => owned(ReadOptions::WORDS.iter().copied()),
        "FILE" | "SCRIPT" => paths(word),
        "INPUT" if word.starts_with(examples::PREFIX) => {
            examples::ALL.iter().map(|example| format!("{}{}", examples::PREFIX, example.name)).collect()
        }
        "INPUT" => {
            let families = families::KINDS.iter().map(|kind| format!("{}:", kind.name));
            families.chain([examples::PREFIX.to_owned()]).chain(paths(word)).collect()
        }
        "ELEMENT" | "LOWER" | "UPPER" => document.current().map_or_else(Vec::new, |sheet| {
            owned(sheet.poset.elements().map(|e| sheet.poset.id(e)).filter(|id| id.starts_with(word)).take(MOST))
        }),
        choices if choices.starts_with(char::is_lowercase) => owned(choices.split('|')),
        _ => Vec::new(),
    }
}

fn paths(word: &str) -> Vec<String> {
    let (folder, name) = word.split_at(word.rfind('/').map_or(0, |at| at + 1));
    let entries = std::fs::read_dir(input::resolve(folder, Path::new("."))).into_iter().flatten().flatten();
    let shown = entries.take(5_000).filter_map(|entry| {
        let found =
            entry.file_name().into_string().ok().filter(|found| !found.starts_with('.') || name.starts_with('.'))?;
        Some(format!("{folder}{found}{}", if entry.path().is_dir() { "/" } else { "" }))
    });
    let mut paths: Vec<String> = shown.collect();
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
