//! Average heights: each element's mean place in all linear extensions, counted from 1.

use indexmap::IndexMap;
use serde_json::{Value, json};

use super::{Answer, Line};
use crate::measure::bits::Bits;
use crate::measure::small::{Small, with_words};
use crate::order::{Element, Poset, Summands};
use crate::search::{self, Budget, Stopped};

/// Sums are split into sums only this deep, since each level copies them.
const MOST_SPLITS: u32 = 16;
/// The down-sets of one piece may take about this much. Beyond that it is sampled.
const MOST_BYTES: usize = 200 << 20;
const BYTES_BESIDE_A_SET: usize = 48;
const SHARE_FOR_COUNTING: f64 = 0.6;
/// Sampling visits about this many elements and covers. A small piece needs no more than the second many sweeps.
const SAMPLING_WORK: usize = 200_000_000;
const MOST_SWEEPS: usize = 1_000_000;
/// With fewer sweeps than this the start has not been forgotten, and there is no answer.
const FEWEST_SWEEPS: usize = 100;

struct Heights {
    of: Vec<f64>,
    is_exact: bool,
}

pub(super) fn average_heights(poset: &Poset, budget: &Budget) -> Result<Answer, Stopped> {
    let Heights { of, is_exact } = by_parts(poset, MOST_SPLITS, budget)?;
    let by_id: Value = poset.elements().map(|element| (poset.id(element), of[element])).collect();
    let mut ranked: Vec<Element> = poset.elements().collect();
    ranked.sort_by(|&a, &b| of[b].total_cmp(&of[a]));
    let (value, decimals) = if is_exact { ("exact", 2) } else { ("sampled", 1) };
    let text = |element: Element| format!("{:.decimals$}", of[element]);
    let line = |element: Element| Line { text: poset.name(element).to_owned(), value: Some(text(element)), element };
    let reason = if is_exact {
        "mean places in all linear extensions, from 1"
    } else {
        "mean places, estimated from random linear extensions"
    };
    let answer = Answer::new(value, reason, json!({ "exact": is_exact, "of": by_id }));
    Ok(Answer { lines: ranked.into_iter().map(line).collect(), ..answer }.tagging(
        &format!("Average heights: {reason}"),
        poset,
        text,
    ))
}

/// A component's places are spread evenly among the others', and a linear summand's follow those below it.
fn by_parts(poset: &Poset, splits_left: u32, budget: &Budget) -> Result<Heights, Stopped> {
    let Summands { parts, are_side_by_side } = poset.summands();
    if parts.len() < 2 || splits_left == 0 {
        return match with_words!(poset.len(), exact(poset, &budget.share(SHARE_FOR_COUNTING)), Err(Stopped)) {
            Ok(of) => Ok(Heights { of, is_exact: true }),
            Err(Stopped) => Ok(Heights { of: sampled(poset, budget)?, is_exact: false }),
        };
    }
    let mut all = Heights { of: vec![0.0; poset.len()], is_exact: true };
    let mut done = 0;
    for part in parts {
        let own = match part.len() {
            1 => Heights { of: vec![1.0], is_exact: true },
            _ => by_parts(&poset.subdiagram(&part), splits_left - 1, budget)?,
        };
        all.is_exact &= own.is_exact;
        let spread = (poset.len() + 1) as f64 / (part.len() + 1) as f64;
        for (&element, height) in part.iter().zip(own.of) {
            all.of[element] = if are_side_by_side { height * spread } else { height + done as f64 };
        }
        done += part.len();
    }
    Ok(all)
}

