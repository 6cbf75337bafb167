//! Where a poset comes from.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::examples::{self, Example};
use super::files;
use crate::formats::{self, ReadOptions};
use crate::order::Poset;
use crate::order::families::{Family, FamilyError};
use crate::words::io_cause;

#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Input {
    File(PathBuf),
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
    /// For a file of several posets, the digraph6 of each.
    pub(super) list: Arc<[Box<str>]>,
}

impl Input {
    /// A path relative to `folder`, `-`, `example:NAME`, or a family. A file of that name wins.
    pub fn parse(word: &str, folder: &Path) -> Result<Self, String> {
        let path = resolve(word, folder);
        if word == "-" {
            return Ok(Self::StandardInput);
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

    /// What a sheet from it is called.
    pub fn short_name(&self) -> String {
        match self {
            Self::File(path) => path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            Self::Example(example) => example.title.to_owned(),
            _ => self.to_string(),
        }
    }

    /// The poset, and how it was read. `seed` is for the random families.
    pub fn load(&self, options: &ReadOptions, seed: u64) -> Result<(Poset, Source), String> {
        let fail = |cause: &dyn fmt::Display| format!("{self}: {cause}");
        let source = |note| Source { input: self.clone(), options: options.clone(), note, list: Arc::default() };
        let bytes = match self {
            Self::Family(family) => {
                let poset = family.build(seed).map_err(|error| fail(&error))?;
                return Ok((if options.dual { poset.dual() } else { poset }, source(None)));
            }
            Self::Example(example) => return Ok((example.input().load(options, 0)?.0, source(None))),
            Self::File(path) => files::read(path),
            Self::StandardInput => files::read_limited(std::io::stdin().lock()),
            Self::Text(text) => Ok(text.as_bytes().to_vec()),
        };
        let bytes = bytes.map_err(|error| fail(&io_cause(&error)))?;
        let reading = formats::read(&bytes, options).map_err(|error| fail(&error))?;
        Ok((reading.poset, Source { list: reading.list.into(), ..source(Some(reading.note)) }))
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
            Self::StandardInput => f.write_str("standard input"),
            Self::Family(family) => write!(f, "{family}"),
            Self::Example(example) => write!(f, "{}{}", examples::PREFIX, example.name),
            Self::Text(_) => f.write_str("pasted text"),
        }
    }
}
