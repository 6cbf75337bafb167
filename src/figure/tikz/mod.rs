//! TikZ that is pleasant to edit: each element is a named node, edges and labels refer to those names, and every look
//! is a style.

mod text;

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::scripts::{self, Level};
use super::svg::Short;
use super::{Colour, Item, Paint, Scene, Stroke, Theme, UNIT};
use crate::layout::Point;

/// TeX has no length above 16,383 points.
const MOST_POINTS_A_SIDE: f64 = 8_000.0;

/// The page is cut to the picture by hand, as the standalone class is not in every installation.
const DOCUMENT_START: &str = r"\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{shapes.geometric}
\hoffset=-1in \voffset=-1in
\begin{document}
\setbox0=\hbox\bgroup
";
const DOCUMENT_END: &str = r"\egroup
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd0+12pt \pdfpageheight=\dimexpr\ht0+\dp0+12pt
\shipout\vbox{\kern6pt\hbox{\kern6pt\box0}}
\end{document}
";

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// A whole document, not a picture to `\input`.
    pub standalone: bool,
    /// Elements' labels are set as mathematics, just as they are written.
    pub math: bool,
}

struct Tikz<'a> {
    scene: &'a Scene,
    theme: Theme,
    math: bool,
    /// For a pixel of the scene.
    points: f64,
    /// For each of the scene's anchors.
    names: Vec<String>,
    anchor_at: HashMap<[u64; 2], usize>,
    /// Each definition, with its name.
    colours: IndexMap<[u8; 3], String>,
    styles: IndexMap<String, String>,
}

pub fn write(scene: &Scene, theme: Theme, options: Options) -> String {
    let (size, mut taken) = (scene.page().size(), HashSet::new());
    let name = |(_, id): &(Point, String)| {
        let plain: String = id.chars().filter(char::is_ascii_alphanumeric).take(24).collect();
        let plain = if plain.is_empty() { "e".to_owned() } else { plain };
        let numbered = (taken.len()..).map(|number| format!("{plain}-{number}"));
        [plain.clone()].into_iter().chain(numbered).find(|name| taken.insert(name.clone())).unwrap_or_default()
    };
    let mut tikz = Tikz {
        scene,
        theme,
        math: options.math,
        points: (0.75 * scene.magnification()).min(MOST_POINTS_A_SIDE / size.x.max(size.y)),
        names: scene.anchors().iter().map(name).collect(),
        anchor_at: scene.anchors().iter().enumerate().map(|(index, (at, _))| (key(*at), index)).collect(),
        colours: IndexMap::new(),
        styles: IndexMap::new(),
    };
    // Nodes must come before the edges that name them. An edge stops at a node's border, so nothing is overpainted.
    let mut parts = ["Background", "Elements", "Edges", "Marks and labels"].map(|title| (title, String::new()));
    for (index, item) in scene.items().iter().enumerate() {
        let (part, line) = tikz.item(item, scene.owner(index));
        parts[part].1 += &format!("  {line};\n");
    }
    let unit = Short(tikz.points * UNIT);
    let mut text = String::from("% Needs \\usepackage{tikz} and \\usetikzlibrary{shapes.geometric}.\n");
    if options.standalone {
        text = DOCUMENT_START.into();
    }
    text.extend(
        tikz.colours.iter().map(|([r, g, b], name)| format!("\\definecolor{{{name}}}{{RGB}}{{{r},{g},{b}}}%\n")),
    );
    text += &format!("\\begin{{tikzpicture}}[x={unit}bp, y={unit}bp, line cap=round, line join=round, inner sep=0pt");
    text.extend(tikz.styles.iter().map(|(keys, name)| format!(",\n  {name}/.style={{{keys}}}")));
    text += "]\n";
    text.extend(
        parts.iter().filter(|(_, lines)| !lines.is_empty()).map(|(title, lines)| format!("  % {title}\n{lines}")),
    );
    text + "\\end{tikzpicture}%\n" + if options.standalone { DOCUMENT_END } else { "" }
}

fn key(point: Point) -> [u64; 2] {
    [point.x, point.y].map(|coordinate| (coordinate + 0.0).to_bits())
}

fn step(by: Point) -> String {
    format!("({},{})", Short(by.x / UNIT), Short(-by.y / UNIT))
}

