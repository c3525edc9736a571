//! The declarations that may stand anywhere: bindings, signatures, fixities and inlining pragmas.

use super::expression::Expressions;
use super::layout::block;
use super::names::{self, binder};
use super::pattern::{LeftSide, to_left_side, to_pattern};
use super::rule::{Build, Combine, Reader, Rule, peek, select, token};
use super::types::Types;
use crate::ast::{Body, Clause, Declaration, DeclarationKind, ExprKind, Function, Guarded, Ident, Literal, Rhs, Type};
use crate::lexer::{SPLICES, TokenKind};
use crate::{Associativity, Extension, Fixity, SyntaxError, SyntaxErrorKind};
use chumsky::prelude::*;

/// One or more of `| guards = body`, where `equals` is `=` or `->`.
pub fn guarded<'t>(rules: &Expressions<'t>, equals: &'static str) -> Rule<'t, Vec<Guarded>> {
    let arm = rules.statement.separated(",", 1).after("|").then(rules.whole.after(equals));
    arm.build(|(guards, body), span| Guarded { guards, body, span }).many(1)
}

pub fn rhs<'t>(rules: &Expressions<'t>, equals: &'static str) -> Rule<'t, Rhs> {
    let body = rules.whole.after(equals).map(Body::Plain).or(guarded(rules, equals).map(Body::Guarded));
    let locals = rules.locals.after("where").labelled_as("").optional();
    body.then(locals).build(|(body, locals), _| Rhs { body, locals: locals.unwrap_or_default() })
}

pub fn signature<'t>(types: &Types<'t>) -> Rule<'t, (Vec<Ident>, Type)> {
    (names::variable().separated(",", 1).then(types.whole.after("::")))
        .try_build(|(names, ty), _, _| Ok((names.into_iter().map(names::unqualified).collect::<Result<_, _>>()?, ty)))
}

pub fn declaration<'t>(rules: &Expressions<'t>, types: &Types<'t>) -> Rule<'t, DeclarationKind> {
    let rhs = rhs(rules, "=");
    let binding = rules.chain.clone().then(rhs.clone().map(Some).or(end_of_item().to(None)));
    let binding = binding.try_build(|(left, rhs), span, state| {
        let rhs = rhs.ok_or_else(|| match state.extensions.has(Extension::TemplateHaskell) {
            true => SyntaxError::unsupported(SPLICES, span),
            false => SyntaxErrorKind::NakedExpression.at(span),
        })?;
        if let ExprKind::Implicit(name) = left.kind {
            return Ok(DeclarationKind::Implicit(name, rhs));
        }
        Ok(match to_left_side(left, state)? {
            LeftSide::Pattern(pattern) => DeclarationKind::Pattern(pattern, rhs),
            LeftSide::Function(name, patterns) => {
                DeclarationKind::Function(Function { name, clauses: vec![Clause { patterns, rhs, span }] })
            }
        })
    });
    let signature =
        signature(types).then(rhs.labelled_as("").optional()).try_build(|((names, ty), rhs), span, state| {
            use crate::ast::ExprKind::{Annotated, Variable};
            match (rhs, names.as_slice()) {
                (None, _) => Ok(DeclarationKind::Signature(names, ty)),
                (Some(rhs), &[name]) => {
                    let variable = Box::new(super::node(Variable(name.into()), name.span));
                    let span = name.span.to(ty.span);
                    Ok(DeclarationKind::Pattern(
                        to_pattern(super::node(Annotated(variable, Box::new(ty)), span), state)?,
                        rhs,
                    ))
                }
                _ => Err(SyntaxErrorKind::NotAPattern.at(span)),
            }
        });
    let inline = select("", |token| match token.kind {
        TokenKind::Inline(inlining, symbol) => {
            Some(DeclarationKind::Inline(inlining, Ident { symbol, span: token.span }))
        }
        _ => None,
    });
    choice([signature, binding, fixity(), inline]).boxed().labelled_as("a declaration")
}

/// Succeeds, consuming nothing, where the line or the input ends the current item.
fn end_of_item<'t>() -> Rule<'t, ()> {
    custom(|reader: &mut Reader<'t, '_>| {
        let (next, index) = peek(reader);
        let state = reader.state();
        // A misplaced `=` or guard is better reported as a slip of indentation.
        let has_ended = !state.is_onside(next, index) && !next.is("=") && !next.is("|") && state.furthest == index;
        if has_ended { Ok(()) } else { Err(EmptyErr::default()) }
    })
    .boxed()
}

fn fixity<'t>() -> Rule<'t, DeclarationKind> {
    let keywords = [("infixl", Associativity::Left), ("infixr", Associativity::Right), ("infix", Associativity::None)];
    let associativity = choice(keywords.map(|(keyword, associativity)| token(keyword).to(associativity)));
    let precedence = names::literal().labelled_as("a precedence").optional().try_build(|literal, span, _| {
        let precedence = match literal {
            None => Some(Fixity::DEFAULT.precedence),
            Some(Literal::Integer(value)) => u8::try_from(value).ok().filter(|&value| value <= 9),
            Some(_) => None,
        };
        precedence.ok_or(SyntaxErrorKind::Malformed("a precedence is a number from 0 to 9").at(span))
    });
    (associativity.then(precedence).then(binder(names::operator()).separated(",", 1))).build(
        |((associativity, precedence), names), _| DeclarationKind::Fixity(Fixity { associativity, precedence }, names),
    )
}

/// A block of declarations.
pub fn declarations(item: Rule<'_, DeclarationKind>) -> Rule<'_, Vec<Declaration>> {
    block(item.build(|kind, span| Declaration { kind, span })).try_build(|items, _, _| group_clauses(items))
}

/// Joins adjacent clauses of one function. Two clauses with no patterns stay apart, as the duplicates they are.
pub fn group_clauses(declarations: Vec<Declaration>) -> Result<Vec<Declaration>, SyntaxError> {
    let mut grouped: Vec<Declaration> = Vec::with_capacity(declarations.len());
    for mut declaration in declarations {
        if let DeclarationKind::Function(next) = &mut declaration.kind
            && let Some(Declaration { kind: DeclarationKind::Function(function), span }) = grouped.last_mut()
            && function.name.symbol == next.name.symbol
        {
            let first = &function.clauses[0];
            let (expected, found) = (first.patterns.len(), next.clauses[0].patterns.len());
            if expected != found {
                let name = function.name.symbol;
                return Err(
                    SyntaxErrorKind::UnequalClauses { name, first: first.span, expected, found }.at(declaration.span)
                );
            }
            if found > 0 {
                function.clauses.append(&mut next.clauses);
                *span = span.to(declaration.span);
                continue;
            }
        }
        grouped.push(declaration);
    }
    Ok(grouped)
}
