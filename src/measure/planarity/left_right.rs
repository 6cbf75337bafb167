//! The left-right planarity test of de Fraysseix and Rosenstiehl, as Ulrik Brandes sets it out in "The Left-Right
//! Planarity Test". It takes linear time but for a sort, and does not recurse.

const NONE: usize = usize::MAX;

/// Back edges that lie on one side, from the one that returns lowest to the one that returns highest.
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

impl Conflict {
    fn flipped(self) -> Self {
        Self { left: self.right, right: self.left }
    }
}

struct Test {
    /// Each edge as the search orients it.
    tail: Vec<usize>,
    head: Vec<usize>,
    outgoing: Vec<Vec<usize>>,
    roots: Vec<usize>,
    depth: Vec<usize>,
    parent_edge: Vec<usize>,
    /// The least depth to which an edge, or what lies beyond it, returns.
    lowpoint: Vec<usize>,
    nesting: Vec<i64>,
    /// An edge's side is that of its reference, or the other one if it is flipped.
    reference: Vec<usize>,
    flipped: Vec<bool>,
    lowest_return: Vec<usize>,
    stack_mark: Vec<usize>,
    stack: Vec<Conflict>,
}

/// For each vertex of a simple graph, its edges in their order around it; `None` if the graph is not planar.
pub(crate) fn embed(vertices: usize, edges: &[(usize, usize)]) -> Option<Vec<Vec<usize>>> {
    if vertices > 2 && edges.len() > 3 * vertices - 6 {
        return None;
    }
    let mut test = Test::oriented(vertices, edges);
    test.constrain()?;
    Some(test.rotations())
}

impl Test {
    fn oriented(vertices: usize, edges: &[(usize, usize)]) -> Self {
        let per_edge = || vec![NONE; edges.len()];
        let mut test = Self {
            tail: per_edge(),
            head: per_edge(),
            outgoing: vec![Vec::new(); vertices],
            roots: Vec::new(),
            depth: vec![NONE; vertices],
            parent_edge: vec![NONE; vertices],
            lowpoint: per_edge(),
            nesting: vec![0; edges.len()],
            reference: per_edge(),
            flipped: vec![false; edges.len()],
            lowest_return: per_edge(),
            stack_mark: per_edge(),
            stack: Vec::new(),
        };
        let mut unseen = vec![Vec::new(); vertices];
        for (edge, &(a, b)) in edges.iter().enumerate().rev() {
            unseen[a].push((edge, b));
            unseen[b].push((edge, a));
        }
        let mut second_lowpoint = per_edge();
        for root in 0..vertices {
            if test.depth[root] != NONE {
                continue;
            }
            test.roots.push(root);
            test.depth[root] = 0;
            let mut v = root;
            loop {
                let finished = match unseen[v].pop() {
                    Some((edge, _)) if test.tail[edge] != NONE => continue,
                    Some((edge, w)) => {
                        (test.tail[edge], test.head[edge]) = (v, w);
                        test.outgoing[v].push(edge);
                        (test.lowpoint[edge], second_lowpoint[edge]) =
                            (test.depth[v].min(test.depth[w]), test.depth[v]);
                        if test.depth[w] == NONE {
                            (test.parent_edge[w], test.depth[w]) = (edge, test.depth[v] + 1);
                            v = w;
                            continue;
                        }
                        edge
                    }
                    None if v == root => break,
                    None => test.parent_edge[v],
                };
                v = test.tail[finished];
                test.nesting[finished] =
                    2 * test.lowpoint[finished] as i64 + i64::from(second_lowpoint[finished] < test.depth[v]);
                if v != root {
                    let parent = test.parent_edge[v];
                    let returns = [
                        test.lowpoint[parent],
                        second_lowpoint[parent],
                        test.lowpoint[finished],
                        second_lowpoint[finished],
                    ];
                    test.lowpoint[parent] = returns[0].min(returns[2]);
                    let higher = returns.into_iter().filter(|&depth| depth > test.lowpoint[parent]).min();
                    second_lowpoint[parent] = higher.unwrap_or(test.lowpoint[parent]);
                }
            }
        }
        test
    }

