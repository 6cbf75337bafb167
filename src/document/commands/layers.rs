//! Ranks, Slade's strategies, and the constraints that a layered drawing obeys.

use crate::document::command::{Call, Outcome, entry};
use crate::document::redraw::Start;
use crate::document::sheet::{Change, Wishes};
use crate::document::{CommandError, Menu, Request, Spec};
use crate::layout::layered::{self, Constraint, LevelPass, Ranking, Reduction, Strategy};
use crate::order::Shape;

const USUAL_WIDTH: usize = 3;
const MOST_WIDTH: usize = 1_000_000;

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "rank auto|bottom|top|shortest|coffman-graham [WIDTH]",
        "Draws in layers with these ranks; Coffman-Graham puts at most WIDTH elements, or 3, on each",
        rank,
    ),
    Spec::edit("inputOrder", "Draws in layers in the order of the input, as a start for Slade's passes", |call| {
        call.draw_layers(Reduction::Nothing, Start::FromNothing)?;
        call.fit();
        Ok(())
    }),
    Spec::edit(
        "reduce forward-down|back-up|alternating|middle|multiple|multiple-once",
        "Runs one of Slade's hierarchy-pass strategies on the layers on screen",
        reduce,
    ),
    Spec::edit(
        "levelPass RANK above|below",
        "Reorders one rank, counted from 1 at the bottom, against the one above or below",
        level_pass,
    ),
    Spec::work("compareStrategies", "Plots each strategy's efficiency against edge density", compare_strategies)
        .in_menu(&[entry(Menu::Layout, "Compare Slade's strategies")])
        .always_enabled(),
    Spec::edit(
        "setKind circle|square|diamond|triangle|hexagon ELEMENT…",
        "Gives elements a kind, which shows as their shape",
        set_kind,
    ),
    Spec::edit("pin ELEMENT [RANK] [PLACE]", "Keeps an element where it is in the layers, or at this place", pin),
    Spec::edit("kindLeftOf KIND KIND", "Keeps one kind left of another on each rank", |call| {
        let [left, right] = kinds(call)?;
        constrain(call, Constraint::KindLeftOf(left, right))
    }),
    Spec::edit("separateKinds KIND KIND", "Keeps two kinds on separate ranks", |call| {
        let [one, other] = kinds(call)?;
        constrain(call, Constraint::SeparateKinds(one, other))
    }),
    Spec::edit("leftOf ELEMENT ELEMENT", "Keeps the first element left of the second", |call| {
        constrain(call, Constraint::LeftOf(call.element(0)?, call.element(1)?))
    }),
    Spec::edit("sameRank ELEMENT ELEMENT", "Keeps two elements on one rank", |call| {
        constrain(call, Constraint::SameRank(call.element(0)?, call.element(1)?))
    }),
    Spec::edit("keepVertical ELEMENT ELEMENT…", "Keeps a chain through these elements vertical", keep_vertical),
    Spec::edit("unconstrain N|all", "Drops a constraint, by its number in the inspector, or all of them", unconstrain),
];

fn rank(call: &mut Call) -> Outcome {
    let width = call.optional_number(1, 1..=MOST_WIDTH)?.unwrap_or(USUAL_WIDTH);
    let ranking = match call.choice(0)? {
        Some("bottom") => Ranking::FromBottom,
        Some("top") => Ranking::FromTop,
        Some("shortest") => Ranking::ShortestEdges,
        Some("coffman-graham") => Ranking::CoffmanGraham(width),
        _ => Ranking::Automatic,
    };
    call.change(Change::Wishes(Wishes { ranking, ..call.sheet()?.wishes().clone() }))?;
    call.draw_layers(Reduction::Search, Start::FromNothing)?;
    call.fit();
    Ok(())
}

fn reduce(call: &mut Call) -> Outcome {
    let name = call.choice(0)?;
    let strategy = Strategy::ALL.iter().find(|strategy| Some(strategy.name()) == name).ok_or("no such strategy")?;
    call.draw_layers(Reduction::Strategy(*strategy), Start::FromScreen)?;
    call.request(Request::Replay);
    Ok(())
}

