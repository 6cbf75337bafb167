//! The table of the formats that can be read, and telling them apart.

use std::str::FromStr;

use super::xml::{self, Xml};
use super::{Draft, ReadError, ReadOptions};
use super::{burmeister, conexp, conexp_clj, digraph6, dot, gml, graphml, latdraw, lists, matrix};
use super::{mermaid, ontology, relations, rule, table, tgf};
use crate::words::listed;

/// All that must be known to read a format.
pub(super) struct Reader {
    /// In lower case, as `--format` takes it and messages give it.
    pub name: &'static str,
    /// Others that `--format` accepts.
    pub aliases: &'static [&'static str],
    pub medium: Medium,
}

/// What a format is written in, and so how it is recognised and read.
pub(super) enum Medium {
    Text {
        /// It is asked only if no earlier format in the table has claimed the text.
        recognises: fn(&str) -> bool,
        read: fn(&str, &ReadOptions) -> Result<Draft, ReadError>,
    },
    Xml {
        /// The name of its root element.
        root: &'static str,
        read: fn(&Xml, &ReadOptions) -> Result<Draft, ReadError>,
    },
    Binary {
        /// What messages call such a file.
        called: &'static str,
        /// The bytes that it begins with. They settle the format, whatever the options say.
        signature: &'static [u8],
        read: fn(&[u8], &ReadOptions) -> Result<Draft, ReadError>,
    },
}

/// Declares [`Format`] from one list, so that no variant can lack its reader or its place in the order of detection.
macro_rules! formats {
    ($($(#[$doc:meta])+ $variant:ident = $number:literal => $reader:path,)+) => {
        /// A format that a poset can be read from.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])+ $variant = $number,)+
        }

        impl Format {
            const IN_DETECTION_ORDER: &[Self] = &[$(Self::$variant),+];

            pub(super) fn reader(self) -> &'static Reader {
                match self {
                    $(Self::$variant => &$reader,)+
                }
            }
        }
    };
}

// In the order in which they are asked whether they recognise a text: those with a signature first. A new entry takes
// the next free number, so that a released variant keeps its value wherever the new one goes.
formats! {
    /// GraphML, with each edge's source below its target.
    GraphMl = 3 => graphml::READER,
    /// A formal context in ConExp's XML.
    ConExp = 13 => conexp::READER,
    /// A formal context in conexp-clj's simple format.
    ConexpClj = 14 => conexp_clj::READER,
    /// A formal context as a `.cxt` file.
    Burmeister = 12 => burmeister::READER,
    /// An OWL ontology in RDF/XML, with each class below those that it is a subclass of.
    Owl = 15 => ontology::RDF_XML_READER,
    /// The same in Turtle.
    Turtle = 16 => ontology::TURTLE_READER,
    /// A Mermaid flowchart. Up is as for DOT.
    Mermaid = 17 => mermaid::READER,
    /// Graphviz's DOT. Up is where dot would draw it.
    Dot = 6 => dot::READER,
    /// The Graph Modelling Language, with each edge's source below its target.
    Gml = 4 => gml::READER,
    /// An OBO ontology, with each term below what it `is_a`.
    Obo = 11 => ontology::OBO_READER,
    /// One poset a line, as nauty writes them.
    Digraph6 = 2 => digraph6::READER,
    /// Numbers under divisibility, or sets under inclusion.
    Rule = 18 => rule::READER,
    /// LatDraw's Lisp list of elements with their upper covers.
    LatDraw = 10 => latdraw::READER,
    /// Lists and dictionaries, also from Macaulay2 and JSON.
    Sage = 9 => lists::READER,
    /// The Trivial Graph Format, with each edge's source below its target.
    Tgf = 5 => tgf::READER,
    /// Pairs, a matrix, indicators or a formal context, separated by commas, semicolons, tabs or bars.
    Csv = 7 => table::CSV_READER,
    /// The same, on a sheet of an xlsx or ods workbook.
    Xlsx = 8 => table::XLSX_READER,
    /// The same, in the older format of Excel.
    Xls = 19 => table::XLS_READER,
    /// A square 0/1 matrix, with each row below its columns.
    Matrix = 1 => matrix::READER,
    /// Relations as people type them, such as `a < b, c`. It is asked to read any text that no other format claims.
    Relations = 0 => relations::READER,
}

/// From this one on, the formats have no signature.
const FIRST_LOOSE: Format = Format::Digraph6;

impl Reader {
    fn recognises(&self, text: &str) -> bool {
        match self.medium {
            Medium::Text { recognises, .. } => recognises(text),
            Medium::Xml { root, .. } => xml::has_root(text, root),
            Medium::Binary { .. } => false,
        }
    }

    pub(super) fn read_text(&self, text: &str, options: &ReadOptions) -> Result<Draft, ReadError> {
        match self.medium {
            Medium::Text { read, .. } => read(text, options),
            Medium::Xml { read, .. } => read(&Xml::parse(text)?, options),
            Medium::Binary { called, .. } => Err(ReadError::whole(format!("it is text, and no {called}"))),
        }
    }
}

impl Format {
    /// Every format, in the order in which detection tries them.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::IN_DETECTION_ORDER.iter().copied()
    }

    /// As `--format` takes it.
    pub fn name(self) -> &'static str {
        self.reader().name
    }

    /// The first format that recognises the text. That does not promise that the text can be read.
    pub fn detect(text: &str) -> Self {
        if text.starts_with(relations::SIGNATURE) {
            return Self::Relations;
        }
        Self::all().find(|format| format.reader().recognises(text)).unwrap_or(Self::Relations)
    }

    /// The format of a text that says what it is, so that nothing around it needs to be taken off.
    pub(super) fn signed(text: &str) -> Option<Self> {
        if text.starts_with(relations::SIGNATURE) {
            return Some(Self::Relations);
        }
        Self::all().take_while(|&format| format != FIRST_LOOSE).find(|format| format.reader().recognises(text))
    }

    fn answers_to(self, name: &str) -> bool {
        self.name() == name || self.reader().aliases.contains(&name)
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let lowercase = name.to_lowercase();
        Self::all().find(|format| format.answers_to(&lowercase)).ok_or_else(|| {
            let names = listed(Self::all().map(Self::name), ", ", usize::MAX);
            format!("there is no format called {name}; the formats are {names}")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_formats_share_a_name() {
        for format in Format::all() {
            for name in [format.name()].iter().chain(format.reader().aliases) {
                assert_eq!(name.to_uppercase().parse(), Ok(format));
            }
        }
    }
}
