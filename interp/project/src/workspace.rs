//! Walking up from a file: to its package, and to the `cabal.project` or `stack.yaml` that lists the packages beside it.

use std::path::{Path, PathBuf};

use heddle_compile::{FileKind, Files};

use crate::description::{cabal_project_members, stack_members};
use crate::package::read;

const MOST_MEMBERS: usize = 1000;

/// The folder and those above it, named as the user would name them: `app`, then the current folder, then `..`.
pub fn ancestors<'a>(files: &'a dyn Files, folder: &Path) -> impl Iterator<Item = PathBuf> + use<'a> {
    let start = files.canonical(folder).map(|canonical| (folder.to_owned(), canonical));
    let above = move |(named, canonical): &(PathBuf, PathBuf)| {
        let wanted = canonical.parent()?;
        let mut names = named.parent().map(Path::to_owned).into_iter().chain([named.join("..")]);
        let name = names.find(|name| files.canonical(name).as_deref() == Some(wanted));
        Some((name.unwrap_or(wanted.to_owned()), wanted.to_owned()))
    };
    std::iter::successors(start, above).map(|(named, _)| named)
}

/// The packages of the nearest list at or above a package's folder.
pub fn members(files: &dyn Files, package: &Path) -> Result<Vec<PathBuf>, String> {
    for folder in ancestors(files, package) {
        let (cabal, stack) = (folder.join("cabal.project"), folder.join("stack.yaml"));
        let patterns = if files.is_file(&cabal) {
            read(files, &cabal, cabal_project_members)?
        } else if files.is_file(&stack) {
            read(files, &stack, stack_members)?
        } else {
            continue;
        };
        return Ok(patterns.iter().flat_map(|pattern| expand(files, &folder, pattern)).take(MOST_MEMBERS).collect());
    }
    Ok(Vec::new())
}

/// The folders or archives that a pattern such as `libs/*/*.cabal` names.
fn expand(files: &dyn Files, top: &Path, pattern: &str) -> Vec<PathBuf> {
    let mut found = vec![if pattern.starts_with('/') { PathBuf::from("/") } else { top.to_owned() }];
    for part in pattern.split('/').filter(|part| !["", "."].contains(part) && !part.ends_with(".cabal")) {
        let step = |folder: &PathBuf| match part.split_once('*') {
            None => vec![folder.join(part)],
            Some((start, end)) => {
                let fits = |name: &str| name.strip_prefix(start).is_some_and(|rest| rest.ends_with(end));
                let names = files.list(folder).into_iter().filter(|name| fits(&name.to_string_lossy()));
                names.map(|name| folder.join(name)).collect()
            }
        };
        found = found.iter().flat_map(step).take(MOST_MEMBERS).collect();
    }
    found.retain(|path| files.kind(path) == Some(FileKind::Folder) || pattern.ends_with(".tar.gz"));
    found
}
