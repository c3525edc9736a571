//! Writing for people: colour only on a terminal, and no panic when the reader has gone.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

#[derive(Clone, Copy)]
pub struct Console {
    /// For what goes to standard output.
    pub out: Palette,
    pub err: Palette,
}

/// Styles text, or leaves it plain.
#[derive(Clone, Copy, Default)]
pub struct Palette {
    pub has_colour: bool,
}

/// Each is its ANSI code.
#[derive(Clone, Copy)]
pub enum Style {
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Blue = 34,
    Magenta = 35,
    Cyan = 36,
}

impl Console {
    pub fn detect() -> Console {
        Console { out: Palette::of(&io::stdout()), err: Palette::of(&io::stderr()) }
    }

    /// Writes to standard output, adding no newline. A closed pipe ends the process quietly.
    pub fn print(&self, text: impl Display) {
        if let Err(error) = write_out(text.to_string().as_bytes()) {
            self.eprint(format_args!("heddle: cannot write the output: {error}\n"));
            std::process::exit(crate::failure::REJECTED.into());
        }
    }

    /// Writes to standard error, adding no newline.
    pub fn eprint(&self, text: impl Display) {
        // If this fails there is nowhere left to say so.
        let _ = io::stderr().write_all(text.to_string().as_bytes());
    }
}

/// Writes to standard output at once. A closed pipe ends the process quietly.
pub fn write_out(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        written => written,
    }
}

impl Palette {
    fn of(stream: &impl IsTerminal) -> Palette {
        let variable = |name| std::env::var_os(name).unwrap_or_default();
        Palette { has_colour: stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb" }
    }

    pub fn paint(self, style: Style, text: impl Display) -> String {
        if self.has_colour { format!("\x1b[{}m{text}\x1b[0m", style as u8) } else { text.to_string() }
    }
}
