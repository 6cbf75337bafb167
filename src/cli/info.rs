//! `floworder info`: measures for one poset, or for a stream of them.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use rayon::prelude::*;

use super::arguments::Info;
use super::progress::{self, StatusLine};
use super::{Failure, note};
use crate::document::{Input, files};
use crate::formats::{self, Format, digraph6};
use crate::measure::{Measure, Report};
use crate::order::Poset;
use crate::order::limits::INPUT_BYTES;
use crate::search::Budget;
use crate::words::{counted, grouped, io_cause};

/// A stream is measured this many posets at a time for each core, so its memory does not grow.
const BATCH_A_CORE: usize = 256;

struct Job<'a> {
    info: &'a Info,
    input: Input,
    measures: Vec<Measure>,
}

enum Verdict {
    Kept(String),
    Dropped,
    Undecided,
}

pub(super) fn run(info: &Info) -> Result<(), Failure> {
    let job = Job {
        info,
        measures: measures(&info.only).map_err(Failure::Usage)?,
        input: Input::parse(&info.input, Path::new(""))?,
    };
    let source: Box<dyn Read> = match &job.input {
        Input::File(path) => Box::new(File::open(path).map_err(|error| job.unreadable(&error))?),
        Input::StandardInput => Box::new(io::stdin()),
        Input::Url(_) => Box::new(io::Cursor::new(job.input.bytes(&Budget::default())?)),
        _ => return job.each(None),
    };
    let (mut source, options) = (BufReader::with_capacity(1 << 20, source), info.reading.options());
    let start = String::from_utf8_lossy(source.fill_buf().map_err(|error| job.unreadable(&error))?);
    if options
        .format
        .map_or_else(|| digraph6::recognises(start.trim_start_matches('\u{feff}')), |format| format == Format::Digraph6)
    {
        return job.stream(source);
    }
    if let Input::File(path) = &job.input {
        path.metadata().and_then(|found| files::check_length(found.len())).map_err(|error| job.unreadable(&error))?;
    }
    let bytes = files::read_limited(source).map_err(|error| job.unreadable(&error))?;
    // A stream in UTF-16 shows only now.
    match formats::decode(&bytes).ok().filter(|text| options.format.is_none() && digraph6::recognises(text)) {
        Some(text) => job.stream(BufReader::new(text.as_bytes())),
        None => job.each(Some(&bytes)),
    }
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

impl Job<'_> {
    fn unreadable(&self, error: &io::Error) -> String {
        format!("{}: {}", self.input, io_cause(error))
    }

    /// `line` is the poset's digraph6, if it is one of a stream.
    fn judge(&self, poset: &Poset, line: Option<&str>) -> Verdict {
        let (mut report, time, budget) = (Report::default(), self.info.time, Budget::default());
        match self
            .info
            .condition
            .as_ref()
            .map_or(Some(true), |condition| condition.holds(poset, &mut report, time, &budget))
        {
            Some(true) => self.measures.iter().for_each(|&measure| report.include(poset, measure, time, &budget)),
            Some(false) => return Verdict::Dropped,
            None => return Verdict::Undecided,
        }
        if self.info.json {
            let mut json = report.json(poset, &self.measures);
            line.into_iter().for_each(|line| json["digraph6"] = line.into());
            return Verdict::Kept(format!("{json}\n"));
        }
        let sizes = [("elements", "Elements", poset.len()), ("covers", "Covers", poset.cover_count())];
        let sizes = sizes.map(|(key, title, count)| (key, title, grouped(count), String::new()));
        let summaries =
            self.measures.iter().filter_map(|&m| report.summary(m).map(|s| (m.key(), m.title(), s.value, s.reason)));
        let rows = sizes.into_iter().chain(summaries);
        Verdict::Kept(match line {
            Some(line) => {
                format!("{line}{}\n", rows.map(|(key, _, value, _)| format!("  {key} {value}")).collect::<String>())
            }
            None => rows
                .map(|(_, title, value, reason)| format!("{}\n", format!("{title:<18} {value:<9} {reason}").trim_end()))
                .collect(),
        })
    }

    fn each(&self, bytes: Option<&[u8]>) -> Result<(), Failure> {
        self.info.reading.posets(&self.input, bytes)?.iter().try_for_each(|poset| self.single(poset))
    }

    fn single(&self, poset: &Poset) -> Result<(), Failure> {
        match progress::watching(&Budget::default(), || self.judge(poset, None)) {
            Verdict::Kept(text) => io::stdout().write_all(text.as_bytes())?,
            Verdict::Dropped => note(&format!("{} does not satisfy the condition", self.input)),
            Verdict::Undecided => note(&format!("undecided: {}", self.input)),
        }
        Ok(())
    }

    fn stream(&self, mut source: BufReader<impl Read>) -> Result<(), Failure> {
        let (options, mut status) = (self.info.reading.options(), StatusLine::default());
        let (mut number, mut read, mut kept, mut undecided) = (0, 0u64, 0u64, 0u64);
        // Batches grow while they are quick, so that hard posets are answered as they are done.
        let (cores, mut size) = (rayon::current_num_threads(), 1);
        loop {
            let batch = next_batch(&mut source, &mut number, size * cores).map_err(|error| self.unreadable(&error))?;
            if batch.is_empty() {
                break;
            }
            let judge = |(number, line): &(usize, String)| {
                digraph6::read_line(line, *number, &options).map(|r| self.judge(&r.poset, Some(line)))
            };
            let started = std::time::Instant::now();
            let verdicts: Vec<_> = batch.par_iter().with_max_len(4).map(judge).collect();
            size = if started.elapsed().as_millis() < 500 { (size * 2).min(BATCH_A_CORE) } else { size.div_ceil(2) };
            status.clear();
            let mut output = io::BufWriter::new(io::stdout().lock());
            for (verdict, (number, line)) in verdicts.into_iter().zip(&batch) {
                read += 1;
                match verdict.map_err(|error| format!("{}: {error}", self.input))? {
                    Verdict::Kept(text) => output.write_all(text.as_bytes()).map(|()| kept += 1)?,
                    Verdict::Dropped => {}
                    Verdict::Undecided => {
                        undecided += 1;
                        note(&format!("undecided: line {number}: {line}"));
                    }
                }
            }
            output.flush()?;
            status.show(&format!("{} read, {} kept", grouped(read), grouped(kept)));
        }
        status.clear();
        let sifted =
            self.info.condition.as_ref().map(|_| format!("; kept {}, {} undecided", grouped(kept), grouped(undecided)));
        note(&format!("{}: {}, read as digraph6{}", self.input, counted(read, "poset"), sifted.unwrap_or_default()));
        Ok(())
    }
}

/// Up to `most` lines with their numbers; fewer if more would have to be waited for.
fn next_batch(source: &mut BufReader<impl Read>, number: &mut usize, most: usize) -> io::Result<Vec<(usize, String)>> {
    let mut batch = Vec::new();
    while batch.is_empty() || (batch.len() < most && source.buffer().contains(&b'\n')) {
        let mut line = Vec::new();
        if source.take(INPUT_BYTES + 1).read_until(b'\n', &mut line)? == 0 {
            break;
        }
        files::check_length(line.len() as u64)?;
        *number += 1;
        let text = String::from_utf8_lossy(&line);
        batch.extend(text.split('\r').filter_map(digraph6::bare).map(|line| (*number, line.to_owned())));
    }
    Ok(batch)
}
