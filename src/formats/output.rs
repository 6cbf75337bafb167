//! The table of the formats that can be written.

use std::path::Path;
use std::str::FromStr;

use super::{digraph6, dot, graphml, latdraw, lists, matrix, mermaid, relations, table};
use crate::order::Poset;
use crate::words::listed;

/// The x and y of each element, or nothing if there is no drawing.
pub(super) type Positions = [(f64, f64)];

/// All that must be known to write a format.
pub(super) struct Writer {
    /// In lower case, as `--to` takes it.
    pub name: &'static str,
    /// The usual ending of its files, without the dot.
    pub extension: Option<&'static str>,
    /// Other names and endings that ask for it.
    pub aliases: &'static [&'static str],
    /// Whether the poset is laid out before it is written.
    pub holds_positions: bool,
    pub write: fn(&Poset, &Positions) -> Result<String, WriteError>,
}

/// Declares [`Output`] from one list, so that no variant can lack its writer or be missing from [`Output::ALL`].
macro_rules! outputs {
    ($($(#[$doc:meta])+ $variant:ident => $writer:path,)+) => {
        /// A format that a poset can be written in.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Output {
            $($(#[$doc])+ $variant,)+
        }

        impl Output {
            /// In the order in which help and completion list them.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            fn writer(self) -> &'static Writer {
                match self {
                    $(Self::$variant => &$writer,)+
                }
            }
        }
    };
}

// A new entry goes last, so that a released variant keeps its value.
outputs! {
    /// One cover a line, as `a < b`.
    Relations => relations::WRITER,
    /// The comparability matrix, without names.
    Matrix => matrix::ORDER_WRITER,
    /// The matrix of the covers alone, without names.
    CoverMatrix => matrix::COVER_WRITER,
    /// The columns `lower` and `upper`, and two more if there are labels.
    Csv => table::WRITER,
    /// Graphviz's DOT, with labels, shapes and positions.
    Dot => dot::WRITER,
    /// GraphML, with labels.
    GraphMl => graphml::WRITER,
    /// One line for nauty, without names.
    Digraph6 => digraph6::WRITER,
    /// LatDraw's Lisp list of elements with their upper covers.
    LatDraw => latdraw::WRITER,
    /// A call of Sage's `Poset`.
    Sage => lists::SAGE_WRITER,
    /// The ids, labels and covers of the drawing JSON.
    Json => lists::JSON_WRITER,
    /// A Mermaid flowchart, with labels.
    Mermaid => mermaid::WRITER,
}

/// Why a format cannot hold a poset, and which one could.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct WriteError(pub(super) String);

impl Output {
    /// As `--to` takes it.
    pub fn name(self) -> &'static str {
        self.writer().name
    }

    /// The format that a file's extension asks for.
    ///
    /// # Errors
    ///
    /// If it asks for none. The message lists the usual extensions.
    pub fn of_path(path: &Path) -> Result<Self, String> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        extension.parse().map_err(|_| {
            let usual = Self::ALL.iter().filter_map(|output| output.writer().extension);
            let usual = listed(usual.map(|extension| format!(".{extension}")), ", ", usize::MAX);
            format!("{} must end in one of {usual}", path.display())
        })
    }

    /// The poset as the text of a file, with no positions.
    ///
    /// # Errors
    ///
    /// If the format cannot hold so many elements, or one of their names.
    pub fn write(self, poset: &Poset) -> Result<String, WriteError> {
        self.write_placed(poset, &[])
    }

    /// Whether it has room for a drawing's positions.
    pub fn holds_positions(self) -> bool {
        self.writer().holds_positions
    }

    /// As [`Self::write`], with one position for each element. Only DOT takes them from here.
    ///
    /// # Errors
    ///
    /// If the format cannot hold so many elements, or one of their names.
    pub fn write_placed(self, poset: &Poset, positions: &[(f64, f64)]) -> Result<String, WriteError> {
        (self.writer().write)(poset, positions)
    }

    fn answers_to(self, name: &str) -> bool {
        let writer = self.writer();
        writer.name == name || writer.extension == Some(name) || writer.aliases.contains(&name)
    }
}

impl FromStr for Output {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let lowercase = name.to_lowercase();
        Self::ALL.iter().copied().find(|output| output.answers_to(&lowercase)).ok_or_else(|| {
            let names = listed(Self::ALL.iter().map(|output| output.name()), ", ", usize::MAX);
            format!("a poset cannot be written as {name}; the formats are {names}")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_outputs_share_a_name_or_an_extension() {
        for &output in Output::ALL {
            let writer = output.writer();
            for name in [writer.name].iter().chain(&writer.extension).chain(writer.aliases) {
                assert_eq!(Output::of_path(Path::new(&format!("poset.{name}"))), Ok(output));
            }
        }
    }
}
