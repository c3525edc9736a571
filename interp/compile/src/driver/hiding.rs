//! A user's module may have the name of one of the library's, which other modules of the library still use.
//!
//! A global is known by the name of its module, so the user's `Data.Set` is compiled as `Data.Set'`.

use heddle_syntax::{Symbol, ast};
use rustc_hash::FxHashSet;
use std::borrow::Cow;

/// The module, with a prime added to its own name and to those that it imports, where they are among `hiding`.
pub fn with_distinct_names<'a>(module: &'a ast::Module, hiding: &FxHashSet<Symbol>) -> Cow<'a, ast::Module> {
    if hiding.is_empty() {
        return Cow::Borrowed(module);
    }
    let distinguish = |name: &mut ast::Ident| {
        if hiding.contains(&name.symbol) {
            name.symbol = Symbol::new(&format!("{}'", name.symbol));
        }
    };
    let mut module = module.clone();
    distinguish(&mut module.name);
    for import in &mut module.imports {
        import.alias.get_or_insert(import.module);
        distinguish(&mut import.module);
    }
    Cow::Owned(module)
}
