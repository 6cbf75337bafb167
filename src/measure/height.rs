//! The height: the number of elements of a longest chain.

use serde_json::Value;

use super::entry::Number;
use super::{Evidence, Summary};
use crate::order::{Cover, Element, Poset};
use crate::search::Budget;
use crate::words;

/// A caption names this many elements of the chain, which is about what one line holds.
const MOST_NAMED: usize = 14;

pub(super) struct Height;

impl Number for Height {
    type Found = usize;
    const TITLE: &'static str = "Height";
    const HAS_WITNESS: bool = true;

    fn compute(poset: &Poset, _: &Budget) -> usize {
        poset.height()
    }

    fn summary(height: &usize) -> Summary {
        Summary::settled(words::grouped(height), "the elements of a longest chain")
    }

    fn json(height: &usize, _: &Poset) -> Value {
        Value::from(*height)
    }

    fn evidence(_: &usize, poset: &Poset) -> Option<Evidence> {
        let chain = longest_chain(poset);
        let names = words::listed(chain.iter().map(|&element| poset.name(element)), " < ", MOST_NAMED);
        Some(Evidence::Part {
            caption: format!("A longest chain: {names}"),
            covers: covers_along(&chain).collect(),
            elements: chain,
            beside: None,
        })
    }
}

pub(super) fn longest_chain(poset: &Poset) -> Vec<Element> {
    poset.extreme_maximal_chain(true)
}

pub(super) fn shortest_maximal_chain(poset: &Poset) -> Vec<Element> {
    poset.extreme_maximal_chain(false)
}

/// The covers of a path that rises one cover at a time.
pub(super) fn covers_along(path: &[Element]) -> impl Iterator<Item = Cover> + '_ {
    path.windows(2).map(|pair| Cover::new(pair[0], pair[1]))
}
