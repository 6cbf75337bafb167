//! The command line. Results go to standard output, and everything else to standard error.

mod arguments;
mod info;
mod progress;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use clap::{CommandFactory, Parser};

use crate::document::{Command, CommandError, Document, Event, Export, FigureFormat, Input, Session, files};
use crate::formats::Output;
use crate::layout::Layout;
use crate::order::Poset;
use crate::words::io_cause;
use arguments::{Arguments, Convert, Draw, Reading, Run, Subcommand};

enum Failure {
    /// Bad input, or a command that failed.
    Failed(String),
    Usage(String),
    /// Whoever was reading has seen enough.
    ClosedPipe,
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Failed(message)
    }
}

impl From<CommandError> for Failure {
    fn from(error: CommandError) -> Self {
        Self::Failed(error.to_string())
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Failed(format!("cannot write the result: {}", io_cause(&error))),
        }
    }
}

/// Runs the program. `open_window` is given the commands that open the inputs.
pub fn main(open_window: fn(Vec<Command>) -> Result<(), String>) -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.subcommand {
        Some(Subcommand::Draw(draw)) => draw.run(),
        Some(Subcommand::Info(info)) => info::run(&info),
        Some(Subcommand::Convert(convert)) => convert.run(),
        Some(Subcommand::Run(run)) => run.run(),
        Some(Subcommand::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "floworder", &mut script);
            deliver(&script, None)
        }
        None => arguments.reading.commands(&arguments.inputs).and_then(|commands| Ok(open_window(commands)?)),
    };
    let (status, message) = match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Failed(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    note(&format!("error: {message}"));
    ExitCode::from(status)
}

/// Unlike `eprintln!`, this does not panic when nobody listens.
fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{text}");
}

fn deliver(bytes: &[u8], file: Option<&Path>) -> Result<(), Failure> {
    match file {
        Some(file) => Ok(files::write(file, bytes)?),
        None => Ok(io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())?),
    }
}

fn terminal_session() -> Session {
    Session::new(|event| match event {
        // A script's files are still wanted when nobody reads its answers.
        Event::Answer(text) => drop(writeln!(io::stdout(), "{text}")),
        Event::Note(text) => note(&text),
        Event::Preview(_) | Event::Request(_) => {}
    })
}

impl Reading {
    /// `bytes` are the input's content, if that has been read already.
    fn posets(&self, input: &Input, bytes: Option<&[u8]>) -> Result<Vec<Arc<Poset>>, Failure> {
        let (posets, assumed) = input.posets(bytes, &self.options(), self.seed)?;
        assumed.iter().for_each(|assumed| note(&format!("{input}: {assumed}")));
        Ok(posets)
    }

    /// The input, drawn. `settings` are commands to run first.
    fn drawn(
        &self,
        input: &str,
        layout: Option<Layout>,
        time: Option<Duration>,
        settings: &str,
        session: &Session,
    ) -> Result<Document, Failure> {
        let mut document = Document::default();
        document.run_script(&format!("setSeed {}; {settings}", self.seed), session)?;
        document.take_input(&Input::parse(input, Path::new(""))?, &self.options(), layout, time, session)?;
        Ok(document)
    }

    fn commands(&self, inputs: &[String]) -> Result<Vec<Command>, Failure> {
        let seed = (self.seed != 0).then(|| Command::new("setSeed", [self.seed]));
        let open = |input: &String| Command::new("open", [input.clone()].into_iter().chain(self.options().words()));
        Ok(seed.into_iter().chain(inputs.iter().map(open)).collect::<Result<_, _>>()?)
    }
}

impl Draw {
    fn run(&self) -> Result<(), Failure> {
        let file = self.output.as_deref();
        let format =
            self.to.map_or_else(|| FigureFormat::of_path(file.unwrap_or(Path::new(""))), Ok).map_err(Failure::Usage)?;
        let mut export = Export::default();
        self.export_options().iter().try_for_each(|option| export.set(option)).map_err(Failure::Usage)?;

        let mut session = terminal_session();
        session.animated = self.steps || format == FigureFormat::Gif;
        let switches = [(self.no_verticals, "display verticals off;"), (self.scripts, "display scripts on;")];
        let settings: String = switches.into_iter().filter(|(on, _)| *on).map(|(_, command)| command).collect();
        let figures = progress::watching(&session.budget, || {
            let mut document = self.reading.drawn(&self.input, self.layout, self.time, &settings, &session)?;
            document.run_script(self.commands.as_deref().unwrap_or_default(), &session)?;
            Ok::<_, Failure>(document.export_files(format, &export, &session.budget)?)
        })?;
        match (file, &figures[..]) {
            (_, [bytes]) => deliver(bytes, file),
            (Some(file), _) => Ok(files::write_numbered(file, &figures).map(|names| note(&format!("wrote {names}")))?),
            (None, _) => Err(Failure::Usage("numbered frames need -o FILE".to_owned())),
        }
    }
}

impl Convert {
    fn run(&self) -> Result<(), Failure> {
        let file = self.output.as_deref();
        let output =
            self.to.map_or_else(|| Output::of_path(file.unwrap_or(Path::new(""))), Ok).map_err(Failure::Usage)?;
        if output.holds_positions() {
            let mut session = terminal_session();
            session.animated = false;
            return deliver(
                &self.reading.drawn(&self.input, self.layout, None, "", &session)?.written_as(output)?,
                file,
            );
        }
        let posets = self.reading.posets(&Input::parse(&self.input, Path::new(""))?, None)?;
        let first = posets.first().ok_or_else(|| format!("{}: it holds no poset", self.input))?;
        if posets.len() > 1 {
            note(&format!("{}: took the first of {} posets", self.input, posets.len()));
        }
        deliver(output.write(first).map_err(|error| error.to_string())?.as_bytes(), file)
    }
}

impl Run {
    fn run(&self) -> Result<(), Failure> {
        let (mut document, session) = (Document::default(), terminal_session());
        document.run(&Command::new("setSeed", [self.seed])?, &session)?;
        document.forget_history();
        match &self.script {
            Some(path) if path == Path::new("-") => {
                let bytes = files::read_limited(io::stdin().lock()).map_err(|error| io_cause(&error))?;
                document.run_script(&crate::formats::decode(&bytes).map_err(|error| error.to_string())?, &session)?;
            }
            Some(path) => progress::watching(&session.budget, || document.run_file(path, &session))?,
            None => progress::watching(&session.budget, || {
                document.run_script(self.commands.as_deref().unwrap_or_default(), &session)
            })?,
        }
        Ok(())
    }
}
