//! Counting in SAT: how many of some literals hold, and the fewest that must.

use super::Stopped;
use super::sat::{Lit, Sat};

impl Sat {
    /// Literals of which the i-th must hold if more than i of `inputs` do. It is Bailleux and Boufkhad's totalizer,
    /// with O(n²) clauses.
    pub fn at_least(&mut self, inputs: &[Lit]) -> Result<Vec<Lit>, Stopped> {
        if inputs.len() < 2 {
            return Ok(inputs.to_vec());
        }
        let (left, right) = inputs.split_at(inputs.len() / 2);
        let left = self.at_least_from_zero(left)?;
        let right = self.at_least_from_zero(right)?;
        let outputs: Vec<Lit> = inputs.iter().map(|_| self.variable()).collect::<Result<_, _>>()?;
        for (i, &i_on_left) in left.iter().enumerate() {
            for (j, &j_on_right) in right.iter().enumerate() {
                if i + j > 0 {
                    self.require(&[!i_on_left, !j_on_right, outputs[i + j - 1]])?;
                }
            }
        }
        Ok(outputs)
    }

    /// Literals of which the i-th must hold if at least i of `inputs` do.
    fn at_least_from_zero(&mut self, inputs: &[Lit]) -> Result<Vec<Lit>, Stopped> {
        let mut literals = vec![self.constant(true)];
        literals.extend(self.at_least(inputs)?);
        Ok(literals)
    }

    /// Finds a solution in which as few of `costs` hold as can be, by relaxing one unsatisfiable core after another
    /// (the OLL method). `least` is a proved lower bound throughout; the search ends early, with `false`, at `enough`.
    ///
    /// # Errors
    /// If the solver is stopped, or if the clauses have no solution at any cost.
    pub fn minimise(&mut self, costs: &[Lit], least: &mut usize, enough: usize) -> Result<bool, Stopped> {
        // Each assumption denies the first literal of its list; the rest take its place in turn.
        let mut denied: Vec<Vec<Lit>> = costs.iter().map(|&cost| vec![cost]).collect();
        let mut waiting: Vec<Vec<Lit>> = Vec::new();
        while *least < enough {
            let assumptions: Vec<Lit> = denied.iter().map(|list| !list[0]).collect();
            if self.solve(&assumptions)? {
                if waiting.is_empty() {
                    return Ok(true);
                }
                // Cores that share nothing are cheaper to find, so relaxations wait until there are no more.
                denied.append(&mut waiting);
                continue;
            }
            let core = self.small_core()?;
            // The clauses contradict each other. Counting that as a cost would prove any bound at all.
            if core.is_empty() {
                return Err(Stopped);
            }
            *least += 1;
            for list in denied.extract_if(.., |list| core.contains(&list[0])) {
                if list.len() > 1 {
                    waiting.push(list[1..].to_vec());
                }
            }
            // One of the core is paid for now, and any more of it cost again.
            if core.len() > 1 {
                waiting.push(self.at_least(&core)?[1..].to_vec());
            }
        }
        Ok(false)
    }

    /// Literals of which one must hold, after an unsatisfiable call, less those that are quickly seen to be needless.
    fn small_core(&mut self) -> Result<Vec<Lit>, Stopped> {
        let mut core = self.core();
        let mut kept = 0;
        while kept < core.len() && core.len() > 1 {
            let others: Vec<Lit> =
                core.iter().filter(|&&literal| literal != core[kept]).map(|&literal| !literal).collect();
            if self.solve_briefly(&others)? == Some(false) {
                let smaller = self.core();
                core.retain(|literal| smaller.contains(literal));
            } else {
                kept += 1;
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
    fn clauses_with_no_solution_prove_no_bound() {
        let mut sat = Sat::new(&Budget::default());
        let cost = sat.variable().unwrap();
        sat.require(&[sat.constant(false)]).unwrap();
        let mut least = 0;
        assert_eq!(sat.minimise(&[cost], &mut least, 5), Err(Stopped));
        assert_eq!(least, 0);
    }

    #[test]
    fn finds_least_vertex_covers() {
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..60 {
            let edges: Vec<(usize, usize)> = (0..rng.usize(..25)).map(|_| (rng.usize(..10), rng.usize(..10))).collect();
            let mut sat = Sat::new(&Budget::default());
            let chosen: Vec<Lit> = (0..10).map(|_| sat.variable().unwrap()).collect();
            for &(a, b) in &edges {
                sat.require(&[chosen[a], chosen[b]]).unwrap();
            }
            let mut least = 0;
            assert_eq!(sat.minimise(&chosen, &mut least, usize::MAX), Ok(true));
            let covers = (0..1u32 << 10).filter(|set| edges.iter().all(|(a, b)| (set >> a | set >> b) & 1 == 1));
            assert_eq!(Some(least as u32), covers.map(u32::count_ones).min());
            assert_eq!(chosen.iter().filter(|&&literal| sat.holds(literal)).count(), least);
        }
    }
}
