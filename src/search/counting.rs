//! Counting in SAT: how many of some literals hold, and the fewest that must.

use super::Stopped;
use super::sat::{Lit, Sat};

impl Sat {
    /// Literals of which the i-th must hold if more than i of `inputs` do: Bailleux and Boufkhad's totalizer.
    pub fn at_least(&mut self, inputs: &[Lit]) -> Result<Vec<Lit>, Stopped> {
        if inputs.len() < 2 {
            return Ok(inputs.to_vec());
        }
        let (left, right) = inputs.split_at(inputs.len() / 2);
        let [left, right] =
            [self.at_least(left)?, self.at_least(right)?].map(|side| [vec![self.constant(true)], side].concat());
        let outputs: Vec<Lit> = inputs.iter().map(|_| self.variable()).collect::<Result<_, _>>()?;
        for (i, j) in (0..left.len()).flat_map(|i| (0..right.len()).map(move |j| (i, j))).skip(1) {
            self.require(&[!left[i], !right[j], outputs[i + j - 1]])?;
        }
        Ok(outputs)
    }

    /// Finds a solution in which as few of `costs` hold as can be, by relaxing one unsatisfiable core after another
    /// (the OLL method). `least` is a proved lower bound throughout; the search ends early, with `false`, at `enough`.
    pub fn minimise(&mut self, costs: &[Lit], least: &mut usize, enough: usize) -> Result<bool, Stopped> {
        // Each assumption denies the first literal of its list; the rest take its place in turn.
        let mut denied: Vec<Vec<Lit>> = costs.iter().map(|&cost| vec![cost]).collect();
        let mut waiting: Vec<Vec<Lit>> = Vec::new();
        while *least < enough {
            if self.solve(&denied.iter().map(|list| !list[0]).collect::<Vec<_>>())? {
                if waiting.is_empty() {
                    return Ok(true);
                }
                // Cores that share nothing are cheaper to find, so relaxations wait until there are no more.
                denied.append(&mut waiting);
                continue;
            }
            let core = self.small_core()?;
            *least += 1;
            for list in denied.extract_if(.., |list| core.contains(&list[0])).filter(|list| list.len() > 1) {
                waiting.push(list[1..].to_vec());
            }
            if core.len() > 1 {
                waiting.push(self.at_least(&core)?[1..].to_vec());
            }
        }
        Ok(false)
    }

    /// Literals of which one must hold, after an unsatisfiable call; without those that are quickly seen to be needless.
    fn small_core(&mut self) -> Result<Vec<Lit>, Stopped> {
        let (mut core, mut needed) = (self.core(), 0);
        while needed < core.len() && core.len() > 1 {
            let others: Vec<Lit> =
                core.iter().filter(|&&literal| literal != core[needed]).map(|&literal| !literal).collect();
            if self.solve_briefly(&others)? == Some(false) {
                let smaller = self.core();
                core.retain(|literal| smaller.contains(literal));
            } else {
                needed += 1;
            }
        }
        Ok(core)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Budget;

    #[test]
    fn finds_least_vertex_covers() {
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..60 {
            let edges: Vec<(usize, usize)> = (0..rng.usize(..25)).map(|_| (rng.usize(..10), rng.usize(..10))).collect();
            let mut sat = Sat::new(&Budget::default());
            let chosen: Vec<Lit> = (0..10).map(|_| sat.variable().unwrap()).collect();
            edges.iter().for_each(|&(a, b)| sat.require(&[chosen[a], chosen[b]]).unwrap());
            let mut least = 0;
            assert_eq!(sat.minimise(&chosen, &mut least, usize::MAX), Ok(true));
            let covers = (0..1u32 << 10).filter(|set| edges.iter().all(|(a, b)| (set >> a | set >> b) & 1 == 1));
            assert_eq!(Some(least as u32), covers.map(u32::count_ones).min());
            assert_eq!(chosen.iter().filter(|&&literal| sat.holds(literal)).count(), least);
        }
    }
}
