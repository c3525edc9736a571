//! The standard input of a program that is being checked.

use crate::console::Console;
use std::io::{self, IsTerminal, Read};

/// The program's own prompts are part of an outcome and are not shown, so a person at a terminal gets one from here.
pub struct Input {
    unprompted: Option<Console>,
}

impl Input {
    pub fn new(console: Console) -> Input {
        Input { unprompted: io::stdin().is_terminal().then_some(console) }
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(console) = self.unprompted.take() {
            console.eprint("The program reads its input. Type it once, for all schedules; Ctrl-D ends it.\n");
        }
        io::stdin().read(buffer)
    }
}
