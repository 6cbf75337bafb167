//! The TikZ command for each kind of item.

use super::{Section, Statement, Tikz, displacement, text};
use crate::figure::scene::{Anchor, Part};
use crate::figure::svg::Short;
use crate::figure::{Curve, Item, Paint, Stroke, TextStyle};
use crate::layout::text::Markup;
use crate::layout::{Point, Rect};

/// The sizes that LaTeX's own fonts come in, in points. For any other it would silently take one of these.
const FONT_SIZES: [f64; 12] = [5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 10.95, 12.0, 14.4, 17.28, 20.74, 24.88];
/// A size that differs from one of those by less than this share is taken for it.
const SIZE_TOLERANCE: f64 = 0.005;
/// Lengths that differ by less are equal but for rounding.
const ROUNDING: f64 = 1e-6;

/// A filled shape.
struct Node {
    /// TikZ's keys for all that its style says of its shape.
    shape: String,
    /// Those for a size that is its own, each after a comma.
    size: String,
    centre: Point,
    fill: Paint,
    stroke: Option<Stroke>,
}

impl Tikz<'_> {
    pub(super) fn statement(&mut self, item: &Item, part: Part) -> Statement {
        match *item {
            Item::Line { ref points, stroke } => {
                let rest: Vec<_> = points[1..].iter().map(|&point| (" -- ".to_owned(), point)).collect();
                self.line(stroke, points[0], &rest, part)
            }
            Item::Curve { ref curve, stroke } => self.line(stroke, curve.start, &self.joins(curve), part),
            Item::Arc { from, to, bulge, stroke } => {
                // A cubic curve reaches three quarters of the way to its controls, and so as far as the half ellipse.
                let out = displacement(Point::new(from.y - to.y, to.x - from.x) * (bulge * 4.0 / 3.0));
                self.line(stroke, from, &[(format!(" .. controls +{out} and +{out} .. "), to)], part)
            }
            Item::Disc { centre, radius, fill, stroke } => {
                let shape = format!("circle, minimum size={}", self.length(2.0 * radius));
                self.node(&Node { shape, size: String::new(), centre, fill, stroke }, part)
            }
            Item::Frame { rect, corner, fill, stroke } => {
                let shape = if corner > 0.0 {
                    format!("rounded corners={}", self.length(corner))
                } else {
                    "sharp corners".to_owned()
                };
                self.node(&Node { shape, size: self.size_keys(rect.size()), centre: rect.centre(), fill, stroke }, part)
            }
            Item::Polygon { ref points, fill, stroke } => self.polygon(points, fill, stroke, part),
            Item::Patch { ref points, fill } => {
                let keys = self.paint_keys("fill", fill);
                Statement { section: Section::Foreground, code: self.closed_path("half", keys, points, part) }
            }
            Item::Band { rect, corner, fill } => self.band(rect, corner, fill, part),
            Item::Text { centre, ref text, size, paint } => {
                let markup = if self.scene.has_scripts() { Markup::Scripts } else { Markup::Plain };
                self.caption(centre, &self.words(text, markup, part), size, paint, part)
            }
            Item::Typeset { centre, ref text, size, paint, style: TextStyle { markup, .. } } => {
                self.caption(centre, &self.words(text, markup, part), size, paint, part)
            }
        }
    }

    fn size_keys(&self, size: Point) -> String {
        format!(", minimum width={}, minimum height={}", self.length(size.x), self.length(size.y))
    }

    /// As seen from the element that the part belongs to, if it has one.
    fn place(&self, point: Point, part: Part) -> String {
        match part {
            Part::Element(anchor) | Part::Label(anchor) | Part::Ornament(anchor) => self.beside(anchor, point),
            _ => self.coordinates(point),
        }
    }

    /// The end of each segment, with what leads to it. TikZ has only cubic curves.
    fn joins(&self, curve: &Curve) -> Vec<(String, Point)> {
        let mut joins = Vec::new();
        let mut start = curve.start;
        for segment in &curve.segments {
            let join = match segment.control {
                Some(control) => {
                    let [first, second] =
                        [start, segment.end].map(|end| self.coordinates(end.towards(control, 2.0 / 3.0)));
                    format!(" .. controls {first} and {second} .. ")
                }
                None => " -- ".to_owned(),
            };
            joins.push((join, segment.end));
            start = segment.end;
        }
        joins
    }

    /// An edge names the nodes at its ends.
    fn line(&mut self, stroke: Stroke, start: Point, rest: &[(String, Point)], part: Part) -> Statement {
        let mut places: Vec<String> = vec![self.coordinates(start)];
        places.extend(rest.iter().map(|&(_, point)| self.coordinates(point)));
        let (mut section, mut kind) = (Section::Background, "rule");
        if let Part::Cover([lower, upper]) = part {
            places[0] = format!("({})", self.name(lower));
            places[rest.len()] = format!("({})", self.name(upper));
            (section, kind) = (Section::Edges, "cover");
        }
        let mut path = places[0].clone();
        for ((join, _), place) in rest.iter().zip(&places[1..]) {
            path += join;
            path += place;
        }
        let keys = self.stroke_keys(stroke);
        Statement { section, code: format!("\\draw[{}] {path}", self.style(kind, keys)) }
    }

    fn fill_and_outline_keys(&mut self, fill: Paint, stroke: Option<Stroke>) -> String {
        let fill = self.paint_keys("fill", fill);
        match stroke {
            Some(stroke) => format!("{fill}, {}", self.stroke_keys(stroke)),
            None => fill,
        }
    }

    fn node(&mut self, node: &Node, part: Part) -> Statement {
        let keys = format!("{}, {}", node.shape, self.fill_and_outline_keys(node.fill, node.stroke));
        let at = self.coordinates(node.centre);
        if let Part::Element(anchor) = part {
            let style = self.style("element", keys);
            let code = format!("\\node[{style}{}] ({}) at {at} {{}}", node.size, self.name(anchor));
            return Statement { section: Section::Elements, code };
        }
        let code = format!("\\node[{}{}] at {at} {{}}", self.style("spot", keys), node.size);
        Statement { section: Section::Foreground, code }
    }

    fn polygon(&mut self, points: &[Point], fill: Paint, stroke: Stroke, part: Part) -> Statement {
        let sides = points.len();
        let centre = match part {
            Part::Element(anchor) => self.scene.centre_of(anchor),
            _ => points.iter().fold(Point::ZERO, |sum, &point| sum + point) * (sides as f64).recip(),
        };
        let radius = centre.distance(points[0]);
        if let Part::Element(anchor) = part
            && points.iter().any(|&point| (centre.distance(point) - radius).abs() > ROUNDING)
        {
            return self.slanted_box(points, fill, stroke, anchor);
        }
        // TikZ stands a polygon on a side, so one that stands on a corner is turned by half a side.
        let stands_on_corner = (points[0].x - centre.x).abs() < ROUNDING;
        let turn = if stands_on_corner { 180 / sides } else { 0 };
        let shape = format!(
            "regular polygon, regular polygon sides={sides}, shape border rotate={turn}, minimum size={}",
            self.length(2.0 * radius)
        );
        self.node(&Node { shape, size: String::new(), centre, fill, stroke: Some(stroke) }, part)
    }

    /// Its node is a point, and its outline is painted over the edges that end there.
    fn slanted_box(&mut self, points: &[Point], fill: Paint, stroke: Stroke, anchor: Anchor) -> Statement {
        let keys = self.fill_and_outline_keys(fill, Some(stroke));
        let outline = self.closed_path("element", keys, points, Part::Element(anchor));
        self.outlines.push(Statement { section: Section::Outlines, code: outline });
        let at = self.coordinates(self.scene.centre_of(anchor));
        Statement { section: Section::Elements, code: format!("\\coordinate ({}) at {at}", self.name(anchor)) }
    }

    fn closed_path(&mut self, kind: &str, keys: String, points: &[Point], part: Part) -> String {
        let corners: Vec<String> = points.iter().map(|&point| self.place(point, part)).collect();
        format!("\\path[{}] {} -- cycle", self.style(kind, keys), corners.join(" -- "))
    }

    /// The paper under a label must cover the edges.
    fn band(&mut self, rect: Rect, corner: f64, fill: Paint, part: Part) -> Statement {
        let keys = format!("{}, rounded corners={}", self.paint_keys("fill", fill), self.length(corner));
        let style = self.style("band", keys);
        let (from, to) = (self.coordinates(rect.min), self.coordinates(rect.max));
        let is_backing = matches!(part, Part::Ornament(_) | Part::EdgeLabel(_));
        let section = if is_backing { Section::Foreground } else { Section::Background };
        Statement { section, code: format!("\\path[{style}] {from} rectangle {to}") }
    }

    fn words(&self, words: &str, markup: Markup, part: Part) -> String {
        match markup {
            Markup::Math => text::as_mathematics(words),
            _ if self.options.math && matches!(part, Part::Label(_)) => text::as_mathematics(words),
            Markup::Scripts => text::with_scripts(words),
            Markup::Plain => text::escaped(words),
        }
    }

    /// The type is the document's own, in the nearest size that it surely has, and scaled from there.
    fn caption(&mut self, centre: Point, words: &str, size: f64, paint: Paint, part: Part) -> Statement {
        let wanted = size * self.points_per_pixel;
        let misfit = |size: f64| (wanted / size).ln().abs();
        let nearest = FONT_SIZES.into_iter().min_by(|&a, &b| misfit(a).total_cmp(&misfit(b))).unwrap_or(wanted);
        let colour = self.paint_keys("text", paint);
        let mut keys = format!("{colour}, font=\\fontsize{{{0}}}{{{0}}}\\selectfont", Short(nearest));
        if misfit(nearest) > SIZE_TOLERANCE {
            keys += &format!(", scale={:.3}", (wanted / nearest).max(0.01));
        }
        // Every line stands on its baseline, whatever its letters are.
        keys += ", text height=1.5ex, text depth=0.25ex";
        let style = self.style("caption", keys);
        let code = format!("\\node[{style}] at {} {{{words}}}", self.place(centre, part));
        Statement { section: Section::Foreground, code }
    }
}
