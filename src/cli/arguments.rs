//! The flags, as clap reads them. Their comments are the program's `--help`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, Args, Parser};

use crate::document::FigureFormat;
use crate::formats::{Commas, Format, Output, ReadOptions, Rule, Square, Support};
use crate::layout::Layout;
use crate::measure::Condition;
use crate::order::families;

/// A viewer for partially ordered sets. With no subcommand it opens its window.
#[derive(Debug, Parser)]
#[command(name = "floworder", version, args_conflicts_with_subcommands = true, after_help = inputs_help())]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,
    /// Posets to open in the window
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<String>,
    #[command(flatten)]
    pub reading: Reading,
}

fn inputs_help() -> String {
    let line =
        |kind: &families::Kind| format!("\n  {:<31}{}", format!("{}:{}", kind.name, kind.parameters), kind.about);
    let families: String = families::KINDS.iter().map(line).collect();
    format!("INPUT is a path, a URL, - for standard input, example:NAME, or a family:{families}")
}

fn layouts_help() -> String {
    let lines: String =
        Layout::ALL.iter().map(|layout| format!("\n  {:<11}{}", layout.name(), layout.about())).collect();
    format!("Layouts:{lines}")
}

#[derive(Debug, clap::Subcommand)]
pub(super) enum Subcommand {
    /// Draw a poset as a figure or as JSON
    Draw(Draw),
    /// Measure each poset of the input
    Info(Info),
    /// Write a poset in another format
    Convert(Convert),
    /// Run console commands with no window
    Run(Run),
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
pub(super) struct Reading {
    /// Read the input as this format, whatever it looks like
    #[arg(long, value_name = "NAME")]
    format: Option<Format>,
    /// Turn the order over
    #[arg(long)]
    dual: bool,
    /// Make each cycle one element
    #[arg(long)]
    merge_cycles: bool,
    /// Whether the first row of two columns is a header
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// What a square table is
    #[arg(long, value_name = "matrix|context")]
    square: Option<Square>,
    /// The text's encoding, where it would be guessed wrongly
    #[arg(long, value_name = "NAME", value_parser = ReadOptions::encoding_named)]
    encoding: Option<&'static encoding_rs::Encoding>,
    /// Order numbers, sets or the rows of a table by this rule
    #[arg(long, value_name = "divisibility|inclusion|dominance")]
    by: Option<Rule>,
    /// What a comma between two signs does
    #[arg(long, value_name = "group|separate")]
    commas: Option<Commas>,
    /// The first element's number, in lists of covers by index
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    first_index: Option<u8>,
    /// A table's lower and upper column, or the columns to compare, by names or numbers
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',')]
    columns: Vec<String>,
    /// The columns of numbers in which less is more
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',')]
    reverse: Vec<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The links of an ontology to follow [default: is_a]
    #[arg(long, value_name = "KIND,…", value_delimiter = ',')]
    links: Vec<String>,
    /// Keep only the concepts of a context that have this many objects
    #[arg(long, value_name = "N|P%")]
    min_support: Option<Support>,
    /// Seed for searches and random families [default: 0, or a workspace's own]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let Self { format, dual, merge_cycles, header, square, encoding, by, commas, first_index, .. } = *self;
        let (columns, reverse, sheet, links) =
            (self.columns.clone(), self.reverse.clone(), self.sheet.clone(), self.links.clone());
        ReadOptions {
            format,
            dual,
            merge_cycles,
            header,
            square,
            encoding,
            by,
            commas,
            first_index,
            columns,
            reverse,
            sheet,
            links,
            min_support: self.min_support,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("it must be a number of seconds")
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("destination").required(true).multiple(true), after_help = layouts_help())]
pub(super) struct Draw {
    pub input: String,
    /// The layout [default: lr, or a workspace's own drawing]
    #[arg(long, value_name = "NAME")]
    pub layout: Option<Layout>,
    /// Write to this file, in the format that its extension names
    #[arg(short, long, value_name = "FILE", group = "destination")]
    pub output: Option<PathBuf>,
    /// Replace the file even if it is the input or a workspace
    #[arg(long)]
    pub force: bool,
    /// Write this format to standard output: svg, png, pdf, tex, gif or json
    #[arg(long, value_name = "FORMAT", group = "destination")]
    pub to: Option<FigureFormat>,
    /// Search for this long, instead of the default number of steps
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time: Option<Duration>,
    /// Image pixels for each pixel of the figure [default: 2]
    #[arg(long, conflicts_with = "dpi")]
    scale: Option<f64>,
    /// The image's resolution; scale 1 is 96
    #[arg(long)]
    dpi: Option<f64>,
    /// Leave the background out
    #[arg(long)]
    transparent: bool,
    /// Light lines on a dark background
    #[arg(long)]
    dark: bool,
    /// Leave an LR drawing's vertical edges out, and search for the fewest crossings without them
    #[arg(long)]
    pub no_verticals: bool,
    /// Put a dot on each crossing
    #[arg(long)]
    marks: bool,
    /// Weights and colours for print, a journal or a slide; bw, for black and white, can be added to each
    #[arg(long, value_parser = ["paper", "journal", "slide", "bw"], value_delimiter = ',')]
    preset: Vec<String>,
    /// The width of the page
    #[arg(long, value_name = "MILLIMETRES")]
    width: Option<f64>,
    /// The size of the labels; with --width, the drawing is fitted round them
    #[arg(long, value_name = "POINTS")]
    font_size: Option<f64>,
    /// The labels' typeface [default: sans]
    #[arg(long, value_parser = ["sans", "serif"])]
    font: Option<String>,
    /// How the elements look [default: auto]
    #[arg(long, value_parser = ["auto", "circle", "dot", "box", "text"])]
    nodes: Option<String>,
    /// Fill the dots
    #[arg(long)]
    solid: bool,
    /// Lay a book on its side
    #[arg(long)]
    level: bool,
    /// Every step of the layout: as the pages of a PDF, or as numbered files
    #[arg(long)]
    pub steps: bool,
    /// With the pseudo-code beside each step
    #[arg(long)]
    code: bool,
    /// TikZ as a whole document
    #[arg(long)]
    standalone: bool,
    /// Read the labels as TeX, and set them as mathematics
    #[arg(long)]
    math: bool,
    /// Set x_1 and 2^3 as sub- and superscripts
    #[arg(long)]
    pub scripts: bool,
    /// Of a file of many posets, draw those that satisfy this, twelve to a page with their measures
    #[arg(long = "where", value_name = "CONDITION", conflicts_with = "steps")]
    pub condition: Option<String>,
    /// Console commands to run on the drawing before it is written, such as "setColour blue a"
    #[arg(short, long, value_name = "COMMANDS")]
    pub commands: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

impl Draw {
    /// As the console's `export` spells them.
    pub fn export_options(&self) -> Vec<String> {
        let flags = [
            ("transparent", self.transparent),
            ("dark", self.dark),
            ("marks", self.marks),
            ("steps", self.steps),
            ("code", self.code),
            ("standalone", self.standalone),
            ("math", self.math),
            ("solid", self.solid),
            ("level", self.level),
        ];
        let mut options = Vec::new();
        for (name, is_on) in flags {
            if is_on {
                options.push(name.to_owned());
            }
        }
        for (name, value) in
            [("scale", self.scale), ("dpi", self.dpi), ("width", self.width), ("font-size", self.font_size)]
        {
            if let Some(value) = value {
                options.push(format!("{name}={value}"));
            }
        }
        options.extend(self.preset.iter().cloned());
        options.extend(self.font.iter().map(|font| format!("font={font}")));
        options.extend(self.nodes.iter().map(|nodes| format!("nodes={nodes}")));
        options
    }
}

#[derive(Debug, Args)]
pub(super) struct Info {
    /// One input or several; a folder stands for its files
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<String>,
    /// One line of JSON for each poset, with the witnesses
    #[arg(long)]
    pub json: bool,
    /// Only these measures; `classes` stands for every class, and `size` for none
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    pub only: Vec<String>,
    /// Keep only the posets that satisfy this, such as "planar and pagenumber >= 3"
    #[arg(long = "where", value_name = "CONDITION")]
    pub condition: Option<Condition>,
    /// The most time for each measure
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "5")]
    pub time: Duration,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("destination").required(true).multiple(true))]
pub(super) struct Convert {
    pub input: String,
    /// Write to this file, in the format that its extension names
    #[arg(short, long, value_name = "FILE", group = "destination")]
    pub output: Option<PathBuf>,
    /// Replace the file even if it is the input or a workspace
    #[arg(long)]
    pub force: bool,
    /// Write this format to standard output: relations, matrix, cover-matrix, csv, dot, graphml, digraph6, lat, sage or json
    #[arg(long, value_name = "FORMAT", group = "destination")]
    pub to: Option<Output>,
    /// The layout that gives dot and json their positions [default: lr]
    #[arg(long, value_name = "NAME")]
    pub layout: Option<Layout>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("source").required(true))]
pub(super) struct Run {
    /// A file of commands, or - for standard input
    #[arg(group = "source")]
    pub script: Option<PathBuf>,
    /// The commands themselves, separated by ;
    #[arg(short, long, group = "source")]
    pub commands: Option<String>,
    /// Seed for searches and random families [default: 0, or a workspace's own]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
}
