//! The two ends of a modelled program's streams: input that can be read again, and output that waits for its step.

#![allow(clippy::disallowed_types, reason = "a `System` wants streams that it can send; no worker sees these")]

use std::io::{self, Read, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const BLOCK_SIZE: usize = 1 << 16;

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// All that has been read from a source, which is read further only when somebody needs more.
#[derive(Clone)]
pub struct Recording(Arc<Mutex<Tape>>);

struct Tape {
    bytes: Vec<u8>,
    /// `None` once it has ended.
    source: Option<Box<dyn Read + Send>>,
}

impl Recording {
    pub fn new(source: Box<dyn Read + Send>) -> Self {
        Recording(Arc::new(Mutex::new(Tape { bytes: Vec::new(), source: Some(source) })))
    }

    /// All of the input, for a last reader, of which nothing more is recorded.
    pub fn take_over(&self) -> Box<dyn Read + Send> {
        let tape = &mut *lock(&self.0);
        let rest = tape.source.take().unwrap_or_else(|| Box::new(io::empty()));
        Box::new(io::Cursor::new(std::mem::take(&mut tape.bytes)).chain(rest))
    }

    /// Reads from `position` on, at most `stride` bytes at a time.
    pub fn playback(&self, position: usize, stride: usize) -> Playback {
        Playback { recording: self.clone(), position: Arc::new(Mutex::new(position)), stride }
    }
}

/// Its clones share one position.
#[derive(Clone)]
pub struct Playback {
    recording: Recording,
    position: Arc<Mutex<usize>>,
    stride: usize,
}

impl Playback {
    pub fn position(&self) -> usize {
        *lock(&self.position)
    }
}

impl Read for Playback {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (tape, mut position) = (&mut *lock(&self.recording.0), lock(&self.position));
        if let Some(source) = tape.source.as_mut().filter(|_| *position == tape.bytes.len()) {
            let mut block = vec![0; BLOCK_SIZE];
            match source.read(&mut block)? {
                0 => tape.source = None,
                length => tape.bytes.extend_from_slice(&block[..length]),
            }
        }
        let length = tape.bytes[*position..].take(self.stride as u64).read(buffer)?;
        *position += length;
        Ok(length)
    }
}

/// Its clones share one buffer.
#[derive(Clone, Default)]
pub struct Capture(Arc<Mutex<Pipe>>);

#[derive(Default)]
struct Pipe {
    bytes: Vec<u8>,
    is_broken: bool,
}

impl Capture {
    pub fn take(&self) -> Vec<u8> {
        std::mem::take(&mut lock(&self.0).bytes)
    }

    /// Makes every later write fail, as one to a closed pipe does.
    pub fn close(&self) {
        lock(&self.0).is_broken = true;
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut pipe = lock(&self.0);
        if pipe.is_broken { Err(io::ErrorKind::BrokenPipe.into()) } else { pipe.bytes.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
