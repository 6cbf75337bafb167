//! Writing figures, posets and scripts, without destroying what a file holds.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::document::command::{Call, FORCE, Obstacle, Outcome, Written, entry};
use crate::document::export::atlas;
use crate::document::files::{self, Replacement};
use crate::document::input::Content;
use crate::document::session::Destination;
use crate::document::sheet::Change;
use crate::document::{CommandError, Export, FigureFormat, Input, Menu, Request, Spec, Stamp, workspace};
use crate::figure::gif;
use crate::formats::{self, Output, ReadOptions};
use crate::words::counted;

/// Numbered frames have at least this many digits, so that they sort by name.
const LEAST_DIGITS: usize = 3;
/// A GIF cannot be paused or wound on, so from this length its maker is warned.
const LONG_GIF_MINUTES: u64 = 2;

pub(super) const SPECS: &[Spec] = &[
    Spec::work("export FILE [OPTION…]", "Writes the drawing, in the format that the file's extension names", export)
        .writing(Written::Figure)
        .in_menu(&[entry(Menu::File, "Export figure…").key("Ctrl+E").on_bar(3, "Export")]),
    Spec::work("copyImage [OPTION…]", "Puts the drawing on the clipboard, with export's options", copy_image)
        .not_recorded()
        .in_menu(&[entry(Menu::Edit, "Copy image")]),
    Spec::work("copyPoset [FORMAT]", "Puts the order on the clipboard, as relations or in FORMAT", copy_poset)
        .not_recorded()
        .in_menu(&[entry(Menu::Edit, "Copy as text")]),
    Spec::work(
        "writePoset FILE [FORMAT] [force]",
        "Writes the order itself, in FORMAT or the one that the extension names",
        write_poset,
    )
    .writing(Written::Poset)
    .in_menu(&[entry(Menu::File, "Write poset as…")]),
];

fn export(call: &mut Call) -> Outcome {
    let mut export = Export::default();
    let mut named_format = None;
    for word in call.words_after_file() {
        match word.to_lowercase().strip_prefix("to=") {
            Some(name) => named_format = Some(name.parse()?),
            None => export.set(word)?,
        }
    }
    let format = match named_format {
        Some(format) => format,
        None => FigureFormat::of_path(&call.path(0))?,
    };
    let (figures, warning) = call.document.files_and_warning(format, &export, &call.session.budget)?;
    if let Some(warning) = warning {
        call.note(warning);
    }
    if let (FigureFormat::Gif, [bytes]) = (format, &figures[..])
        && let Some(minutes) = gif::playing_time(bytes).map(|time| time.as_secs() / 60)
        && minutes >= LONG_GIF_MINUTES
    {
        call.note(format!("it plays for over {minutes} minutes; a PDF of the steps can be paged through instead"));
    }
    if let Some(list) = call.document.list().filter(|_| export.list) {
        let count = list.proved().count();
        call.note(format!(
            "drew {} on {}",
            counted(count, "poset"),
            counted(count.div_ceil(atlas::POSETS_A_PAGE), "page")
        ));
    }
    match &figures[..] {
        [bytes] if format == FigureFormat::Json => {
            write(call, bytes, Replacement::Poset { bytes, has_positions: true })
        }
        [bytes] => write(call, bytes, Replacement::Other),
        frames => write_numbered(call, frames),
    }
}

fn copy_image(call: &mut Call) -> Outcome {
    if !call.session.live {
        return Err("only the window has a clipboard; try export".into());
    }
    let mut export = Export::default();
    for word in call.words_from(0) {
        export.set(word)?;
    }
    let image = call.document.image(&export)?;
    call.note(format!("copied an image of {} × {} pixels", image.width, image.height));
    call.request(Request::CopyImage(Arc::new(image)));
    Ok(())
}

fn copy_poset(call: &mut Call) -> Outcome {
    if !call.session.live {
        return Err("only the window has a clipboard; try writePoset".into());
    }
    let output: Output = call.optional_word(0).unwrap_or("relations").parse()?;
    let text = String::from_utf8_lossy(&call.document.written_as(output)?).into_owned();
    call.note(format!("copied {} as {}", call.sheet()?.name(), output.name()));
    call.request(Request::CopyText(text));
    Ok(())
}

