//! Where a poset comes from.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::examples::{self, Example};
use super::fetch::fetch;
use super::{CommandError, State, files, workspace};
use crate::formats::{self, ReadError, ReadOptions, Reading};
use crate::order::Poset;
use crate::order::families::{Family, FamilyError};
use crate::search::Budget;
use crate::words::{counted, io_cause};

#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Input {
    File(PathBuf),
    Url(String),
    StandardInput,
    Family(Family),
    Example(&'static Example),
    /// Pasted text.
    Text(Arc<str>),
}

/// How a poset was read, so that it can be read again.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Source {
    pub input: Input,
    pub options: ReadOptions,
    /// What was assumed, where there was anything to assume.
    pub note: Option<String>,
    /// Other ways to read it: what to call each, and its option.
    pub alternatives: Vec<(&'static str, &'static str)>,
    /// Of a file, as it was read.
    pub stamp: Option<Stamp>,
    /// For a file of several posets, the digraph6 of each.
    pub(super) list: Arc<[Box<str>]>,
}

impl Source {
    pub(super) fn new(input: Input, options: ReadOptions) -> Self {
        Self { input, options, note: None, alternatives: Vec::new(), stamp: None, list: Arc::default() }
    }

    pub(super) fn describe(&self, poset: &Poset) -> String {
        let note = self.note.as_ref().map(|note| format!("; {note}")).unwrap_or_default();
        format!("{}: {}, {}{note}", self.input, counted(poset.len(), "element"), counted(poset.cover_count(), "cover"))
    }
}

/// Tells versions of a file apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stamp(SystemTime, u64);

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let found = path.metadata().ok().filter(|found| found.is_file())?;
        Some(Self(found.modified().ok()?, found.len()))
    }
}

/// What an input holds.
pub(super) enum Content {
    Poset(Box<Poset>, Source),
    Workspace(Box<State>),
}

impl Input {
    /// A path relative to `folder`, a URL, `-`, `example:NAME`, or a family. A file of that name wins.
    pub fn parse(word: &str, folder: &Path) -> Result<Self, String> {
        let path = resolve(word, folder);
        if word == "-" {
            return Ok(Self::StandardInput);
        }
        if Self::is_url(word) {
            return Ok(Self::Url(word.to_owned()));
        }
        if path.exists() {
            return Ok(Self::File(path));
        }
        if let Some(name) = word.strip_prefix(examples::PREFIX) {
            return examples::find(name).map(Self::Example);
        }
        let like_family = word.split_once(':').is_some_and(|(name, _)| name.len() > 1 && !word.contains(['/', '\\']));
        match word.parse() {
            Ok(family) => Ok(Self::Family(family)),
            Err(error @ FamilyError::Parameters(_)) => Err(format!("{word}: {error}")),
            Err(error) if like_family => Err(format!("{word}: no such file, and {error}")),
            Err(_) => Ok(Self::File(path)),
        }
    }

    pub(super) fn is_url(word: &str) -> bool {
        word.split_once("://")
            .is_some_and(|(scheme, _)| ["http", "https"].iter().any(|known| scheme.eq_ignore_ascii_case(known)))
    }

    /// What a sheet from it is called.
    pub fn short_name(&self) -> String {
        match self {
            Self::File(path) => path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            Self::Url(url) => Self::File(url.split(['?', '#']).next().unwrap_or(url).into()).short_name(),
            Self::Example(example) => example.title.to_owned(),
            _ => self.to_string(),
        }
    }

    /// Its text or file. A family has none.
    pub(crate) fn bytes(&self, budget: &Budget) -> Result<Vec<u8>, String> {
        let bytes = match self {
            Self::File(path) => files::read(path).map_err(|error| io_cause(&error)),
            Self::Url(url) => fetch(url, budget),
            Self::StandardInput => files::read_limited(std::io::stdin().lock()).map_err(|error| io_cause(&error)),
            Self::Text(text) => Ok(text.as_bytes().to_vec()),
            Self::Family(_) | Self::Example(_) => Ok(Vec::new()),
        };
        bytes.map_err(|cause| format!("{self}: {cause}"))
    }

    /// `seed` is for the random families.
    pub(super) fn load(&self, options: &ReadOptions, seed: u64, budget: &Budget) -> Result<Content, CommandError> {
        let source = Source::new(self.clone(), options.clone());
        match self {
            Self::Family(family) => {
                let poset = family.build(seed).map_err(|error| format!("{self}: {error}"))?;
                Ok(Content::Poset(Box::new(if options.dual { poset.dual() } else { poset }), source))
            }
            Self::Example(example) => Ok(match example.input().load(options, 0, budget)? {
                Content::Poset(poset, _) => Content::Poset(poset, source),
                workspace => workspace,
            }),
            Self::File(path) => {
                let stamp = Stamp::of(path);
                self.interpret(&self.bytes(budget)?, Source { stamp, ..source })
            }
            _ => self.interpret(&self.bytes(budget)?, source),
        }
    }

    fn interpret(&self, bytes: &[u8], source: Source) -> Result<Content, CommandError> {
        let fail = |error: ReadError| CommandError::from(format!("{self}: {error}")).caused_by_cycle(error.is_cycle);
        // A workspace whose very start is damaged has only its extension to go by.
        let named_so = matches!(self, Self::File(path) if path.extension().is_some_and(|extension| extension == "ron"));
        if workspace::recognises(bytes) || (named_so && source.options.format.is_none()) {
            return Ok(Content::Workspace(Box::new(workspace::read(bytes).map_err(fail)?)));
        }
        let Reading { poset, note, alternatives, list, .. } = formats::read(bytes, &source.options).map_err(fail)?;
        Ok(Content::Poset(Box::new(poset), Source { note: Some(note), alternatives, list: list.into(), ..source }))
    }

    /// The posets that it holds, which are several only for a workspace, and what was assumed.
    /// `bytes` are its content, if that has been read already.
    pub(crate) fn posets(
        &self,
        bytes: Option<&[u8]>,
        options: &ReadOptions,
        seed: u64,
    ) -> Result<(Vec<Arc<Poset>>, Option<String>), CommandError> {
        let read = |bytes| self.interpret(bytes, Source::new(self.clone(), options.clone()));
        Ok(match bytes.map_or_else(|| self.load(options, seed, &Budget::default()), read)? {
            Content::Poset(poset, source) => (vec![poset.into()], source.note),
            Content::Workspace(state) => (state.sheets.into_iter().map(|sheet| sheet.poset).collect(), None),
        })
    }
}

/// A typed path. No shell has seen it, so `~` is expanded here.
pub(super) fn resolve(word: &str, folder: &Path) -> PathBuf {
    match (word.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => folder.join(word),
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => write!(f, "{}", path.display()),
            Self::Url(url) => f.write_str(url),
            Self::StandardInput => f.write_str("standard input"),
            Self::Family(family) => write!(f, "{family}"),
            Self::Example(example) => write!(f, "{}{}", examples::PREFIX, example.name),
            Self::Text(_) => f.write_str("pasted text"),
        }
    }
}
