//! How an author wants an element or an edge to look.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Cover, Poset};

/// A colour that the author chose.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Hue {
    /// An index of [`Hue::NAMES`]. Each theme has its own shade of these.
    Named(u8),
    /// Red, green and blue.
    Rgb([u8; 3]),
}

impl Hue {
    /// The colours that have names. Workspaces hold their places, so a new one goes at the end.
    pub const NAMES: &[&str] = &["blue", "orange", "green", "pink", "yellow", "sky", "black", "red", "grey"];
}

impl FromStr for Hue {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = if name.eq_ignore_ascii_case("gray") { "grey" } else { name };
        if let Some(index) = Self::NAMES.iter().position(|known| known.eq_ignore_ascii_case(name)) {
            return Ok(Self::Named(index as u8));
        }
        let digits = name.trim_start_matches('#');
        if digits.len() == 6
            && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
            && let Ok(number) = u32::from_str_radix(digits, 16)
        {
            let [_, red, green, blue] = number.to_be_bytes();
            return Ok(Self::Rgb([red, green, blue]));
        }
        Err(format!("there is no colour {name}; write none, {}, or six hex digits", Self::NAMES.join(", ")))
    }
}

/// The stroke of an edge.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Line {
    /// Thin and unbroken.
    #[default]
    Solid,
    /// Heavier than the other edges.
    Thick,
    /// Broken into dashes.
    Dashed,
    /// Broken into dots.
    Dotted,
}

/// How one edge looks.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct EdgeStyle {
    /// Its colour, if that is not the theme's ink.
    pub hue: Option<Hue>,
    /// Its stroke.
    pub line: Line,
    /// What is written on it, or nothing.
    pub label: String,
    /// Pixels right of and above the edge's middle, where its label has been put by hand.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label_offset: Option<(i16, i16)>,
}

impl Poset {
    /// The style that an edge has been given. Either end may hold it, so that it survives turning the order over.
    pub fn edge_style(&self, Cover { lower, upper }: Cover) -> Option<&EdgeStyle> {
        if self.all_traits().is_empty() {
            return None;
        }
        let held = |holder, other| self.traits(holder).edges.get(self.id(other));
        held(lower, upper).or_else(|| held(upper, lower))
    }
}
