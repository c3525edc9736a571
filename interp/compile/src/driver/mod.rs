//! From a user's files to a [`Compiled`].

mod boot;
pub(crate) mod cache;
mod compiled;
mod error;
mod files;
mod input;
pub(crate) mod interfaces;
mod loader;
mod renaming;
mod search;
mod session;
mod sources;
mod well_known;

pub use compiled::Compiled;
pub use error::{CompileError, LoadError, LoadErrorKind};
pub use files::{Disk, FileKind, Files, MemoryFiles, Recorded};
pub use input::InputKind;
pub use search::{Packages, Settings, module_file};
pub use session::{Options, Session};
pub use sources::{SourceFile, Sources};
pub use well_known::package_of;

use heddle_types::core::Binding;

use crate::bytecode::Definition;

pub(crate) fn generate(bindings: &[Binding]) -> Result<Vec<Definition>, Vec<CompileError>> {
    let definitions: Result<_, _> = bindings.iter().map(crate::codegen::generate).collect();
    definitions.map_err(|error| vec![LoadErrorKind::Codegen(error).at(None)])
}
