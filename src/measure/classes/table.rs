//! The table of classes. [`Class`] and its list come from it.

use super::{Decision, Verdict, intervals, lattices, shape, wholes};
use crate::order::Poset;
use crate::search::Budget;

/// All that there is to know about one class.
pub(super) struct Row {
    pub key: &'static str,
    pub title: &'static str,
    pub decide: fn(&Poset, &Budget) -> Decision,
    /// Checks the witness of a "no", whose elements and covers are known to be the poset's.
    pub is_counterexample: fn(&Poset, &Verdict) -> bool,
}

/// Each entry reads `Variant, key, title, decide, is_counterexample;`, as [`Row`] explains them.
macro_rules! classes {
    ($($(#[$doc:meta])* $variant:ident, $key:literal, $title:literal, $decide:path, $is_counterexample:path;)*) => {
        /// A property that a poset has or lacks.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Class {
            $($(#[$doc])* $variant,)*
        }

        impl Class {
            /// Every class, in the order in which they are reported.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub(super) fn row(self) -> Row {
                match self {
                    $(Self::$variant => {
                        Row { key: $key, title: $title, decide: $decide, is_counterexample: $is_counterexample }
                    })*
                }
            }
        }
    };
}

classes! {
    /// No N in the diagram.
    NFree, "n_free", "N-free", shape::n_free, shape::is_n;
    /// No two elements have two common upper covers.
    XCycleFree, "x_cycle_free", "X-cycle-free", shape::x_cycle_free, shape::is_x_cycle;
    /// No N as a suborder.
    SeriesParallel, "series_parallel", "Series-parallel", shape::series_parallel, shape::is_induced_n;
    /// No 2 + 2 as a suborder.
    Interval, "interval", "Interval", intervals::interval, intervals::is_two_plus_two;
    /// Neither 2 + 2 nor 3 + 1 as a suborder.
    Semiorder, "semiorder", "Semiorder", intervals::semiorder, intervals::rules_out_semiorder;
    /// Of height at most 2.
    Bipartite, "bipartite", "Bipartite", shape::bipartite, shape::is_chain_of_three;
    /// All maximal chains have one length.
    Graded, "graded", "Graded", shape::graded, shape::are_unequal_maximal_chains;
    /// The diagram has no cycle.
    Forest, "forest", "Forest", shape::forest, shape::is_cycle;
    /// Every two elements have a join and a meet.
    Lattice, "lattice", "Lattice", lattices::lattice, lattices::lack_a_bound;
    /// A lattice with no pentagon as a sublattice.
    Modular, "modular", "Modular", lattices::modular, lattices::rules_out_modular;
    /// A lattice with neither a pentagon nor a diamond as a sublattice.
    Distributive, "distributive", "Distributive", lattices::distributive, lattices::rules_out_distributive;
    /// The diagram is in one piece.
    Connected, "connected", "Connected", wholes::connected, wholes::lie_apart;
    /// Isomorphic to its dual.
    SelfDual, "self_dual", "Self-dual", wholes::self_dual, wholes::has_no_witness;
    /// The diagram can be drawn upward without a crossing.
    Planar, "planar", "Planar", shape::planar, shape::could_be_obstruction;
}
