//! Tightens the current poset's measures in the background.

use std::sync::{Arc, OnceLock};
use std::thread::JoinHandle;
use std::time::Duration;

use egui::Context;

use crate::document::Sheet;
use crate::document::sheet::Revision;
use crate::measure::pages::{self, SpineReport};
use crate::measure::{Fact, MEASURING_TIME, Measure};
use crate::search::Budget;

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
pub(super) struct MeasuresWork {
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
        if !self.measures.as_ref().is_some_and(|work| work.is_on(sheet)) {
            self.restart(Some(sheet), MEASURING_TIME, context);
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
        let mut turns = Vec::new();
        if !time.is_zero() {
            for divisor in ROUND_DIVISORS {
                turns.extend(Measure::all().map(|measure| (measure, time / divisor)));
            }
        }
        self.measures = sheet.map(|sheet| MeasuresWork::start(sheet, turns, context));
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
    /// Starts on some facts about the sheet, unless `work` is on it already.
    pub fn follow(work: &mut Option<Self>, sheet: &Sheet, facts: &[Fact], context: &Context) {
        if !work.as_ref().is_some_and(|work| work.is_on(sheet)) {
            let turns = facts.iter().map(|&fact| (Measure::Fact(fact), MEASURING_TIME)).collect();
            *work = Some(Self::start(sheet, turns, context));
        }
    }

    fn is_on(&self, sheet: &Sheet) -> bool {
        self.sheet.shares_proofs_with(sheet)
    }

    /// Each turn is a measure, with the time that it gets.
    fn start(sheet: &Sheet, turns: Vec<(Measure, Duration)>, context: &Context) -> Self {
        let mut work = Self { sheet: sheet.clone(), budget: Budget::default(), worker: None };
        if !turns.is_empty() {
            let sheet = sheet.clone();
            let budget = work.budget.clone();
            let context = context.clone();
            work.worker = Some(std::thread::spawn(move || take_turns(&sheet, turns, &budget, &context)));
        }
        work
    }
}

fn take_turns(sheet: &Sheet, turns: Vec<(Measure, Duration)>, budget: &Budget, context: &Context) {
    for (measure, time) in turns {
        if budget.is_cancelled() {
            return;
        }
        sheet.measure(measure, &budget.limited_to(time));
        context.request_repaint();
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
