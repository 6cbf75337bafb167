//! A command's places in the window's menus.

use crate::document::{Panel, Settings};

/// One of the menus on the window's bar.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Menu {
    /// Opening, saving and exporting.
    File,
    /// Undo, and changes to the order.
    Edit,
    /// What the window shows.
    View,
    /// Drawing and rearranging.
    Layout,
    /// Finding out about the program.
    Help,
}

/// A command's place in the window's menus. If `arguments` leaves some out, the window asks for them.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct MenuEntry {
    /// The menu that holds it.
    pub menu: Menu,
    /// What it says.
    pub label: &'static str,
    /// The words after the command's name.
    pub arguments: &'static str,
    /// As in `Ctrl+Shift+Z`, or empty.
    pub shortcut: &'static str,
    /// For an entry that switches something, what it shows a tick for.
    pub(crate) tick: Option<Tick>,
    pub(crate) position: Position,
    /// Whether the window asks for a file even where the command could do without.
    pub(crate) always_asks: bool,
    /// Whether the list of recent files follows it.
    pub(crate) lists_recent: bool,
    /// Whether it opens a list of the posets that could be its command's input.
    pub(crate) takes_a_poset: bool,
    pub(crate) button: Option<BarButton>,
}

/// Something that is on or off.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Tick {
    Setting(fn(&Settings) -> bool),
    Panel(Panel),
    DarkTheme,
    Alone,
    ReloadAutomatically,
    ChooseLayouts,
}

/// Entries stand in the order of the table, but people look for some at a menu's ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Position {
    First,
    AsInTable,
    Last,
}

/// A button at the right of the bar that does what its entry does.
#[derive(Debug, Clone, Copy)]
pub(crate) struct BarButton {
    /// Counted from the left.
    pub place: u8,
    pub label: &'static str,
}

pub(in crate::document) const fn entry(menu: Menu, label: &'static str) -> MenuEntry {
    MenuEntry {
        menu,
        label,
        arguments: "",
        shortcut: "",
        tick: None,
        position: Position::AsInTable,
        always_asks: false,
        lists_recent: false,
        takes_a_poset: false,
        button: None,
    }
}

impl MenuEntry {
    pub(in crate::document) const fn with(self, arguments: &'static str) -> Self {
        Self { arguments, ..self }
    }

    pub(in crate::document) const fn key(self, shortcut: &'static str) -> Self {
        Self { shortcut, ..self }
    }

    pub(in crate::document) const fn ticked(self, tick: Tick) -> Self {
        Self { tick: Some(tick), ..self }
    }

    pub(in crate::document) const fn at(self, position: Position) -> Self {
        Self { position, ..self }
    }

    pub(in crate::document) const fn always_asking(self) -> Self {
        Self { always_asks: true, ..self }
    }

    pub(in crate::document) const fn taking_a_poset(self) -> Self {
        Self { takes_a_poset: true, always_asks: true, ..self }
    }

    pub(in crate::document) const fn followed_by_recent(self) -> Self {
        Self { lists_recent: true, ..self }
    }

    pub(in crate::document) const fn on_bar(self, place: u8, label: &'static str) -> Self {
        Self { button: Some(BarButton { place, label }), ..self }
    }
}
