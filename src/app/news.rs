//! What the window does when a command says something, asks for something, or ends.

use egui::{Context, ViewportCommand};

use super::App;
use super::canvas::Fit;
use super::closing::Closing;
use super::console::Tone;
use super::dialogs::Question;
use super::runner::{News, Purpose, Task};
use super::style;
use crate::document::{CommandError, Event, Panel, Request};
use crate::figure::Theme;

/// In a narrower window, the cross table takes the place of the posets' panel.
const WIDE_ENOUGH_FOR_ALL: f32 = 1500.0;

impl App {
    /// Lets commands run, and takes in all that they have said since the last frame.
    pub(super) fn take_news(&mut self, context: &Context) {
        while let Some(news) = self.runner.poll(&mut self.document, &self.canvas.view) {
            match news {
                News::Started { text, spec } => {
                    self.console.echo(&text, spec);
                    self.notices.withdraw_way_round();
                }
                News::Event(event) => self.take_event(event, context),
                News::Finished { purpose, outcome } => self.take_outcome(purpose, outcome),
                News::NotRun(explanation) => {
                    self.complain(&explanation);
                    self.closing = Closing::NotWanted;
                }
            }
        }
    }

    fn take_event(&mut self, event: Event, context: &Context) {
        match event {
            Event::Answer(text) => {
                self.console.print(Tone::Answer, &text);
                self.preferences.console_open = true;
            }
            Event::Note(text) => self.console.print(Tone::Note, &text),
            Event::Preview(sheet) => self.preview = Some(*sheet),
            Event::Request(request) => self.grant(request, context),
        }
    }

    /// No later command has begun yet, so the document is just as this one left it.
    fn take_outcome(&mut self, purpose: Purpose, outcome: Result<(), CommandError>) {
        self.preview = None;
        self.player.follow(self.document.current());
        match purpose {
            // The commands that the window was started with come before any of the person's.
            Purpose::Starting if !self.runner.is_starting() => self.document.mark_saved(),
            Purpose::Starting | Purpose::Work => {}
            Purpose::Recovering { claim, earlier } if outcome.is_ok() => {
                self.recovery.adopt(claim, &earlier, &self.document);
            }
            Purpose::Recovering { claim, .. } => self.notices.left_behind.push(claim),
        }
        self.recovery.discard_what_is_saved(&self.document);
        if let Err(error) = outcome {
            self.complain(&error.to_string());
            self.notices.offer_way_round(&error);
            // A window that closed now would take the error with it.
            self.closing = Closing::NotWanted;
        }
    }

    fn grant(&mut self, request: Request, context: &Context) {
        match request {
            Request::Fit { all: true } => self.canvas.view.fit(Fit::All),
            Request::Fit { all: false } => self.canvas.view.fit(Fit::Current),
            Request::FitReadably => self.canvas.view.fit(Fit::Readable),
            Request::Hold => self.canvas.view.hold(),
            Request::HoldLoosely => self.canvas.view.hold_loosely(),
            Request::Alone(wanted) => {
                switch(&mut self.preferences.alone, wanted);
                self.canvas.view.fit(if self.preferences.alone { Fit::Current } else { Fit::All });
            }
            Request::CopyText(text) => context.copy_text(text),
            Request::ListCommands => self.command_list.open(),
            Request::FocusEditor => self.editor.focus(),
            Request::Zoom(factor) => self.canvas.view.zoom_by(factor),
            Request::View(view) => self.canvas.view.restore(view),
            Request::Remember(path) => self.preferences.remember(&path),
            Request::ReloadAutomatically(wanted) => switch(&mut self.preferences.reload_automatically, wanted),
            Request::ChooseLayouts(wanted) => switch(&mut self.preferences.choose_layouts, wanted),
            Request::Replay => self.player.replay(),
            Request::Play => self.player.play(),
            Request::Pause => {
                if let Some(seek) = self.player.pause() {
                    self.runner.enqueue(Task::new(seek));
                }
            }
            Request::Seek => self.player.stop(),
            Request::Speed(speed) => self.player.speed = speed,
            Request::Measure(time) => self.measuring.restart(self.document.current(), time, context),
            Request::Theme(theme) => self.set_theme(theme, context),
            Request::Panel(panel, wanted) => {
                switch(self.preferences.panel_mut(panel), wanted);
                // The editor stands in the posets' panel.
                if panel == Panel::Editor {
                    self.preferences.posets_open = true;
                }
                // Beside three panels the lattice could not be read.
                if panel == Panel::Table
                    && self.preferences.table_open
                    && context.content_rect().width() < WIDE_ENOUGH_FOR_ALL
                {
                    self.preferences.posets_open &= self.preferences.editor_open;
                }
                if panel == Panel::Table && self.document.current().is_some_and(|sheet| sheet.exploration().is_none()) {
                    self.canvas.view.fit(Fit::Current);
                }
            }
            Request::CopyImage(image) => {
                let size = [image.width as usize, image.height as usize];
                context.copy_image(egui::ColorImage::from_rgba_unmultiplied(size, &image.rgba));
            }
            Request::PlotStrategies(rows) => self.dialogs.ask(Question::Strategies(rows), &self.document, context),
            Request::Present(wanted) => {
                switch(&mut self.presentation.is_on, wanted);
                self.follow_presentation(context);
            }
            Request::PresentCode => self.presentation.hides_code = !self.presentation.hides_code,
            Request::Reveal => self.canvas.reveal(self.document.current()),
            Request::ClearConsole => self.console.clear(),
            Request::Quit => context.send_viewport_cmd(ViewportCommand::Close),
        }
    }

    /// With none given, it takes the other one.
    fn set_theme(&mut self, theme: Option<Theme>, context: &Context) {
        let other = if self.preferences.theme == Theme::Light { Theme::Dark } else { Theme::Light };
        self.preferences.theme = theme.unwrap_or(other);
        style::choose(context, self.preferences.theme);
    }

    /// Fills the screen or leaves it, as the presentation has just begun or ended.
    pub(super) fn follow_presentation(&mut self, context: &Context) {
        context.send_viewport_cmd(ViewportCommand::Fullscreen(self.presentation.is_on));
        context.memory_mut(egui::Memory::stop_text_input);
        self.canvas.view.fit(Fit::Current);
    }
}

/// Sets a switch, or toggles it if nothing in particular is wanted.
fn switch(is_on: &mut bool, wanted: Option<bool>) {
    *is_on = wanted.unwrap_or(!*is_on);
}
