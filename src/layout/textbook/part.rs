//! The search for the pictures of one component, and their way from the grid into a drawing.

use super::grid::Spot;
use super::picture::{self, Picture};
use super::search::Tournament;
use super::skeleton::Skeleton;
use super::style::Style;
use crate::layout::{Options, Point};
use crate::order::{Element, Poset};
use crate::search::{self, Budget};

/// The default effort, in moves.
const MOVES: f64 = 1_100_000.0;
/// With fewer elements and covers than this a poset is exhausted sooner, and with more than the second it gets fewer
/// moves, since each takes longer.
const SMALL: f64 = 60.0;
const LARGE: f64 = 150.0;
/// Comparing this many pairs of edges takes as long as looking at one element or cover.
const PAIRS_PER_ITEM: f64 = 80.0;
/// A timed search begins with these shares of the default effort, and then holds ever longer tournaments.
const FIRST_SHARES: [f64; 3] = [1.0 / 16.0, 1.0 / 4.0, 1.0];
const LARGEST_SHARE: f64 = 16.0;
/// The usual length of an edge in a drawing.
const EDGE_LENGTH: f64 = 1.3;
/// Scales are whole multiples of one part in this many, which keeps coordinates exact and symmetries with them.
const SCALE_RESOLUTION: f64 = 1024.0;

/// A component with its pictures.
#[derive(Debug, Clone)]
pub(super) struct Part {
    /// Its elements in the whole poset, in the order in which its pictures have them.
    pub elements: Vec<Element>,
    pub diamonds: usize,
    /// The best first. There is at least one.
    pub pictures: Vec<Picture>,
}

/// What the search for one component is given.
pub(super) struct Commission<'a> {
    /// Numbered by its shape.
    pub poset: &'a Poset,
    pub options: &'a Options,
    /// It ends with this component's time, if the search is timed.
    pub budget: Budget,
    /// Of the default effort.
    pub share: f64,
    pub keeps_histories: bool,
}

impl Commission<'_> {
    /// `improved` is given the best so far.
    pub fn carry_out(&self, elements: Vec<Element>, improved: &mut dyn FnMut(&Picture)) -> Part {
        let skeleton = Skeleton::of(self.poset);
        if self.poset.len() == 1 {
            let style = Style { symmetry: None, is_level: true };
            let alone = Picture { style, spots: vec![Spot::ZERO], verdict: Default::default(), history: Vec::new() };
            return Part { elements, diamonds: 0, pictures: vec![alone] };
        }
        let styles = Style::all_for(&skeleton, &mut search::rng(self.options.seed, u64::MAX));
        let is_timed = self.options.time.is_some();
        let usual_turn = FIRST_SHARES.len() - 1;
        let mut pictures: Vec<Picture> = Vec::new();
        for turn in if is_timed { 0..usize::MAX } else { usual_turn..usual_turn + 1 } {
            let share = FIRST_SHARES.get(turn).copied().unwrap_or_else(|| ((turn - 1) as f64).min(LARGEST_SHARE));
            let tournament = Tournament {
                skeleton: &skeleton,
                styles: &styles,
                seed: self.options.seed.wrapping_add(turn.saturating_sub(usual_turn) as u64),
                moves: (share * self.usual_moves(&skeleton)) as u64,
                keeps_histories: self.keeps_histories,
                budget: &self.budget,
            };
            let to_beat = pictures.first().map_or(f32::INFINITY, Picture::rating);
            pictures.extend(tournament.run(&mut |done, best| {
                self.options.report_progress(&self.budget, done);
                if best.rating() < to_beat {
                    improved(best);
                }
            }));
            picture::sort(&mut pictures);
            pictures = picture::worth_offering(&pictures);
            if self.budget.is_spent() {
                break;
            }
        }
        Part { elements, diamonds: skeleton.diamonds.len(), pictures }
    }

    fn usual_moves(&self, skeleton: &Skeleton) -> f64 {
        let covers = skeleton.covers.len() as f64;
        let elements = self.poset.len() as f64;
        let size = elements + covers;
        // An edge is compared with the edges beside it, and with the elements of two rows.
        let pairs = covers * (covers + 2.0 * elements) / skeleton.rows.len() as f64;
        let work_per_move = size.max(pairs / PAIRS_PER_ITEM);
        let fitted = (size / SMALL).min(1.0).powi(2) * (LARGE / work_per_move).min(1.0);
        MOVES * fitted * self.share / self.options.haste() as f64
    }
}

/// Spots of the grid in the units of a drawing, with the lowest at height 0 and the middle at x = 0.
pub(super) fn points(spots: &[Spot], usual_length: f32) -> Vec<Point> {
    let scale = (EDGE_LENGTH / f64::from(usual_length).max(1.0) * SCALE_RESOLUTION).ceil() / SCALE_RESOLUTION;
    let bounds = crate::layout::Rect::around(spots.iter().map(|spot| spot.point()));
    let origin = Point::new(bounds.centre().x, bounds.min.y);
    spots.iter().map(|spot| (spot.point() - origin) * scale).collect()
}
