//! Turning what was read as an expression into a pattern, or into the left side of a clause.

use super::names::unqualified;
use super::state::State;
use super::{MAX_LENGTH, node};
use crate::ast::{Decimal, Expr, ExprKind, Fields, Ident, InfixItem, Literal, Pattern, PatternKind, PatternOnly};
use crate::{Extension, Span, SyntaxError, SyntaxErrorKind};

type Result<T> = std::result::Result<T, SyntaxError>;

pub fn to_patterns(exprs: Vec<Expr>, state: &mut State) -> Result<Vec<Pattern>> {
    exprs.into_iter().map(|expr| to_pattern(expr, state)).collect()
}

pub fn to_pattern(Expr { kind, span }: Expr, state: &mut State) -> Result<Pattern> {
    let kind = match kind {
        ExprKind::Hole => PatternKind::Wildcard,
        ExprKind::Variable(name) => PatternKind::Variable(unqualified(name)?),
        ExprKind::Literal(literal) => PatternKind::Literal(literal),
        ExprKind::Constructor(name) => PatternKind::Constructor(name, Vec::new()),
        ExprKind::Apply(head, arguments) => match head.kind {
            ExprKind::Constructor(name) => PatternKind::Constructor(name, to_patterns(arguments, state)?),
            ExprKind::Variable(name) => return Err(SyntaxErrorKind::AppliedVariable(name.symbol).at(name.span)),
            _ => return Err(SyntaxErrorKind::NotAPattern.at(span)),
        },
        ExprKind::Infix(chain) => return chain_to_pattern(chain, state),
        ExprKind::Parenthesised(inner) => return to_pattern(*inner, state),
        ExprKind::Tuple(fields) => PatternKind::Tuple(to_patterns(fields, state)?),
        ExprKind::List(elements) if elements.len() > MAX_LENGTH => {
            return Err(SyntaxErrorKind::TooLong(MAX_LENGTH).at(span));
        }
        ExprKind::List(elements) => PatternKind::List(to_patterns(elements, state)?),
        ExprKind::RecordConstruction(name, Fields { fields, wildcard }) => {
            let fields = fields.into_iter().map(|(label, value)| Ok((label, to_pattern(value, state)?)));
            PatternKind::Record(name, Fields { fields: fields.collect::<Result<_>>()?, wildcard })
        }
        ExprKind::Annotated(inner, ty) => PatternKind::Annotated(Box::new(to_pattern(*inner, state)?), ty),
        ExprKind::PatternOnly(form) => {
            state.pending_patterns.remove(&span);
            let mut convert = |inner: Box<Expr>| to_pattern(*inner, state).map(Box::new);
            match form {
                PatternOnly::As(symbol, inner) => {
                    let end = span.end.min(span.start + symbol.as_str().len() as u32);
                    PatternKind::As(Ident { symbol, span: Span { end, ..span } }, convert(inner)?)
                }
                PatternOnly::Lazy(inner) => PatternKind::Lazy(convert(inner)?),
                PatternOnly::Bang(inner) => PatternKind::Bang(convert(inner)?),
                PatternOnly::View(function, inner) => PatternKind::View(function, convert(inner)?),
            }
        }
        _ => return Err(SyntaxErrorKind::NotAPattern.at(span)),
    };
    Ok(Pattern { kind, span })
}

