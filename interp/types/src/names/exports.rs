//! Export lists.

use super::error::{Member, NameErrorKind};
use super::interface::{Entities, Entity, Label, Namespace};
use super::resolver::Resolver;
use super::scope::Members as InScope;
use super::suggest;
use crate::core::Name;
use heddle_syntax::Symbol;
use heddle_syntax::ast::{self, Export, Item, Members};
use rustc_hash::FxHashSet;

type Exported = (Namespace, Entity);

impl Resolver<'_> {
    /// The exports, and those of them that yield in a clash.
    pub(super) fn exports(&mut self, list: Option<&[Export]>) -> (Entities, FxHashSet<(Namespace, Symbol)>) {
        let (mut exports, mut yielding) = (Entities::default(), FxHashSet::default());
        let Some(list) = list else { return (self.all_definitions(), yielding) };
        let (in_scope, mut all_yield) = (self.scope.members(), false);
        for export in list {
            let (span, entities) = match export {
                Export::Yielding => {
                    all_yield = true;
                    continue;
                }
                Export::Module(module) => (module.span, self.exported_module(*module)),
                Export::Item(Item::Value(name)) => {
                    let entity = self.global(Namespace::Value, name);
                    (name.span, entity.map(|entity| (Namespace::Value, entity)).into_iter().collect())
                }
                Export::Item(Item::Type(name, members)) => (name.span, self.exported_type(name, members, &in_scope)),
            };
            for (namespace, entity) in entities {
                let first = exports.of_mut(namespace).insert(entity.name.name, entity);
                if let Some(first) = first.filter(|first| first.name != entity.name) {
                    self.report(span, NameErrorKind::ConflictingExports { first: first.name, second: entity.name });
                }
                let came_yielding = self.came_yielding(export, namespace, entity.name);
                if all_yield || first.is_none() && came_yielding {
                    yielding.insert((namespace, entity.name.name));
                } else if !came_yielding {
                    yielding.remove(&(namespace, entity.name.name));
                }
            }
        }
        (exports, yielding)
    }

    /// Whether an export that does not name it passes on a name that yields.
    fn came_yielding(&self, export: &Export, namespace: Namespace, name: Name) -> bool {
        let mut sources = self.scope.imports.iter().filter(|import| import.provides(namespace, name));
        matches!(export, Export::Module(_) | Export::Item(Item::Type(_, Members::All)))
            && name.module != self.scope.module
            && sources.all(|import| import.yields(namespace, name.name))
    }

    /// The constructors of a `data instance` are of no use without their family, so that is exported too.
    fn all_definitions(&self) -> Entities {
        let mut all = self.scope.own.clone();
        for name in self.scope.own.values.values().filter_map(|entity| entity.parent) {
            if name.module != self.scope.module {
                all.types.entry(name.name).or_insert(Entity { name, parent: None });
            }
        }
        all
    }

    fn exported_type(&mut self, name: &ast::Name, members: &Members, in_scope: &InScope) -> Vec<Exported> {
        let Some(parent) = self.global(Namespace::Type, name) else { return Vec::new() };
        let (wants_all, listed) = match members {
            Members::None => return vec![(Namespace::Type, parent)],
            Members::All => (true, [].as_slice()),
            Members::AllAnd(listed) => (true, listed.as_slice()),
            Members::Listed(listed) => (false, listed.as_slice()),
        };
        let all = in_scope.get(&parent.name).map_or([].as_slice(), Vec::as_slice);
        let mut exported: Vec<_> =
            listed.iter().filter_map(|&member| self.listed_member(parent.name, member, all)).collect();
        exported.extend(all.iter().filter(|_| wants_all).chain([&(Namespace::Type, parent)]));
        exported
    }

    /// One of `members`, or a pattern synonym, which importers will then get with `parent`.
    fn listed_member(&mut self, parent: Name, listed: ast::Ident, members: &[Exported]) -> Option<Exported> {
        let synonym = self.peek_global(Namespace::Value, &listed.into());
        let synonym = synonym.filter(|&name| self.directory.pattern_synonym(name).is_some());
        let member = members.iter().find(|(_, member)| listed.symbol == Label::text_of(member.name.name)).copied();
        let found = member.or(synonym.map(|name| (Namespace::Value, Entity { name, parent: Some(parent) })));
        if found.is_none() {
            let (name, parent, member) = (listed.symbol, parent.name, Member::Any);
            let similar = suggest::similar(name, members.iter().map(|(_, member)| member.name.name));
            self.report(listed.span, NameErrorKind::NotAMember { name, parent, member, similar });
        }
        found
    }

    /// `module M` exports what is in scope both as `M.x` and as `x`.
    fn exported_module(&mut self, module: ast::Ident) -> Vec<Exported> {
        let scope = &self.scope;
        let imports = || scope.imports.iter().filter(|import| import.qualifier == module.symbol);
        let mut entities = Vec::new();
        for namespace in [Namespace::Value, Namespace::Type] {
            let own = scope.own.of(namespace).values().copied().filter(|_| scope.is_own(module.symbol));
            let imported = imports().flat_map(|import| import.visible(namespace)).filter(|entity| {
                scope.candidates(namespace, None, entity.name.name).iter().any(|(found, _)| found.name == entity.name)
            });
            entities.extend(own.chain(imported).map(|entity| (namespace, entity)));
        }
        if !scope.is_own(module.symbol) && imports().next().is_none() {
            self.report(module.span, NameErrorKind::ModuleNotImported { module: module.symbol });
        }
        entities
    }
}
