//! What an element carries beside its name: a kind, a style, a concept's objects and attributes, and a term's meaning.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::{EdgeStyle, Element, Hue, Poset};
use crate::words::{counted, grouped};

/// What an element may carry beside its name.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Traits {
    /// For a concept: the objects whose least concept it is.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub objects: Vec<String>,
    /// For a concept: the attributes whose greatest concept it is.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub attributes: Vec<String>,
    /// For a concept: the row or column that each of those has in the context.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) places_in_table: BTreeMap<String, u32>,
    /// For a concept: the size of its whole lattice, and its own number of covers there. No edit leaves both as they are
    /// for every element.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) in_lattice: Option<(u32, u32)>,
    /// For an element of a generated hierarchy: its rank, which its edges alone need not fix.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) rank: Option<u32>,
    /// For a concept of an iceberg lattice: how many objects it has, since they are not listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub support: Option<u32>,
    /// For a term of an ontology: what it means.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub definition: String,
    /// For a term of an ontology: its other names.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub synonyms: Vec<String>,
    /// Its kind.
    #[serde(skip_serializing_if = "Shape::is_circle")]
    pub shape: Shape,
    /// Its colour, if it has been given one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hue: Option<Hue>,
    /// Pixels right of and above the element, where its label has been put by hand.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label_offset: Option<(i16, i16)>,
    /// The styles of its edges, by the id of the other end.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub edges: BTreeMap<String, EdgeStyle>,
}

/// An element's kind, which shows as its shape.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Shape {
    /// The kind of every element that has been given none.
    #[default]
    Circle,
    /// Also what DOT's boxes are read as.
    Square,
    /// A square on its corner.
    Diamond,
    /// A triangle that points up.
    Triangle,
    /// Also what DOT's other polygons are read as.
    Hexagon,
}

impl Shape {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Circle, Self::Square, Self::Diamond, Self::Triangle, Self::Hexagon];

    /// As commands and DOT spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Circle => "circle",
            Self::Square => "square",
            Self::Diamond => "diamond",
            Self::Triangle => "triangle",
            Self::Hexagon => "hexagon",
        }
    }

    fn is_circle(&self) -> bool {
        *self == Self::Circle
    }
}

impl std::str::FromStr for Shape {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let singular = name.trim_end_matches('s');
        let found = Self::ALL.iter().copied().find(|shape| shape.name().eq_ignore_ascii_case(singular));
        found.ok_or_else(|| {
            format!("there is no kind called {name}; the kinds are circle, square, diamond, triangle and hexagon")
        })
    }
}

impl Traits {
    /// Whether a label only repeats them, either way up.
    pub fn is_reduced_label(&self, label: &str) -> bool {
        let turned = Self {
            objects: self.attributes.clone(),
            attributes: self.objects.clone(),
            support: self.support,
            ..Self::default()
        };
        label == self.reduced_label() || label == turned.reduced_label()
    }

    /// What a figure writes under a concept. A long list of objects gives way to its length.
    pub(crate) fn text_of_objects(&self) -> String {
        const MOST_LISTED: usize = 20;
        match self.support {
            None if self.objects.len() > MOST_LISTED => counted(self.objects.len(), "object"),
            _ => self.objects.iter().cloned().chain(self.support.map(grouped)).collect::<Vec<_>>().join(", "),
        }
    }

    /// The attributes and the objects on one line.
    pub fn reduced_label(&self) -> String {
        let count: Vec<String> = self.support.into_iter().map(grouped).collect();
        let sides = [&self.attributes, &self.objects, &count].into_iter().filter(|names| !names.is_empty());
        sides.map(|names| names.join(", ")).collect::<Vec<_>>().join(" / ")
    }
}

impl Poset {
    /// Whether its elements carry objects and attributes.
    pub fn has_concepts(&self) -> bool {
        self.all_traits()
            .iter()
            .any(|traits| !traits.objects.is_empty() || !traits.attributes.is_empty() || traits.support.is_some())
    }

    /// What the element carries; the default if it has been given nothing.
    pub fn traits(&self, element: Element) -> &Traits {
        static NONE: Traits = Traits {
            objects: Vec::new(),
            attributes: Vec::new(),
            places_in_table: BTreeMap::new(),
            in_lattice: None,
            rank: None,
            support: None,
            definition: String::new(),
            synonyms: Vec::new(),
            shape: Shape::Circle,
            hue: None,
            label_offset: None,
            edges: BTreeMap::new(),
        };
        self.all_traits().get(element.index()).unwrap_or(&NONE)
    }

    /// The objects at or below a concept, sorted.
    pub fn extent(&self, concept: Element) -> Vec<&str> {
        self.gathered(concept, &self.below(concept), |traits| &traits.objects)
    }

    /// The attributes at or above a concept, sorted.
    pub fn intent(&self, concept: Element) -> Vec<&str> {
        self.gathered(concept, &self.above(concept), |traits| &traits.attributes)
    }

    fn gathered(&self, concept: Element, others: &FixedBitSet, side: fn(&Traits) -> &Vec<String>) -> Vec<&str> {
        let holders = others.ones().map(Element::new).chain([concept]);
        let mut names: Vec<&str> = holders.flat_map(|holder| side(self.traits(holder))).map(String::as_str).collect();
        names.sort_unstable();
        names
    }
}
