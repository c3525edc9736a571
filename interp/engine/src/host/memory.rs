//! A host that touches nothing outside itself.

use super::{Host, Interrupt};
use crate::capture::{Input, Output};
use heddle_runtime::system::{InMemory, OperatingSystem};
use heddle_semantics::program::Stream;
use std::io::{Cursor, Read, Write};
use std::sync::Arc;

pub struct MemoryHost {
    system: Arc<InMemory>,
    input: Input,
    stdout: Output,
    stderr: Output,
    interrupt: Interrupt,
}

impl MemoryHost {
    pub fn new(system: InMemory) -> MemoryHost {
        MemoryHost {
            system: Arc::new(system),
            input: Input::empty(),
            stdout: Output::default(),
            stderr: Output::default(),
            interrupt: Interrupt::default(),
        }
    }

    /// Each command reads these bytes from their start.
    pub fn with_input(self, bytes: impl Into<Vec<u8>>) -> MemoryHost {
        MemoryHost { input: Input::new(Box::new(Cursor::new(bytes.into()))), ..self }
    }

    /// What has been written to a stream since it was last taken.
    pub fn take(&self, stream: Stream) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut *self.stream(stream).bytes())).into_owned()
    }

    fn stream(&self, stream: Stream) -> &Output {
        match stream {
            Stream::Stdout => &self.stdout,
            Stream::Stderr => &self.stderr,
        }
    }
}

impl Host for MemoryHost {
    fn system(&self) -> Arc<dyn OperatingSystem> {
        self.system.clone()
    }

    fn input(&self) -> Box<dyn Read + Send> {
        Box::new(self.input.clone())
    }

    fn output(&self, stream: Stream) -> Box<dyn Write + Send> {
        Box::new(self.stream(stream).clone())
    }

    fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }
}
