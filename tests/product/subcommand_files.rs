//! What the subcommands do with workspaces, with files that exist, and with their standard streams.

use std::fs;

use tempfile::TempDir;

use crate::command_line::{program, run, run_in};

/// A folder with `w.ron`, whose current poset is the second of two.
fn with_workspace() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let script = "drawPoset chain:2; paste \"x_1 < b, c\nb < d\"; save w.ron";
    assert_eq!(run_in(folder.path(), &["run", "-c", script], "").status, 0);
    folder
}

fn output_of(folder: &TempDir, arguments: &str) -> String {
    let done = run_in(folder.path(), &arguments.split(' ').collect::<Vec<_>>(), "");
    assert!(done.status == 0 && !done.output.is_empty(), "{arguments}: {}", done.errors);
    done.output
}

#[test]
fn flags_mean_for_a_workspace_what_they_mean_for_a_poset() {
    let folder = with_workspace();
    fs::write(folder.path().join("p.txt"), "x_1 < b, c\nb < d").unwrap();
    for (usual, flag) in [
        ("draw --to svg", "--scripts"),
        ("draw --to svg", "--no-verticals"),
        ("draw --to svg", "--dual"),
        ("draw --to json --layout force", "--seed 5"),
        ("convert --to relations", "--dual"),
        ("convert --to dot", "--dual"),
    ] {
        let flagged = output_of(&folder, &format!("{usual} {flag} w.ron"));
        assert_ne!(flagged, output_of(&folder, &format!("{usual} w.ron")), "{usual} {flag}");
        assert_eq!(flagged, output_of(&folder, &format!("{usual} {flag} p.txt")), "{usual} {flag}");
    }
    let measured = output_of(&folder, "info --json --only jump_number --dual w.ron");
    assert!(measured.ends_with(&output_of(&folder, "info --json --only jump_number --dual p.txt")));
}

#[test]
fn convert_takes_the_current_poset_for_every_format() {
    let folder = with_workspace();
    for format in ["relations", "csv", "dot", "json"] {
        assert!(output_of(&folder, &format!("convert w.ron --to {format}")).contains("x_1"), "{format}");
    }
}

#[test]
fn an_input_or_a_workspace_is_replaced_only_by_force() {
    let folder = with_workspace();
    fs::write(folder.path().join("ctx.csv"), ",flies,swims\nlark,x,\nduck,x,x\ncod,,x\n").unwrap();
    fs::copy(folder.path().join("w.ron"), folder.path().join("w.svg")).unwrap();
    for (arguments, name) in [(["convert", "ctx.csv", "-o"], "ctx.csv"), (["draw", "chain:2", "-o"], "w.svg")] {
        let content = || fs::read(folder.path().join(name)).unwrap();
        let before = content();
        let refused = run_in(folder.path(), &[&arguments[..], &[name]].concat(), "");
        assert!(refused.status == 1 && refused.errors.contains("--force"), "{}", refused.errors);
        assert_eq!(content(), before);
        assert_eq!(run_in(folder.path(), &[&arguments[..], &[name, "--force"]].concat(), "").status, 0);
        assert_ne!(content(), before);
    }
}

#[test]
fn escape_codes_in_names_are_spelt_out() {
    let text = "\u{1b}[2Ja < c\nb < c, d";
    for arguments in [&["info", "-"][..], &["run", "-c", "open -; info n_free; find 2J; select \u{1b}x"]] {
        let done = run(arguments, text);
        let printed = done.output + &done.errors;
        assert!(printed.contains("\\u{1b}[2Ja") && !printed.contains('\u{1b}'), "{printed}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_result_that_cannot_be_written_is_a_failure() {
    let folder = tempfile::tempdir().unwrap();
    for arguments in [&["run", "-c", "help"][..], &["draw", "chain:2", "--to", "svg"], &["info", "chain:2"]] {
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        let done = program(folder.path(), arguments).stdout(full).output().unwrap();
        assert_eq!(done.status.code(), Some(1), "{arguments:?}");
        assert!(String::from_utf8_lossy(&done.stderr).contains("cannot write the result"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_log_given_as_standard_output_is_added_to() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log");
    fs::write(&path, "earlier\n").unwrap();
    let log = fs::File::options().append(true).open(&path).unwrap();
    let arguments = ["convert", "chain:2", "--to", "relations", "-o", "/dev/stdout"];
    assert!(program(folder.path(), &arguments).stdout(log).output().unwrap().status.success());
    assert_eq!(fs::read_to_string(&path).unwrap(), "earlier\n1 < 2\n");
}
