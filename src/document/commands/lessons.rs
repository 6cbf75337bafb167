//! Presenting, and the commands that lessons are written with.

use super::{inspect, output, timeline};
use crate::document::command::{Call, InLesson, Outcome, Written, entry};
use crate::document::indices::StepIndex;
use crate::document::selection::{MOST_NAMED, Witness};
use crate::document::sheet::Change;
use crate::document::{LESSONS, Lesson, Menu, Request, Session, Spec};
use crate::words::listed;

pub(super) const SPECS: &[Spec] = &[
    Spec::window(
        "present [on|off|code]",
        "Fills the screen for an audience; code shows or hides the pseudo-code",
        present,
    )
    .not_recorded()
    .in_menu(&[entry(Menu::View, "Present").key("F5").on_bar(4, "Present")])
    .always_enabled(),
    Spec::edit(
        "lesson SCRIPT [fetch]",
        "Starts a lesson from a file, or a built-in one by its name; fetch lets it read from the network",
        start,
    )
    .in_menu(&[entry(Menu::File, "Open lesson…")])
    .always_enabled(),
    Spec::setting("forward", "Goes to the algorithm's next step, or after its last to the next slide", forward),
    Spec::setting("back", "Goes a step back, or to the slide before", back),
    Spec::setting("slide [N]", "Shows the lesson's Nth slide, or the present one as it was before any changes", slide),
    Spec::setting("endLesson", "Takes the lesson's posets off the canvas", |call| {
        call.document.state.end_lesson();
        call.request(Request::Fit { all: true });
        Ok(())
    }),
    Spec::view("title [TEXT…]", "Sets the title of the presentation", |call| {
        call.document.state.title = call.words_from(0).join(" ");
        Ok(())
    }),
    Spec::view(
        "caption [TEXT…]",
        "Sets the words under the drawing; what stands between two dollars is TeX",
        |call| {
            call.document.state.caption = call.words_from(0).join(" ");
            Ok(())
        },
    ),
    Spec::view("highlight ELEMENT…", "Lights these elements, and the covers among them", highlight)
        .in_lesson(InLesson::Seen),
    Spec::work("saveLesson FILE [force]", "As saveScript, with a slide for each change unless pause was used", save)
        .writing(Written::Script)
        .in_menu(&[entry(Menu::File, "Save as lesson…")]),
];

fn present(call: &mut Call) -> Outcome {
    call.request(match call.choice(0)? {
        Some("code") => Request::PresentCode,
        Some(choice) => Request::Present(Some(choice == "on")),
        None => Request::Present(None),
    });
    Ok(())
}

fn save(call: &mut Call) -> Outcome {
    output::write_script(call, &call.document.journal.lesson())?;
    if call.document.lesson().is_some() {
        call.note(
            "it holds what was done here, and only names the open lesson; that one's other slides are not copied",
        );
    }
    Ok(())
}

fn start(call: &mut Call) -> Outcome {
    let may_fetch = call.flag(1)?;
    let settings = call.document.settings().clone();
    let prepare = |text: &str, session: Session| Lesson::prepare(text, settings, &session.backstage(may_fetch));
    let path = call.path(0);
    let lesson = match LESSONS.iter().find(|lesson| lesson.name.eq_ignore_ascii_case(call.word(0))) {
        Some(built_in) if !path.is_file() => {
            // A folder of that name would have made it a path.
            call.recorded.command.arguments[0] = built_in.name.to_owned();
            prepare(built_in.script, call.session.clone())?
        }
        _ => {
            let lesson = call.session.with_script(&path, prepare)?;
            call.document.known_files.remember_ingredient(&path, "a lesson");
            lesson
        }
    };
    show_slide(call, lesson, 0);
    Ok(())
}

fn show_slide(call: &mut Call, lesson: Lesson, place: usize) {
    call.document.state.show_slide(lesson, place);
    call.request(Request::Seek);
    call.fit();
}

fn slide(call: &mut Call) -> Outcome {
    let lesson = call.document.lesson().cloned().ok_or("no lesson is open; try lesson hasse")?;
    let place = match call.optional_word(0) {
        Some(_) => call.index(0, lesson.slide_count())?,
        None => lesson.place(),
    };
    show_slide(call, lesson, place);
    Ok(())
}

fn forward(call: &mut Call) -> Outcome {
    if let Some(sheet) = call.document.current()
        && let Some(step) = sheet.step()
        && call.document.lesson().and_then(|lesson| lesson.steps_on(sheet)).is_none_or(|steps| step < *steps.end())
    {
        return timeline::go_to(call, StepIndex::new(step + 1));
    }
    if let Some(lesson) = call.document.lesson().cloned()
        && lesson.place() + 1 < lesson.slide_count()
    {
        let next = lesson.place() + 1;
        show_slide(call, lesson, next);
    }
    Ok(())
}

fn back(call: &mut Call) -> Outcome {
    let lesson = call.document.lesson().cloned();
    if let Some(sheet) = call.document.current()
        && let Some(last) = sheet.last_step()
    {
        // A slide that opens on a result has no steps to go back through.
        let first = match &lesson {
            Some(lesson) => lesson.steps_of(lesson.place()).map_or(last.index(), |steps| *steps.start()),
            None => 0,
        };
        let now = sheet.step().unwrap_or(last.index());
        if now > first {
            return timeline::go_to(call, StepIndex::new(now - 1));
        }
    }
    if let Some(lesson) = lesson
        && let Some(previous) = lesson.place().checked_sub(1)
    {
        let steps = lesson.steps_of(previous);
        show_slide(call, lesson, previous);
        // The slide is entered from its end.
        if let Some(steps) = steps {
            call.change(Change::Step(Some(StepIndex::new(*steps.end()))))?;
        }
    }
    Ok(())
}

fn highlight(call: &mut Call) -> Outcome {
    let elements = call.elements_from(0)?;
    let covers = call.poset()?.covers_among(|element| elements.contains(&element));
    let caption = listed(call.words_from(0), ", ", MOST_NAMED);
    inspect::light(call, Witness::new(caption, elements, covers))
}
