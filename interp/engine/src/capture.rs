//! Streams for a program that is run many times: each run gets the same input, and its output is kept.

use crate::Engine;
use heddle_runtime::system::Streams;
use std::io::{self, ErrorKind, Read, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const BLOCK_BYTES: usize = 1 << 16;
/// What a terminal gives a program that reads to the end of its input.
const EMPTY_LINES: u64 = 100;

/// Each clone goes on from its own place. The source is read only as far as some clone asks.
#[derive(Clone)]
pub struct Input {
    tape: Arc<Mutex<Tape>>,
    position: usize,
    /// It stands for a terminal, at which every line is empty.
    pub is_terminal: bool,
    /// It has only one reader, so nothing is recorded.
    is_read_once: bool,
    /// A read waits for the source only until this engine's work is stopped.
    waiter: Option<Engine>,
}

struct Tape {
    bytes: Vec<u8>,
    /// `None` once it has ended.
    source: Option<Box<dyn Read + Send>>,
}

#[derive(Clone, Default)]
pub struct Output(Arc<Mutex<Vec<u8>>>);

impl Input {
    pub fn new(source: Box<dyn Read + Send>) -> Input {
        Input {
            tape: Arc::new(Mutex::new(Tape { bytes: Vec::new(), source: Some(source) })),
            position: 0,
            is_terminal: false,
            is_read_once: false,
            waiter: None,
        }
    }

    pub fn for_one_run(source: Box<dyn Read + Send>) -> Input {
        Input { is_read_once: true, ..Input::new(source) }
    }

    pub fn empty() -> Input {
        Input::new(Box::new(io::empty()))
    }

    /// The host's input, as a search reads it. No person could answer each schedule, so a terminal gives empty lines.
    pub fn to_search(Engine { host, system, .. }: &Engine) -> Input {
        match host.terminals() {
            [true, ..] => Input { is_terminal: true, ..Input::new(Box::new(io::repeat(b'\n').take(EMPTY_LINES))) },
            _ => Input::new(system.in_background(host.input())),
        }
    }

    pub fn until_stopped(&self, engine: &Engine) -> Input {
        Input { waiter: Some(engine.clone()), ..self.clone() }
    }

    pub fn has_read_terminal(&self) -> bool {
        self.is_terminal && !self.tape().bytes.is_empty()
    }

    fn tape(&self) -> MutexGuard<'_, Tape> {
        self.tape.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn read_once(&self, buffer: &mut [u8]) -> io::Result<usize> {
        let tape = &mut *self.tape();
        if let Some(source) = tape.source.as_mut().filter(|_| self.is_read_once) {
            return source.read(buffer);
        }
        if let Some(source) = tape.source.as_mut().filter(|_| self.position == tape.bytes.len()) {
            let mut block = vec![0; BLOCK_BYTES];
            match source.read(&mut block)? {
                0 => tape.source = None,
                length => tape.bytes.extend_from_slice(&block[..length]),
            }
        }
        (&tape.bytes[self.position..]).read(buffer)
    }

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
        loop {
            match (self.read_once(buffer), &self.waiter) {
                (Err(error), Some(engine)) if error.kind() == ErrorKind::WouldBlock => {
                    if engine.should_stop() {
                        return Err(ErrorKind::TimedOut.into());
                    }
                }
                (read, _) => return read.inspect(|count| self.position += count),
            }
        }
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
