//! A tournament among pictures. Many are annealed for a short time, and the better ones go on for longer.
//!
//! The runs of a round meet only at its end, so the result does not depend on the number of cores.

use fastrand::Rng;
use rayon::prelude::*;

use super::judge::Judge;
use super::moves::Mover;
use super::picture::{Picture, Snapshot, Stage, sort};
use super::skeleton::{Basis, Skeleton};
use super::starts;
use super::style::Style;
use crate::search::{self, Budget};

/// How many pictures take part in each round. All rounds take equally long.
const FIELDS: [usize; 6] = [64, 32, 16, 12, 8, 8];
/// The temperatures at which a run starts and ends, in units of cost.
const ADDITIVE_HEAT: f32 = 6.0;
const HEAT: f32 = 0.95;
const COLD: f32 = 0.15;
/// The share of its first run for which an additive start stays additive.
const ADDITIVE_SHARE: f32 = 0.4;
const MOVES_BETWEEN_CHECKS: u64 = 8;

pub(super) struct Tournament<'a> {
    pub skeleton: &'a Skeleton<'a>,
    pub styles: &'a [Style],
    pub seed: u64,
    /// Of all rounds together.
    pub moves: u64,
    pub keeps_histories: bool,
    pub budget: &'a Budget,
}

impl Tournament<'_> {
    /// The results of all runs, the best first. There is at least one. After each round, `reported` is given the share
    /// that is done, and the best.
    pub fn run(&self, reported: &mut dyn FnMut(f64, &Picture)) -> Vec<Picture> {
        let moves_in = |round: usize| self.moves / (FIELDS.len() * FIELDS[round]) as u64;
        let rng_for = |round: usize, index: usize| search::rng(self.seed, (round * FIELDS[0] + index) as u64);
        let entrants = (0..FIELDS[0]).into_par_iter();
        let mut pictures: Vec<Picture> =
            entrants.filter_map(|index| self.enter(index, moves_in(0), &mut rng_for(0, index))).collect();
        if pictures.is_empty() {
            pictures.push(self.plain_picture());
        }
        sort(&mut pictures);
        for (round, &places) in FIELDS.iter().enumerate().skip(1) {
            let Some(best) = pictures.first().filter(|_| !self.budget.is_spent()) else { break };
            reported(round as f64 / FIELDS.len() as f64, best);
            let chosen = chosen(&pictures, places);
            let mut field: Vec<Picture> = chosen.into_iter().map(|index| pictures[index].clone()).collect();
            let runs = field.par_iter_mut().enumerate();
            runs.for_each(|(index, picture)| {
                // Some pictures gain by melting a little, and others only by polishing.
                let mut rng = rng_for(round, index);
                let heat = COLD + 2.0 * (HEAT - COLD) * rng.f32().powi(2);
                self.anneal(picture, None, heat, moves_in(round), &mut rng);
            });
            pictures.append(&mut field);
            sort(&mut pictures);
        }
        pictures
    }

    /// A new picture after its first run. The styles take turns, and so do the kinds of start.
    fn enter(&self, index: usize, moves: u64, rng: &mut Rng) -> Option<Picture> {
        // The first entrant is a plain one in rows, which gives a picture even if there is no time at all.
        if index > 0 && self.budget.is_out_of_time() {
            return None;
        }
        let skeleton = self.skeleton;
        let style = &self.styles[index % self.styles.len()];
        let start = index / self.styles.len() % (skeleton.bases.len() + 1);
        let basis = start.checked_sub(1).map(|basis| &skeleton.bases[basis]);
        let spots = match basis {
            Some(basis) => starts::additive(skeleton, basis, style, rng),
            None => starts::in_rows(skeleton, style, rng),
        };
        let verdict = Judge::new(skeleton).verdict(&spots)?;
        let mut picture = Picture { style: style.clone(), spots, verdict, history: Vec::new() };
        self.note(&mut picture, if basis.is_some() { Stage::AdditiveStart } else { Stage::StartInRows });
        let additive_moves = if basis.is_some() { (moves as f32 * ADDITIVE_SHARE) as u64 } else { 0 };
        self.anneal(&mut picture, basis, ADDITIVE_HEAT, additive_moves, rng);
        self.anneal(&mut picture, None, HEAT, moves - additive_moves, rng);
        Some(picture)
    }

    /// For rows so full that no entrant had room on the grid.
    fn plain_picture(&self) -> Picture {
        let spots = starts::plain(self.skeleton);
        let verdict = Judge::new(self.skeleton).verdict(&spots).expect("the plain start fits on the grid");
        let style = Style { symmetry: None, is_level: false };
        let mut picture = Picture { style, spots, verdict, history: Vec::new() };
        self.note(&mut picture, Stage::StartInRows);
        picture
    }

    fn note(&self, picture: &mut Picture, stage: Stage) {
        if self.keeps_histories {
            picture.history.push(Snapshot { stage, spots: picture.spots.clone(), verdict: picture.verdict });
        }
    }

    /// Replaces the picture by the best one that a cooling walk from it meets.
    fn anneal(&self, best: &mut Picture, basis: Option<&Basis>, heat: f32, moves: u64, rng: &mut Rng) {
        if moves == 0 {
            return;
        }
        let mut judge = Judge::new(self.skeleton);
        let (mut spots, mut verdict) = (best.spots.clone(), best.verdict);
        let mut tried = spots.clone();
        for done in 0..moves {
            if done.is_multiple_of(MOVES_BETWEEN_CHECKS) && self.budget.is_out_of_time() {
                break;
            }
            tried.copy_from_slice(&spots);
            Mover { skeleton: self.skeleton, style: &best.style, basis, rng, spots: &mut tried }.change();
            if tried == spots {
                continue;
            }
            let left = 1.0 - done as f32 / moves as f32;
            let temperature = COLD + (heat - COLD) * left * left;
            let most = verdict.cost - temperature * rng.f32().ln();
            let Some(found) = judge.verdict_if_under(&tried, most, &verdict) else { continue };
            verdict = found;
            // The first element stays at the origin, so that the picture does not wander off.
            for (spot, &new) in spots.iter_mut().zip(&tried) {
                *spot = new - tried[0];
            }
            if verdict.is_better_than(&best.verdict) {
                best.spots.clone_from(&spots);
                best.verdict = verdict;
                self.note(best, if basis.is_some() { Stage::Additive } else { Stage::Free });
            }
        }
    }
}

/// The indices of the best, but with no more than half of the places for one style while others want them.
fn chosen(sorted: &[Picture], places: usize) -> Vec<usize> {
    let better_alike = |index: usize| sorted[..index].iter().filter(|other| other.style == sorted[index].style).count();
    let mut indices: Vec<usize> = (0..sorted.len()).collect();
    indices.sort_by_key(|&index| better_alike(index) >= places / 2);
    indices.truncate(places);
    indices
}
