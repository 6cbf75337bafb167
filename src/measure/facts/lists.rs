//! The facts that one look at the diagram gives.

#![allow(clippy::unnecessary_wraps, reason = "the table of facts takes one kind of function")]

use super::{Answer, MOST_NAMED, names};
use crate::measure::{Beside, json};
use crate::order::{Element, Poset};
use crate::search::{Budget, Stopped};
use crate::words::{counted, grouped, listed};

fn those(poset: &Poset, noun: &str, is_one: impl Fn(Element) -> bool) -> Answer {
    let elements: Vec<Element> = poset.elements().filter(|&element| is_one(element)).collect();
    let named = if elements.is_empty() { "none".to_owned() } else { names(poset, &elements) };
    let caption = format!("{}: {named}", counted(elements.len(), noun));
    Answer::new(grouped(elements.len()), named, json::ids(poset, &elements))
        .counting(elements.len())
        .showing(caption, elements, None)
}

pub(super) fn minimal(poset: &Poset, _: &Budget) -> Result<Answer, Stopped> {
    Ok(those(poset, "minimal element", |element| poset.lower_covers(element).is_empty()))
}

pub(super) fn maximal(poset: &Poset, _: &Budget) -> Result<Answer, Stopped> {
    Ok(those(poset, "maximal element", |element| poset.upper_covers(element).is_empty()))
}

pub(super) fn join_irreducibles(poset: &Poset, _: &Budget) -> Result<Answer, Stopped> {
    Ok(those(poset, "join-irreducible", |element| poset.lower_covers(element).len() == 1))
}

pub(super) fn meet_irreducibles(poset: &Poset, _: &Budget) -> Result<Answer, Stopped> {
    Ok(those(poset, "meet-irreducible", |element| poset.upper_covers(element).len() == 1))
}

fn sizes_of(parts: &[Vec<Element>]) -> String {
    listed(parts.iter().map(|part| part.len().to_string()), ", ", MOST_NAMED)
}

pub(super) fn components(poset: &Poset, _: &Budget) -> Result<Answer, Stopped> {
    let parts = poset.components();
    let reason = format!("of size {}", sizes_of(&parts));
    let caption = format!("{}, {reason}", counted(parts.len(), "component"));
    let answer = Answer::new(grouped(parts.len()), reason, parts.len()).counting(parts.len());
    Ok(answer.showing(caption, Vec::new(), Some(Beside::numbering(&parts, 1))))
}

pub(super) fn rank_sizes(poset: &Poset, _: &Budget) -> Result<Answer, Stopped> {
    let levels = poset.elements_by_level();
    let sizes: Vec<usize> = levels.iter().map(Vec::len).collect();
    let answer = Answer::new(sizes_of(&levels), "from the bottom up, by the longest chain below", sizes);
    Ok(answer.showing(
        "Each element's rank, by the longest chain below it",
        Vec::new(),
        Some(Beside::numbering(&levels, 0)),
    ))
}
