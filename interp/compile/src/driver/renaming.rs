//! Several modules may have one name: the user's, the library's, and one in each package.
//!
//! A global is known by the name of its module, so the user's `Data.Set` is compiled as `Data.Set'`.

use heddle_syntax::{Symbol, ast};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// The name, with as many primes as make it free.
pub fn distinct_name(mut name: Symbol, is_taken: impl Fn(Symbol) -> bool) -> Symbol {
    while is_taken(name) {
        name = Symbol::new(&format!("{name}'"));
    }
    name
}

/// The module under the name `own`, with each import renamed as `imports` says.
pub fn renamed<'a>(module: &'a ast::Module, own: Symbol, imports: &FxHashMap<Symbol, Symbol>) -> Cow<'a, ast::Module> {
    if own == module.name.symbol && imports.iter().all(|(written, distinct)| written == distinct) {
        return Cow::Borrowed(module);
    }
    let mut module = module.clone();
    module.name.symbol = own;
    for import in &mut module.imports {
        import.alias.get_or_insert(import.module);
        import.module.symbol = imports.get(&import.module.symbol).copied().unwrap_or(import.module.symbol);
    }
    Cow::Owned(module)
}
