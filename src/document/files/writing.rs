//! Writing a file so that a failure or a crash leaves the old one whole, and so that nothing changes but its content.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::waiting;
use crate::search::Budget;
use crate::words::io_cause;

/// As many as Linux itself follows.
const MOST_LINKS: usize = 40;

/// Writes beside the file and renames. Where that would change more than the content, it writes in place.
pub fn write(path: &Path, bytes: &[u8], budget: &Budget) -> Result<(), String> {
    write_to(path, bytes, budget).map_err(|error| format!("cannot write {}: {}", path.display(), io_cause(&error)))
}

/// What a path leads to, once its links are followed.
enum Target {
    Path(PathBuf),
    /// A file that the program was started with, as in `/dev/stdout`. It may be a log that others write too.
    Descriptor(u32),
}

fn write_to(path: &Path, bytes: &[u8], budget: &Budget) -> io::Result<()> {
    let target = match follow_links(path)? {
        Target::Descriptor(1) => return write_and_flush(io::stdout(), bytes),
        Target::Descriptor(2) => return write_and_flush(io::stderr(), bytes),
        Target::Descriptor(_) => return write_and_flush(waiting::open_to_write(path, budget)?, bytes),
        Target::Path(target) => target,
    };
    match target.metadata() {
        Ok(existing) if existing.is_file() => replace(&target, &existing, bytes),
        Ok(_) => write_and_flush(waiting::open_to_write(&target, budget)?, bytes),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            // Made like any new file, since a temporary file's own permissions are private.
            let beside = temporary().make_in(folder_of(&target)?, |path| File::create_new(path))?;
            fill(&beside, bytes)?;
            beside.persist(&target)?;
            Ok(())
        }
        Err(error) => Err(error),
    }
}

fn write_and_flush(mut stream: impl Write, bytes: &[u8]) -> io::Result<()> {
    stream.write_all(bytes)?;
    stream.flush()
}

/// A link is written through, even where the file that it names does not exist yet.
fn follow_links(path: &Path) -> io::Result<Target> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        if let Some(number) = descriptor_number(&path) {
            return Ok(Target::Descriptor(number));
        }
        let Ok(linked) = fs::read_link(&path) else { return Ok(Target::Path(path)) };
        path = folder_of(&path)?.join(linked);
    }
    Err(io::Error::other("its links go round in a circle"))
}

fn descriptor_number(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let descriptors = fs::canonicalize("/dev/fd").ok()?;
    (fs::canonicalize(path.parent()?).ok()? == descriptors).then_some(number)
}

fn folder_of(path: &Path) -> io::Result<&Path> {
    path.parent().filter(|folder| folder.is_dir()).ok_or_else(|| io::Error::other("its folder does not exist"))
}

fn temporary() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".floworder-");
    builder
}

fn fill(temporary: &NamedTempFile, bytes: &[u8]) -> io::Result<()> {
    temporary.as_file().write_all(bytes)?;
    temporary.as_file().sync_all()
}

fn replace(path: &Path, existing: &Metadata, bytes: &[u8]) -> io::Result<()> {
    if existing.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // A rename asks only the folder, so the file's own permissions are asked here.
    let file = OpenOptions::new().write(true).open(path)?;
    let Some(twin) = twin_of(path, existing)? else { return overwrite(file, existing.len(), bytes) };
    fill(&twin, bytes)?;
    match twin.persist(path) {
        Ok(_) => Ok(()),
        // A file that is mounted by itself, as in a container, cannot be renamed over.
        Err(_) => overwrite(file, existing.len(), bytes),
    }
}

/// An empty file beside `path` that can take its place unnoticed. `None` if there can be none.
fn twin_of(path: &Path, existing: &Metadata) -> io::Result<Option<NamedTempFile>> {
    if has_more_than_a_rename_keeps(path, existing) {
        return Ok(None);
    }
    // It starts out private, so it is never more open than the file that it replaces.
    let twin = match temporary().tempfile_in(folder_of(path)?) {
        Ok(twin) => twin,
        Err(error) if matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem) => {
            return Ok(None);
        }
        Err(error) => return Err(error),
    };
    // The folder may hand its new files an access control list, which would let in people whom the old file kept out.
    if has_extended_attributes(twin.path()) {
        return Ok(None);
    }
    let is_alike =
        take_owners(twin.as_file(), existing).is_ok() && twin.as_file().set_permissions(existing.permissions()).is_ok();
    Ok(is_alike.then_some(twin))
}

/// Other hard links would keep the old content, and an access control list or a tag would be lost.
#[cfg(unix)]
fn has_more_than_a_rename_keeps(path: &Path, existing: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(existing) > 1 || has_extended_attributes(path)
}

#[cfg(not(unix))]
fn has_more_than_a_rename_keeps(_: &Path, _: &Metadata) -> bool {
    false
}

