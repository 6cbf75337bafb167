//! An animation as a GIF that loops.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::time::Duration;

use rayon::prelude::*;

use super::raster::{self, RenderError};
use super::{Scene, Theme};
use crate::search::Budget;

/// Every frame is stored whole, so larger ones would make the file too heavy to share.
const MOST_PIXELS_A_SIDE: f64 = 1_280.0;
/// The format allows no more in a frame.
const MOST_COLOURS: usize = 256;

type Rgb = [u8; 3];

/// Each scene stays for its hundredths of a second. All must have the same page.
///
/// # Errors
///
/// If there is no frame, one cannot be rendered, or the budget runs out.
pub fn write(frames: &[(Scene, u16)], theme: Theme, scale: f64, budget: &Budget) -> Result<Vec<u8>, RenderError> {
    // All frames must have one size.
    let scale = frames.iter().map(|(scene, _)| raster::largest_scale(scene, MOST_PIXELS_A_SIDE)).fold(scale, f64::min);
    let encode = |(scene, delay): &(Scene, u16)| {
        budget.check().map_err(RenderError::new)?;
        encoded_frame(scene, *delay, theme, scale, budget)
    };
    let frames: Vec<gif::Frame> = frames.par_iter().map(encode).collect::<Result<_, RenderError>>()?;
    let first = frames.first().ok_or_else(|| RenderError::new("it has no frames"))?;
    let mut encoder = gif::Encoder::new(Vec::new(), first.width, first.height, &[]).map_err(RenderError::new)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(RenderError::new)?;
    for frame in &frames {
        encoder.write_lzw_pre_encoded_frame(frame).map_err(RenderError::new)?;
    }
    encoder.into_inner().map_err(RenderError::new)
}

/// How long a GIF plays before it starts again. `None` if the bytes are no GIF.
pub(crate) fn playing_time(bytes: &[u8]) -> Option<Duration> {
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut decoder = options.read_info(bytes).ok()?;
    let mut hundredths = 0;
    while let Some(frame) = decoder.read_next_frame().ok()? {
        hundredths += u64::from(frame.delay);
    }
    Some(Duration::from_millis(10 * hundredths))
}

/// It is compressed at once, so that this too is done in parallel.
fn encoded_frame(
    scene: &Scene,
    delay: u16,
    theme: Theme,
    scale: f64,
    budget: &Budget,
) -> Result<gif::Frame<'static>, RenderError> {
    let transparent = false;
    let image = raster::render_within(scene, theme, transparent, scale, budget)?;
    let Indexed { pixels, palette } = Indexed::of(&image.rgba);
    let mut frame =
        gif::Frame::from_palette_pixels(image.width as u16, image.height as u16, pixels, palette.concat(), None);
    frame.delay = delay;
    frame.make_lzw_pre_encoded();
    Ok(frame)
}

/// An image in its commonest colours. Flat areas keep their exact ones, and so do not flicker.
struct Indexed {
    /// Indices into the palette.
    pixels: Vec<u8>,
    palette: Vec<Rgb>,
}

impl Indexed {
    fn of(rgba: &[u8]) -> Self {
        let mut counts = BTreeMap::<Rgb, usize>::new();
        for (colour, length) in runs(rgba) {
            *counts.entry(colour).or_default() += length;
        }
        let mut palette: Vec<Rgb> = counts.keys().copied().collect();
        palette.sort_by_key(|colour| Reverse(counts[colour]));
        palette.truncate(MOST_COLOURS);

        let index_of: BTreeMap<Rgb, u8> = counts.keys().map(|&colour| (colour, nearest(&palette, colour))).collect();
        let mut pixels = Vec::with_capacity(rgba.len() / 4);
        for (colour, length) in runs(rgba) {
            pixels.extend(std::iter::repeat_n(index_of[&colour], length));
        }
        Self { pixels, palette }
    }
}

/// The colour and length of each run of equal pixels. A figure is mostly paper, so there are far fewer than pixels.
fn runs(rgba: &[u8]) -> impl Iterator<Item = (Rgb, usize)> {
    let (pixels, _) = rgba.as_chunks::<4>();
    pixels.chunk_by(|a, b| a == b).map(|run| {
        let [red, green, blue, _] = run[0];
        ([red, green, blue], run.len())
    })
}

fn nearest(palette: &[Rgb], colour: Rgb) -> u8 {
    let squared_distance = |other: Rgb| (0..3).map(|i| u32::from(colour[i].abs_diff(other[i])).pow(2)).sum::<u32>();
    (0..palette.len()).min_by_key(|&index| squared_distance(palette[index])).unwrap_or(0) as u8
}
