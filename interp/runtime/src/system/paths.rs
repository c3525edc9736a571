//! What `System.Directory` asks about paths.

use std::fs;
use std::path::Path;
use std::time::UNIX_EPOCH;

use super::failure::Outcome;

/// A sum of 1 for a file, 2 for a directory and 4 for a symbolic link, which the first two look through.
pub fn kind(path: &str) -> i64 {
    let target = fs::metadata(path).map_or(0, |metadata| if metadata.is_dir() { 2 } else { 1 });
    target + 4 * i64::from(Path::new(path).is_symlink())
}

/// In bytes, and in nanoseconds from the start of 1970 to the last change.
pub fn size_and_time(path: &str) -> Outcome<[i64; 2]> {
    let metadata = fs::metadata(path)?;
    let modified = metadata.modified()?.duration_since(UNIX_EPOCH).unwrap_or_default();
    Ok([metadata.len() as i64, modified.as_nanos() as i64])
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
