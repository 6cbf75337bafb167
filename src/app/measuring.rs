//! Tightens the current poset's measures in the background.

use std::sync::{Arc, OnceLock, Weak};
use std::thread::JoinHandle;
use std::time::Duration;

use egui::Context;

use crate::document::Sheet;
use crate::layout::Drawing;
use crate::measure::Measure;
use crate::measure::pages::{self, SpineReport};
use crate::order::Poset;
use crate::search::Budget;

const USUAL_TIME: Duration = Duration::from_secs(5);

#[derive(Default)]
pub(super) struct Measuring {
    poset: Weak<Poset>,
    budget: Budget,
    worker: Option<JoinHandle<()>>,
    /// The drawing whose extension is being measured as a spine, with that work's budget and result.
    spine: (Weak<Drawing>, Budget, Arc<OnceLock<SpineReport>>),
}

impl Measuring {
    /// Starts on the sheet's poset, unless that is the one in hand.
    pub fn follow(&mut self, sheet: Option<&Sheet>, context: &Context) {
        if !self.poset.ptr_eq(&sheet.map_or_else(Weak::new, |sheet| Arc::downgrade(sheet.poset()))) {
            self.restart(sheet, USUAL_TIME, context);
        }
        if let Some(sheet) = sheet.filter(|sheet| !self.spine.0.ptr_eq(&Arc::downgrade(sheet.drawing()))).cloned() {
            self.spine.1.cancel();
            self.spine = (Arc::downgrade(sheet.drawing()), Budget::default(), Arc::default());
            let (budget, result, context) =
                (self.spine.1.limited_to(USUAL_TIME / 5), self.spine.2.clone(), context.clone());
            std::thread::spawn(move || {
                if let Some(spine) = sheet.drawing().extension() {
                    result.get_or_init(|| pages::for_spine(sheet.poset(), spine, &budget));
                    context.request_repaint();
                }
            });
        }
    }

    /// What the extension on screen needs as a spine, once that is known.
    pub fn spine(&self) -> Option<&SpineReport> {
        self.spine.2.get()
    }

    /// Gives each open measure up to `time`. Short rounds come first, so that every measure soon has bounds.
    pub fn restart(&mut self, sheet: Option<&Sheet>, time: Duration, context: &Context) {
        self.budget.cancel();
        (self.budget, self.worker) = (Budget::default(), None);
        self.poset = sheet.map_or_else(Weak::new, |sheet| Arc::downgrade(sheet.poset()));
        let Some(sheet) = sheet.cloned().filter(|_| !time.is_zero()) else { return };
        let (budget, context) = (self.budget.clone(), context.clone());
        self.worker = Some(std::thread::spawn(move || {
            for round in [time / 100, time / 10, time] {
                for measure in Measure::all().take_while(|_| !budget.is_cancelled()) {
                    sheet.measure(measure, &budget.limited_to(round));
                    context.request_repaint();
                }
            }
            budget.cancel();
            context.request_repaint();
        }));
    }

    pub fn is_running(&self) -> bool {
        self.worker.as_ref().is_some_and(|worker| !worker.is_finished()) && !self.budget.is_cancelled()
    }
}

impl Drop for Measuring {
    fn drop(&mut self) {
        self.spine.1.cancel();
        self.budget.cancel();
    }
}
