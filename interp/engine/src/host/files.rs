//! An operating system's files, as the compiler asks for them.

use crate::Engine;
use heddle_compile::{FileKind, Files};
use heddle_runtime::system::{self, OperatingSystem};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub struct FilesOf(pub Arc<dyn OperatingSystem>);

fn or_current(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

impl Files for FilesOf {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        let mut bytes = self.0.read(path)?;
        bytes.truncate(limit);
        Ok(bytes)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        let is_folder = self.0.metadata(or_current(path)).ok()?.kind == system::FileKind::Directory;
        Some(if is_folder { FileKind::Folder } else { FileKind::File })
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let mut names = Vec::from_iter(self.0.entries(or_current(folder)).into_iter().flatten().map(PathBuf::from));
        names.sort();
        names
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.0.canonical(or_current(path)).ok()
    }
}

impl Engine {
    pub(crate) fn exists(&self, path: &Path) -> bool {
        self.system.metadata(path).is_ok()
    }

    pub(crate) fn is_folder(&self, path: &Path) -> bool {
        self.system.metadata(path).is_ok_and(|metadata| metadata.kind == system::FileKind::Directory)
    }
}
