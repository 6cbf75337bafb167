//! Figures as files. The menu, the console and `floworder draw` all come through here.

use std::path::Path;
use std::str::FromStr;

use super::{Document, Picture, Sheet, side_by_side};
use crate::figure::raster::{self, Image};
use crate::figure::{Role, Scene, Theme, json, svg};
use crate::formats::Output;
use crate::words;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FigureFormat {
    Svg,
    Png,
    Json,
}

impl FigureFormat {
    pub const ALL: &[Self] = &[Self::Svg, Self::Png, Self::Json];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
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
}

impl Default for Export {
    fn default() -> Self {
        Self { whole_canvas: false, transparent: false, theme: Theme::Light, marked: false, scale: 2.0 }
    }
}

impl Export {
    pub(super) const OPTIONS: &[&str] = &["all", "transparent", "dark", "marks", "scale=", "dpi="];

    /// Takes one option as the console spells it: `transparent`, `dpi=300`.
    pub fn set(&mut self, option: &str) -> Result<(), String> {
        let option = option.to_lowercase();
        let (name, value) = option.split_once('=').unwrap_or((&option, ""));
        let number = |least: f64, most: f64| {
            let number = value.parse().ok().filter(|number| (least..=most).contains(number));
            number.ok_or_else(|| format!("{name} must be a number from {least} to {most}, not \"{value}\""))
        };
        match (name, value) {
            ("all", "") => self.whole_canvas = true,
            ("transparent", "") => self.transparent = true,
            ("dark", "") => self.theme = Theme::Dark,
            ("marks", "") => self.marked = true,
            ("scale", _) => self.scale = number(0.01, 100.0)?,
            ("dpi", _) => self.scale = number(1.0, 9600.0)? / raster::BASE_DPI,
            _ => return Err(format!("{option} is no option; the options are {}", Self::OPTIONS.join(", "))),
        }
        Ok(())
    }

    /// The options that differ from the default, as [`Self::set`] takes them.
    pub fn options(&self) -> Vec<String> {
        let flags = [self.whole_canvas, self.transparent, self.theme == Theme::Dark, self.marked];
        let flags = Self::OPTIONS.iter().zip(flags).filter(|(_, on)| *on).map(|(name, _)| (*name).to_owned());
        flags.chain((self.scale != Self::default().scale).then(|| format!("scale={}", self.scale))).collect()
    }
}

impl Document {
    fn exported_picture(&self, sheet: &Sheet, export: &Export) -> Picture {
        sheet.picture(sheet.step, self.settings(), export.marked)
    }

    fn exported_sheet(&self) -> Result<&Sheet, String> {
        self.current().ok_or_else(|| "no poset is open, so there is nothing to export".to_owned())
    }

    pub fn scene(&self, export: &Export) -> Result<Scene, String> {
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

    /// The bytes of a file.
    pub fn export(&self, format: FigureFormat, export: &Export) -> Result<Vec<u8>, String> {
        match format {
            FigureFormat::Svg => Ok(svg::write(&self.scene(export)?, export.theme, export.transparent).into_bytes()),
            FigureFormat::Png => self.image(export)?.png().map_err(|error| error.to_string()),
            FigureFormat::Json => {
                let current = std::slice::from_ref(self.exported_sheet()?);
                let sheets = if export.whole_canvas { self.sheets() } else { current };
                let pictures = sheets.iter().map(|sheet| self.exported_picture(sheet, export));
                Ok(pictures.flat_map(|picture| json::write(&picture.poset, &picture.drawing).into_bytes()).collect())
            }
        }
    }
}
