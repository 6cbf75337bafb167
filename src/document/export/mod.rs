//! Figures as files. The menu, the console and `floworder draw` all come through here.

pub(crate) mod atlas;
mod film;
mod fitting;
mod format;
mod options;
pub(super) mod print;
pub(super) mod size;
mod slides;

pub use format::FigureFormat;
pub use options::Export;

use super::sheet::Change;
use super::{Document, Picture, Sheet, side_by_side};
use crate::figure::raster::{self, Image};
use crate::figure::{Role, Scene, gif, json, pdf, svg, tikz};
use crate::formats::Output;
use crate::layout::Structure;
use crate::search::Budget;
use film::Motion;
pub(super) use print::tex_warning;

/// How long the one frame of a GIF without steps stays, in hundredths of a second.
const STILL_GIF_DELAY: u16 = 100;

impl Export {
    fn png(&self, scene: Scene, budget: &Budget) -> Result<Vec<u8>, String> {
        let image = raster::render_within(&scene, self.theme, self.transparent, self.scale, budget);
        image.and_then(|image| image.png()).map_err(|error| error.to_string())
    }
}

/// The sheets' scenes as the canvas has them, with titles if those are given a role.
fn in_their_places(sheets: &[Sheet], scenes: Vec<Scene>, titles: Option<Role>) -> Scene {
    let offsets = side_by_side(sheets.iter().zip(scenes.iter().map(Scene::bounds)));
    let mut all = Scene::default();
    for ((sheet, scene), offset) in sheets.iter().zip(scenes).zip(offsets) {
        if let Some(role) = titles {
            all.append(sheet.title(scene.bounds(), role), offset);
        }
        all.append(scene, offset);
    }
    all
}

impl Document {
    fn exported_sheet(&self) -> Result<&Sheet, String> {
        self.current().ok_or_else(|| "no poset is open, so there is nothing to export".to_owned())
    }

    /// The figure that an export would hold, at the step that is shown.
    ///
    /// # Errors
    /// If no poset is open, the figure would be too large, or its labels would not fit its width.
    pub fn scene(&self, export: &Export) -> Result<Scene, String> {
        let current = self.exported_sheet()?;
        let shown: Vec<&Sheet> = if export.whole_canvas { self.sheets().iter().collect() } else { vec![current] };
        size::check(shown.iter().map(|sheet| sheet.shown_poset().as_ref()))?;
        let scene = if !current.candidates().is_empty() {
            export.lettered(current).comparison_scene(self.settings(), export.marked)
        } else if export.whole_canvas {
            self.canvas_scene(export)
        } else {
            export.fitted_picture(&export.lettered(current), self.settings())?.diagram().scene()
        };
        let scene = export.finish(scene);
        export.check_width(&scene)?;
        Ok(scene)
    }

    /// Every poset in its place, with its title.
    fn canvas_scene(&self, export: &Export) -> Scene {
        let scene_of =
            |sheet: &Sheet| export.picture(&export.lettered(sheet), sheet.step(), self.settings()).diagram().scene();
        in_their_places(self.sheets(), self.sheets().iter().map(scene_of).collect(), Some(Role::Ink))
    }

    /// The figure as pixels.
    ///
    /// # Errors
    /// If no poset is open, or the figure cannot be rendered.
    pub fn image(&self, export: &Export) -> Result<Image, String> {
        let scene = self.scene(export)?;
        raster::render(&scene, export.theme, export.transparent, export.scale).map_err(|error| error.to_string())
    }

    /// The current poset in a format that others read, with its positions where there is room for them.
    ///
    /// # Errors
    /// If no poset is open, or the format cannot hold this one.
    pub fn written_as(&self, output: Output) -> Result<Vec<u8>, String> {
        let sheet = self.exported_sheet()?;
        // A file of the poset holds all of it, whatever is in view.
        let mut sheet = sheet.clone();
        if sheet.exploration().is_some() {
            sheet.apply(Change::Exploration(None));
        }
        if output == Output::Json {
            return self.json(&sheet, &Export::default()).map(String::into_bytes);
        }
        let text = if output.holds_positions() {
            let Picture { mut poset, drawing, .. } = sheet.picture(sheet.step(), self.settings(), false);
            // Implied relations may be drawn as edges, but are no covers.
            if drawing.structure == Structure::WithImplied {
                poset = sheet.poset().clone();
            }
            let positions: Vec<(f64, f64)> = drawing.positions.into_iter().map(Into::into).collect();
            output.write_placed(&poset, &positions)
        } else {
            output.write(sheet.poset())
        };
        text.map(String::into_bytes).map_err(|error| error.to_string())
    }

