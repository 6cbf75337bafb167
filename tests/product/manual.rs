//! The manual is made from the command table, and must keep up with it.

use std::fmt::Write;

use floworder::document::GROUPS;

/// `UPDATE_MANUAL=1 cargo test manual` rewrites the tables.
#[test]
fn the_manual_lists_the_command_table() {
    const MARKER: &str = "<!-- From here on, this page is made from the command table. -->\n";
    let mut tables = String::new();
    for (heading, specs) in GROUPS {
        write!(tables, "\n## {heading}\n\n| Command | Effect |\n|---|---|\n").unwrap();
        for spec in *specs {
            writeln!(tables, "| `{}` | {} |", spec.usage.replace('|', "\\|"), spec.help).unwrap();
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/commands.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (introduction, listed) = page.split_once(MARKER).unwrap();
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(path, [introduction, MARKER, &tables].concat()).unwrap();
    } else {
        assert_eq!(listed, tables);
    }
}
