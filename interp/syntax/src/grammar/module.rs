//! The module header, imports, and the block of top-level declarations.

use super::MAX_DECLARATIONS;
use super::binding::group_clauses;
use super::declaration::top_declaration;
use super::expression::Expressions;
use super::layout::top_block;
use super::names::{self, binder, either, module_name};
use super::rule::{Build, Combine, Rule, flag, token};
use super::types::Types;
use crate::ast::{Declaration, DeclarationKind, Export, Ident, Import, ImportList, Item, Members, Module};
use crate::lexer::YIELDING;
use crate::{Span, SyntaxErrorKind};
use chumsky::prelude::*;

enum TopItem {
    Import(Import),
    Declaration(Box<Declaration>),
}

pub fn module<'t>(start: Span) -> Rule<'t, Module> {
    let export = module_name().after("module").map(Export::Module).or(item().map(Export::Item)).boxed();
    let marked = token(YIELDING).labelled_as("").optional().then(export).boxed();
    let exports = list(marked).build(|entries, _| {
        let marked =
            entries.into_iter().map(|(marker, export)| marker.map(|_| Export::Yielding).into_iter().chain([export]));
        marked.flatten().collect::<Vec<_>>()
    });
    let header = module_name().after("module").then(exports.optional()).boxed().before("where");
    header.labelled_as("").optional().then(body()).try_build(move |(header, (imports, declarations)), _, state| {
        let (name, exports) = header.unwrap_or((Ident { symbol: "Main".into(), span: start }, None));
        Ok(Module { name, exports, extensions: state.extensions, concerns: Default::default(), imports, declarations })
    })
}

pub fn body<'t>() -> Rule<'t, (Vec<Import>, Vec<Declaration>)> {
    let types = Types::new();
    let declaration = top_declaration(&Expressions::new(&types), &types);
    let item = choice([
        import().build(|import, _| TopItem::Import(import)),
        declaration.build(|kind, span| TopItem::Declaration(Box::new(Declaration { kind, span }))),
    ]);
    top_block(item.boxed().labelled_as("a declaration")).try_build(|items, span, _| {
        if items.len() > MAX_DECLARATIONS {
            return Err(SyntaxErrorKind::TooLong(MAX_DECLARATIONS).at(span));
        }
        let (mut imports, mut declarations) = (Vec::new(), Vec::new());
        for item in items {
            match item {
                TopItem::Import(import) if declarations.is_empty() => imports.push(import),
                TopItem::Import(import) => return Err(SyntaxErrorKind::LateImport.at(import.span)),
                TopItem::Declaration(declaration) => declarations.push(*declaration),
            }
        }
        if let Some(binding) = declarations.iter().find(|it| matches!(it.kind, DeclarationKind::Implicit(..))) {
            let rule = "an implicit parameter is bound only by `let` or `where`";
            return Err(SyntaxErrorKind::Malformed(rule).at(binding.span));
        }
        let mut defaults = declarations.iter().filter(|it| matches!(it.kind, DeclarationKind::Default(_)));
        if let Some(second) = defaults.nth(1) {
            return Err(SyntaxErrorKind::Malformed("a module may have only one `default` declaration").at(second.span));
        }
        Ok((imports, group_clauses(declarations)?))
    })
}

/// Entries in parentheses, with any number of spare commas.
fn list<'t, O: 't>(entry: Rule<'t, O>) -> Rule<'t, Vec<O>> {
    let commas = token(",").repeated();
    let entries = entry.labelled_as("a name").separated_by(commas.clone().at_least(1)).collect();
    entries.padded_by(commas).boxed().parenthesised()
}

fn item<'t>() -> Rule<'t, Item> {
    let member = either(names::variable(), names::constructor());
    let member = binder(token("type").labelled_as("").or_not().ignore_then(member).boxed());
    let bundled = member.after(",").many(1).after("..").map(Members::AllAnd);
    let members = bundled.or(token("..").to(Members::All)).or(member.separated(",", 0).map(Members::Listed)).boxed();
    let type_name = either(names::constructor(), either(names::upper(), names::symbol().parenthesised()).after("type"));
    let ty = (type_name.then(members.parenthesised().optional()))
        .build(|(name, members), _| Item::Type(name, members.unwrap_or(Members::None)));
    either(names::constructor().after("pattern"), names::variable()).map(Item::Value).or(ty).boxed()
}

fn import<'t>() -> Rule<'t, Import> {
    let items = list(item());
    let list = items.after("hiding").map(ImportList::Hiding).or(items.map(ImportList::Only)).boxed().optional();
    let start = flag("safe").labelled_as("").after("import").ignore_then(flag("qualified")).boxed();
    let module = names::string().labelled_as("").or_not().ignore_then(module_name()).boxed();
    group((start, module, flag("qualified"), module_name().after("as").optional(), list)).build(
        |(before, module, after, alias, list), span| {
            let list = list.unwrap_or(ImportList::Everything);
            Import { module, is_qualified: before || after, alias, list, span }
        },
    )
}
