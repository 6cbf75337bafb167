//! Helpers for the tests of each reader, and the tests that run over all formats.

mod pasted;

use std::collections::BTreeSet;
use std::io::{Cursor, Write};

use super::*;
use crate::order::{PosetBuilder, samples};

fn poset_in(text: &str, option: Option<&str>) -> Poset {
    let mut options = ReadOptions::default();
    if let Some(option) = option {
        options.set(option).unwrap();
    }
    read(text.as_bytes(), &options).unwrap_or_else(|error| panic!("{text:?}: {error}")).poset
}

fn spelt(poset: &Poset) -> Vec<String> {
    let covers = poset.covers().map(|cover| format!("{}<{}", poset.id(cover.lower), poset.id(cover.upper)));
    let isolated = poset.elements().filter(|&element| poset.neighbours(element).next().is_none());
    covers.chain(isolated.map(|element| poset.id(element).to_owned())).collect()
}

/// What a text holds, as `a<b c<b d`: its covers, then its isolated elements.
pub(super) fn holds(text: &str) -> String {
    spelt(&poset_in(text, None)).join(" ")
}

pub(super) fn holds_with(text: &str, option: &str) -> String {
    spelt(&poset_in(text, Some(option))).join(" ")
}

pub(super) fn labels(text: &str) -> Vec<String> {
    let poset = poset_in(text, None);
    poset.elements().map(|element| poset.label(element).to_owned()).collect()
}

pub(super) fn refusal(text: &str) -> String {
    read(text.as_bytes(), &ReadOptions::default()).map(|reading| reading.note).expect_err(text).to_string()
}

/// Checks for the context in which the object 1 is red, and 2 is red and round.
pub(super) fn assert_is_red_and_round(text: &str) {
    assert_eq!(holds(text), "{red, round}<{red}", "{text}");
    assert_eq!(labels(text), ["round / 2", "red / 1"], "{text}");
}

#[test]
fn what_is_no_poset_is_refused() {
    assert!(refusal(" \n").contains("empty"));
    assert!(refusal("# only a comment").contains("empty"));
    assert!(refusal("<!DOCTYPE html>\n<html><body>a</body></html>").contains("web page"));
    assert!(refusal("<?xml version='1.0'?><a/>").starts_with("line 1: it is XML, but not GraphML"));
}

#[test]
fn cycles_can_be_merged() {
    assert_eq!(holds_with("z < a <= b <= c <= a\nc < d < e < d\nb < e", "merge-cycles"), "z<a = b = c a = b = c<d = e");
}

/// Pieces that mean something in one format or another.
const AWKWARD: &[&str] = &[
    "a",
    "0",
    "1",
    "x",
    " ",
    "\"",
    "'",
    "\\",
    "\\n",
    "\n",
    "\t",
    ",",
    ";",
    "<",
    "->",
    "#",
    "# ",
    "=1+1",
    "(",
    "]",
    "{",
    "&",
    "&amp;",
    "|",
    "é",
    "∅",
    "中",
    "nil",
    "lower",
    "upper",
    "graph",
    "B",
    ":",
    "-",
    "\\N",
    "<graphml>",
    "[Term]",
    "AO",
];

fn awkwardly_named(poset: &Poset, rng: &mut fastrand::Rng) -> Poset {
    let mut name = || (0..rng.usize(..4)).map(|_| AWKWARD[rng.usize(..AWKWARD.len())]).collect::<String>();
    let mut builder = PosetBuilder::default();
    for element in poset.elements() {
        builder.fresh_element(&name()).unwrap();
        if poset.len().is_multiple_of(2) {
            builder.set_label(element, name());
        }
    }
    for cover in poset.covers() {
        builder.relate(cover.lower, cover.upper).unwrap();
    }
    builder.build().unwrap().poset
}

#[test]
fn every_writer_reads_back_whatever_the_names_hold() {
    let mut rng = fastrand::Rng::with_seed(8);
    for plain in samples::random(1200, 1..=6).chain(samples::random(2, 64..=70)) {
        for poset in [awkwardly_named(&plain, &mut rng), plain] {
            for &output in Output::ALL {
                let text = output.write(&poset).unwrap();
                let back = poset_in(&text, None);
                // Some formats keep no names, and others no labels or no order of the elements.
                if matches!(output, Output::Matrix | Output::CoverMatrix | Output::Digraph6) {
                    assert!(back.len() == poset.len() && back.covers().eq(poset.covers()), "{text}");
                } else if matches!(output, Output::Csv | Output::Dot | Output::GraphMl | Output::Json | Output::Mermaid)
                {
                    assert!(back == poset, "{text}");
                } else {
                    assert_eq!(BTreeSet::from_iter(spelt(&back)), BTreeSet::from_iter(spelt(&poset)), "{text}");
                }
            }
        }
    }
}

