//! The command table. Each file holds a group of commands: their entries, and what they do.

mod answers;
mod books;
mod chains;
mod constructions;
mod drawing;
mod edits;
mod exploring;
mod extensions;
mod inspect;
mod layers;
mod lessons;
mod lists;
mod output;
mod placing;
mod posets;
mod scripting;
mod styles;
mod timeline;
mod window;
mod workspace;

pub use edits::read_relations;
#[cfg(feature = "gui")]
pub(crate) use styles::MOST_LABEL_OFFSET;

use super::Spec;

/// Every command, under the headings of the manual.
pub const GROUPS: &[(&str, &[Spec])] = &[
    ("Posets", posets::SPECS),
    ("Workspace", workspace::SPECS),
    ("Lists of posets", lists::SPECS),
    ("Editing", edits::SPECS),
    ("Constructions", constructions::SPECS),
    ("Layouts", drawing::SPECS),
    ("Chains", chains::SPECS),
    ("Extensions and N-free orders", extensions::SPECS),
    ("DimDraw, forces and moving", placing::SPECS),
    ("Layers and constraints", layers::SPECS),
    ("Books", books::SPECS),
    ("Selection and measures", inspect::SPECS),
    ("Questions", answers::SPECS),
    ("Exploring", exploring::SPECS),
    ("Styles", styles::SPECS),
    ("Output", output::SPECS),
    ("Timeline", timeline::SPECS),
    ("Window", window::SPECS),
    ("Presenting and lessons", lessons::SPECS),
    ("Scripts, undo and help", scripting::SPECS),
];

/// Every command, in the order of [`GROUPS`].
pub fn specs() -> impl Iterator<Item = &'static Spec> + Clone {
    GROUPS.iter().flat_map(|(_, specs)| *specs)
}
