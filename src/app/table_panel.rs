//! A context's cross table and implications, beside its lattice. All share one selection.

use std::f32::consts::FRAC_PI_2;
use std::ops::Range;
use std::sync::Arc;

use egui::epaint::TextShape;
use egui::{Align2, FontId, Painter, Pos2, Rect, ScrollArea, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::inspector::facts::Implications;
use super::outbox::Outbox;
use super::{style, widgets};
use crate::document::{Selection, Sheet};
use crate::figure::Role;
use crate::order::{CrossTable, Element, Heading, Poset, Side};
use crate::words::excerpt;

const CELL: f32 = 21.0;
const PADDING: f32 = 6.0;
/// The implications need this width, and get what a tall table leaves of the height.
const LEAST_WIDTH: f32 = 220.0;
const MOST_SHARE_OF_HEIGHT: f32 = 0.7;
/// Longer names are cut, and shown whole under the pointer.
const MOST_CHARACTERS: usize = 22;
/// The room for names is found from this many of them.
const NAMES_MEASURED: usize = 300;

fn font() -> FontId {
    FontId::proportional(12.5)
}

/// What the panel keeps between frames.
#[derive(Default)]
pub(super) struct TablePanel {
    /// The poset that was last looked at, and its table if it has one.
    known: Option<(Arc<Poset>, Option<Table>)>,
    implications: Implications,
}

struct Table {
    crosses: CrossTable,
    /// The width of the objects' names, and the height of the attributes'.
    heads: Vec2,
    selection: Selection,
    /// The objects that every selected concept has, and the attributes.
    lit_rows: Vec<bool>,
    lit_columns: Vec<bool>,
}

impl TablePanel {
    /// The width that the sheet's table would take, if it has one.
    pub fn follow(&mut self, ui: &Ui, sheet: &Sheet) -> Option<f32> {
        let poset = sheet.poset();
        if !self.known.as_ref().is_some_and(|(known, _)| Arc::ptr_eq(known, poset)) {
            self.known = Some((poset.clone(), CrossTable::of(poset).map(|crosses| Table::new(ui, crosses))));
        }
        Some(self.known.as_ref()?.1.as_ref()?.size().x.max(LEAST_WIDTH))
    }

    pub fn show(&mut self, ui: &mut Ui, sheet: &Sheet, outbox: &mut Outbox) {
        let Some((_, Some(table))) = &mut self.known else { return };
        if table.selection != *sheet.selection() {
            table.light(sheet);
        }
        widgets::keep_room_for_scroll_bars(ui);
        let area = ScrollArea::both().max_height(MOST_SHARE_OF_HEIGHT * ui.available_height());
        area.auto_shrink([false, true]).show(ui, |ui| {
            let (whole, response) = ui.allocate_exact_size(table.size(), Sense::click());
            response.widget_info(|| WidgetInfo::labeled(egui::Role::Table, true, "Cross table"));
            let grid =
                Grid { first_cell: whole.min + table.heads, view: whole.intersect(ui.clip_rect()), heads: table.heads };
            table.paint(ui, &grid);
            let Some(heading) = response.hover_pos().and_then(|pointer| table.heading_at(&grid, pointer)) else {
                return;
            };
            if response.clicked() {
                let mut chosen =
                    if ui.input(|input| input.modifiers.shift) { sheet.selection().elements() } else { Vec::new() };
                chosen.push(heading.concept);
                outbox.send_for(sheet, "select", chosen.iter().map(|&concept| sheet.poset().id(concept)));
            }
            if heading.name.chars().count() > MOST_CHARACTERS {
                response.on_hover_text_at_pointer(&heading.name);
            }
        });
        ui.separator();
        self.implications.show(ui, sheet, outbox);
    }
}

/// Where the table is on screen. The names stay at the edges of the view while the cells scroll.
struct Grid {
    first_cell: Pos2,
    view: Rect,
    heads: Vec2,
}

impl Grid {
    fn cells(&self) -> Rect {
        Rect::from_min_max(self.view.min + self.heads, self.view.max)
    }

    fn middle_of(&self, row: usize, column: usize) -> Pos2 {
        self.first_cell + vec2(column as f32 + 0.5, row as f32 + 0.5) * CELL
    }

    /// The indices in view along one axis, of `count` in all.
    fn visible(&self, axis: usize, count: usize) -> Range<usize> {
        let index = |at: f32| ((at - self.first_cell[axis]) / CELL).max(0.0) as usize;
        index(self.cells().min[axis])..(index(self.view.max[axis]) + 1).min(count)
    }
}

impl Table {
    fn new(ui: &Ui, crosses: CrossTable) -> Self {
        let longest = |headings: &[Heading]| {
            let width = |heading: &Heading| {
                let name = excerpt(&heading.name, MOST_CHARACTERS);
                ui.painter().layout_no_wrap(name, font(), style::colour(ui, Role::Ink)).size().x
            };
            headings.iter().take(NAMES_MEASURED).map(width).fold(0.0, f32::max) + 2.0 * PADDING
        };
        Self {
            heads: vec2(longest(&crosses.objects), longest(&crosses.attributes)),
            selection: Selection::Nothing,
            lit_rows: vec![false; crosses.objects.len()],
            lit_columns: vec![false; crosses.attributes.len()],
            crosses,
        }
    }

    fn size(&self) -> Vec2 {
        self.heads + vec2(self.crosses.attributes.len() as f32, self.crosses.objects.len() as f32) * CELL
    }

    fn light(&mut self, sheet: &Sheet) {
        self.selection = sheet.selection().clone();
        let selected: Vec<Element> = self.selection.elements();
        let lit = |headings: &[Heading], side: Side| -> Vec<bool> {
            let common = (!selected.is_empty()).then(|| sheet.poset().common_bounds(&selected, side).all);
            headings.iter().map(|heading| common.as_ref().is_some_and(|all| all[heading.concept.index()])).collect()
        };
        self.lit_rows = lit(&self.crosses.objects, Side::Below);
        self.lit_columns = lit(&self.crosses.attributes, Side::Above);
    }

    /// An attribute over the cells, and else the object of the row.
    fn heading_at(&self, grid: &Grid, pointer: Pos2) -> Option<&Heading> {
        let place = (pointer - grid.first_cell) / CELL;
        match (pointer.x >= grid.cells().left(), pointer.y >= grid.cells().top()) {
            (_, true) => self.crosses.objects.get(place.y as usize),
            (true, false) => self.crosses.attributes.get(place.x as usize),
            (false, false) => None,
        }
    }

    fn paint(&self, ui: &Ui, grid: &Grid) {
        let rows = grid.visible(1, self.crosses.objects.len());
        let columns = grid.visible(0, self.crosses.attributes.len());
        let (view, cells) = (grid.view, grid.cells());
        let within = |rect: Rect| -> Painter { ui.painter().with_clip_rect(rect) };
        let rule = (1.0, style::colour(ui, Role::Rule));
        let selected = self.selection.elements();
        let ink_of = |heading: &Heading| {
            style::colour(ui, if selected.contains(&heading.concept) { Role::Focus } else { Role::Ink })
        };

        let painter = within(view.with_min_y(cells.top()));
        for row in rows.clone() {
            let y = grid.middle_of(row, 0).y;
            if self.lit_rows[row] {
                let band = Rect::from_x_y_ranges(view.x_range(), y - CELL / 2.0..=y + CELL / 2.0);
                painter.rect_filled(band, 0, style::colour(ui, Role::Before.wash(0.2)));
            }
            painter.hline(view.x_range(), y - CELL / 2.0, rule);
            let object = &self.crosses.objects[row];
            let name = excerpt(&object.name, MOST_CHARACTERS);
            painter.text(pos2(cells.left() - PADDING, y), Align2::RIGHT_CENTER, name, font(), ink_of(object));
        }

        let painter = within(view.with_min_x(cells.left()));
        for column in columns.clone() {
            let x = grid.middle_of(0, column).x;
            if self.lit_columns[column] {
                let band = Rect::from_x_y_ranges(x - CELL / 2.0..=x + CELL / 2.0, view.y_range());
                painter.rect_filled(band, 0, style::colour(ui, Role::After.wash(0.2)));
            }
            painter.vline(x - CELL / 2.0, view.y_range(), rule);
            let attribute = &self.crosses.attributes[column];
            let name = painter.layout_no_wrap(excerpt(&attribute.name, MOST_CHARACTERS), font(), ink_of(attribute));
            let start = pos2(x - name.size().y / 2.0, cells.top() - PADDING);
            painter.add(TextShape::new(start, name, ink_of(attribute)).with_angle(-FRAC_PI_2));
        }

        let painter = within(cells);
        for row in rows {
            for column in columns.clone().filter(|&column| self.crosses.rows[row][column]) {
                let font = if self.lit_rows[row] && self.lit_columns[column] { style::bold(15.0) } else { font() };
                painter.text(
                    grid.middle_of(row, column),
                    Align2::CENTER_CENTER,
                    "×",
                    font,
                    style::colour(ui, Role::Ink),
                );
            }
        }
    }
}
