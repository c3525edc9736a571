//! Colour, where the reader has it.

use std::fmt::Display;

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

impl Palette {
    pub fn paint(self, style: Style, text: impl Display) -> String {
        if self.has_colour { format!("\x1b[{}m{text}\x1b[0m", style as u8) } else { text.to_string() }
    }
}
