//! Strips above the canvas that offer something: recovered work, a lesson's slides, a way round an error, another
//! reading, a changed file.

mod reading;
mod strip;

use std::time::Duration;

use egui::{Context, Ui};

use super::outbox::{Intent, NO_ARGUMENTS, Outbox, command};
use super::recovery::Claim;
use super::runner::{Purpose, Task};
use super::watcher::Watcher;
use crate::document::command::Obstacle;
use crate::document::{Command, CommandError, Document, Sheet};
use crate::figure::prose;
use crate::words::counted;

/// A longer message loses its middle. Its start names the file, and its end says what would be lost.
const MOST_MESSAGE_CHARACTERS: usize = 600;
/// An age from this many minutes on is given in hours.
const MOST_MINUTES: u64 = 120;

/// What the strips need to know of the window.
pub(super) struct Situation<'a> {
    pub document: &'a Document,
    pub reloads_automatically: bool,
    /// Whether no change to the document is under way, so that it is what a command given now would meet.
    pub is_at_rest: bool,
}

/// A failure, and the command that would get round it.
struct WayRound {
    message: String,
    obstacle: Obstacle,
    command: Command,
}

#[derive(Clone, Copy)]
enum AboutRecovery {
    Recover,
    Discard,
    Later,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum AboutChange {
    Reload,
    AlwaysReload,
    Ignore,
}

/// What is on offer.
pub(super) struct Notices {
    /// Autosaves that windows which are gone have left, the newest last.
    pub left_behind: Vec<Claim>,
    way_round: Option<WayRound>,
    doubts: reading::Doubts,
    watcher: Watcher,
}

impl Notices {
    /// With nothing on offer.
    pub fn new(context: &Context) -> Self {
        Self {
            left_behind: Vec::new(),
            way_round: None,
            doubts: reading::Doubts::default(),
            watcher: Watcher::new(context),
        }
    }

    /// Offers the command that overcomes this failure, if there is one.
    pub fn offer_way_round(&mut self, error: &CommandError) {
        if let Some((obstacle, command)) = error.way_round() {
            let message = error.to_string();
            // The last clause names the word to add, which is what the button does.
            let cause = message.rsplit_once("; ").map_or(&*message, |(cause, _)| cause);
            let message = without_middle(cause);
            self.way_round = Some(WayRound { message, obstacle, command: command.clone() });
        }
    }

    /// After any other command, the offered one might act on something else than it was meant for.
    pub fn withdraw_way_round(&mut self) {
        self.way_round = None;
    }

    /// Shows a strip for each thing on offer.
    pub fn show(&mut self, ui: &mut Ui, situation: &Situation, outbox: &mut Outbox) {
        self.show_recovery(ui, situation, outbox);
        show_lesson(ui, situation.document, outbox);
        self.show_way_round(ui, outbox);
        if let Some(sheet) = situation.document.current().filter(|_| situation.document.lesson().is_none()) {
            self.doubts.show(ui, sheet, outbox);
        }
        self.show_changed_file(ui, situation, outbox);
    }

    fn show_recovery(&mut self, ui: &mut Ui, situation: &Situation, outbox: &mut Outbox) {
        let Some(claim) = self.left_behind.pop() else { return };
        let message = format!("FlowOrder closed with unsaved work {} ago.", in_words(claim.age().unwrap_or_default()));
        let answers =
            [("Recover", AboutRecovery::Recover), ("Discard", AboutRecovery::Discard), ("Later", AboutRecovery::Later)];
        match strip::show(ui, "recovery", &message, &answers) {
            Some(AboutRecovery::Recover) => {
                let recover = Task::new(command("recover", [claim.path.display()]));
                let earlier = situation.document.sheets().iter().map(Sheet::id).collect();
                outbox.push(Intent::Run(recover.with_purpose(Purpose::Recovering { claim, earlier })));
            }
            Some(AboutRecovery::Discard) => claim.discard(),
            Some(AboutRecovery::Later) => self.left_behind.clear(),
            None => self.left_behind.push(claim),
        }
    }

