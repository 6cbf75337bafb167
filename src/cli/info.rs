//! `floworder info`: measures for one poset, for a stream of them, or for several files.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use indexmap::IndexMap;
use rayon::prelude::*;

use super::Failure;
use super::arguments::Info;
use super::progress::{self, StatusLine};
use super::terminal::{harmless, note, print_result};
use crate::document::{Input, files};
use crate::formats::{self, Format, digraph6};
use crate::measure::{Measure, Report};
use crate::order::Poset;
use crate::order::limits::INPUT_BYTES;
use crate::search::Budget;
use crate::words::{counted, grouped, io_cause, listed};

/// A stream is measured at most this many posets at a time for each core, so its memory does not grow.
const MOST_A_CORE: usize = 256;
/// Batches grow while they are quicker than this, so that hard posets are answered as they are done.
const QUICK_BATCH: Duration = Duration::from_millis(500);
/// A core takes no more posets than this at once, so that one hard poset holds up few others.
const MOST_IN_A_TASK: usize = 4;
const MOST_INPUTS_NAMED: usize = 2;
const BUFFER_BYTES: usize = 1 << 20;

struct Job<'a> {
    info: &'a Info,
    input: Input,
    measures: &'a [Measure],
    /// Whether there are other inputs, so that each answer takes one line and says whose it is.
    is_one_of_many: bool,
}

enum Verdict {
    /// With what is to be printed.
    Kept(String),
    Dropped,
    Undecided,
}

/// One poset of a stream.
struct Line {
    /// Counted from 1.
    number: usize,
    digraph6: String,
}

/// One measure in words.
struct Row {
    key: &'static str,
    title: &'static str,
    value: String,
    reason: String,
    /// Those of an answer that is a list.
    lines: Vec<String>,
}

#[derive(Default)]
struct Tally {
    read: u64,
    kept: u64,
    undecided: u64,
    /// The inputs for which each assumption was made, so that it is told only once.
    readings: IndexMap<String, Vec<String>>,
}

impl Tally {
    fn summary(&self, info: &Info) -> String {
        let read = counted(self.read, "poset");
        match info.condition {
            Some(_) => format!("{read}; kept {}, {} undecided", grouped(self.kept), grouped(self.undecided)),
            None => read,
        }
    }
}

pub(super) fn run(info: &Info) -> Result<(), Failure> {
    let measures = measures(&info.only).map_err(Failure::Usage)?;
    let mut inputs = Vec::new();
    let mut has_folder = false;
    for word in &info.inputs {
        match Input::parse(word, Path::new(""))? {
            Input::File(path) if path.is_dir() => {
                has_folder = true;
                let files = files_in(&path).map_err(|error| format!("{word}: {}", io_cause(&error)))?;
                if files.is_empty() {
                    return Err(
                        format!("{word}: the folder holds no file; those of folders within it are not read").into()
                    );
                }
                inputs.extend(files.into_iter().map(Input::File));
            }
            input => inputs.push(input),
        }
    }
    let is_one_of_many = has_folder || inputs.len() > 1;
    let count = inputs.len();
    let mut tally = Tally::default();
    let mut failures = 0;
    for input in inputs {
        match answer(&Job { info, input, measures: &measures, is_one_of_many }, &mut tally) {
            // One bad file must not hide the answers for the rest.
            Err(Failure::Failed(message)) if is_one_of_many => {
                note(&format!("error: {message}"));
                failures += 1;
            }
            outcome => outcome?,
        }
    }
    for (assumed, inputs) in &tally.readings {
        note(&format!("{}: {assumed}", listed(inputs, ", ", MOST_INPUTS_NAMED)));
    }
    if is_one_of_many {
        note(&format!("{}: {}", counted(count, "input"), tally.summary(info)));
    }
    if failures > 0 { Err(format!("{} could not be read", counted(failures, "input")).into()) } else { Ok(()) }
}

/// Sorted by name. Hidden files and other folders are left out.
fn files_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        if entry.path().is_file() && !entry.file_name().to_string_lossy().starts_with('.') {
            files.push(entry.path());
        }
    }
    files.sort();
    Ok(files)
}

