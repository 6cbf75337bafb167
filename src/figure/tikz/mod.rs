//! TikZ that is pleasant to edit: each element is a named node, edges and labels refer to those names, and every look
//! is a style.

mod text;

use std::collections::{HashMap, HashSet};

use indexmap::IndexMap;

use super::scene::Anchor;
use super::svg::Short;
use super::{Colour, Item, Paint, Scene, Stroke, Theme, UNIT};
use crate::layout::{Point, Rect};

/// TeX has no length above 16,383 points.
const MOST_POINTS_A_SIDE: f64 = 8_000.0;
/// A pixel is a 96th of an inch, and a big point a 72nd.
const POINTS_PER_PIXEL: f64 = 0.75;
/// The least length that is written, since TikZ draws a line of no width differently on each device.
const LEAST_POINTS: f64 = 0.01;
/// Node names are cut to this many characters, to keep the edges readable.
const LONGEST_NAME: usize = 24;

const PICTURE_START: &str = "% Needs \\usepackage{tikz} and \\usetikzlibrary{shapes.geometric}.\n";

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

/// How a picture is written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// A whole document, not a picture to `\input`.
    pub standalone: bool,
    /// Elements' labels are set as mathematics, just as they are written.
    pub math: bool,
}

/// The sections of a picture. Nodes must come before the edges that name them, and since an edge stops at a node's
/// border, nothing is overpainted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Background,
    Elements,
    Edges,
    Foreground,
}

impl Section {
    const IN_ORDER: [Self; 4] = [Self::Background, Self::Elements, Self::Edges, Self::Foreground];

    fn title(self) -> &'static str {
        match self {
            Self::Background => "Background",
            Self::Elements => "Elements",
            Self::Edges => "Edges",
            Self::Foreground => "Marks and labels",
        }
    }
}

/// One command of the picture, without its semicolon.
struct Statement {
    section: Section,
    code: String,
}

/// A filled circle or regular polygon.
struct Node<'a> {
    /// TikZ's keys for its shape.
    shape: &'a str,
    centre: Point,
    radius: f64,
    fill: Paint,
    stroke: Option<Stroke>,
}

/// A picture being written. It gathers colours and styles as the items ask for them.
struct Tikz<'a> {
    scene: &'a Scene,
    theme: Theme,
    options: Options,
    points_per_pixel: f64,
    /// For each of the scene's anchors.
    names: Vec<String>,
    /// The index of the anchor at each point that has one.
    anchor_at: HashMap<[u64; 2], usize>,
    /// The name of each colour.
    colours: IndexMap<[u8; 3], String>,
    /// The name of each list of keys.
    styles: IndexMap<String, String>,
}

/// The scene as a `tikzpicture`, at the size that it has in the other formats.
pub fn write(scene: &Scene, theme: Theme, options: Options) -> String {
    let mut tikz = Tikz::new(scene, theme, options);
    let statements: Vec<Statement> =
        scene.items().iter().enumerate().map(|(index, item)| tikz.statement(item, scene.owner(index))).collect();

    let mut text = String::from(if options.standalone { DOCUMENT_START } else { PICTURE_START });
    text += &tikz.opening();
    for section in Section::IN_ORDER {
        let mut members = statements.iter().filter(|statement| statement.section == section).peekable();
        if members.peek().is_some() {
            text += &format!("  % {}\n", section.title());
        }
        for statement in members {
            text += &format!("  {};\n", statement.code);
        }
    }
    text += "\\end{tikzpicture}%\n";
    if options.standalone {
        text += DOCUMENT_END;
    }
    text
}

/// A different name for each anchor, made of the letters and digits of its id.
fn node_names(anchors: &[Anchor]) -> Vec<String> {
    let mut names = Vec::new();
    let mut taken = HashSet::new();
    for anchor in anchors {
        let mut stem: String = anchor.id.chars().filter(char::is_ascii_alphanumeric).take(LONGEST_NAME).collect();
        if stem.is_empty() {
            stem.push('e');
        }
        // No stem has a hyphen and no index comes twice, so a numbered name is always free.
        let name = if taken.insert(stem.clone()) { stem } else { format!("{stem}-{}", names.len()) };
        names.push(name);
    }
    names
}

/// A point as something that can be hashed. Adding zero turns a negative zero into a plain one.
fn key(point: Point) -> [u64; 2] {
    [point.x, point.y].map(|coordinate| (coordinate + 0.0).to_bits())
}