    /// The bytes of a file. For numbered frames, use [`Self::export_files`].
    ///
    /// # Errors
    /// As [`Self::export_files`], and if the export would be several files.
    pub fn export(&self, format: FigureFormat, export: &Export) -> Result<Vec<u8>, String> {
        let mut files = self.export_files(format, export, &Budget::default())?;
        match files.len() {
            1 => Ok(files.remove(0)),
            _ => Err("numbered frames need a file to be named after".to_owned()),
        }
    }

    /// One file's bytes, or those of each numbered frame.
    ///
    /// # Errors
    /// If no poset is open, steps are asked for and none are recorded, the figure is too large or cannot be
    /// rendered, or the budget runs out.
    pub fn export_files(&self, format: FigureFormat, export: &Export, budget: &Budget) -> Result<Vec<Vec<u8>>, String> {
        self.files_of(format, export, None, budget)
    }

    /// As [`Self::export_files`], with what a person should know before they print them.
    pub(super) fn files_and_warning(
        &self,
        format: FigureFormat,
        export: &Export,
        budget: &Budget,
    ) -> Result<(Vec<Vec<u8>>, Option<String>), String> {
        let is_film = export.steps || format == FigureFormat::Gif;
        if format == FigureFormat::Json
            || export.lesson
            || export.list
            || (is_film && export.width.is_none() && export.font_size.is_none())
        {
            return Ok((self.export_files(format, export, budget)?, None));
        }
        let scene = self.scene(export)?;
        let typeset_here = self.current().filter(|_| format != FigureFormat::Tikz);
        let of_alphabets = typeset_here.and_then(|sheet| print::alphabet_warning(sheet.poset(), export));
        let warning = print::joined([self.print_warning(export, &scene)?, of_alphabets]);
        Ok((self.files_of(format, export, Some(scene), budget)?, warning))
    }

    /// `still` is the export's scene, if that has been made already.
    fn files_of(
        &self,
        format: FigureFormat,
        export: &Export,
        still: Option<Scene>,
        budget: &Budget,
    ) -> Result<Vec<Vec<u8>>, String> {
        if (export.lesson || export.list) && matches!(format, FigureFormat::Json | FigureFormat::Gif) {
            let what = if export.lesson { "lesson" } else { "list" };
            return Err(format!("a {what} is written as a PDF, or as numbered SVG, PNG or TikZ files"));
        }
        let scenes = || -> Result<_, String> {
            let scenes = if export.lesson {
                self.lesson_pages(export, budget)?
            } else if export.list {
                self.atlas_pages(export, budget)?
            } else if export.steps {
                self.film(self.exported_sheet()?, export, Motion::Jumps, budget)?
                    .into_iter()
                    .map(|(scene, _)| scene)
                    .collect()
            } else if let Some(scene) = still {
                vec![scene]
            } else {
                vec![self.scene(export)?]
            };
            Ok(scenes.into_iter().take_while(|_| !budget.is_spent()))
        };
        let Export { theme, transparent, .. } = *export;
        let files = match format {
            FigureFormat::Json => self.json(self.exported_sheet()?, export).map(|text| vec![text.into_bytes()]),
            FigureFormat::Gif => self.gif(self.exported_sheet()?, export, budget).map(|bytes| vec![bytes]),
            FigureFormat::Pdf => pdf::write_within(scenes()?, theme, transparent, budget)
                .map(|bytes| vec![bytes])
                .map_err(|error| error.to_string()),
            FigureFormat::Png => scenes()?.map(|scene| export.png(scene, budget)).collect(),
            FigureFormat::Svg => Ok(scenes()?.map(|scene| svg::write(&scene, theme, transparent).into()).collect()),
            FigureFormat::Tikz => Ok(scenes()?.map(|scene| tikz::write(&scene, theme, export.tikz).into()).collect()),
        };
        // Frames that a stop has cut short must not pass for the whole.
        budget.check().map_err(|stopped| stopped.to_string())?;
        files
    }

    fn json(&self, current: &Sheet, export: &Export) -> Result<String, String> {
        let json_of = |sheet: &Sheet| {
            let Picture { poset, mut drawing, marks, .. } =
                export.fitted_picture(&export.lettered(sheet), self.settings())?;
            // A step that only sketches its elements has no count of its own.
            if drawing.crossings.is_none() && drawing.book().is_none() {
                drawing = drawing.counted(&poset);
            }
            Ok(json::write_part(&poset, &drawing, &marks.hidden))
        };
        if export.whole_canvas { self.sheets().iter().map(json_of).collect() } else { json_of(current) }
    }

    fn gif(&self, sheet: &Sheet, export: &Export, budget: &Budget) -> Result<Vec<u8>, String> {
        let frames = if sheet.trace().is_some() && sheet.candidates().is_empty() {
            self.film(sheet, export, Motion::Slides, budget)?
        } else {
            vec![(self.scene(export)?, STILL_GIF_DELAY)]
        };
        gif::write(&frames, export.theme, export.scale, budget).map_err(|error| error.to_string())
    }
}
