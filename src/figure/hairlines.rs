//! Painting the fine lines and specks of a crowded picture straight onto its pixels.
//!
//! Going through SVG takes some microseconds for each item, and far longer for a line across the picture. At a few
//! pixels' width the shapes of ends and corners cannot be seen, so a strip of the right weight looks the same.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use rayon::prelude::*;

use super::{Colour, Item, Paint, Role, Stroke, Theme};
use crate::layout::Point;
use crate::search::Budget;

// Lengths are in the image's pixels.
/// A wider line shows its round ends and corners.
const WIDEST_LINE: f64 = 4.0;
/// A wider disc or band shows its shape.
const WIDEST_SPECK: f64 = 2.0;
/// A thinner line is painted as wide as this, and a smaller disc covers this share of a pixel, or they would vanish.
const LEAST_WEIGHT: f64 = 0.2;
/// The straight pieces that stand for an arc stray less than this from it.
const ARC_TOLERANCE: f64 = 0.25;
/// The image is painted in slices of rows of about this size, each of which stays in a core's cache.
const BYTES_A_SLICE: usize = 1 << 20;
/// A line is painted in level runs, within which it rises or falls by no more than this.
const MOST_DRIFT: f64 = 0.125;
const LONGEST_RUN: f64 = 1_024.0;
/// A pixel's side is divided into this many parts, so that painting needs only whole numbers.
const PARTS: i64 = 256;

/// A straight strip of colour, in the image's pixels.
pub(super) struct Hairline {
    from: Point,
    to: Point,
    width: f64,
    colour: Colour,
}

/// Turns the items that are fine enough into hairlines.
pub(super) struct Tracer {
    /// The point of the scene that is at the image's top left.
    pub origin: Point,
    /// The image's pixels for each one of the scene, across and down. The two differ only by rounding.
    pub zoom: Point,
    pub theme: Theme,
    /// Whether dashed lines are painted as solid ones too, because there are too many to follow.
    pub ignores_dashes: bool,
}

impl Tracer {
    /// Adds the item's hairlines if it is fine enough to be painted so, and says whether it is.
    pub fn trace(&self, item: &Item, hairlines: &mut Vec<Hairline>) -> bool {
        match item {
            Item::Line { points, stroke, .. } if self.is_fine(stroke) => self.add_line(points, stroke, hairlines),
            Item::Arc { from, to, bulge, stroke, .. } if self.is_fine(stroke) => {
                // A chord over the angle a strays r a² / 8 from a circle of radius r.
                let radius = self.in_pixels(from.distance(*to) * bulge.abs().max(0.5));
                let pieces = (PI * (radius / (8.0 * ARC_TOLERANCE)).sqrt()).ceil().max(2.0) as usize;
                self.add_line(&Item::arc_points(*from, *to, *bulge, pieces).collect::<Vec<_>>(), stroke, hairlines);
            }
            Item::Disc { centre, radius, fill, stroke, .. } if self.in_pixels(2.0 * radius) <= WIDEST_SPECK => {
                let radius = self.in_pixels(*radius);
                hairlines.push(match stroke {
                    Some(stroke) => self.speck(*centre, TAU * radius * self.in_pixels(stroke.width), stroke.paint),
                    None => self.speck(*centre, PI * radius * radius, *fill),
                });
            }
            Item::Curve { curve, stroke } if self.is_fine(stroke) => self.add_line(&curve.points(), stroke, hairlines),
            Item::Frame { rect, stroke, .. } if self.in_pixels(rect.size().y) <= WIDEST_SPECK => {
                // Its two long sides, as one line.
                let ends = [rect.min.x, rect.max.x].map(|x| Point::new(x, rect.centre().y));
                let outline = stroke.unwrap_or(Stroke::new(Role::Ink, 1.0));
                self.add_line(&ends, &Stroke { width: 2.0 * outline.width, ..outline }, hairlines);
            }
            Item::Patch { .. } if self.in_pixels(item.bounds().size().x) <= WIDEST_SPECK => {}
            Item::Band { rect, fill, .. } if self.in_pixels(rect.size().x.min(rect.size().y)) <= WIDEST_SPECK => {
                let Point { x: width, y: height } = rect.size();
                let half = if width > height { Point::new(width / 2.0, 0.0) } else { Point::new(0.0, height / 2.0) };
                hairlines.push(Hairline {
                    from: self.pixel(rect.centre() - half),
                    to: self.pixel(rect.centre() + half),
                    width: self.in_pixels(width.min(height)),
                    colour: self.theme.colour(*fill),
                });
            }
            _ => return false,
        }
        true
    }

