//! Rearranging chains by interchanges: the thesis's Algorithms 6.1 to 6.5.
//!
//! With an N an interchange can change the number of chains, so every chain is followed by one of its elements, never
//! by its index.

use super::place;
use crate::layout::{Listing, Note, Recorder};
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::{Budget, Stopped};
use crate::words;

static FLIP: Listing = Listing {
    title: "Flip chains i and j",
    lines: &[
        "take the chains i < j",
        "until the left one is at j: interchange it with the next",
        "until the other is at i: interchange it with the previous",
        "end",
    ],
};

static ARRANGE: Listing = Listing {
    title: "Arrange chains",
    lines: &[
        "take the given chain, or the heaviest",
        "for it, or each chain leftward:",
        "  for its left neighbours, lowest link first:",
        "    interchange until it is next in line",
        "for it, or each chain rightward:",
        "  for its right neighbours, highest link first:",
        "    interchange until it is next in line",
        "end",
    ],
};

/// One of the thesis's commands. Chains count from 0, and must exist.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arrangement {
    Flip(usize, usize),
    Around(usize),
    AllLeftFrom(usize),
    AllRightFrom(usize),
    All,
}

/// The covers that tie a chain to others, as the thesis counts them: a chain's bottom has no left neighbours, and its
/// top no right ones.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Neighbours {
    /// Lowest link first, and at one element the nearest chain first.
    pub left: Vec<Cover>,
    /// Highest link first, and at one element the nearest chain first.
    pub right: Vec<Cover>,
}

impl Neighbours {
    pub fn of(poset: &Poset, chains: &LinearExtension, chain: usize) -> Self {
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for pair in chains.chain(chain).windows(2) {
            left.extend(poset.lower_covers(pair[1]).iter().filter(|&&e| e != pair[0]).map(|&e| Cover::new(e, pair[1])));
            right
                .extend(poset.upper_covers(pair[0]).iter().filter(|&&e| e != pair[1]).map(|&e| Cover::new(pair[0], e)));
        }
        let nearest_first = |link: &Cover| (chains.place(link.upper), std::cmp::Reverse(chains.place(link.lower)));
        left.sort_by_key(nearest_first);
        right.sort_by_key(|link| (std::cmp::Reverse(chains.place(link.lower)), chains.place(link.upper)));
        Self { left, right }
    }

    pub fn count(&self) -> usize {
        self.left.len() + self.right.len()
    }
}

/// Carries out one of the thesis's commands.
pub fn arrange(
    poset: &Poset,
    chains: LinearExtension,
    arrangement: Arrangement,
    budget: &Budget,
    recorder: &mut Recorder,
) -> Result<LinearExtension, Stopped> {
    let mut run = Run { poset, chains, budget, recorder };
    match arrangement {
        Arrangement::Flip(i, j) => run.flip(i.min(j), i.max(j))?,
        Arrangement::Around(chain) => {
            let anchor = run.take(chain, "");
            run.pull_left_neighbours(anchor)?;
            run.pull_right_neighbours(anchor)?;
        }
        Arrangement::AllLeftFrom(chain) => {
            let anchor = run.take(chain, "");
            run.sweep_left(anchor)?;
        }
        Arrangement::AllRightFrom(chain) => {
            let anchor = run.take(chain, "");
            run.sweep_right(anchor)?;
        }
        Arrangement::All => {
            let weight = |&chain: &usize| Neighbours::of(poset, &run.chains, chain).count();
            if let Some(heaviest) = (0..run.chains.chain_count()).rev().max_by_key(weight) {
                let anchor = run.take(heaviest, ", the heaviest chain");
                run.sweep_left(anchor)?;
                run.sweep_right(anchor)?;
            }
        }
    }
    Ok(run.chains)
}

struct Run<'a> {
    poset: &'a Poset,
    chains: LinearExtension,
    budget: &'a Budget,
    recorder: &'a mut Recorder,
}