fn level_pass(call: &mut Call) -> Outcome {
    // Only the layout knows how many ranks there are.
    let pass = LevelPass { rank: call.index(0, u32::MAX as usize)?, against_above: call.choice(1)? == Some("above") };
    call.draw_layers(Reduction::Pass(pass), Start::FromScreen)
}

fn compare_strategies(call: &mut Call) -> Outcome {
    let rows = layered::compare_strategies(call.document.settings().seed, &call.session.budget)?;
    let names: String = Strategy::ALL.iter().map(|strategy| format!("{:>14}", strategy.name())).collect();
    call.answer(format!("density{names}"));
    for (density, means) in &rows {
        let means: String = means.iter().map(|mean| format!("{mean:>14.2}")).collect();
        call.answer(format!("{density:>7.2}{means}"));
    }
    call.request(Request::PlotStrategies(rows));
    Ok(())
}

fn kinds(call: &Call) -> Result<[Shape; 2], CommandError> {
    let first: Shape = call.word(0).parse()?;
    let second: Shape = call.word(1).parse()?;
    if first == second {
        return Err("it takes two different kinds".into());
    }
    Ok([first, second])
}

fn set_kind(call: &mut Call) -> Outcome {
    let shape: Shape = call.choice(0)?.unwrap_or_default().parse()?;
    let restyled = call.poset()?.with_traits(&call.elements_from(1)?, |traits| traits.shape = shape)?;
    call.change(Change::Style(restyled))?;
    let sheet = call.sheet()?;
    let is_about_kinds = |each: &Constraint| matches!(each, Constraint::KindLeftOf(..) | Constraint::SeparateKinds(..));
    if !sheet.constraints().iter().any(is_about_kinds) {
        Ok(())
    } else if sheet.drawing().is_layered() {
        call.draw_layers(Reduction::Search, Start::FromNothing)
    } else {
        call.tell_broken_constraints()
    }
}

fn pin(call: &mut Call) -> Outcome {
    let pinned = call.element(0)?;
    if !call.sheet()?.drawing().is_layered() {
        call.draw_layers(Reduction::Search, Start::FromNothing)?;
    }
    let sheet = call.sheet()?;
    let count = sheet.poset().len();
    let mut pin = layered::pin(&sheet.working_drawing(), pinned);
    if let Constraint::Pinned { rank, place, .. } = &mut pin {
        if call.optional_word(1).is_some() {
            *rank = call.index(1, count)? as u32;
        }
        if call.optional_word(2).is_some() {
            *place = call.index(2, count)?;
        }
    }
    let mut wishes = sheet.wishes().clone();
    wishes.constraints.retain(|other| !matches!(other, Constraint::Pinned { element, .. } if *element == pinned));
    call.change(Change::Wishes(wishes))?;
    constrain(call, pin)
}

fn keep_vertical(call: &mut Call) -> Outcome {
    let poset = call.poset()?;
    let levels = poset.levels();
    let mut named = call.elements_from(0)?;
    named.sort_by_key(|&element| (levels[element], element));
    named.dedup();
    let mut chain = vec![named[0]];
    for pair in named.windows(2) {
        let Some(path) = poset.rising_path(pair[0], pair[1]) else {
            let [one, other] = [poset.name(pair[0]), poset.name(pair[1])];
            return Err(format!("{one} and {other} are incomparable, so they lie on no chain").into());
        };
        chain.extend(&path[1..]);
    }
    constrain(call, Constraint::Vertical(chain))
}

/// If it cannot be kept the command fails, and so changes nothing.
fn constrain(call: &mut Call, constraint: Constraint) -> Outcome {
    let mut wishes = call.sheet()?.wishes().clone();
    if !wishes.constraints.contains(&constraint) {
        wishes.constraints.push(constraint);
    }
    call.change(Change::Wishes(wishes))?;
    call.draw_layers(Reduction::Search, Start::FromScreen)
}

fn unconstrain(call: &mut Call) -> Outcome {
    let mut wishes = call.sheet()?.wishes().clone();
    if call.word(0).eq_ignore_ascii_case("all") {
        wishes.constraints.clear();
    } else if wishes.constraints.is_empty() {
        return Err("there are no constraints".into());
    } else {
        wishes.constraints.remove(call.index(0, wishes.constraints.len())?);
    }
    call.change(Change::Wishes(wishes))?;
    call.draw_layers(Reduction::Search, Start::FromNothing)
}
