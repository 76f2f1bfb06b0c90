//! Where an output file goes. A plain file is replaced whole or not at all; descriptors, links and
//! devices are written through, as a shell would.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::{console, files, progress};
use crate::InputError;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Destination {
    StandardOutput,
    StandardError,
    /// A descriptor that the caller has opened, a device or a pipe. What it holds is kept.
    Stream(PathBuf),
    /// A file that may not exist yet. The path holds no symbolic link.
    File(PathBuf),
}

impl Destination {
    /// Refuses, before any work is done, a path that could not be written afterwards, or that is
    /// the file `input`.
    pub(super) fn new(path: &Path, input: &Path) -> Result<Self, InputError> {
        if path == Path::new("-") {
            return Ok(Self::StandardOutput);
        }
        let name = files::name_of(path);
        let input = if input == Path::new("-") { Path::new("/dev/stdin") } else { input };
        if is_same_file(path, input) {
            return Err(InputError::new(format!(
                "{name} is the input; choose another output file"
            )));
        }
        let destination = Self::behind(path).and_then(|found| found.check().map(|()| found));
        destination.map_err(|error| InputError::new(format!("cannot write {name}: {error}")))
    }

    /// Follows symbolic links one by one, since the last may lead to no file yet.
    fn behind(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            let (Some(name), false) = (path.file_name(), is_folder(&path)) else {
                return Err(io::Error::other("it is a folder; name a file"));
            };
            let folder = folder_of(&path).canonicalize().ok().filter(|folder| folder.is_dir());
            let folder = folder
                .ok_or_else(|| io::Error::other("its folder does not exist; create it first"))?;
            let here = folder.join(name);
            if holds_descriptors(&folder) {
                return Ok(match name.to_str() {
                    Some("1") => Self::StandardOutput,
                    Some("2") => Self::StandardError,
                    _ => Self::Stream(here),
                });
            }
            match fs::read_link(&here) {
                Ok(target) => path = folder.join(target),
                Err(_) => return Ok(Self::at(here)),
            }
        }
        Err(io::Error::other("its symbolic links form a loop"))
    }

    fn at(path: PathBuf) -> Self {
        match path.metadata() {
            Ok(old) if !old.is_file() => Self::Stream(path),
            // Replacing the file behind `>> log` would lose the log, and all that follows.
            _ if is_same_file(&path, Path::new("/dev/stdout")) => Self::StandardOutput,
            _ if is_same_file(&path, Path::new("/dev/stderr")) => Self::StandardError,
            _ => Self::File(path),
        }
    }

    fn check(&self) -> io::Result<()> {
        match self {
            Self::File(path) if path.exists() => {
                OpenOptions::new().write(true).open(path).map(drop)
            }
            Self::File(path) => beside(path).map(drop),
            Self::Stream(path) => path.metadata().map(drop),
            Self::StandardOutput | Self::StandardError => Ok(()),
        }
    }

    pub(super) fn write(&self, contents: &[u8]) -> io::Result<()> {
        let (path, written) = match self {
            Self::StandardOutput => return console::print(contents),
            Self::StandardError => {
                return progress::hidden_while(|| io::stderr().write_all(contents));
            }
            Self::Stream(path) => (path, append(path, contents)),
            Self::File(path) => (path, replace(path, contents)),
        };
        let name = files::name_of(path);
        written.map_err(|error| io::Error::other(format!("cannot write {name}: {error}")))
    }
}

fn append(path: &Path, contents: &[u8]) -> io::Result<()> {
    OpenOptions::new().append(true).open(path)?.write_all(contents)
}

/// Renames a new file over the old one. Where that would cut the file's other names off, or the
/// folder takes no new file, the old one is overwritten.
fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(has_other_names) {
        return fs::write(path, contents);
    }
    let mut file = match beside(path) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => {
            return fs::write(path, contents);
        }
        file => file?,
    };
    file.write_all(contents)?;
    old.map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
    file.persist(path)?;
    Ok(())
}

/// A temporary file in the folder of `path`, with the permissions of any new file.
fn beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    tempfile::Builder::new().make_in(folder_of(path), |path| File::create_new(path))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn is_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
}

/// Whether a canonical folder lists this process's open descriptors.
fn holds_descriptors(folder: &Path) -> bool {
    let lists = ["/dev/fd", "/proc/self/fd"];
    lists.iter().any(|list| Path::new(list).canonicalize().is_ok_and(|list| list == folder))
}

/// Whether both paths lead to one plain file.
#[cfg(unix)]
fn is_same_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path: &Path| {
        path.metadata().ok().filter(Metadata::is_file).map(|file| (file.dev(), file.ino()))
    };
    identity(a).is_some_and(|a| Some(a) == identity(b))
}

#[cfg(not(unix))]
fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| a.is_file() && b.canonicalize().is_ok_and(|b| a == b))
}

#[cfg(unix)]
fn has_other_names(file: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}
