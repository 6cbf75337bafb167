//! Giving the current sheet a new drawing.

use std::sync::Arc;
use std::time::Duration;

use super::command::Outcome;
use super::{CommandError, Document, Event, Session, Sheet};
use crate::layout::{Drawing, Layout, Options, Recorder};
use crate::order::Poset;
use crate::words::grouped;

impl Document {
    /// Adds a poset, drawn by `layout`, and makes it the current one.
    pub(crate) fn add(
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
        let has_pins = !self.state.sheet()?.pinned.is_empty();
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
        let (seed, without_verticals) = (self.settings().seed, !self.settings().look.verticals);
        self.redraw(session, |sheet, recorder| {
            let (start, pinned) = (carry_on.then(|| sheet.working_drawing()), sheet.pinned.clone());
            let options = Options { seed, time, budget: session.budget.clone(), start, pinned, without_verticals };
            Ok(layout.draw(&sheet.poset, &options, recorder)?)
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
        let trace = recorder.finish(&sheet.poset, &drawing);
        sheet.redraw(drawing, trace);
        Ok(())
    }
}
