//! Haskell text to a syntax tree, for heddle.

pub mod ast;
mod error;
mod extension;
pub mod fixity;
mod span;
mod symbol;

pub use error::{SyntaxError, SyntaxErrorKind};
pub use extension::{Extension, Extensions};
pub use fixity::{Associativity, Fixity};
pub use span::{FileId, Span};
pub use symbol::Symbol;
