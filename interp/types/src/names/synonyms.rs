//! Pattern synonyms, which become ordinary functions and view patterns.
//!
//! `pattern P x y <- p` defines a matcher, `\case p -> [(x, y)]; _ -> []`, and the pattern `P q r` then means
//! `(matcher -> (q, r) : _)`. Lists stand in for `Maybe` because their syntax is always in scope. In an expression,
//! `P` is a function like any other.

use super::resolver::Resolver;
use crate::core::Name;
use crate::known;
use crate::resolved::{Id, Pattern, PatternForm};
use heddle_syntax::ast::{self, Declaration, DeclarationKind, ExprKind, Ident, PatternKind, TypeKind};
use heddle_syntax::{Span, Symbol};
use std::borrow::Cow;

/// The module, with the functions and signatures that its pattern synonyms stand for.
pub(super) fn with_synonym_functions(module: &ast::Module) -> Cow<'_, ast::Module> {
    let mut extended = Cow::Borrowed(module);
    let synonyms = || {
        module.declarations.iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::PatternSynonym(synonym) => Some(synonym),
            _ => None,
        })
    };
    for &Declaration { ref kind, span } in &module.declarations {
        let mut add = |kind| extended.to_mut().declarations.push(Declaration { kind, span });
        match kind {
            DeclarationKind::PatternSynonym(synonym) => {
                add(DeclarationKind::Function(matcher(synonym, span)));
                synonym.builder.iter().cloned().map(DeclarationKind::Function).for_each(add);
            }
            DeclarationKind::PatternSignature(names, ty) => {
                for &name in names {
                    let synonym = synonyms().find(|synonym| synonym.name.symbol == name.symbol);
                    if let Some(synonym) = synonym {
                        let ty = matcher_type(ty, synonym.parameters.len(), Vec::new());
                        add(DeclarationKind::Signature(vec![Ident { symbol: matcher_name(name.symbol), ..name }], ty));
                    }
                    if synonym.is_none_or(|synonym| synonym.builder.is_some()) {
                        add(DeclarationKind::Signature(vec![name], ty.clone()));
                    }
                }
            }
            _ => {}
        }
    }
    extended
}

fn matcher_name(synonym: Symbol) -> Symbol {
    Symbol::new(&format!("pattern {synonym}"))
}

fn matcher(synonym: &ast::PatternSynonym, span: Span) -> ast::Function {
    let expr = |kind| ast::Expr { kind, span };
    let constructor = |name: Name| expr(ExprKind::Constructor(ast::Name::unqualified(name.name, span)));
    let clause = |pattern, result| {
        let rhs = ast::Rhs { body: ast::Body::Plain(result), locals: Vec::new() };
        ast::Clause { patterns: vec![pattern], rhs, span }
    };
    let parts =
        synonym.parameters.iter().map(|&name| ast::Expr { kind: ExprKind::Variable(name.into()), span: name.span });
    let found = tuple(parts.collect(), |parts| match parts.is_empty() {
        true => constructor(known::unit()),
        false => expr(ExprKind::Tuple(parts)),
    });
    let clauses = vec![
        clause(
            synonym.pattern.clone(),
            expr(ExprKind::Apply(Box::new(constructor(known::cons())), vec![found, constructor(known::nil())])),
        ),
        clause(ast::Pattern { kind: PatternKind::Wildcard, span }, constructor(known::nil())),
    ];
    ast::Function { name: Ident { symbol: matcher_name(synonym.name.symbol), ..synonym.name }, clauses }
}

/// Turns `context => a -> b -> T` into `context => T -> [(a, b)]`.
fn matcher_type(ty: &ast::Type, arity: usize, mut parts: Vec<ast::Type>) -> ast::Type {
    let node = |kind| ast::Type { kind, span: ty.span };
    node(match &ty.kind {
        TypeKind::Forall(binders, body) => {
            TypeKind::Forall(binders.clone(), Box::new(matcher_type(body, arity, parts)))
        }
        TypeKind::Qualified(context, body) => {
            TypeKind::Qualified(context.clone(), Box::new(matcher_type(body, arity, parts)))
        }
        TypeKind::Function(part, rest) if parts.len() < arity => {
            parts.push((**part).clone());
            return matcher_type(rest, arity, parts);
        }
        _ => {
            let found = tuple(parts, |parts| match parts.is_empty() {
                true => node(TypeKind::Constructor(ast::Name::unqualified(known::unit_type().name, ty.span))),
                false => node(TypeKind::Tuple(parts)),
            });
            TypeKind::Function(Box::new(ty.clone()), Box::new(node(TypeKind::List(Box::new(found)))))
        }
    })
}

/// There is no tuple of one.
fn tuple<T>(mut parts: Vec<T>, make: impl FnOnce(Vec<T>) -> T) -> T {
    if parts.len() == 1 { parts.remove(0) } else { make(parts) }
}

impl Resolver<'_> {
    pub(super) fn synonym_pattern(&mut self, synonym: Name, parts: Vec<Pattern>, span: Span) -> PatternForm {
        let matcher = Name { name: matcher_name(synonym.name), ..synonym };
        self.value_dependencies.mention(Id::Global(matcher));
        let build = self.builder(span);
        let found = tuple(parts, |parts| build.constructor_pattern(known::tuple(parts.len()), parts));
        let success = build.constructor_pattern(known::cons(), [found, build.wildcard()]);
        PatternForm::View(Box::new(build.global(matcher)), Box::new(success))
    }
}