/// The covers of a chain mention its elements in order, so they need no rows of their own.
#[test]
fn a_long_chain_is_written_as_its_covers_alone() {
    let chain = samples::named("chain:30000");
    assert_eq!(Output::Relations.write(&chain).unwrap().lines().count(), chain.cover_count());
    assert_eq!(Output::Csv.write(&chain).unwrap().lines().count(), 1 + chain.cover_count());
}

/// A workbook whose only sheet has these cells, each with its reference.
fn workbook(cells: &[(&str, &str)]) -> Vec<u8> {
    let cell = |(at, text): &(&str, &str)| {
        format!(r#"<row r="{}"><c r="{at}" t="inlineStr"><is><t>{text}</t></is></c></row>"#, &at[1..])
    };
    let sheet = format!("<worksheet><sheetData>{}</sheetData></worksheet>", cells.iter().map(cell).collect::<String>());
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="One" sheetId="1" r:id="r1"/></sheets></workbook>"#.to_owned(),
        ),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", sheet),
    ] {
        archive.start_file(name, stored).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_reads_as_its_table() {
    let bytes = workbook(&[("B1", "Plan"), ("B3", "From"), ("C3", "To"), ("B4", "a"), ("C4", "b "), ("B9", "c")]);
    assert_eq!(spelt(&read(&bytes, &ReadOptions::default()).unwrap().poset), ["a<b", "c"]);
}

/// A fenced block of the manual, whose fence names its format.
struct Example {
    format: &'static str,
    text: &'static str,
}

fn examples_in_the_manual() -> Vec<Example> {
    let blocks = include_str!("../../../docs/formats.md").split("```").skip(1).step_by(2);
    let parts = blocks.filter_map(|block| block.split_once('\n'));
    parts.map(|(format, text)| Example { format: format.trim(), text }).collect()
}

/// Cuts the end off, cuts a piece out, or puts a byte or an awkward piece in.
fn mutate(bytes: &mut Vec<u8>, rng: &mut fastrand::Rng) {
    let at = rng.usize(..=bytes.len());
    match rng.u32(..4) {
        0 => bytes.truncate(at),
        1 => {
            let end = bytes.len().min(at + rng.usize(1..6));
            bytes.drain(at..end);
        }
        2 => bytes.insert(at, rng.u8(..)),
        _ => {
            let piece = AWKWARD[rng.usize(..AWKWARD.len())];
            bytes.splice(at..at, piece.bytes());
        }
    }
}

#[test]
fn no_reader_panics_on_truncated_or_mutated_input() {
    let poset = samples::named("boolean:2");
    let mut originals: Vec<Vec<u8>> =
        Output::ALL.iter().map(|output| output.write(&poset).unwrap().into_bytes()).collect();
    originals.extend(examples_in_the_manual().iter().map(|example| example.text.as_bytes().to_vec()));
    originals.extend(pasted::READ.iter().chain(pasted::REFUSED).map(|(text, _)| text.as_bytes().to_vec()));
    originals.push(workbook(&[("A1", "a"), ("B1", "b")]));
    let mut rng = fastrand::Rng::with_seed(9);
    for original in originals {
        for round in 0..120 {
            let mut bytes = original.clone();
            for _ in 0..rng.usize(1..4) {
                mutate(&mut bytes, &mut rng);
            }
            // Half of the rounds force each format in turn, and the others leave it to detection.
            let format = Format::all().nth(round % (2 * Format::all().count()));
            match read(&bytes, &ReadOptions { format, ..ReadOptions::default() }) {
                Ok(reading) => assert!(!reading.poset.is_empty()),
                Err(error) => assert!(!error.cause.is_empty()),
            }
        }
    }
}

#[test]
fn the_manual_has_an_example_that_is_detected_for_each_format() {
    let examples = examples_in_the_manual();
    for format in Format::all() {
        if matches!(format.reader().medium, Medium::Binary { .. }) {
            continue;
        }
        let own: Vec<&Example> = examples.iter().filter(|example| example.format == format.name()).collect();
        assert!(!own.is_empty(), "docs/formats.md needs a block that is fenced as {}", format.name());
        for example in own {
            assert_eq!(read(example.text.as_bytes(), &ReadOptions::default()).unwrap().format, format);
        }
    }
}
