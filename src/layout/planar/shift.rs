//! The shift method of de Fraysseix, Pach and Pollack, on a bitonic order. With Chrobak and Payne's relative
//! offsets it takes linear time.

use super::embedding::{StGraph, Vertex};
use crate::layout::Point;

#[derive(Clone, Copy, Default)]
struct Placed {
    /// From its left neighbour on the contour, or from the vertex that covered it.
    dx: i64,
    y: i64,
    left: Vertex,
    right: Vertex,
    covered_by: Option<Vertex>,
}

/// The drawing so far. Its contour runs between two helpers, which come after the graph's vertices.
pub(super) struct Grid {
    at: Vec<Placed>,
    order: Vec<Vertex>,
}

impl Grid {
    pub fn contour(&self) -> impl Iterator<Item = Vertex> {
        let end = self.at.len() - 1;
        std::iter::successors(Some(end - 1), move |&vertex| (vertex != end).then(|| self.at[vertex].right))
    }

    /// Of the vertices that have arrived, and the helpers.
    pub fn positions(&self) -> Vec<Point> {
        let (mut x, mut sum) = (vec![0; self.at.len()], 0);
        for vertex in self.contour() {
            sum += self.at[vertex].dx;
            x[vertex] = sum;
        }
        for &vertex in self.order.iter().rev() {
            if let Some(above) = self.at[vertex].covered_by {
                x[vertex] = x[above] + self.at[vertex].dx;
            }
        }
        x.into_iter().zip(&self.at).map(|(x, at)| Point::new(x as f64, at.y as f64)).collect()
    }

    /// Makes room between two vertices of the contour, and puts the new one where the diagonals from them meet.
    fn add(&mut self, vertex: Vertex, left: Vertex, right: Vertex) {
        let at = &mut self.at;
        let first = at[left].right;
        at[first].dx += 1;
        at[right].dx += 1;
        let covered: Vec<Vertex> =
            std::iter::successors(Some(first), |&v| Some(at[v].right)).take_while(|&v| v != right).collect();
        let width = covered.iter().map(|&v| at[v].dx).sum::<i64>() + at[right].dx;
        let dx = (width + at[right].y - at[left].y) / 2;
        let mut offset = -dx;
        for v in covered {
            offset += at[v].dx;
            (at[v].dx, at[v].covered_by) = (offset, Some(vertex));
        }
        at[vertex] = Placed { dx, y: at[left].y + dx, left, right, covered_by: None };
        (at[left].right, at[right].left, at[right].dx) = (vertex, vertex, width - dx);
        self.order.push(vertex);
    }
}

/// `arrived` hears of each vertex as it is placed.
pub(super) fn place(graph: &StGraph, order: &[Vertex], mut arrived: impl FnMut(&Grid, Vertex)) -> Vec<Point> {
    let (count, outer) = (graph.successors.len(), graph.outer_predecessors());
    // For a vertex with one predecessor, its neighbours among that one's successors.
    let mut beside = vec![[None; 2]; count];
    for pair in graph.successors.iter().flat_map(|successors| successors.windows(2)) {
        (beside[pair[0]][1], beside[pair[1]][0]) = (Some(pair[1]), Some(pair[0]));
    }
    let mut grid = Grid { at: vec![Placed::default(); count + 2], order: Vec::new() };
    grid.at[count].right = count + 1;
    for &vertex in order {
        let [mut left, mut right] = outer[vertex].unwrap_or([count, count + 1]);
        if left == right {
            let siblings = graph.successors[left].as_slice();
            let is_done = |end: Option<&Vertex>, side: usize| {
                end == Some(&vertex) || beside[vertex][side].is_some_and(|sibling| grid.at[sibling].y > 0)
            };
            left = if is_done(siblings.first(), 0) { grid.at[left].left } else { left };
            right = if is_done(siblings.last(), 1) { grid.at[right].right } else { right };
        }
        grid.add(vertex, left, right);
        arrived(&grid, vertex);
    }
    grid.positions()
}
