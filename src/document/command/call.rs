//! A command being carried out: its arguments, the sheet that it acts on, and whoever listens.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use super::{Command, CommandError, FORCE, Outcome};
use crate::document::journal::Line;
use crate::document::sheet::Change;
use crate::document::{Document, Event, Request, Session, Sheet, input};
use crate::order::{Element, Poset};
use crate::words;

/// About eleven days, which is far below what a `Duration` holds.
pub(in crate::document) const MOST_SECONDS: f64 = 1e6;

pub(in crate::document) struct Call<'a> {
    pub command: &'a Command,
    pub document: &'a mut Document,
    pub session: &'a Session,
    /// What a saved script will have for it. A command whose effect depends on its surroundings spells that out here.
    pub recorded: Line,
}

/// The sheet.
impl Call<'_> {
    pub fn sheet(&self) -> Result<&Sheet, CommandError> {
        self.document.state.sheet()
    }

    pub fn poset(&self) -> Result<&Poset, CommandError> {
        Ok(self.sheet()?.poset())
    }

    /// Applies a change to the current sheet, and tells what had to go with it.
    pub fn change(&mut self, change: Change) -> Outcome {
        let sheet = self.document.state.sheet_mut()?;
        for dropped in sheet.apply(change) {
            self.session.note(format!("dropped the constraint that {}", dropped.describe(sheet.poset())));
        }
        Ok(())
    }
}

/// Whoever listens.
impl Call<'_> {
    pub fn note(&self, text: impl Into<String>) {
        self.session.note(text);
    }

    pub fn answer(&self, text: impl Into<String>) {
        self.session.tell(Event::Answer(text.into()));
    }

    pub fn request(&self, request: Request) {
        self.session.tell(Event::Request(request));
    }

    /// Asks the window to fit the current poset in its view.
    pub fn fit(&self) {
        self.request(Request::Fit { all: false });
    }
}

/// The arguments, by their places from 0.
impl<'a> Call<'a> {
    pub fn optional_word(&self, place: usize) -> Option<&'a str> {
        self.command.arguments.get(place).map(String::as_str)
    }

    /// An argument, or nothing if it was left out.
    pub fn word(&self, place: usize) -> &'a str {
        self.optional_word(place).unwrap_or_default()
    }

    pub fn words_from(&self, place: usize) -> &'a [String] {
        self.command.arguments.get(place..).unwrap_or_default()
    }

    pub fn path(&self, place: usize) -> PathBuf {
        input::resolve(self.word(place), &self.session.folder)
    }

    pub fn element(&self, place: usize) -> Result<Element, CommandError> {
        Ok(self.sheet()?.element(self.word(place))?)
    }

    pub fn elements_from(&self, place: usize) -> Result<Vec<Element>, CommandError> {
        Ok(self.sheet()?.elements(self.words_from(place))?)
    }

    fn wrong(&self, place: usize, expected: &str) -> CommandError {
        format!("{} takes {expected}, not \"{}\"", self.command.name(), words::excerpt(self.word(place), 40)).into()
    }

    pub fn number<N>(&self, place: usize, range: RangeInclusive<N>) -> Result<N, CommandError>
    where
        N: FromStr + PartialOrd + Display,
    {
        match self.word(place).parse() {
            Ok(number) if range.contains(&number) => Ok(number),
            _ => Err(self.wrong(place, &format!("a number from {} to {}", range.start(), range.end()))),
        }
    }

    pub fn optional_number<N>(&self, place: usize, range: RangeInclusive<N>) -> Result<Option<N>, CommandError>
    where
        N: FromStr + PartialOrd + Display,
    {
        match self.optional_word(place) {
            Some(_) => Ok(Some(self.number(place, range)?)),
            None => Ok(None),
        }
    }

    /// One of `count` things as people number them, as an index from 0.
    pub fn index(&self, place: usize, count: usize) -> Result<usize, CommandError> {
        Ok(self.number(place, 1..=count)? - 1)
    }

    /// A `[SECONDS]` argument.
    pub fn seconds(&self, place: usize) -> Result<Option<Duration>, CommandError> {
        Ok(self.optional_number(place, 0.0..=MOST_SECONDS)?.map(Duration::from_secs_f64))
    }

    /// Which of the parameter's choices was given, as the table spells it; `None` if it was left out.
    pub fn choice(&self, place: usize) -> Result<Option<&'static str>, CommandError> {
        let (Some(word), Some(choices)) = (self.optional_word(place), self.command.spec.parameter(place)) else {
            return Ok(None);
        };
        match choices.split('|').find(|choice| choice.eq_ignore_ascii_case(word)) {
            Some(choice) => Ok(Some(choice)),
            None => Err(self.wrong(place, &choices.replace('|', " or "))),
        }
    }

    /// Whether a parameter that is one optional word, such as `[all]`, was given.
    pub fn flag(&self, place: usize) -> Result<bool, CommandError> {
        Ok(self.choice(place)?.is_some())
    }

    /// An `[on|off]` argument; `None` if it was left out.
    pub fn on_or_off(&self, place: usize) -> Result<Option<bool>, CommandError> {
        Ok(self.choice(place)?.map(|choice| choice == "on"))
    }

    /// An `[on|off]` argument, which toggles if it is left out.
    pub fn switch(&self, place: usize, now: bool) -> Result<bool, CommandError> {
        Ok(self.on_or_off(place)?.unwrap_or(!now))
    }

    /// For a command that writes a file: whether `force` follows the file's name.
    pub fn is_forced(&self) -> bool {
        self.words_from(1).iter().any(|word| word.eq_ignore_ascii_case(FORCE))
    }

    /// For a command that writes a file: the words after the file's name, but for `force`.
    pub fn words_after_file(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.words_from(1).iter().map(String::as_str).filter(|word| !word.eq_ignore_ascii_case(FORCE))
    }
}
