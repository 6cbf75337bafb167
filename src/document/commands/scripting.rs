//! Commands about commands.

use indexmap::IndexSet;

use super::{GROUPS, output};
use crate::document::command::{Call, Outcome, Position, Written, entry};
use crate::document::{Document, Menu, Request, Spec, parameters};
use crate::order::families;
use crate::words::excerpt;

/// A command can hold a whole file, so a note quotes only this much of it.
const MOST_QUOTED: usize = 60;
/// No command has a parameter with a list of values after its second.
const PARAMETERS_EXPLAINED: usize = 2;

pub(super) const SPECS: &[Spec] = &[
    Spec::view("undo", "Takes back the last change", undo)
        .in_menu(&[entry(Menu::Edit, "Undo").key("Ctrl+Z").at(Position::First).on_bar(0, "Undo")])
        .enabled_when(|document| document.undoable().is_some())
        .acting_on(Document::undoable),
    Spec::view("redo", "Makes the change again", redo)
        .in_menu(&[entry(Menu::Edit, "Redo").key("Ctrl+Shift+Z").at(Position::First).on_bar(1, "Redo")])
        .enabled_when(|document| document.redoable().is_some())
        .acting_on(Document::redoable),
    Spec::work("run SCRIPT", "Runs a file of commands, up to its first error. They may write files", |call| {
        call.document.run_file(&call.path(0), call.session)
    })
    .running_others()
    .in_menu(&[entry(Menu::File, "Run script…")])
    .always_enabled(),
    Spec::work(
        "saveScript FILE [force]",
        "Writes the commands so far, typed or clicked, as a script. It has the exports, but saves nothing",
        |call| output::write_script(call, &call.document.journal.script()),
    )
    .writing(Written::Script)
    .in_menu(&[entry(Menu::File, "Save as script…")])
    .always_enabled(),
    Spec::view("help [COMMAND]", "Lists the commands, or explains one", help)
        .not_recorded()
        .in_menu(&[entry(Menu::Help, "List commands")])
        .always_enabled(),
];

fn undo(call: &mut Call) -> Outcome {
    let undone = call.document.history.undo(&mut call.document.state).ok_or("there is nothing to undo")?;
    call.note(format!("undid {}", excerpt(&undone, MOST_QUOTED)));
    Ok(())
}

fn redo(call: &mut Call) -> Outcome {
    let redone = call.document.history.redo(&mut call.document.state).ok_or("there is nothing to redo")?;
    call.note(format!("redid {}", excerpt(&redone, MOST_QUOTED)));
    Ok(())
}

fn help(call: &mut Call) -> Outcome {
    match call.optional_word(0) {
        Some(name) => explain(call, Spec::find(name)?),
        None => {
            call.request(Request::ListCommands);
            for (heading, specs) in GROUPS {
                let names: Vec<&str> = specs.iter().map(Spec::name).collect();
                call.answer(format!("{heading}: {}", names.join(", ")));
            }
            call.answer("help COMMAND explains one. Tab completes, and ; separates commands.");
        }
    }
    Ok(())
}

fn explain(call: &Call, spec: &Spec) {
    call.answer(format!("{}\n  {}.", spec.usage, spec.help));
    let distinct: IndexSet<&str> = (0..PARAMETERS_EXPLAINED).filter_map(|place| spec.parameter(place)).collect();
    for parameter in distinct {
        let values: Vec<String> = match parameter {
            "INPUT" => {
                let families = families::KINDS.iter().map(|kind| format!("{}:{}", kind.name, kind.parameters));
                families.chain(parameters::example_inputs()).collect()
            }
            // Plain help lists them better.
            "COMMAND" => continue,
            _ => parameters::words_for(parameter).into_iter().map(str::to_owned).collect(),
        };
        if !values.is_empty() {
            call.answer(format!("  {parameter}: {}", values.join("  ")));
        }
    }
}
