//! The second phase: choosing for each back edge the side of the tree on which it returns.

use super::NONE;
use super::forest::{Forest, Visit};

/// Back edges that lie on one side, from the one that returns lowest to the one that returns highest.
/// Each refers to the next lower one.
#[derive(Clone, Copy, PartialEq)]
struct Run {
    low: usize,
    high: usize,
}

const EMPTY: Run = Run { low: NONE, high: NONE };

/// Two runs that must lie on different sides.
#[derive(Clone, Copy, PartialEq)]
struct Conflict {
    left: Run,
    right: Run,
}

const NO_CONFLICT: Conflict = Conflict { left: EMPTY, right: EMPTY };

impl Conflict {
    fn mirrored(self) -> Self {
        Self { left: self.right, right: self.left }
    }

    /// Itself or its mirror image, whichever passes the test first.
    fn turned_so_that(self, test: impl Fn(&Self) -> bool) -> Option<Self> {
        [self, self.mirrored()].into_iter().find(test)
    }
}

/// The sides of the edges, each told relative to another edge's.
pub(super) struct Sides {
    /// The edge whose side an edge has. One that refers to none is on the right.
    reference: Vec<usize>,
    /// Whether it has the other side instead.
    is_flipped: Vec<bool>,
}

impl Sides {
    /// `None` if two edges must be both on one side and on different sides, so that the graph is not planar.
    pub fn choose(forest: &Forest) -> Option<Self> {
        let edges = forest.edge_count();
        let mut chooser = Chooser {
            forest,
            sides: Self { reference: vec![NONE; edges], is_flipped: vec![false; edges] },
            lowest_return: vec![NONE; edges],
            stack_mark: vec![NONE; edges],
            stack: Vec::new(),
        };
        for visit in forest.tour() {
            match visit {
                Visit::Enter(edge) => chooser.enter(edge),
                Visit::Leave(edge) => chooser.leave(edge)?,
            }
        }
        Some(chooser.sides)
    }

    /// For each edge, whether it is on the left.
    pub fn left_edges(mut self) -> Vec<bool> {
        let mut unsettled = Vec::new();
        for start in 0..self.reference.len() {
            let mut edge = start;
            while self.reference[edge] != NONE {
                unsettled.push(edge);
                edge = self.reference[edge];
            }
            // Each reference is dropped once it is resolved, so that no chain is followed twice.
            while let Some(edge) = unsettled.pop() {
                self.is_flipped[edge] ^= self.is_flipped[self.reference[edge]];
                self.reference[edge] = NONE;
            }
        }
        self.is_flipped
    }
}

struct Chooser<'a> {
    forest: &'a Forest,
    sides: Sides,
    /// For each edge, the back edge that attains its lowpoint.
    lowest_return: Vec<usize>,
    /// For each edge, the height of the stack when it was entered.
    stack_mark: Vec<usize>,
    /// The back edges that still pass the vertex at which the search is.
    stack: Vec<Conflict>,
}

impl Chooser<'_> {
    fn enter(&mut self, edge: usize) {
        self.stack_mark[edge] = self.stack.len();
        if !self.forest.is_tree_edge(edge) {
            self.lowest_return[edge] = edge;
            self.stack.push(Conflict { left: EMPTY, right: Run { low: edge, high: edge } });
        }
    }

    fn leave(&mut self, edge: usize) -> Option<()> {
        let forest = self.forest;
        let tail = forest.tail[edge];
        if forest.is_tree_edge(edge) {
            self.drop_returns_to(tail);
            self.follow_highest_return(edge);
        }
        if forest.returns_past_tail(edge) {
            let parent = forest.parent_edge[tail];
            if edge == forest.outgoing[tail][0] {
                self.lowest_return[parent] = self.lowest_return[edge];
            } else {
                self.merge_returns(edge, parent)?;
            }
        }
        Some(())
    }

    /// Whether a run returns higher than an edge does, so that they cannot be on one side.
    fn conflicts_with(&self, run: Run, edge: usize) -> bool {
        run != EMPTY && self.forest.lowpoint[run.high] > self.forest.lowpoint[edge]
    }

    /// Puts `lower` on the same side as `run`, under it.
    fn extend(&mut self, run: &mut Run, lower: Run) {
        if *run == EMPTY {
            *run = lower;
        } else if lower != EMPTY {
            self.sides.reference[run.low] = lower.high;
            run.low = lower.low;
        }
    }

    /// Puts all returns of an edge on one side, and those of its earlier siblings that they conflict with on the other.
    fn merge_returns(&mut self, edge: usize, parent: usize) -> Option<()> {
        let mut merged = NO_CONFLICT;
        while self.stack.len() > self.stack_mark[edge]
            && let Some(own) = self.stack.pop()
        {
            let own = own.turned_so_that(|own| own.left == EMPTY)?.right;
            if self.forest.lowpoint[own.low] > self.forest.lowpoint[parent] {
                self.extend(&mut merged.right, own);
            } else {
                self.sides.reference[own.low] = self.lowest_return[parent];
            }
        }
        while let Some(&earlier) = self.stack.last()
            && (self.conflicts_with(earlier.left, edge) || self.conflicts_with(earlier.right, edge))
        {
            self.stack.pop();
            let earlier = earlier.turned_so_that(|earlier| !self.conflicts_with(earlier.right, edge))?;
            self.extend(&mut merged.right, earlier.right);
            self.extend(&mut merged.left, earlier.left);
        }
        if merged != NO_CONFLICT {
            self.stack.push(merged);
        }
        Some(())
    }

    /// Takes the back edges that end at a vertex off the stack, as the search comes back to it.
    fn drop_returns_to(&mut self, vertex: usize) {
        while let Some(mut top) = self.stack.pop() {
            if self.lowest_depth(top) != Some(self.forest.depth[vertex]) {
                top.left = self.trimmed(top.left, top.right, vertex);
                top.right = self.trimmed(top.right, top.left, vertex);
                self.stack.push(top);
                return;
            }
            // The whole conflict ends here, so its sides are final.
            if top.left != EMPTY {
                self.sides.is_flipped[top.left.low] = true;
            }
        }
    }

    fn lowest_depth(&self, conflict: Conflict) -> Option<usize> {
        let runs = [conflict.left, conflict.right].into_iter().filter(|&run| run != EMPTY);
        runs.map(|run| self.forest.lowpoint[run.low]).min()
    }

    /// A run without its edges that end at the vertex. If none is left, they are all put against the `opposite` run.
    fn trimmed(&mut self, mut run: Run, opposite: Run, vertex: usize) -> Run {
        while run.high != NONE && self.forest.head[run.high] == vertex {
            run.high = self.sides.reference[run.high];
        }
        if run.high == NONE && run.low != NONE {
            self.sides.reference[run.low] = opposite.low;
            self.sides.is_flipped[run.low] = true;
            return EMPTY;
        }
        run
    }

    /// A tree edge is on the side of the highest back edge that passes its tail.
    fn follow_highest_return(&mut self, edge: usize) {
        if let Some(top) = self.stack.last()
            && self.forest.returns_past_tail(edge)
        {
            let highs = [top.left.high, top.right.high].into_iter().filter(|&high| high != NONE);
            self.sides.reference[edge] = highs.max_by_key(|&high| self.forest.lowpoint[high]).unwrap_or(NONE);
        }
    }
}
