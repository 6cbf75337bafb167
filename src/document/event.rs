//! What commands tell whoever runs them.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::{SavedView, Sheet};
use crate::figure::Theme;
use crate::figure::raster::Image;

/// Something that a command says while it runs.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Event {
    /// What was asked for, such as help or a measure.
    Answer(String),
    /// What was done or assumed.
    Note(String),
    /// A sheet as a search has it so far.
    Preview(Box<Sheet>),
    /// For the window. Where there is none, it means nothing.
    Request(Request),
}

/// What a command asks of the window. Where a switch is `None`, it toggles.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Request {
    /// Fit posets in the view.
    Fit {
        /// Whether all of them, or only the current one.
        all: bool,
    },
    /// Fit as much of the canvas as leaves the current poset's labels readable.
    FitReadably,
    /// Keep the view where it is, whatever becomes of the posets.
    Hold,
    /// Keep the view where it is, unless the current poset outgrows it.
    HoldLoosely,
    /// Show only the current poset, or all of them.
    Alone(Option<bool>),
    /// Put this text on the clipboard.
    CopyText(String),
    /// Open the list of all commands.
    ListCommands,
    /// Give the keyboard to the editor.
    FocusEditor,
    /// Magnify the view by this factor.
    Zoom(f64),
    /// Look where a workspace was looking.
    View(SavedView),
    /// A file for the list of recent ones.
    Remember(PathBuf),
    /// Whether to reload a poset as soon as its file changes.
    ReloadAutomatically(Option<bool>),
    /// Draw what is dropped, pasted or chosen as `auto`, or as `lr`; or switch.
    ChooseLayouts(Option<bool>),
    /// Play the current trace from its start.
    Replay,
    /// Play on from the step that was last shown.
    Play,
    /// Rest at the step that is playing.
    Pause,
    /// Stop playing, and show the current sheet's step.
    Seek,
    /// Play this many times as fast as usual.
    Speed(f64),
    /// Work on the open measures in the background, for up to this long each.
    Measure(Duration),
    /// Take this theme, or the other one.
    Theme(Option<Theme>),
    /// Open a panel, or fold it away.
    Panel(Panel, Option<bool>),
    /// Put this on the clipboard.
    CopyImage(Arc<Image>),
    /// For each edge density, the efficiency of each of Slade's strategies.
    PlotStrategies(Vec<(f64, Vec<f64>)>),
    /// Fill the screen for an audience, or stop doing so.
    Present(Option<bool>),
    /// Show or hide the pseudo-code before an audience.
    PresentCode,
    /// Bring the selected element to the middle of the view.
    Reveal,
    /// Empty the console.
    ClearConsole,
    /// Close the window, asking first if work is unsaved.
    Quit,
}

/// A part of the window that folds away.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Panel {
    /// The open posets and the examples, at the left.
    Posets,
    /// The measures and the selection, at the right.
    Inspector,
    /// The commands, at the foot.
    Console,
    /// The relations as text, in place of the posets.
    Editor,
    /// The cross table of a concept lattice, beside it.
    Table,
}