/// An extension is a rising path through the down-sets, so the paths through each step are counted. Twins are taken in
/// one order only, and then share their heights.
fn exact<const W: usize>(poset: &Poset, budget: &Budget) -> Result<Vec<f64>, Stopped> {
    let small = Small::<W>::new(poset);
    let (all, twins) = (small.all(), small.twins(poset));
    let free_after = |down_set: Bits<W>| {
        let (small, twins) = (&small, &twins);
        (all - down_set).members().filter(move |&member| {
            (small.below[member] - down_set).is_empty() && (twins[member] - down_set).first() == Some(member)
        })
    };
    // For each size, the down-sets with their shares of the paths that reach that size.
    let mut layers: Vec<IndexMap<Bits<W>, f64>> = vec![IndexMap::from([(Bits::EMPTY, 1.0)])];
    let mut room = MOST_BYTES / (size_of::<Bits<W>>() + BYTES_BESIDE_A_SET);
    for size in 0..poset.len() {
        let mut next: IndexMap<Bits<W>, f64> = IndexMap::new();
        for (&down_set, &paths) in &layers[size] {
            if next.len() > room || budget.is_spent() {
                return Err(Stopped);
            }
            for member in free_after(down_set) {
                *next.entry(down_set.with(member)).or_default() += paths;
            }
        }
        room = room.saturating_sub(next.len());
        normalise(next.values_mut());
        layers.push(next);
    }

    let mut heights = vec![0.0; poset.len()];
    let mut onward_from_next = vec![1.0];
    for size in (0..poset.len()).rev() {
        let mut chance = vec![0.0; poset.len()];
        let mut onward = vec![0.0; layers[size].len()];
        for ((&down_set, &paths), onward) in layers[size].iter().zip(&mut onward) {
            budget.check()?;
            for member in free_after(down_set) {
                let further = onward_from_next[layers[size + 1].get_index_of(&down_set.with(member)).ok_or(Stopped)?];
                *onward += further;
                chance[member] += paths * further;
            }
        }
        normalise(chance.iter_mut());
        normalise(onward.iter_mut());
        for (height, chance) in heights.iter_mut().zip(chance) {
            *height += chance * (size + 1) as f64;
        }
        onward_from_next = onward;
    }
    let mut of = vec![0.0; poset.len()];
    for (&element, twins) in small.elements.iter().zip(&twins) {
        of[element] = twins.members().map(|twin| heights[twin]).sum::<f64>() / twins.len() as f64;
    }
    Ok(of)
}

/// Makes them add up to 1, since the counts themselves would overflow.
fn normalise<'a>(values: impl Iterator<Item = &'a mut f64>) {
    let values: Vec<&mut f64> = values.collect();
    let sum: f64 = values.iter().map(|value| **value).sum();
    for value in values {
        *value /= sum;
    }
}

/// A random order-preserving map into [0, 1] sorts the elements into a random extension. Each element in turn is put
/// anywhere between its covers (a Gibbs sampler), and the first tenth of the sweeps is not counted.
pub(super) fn sampled(poset: &Poset, budget: &Budget) -> Result<Vec<f64>, Stopped> {
    let mut rng = search::rng(0, 0);
    let (levels, depths) = (poset.levels(), poset.dual().levels());
    let start = |element: Element| f64::from(levels[element] + 1) / f64::from(levels[element] + depths[element] + 2);
    let mut values: Vec<f64> = poset.elements().map(start).collect();
    let mut sums = vec![0.0; poset.len()];
    let sweeps = (SAMPLING_WORK / (poset.len() + 2 * poset.cover_count())).clamp(2 * FEWEST_SWEEPS, MOST_SWEEPS);
    let mut counted = 0;
    for sweep in (0..sweeps).take_while(|_| !budget.is_spent()) {
        let counts = sweep >= sweeps / 10;
        for element in poset.elements() {
            let least = poset.lower_covers(element).iter().map(|&lower| values[lower]).fold(0.0, f64::max);
            let most = poset.upper_covers(element).iter().map(|&upper| values[upper]).fold(1.0, f64::min);
            values[element] = least + rng.f64() * (most - least);
            if counts {
                sums[element] += least.midpoint(most);
            }
        }
        counted += usize::from(counts);
    }
    if counted < FEWEST_SWEEPS {
        return Err(Stopped);
    }
    Ok(sums.into_iter().map(|sum| sum / counted as f64 * (poset.len() + 1) as f64).collect())
}
