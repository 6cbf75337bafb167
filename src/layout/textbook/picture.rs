//! A picture on the grid, and how pictures of different styles are compared.

use super::grid::Spot;
use super::judge::Verdict;
use super::meetings::Nearness;
use super::style::Style;
use super::symmetry::Motion;

/// No more pictures than this are offered.
const MOST_OFFERED: usize = 6;
/// Another picture is offered if its rating is no worse than this many times the best one's, and this much more.
const OFFERED_FACTOR: f32 = 1.5;
const OFFERED_MARGIN: f32 = 10.0;

/// What a picture's cost is multiplied by if it has one of these virtues, and what is then taken off.
const LEVEL: Bonus = Bonus { factor: 0.8, less: 3.0 };
const MIRRORED: Bonus = Bonus { factor: 0.8, less: 5.5 };
const TURNED: Bonus = Bonus { factor: 0.92, less: 1.5 };
const FLIPPED: Bonus = Bonus { factor: 0.93, less: 1.5 };
/// In choosing among pictures, for having a tight spot at all, and for each element on an edge or on another.
const TIGHT_SPOT_COST: f32 = 6.0;
const TOUCHING_COST: f32 = 100.0;

/// Ratings that differ by less are equal but for rounding.
const SAME_RATING: f32 = 1e-3;

struct Bonus {
    factor: f32,
    less: f32,
}

#[derive(Debug, Clone)]
pub(super) struct Picture {
    pub style: Style,
    pub spots: Vec<Spot>,
    pub verdict: Verdict,
    /// How it came to be, if that is being recorded.
    pub history: Vec<Snapshot>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    AdditiveStart,
    StartInRows,
    /// Only the sets of a basis move.
    Additive,
    Free,
}

/// A picture at its start, or after an improvement.
#[derive(Debug, Clone)]
pub(super) struct Snapshot {
    pub stage: Stage,
    pub spots: Vec<Spot>,
    pub verdict: Verdict,
}

impl Picture {
    /// The cost, with what the style is worth taken off.
    pub fn rating(&self) -> f32 {
        let of_symmetry = self.motion().map(|motion| match motion {
            Motion::Mirror => MIRRORED,
            Motion::HalfTurn => TURNED,
            Motion::Flip => FLIPPED,
        });
        let mut rating = self.verdict.cost;
        for bonus in of_symmetry.into_iter().chain(self.style.is_level.then_some(LEVEL)) {
            rating = rating * bonus.factor - bonus.less;
        }
        let Nearness { touching, tight, .. } = self.verdict.nearness;
        rating + TIGHT_SPOT_COST * tight.min(1) as f32 + TOUCHING_COST * touching as f32
    }

    pub fn motion(&self) -> Option<Motion> {
        self.style.symmetry.as_ref().map(|symmetry| symmetry.motion)
    }
}

/// Pictures with one rating are nearly always one picture, so only the first is kept.
pub(super) fn sort(pictures: &mut Vec<Picture>) {
    pictures.sort_by(|a, b| a.rating().total_cmp(&b.rating()));
    pictures.dedup_by(|a, b| (a.rating() - b.rating()).abs() < SAME_RATING);
}

/// The best of the sorted pictures, and then other good ones: first those of other kinds, then those with other figures.
pub(super) fn worth_offering(sorted: &[Picture]) -> Vec<Picture> {
    let Some(best) = sorted.first() else { return Vec::new() };
    let worst_rating = best.rating().max(0.0) * OFFERED_FACTOR + OFFERED_MARGIN;
    let is_good = |other: &&Picture| {
        other.rating() <= worst_rating && other.verdict.nearness.tight <= best.verdict.nearness.tight
    };
    let kind = |picture: &Picture| (picture.motion(), picture.style.is_level);
    let figures = |Picture { verdict, .. }: &Picture| (verdict.crossings, verdict.slopes, verdict.parallelograms);
    let mut offered = vec![best.clone()];
    for picture in sorted.iter().filter(is_good) {
        // A picture may have a symmetry by chance, and so be another's twin in all but its style.
        let is_twin = |other: &Picture| (other.verdict.cost - picture.verdict.cost).abs() < SAME_RATING;
        let is_plain = kind(picture) == (None, false);
        if !is_plain && offered.iter().all(|other| kind(other) != kind(picture) && !is_twin(other)) {
            offered.push(picture.clone());
        }
    }
    for picture in sorted.iter().filter(is_good) {
        if offered.iter().all(|other| figures(other) != figures(picture)) {
            offered.push(picture.clone());
        }
    }
    offered.truncate(MOST_OFFERED);
    offered
}
