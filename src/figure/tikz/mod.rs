//! TikZ that is pleasant to edit: each element is a named node, edges and labels refer to those names, and every look
//! is a style.

mod statements;
mod text;

use std::collections::HashSet;

use indexmap::IndexMap;

use super::scene::{Anchor, Part};
use super::svg::Short;
use super::{Colour, Item, Paint, Scene, Stroke, Theme, UNIT};
use crate::layout::Point;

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
\usepackage{amsmath,amssymb,tikz}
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
    Outlines,
    Foreground,
}

impl Section {
    const IN_ORDER: [Self; 5] = [Self::Background, Self::Elements, Self::Edges, Self::Outlines, Self::Foreground];

    fn title(self) -> &'static str {
        match self {
            Self::Background => "Background",
            Self::Elements => "Elements",
            Self::Edges => "Edges",
            Self::Outlines => "Outlines of elements",
            Self::Foreground => "Marks and labels",
        }
    }
}

/// One command of the picture, without its semicolon.
struct Statement {
    section: Section,
    code: String,
}

/// A picture being written. It gathers colours and styles as the items ask for them.
struct Tikz<'a> {
    scene: &'a Scene,
    theme: Theme,
    options: Options,
    points_per_pixel: f64,
    /// For each of the scene's anchors.
    names: Vec<String>,
    /// The name of each colour.
    colours: IndexMap<[u8; 3], String>,
    /// The name of each list of keys.
    styles: IndexMap<String, String>,
    /// The second statements of the elements that need two.
    outlines: Vec<Statement>,
}

/// The scene as a `tikzpicture`, at the size that it has in the other formats.
pub fn write(scene: &Scene, theme: Theme, options: Options) -> String {
    let mut tikz = Tikz::new(scene, theme, options);
    let statements: Vec<Statement> = scene
        .items()
        .iter()
        .zip(scene.parts())
        .map(|(item, &part): (&Item, &Part)| tikz.statement(item, part))
        .collect();

    let mut text = String::from(if options.standalone { DOCUMENT_START } else { PICTURE_START });
    text += &tikz.opening();
    // The nodes of labels are lower than tall letters, and would let those stick out of the picture.
    text += &format!("  \\path (0,0) -- {};\n", displacement(Point::new(0.0, -scene.bounds().size().y)));
    for section in Section::IN_ORDER {
        let mut members =
            statements.iter().chain(&tikz.outlines).filter(|statement| statement.section == section).peekable();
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
fn node_names(scene: &Scene) -> Vec<String> {
    let mut names = Vec::new();
    let mut taken = HashSet::new();
    for anchor in scene.anchors() {
        let mut stem: String =
            scene.id_of(anchor).chars().filter(char::is_ascii_alphanumeric).take(LONGEST_NAME).collect();
        if stem.is_empty() {
            stem.push('e');
        }
        // No stem has a hyphen and no index comes twice, so a numbered name is always free.
        let name = if taken.insert(stem.clone()) { stem } else { format!("{stem}-{}", names.len()) };
        names.push(name);
    }
    names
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
            names: node_names(scene),
            colours: IndexMap::new(),
            styles: IndexMap::new(),
            outlines: Vec::new(),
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

    fn name(&self, anchor: Anchor) -> &str {
        &self.names[anchor.index()]
    }

    /// A point as seen from an anchor's node, so that it follows when that element is moved.
    fn beside(&self, anchor: Anchor, point: Point) -> String {
        let name = self.name(anchor);
        let offset = point - self.scene.centre_of(anchor);
        if offset == Point::ZERO {
            format!("({name})")
        } else {
            format!("([shift={{{}}}]{name}.center)", displacement(offset))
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
}
