//! What can be proved about a poset. A hard measure is a lower bound with its reason and an upper bound with its
//! witness; it never takes longer than its [`Budget`](crate::search::Budget).
//!
//! A new number needs a file that implements `entry::Number`, and an entry in `table.rs`. A new class needs a
//! function that decides it, and an entry in `classes/table.rs`; a new fact likewise, in `facts/mod.rs`.

mod bits;
mod bounds;
pub mod classes;
mod condition;
mod cores;
mod counting;
mod dimension;
mod entry;
mod evidence;
mod facts;
pub(crate) mod flow;
mod height;
mod json;
mod jump;
pub mod pages;
pub(crate) mod planarity;
mod report;
mod small;
mod table;
#[cfg(test)]
mod tests;
mod width;

pub use bounds::Bounds;
pub use condition::Condition;
pub(crate) use cores::lower_evidence;
pub use counting::linear_extensions;
pub use dimension::{Realizer, dimension};
pub(crate) use dimension::{two_realizer, two_realizer_by_parts};
pub(crate) use evidence::{Beside, Evidence, MOST_TAGS};
pub use facts::Fact;
#[cfg(feature = "gui")]
pub(crate) use facts::Line;
pub(crate) use facts::mobius_between;
pub use jump::jump_number;
pub use pages::pagenumber;
pub(crate) use report::MEASURING_TIME;
pub use report::Summary;
pub use table::{Measure, Report};
pub use width::{Dilworth, width};
