//! What concerns the window alone.

use crate::document::command::{Call, Outcome, Position, Tick, entry};
use crate::document::{Menu, Panel, Request, Spec};
use crate::figure::Theme;

pub(super) const SPECS: &[Spec] = &[
    Spec::window("fit [all]", "Fits the poset in the view, or all of them", |call| {
        call.request(Request::Fit { all: call.flag(0)? });
        Ok(())
    })
    .in_menu(&[
        entry(Menu::View, "Fit poset").key("F").on_bar(2, "Fit"),
        entry(Menu::View, "Fit all").with("all").key("Shift+F"),
    ]),
    Spec::window("zoom FACTOR", "Magnifies the view by this factor", |call| {
        call.request(Request::Zoom(call.number(0, 0.01..=100.0)?));
        Ok(())
    })
    .continuous()
    .in_menu(&[
        entry(Menu::View, "Zoom in").with("1.25").key("Plus"),
        entry(Menu::View, "Zoom out").with("0.8").key("Minus"),
    ]),
    Spec::window("alone [on|off]", "Whether the canvas shows only the poset that commands act on", |call| {
        call.request(Request::Alone(call.on_or_off(0)?));
        Ok(())
    })
    .in_menu(&[entry(Menu::View, "Show one poset alone").key("S").ticked(Tick::Alone)]),
    Spec::window("theme [light|dark]", "Sets the window's theme, or switches it. Exports do not follow it", theme)
        .in_menu(&[entry(Menu::View, "Dark theme").ticked(Tick::DarkTheme)])
        .always_enabled(),
    Spec::window("panel posets|inspector|console|editor|table [on|off]", "Opens a panel or folds it away", panel)
        .in_menu(&[
            entry(Menu::View, "Posets panel").with("posets").key("F2").ticked(Tick::Panel(Panel::Posets)),
            entry(Menu::View, "Inspector").with("inspector").key("F3").ticked(Tick::Panel(Panel::Inspector)),
            entry(Menu::View, "Console").with("console").key("F4").ticked(Tick::Panel(Panel::Console)),
            entry(Menu::View, "Cross table of a context").with("table").ticked(Tick::Panel(Panel::Table)),
            entry(Menu::Edit, "Edit the poset").with("editor").key("E").ticked(Tick::Panel(Panel::Editor)),
        ])
        .always_enabled(),
    Spec::window(
        "chooseLayouts [on|off]",
        "Whether the window draws what is dropped, pasted or chosen as auto, or else as lr",
        |call| {
            call.request(Request::ChooseLayouts(call.on_or_off(0)?));
            Ok(())
        },
    )
    .in_menu(&[entry(Menu::Layout, "Open new posets as Auto").ticked(Tick::ChooseLayouts)])
    .always_enabled(),
    Spec::window("clear", "Empties the console", |call| {
        call.request(Request::ClearConsole);
        Ok(())
    })
    .not_recorded(),
    Spec::window("quit", "Closes the window", |call| {
        call.request(Request::Quit);
        Ok(())
    })
    .not_recorded()
    .in_menu(&[entry(Menu::File, "Quit").key("Ctrl+Q").at(Position::Last)])
    .always_enabled(),
];

fn theme(call: &mut Call) -> Outcome {
    let theme = match call.choice(0)? {
        Some("dark") => Some(Theme::Dark),
        Some(_) => Some(Theme::Light),
        None => None,
    };
    call.request(Request::Theme(theme));
    Ok(())
}

fn panel(call: &mut Call) -> Outcome {
    let panel = match call.choice(0)? {
        Some("posets") => Panel::Posets,
        Some("inspector") => Panel::Inspector,
        Some("editor") => Panel::Editor,
        Some("table") => Panel::Table,
        _ => Panel::Console,
    };
    call.request(Request::Panel(panel, call.on_or_off(1)?));
    Ok(())
}
