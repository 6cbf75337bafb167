//! The tables of crossings and proofs, with a column for each folder of posets.

use std::path::{Path, PathBuf};
use std::time::Duration;

use floworder::formats;
use floworder::layout::{Layout, Options, Recorder};
use floworder::measure::classes::Class;
use floworder::measure::{Measure, Report};
use floworder::order::Poset;
use floworder::search::Budget;

use crate::{Filter, Outcome};

const LAYOUTS: [Layout; 7] =
    [Layout::Lr, Layout::Layered, Layout::Planar, Layout::Best, Layout::DimDraw, Layout::Force, Layout::Textbook];
const MEASURES: [Measure; 4] =
    [Measure::JumpNumber, Measure::Dimension, Measure::Class(Class::Planar), Measure::Pagenumber];
/// What `floworder info` gives each measure.
const TIME: Duration = Duration::from_secs(5);

/// The posets of one folder.
struct Set {
    name: String,
    posets: Vec<Poset>,
}

/// What is in a folder, by name.
pub fn entries(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        paths.push(entry?.path());
    }
    paths.sort();
    Ok(paths)
}

/// Adds the set of a folder's own files, and one for each folder in it.
fn add_sets(folder: &Path, sets: &mut Vec<Set>) -> Outcome {
    let (folders, files): (Vec<PathBuf>, Vec<PathBuf>) = entries(folder)?.into_iter().partition(|path| path.is_dir());
    let mut posets = Vec::new();
    for file in files {
        match formats::read(&std::fs::read(&file)?, &formats::ReadOptions::default()) {
            Ok(reading) => posets.push(reading.poset),
            Err(error) => eprintln!("left out {}: {error}", file.display()),
        }
    }
    if !posets.is_empty() {
        sets.push(Set { name: folder.file_name().unwrap_or_default().to_string_lossy().into_owned(), posets });
    }
    for inner in folders {
        add_sets(&inner, sets)?;
    }
    Ok(())
}

/// Prints a table in Markdown, with those of the rows that the filter admits.
fn print_table<Row: Copy>(
    topic: &str,
    sets: &[Set],
    rows: &[(Row, &str)],
    filter: &Filter,
    cell: fn(Row, &[Poset]) -> String,
) {
    let rows: Vec<_> = rows.iter().filter(|(_, name)| filter.admits(&format!("{topic} {name}"))).collect();
    if rows.is_empty() {
        return;
    }
    let headings: Vec<String> = sets.iter().map(|set| format!("{} ({})", set.name, set.posets.len())).collect();
    println!("\n| {topic} | {} |\n|---|{}", headings.join(" | "), "---|".repeat(sets.len()));
    for &(row, name) in rows {
        let cells: Vec<String> = sets.iter().map(|set| cell(row, &set.posets)).collect();
        println!("| `{name}` | {} |", cells.join(" | "));
    }
}

fn total_crossings(layout: Layout, posets: &[Poset]) -> String {
    let mut total = 0;
    for poset in posets {
        match layout.draw(poset, &Options::default(), &mut Recorder::off()).map(|drawing| drawing.crossings) {
            Ok(Some(crossings)) => total += crossings,
            _ => return "too large".to_owned(),
        }
    }
    total.to_string()
}

fn settled(measure: Measure, posets: &[Poset]) -> String {
    let is_settled =
        |poset: &&Poset| Report::of(poset, measure, &Budget::default().limited_to(TIME)).is_settled(measure);
    posets.iter().filter(is_settled).count().to_string()
}

pub fn tables(folders: &[PathBuf], filter: &Filter) -> Outcome {
    let mut sets = Vec::new();
    for folder in folders {
        add_sets(folder, &mut sets)?;
    }
    print_table("crossings", &sets, &LAYOUTS.map(|layout| (layout, layout.name())), filter, total_crossings);
    print_table("proofs", &sets, &MEASURES.map(|measure| (measure, measure.key())), filter, settled);
    Ok(())
}
