//! The workspace file's shape. A released field keeps its name and meaning; a new one has a default.

use serde::{Deserialize, Serialize};

use crate::document::{SavedView, Settings};
use crate::layout::Point;
use crate::layout::layered::{Constraint, Ranking};
use crate::order::{Element, Lettering, Traits};

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "FlowOrderWorkspace", deny_unknown_fields)]
pub(super) struct Workspace {
    pub version: u32,
    pub settings: Settings,
    #[serde(default)]
    pub view: Option<SavedView>,
    /// An index of `posets`.
    pub current: usize,
    pub posets: Vec<SavedSheet>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub list: Option<SavedList>,
}

/// Elements are referred to by their places in `elements`.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SavedSheet {
    pub name: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<SavedSource>,
    pub layout: String,
    pub radius: f64,
    /// Version 1 has none.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lettering: Lettering,
    #[serde(default, skip_serializing_if = "is_default")]
    pub corner: Option<Point>,
    pub elements: Vec<SavedElement>,
    pub covers: Vec<(Element, Element)>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub implied: Vec<(Element, Element)>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub bends: Vec<(Element, Element, Vec<Point>)>,
    pub structure: SavedStructure,
    #[serde(default, skip_serializing_if = "is_default")]
    pub pinned: Vec<Element>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub added: Vec<Element>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub page: Option<usize>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub room: Option<Point>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub by_hand: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub automatic: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub ranking: Ranking,
    #[serde(default, skip_serializing_if = "is_default")]
    pub constraints: Vec<Constraint>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub explored: Option<SavedPart>,
}

/// The part of a poset that is in view.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SavedPart {
    /// Sorted, each with its place.
    pub shown: Vec<(Element, Point)>,
    pub centres: Vec<Element>,
    /// Their ends are places in `shown`.
    pub bends: Vec<(Element, Element, Vec<Point>)>,
    /// The layout that the whole poset has yet to get.
    pub owed: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SavedElement {
    pub id: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: Option<String>,
    pub at: Point,
    #[serde(default, skip_serializing_if = "is_default")]
    pub traits: Traits,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) enum SavedStructure {
    Plain,
    WithImplied,
    Layered {
        crossings_at_first: u64,
    },
    Dominance {
        realizer: (Vec<Element>, Vec<Element>),
        compact: bool,
    },
    Spatial {
        plan: Vec<Point>,
        degrees: f64,
    },
    Chains(Vec<Vec<Element>>),
    /// `pages` has one for each cover, in sorted order.
    Book {
        spine: Vec<Element>,
        pages: Vec<u32>,
    },
}

/// Kept so that `reload` knows where to look. Opening the workspace does not touch it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SavedSource {
    pub input: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub options: Vec<String>,
    /// What was assumed in reading it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub note: Option<String>,
    /// How many objects a context has, which its support is a share of.
    #[serde(default, skip_serializing_if = "is_default")]
    pub objects: Option<usize>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SavedList {
    pub name: String,
    pub digraph6: Vec<Box<str>>,
    pub options: Vec<String>,
    pub condition: String,
    pub passed: Vec<(usize, bool)>,
    pub picked: usize,
    /// An index of `posets`.
    pub shown_in: Option<usize>,
}
