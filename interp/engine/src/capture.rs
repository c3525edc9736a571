//! Streams for a program that is run many times: each run gets the same input, and its output is kept.

use heddle_runtime::system::Streams;
use std::io::{self, Read, Write};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

/// The process's standard input, which is read only when a run first asks for it.
#[derive(Clone, Default)]
pub struct Input {
    bytes: Arc<OnceLock<Vec<u8>>>,
    position: usize,
}

#[derive(Clone, Default)]
pub struct Output(Arc<Mutex<Vec<u8>>>);

impl Input {
    /// Streams that start at the beginning of this input. Standard error is dropped.
    pub fn streams(&self) -> (Streams, Output) {
        let output = Output::default();
        let streams = Streams {
            input: Box::new(self.clone()),
            output: Box::new(output.clone()),
            errors: Box::new(io::sink()),
            terminals: [false; 3],
            stepwise: true,
        };
        (streams, output)
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.bytes.get_or_init(|| {
            let mut bytes = Vec::new();
            // Input that cannot be read ends where the reading failed.
            let _ = io::stdin().read_to_end(&mut bytes);
            bytes
        });
        let count = (&bytes[self.position..]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}

impl Output {
    pub fn bytes(&self) -> MutexGuard<'_, Vec<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes()).into_owned()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
