//! The choices of an export, and their spelling in the console.

use std::ops::RangeInclusive;

use crate::figure::{Preset, Theme, raster, tikz};

const WIDTHS_IN_MILLIMETRES: RangeInclusive<f64> = 5.0..=5000.0;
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
    /// What concerns TikZ alone.
    pub tikz: tikz::Options,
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
        "standalone",
        "math",
        "paper",
        "slide",
        "bw",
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
        let number = |range: RangeInclusive<f64>| match value.trim_end_matches("mm").parse() {
            Ok(number) if range.contains(&number) => Ok(number),
            _ => Err(format!("{name} must be a number from {} to {}, not \"{value}\"", range.start(), range.end())),
        };
        match (name, value) {
            ("all", "") => self.whole_canvas = true,
            ("transparent", "") => self.transparent = true,
            ("dark", "") => self.theme = Theme::Dark,
            ("marks", "") => self.marked = true,
            ("steps", "") => self.steps = true,
            ("standalone", "") => self.tikz.standalone = true,
            ("math", "") => self.tikz.math = true,
            ("paper", "") => self.preset = Preset::Paper,
            ("slide", "") => self.preset = Preset::Slide,
            ("bw", "") => self.preset = Preset::BlackAndWhite,
            ("width", _) => self.width = Some(number(WIDTHS_IN_MILLIMETRES)?),
            ("scale", _) => self.scale = number(SCALES)?,
            ("dpi", _) => self.scale = number(DOTS_AN_INCH)? / raster::BASE_DPI,
            _ => return Err(format!("{option} is no option; the options are {}", Self::OPTIONS.join(", "))),
        }
        Ok(())
    }

    /// The options that differ from the default, as [`Self::set`] takes them.
    pub fn options(&self) -> Vec<String> {
        let flags = [
            ("all", self.whole_canvas),
            ("transparent", self.transparent),
            ("dark", self.theme == Theme::Dark),
            ("marks", self.marked),
            ("steps", self.steps),
            ("standalone", self.tikz.standalone),
            ("math", self.tikz.math),
            (self.preset.name(), self.preset != Preset::Screen),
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
        options
    }
}
