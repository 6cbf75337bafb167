use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::document::Panel;
use crate::figure::Theme;

const MOST_RECENT: usize = 12;

/// What the window remembers between runs.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Preferences {
    pub theme: Theme,
    pub posets_open: bool,
    pub inspector_open: bool,
    pub console_open: bool,
    #[serde(skip)]
    pub editor_open: bool,
    pub reload_automatically: bool,
    /// Both with the newest last.
    pub history: Vec<String>,
    pub recent: Vec<PathBuf>,
}

impl Default for Preferences {
    fn default() -> Self {
        let (theme, reload_automatically, history, recent) = Default::default();
        Self {
            theme,
            posets_open: true,
            inspector_open: true,
            console_open: true,
            editor_open: false,
            reload_automatically,
            history,
            recent,
        }
    }
}

impl Preferences {
    pub fn panel(&mut self, panel: Panel) -> &mut bool {
        match panel {
            Panel::Posets => &mut self.posets_open,
            Panel::Inspector => &mut self.inspector_open,
            Panel::Editor => &mut self.editor_open,
            Panel::Console => &mut self.console_open,
        }
    }

    pub fn remember(&mut self, path: &Path) {
        // A name that is not Unicode could not be stored, and would lose the other preferences with it.
        let Some(path) = std::path::absolute(path).ok().filter(|path| path.to_str().is_some()) else { return };
        self.recent.retain(|earlier| *earlier != path);
        self.recent.push(path);
        self.recent.drain(..self.recent.len().saturating_sub(MOST_RECENT));
    }
}
