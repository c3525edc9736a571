//! The declarations that stand only at the top level.

use super::binding::{self, declarations};
use super::data;
use super::expression::Expressions;
use super::names::{self, binder};
use super::pattern_synonym::pattern_synonym;
use super::rule::{Build, Combine, Rule, select, token, unsupported};
use super::types::{self, Types};
use crate::ast::{
    Class, Convention, Declaration, DeclarationKind, Foreign, FunctionalDependency, Instance, Role, Synonym,
};
use crate::lexer::TokenKind;
use crate::{Extension, SyntaxError};
use chumsky::prelude::*;

const FAMILIES: &str = "type families (TypeFamilies)";
const FFI: &str = "the foreign function interface (FFI)";

pub fn top_declaration<'t>(rules: &Expressions<'t>, types: &Types<'t>) -> Rule<'t, DeclarationKind> {
    let binding = binding::declaration(rules, types);
    let type_keyword = choice(["type", "data", "newtype"].map(token)).boxed();
    let family = type_keyword.clone().then(token("family").or(token("instance")).boxed().labelled_as(""));
    let default_signature = (binding::signature(types).after("default"))
        .build(|(names, ty), _| DeclarationKind::DefaultSignature(names, ty));
    let body = |item: Rule<'t, DeclarationKind>| {
        let item = unsupported(type_keyword.clone(), FAMILIES).or(item).boxed().labelled_as("a declaration");
        declarations(item).after("where").optional().build(|body, _| body.unwrap_or_default())
    };
    let derived = data::strategy(types).optional().after("deriving").then(instance_head(types));
    choice([
        pattern_synonym(rules, types),
        binding.clone(),
        unsupported(family.build(|_, span| span), FAMILIES),
        data::data(types).build(|data, _| DeclarationKind::Data(data)),
        synonym(types),
        class(types, body(default_signature.or(binding.clone()).boxed())),
        (instance_head(types).then(body(binding)))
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
    let convention = token("prim").to(Convention::Prim).or(token("link").to(Convention::Link)).boxed().after("import");
    let start = convention.optional().after("foreign").try_build(|convention, span, state| {
        convention.filter(|_| state.extensions.has(Extension::HeddleLibrary)).ok_or(SyntaxError::unsupported(FFI, span))
    });
    group((start, names::string(), binder(names::variable()), types.whole.after("::")))
        .build(|(convention, entity, name, ty), _| DeclarationKind::Foreign(Foreign { convention, entity, name, ty }))
}