    /// Whether it is thin, and has no dashes that could be told apart.
    fn is_fine(&self, stroke: &Stroke) -> bool {
        let shows_dashes = stroke.dashes.is_some_and(|[dash, gap]| self.in_pixels(dash + gap) > WIDEST_SPECK);
        self.in_pixels(stroke.width) <= WIDEST_LINE && (self.ignores_dashes || !shows_dashes)
    }

    fn add_line(&self, points: &[Point], stroke: &Stroke, hairlines: &mut Vec<Hairline>) {
        let width = self.in_pixels(stroke.width).max(LEAST_WEIGHT);
        let colour = self.theme.colour(stroke.paint);
        for piece in points.windows(2) {
            hairlines.push(Hairline { from: self.pixel(piece[0]), to: self.pixel(piece[1]), width, colour });
        }
    }

    /// A dash one pixel long, with as much ink as an `area` of pixels.
    fn speck(&self, centre: Point, area: f64, paint: Paint) -> Hairline {
        let centre = self.pixel(centre);
        let half = Point::new(0.5, 0.0);
        let width = area.max(LEAST_WEIGHT);
        Hairline { from: centre - half, to: centre + half, width, colour: self.theme.colour(paint) }
    }

    fn pixel(&self, point: Point) -> Point {
        (point - self.origin).stretched(self.zoom)
    }

    fn in_pixels(&self, length: f64) -> f64 {
        // The short side of a sliver is rounded up to a whole pixel, which says nothing about the scale.
        length * self.zoom.x.min(self.zoom.y)
    }
}

/// Paints them, in their order, on rows of `width` premultiplied pixels. Once time is out, the rest is left undone.
pub(super) fn paint(hairlines: &[Hairline], rgba: &mut [u8], width: usize, budget: &Budget) {
    let (pixels, _) = rgba.as_chunks_mut::<4>();
    let rows_a_slice = (BYTES_A_SLICE / (4 * width)).max(1);
    pixels.par_chunks_mut(rows_a_slice * width).enumerate().for_each(|(index, pixels)| {
        if budget.is_out_of_time() {
            return;
        }
        let first_row = index * rows_a_slice;
        let mut slice = Slice { rows: first_row..first_row + pixels.len() / width, width, pixels };
        for hairline in hairlines {
            slice.paint(hairline);
        }
    });
}

/// Some whole rows of the image.
struct Slice<'a> {
    rows: Range<usize>,
    width: usize,
    pixels: &'a mut [[u8; 4]],
}

/// One of the image's two directions, within a slice.
struct Axis {
    /// The columns, or the rows.
    cells: Range<i64>,
    /// From a pixel to its neighbour this way, in memory.
    stride: usize,
}

impl Axis {
    /// Those of its cells that an interval of parts reaches into.
    #[inline]
    fn cells_under(&self, parts: &Range<i64>) -> Range<i64> {
        let first = parts.start.div_euclid(PARTS);
        let last = (parts.end - 1).div_euclid(PARTS);
        first.max(self.cells.start)..self.cells.end.min(last + 1)
    }

    /// From its first cell to this one, in memory.
    #[inline]
    fn offset_of(&self, cell: i64) -> usize {
        (cell - self.cells.start) as usize * self.stride
    }
}

