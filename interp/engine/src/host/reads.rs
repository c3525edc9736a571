//! An operating system that notes which files a program reads.

use heddle_runtime::system::{Clock, File, Metadata, OpenMode, OperatingSystem, Terminal};
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Clone, Default)]
pub struct Reads(Arc<Mutex<BTreeSet<PathBuf>>>);

impl Reads {
    pub fn paths(&self) -> Vec<PathBuf> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).iter().cloned().collect()
    }

    pub fn watching(&self, system: Arc<dyn OperatingSystem>) -> Arc<dyn OperatingSystem> {
        Arc::new(Watched { system, reads: self.clone() })
    }
}

struct Watched {
    system: Arc<dyn OperatingSystem>,
    reads: Reads,
}

impl Watched {
    /// The program may change its folder later, so the path is made absolute.
    fn note(&self, path: &Path) {
        self.reads.0.lock().unwrap_or_else(PoisonError::into_inner).extend(self.system.canonical(path));
    }
}

impl OperatingSystem for Watched {
    fn open(&self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn File>> {
        if mode.reads() {
            self.note(path);
        }
        self.system.open(path, mode)
    }

    fn copy(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.note(from);
        self.system.copy(from, to)
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        self.system.metadata(path)
    }

    fn is_symbolic_link(&self, path: &Path) -> bool {
        self.system.is_symbolic_link(path)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        self.system.canonical(path)
    }

    fn entries(&self, directory: &Path) -> io::Result<Vec<OsString>> {
        self.system.entries(directory)
    }

    fn create_directory(&self, path: &Path) -> io::Result<()> {
        self.system.create_directory(path)
    }

    fn remove_directory(&self, path: &Path) -> io::Result<()> {
        self.system.remove_directory(path)
    }

    fn remove_file(&self, path: &Path) -> io::Result<()> {
        self.system.remove_file(path)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.system.rename(from, to)
    }

    fn change_directory(&self, path: &Path) -> io::Result<()> {
        self.system.change_directory(path)
    }

    fn environment(&self) -> Vec<(OsString, OsString)> {
        self.system.environment()
    }

    fn clock(&self) -> &dyn Clock {
        self.system.clock()
    }

    fn terminal(&self) -> Option<Box<dyn Terminal>> {
        self.system.terminal()
    }

    fn in_background(&self, input: Box<dyn Read + Send>) -> Box<dyn Read + Send> {
        self.system.in_background(input)
    }
}
