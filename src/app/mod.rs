//! The window: the only part that knows egui.
//!
//! Panels draw the document and put what the person wants into an `Outbox`. Only commands change the document.

mod canvas;
mod compare;
mod console;
mod dialogs;
mod editor;
mod gallery;
mod inspector;
mod launch;
mod list_panel;
mod measuring;
mod menus;
mod notices;
mod outbox;
mod player;
mod posets_panel;
mod preferences;
mod presenting;
mod recovery;
mod runner;
mod shortcuts;
mod style;
mod timeline;
mod watcher;
mod widgets;

use egui::{CentralPanel, Context, Ui, ViewportCommand};

pub use launch::open_window;

use crate::document::{Command, Document, Event, Panel, Request, Sheet};
use crate::figure::{Role, Theme};
use canvas::Canvas;
use console::{Console, Tone};
use dialogs::Dialogs;
use measuring::Measuring;
use notices::Notices;
use outbox::{Intent, Outbox};
use player::Player;
use posets_panel::PosetsPanel;
use preferences::Preferences;
use recovery::Recovery;
use runner::{News, Runner};

pub struct App {
    document: Document,
    preferences: Preferences,
    runner: Runner,
    /// A sheet as a running search has it so far.
    preview: Option<Sheet>,
    measuring: Measuring,
    player: Player,
    canvas: Canvas,
    compare: compare::Compare,
    console: Console,
    posets_panel: PosetsPanel,
    editor: editor::Editor,
    inspector: inspector::Inspector,
    is_presenting: bool,
    presents_code: bool,
    dialogs: Dialogs,
    notices: Notices,
    recovery: Recovery,
    /// Until the commands that it was started with are done. What they open is no unsaved work.
    is_starting: bool,
    /// The person has chosen to close without saving.
    may_close: bool,
    title: String,
}

impl App {
    /// A window that begins with these commands, or with the welcome example if there are none.
    pub fn new(creation: &eframe::CreationContext, commands: Vec<Command>) -> Self {
        let context = &creation.egui_ctx;
        let preferences: Preferences =
            creation.storage.and_then(|s| eframe::get_value(s, eframe::APP_KEY)).unwrap_or_default();
        style::install(context, preferences.theme);
        let mut app = Self {
            document: if commands.is_empty() { launch::welcome() } else { Document::default() },
            preferences,
            runner: Runner::new(context),
            preview: None,
            measuring: Measuring::default(),
            player: Player::default(),
            canvas: Canvas::default(),
            compare: compare::Compare::default(),
            console: Console::default(),
            posets_panel: PosetsPanel::default(),
            editor: editor::Editor::default(),
            inspector: inspector::Inspector::default(),
            is_presenting: false,
            presents_code: false,
            dialogs: Dialogs::default(),
            notices: Notices::new(context),
            recovery: Recovery::default(),
            is_starting: !commands.is_empty(),
            may_close: false,
            title: String::new(),
        };
        app.console.print(Tone::Note, launch::GREETING);
        commands.into_iter().for_each(|command| app.runner.enqueue(command));
        app
    }