impl Slice<'_> {
    fn paint(&mut self, hairline: &Hairline) {
        let Hairline { mut from, mut to, width, colour } = *hairline;
        if from.y.max(to.y) + width < self.rows.start as f64 || from.y.min(to.y) - width > self.rows.end as f64 {
            return;
        }
        let mut along = Axis { cells: 0..self.width as i64, stride: 1 };
        let mut across = Axis { cells: self.rows.start as i64..self.rows.end as i64, stride: self.width };
        if (to.y - from.y).abs() > (to.x - from.x).abs() {
            std::mem::swap(&mut along, &mut across);
            from = Point::new(from.y, from.x);
            to = Point::new(to.y, to.x);
        }
        if from.x > to.x {
            std::mem::swap(&mut from, &mut to);
        }
        if from.x < to.x {
            self.paint_along(&Hairline { from, to, width, colour }, &along, &across);
        }
    }

    /// For a line whose x is `along` and grows, and whose y changes less. At each step it covers its width `across`.
    fn paint_along(&mut self, line: &Hairline, along: &Axis, across: &Axis) {
        let Hairline { from, to, width, colour: Colour([red, green, blue, opacity]) } = *line;
        let ink = [red, green, blue, u8::MAX];
        let slope = (to.y - from.y) / (to.x - from.x);
        let half_width = width * (1.0 + slope * slope).sqrt() / 2.0;
        let length = in_parts(from.x)..in_parts(to.x);

        // A long line is in the slice for only a part of its way.
        let mut in_slice = from.x..to.x;
        if slope != 0.0 {
            let x_at = |y: f64| from.x + (y - from.y) / slope;
            let one = x_at(across.cells.start as f64 - half_width - 1.0);
            let other = x_at(across.cells.end as f64 + half_width + 1.0);
            in_slice = from.x.max(one.min(other))..to.x.min(one.max(other));
        }
        let steps = along.cells_under(&(in_parts(in_slice.start)..in_parts(in_slice.end)));

        // A flat line covers a run of steps alike. Runs start at multiples of their length, whatever the slice.
        let run_length = 1 << ((MOST_DRIFT / slope.abs()).clamp(1.0, LONGEST_RUN) as u32).ilog2();
        let middle_of_first_run = (from.y + slope * (f64::from(run_length) / 2.0 - from.x)) * PARTS as f64;
        let drift_a_step = slope * PARTS as f64;
        let half_width = in_parts(half_width);
        let mut step = steps.start;
        while step < steps.end {
            let run_start = step & !i64::from(run_length - 1);
            let share_along = overlap(step, &length);
            // The two ends may cover only a part of their steps.
            let run_end = if share_along < PARTS {
                step + 1
            } else {
                (run_start + i64::from(run_length)).min(length.end / PARTS).min(steps.end)
            };
            let middle = (middle_of_first_run + drift_a_step * run_start as f64) as i64;
            let breadth = middle - half_width..middle + half_width;
            let strength = share_along * i64::from(opacity) / i64::from(u8::MAX);
            for cell in across.cells_under(&breadth) {
                let share = (strength * overlap(cell, &breadth) / PARTS) as u16;
                let first = along.offset_of(step) + across.offset_of(cell);
                self.blend_run(first, (run_end - step) as usize, along.stride, ink, share);
            }
            step = run_end;
        }
    }

    /// Lays opaque ink over `share` parts of each of `count` pixels, which are `stride` apart.
    #[inline]
    fn blend_run(&mut self, first: usize, count: usize, stride: usize, ink: [u8; 4], share: u16) {
        const WHOLE: u16 = PARTS as u16;
        let added = ink.map(|channel| u16::from(channel) * share + WHOLE / 2);
        let blend = |pixel: &mut [u8; 4]| {
            *pixel = std::array::from_fn(|i| ((u16::from(pixel[i]) * (WHOLE - share) + added[i]) / WHOLE) as u8);
        };
        if count > 1 && stride == 1 {
            // Neighbours in memory are blended several at a time.
            for pixel in &mut self.pixels[first..first + count] {
                blend(pixel);
            }
        } else {
            for index in 0..count {
                blend(&mut self.pixels[first + index * stride]);
            }
        }
    }
}

#[inline]
fn in_parts(pixels: f64) -> i64 {
    (pixels * PARTS as f64).round() as i64
}

/// How many parts of a cell lie in an interval.
#[inline]
fn overlap(cell: i64, parts: &Range<i64>) -> i64 {
    (parts.end.min((cell + 1) * PARTS) - parts.start.max(cell * PARTS)).max(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIDE: usize = 60;

    /// The opacity of each pixel, when the image is painted in slices of this many rows.
    fn painted(hairline: &Hairline, rows_a_slice: usize) -> Vec<u8> {
        let mut image = vec![[0; 4]; SIDE * SIDE];
        for (index, pixels) in image.chunks_mut(rows_a_slice * SIDE).enumerate() {
            let rows = index * rows_a_slice..(index + 1) * rows_a_slice;
            Slice { rows, width: SIDE, pixels }.paint(hairline);
        }
        image.into_iter().map(|[.., opacity]| opacity).collect()
    }

    #[test]
    fn a_line_leaves_its_own_area_of_ink_in_its_place_however_the_image_is_sliced() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..100 {
            let [from, to] = [(); 2].map(|()| Point::new(5.0 + 50.0 * rng.f64(), 5.0 + 50.0 * rng.f64()));
            let width = LEAST_WEIGHT + 3.0 * rng.f64();
            let hairline = Hairline { from, to, width, colour: Colour([0, 0, 0, 255]) };
            let opacities = painted(&hairline, SIDE);
            assert_eq!(painted(&hairline, 4), opacities);

            let ink: f64 = opacities.iter().map(|&opacity| f64::from(opacity) / 255.0).sum();
            assert!((ink / (width * from.distance(to)) - 1.0).abs() < 0.03);
            for (index, _) in opacities.iter().enumerate().filter(|&(_, &opacity)| opacity > 0) {
                let centre = Point::new((index % SIDE) as f64 + 0.5, (index / SIDE) as f64 + 0.5);
                assert!(centre.distance_to_segment(from, to) < width + 1.5);
            }
        }
    }
}
