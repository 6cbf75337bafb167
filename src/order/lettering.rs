//! How all the elements and labels of a poset look. It belongs to the poset, so that every layout knows their sizes.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::words::listed;

/// The look of the elements.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Nodes {
    /// Circles for short labels, dots for a lattice, and otherwise boxes.
    #[default]
    Auto,
    /// The labels are inside if they are short, and otherwise beside.
    Circle,
    Dot,
    Box,
    /// The labels alone.
    Text,
}

impl Nodes {
    pub const ALL: [Self; 5] = [Self::Auto, Self::Circle, Self::Dot, Self::Box, Self::Text];

    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Circle => "circle",
            Self::Dot => "dot",
            Self::Box => "box",
            Self::Text => "text",
        }
    }
}

/// The typeface of the labels.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Font {
    #[default]
    Sans,
    Serif,
}

impl Font {
    pub const ALL: [Self; 2] = [Self::Sans, Self::Serif];

    pub fn name(self) -> &'static str {
        match self {
            Self::Sans => "sans",
            Self::Serif => "serif",
        }
    }
}

fn named<T: Copy>(word: &str, what: &str, all: &[T], name: fn(T) -> &'static str) -> Result<T, String> {
    all.iter().copied().find(|&each| name(each).eq_ignore_ascii_case(word)).ok_or_else(|| {
        let names = listed(all.iter().map(|&each| name(each)), ", ", usize::MAX);
        format!("{what} must be one of {names}, not \"{word}\"")
    })
}

impl FromStr for Nodes {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        named(word, "nodes", &Self::ALL, Self::name)
    }
}

impl FromStr for Font {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        named(word, "font", &Self::ALL, Self::name)
    }
}

/// All that decides the size of an element, beside its label and its kind.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Lettering {
    pub nodes: Nodes,
    pub font: Font,
    /// Whether labels are TeX.
    pub math: bool,
    /// The font size, in pixels.
    pub size: u8,
    /// Labels are wrapped to lines of about this many font sizes. A figure for a narrow page has less than the usual.
    pub line_length: u8,
}

impl Default for Lettering {
    fn default() -> Self {
        Self { nodes: Nodes::Auto, font: Font::Sans, math: false, size: 14, line_length: 10 }
    }
}

/// The parts of a lettering that a command's options ask for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct LetteringOptions {
    pub nodes: Option<Nodes>,
    pub font: Option<Font>,
    pub math: bool,
}

impl LetteringOptions {
    /// Takes an option such as `nodes=box`, given in its two parts. Says whether it is one of its own.
    pub fn set(&mut self, name: &str, value: &str) -> Result<bool, String> {
        match (name, value) {
            ("nodes", _) => self.nodes = Some(value.parse()?),
            ("font", _) => self.font = Some(value.parse()?),
            ("math", "") => self.math = true,
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// As commands spell them.
    pub fn words(self) -> Vec<String> {
        let mut words = Vec::new();
        words.extend(self.nodes.map(|nodes| format!("nodes={}", nodes.name())));
        words.extend(self.font.map(|font| format!("font={}", font.name())));
        if self.math {
            words.push("math".to_owned());
        }
        words
    }

    /// The lettering, changed where they say so.
    pub fn applied_to(self, lettering: Lettering) -> Lettering {
        Lettering {
            nodes: self.nodes.unwrap_or(lettering.nodes),
            font: self.font.unwrap_or(lettering.font),
            math: self.math || lettering.math,
            ..lettering
        }
    }
}
