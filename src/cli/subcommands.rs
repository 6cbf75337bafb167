//! `draw`, `convert` and `run`. Each spells its flags as console commands, and runs those.

use std::path::{Path, PathBuf};

use super::arguments::{Convert, Draw, Reading, Run};
use super::terminal::{Terminal, note};
use super::{Failure, progress};
use crate::document::command::FORCE;
use crate::document::export::atlas;
use crate::document::session::{Destination, Overrides};
use crate::document::{Command, CommandError, Document, Export, FigureFormat, Input, Session, files};
use crate::formats::{self, Output};
use crate::layout::Layout;
use crate::measure::{Condition, MEASURING_TIME, Report};
use crate::words::{counted, io_cause};

/// A document whose settings are those of the command line.
fn document_for(session: &Session) -> Result<Document, CommandError> {
    let Overrides { seed, hides_verticals, sets_scripts } = session.overrides;
    let mut document = Document::default();
    if let Some(seed) = seed {
        document.run(&Command::new("setSeed", [seed])?, session)?;
    }
    if hides_verticals {
        document.run(&Command::new("display", ["verticals", "off"])?, session)?;
    }
    if sets_scripts {
        document.run(&Command::new("display", ["scripts", "on"])?, session)?;
    }
    document.forget_history();
    Ok(document)
}

impl Reading {
    /// The words of an `open` command.
    fn opening(&self, input: &str, layout: Option<Layout>) -> Vec<String> {
        let mut words = vec![input.to_owned()];
        words.extend(self.options().words());
        // In the window an example has a layout of its own. Here every poset is drawn as lr unless told otherwise.
        let is_example = matches!(Input::parse(input, Path::new("")), Ok(Input::Example(_)));
        if let Some(layout) = layout.or(is_example.then_some(Layout::Lr)) {
            words.push(format!("layout={layout}"));
        }
        words
    }

    /// The commands with which the window opens its inputs.
    pub(super) fn window_commands(&self, inputs: &[String]) -> Result<Vec<Command>, CommandError> {
        let mut words = self.options().words();
        let mut commands = Vec::new();
        match self.seed {
            Some(seed) if inputs.is_empty() && seed != 0 => commands.push(Command::new("setSeed", [seed])?),
            Some(seed) => words.push(format!("seed={seed}")),
            None => {}
        }
        for input in inputs {
            commands.push(Command::new("open", [input].into_iter().chain(&words))?);
        }
        Ok(commands)
    }
}

/// Where a subcommand's result goes.
struct Delivery<'a> {
    file: Option<&'a PathBuf>,
    is_forced: bool,
    terminal: &'a Terminal,
}

impl Delivery<'_> {
    /// Runs a command that writes a file, with these words after the file's name.
    fn run(&self, document: &mut Document, name: &str, words: Vec<String>, session: &Session) -> Result<(), Failure> {
        let mut session = session.clone();
        session.destination = Some(match self.file {
            Some(file) => Destination::File(file.clone()),
            None => self.terminal.standard_output(),
        });
        let mut arguments = vec!["-".to_owned()];
        arguments.extend(words);
        if self.is_forced {
            arguments.push(FORCE.to_owned());
        }
        Ok(document.run(&Command::new(name, arguments)?, &session)?)
    }
}

/// The format that `--to` names, or else the extension of `-o`.
fn format_of<F>(to: Option<F>, file: Option<&Path>, of_path: fn(&Path) -> Result<F, String>) -> Result<F, Failure> {
    match to {
        Some(format) => Ok(format),
        None => of_path(file.unwrap_or(Path::new(""))).map_err(Failure::Usage),
    }
}

impl Draw {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Failure> {
        let format = format_of(self.to, self.output.as_deref(), FigureFormat::of_path)?;
        let export = self.checked_export(format)?;
        let mut export_words = self.export_options();
        export_words.push(format!("to={}", format.extension()));
        let mut open_words = self.reading.opening(&self.input, self.layout);
        // The layout must know how large the labels will be.
        open_words.extend(export.lettering().words());
        if let Some(time) = self.time {
            open_words.push(format!("time={}", time.as_secs_f64()));
        }

