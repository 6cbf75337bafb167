//! The workspace: a whole document as RON. It holds data only, so opening one runs nothing and fetches nothing.

mod restore;
mod saved;
#[cfg(test)]
mod tests;

use std::path::Path;

use super::{Document, Input, SavedView, Sheet, State, files};
use crate::formats::{self, ReadError};
use crate::layout::Structure;
use saved::{SavedElement, SavedList, SavedSheet, SavedSource, SavedStructure, Workspace};

const VERSION: u32 = 1;
const SIGNATURE: &str = "FlowOrderWorkspace";

/// What follows the comments at the top, as far as is needed to see the signature and the version.
fn start(text: &str) -> String {
    text.lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(str::chars)
        .filter(|c| !c.is_whitespace())
        .take(60)
        .collect()
}

pub(crate) fn recognises(bytes: &[u8]) -> bool {
    let top: Vec<u8> = bytes.iter().copied().take(2048).filter(|byte| byte.is_ascii() && *byte != 0).collect();
    start(&String::from_utf8_lossy(&top)).starts_with(SIGNATURE)
}

pub(super) fn read(bytes: &[u8]) -> Result<State, ReadError> {
    let text = formats::decode(bytes)?;
    // The version is read first and by itself, as a newer file may not parse at all.
    let version =
        start(&text).split_once("(version:").and_then(|(_, rest)| rest.split(',').next()?.parse::<u64>().ok());
    if let Some(version) = version.filter(|&version| version > VERSION.into()) {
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

impl Document {
    /// Writes the workspace, with this view or else the one that it was opened with.
    /// A file that is there already is replaced only if it is a workspace that this version can open.
    pub fn write_workspace(&self, path: &Path, view: Option<SavedView>) -> Result<(), String> {
        if path.is_file() {
            let existing = files::read(path).map_err(|error| crate::words::io_cause(&error));
            let opens = existing.and_then(|bytes| match recognises(&bytes) {
                true => read(&bytes).map(drop).map_err(|error| error.to_string()),
                false if bytes.is_empty() => Ok(()),
                false => Err("it is no workspace, or a damaged one".to_owned()),
            });
            opens
                .map_err(|cause| format!("{} was not overwritten: {cause}. Save under another name", path.display()))?;
        }
        files::write(path, self.workspace_text(view)?.as_bytes())
    }

    pub(crate) fn workspace_text(&self, view: Option<SavedView>) -> Result<String, String> {
        let State { sheets, current, settings, list, lesson, .. } = &self.state;
        let settings = lesson.as_ref().map_or(settings, |lesson| &lesson.settings);
        let list = list.as_ref().map(|list| SavedList {
            name: list.name.clone(),
            digraph6: list.lines.to_vec(),
            options: list.options.words(),
            condition: list.condition.clone(),
            passed: list.passed.to_vec(),
            picked: list.picked.0,
            shown_in: sheets.iter().position(|sheet| Some(sheet.id) == list.picked.1),
        });
        let (settings, view, posets) =
            (settings.clone(), view.or(self.state.view), sheets.iter().map(saved_sheet).collect());
        let workspace = Workspace { version: VERSION, settings, view, current: *current, posets, list };
        let text = ron::ser::to_string_pretty(
            &workspace,
            ron::ser::PrettyConfig::new().depth_limit(4).indentor(" ").new_line("\n"),
        );
        let text = format!("{SIGNATURE}{}\n", text.map_err(|error| error.to_string())?);
        files::check_length(text.len() as u64)
            .map_err(|error| format!("the workspace could not be opened again: {error}"))?;
        Ok(text)
    }
}

fn saved_sheet(sheet: &Sheet) -> SavedSheet {
    let (poset, drawing) = (&sheet.poset, &sheet.drawing);
    let element = |element| SavedElement {
        id: poset.id(element).to_owned(),
        label: Some(poset.label(element)).filter(|label| *label != poset.id(element)).map(str::to_owned),
        at: drawing.positions[element],
        traits: poset.traits(element).clone(),
    };
    let source = sheet.source.as_ref().and_then(|source| {
        let input = match &source.input {
            Input::File(path) => std::path::absolute(path).ok()?.to_str()?.to_owned(),
            Input::Url(url) => url.clone(),
            _ => return None,
        };
        Some(SavedSource { input, options: source.options.words() })
    });
    SavedSheet {
        name: sheet.name.clone(),
        source,
        layout: drawing.layout.name().to_owned(),
        radius: drawing.radius,
        corner: sheet.corner,
        elements: poset.elements().map(element).collect(),
        covers: poset.covers().map(|cover| (cover.lower, cover.upper)).collect(),
        implied: poset.implied_relations().iter().map(|pair| (pair.lower, pair.upper)).collect(),
        bends: drawing.bends.iter().map(|(cover, bends)| (cover.lower, cover.upper, bends.clone())).collect(),
        structure: match &drawing.structure {
            Structure::Plain => SavedStructure::Plain,
            Structure::WithImplied => SavedStructure::WithImplied,
            Structure::Layered(at_first) => SavedStructure::Layered { crossings_at_first: *at_first },
            Structure::Dominance(found) => SavedStructure::Dominance {
                realizer: found.realizer.each_ref().map(|e| e.order().to_vec()).into(),
                compact: found.compact,
            },
            Structure::Spatial(spatial) => {
                SavedStructure::Spatial { plan: spatial.plan.clone(), degrees: spatial.degrees }
            }
            Structure::Chains(chains) => SavedStructure::Chains(chains.chains().map(<[_]>::to_vec).collect()),
            Structure::Book(book) => {
                SavedStructure::Book { spine: book.spine().order().to_vec(), pages: book.page_of_each().to_vec() }
            }
        },
        pinned: sheet.pinned.clone(),
        added: sheet.added.clone(),
        page: sheet.page,
        room: sheet.room,
        ranking: sheet.ranking,
        constraints: sheet.constraints.clone(),
    }
}
