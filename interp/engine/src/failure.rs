//! Why a command could not do its work.

use crate::diagnostic::Diagnostic;
use crate::palette::{Palette, Style};

/// The exit status for wrong usage, and for a rejected program.
pub const REJECTED: u8 = 2;

pub enum Failure {
    /// A problem with no place in a source file.
    Message(String),
    /// The first errors, and how many more there are.
    Rejected(Vec<Diagnostic>, usize),
}

impl Failure {
    pub fn message(text: impl ToString) -> Failure {
        Failure::Message(text.to_string())
    }

    /// Adds advice that only the caller can give.
    pub(crate) fn with_help(mut self, help: &str) -> Failure {
        match &mut self {
            Failure::Message(text) => *text += &format!("\n  Help: {help}"),
            Failure::Rejected(diagnostics, _) => diagnostics.iter_mut().take(1).for_each(|first| first.add_help(help)),
        }
        self
    }

    pub fn render(&self, palette: Palette) -> String {
        match self {
            Failure::Message(text) => format!("{} {text}\n", palette.paint(Style::Red, "Error:")),
            Failure::Rejected(diagnostics, more) => {
                let rest = (*more > 0).then(|| format!("… and {more} more.\n"));
                diagnostics.iter().map(|diagnostic| diagnostic.render(palette)).chain(rest).collect()
            }
        }
    }
}

pub fn refuse(is_wrong: bool, why: impl ToString) -> Result<(), Failure> {
    if is_wrong { Err(Failure::message(why)) } else { Ok(()) }
}
