//! What can be proved about a poset. A hard measure is a lower bound with its reason and an upper bound with its
//! witness; it never takes longer than its [`Budget`](crate::search::Budget).

mod bounds;
pub mod classes;
mod flow;
mod json;
mod jump;
pub mod pages;
mod report;
mod width;

pub use bounds::Bounds;
pub use jump::jump_number;
pub use pages::pagenumber;
pub use report::{Measure, Report, Summary};
pub use width::{Dilworth, width};
