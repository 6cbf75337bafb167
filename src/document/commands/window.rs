//! The timeline, and what concerns the window alone.

use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{CommandError, Menu, Panel, Request, Selection, Spec};
use crate::figure::Theme;

pub(super) const SPECS: &[Spec] = &[
    Spec::view("play", "Plays the steps of the last algorithm", |call| {
        steps(call)?;
        call.sheet()?.step = None;
        call.request(Request::Play)
    }),
    Spec::view("pause", "Stops at the step that is playing. In a lesson it ends a slide", |call| {
        call.request(Request::Pause)
    }),
    Spec::view(
        "seek STEP",
        "Shows a step, counted from 1, or the end. Exports and chain commands take it as shown",
        |call| {
            let steps = steps(call)?;
            let step =
                if call.word(0).eq_ignore_ascii_case("end") { steps } else { call.command.number(0, 1..=steps)? };
            seek(call, step - 1)
        },
    ),
    Spec::view("step [N]", "Goes N steps on, or back if N is negative; one if it is left out", |call| {
        let last = steps(call)? - 1;
        let by = call.command.word(0).map_or(Ok(1), |_| call.command.number(0, -1_000_000..=1_000_000))?;
        let now = call.sheet()?.step.unwrap_or(last);
        seek(call, now.saturating_add_signed(by).min(last))
    }),
    Spec::window("speed FACTOR", "Sets how fast the timeline plays; it starts at 1", |call| {
        call.request(Request::Speed(call.command.number(0, 0.1..=100.0)?))
    }),
    Spec::window("fit [all]", "Fits the poset in the view, or all of them", |call| {
        call.request(Request::Fit { all: call.command.choice(0)? == "all" })
    })
    .in_menu(&[entry(Menu::View, "Fit poset", "", "F"), entry(Menu::View, "Fit all", "all", "Shift+F")]),
    Spec::window("zoom FACTOR", "Magnifies the view by this factor", |call| {
        call.request(Request::Zoom(call.command.number(0, 0.01..=100.0)?))
    })
    .in_menu(&[entry(Menu::View, "Zoom in", "1.25", "Plus"), entry(Menu::View, "Zoom out", "0.8", "Minus")]),
    Spec::window("theme [light|dark]", "Sets the window's theme, or switches it. Exports do not follow it", |call| {
        let choice = call.command.choice(0)?;
        call.request(Request::Theme((!choice.is_empty()).then_some(if choice == "dark" {
            Theme::Dark
        } else {
            Theme::Light
        })))
    })
    .in_menu(&[entry(Menu::View, "Dark theme", "", "")]),
    Spec::window("panel posets|inspector|console|editor [on|off]", "Opens a panel or folds it away", panel).in_menu(&[
        entry(Menu::View, "Posets panel", "posets", "F2"),
        entry(Menu::View, "Inspector", "inspector", "F3"),
        entry(Menu::View, "Console", "console", "F4"),
        entry(Menu::Edit, "Edit the poset", "editor", "E"),
    ]),
    Spec::window("clear", "Empties the console", |call| call.request(Request::ClearConsole)).not_in_journal(),
    Spec::window("quit", "Closes the window", |call| call.request(Request::Quit)).not_in_journal().in_menu(&[entry(
        Menu::File,
        "Quit",
        "",
        "Ctrl+Q",
    )]),
];

fn steps(call: &mut Call) -> Result<usize, CommandError> {
    let steps = call.sheet()?.trace.as_ref().map(|trace| trace.len());
    steps.ok_or_else(|| "no steps are recorded for this drawing; try layout lr-thesis".into())
}

fn seek(call: &mut Call, step: usize) -> Outcome {
    let last = steps(call)? - 1;
    let sheet = call.sheet()?;
    sheet.step = (step < last).then_some(step);
    // The step has things of its own to point at.
    sheet.selection = Selection::Nothing;
    call.request(Request::Seek)
}

fn panel(call: &mut Call) -> Outcome {
    let panel = match call.command.choice(0)? {
        "posets" => Panel::Posets,
        "inspector" => Panel::Inspector,
        "editor" => Panel::Editor,
        _ => Panel::Console,
    };
    let open = call.command.word(1).map(|_| call.command.switch(1, false)).transpose()?;
    call.request(Request::Panel(panel, open))
}
