//! The posets of a list as pages, twelve to each, with their measures.

use rayon::prelude::*;

use super::Export;
use crate::document::{Command, Document, Session};
use crate::figure::prose::Paragraph;
use crate::figure::{Role, Scene};
use crate::layout::{Point, Rect};
use crate::measure::{Condition, MEASURING_TIME, Measure, Report};
use crate::search::Budget;
use crate::words::{counted, grouped};

/// Nobody would leaf through more, and each is laid out and measured.
pub(crate) const MOST_POSETS: usize = 6_000;
/// These stand under every poset, before those that the filter names.
const USUAL_MEASURES: [Measure; 4] = [Measure::Width, Measure::Dimension, Measure::JumpNumber, Measure::Pagenumber];

// A page is laid out in these units, which are points on A4. It is then sized so that its diagrams fit their cells.
const PAGE: Point = Point::new(595.0, 842.0);
const WIDTH_IN_MILLIMETRES: f64 = 210.0;
const MARGIN: f64 = 30.0;
const HEAD_HEIGHT: f64 = 30.0;
const COLUMNS: usize = 3;
const ROWS: usize = 4;
pub(crate) const POSETS_A_PAGE: usize = COLUMNS * ROWS;
const CELL: Point =
    Point::new((PAGE.x - 2.0 * MARGIN) / COLUMNS as f64, (PAGE.y - 2.0 * MARGIN - HEAD_HEIGHT) / ROWS as f64);
const CELL_PADDING: f64 = 7.0;
/// About as many as fit into the width of a cell.
const CHARACTERS_A_LINE: usize = 38;
const LINE_HEIGHT: f64 = 9.5;
const HEAD_SIZE: f64 = 12.0;
const NAME_SIZE: f64 = 8.5;
const MEASURES_SIZE: f64 = 7.5;
/// A pixel of a small diagram takes no more than this many points.
const MOST_MAGNIFICATION: f64 = 0.7;

/// One poset of a page.
struct Plate {
    diagram: Scene,
    name: String,
    /// Line by line.
    measures: Vec<String>,
}

impl Document {
    /// The posets that are proved to pass the list's filter, each in the current poset's layout.
    pub(super) fn atlas_pages(&self, export: &Export, budget: &Budget) -> Result<Vec<Scene>, String> {
        let list = self.list().ok_or("no list is open; a digraph6 file of several posets opens as one")?;
        let kept: Vec<usize> = list.proved().collect();
        if kept.is_empty() {
            return Err(format!("no poset of {} satisfies the condition", list.name()));
        }
        if kept.len() > MOST_POSETS {
            let (count, most) = (grouped(kept.len()), grouped(MOST_POSETS));
            return Err(format!("{count} posets are over the limit of {most} for one file; use a narrower condition"));
        }
        let mut heading = format!("{}: {}", list.name(), counted(kept.len(), "poset"));
        let mut measures = USUAL_MEASURES.to_vec();
        if let Ok(condition) = list.condition().parse::<Condition>() {
            heading += &format!(" where {}", list.condition());
            measures.extend(condition.measures().into_iter().filter(|named| !USUAL_MEASURES.contains(named)));
        }

        let page_count = kept.len().div_ceil(POSETS_A_PAGE);
        let mut pages = Vec::new();
        for indices in kept.chunks(POSETS_A_PAGE) {
            let plates = indices.par_iter().map(|&index| self.plate(index, &measures, export, budget));
            let number = format!("{} / {page_count}", pages.len() + 1);
            let page = page(plates.collect::<Result<_, _>>()?, &heading, &number);
            let width = export.width.or(Some(WIDTH_IN_MILLIMETRES));
            pages.push(Export { width, font_size: None, ..export.clone() }.finish(page));
            budget.report_progress(pages.len() as f64 / page_count as f64);
        }
        Ok(pages)
    }

    fn plate(&self, index: usize, measures: &[Measure], export: &Export, budget: &Budget) -> Result<Plate, String> {
        let mut stage = self.clone();
        let mut session = Session::default();
        session.budget = budget.without_progress();
        session.animated = false;
        let pick = Command::new("pick", [index + 1]).map_err(|error| error.to_string())?;
        stage.run(&pick, &session).map_err(|error| error.to_string())?;
        let sheet = stage.exported_sheet()?;

        let mut report = Report::default();
        let mut parts = vec![counted(sheet.poset().len(), "element")];
        for &measure in measures {
            report.include(sheet.poset(), measure, MEASURING_TIME, &session.budget);
            let value = report.summary(measure).map_or_else(|| "unknown".to_owned(), |summary| summary.value);
            parts.push(format!("{} {value}", measure.key().replace('_', " ")));
        }
        Ok(Plate {
            diagram: export.picture(&export.lettered(sheet), None, stage.settings()).diagram().scene(),
            name: format!("No. {}", grouped(index + 1)),
            measures: in_lines(parts),
        })
    }
}

/// A line breaks between two measures, and never within one.
fn in_lines(parts: Vec<String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for part in parts {
        match lines.last_mut() {
            Some(line) if line.chars().count() + part.chars().count() + 2 <= CHARACTERS_A_LINE => {
                *line += &format!(", {part}")
            }
            _ => lines.push(part),
        }
    }
    lines
}

/// All diagrams of a page have one scale, and stand on their captions.
fn page(plates: Vec<Plate>, heading: &str, number: &str) -> Scene {
    let most_lines = plates.iter().map(|plate| plate.measures.len()).max().unwrap_or(0);
    let caption_height = (LINE_HEIGHT * (most_lines + 2) as f64).min(0.6 * CELL.y);
    let room = Point::new(CELL.x - 2.0 * CELL_PADDING, CELL.y - caption_height - 2.0 * CELL_PADDING);
    let needed = |plate: &Plate| {
        let size = plate.diagram.bounds().size();
        (size.x / room.x).max(size.y / room.y)
    };
    let unit = plates.iter().map(needed).fold(MOST_MAGNIFICATION.recip(), f64::max);
    let at = |x: f64, y: f64| Point::new(x, y) * unit;

    let mut scene = Scene::default();
    let line_length = (PAGE.x - 4.0 * MARGIN) * unit;
    Paragraph::plain(heading, HEAD_SIZE * unit, line_length).add_flush_left(
        at(MARGIN, MARGIN - HEAD_SIZE),
        Role::Ink,
        &mut scene,
    );
    scene.write(number, at(PAGE.x - 1.5 * MARGIN, MARGIN - HEAD_SIZE / 3.0), NAME_SIZE * unit, Role::Muted);
    for (place, plate) in plates.into_iter().enumerate() {
        let middle = MARGIN + CELL.x * ((place % COLUMNS) as f64 + 0.5);
        let foot = MARGIN + HEAD_HEIGHT + CELL.y * (place / COLUMNS + 1) as f64 - caption_height;
        let drawn = plate.diagram.bounds();
        scene.append(plate.diagram, at(middle, foot - CELL_PADDING) - Point::new(drawn.centre().x, drawn.max.y));
        scene.write(&plate.name, at(middle, foot + NAME_SIZE / 2.0), NAME_SIZE * unit, Role::Ink);
        for (row, line) in plate.measures.iter().enumerate() {
            scene.write(line, at(middle, foot + LINE_HEIGHT * (row as f64 + 1.6)), MEASURES_SIZE * unit, Role::Muted);
        }
    }
    scene.set_page(Rect { min: Point::ZERO, max: at(PAGE.x, PAGE.y) });
    scene
}
