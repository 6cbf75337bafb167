//! The first phase: a depth-first search orients the edges, and finds how far back each one leads.

use super::NONE;
use crate::measure::planarity::Edge;

/// A graph whose tree edges point away from the roots, and whose back edges point towards them.
pub(super) struct Forest {
    /// For each edge, where it starts.
    pub tail: Vec<usize>,
    /// For each edge, where it ends.
    pub head: Vec<usize>,
    /// For each edge, the least depth to which it, or what lies beyond it, returns.
    pub lowpoint: Vec<usize>,
    /// For each edge, a key that is less for an edge whose cycles must enclose those of its siblings.
    nesting: Vec<i64>,
    /// For each vertex, the edges that start there, by their nesting.
    pub outgoing: Vec<Vec<usize>>,
    /// For each vertex, its distance from its root.
    pub depth: Vec<usize>,
    /// For each vertex, the tree edge that ends there.
    pub parent_edge: Vec<usize>,
    roots: Vec<usize>,
}

/// A moment of a depth-first search, with the edge that it concerns.
#[derive(Clone, Copy)]
pub(super) enum Visit {
    Enter(usize),
    /// All that lies beyond the edge is done.
    Leave(usize),
}

impl Forest {
    /// Searches a simple graph.
    pub fn new(vertices: usize, edges: &[Edge]) -> Self {
        let mut forest = Self {
            tail: vec![NONE; edges.len()],
            head: vec![NONE; edges.len()],
            lowpoint: vec![NONE; edges.len()],
            nesting: vec![0; edges.len()],
            outgoing: vec![Vec::new(); vertices],
            depth: vec![NONE; vertices],
            parent_edge: vec![NONE; vertices],
            roots: Vec::new(),
        };
        // For each vertex, a stack of its edges with their other ends. The first edge is on top.
        let mut untried = vec![Vec::new(); vertices];
        for (edge, &(one, other)) in edges.iter().enumerate().rev() {
            untried[one].push((edge, other));
            untried[other].push((edge, one));
        }
        let mut second_lowpoint = vec![NONE; edges.len()];
        for root in 0..vertices {
            if forest.depth[root] == NONE {
                forest.search_from(root, &mut untried, &mut second_lowpoint);
            }
        }
        forest.sort_outgoing();
        forest
    }

    fn search_from(&mut self, root: usize, untried: &mut [Vec<(usize, usize)>], second_lowpoint: &mut [usize]) {
        self.roots.push(root);
        self.depth[root] = 0;
        let mut vertex = root;
        loop {
            let Some((edge, far)) = untried[vertex].pop() else {
                if vertex == root {
                    return;
                }
                let edge = self.parent_edge[vertex];
                self.finish(edge, second_lowpoint);
                vertex = self.tail[edge];
                continue;
            };
            let is_oriented = self.tail[edge] != NONE;
            if is_oriented {
                continue;
            }
            self.tail[edge] = vertex;
            self.head[edge] = far;
            self.outgoing[vertex].push(edge);
            self.lowpoint[edge] = self.depth[vertex].min(self.depth[far]);
            second_lowpoint[edge] = self.depth[vertex];
            if self.depth[far] == NONE {
                self.parent_edge[far] = edge;
                self.depth[far] = self.depth[vertex] + 1;
                vertex = far;
            } else {
                self.finish(edge, second_lowpoint);
            }
        }
    }

    /// Settles an edge's nesting, and hands its two lowest returns on to the tree edge before it.
    fn finish(&mut self, edge: usize, second_lowpoint: &mut [usize]) {
        let tail = self.tail[edge];
        self.nesting[edge] = 2 * self.lowpoint[edge] as i64;
        // Of two edges that return equally low, one that also returns elsewhere must go inside.
        if second_lowpoint[edge] < self.depth[tail] {
            self.nesting[edge] += 1;
        }
        let parent = self.parent_edge[tail];
        if parent == NONE {
            return;
        }
        let returns = [self.lowpoint[parent], second_lowpoint[parent], self.lowpoint[edge], second_lowpoint[edge]];
        let lowest = self.lowpoint[parent].min(self.lowpoint[edge]);
        self.lowpoint[parent] = lowest;
        second_lowpoint[parent] = returns.into_iter().filter(|&depth| depth > lowest).min().unwrap_or(lowest);
    }

    fn sort_outgoing(&mut self) {
        for edges in &mut self.outgoing {
            edges.sort_by_key(|&edge| self.nesting[edge]);
        }
    }

    /// Puts each vertex's outgoing edges in their order from left to right, once their sides are known.
    pub fn order_from_left(&mut self, is_left: &[bool]) {
        for (nesting, &is_left) in self.nesting.iter_mut().zip(is_left) {
            if is_left {
                *nesting = -*nesting;
            }
        }
        self.sort_outgoing();
    }

    /// The length of a table that has an entry for each vertex.
    pub fn vertex_count(&self) -> usize {
        self.depth.len()
    }

    /// The length of a table that has an entry for each edge.
    pub fn edge_count(&self) -> usize {
        self.head.len()
    }

    /// Whether the search first reached the edge's head through it. If not, it is a back edge.
    pub fn is_tree_edge(&self, edge: usize) -> bool {
        self.parent_edge[self.head[edge]] == edge
    }

    /// Whether the edge, or what lies beyond it, leads back to nearer the root than its tail.
    pub fn returns_past_tail(&self, edge: usize) -> bool {
        self.lowpoint[edge] < self.depth[self.tail[edge]]
    }

    /// The search again, with each vertex's edges in the order of `outgoing`.
    pub fn tour(&self) -> Vec<Visit> {
        let entering = |vertex: usize| self.outgoing[vertex].iter().rev().map(|&edge| Visit::Enter(edge));
        let mut tour = Vec::with_capacity(2 * self.edge_count());
        let mut pending: Vec<Visit> = self.roots.iter().rev().flat_map(|&root| entering(root)).collect();
        while let Some(visit) = pending.pop() {
            tour.push(visit);
            if let Visit::Enter(edge) = visit {
                pending.push(Visit::Leave(edge));
                if self.is_tree_edge(edge) {
                    pending.extend(entering(self.head[edge]));
                }
            }
        }
        tour
    }
}
