//! Many posets at once: several files, a folder, and a list on pages.

use crate::command_line::{json_lines, run, run_in};

#[test]
fn a_folder_is_filtered_and_a_bad_file_hides_no_other() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("all")).unwrap();
    for (name, text) in [("a.txt", "a < b < a"), ("b.txt", "a < b, c"), ("c.txt", "a < b"), (".hidden", "x < y, z")] {
        std::fs::write(folder.path().join("all").join(name), text).unwrap();
    }
    let done = run_in(folder.path(), &["info", "all", "boolean:2", "--only", "width", "--where", "width = 2"], "");
    let lines: Vec<&str> = done.output.lines().collect();
    assert_eq!(lines.len(), 2, "{}", done.output);
    assert!(lines[0].contains("b.txt") && lines[0].ends_with("width 2") && lines[1].starts_with("boolean:2"));
    assert!(done.status == 1 && done.errors.contains("a.txt") && done.errors.contains("kept 2"), "{}", done.errors);
}

#[test]
fn a_sentence_with_a_comma_is_no_pair_unless_that_is_asked_for() {
    let text = "Hello there, this is prose.";
    assert!(run(&["info", "-"], text).errors.contains("prose"));
    assert_eq!(run(&["info", "-", "--format", "csv"], text).status, 0);
}

#[test]
fn each_line_of_json_names_its_input() {
    let lines = json_lines(&["info", "chain:2", "boolean:2", "--json", "--only", "mobius"], "");
    assert!(lines[0]["file"] == "chain:2" && lines[0]["mobius"] == -1 && lines[1]["mobius"] == 1);
    assert!(json_lines(&["info", "chain:2", "--json", "--only", "size"], "")[0].get("file").is_none());
}

#[test]
fn a_list_goes_on_pages_by_twelves() {
    let list = "&AO\n&A?\n".repeat(13);
    let pdf = |more: &[&str]| run(&[&["draw", "-", "--to", "pdf"], more].concat(), &list);
    assert!(pdf(&[]).output.contains("/Count 3"));
    assert!(pdf(&["--where", "connected"]).output.contains("/Count 2"));
    assert!(pdf(&["--where", "height = 5"]).errors.contains("no poset"));
    assert_eq!(pdf(&["--where", "heigth = 5"]).status, 2);

    let page = run(&["draw", "-", "--to", "svg", "--where", "components = 2"], "&AO\n&A?\n").output;
    assert!(page.contains("No. 2") && !page.contains("No. 1") && page.contains("components 2"), "{page}");
}
