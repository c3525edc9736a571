//! Why a command could not do its work.

use crate::console::{Console, Style};
use crate::diagnostic::Diagnostic;
use std::path::Path;

/// The exit status for wrong usage, and for a rejected program.
pub const REJECTED: u8 = 2;

/// Errors that are laid out in full. Later ones are often echoes of the first.
const MOST_SHOWN: usize = 10;

pub enum Failure {
    /// A problem with no place in a source file.
    Message(String),
    Rejected(Vec<Diagnostic>),
}

impl Failure {
    pub fn message(text: impl ToString) -> Failure {
        Failure::Message(text.to_string())
    }

    /// Adds advice that only the caller can give.
    pub fn with_help(mut self, help: &str) -> Failure {
        match &mut self {
            Failure::Message(text) => *text += &format!("\n  Help: {help}"),
            Failure::Rejected(diagnostics) => diagnostics.iter_mut().take(1).for_each(|first| first.add_help(help)),
        }
        self
    }

    pub fn report(&self, console: &Console) {
        match self {
            Failure::Message(text) => {
                console.eprint(format_args!("{} {text}\n", console.err.paint(Style::Red, "Error:")))
            }
            Failure::Rejected(diagnostics) => {
                for diagnostic in diagnostics.iter().take(MOST_SHOWN) {
                    console.eprint(diagnostic.render(console.err));
                }
                if diagnostics.len() > MOST_SHOWN {
                    console.eprint(format_args!("… and {} more.\n", diagnostics.len() - MOST_SHOWN));
                }
            }
        }
    }
}

pub fn write_file(path: &Path, contents: &str) -> Result<(), Failure> {
    std::fs::write(path, contents)
        .map_err(|error| Failure::Message(format!("cannot write {}: {error}", path.display())))
}
