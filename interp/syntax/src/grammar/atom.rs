//! Expressions that need no parentheses to be an argument: names, literals, brackets and records.

use super::expression::Expressions;
use super::layout::braced;
use super::names;
use super::node;
use super::rule::{Build, Combine, Rule, only_with, prefix, select, token, unsupported};
use super::state::State;
use crate::ast::{Expr, ExprKind, Fields, Ident, InfixItem, Name, PatternOnly, Statement};
use crate::lexer::{NameClass, QUOTATIONS, TokenKind};
use crate::{Extension, Span, Symbol, SyntaxError, SyntaxErrorKind};
use chumsky::prelude::*;

pub fn atom<'t>(rules: &Expressions<'t>) -> Rule<'t, Expr> {
    let element = element(&rules.whole);
    let simple = select("an expression", |token| {
        let kind = match &token.kind {
            &TokenKind::Name(NameClass::Variable, qualifier, symbol) => {
                ExprKind::Variable(Name { qualifier, symbol, span: token.span })
            }
            &TokenKind::Name(NameClass::Constructor, qualifier, symbol) => {
                ExprKind::Constructor(Name { qualifier, symbol, span: token.span })
            }
            &TokenKind::Name(NameClass::Implicit, _, symbol) => ExprKind::Implicit(Ident { symbol, span: token.span }),
            &TokenKind::Name(NameClass::Label, _, symbol) => ExprKind::Label(symbol),
            TokenKind::Quotation => ExprKind::Unsupported(QUOTATIONS),
            TokenKind::Literal(literal) => ExprKind::Literal(literal.clone()),
            TokenKind::Reserved("_") => ExprKind::Hole,
            _ => return None,
        };
        Some(node(kind, token.span))
    });
    let unboxed = super::unboxed::expression(&element);
    let plain = choice([simple, parenthesised(&rules.chain, &element), bracketed(rules, &element), unboxed]);
    let suffix = fields(&element).map(Suffix::Braces).or(names::field().map(Suffix::Field)).boxed();
    let with_fields =
        plain.then(suffix.many(0)).try_build(|(base, suffixes), _, _| suffixes.into_iter().try_fold(base, with_suffix));
    recursive(|atom| {
        let atom = atom.boxed().depth_limited();
        let named = with_fields.then(atom.after("@").labelled_as("").optional());
        choice([
            named.try_build(|(left, right), span, state| match (left, right) {
                (left, None) => Ok(left),
                (Expr { kind: ExprKind::Variable(name), .. }, Some(right)) => {
                    let name = names::unqualified(name)?.symbol;
                    Ok(pattern_only(PatternOnly::As(name, Box::new(right)), "@", span, state))
                }
                (left, _) => Err(SyntaxErrorKind::Malformed("only a variable may stand before `@`").at(left.span)),
            }),
            marked("!", PatternOnly::Bang, &atom),
            marked("~", PatternOnly::Lazy, &atom),
            prefix("-").then(atom.clone()).build(|(minus, operand), span| {
                let negation = node(ExprKind::Infix(vec![InfixItem::Negate(minus), InfixItem::Operand(operand)]), span);
                node(ExprKind::Parenthesised(Box::new(negation)), span)
            }),
        ])
    })
    .boxed()
}

fn marked<'t>(mark: &'static str, wrap: fn(Box<Expr>) -> PatternOnly, atom: &Rule<'t, Expr>) -> Rule<'t, Expr> {
    (prefix(mark).ignore_then(atom.clone()))
        .try_build(move |inner, span, state| Ok(pattern_only(wrap(Box::new(inner)), mark, span, state)))
}

fn pattern_only(form: PatternOnly, mark: &'static str, span: Span, state: &mut State) -> Expr {
    state.pending_patterns.insert(span, mark);
    node(ExprKind::PatternOnly(form), span)
}

/// What stands between commas: an expression, or a view pattern.
fn element<'t>(expr: &Rule<'t, Expr>) -> Rule<'t, Expr> {
    recursive(|element| {
        let viewed = element.boxed().depth_limited().after("->").labelled_as("").optional();
        expr.clone().then(viewed).try_build(|(left, right), span, state| match right {
            Some(right) => Ok(pattern_only(PatternOnly::View(Box::new(left), Box::new(right)), "->", span, state)),
            None => Ok(left),
        })
    })
    .boxed()
}

