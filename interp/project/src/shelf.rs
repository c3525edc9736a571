//! The packages that are at hand. An archive is opened only when a module is looked for in it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use heddle_compile::{FileKind, Files};

use crate::overlay::Overlay;
use crate::package::Package;
use crate::version::Version;

/// cabal keeps a download at `NAME/VERSION/NAME-VERSION.tar.gz`, and a repository may hold several packages.
const DEEPEST_FOLDER: usize = 3;

#[derive(Default)]
pub struct Shelf {
    entries: Vec<Entry>,
    /// The entry that stands for each name. A program has one version of a package, or its types would not match.
    chosen: BTreeMap<String, usize>,
    folders_added: usize,
}

struct Entry {
    name: String,
    version: Version,
    /// The place of its folder among those that were added.
    rank: usize,
    contents: Contents,
}

enum Contents {
    Unopened(PathBuf),
    Open(Arc<Package>),
    Broken,
}

impl Shelf {
    /// Adds a package, an archive, or a folder of them.
    pub fn add(&mut self, files: &Overlay, path: &Path, problems: &mut Vec<String>) {
        self.folders_added += 1;
        self.explore(files, path, 0, problems);
    }

    fn explore(&mut self, files: &Overlay, path: &Path, depth: usize, problems: &mut Vec<String>) {
        let (file_name, rank) = (path.file_name().unwrap_or_default().to_string_lossy(), self.folders_added);
        let found = match (files.kind(path), archive_stem(&file_name)) {
            (Some(FileKind::File), Some(stem)) => match name_and_version(stem) {
                Some((name, version)) => {
                    return self.entries.push(Entry { name, version, rank, contents: Contents::Unopened(path.into()) });
                }
                None => Some(open(files, path)),
            },
            (Some(FileKind::Folder), _) => Package::in_folder(files, path),
            _ => return,
        };
        match found {
            Some(Ok(package)) => {
                let (name, version) = (package.description.name.clone(), package.description.version.clone());
                self.entries.push(Entry { name, version, rank, contents: Contents::Open(Arc::new(package)) });
            }
            Some(Err(problem)) => problems.push(problem),
            None if depth < DEEPEST_FOLDER => {
                for name in files.list(path).iter().filter(|name| !name.to_string_lossy().starts_with('.')) {
                    self.explore(files, &path.join(name), depth + 1, problems);
                }
            }
            None => {}
        }
    }

    /// Sorted, and each once.
    pub fn names(&self) -> Vec<String> {
        let mut names: Vec<String> = self.entries.iter().map(|entry| entry.name.clone()).collect();
        names.sort();
        names.dedup();
        names
    }

    pub fn version(&mut self, name: &str, range: &str) -> Option<Version> {
        self.choose(name, range).map(|entry| entry.version.clone())
    }

    pub fn package(
        &mut self,
        files: &Overlay,
        name: &str,
        range: &str,
        problems: &mut Vec<String>,
    ) -> Option<Arc<Package>> {
        let entry = self.choose(name, range)?;
        if let Contents::Unopened(path) = &entry.contents {
            let opened = open(files, path).map_err(|problem| problems.push(problem));
            entry.contents = opened.map_or(Contents::Broken, |package| Contents::Open(Arc::new(package)));
        }
        if let Contents::Open(package) = &entry.contents { Some(package.clone()) } else { None }
    }

    /// The first to ask gets a version in its range if there is one; then the earliest folder's; then the newest.
    fn choose(&mut self, name: &str, range: &str) -> Option<&mut Entry> {
        if !self.chosen.contains_key(name) {
            let merit = |entry: &Entry| {
                let is_open = matches!(entry.contents, Contents::Open(_));
                (entry.version.is_within(range), std::cmp::Reverse(entry.rank), entry.version.clone(), is_open)
            };
            let named = self.entries.iter().enumerate().filter(|(_, entry)| entry.name == name);
            self.chosen.insert(name.to_owned(), named.max_by_key(|(_, entry)| merit(entry))?.0);
        }
        self.entries.get_mut(self.chosen[name])
    }
}

fn archive_stem(file_name: &str) -> Option<&str> {
    [".tar.gz", ".tgz", ".tar"].into_iter().find_map(|ending| file_name.strip_suffix(ending))
}

/// Reads Hackage's `safe-0.3.19` and Debian's `haskell-safe_0.3.19.orig`.
fn name_and_version(stem: &str) -> Option<(String, Version)> {
    let (name, version) = stem.rsplit_once('-').filter(|_| !stem.ends_with(".orig")).or_else(|| {
        // Debian's names are in lower case, so this is no guide to `QuickCheck`; but most names are.
        stem.strip_prefix("haskell-")?.strip_suffix(".orig")?.split_once('_')
    })?;
    Some((name.to_owned(), Version::parse(version)?))
}

/// The description is in the archive's top folder, or at its top.
fn open(files: &Overlay, archive: &Path) -> Result<Package, String> {
    let ignored = |reason: &str| format!("{} is ignored: {reason}", archive.display());
    files.open_archive(archive).map_err(|reason| ignored(&reason))?;
    let inner = files.list(archive).into_iter().map(|name| archive.join(name));
    let found = [archive.to_owned()].into_iter().chain(inner).find_map(|folder| Package::in_folder(files, &folder));
    found.unwrap_or_else(|| Err(ignored("it holds no .cabal file")))
}
