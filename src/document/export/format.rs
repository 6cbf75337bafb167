//! The kinds of file that a figure can be.

use std::path::Path;
use std::str::FromStr;

use crate::words;

/// A kind of file for figures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum FigureFormat {
    /// Vector graphics, with the text kept as text.
    Svg,
    /// An image.
    Png,
    /// Vector graphics with the font embedded, on one page or a page for each step.
    Pdf,
    /// A picture for LaTeX.
    Tikz,
    /// An animation of the steps.
    Gif,
    /// The geometry, for other programs.
    Json,
}

impl FigureFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Svg, Self::Png, Self::Pdf, Self::Tikz, Self::Gif, Self::Json];

    /// What its files end in, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
            Self::Tikz => "tex",
            Self::Gif => "gif",
            Self::Json => "json",
        }
    }

    /// The format that a file's extension names.
    ///
    /// # Errors
    /// If it names none. The error lists the extensions.
    pub fn of_path(path: &Path) -> Result<Self, String> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        extension.parse().map_err(|_| format!("{} must end in one of {}", path.display(), Self::listed(".")))
    }

    fn listed(prefix: &str) -> String {
        words::listed(Self::ALL.iter().map(|format| format!("{prefix}{}", format.extension())), ", ", usize::MAX)
    }
}

impl FromStr for FigureFormat {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = if name.eq_ignore_ascii_case("tikz") { "tex" } else { name };
        let found = Self::ALL.iter().copied().find(|format| format.extension().eq_ignore_ascii_case(name));
        found.ok_or_else(|| format!("a figure cannot be written as {name}; the formats are {}", Self::listed("")))
    }
}
