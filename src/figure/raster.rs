//! Pixels and PNG. They are rendered from the SVG, so the two cannot differ.

use resvg::{tiny_skia, usvg};

use super::{Item, Scene, Theme, font, svg};

pub const MOST_PIXELS_A_SIDE: f64 = 16_384.0;
/// The resolution at scale 1.
pub const BASE_DPI: f64 = 96.0;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the picture could not be rendered: {0}")]
pub struct RenderError(String);

impl RenderError {
    pub(super) fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

/// Rows of red, green, blue and opacity, not premultiplied.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Image {
    pub width: u32,
    pub height: u32,
    pub rgba: Vec<u8>,
    /// The scale that was used, which is less than the one asked for if the image would have been too large.
    pub scale: f64,
}

pub(super) fn tree(scene: &Scene, theme: Theme, transparent: bool) -> Result<usvg::Tree, RenderError> {
    let mut options = usvg::Options::default();
    options.fontdb_mut().load_font_data(font::data().to_vec());
    let foreign = |item: &Item| matches!(item, Item::Text { text, .. } if !text.chars().all(font::has_glyph));
    if scene.items().iter().any(foreign) {
        options.fontdb_mut().load_system_fonts();
    }
    usvg::Tree::from_str(&svg::write(scene, theme, transparent), &options).map_err(RenderError::new)
}

pub fn render(scene: &Scene, theme: Theme, transparent: bool, scale: f64) -> Result<Image, RenderError> {
    let size = scene.page().size() * scene.magnification();
    let scale = scale.min(MOST_PIXELS_A_SIDE / size.x.max(size.y));
    let [width, height] = [size.x, size.y].map(|side| (side * scale).round().max(1.0) as u32);
    let mut pixmap = tiny_skia::Pixmap::new(width, height).ok_or_else(|| RenderError::new("it is too large"))?;
    let tree = tree(scene, theme, transparent)?;
    let to_pixels =
        tiny_skia::Transform::from_scale(width as f32 / tree.size().width(), height as f32 / tree.size().height());
    resvg::render(&tree, to_pixels, &mut pixmap.as_mut());
    Ok(Image { width, height, rgba: pixmap.take_demultiplied(), scale })
}

impl Image {
    /// The file records its resolution, so that it prints at the same size whatever its scale.
    pub fn png(&self) -> Result<Vec<u8>, RenderError> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(png::ColorType::Rgba);
        let per_metre = (self.scale * BASE_DPI / 0.0254).round() as u32;
        encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }));
        let mut writer = encoder.write_header().map_err(RenderError::new)?;
        writer.write_image_data(&self.rgba).and_then(|()| writer.finish()).map_err(RenderError::new)?;
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Role;
    use crate::layout::Point;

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
        [0.0, 1e6].into_iter().for_each(|x| scene.write("x", Point::new(x, 0.0), 12.0, Role::Ink));
        assert_eq!(render(&scene, Theme::Light, false, 2.0).unwrap().width, 16_384);
    }
}
