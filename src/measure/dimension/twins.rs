//! Twins, which have the same covers. They add nothing to the dimension once there are two extensions: one has them
//! rising, and the others falling.

use super::Realizer;
use crate::order::{Element, LinearExtension, Poset};

/// The classes of twins. Class i is element i of the poset of the [`Self::representatives`].
pub(super) struct Twins {
    classes: Vec<Vec<Element>>,
}

impl Twins {
    pub fn of(poset: &Poset) -> Self {
        Self { classes: poset.twin_classes() }
    }

    pub fn representatives(&self) -> Vec<Element> {
        self.classes.iter().map(|class| class[0]).collect()
    }

    /// Makes a realizer of the representatives one of the whole poset.
    pub fn put_back(&self, reduced: &Realizer) -> Realizer {
        let mut realizer = Vec::new();
        for (index, classes) in reduced.iter().enumerate() {
            let mut order = Vec::new();
            for &class in classes {
                if index == 0 {
                    order.extend(&self.classes[class]);
                } else {
                    order.extend(self.classes[class].iter().rev());
                }
            }
            realizer.push(order);
        }
        realizer
    }

    /// Whether `whole` realizes the poset, given that `reduced` realizes its representatives. It takes linear time.
    pub fn are_put_back(&self, poset: &Poset, reduced: &Realizer, whole: &Realizer) -> bool {
        let mut class_of = vec![Element::new(0); poset.len()];
        for (index, class) in self.classes.iter().enumerate() {
            for &member in class {
                class_of[member] = Element::new(index);
            }
        }
        let are_twins = |a: &Element, b: &Element| class_of[*a] == class_of[*b];
        let is_right = |index: usize| {
            let order = &whole[index];
            let runs_its_way = |run: &[Element]| run.windows(2).all(|pair| (pair[0] < pair[1]) == (index == 0));
            LinearExtension::places_in(poset, order).is_ok()
                && order.chunk_by(are_twins).map(|run| class_of[run[0]]).eq(reduced[index].iter().copied())
                && order.chunk_by(are_twins).all(runs_its_way)
        };
        whole.len() == reduced.len() && whole.len() != 1 && (0..whole.len()).all(is_right)
    }
}