fn parenthesised<'t>(chain: &Rule<'t, Expr>, element: &Rule<'t, Expr>) -> Rule<'t, Expr> {
    let operator =
        names::symbol().labelled_as("").parenthesised().build(|name, _| match name.symbol.is_constructor() {
            true => ExprKind::Constructor(name),
            false => ExprKind::Variable(name),
        });
    let not_minus = names::operator().filter(|name| name.symbol != "-" || name.qualifier.is_some());
    let operator_first = not_minus.or(only_with(Extension::LexicalNegation, names::operator())).boxed();
    let projection = names::field().many(1).build(|labels, _| ExprKind::Projection(labels));
    let right_section = (operator_first.labelled_as("").then(chain.clone()))
        .build(|(operator, operand), _| ExprKind::RightSection(operator, Box::new(operand)));
    let slots = element.optional().then(element.optional().after(",").many(0)).then(names::operator().optional());
    let tuple = slots.boxed().parenthesised().try_build(|((first, rest), operator), span, _| {
        Ok(match (first, rest.is_empty(), operator) {
            (Some(operand), true, Some(operator)) => ExprKind::LeftSection(Box::new(operand), operator),
            (_, _, Some(operator)) => {
                return Err(SyntaxErrorKind::Malformed("this operator lacks an operand").at(operator.span));
            }
            (Some(inner), true, None) => ExprKind::Parenthesised(Box::new(inner)),
            (first, _, None) => to_tuple([first].into_iter().chain(rest).collect(), span),
        })
    });
    choice([operator, right_section.parenthesised(), projection.parenthesised(), tuple]).build(node)
}

fn to_tuple(slots: Vec<Option<Expr>>, span: Span) -> ExprKind {
    if slots.iter().all(Option::is_none) {
        ExprKind::Constructor(Name::unqualified(Symbol::tuple(slots.len()), span))
    } else if slots.iter().all(Option::is_some) {
        ExprKind::Tuple(slots.into_iter().flatten().collect())
    } else {
        ExprKind::TupleSection(slots)
    }
}

/// What may follow the elements of a list.
enum ListEnd {
    Range(Option<Expr>),
    Comprehension(Vec<Vec<Statement>>),
}

fn bracketed<'t>(rules: &Expressions<'t>, element: &Rule<'t, Expr>) -> Rule<'t, Expr> {
    let qualifier = rules.statement.clone().or(unsupported(token("then"), "TransformListComp")).boxed();
    let qualifiers = qualifier.separated(",", 1).after("|").labelled_as("").many(1);
    let end = rules.whole.optional().after("..").map(ListEnd::Range).or(qualifiers.map(ListEnd::Comprehension));
    // The elements of a list stay side by side in every pass, so there may be any number.
    let elements = element.clone().separated_by(token(",")).collect::<Vec<_>>().boxed();
    let contents = elements.then(end.boxed().labelled_as("").optional()).boxed();
    contents.after("[").before("]").try_build(|(elements, end), span, _| Ok(node(to_list(elements, end, span)?, span)))
}

fn to_list(elements: Vec<Expr>, end: Option<ListEnd>, span: Span) -> Result<ExprKind, SyntaxError> {
    let end = match end {
        None if elements.is_empty() => return Ok(ExprKind::Constructor(Name::unqualified("[]".into(), span))),
        None => return Ok(ExprKind::List(elements)),
        Some(end) => end,
    };
    let mut elements = elements.into_iter().map(Box::new);
    match (elements.next(), elements.next(), elements.next(), end) {
        (Some(from), then, None, ListEnd::Range(to)) => Ok(ExprKind::Range { from, then, to: to.map(Box::new) }),
        (Some(result), None, _, ListEnd::Comprehension(qualifiers)) => Ok(ExprKind::Comprehension(result, qualifiers)),
        (.., ListEnd::Range(_)) => {
            Err(SyntaxErrorKind::Malformed("a range has one or two elements before `..`").at(span))
        }
        _ => Err(SyntaxErrorKind::Malformed("a list comprehension has one expression before `|`").at(span)),
    }
}

fn fields<'t>(element: &Rule<'t, Expr>) -> Rule<'t, (Fields<Expr>, Span)> {
    let field = names::variable().then(element.after("=").optional()).build(|(label, value), span| {
        (label, value.unwrap_or_else(|| node(ExprKind::Variable(Name::unqualified(label.symbol, span)), span)))
    });
    let nested = names::lower().then(names::field()).build(|_, span| span);
    let field = unsupported(nested, "updates of nested fields (OverloadedRecordUpdate)").or(field).boxed();
    let wildcard = token(",").or_not().ignore_then(token("..")).or_not();
    let contents = field.separated(",", 0).then(wildcard).build(|(fields, wildcard), _| Fields { fields, wildcard });
    braced(contents).labelled_as("").build(|fields, span| (fields, span))
}

/// What may follow an atom, and make a larger one.
enum Suffix {
    Braces((Fields<Expr>, Span)),
    Field(Ident),
}

fn with_suffix(base: Expr, suffix: Suffix) -> Result<Expr, SyntaxError> {
    match suffix {
        Suffix::Braces(braces) => to_record(base, braces),
        Suffix::Field(label) => {
            let span = base.span.to(label.span);
            Ok(node(ExprKind::Field(Box::new(base), label), span))
        }
    }
}

fn to_record(base: Expr, (fields, braces): (Fields<Expr>, Span)) -> Result<Expr, SyntaxError> {
    let span = base.span.to(braces);
    match base.kind {
        ExprKind::Constructor(name) => Ok(node(ExprKind::RecordConstruction(name, fields), span)),
        _ if fields.fields.is_empty() || fields.wildcard.is_some() => {
            Err(SyntaxErrorKind::Malformed("a record update must name the fields that it changes").at(braces))
        }
        _ => Ok(node(ExprKind::RecordUpdate(Box::new(base), fields.fields), span)),
    }
}
