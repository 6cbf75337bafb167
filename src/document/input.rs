//! Where a poset comes from.

use std::borrow::Cow;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::command::Obstacle;
use super::examples::{self, Example};
use super::{CommandError, Session, Stamp, State, files, workspace};
use crate::formats::{self, ReadError, ReadOptions, Reading, TableChoices};
use crate::order::Poset;
use crate::order::families::{Family, FamilyError};
use crate::search::Budget;
use crate::words::{counted, io_cause};

const TURNED_OVER: &str = "; turned over";

/// Something that a poset or a workspace can be read from.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Input {
    /// A file, a pipe or a device.
    File(PathBuf),
    /// An http or https address.
    Url(String),
    /// What is piped to the program.
    StandardInput,
    /// A poset that is worked out, such as `boolean:4`.
    Family(Family),
    /// One that comes with the program.
    Example(&'static Example),
    /// Pasted text.
    Text(Arc<str>),
}

/// How a poset was read, so that it can be read again.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Source {
    /// What was read.
    pub input: Input,
    /// The options that it was read with.
    pub options: ReadOptions,
    /// What was assumed, where there was anything to assume.
    pub note: Option<String>,
    /// Other ways to read it: what to call each, and its option.
    pub alternatives: Vec<(&'static str, &'static str)>,
    /// Whether another reading is so likely that the person should look at this one.
    pub(crate) is_doubtful: bool,
    /// What else could be taken from a table.
    pub(crate) choices: TableChoices,
    /// Of a file, as it was read.
    pub stamp: Option<Stamp>,
    /// For a file of several posets, the digraph6 of each, and which of them this poset is.
    pub(super) list: Arc<[Box<str>]>,
    pub(super) place_in_list: usize,
    /// What it gave, so that a reload can tell the file's changes from the person's. A workspace does not keep this.
    pub(super) as_read: Option<Poset>,
}

impl Source {
    pub(super) fn new(input: Input, options: ReadOptions) -> Self {
        Self {
            input,
            options,
            note: None,
            alternatives: Vec::new(),
            is_doubtful: false,
            choices: TableChoices::default(),
            stamp: None,
            list: Arc::default(),
            place_in_list: 0,
            as_read: None,
        }
    }

    pub(super) fn describe(&self, poset: &Poset) -> String {
        let size = format!("{}, {}", counted(poset.len(), "element"), counted(poset.cover_count(), "cover"));
        match &self.note {
            Some(note) => format!("{}: {size}; {note}", self.input),
            None => format!("{}: {size}", self.input),
        }
    }

    /// From now on it is read the other way up.
    pub(super) fn turn_over(&mut self) {
        self.options.dual = !self.options.dual;
        if let Some(note) = &mut self.note {
            *note = match note.strip_suffix(TURNED_OVER) {
                Some(plain) => plain.to_owned(),
                None => format!("{note}{TURNED_OVER}"),
            };
        }
    }
}

/// What an input holds.
pub(super) enum Content {
    Poset(Poset, Box<Source>),
    /// With the bytes that it was read from.
    Workspace(Box<State>, Vec<u8>),
}

impl Content {
    fn poset(poset: Poset, source: Source) -> Self {
        let as_read = Some(poset.without_closure());
        Self::Poset(poset, Box::new(Source { as_read, ..source }))
    }
}

/// The posets of an input, for measuring.
pub(crate) struct Posets {
    /// Several only for a workspace.
    pub all: Vec<Arc<Poset>>,
    /// What was assumed.
    pub note: Option<String>,
}

