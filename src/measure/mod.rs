//! What can be proved about a poset. A hard measure is a lower bound with its reason and an upper bound with its
//! witness; it never takes longer than its [`Budget`](crate::search::Budget).

mod bits;
mod bounds;
pub mod classes;
mod condition;
mod counting;
mod dimension;
pub(crate) mod flow;
mod json;
mod jump;
pub mod pages;
pub(crate) mod planarity;
mod report;
mod small;
mod width;

pub use bounds::Bounds;
pub use condition::Condition;
pub use counting::linear_extensions;
pub(crate) use dimension::two_realizer;
pub use dimension::{Realizer, dimension};
pub use jump::jump_number;
pub use pages::pagenumber;
pub use report::{Measure, Report, Summary};
pub use width::{Dilworth, width};
