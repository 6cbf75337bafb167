//! Reading and writing whole files.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use crate::order::limits::INPUT_BYTES;
use crate::words::io_cause;

fn too_large() -> io::Error {
    io::Error::other(format!("it is larger than the limit of {} megabytes", INPUT_BYTES >> 20))
}

/// Refuses a source that announces more than the limit.
pub fn check_length(length: u64) -> io::Result<()> {
    if length > INPUT_BYTES { Err(too_large()) } else { Ok(()) }
}

pub fn read_limited(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(INPUT_BYTES + 1).read_to_end(&mut bytes)?;
    check_length(bytes.len() as u64).map(|()| bytes)
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    check_length(file.metadata()?.len())?;
    read_limited(file)
}

/// Writes beside the file and renames, so that a failure or a crash leaves the old one whole.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), String> {
    replace(path, bytes).map_err(|error| format!("cannot write {}: {}", path.display(), io_cause(&error)))
}

/// One file under this name, or several as `name-001`, `name-002` and so on. Returns what to call them.
pub fn write_numbered(path: &Path, files: &[Vec<u8>]) -> Result<String, String> {
    if let [bytes] = files {
        return write(path, bytes).map(|()| path.display().to_string());
    }
    let [stem, extension] = [path.file_stem(), path.extension()].map(|part| part.unwrap_or_default().to_string_lossy());
    let digits = files.len().to_string().len().max(3);
    let numbered = |number: usize| path.with_file_name(format!("{stem}-{number:0digits$}.{extension}"));
    (1..).zip(files).try_for_each(|(number, bytes)| write(&numbered(number), bytes))?;
    let stale = if numbered(files.len() + 1).exists() { "; higher numbers are from an earlier export" } else { "" };
    Ok(format!("{} to {}{stale}", numbered(1).display(), numbered(files.len()).display()))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    match &existing {
        // A pipe or a device cannot be replaced.
        Some(existing) if !existing.is_file() => return fs::write(path, bytes),
        Some(existing) if existing.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        _ => {}
    }
    // A link is written through, not replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().filter(|folder| folder.is_dir());
    let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
    // Made like any new file, since a temporary file's own permissions are private.
    let mut file = tempfile::Builder::new().prefix(".floworder-").make_in(folder, |path| File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path).map(drop).map_err(|failed| failed.error)
}
