//! Finite partially ordered sets, their linear extensions, and families of them.

mod adjacency;
mod builder;
mod closure;
mod concepts;
mod constructions;
mod decompose;
mod edit;
mod extension;
pub mod families;
mod greedy_walk;
pub mod limits;
mod patterns;
mod poset;
mod reduction;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod sorting;
mod style;
mod traits;

pub use builder::{BuildError, Built, PosetBuilder};
pub use closure::Closure;
pub use concepts::Context;
pub use extension::{ExtensionError, LinearExtension};
pub use patterns::Quadruple;
pub use poset::{Cover, Element, Poset};
pub use style::{EdgeStyle, Hue, Line};
pub use traits::{Shape, Traits};
