//! Writing files as an ordinary user. The superuser may write anything, so tests that run as one start the program as
//! nobody.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

const NOBODY: u32 = 65_534;
/// A user, and a group, that the program is not.
const STRANGER: u32 = 12_345;
const OLD: &str = "old";
const NEW: &str = "1 < 2\n";

/// A folder that belongs to the user whom the program runs as.
struct Home {
    folder: TempDir,
    is_superuser: bool,
    /// One that this user can reach, as the build's own may not be.
    program: PathBuf,
}

impl Home {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let is_superuser = folder.path().metadata().unwrap().uid() == 0;
        let mut program = PathBuf::from(env!("CARGO_BIN_EXE_floworder"));
        if is_superuser {
            chown(folder.path(), Some(NOBODY), Some(NOBODY)).unwrap();
            // Another process makes the copy. One made here could be held open by a child that some test is starting.
            assert!(Command::new("cp").arg(&program).arg(folder.path()).status().unwrap().success());
            program = folder.path().join("floworder");
            set_mode(&program, 0o755);
        }
        Self { folder, is_superuser, program }
    }

    /// A file of the user's own, with old content.
    fn file(&self, name: &str, mode: u32) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::write(&path, OLD).unwrap();
        if self.is_superuser {
            chown(&path, Some(NOBODY), Some(NOBODY)).unwrap();
        }
        set_mode(&path, mode);
        path
    }

    fn write(&self, path: &Path) -> Output {
        let mut command = Command::new(&self.program);
        command.args(["convert", "chain:2", "-o"]).arg(path).current_dir(self.folder.path());
        if self.is_superuser {
            command.uid(NOBODY).gid(NOBODY);
        }
        command.output().unwrap()
    }
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, PermissionsExt::from_mode(mode)).unwrap();
}

fn content(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
fn the_files_own_permissions_decide_and_not_its_folders() {
    let home = Home::new();
    // Its group may write it, but its owner may not.
    let forbidden = home.file("forbidden.txt", 0o464);
    let refused = home.write(&forbidden);
    assert!(String::from_utf8_lossy(&refused.stderr).contains("permission denied"), "{refused:?}");
    assert_eq!(content(&forbidden), OLD);

    let allowed = home.file("allowed.txt", 0o600);
    set_mode(home.folder.path(), 0o500);
    let done = home.write(&allowed);
    set_mode(home.folder.path(), 0o700);
    assert!(done.status.success(), "{done:?}");
    assert_eq!(content(&allowed), NEW);
}

#[test]
fn owners_that_the_user_could_not_give_a_new_file_are_kept() {
    let home = Home::new();
    // Only the superuser can make such a file.
    if !home.is_superuser {
        return;
    }
    for (owner, group) in [(NOBODY, STRANGER), (STRANGER, NOBODY)] {
        let path = home.file("shared.txt", 0o660);
        chown(&path, Some(owner), Some(group)).unwrap();
        assert!(home.write(&path).status.success());
        let found = path.metadata().unwrap();
        assert_eq!((found.uid(), found.gid(), found.mode() & 0o777), (owner, group, 0o660));
        assert_eq!(content(&path), NEW);
    }
}
