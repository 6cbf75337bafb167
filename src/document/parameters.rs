//! The words that a parameter of the command table takes, for completion and help.

use super::opening::Opening;
use super::{Export, Spec, examples, specs};
use crate::formats::{Output, ReadOptions};
use crate::layout::Layout;
use crate::measure::Measure;

/// Empty for a parameter that takes a number, a name or a text.
pub(super) fn words_for(parameter: &str) -> Vec<&'static str> {
    match parameter {
        "COMMAND" => specs().map(Spec::name).collect(),
        "LAYOUT" => Layout::ALL.iter().map(|layout| layout.name()).collect(),
        "MEASURE" => Measure::with_facts().map(Measure::key).collect(),
        "FORMAT" => Output::ALL.iter().map(|output| output.name()).collect(),
        "OPTION" => [Export::OPTIONS, Export::FILE_OPTIONS].concat(),
        "READING" => ReadOptions::WORDS.to_vec(),
        "OPENING" => [Opening::WORDS, ReadOptions::WORDS].concat(),
        _ => Vec::new(),
    }
}

pub(super) fn example_inputs() -> impl Iterator<Item = String> {
    examples::ALL.iter().map(|example| format!("{}{}", examples::PREFIX, example.name))
}
