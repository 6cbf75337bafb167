//! How an author wants an element or an edge to look.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{BuildError, Cover, Poset};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Hue {
    /// An index of [`Hue::NAMES`]. Each theme has its own shade of these.
    Named(u8),
    Rgb([u8; 3]),
}

impl Hue {
    pub const NAMES: &[&str] = &["blue", "orange", "green", "pink", "yellow", "sky", "black"];
}

impl FromStr for Hue {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let digits =
            Some(name.trim_start_matches('#')).filter(|d| d.len() == 6 && d.bytes().all(|b| b.is_ascii_hexdigit()));
        let rgb = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()).map(u32::to_be_bytes);
        let named = Self::NAMES.iter().position(|known| known.eq_ignore_ascii_case(name));
        named.map(|index| Self::Named(index as u8)).or(rgb.map(|[_, r, g, b]| Self::Rgb([r, g, b]))).ok_or_else(|| {
            format!("there is no colour {name}; write none, {}, or six hex digits", Self::NAMES.join(", "))
        })
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Line {
    #[default]
    Solid,
    Thick,
    Dashed,
    Dotted,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct EdgeStyle {
    pub hue: Option<Hue>,
    pub line: Line,
    pub label: String,
}

impl Poset {
    /// Either end may hold it, so that it survives turning the order over.
    pub fn edge_style(&self, Cover { lower, upper }: Cover) -> Option<&EdgeStyle> {
        let held = |holder, other| self.traits(holder).edges.get(self.id(other));
        self.all_traits().first().and_then(|_| held(lower, upper).or_else(|| held(upper, lower)))
    }

    pub fn with_edge_style(&self, cover: Cover, change: impl FnOnce(&mut EdgeStyle)) -> Result<Self, BuildError> {
        let mut style = self.edge_style(cover).cloned().unwrap_or_default();
        change(&mut style);
        self.with_traits(&[cover.upper], |traits| drop(traits.edges.remove(self.id(cover.lower))))?
            .with_traits(&[cover.lower], |traits| {
                drop(traits.edges.insert(self.id(cover.upper).to_owned(), style.clone()))
            })
    }
}