    /// Autosaves into this folder, and offers what earlier windows left there.
    #[must_use]
    pub fn with_recovery(mut self, folder: &std::path::Path) -> Self {
        (self.recovery, self.notices.left_behind) = Recovery::new(folder);
        self
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    /// Whether a command is running or waiting.
    pub fn is_busy(&self) -> bool {
        self.runner.is_busy()
    }

    fn take_news(&mut self, context: &Context) {
        while let Some(news) = self.runner.poll(&mut self.document, &self.canvas.view) {
            match news {
                News::Started(text) => self.console.echo(&text),
                News::Finished(outcome) => {
                    self.preview = None;
                    self.player.follow(self.document.current());
                    self.notices.follow(outcome.as_ref().err());
                    self.notices
                        .recovering
                        .take()
                        .filter(|_| outcome.is_ok())
                        .into_iter()
                        .for_each(|claim| self.recovery.supersede(claim));
                    if self.is_starting && !self.runner.is_busy() {
                        self.document.mark_saved();
                        self.is_starting = false;
                    }
                    if let Err(error) = outcome {
                        self.console.print(Tone::Error, &error.to_string());
                        self.preferences.console_open = true;
                    }
                }
                News::Event(Event::Answer(text)) => {
                    self.console.print(Tone::Answer, &text);
                    self.preferences.console_open = true;
                }
                News::Event(Event::Note(text)) => self.console.print(Tone::Note, &text),
                News::Event(Event::Preview(sheet)) => self.preview = Some(*sheet),
                News::Event(Event::Request(request)) => self.grant(request, context),
            }
        }
    }

    fn grant(&mut self, request: Request, context: &Context) {
        self.player.follow(self.document.current());
        match request {
            Request::Fit { all } => self.canvas.view.fit(all),
            Request::Zoom(factor) => self.canvas.view.zoom_by(factor),
            Request::View(view) => self.canvas.view.restore(view),
            Request::Remember(path) => self.preferences.remember(&path),
            Request::ReloadAutomatically(on) => {
                self.preferences.reload_automatically = on.unwrap_or(!self.preferences.reload_automatically)
            }
            Request::Replay => self.player.replay(),
            Request::Play => self.player.play(),
            Request::Pause => self.player.pause().into_iter().for_each(|seek| self.runner.enqueue(seek)),
            Request::Seek => self.player.stop(),
            Request::Speed(speed) => self.player.speed = speed,
            Request::Measure(time) => self.measuring.restart(self.document.current(), time, context),
            Request::Theme(theme) => {
                let other = if self.preferences.theme == Theme::Light { Theme::Dark } else { Theme::Light };
                self.preferences.theme = theme.unwrap_or(other);
                style::choose(context, self.preferences.theme);
            }
            Request::Panel(panel, open) => {
                let now = self.preferences.panel(panel);
                *now = open.unwrap_or(!*now);
                self.preferences.posets_open |= panel == Panel::Editor;
            }
            Request::CopyImage(image) => {
                let size = [image.width, image.height].map(|side| side as usize);
                context.copy_image(egui::ColorImage::from_rgba_unmultiplied(size, &image.rgba));
            }
            Request::PlotStrategies(rows) => {
                self.dialogs.ask(dialogs::Question::Strategies(rows), &self.document, context)
            }
            Request::Present(on) => {
                self.is_presenting = on.unwrap_or(!self.is_presenting);
                context.send_viewport_cmd(ViewportCommand::Fullscreen(self.is_presenting));
                context.memory_mut(egui::Memory::stop_text_input);
                self.canvas.view.fit(false);
            }
            Request::PresentCode => self.presents_code ^= true,
            Request::Reveal => self.canvas.reveal(self.document.current()),
            Request::ClearConsole => self.console.clear(),
            Request::Quit => context.send_viewport_cmd(ViewportCommand::Close),
        }
    }

    /// Autosaves, keeps the title true, and asks before unsaved work is closed.
    fn guard_work(&mut self, context: &Context) {
        let is_unsaved = self.document.has_unsaved_work() && !self.is_starting;
        if !self.is_starting
            && let Some(failure) = self.recovery.keep(&self.document, self.canvas.view.saved(), context)
        {
            self.console.print(Tone::Error, &failure);
        }
        let file =
            self.document.path().and_then(|path| path.file_name()).map(|name| format!("{} – ", name.to_string_lossy()));
        let title = format!("{}{}FlowOrder", if is_unsaved { "* " } else { "" }, file.unwrap_or_default());
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
        if context.input(|input| input.viewport().close_requested()) {
            if is_unsaved && !self.may_close {
                context.send_viewport_cmd(ViewportCommand::CancelClose);
                self.dialogs.ask(dialogs::Question::SaveBeforeClosing, &self.document, context);
            } else {
                self.recovery.finish();
            }
        }
    }

    fn carry_out(&mut self, intent: Intent, context: &Context) {
        self.is_starting = false;
        match intent {
            Intent::Run(command) => self.runner.enqueue(command),
            Intent::RunAsPreviewed(command) => self.runner.enqueue_unplayed(command),
            Intent::Typed(text) => self.runner.enqueue_batch(&text),
            Intent::Ask(question) => self.dialogs.ask(question, &self.document, context),
            Intent::CloseWithoutSaving => {
                self.may_close = true;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            Intent::Stop => self.runner.stop(),
            Intent::FinishPlaying => self.player.stop(),
            Intent::FocusSearch => {
                self.preferences.inspector_open = true;
                context.memory_mut(|memory| memory.request_focus(egui::Id::unique(inspector::FIND)));
            }
            Intent::FocusConsole => {
                if self.is_presenting {
                    self.grant(Request::Present(Some(false)), context);
                }
                self.preferences.console_open = true;
                self.console.focus();
            }
        }
        context.request_repaint();
    }

    fn panels(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        let Self { document, preferences, player, .. } = self;
        let frame = style::panel_frame(ui);
        let is_editing = preferences.editor_open;
        let narrow = ui.available_width() < 1200.0;
        egui::Panel::top("menus")
            .frame(frame.inner_margin(egui::vec2(8.0, 5.0)))
            .show(ui, |ui| menus::show(ui, document, preferences, outbox));
        let console = egui::Panel::bottom("console").frame(frame).resizable(true).size_range(84.0..=420.0);
        console.default_size(if ui.available_height() < 700.0 { 96.0 } else { 116.0 }).show_collapsible(
            ui,
            &mut preferences.console_open,
            |ui| self.console.show(ui, document, &mut preferences.history, outbox),
        );
        let posets = egui::Panel::left("posets").frame(frame).size_range(176.0..=360.0);
        posets.default_size(if narrow { 184.0 } else { 216.0 }).show_collapsible(
            ui,
            &mut preferences.posets_open,
            |ui| {
                if is_editing {
                    self.editor.show(ui, document.current(), self.runner.is_busy(), outbox);
                } else {
                    self.posets_panel.show(ui, document, outbox);
                }
            },
        );
        let inspector = egui::Panel::right("inspector").frame(frame).size_range(236.0..=440.0);
        inspector.default_size(if narrow { 252.0 } else { 292.0 }).show_collapsible(
            ui,
            &mut preferences.inspector_open,
            |ui| {
                self.inspector.is_busy = self.runner.is_busy();
                self.inspector.show(ui, document, self.preview.as_ref(), player, &self.measuring, outbox);
            },
        );
        egui::Panel::bottom("timeline").frame(frame).show(ui, |ui| match self.runner.slow_job() {
            Some(job) => timeline::show_job(ui, job, outbox),
            None => timeline::show(ui, document.current(), player, outbox),
        });
        self.notices.show(ui, document, preferences.reload_automatically, self.runner.is_busy(), outbox);
    }

    fn centre(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        let Self { document, player, .. } = self;
        CentralPanel::no_frame().frame(egui::Frame::NONE.fill(style::colour(ui, Role::Paper))).show(ui, |ui| {
            let mut settings = document.settings().clone();
            settings.range = self.posets_panel.dragged_range().unwrap_or(settings.range);
            if let Some(sheet) = document.current().filter(|sheet| !sheet.candidates().is_empty()) {
                return self.compare.show(ui, sheet, &settings, outbox);
            }
            let (preview, busy) = (self.preview.as_ref(), self.runner.is_busy());
            let subject = canvas::Subject {
                document,
                settings: &settings,
                preview,
                player,
                busy,
                is_editing: self.preferences.editor_open && !self.is_presenting,
                presented_at: self.is_presenting.then(|| presenting::scale(ui).into()),
            };
            self.canvas.show(ui, &subject, outbox);
        });
    }
}

impl eframe::App for App {
    /// This runs while the window is hidden too.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.take_news(context);
        self.guard_work(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let context = ui.ctx().clone();
        self.player.follow(self.document.current());
        self.player.advance(&context);
        self.measuring.follow(self.document.current(), &context);

        let mut outbox = Outbox::default();
        if !self.dialogs.is_open() {
            if self.is_presenting {
                shortcuts::read_presenting(&context, self.runner.is_busy(), &mut outbox);
            }
            shortcuts::read(
                &context,
                &self.document,
                &self.player,
                self.console.is_idle(),
                self.runner.is_busy(),
                &mut outbox,
            );
        }
        if self.is_presenting {
            presenting::show(ui, &self.document, &self.player, self.presents_code, &mut outbox);
        } else {
            self.panels(ui, &mut outbox);
        }
        self.centre(ui, &mut outbox);
        self.dialogs.show(&context, &self.document, &mut outbox);
        outbox.into_intents().for_each(|intent| self.carry_out(intent, &context));
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, eframe::APP_KEY, &self.preferences);
    }
}
