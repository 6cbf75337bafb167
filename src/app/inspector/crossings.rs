//! The crossing count, and what is known of how low it can go.

use egui::{RichText, Ui};

use super::{Subject, chart, measures};
use crate::app::outbox::{Outbox, on_or_off};
use crate::app::{style, widgets};
use crate::document::indices::StepIndex;
use crate::document::{Settings, Sheet};
use crate::figure::Role;
use crate::layout::Layout;
use crate::layout::planar::least_crossings;
use crate::measure::classes::Class;
use crate::words::{counted, grouped};

/// The crossings at each step, or of each preview of a search.
struct Course {
    /// Never empty. A step whose crossings are not counted has `None`.
    counts: Vec<Option<u64>>,
    /// The one on screen.
    place: StepIndex,
    /// How many steps at the start show a drawing that is still being put together.
    unfinished: usize,
    is_searching: bool,
}

impl Course {
    fn of(sheet: &Sheet, subject: &Subject, descent: &[u64]) -> Self {
        let verticals = subject.document.settings().look.verticals;
        if let Some(last) = descent.len().checked_sub(1) {
            let counts = descent.iter().copied().map(Some).collect();
            return Self { counts, place: StepIndex::new(last), unfinished: 0, is_searching: true };
        }
        let Some(trace) = sheet.trace() else {
            let counts = vec![sheet.shown_drawing().visible_crossings(verticals)];
            return Self { counts, place: StepIndex::new(0), unfinished: 0, is_searching: false };
        };
        Self {
            counts: trace.crossings(verticals).collect(),
            place: subject.player.place().min(StepIndex::new(trace.len() - 1)),
            unfinished: trace.notes().take_while(|note| note.sketch || !note.faint.is_clear()).count(),
            is_searching: false,
        }
    }

    fn now(&self) -> Option<u64> {
        self.counts[self.place.index()]
    }

    /// The count of the first whole drawing, if that lies behind.
    fn start(&self) -> Option<u64> {
        self.counts.iter().take(self.place.index()).skip(self.unfinished).find_map(|&count| count)
    }

    fn is_at_end(&self) -> bool {
        self.place.index() + 1 == self.counts.len()
    }

    fn is_worth_a_chart(&self) -> bool {
        let known = || self.counts.iter().flatten();
        known().count() > 1 && known().any(|&count| count > 0)
    }
}

/// The count, and one line about it. `descent` holds the counts of a search that is still running.
pub(super) fn show_row(ui: &mut Ui, sheet: &Sheet, subject: &Subject, descent: &[u64], outbox: &mut Outbox) {
    let settings = subject.document.settings();
    let course = Course::of(sheet, subject, descent);
    let is_whole = sheet.exploration().is_none();
    measures::row(ui, "Crossings", |ui| {
        let improve =
            ui.add_enabled_ui(is_whole && !course.is_searching, |ui| widgets::small_link(ui, "improve", Role::Chain));
        if improve
            .inner
            .accessible_name("Improve")
            .on_hover_text("Search on from this drawing for 10 seconds (I)")
            .clicked()
        {
            outbox.run("improve");
        }
        ui.label(RichText::new(course.now().map_or("–".to_owned(), grouped)).font(style::bold(17.0)));
    });
    let mut remarks = Vec::new();
    if let Some(start) = course.start().filter(|&start| Some(start) != course.now()) {
        remarks.push(format!("From {}.", grouped(start)));
    }
    match (sheet.drawing().book(), sheet.drawing().crossings) {
        _ if !is_whole => remarks.push("In the part that is in view.".to_owned()),
        (Some(book), _) => remarks.push(format!("This book has {}.", counted(book.page_count(), "page"))),
        (None, Some(all)) if !settings.look.verticals && sheet.drawing().chains().is_some() => {
            remarks.push(format!("{} with the vertical edges.", grouped(all)));
        }
        _ => remarks.extend(verdict(sheet, course.now(), settings).filter(|_| course.is_at_end())),
    }
    measures::remark(ui, &remarks.join(" "));
}

/// The crossings from step to step, where they change.
pub(super) fn show_chart(ui: &mut Ui, sheet: &Sheet, subject: &Subject, descent: &[u64], outbox: &mut Outbox) {
    let course = Course::of(sheet, subject, descent);
    widgets::section(ui, "Course of the crossings", |ui| {
        if course.is_worth_a_chart()
            && let Some(clicked) = chart::show(ui, &course.counts, course.place)
            && clicked != course.place
            && !course.is_searching
        {
            outbox.send("seek", [clicked]);
        }
        let has_dots = subject.document.settings().crossing_dots;
        if widgets::switch(ui, "Mark", has_dots).on_hover_text("Put a dot on each crossing (X)").changed() {
            outbox.send("display", ["crossings", on_or_off(!has_dots)]);
        }
    });
}

/// There is one where the count cannot be beaten, and where the layout was asked for no crossings.
fn verdict(sheet: &Sheet, count: Option<u64>, settings: &Settings) -> Option<String> {
    let is_planar = sheet.proofs().verdict(Class::Planar).map(|verdict| verdict.holds);
    let is_fewest = settings.look.verticals && count == Some(least_crossings(sheet.poset(), is_planar));
    let planarity = match is_planar {
        _ if is_fewest && count == Some(0) => "Planar",
        Some(true) => "Planar",
        Some(false) => "Not planar",
        None => "Planarity undecided",
    };
    if is_fewest {
        Some(format!("{planarity}; the fewest possible."))
    } else if sheet.drawing().layout == Layout::Planar {
        Some(format!("{planarity}."))
    } else {
        None
    }
}
