//! Import declarations, the implicit Prelude, and Safe Haskell's rule about what may be imported.

use super::error::{NameError, NameErrorKind};
use super::interface::{Directory, Entity, Label, ModuleNames, Namespace};
use super::scope::{Filter, Import};
use super::{is_internal, suggest};
use crate::known;
use heddle_syntax::ast::{self, ImportList, Item, Members};
use heddle_syntax::{Extension, Span, Symbol};
use rustc_hash::FxHashSet;

/// The modules that must be compiled before this one, each with the place that names it.
pub fn imported_modules(module: &ast::Module) -> Vec<ast::Ident> {
    let prelude = implicit_prelude(module);
    let modules = module.imports.iter().chain(&prelude).map(|import| import.module);
    modules.filter(|imported| imported.symbol != known::BUILT_IN).collect()
}

fn implicit_prelude(module: &ast::Module) -> Option<ast::Import> {
    let prelude = ast::Ident { symbol: Symbol::new("Prelude"), span: module.name.span };
    let is_implicit = !module.extensions.has(Extension::NoImplicitPrelude)
        && module.name.symbol != prelude.symbol
        && module.imports.iter().all(|import| import.module.symbol != prelude.symbol);
    let list = ImportList::Everything;
    is_implicit.then_some(ast::Import { module: prelude, is_qualified: false, alias: None, list, span: prelude.span })
}

pub(super) fn resolve_imports(module: &ast::Module, directory: &Directory, errors: &mut Vec<NameError>) -> Vec<Import> {
    let mut imports = Vec::new();
    for import in module.imports.iter().chain(&implicit_prelude(module)) {
        let ast::Ident { symbol: imported, span } = import.module;
        let Some(names) = directory.module(imported) else {
            let similar = suggest::similar(imported, directory.library_modules());
            errors.push(NameError { span, kind: NameErrorKind::UnknownModule { module: imported, similar } });
            continue;
        };
        if module.extensions.has(Extension::Safe) && !names.is_safe {
            errors.push(NameError { span, kind: NameErrorKind::UnsafeImport { module: imported } });
        }
        let filter = match &import.list {
            ImportList::Everything => Filter::Except(FxHashSet::default()),
            ImportList::Only(items) => Filter::Only(listed(&names, items, errors)),
            ImportList::Hiding(items) => Filter::Except(hidden(&names, items)),
        };
        let qualifier = import.alias.map_or(imported, |alias| alias.symbol);
        imports.push(Import { names, qualifier, is_qualified: import.is_qualified, filter });
    }
    imports
}

/// A library module is trusted unless its name says otherwise. Any other is as safe as its imports, unless it vouches
/// for itself.
pub(super) fn is_safe(module: &ast::Module, imports: &[Import]) -> bool {
    let has = |extension| module.extensions.has(extension);
    if has(Extension::Unsafe) || has(Extension::Trustworthy) {
        has(Extension::Trustworthy)
    } else if has(Extension::HeddleLibrary) {
        !is_internal(module.name.symbol) && module.name.symbol.as_str().split('.').all(|part| part != "Unsafe")
    } else {
        imports.iter().all(|import| import.names.is_safe)
    }
}

fn listed(names: &ModuleNames, items: &[Item], errors: &mut Vec<NameError>) -> FxHashSet<(Namespace, Symbol)> {
    let mut found = FxHashSet::default();
    let mut require = |namespace, symbol: Symbol, span: Span, parent: Option<Entity>| {
        let is_member = |entity: &&Entity| parent.is_none_or(|parent| entity.parent == Some(parent.name));
        let exports = names.exports.of(namespace);
        let entity = exports.get(&symbol).filter(is_member).copied();
        if entity.is_none() {
            let others = exports.values().filter(is_member).map(|entity| entity.name.name);
            let constructor = names.exports.values.get(&symbol).filter(|_| namespace == Namespace::Type);
            let (similar, parent) =
                (suggest::similar(symbol, others), constructor.and_then(|entity| Some(entity.parent?.name)));
            let kind = NameErrorKind::NotExported { module: names.module, name: symbol, similar, parent };
            errors.push(NameError { span, kind });
        }
        found.insert((namespace, symbol));
        entity
    };
    for item in items {
        match item {
            Item::Value(name) => _ = require(Namespace::Value, name.symbol, name.span, None),
            Item::Type(name, members) => {
                let Some(parent) = require(Namespace::Type, name.symbol, name.span, None) else { continue };
                for (namespace, member) in members_named(names, name, members) {
                    require(namespace, member.symbol, member.span, Some(parent));
                }
            }
        }
    }
    found
}

/// As in GHC, it is no error to hide a name that is not exported.
fn hidden(names: &ModuleNames, items: &[Item]) -> FxHashSet<(Namespace, Symbol)> {
    let mut found = FxHashSet::default();
    for item in items {
        match item {
            Item::Value(name) => found.extend([(Namespace::Value, name.symbol)]),
            Item::Type(name, Members::None) => {
                found.extend([(Namespace::Type, name.symbol), (Namespace::Value, name.symbol)]);
            }
            Item::Type(name, members) => {
                found.insert((Namespace::Type, name.symbol));
                found.extend(members_named(names, name, members).iter().map(|(space, member)| (*space, member.symbol)));
            }
        }
    }
    found
}

fn members_named(names: &ModuleNames, parent: &ast::Name, members: &Members) -> Vec<(Namespace, ast::Ident)> {
    let owner = names.exports.types.get(&parent.symbol).map(|entity| entity.name);
    let exported = || {
        [Namespace::Value, Namespace::Type].into_iter().flat_map(move |namespace| {
            let members = names.exports.of(namespace).values().filter(move |it| owner.is_some() && it.parent == owner);
            members.map(move |member| (namespace, ast::Ident { symbol: member.name.name, span: parent.span }))
        })
    };
    let spelt = |listed: &ast::Ident| exported().find(|(_, member)| listed.symbol == Label::text_of(member.symbol));
    match members {
        Members::None => Vec::new(),
        Members::Listed(members) => members.iter().map(|it| spelt(it).unwrap_or((Namespace::Value, *it))).collect(),
        Members::All | Members::AllAnd(_) => exported().collect(),
    }
}