impl Tikz<'_> {
    fn length(&self, pixels: f64) -> String {
        format!("{}bp", Short((pixels * self.points).max(0.01)))
    }

    fn coordinates(&self, point: Point) -> String {
        let bounds = self.scene.bounds();
        step(point - Point::new(bounds.min.x, bounds.max.y))
    }

    fn place(&self, point: Point) -> String {
        self.anchor_at
            .get(&key(point))
            .map_or_else(|| self.coordinates(point), |&index| format!("({})", self.names[index]))
    }

    fn paint(&mut self, attribute: &str, paint: Paint) -> String {
        let (Colour([red, green, blue, opacity]), next) = (self.theme.colour(paint), self.colours.len() + 1);
        let name = self.colours.entry([red, green, blue]).or_insert_with(|| format!("flow{next}"));
        let faint = (opacity < 255).then(|| format!(", {attribute} opacity={}", Short(f64::from(opacity) / 255.0)));
        format!("{attribute}={name}{}", faint.unwrap_or_default())
    }

    fn pen(&mut self, stroke: Stroke) -> String {
        let dashes =
            stroke.dashes.map(|[on, off]| format!(", dash pattern=on {} off {}", self.length(on), self.length(off)));
        format!(
            "{}, line width={}{}",
            self.paint("draw", stroke.paint),
            self.length(stroke.width),
            dashes.unwrap_or_default()
        )
    }

    fn style(&mut self, kind: &str, keys: String) -> String {
        if !self.styles.contains_key(&keys) {
            let earlier = self.styles.values().filter(|name| name.starts_with(kind)).count();
            self.styles
                .insert(keys.clone(), if earlier == 0 { kind.to_owned() } else { format!("{kind} {}", earlier + 1) });
        }
        self.styles[&keys].clone()
    }

    fn node(
        &mut self,
        shape: &str,
        centre: Point,
        radius: f64,
        (fill, stroke): (Paint, Option<Stroke>),
        owner: Option<usize>,
    ) -> (usize, String) {
        let outline = stroke.map(|stroke| format!(", {}", self.pen(stroke))).unwrap_or_default();
        let keys =
            format!("{shape}, minimum size={}, {}{outline}", self.length(2.0 * radius), self.paint("fill", fill));
        let (style, at) =
            (self.style(if owner.is_some() { "element" } else { "spot" }, keys), self.coordinates(centre));
        match owner {
            Some(owner) => (1, format!("\\node[{style}] ({}) at {at} {{}}", self.names[owner])),
            None => (3, format!("\\node[{style}] at {at} {{}}")),
        }
    }

    fn line(&mut self, stroke: Stroke, start: Point, path: String) -> (usize, String) {
        let keys = self.pen(stroke);
        let (part, kind) = if self.anchor_at.contains_key(&key(start)) { (2, "cover") } else { (0, "rule") };
        (part, format!("\\draw[{}] {path}", self.style(kind, keys)))
    }

    fn words(&self, words: &str, is_label: bool) -> String {
        let run = |(run, level): (&str, Level)| match level {
            Level::Base => text::escaped(run),
            Level::Sub => format!("\\textsubscript{{{}}}", text::escaped(run)),
            Level::Super => format!("\\textsuperscript{{{}}}", text::escaped(run)),
        };
        match (self.math && is_label, self.scene.has_scripts()) {
            (true, _) => text::as_mathematics(words),
            (false, true) => scripts::runs(words).into_iter().map(run).collect(),
            (false, false) => text::escaped(words),
        }
    }

    /// Its part of the picture, and its command.
    fn item(&mut self, item: &Item, owner: Option<usize>) -> (usize, String) {
        match *item {
            Item::Line { ref points, stroke } => self.line(
                stroke,
                points[0],
                points.iter().map(|&point| self.place(point)).collect::<Vec<_>>().join(" -- "),
            ),
            Item::Arc { from, to, bulge, stroke } => {
                // This one curve reaches as far out as the half ellipse.
                let out = step(Point::new(from.y - to.y, to.x - from.x) * (bulge * 4.0 / 3.0));
                self.line(
                    stroke,
                    from,
                    format!("{} .. controls +{out} and +{out} .. {}", self.place(from), self.place(to)),
                )
            }
            Item::Disc { centre, radius, fill, stroke } => self.node("circle", centre, radius, (fill, stroke), owner),
            Item::Polygon { ref points, fill, stroke } => {
                let mean = points.iter().fold(Point::ZERO, |sum, &point| sum + point) * (points.len() as f64).recip();
                let centre = owner.map_or(mean, |owner| self.scene.anchors()[owner].0);
                // TikZ stands a polygon on a side.
                let turn = if (points[0].x - centre.x).abs() < 1e-6 { 180 / points.len() } else { 0 };
                let shape =
                    format!("regular polygon, regular polygon sides={}, shape border rotate={turn}", points.len());
                self.node(&shape, centre, centre.distance(points[0]), (fill, Some(stroke)), owner)
            }
            Item::Band { rect, corner, fill } => {
                let keys = format!("{}, rounded corners={}", self.paint("fill", fill), self.length(corner));
                let (style, from, to) =
                    (self.style("band", keys), self.coordinates(rect.min), self.coordinates(rect.max));
                (if owner.is_some() { 3 } else { 0 }, format!("\\path[{style}] {from} rectangle {to}"))
            }
            Item::Text { centre, ref text, size, paint } => {
                let size = self.length(size.round());
                let keys = format!("{}, font=\\fontsize{{{size}}}{{{size}}}\\selectfont", self.paint("text", paint));
                let at = match owner.map(|owner| (centre - self.scene.anchors()[owner].0, &self.names[owner])) {
                    Some((Point::ZERO, name)) => format!("({name})"),
                    Some((offset, name)) => format!("([shift={{{}}}]{name})", step(offset)),
                    None => self.coordinates(centre),
                };
                (
                    3,
                    format!(
                        "\\node[{}] at {at} {{{}}}",
                        self.style("caption", keys),
                        self.words(text, owner.is_some())
                    ),
                )
            }
        }
    }
}
