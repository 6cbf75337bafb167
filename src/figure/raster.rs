//! Pixels and PNG. They are rendered from the SVG, so the two cannot differ, but for the finest detail of a crowded
//! picture.

use resvg::tiny_skia;

use super::hairlines::{self, Hairline, Tracer};
use super::trees::{self, Parser};
use super::{Colour, Item, Role, Scene, Theme};
use crate::layout::Point;
use crate::search::{Budget, Stopped};

/// A larger image is scaled down to this, since few programs could open it.
pub const MOST_PIXELS_A_SIDE: f64 = 16_384.0;
/// The resolution at scale 1.
pub const BASE_DPI: f64 = 96.0;
const METRES_PER_INCH: f64 = 0.0254;

// Lengths are in the image's pixels.
/// An image is scaled down until its lines cover no more than this in all, which takes a few seconds to paint.
const MOST_LINE_AREA: f64 = 1e8;
/// How wide a line counts at zoom 1, with its soft sides.
const PAINTED_WIDTH: f64 = 4.0;
/// Up to this many items are all rendered from the SVG, however small they come out.
const MOST_ITEMS_UNCROWDED: usize = 1_000;
/// Among more, a text of a smaller size is left out. It would be a smudge, and takes longer than anything else.
const LEAST_TEXT_SIZE: f64 = 2.0;
/// Their lines are painted as hairlines below this zoom, where they are under a pixel wide, or above this total length.
const LEAST_ZOOM_FOR_SVG: f64 = 0.9;
const MOST_LENGTH_FOR_SVG: f64 = 5e6;
/// This many hairlines are gathered before they are painted.
const HAIRLINES_AT_ONCE: usize = 20_000;

/// Why a picture could not be made, in words.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the picture could not be rendered: {0}")]
pub struct RenderError(String);

impl RenderError {
    pub(super) fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }

    pub(super) fn if_out_of_time(budget: &Budget) -> Result<(), Self> {
        if budget.is_out_of_time() { Err(Self::new(Stopped)) } else { Ok(()) }
    }
}

/// Rows of red, green, blue and opacity, not premultiplied.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Image {
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// Four bytes for each pixel, from the top left.
    pub rgba: Vec<u8>,
    /// The scale that was used, which is less than the one asked for if the image would have been too large.
    pub scale: f64,
}

/// The scene with `scale` pixels for each of its own, on the theme's paper or, if `transparent`, on nothing.
///
/// The scale is lowered if the image would be over [`MOST_PIXELS_A_SIDE`], or its lines would cover over a hundred
/// million pixels in all. A crowded image goes without the texts that are too small to read.
///
/// # Errors
///
/// If the scene has no finite size.
pub fn render(scene: &Scene, theme: Theme, transparent: bool, scale: f64) -> Result<Image, RenderError> {
    render_within(scene, theme, transparent, scale, &Budget::default())
}

