//! Lessons: scripts that are run once, and then shown slide by slide. Each `pause` ends a slide.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::command::InLesson;
use super::state::State;
use super::{Command, CommandError, Document, Session, Settings, Sheet, script};

/// A lesson that comes with the program.
#[derive(Debug)]
#[non_exhaustive]
pub struct BuiltInLesson {
    /// What the `lesson` command calls it.
    pub name: &'static str,
    /// What the window calls it.
    pub title: &'static str,
    /// Its commands.
    pub script: &'static str,
}

macro_rules! lessons {
    ($($name:literal: $title:literal,)*) => {
        &[$(BuiltInLesson {
            name: $name,
            title: $title,
            script: include_str!(concat!("../../assets/lessons/", $name, ".flow")),
        }),*]
    };
}

/// Every built-in lesson, the easiest first.
pub const LESSONS: &[BuiltInLesson] = lessons! {
    "hasse": "Reading a Hasse diagram",
    "lattices": "Lattices, joins and meets",
    "jumps": "Greedy extensions and jumps",
    "chains": "Arranging chains",
    "n-free": "Making an order N-free",
    "books": "Book embeddings",
    "dimdraw": "The axes of DimDraw",
    "layers": "Layers with constraints",
    "bitonic": "Bitonic orderings",
};

/// A lesson's posets stand beside the person's own, which it never touches.
#[derive(Debug, Clone)]
pub struct Lesson {
    slides: Arc<[State]>,
    place: usize,
    /// The person's, for when it ends.
    pub(super) settings: Settings,
}

impl Lesson {
    pub(super) fn prepare(text: &str, settings: Settings, session: &Session) -> Result<Self, CommandError> {
        let mut stage = Document::default();
        let mut slides = Vec::new();
        let mut has_unfinished_slide = false;
        for statement in script::statements(text) {
            let mut run_statement = || {
                session.budget.check()?;
                let command = Command::try_from(&statement)?;
                has_unfinished_slide = command.spec.in_lesson != InLesson::EndsSlide;
                if !has_unfinished_slide {
                    slides.push(stage.state.clone());
                }
                stage.run(&command, session)
            };
            run_statement().map_err(|error| error.in_line(statement.line))?;
        }
        if has_unfinished_slide {
            slides.push(stage.state);
        }
        if slides.is_empty() {
            return Err("the lesson is empty".into());
        }
        Ok(Self { slides: slides.into(), place: 0, settings })
    }

    /// The slide on screen, counted from 0.
    pub fn place(&self) -> usize {
        self.place
    }

    /// How many slides it has, which is at least one.
    pub fn slide_count(&self) -> usize {
        self.slides.len()
    }

    pub(crate) fn posets_on_slide(&self) -> usize {
        self.slides[self.place].sheets.len()
    }

    pub(super) fn slides(&self) -> &[State] {
        &self.slides
    }

    /// The steps that a slide goes through, if it opens on one. They end before the next slide's first, if that goes on
    /// with the same run.
    pub(crate) fn steps_of(&self, place: usize) -> Option<RangeInclusive<usize>> {
        let sheet = self.slides[place].sheet().ok()?;
        let (first, trace) = (sheet.step()?, sheet.trace()?);
        let next = self.slides.get(place + 1).and_then(|slide| slide.sheet().ok());
        let same_run = next.filter(|next| next.trace().is_some_and(|other| Arc::ptr_eq(other, trace)));
        let end = same_run.and_then(Sheet::step).filter(|&step| step > first).unwrap_or(trace.len());
        Some(first..=end - 1)
    }

    /// Whether this slide, or another that shows the same poset, goes through steps.
    pub(crate) fn has_steps_on_this_poset(&self) -> bool {
        let poset_of = |place: usize| self.slides[place].sheet().ok().map(Sheet::id);
        (0..self.slide_count()).any(|place| poset_of(place) == poset_of(self.place) && self.steps_of(place).is_some())
    }

    /// Those of the slide on screen, if this sheet still has the run that the slide came with.
    pub(crate) fn steps_on(&self, sheet: &Sheet) -> Option<RangeInclusive<usize>> {
        let own = self.slides[self.place].sheet().ok()?.trace()?;
        self.steps_of(self.place).filter(|_| sheet.trace().is_some_and(|trace| Arc::ptr_eq(trace, own)))
    }

    pub(super) fn is_at_same_slide(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.slides, &other.slides) && self.place == other.place
    }

    fn owns(&self, sheet: &Sheet) -> bool {
        self.slides.iter().any(|slide| slide.place_of(sheet.id()).is_some())
    }
}

impl State {
    pub fn end_lesson(&mut self) {
        let Some(lesson) = self.lesson.take() else { return };
        self.remove(|sheet| lesson.owns(sheet));
        self.settings = lesson.settings;
        self.title.clear();
        self.caption.clear();
    }

    pub fn show_slide(&mut self, lesson: Lesson, place: usize) {
        self.end_lesson();
        let slide = lesson.slides[place].clone();
        if !slide.sheets.is_empty() {
            self.current = self.sheets.len() + slide.current;
        }
        self.sheets.extend(slide.sheets);
        let own_settings = std::mem::replace(&mut self.settings, slide.settings);
        self.lesson = Some(Lesson { place, settings: own_settings, ..lesson });
        self.title = slide.title;
        self.caption = slide.caption;
    }
}

impl Document {
    /// The lesson that is being shown.
    pub fn lesson(&self) -> Option<&Lesson> {
        self.state.lesson.as_ref()
    }

    /// Whether an audience sees this sheet: it is the current one, or on a slide with that.
    pub(crate) fn is_presented(&self, sheet: &Sheet) -> bool {
        let Some(current) = self.current() else { return false };
        sheet.id() == current.id() || self.lesson().is_some_and(|lesson| lesson.owns(sheet) && lesson.owns(current))
    }

    /// Whether the current sheet is one of a lesson's.
    #[cfg(feature = "gui")]
    pub(crate) fn is_on_a_slide(&self) -> bool {
        self.lesson().zip(self.current()).is_some_and(|(lesson, current)| lesson.owns(current))
    }

    /// Whether a poset of the person's own is current while a lesson is open, so that the slide's words are not about it.
    #[cfg(feature = "gui")]
    pub(crate) fn has_left_the_slide(&self) -> bool {
        self.lesson().is_some_and(|lesson| lesson.posets_on_slide() > 0) && !self.is_on_a_slide()
    }

    /// What the `title` and `caption` commands have set.
    pub fn title_and_caption(&self) -> (&str, &str) {
        (&self.state.title, &self.state.caption)
    }
}
