//! Writing figures and posets.

use std::sync::Arc;

use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{CommandError, Export, FigureFormat, Menu, Request, Spec, files};
use crate::formats::Output;

pub(super) const SPECS: &[Spec] = &[
    Spec::work("export FILE [OPTION…]", "Writes the drawing, in the format that the file's extension names", export)
        .in_menu(&[entry(Menu::File, "Export figure…", "", "Ctrl+E")]),
    Spec::work("copyImage [OPTION…]", "Puts the drawing on the clipboard, with export's options", copy_image)
        .in_menu(&[entry(Menu::Edit, "Copy image", "", "")]),
    Spec::work(
        "writePoset FILE [FORMAT]",
        "Writes the order itself, in FORMAT or the one that the extension names",
        write,
    )
    .in_menu(&[entry(Menu::File, "Write poset as…", "", "")]),
];

fn options(words: &[String]) -> Result<Export, CommandError> {
    let mut export = Export::default();
    words.iter().try_for_each(|word| export.set(word))?;
    Ok(export)
}

pub(super) fn write_file(call: &Call, bytes: &[u8]) -> Outcome {
    if call.path(0).extension().is_some_and(|extension| extension == "ron") {
        return Err("a .ron file is a workspace, which only save writes".into());
    }
    files::write(&call.path(0), bytes)?;
    call.session.note(format!("wrote {}", call.path(0).display()));
    Ok(())
}

fn export(call: &mut Call) -> Outcome {
    let export = options(call.command.rest(1))?;
    let figures = call.document.export_files(FigureFormat::of_path(&call.path(0))?, &export, &call.session.budget)?;
    call.session.note(format!("wrote {}", files::write_numbered(&call.path(0), &figures)?));
    Ok(())
}

fn copy_image(call: &mut Call) -> Outcome {
    if !call.session.live {
        return Err("only the window has a clipboard; try export".into());
    }
    let image = call.document.image(&options(call.command.rest(0))?)?;
    call.session.note(format!("copied an image of {} × {} pixels", image.width, image.height));
    call.request(Request::CopyImage(Arc::new(image)))
}

fn write(call: &mut Call) -> Outcome {
    let output = match call.command.word(1) {
        Some(name) => name.parse()?,
        None => Output::of_path(&call.path(0))?,
    };
    write_file(call, &call.document.written_as(output)?)
}
