//! Maximum flow, for networks whose paths each carry one unit.

use crate::search::{Budget, Stopped};

pub(crate) const UNBOUNDED: u32 = u32::MAX / 2;

/// Arc `2k` is the k-th added, and arc `2k + 1` its reverse.
pub(crate) struct Network {
    first_arc: Vec<u32>,
    next_arc: Vec<u32>,
    head: Vec<u32>,
    room: Vec<u32>,
}

const NO_ARC: u32 = u32::MAX;

impl Network {
    pub fn new(nodes: usize) -> Self {
        Self { first_arc: vec![NO_ARC; nodes], next_arc: Vec::new(), head: Vec::new(), room: Vec::new() }
    }

    /// The arcs out of a node are tried last added first.
    pub fn add(&mut self, from: usize, to: usize, capacity: u32) {
        for (tail, head, room) in [(from, to, capacity), (to, from, 0)] {
            self.next_arc.push(std::mem::replace(&mut self.first_arc[tail], self.head.len() as u32));
            self.head.push(head as u32);
            self.room.push(room);
        }
    }

    /// The flow on the k-th arc added.
    pub fn flow(&self, k: usize) -> usize {
        self.room[2 * k + 1] as usize
    }

    /// Makes the flow maximal, and returns which nodes are on the source's side of a minimum cut.
    /// If it is stopped, the flow so far is still valid.
    pub fn saturate(&mut self, source: usize, sink: usize, budget: &Budget) -> Result<Vec<bool>, Stopped> {
        let mut ticks = 0u32;
        loop {
            // Depth first. Within a round, dead ends stay marked and every node resumes at the arc where it left off.
            let mut marked = vec![false; self.first_arc.len()];
            let mut current = self.first_arc.clone();
            let (mut path, mut node, mut augmented) = (Vec::new(), source, false);
            marked[source] = true;
            loop {
                ticks = ticks.wrapping_add(1);
                if ticks.is_multiple_of(1 << 16) {
                    budget.check()?;
                }
                let arc = current[node] as usize;
                if node == sink {
                    for arc in path.drain(..) {
                        self.room[arc] -= 1;
                        self.room[arc ^ 1] += 1;
                        marked[self.head[arc] as usize] = false;
                    }
                    (node, augmented) = (source, true);
                } else if current[node] == NO_ARC {
                    let Some(back) = path.pop() else { break };
                    node = self.head[back ^ 1] as usize;
                } else if self.room[arc] > 0 && !marked[self.head[arc] as usize] {
                    path.push(arc);
                    node = self.head[arc] as usize;
                    marked[node] = true;
                } else {
                    current[node] = self.next_arc[arc];
                }
            }
            if !augmented {
                return Ok(marked);
            }
        }
    }
}
