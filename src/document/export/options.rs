//! The choices of an export, and their spelling in the console.

use std::ops::RangeInclusive;

use crate::figure::{Preset, Theme, raster, tikz};
use crate::order::{Font, LetteringOptions};

const WIDTHS_IN_MILLIMETRES: RangeInclusive<f64> = 5.0..=5000.0;
const FONT_SIZES_IN_POINTS: RangeInclusive<f64> = 1.0..=200.0;
const SCALES: RangeInclusive<f64> = 0.01..=100.0;
const DOTS_AN_INCH: RangeInclusive<f64> = 1.0..=9600.0;

/// How to export. The default is the current poset alone, dark on white.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Export {
    /// Every poset, each with its title.
    pub whole_canvas: bool,
    /// With no background.
    pub transparent: bool,
    /// The colours, whatever the window's are.
    pub theme: Theme,
    /// With the selection and the crossing dots.
    pub marked: bool,
    /// Image pixels for each pixel of the figure.
    pub scale: f64,
    /// Weights and colours for where the figure will be seen.
    pub preset: Preset,
    /// Of the page, in millimetres.
    pub width: Option<f64>,
    /// Every step of the last algorithm: as the pages of a PDF, or as numbered files. A GIF always has them.
    pub steps: bool,
    /// What concerns TikZ. Its `math` has the labels set as mathematics in every format.
    pub tikz: tikz::Options,
    /// Of the labels, in points. With a width too, the drawing is fitted round them.
    pub font_size: Option<f64>,
    /// In black and white, whatever the preset is.
    pub black_and_white: bool,
    /// With dots filled.
    pub solid: bool,
    /// A book lies on its side.
    pub level: bool,
    /// With the pseudo-code beside each step.
    pub code: bool,
    /// Every slide of the open lesson, as the pages of a PDF.
    pub lesson: bool,
    /// Every poset of the open list that passes its filter, several to a page.
    pub list: bool,
    /// In place of each poset's own.
    pub(crate) lettering: LetteringOptions,
}

impl Default for Export {
    fn default() -> Self {
        Self {
            whole_canvas: false,
            transparent: false,
            theme: Theme::Light,
            marked: false,
            scale: 2.0,
            preset: Preset::Screen,
            width: None,
            steps: false,
            tikz: tikz::Options::default(),
            font_size: None,
            black_and_white: false,
            solid: false,
            level: false,
            code: false,
            lesson: false,
            list: false,
            lettering: LetteringOptions::default(),
        }
    }
}

impl Export {
    pub(in crate::document) const OPTIONS: &[&str] = &[
        "all",
        "transparent",
        "dark",
        "marks",
        "steps",
        "code",
        "lesson",
        "list",
        "standalone",
        "math",
        "paper",
        "slide",
        "journal",
        "bw",
        "solid",
        "level",
        "nodes=",
        "font=",
        "font-size=",
        "scale=",
        "dpi=",
        "width=",
    ];

    /// The words of `export` that concern the file rather than the figure.
    pub(in crate::document) const FILE_OPTIONS: &[&str] = &["to=", "force"];

    /// Takes one option as the console spells it: `transparent`, `dpi=300`.
    ///
    /// # Errors
    /// For an unknown option, or a number out of its range.
    pub fn set(&mut self, option: &str) -> Result<(), String> {
        let option = option.to_lowercase();
        let (name, value) = option.split_once('=').unwrap_or((&option, ""));
        let number = |range: RangeInclusive<f64>| match value.trim_end_matches("mm").trim_end_matches("pt").parse() {
            Ok(number) if range.contains(&number) => Ok(number),
            _ => Err(format!("{name} must be a number from {} to {}, not \"{value}\"", range.start(), range.end())),
        };
        match (name, value) {
            ("all", "") => self.whole_canvas = true,
            ("transparent", "") => self.transparent = true,
            ("dark", "") => self.theme = Theme::Dark,
            ("marks", "") => self.marked = true,
            ("steps", "") => self.steps = true,
            ("code", "") => self.code = true,
            ("lesson", "") => self.lesson = true,
            ("list", "") => self.list = true,
            ("standalone", "") => self.tikz.standalone = true,
            ("math", "") => self.tikz.math = true,
            ("paper", "") => self.set_preset(Preset::Paper),
            ("slide", "") => self.set_preset(Preset::Slide),
            ("journal", "") => self.set_preset(Preset::Journal),
            ("bw", "") if self.preset == Preset::Screen => self.preset = Preset::BlackAndWhite,
            ("bw", "") => self.black_and_white = self.preset != Preset::BlackAndWhite,
            ("solid", "") => self.solid = true,
            ("level", "") => self.level = true,
            ("nodes" | "font", _) => _ = self.lettering.set(name, value)?,
            ("font-size", _) => self.font_size = Some(number(FONT_SIZES_IN_POINTS)?),
            ("width", _) => self.width = Some(number(WIDTHS_IN_MILLIMETRES)?),
            ("scale", _) => self.scale = number(SCALES)?,
            ("dpi", _) => self.scale = number(DOTS_AN_INCH)? / raster::BASE_DPI,
            _ => return Err(format!("{option} is no option; the options are {}", Self::OPTIONS.join(", "))),
        }
        Ok(())
    }

    fn set_preset(&mut self, preset: Preset) {
        self.black_and_white |= self.preset == Preset::BlackAndWhite;
        self.preset = preset;
    }

    /// What it asks of each poset's lettering.
    pub(crate) fn lettering(&self) -> LetteringOptions {
        let usual_font = (self.preset == Preset::Journal).then_some(Font::Serif);
        LetteringOptions { math: self.tikz.math, font: self.lettering.font.or(usual_font), ..self.lettering }
    }

    /// The options that differ from the default, as [`Self::set`] takes them.
    pub fn options(&self) -> Vec<String> {
        let flags = [
            ("all", self.whole_canvas),
            ("transparent", self.transparent),
            ("dark", self.theme == Theme::Dark),
            ("marks", self.marked),
            ("steps", self.steps),
            ("code", self.code),
            ("lesson", self.lesson),
            ("list", self.list),
            ("standalone", self.tikz.standalone),
            ("math", self.tikz.math),
            (self.preset.name(), self.preset != Preset::Screen),
            ("bw", self.black_and_white),
            ("solid", self.solid),
            ("level", self.level),
        ];
        let mut options = Vec::new();
        for (name, is_on) in flags {
            if is_on {
                options.push(name.to_owned());
            }
        }
        if self.scale != Self::default().scale {
            options.push(format!("scale={}", self.scale));
        }
        if let Some(width) = self.width {
            options.push(format!("width={width}"));
        }
        if let Some(points) = self.font_size {
            options.push(format!("font-size={points}"));
        }
        options.extend(self.lettering.words());
        options
    }
}
