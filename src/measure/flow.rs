//! Maximum flow, for networks whose paths each carry one unit.

use crate::search::{Budget, Stopped};

/// A capacity that no flow reaches, and to which a flow can still be added without overflow.
pub(crate) const UNBOUNDED: u32 = u32::MAX / 2;

const NO_ARC: u32 = u32::MAX;

/// A step takes nanoseconds, and reading the clock far longer.
const STEPS_BETWEEN_CHECKS: u32 = 1 << 16;

/// Arc `2k` is the k-th added, and arc `2k + 1` its reverse.
pub(crate) struct Network {
    /// For each node, the start of the linked list of arcs out of it.
    first_arc: Vec<u32>,
    next_arc: Vec<u32>,
    /// The node at which each arc ends.
    head: Vec<u32>,
    /// How much more each arc can carry.
    room: Vec<u32>,
}

/// What one search through the whole network came to.
enum Round {
    Augmented,
    /// No path is left. These are the nodes that the source still reaches.
    Saturated(Vec<bool>),
}

impl Network {
    pub fn new(nodes: usize) -> Self {
        Self { first_arc: vec![NO_ARC; nodes], next_arc: Vec::new(), head: Vec::new(), room: Vec::new() }
    }

    /// The arcs out of a node are tried last added first.
    pub fn add(&mut self, from: usize, to: usize, capacity: u32) {
        self.add_one_way(from, to, capacity);
        self.add_one_way(to, from, 0);
    }

    fn add_one_way(&mut self, tail: usize, head: usize, room: u32) {
        self.next_arc.push(self.first_arc[tail]);
        self.first_arc[tail] = self.head.len() as u32;
        self.head.push(head as u32);
        self.room.push(room);
    }

    /// The flow on the k-th arc added.
    pub fn flow(&self, k: usize) -> usize {
        self.room[2 * k + 1] as usize
    }

    /// Makes the flow maximal, and returns which nodes are on the source's side of a minimum cut. Each path of the flow
    /// costs at most one pass over the arcs.
    ///
    /// # Errors
    /// If the budget runs out. The flow so far is still valid.
    pub fn saturate(&mut self, source: usize, sink: usize, budget: &Budget) -> Result<Vec<bool>, Stopped> {
        let mut steps = 0;
        loop {
            if let Round::Saturated(reached) = self.round(source, sink, &mut steps, budget)? {
                return Ok(reached);
            }
        }
    }

    /// Searches depth first. Within a round, dead ends stay marked and each node resumes at the arc where it left off.
    fn round(&mut self, source: usize, sink: usize, steps: &mut u32, budget: &Budget) -> Result<Round, Stopped> {
        let mut marked = vec![false; self.first_arc.len()];
        marked[source] = true;
        let mut current_arc = self.first_arc.clone();
        let mut path: Vec<usize> = Vec::new();
        let mut node = source;
        let mut augmented = false;
        loop {
            *steps = steps.wrapping_add(1);
            if steps.is_multiple_of(STEPS_BETWEEN_CHECKS) {
                budget.check()?;
            }
            let arc = current_arc[node] as usize;
            if node == sink {
                let amount = path.iter().map(|&arc| self.room[arc]).min().unwrap_or(0);
                for arc in path.drain(..) {
                    self.room[arc] -= amount;
                    self.room[reverse(arc)] += amount;
                    marked[self.head[arc] as usize] = false;
                }
                node = source;
                augmented = true;
            } else if current_arc[node] == NO_ARC {
                let Some(came_by) = path.pop() else { break };
                node = self.head[reverse(came_by)] as usize;
            } else if self.room[arc] > 0 && !marked[self.head[arc] as usize] {
                path.push(arc);
                node = self.head[arc] as usize;
                marked[node] = true;
            } else {
                current_arc[node] = self.next_arc[arc];
            }
        }
        Ok(if augmented { Round::Augmented } else { Round::Saturated(marked) })
    }
}

fn reverse(arc: usize) -> usize {
    arc ^ 1
}
