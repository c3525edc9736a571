//! Warnings about names: those that nothing uses, and those that hide others.

use super::interface::{Entity, Namespace};
use super::resolver::Resolver;
use super::scope::Import;
use crate::core::Name;
use crate::warning::{Shadowed, WarningKind};
use heddle_syntax::ast::{self, Export, Ident, ImportList, Item};
use heddle_syntax::{Concern, Concerns, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// Each variable of a block, with the span of its declaration, in order.
type Block = Vec<(Ident, Span)>;

/// A local is known by the span of its binder, since `rec` binds one several times.
#[derive(Default)]
pub(super) struct Usage {
    is_wanted: bool,
    wants_shadowing: bool,
    locals: FxHashMap<Span, Vec<Span>>,
    globals: FxHashMap<(Namespace, Name), Vec<ast::Name>>,
    matched: Vec<Ident>,
    blocks: Vec<Block>,
    /// The `x` of each `C {x}`, which is meant to hide its field.
    pub puns: FxHashSet<Span>,
}

impl Usage {
    pub fn new(concerns: Concerns) -> Usage {
        use Concern::*;
        let is_wanted =
            [UnusedMatches, UnusedLocalBinds, UnusedTopBinds, UnusedImports].iter().any(|&it| concerns.has(it));
        Usage { is_wanted, wants_shadowing: concerns.has(NameShadowing), ..Usage::default() }
    }

    pub fn use_local(&mut self, binder: Span, place: Span) {
        if self.is_wanted {
            self.locals.entry(binder).or_default().push(place);
        }
    }

    pub fn use_global(&mut self, namespace: Namespace, global: Name, written: &ast::Name) {
        if self.is_wanted {
            self.globals.entry((namespace, global)).or_default().push(*written);
        }
    }

    pub fn bind_in_pattern(&mut self, variable: Ident) {
        self.matched.extend(self.is_wanted.then_some(variable));
    }

    pub fn bind_in_block(&mut self, block: impl Iterator<Item = (Ident, Span)>) {
        self.blocks.extend(self.is_wanted.then(|| block.collect()));
    }

    /// Whether anything that the import provides, and that `picks` picks, is used as the import allows.
    fn uses(&self, import: &Import, picks: impl Fn(&Entity) -> bool) -> bool {
        [Namespace::Value, Namespace::Type].into_iter().any(|namespace| {
            let uses =
                import.visible(namespace).filter(&picks).filter_map(|it| self.globals.get(&(namespace, it.name)));
            uses.flatten().any(|written| import.answers_to(written.qualifier))
        })
    }
}

/// The variables of a block that no use from outside it leads to.
fn unreached(block: &Block, uses: impl Fn(Ident) -> Vec<Span>) -> Vec<Ident> {
    let declaration_around = |place: Span| {
        let after = block.partition_point(|(_, declaration)| declaration.start <= place.start);
        Some(block[after.checked_sub(1)?].1).filter(|around| around.file == place.file && place.end <= around.end)
    };
    let mut mentions: FxHashMap<Option<Span>, Vec<usize>> = FxHashMap::default();
    for (index, &(variable, declaration)) in block.iter().enumerate() {
        let is_excused = variable.symbol.as_str().starts_with('_').then_some(None);
        for owner in uses(variable).into_iter().map(declaration_around).chain(is_excused) {
            mentions.entry(owner).or_default().extend((owner != Some(declaration)).then_some(index));
        }
    }
    let (mut is_reached, mut waiting) = (vec![false; block.len()], mentions.remove(&None).unwrap_or_default());
    while let Some(index) = waiting.pop() {
        is_reached[index] = true;
        waiting.extend(mentions.remove(&Some(block[index].1)).into_iter().flatten());
    }
    block.iter().zip(is_reached).filter(|(_, is_reached)| !is_reached).map(|((variable, _), _)| *variable).collect()
}

impl Resolver<'_> {
    /// A name that `..` or a macro has made is not written, and one that starts with `_` is meant to be unused.
    fn deserves_warning(&self, variable: Ident) -> bool {
        let text = variable.symbol.as_str();
        self.source.text(variable.span) == text && !text.starts_with('_') && !variable.symbol.is_constructor()
    }

    pub(super) fn check_shadowing(&mut self, variable: Ident, local: Option<Span>) {
        if !self.usage.wants_shadowing || !self.deserves_warning(variable) || local == Some(variable.span) {
            return;
        }
        let global = || match self.scope.candidates(Namespace::Value, None, variable.symbol).first()? {
            (_, module) if *module == self.scope.module => Some(Shadowed::TopLevel),
            (_, module) => Some(Shadowed::Imported(*module)),
        };
        if let Some(shadowed) = local.map(Shadowed::Local).or_else(global) {
            self.warnings.push(WarningKind::Shadowing { name: variable.symbol, shadowed }.at(variable.span));
        }
    }

    /// To be called once the whole module is resolved, exports and all.
    pub(super) fn check_usage(&mut self, module: &ast::Module) {
        let puns = &self.usage.puns;
        self.warnings.retain(|it| !matches!(it.kind, WarningKind::Shadowing { .. }) || !puns.contains(&it.span));
        if !self.usage.is_wanted {
            return;
        }
        let uses = |variable: Ident| self.usage.locals.get(&variable.span).cloned().unwrap_or_default();
        let matched = self.usage.matched.iter().copied().filter(|&variable| uses(variable).is_empty());
        let mut unused = Vec::from_iter(matched.map(|it| (it, WarningKind::UnusedMatch(it.symbol))));
        let bound = self.usage.blocks.iter().flat_map(|block| unreached(block, uses));
        unused.extend(bound.map(|it| (it, WarningKind::UnusedLocal(it.symbol))));
        // At the prompt, a later input may use any definition or import.
        if self.scope.earlier_inputs.is_none() {
            unused.extend(
                self.unused_top_level(module).into_iter().map(|it| (it, WarningKind::UnusedTopLevel(it.symbol))),
            );
        }
        unused.retain(|(variable, _)| self.deserves_warning(*variable));
        self.warnings.extend(unused.into_iter().map(|(variable, kind)| kind.at(variable.span)));
        if self.scope.earlier_inputs.is_none() {
            self.check_imports(module);
        }
    }

    fn unused_top_level(&self, module: &ast::Module) -> Vec<Ident> {
        let exports_all = match &module.exports {
            Some(exports) => {
                exports.iter().any(|it| matches!(it, Export::Module(name) if self.scope.is_own(name.symbol)))
            }
            None => !module.name.span.range().is_empty(),
        };
        let mut block = Block::new();
        for declaration in module.declarations.iter().filter(|_| !exports_all) {
            let variables = self.declared_variables(std::slice::from_ref(declaration)).into_iter();
            let written = variables.filter(|it| it.symbol != "main" && self.deserves_warning(*it));
            block.extend(written.map(|variable| (variable, declaration.span)));
        }
        unreached(&block, |variable| {
            let uses = self.usage.globals.get(&(Namespace::Value, self.own_name(variable.symbol)));
            uses.into_iter().flatten().map(|written| written.span).collect()
        })
    }

    fn check_imports(&mut self, module: &ast::Module) {
        for (written, import) in module.imports.iter().zip(&self.scope.imports) {
            let is_passed_on =
                |export: &Export| matches!(export, Export::Module(name) if name.symbol == import.qualifier);
            let items = match &written.list {
                _ if module.exports.iter().flatten().any(is_passed_on) => continue,
                // These are imported for their instances, or to hide something.
                ImportList::Only(items) if items.is_empty() => continue,
                ImportList::Hiding(_) if written.module.symbol == "Prelude" => continue,
                ImportList::Only(items) => items.as_slice(),
                _ => &[],
            };
            let unused = |item| WarningKind::UnusedImport { module: written.module.symbol, item };
            if !self.usage.uses(import, |_| true) {
                self.warnings.push(unused(None).at(written.span));
                continue;
            }
            for item in items {
                let (name, is_value) = match item {
                    Item::Value(name) => (name, true),
                    Item::Type(name, _) => (name, false),
                };
                let is_named = |entity: &Entity| {
                    [Some(entity.name), entity.parent].iter().flatten().any(|it| it.name == name.symbol)
                };
                // A field or a method may be needed only to build a record or an instance.
                let is_member =
                    is_value && import.get(Namespace::Value, name.symbol).is_some_and(|it| it.parent.is_some());
                if !is_member && !self.usage.uses(import, is_named) {
                    self.warnings.push(unused(Some(name.symbol)).at(name.span));
                }
            }
        }
    }
}
