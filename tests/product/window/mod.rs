//! The window, driven as a person would drive it.

mod answers;
mod canvas;
mod changing;
mod console;
mod exploring;
mod layouts;
mod monkey;
mod panels;
mod readings;
mod recovery;
mod replacing;
mod stillness;
mod stopping;
mod stories;
mod work;

use std::ops::{Deref, DerefMut};

use egui::{Event, Key, Modifiers, PointerButton, Pos2, ViewportCommand, ViewportEvent, ViewportId};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use floworder::app::App;
use floworder::document::{Command, Document, Session, Sheet};
use floworder::order::LinearExtension;

/// Only a test that has failed waits this long.
const PATIENCE: std::time::Duration = std::time::Duration::from_secs(120);

/// A window on no screen, with the things that a person does to one.
pub struct Window(Harness<'static, App>);

impl Deref for Window {
    type Target = Harness<'static, App>;
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Window {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl Window {
    /// On the welcome example.
    pub fn welcome() -> Self {
        Self::of(|app| app)
    }

    pub fn of(prepare: impl FnOnce(App) -> App) -> Self {
        let mut window = Self::starting(Vec::new(), prepare);
        window.settle();
        window
    }

    /// One whose first commands may still be running.
    pub fn starting(commands: Vec<Command>, prepare: impl FnOnce(App) -> App) -> Self {
        let builder = Harness::builder().with_size([1280.0, 900.0]).with_step_dt(0.05);
        Self(builder.build_eframe(|creation| prepare(App::new(creation, commands))))
    }

    /// With the welcome example closed, these commands typed, and their animation over.
    pub fn after(commands: &str) -> Self {
        let mut window = Self::welcome();
        window.type_in(&format!("closePoset; {commands}"));
        window.key_press(Key::Escape);
        window.finish_playing();
        window
    }

    pub fn wait_until(&mut self, what: &str, done: impl Fn(&Self) -> bool) {
        let start = std::time::Instant::now();
        while start.elapsed() < PATIENCE {
            self.step();
            if done(self) {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        panic!("still waiting for {what}");
    }

    /// Lets commands finish, and things slide into place.
    pub fn settle(&mut self) {
        self.run_steps(2);
        self.wait_until("the commands", |window| !window.state().is_busy());
        self.run_steps(14);
    }

    pub fn finish_playing(&mut self) {
        self.wait_until("the animation", |window| window.query_by_label("Pause").is_none());
        self.settle();
    }

    pub fn type_in(&mut self, commands: &str) {
        self.give(commands);
        self.settle();
    }

    /// Types commands, and does not wait for them.
    pub fn give(&mut self, commands: &str) {
        self.key_press_modifiers(Modifiers::COMMAND, Key::K);
        self.run_steps(2);
        self.get_by_label("Console").type_text(commands);
        self.key_press(Key::Enter);
        self.run_steps(2);
    }

    /// Replaces a field's text, and presses Enter.
    pub fn enter(&mut self, field: &str, text: &str) {
        self.get_by_label(field).focus();
        self.run_steps(2);
        self.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.get_by_label(field).type_text(text);
        self.press(Key::Enter);
    }

    /// Presses a key with Ctrl held.
    pub fn control(&mut self, key: Key) {
        self.key_press_modifiers(Modifiers::COMMAND, key);
        self.settle();
    }

    /// Clicks the one entry of a menu on the bar that holds this text.
    pub fn choose(&mut self, menu: &str, entry: &str) {
        self.click(menu);
        self.get_by_label_contains(entry).click();
        self.settle();
    }

    /// Asks the window to close, as the system would, and says whether it lets that happen.
    pub fn try_to_close(&mut self) -> bool {
        self.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
        self.step();
        let is_cancelled = self.has_sent(&ViewportCommand::CancelClose);
        self.run_steps(4);
        !is_cancelled
    }

    /// Whether the last frame said this to the system.
    pub fn has_sent(&self, command: &ViewportCommand) -> bool {
        self.output().viewport_output[&ViewportId::ROOT].commands.contains(command)
    }

    pub fn press(&mut self, key: Key) {
        self.key_press(key);
        self.settle();
    }

    pub fn click(&mut self, label: &str) {
        self.get_by_label(label).click();
        self.settle();
    }

    /// For what the inspector may have scrolled out of sight.
    pub fn scroll_to_and_click(&mut self, label: &str) {
        self.get_by_label(label).scroll_to_me();
        self.run_steps(20);
        self.click(label);
    }

    pub fn centre_of(&self, label: &str) -> Pos2 {
        self.get_by_label(label).rect().center()
    }

    pub fn button(&self, pos: Pos2, pressed: bool) {
        self.event(Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers: Modifiers::NONE });
    }

    pub fn click_at(&self, pos: Pos2, button: PointerButton) {
        self.hover_at(pos);
        for pressed in [true, false] {
            self.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
        }
    }

    pub fn double_click_at(&mut self, pos: Pos2) {
        self.hover_at(pos);
        for pressed in [true, false, true, false] {
            self.button(pos, pressed);
        }
        self.settle();
    }

    /// Presses at `from` and moves to `to`, without letting go.
    pub fn pull(&mut self, from: Pos2, to: Pos2) {
        self.hover_at(from);
        self.button(from, true);
        for share in [0.3, 0.6, 1.0] {
            self.hover_at(from.lerp(to, share));
            self.run_steps(2);
        }
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.pull(from, to);
        self.button(to, false);
        self.settle();
    }

    pub fn shows(&self, text: &str) -> bool {
        self.query_all_by_label_contains(text).next().is_some()
    }

    pub fn sheet(&self) -> &Sheet {
        self.state().document().current().unwrap()
    }

    pub fn chains(&self) -> LinearExtension {
        self.sheet().drawing().chains().unwrap().clone()
    }
}

/// What the same commands give with no window.
pub fn headless(commands: &str) -> Document {
    let mut document = Document::default();
    document.run_script(commands, &Session::default()).unwrap();
    document
}

pub fn chains_after(commands: &str) -> LinearExtension {
    headless(commands).current().unwrap().drawing().chains().unwrap().clone()
}
