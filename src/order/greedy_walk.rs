//! Stepping through the greedy extensions, in the lexicographic order of the input.

use std::collections::BTreeSet;

use super::{Element, LinearExtension, Poset};

impl LinearExtension {
    /// The nearest greedy extension after this one, or before it. This one need not be greedy.
    pub fn neighbouring_greedy(&self, poset: &Poset, after: bool) -> Option<Self> {
        let mut waiting: Vec<usize> = poset.elements().map(|element| poset.lower_covers(element).len()).collect();
        let mut ready: BTreeSet<Element> = poset.elements().filter(|&element| waiting[element] == 0).collect();
        let (mut climbs, mut last_fork) = (BTreeSet::new(), None);
        for (place, &element) in self.order().iter().enumerate() {
            let choices = if climbs.is_empty() { &ready } else { &climbs };
            let other = if after {
                choices.range(element..).find(|&&e| e != element)
            } else {
                choices.range(..element).next_back()
            };
            last_fork = other.map(|&other| (place, other)).or(last_fork);
            if !choices.contains(&element) {
                break;
            }
            ready.remove(&element);
            poset.upper_covers(element).iter().for_each(|&upper| waiting[upper] -= 1);
            climbs = poset.upper_covers(element).iter().copied().filter(|&upper| waiting[upper] == 0).collect();
            ready.extend(&climbs);
        }
        let (fork, other) = last_fork?;
        // Up to the fork as before; from there on, always the first choice, or always the last.
        Some(Self::greedy_by(poset, |element| {
            let rank =
                if self.place(element) < fork { self.place(element) } else { fork + usize::from(element != other) };
            (rank, if after { element.index() } else { poset.len() - element.index() })
        }))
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
