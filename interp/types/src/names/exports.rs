//! Export lists.

use super::error::{Member, NameErrorKind};
use super::interface::{Entities, Entity, Namespace};
use super::resolver::Resolver;
use super::suggest;
use heddle_syntax::ast::{self, Export, Item, Members};

impl Resolver<'_> {
    pub(super) fn exports(&mut self, list: Option<&[Export]>) -> Entities {
        let Some(list) = list else { return self.scope.own.clone() };
        let mut exports = Entities::default();
        for export in list {
            let (span, entities) = match export {
                Export::Module(module) => (module.span, self.exported_module(*module)),
                Export::Item(Item::Value(name)) => {
                    let entity = self.global(Namespace::Value, name);
                    (name.span, entity.map(|entity| (Namespace::Value, entity)).into_iter().collect())
                }
                Export::Item(Item::Type(name, members)) => (name.span, self.exported_type(name, members)),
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

    fn exported_type(&mut self, name: &ast::Name, members: &Members) -> Vec<(Namespace, Entity)> {
        let Some(parent) = self.global(Namespace::Type, name) else { return Vec::new() };
        let mut entities = vec![(Namespace::Type, parent)];
        let mut export = |member| entities.push((Namespace::Value, member));
        match members {
            Members::None => {}
            Members::All | Members::AllAnd(_) => {
                let all = self.directory.members(parent.name);
                all.into_iter().filter_map(|symbol| self.scope.member(parent.name, symbol)).for_each(export);
            }
            Members::Listed(listed) => {
                for &ast::Ident { symbol, span } in listed {
                    if let Some(member) = self.scope.member(parent.name, symbol) {
                        export(member);
                    } else {
                        let similar = suggest::similar(symbol, self.directory.members(parent.name));
                        let (parent, member) = (name.symbol, Member::Any);
                        self.report(span, NameErrorKind::NotAMember { name: symbol, parent, member, similar });
                    }
                }
            }
        }
        entities
    }

    /// `module M` exports what is in scope both as `M.x` and as `x`.
    fn exported_module(&mut self, module: ast::Ident) -> Vec<(Namespace, Entity)> {
        let scope = &self.scope;
        let imports = || scope.imports.iter().filter(|import| import.qualifier == module.symbol);
        let mut entities = Vec::new();
        for namespace in [Namespace::Value, Namespace::Type] {
            let own = scope.own.of(namespace).values().copied().filter(|_| module.symbol == scope.module);
            let imported = imports().flat_map(|import| import.visible(namespace)).filter(|entity| {
                scope.candidates(namespace, None, entity.name.name).iter().any(|(found, _)| found == entity)
            });
            entities.extend(own.chain(imported).map(|entity| (namespace, entity)));
        }
        if module.symbol != scope.module && imports().next().is_none() {
            self.report(module.span, NameErrorKind::ModuleNotImported { module: module.symbol });
        }
        entities
    }
}
