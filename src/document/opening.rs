//! Bringing an input into the document: a poset as a new sheet, a workspace in its place or beside it.

use std::path::Path;
use std::time::Duration;

use super::command::{Call, MOST_SECONDS, Outcome};
use super::exploring::MOST_TO_READ;
use super::input::Content;
use super::journal::Line;
use super::redraw::Start;
use super::sheet::{Change, Reordering};
use super::{Command, CommandError, Input, PosetList, Request, Sheet, Source, State};
use crate::formats::{self, ReadOptions};
use crate::layout::Layout;
use crate::order::{LetteringOptions, Poset};
use crate::words::counted;

/// The words after an input.
#[derive(Debug, Default)]
pub(super) struct Opening {
    reading: ReadOptions,
    layout: Option<Layout>,
    /// Whether `auto` takes the place of the usual layout. Unlike a layout that is named, it leaves a workspace alone.
    is_auto: bool,
    /// Whether only the top levels are shown at first.
    explores: bool,
    time: Option<Duration>,
    seed: Option<u64>,
    placement: Option<Placement>,
    lettering: LetteringOptions,
}

/// Where a workspace's posets go. Unless told, they replace the document if that holds no unsaved work.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Placement {
    Replace,
    Beside,
}

impl Opening {
    /// The words that it takes beside those of [`ReadOptions`].
    pub const WORDS: &[&str] =
        &["layout=", "auto", "explore", "time=", "seed=", "nodes=", "font=", "math", "replace", "beside"];

    pub fn of(words: &[String]) -> Result<Self, CommandError> {
        let mut opening = Self::default();
        for word in &with_values_joined(words) {
            let lowercase = word.to_lowercase();
            match lowercase.split_once('=').unwrap_or((&lowercase, "")) {
                ("layout", name) => opening.layout = Some(name.parse()?),
                ("time", number) => {
                    let seconds = number.parse().ok().filter(|seconds: &f64| *seconds >= 0.0);
                    let seconds = seconds.ok_or_else(|| format!("time takes a number of seconds, not \"{number}\""))?;
                    opening.time = Some(Duration::from_secs_f64(seconds.min(MOST_SECONDS)));
                }
                ("seed", number) => {
                    let seed = number.parse().map_err(|_| format!("seed takes a whole number, not \"{number}\""))?;
                    opening.seed = Some(seed);
                }
                ("auto", "") => opening.is_auto = true,
                ("explore", "") => opening.explores = true,
                ("replace", "") => opening.placement = Some(Placement::Replace),
                ("beside", "") => opening.placement = Some(Placement::Beside),
                (name, value) if opening.lettering.set(name, value)? => {}
                _ => opening.reading.set(word)?,
            }
        }
        Ok(opening)
    }
}

/// The options that follow an input which is only read.
pub(super) fn read_options(mut options: ReadOptions, words: &[String]) -> Result<ReadOptions, CommandError> {
    for word in &with_values_joined(words) {
        options.set(word)?;
    }
    Ok(options)
}

/// Messages spell options as the command line does, so `--format matrix` is taken for `format=matrix`.
fn with_values_joined(words: &[String]) -> Vec<String> {
    let takes_value = |name: &str| {
        let mut known = ReadOptions::WORDS.iter().chain(Opening::WORDS);
        known.any(|word| word.split_once('=').is_some_and(|(known, _)| known == name))
    };
    let mut joined = Vec::new();
    let mut rest = words.iter();
    while let Some(word) = rest.next() {
        if let Some(name) = word.strip_prefix("--").filter(|name| takes_value(name))
            && let Some(value) = rest.next()
        {
            joined.push(format!("{name}={value}"));
        } else {
            joined.push(word.clone());
        }
    }
    joined
}

