//! What people put in a cell to say yes or no.

use crate::formats::matrix;

const TICKS: &[&str] = &["✓", "✔", "✅", "☑", "√"];
const FILLED: &[&str] = &["•", "●", "■", "⬛", "⚫", "★"];
/// These are ticks, but say no beside their filled forms.
const HOLLOW: &[&str] = &["○", "◯", "⭕", "◦", "☆"];
/// These say yes where they stand alone, and no beside ticks. The second x is Cyrillic.
const CROSSES: &[&str] = &["x", "х", "×", "✗", "✘", "✕", "✖", "❌", "☒"];
const YES: &[&str] = &["*", "+", "yes", "y", "t", "true", "ja", "wahr", "oui", "vrai", "1,0"];
const NO: &[&str] =
    &["", "-", "–", "—", "·", "☐", "□", "⬜", "⚪", "no", "n", "f", "false", "nein", "falsch", "non", "faux", "0,0"];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Mark {
    Tick,
    Filled,
    Hollow,
    Cross,
    Yes,
    No,
}

fn mark(cell: &str) -> Option<Mark> {
    if let Some(truth) = matrix::truth(cell) {
        return Some(if truth { Mark::Yes } else { Mark::No });
    }
    // An emoji is a sign with a selector after it.
    let cell = cell.trim_end_matches(['\u{fe0f}', '\u{fe0e}']).to_lowercase();
    let kinds = [
        (NO, Mark::No),
        (CROSSES, Mark::Cross),
        (YES, Mark::Yes),
        (TICKS, Mark::Tick),
        (FILLED, Mark::Filled),
        (HOLLOW, Mark::Hollow),
    ];
    kinds.into_iter().find(|(spellings, _)| spellings.contains(&cell.as_str())).map(|(_, mark)| mark)
}

pub(super) fn is_mark(cell: &str) -> bool {
    mark(cell).is_some()
}

/// What the marks of one table mean.
#[derive(Debug, Clone, Copy)]
pub(super) struct Legend {
    has_ticks: bool,
    has_filled: bool,
    has_no: bool,
}

impl Legend {
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut legend = Self { has_ticks: false, has_filled: false, has_no: false };
        for found in cells.filter_map(mark) {
            legend.has_ticks |= matches!(found, Mark::Tick | Mark::Hollow);
            legend.has_filled |= found == Mark::Filled;
            legend.has_no |= found == Mark::No;
        }
        legend
    }

    /// `None` if it is no mark. Beside ticks a cross says no, but for a plain x where something else says no already.
    pub fn truth(self, cell: &str) -> Option<bool> {
        Some(match mark(cell)? {
            Mark::Tick | Mark::Filled | Mark::Yes => true,
            Mark::Hollow => !self.has_filled,
            Mark::Cross => !self.has_ticks || (self.has_no && cell.is_ascii()),
            Mark::No => false,
        })
    }
}
