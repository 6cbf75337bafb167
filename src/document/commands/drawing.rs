//! Laying a poset out, and the settings that drawings follow.

use std::time::Duration;

use crate::document::command::{Call, InLesson, Outcome, Tick, entry};
use crate::document::redraw::Start;
use crate::document::sheet::{Change, Scale};
use crate::document::state::RANGES;
use crate::document::{Candidate, Menu, Request, Spec};
use crate::layout::{Layout, Point, planar};

const IMPROVING_TIME: Duration = Duration::from_secs(10);

pub(super) const SPECS: &[Spec] = &[
    Spec::edit("layout LAYOUT [SECONDS]", "Redraws the poset; a search runs for SECONDS if they are given", layout),
    Spec::edit("improve [SECONDS]", "Searches on from the drawing on screen, for 10 seconds or these", improve)
        .in_menu(&[entry(Menu::Layout, "Search 10 s more").key("I")]),
    Spec::edit(
        "shiftMethod [transitive]",
        "Draws a planar poset on the shift method's grid, step by step; transitive keeps the input's implied edges",
        shift_method,
    )
    .in_menu(&[entry(Menu::Layout, "Shift method step by step")]),
    Spec::work("compare [on|off]", "Shows the poset in every layout at once; an export then holds them all", compare)
        .in_menu(&[entry(Menu::Layout, "Compare layouts").key("C")]),
    Spec::edit("adopt LAYOUT", "Takes one of the drawings of the compare view", adopt),
    Spec::setting("setRange X Y", "Sets the spacing of columns and rows, in pixels; both start at 48", |call| {
        call.document.state.settings.range = Point::new(call.number(0, RANGES)?, call.number(1, RANGES)?);
        Ok(())
    })
    .continuous(),
    Spec::setting("arrangeAutomatically [on|off]", "Whether drawPoset goes on to arrange all chains", |call| {
        let is_on = call.switch(0, call.document.settings().arrange_automatically)?;
        call.document.state.settings.arrange_automatically = is_on;
        Ok(())
    }),
    Spec::setting("setSeed N", "Seeds the searches and the random families; it starts at 0", |call| {
        call.document.state.settings.seed = call.number(0, 0..=u64::MAX)?;
        Ok(())
    })
    .in_lesson(InLesson::Unseen),
    Spec::setting(
        "display crossings|labels|columns|verticals|full|inserted|scripts|solid|extension [on|off]",
        "Shows or hides a part of the diagrams; full is for whole intents and extents, inserted for DimDraw's pairs, scripts for x_1 and 2^3, solid for filled dots, extension for the linear extension under chains",
        display,
    )
    .in_menu(&[
        entry(Menu::View, "Crossing dots").with("crossings").key("X").ticked(Tick::Setting(|now| now.crossing_dots)),
        entry(Menu::View, "Labels").with("labels").key("L").ticked(Tick::Setting(|now| now.look.labels)),
        entry(Menu::View, "Chain headers").with("columns").ticked(Tick::Setting(|now| now.look.columns)),
        entry(Menu::View, "Linear extension").with("extension").ticked(Tick::Setting(|now| now.look.extension)),
        entry(Menu::View, "Vertical edges").with("verticals").key("V").ticked(Tick::Setting(|now| now.look.verticals)),
        entry(Menu::View, "Full concept labels").with("full").ticked(Tick::Setting(|now| now.look.full)),
        entry(Menu::View, "Sub- and superscripts").with("scripts").ticked(Tick::Setting(|now| now.look.scripts)),
        entry(Menu::View, "Solid dots").with("solid").ticked(Tick::Setting(|now| now.look.solid)),
    ]),
];

fn layout(call: &mut Call) -> Outcome {
    let layout: Layout = call.word(0).parse()?;
    call.lay_out(layout, call.seconds(1)?)?;
    call.fit();
    if layout.replays() {
        call.request(Request::Replay);
    }
    Ok(())
}

fn improve(call: &mut Call) -> Outcome {
    let time = call.seconds(0)?.unwrap_or(IMPROVING_TIME);
    if call.sheet()?.exploration().is_some() {
        return Err("it improves the whole drawing; try showWhole first".into());
    }
    if call.sheet()?.is_placed_by_hand() {
        call.note("the search may move what was placed by hand; undo brings it back");
    }
    call.search(call.sheet()?.drawing().layout.improved_by(), Some(time), Start::FromScreen)
}

fn shift_method(call: &mut Call) -> Outcome {
    let transitive = call.flag(0)?;
    let options = call.options(Start::FromNothing)?;
    call.redraw(Scale::Afresh, |sheet, recorder| Ok(planar::on_grid(sheet.poset(), transitive, &options, recorder)?))?;
    call.fit();
    call.request(Request::Replay);
    Ok(())
}

fn compare(call: &mut Call) -> Outcome {
    let is_comparing = !call.sheet()?.candidates().is_empty();
    let mut candidates = Vec::new();
    if call.switch(0, is_comparing)? {
        candidates = Candidate::all(call.poset()?, &call.options(Start::FromNothing)?);
    }
    for candidate in &candidates {
        call.note(format!("{}: {}", candidate.layout(), candidate.figures()));
    }
    call.change(Change::Comparison(candidates))
}

fn adopt(call: &mut Call) -> Outcome {
    let layout: Layout = call.word(0).parse()?;
    let found = call.sheet()?.candidates().iter().find(|candidate| candidate.layout() == layout);
    let candidate = found.ok_or_else(|| format!("no {layout} drawing is being compared; try compare"))?;
    call.change(candidate.adoption())?;
    call.fit();
    call.tell_broken_constraints()
}

fn display(call: &mut Call) -> Outcome {
    let name = call.choice(0)?.unwrap_or_default();
    let wanted = call.on_or_off(1)?;
    let settings = &mut call.document.state.settings;
    let is_shown = match name {
        "crossings" => &mut settings.crossing_dots,
        "labels" => &mut settings.look.labels,
        "columns" => &mut settings.look.columns,
        "scripts" => &mut settings.look.scripts,
        "solid" => &mut settings.look.solid,
        "extension" => &mut settings.look.extension,
        "full" => &mut settings.look.full,
        "inserted" => &mut settings.look.inserted,
        _ => &mut settings.look.verticals,
    };
    *is_shown = wanted.unwrap_or(!*is_shown);
    Ok(())
}
