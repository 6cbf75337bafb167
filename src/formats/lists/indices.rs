//! Each element's upper covers by their indices, which Sage counts from 0 and GAP from 1.

use crate::formats::tree::Tree;
use crate::formats::{Draft, ReadError, ReadOptions};
use crate::order::{Element, PosetBuilder};

/// The numbers that an item stands for: one, or those of a range.
fn numbers(item: &Tree) -> Option<std::ops::RangeInclusive<usize>> {
    item.range().or_else(|| item.text.parse().ok().map(|number| number..=number))
}

/// Whether every number is the index of another list than its own, counted from `first`.
fn fit(lists: &[&Tree], first: usize) -> bool {
    let is_other = |own: usize, item: &Tree| {
        numbers(item)
            .is_some_and(|range| *range.start() >= first && *range.end() < first + lists.len() && !range.contains(&own))
    };
    (first..)
        .zip(lists)
        .all(|(own, list)| list.list().is_some_and(|items| items.iter().all(|item| is_other(own, item))))
}

/// Whether some lists make an order when they are read as covers from 0.
pub(in crate::formats) fn are_covers_by_index(lists: &[&Tree]) -> bool {
    fit(lists, 0) && draft(lists, 0).is_ok_and(|draft| draft.builder.build().is_ok())
}

pub(super) fn read(literal: &Tree, options: &ReadOptions) -> Result<Draft, ReadError> {
    let lists: Vec<&Tree> = literal.list().unwrap_or_default().iter().collect();
    let (fits_from_0, fits_from_1) = (are_covers_by_index(&lists), fit(&lists, 1));
    let is_spaced_as_by_gap = literal.text.starts_with("[ [ ");
    let likelier = usize::from(fits_from_1 && (is_spaced_as_by_gap || !fits_from_0));
    let first = options.first_index.map_or(likelier, usize::from);
    let mut draft = draft(&lists, first)?;
    if fits_from_0 && fits_from_1 {
        let (title, option) =
            if first == 0 { ("Count from 1", "first-index=1") } else { ("Count from 0", "first-index=0") };
        draft.offer(title, option);
        draft.doubt();
    }
    draft.offer("Order as sets", "by=inclusion");
    if literal.text.starts_with('{') || (first == 1 && !is_spaced_as_by_gap) {
        draft.doubt();
    }
    Ok(draft)
}

fn draft(lists: &[&Tree], first: usize) -> Result<Draft, ReadError> {
    let mut draft = Draft::new(format!("a list of each element's upper covers, by index from {first}"));
    draft.builder = PosetBuilder::numbered(lists.len(), first)?;
    let last = (first + lists.len()).saturating_sub(1);
    for (lower, list) in lists.iter().enumerate() {
        for cover in list.list().ok_or_else(|| list.fault("a list of indices"))? {
            let Some(uppers) = numbers(cover).filter(|range| first <= *range.start() && *range.end() <= last) else {
                let error =
                    cover.fault(&format!("an index from {first} to {last}; --by inclusion orders lists as sets"));
                return Err(error.mended_by("Order by inclusion", "by=inclusion"));
            };
            for upper in uppers {
                draft.relate(Element::new(lower), Element::new(upper - first), cover.line)?;
            }
        }
    }
    Ok(draft)
}
