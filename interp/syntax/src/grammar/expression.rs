//! Expressions. Patterns are read by these rules too, and converted once the next token shows what they are.

use super::binding::{self, guarded};
use super::layout::{aligned, block, braced, branch, do_block};
use super::names;
use super::pattern::{to_pattern, to_patterns};
use super::rule::{Build, Combine, Rule, only_with, prefix, select, token, unsupported};
use super::types::Types;
use super::{atom, node};
use crate::ast::{Alternative, Clause, Declaration, Expr, ExprKind, InfixItem, Statement, StatementKind, Type};
use crate::lexer::{SPLICES, Token, TokenKind};
use crate::{Extension, Span, SyntaxError, SyntaxErrorKind};
use chumsky::prelude::*;

/// The rules that refer to each other.
#[derive(Clone)]
pub struct Expressions<'t> {
    pub whole: Rule<'t, Expr>,
    /// With no `:: type` at its end.
    pub chain: Rule<'t, Expr>,
    /// The block of a `let` or a `where`.
    pub locals: Rule<'t, Vec<Declaration>>,
    pub statement: Rule<'t, Statement>,
}

enum Argument {
    Value(Expr),
    Type(Type),
}

impl<'t> Expressions<'t> {
    pub fn new(types: &Types<'t>) -> Self {
        Self::over(recursive(|chain| Self::over(chain.boxed(), types).operator_chain(types)).boxed(), types)
    }

