//! Runs commands one after another, the slow ones on a worker, so that the window never waits.

mod job;
mod task;

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use egui::Context;

pub(super) use task::{Purpose, Task};

use super::canvas::View;
use crate::document::{Command, CommandError, Document, Event, Request, Session, Spec, script};
use crate::words::{excerpt, listed};
use job::{Job, Stage};
use task::InBatch;

/// Work that ends sooner than this is never shown as running.
const PATIENCE: Duration = Duration::from_millis(150);
/// A stopped job has this long to end by itself, so that a double click on Stop does not throw a search's best away.
const TIME_TO_STOP: Duration = Duration::from_secs(1);
/// How often the progress of a job is drawn.
const REFRESH: Duration = Duration::from_millis(100);
/// A list of commands names this many, each with this many characters, since one can hold a whole file.
const MOST_NAMED: usize = 8;
const MOST_QUOTED: usize = 80;

/// Something that has happened to a command.
pub(super) enum News {
    /// Its turn has come. Typed words that are no command have no `spec`.
    Started { text: String, spec: Option<&'static Spec> },
    /// It has said something.
    Event(Event),
    /// It has ended. Its requests follow, as they speak of the document that it leaves.
    Finished { purpose: Purpose, outcome: Result<(), CommandError> },
    /// A sentence about commands that were dropped.
    NotRun(String),
}

/// What there is to say about a slow command.
pub(super) struct Progress {
    /// The command, cut to one short line.
    pub text: String,
    /// The share that is done, if it can tell.
    pub done: Option<f32>,
    pub state: JobState,
    /// The commands that wait behind it, in words.
    pub waiting: Option<String>,
}

/// Whether a slow command has been told to stop.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum JobState {
    Running,
    Stopping,
    /// It has had its time to stop, and goes on.
    Stuck,
}

/// A task that has begun, with what it has said.
struct Begun {
    task: Task,
    /// Each has a channel of its own, so that an abandoned worker cannot speak for a later command.
    events: Receiver<Event>,
    requests: Vec<Request>,
}

/// The queue of commands, and the one that is running.
pub(super) struct Runner {
    context: Context,
    queue: VecDeque<Task>,
    running: Option<(Begun, Job)>,
    news: VecDeque<News>,
    batches: u64,
    /// When it last ceased to be idle. Many quick commands in a row need a Stop button as much as one slow one.
    busy_since: Option<Instant>,
}

/// Asking.
impl Runner {
    /// One with nothing to do, which wakes this window whenever there is news.
    pub fn new(context: &Context) -> Self {
        Self {
            context: context.clone(),
            queue: VecDeque::new(),
            running: None,
            news: VecDeque::new(),
            batches: 0,
            busy_since: None,
        }
    }

    /// The running task, and then those that wait.
    fn tasks(&self) -> impl Iterator<Item = &Task> {
        let running = self.running.as_ref().map(|(begun, _)| &begun.task);
        running.into_iter().chain(&self.queue)
    }

    /// Whether a command is running or waiting.
    pub fn is_busy(&self) -> bool {
        self.tasks().next().is_some()
    }

    /// Whether it is still at the commands that the window was started with.
    pub fn is_starting(&self) -> bool {
        self.tasks().next().is_some_and(Task::is_starting)
    }

    /// The person's commands that are running or waiting, as a list in words.
    pub fn unfinished_work(&self) -> Option<String> {
        let tasks: Vec<&Task> = self.tasks().filter(|task| !task.is_starting()).collect();
        if tasks.is_empty() { None } else { Some(named(tasks)) }
    }

    /// Of the running command, once it and those just before it have taken long enough to be worth showing.
    pub fn progress(&self) -> Option<Progress> {
        let (begun, job) = self.running.as_ref()?;
        if self.busy_since?.elapsed() < PATIENCE {
            return None;
        }
        let state = match job.stopped {
            None => JobState::Running,
            Some(stopped) if stopped.elapsed() < TIME_TO_STOP => JobState::Stopping,
            Some(_) => JobState::Stuck,
        };
        Some(Progress {
            text: quoted(&begun.task),
            done: job.budget.progress(),
            state,
            waiting: (!self.queue.is_empty()).then(|| named(&self.queue)),
        })
    }
}

