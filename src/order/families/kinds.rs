//! The table of families. In each entry `p` holds the parameters, in the order in which they are written.

use super::{Size, classical, lattices, seeded};
use crate::order::Poset;

/// One kind of family.
#[derive(Debug)]
pub struct Kind {
    /// What stands before the colon.
    pub name: &'static str,
    /// As the manual writes them: `N`, `M,N,…`.
    pub parameters: &'static str,
    /// What it is, in one line.
    pub about: &'static str,
    /// The size, known before anything is built.
    pub(super) size: fn(&[f64]) -> Size,
    /// Takes the parameters and a seed.
    pub(super) build: fn(&[f64], u64) -> Poset,
}

/// Every kind of family, in the manual's order.
pub const KINDS: &[Kind] = &[
    Kind {
        name: "chain",
        parameters: "N",
        about: "N elements, each above the last",
        size: |p| Size { elements: p[0], relations: p[0] },
        build: |p, _| classical::chain(p[0] as usize),
    },
    Kind {
        name: "antichain",
        parameters: "N",
        about: "N incomparable elements",
        size: |p| Size::by_elements(p[0]),
        build: |p, _| classical::antichain(p[0] as usize),
    },
    Kind {
        name: "boolean",
        parameters: "N",
        about: "The subsets of an N-set",
        size: |p| Size { elements: p[0].exp2(), relations: p[0] * p[0].exp2() / 2.0 },
        build: |p, _| lattices::boolean(p[0] as usize),
    },
    Kind {
        name: "grid",
        parameters: "M,N,…",
        about: "A product of chains",
        size: lattices::grid_size,
        build: |p, _| lattices::grid(&whole(p)),
    },
    Kind {
        name: "divisors",
        parameters: "N",
        about: "The divisors of N",
        size: |_| Size::WITHIN_LIMITS,
        build: |p, _| lattices::divisors(p[0] as u64),
    },
    Kind {
        name: "standard",
        parameters: "N",
        about: "The standard example of dimension N",
        size: |p| Size { elements: 2.0 * p[0], relations: p[0] * (p[0] - 1.0) },
        build: |p, _| classical::standard(p[0] as usize),
    },
    Kind {
        name: "crown",
        parameters: "N",
        about: "A cycle of N minimal and N maximal elements",
        size: |p| Size { elements: 2.0 * p[0], relations: 2.0 * p[0] },
        build: |p, _| classical::crown(p[0] as usize),
    },
    Kind {
        name: "fence",
        parameters: "N",
        about: "A zig-zag of N elements",
        size: |p| Size { elements: p[0], relations: p[0] },
        build: |p, _| classical::fence(p[0] as usize),
    },
    Kind {
        name: "complete",
        parameters: "A,B,…",
        about: "Levels of these sizes, each wholly below the next",
        size: |p| Size { elements: p.iter().sum(), relations: p.windows(2).map(|pair| pair[0] * pair[1]).sum() },
        build: |p, _| classical::complete(&whole(p)),
    },
    Kind {
        name: "tamari",
        parameters: "N",
        about: "Binary trees with N nodes, by rotation",
        size: |p| lattices::tamari_size(p[0]),
        build: |p, _| lattices::tamari(p[0] as u8),
    },
    Kind {
        name: "partitions",
        parameters: "N",
        about: "The partitions of an N-set, by refinement",
        size: |p| Size::by_elements(lattices::bell(p[0])),
        build: |p, _| lattices::partitions(p[0] as u8),
    },
    Kind {
        name: "young",
        parameters: "N",
        about: "The partitions of the numbers up to N, by containment",
        size: |p| Size::by_elements(lattices::young_size(p[0])),
        build: |p, _| lattices::young(p[0] as u8),
    },
    Kind {
        name: "weak",
        parameters: "N",
        about: "The permutations of N, in the weak order",
        size: |p| Size::by_elements(lattices::factorial(p[0])),
        build: |p, _| lattices::weak(p[0] as u8),
    },
    Kind {
        name: "bruhat",
        parameters: "N",
        about: "The permutations of N, in the Bruhat order",
        size: |p| Size::by_elements(lattices::factorial(p[0])),
        build: |p, _| lattices::bruhat(p[0] as u8),
    },
    Kind {
        name: "random",
        parameters: "N,DEGREE",
        about: "Each element is put above DEGREE recent ones, on average",
        size: |p| Size { elements: p[0], relations: p[0] * p[1].ceil() },
        build: |p, seed| seeded::random(p[0] as usize, p[1], seed),
    },
    Kind {
        name: "n-free",
        parameters: "N",
        about: "Random, with no N and no X-cycle",
        size: |p| Size::by_elements(p[0]),
        build: |p, seed| seeded::n_free(p[0] as usize, seed),
    },
    Kind {
        name: "interval",
        parameters: "N",
        about: "A random interval order",
        size: |p| Size::by_elements(p[0]),
        build: |p, seed| seeded::interval(p[0] as usize, seed),
    },
    Kind {
        name: "series-parallel",
        parameters: "N",
        about: "A random series-parallel order",
        size: |p| Size::by_elements(p[0]),
        build: |p, seed| seeded::series_parallel(p[0] as usize, seed),
    },
    Kind {
        name: "hierarchy",
        parameters: "RANKS,WIDTH,DENSITY",
        about: "Each cover between neighbouring ranks has the chance DENSITY",
        size: |p| Size { elements: p[0] * p[1], relations: (p[0] - 1.0) * p[1] * p[1] * p[2] },
        build: |p, seed| seeded::hierarchy(p[0] as usize, p[1] as usize, p[2], seed),
    },
];

fn whole(parameters: &[f64]) -> Vec<usize> {
    parameters.iter().map(|&parameter| parameter as usize).collect()
}