    fn show_way_round(&mut self, ui: &mut Ui, outbox: &mut Outbox) {
        let Some(way_round) = &self.way_round else { return };
        let answers = [(way_round.obstacle.button(), Some(&way_round.command)), ("Dismiss", None)];
        let Some(answer) = strip::show(ui, "way round", &way_round.message, &answers) else { return };
        if let Some(command) = answer {
            outbox.send_command(command.clone());
        }
        self.way_round = None;
    }

    fn show_changed_file(&mut self, ui: &mut Ui, situation: &Situation, outbox: &mut Outbox) {
        let Some(sheet) = self.watcher.changed(situation.document) else { return };
        if !situation.is_at_rest {
            return;
        }
        let answer = if situation.reloads_automatically && !sheet.has_hand_edits() {
            Some(AboutChange::Reload)
        } else {
            ask_about_change(ui, sheet, situation)
        };
        let Some(answer) = answer else { return };
        self.watcher.dismiss(sheet);
        if answer == AboutChange::AlwaysReload {
            outbox.send("reloadAutomatically", ["on"]);
        }
        if answer != AboutChange::Ignore {
            reload(sheet, situation.document, outbox);
        }
    }
}

fn show_lesson(ui: &mut Ui, document: &Document, outbox: &mut Outbox) {
    let Some(lesson) = document.lesson() else { return };
    let caption =
        if document.has_left_the_slide() { "Reset goes back to the slide." } else { document.title_and_caption().1 };
    let message = format!("{}/{}  {}", lesson.place() + 1, lesson.slide_count(), prose::in_plain_letters(caption));
    let answers = [("‹", "back"), ("›", "forward"), ("Reset", "slide"), ("End", "endLesson")];
    if let Some(name) = strip::show(ui, "lesson", &message, &answers) {
        outbox.run(name);
    }
}

fn ask_about_change(ui: &mut Ui, sheet: &Sheet, situation: &Situation) -> Option<AboutChange> {
    let mut message = format!("{} has changed on disk.", sheet.name());
    if sheet.has_hand_edits() {
        message += " Reloading drops the changes made here.";
    }
    let mut answers = vec![("Reload", AboutChange::Reload)];
    if !situation.reloads_automatically {
        answers.push(("Always reload", AboutChange::AlwaysReload));
    }
    answers.push(("Ignore", AboutChange::Ignore));
    strip::show(ui, "changed", &message, &answers)
}

/// Commands act on the current sheet, so another one is made current for as long as it takes.
fn reload(sheet: &Sheet, document: &Document, outbox: &mut Outbox) {
    let number_of = |wanted: &Sheet| document.sheets().iter().take_while(|each| each.id() != wanted.id()).count() + 1;
    match document.current() {
        Some(current) if current.id() != sheet.id() => {
            outbox.send("usePoset", [number_of(sheet)]);
            outbox.send_for(sheet, "reload", NO_ARGUMENTS);
            outbox.send("usePoset", [number_of(current)]);
        }
        _ => outbox.send_for(sheet, "reload", NO_ARGUMENTS),
    }
}

fn in_words(age: Duration) -> String {
    let minutes = age.as_secs() / 60;
    if minutes == 0 {
        return "a moment".to_owned();
    }
    if minutes < MOST_MINUTES { counted(minutes, "minute") } else { counted(minutes / 60, "hour") }
}

fn without_middle(message: &str) -> String {
    let length = message.chars().count();
    if length <= MOST_MESSAGE_CHARACTERS {
        return message.to_owned();
    }
    let kept = MOST_MESSAGE_CHARACTERS / 2;
    let start: String = message.chars().take(kept).collect();
    let end: String = message.chars().skip(length - kept).collect();
    format!("{start} … {end}")
}
