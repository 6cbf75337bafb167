//! Finite partially ordered sets, their linear extensions, and families of them.

mod adjacency;
mod builder;
mod closure;
mod concepts;
mod constructions;
mod cross_table;
mod decompose;
mod edit;
mod element;
mod excerpt;
mod extension;
pub mod families;
mod footprint;
mod greedy_walk;
mod iceberg;
mod intents;
mod lettering;
pub mod limits;
mod patterns;
mod poset;
mod reduction;
mod restyle;
#[cfg(test)]
pub(crate) mod samples;
mod searching;
mod set_table;
mod sides;
pub(crate) mod sorting;
mod style;
mod symmetry;
mod traits;
mod walks;

pub use builder::{BuildError, Built, PosetBuilder};
pub use closure::Closure;
pub use concepts::Context;
pub(crate) use cross_table::CrossTable;
#[cfg(feature = "gui")]
pub(crate) use cross_table::Heading;
pub(crate) use decompose::Summands;
pub use element::{Cover, Element};
pub(crate) use excerpt::{Excerpt, Hidden};
pub use extension::{ExtensionError, LinearExtension};
pub(crate) use footprint::Footprint;
pub(crate) use lettering::{Font, Lettering, LetteringOptions, Nodes};
pub use patterns::Quadruple;
pub use poset::Poset;
#[cfg(feature = "gui")]
pub(crate) use searching::Match;
pub(crate) use sides::{CommonBounds, Side};
pub use style::{EdgeStyle, Hue, Line};
pub(crate) use symmetry::Involution;
pub use traits::{Shape, Traits};
