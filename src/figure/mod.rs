//! From a drawing to a picture. The canvas and every exporter walk the same [`Scene`].
//!
//! ```
//! use floworder::figure::{Diagram, Look, Marks, Theme, svg};
//! use floworder::layout::{Layout, Options, Recorder};
//! let poset = floworder::formats::read(b"a < b, c", &Default::default())?.poset;
//! let drawing = Layout::Layered.draw(&poset, &Options::default(), &mut Recorder::off())?;
//! let scene = Diagram::new(&poset, &drawing, Look::default(), &Marks::default()).scene();
//! assert_eq!(svg::write(&scene, Theme::Light, false).matches("<circle").count(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod asides;
mod curve;
mod diagram;
pub mod gif;
mod hairlines;
mod item;
pub mod json;
mod labels;
mod marks;
mod monochrome;
mod pages;
pub mod pdf;
mod preset;
pub(crate) mod prose;
pub mod raster;
pub(crate) mod room;
mod scene;
mod sketch;
mod smoothing;
pub mod svg;
mod theme;
pub mod tikz;
mod trees;

pub use asides::Aside;
pub use curve::Curve;
pub use diagram::{Diagram, Look, drawing_from_scene, scene_from_drawing};
pub use item::{Item, Stroke};
pub(crate) use labels::Faults;
pub use labels::LabelPlaces;
pub use marks::Marks;
pub use preset::Preset;
pub use room::{least_room, room_for_labels};
pub use scene::Scene;
pub use sketch::sketch;
pub use theme::{Colour, Paint, Role, Theme};

pub use crate::layout::bodies::UNIT;
pub use crate::layout::text::{TextStyle, font, scripts};
