//! Pattern synonyms.

use super::binding::{group_clauses, rhs};
use super::expression::Expressions;
use super::layout::block;
use super::names::{self, binder};
use super::pattern::to_pattern;
use super::rule::{Build, Combine, Rule, only_with};
use super::types::Types;
use crate::ast::{
    Body, Clause, Declaration, DeclarationKind, Function, Ident, InfixItem, Pattern, PatternKind, PatternSynonym, Rhs,
};
use crate::{Extension, SyntaxError, SyntaxErrorKind};
use chumsky::prelude::*;

pub fn pattern_synonym<'t>(rules: &Expressions<'t>, types: &Types<'t>) -> Rule<'t, DeclarationKind> {
    let signature = (binder(names::constructor()).separated(",", 1).then(types.whole.after("::")))
        .build(|(names, ty), _| DeclarationKind::PatternSignature(names, ty));
    let head = rules.chain.clone().try_build(|head, _, state| to_head(to_pattern(head, state)?));
    let clause = head.clone().then(rhs(rules, "=")).build(|((name, patterns), rhs), span| Declaration {
        kind: DeclarationKind::Function(Function { name, clauses: vec![Clause { patterns, rhs, span }] }),
        span,
    });
    let two_way = (head.clone().then(rules.whole.after("="))).try_build(|((name, patterns), body), span, state| {
        let (parameters, pattern) = (to_parameters(&patterns)?, to_pattern(body.clone(), state)?);
        let clause = Clause { patterns, rhs: Rhs { body: Body::Plain(body), locals: Vec::new() }, span };
        Ok(PatternSynonym { name, parameters, pattern, builder: Some(Function { name, clauses: vec![clause] }) })
    });
    let one_way = group((head, rules.whole.after("<-"), block(clause).after("where").optional()));
    let one_way = one_way.try_build(|((name, patterns), body, clauses), _, state| {
        let builder = clauses.map(|clauses| to_builder(name, clauses)).transpose()?;
        Ok(PatternSynonym { name, parameters: to_parameters(&patterns)?, pattern: to_pattern(body, state)?, builder })
    });
    let definition = two_way.or(one_way).map(DeclarationKind::PatternSynonym);
    only_with(Extension::PatternSynonyms, signature.or(definition).boxed().after("pattern"))
}

fn to_head(head: Pattern) -> Result<(Ident, Vec<Pattern>), SyntaxError> {
    let error = SyntaxErrorKind::Malformed("a pattern synonym is named like a constructor").at(head.span);
    match head.kind {
        PatternKind::Constructor(name, arguments) => Ok((names::unqualified(name)?, arguments)),
        PatternKind::Infix(chain) => match <[_; 3]>::try_from(chain) {
            Ok([InfixItem::Operand(left), InfixItem::Operator(name), InfixItem::Operand(right)]) => {
                Ok((names::unqualified(name)?, vec![left, right]))
            }
            _ => Err(error),
        },
        PatternKind::Record(..) => Err(SyntaxError::unsupported("record pattern synonyms", head.span)),
        _ => Err(error),
    }
}

fn to_parameters(patterns: &[Pattern]) -> Result<Vec<Ident>, SyntaxError> {
    let parameter = |pattern: &Pattern| match pattern.kind {
        PatternKind::Variable(name) => Ok(name),
        _ => Err(SyntaxErrorKind::Malformed("the parameters of a pattern synonym are variables").at(pattern.span)),
    };
    patterns.iter().map(parameter).collect()
}

fn to_builder(name: Ident, clauses: Vec<Declaration>) -> Result<Function, SyntaxError> {
    match <[_; 1]>::try_from(group_clauses(clauses)?) {
        Ok([Declaration { kind: DeclarationKind::Function(function), .. }]) if function.name.symbol == name.symbol => {
            Ok(function)
        }
        _ => Err(SyntaxErrorKind::Malformed("the `where` of a pattern synonym defines only the synonym").at(name.span)),
    }
}
