//! From a drawing to a picture. The canvas and every exporter walk the same [`Scene`].

mod asides;
mod diagram;
pub mod font;
pub mod gif;
pub mod json;
mod labels;
mod marks;
mod pages;
pub mod pdf;
mod preset;
pub mod raster;
mod scene;
pub mod scripts;
pub mod svg;
mod theme;
pub mod tikz;

pub use asides::Aside;
pub use diagram::{Diagram, Look, UNIT, drawing_from_scene, scene_from_drawing};
pub use labels::{LabelPlaces, least_room, room_for_labels};
pub use marks::Marks;
pub use preset::Preset;
pub use scene::{Item, Scene, Stroke};
pub use theme::{Colour, Paint, Role, Theme};
