//! Tokens to a tree.
//!
//! Alternatives differ in their first few tokens, and no expression is ever read twice, so parsing takes linear time.

mod atom;
mod binding;
mod data;
mod declaration;
mod expression;
mod failure;
mod family;
mod layout;
mod module;
mod names;
mod pattern;
mod pattern_synonym;
mod rule;
mod state;
mod types;
mod unboxed;

use crate::ast::{Expr, ExprKind, Input, Module, Type};
use crate::lexer::{Token, TokenKind};
use crate::{Extensions, Span, SyntaxError, SyntaxErrorKind};
use chumsky::prelude::*;
use expression::Expressions;
use rule::{Reader, Rule, peek};
use state::State;
use types::Types;

/// How deeply expressions, types and blocks may nest.
pub const MAX_NESTING: usize = 5_000;
/// How many statements, operands, alternatives and the like may stand in a row. Later passes nest them.
pub const MAX_LENGTH: usize = 20_000;
const MAX_DECLARATIONS: usize = 100_000;

pub fn parse_module(tokens: &[Token], extensions: Extensions) -> Result<Module, SyntaxError> {
    run(module::module(Span { end: tokens[0].span.start, ..tokens[0].span }), tokens, extensions)
}

pub fn parse_expression(tokens: &[Token], extensions: Extensions) -> Result<Expr, SyntaxError> {
    run(Expressions::new(&Types::new()).whole, tokens, extensions)
}

pub fn parse_type(tokens: &[Token], extensions: Extensions) -> Result<Type, SyntaxError> {
    run(Types::new().whole, tokens, extensions)
}

/// As in GHCi, `x :: Int` alone is an expression, but followed by a definition it is a signature.
pub fn parse_input(tokens: &[Token], extensions: Extensions) -> Result<Input, SyntaxError> {
    let has_several_items = tokens[1..].iter().any(|token| token.starts_line && token.column == tokens[0].column);
    let declarations =
        run(module::body(), tokens, extensions).map(|(imports, body)| Input::Declarations(imports, body));
    if has_several_items && declarations.is_ok() {
        return declarations;
    }
    match (run(Expressions::new(&Types::new()).statement, tokens, extensions), declarations) {
        (Ok(statement), _) => Ok(Input::Statement(statement)),
        (Err(first), Err(second)) if first.span.end > second.span.end || first.is_unfinished() => Err(first),
        (Err(first), Err(SyntaxError { kind: SyntaxErrorKind::NakedExpression, .. })) => Err(first),
        (_, declarations) => declarations,
    }
}

fn run<'t, O: 't>(rule: Rule<'t, O>, tokens: &'t [Token], extensions: Extensions) -> Result<O, SyntaxError> {
    let finish = custom(|reader: &mut Reader<'t, '_>| {
        let (next, index) = peek(reader);
        reader.state().expect(index, "");
        reader.skip();
        if next.kind == TokenKind::End { Ok(()) } else { Err(EmptyErr::default()) }
    });
    let mut state = State { extensions, ..State::default() };
    let output = rule.then_ignore(finish).parse_with_state(tokens, &mut state).into_output();
    if let Some(error) = state.error.take() {
        return Err(failure::refined(error, tokens));
    }
    match (output.filter(|_| !state.has_failed), state.pending_patterns.first_key_value()) {
        (None, _) => Err(failure::unexpected(tokens, &state)),
        (Some(_), Some((&span, mark))) => Err(SyntaxErrorKind::PatternInExpression(mark).at(span)),
        (Some(output), None) => Ok(output),
    }
}

fn node(kind: ExprKind, span: Span) -> Expr {
    Expr { kind, span }
}
