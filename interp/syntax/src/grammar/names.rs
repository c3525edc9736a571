//! Names, and the two ways to write each: `f` or `` `f` ``, and `+` or `(+)`.

use super::rule::{Build, Combine, Rule, select};
use crate::ast::{Ident, Literal, Name};
use crate::lexer::NameClass::{self, *};
use crate::lexer::TokenKind;
use crate::{Symbol, SyntaxError, SyntaxErrorKind};
use chumsky::prelude::*;

fn of_class<'t>(what: &'static str, classes: &'static [NameClass]) -> Rule<'t, Name> {
    select(what, move |token| match token.kind {
        TokenKind::Name(class, qualifier, symbol) if classes.contains(&class) => {
            Some(Name { qualifier, symbol, span: token.span })
        }
        _ => None,
    })
}

pub fn identifier<'t>() -> Rule<'t, Name> {
    of_class("a name", &[Variable, Constructor])
}

pub fn lower<'t>() -> Rule<'t, Name> {
    of_class("a lower-case name", &[Variable])
}

pub fn upper<'t>() -> Rule<'t, Name> {
    of_class("a capitalised name", &[Constructor])
}

pub fn implicit<'t>() -> Rule<'t, Name> {
    of_class("", &[Implicit])
}

/// The `.x` of `record.x`.
pub fn field<'t>() -> Rule<'t, Ident> {
    select("", |token| match token.kind {
        TokenKind::Field(symbol) => Some(Ident { symbol, span: token.span }),
        _ => None,
    })
}

pub fn symbol<'t>() -> Rule<'t, Name> {
    of_class("an operator", &[Operator, ConstructorOperator])
}

pub fn variable<'t>() -> Rule<'t, Name> {
    either(lower(), of_class("an operator", &[Operator]).parenthesised()).labelled_as("a lower-case name")
}

pub fn constructor<'t>() -> Rule<'t, Name> {
    either(upper(), of_class("an operator", &[ConstructorOperator]).parenthesised()).labelled_as("a capitalised name")
}

pub fn operator<'t>() -> Rule<'t, Name> {
    either(symbol(), identifier().after("`").before("`")).labelled_as("an operator")
}

pub fn constructor_operator<'t>() -> Rule<'t, Name> {
    either(of_class("", &[ConstructorOperator]), upper().after("`").before("`")).labelled_as("")
}

pub fn either<'t>(first: Rule<'t, Name>, second: Rule<'t, Name>) -> Rule<'t, Name> {
    first.or(second).boxed()
}

pub fn module_name<'t>() -> Rule<'t, Ident> {
    upper().labelled_as("a module name").build(|name, span| Ident { symbol: Symbol::new(&name.to_string()), span })
}

/// A name that is being declared.
pub fn binder(name: Rule<'_, Name>) -> Rule<'_, Ident> {
    name.try_build(|name, _, _| unqualified(name))
}

pub fn unqualified(name: Name) -> Result<Ident, SyntaxError> {
    match name.qualifier {
        None => Ok(Ident { symbol: name.symbol, span: name.span }),
        Some(_) => Err(SyntaxErrorKind::Malformed("a name cannot be qualified where it is defined").at(name.span)),
    }
}

pub fn literal<'t>() -> Rule<'t, Literal> {
    select("a literal", |token| match &token.kind {
        TokenKind::Literal(literal) => Some(literal.clone()),
        _ => None,
    })
}

pub fn string<'t>() -> Rule<'t, Ident> {
    select("a string", |token| match &token.kind {
        TokenKind::Literal(Literal::String(text)) => Some(Ident { symbol: Symbol::new(text), span: token.span }),
        _ => None,
    })
}
