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
    pub(crate) by: Option<Rule>,
    pub(crate) commas: Option<Commas>,
    /// The number of the first element, in lists of covers by index.
    pub(crate) first_index: Option<u8>,
    /// Of a table, by their names or numbers. Two are the lower and the upper end of a pair.
    pub(crate) columns: Vec<String>,
    /// The columns of indicators in which less is more.
    pub(crate) reverse: Vec<String>,
    pub(crate) sheet: Option<String>,
    /// The kinds of an ontology's links that are followed. With none, that is `is_a`.
    pub(crate) links: Vec<String>,
    /// The fewest objects of a concept that is kept.
    pub(crate) min_support: Option<Support>,
}

/// A number of a context's objects.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Support {
    Objects(usize),
    /// Of all objects.
    Millionths(u32),
}

impl Support {
    const MILLIONTHS_PER_CENT: f64 = 10_000.0;

    #[cfg(feature = "gui")]
    pub fn in_per_cent(self, objects: usize) -> f64 {
        match self {
            Self::Objects(count) => 100.0 * count as f64 / objects as f64,
            Self::Millionths(share) => f64::from(share) / Self::MILLIONTHS_PER_CENT,
        }
    }

    /// The least whole number that reaches it.
    pub fn among(self, objects: usize) -> usize {
        match self {
            Self::Objects(count) => count,
            Self::Millionths(share) => (objects as u64 * u64::from(share)).div_ceil(1_000_000) as usize,
        }
    }
}

impl FromStr for Support {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let support = match text.strip_suffix('%') {
            Some(number) => {
                let percent = number.parse().ok().filter(|percent: &f64| (0.0..=100.0).contains(percent));
                percent.map(|percent| Self::Millionths((percent * Self::MILLIONTHS_PER_CENT).round() as u32))
            }
            None => text.parse().ok().map(Self::Objects),
        };
        support.ok_or_else(|| format!("a support is a number of objects, or a share from 0% to 100%, not \"{text}\""))
    }
}

impl std::fmt::Display for Support {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Self::Objects(count) => write!(f, "{count}"),
            Self::Millionths(share) => write!(f, "{}%", f64::from(share) / Self::MILLIONTHS_PER_CENT),
        }
    }
}

/// What orders the things of an input that has no relations.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    Divisibility,
    Inclusion,
    /// One row is below another if it is in every column.
    Dominance,
}

impl Rule {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Divisibility => "divisibility",
            Self::Inclusion => "inclusion",
            Self::Dominance => "dominance",
        }
    }
}

impl FromStr for Rule {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = [Self::Divisibility, Self::Inclusion, Self::Dominance].into_iter().find(|rule| rule.name() == name);
        found.ok_or_else(|| format!("write by=divisibility, by=inclusion or by=dominance, not \"{name}\""))
    }
}

/// What a comma between two signs does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Commas {
    /// As in `0 < a, b < 1`.
    Group,
    /// As in `a < b, c < d`.
    Separate,
}

impl Commas {
    fn name(self) -> &'static str {
        match self {
            Self::Group => "group",
            Self::Separate => "separate",
        }
    }
}

impl FromStr for Commas {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = [Self::Group, Self::Separate].into_iter().find(|commas| commas.name() == name);
        found.ok_or_else(|| format!("commas group or separate, not \"{name}\""))
    }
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
    pub const WORDS: &[&str] = &[
        "dual",
        "merge-cycles",
        "format=",
        "header=yes",
        "header=no",
        "square=matrix",
        "square=context",
        "encoding=",
        "by=divisibility",
        "by=inclusion",
        "by=dominance",
        "commas=group",
        "commas=separate",
        "first-index=0",
        "first-index=1",
        "columns=",
        "reverse=",
        "sheet=",
        "links=",
        "min-support=",
    ];

    pub(crate) fn encoding_named(name: &str) -> Result<&'static Encoding, String> {
        Encoding::for_label_no_replacement(name.as_bytes()).ok_or_else(|| format!("there is no encoding called {name}"))
    }

    /// Takes one option as the console spells it: `dual`, `format=matrix`.
    ///
    /// # Errors
    ///
    /// If there is no such option, or it cannot have that value.
    pub fn set(&mut self, option: &str) -> Result<(), String> {
        // Messages name options as the command line spells them.
        let lowercase = option.trim_start_matches("--").to_lowercase();
        let value = option.split_once('=').map_or("", |(_, value)| value);
        let list = || value.split(',').map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned).collect();
        match lowercase.split_once('=').unwrap_or((&lowercase, "")) {
            ("dual", "") => self.dual = true,
            ("merge-cycles", "") => self.merge_cycles = true,
            ("format", name) => self.format = Some(name.parse()?),
            ("header", "yes") => self.header = Some(true),
            ("header", "no") => self.header = Some(false),
            ("square", name) => self.square = Some(name.parse()?),
            ("encoding", name) => self.encoding = Some(Self::encoding_named(name)?),
            ("by", name) => self.by = Some(name.parse()?),
            ("commas", name) => self.commas = Some(name.parse()?),
            ("first-index", "0") => self.first_index = Some(0),
            ("first-index", "1") => self.first_index = Some(1),
            ("columns", _) if option.contains('=') => self.columns = list(),
            ("reverse", _) if option.contains('=') => self.reverse = list(),
            ("links", _) if option.contains('=') => self.links = list(),
            ("min-support", text) => self.min_support = Some(text.parse()?),
            ("sheet", _) if !value.is_empty() => self.sheet = Some(value.to_owned()),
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
        words.extend(self.by.map(|rule| format!("by={}", rule.name())));
        words.extend(self.commas.map(|commas| format!("commas={}", commas.name())));
        words.extend(self.first_index.map(|index| format!("first-index={index}")));
        words.extend(self.sheet.as_ref().map(|name| format!("sheet={name}")));
        words.extend(self.min_support.map(|support| format!("min-support={support}")));
        for (name, list) in [("columns", &self.columns), ("reverse", &self.reverse), ("links", &self.links)] {
            if !list.is_empty() {
                words.push(format!("{name}={}", list.join(",")));
            }
        }
        words
    }
}
