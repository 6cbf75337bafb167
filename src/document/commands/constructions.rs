//! Posets made from the one on screen.

use std::collections::BTreeSet;

use super::edits;
use crate::document::command::{Call, Outcome, entry};
use crate::document::input::Content;
use crate::document::opening::read_options;
use crate::document::sheet::{Change, Reordering};
use crate::document::{CommandError, Input, Menu, Request, Spec};
use crate::formats::ReadOptions;
use crate::layout::Layout;
use crate::order::{BuildError, Element, Poset};
use crate::words::excerpt;

const BESIDE: &str = "beside";
/// A name grows with each construction, up to this many characters.
const LONGEST_NAME: usize = 80;
const USUAL_FOCUS_STEPS: usize = 2;
const MOST_FOCUS_STEPS: usize = 1000;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("dual", "The same as turnOver", edits::turn_over),
    Spec::edit(
        "disjointSum INPUT [READING…]",
        "Puts another poset beside it. INPUT may be the number of an open poset. With beside, this and the others below leave the original open",
        |call| combine(call, "+", |poset, other| poset.sum(other, false)),
    )
    .in_menu(&[entry(Menu::Edit, "Disjoint sum with").with(BESIDE).taking_a_poset()]),
    Spec::edit("linearSum INPUT [READING…]", "Puts another poset above it", |call| {
        combine(call, "⊕", |poset, other| poset.sum(other, true))
    })
    .in_menu(&[entry(Menu::Edit, "Linear sum with").with(BESIDE).taking_a_poset()]),
    Spec::edit("product INPUT [READING…]", "Its product with another poset", |call| combine(call, "×", Poset::product))
        .in_menu(&[entry(Menu::Edit, "Product with").with(BESIDE).taking_a_poset()]),
    Spec::edit("suborder ELEMENT…", "Keeps only these elements", |call| {
        let kept: BTreeSet<Element> = call.elements_from(0)?.into_iter().collect();
        call.edit_order(call.poset()?.suborder(|element| kept.contains(&element))?)
    }),
    Spec::edit("interval LOWER UPPER", "Keeps only what lies between two elements", |call| {
        call.edit_order(interval(call)?)
    }),
    Spec::edit("focusInterval LOWER UPPER", "Opens what lies between two elements as a poset of its own", |call| {
        open_part(call, format!("[{}, {}]", call.word(0), call.word(1)), interval(call)?)
    }),
    Spec::edit(
        "focus ELEMENT [STEPS]",
        "Opens what is within 2 covers above and below an element, or STEPS, as a poset of its own",
        focus,
    ),
    Spec::edit("addBounds", "Adds a bottom and a top, where there is none", add_bounds)
        .in_menu(&[entry(Menu::Edit, "Add bounds")]),
    Spec::edit("downSets [beside]", "The lattice of its down-sets, each named by its maximal elements", |call| {
        take(call, format!("Down-sets of {}", call.sheet()?.name()), call.poset()?.down_sets()?, call.flag(0)?)
    })
    .in_menu(&[entry(Menu::Edit, "Lattice of down-sets").with(BESIDE)]),
    Spec::edit("completion [beside]", "Its Dedekind-MacNeille completion", |call| {
        take(call, format!("Completion of {}", call.sheet()?.name()), call.poset()?.completion()?, call.flag(0)?)
    })
    .in_menu(&[entry(Menu::Edit, "Dedekind-MacNeille completion").with(BESIDE)]),
];

fn combine(call: &mut Call, sign: &str, make: fn(&Poset, &Poset) -> Result<Poset, BuildError>) -> Outcome {
    let (beside, options): (Vec<String>, Vec<String>) =
        call.words_from(1).iter().cloned().partition(|word| word.eq_ignore_ascii_case(BESIDE));
    let (name, other) = operand(call, &options)?;
    let grouped = |name: &str| if name.contains(['+', '⊕', '×']) { format!("({name})") } else { name.to_owned() };
    let name = format!("{} {sign} {}", grouped(call.sheet()?.name()), grouped(&name));
    take(call, name, make(call.poset()?, &other)?, !beside.is_empty())?;
    let path = call.path(0);
    if path.is_file() {
        call.document.known_files.remember_ingredient(&path, "a part of a poset");
    }
    Ok(())
}

