//! The global names that are in scope in one module.
//!
//! Imports are not copied into a table. A lookup asks each import in turn, so an import costs nothing until used.

use super::interface::{Entities, Entity, Label, ModuleNames, Namespace};
use crate::core::Name;
use crate::known;
use heddle_syntax::{Symbol, Unboxed, ast};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Scope {
    pub(super) module: Symbol,
    pub(super) own: Entities,
    pub(super) imports: Vec<Import>,
    /// At the REPL, the earlier inputs, oldest first. There a definition shadows earlier ones and imports.
    pub(super) earlier_inputs: Option<Vec<Rc<ModuleNames>>>,
}

#[derive(Clone, Debug)]
pub(super) struct Import {
    pub names: Rc<ModuleNames>,
    pub qualifier: Symbol,
    pub is_qualified: bool,
    pub filter: Filter,
}

#[derive(Clone, Debug)]
pub(super) enum Filter {
    Only(FxHashSet<(Namespace, Symbol)>),
    Except(FxHashSet<(Namespace, Symbol)>),
}

/// An entity that a name could mean, and the module through which it came.
pub(super) type Candidates = SmallVec<[(Entity, Symbol); 2]>;

pub(super) type Members = FxHashMap<Name, Vec<(Namespace, Entity)>>;

impl Import {
    pub fn get(&self, namespace: Namespace, symbol: Symbol) -> Option<Entity> {
        let entity = *self.names.exports.of(namespace).get(&symbol)?;
        let is_visible = match &self.filter {
            Filter::Only(listed) => listed.contains(&(namespace, symbol)),
            Filter::Except(hidden) => !hidden.contains(&(namespace, symbol)),
        };
        is_visible.then_some(entity)
    }

    /// Whether it brings this very entity, and not just one of the same spelling.
    pub fn provides(&self, namespace: Namespace, name: Name) -> bool {
        self.get(namespace, name.name).is_some_and(|entity| entity.name == name)
    }

    pub fn visible(&self, namespace: Namespace) -> impl Iterator<Item = Entity> {
        self.names.exports.of(namespace).keys().filter_map(move |&symbol| self.get(namespace, symbol))
    }

    pub fn yields(&self, namespace: Namespace, symbol: Symbol) -> bool {
        self.names.yielding.contains(&(namespace, symbol))
    }

    pub fn answers_to(&self, qualifier: Option<Symbol>) -> bool {
        qualifier.map_or(!self.is_qualified, |qualifier| qualifier == self.qualifier)
    }
}

impl Scope {
    pub fn candidates(&self, namespace: Namespace, qualifier: Option<Symbol>, symbol: Symbol) -> Candidates {
        let mut found = Candidates::new();
        if qualifier.is_none_or(|qualifier| self.is_own(qualifier)) {
            found.extend(self.own.of(namespace).get(&symbol).map(|&entity| (entity, self.module)));
        }
        if let (Some(inputs), None) = (&self.earlier_inputs, qualifier) {
            let defined = |input: &Rc<ModuleNames>| Some((*input.exports.of(namespace).get(&symbol)?, input.module));
            if let Some(latest) = found.pop().or_else(|| inputs.iter().rev().find_map(defined)) {
                return Candidates::from_slice(&[latest]);
            }
        }
        for import in self.imports.iter().filter(|import| import.answers_to(qualifier)) {
            if let Some(entity) = import.get(namespace, symbol)
                && found.iter().all(|(other, _)| other.name != entity.name)
            {
                found.push((entity, import.names.module));
            }
        }
        let insists = |(entity, through): &(Entity, Symbol)| {
            let provides = |import: &&Import| import.provides(namespace, entity.name);
            let mut sources = self.imports.iter().filter(|import| import.answers_to(qualifier)).filter(provides);
            *through == self.module || sources.any(|import| !import.yields(namespace, symbol))
        };
        if found.len() > 1 && found.iter().any(insists) {
            found.retain(|candidate| insists(candidate));
        }
        found
    }

    /// The fields with this label whose selectors are spelt otherwise.
    pub fn hidden_fields(&self, label: Symbol) -> Vec<Entity> {
        let earlier = self.earlier_inputs.iter().flatten().rev().map(|input| &input.exports);
        let defined = [&self.own].into_iter().chain(earlier).flat_map(|entities| entities.values.values().copied());
        let all = defined.chain(self.imports.iter().flat_map(|import| import.visible(Namespace::Value)));
        let mut found: Vec<_> =
            all.filter(|it| it.name.name != label && label == Label::text_of(it.name.name)).collect();
        found.sort_by_key(|entity| entity.name);
        found
    }

    /// Whether a qualifier names this module, whose name has a prime added if it hides one of the library's.
    pub fn is_own(&self, qualifier: Symbol) -> bool {
        qualifier == self.module || self.module.as_str().trim_end_matches('\'') == qualifier.as_str()
    }

    pub fn has_value(&self, name: Name) -> bool {
        name.module == self.module
            || self.earlier_inputs.iter().flatten().any(|input| input.module == name.module)
            || self.imports.iter().any(|import| import.provides(Namespace::Value, name))
    }

    /// The constructors, fields, methods and associated families that are in scope, under any qualifier, by their
    /// type or class.
    pub(super) fn members(&self) -> Members {
        let mut members = Members::default();
        for namespace in [Namespace::Value, Namespace::Type] {
            let imported = self.imports.iter().flat_map(|import| import.visible(namespace));
            for entity in self.own.of(namespace).values().copied().chain(imported) {
                if let Some(parent) = entity.parent {
                    members.entry(parent).or_default().push((namespace, entity));
                }
            }
        }
        members
    }

    /// Every spelling that may follow a qualifier, or stand without one.
    pub fn spellings(&self, namespace: Namespace, qualifier: Option<Symbol>) -> BTreeSet<Symbol> {
        let imports = self.imports.iter().filter(|import| import.answers_to(qualifier));
        let mut found: BTreeSet<Symbol> =
            imports.flat_map(|import| import.visible(namespace)).map(|entity| entity.name.name).collect();
        if qualifier.is_none() {
            let earlier = self.earlier_inputs.iter().flatten().map(|input| &input.exports);
            found.extend(earlier.chain([&self.own]).flat_map(|entities| entities.of(namespace).keys()));
        }
        // Only generated names contain spaces.
        found.retain(|symbol| !symbol.as_str().contains(' '));
        found
    }
}

/// The meaning of `[]`, `:`, `()`, `(,)`, `->`, `~` and their like, which are syntax and so always in scope.
pub(super) fn built_in_syntax(namespace: Namespace, name: &ast::Name) -> Option<Name> {
    let is_syntax = match name.symbol.as_str() {
        "[]" => true,
        ":" => namespace == Namespace::Value,
        "->" | "~" => namespace == Namespace::Type,
        _ => {
            name.symbol.tuple_size().is_some()
                || Unboxed::of(name.symbol).is_some()
                || name.symbol.is_implicit_parameter()
        }
    };
    is_syntax.then(|| Name { module: known::unit().module, name: name.symbol })
}
