//! Type families and data families, and their instances.

use super::data;
use super::layout::block;
use super::names::{self, binder};
use super::rule::{Build, Combine, Rule, token};
use super::types::{self, Types};
use crate::ast::{DeclarationKind, Equation, Family, FamilyPattern};
use chumsky::prelude::*;

pub fn top_level<'t>(types: &Types<'t>) -> Rule<'t, DeclarationKind> {
    let keyword = token("instance").labelled_as("");
    choice([
        family(types, token("family").labelled_as("")),
        keyword.clone().ignore_then(equation(types)).map(DeclarationKind::Equation).boxed().after("type"),
        data::instance(types, keyword).map(DeclarationKind::Data).boxed(),
    ])
    .boxed()
}

/// An associated family, or its default. A `|` after what looks like a default makes it a family's dependency.
pub fn in_class<'t>(types: &Types<'t>) -> Rule<'t, DeclarationKind> {
    let default = optional("instance").ignore_then(equation(types)).then(token("|").labelled_as("").optional());
    let default = default.filter(|(_, bar)| bar.is_none()).map(|(default, _)| DeclarationKind::Equation(default));
    default.boxed().after("type").or(family(types, optional("family"))).boxed()
}

pub fn in_instance<'t>(types: &Types<'t>) -> Rule<'t, DeclarationKind> {
    let equation = optional("instance").ignore_then(equation(types)).map(DeclarationKind::Equation).boxed();
    equation.after("type").or(data::instance(types, optional("instance")).map(DeclarationKind::Data)).boxed()
}

fn optional<'t>(keyword: &'static str) -> Rule<'t, crate::Span> {
    token(keyword).labelled_as("").optional().build(|_, span| span)
}

fn family<'t>(types: &Types<'t>, keyword: Rule<'t, crate::Span>) -> Rule<'t, DeclarationKind> {
    let is_data = token("type").to(false).or(token("data").to(true)).then_ignore(keyword).boxed();
    let determined = binder(names::lower()).many(1).after("->");
    let dependency = names::lower().after("|").ignore_then(determined).boxed().optional();
    let named = (types.atom.after("=").then(dependency))
        .try_build(|(result, determined), _, _| Ok((types::to_binder(result)?.kind, determined.unwrap_or_default())));
    let result = named.or(types.whole.after("::").optional().map(|kind| (kind, Vec::new()))).boxed();
    group((is_data, types.head(), result, block(equation(types)).after("where").optional())).build(
        |(is_data, (name, parameters), (kind, determined), equations), _| {
            DeclarationKind::Family(Family { is_data, name, parameters, kind, determined, equations })
        },
    )
}

fn equation<'t>(types: &Types<'t>) -> Rule<'t, Equation> {
    (pattern(types).then(types.whole.after("="))).build(|(pattern, result), _| Equation { pattern, result })
}

/// Each variable of the pattern binds itself, so a `forall` adds nothing.
pub fn pattern<'t>(types: &Types<'t>) -> Rule<'t, FamilyPattern> {
    types.binders().ignore_then(types.context()).ignore_then(types.operand.clone()).try_build(|head, _, _| {
        let span = head.span;
        types::to_application(head).map(|(family, arguments)| FamilyPattern { family, arguments, span })
    })
}
