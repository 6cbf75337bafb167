//! Commands about commands.

use super::{GROUPS, output};
use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{Export, Menu, Spec, examples};
use crate::layout::Layout;
use crate::measure::Measure;
use crate::order::families;

pub(super) const SPECS: &[Spec] = &[
    Spec::view("undo", "Takes back the last change", |call| {
        let undone = call.document.history.undo(&mut call.document.state).ok_or("there is nothing to undo")?;
        call.session.note(format!("undid {}", crate::words::excerpt(&undone, 60)));
        Ok(())
    })
    .in_menu(&[entry(Menu::Edit, "Undo", "", "Ctrl+Z")]),
    Spec::view("redo", "Makes the change again", |call| {
        let redone = call.document.history.redo(&mut call.document.state).ok_or("there is nothing to redo")?;
        call.session.note(format!("redid {}", crate::words::excerpt(&redone, 60)));
        Ok(())
    })
    .in_menu(&[entry(Menu::Edit, "Redo", "", "Ctrl+Shift+Z")]),
    Spec::work("run SCRIPT", "Runs a file of commands, up to its first error", |call| {
        call.document.run_file(&call.path(0), call.session)
    })
    .not_in_journal()
    .in_menu(&[entry(Menu::File, "Run script…", "", "")]),
    Spec::work("saveScript FILE", "Writes the commands so far, typed or clicked, as a script", |call| {
        let script: String = call.document.journal.iter().map(|line| format!("{line}\n")).collect();
        output::write_file(call, script.as_bytes())
    })
    .not_in_journal()
    .in_menu(&[entry(Menu::File, "Save as script…", "", "")]),
    Spec::view("help [COMMAND]", "Lists the commands, or explains one", help).not_in_journal().in_menu(&[entry(
        Menu::Help,
        "List commands",
        "",
        "",
    )]),
];

fn help(call: &mut Call) -> Outcome {
    let Some(name) = call.command.word(0) else {
        for (heading, specs) in GROUPS {
            call.answer(format!("{heading}: {}", specs.iter().map(Spec::name).collect::<Vec<_>>().join(", ")))?;
        }
        return call.answer("help COMMAND explains one. Tab completes, and ; separates commands.");
    };
    let spec = Spec::find(name)?;
    call.answer(format!("{}\n  {}.", spec.usage, spec.help))?;
    for parameter in (0..2).filter_map(|place| spec.parameter(place)).collect::<indexmap::IndexSet<_>>() {
        let values: Vec<String> = match parameter {
            "INPUT" => {
                let families = families::KINDS.iter().map(|kind| format!("{}:{}", kind.name, kind.parameters));
                families
                    .chain(examples::ALL.iter().map(|example| format!("{}{}", examples::PREFIX, example.name)))
                    .collect()
            }
            "LAYOUT" => Layout::ALL.iter().map(Layout::to_string).collect(),
            "MEASURE" => Measure::all().map(|measure| measure.key().to_owned()).collect(),
            "OPTION" => Export::OPTIONS.iter().map(ToString::to_string).collect(),
            "READING" => crate::formats::ReadOptions::WORDS.iter().map(ToString::to_string).collect(),
            _ => continue,
        };
        call.answer(format!("  {parameter}: {}", values.join("  ")))?;
    }
    Ok(())
}
