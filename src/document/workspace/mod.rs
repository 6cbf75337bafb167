//! The workspace: a whole document as RON. It holds data only, so opening one runs nothing and fetches nothing.

mod capture;
mod restore;
mod saved;
#[cfg(test)]
mod tests;

use std::path::Path;

use super::command::{Obstacle, Written};
use super::{CommandError, Document, SavedView, State, files};
use crate::formats::{self, ReadError};
use crate::search::Budget;
use crate::words::io_cause;
use saved::Workspace;

const VERSION: u32 = 2;
const SIGNATURE: &str = "FlowOrderWorkspace";
/// A workspace shows its signature within this many bytes, comments included.
pub(super) const START_BYTES: usize = 2048;
/// Enough for the signature and the version.
const START_CHARACTERS: usize = 60;
/// Deeper values are written on one line, so that each element has a line of its own.
const INDENTED_DEPTH: usize = 4;

/// What follows the comments at the top, without its spaces.
fn start(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    lines.flat_map(str::chars).filter(|character| !character.is_whitespace()).take(START_CHARACTERS).collect()
}

pub(super) fn recognises(bytes: &[u8]) -> bool {
    // Leaving out zeros and all that is not ASCII reads UTF-16, and skips a byte-order mark.
    let top: Vec<u8> = bytes.iter().copied().take(START_BYTES).filter(|byte| byte.is_ascii() && *byte != 0).collect();
    start(&String::from_utf8_lossy(&top)).starts_with(SIGNATURE)
}

pub(super) fn has_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == Written::Workspace.extension())
}

/// Read first and by itself, as a newer file may not parse at all.
fn version_of(text: &str) -> Option<u64> {
    start(text).split_once("(version:")?.1.split(',').next()?.parse().ok()
}

pub(super) fn read(bytes: &[u8]) -> Result<State, ReadError> {
    let text = formats::decode(bytes)?;
    if let Some(version) = version_of(&text)
        && version > u64::from(VERSION)
    {
        return Err(ReadError::whole(format!(
            "this workspace has format version {version}, from a newer FlowOrder; this one reads up to version {VERSION}"
        )));
    }
    let damaged =
        |line, cause: String| ReadError { line, ..ReadError::whole(format!("the workspace is damaged: {cause}")) };
    let saved: Workspace =
        ron::from_str(&text).map_err(|error| damaged(Some(error.span.start.line), error.code.to_string()))?;
    restore::state(saved).map_err(|cause| damaged(None, cause))
}

/// What a file holds that a save is about to replace. Only an empty file and a workspace that opens may go.
fn replaceable_content(path: &Path) -> Result<Option<Vec<u8>>, String> {
    if !path.is_file() {
        return Ok(None);
    }
    let refusal = |cause: String| format!("{} was not overwritten: {cause}. Save under another name", path.display());
    let bytes = files::read(path, &Budget::default()).map_err(|error| refusal(io_cause(&error)))?;
    if bytes.is_empty() {
        return Ok(None);
    }
    if !recognises(&bytes) {
        return Err(refusal("it is no workspace, or a damaged one".to_owned()));
    }
    read(&bytes).map_err(|error| refusal(error.to_string()))?;
    Ok(Some(bytes))
}

impl Document {
    /// Writes the workspace, with this view or else the one that it was opened with.
    ///
    /// # Errors
    /// If the file cannot be written, or is there already and is no workspace that this version can open.
    pub fn write_workspace(&self, path: &Path, view: Option<SavedView>) -> Result<(), String> {
        replaceable_content(path)?;
        files::write(path, self.workspace_text(view)?.as_bytes(), &Budget::default())
    }

    /// As [`Self::write_workspace`], and from then on this is the document's file. Unless forced, it does not write
    /// over what something else has saved there since this document had the file.
    pub(super) fn save(
        &mut self,
        path: &Path,
        view: Option<SavedView>,
        is_forced: bool,
        budget: &Budget,
    ) -> Result<(), CommandError> {
        let text = self.workspace_text(view)?;
        if let Some(existing) = replaceable_content(path)?
            && !is_forced
            && self.known_files.has_changed(path, &existing)
        {
            let refusal = format!(
                "{} has changed since it was opened or saved here, perhaps in another window; \
                 save under another name, or add force to replace it",
                path.display()
            );
            return Err(CommandError::from(refusal).caused_by(Obstacle::WouldLoseFile));
        }
        files::write(path, text.as_bytes(), budget)?;
        self.known_files.remember_workspace(path, text.as_bytes());
        self.mark_saved();
        let old_path = std::mem::replace(&mut self.state.path, std::path::absolute(path).ok());
        self.history.follow_file(old_path.as_deref(), self.state.path.as_deref());
        Ok(())
    }

    pub(crate) fn workspace_text(&self, view: Option<SavedView>) -> Result<String, String> {
        let style = ron::ser::PrettyConfig::new().depth_limit(INDENTED_DEPTH).indentor(" ").new_line("\n");
        let body = ron::ser::to_string_pretty(&capture::workspace(&self.state, view), style);
        let text = format!("{SIGNATURE}{}\n", body.map_err(|error| error.to_string())?);
        files::check_length(text.len() as u64)
            .map_err(|error| format!("the workspace could not be opened again: {error}"))?;
        Ok(text)
    }
}