impl Input {
    /// A path relative to `folder`, a URL, `-`, `example:NAME`, or a family. A file of that name wins.
    ///
    /// # Errors
    /// For an example or a family that does not exist, or a family's wrong parameters. A missing file shows only when
    /// it is read.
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
        // One letter before a colon is a drive.
        let like_family = word.split_once(':').is_some_and(|(name, _)| name.len() > 1 && !word.contains(['/', '\\']));
        match word.parse() {
            Ok(family) => Ok(Self::Family(family)),
            Err(error @ FamilyError::Parameters(_)) => Err(format!("{word}: {error}")),
            Err(error) if like_family => Err(format!("{word}: no such file, and {error}")),
            Err(_) => Ok(Self::File(path)),
        }
    }

    pub(super) fn is_url(word: &str) -> bool {
        let Some((scheme, _)) = word.split_once("://") else { return false };
        scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https")
    }

    /// What a sheet from it is called.
    pub fn short_name(&self) -> String {
        let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        match self {
            Self::File(path) => stem(path),
            Self::Url(url) => stem(Path::new(url.split(['?', '#']).next().unwrap_or(url))),
            Self::Example(example) => example.title.to_owned(),
            _ => self.to_string(),
        }
    }

    /// Its text or file. A family has none.
    pub(crate) fn bytes(&self, budget: &Budget) -> Result<Vec<u8>, String> {
        let bytes = match self {
            Self::File(path) => files::read(path, budget).map_err(|error| io_cause(&error)),
            Self::Url(url) => files::fetch(url, budget),
            Self::StandardInput => files::read_standard_input(budget).map_err(|error| io_cause(&error)),
            Self::Text(text) => Ok(text.as_bytes().to_vec()),
            Self::Family(_) | Self::Example(_) => Ok(Vec::new()),
        };
        let unpack = |bytes: Vec<u8>| match formats::unpacked(&bytes).map_err(|error| error.to_string())? {
            Cow::Owned(plain) => Ok(plain),
            Cow::Borrowed(_) => Ok(bytes),
        };
        bytes.and_then(unpack).map_err(|cause| format!("{self}: {cause}"))
    }

    /// `seed` is for the random families.
    pub(super) fn load(&self, options: &ReadOptions, seed: u64, session: &Session) -> Result<Content, CommandError> {
        let source = Source::new(self.clone(), options.clone());
        match self {
            Self::Family(family) => {
                let poset = family.build(seed).map_err(|error| format!("{self}: {error}"))?;
                Ok(Content::poset(if options.dual { poset.dual() } else { poset }, source))
            }
            // An example is the same whatever the seed.
            Self::Example(example) => match example.input().load(options, 0, session)? {
                Content::Poset(poset, _) => Ok(Content::poset(poset, source)),
                workspace => Ok(workspace),
            },
            Self::Url(url) if !session.may_fetch => {
                let refusal = format!("the lesson would fetch {url}; add fetch to the lesson command to allow that");
                Err(CommandError::from(refusal).caused_by(Obstacle::Address))
            }
            Self::File(path) => {
                // Taken first, so that a change during the reading is noticed later.
                let stamp = Stamp::of(path);
                self.interpret(self.bytes(&session.budget)?, Source { stamp, ..source })
            }
            _ => self.interpret(self.bytes(&session.budget)?, source),
        }
    }

    fn interpret(&self, bytes: Vec<u8>, source: Source) -> Result<Content, CommandError> {
        let fail = |error: ReadError| {
            let failure = CommandError::from(format!("{self}: {error}"));
            match error.remedy {
                Some((title, option)) => failure.caused_by(Obstacle::Reading { title, option }),
                None if error.is_cycle => failure.caused_by(Obstacle::Cycle),
                None => failure,
            }
        };
        // A workspace whose very start is damaged has only its extension to go by.
        let is_named_so = matches!(self, Self::File(path) if workspace::has_extension(path));
        if workspace::recognises(&bytes) || (is_named_so && source.options.format.is_none()) {
            let state = workspace::read(&bytes).map_err(fail)?;
            return Ok(Content::Workspace(Box::new(state), bytes));
        }
        let Reading { poset, note, alternatives, is_doubtful, choices, list, .. } =
            formats::read(&bytes, &source.options).map_err(fail)?;
        Ok(Content::poset(
            poset,
            Source { note: Some(note), alternatives, is_doubtful, choices, list: list.into(), ..source },
        ))
    }

    /// The posets that it holds, with no drawings. `bytes` are its content, if that has been read already.
    pub(crate) fn posets(
        &self,
        bytes: Option<Vec<u8>>,
        options: &ReadOptions,
        seed: u64,
    ) -> Result<Posets, CommandError> {
        let content = match bytes {
            Some(bytes) => self.interpret(bytes, Source::new(self.clone(), options.clone()))?,
            None => self.load(options, seed, &Session::default())?,
        };
        Ok(match content {
            Content::Poset(poset, source) => Posets { all: vec![Arc::new(poset)], note: source.note },
            Content::Workspace(state, _) => {
                let as_asked = |poset: &Arc<Poset>| if options.dual { Arc::new(poset.dual()) } else { poset.clone() };
                Posets { all: state.sheets.iter().map(|sheet| as_asked(sheet.poset())).collect(), note: None }
            }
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
