//! Standard output and standard error. Text from an input must not be able to steer the terminal, and a result that
//! could not be written must not pass for a success.

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, PoisonError};

use crate::document::session::Destination;
use crate::document::{Event, Session};

/// The text with each control character spelt out, but for new lines and tabs.
pub(super) fn harmless(text: &str) -> Cow<'_, str> {
    let steers = |character: char| character.is_control() && !matches!(character, '\n' | '\t');
    if !text.contains(steers) {
        return text.into();
    }
    let mut spelt = String::with_capacity(text.len());
    for character in text.chars() {
        if steers(character) {
            spelt.extend(character.escape_unicode());
        } else {
            spelt.push(character);
        }
    }
    spelt.into()
}

/// Unlike `eprintln!`, this does not panic when nobody listens.
pub(super) fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{}", harmless(text));
}

/// A program at the other end of a pipe gets the bytes as they are.
pub(super) fn print_result(bytes: &[u8]) -> io::Result<()> {
    let mut output = io::stdout().lock();
    match std::str::from_utf8(bytes) {
        Ok(text) if output.is_terminal() => output.write_all(harmless(&text.replace("\r\n", "\n")).as_bytes())?,
        _ => output.write_all(bytes)?,
    }
    output.flush()
}

/// Prints what commands say. It goes on after a failure, since a script's files are still wanted when nobody reads its
/// answers, and keeps the first failure for the end.
#[derive(Clone, Default)]
pub(super) struct Terminal {
    first_failure: Arc<Mutex<Option<io::Error>>>,
}

impl Terminal {
    fn print(&self, bytes: &[u8]) {
        if let Err(error) = print_result(bytes) {
            self.first_failure.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error);
        }
    }

    pub fn session(&self) -> Session {
        let terminal = self.clone();
        Session::new(move |event| match event {
            Event::Answer(text) => terminal.print(format!("{}\n", harmless(&text)).as_bytes()),
            Event::Note(text) => note(&text),
            Event::Preview(_) | Event::Request(_) => {}
        })
    }

    pub fn standard_output(&self) -> Destination {
        let terminal = self.clone();
        Destination::Stream(Arc::new(move |bytes| terminal.print(bytes)))
    }

    /// Whether all that was printed arrived.
    pub fn finish(self) -> io::Result<()> {
        match self.first_failure.lock().unwrap_or_else(PoisonError::into_inner).take() {
            Some(error) => Err(error),
            None => Ok(()),
        }
    }
}
