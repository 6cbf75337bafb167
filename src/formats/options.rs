use std::str::FromStr;

use encoding_rs::Encoding;

use super::Format;

/// What to assume in place of the defaults.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    pub format: Option<Format>,
    /// Turn the order over.
    pub dual: bool,
    pub merge_cycles: bool,
    /// Whether the first row of two columns is a header.
    pub header: Option<bool>,
    pub square: Option<Square>,
    pub(crate) encoding: Option<&'static Encoding>,
}

/// What a table with the same names on both sides is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Square {
    Matrix,
    Context,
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
    pub const WORDS: &[&str] =
        &["dual", "merge-cycles", "format=", "header=yes", "header=no", "square=matrix", "square=context", "encoding="];

    pub(crate) fn encoding_named(name: &str) -> Result<&'static Encoding, String> {
        Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| format!("there is no encoding called {name}"))
    }

    /// Takes one option as the console spells it: `dual`, `format=matrix`.
    pub fn set(&mut self, option: &str) -> Result<(), String> {
        let lowercase = option.to_lowercase();
        match lowercase.split_once('=').unwrap_or((&lowercase, "")) {
            ("dual", "") => self.dual = true,
            ("merge-cycles", "") => self.merge_cycles = true,
            ("format", name) => self.format = Some(name.parse()?),
            ("header", answer @ ("yes" | "no")) => self.header = Some(answer == "yes"),
            ("square", name) => self.square = Some(name.parse()?),
            ("encoding", name) => self.encoding = Some(Self::encoding_named(name)?),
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
        let words = [
            self.dual.then(|| "dual".to_owned()),
            self.merge_cycles.then(|| "merge-cycles".to_owned()),
            self.format.map(|format| format!("format={}", format.name())),
            self.header.map(|header| format!("header={}", if header { "yes" } else { "no" })),
            self.square.map(|square| format!("square={}", if square == Square::Matrix { "matrix" } else { "context" })),
            self.encoding.map(|encoding| format!("encoding={}", encoding.name())),
        ];
        words.into_iter().flatten().collect()
    }
}
