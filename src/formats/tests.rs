use std::collections::BTreeSet;

use super::*;
use crate::order::{PosetBuilder, samples};

fn poset_in(text: &str, option: Option<&str>) -> Poset {
    let mut options = ReadOptions::default();
    option.into_iter().for_each(|option| options.set(option).unwrap());
    read(text.as_bytes(), &options).unwrap_or_else(|error| panic!("{text:?}: {error}")).poset
}

fn spelt(poset: &Poset) -> Vec<String> {
    let covers = poset.covers().map(|cover| format!("{}<{}", poset.id(cover.lower), poset.id(cover.upper)));
    covers
        .chain(poset.elements().filter(|&e| poset.neighbours(e).next().is_none()).map(|e| poset.id(e).to_owned()))
        .collect()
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

#[test]
fn what_is_no_poset_is_refused() {
    assert!(refusal(" \n").contains("empty") && refusal("# only a comment").contains("empty"));
    assert!(refusal("<!DOCTYPE html>\n<html><body>a</body></html>").contains("web page"));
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
    poset.covers().for_each(|cover| builder.relate(cover.lower, cover.upper).unwrap());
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
                if matches!(output, Output::Matrix | Output::CoverMatrix | Output::Digraph6) {
                    assert!(back.len() == poset.len() && back.covers().eq(poset.covers()), "{text}");
                } else if matches!(output, Output::Csv | Output::Dot | Output::GraphMl | Output::Json) {
                    assert!(back == poset, "{text}");
                } else {
                    assert_eq!(BTreeSet::from_iter(spelt(&back)), BTreeSet::from_iter(spelt(&poset)), "{text}");
                }
            }
        }
    }
}

/// A workbook whose only sheet has these cells, each with its reference.
fn workbook(cells: &[(&str, &str)]) -> Vec<u8> {
    use std::io::Write;
    let cell = |(at, text): &(&str, &str)| {
        format!(r#"<row r="{}"><c r="{at}" t="inlineStr"><is><t>{text}</t></is></c></row>"#, &at[1..])
    };
    let sheet = format!("<worksheet><sheetData>{}</sheetData></worksheet>", cells.iter().map(cell).collect::<String>());
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in [
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            r#"<workbook><sheets><sheet name="One" sheetId="1" r:id="r1"/></sheets></workbook>"#.to_owned(),
        ),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", sheet),
    ] {
        archive
            .start_file(
                name,
                zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_reads_as_its_table() {
    let bytes = workbook(&[("B1", "Plan"), ("B3", "From"), ("C3", "To"), ("B4", "a"), ("C4", "b "), ("B9", "c")]);
    assert_eq!(spelt(&read(&bytes, &ReadOptions::default()).unwrap().poset), ["a<b", "c"]);
}

#[test]
fn no_reader_panics_on_truncated_or_mutated_input() {
    let poset = samples::named("boolean:2");
    let mut originals: Vec<Vec<u8>> =
        Output::ALL.iter().map(|output| output.write(&poset).unwrap().into_bytes()).collect();
    let manual = include_str!("../../docs/formats.md").split("```").skip(1).step_by(2);
    originals.extend(manual.filter_map(|block| Some(block.split_once('\n')?.1.as_bytes().to_vec())));
    originals.push(workbook(&[("A1", "a"), ("B1", "b")]));
    let mut rng = fastrand::Rng::with_seed(9);
    for original in originals {
        for round in 0..120 {
            let mut bytes = original.clone();
            for _ in 0..rng.usize(1..4) {
                let at = rng.usize(..=bytes.len());
                match rng.u32(..4) {
                    0 => bytes.truncate(at),
                    1 => drop(bytes.drain(at..bytes.len().min(at + rng.usize(1..6)))),
                    2 => bytes.insert(at, rng.u8(..)),
                    _ => drop(bytes.splice(at..at, AWKWARD[rng.usize(..AWKWARD.len())].bytes())),
                }
            }
            let format = Format::all().nth(round % (2 * Format::all().count()));
            match read(&bytes, &ReadOptions { format, ..ReadOptions::default() }) {
                Ok(reading) => assert!(!reading.poset.is_empty()),
                Err(error) => assert!(!error.cause.is_empty()),
            }
        }
    }
}

/// Each example is fenced with the name of its format.
#[test]
fn the_manual_has_an_example_that_is_detected_for_each_format() {
    let examples: Vec<_> = include_str!("../../docs/formats.md")
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n'))
        .collect();
    for format in Format::all().filter(|&format| format != Format::Xlsx) {
        let own: Vec<_> = examples.iter().filter(|(name, _)| name.trim() == format.name()).collect();
        assert!(!own.is_empty(), "{format:?}");
        own.iter()
            .for_each(|(_, text)| assert_eq!(read(text.as_bytes(), &ReadOptions::default()).unwrap().format, format));
    }
}