impl Run<'_> {
    fn record(&mut self, note: impl FnOnce(&LinearExtension) -> Note) {
        self.recorder.step(self.poset, || (note(&self.chains), place(self.poset, self.chains.clone())));
    }

    fn ends(&self, chain: usize) -> (Element, Element) {
        let elements = self.chains.chain(chain);
        (elements[0], elements[elements.len() - 1])
    }

    /// Announces a chain, and returns an element to follow it by.
    fn take(&mut self, chain: usize, why: &str) -> Element {
        let poset = self.poset;
        self.record(|chains| {
            let links = Neighbours::of(poset, chains, chain);
            let caption =
                format!("Start from C{}{why}: it has {}.", chain + 1, words::counted(links.count(), "neighbour"));
            ARRANGE
                .note(0, caption)
                .lighting(chains.chain(chain).to_vec())
                .lighting_covers([links.left, links.right].concat())
        });
        self.ends(chain).0
    }

    /// Moves the chain of `follow` one place, and records it.
    fn shift(&mut self, follow: Element, rightward: bool, step: impl FnOnce(String) -> Note) -> Result<(), Stopped> {
        self.budget.check()?;
        let (from, before) = (self.chains.chain_of(follow), self.chains.chain_count());
        let past = if rightward { from + 1 } else { from - 1 };
        self.chains.interchange(self.poset, from.min(past));
        self.record(|chains| {
            let mut caption = format!("Pull C{} past C{}.", from + 1, past + 1);
            if chains.chain_count() != before {
                caption +=
                    &format!(" Because of an N there are now {}.", words::counted(chains.chain_count(), "chain"));
            }
            step(caption).lighting(chains.chain(chains.chain_of(follow)).to_vec())
        });
        Ok(())
    }

    fn flip(&mut self, i: usize, j: usize) -> Result<(), Stopped> {
        self.record(|chains| {
            FLIP.note(0, format!("Flip C{} and C{}.", i + 1, j + 1))
                .lighting([chains.chain(i), chains.chain(j)].concat())
        });
        // An interchange always carries the left chain's top to the right, and the right chain's bottom to the left.
        let (mut at, mut passed) = (i, None);
        for _ in i..j {
            if at + 1 == self.chains.chain_count() {
                break;
            }
            let top = self.ends(at).1;
            passed = Some(self.ends(at + 1).0);
            self.shift(top, true, |caption| FLIP.note(1, caption))?;
            at = self.chains.chain_of(top);
        }
        let Some(mut bottom) = passed else { return Ok(()) };
        for _ in i + 1..j {
            let at = self.chains.chain_of(bottom);
            if at == 0 {
                break;
            }
            bottom = self.ends(at).0;
            self.shift(bottom, false, |caption| FLIP.note(2, caption))?;
        }
        Ok(())
    }

    fn pull_left_neighbours(&mut self, anchor: Element) -> Result<(), Stopped> {
        let mut links = Neighbours::of(self.poset, &self.chains, self.chains.chain_of(anchor)).left;
        links.retain(|link| self.ends(self.chains.chain_of(link.lower)).1 == link.lower);
        self.pull(anchor, &links, true)
    }

    fn pull_right_neighbours(&mut self, anchor: Element) -> Result<(), Stopped> {
        let mut links = Neighbours::of(self.poset, &self.chains, self.chains.chain_of(anchor)).right;
        links.retain(|link| self.ends(self.chains.chain_of(link.upper)).0 == link.upper);
        self.pull(anchor, &links, false)
    }

    /// Brings the far end of each link into line beside the chain of `anchor`, the first nearest.
    fn pull(&mut self, anchor: Element, links: &[Cover], rightward: bool) -> Result<(), Stopped> {
        let (poset, line) = (self.poset, if rightward { 2 } else { 5 });
        for (rank, &link) in links.iter().enumerate() {
            let far = if rightward { link.lower } else { link.upper };
            let to_go = |chains: &LinearExtension| {
                let (theirs, ours) = (chains.chain_of(far), chains.chain_of(anchor));
                if rightward { ours.saturating_sub(theirs + rank + 1) } else { theirs.saturating_sub(ours + rank + 1) }
            };
            let distance = to_go(&self.chains);
            if distance > 0 {
                self.record(|chains| {
                    let (theirs, ours) = (chains.chain_of(far), chains.chain_of(anchor));
                    let (lower, upper) = (poset.name(link.lower), poset.name(link.upper));
                    let place = if rightward { theirs + distance } else { theirs - distance } + 1;
                    let caption = format!(
                        "C{} is linked to C{} by {lower} ≺ {upper}, and belongs in column {place}.",
                        theirs + 1,
                        ours + 1
                    );
                    ARRANGE.note(line, caption).lighting(chains.chain(theirs).to_vec()).lighting_covers([link])
                });
            }
            for _ in 0..distance {
                if to_go(&self.chains) == 0 {
                    break;
                }
                self.shift(far, rightward, |caption| ARRANGE.note(line + 1, caption).lighting_covers([link]))?;
            }
        }
        Ok(())
    }

    fn sweep_left(&mut self, mut anchor: Element) -> Result<(), Stopped> {
        for _ in 0..self.poset.len() {
            self.pull_left_neighbours(anchor)?;
            let Some(next) = self.chains.chain_of(anchor).checked_sub(1) else { break };
            anchor = self.ends(next).1;
        }
        Ok(())
    }

    fn sweep_right(&mut self, mut anchor: Element) -> Result<(), Stopped> {
        for _ in 0..self.poset.len() {
            self.pull_right_neighbours(anchor)?;
            let next = self.chains.chain_of(anchor) + 1;
            if next == self.chains.chain_count() {
                break;
            }
            anchor = self.ends(next).0;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::order::samples;

    fn after(poset: &Poset, arrangement: Arrangement) -> LinearExtension {
        arrange(poset, LinearExtension::first_greedy(poset), arrangement, &Budget::default(), &mut Recorder::off())
            .unwrap()
    }

    /// Propositions 6.1 and 6.2 of the thesis.
    #[test]
    fn arranging_lines_the_neighbours_up() {
        for poset in samples::family("n-free:40", 20) {
            for chain in 0..LinearExtension::first_greedy(&poset).chain_count() {
                let chains = after(&poset, Arrangement::Around(chain));
                let Neighbours { left, right } = Neighbours::of(&poset, &chains, chain);
                assert!(left.iter().zip(1..).all(|(link, gap)| chains.chain_of(link.lower) + gap == chain));
                assert!(right.iter().zip(1..).all(|(link, gap)| chains.chain_of(link.upper) == chain + gap));
            }
        }
    }

    #[test]
    fn a_distant_flip_is_its_consecutive_interchanges() {
        for poset in samples::family("n-free:40", 20) {
            let mut expected = LinearExtension::first_greedy(&poset);
            let last = expected.jumps();
            (1..last).chain((1..last - 1).rev()).for_each(|left| expected.interchange(&poset, left));
            assert_eq!(after(&poset, Arrangement::Flip(last, 1)), expected);
        }
    }

    #[test]
    fn every_command_gives_a_linear_extension_of_any_poset() {
        use Arrangement::*;
        for poset in samples::random(300, 1..=14) {
            let last = LinearExtension::first_greedy(&poset).jumps();
            for arrangement in
                [Flip(0, last), Flip(last / 2, last), Around(last / 2), AllLeftFrom(last), AllRightFrom(0), All]
            {
                let chains = after(&poset, arrangement);
                assert_eq!(LinearExtension::new(&poset, chains.order().to_vec()), Ok(chains));
            }
        }
    }
}
