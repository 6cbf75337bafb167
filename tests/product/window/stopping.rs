//! Slow commands: the window goes on drawing, they can be stopped, and what waits behind them is not lost.

use egui_kittest::kittest::Queryable;

use super::Window;

fn click_stop(window: &mut Window) {
    window.wait_until("the Stop button", |window| window.query_by_label("Stop").is_some());
    window.click("Stop");
}

#[test]
fn a_slow_relaxation_leaves_the_window_drawing_and_can_be_stopped() {
    let mut window = Window::welcome();
    // One relaxation could be over between two frames, but a row of them is shown as running throughout.
    let relaxations = "relax additive; layout lr-greedy; ".repeat(50);
    window.give(&format!("closePoset; display crossings off; drawPoset boolean:10; {relaxations}closePoset"));
    window.wait_until("the relaxation", |window| window.shows("Running relax additive. Waiting: layout lr-greedy"));
    assert!(window.shows("1,024 elements") && window.shows("Jump number"));
    window.press(egui::Key::Escape);
    assert!(window.shows("not run, because of the stop: "));
    assert_eq!(window.sheet().poset().len(), 1024);
}

#[cfg(unix)]
mod on_a_silent_pipe {
    use std::path::PathBuf;

    use egui::{Key, ViewportCommand};
    use floworder::document::Command;
    use tempfile::TempDir;

    use super::*;

    struct Pipe {
        folder: TempDir,
        path: PathBuf,
    }

    impl Pipe {
        fn new() -> Self {
            let folder = tempfile::tempdir().unwrap();
            let path = folder.path().join("pipe");
            assert!(std::process::Command::new("mkfifo").arg(&path).status().unwrap().success());
            Self { folder, path }
        }

        fn open(&self) -> String {
            format!("open \"{}\"", self.path.display())
        }

        fn speak(&self) {
            std::fs::write(&self.path, "x < y").unwrap();
        }
    }

    #[test]
    fn a_stop_keeps_a_save_that_was_given_by_itself() {
        let pipe = Pipe::new();
        let [alone, in_batch] = ["alone.ron", "batch.ron"].map(|name| pipe.folder.path().join(name));
        let mut window = Window::welcome();
        window.give(&format!("{}; save \"{}\"", pipe.open(), in_batch.display()));
        window.give("turnOver");
        window.give(&format!("save \"{}\"", alone.display()));
        window.wait_until("the queue", |window| window.shows("Waiting: save") && window.shows("turnOver"));
        click_stop(&mut window);
        assert!(alone.exists() && !in_batch.exists());
        assert!(window.shows("batch.ron; turnOver") && !window.shows("› turnOver"));
    }

    #[test]
    fn closing_asks_about_a_waiting_save_and_can_wait_for_it() {
        let pipe = Pipe::new();
        let file = pipe.folder.path().join("work.ron");
        let mut window = Window::welcome();
        window.give(&pipe.open());
        window.give(&format!("save \"{}\"", file.display()));
        assert!(!window.try_to_close() && window.shows("Wait for your commands?"));
        window.get_by_label("Close when done").click();
        window.run_steps(4);
        pipe.speak();
        window.wait_until("the window to close", |window| window.has_sent(&ViewportCommand::Close));
        assert!(file.exists() && window.try_to_close());
    }

    #[test]
    fn what_the_window_starts_with_is_no_unsaved_work_but_what_follows_is() {
        for (typed, is_work) in [("zoom 2", false), ("addElement", true)] {
            let pipe = Pipe::new();
            let mut window = Window::starting(vec![Command::new("open", [pipe.path.display()]).unwrap()], |app| app);
            window.give(typed);
            pipe.speak();
            window.press(Key::F3);
            assert_eq!(window.state().document().has_unsaved_work(), is_work, "{typed}");
        }
    }
}