fn answer(job: &Job, tally: &mut Tally) -> Result<(), Failure> {
    let info = job.info;
    let source: Box<dyn Read> = match &job.input {
        Input::File(path) => Box::new(File::open(path).map_err(|error| job.unreadable(&error))?),
        Input::StandardInput => Box::new(io::stdin()),
        Input::Url(_) => Box::new(io::Cursor::new(job.input.bytes(&Budget::default())?)),
        _ => return job.whole(None, tally),
    };
    let mut source = BufReader::with_capacity(BUFFER_BYTES, source);
    let format = info.reading.options().format;
    let start = String::from_utf8_lossy(source.fill_buf().map_err(|error| job.unreadable(&error))?);
    let is_stream = match format {
        Some(format) => format == Format::Digraph6,
        None => digraph6::recognises(start.trim_start_matches('\u{feff}')),
    };
    if is_stream {
        return job.stream(source, tally);
    }
    if let Input::File(path) = &job.input {
        path.metadata().and_then(|found| files::check_length(found.len())).map_err(|error| job.unreadable(&error))?;
    }
    let bytes = files::read_limited(source).map_err(|error| job.unreadable(&error))?;
    // A stream in UTF-16 shows only now.
    if format.is_none()
        && let Ok(text) = formats::decode(&bytes)
        && digraph6::recognises(&text)
    {
        return job.stream(BufReader::new(text.as_bytes()), tally);
    }
    job.whole(Some(bytes), tally)
}

fn measures(only: &[String]) -> Result<Vec<Measure>, String> {
    if only.is_empty() {
        return Ok(Measure::all().collect());
    }
    let mut measures = Vec::new();
    for name in only {
        match name.trim() {
            "size" | "elements" | "covers" => {}
            "classes" => measures.extend(Measure::classes()),
            name => measures.push(name.parse()?),
        }
    }
    Ok(measures)
}

impl Job<'_> {
    fn unreadable(&self, error: &io::Error) -> String {
        format!("{}: {}", self.input, io_cause(error))
    }

    /// `digraph6` is the poset's line, if it is one of a stream.
    fn judge(&self, poset: &Poset, digraph6: Option<&str>) -> Verdict {
        let mut report = Report::default();
        let budget = Budget::default();
        if let Some(condition) = &self.info.condition {
            match condition.holds(poset, &mut report, self.info.time, &budget) {
                Some(true) => {}
                Some(false) => return Verdict::Dropped,
                None => return Verdict::Undecided,
            }
        }
        for &measure in self.measures {
            report.include(poset, measure, self.info.time, &budget);
        }
        if self.info.json {
            let mut json = report.json(poset, self.measures);
            if let Some(line) = digraph6 {
                json["digraph6"] = line.into();
            }
            if self.is_one_of_many {
                json["file"] = self.input.to_string().into();
            }
            return Verdict::Kept(format!("{json}\n"));
        }
        let rows = self.rows(poset, &report);
        let text = match digraph6 {
            Some(line) if self.is_one_of_many => on_one_line(&format!("{}  {line}", self.input), &rows),
            Some(line) => on_one_line(line, &rows),
            None if self.is_one_of_many => on_one_line(&self.input.to_string(), &rows),
            None => as_table(&rows),
        };
        Verdict::Kept(harmless(&text).into_owned())
    }

    fn rows(&self, poset: &Poset, report: &Report) -> Vec<Row> {
        let size = |key, title, count: usize| Row {
            key,
            title,
            value: grouped(count),
            reason: String::new(),
            lines: Vec::new(),
        };
        let mut rows = vec![size("elements", "Elements", poset.len()), size("covers", "Covers", poset.cover_count())];
        for &measure in self.measures {
            if let Some(summary) = report.summary(measure) {
                rows.push(Row {
                    key: measure.key(),
                    title: measure.title(),
                    value: summary.value,
                    reason: summary.reason,
                    lines: report.lines(measure).iter().map(ToString::to_string).collect(),
                });
            }
        }
        rows
    }

    /// For an input that is read whole. `bytes` are its content, if that has been read already.
    fn whole(&self, bytes: Option<Vec<u8>>, tally: &mut Tally) -> Result<(), Failure> {
        let reading = &self.info.reading;
        let posets = self.input.posets(bytes, &reading.options(), reading.seed.unwrap_or_default())?;
        match posets.note {
            Some(assumed) if self.is_one_of_many => {
                tally.readings.entry(assumed).or_default().push(self.input.to_string())
            }
            Some(assumed) => note(&format!("{}: {assumed}", self.input)),
            None => {}
        }
        for poset in posets.all {
            tally.read += 1;
            match progress::watching(&Budget::default(), || self.judge(&poset, None)) {
                Verdict::Kept(text) => {
                    tally.kept += 1;
                    print_result(text.as_bytes())?;
                }
                Verdict::Dropped if self.is_one_of_many => {}
                Verdict::Dropped => note(&format!("{} does not satisfy the condition", self.input)),
                Verdict::Undecided => {
                    tally.undecided += 1;
                    note(&format!("undecided: {}", self.input));
                }
            }
        }
        Ok(())
    }

    fn stream(&self, source: BufReader<impl Read>, tally: &mut Tally) -> Result<(), Failure> {
        let mut lines = Lines { source, last_number: 0 };
        let mut status = StatusLine::default();
        let read_before = tally.read;
        let mut posets_a_core = 1;
        loop {
            let most = posets_a_core * rayon::current_num_threads();
            let batch = lines.next_batch(most).map_err(|error| self.unreadable(&error))?;
            if batch.is_empty() {
                break;
            }
            let started = Instant::now();
            self.answer_batch(&batch, &mut status, tally)?;
            posets_a_core = if started.elapsed() < QUICK_BATCH {
                (posets_a_core * 2).min(MOST_A_CORE)
            } else {
                posets_a_core.div_ceil(2)
            };
            status.show(&format!("{} read, {} kept", grouped(tally.read), grouped(tally.kept)));
        }
        status.clear();
        let mut summary = format!("{}: {}, read as digraph6", self.input, counted(tally.read - read_before, "poset"));
        if self.info.condition.is_some() && !self.is_one_of_many {
            summary += &format!("; kept {}, {} undecided", grouped(tally.kept), grouped(tally.undecided));
        }
        note(&summary);
        Ok(())
    }

    /// The answers up to a faulty line are still printed.
    fn answer_batch(&self, batch: &[Line], status: &mut StatusLine, tally: &mut Tally) -> Result<(), Failure> {
        let options = self.info.reading.options();
        let judge = |line: &Line| {
            let reading = digraph6::read_line(&line.digraph6, line.number, &options);
            reading.map(|reading| self.judge(&reading.poset, Some(&line.digraph6)))
        };
        let verdicts: Vec<_> = batch.par_iter().with_max_len(MOST_IN_A_TASK).map(judge).collect();
        status.clear();
        let mut answers = String::new();
        for (verdict, line) in verdicts.into_iter().zip(batch) {
            tally.read += 1;
            match verdict {
                Ok(Verdict::Kept(text)) => {
                    tally.kept += 1;
                    answers += &text;
                }
                Ok(Verdict::Dropped) => {}
                Ok(Verdict::Undecided) => {
                    tally.undecided += 1;
                    note(&format!("undecided: line {}: {}", line.number, line.digraph6));
                }
                Err(error) => {
                    print_result(answers.as_bytes())?;
                    return Err(format!("{}: {error}", self.input).into());
                }
            }
        }
        Ok(print_result(answers.as_bytes())?)
    }
}

