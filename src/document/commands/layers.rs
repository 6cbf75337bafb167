//! Ranks, Slade's strategies, and the constraints that a layered drawing obeys.

use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Request, Spec};
use crate::layout::layered::{self, Constraint, LevelPass, Ranking, Reduction, Strategy};
use crate::order::{Element, Shape};

pub(super) const SPECS: &[Spec] = &[
    Spec::edit(
        "rank auto|bottom|top|shortest|coffman-graham [WIDTH]",
        "Draws in layers with these ranks; Coffman-Graham puts at most WIDTH elements, or 3, on each",
        rank,
    ),
    Spec::edit("inputOrder", "Draws in layers in the order of the input, as a start for Slade's passes", |call| {
        draw(call, Reduction::Nothing, false)?;
        call.request(Request::Fit { all: false })
    }),
    Spec::edit(
        "reduce forward-down|back-up|alternating|middle|multiple|multiple-once",
        "Runs one of Slade's hierarchy-pass strategies on the layers on screen",
        |call| {
            let name = call.command.choice(0)?;
            let strategy = Strategy::ALL.iter().find(|strategy| strategy.name() == name).ok_or("no such strategy")?;
            draw(call, Reduction::Strategy(*strategy), true)?;
            call.request(Request::Replay)
        },
    ),
    Spec::edit(
        "levelPass RANK above|below",
        "Reorders one rank, counted from 1 at the bottom, against the one above or below",
        |call| {
            let rank = call.command.number(0, 1..=u32::MAX)? as usize - 1;
            draw(call, Reduction::Pass(LevelPass { rank, against_above: call.command.choice(1)? == "above" }), true)
        },
    ),
    Spec::work("compareStrategies", "Plots each strategy's efficiency against edge density", compare_strategies)
        .in_menu(&[entry(Menu::Layout, "Compare Slade's strategies", "", "")]),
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
        let pair = elements(call, 0)?;
        constrain(call, Constraint::LeftOf(pair[0], pair[1]))
    }),
    Spec::edit("sameRank ELEMENT ELEMENT", "Keeps two elements on one rank", |call| {
        let pair = elements(call, 0)?;
        constrain(call, Constraint::SameRank(pair[0], pair[1]))
    }),
    Spec::edit("keepVertical ELEMENT ELEMENT…", "Keeps a chain through these elements vertical", keep_vertical),
    Spec::edit("unconstrain N|all", "Drops a constraint, by its number in the inspector, or all of them", |call| {
        let command = call.command;
        let constraints = &mut call.sheet()?.constraints;
        if command.arguments[0].eq_ignore_ascii_case("all") {
            constraints.clear();
        } else if constraints.is_empty() {
            return Err("there are no constraints".into());
        } else {
            constraints.remove(command.number(0, 1..=constraints.len())? - 1);
        }
        draw(call, Reduction::Search, false)
    }),
];

fn draw(call: &mut Call, reduction: Reduction, carry_on: bool) -> Outcome {
    let options = call.document.options(None, carry_on, call.session)?;
    call.document.redraw_afresh(call.session, |poset, recorder| layered::draw(poset, reduction, &options, recorder))
}

fn rank(call: &mut Call) -> Outcome {
    let width = call.command.word(1).map_or(Ok(3), |_| call.command.number(1, 1..=1_000_000))?;
    call.sheet()?.ranking = match call.command.choice(0)? {
        "bottom" => Ranking::FromBottom,
        "top" => Ranking::FromTop,
        "shortest" => Ranking::ShortestEdges,
        "coffman-graham" => Ranking::CoffmanGraham(width),
        _ => Ranking::Automatic,
    };
    draw(call, Reduction::Search, false)?;
    call.request(Request::Fit { all: false })
}

fn compare_strategies(call: &mut Call) -> Outcome {
    let rows = layered::compare_strategies(call.document.settings().seed, &call.session.budget)?;
    let names: String = Strategy::ALL.iter().map(|strategy| format!("{:>14}", strategy.name())).collect();
    call.answer(format!("density{names}"))?;
    for (density, means) in &rows {
        let means: String = means.iter().map(|mean| format!("{mean:>14.2}")).collect();
        call.answer(format!("{density:>7.2}{means}"))?;
    }
    call.request(Request::PlotStrategies(rows))
}

/// The arguments from this place on.
pub(super) fn elements(call: &mut Call, from: usize) -> Result<Vec<Element>, CommandError> {
    let (names, sheet) = (call.command.rest(from), call.sheet()?);
    Ok(sheet.elements(names)?)
}

fn kinds(call: &Call) -> Result<[Shape; 2], CommandError> {
    let kinds = [call.word(0).parse()?, call.word(1).parse()?];
    if kinds[0] == kinds[1] { Err("it takes two different kinds".into()) } else { Ok(kinds) }
}

fn set_kind(call: &mut Call) -> Outcome {
    let (shape, chosen): (Shape, _) = (call.command.choice(0)?.parse()?, elements(call, 1)?);
    let sheet = call.sheet()?;
    sheet.restyle(sheet.poset.with_traits(&chosen, |traits| traits.shape = shape)?);
    let is_about_kinds = |c: &Constraint| matches!(c, Constraint::KindLeftOf(..) | Constraint::SeparateKinds(..));
    if sheet.drawing.crossings_at_first().is_some() && sheet.constraints.iter().any(is_about_kinds) {
        draw(call, Reduction::Search, false)?;
    }
    Ok(())
}

fn pin(call: &mut Call) -> Outcome {
    if call.sheet()?.drawing.crossings_at_first().is_none() {
        draw(call, Reduction::Search, false)?;
    }
    let (command, sheet) = (call.command, call.sheet()?);
    let (pinned, count) = (sheet.element(&command.arguments[0])?, sheet.poset.len());
    let mut pin = layered::pin(&sheet.working_drawing(), pinned);
    if let Constraint::Pinned { rank, place, .. } = &mut pin {
        *rank = command.word(1).map_or(Ok(*rank + 1), |_| command.number(1, 1..=count as u32))? - 1;
        *place = command.word(2).map_or(Ok(*place + 1), |_| command.number(2, 1..=count))? - 1;
    }
    sheet.constraints.retain(|other| !matches!(other, Constraint::Pinned { element, .. } if *element == pinned));
    constrain(call, pin)
}

fn keep_vertical(call: &mut Call) -> Outcome {
    let (mut named, poset) = (elements(call, 0)?, call.sheet()?.poset.clone());
    let levels = poset.levels();
    named.sort_by_key(|&element| (levels[element], element));
    named.dedup();
    let mut chain = vec![named[0]];
    for pair in named.windows(2) {
        let path = poset.rising_path(pair[0], pair[1]).ok_or_else(|| {
            format!("{} and {} are incomparable, so they lie on no chain", poset.name(pair[0]), poset.name(pair[1]))
        })?;
        chain.extend(&path[1..]);
    }
    constrain(call, Constraint::Vertical(chain))
}

/// If it cannot be kept the command fails, and so changes nothing.
fn constrain(call: &mut Call, constraint: Constraint) -> Outcome {
    let constraints = &mut call.sheet()?.constraints;
    if !constraints.contains(&constraint) {
        constraints.push(constraint);
    }
    draw(call, Reduction::Search, true)
}
