//! Figures as files. The menu, the console and `floworder draw` all come through here.

use std::path::Path;
use std::str::FromStr;

use super::{Document, Picture, Sheet, side_by_side};
use crate::figure::raster::{self, Image};
use crate::figure::{Preset, Role, Scene, Theme, gif, json, pdf, svg, tikz};
use crate::formats::Output;
use crate::search::Budget;
use crate::words;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FigureFormat {
    Svg,
    Png,
    Pdf,
    Tikz,
    Gif,
    Json,
}

impl FigureFormat {
    pub const ALL: &[Self] = &[Self::Svg, Self::Png, Self::Pdf, Self::Tikz, Self::Gif, Self::Json];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
            Self::Tikz => "tex",
            Self::Gif => "gif",
            Self::Json => "json",
        }
    }

    pub fn of_path(path: &Path) -> Result<Self, String> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        extension.parse().map_err(|_| format!("{} must end in one of {}", path.display(), Self::listed(".")))
    }

    fn listed(prefix: &str) -> String {
        words::listed(Self::ALL.iter().map(|format| format!("{prefix}{}", format.extension())), ", ", usize::MAX)
    }
}

impl FromStr for FigureFormat {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = if name.eq_ignore_ascii_case("tikz") { "tex" } else { name };
        let found = Self::ALL.iter().copied().find(|format| format.extension().eq_ignore_ascii_case(name));
        found.ok_or_else(|| format!("a figure cannot be written as {name}; the formats are {}", Self::listed("")))
    }
}

/// How to export. The default is the current poset alone, dark on white.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Export {
    pub whole_canvas: bool,
    pub transparent: bool,
    pub theme: Theme,
    /// With the selection and the crossing dots.
    pub marked: bool,
    /// Image pixels for each pixel of the figure.
    pub scale: f64,
    pub preset: Preset,
    /// Of the page, in millimetres.
    pub width: Option<f64>,
    /// Every step of the last algorithm: as the pages of a PDF, or as numbered files. A GIF always has them.
    pub steps: bool,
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
    pub(super) const OPTIONS: &[&str] = &[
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

    /// Takes one option as the console spells it: `transparent`, `dpi=300`.
    pub fn set(&mut self, option: &str) -> Result<(), String> {
        let option = option.to_lowercase();
        let (name, value) = option.split_once('=').unwrap_or((&option, ""));
        let number = |least: f64, most: f64| {
            let number = value.trim_end_matches("mm").parse().ok().filter(|number| (least..=most).contains(number));
            number.ok_or_else(|| format!("{name} must be a number from {least} to {most}, not \"{value}\""))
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
            ("width", _) => self.width = Some(number(5.0, 5000.0)?),
            ("scale", _) => self.scale = number(0.01, 100.0)?,
            ("dpi", _) => self.scale = number(1.0, 9600.0)? / raster::BASE_DPI,
            _ => return Err(format!("{option} is no option; the options are {}", Self::OPTIONS.join(", "))),
        }
        Ok(())
    }

    /// The options that differ from the default, as [`Self::set`] takes them.
    pub fn options(&self) -> Vec<String> {
        let flags = [
            self.whole_canvas,
            self.transparent,
            self.theme == Theme::Dark,
            self.marked,
            self.steps,
            self.tikz.standalone,
            self.tikz.math,
        ];
        let flags = Self::OPTIONS.iter().zip(flags).filter(|(_, on)| *on).map(|(name, _)| (*name).to_owned());
        let preset = (self.preset != Preset::Screen).then(|| self.preset.name().to_owned());
        let scale = (self.scale != Self::default().scale).then(|| format!("scale={}", self.scale));
        flags.chain(preset).chain(scale).chain(self.width.map(|width| format!("width={width}"))).collect()
    }

    pub(super) fn finish(&self, mut scene: Scene) -> Scene {
        self.preset.apply(&mut scene);
        scene.set_width(self.width);
        scene
    }

    /// A scene in a format that holds one.
    fn still(&self, format: FigureFormat, scene: Scene) -> Result<Vec<u8>, raster::RenderError> {
        match format {
            FigureFormat::Png => raster::render(&scene, self.theme, self.transparent, self.scale)?.png(),
            FigureFormat::Pdf => pdf::write([scene], self.theme, self.transparent),
            FigureFormat::Tikz => Ok(tikz::write(&scene, self.theme, self.tikz).into_bytes()),
            _ => Ok(svg::write(&scene, self.theme, self.transparent).into_bytes()),
        }
    }
}

impl Document {
    fn exported_picture(&self, sheet: &Sheet, export: &Export) -> Picture {
        self.picture_for(sheet, sheet.step, export)
    }

