//! Rearranging chains by interchanges: the thesis's Algorithms 6.1 to 6.5.
//!
//! With an N an interchange can change the number of chains, so every chain is followed by one of its elements, never
//! by its index.

mod captions;

use std::cmp::Reverse;

use super::{Side, place};
use crate::layout::{Note, Recorder};
use crate::order::{Cover, Element, LinearExtension, Poset};
use crate::search::{Budget, Stopped};

/// One of the thesis's commands. Chains count from 0, and must exist.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arrangement {
    /// Exchanges two chains by consecutive interchanges.
    Flip(usize, usize),
    /// Pulls a chain's left and right neighbours into order around it.
    Around(usize),
    /// Arranges the left side of this chain, and of every chain left of it.
    AllLeftFrom(usize),
    /// Arranges the right side of this chain, and of every chain right of it.
    AllRightFrom(usize),
    /// Arranges outward in both directions from the leftmost chain with the most neighbours.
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
    /// The links of the chain with this index, counted from 0 on the left.
    ///
    /// # Panics
    ///
    /// If there is no such chain.
    pub fn of(poset: &Poset, chains: &LinearExtension, chain: usize) -> Self {
        let mut left = Vec::new();
        let mut right = Vec::new();
        for pair in chains.chain(chain).windows(2) {
            let (below, above) = (pair[0], pair[1]);
            for &lower in poset.lower_covers(above) {
                if lower != below {
                    left.push(Cover::new(lower, above));
                }
            }
            for &upper in poset.upper_covers(below) {
                if upper != above {
                    right.push(Cover::new(below, upper));
                }
            }
        }
        left.sort_by_key(|link| (chains.place(link.upper), Reverse(chains.place(link.lower))));
        right.sort_by_key(|link| (Reverse(chains.place(link.lower)), chains.place(link.upper)));
        Self { left, right }
    }

    /// The links on both sides together, which the thesis calls the chain's weight.
    pub fn count(&self) -> usize {
        self.left.len() + self.right.len()
    }
}

/// Carries out one of the commands of Rakotomalala's thesis (Algorithms 6.1 to 6.5).
///
/// A flip takes two interchanges for each column between its chains. Arranging all chains takes a number of
/// interchanges that is quadratic in the number of chains.
///
/// # Errors
///
/// If the budget runs out first.
///
/// # Panics
///
/// If the arrangement names a chain that does not exist.
pub fn arrange(
    poset: &Poset,
    chains: LinearExtension,
    arrangement: Arrangement,
    budget: &Budget,
    recorder: &mut Recorder,
) -> Result<LinearExtension, Stopped> {
    let mut run = Run { poset, chains, budget, recorder };
    match arrangement {
        Arrangement::Flip(one, other) => run.flip(one.min(other), one.max(other))?,
        Arrangement::Around(column) => {
            let anchor = run.start_from(column, Choice::Given);
            run.pull_neighbours(anchor, Side::Left)?;
            run.pull_neighbours(anchor, Side::Right)?;
        }
        Arrangement::AllLeftFrom(column) => {
            let anchor = run.start_from(column, Choice::Given);
            run.sweep_left(anchor)?;
        }
        Arrangement::AllRightFrom(column) => {
            let anchor = run.start_from(column, Choice::Given);
            run.sweep_right(anchor)?;
        }
        Arrangement::All => {
            if let Some(column) = run.heaviest_column() {
                let anchor = run.start_from(column, Choice::Heaviest);
                run.sweep_left(anchor)?;
                run.sweep_right(anchor)?;
            }
        }
    }
    Ok(run.chains)
}

/// Why arranging starts from the chain that it does.
#[derive(Clone, Copy)]
enum Choice {
    Given,
    Heaviest,
}

/// What one interchange did to the chain that is being moved.
struct Interchange {
    /// An element of that chain.
    followed: Element,
    from_column: usize,
    past_column: usize,
    chain_count_before: usize,
}

/// A neighbour that is to be brought into line beside a chain.
struct Pull {
    /// An element of the chain that stays.
    anchor: Element,
    link: Cover,
    /// On which side of that chain the neighbour is.
    side: Side,
    /// How many columns from it the neighbour belongs.
    gap: usize,
}

impl Pull {
    /// The end of the link that is in the neighbour.
    fn far_end(&self) -> Element {
        match self.side {
            Side::Left => self.link.lower,
            Side::Right => self.link.upper,
        }
    }

    fn columns_to_go(&self, chains: &LinearExtension) -> usize {
        let theirs = chains.chain_of(self.far_end());
        let ours = chains.chain_of(self.anchor);
        match self.side {
            Side::Left => ours.saturating_sub(theirs + self.gap),
            Side::Right => theirs.saturating_sub(ours + self.gap),
        }
    }
}