/// The other poset of a sum or a product, with its name.
pub(super) fn operand(call: &Call, options: &[String]) -> Result<(String, Poset), CommandError> {
    let options = read_options(ReadOptions::default(), options)?;
    let names_open_poset = call.word(0).parse::<usize>().is_ok() && !call.path(0).exists();
    if names_open_poset {
        let sheets = call.document.sheets();
        let sheet = &sheets[call.index(0, sheets.len())?];
        let poset = sheet.poset();
        return Ok((sheet.name().to_owned(), if options.dual { poset.dual() } else { Poset::clone(poset) }));
    }
    let input = Input::parse(call.word(0), &call.session.folder)?;
    match input.load(&options, call.document.settings().seed, call.session)? {
        Content::Poset(poset, _) => Ok((input.short_name(), poset)),
        Content::Workspace(..) => Err("it takes a poset, not a workspace".into()),
    }
}

/// For a result so different that it is drawn afresh: in the current poset's place, or beside it.
fn take(call: &mut Call, name: String, made: Poset, is_beside: bool) -> Outcome {
    let name = excerpt(&name, LONGEST_NAME);
    let layout = call.sheet()?.wanted_layout().suited_to(made.len());
    if is_beside {
        call.add_sheet(name, made.lettered(call.poset()?.lettering()), layout, None)?;
        call.request(Request::FitReadably);
        return Ok(());
    }
    call.change(Change::Order(made, Reordering::Constructed))?;
    call.change(Change::Name(name))?;
    call.lay_out(layout, None)?;
    call.fit();
    Ok(())
}

fn add_bounds(call: &mut Call) -> Outcome {
    let bounded = call.poset()?.bounded()?;
    if bounded.len() == call.poset()?.len() {
        call.note("it has a bottom and a top already");
        return Ok(());
    }
    call.edit_order(bounded)
}

/// What lies between the first two arguments, which may come in either order.
fn interval(call: &Call) -> Result<Poset, CommandError> {
    let poset = call.poset()?;
    let first = call.element(0)?;
    let second = call.element(1)?;
    let (lower, upper) = if first == second || poset.above(first).contains(second.index()) {
        (first, second)
    } else if poset.below(first).contains(second.index()) {
        (second, first)
    } else {
        return Err(format!("{} and {} are incomparable", call.word(0), call.word(1)).into());
    };
    let mut between = &poset.above(lower) & &poset.below(upper);
    between.insert(lower.index());
    between.insert(upper.index());
    let kept: Vec<Element> = between.ones().map(Element::new).collect();
    Ok(poset.subdiagram(&kept))
}

fn focus(call: &mut Call) -> Outcome {
    let poset = call.poset()?;
    let centre = call.element(0)?;
    let steps = call.optional_number(1, 1..=MOST_FOCUS_STEPS)?.unwrap_or(USUAL_FOCUS_STEPS);
    let mut kept = BTreeSet::from([centre]);
    for covers in [Poset::upper_covers, Poset::lower_covers] {
        let mut front = vec![centre];
        for _ in 0..steps {
            for element in std::mem::take(&mut front) {
                for &next in covers(poset, element) {
                    if kept.insert(next) {
                        front.push(next);
                    }
                }
            }
        }
    }
    let part = poset.suborder(|element| kept.contains(&element))?;
    open_part(call, format!("around {}", poset.name(centre)), part)
}

fn open_part(call: &mut Call, name: String, part: Poset) -> Outcome {
    call.add_sheet(name, part, Layout::Layered, None)?;
    call.fit();
    Ok(())
}