    /// The search again, with each vertex's edges by nesting. Gives each edge on the way out, and again when it is done.
    fn tour(&mut self) -> Vec<(usize, bool)> {
        self.outgoing.iter_mut().for_each(|edges| edges.sort_by_key(|&edge| self.nesting[edge]));
        let mut tour = Vec::with_capacity(2 * self.head.len());
        let mut pending: Vec<(usize, bool)> =
            self.roots.iter().flat_map(|&root| &self.outgoing[root]).rev().map(|&e| (e, false)).collect();
        while let Some((edge, done)) = pending.pop() {
            tour.push((edge, done));
            if !done {
                pending.push((edge, true));
                if self.is_tree_edge(edge) {
                    pending.extend(self.outgoing[self.head[edge]].iter().rev().map(|&next| (next, false)));
                }
            }
        }
        tour
    }

    fn is_tree_edge(&self, edge: usize) -> bool {
        self.parent_edge[self.head[edge]] == edge
    }

    fn constrain(&mut self) -> Option<()> {
        for (edge, done) in self.tour() {
            let v = self.tail[edge];
            match (done, self.is_tree_edge(edge)) {
                (false, true) => self.stack_mark[edge] = self.stack.len(),
                (false, false) => {
                    (self.stack_mark[edge], self.lowest_return[edge]) = (self.stack.len(), edge);
                    self.stack.push(Conflict { left: EMPTY, right: Run { low: edge, high: edge } });
                }
                (true, true) => self.drop_returns_to_tail(edge),
                (true, false) => {}
            }
            if done && self.lowpoint[edge] < self.depth[v] {
                if edge == self.outgoing[v][0] {
                    self.lowest_return[self.parent_edge[v]] = self.lowest_return[edge];
                } else {
                    self.merge_returns(edge, self.parent_edge[v])?;
                }
            }
        }
        Some(())
    }

    fn conflicts_with(&self, run: Run, edge: usize) -> bool {
        run != EMPTY && self.lowpoint[run.high] > self.lowpoint[edge]
    }

    /// Puts `lower` on the same side as `run`, under it.
    fn extend(&mut self, run: &mut Run, lower: Run) {
        if *run == EMPTY {
            *run = lower;
        } else if lower != EMPTY {
            self.reference[run.low] = lower.high;
            run.low = lower.low;
        }
    }

    fn merge_returns(&mut self, edge: usize, parent: usize) -> Option<()> {
        let mut merged = Conflict { left: EMPTY, right: EMPTY };
        while self.stack.len() > self.stack_mark[edge] {
            let own = self.stack.pop()?;
            let own = [own, own.flipped()].into_iter().find(|own| own.left == EMPTY)?.right;
            if self.lowpoint[own.low] > self.lowpoint[parent] {
                self.extend(&mut merged.right, own);
            } else {
                self.reference[own.low] = self.lowest_return[parent];
            }
        }
        while let Some(&earlier) =
            self.stack.last().filter(|top| self.conflicts_with(top.left, edge) || self.conflicts_with(top.right, edge))
        {
            self.stack.pop();
            let earlier =
                [earlier, earlier.flipped()].into_iter().find(|earlier| !self.conflicts_with(earlier.right, edge))?;
            self.extend(&mut merged.right, earlier.right);
            self.extend(&mut merged.left, earlier.left);
        }
        self.stack.extend((merged.left != EMPTY || merged.right != EMPTY).then_some(merged));
        Some(())
    }

    fn drop_returns_to_tail(&mut self, edge: usize) {
        let v = self.tail[edge];
        while let Some(mut top) = self.stack.pop() {
            let lowest =
                [top.left, top.right].iter().filter(|run| **run != EMPTY).map(|run| self.lowpoint[run.low]).min();
            if lowest == Some(self.depth[v]) {
                self.flipped.get_mut(top.left.low).into_iter().for_each(|flipped| *flipped = true);
                continue;
            }
            for _ in 0..2 {
                while top.left.high != NONE && self.head[top.left.high] == v {
                    top.left.high = self.reference[top.left.high];
                }
                if top.left.high == NONE && top.left.low != NONE {
                    (self.reference[top.left.low], self.flipped[top.left.low]) = (top.right.low, true);
                    top.left = EMPTY;
                }
                top = top.flipped();
            }
            self.stack.push(top);
            break;
        }
        if let Some(top) = self.stack.last().filter(|_| self.lowpoint[edge] < self.depth[v]) {
            let highs = [top.left.high, top.right.high].into_iter().filter(|&high| high != NONE);
            self.reference[edge] = highs.max_by_key(|&high| self.lowpoint[high]).unwrap_or(NONE);
        }
    }

