//! From rows to coordinates, by Brandes and Köpf's "Fast and Simple Horizontal Coordinate Assignment": nodes are
//! aligned with a median neighbour in each of four directions, packed, and the four results balanced.

use std::collections::HashSet;

use rayon::prelude::*;

use super::constraints::{Rules, sorted};
use super::layers::{Graph, Layers, Node};
use crate::layout::{Drawing, Layout, Point, Structure, clearance};

const ROW: f64 = 1.25;

/// The rows with every dummy a vertex of its own, numbered row by row from the left.
struct Proper {
    starts: Vec<usize>,
    node: Vec<Node>,
    /// Each vertex's neighbours below and above, from the left.
    joined: Vec<[Vec<usize>; 2]>,
    half_width: Vec<f64>,
    /// Pieces, from below, that cross a piece between two dummies, and so must not be drawn vertical.
    yielding: HashSet<(usize, usize)>,
}

impl Proper {
    fn new(graph: &Graph, layers: &Layers) -> Self {
        let starts: Vec<usize> = [0]
            .into_iter()
            .chain(layers.rows.iter().scan(0, |end, row| Some(*end + row.len()).inspect(|next| *end = *next)))
            .collect();
        let (node, mut place) = (layers.rows.concat(), vec![0; graph.node_count()]);
        let mut joined = vec![[Vec::new(), Vec::new()]; node.len()];
        for row in 1..layers.rows.len() {
            layers.number(row, &mut place);
            for lower in starts[row - 1]..starts[row] {
                for upper in layers
                    .joined(graph, &node[lower], row - 1, true)
                    .map(|far| starts[row] + place[far as usize] as usize)
                {
                    joined[lower][1].push(upper);
                    joined[upper][0].push(lower);
                }
                joined[lower][1].sort_unstable();
            }
        }
        let is_dummy = |vertex: usize| graph.element(node[vertex]).is_none();
        let mut yielding = HashSet::new();
        for row in starts.windows(2) {
            let inner = |&upper: &usize| {
                joined[upper][0]
                    .first()
                    .filter(|&&lower| is_dummy(upper) && is_dummy(lower))
                    .map(|&lower| (lower, upper))
            };
            let inner: Vec<(usize, usize)> = (row[0]..row[1]).filter_map(|upper| inner(&upper)).collect();
            for (upper, [lowers, _]) in (row[0]..).zip(&joined[row[0]..row[1]]) {
                let next = inner.partition_point(|piece| piece.1 < upper);
                let (least, most) = (
                    next.checked_sub(1).map_or(0, |before| inner[before].0),
                    inner.get(next).map_or(usize::MAX, |piece| piece.0),
                );
                yielding
                    .extend(lowers.iter().filter(|&&lower| lower < least || lower > most).map(|&lower| (lower, upper)));
            }
        }
        let half_width = (0..node.len()).map(|vertex| if is_dummy(vertex) { 0.1875 } else { 0.5 }).collect();
        Self { starts, node, joined, half_width, yielding }
    }

    /// For each vertex, the first of the block that it is aligned with.
    fn align(&self, from_below: bool, from_left: bool) -> Vec<usize> {
        let mut root: Vec<usize> = (0..self.node.len()).collect();
        let directed = |range: std::ops::Range<usize>, forward: bool| {
            range.clone().map(move |at| if forward { at } else { range.start + range.end - 1 - at })
        };
        for row in directed(0..self.starts.len() - 1, from_below) {
            let mut last: Option<usize> = None;
            for vertex in directed(self.starts[row]..self.starts[row + 1], from_left) {
                let others = &self.joined[vertex][usize::from(!from_below)];
                let medians =
                    directed(others.len().saturating_sub(1) / 2..others.len().min(others.len() / 2 + 1), from_left)
                        .map(|at| others[at]);
                let mut free = medians
                    .filter(|&other| last.is_none_or(|last| if from_left { last < other } else { other < last }));
                if let Some(other) =
                    free.find(|&other| !self.yielding.contains(&(vertex.min(other), vertex.max(other))))
                {
                    (root[vertex], last) = (root[other], Some(other));
                }
            }
        }
        root
    }