/// One command in progress.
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

    fn bottom(&self, column: usize) -> Element {
        self.chains.chain(column)[0]
    }

    fn top(&self, column: usize) -> Element {
        let chain = self.chains.chain(column);
        chain[chain.len() - 1]
    }

    /// The leftmost of the chains with the most neighbours.
    fn heaviest_column(&self) -> Option<usize> {
        let weight = |column: usize| Neighbours::of(self.poset, &self.chains, column).count();
        (0..self.chains.chain_count()).min_by_key(|&column| Reverse(weight(column)))
    }

    /// Announces a chain, and returns an element to follow it by.
    fn start_from(&mut self, column: usize, choice: Choice) -> Element {
        let poset = self.poset;
        self.record(|chains| captions::start(poset, chains, column, choice));
        self.bottom(column)
    }

    /// Moves the chain of `followed` by one column.
    fn interchange(&mut self, followed: Element, towards: Side) -> Result<Interchange, Stopped> {
        self.budget.check()?;
        let chain_count_before = self.chains.chain_count();
        let from_column = self.chains.chain_of(followed);
        let past_column = match towards {
            Side::Left => from_column - 1,
            Side::Right => from_column + 1,
        };
        self.chains.interchange(self.poset, from_column.min(past_column));
        Ok(Interchange { followed, from_column, past_column, chain_count_before })
    }

    /// An interchange always carries the left chain's top to the right, and the right chain's bottom to the left, so
    /// those are the elements to follow.
    fn flip(&mut self, left_column: usize, right_column: usize) -> Result<(), Stopped> {
        self.record(|chains| captions::flip(chains, left_column, right_column));

        let mut column = left_column;
        let mut last_passed = None;
        for _ in left_column..right_column {
            if column + 1 == self.chains.chain_count() {
                break;
            }
            let top = self.top(column);
            last_passed = Some(self.bottom(column + 1));
            let interchange = self.interchange(top, Side::Right)?;
            self.record(|chains| captions::flip_step(chains, &interchange, Side::Right));
            column = self.chains.chain_of(top);
        }

        let Some(mut bottom) = last_passed else { return Ok(()) };
        for _ in left_column + 1..right_column {
            let column = self.chains.chain_of(bottom);
            if column == 0 {
                break;
            }
            bottom = self.bottom(column);
            let interchange = self.interchange(bottom, Side::Left)?;
            self.record(|chains| captions::flip_step(chains, &interchange, Side::Left));
        }
        Ok(())
    }

    /// The links on one side whose far end an interchange would carry along: a top on the left, a bottom on the right.
    fn links_to_pull(&self, anchor: Element, side: Side) -> Vec<Cover> {
        let neighbours = Neighbours::of(self.poset, &self.chains, self.chains.chain_of(anchor));
        let is_top = |element: Element| self.top(self.chains.chain_of(element)) == element;
        let is_bottom = |element: Element| self.bottom(self.chains.chain_of(element)) == element;
        match side {
            Side::Left => neighbours.left.into_iter().filter(|link| is_top(link.lower)).collect(),
            Side::Right => neighbours.right.into_iter().filter(|link| is_bottom(link.upper)).collect(),
        }
    }

    /// Brings the neighbours on one side into line beside the chain of `anchor`, the first nearest.
    fn pull_neighbours(&mut self, anchor: Element, side: Side) -> Result<(), Stopped> {
        for (index, link) in self.links_to_pull(anchor, side).into_iter().enumerate() {
            self.pull(&Pull { anchor, link, side, gap: index + 1 })?;
        }
        Ok(())
    }

    fn pull(&mut self, pull: &Pull) -> Result<(), Stopped> {
        let poset = self.poset;
        let distance = pull.columns_to_go(&self.chains);
        if distance > 0 {
            self.record(|chains| captions::pull(poset, chains, pull));
        }
        let towards = match pull.side {
            Side::Left => Side::Right,
            Side::Right => Side::Left,
        };
        for _ in 0..distance {
            // Chains that merge on the way make it shorter.
            if pull.columns_to_go(&self.chains) == 0 {
                break;
            }
            let interchange = self.interchange(pull.far_end(), towards)?;
            self.record(|chains| captions::pull_step(chains, &interchange, pull));
        }
        Ok(())
    }

    fn sweep_left(&mut self, mut anchor: Element) -> Result<(), Stopped> {
        // Chains can split on the way, so only the number of elements bounds the rounds.
        for _ in 0..self.poset.len() {
            self.pull_neighbours(anchor, Side::Left)?;
            let column = self.chains.chain_of(anchor);
            if column == 0 {
                break;
            }
            anchor = self.top(column - 1);
        }
        Ok(())
    }

    fn sweep_right(&mut self, mut anchor: Element) -> Result<(), Stopped> {
        for _ in 0..self.poset.len() {
            self.pull_neighbours(anchor, Side::Right)?;
            let column = self.chains.chain_of(anchor);
            if column + 1 == self.chains.chain_count() {
                break;
            }
            anchor = self.bottom(column + 1);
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
            for left in (1..last).chain((1..last - 1).rev()) {
                expected.interchange(&poset, left);
            }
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