        let mut session = terminal.session();
        session.animated = self.steps || format == FigureFormat::Gif;
        // Commands could still make the poset smaller.
        session.draws_for_figure = format != FigureFormat::Json && self.commands.is_none();
        session.overrides =
            Overrides { seed: self.reading.seed, hides_verticals: self.no_verticals, sets_scripts: self.scripts };
        let delivery = Delivery { file: self.output.as_ref(), is_forced: self.force, terminal };
        progress::watching(&session.budget, || {
            let mut document = document_for(&session)?;
            document.run(&Command::new("open", open_words)?, &session)?;
            let keeps_drawing = self.layout.is_none() && self.time.is_none() && !self.reading.options().dual;
            if keeps_drawing && document.path().is_some() && self.reading.seed.is_some() && self.commands.is_none() {
                note("the workspace's drawing is kept as it was saved; add --layout to draw it afresh with this seed");
            }
            document.run_script(self.commands.as_deref().unwrap_or_default(), &session)?;
            if self.chooses_from_list(&mut document, format, &session)? {
                export_words.push("list".to_owned());
            }
            delivery.run(&mut document, "export", export_words, &session)
        })
    }

    /// Applies `--where`, and says whether the figure is to hold the posets of a list, and not just the one on the canvas.
    fn chooses_from_list(
        &self,
        document: &mut Document,
        format: FigureFormat,
        session: &Session,
    ) -> Result<bool, Failure> {
        let Some(count) = document.list().map(|list| list.lines().len()) else {
            if let (Some(text), Some(sheet)) = (&self.condition, document.current()) {
                let condition: Condition = text.parse()?;
                match condition.holds(sheet.poset(), &mut Report::default(), MEASURING_TIME, &session.budget) {
                    Some(true) => {}
                    Some(false) => return Err(format!("{} does not satisfy the condition", self.input).into()),
                    None => return Err(format!("undecided: {}", self.input).into()),
                }
            }
            return Ok(false);
        };
        if let Some(condition) = &self.condition {
            document.run(&Command::new("filter", [condition])?, session)?;
            return Ok(true);
        }
        // Commands and steps are about one poset.
        let is_wanted = format == FigureFormat::Pdf && self.commands.is_none() && !self.steps;
        if is_wanted && count > atlas::MOST_POSETS {
            note(&format!("drew only the first of {}; --where chooses some", counted(count, "poset")));
        }
        Ok(is_wanted && count <= atlas::MOST_POSETS)
    }

    /// A wrong option is bad usage, and is told before any work is done.
    fn checked_export(&self, format: FigureFormat) -> Result<Export, Failure> {
        let mut export = Export::default();
        for word in &self.export_options() {
            export.set(word).map_err(Failure::Usage)?;
        }
        if let Some(condition) = &self.condition {
            condition.parse::<Condition>().map_err(Failure::Usage)?;
        }
        let is_a_file_a_step = matches!(format, FigureFormat::Svg | FigureFormat::Png | FigureFormat::Tikz);
        if self.steps && is_a_file_a_step && self.output.is_none() {
            return Err(Failure::Usage("numbered frames need -o FILE".to_owned()));
        }
        Ok(export)
    }
}

impl Convert {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Failure> {
        let output = format_of(self.to, self.output.as_deref(), Output::of_path)?;
        let mut session = terminal.session();
        session.animated = false;
        session.draws = output.holds_positions();
        session.overrides.seed = self.reading.seed;

        let mut document = document_for(&session)?;
        document.run(&Command::new("open", self.reading.opening(&self.input, self.layout))?, &session)?;
        let current = document.current().ok_or_else(|| format!("{}: it holds no poset", self.input))?;
        if document.sheets().len() > 1 {
            let all = counted(document.sheets().len(), "poset");
            note(&format!("{}: took {}, the current one of {all}", self.input, current.name()));
        }
        let delivery = Delivery { file: self.output.as_ref(), is_forced: self.force, terminal };
        delivery.run(&mut document, "writePoset", vec![output.name().to_owned()], &session)
    }
}

impl Run {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Failure> {
        let mut session = terminal.session();
        session.overrides.seed = self.seed;
        let mut document = document_for(&session)?;
        match &self.script {
            Some(path) if path == Path::new("-") => {
                let bytes = files::read_standard_input(&session.budget).map_err(|error| io_cause(&error))?;
                let text = formats::decode(&bytes).map_err(|error| error.to_string())?;
                document.run_script(&text, &session)?;
            }
            Some(path) => progress::watching(&session.budget, || document.run_file(path, &session))?,
            None => {
                let text = self.commands.as_deref().unwrap_or_default();
                progress::watching(&session.budget, || document.run_script(text, &session))?;
            }
        }
        Ok(())
    }
}
