//! Presenting, and the commands that lessons are written with.

use super::{inspect, layers, output};
use crate::document::command::{Outcome, entry};
use crate::document::session::Call;
use crate::document::{Command, LESSONS, Lesson, Menu, Request, Session, Spec, script};

pub(super) const SPECS: &[Spec] =
    &[
        Spec::window(
            "present [on|off|code]",
            "Fills the screen for an audience; code shows or hides the pseudo-code",
            |call| {
                call.request(match call.command.choice(0)? {
                    "code" => Request::PresentCode,
                    "" => Request::Present(None),
                    choice => Request::Present(Some(choice == "on")),
                })
            },
        )
        .not_in_journal()
        .in_menu(&[entry(Menu::View, "Present", "", "F5")]),
        Spec::edit("lesson SCRIPT", "Starts a lesson from a file, or a built-in one by its name", start)
            .in_menu(&[entry(Menu::File, "Open lesson…", "", "")]),
        Spec::setting("forward", "Goes to the algorithm's next step, or after its last to the next slide", |call| {
            turn(call, true)
        }),
        Spec::setting("back", "Goes a step back, or to the slide before", |call| turn(call, false)),
        Spec::setting(
            "slide [N]",
            "Shows the lesson's Nth slide, or the present one as it was before any changes",
            |call| {
                let lesson = call.document.lesson().cloned().ok_or("no lesson is open; try lesson hasse")?;
                let number = call
                    .command
                    .word(0)
                    .map_or(Ok(lesson.place() + 1), |_| call.command.number(0, 1..=lesson.slide_count()))?;
                show(call, lesson, number - 1)
            },
        ),
        Spec::setting("endLesson", "Takes the lesson's posets off the canvas", |call| {
            call.document.state.end_lesson();
            call.request(Request::Fit { all: true })
        }),
        Spec::view("title [TEXT…]", "Sets the title of the presentation", |call| {
            call.document.state.title = call.command.rest(0).join(" ");
            Ok(())
        }),
        Spec::view("caption [TEXT…]", "Sets the words under the drawing", |call| {
            call.document.state.caption = call.command.rest(0).join(" ");
            Ok(())
        }),
        Spec::view("highlight ELEMENT…", "Lights these elements, and the covers among them", |call| {
            let (lit, poset) = (layers::elements(call, 0)?, call.sheet()?.poset.clone());
            let covers =
                poset.covers().filter(|cover| lit.contains(&cover.lower) && lit.contains(&cover.upper)).collect();
            inspect::light(call, crate::words::listed(call.command.rest(0), ", ", 14), lit, covers, None)
        }),
        Spec::work("saveLesson FILE", "As saveScript, with a slide for each change unless pause was used", save)
            .not_in_journal()
            .in_menu(&[entry(Menu::File, "Save as lesson…", "", "")]),
    ];

fn start(call: &mut Call) -> Outcome {
    let built_in = LESSONS.iter().find(|lesson| lesson.name.eq_ignore_ascii_case(call.word(0)));
    let (settings, path) = (call.document.settings().clone(), call.path(0));
    let prepare = |text: &str, session: &Session| Lesson::prepare(text, settings, &session.backstage());
    let lesson = match built_in.filter(|_| !path.is_file()) {
        Some(lesson) => prepare(lesson.script, call.session)?,
        None => call.session.with_script(&path, prepare)?,
    };
    show(call, lesson, 0)
}

fn show(call: &mut Call, lesson: Lesson, place: usize) -> Outcome {
    call.document.state.show_slide(lesson, place);
    call.request(Request::Seek)?;
    call.request(Request::Fit { all: false })
}

fn turn(call: &mut Call, forward: bool) -> Outcome {
    let lesson = call.document.lesson().cloned();
    if let Ok(sheet) = call.sheet() {
        let last = sheet.trace.as_ref().map_or(0, |trace| trace.len() - 1);
        let first = lesson.as_ref().map_or(0, |lesson| lesson.first_step().unwrap_or(last));
        let now = sheet.step.unwrap_or(last);
        if if forward { now < last } else { now > first } {
            sheet.step = Some(if forward { now + 1 } else { now - 1 }).filter(|&step| step < last);
            sheet.selection = Default::default();
            return call.request(Request::Seek);
        }
    }
    let Some(lesson) = lesson else { return Ok(()) };
    let place = lesson.place().checked_add_signed(if forward { 1 } else { -1 });
    let Some(place) = place.filter(|&place| place < lesson.slide_count()) else { return Ok(()) };
    show(call, lesson, place)?;
    call.sheet().into_iter().filter(|_| !forward).for_each(|sheet| sheet.step = None);
    Ok(())
}

fn save(call: &mut Call) -> Outcome {
    let journal = &call.document.journal;
    let has_pauses = journal.iter().any(|line| &**line == "pause");
    let line = |line: &std::sync::Arc<str>| {
        let command = script::statements(line).first().and_then(|statement| Command::try_from(statement).ok());
        if command.as_ref().is_some_and(Command::writes_files) {
            return String::new();
        }
        let is_seen = command.is_some_and(|c| {
            (c.spec.undoable && c.name() != "setSeed") || matches!(c.name(), "select" | "selectChain" | "highlight")
        });
        format!("{line}\n{}", if is_seen && !has_pauses { "pause\n" } else { "" })
    };
    output::write_file(call, journal.iter().map(line).collect::<String>().as_bytes())
}
