//! Pixels and PNG. They are rendered from the SVG, so the two cannot differ.

use resvg::{tiny_skia, usvg};

use super::{Item, Scene, Theme, font, svg};

/// A larger image is scaled down to this, since few programs could open it.
pub const MOST_PIXELS_A_SIDE: f64 = 16_384.0;
/// The resolution at scale 1.
pub const BASE_DPI: f64 = 96.0;
const METRES_PER_INCH: f64 = 0.0254;

/// Why a picture could not be made, in words.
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
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// Four bytes for each pixel, from the top left.
    pub rgba: Vec<u8>,
    /// The scale that was used, which is less than the one asked for if the image would have been too large.
    pub scale: f64,
}

/// The scene's SVG, parsed and with its fonts found.
pub(super) fn tree(scene: &Scene, theme: Theme, transparent: bool) -> Result<usvg::Tree, RenderError> {
    let mut options = usvg::Options::default();
    options.fontdb_mut().load_font_data(font::data().to_vec());
    // Finding the system's fonts is slow, so it is done only for a character that ours lacks.
    let needs_other_font = |item: &Item| matches!(item, Item::Text { text, .. } if !text.chars().all(font::has_glyph));
    if scene.items().iter().any(needs_other_font) {
        options.fontdb_mut().load_system_fonts();
    }
    usvg::Tree::from_str(&svg::write(scene, theme, transparent), &options).map_err(RenderError::new)
}

/// The scene with `scale` pixels for each of its own, on the theme's paper or, if `transparent`, on nothing.
///
/// # Errors
///
/// If the scene has no finite size.
pub fn render(scene: &Scene, theme: Theme, transparent: bool, scale: f64) -> Result<Image, RenderError> {
    let size = scene.page().size() * scene.magnification();
    let scale = scale.min(MOST_PIXELS_A_SIDE / size.x.max(size.y));
    let pixels = |length: f64| (length * scale).round().max(1.0) as u32;
    let (width, height) = (pixels(size.x), pixels(size.y));
    let mut pixmap = tiny_skia::Pixmap::new(width, height).ok_or_else(|| RenderError::new("it is too large"))?;
    let tree = tree(scene, theme, transparent)?;
    let to_pixels =
        tiny_skia::Transform::from_scale(width as f32 / tree.size().width(), height as f32 / tree.size().height());
    resvg::render(&tree, to_pixels, &mut pixmap.as_mut());
    Ok(Image { width, height, rgba: pixmap.take_demultiplied(), scale })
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
        for x in [0.0, 1e6] {
            scene.write("x", Point::new(x, 0.0), 12.0, Role::Ink);
        }
        assert_eq!(render(&scene, Theme::Light, false, 2.0).unwrap().width, 16_384);
    }
}
