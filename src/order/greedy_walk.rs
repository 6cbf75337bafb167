//! Stepping through the greedy extensions, in the lexicographic order of the input.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Unbounded};

use super::{Element, LinearExtension, Poset};

/// A place at which the greedy rule allows another element than an extension has.
struct Fork {
    place: usize,
    other: Element,
}

impl LinearExtension {
    /// The nearest greedy extension after this one, or before it. This one need not be greedy.
    /// It takes O((n + m) log n).
    pub fn neighbouring_greedy(&self, poset: &Poset, after: bool) -> Option<Self> {
        let fork = self.last_fork(poset, |choices, taken| {
            if after {
                choices.range((Excluded(taken), Unbounded)).next().copied()
            } else {
                choices.range(..taken).next_back().copied()
            }
        })?;
        // Up to the fork as before, and then the other choice.
        let priority = |element: Element| {
            if self.place(element) < fork.place {
                self.place(element)
            } else if element == fork.other {
                fork.place
            } else {
                fork.place + 1
            }
        };
        // From there on, always the first choice, or always the last.
        Some(if after {
            Self::greedy_by(poset, |element| (priority(element), element))
        } else {
            Self::greedy_by(poset, |element| (priority(element), Reverse(element)))
        })
    }

    /// Follows this extension for as long as it is greedy. `other_choice` is given what the rule allows at each place,
    /// and what was taken there.
    fn last_fork(
        &self,
        poset: &Poset,
        other_choice: impl Fn(&BTreeSet<Element>, Element) -> Option<Element>,
    ) -> Option<Fork> {
        let mut waiting: Vec<usize> = poset.elements().map(|element| poset.lower_covers(element).len()).collect();
        let mut ready: BTreeSet<Element> = poset.minimal().collect();
        let mut just_freed = BTreeSet::new();
        let mut last_fork = None;
        for (place, &element) in self.order().iter().enumerate() {
            let choices = if just_freed.is_empty() { &ready } else { &just_freed };
            if let Some(other) = other_choice(choices, element) {
                last_fork = Some(Fork { place, other });
            }
            if !choices.contains(&element) {
                break;
            }
            ready.remove(&element);
            just_freed.clear();
            for &upper in poset.upper_covers(element) {
                waiting[upper] -= 1;
                if waiting[upper] == 0 {
                    just_freed.insert(upper);
                    ready.insert(upper);
                }
            }
        }
        last_fork
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    #[test]
    fn visits_every_greedy_extension_once_both_ways() {
        for poset in samples::random(80, 1..=6) {
            let is_greedy =
                |extension: &LinearExtension| LinearExtension::greedy_by(&poset, |e| extension.place(e)) == *extension;
            let mut all: Vec<_> =
                samples::extensions(&poset).into_iter().map(|order| LinearExtension::trusted(&poset, order)).collect();
            all.sort_by(|a, b| a.order().cmp(b.order()));
            for (index, extension) in all.iter().enumerate() {
                assert_eq!(
                    extension.neighbouring_greedy(&poset, true).as_ref(),
                    all[index + 1..].iter().find(|e| is_greedy(e))
                );
                assert_eq!(
                    extension.neighbouring_greedy(&poset, false).as_ref(),
                    all[..index].iter().rfind(|e| is_greedy(e))
                );
            }
        }
    }
}