/// A displacement in the scene, in the picture's units and with y upward.
fn displacement(by: Point) -> String {
    format!("({},{})", Short(by.x / UNIT), Short(-by.y / UNIT))
}

impl<'a> Tikz<'a> {
    fn new(scene: &'a Scene, theme: Theme, options: Options) -> Self {
        let size = scene.page().size();
        Self {
            scene,
            theme,
            options,
            points_per_pixel: (POINTS_PER_PIXEL * scene.magnification()).min(MOST_POINTS_A_SIDE / size.x.max(size.y)),
            names: node_names(scene.anchors()),
            anchor_at: scene.anchors().iter().enumerate().map(|(index, anchor)| (key(anchor.centre), index)).collect(),
            colours: IndexMap::new(),
            styles: IndexMap::new(),
        }
    }

    /// The colours, and the start of the picture with its styles. It can be written only after all the statements.
    fn opening(&self) -> String {
        let mut text = String::new();
        for ([red, green, blue], name) in &self.colours {
            text += &format!("\\definecolor{{{name}}}{{RGB}}{{{red},{green},{blue}}}%\n");
        }
        let unit = Short(self.points_per_pixel * UNIT);
        text +=
            &format!("\\begin{{tikzpicture}}[x={unit}bp, y={unit}bp, line cap=round, line join=round, inner sep=0pt");
        for (keys, name) in &self.styles {
            text += &format!(",\n  {name}/.style={{{keys}}}");
        }
        text + "]\n"
    }

    fn length(&self, pixels: f64) -> String {
        format!("{}bp", Short((pixels * self.points_per_pixel).max(LEAST_POINTS)))
    }

    /// From the bottom left corner of the picture.
    fn coordinates(&self, point: Point) -> String {
        let bounds = self.scene.bounds();
        displacement(point - Point::new(bounds.min.x, bounds.max.y))
    }

    /// The name of the node at a point, or else its coordinates.
    fn place(&self, point: Point) -> String {
        match self.anchor_at.get(&key(point)) {
            Some(&anchor) => format!("({})", self.names[anchor]),
            None => self.coordinates(point),
        }
    }

    fn paint_keys(&mut self, attribute: &str, paint: Paint) -> String {
        let Colour([red, green, blue, opacity]) = self.theme.colour(paint);
        let next_number = self.colours.len() + 1;
        let name = self.colours.entry([red, green, blue]).or_insert_with(|| format!("flow{next_number}"));
        let mut keys = format!("{attribute}={name}");
        if opacity < 255 {
            keys += &format!(", {attribute} opacity={}", Short(f64::from(opacity) / 255.0));
        }
        keys
    }

    fn stroke_keys(&mut self, stroke: Stroke) -> String {
        let mut keys = format!("{}, line width={}", self.paint_keys("draw", stroke.paint), self.length(stroke.width));
        if let Some([dash, gap]) = stroke.dashes {
            keys += &format!(", dash pattern=on {} off {}", self.length(dash), self.length(gap));
        }
        keys
    }

    /// The name of the style with these keys. A new one is called `kind`, then `kind 2`, and so on.
    fn style(&mut self, kind: &str, keys: String) -> String {
        if let Some(name) = self.styles.get(&keys) {
            return name.clone();
        }
        let earlier = self.styles.values().filter(|name| name.starts_with(kind)).count();
        let name = if earlier == 0 { kind.to_owned() } else { format!("{kind} {}", earlier + 1) };
        self.styles.insert(keys, name.clone());
        name
    }

    /// `owner` is the index of the anchor that the item belongs to.
    fn statement(&mut self, item: &Item, owner: Option<usize>) -> Statement {
        match *item {
            Item::Line { ref points, stroke } => {
                let places: Vec<String> = points.iter().map(|&point| self.place(point)).collect();
                self.line(stroke, points[0], &places.join(" -- "))
            }
            Item::Arc { from, to, bulge, stroke } => {
                // A cubic curve reaches three quarters of the way to its controls, and so as far as the half ellipse.
                let out = displacement(Point::new(from.y - to.y, to.x - from.x) * (bulge * 4.0 / 3.0));
                let path = format!("{} .. controls +{out} and +{out} .. {}", self.place(from), self.place(to));
                self.line(stroke, from, &path)
            }
            Item::Disc { centre, radius, fill, stroke } => {
                self.node(&Node { shape: "circle", centre, radius, fill, stroke }, owner)
            }
            Item::Polygon { ref points, fill, stroke } => self.polygon(points, fill, stroke, owner),
            Item::Band { rect, corner, fill } => self.band(rect, corner, fill, owner),
            Item::Text { centre, ref text, size, paint } => self.caption(centre, text, size, paint, owner),
        }
    }