/// Security labels do not count, since the system gives one to every file.
#[cfg(target_os = "linux")]
fn has_extended_attributes(path: &Path) -> bool {
    /// Linux lists no more.
    const MOST_BYTES_OF_NAMES: usize = 1 << 16;
    let mut names = vec![0u8; MOST_BYTES_OF_NAMES];
    let Ok(length) = rustix::fs::listxattr(path, &mut names[..]) else { return false };
    names[..length].split(|&byte| byte == 0).any(|name| !name.is_empty() && !name.starts_with(b"security."))
}

#[cfg(not(target_os = "linux"))]
fn has_extended_attributes(_: &Path) -> bool {
    false
}

#[cfg(unix)]
fn take_owners(file: &File, from: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::MetadataExt;
    let own = file.metadata()?;
    if own.uid() == from.uid() && own.gid() == from.gid() {
        return Ok(());
    }
    std::os::unix::fs::fchown(file, Some(from.uid()), Some(from.gid()))
}

#[cfg(not(unix))]
fn take_owners(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}

/// What goes beyond the old end is written first, so that a full disk is met while the old content is still whole.
fn overwrite(mut file: File, old_length: u64, bytes: &[u8]) -> io::Result<()> {
    let (within, beyond) = bytes.split_at(bytes.len().min(old_length as usize));
    file.seek(SeekFrom::Start(old_length))?;
    if let Err(error) = file.write_all(beyond).and_then(|()| file.sync_all()) {
        file.set_len(old_length)?;
        return Err(error);
    }
    file.rewind()?;
    file.write_all(within)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

#[cfg(test)]
#[cfg(unix)]
mod tests {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};

    use super::*;

    fn put(path: &Path, text: &str) {
        write(path, text.as_bytes(), &Budget::default()).unwrap();
    }

    #[test]
    fn hard_links_stay_one_file_whether_it_grows_or_shrinks() {
        let folder = tempfile::tempdir().unwrap();
        let [one, other] = ["one", "other"].map(|name| folder.path().join(name));
        put(&one, "first");
        fs::hard_link(&one, &other).unwrap();
        for text in ["a longer second", "3rd", ""] {
            put(&one, text);
            assert_eq!(fs::read_to_string(&other).unwrap(), text);
        }
    }

    #[test]
    fn a_link_is_written_through_even_if_it_dangles() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        symlink("target", &link).unwrap();
        for text in ["new", "replaced"] {
            put(&link, text);
            assert!(link.is_symlink());
            assert_eq!(fs::read_to_string(folder.path().join("target")).unwrap(), text);
        }
        let circle = folder.path().join("circle");
        symlink("circle", &circle).unwrap();
        assert!(write(&circle, b"", &Budget::default()).unwrap_err().contains("circle"));
    }

    #[test]
    fn the_twin_has_the_files_owners_and_mode_before_it_holds_anything() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("private");
        put(&path, "secret");
        fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
        // Only the superuser can give a file away. For anyone else the owners are simply their own.
        let _ = std::os::unix::fs::chown(&path, Some(12_345), Some(54_321));
        let owners_and_mode = |found: Metadata| (found.uid(), found.gid(), found.mode());
        let before = owners_and_mode(path.metadata().unwrap());

        let twin = twin_of(&path, &path.metadata().unwrap()).unwrap().unwrap();
        assert_eq!(owners_and_mode(twin.as_file().metadata().unwrap()), before);
        put(&path, "another secret");
        assert_eq!(owners_and_mode(path.metadata().unwrap()), before);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn extended_attributes_are_neither_lost_nor_gained() {
        use rustix::fs::{XattrFlags, setxattr};

        let folder = tempfile::tempdir().unwrap();
        let [tagged, plain] = ["tagged", "plain"].map(|name| folder.path().join(name));
        put(&tagged, "old");
        put(&plain, "old");
        // Not every file system has either kind.
        if setxattr(&tagged, "user.tag", b"kept", XattrFlags::empty()).is_ok() {
            put(&tagged, "new");
            assert!(has_extended_attributes(&tagged));
        }

        // Version 2 of the list, and then the owner, one more user, the group, the mask and the others.
        let mut list = 2u32.to_le_bytes().to_vec();
        for (tag, rights) in [(1u16, 7u16), (2, 6), (4, 5), (16, 7), (32, 0)] {
            list.extend([&tag.to_le_bytes()[..], &rights.to_le_bytes(), &12_345u32.to_le_bytes()].concat());
        }
        if setxattr(folder.path(), "system.posix_acl_default", &list, XattrFlags::empty()).is_ok() {
            put(&plain, "new");
            assert!(!has_extended_attributes(&plain));
        }
    }

    #[test]
    fn a_read_only_file_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("kept");
        put(&path, "old");
        fs::set_permissions(&path, PermissionsExt::from_mode(0o444)).unwrap();
        assert!(write(&path, b"new", &Budget::default()).unwrap_err().contains("read-only"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    }
}
