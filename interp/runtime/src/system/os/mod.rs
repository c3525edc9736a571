//! All that the runtime asks of an operating system, as one trait.
//!
//! [`ThisComputer`] answers with real files and clocks. [`InMemory`] touches neither, for tests and the browser.

mod in_memory;
#[cfg(all(test, target_os = "linux"))]
mod tests;
#[cfg(not(target_family = "wasm"))]
mod this_computer;

use std::ffi::OsString;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

pub use in_memory::InMemory;
#[cfg(not(target_family = "wasm"))]
pub use this_computer::ThisComputer;

/// A relative path starts from the current directory. Only `is_symbolic_link` does not follow links.
pub trait OperatingSystem: Send + Sync {
    fn open(&self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn File>>;
    fn metadata(&self, path: &Path) -> io::Result<Metadata>;
    fn is_symbolic_link(&self, path: &Path) -> bool;
    /// The absolute path of something that exists, with no link, `.` or `..` in it.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf>;
    /// The names in a directory, without `.` and `..`.
    fn entries(&self, directory: &Path) -> io::Result<Vec<OsString>>;
    fn create_directory(&self, path: &Path) -> io::Result<()>;
    fn remove_directory(&self, path: &Path) -> io::Result<()>;
    fn remove_file(&self, path: &Path) -> io::Result<()>;
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
    fn copy(&self, from: &Path, to: &Path) -> io::Result<()>;
    fn change_directory(&self, path: &Path) -> io::Result<()>;

    fn environment(&self) -> Vec<(OsString, OsString)>;
    fn clock(&self) -> &dyn Clock;

    /// The terminal on standard input, if its modes can be changed. Dropping it puts them back.
    fn terminal(&self) -> Option<Box<dyn Terminal>> {
        None
    }

    /// The same input, but a read that would wait for long fails with [`io::ErrorKind::WouldBlock`], so that the
    /// program's other threads can run meanwhile.
    fn in_background(&self, input: Box<dyn Read + Send>) -> Box<dyn Read + Send> {
        input
    }

    /// All of a file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open(path, OpenMode::Read)?.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Makes a file, or replaces all that it holds.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut file = self.open(path, OpenMode::Write)?;
        if file.metadata()?.kind == FileKind::Regular {
            file.set_size(0)?;
        }
        file.write_all(bytes)
    }
}

/// Each but `Read` makes the file if it is missing. None empties it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpenMode {
    Read,
    Write,
    Append,
    ReadWrite,
    /// As `ReadWrite`, but it fails if the file exists.
    CreateNew,
}

impl OpenMode {
    pub fn reads(self) -> bool {
        !matches!(self, OpenMode::Write | OpenMode::Append)
    }

    pub fn writes(self) -> bool {
        self != OpenMode::Read
    }
}

/// An open file. Dropping it closes it.
pub trait File: Read + Write + Seek + Send {
    fn metadata(&self) -> io::Result<Metadata>;
    fn set_size(&mut self, bytes: u64) -> io::Result<()>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metadata {
    pub kind: FileKind,
    /// In bytes.
    pub size: u64,
    /// From the start of 1970 to the last change.
    pub modified: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Regular,
    Directory,
    /// A device, a pipe or a socket.
    Special,
}

pub trait Clock: Send + Sync {
    /// The time since the start of 1970.
    fn wall(&self) -> Duration;

    /// The time since some fixed moment. It never goes back.
    fn monotonic(&self) -> Duration;

    /// The processor time that has been used. Where that is not known, elapsed time stands in for it.
    fn cpu(&self) -> Duration {
        self.monotonic()
    }

    /// Waits for so long at the most. The caller looks at the clock afterwards, so this may return at once.
    fn sleep(&self, duration: Duration);
}

pub trait Terminal: Send {
    fn echoes(&self) -> bool;
    fn set_echo(&mut self, is_on: bool) -> io::Result<()>;
    fn set_line_editing(&mut self, is_on: bool) -> io::Result<()>;
}