/// As [`render`], which also fails if the budget's time runs out.
pub(crate) fn render_within(
    scene: &Scene,
    theme: Theme,
    transparent: bool,
    scale: f64,
    budget: &Budget,
) -> Result<Image, RenderError> {
    let length = line_length(scene);
    let scale = scale.min(scale_within(scene, length, MOST_PIXELS_A_SIDE));
    let zoom = scale * scene.magnification();
    let page = scene.page();
    let pixels = |length: f64| (length * zoom).round().max(1.0) as u32;
    let (width, height) = (pixels(page.size().x), pixels(page.size().y));
    let mut pixmap = tiny_skia::Pixmap::new(width, height).ok_or_else(|| RenderError::new("it is too large"))?;
    if !transparent {
        let Colour([red, green, blue, opacity]) = theme.colour(Role::Paper);
        pixmap.fill(tiny_skia::Color::from_rgba8(red, green, blue, opacity));
    }

    let is_crowded = scene.items().len() > MOST_ITEMS_UNCROWDED;
    let is_long = zoom * length > MOST_LENGTH_FOR_SVG;
    let takes_hairlines = is_crowded && (zoom < LEAST_ZOOM_FOR_SVG || is_long);
    let to_pixels = Point::new(f64::from(width) / page.size().x, f64::from(height) / page.size().y);
    let tracer = Tracer { origin: page.min, zoom: to_pixels, theme, ignores_dashes: is_long };
    let mut easel =
        Easel { pixmap, parser: Parser::new(scene, theme), budget, items: Vec::new(), hairlines: Vec::new() };
    for item in scene.items() {
        if is_crowded && trees::is_text_under(item, LEAST_TEXT_SIZE / zoom) {
            continue;
        }
        // One kind waits at a time, which keeps the order of painting.
        if takes_hairlines && tracer.trace(item, &mut easel.hairlines) {
            easel.paint_items()?;
        } else {
            easel.paint_hairlines()?;
            easel.items.push(item);
        }
        if easel.items.len() >= trees::ITEMS_AT_ONCE || easel.hairlines.len() >= HAIRLINES_AT_ONCE {
            easel.paint_all()?;
        }
    }
    easel.paint_all()?;
    Ok(Image { width, height, rgba: easel.pixmap.take_demultiplied(), scale })
}

/// The scale at which the image has `most_pixels` on its longer side, or its lines cover as much as they may.
pub(super) fn largest_scale(scene: &Scene, most_pixels: f64) -> f64 {
    scale_within(scene, line_length(scene), most_pixels)
}

fn scale_within(scene: &Scene, line_length: f64, most_pixels: f64) -> f64 {
    let size = scene.page().size();
    let by_length = MOST_LINE_AREA / line_length;
    // Once lines are wider than a pixel, the time goes with their area.
    let by_area = (by_length / PAINTED_WIDTH).sqrt();
    let zoom = (most_pixels / size.x.max(size.y)).min(by_length).min(by_area);
    zoom / scene.magnification()
}

/// Roughly the length of all that is drawn, in the scene's pixels. The time that painting takes goes with it.
fn line_length(scene: &Scene) -> f64 {
    let mut total = 0.0;
    for item in scene.items().iter().filter(|item| !matches!(item, Item::Text { .. })) {
        total += item.bounds().size().length();
    }
    total
}

/// An image in the making, and what waits to be painted on it.
struct Easel<'a> {
    pixmap: tiny_skia::Pixmap,
    parser: Parser<'a>,
    budget: &'a Budget,
    items: Vec<&'a Item>,
    hairlines: Vec<Hairline>,
}

impl Easel<'_> {
    fn paint_all(&mut self) -> Result<(), RenderError> {
        self.paint_items()?;
        self.paint_hairlines()
    }

    fn paint_items(&mut self) -> Result<(), RenderError> {
        if self.items.is_empty() {
            return Ok(());
        }
        let (width, height) = (self.pixmap.width() as f32, self.pixmap.height() as f32);
        for tree in self.parser.trees(&self.items)? {
            RenderError::if_out_of_time(self.budget)?;
            let to_pixels =
                tiny_skia::Transform::from_scale(width / tree.size().width(), height / tree.size().height());
            resvg::render(&tree, to_pixels, &mut self.pixmap.as_mut());
        }
        self.items.clear();
        Ok(())
    }

    fn paint_hairlines(&mut self) -> Result<(), RenderError> {
        if self.hairlines.is_empty() {
            return Ok(());
        }
        let width = self.pixmap.width() as usize;
        hairlines::paint(&self.hairlines, self.pixmap.data_mut(), width, self.budget);
        self.hairlines.clear();
        RenderError::if_out_of_time(self.budget)
    }
}

