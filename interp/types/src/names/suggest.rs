//! Guesses at what was meant by a name that is not in scope.

use super::error::{MissingImport, parenthesised};
use super::interface::{Directory, Entity, Namespace};
use super::is_internal;
use super::scope::Scope;
use heddle_syntax::{Symbol, ast};

const MOST_SUGGESTIONS: usize = 3;

/// The modules that are imported without a qualifier. The likeliest is first.
const EVERYDAY_MODULES: [&str; 12] = [
    "Prelude",
    "Data.List",
    "Data.Maybe",
    "Data.Char",
    "Control.Monad",
    "Control.Applicative",
    "Data.Foldable",
    "Data.Traversable",
    "Data.Function",
    "System.IO",
    "Control.Exception",
    "Data.List.Split",
];

/// The candidates that are nearest in spelling, if they are near enough to be slips of the hand.
pub fn similar(wanted: Symbol, candidates: impl IntoIterator<Item = Symbol>) -> Vec<String> {
    let text = wanted.as_str().to_lowercase();
    let tolerance = (text.chars().count() / 3).min(3);
    let mut near: Vec<(usize, Symbol)> = candidates
        .into_iter()
        .filter(|&candidate| candidate != wanted && candidate.is_operator() == wanted.is_operator())
        .map(|candidate| (strsim::osa_distance(&text, &candidate.as_str().to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .collect();
    near.sort();
    near.dedup();
    let nearest = near.iter().take_while(|(distance, _)| *distance == near[0].0);
    nearest.take(MOST_SUGGESTIONS).map(|(_, candidate)| candidate.to_string()).collect()
}

pub(super) fn missing_import(
    scope: &Scope,
    directory: &Directory,
    namespace: Namespace,
    name: &ast::Name,
) -> Option<MissingImport> {
    for import in scope.imports.iter().filter(|import| import.answers_to(name.qualifier)) {
        if let Some(&entity) = import.names.exports.of(namespace).get(&name.symbol) {
            return Some(MissingImport::LeftOut { module: import.names.module, item: import_item(entity) });
        }
    }
    if name.qualifier.is_some() && scope.imports.iter().any(|import| import.answers_to(name.qualifier)) {
        return None;
    }
    if name.qualifier.is_none()
        && let Some(import) = scope.imports.iter().find(|import| import.get(namespace, name.symbol).is_some())
    {
        return Some(MissingImport::Qualified { qualifier: import.qualifier });
    }
    let mut exporters: Vec<(Symbol, Entity)> = (directory.library_modules().into_iter())
        .filter(|&module| !is_internal(module) && module != scope.module)
        .filter_map(|module| Some((module, *directory.module(module)?.exports.of(namespace).get(&name.symbol)?)))
        .collect();
    let is_suited = |&(module, _): &(Symbol, Entity)| name.qualifier.is_some_and(|qualifier| suits(module, qualifier));
    if exporters.iter().any(is_suited) {
        exporters.retain(is_suited);
    }
    // Vectors have their own of nearly every everyday name, and people import them qualified.
    let is_not_for_vectors = |&(module, _): &(Symbol, Entity)| !module.as_str().starts_with("Data.Vector");
    if name.qualifier.is_none() && exporters.iter().any(is_not_for_vectors) {
        exporters.retain(is_not_for_vectors);
    }
    exporters.sort_by_key(|&(module, _)| {
        let rank =
            EVERYDAY_MODULES.iter().position(|everyday| module == *everyday).filter(|_| name.qualifier.is_none());
        (rank.unwrap_or(usize::MAX), module.as_str().starts_with("GHC."), module.as_str().split('.').count(), module)
    });
    let item = import_item(exporters.first()?.1);
    // Of the modules that export one and the same entity, the likeliest is enough.
    let is_first = |index: usize| exporters[..index].iter().all(|(_, other)| *other != exporters[index].1);
    let modules = (0..exporters.len()).filter(|&index| is_first(index)).map(|index| exporters[index].0);
    Some(MissingImport::Modules { modules: modules.take(MOST_SUGGESTIONS).collect(), item })
}

/// Whether people would import the module under this qualifier, as they do `Data.Map` under `M`.
fn suits(module: Symbol, qualifier: Symbol) -> bool {
    module == qualifier || module.as_str().split('.').skip(1).any(|part| part.starts_with(qualifier.as_str()))
}

fn import_item(entity: Entity) -> String {
    match entity.parent {
        Some(parent) if entity.name.name.is_constructor() => format!("{}(..)", parenthesised(parent.name)),
        _ => parenthesised(entity.name.name),
    }
}
