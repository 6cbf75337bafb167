//! Checks of the witnesses, in nearly linear time. They share nothing with the tests that find them.

use fixedbitset::FixedBitSet;

use super::{Edge, Embedding};
use crate::order::sorting::{BreadthFirst, sort_pairs};
use crate::order::{Element, Poset};

/// Whether it proves that the diagram can be drawn with every edge rising and none crossing.
pub(super) fn is_upward_embedding(poset: &Poset, Embedding { edges, rotations }: &Embedding) -> bool {
    let bottom = poset.len();
    let top = poset.len() + 1;
    rotations.len() == poset.len() + 2
        && edges.last() == Some(&(bottom, top))
        && is_planar_embedding(edges, rotations)
        && holds_every_cover(poset, edges)
        && runs_from_bottom_to_top(edges, bottom, top)
}

fn holds_every_cover(poset: &Poset, edges: &[Edge]) -> bool {
    let mut held = FixedBitSet::with_capacity(poset.cover_count());
    for &(from, to) in edges {
        if from < poset.len()
            && let Some(index) = poset.cover_index(Element::new(from), Element::new(to))
        {
            held.insert(index);
        }
    }
    held.count_ones(..) == poset.cover_count()
}

/// Whether there is no cycle, no source but the bottom, and no sink but the top, which is the last vertex.
fn runs_from_bottom_to_top(edges: &[Edge], bottom: usize, top: usize) -> bool {
    let mut is_left = vec![false; top + 1];
    let mut is_entered = vec![false; top + 1];
    for &(from, to) in edges {
        is_left[from] = true;
        is_entered[to] = true;
    }
    (0..=top).all(|vertex| (is_entered[vertex] || vertex == bottom) && (is_left[vertex] || vertex == top))
        && sort_pairs(top + 1, edges.iter().copied(), BreadthFirst::default()).is_some()
}

/// Whether the rotations list every edge once at each end, and make as many faces as Euler's formula asks of the plane.
pub(super) fn is_planar_embedding(edges: &[Edge], rotations: &[Vec<usize>]) -> bool {
    let Some(next_dart) = darts_around(edges, rotations) else { return false };
    let used_vertices = rotations.iter().filter(|around| !around.is_empty()).count();
    used_vertices + face_count(&next_dart) == edges.len() + 2 * component_count(&next_dart)
}

/// A dart is one end of an edge: 2e is the first end of edge e, and 2e + 1 the second.
type Dart = usize;

fn other_end(dart: Dart) -> Dart {
    dart ^ 1
}

/// For each dart, the next around its vertex. `None` unless the rotations hold each dart once, at its own vertex.
fn darts_around(edges: &[Edge], rotations: &[Vec<usize>]) -> Option<Vec<Dart>> {
    let dart_at = |vertex: usize, edge: usize| match *edges.get(edge)? {
        (first, _) if first == vertex => Some(2 * edge),
        (_, second) if second == vertex => Some(2 * edge + 1),
        _ => None,
    };
    let mut next_dart = vec![None; 2 * edges.len()];
    for (vertex, around) in rotations.iter().enumerate() {
        for (place, &edge) in around.iter().enumerate() {
            let dart = dart_at(vertex, edge)?;
            if next_dart[dart].is_some() {
                return None;
            }
            next_dart[dart] = Some(dart_at(vertex, around[(place + 1) % around.len()])?);
        }
    }
    next_dart.into_iter().collect()
}

/// A face is walked by going along an edge, and turning to the next edge at its far end.
fn face_count(next_dart: &[Dart]) -> usize {
    let mut is_walked = vec![false; next_dart.len()];
    let mut faces = 0;
    for start in 0..next_dart.len() {
        if is_walked[start] {
            continue;
        }
        faces += 1;
        let mut dart = start;
        while !is_walked[dart] {
            is_walked[dart] = true;
            dart = next_dart[other_end(dart)];
        }
    }
    faces
}

/// The components that have an edge.
fn component_count(next_dart: &[Dart]) -> usize {
    let mut is_reached = vec![false; next_dart.len()];
    let mut components = 0;
    for start in 0..next_dart.len() {
        if is_reached[start] {
            continue;
        }
        components += 1;
        let mut pending = vec![start];
        while let Some(dart) = pending.pop() {
            if !is_reached[dart] {
                is_reached[dart] = true;
                pending.extend([other_end(dart), next_dart[dart]]);
            }
        }
    }
    components
}

/// Whether the edges of a simple graph hold a subdivision of K₅ or K₃,₃, with no other branch. By Kuratowski's theorem
/// every graph that is not planar, and has no edge to spare, is one.
pub(super) fn is_kuratowski_graph(vertex_count: usize, edges: &[Edge]) -> bool {
    let mut neighbours = vec![Vec::new(); vertex_count];
    for &(one, other) in edges {
        neighbours[one].push(other);
        neighbours[other].push(one);
    }
    let branches: Vec<usize> = (0..vertex_count).filter(|&vertex| neighbours[vertex].len() > 2).collect();
    let ends_from = |branch: usize| {
        let mut ends: Vec<usize> =
            neighbours[branch].iter().map(|&first| end_of_path(&neighbours, branch, first)).collect();
        ends.sort_unstable();
        ends
    };
    let branches_outside = |set: &[usize]| branches.iter().copied().filter(|v| !set.contains(v)).collect::<Vec<_>>();
    match branches.len() {
        5 => branches.iter().all(|&branch| ends_from(branch) == branches_outside(&[branch])),
        6 => {
            let near = branches_outside(&ends_from(branches[0]));
            let far = branches_outside(&near);
            near.len() == 3 && near.iter().all(|&branch| ends_from(branch) == far)
        }
        _ => false,
    }
}

/// Follows the edge from `start` to `first` on through vertices that have two neighbours.
fn end_of_path(neighbours: &[Vec<usize>], start: usize, first: usize) -> usize {
    let mut previous = start;
    let mut vertex = first;
    while let &[one, other] = neighbours[vertex].as_slice() {
        let next = if one == previous { other } else { one };
        previous = vertex;
        vertex = next;
    }
    vertex
}
