//! The declarations that stand only at the top level.

use super::binding::{self, declarations};
use super::expression::Expressions;
use super::names::{self, binder};
use super::pattern_synonym::pattern_synonym;
use super::rule::{Build, Combine, Rule, select, token};
use super::types::{self, Types};
use super::{data, family};
use crate::ast::{
    Class, Convention, Declaration, DeclarationKind, Foreign, FunctionalDependency, Instance, Role, Synonym,
};
use crate::lexer::TokenKind;
use crate::{Extension, SyntaxError};
use chumsky::prelude::*;

const FFI: &str = "the foreign function interface (FFI)";

pub fn top_declaration<'t>(rules: &Expressions<'t>, types: &Types<'t>) -> Rule<'t, DeclarationKind> {
    let binding = binding::declaration(rules, types);
    let default_signature = (binding::signature(types).after("default"))
        .build(|(names, ty), _| DeclarationKind::DefaultSignature(names, ty));
    let body = |item: Rule<'t, DeclarationKind>| {
        declarations(item.labelled_as("a declaration"))
            .after("where")
            .optional()
            .build(|body, _| body.unwrap_or_default())
    };
    let derived = data::strategy(types).optional().after("deriving").then(instance_head(types));
    choice([
        pattern_synonym(rules, types),
        binding.clone(),
        family::top_level(types),
        // The constructors of `type data` are types, as those of any data type are under `DataKinds`.
        token("type")
            .or_not()
            .ignore_then(data::data(types).labelled_as(""))
            .build(|data, _| DeclarationKind::Data(data)),
        synonym(types),
        class(types, body(choice([family::in_class(types), default_signature, binding.clone()]).boxed())),
        (instance_head(types).then(body(family::in_instance(types).or(binding).boxed())))
            .build(|(head, body), _| DeclarationKind::Instance(Instance { body, ..head })),
        derived.build(|(strategy, instance), _| DeclarationKind::Deriving(strategy, instance)),
        types
            .whole
            .separated(",", 0)
            .parenthesised()
            .after("default")
            .build(|types, _| DeclarationKind::Default(types)),
        foreign(types),
    ])
    .boxed()
    .labelled_as("a declaration")
}

fn synonym<'t>(types: &Types<'t>) -> Rule<'t, DeclarationKind> {
    let kind_signature = (binder(names::constructor()).then(types.whole.after("::")))
        .build(|(name, kind), _| DeclarationKind::KindSignature(name, kind));
    let synonym = (types.head().then(types.whole.after("=")))
        .build(|((name, parameters), body), _| DeclarationKind::Synonym(Synonym { name, parameters, body }));
    let roles = [
        ("phantom", Some(Role::Phantom)),
        ("representational", Some(Role::Representational)),
        ("nominal", Some(Role::Nominal)),
        ("_", None),
    ];
    let role = choice(roles.map(|(word, role)| token(word).to(role))).boxed();
    let annotation = (binder(names::constructor()).after("role").labelled_as("").then(role.many(0)))
        .build(|(name, roles), _| DeclarationKind::Roles(name, roles));
    choice([annotation, kind_signature, synonym]).boxed().after("type")
}

fn class<'t>(types: &Types<'t>, body: Rule<'t, Vec<Declaration>>) -> Rule<'t, DeclarationKind> {
    let dependency = types::dependency().build(|(from, to), _| FunctionalDependency { from, to });
    let dependencies = dependency.separated(",", 1).after("|").optional();
    group((types.context().after("class"), types.head(), dependencies, body)).build(
        |(context, (name, parameters), dependencies, body), _| {
            let dependencies = dependencies.unwrap_or_default();
            DeclarationKind::Class(Class { context, name, parameters, dependencies, body })
        },
    )
}

fn instance_head<'t>(types: &Types<'t>) -> Rule<'t, Instance> {
    let overlap = select("", |token| if let TokenKind::Overlap(overlap) = token.kind { Some(overlap) } else { None });
    let head = group((overlap.optional().after("instance"), types.binders(), types.context(), types.operand.clone()));
    head.try_build(|(overlap, binders, context, head), _, _| {
        let (class, arguments) = types::to_application(head)?;
        Ok(Instance { overlap, binders, context, class, arguments, body: Vec::new() })
    })
}

fn foreign<'t>(types: &Types<'t>) -> Rule<'t, DeclarationKind> {
    let safety = choice(["safe", "unsafe", "interruptible"].map(token)).or_not();
    let from_c = choice(["ccall", "capi", "stdcall"].map(token)).then(safety).to(Convention::C);
    let convention = token("prim").to(Convention::Prim).or(token("link").to(Convention::Link)).or(from_c).boxed();
    let start = convention.after("import").optional().after("foreign").try_build(|convention, span, state| {
        let privilege =
            if convention == Some(Convention::C) { Extension::HeddlePackage } else { Extension::HeddleLibrary };
        convention.filter(|_| state.extensions.has(privilege)).ok_or(SyntaxError::unsupported(FFI, span))
    });
    group((start, names::string().optional(), binder(names::variable()), types.whole.after("::"))).build(
        |(convention, entity, name, ty), _| {
            DeclarationKind::Foreign(Foreign { convention, entity: entity.unwrap_or(name), name, ty })
        },
    )
}