    /// Neighbours in a row, the left one first, with the room between them.
    fn gaps(&self) -> impl Iterator<Item = (usize, usize, f64)> + '_ {
        self.starts
            .windows(2)
            .flat_map(|row| row[0] + 1..row[1])
            .map(|right| (right - 1, right, self.half_width[right - 1] + self.half_width[right]))
    }

    fn pack(&self, root: &[usize], from_left: bool) -> Vec<f64> {
        let gaps: Vec<_> = self
            .gaps()
            .map(|(a, b, room)| if from_left { (root[a], root[b], room) } else { (root[b], root[a], room) })
            .collect();
        let mut x = vec![0.0; root.len()];
        let Some((order, after)) = push_apart(&gaps, &mut x) else { return x };
        // Blocks that nothing holds on the near side close up to the far one.
        for block in order.into_iter().rev() {
            x[block] = after[block]
                .iter()
                .map(|&(next, room)| x[next] - room)
                .reduce(f64::min)
                .map_or(x[block], |limit| limit.max(x[block]));
        }
        root.iter().map(|&root| if from_left { x[root] } else { -x[root] }).collect()
    }

    fn balanced(&self) -> Vec<f64> {
        let packed = |(from_below, from_left)| (from_left, self.pack(&self.align(from_below, from_left), from_left));
        let four: Vec<(bool, Vec<f64>)> =
            [(true, true), (true, false), (false, true), (false, false)].into_par_iter().map(packed).collect();
        let extent = |x: &[f64]| x.iter().fold((f64::MAX, f64::MIN), |(least, most), &x| (least.min(x), most.max(x)));
        let narrowest =
            four.iter().map(|(_, x)| extent(x)).min_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0))).unwrap_or_default();
        let shifts: Vec<f64> = four
            .iter()
            .map(|(from_left, x)| if *from_left { narrowest.0 - extent(x).0 } else { narrowest.1 - extent(x).1 })
            .collect();
        let middle = |vertex: usize| {
            let mut each: [f64; 4] = std::array::from_fn(|k| four[k].1[vertex] + shifts[k]);
            each.sort_by(f64::total_cmp);
            each[1].midpoint(each[2])
        };
        (0..self.node.len()).map(middle).collect()
    }

    /// Moves each element that has room to the middle of its neighbours, unless it stands right over or under one.
    fn centre(&self, x: &mut [f64]) {
        for row in self.starts.windows(2).chain(self.starts.windows(2).rev()) {
            for vertex in (row[0]..row[1]).filter(|&vertex| self.half_width[vertex] == 0.5) {
                let [below, above] = &self.joined[vertex];
                let side = if below.len() > above.len() { below } else { above };
                let (Some(&first), Some(&last), true) =
                    (side.first(), side.last(), below.len() != above.len() && below.len().min(above.len()) < 2)
                else {
                    continue;
                };
                let room = |other: usize| self.half_width[vertex] + self.half_width[other];
                let least = if vertex > row[0] { x[vertex - 1] + room(vertex - 1) } else { f64::MIN };
                let most = if vertex + 1 < row[1] { x[vertex + 1] - room(vertex + 1) } else { f64::MAX };
                let is_aligned = side.len() > 1
                    && below.iter().chain(above).any(|other| !side.contains(other) && x[*other] == x[vertex]);
                if !is_aligned {
                    x[vertex] = x[first].midpoint(x[last]).min(most).max(least);
                }
            }
        }
    }

    /// Puts each vertical chain in one column, and pushes right whatever must make room.
    fn obey(&self, graph: &Graph, rules: &Rules, x: &mut [f64]) {
        let mut leader = std::collections::HashMap::new();
        let root: Vec<usize> = (0..x.len())
            .map(|vertex| {
                rules.block_of(graph, self.node[vertex]).map_or(vertex, |block| *leader.entry(block).or_insert(vertex))
            })
            .collect();
        let required = rules.left_of.iter().map(|(left, right)| (leader[left], leader[right], 0.5));
        push_apart(&self.gaps().map(|(a, b, room)| (root[a], root[b], room)).chain(required).collect::<Vec<_>>(), x);
        (0..x.len()).for_each(|vertex| x[vertex] = x[root[vertex]]);
    }
}