fn write_poset(call: &mut Call) -> Outcome {
    let path = call.path(0);
    let output = match call.words_after_file().collect::<Vec<_>>()[..] {
        [] => Output::of_path(&path)?,
        [name] => name.parse()?,
        _ => return Err(format!("only {FORCE} can follow the format").into()),
    };
    let bytes = call.document.written_as(output)?;
    let old_version = Stamp::of(&path);
    let old_content = old_version.and_then(|_| files::read(&path, &call.session.budget).ok()).unwrap_or_default();
    write(call, &bytes, Replacement::Poset { bytes: &bytes, has_positions: output.holds_positions() })?;
    if let Some(old_version) = old_version
        && call.session.destination.is_none()
    {
        call.document.known_files.remember_replaced(old_version);
        if let Ok(text) = formats::decode(&old_content) {
            call.document.journal.keep_text_of(&path, &text);
        }
        take_as_source(call, &path)?;
    }
    Ok(())
}

/// Once a poset is written to its own file, that file says just what is on screen, and the right way up.
fn take_as_source(call: &mut Call, path: &Path) -> Outcome {
    let Some(source) = call.sheet()?.source() else { return Ok(()) };
    if matches!(&source.input, Input::File(file) if files::is_same_file(file, path))
        && let Ok(Content::Poset(_, source)) = source.input.load(&ReadOptions::default(), 0, call.session)
    {
        call.change(Change::Source(*source))?;
    }
    Ok(())
}

pub(super) fn write_script(call: &Call, text: &str) -> Outcome {
    call.flag(1)?;
    write(call, text.as_bytes(), Replacement::Other)
}

fn destination(call: &Call) -> Destination {
    call.session.destination.clone().unwrap_or_else(|| Destination::File(call.path(0)))
}

fn write(call: &Call, bytes: &[u8], replacement: Replacement) -> Outcome {
    match destination(call) {
        Destination::Stream(send) => send(bytes),
        Destination::File(path) => {
            refuse_loss(call, &path, replacement)?;
            files::write(&path, bytes, &call.session.budget)?;
            if call.session.destination.is_none() {
                call.note(format!("wrote {}", path.display()));
            }
        }
    }
    Ok(())
}

/// As `name-001`, `name-002` and so on.
fn write_numbered(call: &Call, frames: &[Vec<u8>]) -> Outcome {
    let Destination::File(path) = destination(call) else { return Err("numbered frames need -o FILE".into()) };
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let digits = frames.len().to_string().len().max(LEAST_DIGITS);
    let numbered = |number: usize| path.with_file_name(format!("{stem}-{number:0digits$}.{extension}"));
    let paths: Vec<PathBuf> = (1..=frames.len()).map(numbered).collect();
    for path in &paths {
        refuse_loss(call, path, Replacement::Other)?;
    }
    for (path, bytes) in paths.iter().zip(frames) {
        files::write(path, bytes, &call.session.budget)?;
    }
    let stale = if numbered(frames.len() + 1).exists() { "; higher numbers are from an earlier export" } else { "" };
    call.note(format!("wrote {} to {}{stale}", numbered(1).display(), numbered(frames.len()).display()));
    Ok(())
}

fn refuse_loss(call: &Call, path: &Path, replacement: Replacement) -> Outcome {
    if call.is_forced() {
        return Ok(());
    }
    let is_subcommand = call.session.destination.is_some();
    let loss = match call.document.loss_at(path, replacement) {
        Some(loss) => loss,
        // It may be a damaged workspace, and whatever is written there would be taken for one.
        None if workspace::has_extension(path) && (path.exists() || !is_subcommand) => {
            "is named like a workspace, which only save writes".to_owned()
        }
        None => return Ok(()),
    };
    let dashes = if is_subcommand { "--" } else { "" };
    let refusal = format!("{} {loss}; choose another name, or add {dashes}{FORCE}", path.display());
    Err(CommandError::from(refusal).caused_by(Obstacle::WouldLoseFile))
}