    fn rotations(mut self) -> Vec<Vec<usize>> {
        for edge in 0..self.head.len() {
            let chain: Vec<usize> =
                std::iter::successors(Some(edge), |&e| Some(self.reference[e]).filter(|&next| next != NONE)).collect();
            for pair in chain.windows(2).rev() {
                self.flipped[pair[0]] ^= self.flipped[pair[1]];
                self.reference[pair[0]] = NONE;
            }
            self.nesting[edge] *= if self.flipped[edge] { -1 } else { 1 };
        }
        // A back edge arrives just left or right of the tree edge through which the search went on.
        let mut beside = vec![[Vec::new(), Vec::new()]; self.head.len()];
        let mut in_hand = vec![NONE; self.depth.len()];
        for (edge, _) in self.tour().into_iter().filter(|(_, done)| !done) {
            if self.is_tree_edge(edge) {
                in_hand[self.tail[edge]] = edge;
            } else {
                beside[in_hand[self.head[edge]]][usize::from(!self.flipped[edge])].push(edge);
            }
        }
        let around = |v: usize| {
            let onward = self.outgoing[v].iter().flat_map(|edge| {
                let [left, right] = &beside[*edge];
                left.iter().rev().chain([edge]).chain(right.iter().rev())
            });
            Some(&self.parent_edge[v]).filter(|&&edge| edge != NONE).into_iter().chain(onward).copied().collect()
        };
        (0..self.depth.len()).map(around).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    /// Euler's formula holds for the faces of an embedding only if it is planar.
    fn assert_planar(edges: &[(usize, usize)], rotations: &[Vec<usize>]) {
        let other = |edge: usize, v: usize| edges[edge].0 + edges[edge].1 - v;
        let (mut walked, mut faces) = (HashSet::new(), 0);
        for (mut edge, mut v) in (0..edges.len()).flat_map(|edge| [(edge, edges[edge].0), (edge, edges[edge].1)]) {
            faces += usize::from(!walked.contains(&(edge, v)));
            while walked.insert((edge, v)) {
                v = other(edge, v);
                edge = rotations[v][(rotations[v].iter().position(|&e| e == edge).unwrap() + 1) % rotations[v].len()];
            }
        }
        let mut label: Vec<usize> = (0..rotations.len()).collect();
        for _ in rotations {
            edges.iter().for_each(|&(a, b)| (label[a], label[b]) = (label[a].min(label[b]), label[a].min(label[b])));
        }
        let used: Vec<usize> = (0..rotations.len()).filter(|&v| !rotations[v].is_empty()).collect();
        assert_eq!(used.len() + faces, edges.len() + 2 * used.iter().filter(|&&v| label[v] == v).count());
    }

    /// A yes is checked by its embedding. A no is checked by deleting edges while it stays a no: what is left must
    /// have the degrees of a subdivided K₅ or K₃,₃.
    #[test]
    fn every_answer_has_a_certificate() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..400 {
            let n = rng.usize(2..24);
            let mut edges: Vec<_> = (0..rng.usize(n..=2 * n + 4))
                .map(|_| (rng.usize(..n), rng.usize(..n)))
                .filter(|(a, b)| a < b)
                .collect();
            edges.extend((0..n).map(|_| (rng.usize(..n), rng.usize(..n))).filter(|(a, b)| a < b));
            edges.sort_unstable();
            edges.dedup();
            rng.shuffle(&mut edges);
            if let Some(rotations) = embed(n, &edges) {
                assert_planar(&edges, &rotations);
                continue;
            }
            for index in (0..edges.len()).rev() {
                let edge = edges.remove(index);
                if let Some(rotations) = embed(n, &edges) {
                    assert_planar(&edges, &rotations);
                    edges.insert(index, edge);
                }
            }
            let degrees = (0..n).map(|v| edges.iter().filter(|(a, b)| *a == v || *b == v).count());
            let branches: Vec<usize> = degrees.filter(|&degree| degree > 2).collect();
            assert!(branches == [4; 5] || branches == [3; 6], "{branches:?}");
        }
    }
}