type Successors = Vec<Vec<(usize, f64)>>;

/// Raises `x` until each gap (first, second, room) is kept. Returns the order used, and what comes after each item.
fn push_apart(gaps: &[(usize, usize, f64)], x: &mut [f64]) -> Option<(Vec<usize>, Successors)> {
    let order = sorted(x.len(), &gaps.iter().map(|&(first, second, _)| (first, second)).collect::<Vec<_>>(), |_| ())?;
    let mut after: Successors = vec![Vec::new(); x.len()];
    gaps.iter().for_each(|&(first, second, room)| after[first].push((second, room)));
    for &item in &order {
        after[item].iter().for_each(|&(next, room)| x[next] = x[next].max(x[item] + room));
    }
    Some((order, after))
}

/// `tidy` is off for the steps of an animation, where each row is merely centred. Every dummy is a bend.
pub(in crate::layout) fn draw(graph: &Graph, layers: &Layers, rules: &Rules, layout: Layout, tidy: bool) -> Drawing {
    let proper = Proper::new(graph, layers);
    let mut x = vec![0.0; proper.node.len()];
    if tidy {
        x = proper.balanced();
        proper.centre(&mut x);
    } else {
        proper.gaps().for_each(|(left, right, room)| x[right] = x[left] + room);
        for row in proper.starts.windows(2).filter(|row| row[0] < row[1]) {
            let half = x[row[1] - 1] / 2.0;
            x[row[0]..row[1]].iter_mut().for_each(|x| *x -= half);
        }
    }
    if !rules.is_empty() {
        proper.obey(graph, rules, &mut x);
    }
    let mut drawing = Drawing::new(layout, graph.poset, vec![Point::ZERO; graph.poset.len()], Structure::Plain);
    // Taller rows can widen the margin that edges must keep, so this goes round until that holds still.
    let mut margin = drawing.radius;
    for _ in 0..4 {
        drawing.bends.clear();
        let mut y = 0.0;
        for (index, row) in proper.starts.windows(2).enumerate() {
            for (vertex, &x) in (row[0]..).zip(&x[row[0]..row[1]]) {
                match graph.element(proper.node[vertex]) {
                    Some(element) => drawing.positions[element] = Point::new(x, y),
                    None => drawing.bends.entry(graph.cover(proper.node[vertex])).or_default().push(Point::new(x, y)),
                }
            }
            y += rise_above(&proper, &x, index, 1.08 * margin);
        }
        let size = drawing.bounds().size();
        drawing.radius = drawing.radius.max(size.x.max(size.y) / (19.0 * graph.poset.len() as f64)).min(0.45);
        let wanted = clearance::margin(&drawing);
        if wanted <= 1.05 * margin {
            break;
        }
        margin = wanted;
    }
    drawing
}

/// So high that no piece between this row and the next is flat enough to graze the neighbour of one of its ends.
fn rise_above(proper: &Proper, x: &[f64], row: usize, margin: f64) -> f64 {
    let mut rise = ROW;
    for (lower, upper) in (proper.starts[row]..proper.starts[row + 1])
        .flat_map(|lower| proper.joined[lower][1].iter().map(move |&upper| (lower, upper)))
    {
        let run = x[upper] - x[lower];
        for (end, row, rightward) in [(lower, row, run > 0.0), (upper, row + 1, run < 0.0)] {
            let passed = (1..8).filter_map(|steps| if rightward { Some(end + steps) } else { end.checked_sub(steps) });
            let mut elements = passed.filter(|&other| {
                (proper.starts[row]..proper.starts[row + 1]).contains(&other) && proper.half_width[other] == 0.5
            });
            let gap = elements.next().map_or(3.0, |other| (x[other] - x[end]).abs());
            let sine = (margin / gap).min(0.9);
            rise = rise.max(run.abs() * sine / (1.0 - sine * sine).sqrt());
        }
    }
    (rise * 8.0).ceil() / 8.0
}
