//! Pattern synonyms, which become ordinary functions and view patterns.
//!
//! `pattern P x y <- p` defines a matcher, `\case p -> [(x, y)]; _ -> []`, and the pattern `P q r` then means
//! `(matcher -> (q, r) : _)`. Lists stand in for `Maybe` because their syntax is always in scope. In an expression,
//! `P` is a function like any other. A matcher that cannot fail gives `(# (x, y) #)` in place of the list.

use super::error::{NameError, NameErrorKind};
use super::interface::Namespace;
use super::resolver::Resolver;
use crate::core::Name;
use crate::known;
use crate::resolved::{Id, Pattern, PatternForm};
use heddle_syntax::ast::{self, Declaration, DeclarationKind, ExprKind, Ident, PatternKind, TypeKind};
use heddle_syntax::{Extension, Extensions, Span, Symbol, Unboxed};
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
                add(DeclarationKind::Function(matcher(synonym, is_total(synonym, module.extensions), span)));
                synonym.builder.iter().cloned().map(DeclarationKind::Function).for_each(add);
            }
            DeclarationKind::PatternSignature(names, ty) => {
                for &name in names {
                    let synonym = synonyms().find(|synonym| synonym.name.symbol == name.symbol);
                    if let Some(synonym) = synonym {
                        let ty = matcher_type(
                            ty,
                            synonym.parameters.len(),
                            is_total(synonym, module.extensions),
                            Vec::new(),
                        );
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

/// GHC takes any synonym for one that may fail, but in the library `(f -> x)` stands in for a true constructor.
pub(super) fn is_total(synonym: &ast::PatternSynonym, extensions: Extensions) -> bool {
    extensions.has(Extension::HeddleLibrary)
        && matches!(&synonym.pattern.kind, PatternKind::View(_, inner) if matches!(inner.kind, PatternKind::Variable(_)))
}

fn solo() -> Name {
    Name { name: Unboxed::Tuple { size: 1 }.symbol(), ..known::unit() }
}

fn matcher_name(synonym: Symbol) -> Symbol {
    Symbol::new(&format!("pattern {synonym}"))
}

fn matcher(synonym: &ast::PatternSynonym, is_total: bool, span: Span) -> ast::Function {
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
    let (wrapper, fields) =
        if is_total { (solo(), vec![found]) } else { (known::cons(), vec![found, constructor(known::nil())]) };
    let mut clauses =
        vec![clause(synonym.pattern.clone(), expr(ExprKind::Apply(Box::new(constructor(wrapper)), fields)))];
    if !is_total {
        clauses.push(clause(ast::Pattern { kind: PatternKind::Wildcard, span }, constructor(known::nil())));
    }
    ast::Function { name: Ident { symbol: matcher_name(synonym.name.symbol), ..synonym.name }, clauses }
}

/// Turns `context => a -> b -> T` into `context => T -> [(a, b)]`.
fn matcher_type(ty: &ast::Type, arity: usize, is_total: bool, mut parts: Vec<ast::Type>) -> ast::Type {
    let node = |kind| ast::Type { kind, span: ty.span };
    node(match &ty.kind {
        TypeKind::Forall(binders, body) => {
            TypeKind::Forall(binders.clone(), Box::new(matcher_type(body, arity, is_total, parts)))
        }
        TypeKind::Qualified(context, body) => {
            TypeKind::Qualified(context.clone(), Box::new(matcher_type(body, arity, is_total, parts)))
        }
        TypeKind::Function(part, rest) if parts.len() < arity => {
            parts.push((**part).clone());
            return matcher_type(rest, arity, is_total, parts);
        }
        _ => {
            let found = tuple(parts, |parts| match parts.is_empty() {
                true => node(TypeKind::Constructor(ast::Name::unqualified(known::unit_type().name, ty.span))),
                false => node(TypeKind::Tuple(parts)),
            });
            let wrapper = if is_total { solo() } else { known::list_type() };
            let wrapper = node(TypeKind::Constructor(ast::Name::unqualified(wrapper.name, ty.span)));
            TypeKind::Function(Box::new(ty.clone()), Box::new(node(TypeKind::Apply(Box::new(wrapper), vec![found]))))
        }
    })
}

/// There is no tuple of one.
fn tuple<T>(mut parts: Vec<T>, make: impl FnOnce(Vec<T>) -> T) -> T {
    if parts.len() == 1 { parts.remove(0) } else { make(parts) }
}

impl Resolver<'_> {
    /// Without its extension, `pattern P x = …` defines a function called `pattern`, which matches on an unknown `P`.
    pub(super) fn check_pattern_keyword(&self, declarations: &[Declaration]) -> Result<(), NameError> {
        for declaration in declarations {
            if let DeclarationKind::Function(ast::Function { name, clauses }) = &declaration.kind
                && name.symbol == "pattern"
                && let Some(PatternKind::Constructor(synonym, _)) = clauses[0].patterns.first().map(|first| &first.kind)
                && self.peek_global(Namespace::Value, synonym).is_none()
            {
                return Err(NameError { span: name.span, kind: NameErrorKind::NeedsPatternSynonyms });
            }
        }
        Ok(())
    }

    pub(super) fn synonym_pattern(&mut self, synonym: Name, parts: Vec<Pattern>, span: Span) -> PatternForm {
        let matcher = Name { name: matcher_name(synonym.name), ..synonym };
        self.value_dependencies.mention(Id::Global(matcher));
        let is_total = self.directory.pattern_synonym(synonym).is_some_and(|synonym| synonym.is_total);
        let build = self.builder(span);
        let found = tuple(parts, |parts| build.constructor_pattern(known::tuple(parts.len()), parts));
        let success = match is_total {
            true => build.constructor_pattern(solo(), [found]),
            false => build.constructor_pattern(known::cons(), [found, build.wildcard()]),
        };
        PatternForm::View(Box::new(build.global(matcher)), Box::new(success))
    }
}
