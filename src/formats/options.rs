//! What a person can say about an input, where its content would be guessed at.

use std::str::FromStr;

use encoding_rs::Encoding;

use super::Format;

/// What to assume in place of the defaults.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, in place of the one that would be detected.
    pub format: Option<Format>,
    /// Turn the order over.
    pub dual: bool,
    /// Make each cycle one element, instead of refusing it.
    pub merge_cycles: bool,
    /// Whether the first row of two columns is a header.
    pub header: Option<bool>,
    /// How to read a table with the same names on both sides. It is a matrix unless this says otherwise.
    pub square: Option<Square>,
    pub(crate) encoding: Option<&'static Encoding>,
}

/// What a table with the same names on both sides is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Square {
    /// Each row is below its columns.
    Matrix,
    /// The rows are objects and the columns attributes, and the poset is their concept lattice.
    Context,
}

impl Square {
    fn name(self) -> &'static str {
        match self {
            Self::Matrix => "matrix",
            Self::Context => "context",
        }
    }
}

impl FromStr for Square {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "matrix" => Ok(Self::Matrix),
            "context" => Ok(Self::Context),
            _ => Err(format!("a square table is a matrix or a context, not {name}")),
        }
    }
}

impl ReadOptions {
    /// What [`Self::set`] takes, for help and completion. One that ends in `=` needs a value.
    pub const WORDS: &[&str] =
        &["dual", "merge-cycles", "format=", "header=yes", "header=no", "square=matrix", "square=context", "encoding="];

    pub(crate) fn encoding_named(name: &str) -> Result<&'static Encoding, String> {
        Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| format!("there is no encoding called {name}"))
    }

    /// Takes one option as the console spells it: `dual`, `format=matrix`.
    ///
    /// # Errors
    ///
    /// If there is no such option, or it cannot have that value.
    pub fn set(&mut self, option: &str) -> Result<(), String> {
        let lowercase = option.to_lowercase();
        match lowercase.split_once('=').unwrap_or((&lowercase, "")) {
            ("dual", "") => self.dual = true,
            ("merge-cycles", "") => self.merge_cycles = true,
            ("format", name) => self.format = Some(name.parse()?),
            ("header", "yes") => self.header = Some(true),
            ("header", "no") => self.header = Some(false),
            ("square", name) => self.square = Some(name.parse()?),
            ("encoding", name) => self.encoding = Some(Self::encoding_named(name)?),
            _ => {
                let known = Self::WORDS.join(", ");
                return Err(format!("\"{option}\" is not one of {known}; quote a path that has spaces"));
            }
        }
        Ok(())
    }

    /// The options that differ from the default, as [`Self::set`] takes them.
    pub fn words(&self) -> Vec<String> {
        let mut words = Vec::new();
        if self.dual {
            words.push("dual".to_owned());
        }
        if self.merge_cycles {
            words.push("merge-cycles".to_owned());
        }
        if let Some(format) = self.format {
            words.push(format!("format={}", format.name()));
        }
        match self.header {
            Some(true) => words.push("header=yes".to_owned()),
            Some(false) => words.push("header=no".to_owned()),
            None => {}
        }
        if let Some(square) = self.square {
            words.push(format!("square={}", square.name()));
        }
        if let Some(encoding) = self.encoding {
            words.push(format!("encoding={}", encoding.name()));
        }
        words
    }
}
