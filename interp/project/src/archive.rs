//! Unpacks a `.tar.gz` into memory. Nothing in it is ever written to a disk.

use std::io::{self, Read};
use std::path::Component;

use flate2::read::MultiGzDecoder;
use heddle_compile::MemoryFiles;

/// Of an archive, both as it is and unpacked.
pub const MAX_BYTES: usize = 128 << 20;
pub const MAX_FILES: usize = 50_000;

/// The archive's plain files. Links, and paths that lead out of it, are left out. The error is a reason.
pub fn unpack(bytes: &[u8]) -> Result<MemoryFiles, String> {
    let too_large = || format!("it holds more than the limit of {} MiB or {MAX_FILES} files", MAX_BYTES >> 20);
    if bytes.len() > MAX_BYTES {
        return Err(too_large());
    }
    // Some browsers take the compression off a download, and keep its name.
    let stream: Box<dyn Read> =
        if bytes.starts_with(&[0x1f, 0x8b]) { Box::new(MultiGzDecoder::new(bytes)) } else { Box::new(bytes) };
    let mut stream = stream.take(MAX_BYTES as u64 + 1);
    let mut files = MemoryFiles::default();
    match read_entries(&mut stream, &mut files) {
        Ok(count) if count > MAX_FILES => Err(too_large()),
        _ if stream.limit() == 0 => Err(too_large()),
        Ok(_) => Ok(files),
        Err(_) => Err("it is cut short or damaged, or is no .tar.gz file".into()),
    }
}

/// Stops after one entry too many, and gives the count.
fn read_entries(stream: &mut dyn Read, files: &mut MemoryFiles) -> io::Result<usize> {
    let mut count = 0;
    for entry in tar::Archive::new(&mut *stream).entries()?.take(MAX_FILES + 1) {
        let mut entry = entry?;
        count += 1;
        let path = std::path::PathBuf::from(&*String::from_utf8_lossy(&entry.path_bytes()));
        let stays_inside = path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
        if entry.header().entry_type().is_file() && stays_inside {
            let mut contents = Vec::new();
            if entry.read_to_end(&mut contents)? as u64 != entry.size() {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            files.insert(path, contents);
        }
    }
    // gzip's checksum stands at the very end.
    io::copy(stream, &mut io::sink())?;
    Ok(count)
}
