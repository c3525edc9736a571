//! The host's files, and those that exist only in memory: the insides of archives, and generated modules.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use heddle_compile::{FileKind, Files, MemoryFiles};

use crate::archive;

pub struct Overlay {
    below: Arc<dyn Files>,
    /// An archive that has been opened is a folder, so `safe.tar.gz/safe-0.3/Safe.hs` names a file.
    archives: Mutex<BTreeMap<PathBuf, Arc<MemoryFiles>>>,
    generated: Mutex<BTreeMap<PathBuf, String>>,
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Overlay {
    pub fn new(below: Arc<dyn Files>) -> Overlay {
        Overlay { below, archives: Mutex::default(), generated: Mutex::default() }
    }

    /// The error is a reason.
    pub fn open_archive(&self, path: &Path) -> Result<(), String> {
        if self.in_archive(path).is_none() {
            let bytes = self.below.read(path, archive::MAX_BYTES + 1).map_err(|error| error.kind().to_string())?;
            lock(&self.archives).insert(path.to_owned(), Arc::new(archive::unpack(&bytes)?));
        }
        Ok(())
    }

    pub fn generate(&self, path: PathBuf, text: String) {
        lock(&self.generated).insert(path, text);
    }

    /// The archive's path and files, and the path within it.
    fn in_archive<'a>(&self, path: &'a Path) -> Option<(&'a Path, Arc<MemoryFiles>, &'a Path)> {
        let archives = lock(&self.archives);
        path.ancestors().find_map(|outer| Some((outer, archives.get(outer)?.clone(), path.strip_prefix(outer).ok()?)))
    }
}

impl Files for Overlay {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        if let Some(text) = lock(&self.generated).get(path) {
            return Ok(text.bytes().take(limit).collect());
        }
        match self.in_archive(path) {
            Some((_, files, inner)) => files.read(inner, limit),
            None => self.below.read(path, limit),
        }
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.in_archive(path).map_or_else(|| self.below.kind(path), |(_, files, inner)| files.kind(inner))
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        self.in_archive(folder).map_or_else(|| self.below.list(folder), |(_, files, inner)| files.list(inner))
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        let Some((outer, files, inner)) = self.in_archive(path) else { return self.below.canonical(path) };
        Some(self.below.canonical(outer)?.join(files.canonical(inner)?.strip_prefix("/").ok()?))
    }

    fn cached(&self, slot: &str) -> Option<Vec<u8>> {
        self.below.cached(slot)
    }

    fn cache(&self, slot: &str, bytes: &[u8]) {
        self.below.cache(slot, bytes);
    }
}
