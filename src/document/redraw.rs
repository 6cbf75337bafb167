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

    pub(super) fn layout_options(&self, time: Option<Duration>, session: &Session) -> Options {
        Options { seed: self.settings().seed, time, budget: session.budget.clone() }
    }

    pub(super) fn lay_out(&mut self, layout: Layout, time: Option<Duration>, session: &Session) -> Outcome {
        let options = self.layout_options(time, session);
        self.redraw(session, |sheet, recorder| Ok(layout.draw(&sheet.poset, &options, recorder)?))
    }

    /// Gives the current sheet the drawing that `draw` makes, with the steps that it records, and reports the result.
    pub(super) fn redraw(
        &mut self,
        session: &Session,
        draw: impl FnOnce(&Sheet, &mut Recorder) -> Result<Drawing, CommandError>,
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