fn on_one_line(name: &str, rows: &[Row]) -> String {
    let mut values = String::new();
    for Row { key, value, lines, .. } in rows {
        values += &format!("  {key} {value}");
        if !lines.is_empty() {
            values += &format!(" ({})", lines.join("; "));
        }
    }
    format!("{name}{values}\n")
}

fn as_table(rows: &[Row]) -> String {
    let mut table = String::new();
    for Row { title, value, reason, lines, .. } in rows {
        table += format!("{title:<18} {value:<9} {reason}").trim_end();
        table.push('\n');
        for line in lines {
            table += &format!("  {line}\n");
        }
    }
    table
}

struct Lines<R> {
    source: BufReader<R>,
    last_number: usize,
}

impl<R: Read> Lines<R> {
    /// Up to `most` lines; fewer if more would have to be waited for, and none at the end.
    fn next_batch(&mut self, most: usize) -> io::Result<Vec<Line>> {
        let mut batch = Vec::new();
        while batch.is_empty() || (batch.len() < most && self.source.buffer().contains(&b'\n')) {
            let mut bytes = Vec::new();
            if self.source.by_ref().take(INPUT_BYTES + 1).read_until(b'\n', &mut bytes)? == 0 {
                break;
            }
            files::check_length(bytes.len() as u64)?;
            self.last_number += 1;
            // An old Mac ends its lines with a carriage return alone.
            for line in String::from_utf8_lossy(&bytes).split('\r').filter_map(digraph6::bare) {
                batch.push(Line { number: self.last_number, digraph6: line.to_owned() });
            }
        }
        Ok(batch)
    }
}
