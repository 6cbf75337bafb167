//! Tightens the current poset's measures in the background.

use std::sync::{Arc, OnceLock};
use std::thread::JoinHandle;
use std::time::Duration;

use egui::Context;

use crate::document::Sheet;
use crate::document::sheet::Revision;
use crate::measure::Measure;
use crate::measure::pages::{self, SpineReport};
use crate::search::Budget;

/// What each open measure gets when a poset comes on screen.
const USUAL_TIME: Duration = Duration::from_secs(5);
/// The extension changes with every flip, so its spine gets less.
const SPINE_TIME: Duration = Duration::from_secs(1);
/// A measure's time is divided by each of these in turn. Short rounds come first, so that all soon have bounds.
const ROUND_DIVISORS: [u32; 3] = [100, 10, 1];

/// The background work for the current sheet.
#[derive(Default)]
pub(super) struct Measuring {
    measures: Option<MeasuresWork>,
    spine: Option<SpineWork>,
}

/// The work on one order's measures. Dropping it ends it.
struct MeasuresWork {
    /// What is found goes into this sheet's proofs.
    sheet: Sheet,
    budget: Budget,
    worker: Option<JoinHandle<()>>,
}

/// The work on one drawing's extension, taken as a spine. Dropping it ends it.
struct SpineWork {
    revision: Revision,
    budget: Budget,
    report: Arc<OnceLock<SpineReport>>,
}

impl Measuring {
    /// Starts on the sheet, unless that is the one in hand.
    pub fn follow(&mut self, sheet: Option<&Sheet>, context: &Context) {
        let Some(sheet) = sheet else {
            *self = Self::default();
            return;
        };
        if !self.measures.as_ref().is_some_and(|work| work.sheet.shares_proofs_with(sheet)) {
            self.restart(Some(sheet), USUAL_TIME, context);
        }
        // The spine may be ready before the pagenumber has any bound to beat.
        if let Some(work) = self.spine.as_ref().filter(|work| work.revision == sheet.revision())
            && let Some(found) = work.report.get()
            && sheet.proofs().pagenumber.as_ref().is_some_and(|known| found.pages.upper < known.upper)
        {
            sheet.offer_drawing(Some(&found.pages.witness));
        }
        if self.spine.as_ref().is_none_or(|work| work.revision != sheet.revision()) {
            self.spine = Some(SpineWork::start(sheet, context));
        }
    }

    /// Gives each open measure up to `time`, in place of what it had left.
    pub fn restart(&mut self, sheet: Option<&Sheet>, time: Duration, context: &Context) {
        self.measures = sheet.map(|sheet| MeasuresWork::start(sheet, time, context));
    }

    /// What the extension on screen needs as a spine, once that is known.
    pub fn spine(&self) -> Option<&SpineReport> {
        self.spine.as_ref()?.report.get()
    }

    /// Whether the bounds may still get tighter.
    pub fn is_running(&self) -> bool {
        let Some(MeasuresWork { budget, worker: Some(worker), .. }) = &self.measures else { return false };
        !worker.is_finished() && !budget.is_cancelled()
    }
}

impl MeasuresWork {
    fn start(sheet: &Sheet, time: Duration, context: &Context) -> Self {
        let mut work = Self { sheet: sheet.clone(), budget: Budget::default(), worker: None };
        if !time.is_zero() {
            let sheet = sheet.clone();
            let budget = work.budget.clone();
            let context = context.clone();
            work.worker = Some(std::thread::spawn(move || measure_in_rounds(&sheet, time, &budget, &context)));
        }
        work
    }
}

fn measure_in_rounds(sheet: &Sheet, time: Duration, budget: &Budget, context: &Context) {
    for divisor in ROUND_DIVISORS {
        for measure in Measure::all() {
            if budget.is_cancelled() {
                return;
            }
            sheet.measure(measure, &budget.limited_to(time / divisor));
            context.request_repaint();
        }
    }
    // The last frame may come before this thread has ended, and must see that the work has.
    budget.cancel();
    context.request_repaint();
}

impl SpineWork {
    fn start(sheet: &Sheet, context: &Context) -> Self {
        let work = Self { revision: sheet.revision(), budget: Budget::default(), report: Arc::default() };
        let sheet = sheet.clone();
        let budget = work.budget.limited_to(SPINE_TIME);
        let report = work.report.clone();
        let context = context.clone();
        std::thread::spawn(move || {
            if let Some(spine) = sheet.drawing().extension() {
                let found = report.get_or_init(|| pages::for_spine(sheet.poset(), spine, &budget));
                sheet.offer_drawing(Some(&found.pages.witness));
                context.request_repaint();
            }
        });
        work
    }
}

impl Drop for MeasuresWork {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

impl Drop for SpineWork {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}
