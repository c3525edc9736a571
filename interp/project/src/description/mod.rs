//! What a package's description says about how to compile it.
//!
//! A `.cabal` file and a `package.yaml` are each read to one tree of fields and sections, and the tree's conditionals
//! and common stanzas are then resolved.

mod cabal;
mod hpack;
mod resolve;
mod yaml;

use std::fmt;

use crate::version::Version;

pub const MAX_BYTES: usize = 1 << 20;
/// Of sections, of YAML's lists and maps, and of a condition's brackets.
pub const MAX_NESTING: usize = 50;
/// Of the fields and words in a description, once its common stanzas and YAML's aliases are expanded.
pub const MAX_PARTS: usize = 200_000;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Description {
    pub name: String,
    pub version: Version,
    pub data_folder: String,
    /// The libraries come first.
    pub components: Vec<Component>,
}

/// A library, an executable, a test suite or a benchmark.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Component {
    pub is_library: bool,
    pub source_folders: Vec<String>,
    pub include_folders: Vec<String>,
    pub main_file: Option<String>,
    pub exposed_modules: Vec<String>,
    pub other_modules: Vec<String>,
    pub language: Option<String>,
    pub extensions: Vec<String>,
    /// Those of `cpp-options` and `ghc-options`.
    pub flags: Vec<String>,
    pub dependencies: Vec<Dependency>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Dependency {
    pub package: String,
    pub range: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub line: usize,
    pub message: String,
}

#[derive(Debug)]
struct Item {
    line: usize,
    /// In lower case.
    name: String,
    /// A field's value, or what follows a section's name.
    text: String,
    /// `None` for a field.
    items: Option<Vec<Item>>,
}

impl Description {
    pub fn from_cabal(text: &str) -> Result<Description, Error> {
        resolve::description(&cabal::parse(text)?)
    }

    /// A `package.yaml` need not give a name; it is then empty.
    pub fn from_hpack(text: &str) -> Result<Description, Error> {
        resolve::description(&hpack::translate(&*yaml::parse(text)?)?)
    }
}

/// The folders that a `cabal.project` lists. They may have wildcards.
pub fn cabal_project_members(text: &str) -> Result<Vec<String>, Error> {
    let items = cabal::parse(text)?;
    let lists = items.iter().filter(|item| item.name == "packages" || item.name == "optional-packages");
    Ok(lists.flat_map(|item| resolve::list(&item.text)).collect())
}

/// The folders that a `stack.yaml` lists.
pub fn stack_members(text: &str) -> Result<Vec<String>, Error> {
    let document = yaml::parse(text)?;
    let members = document.get("packages").map(yaml::Node::elements).unwrap_or_default();
    Ok(members.iter().filter_map(|member| member.text()).map(str::to_owned).collect())
}

impl Component {
    /// hpack exposes every module that it is not told to hide.
    pub fn exposes(&self, module: &str) -> bool {
        let lists = |modules: &[String]| modules.iter().any(|listed| listed == module);
        self.is_library
            && (lists(&self.exposed_modules) || self.exposed_modules.is_empty() && !lists(&self.other_modules))
    }
}

impl Error {
    fn at(line: usize, message: impl Into<String>) -> Error {
        Error { line, message: message.into() }
    }

    fn too_deep(line: usize) -> Error {
        Error::at(line, format!("this is nested more than {MAX_NESTING} deep"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "line {}: {}", self.line, self.message)
    }
}

/// Counts up to [`MAX_PARTS`].
#[derive(Default)]
struct Budget(usize);

impl Budget {
    fn spend(&mut self, parts: usize, line: usize) -> Result<(), Error> {
        self.0 += parts;
        if self.0 > MAX_PARTS { Err(Error::at(line, format!("it expands to over {MAX_PARTS} parts"))) } else { Ok(()) }
    }
}
