//! Whatever a page points at exists.

use super::{all_or_nothing, pages, read};
use crate::harness::{root, test_each};
use pulldown_cmark::{Event, Options, Parser, Tag};
use std::path::Path;

const FOLDERS: [&str; 8] =
    ["benches/", "book/src/", "examples/", "fuzz/", "interp/", "prelude/", "semantics/", "tests/"];

/// The name by which mdBook and GitHub link to a heading.
fn anchor(heading: &str) -> String {
    let kept = |letter: &char| letter.is_alphanumeric() || "-_".contains(*letter);
    heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-").chars().filter(kept).collect()
}

fn link_holds(page: &Path, link: &str) -> bool {
    let (file, heading) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    // The built book holds only what is under `book/src`.
    let is_in_book = |path: &Path| path.starts_with(root().join("book/src").canonicalize().unwrap());
    let has_heading = || read(&target).lines().any(|line| line.starts_with('#') && anchor(line) == heading);
    target.canonicalize().is_ok_and(|target| is_in_book(&target) || !is_in_book(&page.canonicalize().unwrap()))
        && (heading.is_empty() || has_heading())
}

/// `include` is `PATH`, `PATH:ANCHOR` or `PATH:FROM:TO`.
fn include_holds(page: &Path, include: &str) -> bool {
    let (file, part) = include.split_once(':').unwrap_or((include, ""));
    let is_anchor = part.starts_with(char::is_alphabetic);
    std::fs::read_to_string(page.with_file_name(file))
        .is_ok_and(|text| !is_anchor || text.contains(&format!("ANCHOR: {part}\n")))
}

/// A word in backquotes that names one file or folder of the repository, and is no pattern such as `tests/NAME.hs`.
fn is_path(word: &str) -> bool {
    let is_pattern = word.contains(['*', '{', '<', '…']) || word.contains("NAME");
    FOLDERS.iter().any(|folder| word.starts_with(folder)) && !is_pattern
}

fn broken_pointers(page: &Path) -> Vec<String> {
    let text = read(page);
    let includes = text.split("{{#include ").skip(1).filter_map(|rest| Some(rest.split_once("}}")?.0));
    let mut broken = Vec::from_iter(includes.filter(|include| !include_holds(page, include)).map(str::to_owned));
    for event in Parser::new_ext(&text, Options::ENABLE_TABLES) {
        match event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. })
                if !dest_url.contains("://") && !link_holds(page, &dest_url) =>
            {
                broken.push(dest_url.to_string());
            }
            Event::Code(code) => {
                let paths = code.split([' ', ':']).filter(|word| is_path(word));
                broken.extend(paths.filter(|path| !root().join(path).exists()).map(str::to_owned));
            }
            _ => {}
        }
    }
    broken
}

#[test]
fn every_link_and_path_leads_somewhere() {
    test_each(pages(), |page| {
        all_or_nothing(broken_pointers(page).iter().map(|pointer| format!("{pointer} leads nowhere")).collect())
    });
}

#[test]
fn every_page_is_in_the_summary() {
    let source = root().join("book/src");
    let summary = read(&source.join("SUMMARY.md")) + "(SUMMARY.md)";
    test_each(pages(), |page| match page.strip_prefix(&source) {
        Ok(name) if !summary.contains(&format!("({})", name.display())) => Err("SUMMARY.md does not list it".into()),
        _ => Ok(()),
    });
}
