//! The command table. Each file holds a group of commands: their entries, and what they do.

mod books;
mod chains;
mod drawing;
mod edits;
mod extensions;
mod inspect;
mod layers;
mod lists;
mod output;
mod placing;
mod posets;
mod scripting;
mod window;
mod workspace;

use super::Spec;

/// Every command, under the headings of the manual.
pub const GROUPS: &[(&str, &[Spec])] = &[
    ("Posets", posets::SPECS),
    ("Workspace", workspace::SPECS),
    ("Lists of posets", lists::SPECS),
    ("Editing", edits::SPECS),
    ("Layouts", drawing::SPECS),
    ("Chains", chains::SPECS),
    ("Extensions and N-free orders", extensions::SPECS),
    ("DimDraw, forces and moving", placing::SPECS),
    ("Layers and constraints", layers::SPECS),
    ("Books", books::SPECS),
    ("Selection and measures", inspect::SPECS),
    ("Output", output::SPECS),
    ("Timeline and window", window::SPECS),
    ("Scripts, undo and help", scripting::SPECS),
];

pub fn specs() -> impl Iterator<Item = &'static Spec> + Clone {
    GROUPS.iter().flat_map(|(_, specs)| *specs)
}
