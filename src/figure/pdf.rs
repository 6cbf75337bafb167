//! PDF, with the font embedded. It is converted from the SVG, so the two cannot differ.

use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::SurfaceExt;

use super::raster::{self, BASE_DPI, RenderError};
use super::{Scene, Theme};

/// Readers refuse a larger page.
const MOST_POINTS_A_SIDE: f64 = 14_400.0;
const POINTS_PER_INCH: f64 = 72.0;

/// A page for each scene.
///
/// # Errors
///
/// If a scene has no finite size, or cannot be converted.
pub fn write(pages: impl IntoIterator<Item = Scene>, theme: Theme, transparent: bool) -> Result<Vec<u8>, RenderError> {
    let mut document = krilla::Document::new();
    for scene in pages {
        let points = scene.page().size() * (scene.magnification() * POINTS_PER_INCH / BASE_DPI);
        let points = points * (MOST_POINTS_A_SIDE / points.x.max(points.y)).min(1.0);
        let size = Size::from_wh(points.x as f32, points.y as f32).ok_or_else(|| RenderError::new("it has no size"))?;
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        surface.draw_svg(&raster::tree(&scene, theme, transparent)?, size, Default::default());
        surface.finish();
        page.finish();
    }
    document.finish().map_err(RenderError::new)
}