/// Giving commands, and taking them back.
impl Runner {
    /// Puts a command at the end of the queue.
    pub fn enqueue(&mut self, task: Task) {
        match &task.command {
            // Zooming must not wait for a search.
            Ok(command) if self.running.is_some() && command.concerns_window_only() => self.run_out_of_turn(command),
            _ => self.queue.push_back(task),
        }
    }

    fn run_out_of_turn(&mut self, command: &Command) {
        let (session, events) = self.listening_session();
        if Document::default().run(command, &session).is_ok() {
            self.news.extend(events.try_iter().map(News::Event));
        }
    }

    /// Queues the commands of a text. If one of them fails, the rest are dropped.
    pub fn enqueue_typed(&mut self, text: &str) {
        let statements = script::statements(text);
        self.batches += 1;
        for statement in &statements {
            let in_batch = InBatch { line: text.trim().contains('\n').then_some(statement.line), batch: self.batches };
            self.queue.push_back(Task::typed(statement, (statements.len() > 1).then_some(in_batch)));
        }
    }

    /// Ends the running command, and drops the waiting ones, but for those that were given alone to write a file.
    pub fn stop(&mut self) {
        if let Some((_, job)) = &mut self.running {
            job.stop();
        }
        let dropped = self.drop_waiting(|task| !task.outlives_a_stop());
        if !dropped.is_empty() {
            self.news.push_back(News::NotRun(format!("not run, because of the stop: {}", named(&dropped))));
        }
    }

    /// Waits no longer for the running command. The document stays as it was before it.
    pub fn abandon(&mut self) {
        let Some((Begun { task, .. }, _job)) = self.running.take() else { return };
        let risk = if task.writes_a_file() { ", but it may still write its file" } else { "" };
        let error = format!("abandoned {}; the posets are as they were{risk}", quoted(&task));
        self.report_end(task, Err(error.into()));
    }

    fn drop_waiting(&mut self, goes: impl Fn(&Task) -> bool) -> VecDeque<Task> {
        let (dropped, kept) = std::mem::take(&mut self.queue).into_iter().partition(goes);
        self.queue = kept;
        dropped
    }
}

/// Running.
impl Runner {
    /// The next thing that has happened, if any has. A command begins only once all earlier news has been taken.
    pub fn poll(&mut self, document: &mut Document, view: &View) -> Option<News> {
        if self.news.is_empty() {
            if let Some((begun, job)) = self.running.take() {
                self.watch(begun, job, document);
            } else if let Some(task) = self.queue.pop_front() {
                self.busy_since.get_or_insert_with(Instant::now);
                self.begin(task, document, view);
            }
        }
        if !self.is_busy() {
            self.busy_since = None;
        }
        self.news.pop_front()
    }

    fn listening_session(&self) -> (Session, Receiver<Event>) {
        let (sender, events) = channel();
        let context = self.context.clone();
        let session = Session::new(move |event| {
            if sender.send(event).is_ok() {
                context.request_repaint();
            }
        });
        (session, events)
    }

    fn begin(&mut self, task: Task, document: &mut Document, view: &View) {
        if task.is_stale(document) {
            self.news.push_back(News::NotRun(format!("not run, because the poset has changed: {}", quoted(&task))));
            return;
        }
        let command = task.command.clone();
        let spec = command.as_ref().ok().map(|command| command.spec);
        self.news.push_back(News::Started { text: task.text.clone(), spec });

        let (mut session, events) = self.listening_session();
        session.live = true;
        session.view_corner = view.corner();
        session.view = view.saved();
        let begun = Begun { task, events, requests: Vec::new() };
        match command {
            Err(error) => self.finish(begun, Err(error)),
            Ok(command) if command.is_instant() => {
                let outcome = document.run(&command, &session);
                self.finish(begun, outcome);
            }
            Ok(command) => self.running = Some((begun, Job::start(command, document.clone(), session, &self.context))),
        }
    }

