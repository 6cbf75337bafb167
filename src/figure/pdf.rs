//! PDF, with the font embedded. It is converted from the SVG, so the two cannot differ.

use krilla::SerializeSettings;
use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::SurfaceExt;

use super::raster::{BASE_DPI, RenderError};
use super::trees::{self, Parser};
use super::{Item, Scene, Theme};
use crate::search::Budget;

/// Readers refuse a larger page.
const MOST_POINTS_A_SIDE: f64 = 14_400.0;
const POINTS_PER_INCH: f64 = 72.0;
/// A page with up to this many items has all its texts, which take a few seconds at most.
const MOST_ITEMS_UNCROWDED: usize = 50_000;
/// Even at 6,400%, the most that readers offer, a smaller text is under 6 points.
const LEAST_TEXT_POINTS: f64 = 0.09;

/// A page for each scene. A crowded page goes without the texts that no magnification would make legible.
///
/// # Errors
///
/// If a scene has no finite size, or cannot be converted.
pub fn write(pages: impl IntoIterator<Item = Scene>, theme: Theme, transparent: bool) -> Result<Vec<u8>, RenderError> {
    write_within(pages, theme, transparent, &Budget::default())
}

/// As [`write`], which also fails if the budget's time runs out.
pub(crate) fn write_within(
    pages: impl IntoIterator<Item = Scene>,
    theme: Theme,
    transparent: bool,
    budget: &Budget,
) -> Result<Vec<u8>, RenderError> {
    // pdfLaTeX warns of any later version.
    let configuration = ConfigurationBuilder::new().with_version(PdfVersion::Pdf15).finish();
    let configuration = configuration.map_err(|_| RenderError::new("its PDF version is refused"))?;
    let mut document = krilla::Document::new_with(SerializeSettings { configuration, ..Default::default() });
    for scene in pages {
        let pixels = scene.page().size();
        let wanted_zoom = scene.magnification() * POINTS_PER_INCH / BASE_DPI;
        let zoom = wanted_zoom.min(MOST_POINTS_A_SIDE / pixels.x.max(pixels.y));
        let points = pixels * zoom;
        let size = Size::from_wh(points.x as f32, points.y as f32).ok_or_else(|| RenderError::new("it has no size"))?;
        let mut items: Vec<&Item> = scene.items().iter().collect();
        if items.len() > MOST_ITEMS_UNCROWDED {
            items.retain(|item| !trees::is_text_under(item, LEAST_TEXT_POINTS / zoom));
        }

        let parser = Parser::new(&scene, theme);
        let mut page = document.start_page_with(PageSettings::new(size));
        let mut surface = page.surface();
        if !transparent {
            surface.draw_svg(&parser.paper()?, size, Default::default());
        }
        for some in items.chunks(trees::ITEMS_AT_ONCE) {
            RenderError::if_out_of_time(budget)?;
            for tree in parser.trees(some)? {
                surface.draw_svg(&tree, size, Default::default());
            }
        }
        surface.finish();
        page.finish();
    }
    document.finish().map_err(RenderError::new)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Role;
    use crate::layout::Point;

    #[test]
    fn the_batches_of_a_page_share_one_font() {
        let mut scene = Scene::default();
        for index in 0..2_500 {
            scene.write("x", Point::new(f64::from(index), 0.0), 12.0, Role::Ink);
        }
        let pdf = write([scene], Theme::Light, false).unwrap();
        assert!(pdf.starts_with(b"%PDF-1.5"));
        assert_eq!(String::from_utf8_lossy(&pdf).matches("/FontFile").count(), 1);
    }
}
