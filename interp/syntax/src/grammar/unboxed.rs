//! Unboxed tuples and sums, which become applications of built-in constructors.

use super::node;
use super::rule::{Build, Combine, Rule, token};
use super::types::{apply, built_in};
use crate::ast::{Expr, ExprKind, Name, Type};
use crate::{Span, Unboxed};
use chumsky::prelude::*;

fn bracketed<'t, O: 't>(inside: Rule<'t, O>) -> Rule<'t, O> {
    inside.after("(#").before("#)").labelled_as("")
}

/// `(#,#)`
fn unapplied<'t>() -> Rule<'t, Unboxed> {
    token(",").many(1).build(|commas, _| Unboxed::Tuple { size: commas.len() + 1 })
}

pub fn expression<'t>(element: &Rule<'t, Expr>) -> Rule<'t, Expr> {
    let bars = token("|").labelled_as("").many(0);
    let contents = group((bars.clone(), element.separated(",", 0), bars)).build(|(before, fields, after), _| {
        let shape = match (before.len(), after.len()) {
            (0, 0) => Unboxed::Tuple { size: fields.len() },
            (index, later) => Unboxed::Alternative { index, size: index + 1 + later },
        };
        (shape, fields)
    });
    bracketed(unapplied().map(|shape| (shape, Vec::new())).or(contents).boxed()).build(|(shape, fields), span| {
        let constructor = node(ExprKind::Constructor(Name::unqualified(shape.symbol(), span)), span);
        if fields.is_empty() { constructor } else { node(ExprKind::Apply(Box::new(constructor), fields), span) }
    })
}

pub fn ty<'t>(whole: &Rule<'t, Type>) -> Rule<'t, Type> {
    let sum = whole.after("|").many(1).map(|rest| (Unboxed::Sum { size: 1 + rest.len() }, rest));
    let tuple = whole.after(",").many(0).map(|rest| (Unboxed::Tuple { size: 1 + rest.len() }, rest));
    let parts = whole.clone().then(sum.or(tuple)).map(|(first, (shape, rest))| (shape, [vec![first], rest].concat()));
    let bare = unapplied().optional().map(|shape| (shape.unwrap_or(Unboxed::Tuple { size: 0 }), Vec::new()));
    bracketed(parts.or(bare).boxed())
        .build(|(shape, parts), span: Span| apply(built_in(shape.symbol(), span), parts, span))
}