impl Call<'_> {
    /// `usual_layout` draws a poset unless the command names another.
    pub(super) fn open(&mut self, input: &Input, opening: &Opening, usual_layout: Layout) -> Outcome {
        let is_auto = opening.is_auto && !matches!(input, Input::Example(_));
        let usual_layout = if is_auto { Layout::Auto } else { usual_layout };
        if let Some(seed) = opening.seed {
            self.document.state.settings.seed = seed;
        }
        let content = input.load(&opening.reading, self.document.settings().seed, self.session)?;
        self.session.budget.check()?;
        let path = match input {
            Input::File(path) => Some(path.as_path()),
            _ => None,
        };
        match content {
            Content::Poset(poset, source) => {
                let lettering = opening.lettering.applied_to(poset.lettering());
                self.open_poset(poset.lettered(lettering), *source, opening.layout.unwrap_or(usual_layout), opening)?;
            }
            Content::Workspace(state, bytes) => self.open_workspace(*state, &bytes, path, opening)?,
        }
        if let Some(path) = path {
            self.request(Request::Remember(path.to_owned()));
        }
        Ok(())
    }

    fn open_poset(&mut self, poset: Poset, source: Source, layout: Layout, opening: &Opening) -> Outcome {
        let time = opening.time;
        // Where a family is only converted, nothing was assumed and there is nothing to tell.
        if source.note.is_some() || self.session.draws {
            self.note(source.describe(&poset));
        }
        self.recorded.opened_as = Some(layout);
        let stays_in_view = self.document.settings().next_corner.is_some();
        let name = source.input.short_name();
        // Whoever names a layout, or runs a script, expects the drawing itself.
        let is_asked_for_by_hand =
            self.session.live && !self.session.is_in_script() && self.command.name() != "drawPoset";
        let is_unreadable =
            is_asked_for_by_hand && opening.layout.is_none() && time.is_none() && poset.len() > MOST_TO_READ;
        if source.list.is_empty() && (opening.explores || is_unreadable) {
            self.recorded.command.arguments.extend((!opening.explores).then(|| "explore".to_owned()));
            self.document.state.add(Sheet::new(name, poset, Vec::new()));
            self.explore_undrawn(layout)?;
        } else if source.list.is_empty() {
            self.add_sheet(name, poset, layout, time)?;
        } else {
            let list = PosetList::new(name, source.list.clone(), source.options.clone());
            self.add_sheet(list.name_of(0), poset, layout, time)?;
            self.document.state.list = Some(list.showing(0, self.sheet()?.id()));
        }
        self.change(Change::Source(source))?;
        if !stays_in_view {
            self.request(Request::FitReadably);
        }
        Ok(())
    }

    /// Without a `path`, the workspace is unsaved work.
    pub(super) fn open_workspace(
        &mut self,
        opened: State,
        bytes: &[u8],
        path: Option<&Path>,
        opening: &Opening,
    ) -> Outcome {
        let is_beside = match opening.placement {
            Some(Placement::Beside) => true,
            // A script may replace its own work, but not what the person had before it ran.
            Some(Placement::Replace) => self.session.guards_earlier_work,
            None => self.document.has_unsaved_work(),
        };
        let count = opened.sheets.len();
        if is_beside {
            self.add_workspace(opened);
        } else {
            self.replace_by_workspace(opened, path);
        }
        let as_opened = self.document.state.clone();
        self.follow_words(opening, count)?;
        if path.is_some() && !is_beside {
            self.document.saved_revision = as_opened.revision;
        }
        if !self.document.state.is_same_work(&as_opened) {
            self.document.state.touch();
        }
        if let Some(path) = path {
            self.document.known_files.remember_workspace(path, bytes);
        }
        self.record_workspace(bytes, path, is_beside)
    }

    fn add_workspace(&mut self, opened: State) {
        self.note(format!("added the workspace's {} beside the open ones", counted(opened.sheets.len(), "poset")));
        let state = &mut self.document.state;
        if !opened.sheets.is_empty() {
            state.current = state.sheets.len() + opened.current;
        }
        for mut sheet in opened.sheets {
            sheet.apply(Change::Corner(None));
            state.sheets.push(sheet);
        }
        if opened.list.is_some() {
            state.list = opened.list;
        }
        self.request(Request::Fit { all: true });
    }

    fn replace_by_workspace(&mut self, opened: State, path: Option<&Path>) {
        self.note(format!("opened a workspace of {}", counted(opened.sheets.len(), "poset")));
        self.request(opened.view.map_or(Request::Fit { all: true }, Request::View));
        self.document.state = State { path: path.and_then(|path| std::path::absolute(path).ok()), ..opened };
        self.document.state.touch();
    }

    /// Does to a workspace's posets, which are the last `count`, what the same words would do to a single one.
    fn follow_words(&mut self, opening: &Opening, count: usize) -> Outcome {
        let state = &mut self.document.state;
        self.session.overrides.impose_on(&mut state.settings);
        if let Some(seed) = opening.seed {
            state.settings.seed = seed;
        }
        let current = state.current;
        let end = state.sheets.len();
        for place in end - count..end {
            self.document.state.current = place;
            let is_redrawn_as_asked = place == current && (opening.layout.is_some() || opening.time.is_some());
            let layout = self.sheet()?.wanted_layout();
            let poset = Poset::clone(self.poset()?);
            let lettering = opening.lettering.applied_to(poset.lettering());
            self.change(Change::Style(poset.lettered(lettering)))?;
            if opening.reading.dual {
                self.change(Change::Order(self.poset()?.dual(), Reordering::TurnedOver))?;
            }
            match opening.layout {
                Some(asked) if is_redrawn_as_asked => self.lay_out(asked, opening.time)?,
                _ if opening.reading.dual => self.lay_out(layout, opening.time.filter(|_| place == current))?,
                _ if is_redrawn_as_asked => self.search(layout.improved_by(), opening.time, Start::FromScreen)?,
                _ => {}
            }
        }
        self.document.state.current = current;
        Ok(())
    }

    /// A script holds no `save`, so it is told where the posets went. It holds the workspace itself where the file
    /// would not give the same again.
    fn record_workspace(&mut self, bytes: &[u8], path: Option<&Path>, is_beside: bool) -> Outcome {
        let mut words = self.words_from(1).to_vec();
        words.push(if is_beside { "beside" } else { "replace" }.to_owned());
        if self.session.overrides.seed.is_some() {
            words.push(format!("seed={}", self.document.settings().seed));
        }
        let text = formats::decode(bytes).map_err(|error| error.to_string())?;
        let pasted = Command::new("paste", [text.to_string()].iter().chain(&words))?;
        match path {
            Some(path) => {
                self.recorded.command.arguments.splice(1.., words);
                self.recorded.fall_back_on(pasted, path);
            }
            None => self.recorded = Line::exactly(pasted),
        }
        Ok(())
    }
}
