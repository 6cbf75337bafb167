//! The window: the only part that knows egui.
//!
//! Panels draw the document and put what the person wants into an `Outbox`. Only commands change the document.
//! Each frame first takes the news of those commands, then draws, and then carries out what is in the outbox.

mod canvas;
mod closing;
mod command_list;
mod compare;
mod console;
mod dialogs;
mod editor;
mod gallery;
mod inspector;
mod intents;
mod launch;
mod list_panel;
mod measuring;
mod menus;
mod news;
mod notices;
mod outbox;
mod panels;
mod path_box;
mod player;
mod posets_panel;
mod preferences;
mod presenting;
mod progress;
mod recovery;
mod runner;
mod shortcuts;
mod style;
mod table_panel;
mod timeline;
mod walk_bar;
mod watcher;
mod widgets;

use std::path::Path;

use egui::{Context, Ui};

pub use launch::open_window;

use crate::document::{Command, Document, Sheet};
use canvas::Canvas;
use closing::Closing;
use command_list::CommandList;
use compare::Compare;
use console::{Console, Tone};
use dialogs::{Dialogs, Picker};
use editor::Editor;
use inspector::Inspector;
use measuring::Measuring;
use notices::Notices;
use outbox::Outbox;
use player::Player;
use posets_panel::PosetsPanel;
use preferences::Preferences;
use presenting::Presentation;
use recovery::Recovery;
use runner::{Purpose, Runner, Task};

/// The whole window, for eframe to run.
pub struct App {
    document: Document,
    preferences: Preferences,
    runner: Runner,
    /// A sheet as a running search has it so far.
    preview: Option<Sheet>,
    measuring: Measuring,
    player: Player,
    canvas: Canvas,
    compare: Compare,
    console: Console,
    command_list: CommandList,
    posets_panel: PosetsPanel,
    editor: Editor,
    inspector: Inspector,
    table_panel: table_panel::TablePanel,
    presentation: Presentation,
    dialogs: Dialogs,
    notices: Notices,
    recovery: Recovery,
    closing: Closing,
    /// As it was last sent to the system.
    title: String,
}

impl App {
    /// A window that begins with these commands, or with the welcome example if there are none.
    pub fn new(creation: &eframe::CreationContext, commands: Vec<Command>) -> Self {
        let context = &creation.egui_ctx;
        let preferences = Preferences::load(creation.storage);
        style::install(context, preferences.theme);
        // A window that is on no screen, as in a test, must not put the system's dialog on one.
        let picker = if creation.gl.is_some() { Picker::System } else { Picker::Missing };
        let mut app = Self {
            document: if commands.is_empty() { launch::welcome() } else { Document::default() },
            preferences,
            runner: Runner::new(context),
            preview: None,
            measuring: Measuring::default(),
            player: Player::default(),
            canvas: Canvas::default(),
            compare: Compare::default(),
            console: Console::default(),
            command_list: CommandList::default(),
            posets_panel: PosetsPanel::default(),
            editor: Editor::default(),
            inspector: Inspector::default(),
            table_panel: table_panel::TablePanel::default(),
            presentation: Presentation::default(),
            dialogs: Dialogs::new(picker),
            notices: Notices::new(context),
            recovery: Recovery::default(),
            closing: Closing::NotWanted,
            title: String::new(),
        };
        app.console.print(Tone::Note, launch::GREETING);
        for command in commands {
            let task = Task::new(command).choosing_layout(app.preferences.choose_layouts);
            app.runner.enqueue(task.with_purpose(Purpose::Starting));
        }
        app
    }

    /// Autosaves into this folder, and offers what earlier windows left there.
    #[must_use]
    pub fn with_recovery(mut self, folder: &Path) -> Self {
        self.recovery = Recovery::new(folder);
        self.notices.left_behind = recovery::left_behind(folder);
        self
    }

    /// The document as the last finished command left it.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// Whether a command is running or waiting.
    pub fn is_busy(&self) -> bool {
        self.runner.is_busy()
    }

    /// Prints an error where the person will see it.
    fn complain(&mut self, text: &str) {
        self.console.print(Tone::Error, text);
        self.preferences.console_open = true;
    }

    fn read_keys(&self, context: &Context, outbox: &mut Outbox) {
        let situation = shortcuts::Situation {
            document: &self.document,
            player: &self.player,
            is_console_idle: self.console.is_idle(),
            is_busy: self.runner.is_busy(),
            is_presenting: self.presentation.is_on,
        };
        shortcuts::read(context, &situation, outbox);
    }
}

impl eframe::App for App {
    /// This runs while the window is hidden too.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.take_news(context);
        self.autosave(context);
        self.update_title(context);
        self.guard_closing(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let context = ui.ctx().clone();
        self.player.follow(self.document.current());
        self.player.advance(&context);
        self.measuring.follow(self.document.current(), &context);

        let mut outbox = Outbox::default();
        // This goes on while the editor is hidden, so that no text is left over for a later day.
        self.editor.follow(self.document.current());
        if !self.runner.is_busy() {
            self.editor.send_after_pause(&context, self.document.current(), &mut outbox);
        }
        if !self.dialogs.is_open() {
            // The field takes the keyboard in this very frame, and with it all that was typed after the shortcut.
            match shortcuts::wish_for_a_field(&context) {
                Some(intent) => self.carry_out(intent, &context),
                None => self.read_keys(&context, &mut outbox),
            }
        }
        if self.presentation.is_on {
            self.presentation.show(ui, &self.document, &self.player, &mut outbox);
        } else {
            self.show_panels(ui, &mut outbox);
        }
        self.show_centre(ui, &mut outbox);
        self.command_list.show(&context);
        self.dialogs.show(&context, &self.document, &mut outbox);
        for intent in outbox.into_intents() {
            self.carry_out(intent, &context);
        }
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        self.preferences.store(storage);
    }
}
