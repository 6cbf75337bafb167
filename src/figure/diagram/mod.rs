//! A drawing as a scene: small open circles, thin even lines, no arrowheads.

use serde::{Deserialize, Serialize};

use super::{Item, LabelPlaces, Marks, Paint, Role, Scene, Stroke, font, labels, pages};
use crate::layout::{Drawing, Extra, Point, Rect, Tone, crossings};
use crate::order::{Cover, Element, Line, LinearExtension, Poset, Shape};

/// Pixels for one unit of a drawing, which is the usual spacing of columns and rows.
pub const UNIT: f64 = 48.0;
/// More dots than this would hide the diagram.
const MOST_CROSSING_DOTS: usize = 600;
/// No format that names its elements could hold more.
const MOST_TO_NAME: usize = 20_000;
const FAINT: f32 = 0.25;

pub fn scene_from_drawing(point: Point) -> Point {
    Point::new(point.x * UNIT, -point.y * UNIT)
}

pub fn drawing_from_scene(point: Point) -> Point {
    Point::new(point.x / UNIT, -point.y / UNIT)
}

/// Which parts of a diagram are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Look {
    pub labels: bool,
    /// The band and the header of each chain.
    pub columns: bool,
    /// The edges within a chain, which its column implies.
    pub verticals: bool,
    /// Whole intents and extents at every concept.
    pub full: bool,
    /// The pairs that DimDraw inserts, dashed.
    pub inserted: bool,
    /// `x_1` and `2^3` as sub- and superscripts.
    pub scripts: bool,
}

impl Default for Look {
    fn default() -> Self {
        Self { labels: true, columns: true, verticals: true, full: false, inserted: false, scripts: false }
    }
}

/// All that goes into the picture of one poset.
#[derive(Debug, Clone, Copy)]
pub struct Diagram<'a> {
    poset: &'a Poset,
    drawing: &'a Drawing,
    look: Look,
    marks: &'a Marks,
}

impl<'a> Diagram<'a> {
    pub fn new(poset: &'a Poset, drawing: &'a Drawing, look: Look, marks: &'a Marks) -> Self {
        Self { poset, drawing, look, marks }
    }

    pub fn scene(&self) -> Scene {
        self.scene_with(&self.label_places())
    }

    pub fn label_places(&self) -> LabelPlaces {
        LabelPlaces::new(self.poset, self.drawing, self.look)
    }

    /// For animation, where the labels keep their places while the elements move.
    pub fn scene_with(&self, places: &LabelPlaces) -> Scene {
        let mut scene = Scene::default();
        scene.has_scripts = self.look.scripts;
        if self.poset.len() <= MOST_TO_NAME {
            self.poset.elements().for_each(|element| scene.add_anchor(self.centre(element), self.poset.id(element)));
        }
        if let Some(chains) = self.drawing.chains().filter(|_| !self.marks.sketch) {
            self.add_columns(chains, places, &mut scene);
        }
        match self.drawing.book() {
            Some(book) => pages::add_arcs(self.poset, self.drawing, book, self.marks, &mut scene),
            None => self.add_edges(&mut scene),
        }
        self.marks.extras.iter().for_each(|extra| self.add_extra(extra, &mut scene));
        self.poset
            .elements()
            .for_each(|element| scene.for_anchor(element.index(), |scene| scene.push(self.disc(element))));
        if self.look.labels {
            self.add_labels(places, &mut scene);
        }
        self.drawing.book().into_iter().for_each(|book| pages::add_legend(book, self.marks, &mut scene));
        self.marks.aside.iter().for_each(|aside| aside.add_to(self.poset, &mut scene));
        scene
    }

    /// Points along the edge of a cover, which has this index, in the scene.
    pub fn edge_points(&self, index: usize, cover: Cover) -> Vec<Point> {
        match self.drawing.book() {
            Some(book) => Item::arc_points(
                self.centre(cover.lower),
                self.centre(cover.upper),
                pages::bulge(book.page_of_each()[index]),
                24,
            )
            .collect(),
            None => self.drawing.polyline(cover).into_iter().map(scene_from_drawing).collect(),
        }
    }

    fn add_edges(&self, scene: &mut Scene) {
        let (marked, plain): (Vec<Cover>, Vec<Cover>) =
            self.shown_covers().partition(|&c| self.marked_role(c).is_some());
        for cover in plain.into_iter().chain(marked) {
            let points = self.drawing.polyline(cover).into_iter().map(scene_from_drawing).collect();
            scene.push(Item::Line { points, stroke: self.edge_stroke(cover) });
        }
        if self.marks.crossings && !self.marks.sketch {
            self.add_crossings(scene);
        }
    }

    fn centre(&self, element: Element) -> Point {
        scene_from_drawing(self.drawing.positions[element])
    }

    fn radius(&self) -> f64 {
        self.drawing.radius * UNIT
    }

