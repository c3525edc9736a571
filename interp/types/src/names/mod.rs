//! Name resolution: from a syntax tree to a [`crate::resolved`] one.
//!
//! It runs in three steps. [`definitions`] lists what the module defines, [`imports`] adds what it imports, and a
//! [`Resolver`] then walks the declarations once. After an error the walk goes on, so that one run finds them all.

mod advice;
mod bindings;
mod classes;
mod declarations;
mod definitions;
mod deriving;
mod error;
mod exports;
mod expressions;
mod families;
mod imports;
mod interface;
mod overloaded;
mod patterns;
mod records;
mod resolver;
mod scope;
mod source;
mod statements;
mod suggest;
mod synonyms;
#[cfg(test)]
mod tests;
mod types;
mod usage;

pub use error::{Confusion, Member, MissingImport, NameError, NameErrorKind, Repeated, Underivable};
pub use imports::imported_modules;
pub use interface::{
    ConstructorRef, ConstructorShape, DataShape, Directory, Entities, Entity, FamilySort, FieldShape, Label,
    ModuleNames, NameSource, Namespace, PatternSynonym,
};
pub use scope::Scope;
pub use source::Source;
pub use suggest::similar;

use crate::resolved;
use heddle_syntax::{Symbol, ast};
use resolver::Resolver;
use std::collections::BTreeSet;
use std::rc::Rc;

/// Resolves one module, whose [`imported_modules`] must be in `compiled`.
///
/// At the REPL each input is a module, and `earlier_inputs` lists those before it, oldest first. Their exports are in
/// scope, and each definition shadows older ones and imports.
pub fn resolve(
    module: &ast::Module,
    source: &Source,
    compiled: &dyn NameSource,
    earlier_inputs: Option<&[Symbol]>,
) -> Result<(resolved::Module, Rc<ModuleNames>), Vec<NameError>> {
    let module = &*synonyms::with_synonym_functions(module);
    let mut errors = Vec::new();
    let (mut names, own) = definitions::collect(module, &mut errors);
    let directory = Directory::new(compiled, Rc::new(names.clone()));
    let imports = imports::resolve_imports(module, &directory, &mut errors);
    if !errors.is_empty() {
        return Err(in_source_order(errors));
    }
    names.is_safe = imports::is_safe(module, &imports);
    let earlier_inputs = earlier_inputs.map(|inputs| load_all(inputs, compiled));
    let scope = Scope { module: module.name.symbol, own, imports, earlier_inputs };

    let mut resolver = Resolver::new(scope, directory, source, module);
    resolver.check_pattern_keyword(&module.declarations).map_err(|error| vec![error])?;
    let mut resolved = resolver.module(&module.declarations);
    (names.exports, names.yielding) = resolver.exports(module.exports.as_deref());
    if resolver.errors.is_empty() {
        resolver.check_usage(module);
        resolved.warnings = resolver.warnings;
        Ok((resolved, Rc::new(names)))
    } else {
        Err(in_source_order(resolver.into_errors()))
    }
}

/// What each spelling, qualified or not, means after these imports and earlier inputs: for the REPL's `:info` and
/// completion. An ambiguous spelling is listed once for each meaning.
pub fn names_in_scope(
    module: &ast::Module,
    compiled: &dyn NameSource,
    earlier_inputs: &[Symbol],
    namespace: Namespace,
) -> Vec<(String, Entity)> {
    let directory = Directory::new(compiled, Rc::new(ModuleNames::empty(module.name.symbol)));
    let imports = imports::resolve_imports(module, &directory, &mut Vec::new());
    let qualifiers: BTreeSet<_> = imports.iter().map(|import| Some(import.qualifier)).chain([None]).collect();
    let earlier_inputs = Some(load_all(earlier_inputs, compiled));
    let scope = Scope { module: module.name.symbol, own: Entities::default(), imports, earlier_inputs };
    let mut found = Vec::new();
    for qualifier in qualifiers {
        for symbol in scope.spellings(namespace, qualifier) {
            let spelling = ast::Name { qualifier, symbol, span: module.name.span }.to_string();
            let meanings = scope.candidates(namespace, qualifier, symbol);
            found.extend(meanings.into_iter().map(|(entity, _)| (spelling.clone(), entity)));
        }
    }
    found
}

fn load_all(modules: &[Symbol], compiled: &dyn NameSource) -> Vec<Rc<ModuleNames>> {
    modules.iter().filter_map(|&module| compiled.names(module)).collect()
}

fn in_source_order(mut errors: Vec<NameError>) -> Vec<NameError> {
    errors.sort_by_key(|error| error.span);
    errors.dedup_by_key(|error| error.span);
    errors
}

/// Whether a module is one of the library's own, which users do not import.
fn is_internal(module: Symbol) -> bool {
    module.as_str().starts_with("Heddle.")
}
