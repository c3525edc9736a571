//! Cabal and hpack projects, and folders of packages, for heddle.
//!
//! A [`Description`] is what a `.cabal` file or a `package.yaml` says. [`attach`] gives the compiler a catalogue, which
//! reads descriptions as they are needed and tells it where each module is and how to compile it.

pub mod archive;
mod catalogue;
pub mod description;
mod generated;
mod overlay;
mod package;
mod shelf;
pub mod version;
mod workspace;

use std::path::PathBuf;
use std::sync::Arc;

use catalogue::Catalogue;
pub use description::Description;
use overlay::Overlay;

/// Lets the compiler see the project that each file belongs to, and the packages in these folders.
pub fn attach(options: &mut heddle_compile::Options, package_folders: &[PathBuf]) {
    let files = Arc::new(Overlay::new(options.files.clone()));
    options.packages = Some(Arc::new(Catalogue::new(files.clone(), package_folders.to_vec())));
    options.files = files;
}
