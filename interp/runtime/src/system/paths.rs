//! What `System.Directory` asks about paths.

use std::fs;
use std::path::Path;

use super::failure::Outcome;

/// A sum of 1 for a file, 2 for a directory and 4 for a symbolic link, which the first two look through.
pub fn kind(path: &str) -> i64 {
    let target = fs::metadata(path).map_or(0, |metadata| if metadata.is_dir() { 2 } else { 1 });
    target + 4 * i64::from(Path::new(path).is_symlink())
}

pub fn entries(directory: &str) -> Outcome<Vec<String>> {
    fs::read_dir(directory)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect()
}

pub fn canonical(path: &str) -> Outcome<String> {
    Ok(fs::canonicalize(path)?.to_string_lossy().into_owned())
}

pub fn copy(source: &str, destination: &str) -> Outcome<()> {
    // Copying a file onto itself would empty it.
    if canonical(destination) != Ok(canonical(source)?) {
        fs::copy(source, destination)?;
    }
    Ok(())
}