    fn watch(&mut self, mut begun: Begun, job: Job, document: &mut Document) {
        match job.stage() {
            Stage::Running => {
                self.gather_events(&mut begun);
                self.context.request_repaint_after(REFRESH);
                self.running = Some((begun, job));
            }
            Stage::Done(done) => {
                *document = done.document;
                self.finish(begun, done.outcome);
            }
            Stage::Panicked => {
                self.report_end(begun.task, Err("the command met an internal error; nothing was changed".into()));
            }
        }
    }

    fn gather_events(&mut self, begun: &mut Begun) {
        for event in begun.events.try_iter() {
            match event {
                Event::Request(Request::Replay) if !begun.task.plays_steps => {}
                Event::Request(request) => begun.requests.push(request),
                _ => self.news.push_back(News::Event(event)),
            }
        }
    }

    fn finish(&mut self, mut begun: Begun, outcome: Result<(), CommandError>) {
        self.gather_events(&mut begun);
        self.report_end(begun.task, outcome);
        for request in begun.requests {
            self.news.push_back(News::Event(Event::Request(request)));
        }
    }

    fn report_end(&mut self, task: Task, outcome: Result<(), CommandError>) {
        let outcome = match (outcome, task.in_batch) {
            (Err(error), Some(place)) => Err(self.break_off_batch(place, error)),
            (outcome, _) => outcome,
        };
        self.news.push_back(News::Finished { purpose: task.purpose, outcome });
    }

    /// Drops the commands after one that has failed, and words its error to say so.
    fn break_off_batch(&mut self, failed: InBatch, error: CommandError) -> CommandError {
        let dropped = self.drop_waiting(|task| task.in_batch.is_some_and(|place| place.batch == failed.batch));
        let rest = if dropped.is_empty() { "" } else { " (the rest was not run)" };
        let place = failed.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        error.reworded(|cause| format!("{place}{cause}{rest}"))
    }
}

fn quoted(task: &Task) -> String {
    excerpt(&task.text, MOST_QUOTED).replace('\n', " ")
}

fn named<'a>(tasks: impl IntoIterator<Item = &'a Task>) -> String {
    listed(tasks.into_iter().map(quoted), "; ", MOST_NAMED)
}

#[cfg(test)]
mod tests {
    use std::sync::{Arc, Barrier};

    use super::*;
    use crate::app::outbox::command;

    #[test]
    fn an_abandoned_worker_changes_nothing_and_holds_nobody_up() {
        let mut runner = Runner::new(&Context::default());
        let mut document = Document::default();
        // The worker hangs in its listener, where no budget is looked at.
        let gate = Arc::new(Barrier::new(2));
        let first_event = std::sync::Once::new();
        let worker_gate = gate.clone();
        let session = Session::new(move |_| first_event.call_once(|| _ = worker_gate.wait()));
        let stuck = command("drawPoset", ["chain:3"]);
        let job = Job::start(stuck.clone(), document.clone(), session, &runner.context);
        runner.running = Some((Begun { task: Task::new(stuck), events: channel().1, requests: Vec::new() }, job));

        runner.abandon();
        runner.enqueue_typed("drawPoset chain:2");
        let mut errors = Vec::new();
        while runner.is_busy() {
            if let Some(News::Finished { outcome: Err(error), .. }) = runner.poll(&mut document, &View::default()) {
                errors.push(error.to_string());
            }
        }
        assert_eq!(errors, ["abandoned drawPoset chain:3; the posets are as they were"]);
        assert_eq!(document.sheets().iter().map(|sheet| sheet.name()).collect::<Vec<_>>(), ["chain:2"]);
        std::thread::spawn(move || gate.wait());
    }
}
