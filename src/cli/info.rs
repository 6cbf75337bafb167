//! `floworder info`: measures for one poset, or for a stream of them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use super::arguments::Info;
use super::{Failure, note};
use crate::document::{Input, files};
use crate::formats::{self, Format, digraph6};
use crate::measure::{Measure, Report};
use crate::order::Poset;
use crate::search::Budget;
use crate::words::{grouped, io_cause};

pub(super) fn run(info: &Info) -> Result<(), Failure> {
    let measures = measures(&info.only).map_err(Failure::Usage)?;
    let input = Input::parse(&info.input, Path::new(""))?;
    let unreadable = |error: io::Error| Failure::Failed(format!("{input}: {}", io_cause(&error)));
    let describe = |poset: &Poset| {
        let mut report = Report::default();
        measures.iter().for_each(|&m| report.merge(Report::of(poset, m, &Budget::default().limited_to(info.time))));
        if info.json { format!("{}\n", report.json(poset)) } else { as_text(poset, &report) }
    };
    let source: Box<dyn Read> = match &input {
        Input::File(path) => Box::new(File::open(path).map_err(unreadable)?),
        Input::StandardInput => Box::new(io::stdin()),
        _ => return Ok(io::stdout().write_all(describe(&info.reading.load(&input)?).as_bytes())?),
    };
    let (mut source, options) = (BufReader::new(source), info.reading.options());
    let start = String::from_utf8_lossy(source.fill_buf().map_err(unreadable)?).into_owned();
    if options.format.unwrap_or_else(|| Format::detect(&start)) != Format::Digraph6 {
        let bytes = files::read_limited(source).map_err(unreadable)?;
        let reading = formats::read(&bytes, &options).map_err(|error| format!("{input}: {error}"))?;
        note(&format!("{input}: {}", reading.note));
        return Ok(io::stdout().write_all(describe(&reading.poset).as_bytes())?);
    }
    for (number, line) in (1..).zip(source.lines()) {
        let line = line.map_err(unreadable)?;
        if !line.trim().is_empty() {
            let reading = digraph6::read_line(&line, number, &options).map_err(|error| format!("{input}: {error}"))?;
            io::stdout().write_all(describe(&reading.poset).as_bytes())?;
        }
    }
    Ok(())
}

fn measures(only: &[String]) -> Result<Vec<Measure>, String> {
    let mut measures = Vec::new();
    for name in only {
        match name.trim() {
            "size" | "elements" | "covers" => {}
            "classes" => measures.extend(Measure::classes()),
            name => measures.push(name.parse()?),
        }
    }
    Ok(if only.is_empty() { Measure::all().collect() } else { measures })
}

fn as_text(poset: &Poset, report: &Report) -> String {
    let mut text =
        format!("{:<18} {}\n{:<18} {}\n", "Elements", grouped(poset.len()), "Covers", grouped(poset.cover_count()));
    for (measure, summary) in Measure::all().filter_map(|measure| Some((measure, report.summary(measure)?))) {
        text += &format!("{:<18} {:<9} {}\n", measure.title(), summary.value, summary.reason);
    }
    text
}
