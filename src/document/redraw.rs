//! Giving the current sheet a new drawing, or a new order with its drawing.

use std::sync::Arc;
use std::time::Duration;

use super::command::{Call, Outcome};
use super::sheet::{Author, Change, Redrawing, Reordering, Scale};
use super::{CommandError, Event, Request, Sheet, export};
use crate::figure::{Faults, Look, room};
use crate::layout::bodies::Form;
use crate::layout::layered::{self, Reduction};
use crate::layout::{self, Drawing, Layout, Options, Recorder};
use crate::order::{Lettering, Nodes, Poset};
use crate::words::{grouped, listed};

/// A note on broken constraints spells out this many.
const MOST_CONSTRAINTS_NAMED: usize = 2;

/// Where a search begins.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    FromNothing,
    FromScreen,
}

/// Whether a drawing would have faults at the sheet's present spread. Circles are kept clear by the edit itself.
fn is_crowded(sheet: &Sheet, drawing: &Drawing) -> bool {
    let poset = sheet.poset();
    let spread = || drawing.stretched(room::spread(poset, drawing, sheet.room(), Look::default()));
    Form::of(poset) != Form::Circle && room::faults(poset, &spread(), Look::default()) != Faults::default()
}

impl Call<'_> {
    /// Adds a sheet, drawn by `layout`, and makes it the current one.
    pub(super) fn add_sheet(&mut self, name: String, poset: Poset, layout: Layout, time: Option<Duration>) -> Outcome {
        self.document.state.add(Sheet::new(name, poset, Vec::new()));
        self.lay_out(layout, time)
    }

    pub(super) fn lay_out(&mut self, layout: Layout, time: Option<Duration>) -> Outcome {
        // Pinned chains stay as they are on screen.
        let keeps_pins = layout.keeps_pins() && !self.sheet()?.pinned().is_empty();
        self.search(layout, time, if keeps_pins { Start::FromScreen } else { Start::FromNothing })
    }

    pub(super) fn search(&mut self, layout: Layout, time: Option<Duration>, start: Start) -> Outcome {
        if !self.session.draws {
            return Ok(());
        }
        if self.session.draws_for_figure {
            export::size::check([self.sheet()?.poset().as_ref()])?;
        }
        let options = Options { time, ..self.options(start)? };
        self.redraw(Scale::Afresh, |sheet, recorder| Ok(layout.draw(sheet.poset(), &options, recorder)?))?;
        if layout == Layout::Auto { self.change(Change::Author(Author::Auto)) } else { Ok(()) }
    }

    pub(super) fn draw_layers(&mut self, reduction: Reduction, start: Start) -> Outcome {
        let options = self.options(start)?;
        self.redraw(Scale::Afresh, |sheet, recorder| Ok(layered::draw(sheet.poset(), reduction, &options, recorder)?))
    }

    /// What the document's settings and the sheet's wishes ask of a layout.
    pub(super) fn options(&self, start: Start) -> Result<Options, CommandError> {
        let settings = self.document.settings();
        let sheet = self.sheet()?;
        Ok(Options {
            seed: settings.seed,
            budget: self.session.budget.clone(),
            start: (start == Start::FromScreen).then(|| sheet.working_drawing()),
            pinned: sheet.pinned().to_vec(),
            without_verticals: !settings.look.verticals,
            ranking: sheet.ranking(),
            constraints: sheet.constraints().to_vec(),
            spread_of: Some(room::for_drawing),
            ..Options::default()
        })
    }

    /// Gives the sheet an edited order. The rest of the picture stays where it was.
    pub(super) fn edit_order(&mut self, poset: Poset) -> Outcome {
        let poset = self.keeping_dots(poset)?;
        let sheet = self.sheet()?;
        let drawing = layout::adapt(sheet.poset(), &sheet.working_drawing(), &poset, &self.session.budget);
        self.edit_order_drawn_as(poset, drawing)
    }

    pub(super) fn edit_order_drawn_as(&mut self, poset: Poset, drawing: Drawing) -> Outcome {
        let is_reformed = Form::of(&poset) != Form::of(self.poset()?);
        let before = self.sheet()?.clone();
        let author = before.author();
        self.request(Request::HoldLoosely);
        self.change(Change::Order(poset, Reordering::Edited))?;
        // An edit moves elements as if they were discs, so boxes and labels may need more room.
        let sheet = self.sheet()?;
        if !is_reformed && !is_crowded(sheet, &drawing) {
            self.take_edited_drawing(drawing, Scale::Kept)?;
        } else if author == Author::Person {
            self.take_edited_drawing(drawing, Scale::Afresh)?;
        } else {
            let refitted = layered::refitted(sheet.poset(), &drawing, sheet.constraints());
            self.take_edited_drawing(refitted.unwrap_or(drawing), Scale::Afresh)?;
        }
        self.change(Change::Author(author))?;
        self.explore_as(&before)
    }

    /// An edit that unmakes a lattice must not turn its dots into boxes, for then nothing would stay in its place.
    pub(super) fn keeping_dots(&mut self, edited: Poset) -> Result<Poset, CommandError> {
        let old = self.poset()?;
        let edited = edited.lettered(old.lettering());
        if Form::of(old) != Form::Dot || Form::of(&edited) != Form::Box {
            return Ok(edited);
        }
        let dots = Lettering { nodes: Nodes::Dot, ..old.lettering() };
        self.change(Change::Style(old.clone().lettered(dots)))?;
        Ok(edited.lettered(dots))
    }

    /// Gives the sheet this drawing or, if that is layered and breaks a constraint, one like it that does not.
    pub(super) fn take_edited_drawing(&mut self, drawing: Drawing, scale: Scale) -> Outcome {
        let sheet = self.sheet()?;
        // Constraints outrank keeping still.
        if drawing.is_layered() && !layered::broken_constraints(sheet.poset(), &drawing, sheet.constraints()).is_empty()
        {
            let options = Options { start: Some(Arc::new(drawing.clone())), ..self.options(Start::FromNothing)? };
            if let Ok(obeying) = layered::draw(sheet.poset(), Reduction::Search, &options, &mut Recorder::off()) {
                return self.take_drawing(obeying, Recorder::off(), Scale::Afresh);
            }
        }
        self.take_drawing(drawing, Recorder::off(), scale)
    }

    /// Gives the current sheet the drawing that `draw` makes, with the steps that it records.
    pub(super) fn redraw(
        &mut self,
        scale: Scale,
        draw: impl FnOnce(&Sheet, &mut Recorder) -> Result<Drawing, CommandError>,
    ) -> Outcome {
        let mut recorder = self.recorder()?;
        let drawing = draw(self.sheet()?, &mut recorder)?;
        self.take_drawing(drawing, recorder, scale)
    }

    /// One that takes down steps and sends previews, as far as the session wants them.
    pub(super) fn recorder(&self) -> Result<Recorder, CommandError> {
        let recorder = if self.session.animated { Recorder::on() } else { Recorder::off() };
        if !self.session.live {
            return Ok(recorder);
        }
        let session = self.session.clone();
        let mut preview = self.sheet()?.clone();
        Ok(recorder.with_preview(move |drawing| {
            // Finding the best spread would hold the search up.
            let is_like_the_last = drawing.layout == preview.drawing().layout;
            let scale = Scale::Known(if is_like_the_last { preview.room() } else { room::at_a_guess(&drawing) });
            preview.apply(Change::Drawing(Redrawing { drawing, trace: None, scale }));
            session.tell(Event::Preview(Box::new(preview.clone())));
        }))
    }

    /// Gives the current sheet a finished drawing and the steps that led to it, and reports the result.
    pub(super) fn take_drawing(&mut self, drawing: Drawing, mut recorder: Recorder, scale: Scale) -> Outcome {
        if let Some(remark) = recorder.take_remark() {
            self.note(remark);
        }
        let sheet = self.sheet()?;
        let change = match (sheet.working_drawing().crossings, drawing.crossings) {
            (Some(before), Some(now)) if before != now => format!(" (from {})", grouped(before)),
            _ => String::new(),
        };
        let stop = if self.session.budget.is_cancelled() { "; stopped early, and improve goes on" } else { "" };
        self.note(format!("{}: {}{change}{stop}", drawing.layout, drawing.summary(sheet.poset())));
        let trace = recorder.finish(sheet.poset(), &drawing);
        self.change(Change::Drawing(Redrawing { drawing, trace, scale }))?;
        self.tell_broken_constraints()
    }

    /// Only layers obey constraints, and a person may move an element against one. Neither happens in silence.
    pub(super) fn tell_broken_constraints(&self) -> Outcome {
        let sheet = self.sheet()?;
        if sheet.constraints().is_empty() {
            return Ok(());
        }
        let broken = layered::broken_constraints(sheet.poset(), sheet.drawing(), sheet.constraints());
        if !broken.is_empty() {
            let described = broken.iter().map(|constraint| constraint.describe(sheet.poset()));
            let described = listed(described, "; that ", MOST_CONSTRAINTS_NAMED);
            self.note(format!("this drawing breaks the constraint that {described}; layout layered obeys it"));
        }
        Ok(())
    }
}
