//! Questions about some elements, or about two posets. Each answer is printed and lit.

use std::sync::Arc;

use super::constructions;
use crate::document::command::{Call, InLesson, Outcome};
use crate::document::selection::{MOST_NAMED, Witness};
use crate::document::sheet::Change;
use crate::document::{Selection, Spec};
use crate::measure::{MEASURING_TIME, MOST_TAGS, mobius_between};
use crate::order::{Element, Side};
use crate::words::listed;

pub(super) const SPECS: &[Spec] = &[
    Spec::view(
        "join ELEMENT…",
        "Prints and lights their join, or the minimal upper bounds that show why there is none",
        |call| bound(call, Side::Above),
    )
    .in_lesson(InLesson::Seen),
    Spec::view("meet ELEMENT…", "The same for their meet", |call| bound(call, Side::Below)).in_lesson(InLesson::Seen),
    Spec::view("mobius LOWER UPPER", "Prints the Möbius function of two elements, and shows its values between them", mobius)
        .in_lesson(InLesson::Seen),
    Spec::edit(
        "isomorphic INPUT [READING…]",
        "Says whether another poset, or the open one with this number, is the same but for its names, and shows the map",
        isomorphic,
    )
    .in_lesson(InLesson::Seen),
];

fn light(call: &mut Call, witness: Witness) -> Outcome {
    call.change(Change::Selection(Selection::Witness(Arc::new(witness))))
}

fn bound(call: &mut Call, side: Side) -> Outcome {
    let (poset, elements) = (call.poset()?, call.elements_from(0)?);
    let names = |elements: &[Element]| listed(elements.iter().map(|&element| poset.name(element)), ", ", MOST_NAMED);
    let nearest = poset.common_bounds(&elements, side).nearest;
    let (word, given) = (side.pick("join", "meet"), names(&elements));
    let caption = match &nearest[..] {
        [only] => format!("The {word} of {given} is {}", poset.name(*only)),
        [] => format!("No {word}: nothing is {} all of {given}", side.name()),
        several => format!(
            "No {word}: the {} bounds of {given} are {}",
            side.pick("minimal upper", "maximal lower"),
            names(several)
        ),
    };
    let region = &poset.cones(&elements, side) & &poset.cones(&nearest, side.opposite());
    let covers = poset.covers_among(|element| region[element.index()]);
    call.answer(&caption);
    light(call, Witness::new(caption, [elements, nearest].concat(), covers))
}

fn mobius(call: &mut Call) -> Outcome {
    let (poset, lower, upper) = (call.poset()?, call.element(0)?, call.element(1)?);
    let budget = call.session.budget.limited_to(MEASURING_TIME);
    let values = mobius_between(poset, lower, upper, &budget).map_err(|_| "the interval is too large for it")?;
    let (from, to) = (poset.name(lower), poset.name(upper));
    let caption = match values.last() {
        Some((_, value)) => format!("μ({from}, {to}) = {value}"),
        None => format!("μ({from}, {to}) = 0, since {from} is not below {to}"),
    };
    let between = &poset.cones(&[lower], Side::Above) & &poset.cones(&[upper], Side::Below);
    let covers = poset.covers_among(|element| between[element.index()]);
    let tags = values.iter().take(MOST_TAGS).map(|(element, value)| (*element, value.to_string())).collect();
    call.answer(&caption);
    light(call, Witness { tags, ..Witness::new(caption, vec![lower, upper], covers) })
}

fn isomorphic(call: &mut Call) -> Outcome {
    let (name, other) = constructions::operand(call, call.words_from(1))?;
    let is_dual = call.words_from(1).iter().any(|word| word.trim_start_matches('-').eq_ignore_ascii_case("dual"));
    let name = if is_dual { format!("the dual of {name}") } else { name };
    let (own_name, poset) = (call.sheet()?.name(), call.poset()?);
    let budget = &call.session.budget;
    let verdict = poset.isomorphism(&other, &mut || budget.is_spent());
    budget.check()?;
    let Some(image) = verdict.ok_or("they are too large to compare")? else {
        let why = match (poset.len() == other.len(), poset.cover_count() == other.cover_count()) {
            (false, _) => format!("they have {} and {} elements", poset.len(), other.len()),
            (true, false) => format!("they have {} and {} covers", poset.cover_count(), other.cover_count()),
            (true, true) => "no map of the elements keeps the covers".to_owned(),
        };
        let caption = format!("{own_name} is not isomorphic to {name}: {why}");
        call.answer(&caption);
        return light(call, Witness::new(caption, Vec::new(), Vec::new()));
    };
    let pairs = poset.elements().map(|element| format!("{} ↦ {}", poset.name(element), other.name(image[element])));
    call.answer(format!("{own_name} is isomorphic to {name}: {}", listed(pairs, ", ", MOST_TAGS)));
    let tags =
        poset.elements().take(MOST_TAGS).map(|element| (element, other.name(image[element]).to_owned())).collect();
    let caption = format!("Isomorphic to {name}: each element is tagged with its image there");
    light(call, Witness { tags, ..Witness::new(caption, Vec::new(), Vec::new()) })
}
