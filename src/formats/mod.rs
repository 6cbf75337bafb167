//! Posets as text: detecting a format by its content, reading it, and writing it.

mod decode;
pub mod digraph6;
mod draft;
mod graphml;
mod lines;
mod matrix;
pub mod relations;
mod write;
mod xml;

use std::fmt;
use std::str::FromStr;

pub use decode::decode;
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
}

struct Reader {
    format: Format,
    name: &'static str,
    recognises: fn(&str) -> bool,
    read: fn(&str, &ReadOptions) -> Result<Draft, ReadError>,
}

/// In the order in which they are asked whether they recognise a text.
const READERS: &[Reader] = &[
    Reader { format: Format::GraphMl, name: "graphml", recognises: graphml::recognises, read: graphml::read },
    Reader { format: Format::Digraph6, name: "digraph6", recognises: digraph6::recognises, read: digraph6::read },
    Reader { format: Format::Matrix, name: "matrix", recognises: matrix::recognises, read: matrix::read },
    Reader { format: Format::Relations, name: "relations", recognises: |_| true, read: relations::read },
];

impl Format {
    pub fn all() -> impl Iterator<Item = Self> {
        READERS.iter().map(|reader| reader.format)
    }

    pub fn name(self) -> &'static str {
        self.reader().name
    }

    pub fn detect(text: &str) -> Self {
        READERS.iter().find(|reader| (reader.recognises)(text)).map_or(Self::Relations, |reader| reader.format)
    }

    fn reader(self) -> &'static Reader {
        READERS.iter().find(|reader| reader.format == self).expect("every format has a reader")
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::all().find(|format| format.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names = words::listed(Self::all().map(Self::name), ", ", usize::MAX);
            format!("there is no format called {name}; the formats are {names}")
        })
    }
}

/// What to assume in place of the defaults.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    pub format: Option<Format>,
    /// Turn the order over.
    pub dual: bool,
}

impl ReadOptions {
    pub const WORDS: &[&str] = &["dual", "format="];

    /// Takes one option as the console spells it: `dual`, `format=matrix`.
    pub fn set(&mut self, option: &str) -> Result<(), String> {
        let lowercase = option.to_lowercase();
        match lowercase.split_once('=').unwrap_or((&lowercase, "")) {
            ("dual", "") => self.dual = true,
            ("format", name) => self.format = Some(name.parse()?),
            _ => {
                return Err(format!(
                    "\"{option}\" is not one of {}; quote a path that has spaces",
                    Self::WORDS.join(", ")
                ));
            }
        }
        Ok(())
    }

    /// The options that differ from the default, as [`Self::set`] takes them.
    pub fn words(&self) -> Vec<String> {
        let format = self.format.map(|format| format!("format={}", format.name()));
        [self.dual.then(|| "dual".to_owned()), format].into_iter().flatten().collect()
    }
}

#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading {
    pub poset: Poset,
    pub format: Format,
    /// One line on what was assumed and what was dropped.
    pub note: String,
    /// For a file of several posets, the digraph6 of each. `poset` is the first.
    pub list: Vec<Box<str>>,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// Counted from 1.
    pub line: Option<usize>,
    pub cause: String,
}

impl ReadError {
    pub(crate) fn at(line: usize, cause: impl ToString) -> Self {
        Self { line: Some(line), cause: cause.to_string() }
    }

    pub(crate) fn whole(cause: impl ToString) -> Self {
        Self { line: None, cause: cause.to_string() }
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
    let text = decode(bytes)?;
    if text.trim().is_empty() {
        return Err(ReadError::whole("it is empty"));
    }
    let format = options.format.unwrap_or_else(|| Format::detect(&text));
    (format.reader().read)(&text, options)?.finish(format, options)
}

#[cfg(test)]
mod tests;
