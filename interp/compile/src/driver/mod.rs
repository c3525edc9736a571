//! From a user's files to a [`Compiled`].

mod compiled;
mod error;
mod hiding;
mod input;
pub(crate) mod interfaces;
mod packages;
mod session;
mod sources;

pub use compiled::Compiled;
pub use error::{CompileError, LoadError, LoadErrorKind};
pub use input::InputKind;
pub use session::{Options, Session};
pub use sources::{SourceFile, Sources};

use heddle_types::core::Binding;

use crate::bytecode::Definition;

pub(crate) fn generate(bindings: &[Binding]) -> Result<Vec<Definition>, Vec<CompileError>> {
    let definitions: Result<_, _> = bindings.iter().map(crate::codegen::generate).collect();
    definitions.map_err(|error| vec![LoadErrorKind::Codegen(error).at(None)])
}
