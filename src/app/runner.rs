//! Runs commands one after another, the slow ones on a worker, so that the window never waits.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::time::{Duration, Instant};

use egui::Context;

use super::canvas::View;
use crate::document::{Command, CommandError, Document, Event, Session, script};
use crate::search::Budget;

/// A job that ends sooner than this is never shown as running.
const PATIENCE: Duration = Duration::from_millis(150);

pub(super) enum News {
    Started(String),
    Event(Event),
    Finished(Result<(), CommandError>),
}

struct Waiting {
    text: String,
    command: Result<Command, CommandError>,
    /// For a command of a pasted batch: its line, and how many commands follow it.
    in_batch: Option<(usize, usize)>,
}

pub(super) struct Job {
    pub text: String,
    pub budget: Budget,
    started: Instant,
    in_batch: Option<(usize, usize)>,
    result: Receiver<(Document, Result<(), CommandError>)>,
}

pub(super) struct Runner {
    context: Context,
    queue: VecDeque<Waiting>,
    job: Option<Job>,
    news: VecDeque<News>,
    /// Requests wait for their command to finish, as they speak of the document that it leaves.
    held: Vec<Event>,
    /// A command whose steps are not to be played.
    unplayed: Option<String>,
    events: (Sender<Event>, Receiver<Event>),
}

impl Runner {
    pub fn new(context: &Context) -> Self {
        let (queue, job, news, held, unplayed) = Default::default();
        Self { context: context.clone(), queue, job, news, held, unplayed, events: channel() }
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_some() || !self.queue.is_empty()
    }

    pub fn slow_job(&self) -> Option<&Job> {
        self.job.as_ref().filter(|job| job.started.elapsed() >= PATIENCE)
    }

    pub fn enqueue(&mut self, command: Command) {
        if self.job.is_some() && command.concerns_window_only() {
            // Zooming must not wait for a search.
            let (sender, requests) = channel();
            let outcome = Document::default().run(&command, &Session::new(move |event| drop(sender.send(event))));
            self.news.extend(requests.try_iter().filter(|_| outcome.is_ok()).map(News::Event));
        } else {
            self.queue.push_back(Waiting { text: command.to_string(), command: Ok(command), in_batch: None });
        }
    }

    pub fn enqueue_unplayed(&mut self, command: Command) {
        self.unplayed = Some(command.to_string());
        self.enqueue(command);
    }

    pub fn enqueue_batch(&mut self, text: &str) {
        let statements = script::statements(text);
        for (index, statement) in statements.iter().enumerate() {
            let command = Command::try_from(statement);
            let text = command.as_ref().map_or_else(|_| statement.words.join(" "), Command::to_string);
            let in_batch = (statements.len() > 1).then_some((statement.line, statements.len() - 1 - index));
            self.queue.push_back(Waiting { text, command, in_batch });
        }
    }

    pub fn stop(&mut self) {
        self.queue.clear();
        self.job.iter().for_each(|job| job.budget.cancel());
    }

    /// The next thing that has happened, if any has.
    pub fn poll(&mut self, document: &mut Document, view: &View) -> Option<News> {
        if self.news.is_empty() {
            match self.job.take() {
                Some(job) => self.watch(job, document),
                None => self.start_next(document, view),
            }
        }
        self.news.pop_front()
    }

    fn start_next(&mut self, document: &mut Document, view: &View) {
        let Some(Waiting { text, command, in_batch }) = self.queue.pop_front() else { return };
        self.news.push_back(News::Started(text.clone()));
        let (sender, context) = (self.events.0.clone(), self.context.clone());
        let mut session = Session::new(move |event| {
            let _ = sender.send(event);
            context.request_repaint();
        });
        (session.live, session.view_corner, session.view) = (true, view.corner(), view.saved());
        match command {
            Ok(command) if !command.is_instant() => {
                let ((sender, result), budget) = (channel(), session.budget.clone());
                let (mut copy, context) = (document.clone(), self.context.clone());
                std::thread::spawn(move || {
                    let outcome = copy.run(&command, &session);
                    let _ = sender.send((copy, outcome));
                    context.request_repaint();
                });
                self.job = Some(Job { text, budget, started: Instant::now(), in_batch, result });
            }
            command => self.finish(command.and_then(|command| document.run(&command, &session)), in_batch),
        }
    }

    fn watch(&mut self, job: Job, document: &mut Document) {
        match job.result.try_recv() {
            Ok((changed, outcome)) => {
                *document = changed;
                if self.unplayed.take_if(|text| *text == job.text).is_some() {
                    self.gather_events();
                    self.held.clear();
                }
                self.finish(outcome, job.in_batch);
            }
            Err(TryRecvError::Disconnected) => {
                self.finish(Err("the command met an internal error; nothing was changed".into()), job.in_batch);
            }
            Err(TryRecvError::Empty) => {
                self.gather_events();
                self.context.request_repaint_after(Duration::from_millis(100));
                self.job = Some(job);
            }
        }
    }

    fn gather_events(&mut self) {
        for event in self.events.1.try_iter() {
            match event {
                Event::Request(_) => self.held.push(event),
                _ => self.news.push_back(News::Event(event)),
            }
        }
    }

    fn finish(&mut self, outcome: Result<(), CommandError>, in_batch: Option<(usize, usize)>) {
        self.gather_events();
        let outcome = outcome.map_err(|error| match in_batch {
            None => error,
            Some((line, following)) => {
                self.queue.drain(..following.min(self.queue.len()));
                error.reworded(|cause| {
                    format!("line {line}: {cause}{}", if following > 0 { " (the rest was not run)" } else { "" })
                })
            }
        });
        self.news.push_back(News::Finished(outcome));
        self.news.extend(self.held.drain(..).map(News::Event));
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        self.stop();
    }
}
