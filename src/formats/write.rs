use std::path::Path;
use std::str::FromStr;

use super::{digraph6, dot, graphml, latdraw, lists, matrix, relations, table};
use crate::order::Poset;
use crate::words;

/// A format that a poset can be written in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    Relations,
    /// The comparability matrix.
    Matrix,
    CoverMatrix,
    Csv,
    Dot,
    GraphMl,
    Digraph6,
    LatDraw,
    Sage,
    /// The ids, labels and covers of the drawing JSON.
    Json,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct WriteError(pub(super) String);

impl Output {
    pub const ALL: &[Self] = &[
        Self::Relations,
        Self::Matrix,
        Self::CoverMatrix,
        Self::Csv,
        Self::Dot,
        Self::GraphMl,
        Self::Digraph6,
        Self::LatDraw,
        Self::Sage,
        Self::Json,
    ];

    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// Its name, then the file extensions that ask for it.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Relations => &["relations", "txt", "rel"],
            Self::Matrix => &["matrix", "mat"],
            Self::CoverMatrix => &["cover-matrix"],
            Self::Csv => &["csv", "csv"],
            Self::Dot => &["dot", "dot", "gv"],
            Self::GraphMl => &["graphml", "graphml"],
            Self::Digraph6 => &["digraph6", "d6"],
            Self::LatDraw => &["lat", "lat", "latdraw"],
            Self::Sage => &["sage", "sage", "py"],
            Self::Json => &["json", "json"],
        }
    }

    pub fn of_path(path: &Path) -> Result<Self, String> {
        let extensions = Self::ALL.iter().filter_map(|output| Some(format!(".{}", output.names().get(1)?)));
        let unknown =
            |_| format!("{} must end in one of {}", path.display(), words::listed(extensions, ", ", usize::MAX));
        path.extension().unwrap_or_default().to_string_lossy().parse().map_err(unknown)
    }

    pub fn write(self, poset: &Poset) -> Result<String, WriteError> {
        self.write_placed(poset, &[])
    }

    /// Whether it has room for a drawing's positions.
    pub fn holds_positions(self) -> bool {
        matches!(self, Self::Dot | Self::Json)
    }

    /// DOT takes the positions, one for each element.
    pub fn write_placed(self, poset: &Poset, positions: &[(f64, f64)]) -> Result<String, WriteError> {
        match self {
            Self::Csv => Ok(table::write(poset)),
            Self::Dot => Ok(dot::write(poset, positions)),
            Self::GraphMl => graphml::write(poset),
            Self::Digraph6 => digraph6::write(poset),
            Self::LatDraw => Ok(latdraw::write(poset)),
            Self::Sage => Ok(lists::write_sage(poset)),
            Self::Json => Ok(lists::write_json(poset)),
            Self::Relations => Ok(relations::write(poset)),
            Self::Matrix => matrix::write(poset, true),
            Self::CoverMatrix => matrix::write(poset, false),
        }
    }
}

impl FromStr for Output {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|output| output.names().contains(&name.to_lowercase().as_str())).ok_or_else(
            || {
                let names = words::listed(Self::ALL.iter().map(|output| output.name()), ", ", usize::MAX);
                format!("a poset cannot be written as {name}; the formats are {names}")
            },
        )
    }
}
