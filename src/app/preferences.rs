//! What the window remembers between runs.

use std::path::{Path, PathBuf};

use eframe::Storage;
use serde::{Deserialize, Serialize};

use crate::document::Panel;
use crate::figure::Theme;

/// As many files as a menu shows at a glance.
const MOST_RECENT: usize = 12;

/// The person's choices that belong to no document.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Preferences {
    pub theme: Theme,
    pub posets_open: bool,
    pub inspector_open: bool,
    pub console_open: bool,
    /// It shows only while the current poset is a concept lattice.
    pub table_open: bool,
    /// The editor changes what gestures do, so a window never starts in it.
    #[serde(skip)]
    pub editor_open: bool,
    /// Whether the canvas shows only the current poset.
    #[serde(skip)]
    pub alone: bool,
    pub reload_automatically: bool,
    /// Whether what is dropped, pasted or chosen is drawn as `auto`, and not as `lr`.
    pub choose_layouts: bool,
    /// What was typed in the console, the newest last.
    pub history: Vec<String>,
    /// The files that were opened or saved, the newest last.
    pub recent: Vec<PathBuf>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            theme: Theme::default(),
            posets_open: true,
            inspector_open: true,
            console_open: true,
            table_open: false,
            editor_open: false,
            alone: false,
            reload_automatically: false,
            choose_layouts: true,
            history: Vec::new(),
            recent: Vec::new(),
        }
    }
}

impl Preferences {
    /// The stored ones, or the default if there are none that can be read.
    pub fn load(storage: Option<&dyn Storage>) -> Self {
        storage.and_then(|storage| eframe::get_value(storage, eframe::APP_KEY)).unwrap_or_default()
    }

    /// Keeps them for the next run.
    pub fn store(&self, storage: &mut dyn Storage) {
        eframe::set_value(storage, eframe::APP_KEY, self);
    }

    /// Whether a panel is unfolded.
    pub fn is_open(&self, panel: Panel) -> bool {
        match panel {
            Panel::Posets => self.posets_open,
            Panel::Inspector => self.inspector_open,
            Panel::Editor => self.editor_open,
            Panel::Console => self.console_open,
            Panel::Table => self.table_open,
        }
    }

    /// The switch that unfolds a panel.
    pub fn panel_mut(&mut self, panel: Panel) -> &mut bool {
        match panel {
            Panel::Posets => &mut self.posets_open,
            Panel::Inspector => &mut self.inspector_open,
            Panel::Editor => &mut self.editor_open,
            Panel::Console => &mut self.console_open,
            Panel::Table => &mut self.table_open,
        }
    }

    /// Puts a file at the head of the recent ones.
    pub fn remember(&mut self, path: &Path) {
        let Ok(path) = std::path::absolute(path) else { return };
        // A name that is not Unicode could not be stored, and would lose the other preferences with it.
        if path.to_str().is_none() {
            return;
        }
        self.recent.retain(|earlier| *earlier != path);
        self.recent.push(path);
        self.recent.drain(..self.recent.len().saturating_sub(MOST_RECENT));
    }
}
