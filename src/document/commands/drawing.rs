//! Laying a poset out, and the settings that drawings follow.

use std::time::Duration;

use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{Candidate, CommandError, Menu, Request, Spec};
use crate::layout::{Layout, Point, planar};

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("layout LAYOUT [SECONDS]", "Redraws the poset; a search runs for SECONDS if they are given", layout),
    Spec::edit("improve [SECONDS]", "Searches on from the drawing on screen, for 10 seconds or these", improve)
        .in_menu(&[entry(Menu::Layout, "Search 10 s more", "", "I")]),
    Spec::edit(
        "shiftMethod [transitive]",
        "Draws a planar poset on the shift method's grid, step by step; transitive keeps the input's implied edges",
        shift_method,
    )
    .in_menu(&[entry(Menu::Layout, "Shift method step by step", "", "")]),
    Spec::work("compare [on|off]", "Shows the poset in every layout at once; an export then holds them all", compare)
        .in_menu(&[entry(Menu::Layout, "Compare layouts", "", "C")]),
    Spec::edit("adopt LAYOUT", "Takes one of the drawings of the compare view", adopt),
    Spec::setting("setRange X Y", "Sets the spacing of columns and rows, in pixels; both start at 48", |call| {
        let [x, y] = [0, 1].map(|place| call.command.number(place, 1.0..=1000.0));
        call.document.state.settings.range = Point::new(x?, y?);
        Ok(())
    }),
    Spec::setting("arrangeAutomatically [on|off]", "Whether drawPoset goes on to arrange all chains", |call| {
        let arrange = &mut call.document.state.settings.arrange_automatically;
        *arrange = call.command.switch(0, *arrange)?;
        Ok(())
    }),
    Spec::setting("setSeed N", "Seeds the searches and the random families; it starts at 0", |call| {
        call.document.state.settings.seed = call.command.number(0, 0..=u64::MAX)?;
        Ok(())
    }),
    Spec::setting(
        "display crossings|labels|columns|verticals|full|inserted|scripts [on|off]",
        "Shows or hides a part of the diagrams; full is for whole intents and extents, inserted for DimDraw's pairs, scripts for x_1 and 2^3",
        display,
    )
    .in_menu(&[
        entry(Menu::View, "Crossing dots", "crossings", "X"),
        entry(Menu::View, "Labels", "labels", "L"),
        entry(Menu::View, "Chain headers", "columns", ""),
        entry(Menu::View, "Vertical edges", "verticals", "V"),
        entry(Menu::View, "Full concept labels", "full", ""),
entry(Menu::View, "Sub- and superscripts", "scripts", ""),
    ]),
];

fn shift_method(call: &mut Call) -> Outcome {
    let (transitive, options) =
        (!call.command.choice(0)?.is_empty(), call.document.options(None, false, call.session)?);
    call.document
        .redraw_afresh(call.session, |poset, recorder| planar::on_grid(poset, transitive, &options, recorder))?;
    call.request(Request::Fit { all: false })?;
    call.request(Request::Replay)
}

fn compare(call: &mut Call) -> Outcome {
    let (command, options) = (call.command, call.document.options(None, false, call.session)?);
    let sheet = call.sheet()?;
    let is_on = command.switch(0, !sheet.candidates.is_empty())?;
    sheet.candidates = if is_on { Candidate::all(sheet, &options).into() } else { Default::default() };
    sheet
        .candidates
        .clone()
        .iter()
        .for_each(|found| call.session.note(format!("{}: {}", found.layout(), found.figures())));
    Ok(())
}

fn adopt(call: &mut Call) -> Outcome {
    let layout: Layout = call.word(0).parse()?;
    let sheet = call.sheet()?;
    let found = sheet.candidates.iter().find(|candidate| candidate.layout() == layout);
    *sheet = sheet.adopting(found.ok_or_else(|| format!("no {layout} drawing is being compared; try compare"))?);
    call.request(Request::Fit { all: false })
}

fn display(call: &mut Call) -> Outcome {
    let settings = &mut call.document.state.settings;
    let part = match call.command.choice(0)? {
        "crossings" => &mut settings.crossing_dots,
        "labels" => &mut settings.look.labels,
        "columns" => &mut settings.look.columns,
        "scripts" => &mut settings.look.scripts,
        "full" => &mut settings.look.full,
        "inserted" => &mut settings.look.inserted,
        _ => &mut settings.look.verticals,
    };
    *part = call.command.switch(1, *part)?;
    Ok(())
}

/// An optional `SECONDS` argument.
pub(super) fn seconds(call: &Call, place: usize) -> Result<Option<Duration>, CommandError> {
    call.command.word(place).map(|_| call.command.number(place, 0.0..=1e6).map(Duration::from_secs_f64)).transpose()
}

fn improve(call: &mut Call) -> Outcome {
    let time = seconds(call, 0)?.unwrap_or(Duration::from_secs(10));
    let layout = match call.sheet()?.drawing.layout {
        Layout::LrGreedy | Layout::LrThesis => Layout::Lr,
        layout => layout,
    };
    call.document.search(layout, Some(time), true, call.session)
}

fn layout(call: &mut Call) -> Outcome {
    let layout = call.word(0).parse()?;
    call.document.lay_out(layout, seconds(call, 1)?, call.session)?;
    call.request(Request::Fit { all: false })?;
    if matches!(layout, Layout::LrGreedy | Layout::LrThesis) { call.request(Request::Replay) } else { Ok(()) }
}
