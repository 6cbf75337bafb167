//! FlowOrder draws and measures partially ordered sets.
//!
//! Data flows one way: [`formats`] reads an [`order::Poset`], [`layout`] gives it a drawing, and [`figure`] makes that
//! a picture, while [`measure`] proves bounds on its numbers. A [`document`] holds several posets and runs the
//! console's commands on them.

#[cfg(feature = "gui")]
pub mod app;
pub mod cli;
pub mod document;
pub mod figure;
pub mod formats;
pub mod layout;
pub mod measure;
pub mod order;
pub mod search;
mod words;