    /// A line that starts at an element is an edge.
    fn line(&mut self, stroke: Stroke, start: Point, path: &str) -> Statement {
        let is_edge = self.anchor_at.contains_key(&key(start));
        let (section, kind) = if is_edge { (Section::Edges, "cover") } else { (Section::Background, "rule") };
        let keys = self.stroke_keys(stroke);
        Statement { section, code: format!("\\draw[{}] {path}", self.style(kind, keys)) }
    }

    fn node(&mut self, node: &Node, owner: Option<usize>) -> Statement {
        let outline = match node.stroke {
            Some(stroke) => format!(", {}", self.stroke_keys(stroke)),
            None => String::new(),
        };
        let fill = self.paint_keys("fill", node.fill);
        let keys = format!("{}, minimum size={}, {fill}{outline}", node.shape, self.length(2.0 * node.radius));
        let at = self.coordinates(node.centre);
        match owner {
            Some(owner) => {
                let style = self.style("element", keys);
                let name = &self.names[owner];
                Statement { section: Section::Elements, code: format!("\\node[{style}] ({name}) at {at} {{}}") }
            }
            None => {
                let style = self.style("spot", keys);
                Statement { section: Section::Foreground, code: format!("\\node[{style}] at {at} {{}}") }
            }
        }
    }

    fn polygon(&mut self, points: &[Point], fill: Paint, stroke: Stroke, owner: Option<usize>) -> Statement {
        /// Coordinates that differ by less are equal but for rounding.
        const ROUNDING: f64 = 1e-6;
        let sides = points.len();
        let centre = match owner {
            Some(owner) => self.scene.anchors()[owner].centre,
            None => points.iter().fold(Point::ZERO, |sum, &point| sum + point) * (sides as f64).recip(),
        };
        // TikZ stands a polygon on a side, so one that stands on a corner is turned by half a side.
        let stands_on_corner = (points[0].x - centre.x).abs() < ROUNDING;
        let turn = if stands_on_corner { 180 / sides } else { 0 };
        let shape = format!("regular polygon, regular polygon sides={sides}, shape border rotate={turn}");
        let radius = centre.distance(points[0]);
        self.node(&Node { shape: &shape, centre, radius, fill, stroke: Some(stroke) }, owner)
    }

    /// A band that belongs to an element is the paper under its label, and must cover the edges.
    fn band(&mut self, rect: Rect, corner: f64, fill: Paint, owner: Option<usize>) -> Statement {
        let keys = format!("{}, rounded corners={}", self.paint_keys("fill", fill), self.length(corner));
        let style = self.style("band", keys);
        let (from, to) = (self.coordinates(rect.min), self.coordinates(rect.max));
        let section = if owner.is_some() { Section::Foreground } else { Section::Background };
        Statement { section, code: format!("\\path[{style}] {from} rectangle {to}") }
    }

    fn caption(&mut self, centre: Point, words: &str, size: f64, paint: Paint, owner: Option<usize>) -> Statement {
        let size = self.length(size.round());
        let keys = format!("{}, font=\\fontsize{{{size}}}{{{size}}}\\selectfont", self.paint_keys("text", paint));
        let style = self.style("caption", keys);
        let at = match owner {
            Some(owner) => self.beside(owner, centre),
            None => self.coordinates(centre),
        };
        let words = if self.options.math && owner.is_some() {
            text::as_mathematics(words)
        } else if self.scene.has_scripts() {
            text::with_scripts(words)
        } else {
            text::escaped(words)
        };
        Statement { section: Section::Foreground, code: format!("\\node[{style}] at {at} {{{words}}}") }
    }

    /// A point as seen from an anchor's node, so that a label follows when its element is moved.
    fn beside(&self, anchor: usize, point: Point) -> String {
        let name = &self.names[anchor];
        let offset = point - self.scene.anchors()[anchor].centre;
        if offset == Point::ZERO {
            format!("({name})")
        } else {
            format!("([shift={{{}}}]{name})", displacement(offset))
        }
    }
}
