//! An animation as a GIF that loops.

use rayon::prelude::*;

use super::raster::{self, RenderError};
use super::{Scene, Theme};
use crate::search::Budget;

const MOST_PIXELS_A_SIDE: f64 = 1_280.0;

/// Each scene stays for its hundredths of a second. All must have the same page.
pub fn write(frames: &[(Scene, u16)], theme: Theme, scale: f64, budget: &Budget) -> Result<Vec<u8>, RenderError> {
    let encode = |(scene, delay): &(Scene, u16)| {
        budget.check().map_err(RenderError::new)?;
        let size = scene.page().size() * scene.magnification();
        let mut image = raster::render(scene, theme, false, scale.min(MOST_PIXELS_A_SIDE / size.x.max(size.y)))?;
        // Fewer shades than a palette holds are kept exactly, which is quicker than choosing among them, and does not flicker.
        let paper = theme.colour(super::Role::Paper).0;
        for pixel in image.rgba.chunks_mut(4).filter(|pixel| **pixel != paper) {
            pixel[..3].iter_mut().for_each(|shade| *shade = *shade >> 4 << 4 | *shade >> 4);
        }
        let mut frame = gif::Frame::from_rgba_speed(image.width as u16, image.height as u16, &mut image.rgba, 20);
        frame.delay = *delay;
        frame.make_lzw_pre_encoded();
        Ok(frame)
    };
    let frames: Vec<gif::Frame> = frames.par_iter().map(encode).collect::<Result<_, RenderError>>()?;
    let first = frames.first().ok_or_else(|| RenderError::new("it has no frames"))?;
    let mut encoder = gif::Encoder::new(Vec::new(), first.width, first.height, &[]).map_err(RenderError::new)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(RenderError::new)?;
    frames.iter().try_for_each(|frame| encoder.write_lzw_pre_encoded_frame(frame)).map_err(RenderError::new)?;
    encoder.into_inner().map_err(RenderError::new)
}