impl Image {
    /// The file records its resolution, so that it prints at the same size whatever its scale.
    ///
    /// # Errors
    ///
    /// If `rgba` does not hold `width` times `height` pixels.
    pub fn png(&self) -> Result<Vec<u8>, RenderError> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(png::ColorType::Rgba);
        let per_metre = (self.scale * BASE_DPI / METRES_PER_INCH).round() as u32;
        encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }));
        let mut writer = encoder.write_header().map_err(RenderError::new)?;
        writer.write_image_data(&self.rgba).map_err(RenderError::new)?;
        writer.finish().map_err(RenderError::new)?;
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::{Diagram, Look, Marks, Stroke};
    use crate::layout::{Layout, Options, Recorder};
    use crate::order::samples;

    fn scene_of(family: &str) -> Scene {
        let poset = samples::named(family);
        let drawing = Layout::LrGreedy.draw(&poset, &Options::default(), &mut Recorder::off()).unwrap();
        Diagram::new(&poset, &drawing, Look::default(), &Marks::default()).scene()
    }

    #[test]
    fn a_crowded_picture_looks_like_its_svg() {
        let scene = scene_of("grid:20,20");
        let image = render(&scene, Theme::Light, false, 0.5).unwrap();

        let mut exact = tiny_skia::Pixmap::new(image.width, image.height).unwrap();
        let parser = Parser::new(&scene, Theme::Light);
        let items: Vec<&Item> = scene.items().iter().collect();
        for tree in [parser.paper().unwrap()].into_iter().chain(parser.trees(&items).unwrap()) {
            let (across, down) = (image.width as f32 / tree.size().width(), image.height as f32 / tree.size().height());
            resvg::render(&tree, tiny_skia::Transform::from_scale(across, down), &mut exact.as_mut());
        }
        let ink: u64 = exact.data().iter().map(|&channel| u64::from(u8::MAX - channel)).sum();
        let error: u64 = exact.data().iter().zip(&image.rgba).map(|(&a, &b)| u64::from(a.abs_diff(b))).sum();
        assert!(error > 0 && error < ink / 4, "{error} of {ink}");
    }

    #[test]
    fn more_items_than_the_parser_takes_are_painted_and_can_be_stopped() {
        let mut scene = Scene::default();
        for index in 0..1_000_001 {
            let centre = Point::new(f64::from(index % 1_000), f64::from(index / 1_000));
            scene.push(Item::Disc { centre, radius: 0.4, fill: Role::Ink.into(), stroke: None });
        }
        let image = render(&scene, Theme::Light, true, 0.1).unwrap();
        assert!(image.rgba.chunks(4).filter(|pixel| pixel[3] > 200).count() > 9_000);

        let budget = Budget::default();
        budget.cancel();
        assert!(render_within(&scene, Theme::Light, true, 0.1, &budget).is_err());
    }

    #[test]
    fn the_scale_keeps_the_area_of_all_lines_within_its_limit() {
        let mut scene = Scene::default();
        for _ in 0..20_000 {
            let points = vec![Point::ZERO, Point::new(10_000.0, 0.0)];
            scene.push(Item::Line { points, stroke: Stroke::new(Role::Edge, 1.0) });
        }
        let scale = largest_scale(&scene, MOST_PIXELS_A_SIDE);
        assert!((2e8 * PAINTED_WIDTH * scale * scale / MOST_LINE_AREA - 1.0).abs() < 0.01);
    }

    #[test]
    fn text_is_rendered_and_the_paper_can_be_left_out() {
        let mut scene = Scene::default();
        scene.write("∅ ≺ ⊤", Point::ZERO, 20.0, Role::Ink);
        let image = render(&scene, Theme::Light, true, 2.0).unwrap();
        assert_eq!(f64::from(image.width), 2.0 * scene.page().size().x);
        assert_eq!(image.rgba[3], 0);
        assert!(image.rgba.chunks(4).filter(|pixel| pixel[3] == 255).count() > 50);
        assert_eq!(render(&scene, Theme::Light, false, 1.0).unwrap().rgba[..4], [255; 4]);
    }

    #[test]
    fn a_huge_picture_is_scaled_to_fit() {
        let mut scene = Scene::default();
        for x in [0.0, 1e6] {
            scene.write("x", Point::new(x, 0.0), 12.0, Role::Ink);
        }
        assert_eq!(render(&scene, Theme::Light, false, 2.0).unwrap().width, 16_384);
    }
}
