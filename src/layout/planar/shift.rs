//! The shift method of de Fraysseix, Pach and Pollack, on a bitonic order. With Chrobak and Payne's relative
//! offsets it takes linear time.

use super::bitonic::{Bitonic, Split};
use super::embedding::{Outermost, Vertex, cover_at};
use crate::layout::{Drawing, Layout, Point, Structure};
use crate::order::Poset;

#[derive(Clone, Copy, Default)]
struct Placed {
    /// From its left neighbour on the contour, or from the vertex that covered it.
    dx: i64,
    /// It is 0 only for the contour's two ends, and for vertices that have not arrived.
    y: i64,
    /// Its neighbours on the contour, while it is on that.
    left: Vertex,
    right: Vertex,
    covered_by: Option<Vertex>,
}

/// The drawing so far. Its contour, which is its outline from above, runs between two vertices of its own.
pub(super) struct Grid {
    /// For the graph's vertices, and then the contour's ends.
    at: Vec<Placed>,
    ends: Outermost,
    arrived: Vec<Vertex>,
}

impl Grid {
    fn new(vertex_count: usize) -> Self {
        let ends = Outermost { left: vertex_count, right: vertex_count + 1 };
        let mut at = vec![Placed::default(); vertex_count + 2];
        at[ends.left].right = ends.right;
        Self { at, ends, arrived: Vec::new() }
    }

    /// Whether one of the graph's vertices has been placed.
    pub fn has(&self, vertex: Vertex) -> bool {
        self.at[vertex].y > 0
    }

    /// The vertices of the contour, from the left.
    pub fn contour(&self) -> impl Iterator<Item = Vertex> {
        let next = |&vertex: &Vertex| (vertex != self.ends.right).then(|| self.at[vertex].right);
        std::iter::successors(Some(self.ends.left), next)
    }

    /// The contour's two ends.
    pub fn ends(&self) -> Outermost {
        self.ends
    }

    /// The two on whose diagonals the latest vertex stands.
    pub fn supports(&self, latest: Vertex) -> Outermost {
        Outermost { left: self.at[latest].left, right: self.at[latest].right }
    }

    /// The contour as it was before the latest vertex came.
    pub fn contour_before(&self, latest: Vertex) -> Vec<Vertex> {
        let mut contour = Vec::new();
        for vertex in self.contour() {
            if vertex != latest {
                contour.push(vertex);
                continue;
            }
            let mut covered: Vec<Vertex> =
                self.arrived.iter().copied().filter(|&other| self.at[other].covered_by == Some(latest)).collect();
            covered.sort_by_key(|&other| self.at[other].dx);
            contour.extend(covered);
        }
        contour
    }

    /// Of every vertex, and of the contour's ends. Those that have not arrived are at the origin.
    pub fn positions(&self) -> Vec<Point> {
        let mut x = vec![0; self.at.len()];
        let mut sum = 0;
        for vertex in self.contour() {
            sum += self.at[vertex].dx;
            x[vertex] = sum;
        }
        for &vertex in self.arrived.iter().rev() {
            if let Some(above) = self.at[vertex].covered_by {
                x[vertex] = x[above] + self.at[vertex].dx;
            }
        }
        x.into_iter().zip(&self.at).map(|(x, at)| Point::new(x as f64, at.y as f64)).collect()
    }

    /// Makes room between two vertices of the contour, and puts the new one where the diagonals from them meet.
    fn add(&mut self, vertex: Vertex, Outermost { left, right }: Outermost) {
        let at = &mut self.at;
        // What lies between the two moves right by 1, and the rest by 2.
        let first = at[left].right;
        at[first].dx += 1;
        at[right].dx += 1;

        let mut covered = Vec::new();
        let mut next = first;
        while next != right {
            covered.push(next);
            next = at[next].right;
        }
        let width = covered.iter().map(|&between| at[between].dx).sum::<i64>() + at[right].dx;
        let dx = (width + at[right].y - at[left].y) / 2;

        // From now on the covered vertices move with the new one.
        let mut offset = -dx;
        for between in covered {
            offset += at[between].dx;
            at[between].dx = offset;
            at[between].covered_by = Some(vertex);
        }
        at[vertex] = Placed { dx, y: at[left].y + dx, left, right, covered_by: None };
        at[left].right = vertex;
        at[right].left = vertex;
        at[right].dx = width - dx;
        self.arrived.push(vertex);
    }

    /// A vertex with a single predecessor needs a second to stand on. It takes that one's neighbour on the contour, on
    /// each side where no sibling is still to come.
    fn beside(&self, predecessor: Vertex, siblings: Siblings) -> Outermost {
        let is_free = |sibling: Option<Vertex>| sibling.is_none_or(|sibling| self.has(sibling));
        Outermost {
            left: if is_free(siblings.left) { self.at[predecessor].left } else { predecessor },
            right: if is_free(siblings.right) { self.at[predecessor].right } else { predecessor },
        }
    }
}

/// For a vertex with one predecessor, its neighbours among that one's successors.
#[derive(Clone, Copy, Default)]
struct Siblings {
    left: Option<Vertex>,
    right: Option<Vertex>,
}

/// A point of the grid for each vertex. `arrived` hears of each as it is placed.
pub(super) fn place(Bitonic { graph, order, .. }: &Bitonic, mut arrived: impl FnMut(&Grid, Vertex)) -> Vec<Point> {
    let mut siblings = vec![Siblings::default(); graph.successors.len()];
    for pair in graph.successors.iter().flat_map(|successors| successors.windows(2)) {
        siblings[pair[0]].right = Some(pair[1]);
        siblings[pair[1]].left = Some(pair[0]);
    }
    let outer = graph.outer_predecessors();
    let mut grid = Grid::new(graph.successors.len());
    for &vertex in order {
        let supports = match outer[vertex] {
            None => grid.ends,
            Some(Outermost { left, right }) if left == right => grid.beside(left, siblings[vertex]),
            Some(predecessors) => predecessors,
        };
        grid.add(vertex, supports);
        arrived(&grid, vertex);
    }
    grid.positions()
}

/// The diagram with the vertices at these positions. Each cover that was split bends.
pub(super) fn drawing(poset: &Poset, positions: &[Point], splits: &[Split]) -> Drawing {
    let mut drawing = Drawing::new(Layout::Planar, poset, positions[..poset.len()].to_vec(), Structure::Plain);
    for split in splits {
        if let Some(cover) = cover_at(poset, split.from, split.to) {
            drawing.set_bends(cover, vec![positions[split.middle]]);
        }
    }
    drawing
}
