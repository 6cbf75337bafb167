//! SVG, with text kept as text, and each part named by its class and the ids of its elements.

use std::fmt::{self, Write};

use super::scene::{Anchor, Part};
use super::scripts::{self, Level};
use super::{Colour, Curve, Item, Paint, Role, Scene, Stroke, TextStyle, Theme, font};
use crate::layout::text::Markup;
use crate::layout::{Point, Rect};
use crate::order::Font;
use crate::words::xml_escaped;

/// The scene on the theme's paper, or on nothing if `transparent`.
#[expect(clippy::missing_panics_doc, reason = "writing to a string cannot fail")]
pub fn write(scene: &Scene, theme: Theme, transparent: bool) -> String {
    let mut svg = Svg {
        text: String::new(),
        theme,
        origin: scene.page().min,
        has_scripts: scene.has_scripts(),
        naming: String::new(),
    };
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
    /// The attributes that name the item in hand.
    naming: String,
}

fn naming(scene: &Scene, item: &Item, part: Part) -> String {
    // An id can hold characters that XML has no way to write.
    let is_unwritable = |c: char| (c.is_control() && !"\n\r\t".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}');
    let id = |anchor: Anchor| xml_escaped(&scene.id_of(anchor).replace(is_unwritable, "\u{fffd}"));
    let of_element = |class: &str, anchor| format!(r#" class="{class}" data-id="{}""#, id(anchor));
    let of_edge = |class: &str, [lower, upper]: [Anchor; 2]| {
        format!(r#" class="{class}" data-lower="{}" data-upper="{}""#, id(lower), id(upper))
    };
    let is_band = matches!(item, Item::Band { .. });
    match part {
        Part::Other => String::new(),
        Part::Element(anchor) => of_element("element", anchor),
        Part::Label(anchor) => of_element("label", anchor),
        Part::Ornament(anchor) => of_element(if is_band { "backing" } else { "half" }, anchor),
        Part::Cover(ends) => of_edge("cover", ends),
        Part::EdgeLabel(ends) => of_edge(if is_band { "backing" } else { "edge-label" }, ends),
        Part::Chain => format!(r#" class="{}""#, if is_band { "band" } else { "header" }),
        Part::Crossing => r#" class="crossing""#.to_owned(),
    }
}

/// The attribute for a text in this font. The usual one stands behind the other, as it has more symbols.
fn font_family(font: Font) -> String {
    match font {
        Font::Sans => format!(r#" font-family="'{}', Verdana, sans-serif""#, font::FAMILY),
        Font::Serif => format!(r#" font-family="'{}', Georgia, '{}', serif""#, font::SERIF_FAMILY, font::FAMILY),
    }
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
        write!(self.text, r#" viewBox="0 0 {width} {height}"{}"#, font_family(Font::Sans))?;
        writeln!(self.text, r#" text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">"#)?;
        if !transparent {
            write!(self.text, r#"<rect width="{width}" height="{height}""#)?;
            self.paint("fill", Role::Paper.into())?;
            writeln!(self.text, "/>")?;
        }
        for (item, &part) in scene.items().iter().zip(scene.parts()) {
            self.naming = naming(scene, item, part);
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
            Item::Band { rect, corner, fill } => self.rect(*rect, *corner, *fill)?,
            Item::Frame { rect, corner, fill, stroke } => {
                self.rect(*rect, *corner, *fill)?;
                if let Some(stroke) = stroke {
                    self.stroke(*stroke)?;
                }
            }
            Item::Curve { curve, stroke } => {
                self.curve(curve)?;
                self.stroke(*stroke)?;
            }
            Item::Patch { points, fill } => {
                let corners: Vec<String> =
                    points.iter().map(|&point| self.at(point)).map(|(x, y)| format!("{x},{y}")).collect();
                write!(self.text, r#"<polygon points="{}""#, corners.join(" "))?;
                self.paint("fill", *fill)?;
            }
            Item::Text { centre, text, size, paint } => {
                let markup = if self.has_scripts { Markup::Scripts } else { Markup::Plain };
                return self.text_element(*centre, text, *size, *paint, TextStyle { font: Font::Sans, markup });
            }
            Item::Typeset { centre, text, size, paint, style } => {
                return self.text_element(*centre, text, *size, *paint, *style);
            }
        }
        writeln!(self.text, "{}/>", self.naming)
    }

    /// Leaves the tag open.
    fn rect(&mut self, rect: Rect, corner: f64, fill: Paint) -> fmt::Result {
        let (x, y) = self.at(rect.min);
        let (width, height) = (Short(rect.size().x), Short(rect.size().y));
        write!(self.text, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{}""#, Short(corner))?;
        self.paint("fill", fill)
    }

    /// Leaves the tag open.
    fn curve(&mut self, curve: &Curve) -> fmt::Result {
        self.path(&[curve.start])?;
        for segment in &curve.segments {
            let (x, y) = self.at(segment.end);
            match segment.control.map(|control| self.at(control)) {
                Some((control_x, control_y)) => write!(self.text, "Q{control_x} {control_y} {x} {y}")?,
                None => write!(self.text, "L{x} {y}")?,
            }
        }
        write!(self.text, r#"" fill="none""#)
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

    fn text_element(&mut self, centre: Point, text: &str, size: f64, paint: Paint, style: TextStyle) -> fmt::Result {
        let foot = centre + Point::new(0.0, font::BASELINE * size);
        let (x, y) = self.at(foot);
        write!(self.text, r#"<text x="{x}" y="{y}" font-size="{}""#, Short(size))?;
        self.paint("fill", paint)?;
        if style.font != Font::Sans {
            self.text += &font_family(style.font);
        }
        if text.contains("  ") || text.trim() != text || style.markup == Markup::Math {
            self.text += r#" xml:space="preserve""#;
        }
        write!(self.text, "{}>", self.naming)?;
        match style.markup {
            Markup::Plain => self.text += &xml_escaped(text),
            Markup::Scripts => self.words_with_scripts(text, size)?,
            Markup::Math => self.formula(foot, text, size, style)?,
        }
        writeln!(self.text, "</text>")
    }

    /// Programs disagree on how shifts count towards a text's middle, so each run is centred at a place of its own.
    fn formula(&mut self, foot: Point, text: &str, size: f64, style: TextStyle) -> fmt::Result {
        let line = style.set(text);
        for run in &line.runs {
            let (x, y) = self.at(foot + Point::new(run.left + (run.width() - line.width) / 2.0, run.drop) * size);
            write!(self.text, r#"<tspan x="{x}" y="{y}""#)?;
            if run.size != 1.0 {
                write!(self.text, r#" font-size="{}""#, Short(run.size * size))?;
            }
            if run.face.font() != style.font {
                self.text += &font_family(run.face.font());
            }
            if run.face.is_italic() {
                self.text += r#" font-style="italic""#;
            }
            write!(self.text, ">{}</tspan>", xml_escaped(&run.text))?;
        }
        Ok(())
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
