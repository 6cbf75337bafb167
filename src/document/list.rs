//! A file of many posets, and the filter on it.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use rayon::prelude::*;

use super::{CommandError, SheetId};
use crate::formats::{ReadOptions, digraph6};
use crate::measure::{Condition, Report};
use crate::order::{Footprint, Poset};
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
    /// The poset last picked.
    pub(super) picked: usize,
    /// The sheet that shows it, unless that has been closed.
    pub(super) shown_in: Option<SheetId>,
}

fn all_of(lines: &[Box<str>]) -> Arc<[(usize, bool)]> {
    (0..lines.len()).map(|index| (index, true)).collect()
}

impl PosetList {
    pub(super) fn new(name: String, lines: Arc<[Box<str>]>, options: ReadOptions) -> Self {
        Self { name, passed: all_of(&lines), lines, options, condition: String::new(), picked: 0, shown_in: None }
    }

    pub(super) fn showing(self, picked: usize, sheet: SheetId) -> Self {
        Self { picked, shown_in: Some(sheet), ..self }
    }

    /// Its file's name, without the folder and the extension.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The digraph6 of each poset.
    pub fn lines(&self) -> &[Box<str>] {
        &self.lines
    }

    /// The filter as it was typed, or nothing.
    pub fn condition(&self) -> &str {
        &self.condition
    }

    /// The indices of the posets that the filter does not rule out, each with whether it is proved to pass.
    pub fn passed(&self) -> &[(usize, bool)] {
        &self.passed
    }

    /// The indices of the posets that are proved to pass the filter.
    pub(super) fn proved(&self) -> impl Iterator<Item = usize> + '_ {
        self.passed.iter().filter(|(_, is_proved)| *is_proved).map(|&(index, _)| index)
    }

    /// The index of the poset that was last put on the canvas.
    pub fn picked(&self) -> usize {
        self.picked
    }

    /// What the sheet of one of its posets is called.
    pub(super) fn name_of(&self, index: usize) -> String {
        format!("{} #{}", self.name, index + 1)
    }

    /// All that one of its posets depends on.
    pub(crate) fn key(&self, index: usize) -> (Box<str>, bool) {
        (self.lines[index].clone(), self.options.dual)
    }

    pub(crate) fn poset(&self, index: usize) -> Result<Poset, String> {
        match digraph6::read_line(&self.lines[index], index + 1, &self.options) {
            Ok(reading) => Ok(reading.poset),
            Err(error) => Err(format!("{}: poset {}: {}", self.name, index + 1, error.cause)),
        }
    }

    /// An empty condition lets all pass. Each measure gets `time`.
    pub(super) fn filter(&mut self, text: String, time: Duration, budget: &Budget) -> Result<(), CommandError> {
        self.passed =
            if text.trim().is_empty() { all_of(&self.lines) } else { self.passing(&text.parse()?, time, budget)? };
        self.condition = text;
        Ok(())
    }

    fn passing(
        &self,
        condition: &Condition,
        time: Duration,
        budget: &Budget,
    ) -> Result<Arc<[(usize, bool)]>, CommandError> {
        let done = AtomicUsize::new(0);
        let judge = |index: usize| -> Result<Option<bool>, CommandError> {
            budget.check()?;
            budget.report_progress(done.fetch_add(1, Relaxed) as f64 / self.lines.len() as f64);
            Ok(condition.holds(&self.poset(index)?, &mut Report::default(), time, budget))
        };
        let verdicts: Vec<Option<bool>> = (0..self.lines.len()).into_par_iter().map(judge).collect::<Result<_, _>>()?;
        let not_ruled_out = verdicts.into_iter().enumerate().filter(|&(_, holds)| holds != Some(false));
        Ok(not_ruled_out.map(|(index, holds)| (index, holds.is_some())).collect())
    }

    pub(super) fn is_same_work(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.lines, &other.lines)
            && Arc::ptr_eq(&self.passed, &other.passed)
            && self.shown_in == other.shown_in
    }

    pub(super) fn count_memory(&self, footprint: &mut Footprint) {
        footprint.add(&self.lines, |lines| lines.iter().map(|line| size_of_val(line) + line.len()).sum());
        footprint.add(&self.passed, size_of_val);
    }
}