    pub(super) fn picture_for(&self, sheet: &Sheet, step: Option<usize>, export: &Export) -> Picture {
        let mut picture = sheet.picture(step, self.settings(), export.marked);
        picture.look.columns &= export.preset != Preset::Paper;
        picture
    }

    fn exported_sheet(&self) -> Result<&Sheet, String> {
        self.current().ok_or_else(|| "no poset is open, so there is nothing to export".to_owned())
    }

    pub fn scene(&self, export: &Export) -> Result<Scene, String> {
        self.plain_scene(export).map(|scene| export.finish(scene))
    }

    fn plain_scene(&self, export: &Export) -> Result<Scene, String> {
        let scene_of = |sheet| self.exported_picture(sheet, export).diagram().scene();
        let current = self.exported_sheet()?;
        if !current.candidates.is_empty() {
            return Ok(current.comparison_scene(self.settings(), export.marked));
        }
        if !export.whole_canvas {
            return Ok(scene_of(current));
        }
        let scenes: Vec<Scene> = self.sheets().iter().map(scene_of).collect();
        let offsets = side_by_side(self.sheets().iter().zip(scenes.iter().map(Scene::bounds)));
        let mut canvas = Scene::default();
        for ((sheet, scene), offset) in self.sheets().iter().zip(scenes).zip(offsets) {
            canvas.append(sheet.title(scene.bounds(), Role::Ink), offset);
            canvas.append(scene, offset);
        }
        Ok(canvas)
    }

    pub fn image(&self, export: &Export) -> Result<Image, String> {
        raster::render(&self.scene(export)?, export.theme, export.transparent, export.scale).map_err(|e| e.to_string())
    }

    /// The current poset in a format that others read, with its positions where there is room for them.
    pub fn written_as(&self, output: Output) -> Result<Vec<u8>, String> {
        if output == Output::Json {
            return self.export(FigureFormat::Json, &Export::default());
        }
        let Picture { poset, drawing, .. } = self.exported_picture(self.exported_sheet()?, &Export::default());
        let poset = if drawing.structure == crate::layout::Structure::WithImplied {
            self.exported_sheet()?.poset.clone()
        } else {
            poset
        };
        let positions: Vec<(f64, f64)> = drawing.positions.into_iter().map(Into::into).collect();
        output.write_placed(&poset, &positions).map(String::into_bytes).map_err(|error| error.to_string())
    }

    /// The bytes of a file. For numbered frames, use [`Self::export_files`].
    pub fn export(&self, format: FigureFormat, export: &Export) -> Result<Vec<u8>, String> {
        let files = <[_; 1]>::try_from(self.export_files(format, export, &Budget::default())?);
        files.map(|[bytes]| bytes).map_err(|_| "numbered frames need a file to be named after".to_owned())
    }

    /// One file's bytes, or those of each numbered frame.
    pub fn export_files(&self, format: FigureFormat, export: &Export, budget: &Budget) -> Result<Vec<Vec<u8>>, String> {
        let sheet = self.exported_sheet()?;
        let steps = || Ok::<_, String>(self.film(sheet, export, false, budget)?.into_iter().map(|(scene, _)| scene));
        let files = match (format, export.steps) {
            (FigureFormat::Json, _) => {
                let sheets = if export.whole_canvas { self.sheets() } else { std::slice::from_ref(sheet) };
                let texts = sheets
                    .iter()
                    .map(|sheet| self.exported_picture(sheet, export))
                    .map(|picture| json::write(&picture.poset, &picture.drawing));
                Ok(vec![texts.reduce(|all, next| all + &next).unwrap_or_default().into_bytes()])
            }
            (FigureFormat::Gif, _) => {
                let frames = if sheet.trace.is_some() && sheet.candidates.is_empty() {
                    self.film(sheet, export, true, budget)?
                } else {
                    vec![(self.scene(export)?, 100)]
                };
                gif::write(&frames, export.theme, export.scale, budget).map(|bytes| vec![bytes])
            }
            (FigureFormat::Pdf, true) => {
                pdf::write(steps()?.take_while(|_| !budget.is_spent()), export.theme, export.transparent)
                    .map(|bytes| vec![bytes])
            }
            (_, true) => steps()?.take_while(|_| !budget.is_spent()).map(|scene| export.still(format, scene)).collect(),
            (_, false) => export.still(format, self.scene(export)?).map(|bytes| vec![bytes]),
        };
        budget.check().map_err(|stopped| stopped.to_string())?;
        files.map_err(|error| error.to_string())
    }
}
