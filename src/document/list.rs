use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use rayon::prelude::*;

use super::{CommandError, SheetId};
use crate::formats::{ReadOptions, digraph6};
use crate::measure::{Condition, Report};
use crate::order::Poset;
use crate::search::Budget;

/// A file of many posets, of which one is on the canvas.
#[derive(Debug, Clone)]
pub struct PosetList {
    pub(super) name: String,
    /// One of digraph6 for each poset.
    pub(super) lines: Arc<[Box<str>]>,
    pub(super) options: ReadOptions,
    pub(super) condition: String,
    /// The posets that pass the filter, each with whether that is certain.
    pub(super) passed: Arc<[(usize, bool)]>,
    /// The poset last picked, and the sheet that shows it.
    pub(super) picked: (usize, Option<SheetId>),
}

impl PosetList {
    pub(super) fn new(name: String, lines: Arc<[Box<str>]>, options: ReadOptions) -> Self {
        let passed = (0..lines.len()).map(|index| (index, true)).collect();
        Self { name, lines, options, condition: String::new(), passed, picked: (0, None) }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn lines(&self) -> &[Box<str>] {
        &self.lines
    }

    pub fn condition(&self) -> &str {
        &self.condition
    }

    /// The indices of the posets that the filter does not rule out, each with whether it is proved to pass.
    pub fn passed(&self) -> &[(usize, bool)] {
        &self.passed
    }

    pub fn picked(&self) -> usize {
        self.picked.0
    }

    pub(super) fn poset(&self, index: usize) -> Result<Poset, String> {
        let reading = digraph6::read_line(&self.lines[index], index + 1, &self.options);
        reading
            .map(|reading| reading.poset)
            .map_err(|error| format!("{}: poset {}: {}", self.name, index + 1, error.cause))
    }

    /// An empty condition lets all pass. Each measure gets `time`.
    pub(super) fn filter(&mut self, text: String, time: Duration, budget: &Budget) -> Result<(), CommandError> {
        let condition: Option<Condition> =
            Some(&text).filter(|text| !text.trim().is_empty()).map(|text| text.parse()).transpose()?;
        let done = AtomicUsize::new(0);
        let judge = |index: usize| -> Result<_, CommandError> {
            let Some(condition) = &condition else { return Ok(Some((index, true))) };
            budget.check()?;
            budget.report_progress(done.fetch_add(1, Relaxed) as f64 / self.lines.len() as f64);
            let holds = condition.holds(&self.poset(index)?, &mut Report::default(), time, budget);
            Ok((holds != Some(false)).then_some((index, holds.is_some())))
        };
        let passed: Vec<_> = (0..self.lines.len())
            .into_par_iter()
            .filter_map(|index| judge(index).transpose())
            .collect::<Result<_, _>>()?;
        (self.passed, self.condition) = (passed.into(), text);
        Ok(())
    }
}
