//! Giving the current sheet a new drawing.

use std::sync::Arc;
use std::time::Duration;

use super::command::Outcome;
use super::input::Content;
use super::{CommandError, Document, Event, Input, Session, Sheet};
use crate::figure;
use crate::formats::ReadOptions;
use crate::layout::{Drawing, Layout, LayoutError, Options, Recorder};
use crate::order::Poset;
use crate::words::grouped;

impl Document {
    /// For the subcommands. A poset is drawn by `layout` or as `lr`; a workspace keeps its drawings unless a layout is given.
    pub(crate) fn take_input(
        &mut self,
        input: &Input,
        options: &ReadOptions,
        layout: Option<Layout>,
        time: Option<Duration>,
        session: &Session,
    ) -> Outcome {
        match input.load(options, self.settings().seed, &session.budget)? {
            Content::Poset(poset, source) => {
                source.note.iter().for_each(|note| session.note(format!("{input}: {note}")));
                self.add(input.short_name(), *poset, layout.unwrap_or(Layout::Lr), time, session)
            }
            Content::Workspace(state) => {
                self.state = *state;
                layout.map_or(Ok(()), |layout| self.lay_out(layout, time, session))
            }
        }
    }

    /// Adds a poset, drawn by `layout`, and makes it the current one.
    pub(super) fn add(
        &mut self,
        name: String,
        poset: Poset,
        layout: Layout,
        time: Option<Duration>,
        session: &Session,
    ) -> Outcome {
        let blank = Drawing::blank(&poset);
        self.state.add(Sheet::new(name, Arc::new(poset), blank));
        self.lay_out(layout, time, session)
    }

    pub(super) fn lay_out(&mut self, layout: Layout, time: Option<Duration>, session: &Session) -> Outcome {
        let has_pins = !self.state.sheet()?.pinned.is_empty() && matches!(layout, Layout::Lr | Layout::LrNarrow);
        self.search(layout, time, has_pins, session)
    }

    /// With `carry_on`, a search starts from the drawing on screen.
    pub(super) fn search(
        &mut self,
        layout: Layout,
        time: Option<Duration>,
        carry_on: bool,
        session: &Session,
    ) -> Outcome {
        let options = self.options(time, carry_on, session)?;
        self.redraw_afresh(session, |poset, recorder| layout.draw(poset, &options, recorder))
    }

    pub(super) fn options(
        &mut self,
        time: Option<Duration>,
        carry_on: bool,
        session: &Session,
    ) -> Result<Options, CommandError> {
        let (seed, without_verticals) = (self.settings().seed, !self.settings().look.verticals);
        let sheet = self.state.sheet()?;
        let (start, pinned) = (carry_on.then(|| sheet.working_drawing()), sheet.pinned.clone());
        let (ranking, constraints) = (sheet.ranking, sheet.constraints.clone());
        Ok(Options {
            seed,
            time,
            budget: session.budget.clone(),
            start,
            pinned,
            without_verticals,
            ranking,
            constraints,
            hurry: 0,
        })
    }

    /// As [`Self::redraw`], for a drawing that owes nothing to the last one's scale.
    pub(super) fn redraw_afresh(
        &mut self,
        session: &Session,
        draw: impl FnOnce(&Poset, &mut Recorder) -> Result<Drawing, LayoutError>,
    ) -> Outcome {
        self.redraw(session, |sheet, recorder| {
            let drawing = draw(&sheet.poset, recorder)?;
            sheet.room = figure::least_room(&sheet.poset, &drawing);
            Ok(drawing)
        })
    }

    /// Gives the current sheet the drawing that `draw` makes, with the steps that it records, and reports the result.
    pub(super) fn redraw(
        &mut self,
        session: &Session,
        draw: impl FnOnce(&mut Sheet, &mut Recorder) -> Result<Drawing, CommandError>,
    ) -> Outcome {
        let sheet = self.state.sheet()?;
        let mut recorder = if session.animated { Recorder::on() } else { Recorder::off() };
        if session.live {
            let (session, mut preview) = (session.clone(), sheet.clone());
            recorder = recorder.with_preview(move |drawing| {
                preview.redraw(drawing, None);
                session.tell(Event::Preview(Box::new(preview.clone())));
            });
        }
        let drawing = draw(sheet, &mut recorder)?;
        let before =
            sheet.working_drawing().crossings.filter(|&before| drawing.crossings.is_some_and(|now| now != before));
        let change = before.map(|before| format!(" (from {})", grouped(before))).unwrap_or_default();
        session.note(format!("{}: {}{change}", drawing.layout, drawing.summary(&sheet.poset)));
        sheet.room = sheet.room.filter(|_| drawing.extension().is_none());
        let trace = recorder.finish(&sheet.poset, &drawing);
        sheet.redraw(drawing, trace);
        Ok(())
    }
}
