//! Posets as text: detecting a format by its content, reading it, and writing it.
//!
//! Most formats begin with a signature. The loose ones, which people type or programs print, have none. So first what
//! surrounds the data is taken off (`surroundings`), and text that is plainly something else is refused (`impostors`).
//! Each loose reader then checks that its own reading is plausible.
//!
//! Each format has a file, which gives its `READER` and, if it can be written, its `WRITER`. The tables in `format.rs`
//! and `output.rs` have one entry for each of those.

mod burmeister;
mod conexp;
mod conexp_clj;
mod decode;
pub mod digraph6;
mod dot;
mod draft;
mod format;
mod gml;
mod graphml;
mod gzip;
mod impostors;
mod latdraw;
mod lines;
mod lists;
mod matrix;
mod mermaid;
mod ontology;
mod options;
mod output;
pub mod relations;
mod rule;
mod surroundings;
mod table;
mod tgf;
mod tree;
mod xml;

use std::fmt;

pub use decode::decode;
pub use format::Format;
pub(crate) use gzip::unpacked;
pub(crate) use options::{Commas, Rule, Support};
pub use options::{ReadOptions, Square};
pub use output::{Output, WriteError};
#[cfg(feature = "gui")]
pub(crate) use table::ColumnUse;
pub(crate) use table::TableChoices;

use crate::order::Poset;
use crate::order::limits::TooLarge;
use decode::Decoded;
use draft::Draft;
use format::{Medium, Reader};
use lines::{Line, filled_lines};
use output::Writer;

/// A poset that was read, and how it was understood.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading {
    /// The order, with the ids and labels of the input.
    pub poset: Poset,
    /// The format that was asked for, or else detected.
    pub format: Format,
    /// One line on what was assumed and what was dropped.
    pub note: String,
    /// Other ways to read it: what to call each, and its option.
    pub alternatives: Vec<(&'static str, &'static str)>,
    /// Whether another reading is so likely that a person should look at this one.
    pub is_doubtful: bool,
    /// What else could be taken from a table.
    pub(crate) choices: TableChoices,
    /// For a file of several posets, the digraph6 of each. `poset` is the first.
    pub list: Vec<Box<str>>,
}

/// Why an input is no poset, and where it shows.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// Counted from 1.
    pub line: Option<usize>,
    /// In plain words, without the line.
    pub cause: String,
    /// Whether merging cycles would mend it.
    pub is_cycle: bool,
    /// A reading that may mend it: what to call that, and its option.
    pub(crate) remedy: Option<(&'static str, &'static str)>,
}

impl ReadError {
    pub(crate) fn at(line: usize, cause: impl ToString) -> Self {
        Self { line: Some(line), ..Self::whole(cause) }
    }

    pub(crate) fn whole(cause: impl ToString) -> Self {
        Self { line: None, cause: cause.to_string(), is_cycle: false, remedy: None }
    }

    fn mended_by(self, title: &'static str, option: &'static str) -> Self {
        Self { remedy: Some((title, option)), ..self }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl From<TooLarge> for ReadError {
    fn from(error: TooLarge) -> Self {
        Self::whole(error)
    }
}

/// Reads a poset in any format.
///
/// # Errors
///
/// If the input is empty, is in no known format or breaks the rules of its own, holds a cycle, or is over a limit.
///
/// # Examples
///
/// ```
/// let reading = floworder::formats::read(b"a < c\nb < c, d", &Default::default())?;
/// assert_eq!(reading.poset.len(), 4);
/// assert_eq!(reading.poset.cover_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    let bytes = &*unpacked(bytes)?;
    for format in Format::all() {
        if let Medium::Binary { signature, read, .. } = format.reader().medium
            && bytes.starts_with(signature)
        {
            return read(bytes, options)?.finish(format, options);
        }
    }
    let Decoded { text, guessed } = decode::decode_as(bytes, options.encoding)?;
    if text.trim().is_empty() {
        return Err(ReadError::whole("it is empty"));
    }
    let read_as = |text: &str, remarks: &[String], options: &ReadOptions| {
        let format = choose_format(text, options)?;
        let mut draft = format.reader().read_text(text, options)?;
        for remark in remarks {
            draft.remark(remark);
        }
        if let Some(encoding) = guessed {
            draft.remark(format!("guessed the encoding {}", encoding.name()));
        }
        draft.finish(format, options)
    };
    if Format::signed(&text).is_some() {
        return read_as(&text, &[], options);
    }
    // A transcript has several parts that could be the data, the likeliest first.
    let mut outcome = Err(ReadError::whole("it is empty"));
    for (index, part) in surroundings::data_in(&text)?.into_iter().enumerate() {
        let options = ReadOptions { dual: options.dual != part.is_upside_down, ..options.clone() };
        let reading = read_as(&part.text, &part.remarks, &options);
        if reading.as_ref().is_ok_and(|reading| reading.poset.cover_count() > 0) {
            return reading;
        }
        if index == 0 {
            outcome = reading;
        }
    }
    outcome
}

fn choose_format(text: &str, options: &ReadOptions) -> Result<Format, ReadError> {
    if let Some(format) = options.format.or_else(|| Format::signed(text)) {
        return Ok(format);
    }
    match options.by {
        Some(Rule::Divisibility | Rule::Inclusion) => return Ok(Format::Rule),
        Some(Rule::Dominance) => return Ok(Format::Csv),
        None if !options.columns.is_empty() => return Ok(Format::Csv),
        None => {}
    }
    impostors::refuse_other_languages(text)?;
    let format = Format::detect(text);
    // The other loose formats have too strict a shape to be taken for a program.
    if matches!(format, Format::Relations | Format::Csv) && !table::has_telling_shape(text) {
        impostors::refuse_code(text)?;
    }
    Ok(format)
}

#[cfg(test)]
mod tests;
