//! Posets as text: detecting a format by its content, reading it, and writing it.

mod contexts;
mod decode;
pub mod digraph6;
mod dot;
mod draft;
mod graphml;
mod graphs;
mod latdraw;
mod lines;
mod lists;
mod matrix;
mod obo;
mod options;
pub mod relations;
mod table;
mod tree;
mod write;
mod xml;

use std::fmt;
use std::str::FromStr;

pub use decode::decode;
pub use options::{ReadOptions, Square};
pub use write::{Output, WriteError};

use crate::order::Poset;
use crate::order::limits::TooLarge;
use crate::words;
use draft::Draft;
use lines::filled_lines;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    Relations,
    Matrix,
    Digraph6,
    GraphMl,
    Gml,
    Tgf,
    Dot,
    Csv,
    Xlsx,
    /// Lists and dictionaries, also from Macaulay2 and JSON.
    Sage,
    LatDraw,
    Obo,
    Burmeister,
    ConExp,
    ConexpClj,
}

struct Reader {
    format: Format,
    /// Its name, and others that `--format` accepts.
    names: &'static [&'static str],
    recognises: fn(&str) -> bool,
    read: fn(&str, &ReadOptions) -> Result<Draft, ReadError>,
}

macro_rules! readers {
    ($($format:ident $names:expr, $recognises:expr, $read:expr;)*) => {
        &[$(Reader { format: Format::$format, names: &$names, recognises: $recognises, read: $read }),*]
    };
}

/// In the order in which they are asked whether they recognise a text: those with a signature first.
const READERS: &[Reader] = readers! {
    GraphMl ["graphml"], graphml::recognises, graphml::read;
    ConExp ["cex", "conexp"], contexts::recognises_conexp, contexts::read_conexp;
    ConexpClj ["conexp-clj", "simple"], contexts::recognises_simple, contexts::read_simple;
    Burmeister ["cxt", "burmeister"], contexts::recognises_burmeister, contexts::read_burmeister;
    Dot ["dot", "gv"], dot::recognises, dot::read;
    Gml ["gml"], graphs::recognises_gml, graphs::read_gml;
    Obo ["obo"], obo::recognises, obo::read;
    Digraph6 ["digraph6", "d6"], digraph6::recognises, digraph6::read;
    LatDraw ["lat", "latdraw"], latdraw::recognises, latdraw::read;
    Sage ["sage", "json", "macaulay2", "m2"], lists::recognises, lists::read;
    Tgf ["tgf"], graphs::recognises_tgf, graphs::read_tgf;
    Csv ["csv", "tsv"], table::recognises, table::read;
    Xlsx ["xlsx"], |_| false, |_, _| Err(ReadError::whole("it is text, and no xlsx workbook"));
    Matrix ["matrix", "cover-matrix"], matrix::recognises, matrix::read;
    Relations ["relations"], |_| true, relations::read;
};

impl Format {
    pub fn all() -> impl Iterator<Item = Self> {
        READERS.iter().map(|reader| reader.format)
    }

    pub fn name(self) -> &'static str {
        self.reader().names[0]
    }

    pub fn detect(text: &str) -> Self {
        if text.starts_with(relations::SIGNATURE) {
            return Self::Relations;
        }
        READERS.iter().find(|reader| (reader.recognises)(text)).map_or(Self::Relations, |reader| reader.format)
    }

    fn reader(self) -> &'static Reader {
        READERS.iter().find(|reader| reader.format == self).expect("every format has a reader")
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::all().find(|format| format.reader().names.contains(&name.to_lowercase().as_str())).ok_or_else(|| {
            let names = words::listed(Self::all().map(Self::name), ", ", usize::MAX);
            format!("there is no format called {name}; the formats are {names}")
        })
    }
}

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading {
    pub poset: Poset,
    pub format: Format,
    /// One line on what was assumed and what was dropped.
    pub note: String,
    /// Other ways to read it: what to call each, and its option.
    pub alternatives: Vec<(&'static str, &'static str)>,
    /// For a file of several posets, the digraph6 of each. `poset` is the first.
    pub list: Vec<Box<str>>,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// Counted from 1.
    pub line: Option<usize>,
    pub cause: String,
    /// Whether merging cycles would mend it.
    pub is_cycle: bool,
}

impl ReadError {
    pub(crate) fn at(line: usize, cause: impl ToString) -> Self {
        Self { line: Some(line), ..Self::whole(cause) }
    }

    pub(crate) fn whole(cause: impl ToString) -> Self {
        Self { line: None, cause: cause.to_string(), is_cycle: false }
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
/// ```
/// let reading = floworder::formats::read(b"a < c\nb < c, d", &Default::default())?;
/// assert_eq!((reading.poset.len(), reading.poset.cover_count()), (4, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading, ReadError> {
    if table::is_workbook(bytes) {
        return table::read_workbook(bytes, options)?.finish(Format::Xlsx, options);
    }
    let (text, guessed) = decode::decode_as(bytes, options.encoding)?;
    if text.trim().is_empty() {
        return Err(ReadError::whole("it is empty"));
    }
    let format = options.format.unwrap_or_else(|| Format::detect(&text));
    if options.format.is_none() && !matches!(format, Format::GraphMl | Format::ConExp) {
        xml::refuse_other_markup(&text)?;
    }
    let mut draft = (format.reader().read)(&text, options)?;
    guessed.into_iter().for_each(|encoding| draft.remark(format!("guessed the encoding {encoding}")));
    draft.finish(format, options)
}

#[cfg(test)]
mod tests;