fn chain_to_pattern(chain: Vec<InfixItem<Expr>>, state: &mut State) -> Result<Pattern> {
    if let Some(successor) = to_successor(&chain).filter(|_| state.extensions.has(Extension::NPlusKPatterns)) {
        return Ok(successor);
    }
    let mut items = Vec::new();
    let mut minus: Option<Span> = None;
    let mut extent: Option<Span> = None;
    for item in chain {
        match item {
            InfixItem::Negate(span) => minus = Some(span),
            InfixItem::Operator(name) if name.symbol.is_constructor() => items.push(InfixItem::Operator(name)),
            InfixItem::Operator(name) if name.symbol == "+" => {
                let rule = "a pattern cannot add, except as `n + 1` under the extension NPlusKPatterns";
                return Err(SyntaxErrorKind::Malformed(rule).at(name.span));
            }
            InfixItem::Operator(name) => return Err(SyntaxErrorKind::AppliedVariable(name.symbol).at(name.span)),
            InfixItem::Operand(operand) => {
                let operand = match minus.take() {
                    Some(minus) => negated(operand, minus)?,
                    None => operand,
                };
                extent = Some(extent.unwrap_or(operand.span).to(operand.span));
                items.push(InfixItem::Operand(to_pattern(operand, state)?));
            }
        }
    }
    match items.pop() {
        Some(InfixItem::Operand(only)) if items.is_empty() => Ok(only),
        last => {
            items.extend(last);
            Ok(Pattern { kind: PatternKind::Infix(items), span: extent.unwrap_or_default() })
        }
    }
}

fn to_successor(chain: &[InfixItem<Expr>]) -> Option<Pattern> {
    let [InfixItem::Operand(left), InfixItem::Operator(plus), InfixItem::Operand(right)] = chain else { return None };
    let (ExprKind::Variable(name), ExprKind::Literal(amount @ Literal::Integer(_))) = (&left.kind, &right.kind) else {
        return None;
    };
    let kind = PatternKind::Successor(unqualified(*name).ok()?, amount.clone());
    (plus.symbol == "+").then(|| Pattern { kind, span: left.span.to(right.span) })
}

fn negated(operand: Expr, minus: Span) -> Result<Expr> {
    let span = minus.to(operand.span);
    let literal = match operand.kind {
        ExprKind::Literal(Literal::Integer(value)) => Literal::Integer(-value),
        ExprKind::Literal(Literal::Fractional(value)) => {
            Literal::Fractional(Decimal { digits: -value.digits, ..value })
        }
        _ => return Err(SyntaxErrorKind::NotAPattern.at(span)),
    };
    Ok(node(ExprKind::Literal(literal), span))
}

/// What stands left of the `=` of a binding.
pub enum LeftSide {
    Function(Ident, Vec<Pattern>),
    Pattern(Pattern),
}

pub fn to_left_side(expr: Expr, state: &mut State) -> Result<LeftSide> {
    match expr.kind {
        ExprKind::Variable(name) => Ok(LeftSide::Function(unqualified(name)?, Vec::new())),
        ExprKind::Apply(head, arguments) if !matches!(head.kind, ExprKind::Constructor(_)) => {
            // The head may be a whole left side in parentheses: `(f . g) x = …`.
            let head = if let ExprKind::Parenthesised(inner) = head.kind { inner } else { head };
            let LeftSide::Function(name, mut patterns) = to_left_side(*head, state)? else {
                return Err(SyntaxErrorKind::NotAPattern.at(expr.span));
            };
            patterns.extend(to_patterns(arguments, state)?);
            Ok(LeftSide::Function(name, patterns))
        }
        ExprKind::Infix(mut chain) => {
            let defined = chain.iter().enumerate().find_map(|(index, item)| match item {
                InfixItem::Operator(name) if !name.symbol.is_constructor() => Some((index, *name)),
                _ => None,
            });
            let Some((index, name)) = defined else {
                if let Some(InfixItem::Operand(Expr { kind: ExprKind::Apply(head, _), .. })) = chain.first()
                    && matches!(head.kind, ExprKind::Variable(_))
                {
                    let rule = "a parameter with an operator needs parentheses, as in `f (x:xs)`";
                    return Err(SyntaxErrorKind::Malformed(rule).at(expr.span));
                }
                return chain_to_pattern(chain, state).map(LeftSide::Pattern);
            };
            let right = chain.split_off(index + 1);
            chain.truncate(index);
            let patterns = vec![chain_to_pattern(chain, state)?, chain_to_pattern(right, state)?];
            Ok(LeftSide::Function(unqualified(name)?, patterns))
        }
        _ => to_pattern(expr, state).map(LeftSide::Pattern),
    }
}
