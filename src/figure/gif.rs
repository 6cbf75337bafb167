//! An animation as a GIF that loops.

use std::cmp::Reverse;
use std::collections::BTreeMap;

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
        let image = raster::render(scene, theme, false, scale.min(MOST_PIXELS_A_SIDE / size.x.max(size.y)))?;
        let (pixels, palette) = indexed(&image.rgba);
        let mut frame = gif::Frame::from_palette_pixels(image.width as u16, image.height as u16, pixels, palette, None);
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

/// Each pixel's index in a palette of the commonest colours. Flat areas keep their exact colours, and so do not flicker.
fn indexed(rgba: &[u8]) -> (Vec<u8>, Vec<u8>) {
    let runs =
        || rgba.as_chunks::<4>().0.chunk_by(|a, b| a == b).map(|run| ([run[0][0], run[0][1], run[0][2]], run.len()));
    let mut counts = BTreeMap::<[u8; 3], usize>::new();
    runs().for_each(|(colour, length)| *counts.entry(colour).or_default() += length);
    let mut palette: Vec<[u8; 3]> = counts.keys().copied().collect();
    palette.sort_by_key(|colour| Reverse(counts[colour]));
    palette.truncate(256);
    let nearest = |colour: &[u8; 3]| {
        let distance = |other: &[u8; 3]| (0..3).map(|i| u32::from(colour[i].abs_diff(other[i])).pow(2)).sum::<u32>();
        (0..=u8::MAX).zip(&palette).min_by_key(|(_, other)| distance(other)).map_or(0, |(index, _)| index)
    };
    let index: BTreeMap<[u8; 3], u8> = counts.keys().map(|colour| (*colour, nearest(colour))).collect();
    (runs().flat_map(|(colour, length)| std::iter::repeat_n(index[&colour], length)).collect(), palette.concat())
}
