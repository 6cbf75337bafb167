//! SVG, with text kept as text.

use std::fmt::{self, Write};

use super::scripts::{self, Level};
use super::{Colour, Item, Paint, Role, Scene, Stroke, Theme, font};
use crate::layout::Point;
use crate::words::xml_escaped;

/// The scene on the theme's paper, or on nothing if `transparent`.
#[expect(clippy::missing_panics_doc, reason = "writing to a string cannot fail")]
pub fn write(scene: &Scene, theme: Theme, transparent: bool) -> String {
    let mut svg = Svg { text: String::new(), theme, origin: scene.page().min, has_scripts: scene.has_scripts() };
    svg.document(scene, transparent).expect("writing to a string cannot fail");
    svg.text
}

/// A length, to a hundredth of a pixel.
pub(super) struct Short(pub f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns a negative zero into a plain one.
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

/// A document being written.
struct Svg {
    text: String,
    theme: Theme,
    /// The page's top left corner, in the scene.
    origin: Point,
    has_scripts: bool,
}

impl Svg {
    fn document(&mut self, scene: &Scene, transparent: bool) -> fmt::Result {
        let Point { x: width, y: height } = scene.page().size();
        writeln!(self.text, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        let (factor, unit) = match scene.width_in_mm() {
            Some(millimetres) => (millimetres / width, "mm"),
            None => (1.0, ""),
        };
        let (across, up) = (Short(width * factor), Short(height * factor));
        write!(self.text, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{across}{unit}" height="{up}{unit}""#)?;
        write!(self.text, r#" viewBox="0 0 {width} {height}" font-family="'{}', Verdana, sans-serif""#, font::FAMILY)?;
        writeln!(self.text, r#" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">"#)?;
        if !transparent {
            write!(self.text, r#"<rect width="{width}" height="{height}""#)?;
            self.paint("fill", Role::Paper.into())?;
            writeln!(self.text, "/>")?;
        }
        for item in scene.items() {
            self.item(item)?;
        }
        writeln!(self.text, "</svg>")
    }

    fn at(&self, point: Point) -> (Short, Short) {
        (Short(point.x - self.origin.x), Short(point.y - self.origin.y))
    }

    fn item(&mut self, item: &Item) -> fmt::Result {
        match item {
            Item::Line { points, stroke } => {
                self.path(points)?;
                self.text += r#"" fill="none""#;
                self.stroke(*stroke)?;
            }
            Item::Polygon { points, fill, stroke } => {
                self.path(points)?;
                self.text += "Z\"";
                self.paint("fill", *fill)?;
                self.stroke(*stroke)?;
            }
            Item::Arc { from, to, bulge, stroke } => {
                self.arc(*from, *to, *bulge)?;
                self.stroke(*stroke)?;
            }
            Item::Disc { centre, radius, fill, stroke } => {
                let (x, y) = self.at(*centre);
                write!(self.text, r#"<circle cx="{x}" cy="{y}" r="{}""#, Short(*radius))?;
                self.paint("fill", *fill)?;
                if let Some(stroke) = stroke {
                    self.stroke(*stroke)?;
                }
            }
            Item::Band { rect, corner, fill } => {
                let (x, y) = self.at(rect.min);
                let (width, height) = (Short(rect.size().x), Short(rect.size().y));
                let corner = Short(*corner);
                write!(self.text, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{corner}""#)?;
                self.paint("fill", *fill)?;
            }
            Item::Text { centre, text, size, paint } => return self.text_element(*centre, text, *size, *paint),
        }
        writeln!(self.text, "/>")
    }

    /// Leaves the tag open.
    fn arc(&mut self, from: Point, to: Point, bulge: f64) -> fmt::Result {
        let (x0, y0) = self.at(from);
        let (x1, y1) = self.at(to);
        let length = from.distance(to);
        let (across, along) = (Short(length * bulge.abs()), Short(length / 2.0));
        let turn = Short((to.x - from.x).atan2(from.y - to.y).to_degrees());
        let sweep = if bulge < 0.0 { "1" } else { "0" };
        write!(self.text, r#"<path d="M{x0} {y0}A{across} {along} {turn} 0 {sweep} {x1} {y1}" fill="none""#)
    }

    fn text_element(&mut self, centre: Point, text: &str, size: f64, paint: Paint) -> fmt::Result {
        let (x, y) = self.at(centre + Point::new(0.0, font::BASELINE * size));
        write!(self.text, r#"<text x="{x}" y="{y}" font-size="{}""#, Short(size))?;
        self.paint("fill", paint)?;
        if text.contains("  ") || text.trim() != text {
            self.text += r#" xml:space="preserve""#;
        }
        self.text += ">";
        if self.has_scripts {
            self.words_with_scripts(text, size)?;
        } else {
            self.text += &xml_escaped(text);
        }
        writeln!(self.text, "</text>")
    }

    fn words_with_scripts(&mut self, text: &str, size: f64) -> fmt::Result {
        let mut previous = Level::Base;
        for (run, level) in scripts::runs(text) {
            let run = xml_escaped(run);
            if previous == Level::Base && level == Level::Base {
                self.text += &run;
            } else {
                // A shift of the baseline lasts until the next, so the base after a script needs one too.
                let dy = Short((level.drop() - previous.drop()) * size);
                write!(self.text, r#"<tspan dy="{dy}" font-size="{}">{run}</tspan>"#, Short(level.size(size)))?;
            }
            previous = level;
        }
        Ok(())
    }

    /// Leaves the attribute open.
    fn path(&mut self, points: &[Point]) -> fmt::Result {
        self.text += r#"<path d=""#;
        for (index, &point) in points.iter().enumerate() {
            let command = if index == 0 { "M" } else { "L" };
            let (x, y) = self.at(point);
            write!(self.text, "{command}{x} {y}")?;
        }
        Ok(())
    }

    fn paint(&mut self, attribute: &str, paint: Paint) -> fmt::Result {
        let Colour([red, green, blue, opacity]) = self.theme.colour(paint);
        write!(self.text, r##" {attribute}="#{red:02x}{green:02x}{blue:02x}""##)?;
        if opacity < 255 {
            write!(self.text, r#" {attribute}-opacity="{}""#, Short(f64::from(opacity) / 255.0))?;
        }
        Ok(())
    }

    fn stroke(&mut self, stroke: Stroke) -> fmt::Result {
        self.paint("stroke", stroke.paint)?;
        if let Some([dash, gap]) = stroke.dashes {
            write!(self.text, r#" stroke-dasharray="{} {}""#, Short(dash), Short(gap))?;
        }
        write!(self.text, r#" stroke-width="{}""#, Short(stroke.width))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn awkward_labels_come_out_whole_and_inside_the_page() {
        let long = "w".repeat(60);
        let labels = ["<t>", "a&b", "\"]]>'", &long];
        let mut scene = Scene::default();
        for label in labels {
            scene.write(label, Point::ZERO, 12.0, Role::Ink);
        }
        scene.write("bell\u{7}", Point::ZERO, 12.0, Role::Ink);
        let svg = write(&scene, Theme::Light, false);
        let parsed = roxmltree::Document::parse(&svg).unwrap();
        let texts: Vec<_> =
            parsed.descendants().filter(|node| node.has_tag_name("text")).filter_map(|n| n.text()).collect();
        assert_eq!(texts[..4], labels);
        assert!(scene.page().size().x > font::measure(&long, 12.0).x);
    }
}
