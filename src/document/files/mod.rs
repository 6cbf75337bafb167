//! Reading and writing whole files, and knowing when a write would destroy something.

mod fetch;
mod known;
mod loss;
mod reading;
mod waiting;
mod writing;

pub(super) use fetch::fetch;
pub(super) use known::KnownFiles;
pub use known::Stamp;
pub(super) use loss::{Replacement, is_same_file};
pub(crate) use reading::{check_length, read, read_limited, read_standard_input};
pub(crate) use writing::write;
