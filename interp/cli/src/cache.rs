//! The folder where the compiler's work is kept between runs. Nothing that goes wrong here is an error.

use heddle_compile::{Disk, FileKind, Files};
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, UNIX_EPOCH};
use std::{env, fs, io, process};

const MOST_ENTRY_BYTES: usize = 1 << 28;
const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const KEPT_FOR: Duration = DAY.saturating_mul(30);
const SLOT_NAME_LENGTH: usize = 32;

/// This computer's files, and its cache.
pub struct CachingDisk {
    folder: Option<PathBuf>,
    pruned: Once,
    drafts: AtomicUsize,
}

impl CachingDisk {
    pub fn new() -> CachingDisk {
        let folder = cache_folder().map(|folder| folder.join("modules"));
        CachingDisk { folder, pruned: Once::new(), drafts: AtomicUsize::new(0) }
    }

    /// Another process sees the old entry or the new one, and never a part.
    fn write(&self, folder: &Path, slot: &str, bytes: &[u8]) -> io::Result<()> {
        let mut builder = fs::DirBuilder::new();
        // Entries tell what the user's programs say.
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(folder)?;
        self.pruned.call_once(|| prune(folder));
        let draft = folder.join(format!("{slot}.{}.{}", process::id(), self.drafts.fetch_add(1, Ordering::Relaxed)));
        let written = fs::write(&draft, [&stamp()[..], bytes].concat());
        written.and_then(|()| fs::rename(&draft, folder.join(slot))).inspect_err(|_| _ = fs::remove_file(&draft))
    }
}

/// `HEDDLE_CACHE` names it, or if empty turns it off.
fn cache_folder() -> Option<PathBuf> {
    if let Some(folder) = env::var_os("HEDDLE_CACHE") {
        return (!folder.is_empty()).then(|| folder.into());
    }
    let variable = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let usual = match env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => variable("HOME").map(|home| home.join("Library/Caches")),
        _ => variable("HOME").map(|home| home.join(".cache")),
    };
    Some(variable("XDG_CACHE_HOME").or(usual)?.join("heddle"))
}

/// Starts each entry. The library's fingerprint misses a change to code that only users' programs go through.
fn stamp() -> Vec<u8> {
    let executable = env::current_exe().and_then(fs::metadata).ok();
    let built = executable.as_ref().and_then(|it| it.modified().ok()?.duration_since(UNIX_EPOCH).ok());
    format!("{:?} {built:?}\n", executable.map(|it| it.len())).into_bytes()
}

/// Once a day, removes the entries that have not been written for a month. It touches no file that it did not name.
fn prune(folder: &Path) {
    let is_older = |path: &Path, limit| {
        path.metadata().and_then(|it| it.modified()).is_ok_and(|time| time.elapsed().is_ok_and(|age| age > limit))
    };
    let marker = folder.join("pruned");
    if marker.exists() && !is_older(&marker, DAY) || fs::write(&marker, "\n").is_err() {
        return;
    }
    for name in Disk.list(folder) {
        let is_entry = name.to_string_lossy().bytes().take_while(u8::is_ascii_hexdigit).count() == SLOT_NAME_LENGTH;
        if is_entry && is_older(&folder.join(&name), KEPT_FOR) {
            _ = fs::remove_file(folder.join(name));
        }
    }
}

impl Files for CachingDisk {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        Disk.read(path, limit)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        Disk.kind(path)
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        Disk.list(folder)
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        Disk.canonical(path)
    }

    fn cached(&self, slot: &str) -> Option<Vec<u8>> {
        let path = self.folder.as_ref().map(|folder| folder.join(slot)).filter(|path| path.is_file())?;
        Some(Disk.read(&path, MOST_ENTRY_BYTES).ok()?.strip_prefix(&stamp()[..])?.to_vec())
    }

    fn cache(&self, slot: &str, bytes: &[u8]) {
        let _only_slower = self.folder.as_ref().map(|folder| self.write(folder, slot, bytes));
    }
}
