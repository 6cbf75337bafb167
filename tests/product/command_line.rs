//! The subcommands, run as a person would run them.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

pub struct Done {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

pub fn program(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_floworder"));
    command.args(arguments).current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    for display in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"] {
        command.env_remove(display);
    }
    command
}

pub fn run_in(folder: &Path, arguments: &[&str], input: &str) -> Done {
    let mut child = program(folder, arguments).spawn().unwrap();
    // A program that refuses early has closed the pipe.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let done = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Done { status: done.status.code().unwrap(), output: text(&done.stdout), errors: text(&done.stderr) }
}

pub fn run(arguments: &[&str], input: &str) -> Done {
    run_in(tempfile::tempdir().unwrap().path(), arguments, input)
}

pub fn json_lines(arguments: &[&str], input: &str) -> Vec<Value> {
    let done = run(arguments, input);
    assert_eq!(done.status, 0, "{}", done.errors);
    done.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

const N: &str = "b < d, c\na < c";

#[test]
fn draws_json_from_standard_input() {
    let drawing = &json_lines(&["draw", "-", "--layout", "lr-greedy", "--to", "json"], N)[0];
    assert_eq!(drawing["chains"], json!([["b", "d"], ["a", "c"]]));
    assert_eq!(
        (&drawing["version"], &drawing["layout"], &drawing["crossings"]),
        (&json!(1), &json!("lr-greedy"), &json!(0))
    );
    assert_eq!(drawing["elements"][2], json!({"id": "c", "label": "c", "x": 1.0, "y": 1.0}));
}

#[test]
fn draw_and_the_console_write_the_same_bytes() {
    let folder = tempfile::tempdir().unwrap();
    for format in ["svg", "png", "json"] {
        let (drawn, exported) = (format!("drawn.{format}"), format!("exported.{format}"));
        run_in(
            folder.path(),
            &["draw", "n-free:20", "--layout", "lr-thesis", "--dpi", "120", "--transparent", "-o", &drawn],
            "",
        );
        let script = format!("drawPoset n-free:20; arrangeAllChains; select 3; export {exported} dpi=120 transparent");
        run_in(folder.path(), &["run", "-c", &script], "");
        let [drawn, exported] = [drawn, exported].map(|name| std::fs::read(folder.path().join(name)).unwrap());
        assert!(drawn == exported, "{format}");
    }
}

#[test]
fn info_gives_bounds_and_witnesses() {
    let info = &json_lines(&["info", "-", "--json"], N)[0];
    assert_eq!((&info["elements"], &info["covers"], &info["height"]), (&json!(4), &json!(3), &json!(2)));
    assert_eq!(
        (&info["jump_number"]["lower"], &info["jump_number"]["extension"]),
        (&json!(1), &json!(["b", "d", "a", "c"]))
    );
    assert_eq!(info["classes"]["n_free"]["witness"], json!(["a", "c", "b", "d"]));
    assert_eq!(json_lines(&["info", "chain:3", "--json", "--only", "size"], ""), [json!({"elements": 3, "covers": 2})]);
    let heights = json_lines(&["info", "-", "--json", "--only", "height"], "&A?\n&AO\n");
    assert_eq!((&heights[0]["height"], &heights[1]["height"]), (&json!(1), &json!(2)));
}

#[test]
fn converts_and_turns_over() {
    assert_eq!(run(&["convert", "chain:3", "--to", "matrix"], "").output, "1 1 1\n0 1 1\n0 0 1\n");
    assert_eq!(run(&["convert", "chain:3", "--to", "cover-matrix", "--dual"], "").output, "0 0 0\n1 0 0\n0 1 0\n");
}

#[test]
fn a_file_wins_over_a_family() {
    let folder = tempfile::tempdir().unwrap();
    if std::fs::write(folder.path().join("chain:9"), "x < y").is_ok() {
        assert_eq!(run_in(folder.path(), &["convert", "chain:9", "--to", "relations"], "").output, "x < y\n");
    }
}

#[test]
fn the_status_tells_bad_input_from_bad_usage() {
    for (arguments, input, status, says) in [
        (&["draw", "-", "--to", "svg"][..], "a < b\nb < a", 1, "line 2: the relations hold a cycle: a < b < a"),
        (&["info", "missing.txt"], "", 1, "missing.txt: no such file"),
        (&["run", "-"], "drawPoset fence:4\nflipChain 1 7", 1, "line 2: there is no chain 7"),
        (&["draw", "chain:2", "-o", "nowhere/a.svg"], "", 1, "folder does not exist"),
        (&["draw", "chain:2"], "", 2, "--to"),
        (&["draw", "chain:2", "--layout", "round", "--to", "svg"], "", 2, "no layout called round"),
        (&["info", "chain:2", "--only", "widht"], "", 2, "did you mean width?"),
    ] {
        let done = run(arguments, input);
        assert!(
            done.status == status && done.errors.contains(says) && done.output.is_empty(),
            "{arguments:?}: {}",
            done.errors
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_it_points_to_draw() {
    let done = run(&[], "");
    assert!(
        done.status == 1 && done.errors.contains("floworder draw") && !done.errors.contains(".rs"),
        "{}",
        done.errors
    );
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = program(Path::new("."), &["convert", "chain:100000", "--to", "relations"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let done = child.wait_with_output().unwrap();
    assert!(done.status.success() && done.stderr.is_empty());
}

#[test]
fn a_sweep_keeps_input_order_and_reports_what_it_cannot_decide() {
    let lines = "&A?\n&AO\n&BW?\n".repeat(400);
    let kept = json_lines(&["info", "-", "--json", "--only", "size", "--where", "height >= 2"], &lines);
    assert!(kept.iter().map(|info| info["digraph6"].as_str().unwrap()).eq(["&AO", "&BW?"].repeat(400)));
    assert_eq!(kept[0], json!({"elements": 2, "covers": 1, "digraph6": "&AO"}));
    let open = run(&["info", "boolean:6", "--time", "0", "--where", "pagenumber = 6"], "");
    assert!(open.output.is_empty() && open.errors.contains("undecided"));
    assert!(run(&["info", "-"], "&AO\n&AO?\n").errors.contains("line 2"));
}

#[test]
fn killing_it_during_a_save_leaves_the_work_whole() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!("drawPoset chain:3000; {}", "save work.ron; ".repeat(2000));
    for round in 0..8 {
        let mut child = program(folder.path(), &["run", "-c", &script]).stderr(Stdio::null()).spawn().unwrap();
        // The kill comes as soon as a save is seen to be under way, beside one that is finished.
        let is_saving = || {
            let names: Vec<_> =
                std::fs::read_dir(folder.path()).unwrap().flatten().map(|entry| entry.file_name()).collect();
            names.len() > 1 && names.contains(&"work.ron".into())
        };
        while !is_saving() {
            assert!(child.try_wait().unwrap().is_none(), "round {round}: no save was seen");
        }
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(run_in(folder.path(), &["info", "work.ron", "--only", "size"], "").output.contains("3,000"));
        for entry in std::fs::read_dir(folder.path()).unwrap().flatten() {
            if entry.file_name() != "work.ron" {
                std::fs::remove_file(entry.path()).unwrap();
            }
        }
    }
}

#[test]
fn dot_is_written_with_positions_and_a_workspace_draws_as_it_was_saved() {
    let folder = tempfile::tempdir().unwrap();
    assert!(run(&["convert", "chain:2", "--to", "dot"], "").output.contains("\"2\" [pos=\"0.0,72.0!\"]"));
    run_in(folder.path(), &["run", "-c", "drawPoset crown:4; flipChain 1 3; save a.ron; export a.svg"], "");
    assert_eq!(
        run_in(folder.path(), &["draw", "a.ron", "--to", "svg"], "").output,
        std::fs::read_to_string(folder.path().join("a.svg")).unwrap()
    );
}

#[test]
fn a_poset_too_large_for_a_figure_is_refused_before_it_is_laid_out() {
    let refused = run(&["draw", "complete:2830,2830", "--layout", "layered", "--to", "svg"], "");
    assert_eq!(refused.status, 1);
    assert!(refused.errors.contains("up to 8,000,000 elements and covers"), "{}", refused.errors);
    assert!(!refused.errors.contains("layered:"), "{}", refused.errors);
}
