//! The command line. Results go to standard output, and everything else to standard error.

mod arguments;
mod info;
mod progress;
mod subcommands;
mod terminal;

use std::io;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::document::{Command, CommandError};
use crate::words::io_cause;
use arguments::{Arguments, Subcommand};
use terminal::Terminal;

const FAILED: u8 = 1;
const BAD_USAGE: u8 = 2;

type OpenWindow = fn(Vec<Command>) -> Result<(), String>;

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
    let (status, message) = match run(Arguments::parse(), open_window) {
        Ok(()) | Err(Failure::ClosedPipe) => return ExitCode::SUCCESS,
        Err(Failure::Failed(message)) => (FAILED, message),
        Err(Failure::Usage(message)) => (BAD_USAGE, message),
    };
    terminal::note(&format!("error: {message}"));
    ExitCode::from(status)
}

fn run(arguments: Arguments, open_window: OpenWindow) -> Result<(), Failure> {
    let terminal = Terminal::default();
    match arguments.subcommand {
        Some(Subcommand::Draw(draw)) => draw.run(&terminal)?,
        Some(Subcommand::Info(info)) => info::run(&info)?,
        Some(Subcommand::Convert(convert)) => convert.run(&terminal)?,
        Some(Subcommand::Run(run)) => run.run(&terminal)?,
        Some(Subcommand::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "floworder", &mut script);
            terminal::print_result(&script)?;
        }
        None => open_window(arguments.reading.window_commands(&arguments.inputs)?)?,
    }
    Ok(terminal.finish()?)
}