    fn is_vertical(&self, cover: Cover) -> bool {
        self.drawing.chains().is_some_and(|chains| chains.place(cover.lower) + 1 == chains.place(cover.upper))
    }

    fn is_faint(&self, cover: Cover) -> bool {
        self.marks.is_faint(cover.lower)
            || self.marks.is_faint(cover.upper)
            || (!self.marks.faint_covers.is_empty()
                && self
                    .poset
                    .cover_index(cover.lower, cover.upper)
                    .is_some_and(|index| self.marks.faint_covers.contains(index)))
    }

    pub fn shown_covers(&self) -> impl Iterator<Item = Cover> + '_ {
        let is_shown = move |&(index, cover): &(usize, Cover)| {
            if self.marks.sketch {
                !self.marks.faint_covers.contains(index)
            } else {
                self.look.verticals || !self.is_vertical(cover)
            }
        };
        self.poset.covers().enumerate().filter(is_shown).map(|(_, cover)| cover)
    }

    fn marked_role(&self, cover: Cover) -> Option<Role> {
        let [lower, upper] = [cover.lower, cover.upper].map(|end| self.marks.elements.get(&end).copied());
        self.marks.covers.get(&cover).copied().or(lower.filter(|_| lower == upper && self.is_vertical(cover)))
    }

    fn edge_stroke(&self, cover: Cover) -> Stroke {
        let plain = match self.marked_role(cover) {
            Some(role) => return Stroke::new(role, 2.4),
            None if self.is_faint(cover) => return Stroke::new(Role::Edge.wash(FAINT), 1.1),
            None if self.is_vertical(cover) => Stroke::new(Role::Chain, 2.0),
            None => Stroke::new(Role::Edge, 1.1),
        };
        let Some(style) = self.poset.edge_style(cover) else { return plain };
        let coloured = style.hue.map_or(plain, |hue| Stroke::new(Role::from(hue), plain.width.max(1.6)));
        match style.line {
            Line::Solid => coloured,
            Line::Thick => Stroke { width: 3.2, ..coloured },
            Line::Dashed => coloured.dashed(6.0, 5.0),
            Line::Dotted => coloured.dashed(0.8, 4.0),
        }
    }

    fn add_columns(&self, chains: &LinearExtension, places: &LabelPlaces, scene: &mut Scene) {
        let half_width = self.radius() + 5.0;
        let labels = places
            .iter()
            .filter(|_| self.look.labels)
            .map(|(label, offset)| self.centre(label.element).y + offset.y + label.size.y / 2.0);
        let lowest = self.poset.elements().map(|element| self.centre(element).y + half_width).chain(labels);
        let header_y = lowest.fold(f64::MIN, f64::max) + 14.0;
        for (index, chain) in chains.chains().enumerate().filter(|(_, chain)| !self.marks.is_faint(chain[0])) {
            let (role, bottom) = (self.marks.chains.get(&index), self.centre(chain[0]));
            let stands = chain.iter().all(|&element| (self.centre(element).x - bottom.x).abs() < 0.5);
            // Without its vertical edges, only the band shows where a chain is.
            if stands && (self.look.columns || !self.look.verticals || role.is_some()) {
                let rect = Rect::around([bottom, self.centre(chain[chain.len() - 1])]).grown(half_width);
                let plain = Role::Chain.wash(if self.look.verticals { 0.08 } else { 0.16 });
                scene.push(Item::Band { rect, corner: half_width, fill: role.map_or(plain, |role| role.wash(0.2)) });
            }
            if self.look.columns {
                let (header, centre) = (format!("C{}", index + 1), Point::new(bottom.x, header_y));
                let pinned = chain.iter().any(|element| self.marks.pinned.contains(element.index()));
                if pinned {
                    let rect = Rect::centred(centre, font::measure(&header, 11.0)).grown(3.0);
                    scene.push(Item::Band { rect, corner: 4.0, fill: (*role.unwrap_or(&Role::Chain)).into() });
                }
                scene.write(&header, centre, 11.0, if pinned { Role::Paper } else { *role.unwrap_or(&Role::Muted) });
            }
        }
    }

    fn add_crossings(&self, scene: &mut Scene) {
        let drawn = self.shown_covers().filter(|&cover| !self.is_faint(cover));
        for point in crossings::locate(drawn, self.drawing, MOST_CROSSING_DOTS).unwrap_or_default() {
            scene.push(Item::Disc {
                centre: scene_from_drawing(point),
                radius: 2.6,
                fill: Role::Alert.into(),
                stroke: None,
            });
        }
    }

    fn add_extra(&self, extra: &Extra, scene: &mut Scene) {
        let paint = |tone: &Tone| match tone {
            Tone::Faint => Role::Edge.wash(FAINT),
            Tone::Focus => Role::Focus.into(),
            Tone::Before => Role::Before.into(),
            Tone::After => Role::After.into(),
            Tone::Alert => Role::Alert.into(),
        };
        let weight = |tone: &Tone| if *tone == Tone::Faint { 0.6 } else { 1.8 };
        match extra {
            Extra::Link(a, b, tone) => scene.push(Item::Line {
                points: vec![self.centre(*a), self.centre(*b)],
                stroke: Stroke::new(paint(tone), 1.6).dashed(5.0, 4.5),
            }),
            Extra::Rule(from, to, tone) => scene.push(Item::Line {
                points: [*from, *to].map(scene_from_drawing).into(),
                stroke: Stroke::new(paint(tone), weight(tone)),
            }),
            Extra::Dot(at, tone) => scene.push(Item::Disc {
                centre: scene_from_drawing(*at),
                radius: 1.2 + weight(tone),
                fill: paint(tone),
                stroke: None,
            }),
            Extra::Text(at, text, tone) => scene.write(text, scene_from_drawing(*at), 11.0, paint(tone)),
        }
    }

    fn disc(&self, element: Element) -> Item {
        let added = self.marks.added.contains(element.index());
        let (fill, stroke): (Paint, Stroke) = match self.marks.elements.get(&element) {
            Some(&role) => (role.tint(0.3), Stroke::new(role, 2.0)),
            None if self.marks.is_faint(element) => (Role::Paper.into(), Stroke::new(Role::Ink.tint(FAINT), 1.2)),
            None if added => (Role::After.tint(0.25), Stroke::new(Role::After, 1.4)),
            None => match self.poset.traits(element).hue.map(Role::from) {
                Some(role) => (role.tint(0.4), Stroke::new(role, 1.6)),
                None => (Role::Paper.into(), Stroke::new(Role::Ink, 1.2)),
            },
        };
        let (radius, stroke) = if added { (0.6 * self.radius(), stroke) } else { (self.radius(), stroke) };
        let is_held = self.marks.pinned.contains(element.index()) && self.drawing.chains().is_none();
        let stroke = if is_held { Stroke { width: 2.8, ..stroke } } else { stroke };
        // The number of corners, the turn of the first, and a size that looks like the circle's.
        let (corners, turn, size) = match self.poset.traits(element).shape {
            Shape::Circle => return Item::Disc { centre: self.centre(element), radius, fill, stroke: Some(stroke) },
            Shape::Square => (4, 0.5, 1.25),
            Shape::Diamond => (4, 0.0, 1.25),
            Shape::Triangle => (3, 0.5, 1.4),
            Shape::Hexagon => (6, 0.5, 1.1),
        };
        let corner = |index| {
            self.centre(element)
                + Point::from((std::f64::consts::TAU * (f64::from(index) + turn) / f64::from(corners)).sin_cos())
                    * (size * radius)
        };
        Item::Polygon { points: (0..corners).map(corner).collect(), fill, stroke }
    }

    fn add_labels(&self, places: &LabelPlaces, scene: &mut Scene) {
        let paint = |element, role: Role| role.tint(if self.marks.is_faint(element) { 0.4 } else { 1.0 });
        let paper = |centre, size| Item::Band {
            rect: Rect::centred(centre, size + Point::new(3.0, -2.0)),
            corner: 3.0,
            fill: Role::Paper.wash(0.8),
        };
        if Drawing::labels_fit_inside(self.poset) {
            for element in self.poset.elements().filter(|&element| self.poset.traits(element).label_offset.is_none()) {
                let label = self.poset.label(element);
                let size = self.radius() * (1.5 / font::measure(label, 1.0).x).min(1.2);
                scene.for_anchor(element.index(), |scene| {
                    scene.write(label, self.centre(element), size, paint(element, Role::Ink))
                });
            }
        }
        for (label, offset) in places.iter() {
            let centre = self.centre(label.element) + offset;
            scene.for_anchor(label.element.index(), |scene| {
                // Where an edge could not be avoided, the label gets paper under it.
                if label.is_crossed {
                    scene.push(paper(centre, label.size));
                }
                scene.write(&label.text, centre, labels::SIZE, paint(label.element, label.role));
            });
        }
        for (index, cover) in self.poset.covers().enumerate() {
            if let Some(style) = self.poset.edge_style(cover).filter(|style| !style.label.is_empty()) {
                let points = self.edge_points(index, cover);
                let (from, to) = (points[points.len() / 2 - 1], points[points.len() / 2]);
                let (along, size) =
                    ((to - from) * from.distance(to).max(1e-9).recip(), font::measure(&style.label, labels::SIZE));
                let aside = Point::new(-along.y, along.x);
                let centre =
                    from.towards(to, 0.5) + aside * (3.0 + (aside.x.abs() * size.x + aside.y.abs() * size.y) / 2.0);
                scene.write(&style.label, centre, labels::SIZE, style.hue.map_or(Role::Muted, Role::from));
            }
        }
    }
}
