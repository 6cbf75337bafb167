//! What a picture keeps throughout its search: a symmetry, and level ranks.

use fastrand::Rng;
use fixedbitset::FixedBitSet;

use super::grid::Spot;
use super::skeleton::Skeleton;
use super::symmetry::{Motion, Symmetry};
use crate::order::{Element, Poset};

/// The searches for each kind of involution, and how many of those found are tried.
const SEARCHES: usize = 24;
const MOST_INVOLUTIONS: usize = 3;

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Style {
    pub symmetry: Option<Symmetry>,
    /// Whether every edge rises equally.
    pub is_level: bool,
}

impl Style {
    /// The styles in which the poset might be drawn. The first has no symmetry.
    pub fn all_for(skeleton: &Skeleton, rng: &mut Rng) -> Vec<Self> {
        let symmetries = std::iter::once(None).chain(possible_symmetries(skeleton.poset, rng).into_iter().map(Some));
        let mut styles = Vec::new();
        for symmetry in symmetries {
            if skeleton.ranks.is_some() && symmetry.as_ref().is_none_or(|symmetry| can_be_level(skeleton, symmetry)) {
                styles.push(Self { symmetry: symmetry.clone(), is_level: true });
            }
            styles.push(Self { symmetry, is_level: false });
        }
        styles
    }

    /// Moves a set and its image, by as much of the step as the style allows. The centre of the symmetry may move too.
    pub fn shift(&self, spots: &mut [Spot], set: &FixedBitSet, step: Spot) {
        let mut step = self.allowed(step);
        if let Some(Symmetry { motion, image }) = &self.symmetry {
            let size = set.count_ones(..);
            let staying = set.ones().filter(|&index| set[image[index].index()]).count();
            if staying == size {
                step = motion.kept(step);
            } else if staying == 0 && 2 * size == spots.len() {
                // Its image is all the rest, so moving both would double the step.
                step = step - motion.kept(step);
            } else {
                for index in set.ones() {
                    spots[image[index]] += motion.of(step);
                }
            }
        }
        for index in set.ones() {
            spots[index] += step;
        }
    }

    /// Moves one element and its image.
    pub fn shift_one(&self, spots: &mut [Spot], element: Element, step: Spot) {
        let step = self.allowed(step);
        match &self.symmetry {
            Some(Symmetry { motion, image }) if image[element] == element => spots[element] += motion.kept(step),
            Some(Symmetry { motion, image }) => {
                spots[element] += step;
                spots[image[element]] += motion.of(step);
            }
            None => spots[element] += step,
        }
    }

    fn allowed(&self, step: Spot) -> Spot {
        if self.is_level { Spot::sideways(step.x) } else { step }
    }
}

/// The most promising of the symmetries that a picture of the poset could have.
pub(crate) fn possible_symmetries(poset: &Poset, rng: &mut Rng) -> Vec<Symmetry> {
    let [keeping, reversing] = [false, true].map(|reversing| poset.involutions(reversing, SEARCHES, rng));
    let mut symmetries = Vec::new();
    for motion in Motion::ALL {
        let mut images = if motion == Motion::Mirror { keeping.clone() } else { reversing.clone() };
        images.retain(|image| can_be_drawn(poset, motion, image));
        images.sort_by_key(|image| fixed_by(image).count());
        symmetries.extend(images.into_iter().take(MOST_INVOLUTIONS).map(|image| Symmetry { motion, image }));
    }
    symmetries
}

fn fixed_by(image: &[Element]) -> impl Iterator<Item = Element> + '_ {
    image.iter().enumerate().filter(|(index, image)| image.index() == *index).map(|(_, &element)| element)
}

/// Whether the elements that stay in their places have room on the axis, or at the centre.
fn can_be_drawn(poset: &Poset, motion: Motion, image: &[Element]) -> bool {
    let fixed_among = |covers: &[Element]| covers.iter().filter(|&&cover| image[cover] == cover).count();
    let is_fork =
        |element| fixed_among(poset.upper_covers(element)) > 1 || fixed_among(poset.lower_covers(element)) > 1;
    // An edge that is its own image passes through the centre.
    let through_centre = poset.covers().filter(|cover| image[cover.lower] == cover.upper).count();
    match motion {
        Motion::Mirror => !fixed_by(image).any(is_fork),
        Motion::HalfTurn => fixed_by(image).count() + through_centre.min(1) <= 1,
        Motion::Flip => true,
    }
}

fn can_be_level(skeleton: &Skeleton, Symmetry { motion, image }: &Symmetry) -> bool {
    let has_room = |row: &Vec<Element>| row.iter().filter(|&&element| image[element] == element).count() <= 1;
    *motion != Motion::Mirror || skeleton.rows.iter().all(has_room)
}
