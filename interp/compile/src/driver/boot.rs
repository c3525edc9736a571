//! Modules that import each other. `import {-# SOURCE #-} M` reads `M.hs-boot`, which declares what `M` will define.
//!
//! A boot file is checked as `M` itself, and its code is dropped. A global is known by name, so the importer's code
//! then links with the real module's. Nothing checks that the two agree.

use std::path::{Path, PathBuf};

use heddle_syntax::ast::{self, DeclarationKind};
use heddle_syntax::{Span, Symbol};

use super::sources::Sources;

pub fn boot_file(module_file: &Path) -> PathBuf {
    let mut name = module_file.as_os_str().to_owned();
    name.push("-boot");
    name.into()
}

/// The pragma is a comment to the parser.
pub fn is_source_import(sources: &Sources, module: &ast::Module, name: Span) -> bool {
    let before_name = || {
        let import = module.imports.iter().find(|import| import.module.span == name)?;
        sources.find(name.file)?.text.get(import.span.start as usize..name.start as usize)
    };
    before_name().is_some_and(|text| text.contains("{-#") && text.to_ascii_uppercase().contains("SOURCE"))
}

/// Lines that give each of a boot file's signatures a definition, so that it is an ordinary module.
pub fn definitions(boot: &ast::Module) -> String {
    let signed = boot.declarations.iter().flat_map(|declaration| match &declaration.kind {
        DeclarationKind::Signature(names, _) => &names[..],
        _ => &[],
    });
    let spelt = |name: Symbol| if name.is_operator() { format!("({name})") } else { name.to_string() };
    signed.map(|name| format!("\n{} = let never = never in never", spelt(name.symbol))).collect()
}
