//! Letting labels choose among their places, given the choices of the others.

use super::placer::{COST_OF_COVERING, COST_OF_CROWDING, COST_OF_STRAYING, Candidate};
use crate::layout::{Point, Rect};

/// Labels that are fewer pixels apart than the first overlap, and nearer than the second might be read as one. Side by
/// side they need more than the space between two words.
const LABEL_SPACING: Point = Point::new(7.0, 1.5);
const COMFORTABLE_SPACING: Point = Point::new(12.0, 6.0);
/// What two labels may cost more if they are each other's mirror images.
const WORTH_OF_A_MIRROR: f64 = 0.7;

fn with_margin(rect: Rect, margin: Point) -> Rect {
    Rect { min: rect.min - margin, max: rect.max + margin }
}

/// The candidates of all labels, and the one that each has chosen.
pub(super) struct Choices {
    candidates: Vec<Vec<Candidate>>,
    /// For each label, those that it could come near.
    rivals: Vec<Vec<usize>>,
    chosen: Vec<usize>,
}

impl Choices {
    pub fn new(candidates: Vec<Vec<Candidate>>) -> Self {
        let reach =
            |own: &Vec<Candidate>| own.iter().map(|candidate| candidate.ink).reduce(Rect::union).unwrap_or_default();
        let reaches: Vec<Rect> = candidates.iter().map(reach).collect();
        let rivals_of = |index: usize| {
            let near = with_margin(reaches[index], COMFORTABLE_SPACING);
            (0..reaches.len()).filter(|&other| other != index && near.meets(reaches[other])).collect()
        };
        Self { rivals: (0..reaches.len()).map(rivals_of).collect(), chosen: vec![0; candidates.len()], candidates }
    }

    pub fn chosen(&self, label: usize) -> &Candidate {
        &self.candidates[label][self.chosen[label]]
    }

    /// The labels that one would cover at this place.
    pub fn covered_by<'a>(&'a self, label: usize, place: &'a Candidate) -> impl Iterator<Item = usize> + 'a {
        self.rivals[label]
            .iter()
            .copied()
            .filter(|&rival| with_margin(place.ink, LABEL_SPACING).meets(self.chosen(rival).ink))
    }

    fn cost_at(&self, label: usize, place: &Candidate) -> f64 {
        let near = with_margin(place.ink, COMFORTABLE_SPACING);
        let crowded = self.rivals[label].iter().filter(|&&rival| near.meets(self.chosen(rival).ink)).count();
        let covered = if crowded == 0 { 0 } else { self.covered_by(label, place).count() };
        place.cost + 2.0 * COST_OF_CROWDING * crowded as f64 + COST_OF_COVERING * covered as f64
    }

    /// Moves a label to its cheapest place, and returns what that saves.
    fn choose(&mut self, label: usize) -> f64 {
        let before = self.cost_at(label, self.chosen(label));
        let (mut best, mut least) = (self.chosen[label], before);
        for (index, candidate) in self.candidates[label].iter().enumerate() {
            if candidate.cost >= least {
                break;
            }
            let cost = self.cost_at(label, candidate);
            if cost < least {
                (best, least) = (index, cost);
            }
        }
        self.chosen[label] = best;
        before - least
    }

    /// One round. Says whether any label has moved.
    pub fn improve(&mut self) -> bool {
        let before = self.chosen.clone();
        for label in 0..self.chosen.len() {
            self.choose(label);
        }
        if self.chosen == before {
            for label in 0..self.chosen.len() {
                self.displace_a_rival(label);
            }
        }
        self.chosen != before
    }

    /// Puts two labels at the cheapest places that are mirror images, unless that adds a fault or costs much more.
    pub fn mirror(&mut self, [one, other]: [usize; 2]) {
        let cost_of_both = |choices: &Self| {
            [one, other].map(|label| choices.cost_at(label, choices.chosen(label))).iter().sum::<f64>()
        };
        let faults_of_both = |choices: &Self| choices.chosen(one).faults + choices.chosen(other).faults;
        let (mut best, mut least) = ([self.chosen[one], self.chosen[other]], cost_of_both(self) + WORTH_OF_A_MIRROR);
        let allowed = faults_of_both(self);
        for own in 0..self.candidates[one].len() {
            let Candidate { side, cost, .. } = self.candidates[one][own];
            if cost >= least {
                break;
            }
            let is_image = |place: &Candidate| place.side == Point::new(-side.x, side.y);
            let Some(theirs) = self.candidates[other].iter().position(is_image) else { continue };
            (self.chosen[one], self.chosen[other]) = (own, theirs);
            if cost_of_both(self) < least && !faults_of_both(self).exceed(allowed) {
                (best, least) = ([own, theirs], cost_of_both(self));
            }
        }
        [self.chosen[one], self.chosen[other]] = best;
    }

    /// Gives a label that has a fault a better place that one other holds, if that one can go elsewhere.
    fn displace_a_rival(&mut self, label: usize) {
        /// Only its best places are worth the trouble.
        const TRIES: usize = 10;
        const NO_GAIN: f64 = 1e-9;
        let own = self.chosen[label];
        let before = self.cost_at(label, self.chosen(label));
        if before < COST_OF_STRAYING {
            return;
        }
        for index in 0..self.candidates[label].len().min(TRIES) {
            let place = &self.candidates[label][index];
            let [rival] = self.covered_by(label, place).collect::<Vec<_>>()[..] else { continue };
            let loss = self.cost_at(label, place) - before;
            let theirs = self.chosen[rival];
            self.chosen[label] = index;
            if self.choose(rival) > loss + NO_GAIN {
                return;
            }
            self.chosen[label] = own;
            self.chosen[rival] = theirs;
        }
    }
}
