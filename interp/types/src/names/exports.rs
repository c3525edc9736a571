//! Export lists.

use super::error::{Member, NameErrorKind};
use super::interface::{Entities, Entity, Namespace};
use super::resolver::Resolver;
use super::suggest;
use crate::core::Name;
use heddle_syntax::ast::{self, Export, Item, Members};
use rustc_hash::FxHashMap;

impl Resolver<'_> {
    pub(super) fn exports(&mut self, list: Option<&[Export]>) -> Entities {
        let Some(list) = list else { return self.scope.own.clone() };
        let (mut exports, in_scope) = (Entities::default(), self.scope.members());
        for export in list {
            let (span, entities) = match export {
                Export::Module(module) => (module.span, self.exported_module(*module)),
                Export::Item(Item::Value(name)) => {
                    let entity = self.global(Namespace::Value, name);
                    (name.span, entity.map(|entity| (Namespace::Value, entity)).into_iter().collect())
                }
                Export::Item(Item::Type(name, members)) => (name.span, self.exported_type(name, members, &in_scope)),
            };
            for (namespace, entity) in entities {
                if let Some(first) = exports.of_mut(namespace).insert(entity.name.name, entity)
                    && first.name != entity.name
                {
                    self.report(span, NameErrorKind::ConflictingExports { first: first.name, second: entity.name });
                }
            }
        }
        exports
    }

    fn exported_type(
        &mut self,
        name: &ast::Name,
        members: &Members,
        in_scope: &FxHashMap<Name, Vec<Entity>>,
    ) -> Vec<(Namespace, Entity)> {
        let Some(parent) = self.global(Namespace::Type, name) else { return Vec::new() };
        let (wants_all, listed) = match members {
            Members::None => return vec![(Namespace::Type, parent)],
            Members::All => (true, [].as_slice()),
            Members::AllAnd(listed) => (true, listed.as_slice()),
            Members::Listed(listed) => (false, listed.as_slice()),
        };
        let all = in_scope.get(&parent.name).map_or([].as_slice(), Vec::as_slice);
        let mut exported: Vec<Entity> =
            listed.iter().filter_map(|&member| self.listed_member(parent.name, member, all)).collect();
        exported.extend(all.iter().filter(|_| wants_all));
        exported.into_iter().map(|member| (Namespace::Value, member)).chain([(Namespace::Type, parent)]).collect()
    }

    /// One of `members`, or a pattern synonym, which importers will then get with `parent`.
    fn listed_member(&mut self, parent: Name, listed: ast::Ident, members: &[Entity]) -> Option<Entity> {
        let synonym = self.peek_global(Namespace::Value, &listed.into());
        let synonym = synonym.filter(|&name| self.directory.pattern_synonym(name).is_some());
        let member = members.iter().find(|member| member.name.name == listed.symbol).copied();
        let found = member.or(synonym.map(|name| Entity { name, parent: Some(parent) }));
        if found.is_none() {
            let (name, parent, member) = (listed.symbol, parent.name, Member::Any);
            let similar = suggest::similar(name, members.iter().map(|member| member.name.name));
            self.report(listed.span, NameErrorKind::NotAMember { name, parent, member, similar });
        }
        found
    }

    /// `module M` exports what is in scope both as `M.x` and as `x`.
    fn exported_module(&mut self, module: ast::Ident) -> Vec<(Namespace, Entity)> {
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
