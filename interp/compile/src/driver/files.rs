//! All that the compiler asks of a file system.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
}

/// The empty path is the current folder.
pub trait Files: Send + Sync {
    /// The file's first `limit` bytes, so that even an endless file can be refused.
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>>;

    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// The names of a folder's entries, sorted. There are none if it cannot be read.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;

    /// The absolute path, with no links, of something that exists.
    fn canonical(&self, path: &Path) -> Option<PathBuf>;

    fn is_file(&self, path: &Path) -> bool {
        self.kind(path) == Some(FileKind::File)
    }

    /// What [`Files::cache`] last put in this slot, if it is still there. The caller checks that it is whole.
    fn cached(&self, _slot: &str) -> Option<Vec<u8>> {
        None
    }

    /// Keeps bytes for a later run, if it can. A slot's name is fit to be a file's.
    fn cache(&self, _slot: &str, _bytes: &[u8]) {}
}

impl fmt::Debug for dyn Files {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Files")
    }
}

/// This computer's files, with no cache.
pub struct Disk;

fn or_current(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

impl Files for Disk {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)?.take(limit as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let found = or_current(path).metadata().ok()?;
        if found.is_dir() { Some(FileKind::Folder) } else { found.is_file().then_some(FileKind::File) }
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let entries = or_current(folder).read_dir().into_iter().flatten().flatten();
        let mut names: Vec<PathBuf> = entries.map(|entry| entry.file_name().into()).collect();
        names.sort();
        names
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        or_current(path).canonicalize().ok()
    }
}

/// Files in memory. The current folder is the root, and a folder exists while it holds a file.
#[derive(Clone, Debug, Default)]
pub struct MemoryFiles(BTreeMap<PathBuf, Vec<u8>>);

impl MemoryFiles {
    pub fn insert(&mut self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) {
        self.0.insert(rooted(path.as_ref()), bytes.into());
    }

    /// The files at or under a path, each named from there.
    fn under(&self, path: &Path) -> impl Iterator<Item = &Path> {
        let path = rooted(path);
        self.0.range(path.clone()..).map_while(move |(file, _)| file.strip_prefix(&path).ok())
    }
}

fn rooted(path: &Path) -> PathBuf {
    let mut rooted = PathBuf::from("/");
    for part in path.components() {
        match part {
            Component::Normal(name) => rooted.push(name),
            Component::ParentDir => drop(rooted.pop()),
            Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
        }
    }
    rooted
}

impl<P: AsRef<Path>, B: Into<Vec<u8>>> FromIterator<(P, B)> for MemoryFiles {
    fn from_iter<I: IntoIterator<Item = (P, B)>>(files: I) -> Self {
        MemoryFiles(files.into_iter().map(|(path, bytes)| (rooted(path.as_ref()), bytes.into())).collect())
    }
}

impl Files for MemoryFiles {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        match self.0.get(&rooted(path)) {
            Some(bytes) => Ok(bytes[..bytes.len().min(limit)].to_vec()),
            None if self.kind(path).is_some() => Err(io::ErrorKind::IsADirectory.into()),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let first = self.under(path).next()?;
        Some(if first.as_os_str().is_empty() { FileKind::File } else { FileKind::Folder })
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let mut names: Vec<PathBuf> = self.under(folder).filter_map(|file| Some(file.iter().next()?.into())).collect();
        names.dedup();
        names
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.kind(path).map(|_| rooted(path))
    }
}

/// Notes every file that is read through it, so that no report is written over one.
pub struct Recorded {
    files: Arc<dyn Files>,
    paths: Mutex<BTreeSet<PathBuf>>,
}

impl Recorded {
    pub fn new(files: Arc<dyn Files>) -> Recorded {
        Recorded { files, paths: Mutex::default() }
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.record().iter().cloned().collect()
    }

    fn record(&self) -> MutexGuard<'_, BTreeSet<PathBuf>> {
        self.paths.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Files for Recorded {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let bytes = self.files.read(path, limit)?;
        self.record().insert(path.to_owned());
        Ok(bytes)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.files.kind(path)
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        self.files.list(folder)
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.files.canonical(path)
    }

    fn cached(&self, slot: &str) -> Option<Vec<u8>> {
        self.files.cached(slot)
    }

    fn cache(&self, slot: &str, bytes: &[u8]) {
        self.files.cache(slot, bytes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_in_memory_make_folders() {
        let files = MemoryFiles::from_iter([("a/b/C.hs", "one"), ("a/b/D.hs", ""), ("a/E.hs", ""), ("a.hs", "")]);
        assert_eq!(files.list(Path::new("a")), [Path::new("E.hs"), Path::new("b")]);
        let kinds = ["", "a/b", "./a.hs", "a/c"].map(|path| files.kind(Path::new(path)));
        assert_eq!(kinds, [Some(FileKind::Folder), Some(FileKind::Folder), Some(FileKind::File), None]);
        assert_eq!(files.read(Path::new("/a/../a/b/C.hs"), 2).unwrap(), b"on");
    }

    #[test]
    fn only_files_that_were_read_are_recorded() {
        let files = Recorded::new(Arc::new(MemoryFiles::from_iter([("A.hs", ""), ("B.hs", "")])));
        assert!(files.read(Path::new("A.hs"), 9).is_ok() && files.read(Path::new("C.hs"), 9).is_err());
        assert!(files.is_file(Path::new("B.hs")));
        assert_eq!(files.paths(), [Path::new("A.hs")]);
    }
}
