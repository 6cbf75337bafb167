//! The witness of a lower bound: a part of the poset that needs as much as the whole is known to.

use std::time::Duration;

use super::{Evidence, Measure, Report};
use crate::order::{Element, Poset};
use crate::search::Budget;
use crate::words::counted;

/// A part that is not settled in this time is passed over.
const TIME_FOR_A_PART: Duration = Duration::from_millis(150);

/// Drops ever smaller runs of elements for as long as the rest keeps the bound, or until the budget ends. `None` for a
/// measure that is not known to be at least as large for a poset as for its parts.
pub(crate) fn lower_evidence(poset: &Poset, report: &Report, measure: Measure, budget: &Budget) -> Option<Evidence> {
    let part_on = |kept: &[Element]| match measure {
        // A suborder has covers that the poset lacks, and they may need more pages.
        Measure::Pagenumber => Some(poset.subdiagram(kept)),
        _ => poset.suborder(|element| kept.binary_search(&element).is_ok()).ok(),
    };
    if !matches!(measure, Measure::JumpNumber | Measure::Pagenumber | Measure::Dimension) {
        return None;
    }
    let least = report.range(measure).least;
    let needs_as_much =
        |part: Poset| Report::of(&part, measure, &budget.limited_to(TIME_FOR_A_PART)).range(measure).least >= least;

    let mut kept: Vec<Element> = poset.elements().collect();
    let mut run = kept.len() / 2;
    while run > 0 {
        let mut start = 0;
        while start < kept.len() && !budget.is_spent() {
            let rest = [&kept[..start], &kept[(start + run).min(kept.len())..]].concat();
            if !rest.is_empty() && part_on(&rest).is_some_and(needs_as_much) {
                kept = rest;
            } else {
                start += run;
            }
        }
        run /= 2;
    }

    let title = measure.title().to_lowercase();
    let caption = if kept.len() < poset.len() {
        format!("By itself, this part of {} has {title} at least {least}", counted(kept.len(), "element"))
    } else {
        format!("No smaller part was found with {title} {least}; the whole has {}", report.summary(measure)?.reason)
    };
    let covers = poset.covers_among(|element| kept.binary_search(&element).is_ok());
    Some(Evidence::Part { caption, elements: kept, covers, beside: None })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn the_cube_has_dimension_3_because_of_six_elements() {
        let (cube, budget) = (samples::named("boolean:3"), Budget::default());
        let report = Report::of(&cube, Measure::Dimension, &budget);
        let Some(Evidence::Part { elements, .. }) = lower_evidence(&cube, &report, Measure::Dimension, &budget) else {
            panic!()
        };
        let core = cube.suborder(|element| elements.contains(&element)).unwrap();
        assert!(core.len() >= 6);
        assert_eq!(crate::measure::dimension(&core, &budget).exact(), Some(3));
    }
}
