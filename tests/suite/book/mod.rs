//! The book and the README tell the truth: their commands run, and their links lead somewhere.
//! `book/src/reference/book.md` has the conventions.

mod commands;
mod links;
mod pattern;

use crate::harness::root;
use std::path::{Path, PathBuf};

/// Every file under a folder, in order.
fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut entries = Vec::from_iter(folder.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    entries.sort();
    entries.into_iter().flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// The pages of the book, and the README. `ONLY=word` keeps those whose path has the word.
fn pages() -> Vec<PathBuf> {
    let only = std::env::var("ONLY").unwrap_or_default();
    let files = files_under(&root().join("book/src")).into_iter().chain([root().join("README.md")]);
    let is_page = |path: &PathBuf| path.exists() && path.extension().is_some_and(|extension| extension == "md");
    files.filter(is_page).filter(|path| path.to_string_lossy().contains(&only)).collect()
}

fn read(page: &Path) -> String {
    std::fs::read_to_string(page).unwrap()
}

fn all_or_nothing(complaints: Vec<String>) -> Result<(), String> {
    if complaints.is_empty() { Ok(()) } else { Err(complaints.join("\n")) }
}