    fn over(chain: Rule<'t, Expr>, types: &Types<'t>) -> Self {
        let annotation = types.whole.after("::").labelled_as("").optional();
        let whole = chain.clone().then(annotation).build(|(expr, ty), span| match ty {
            Some(ty) => node(ExprKind::Annotated(Box::new(expr), Box::new(ty)), span),
            None => expr,
        });
        let with_locals = |locals: Rule<'t, Vec<Declaration>>| Expressions {
            statement: statement(&whole, &locals),
            whole: whole.clone(),
            chain: chain.clone(),
            locals,
        };
        let locals = recursive(|locals| {
            binding::declarations(binding::declaration(&with_locals(locals.boxed()), types)).depth_limited()
        });
        with_locals(locals.boxed())
    }

    fn operator_chain(&self, types: &Types<'t>) -> Rule<'t, Expr> {
        let operand = token("-").optional().then(self.application(types)).boxed().labelled_as("an expression");
        let chain = operand.clone().then(names::operator().then(operand).boxed().many(0));
        let chain = chain.build(|((minus, first), rest), span| {
            if minus.is_none() && rest.is_empty() {
                return first;
            }
            let mut items = Vec::from_iter(minus.map(InfixItem::Negate));
            items.push(InfixItem::Operand(first));
            for (operator, (minus, operand)) in rest {
                items.push(InfixItem::Operator(operator));
                items.extend(minus.map(InfixItem::Negate));
                items.push(InfixItem::Operand(operand));
            }
            node(ExprKind::Infix(items), span)
        });
        chain.depth_limited()
    }

    fn application(&self, types: &Types<'t>) -> Rule<'t, Expr> {
        let atom = atom::atom(self);
        let block = self.keyword_form(&atom);
        let value = select("", |token| starts_argument(token).then_some(()))
            .rewind()
            .ignore_then(atom.clone().or(block.clone()));
        let ty = prefix("@").ignore_then(types.atom.clone());
        let arguments = value.map(Argument::Value).or(ty.map(Argument::Type)).boxed().many(0);
        let block_arguments = only_with(Extension::BlockArguments, arguments.clone()).or(empty().map(|()| Vec::new()));
        (atom.then(arguments).or(block.then(block_arguments)))
            .build(|(function, arguments), _| arguments.into_iter().fold(function, apply))
    }

    /// The forms that start with a keyword or `\`.
    fn keyword_form(&self, atom: &Rule<'t, Expr>) -> Rule<'t, Expr> {
        let body = self.whole.clone().map(Box::new).boxed();
        let alternatives = block(self.alternative());
        let parameters = atom.labelled_as("a pattern").many(1).before("->");
        let parameters = parameters.try_build(|parameters, _, state| to_patterns(parameters, state));
        let lambda = choice([
            alternatives.after("case").build(|alternatives, _| ExprKind::LambdaCase(alternatives)),
            self.lambda_cases(atom),
            parameters.then(body.clone()).build(|(parameters, body), _| ExprKind::Lambda(parameters, body)),
        ]);
        let guards = guarded(self, "->");
        let statements = do_block(
            recursive(|statement| {
                let knot = block(statement.boxed()).depth_limited().after("rec");
                let knot =
                    knot.build(|statements, span| Statement { kind: StatementKind::Recursive(statements), span });
                only_with(Extension::RecursiveDo, knot.labelled_as("")).or(self.statement.clone())
            })
            .boxed(),
        );
        let conditional = choice([
            braced(guards.clone())
                .or(aligned(guards))
                .boxed()
                .labelled_as("")
                .build(|guards, _| ExprKind::MultiWayIf(guards)),
            (body.clone().then(branch("then", &body)).then(branch("else", &body)))
                .build(|((condition, yes), no), _| ExprKind::If(condition, yes, no)),
        ]);
        let qualified_do = select("", |token| match token.kind {
            TokenKind::QualifiedDo(qualifier) => Some(qualifier),
            _ => None,
        });
        choice([
            lambda.boxed().after("\\"),
            qualified_do.then(statements.clone()).try_build(|(qualifier, statements), span, _| {
                checked_block(statements, span).map(|statements| ExprKind::QualifiedDo(qualifier, statements))
            }),
            conditional.boxed().after("if"),
            self.locals.after("let").then(body.after("in")).build(|(locals, body), _| ExprKind::Let(locals, body)),
            (body.after("case").then(alternatives.after("of")))
                .build(|(scrutinee, alternatives), _| ExprKind::Case(scrutinee, alternatives)),
            statements.after("do").try_build(|statements, span, _| checked_block(statements, span).map(ExprKind::Do)),
            statements
                .after("mdo")
                .try_build(|statements, span, _| checked_block(statements, span).map(ExprKind::RecursiveDo)),
            unsupported(
                token("$").then(token("(")).build(|_, span| span).filter(|span| span.range().len() == 2).boxed(),
                SPLICES,
            ),
        ])
        .build(node)
    }

    /// In GHC 9.0 `cases` could be the first parameter of a lambda, but it would hardly end a line.
    fn lambda_cases(&self, atom: &Rule<'t, Expr>) -> Rule<'t, ExprKind> {
        let clause = atom.labelled_as("a pattern").many(0).then(binding::rhs(self, "->"));
        let clause = clause.try_build(|(patterns, rhs), span, state| {
            Ok(Clause { patterns: to_patterns(patterns, state)?, rhs, span })
        });
        let opens_block = select("", |token| (token.starts_line && !token.is("->") || token.is("{")).then_some(()));
        let is_keyword = only_with(Extension::LambdaCases, empty().boxed()).or(opens_block.rewind());
        (token("cases").labelled_as("").then(is_keyword).ignore_then(block(clause))).try_build(|clauses, span, _| {
            match clauses.first().map(|first| first.patterns.len()) {
                Some(count) if clauses.iter().all(|clause| clause.patterns.len() == count) => {
                    Ok(ExprKind::LambdaCases(clauses))
                }
                _ => {
                    Err(SyntaxErrorKind::Malformed("`\\cases` needs alternatives with as many patterns each").at(span))
                }
            }
        })
    }

    fn alternative(&self) -> Rule<'t, Alternative> {
        self.chain.labelled_as("a pattern").then(binding::rhs(self, "->")).try_build(|(pattern, rhs), span, state| {
            Ok(Alternative { pattern: to_pattern(pattern, state)?, rhs, span })
        })
    }
}

/// A quick test that spares trying every form after the last argument.
fn starts_argument(token: &Token) -> bool {
    use crate::lexer::NameClass::{Constructor, Implicit, Label, Variable};
    match token.kind {
        TokenKind::Name(Variable | Constructor | Implicit | Label, ..) => true,
        TokenKind::Literal(_) | TokenKind::Quotation | TokenKind::QualifiedDo(_) => true,
        TokenKind::Reserved(text) => matches!(text, "(" | "(#" | "[" | "_" | "\\" | "do" | "case" | "if" | "let"),
        TokenKind::Prefix(text) => matches!(text, "!" | "~" | "-"),
        _ => false,
    }
}

fn apply(function: Expr, argument: Argument) -> Expr {
    match (function, argument) {
        (Expr { kind: ExprKind::Apply(function, mut arguments), span }, Argument::Value(argument)) => {
            let span = span.to(argument.span);
            arguments.push(argument);
            node(ExprKind::Apply(function, arguments), span)
        }
        (function, Argument::Value(argument)) => {
            let span = function.span.to(argument.span);
            node(ExprKind::Apply(Box::new(function), vec![argument]), span)
        }
        (function, Argument::Type(ty)) => {
            let span = function.span.to(ty.span);
            node(ExprKind::TypeApply(Box::new(function), Box::new(ty)), span)
        }
    }
}

fn statement<'t>(expr: &Rule<'t, Expr>, locals: &Rule<'t, Vec<Declaration>>) -> Rule<'t, Statement> {
    let binding = locals.after("let").then(expr.after("in").optional()).build(|(locals, body), span| match body {
        Some(body) => StatementKind::Expr(node(ExprKind::Let(locals, Box::new(body)), span)),
        None => StatementKind::Let(locals),
    });
    let action = expr.clone().then(expr.after("<-").optional()).try_build(|(left, action), _, state| match action {
        Some(action) => Ok(StatementKind::Bind(to_pattern(left, state)?, action)),
        None => Ok(StatementKind::Expr(left)),
    });
    binding.or(action).build(|kind, span| Statement { kind, span }).labelled_as("an expression")
}

fn checked_block(statements: Vec<Statement>, span: Span) -> Result<Vec<Statement>, SyntaxError> {
    match statements.last() {
        None => Err(SyntaxErrorKind::EmptyDo.at(span)),
        Some(Statement { kind: StatementKind::Expr(_), .. }) => Ok(statements),
        Some(last) => Err(SyntaxErrorKind::DoEndsInBinding.at(last.span)),
    }
}
