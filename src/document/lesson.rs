//! Lessons: scripts that are run once, and then shown slide by slide. Each `pause` ends a slide.

use std::sync::Arc;

use super::state::State;
use super::{Command, CommandError, Document, Session, Settings, SheetId, script};

#[derive(Debug)]
#[non_exhaustive]
pub struct BuiltInLesson {
    pub name: &'static str,
    pub title: &'static str,
    pub script: &'static str,
}

macro_rules! lessons {
    ($($name:literal: $title:literal,)*) => {
        &[$(BuiltInLesson { name: $name, title: $title, script: include_str!(concat!("../../assets/lessons/", $name, ".flow")) }),*]
    };
}

pub const LESSONS: &[BuiltInLesson] = lessons! {
    "hasse": "Reading a Hasse diagram",
    "jumps": "Greedy extensions and jumps",
    "chains": "Arranging chains",
    "n-free": "Making an order N-free",
    "books": "Book embeddings",
    "dimdraw": "DimDraw",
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
        let (mut stage, mut slides, mut is_pending) = (Document::default(), Vec::new(), false);
        for statement in script::statements(text) {
            let outcome = Command::try_from(&statement).and_then(|command| {
                session.budget.check()?;
                is_pending = command.name() != "pause";
                slides.extend((!is_pending).then(|| stage.state.clone()));
                stage.run(&command, session)
            });
            outcome.map_err(|error| format!("line {}: {error}", statement.line))?;
        }
        slides.extend(is_pending.then_some(stage.state));
        if slides.is_empty() {
            Err("the lesson is empty".into())
        } else {
            Ok(Self { slides: slides.into(), place: 0, settings })
        }
    }

    /// The slide on screen, counted from 0.
    pub fn place(&self) -> usize {
        self.place
    }

    pub fn slide_count(&self) -> usize {
        self.slides.len()
    }

    /// The step at which the slide's algorithm stands at first.
    pub(super) fn first_step(&self) -> Option<usize> {
        let slide = &self.slides[self.place];
        slide.sheets.get(slide.current)?.step
    }

    fn owns(&self, id: SheetId) -> bool {
        self.slides.iter().flat_map(|slide| &slide.sheets).any(|sheet| sheet.id == id)
    }
}

impl State {
    pub fn end_lesson(&mut self) {
        if let Some(lesson) = self.lesson.take() {
            self.sheets.retain(|sheet| !lesson.owns(sheet.id));
            self.current = self.current.min(self.sheets.len().saturating_sub(1));
            (self.settings, self.title, self.caption) = (lesson.settings, String::new(), String::new());
        }
    }

    pub fn show_slide(&mut self, lesson: Lesson, place: usize) {
        self.end_lesson();
        let slide = lesson.slides[place].clone();
        self.current = if slide.sheets.is_empty() { self.current } else { self.sheets.len() + slide.current };
        self.sheets.extend(slide.sheets);
        self.lesson = Some(Lesson { place, settings: std::mem::replace(&mut self.settings, slide.settings), ..lesson });
        (self.title, self.caption) = (slide.title, slide.caption);
    }
}

impl Document {
    pub fn lesson(&self) -> Option<&Lesson> {
        self.state.lesson.as_ref()
    }

    /// What the `title` and `caption` commands have set.
    pub fn title_and_caption(&self) -> (&str, &str) {
        (&self.state.title, &self.state.caption)
    }
}
