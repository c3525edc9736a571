//! Finds the clauses that can never match, and the values that none does, after Maranget's *Warnings for pattern
//! matching* (2007). Where it cannot tell, it says nothing.

use crate::core::Name;
use crate::known;
use crate::names::{ConstructorRef, DataShape, Directory};
use crate::print::prefix_name;
use crate::resolved::{Body, Expr, ExprForm, Id, Literal, Pattern, PatternForm, Statement};
use heddle_syntax::Span;
use rustc_hash::FxHashMap;

pub const MOST_WITNESSES: usize = 4;
/// How many rows the check of one match may visit.
const FUEL: usize = 300_000;
/// A longer string is taken for a pattern that may match anything or nothing.
const LONGEST_STRING: usize = 100;

/// A pattern, as far as it tests anything.
pub enum Shape {
    Any,
    /// With the span of its pattern.
    Constructor(ConstructorRef, Vec<Shape>, Span),
    Literal(Literal),
    /// A view or a synonym that may fail.
    Opaque,
}

/// The next column is last.
type Row<'s> = Vec<&'s Shape>;

pub struct Coverage<'a> {
    directory: &'a Directory<'a>,
    /// For a pattern of a GADT, the other constructors that its type rules out.
    impossible: &'a FxHashMap<Span, Vec<Name>>,
    fuel: usize,
}

impl Shape {
    pub fn is_opaque(&self) -> bool {
        matches!(self, Shape::Opaque)
            || matches!(self, Shape::Constructor(_, fields, _) if fields.iter().any(Shape::is_opaque))
    }

    fn is_irrefutable(&self) -> bool {
        match self {
            Shape::Constructor(it, fields, _) => {
                it.data.constructors.len() == 1 && fields.iter().all(Shape::is_irrefutable)
            }
            other => matches!(other, Shape::Any),
        }
    }

    fn tag(&self) -> Option<usize> {
        if let Shape::Constructor(constructor, ..) = self { Some(constructor.tag) } else { None }
    }
}

pub fn row(shapes: &[Shape]) -> Row<'_> {
    shapes.iter().rev().collect()
}

/// The rows that a constructor matches, with its fields in place of their next column.
fn specialised<'s>(rows: &[Row<'s>], tag: usize, arity: usize) -> Vec<Row<'s>> {
    let open = |row: &Row<'s>| {
        let (first, rest) = row.split_last()?;
        let fields: Row = match first {
            Shape::Constructor(constructor, fields, _) if constructor.tag == tag => fields.iter().rev().collect(),
            Shape::Any | Shape::Opaque => vec![&Shape::Any; arity],
            _ => return None,
        };
        Some([rest, &fields].concat())
    };
    rows.iter().filter_map(open).collect()
}

/// The rows that match this literal, or else any value, without their next column.
fn remaining<'s>(rows: &[Row<'s>], literal: Option<&Literal>) -> Vec<Row<'s>> {
    let matches =
        |first: &Shape| if let Shape::Literal(own) = first { Some(own) == literal } else { first.tag().is_none() };
    rows.iter()
        .filter_map(|row| row.split_last())
        .filter(|(first, _)| matches(first))
        .map(|(_, rest)| rest.to_vec())
        .collect()
}

fn first_constructor<'s>(rows: &[Row<'s>]) -> Option<(&'s DataShape, Span)> {
    rows.iter()
        .find_map(|row| if let Shape::Constructor(it, _, span) = row.last()? { Some((&*it.data, *span)) } else { None })
}

impl<'a> Coverage<'a> {
    pub fn new(directory: &'a Directory<'a>, impossible: &'a FxHashMap<Span, Vec<Name>>) -> Self {
        Coverage { directory, impossible, fuel: FUEL }
    }

    pub fn shape(&self, pattern: &Pattern) -> Shape {
        let span = pattern.span;
        let constructor = |name, fields| {
            self.directory.constructor(name).map_or(Shape::Opaque, |it| Shape::Constructor(it, fields, span))
        };
        let list = |elements: Vec<Shape>| {
            let end = constructor(known::nil(), Vec::new());
            elements.into_iter().rfold(end, |rest, first| constructor(known::cons(), vec![first, rest]))
        };
        match &pattern.form {
            PatternForm::Wildcard | PatternForm::Var(_) | PatternForm::Lazy(_) => Shape::Any,
            PatternForm::As(_, inner) | PatternForm::Bang(inner) | PatternForm::Annotated { pattern: inner, .. } => {
                self.shape(inner)
            }
            PatternForm::Constructor(name, fields) => {
                constructor(*name, fields.iter().map(|it| self.shape(it)).collect())
            }
            PatternForm::List(elements) => list(elements.iter().map(|it| self.shape(it)).collect()),
            PatternForm::Literal(Literal::String(text)) if text.len() <= LONGEST_STRING => {
                list(heddle_syntax::ast::code_points(text).map(|code| Shape::Literal(Literal::Char(code))).collect())
            }
            PatternForm::Literal(Literal::String(_) | Literal::OverloadedString(_)) => Shape::Opaque,
            PatternForm::Literal(literal) => Shape::Literal(literal.clone()),
            PatternForm::View(_, inner) if self.shape(inner).is_irrefutable() => Shape::Any,
            PatternForm::View(..) => Shape::Opaque,
        }
    }

    /// Whether some alternative has only guards that always hold.
    pub fn always_answers(&self, body: &Body) -> bool {
        let holds = |guard: &Statement| match guard {
            Statement::Let(_) => true,
            Statement::Bind { pattern, .. } => self.shape(pattern).is_irrefutable(),
            Statement::Expr(Expr { form: ExprForm::Var(id, _), .. }) => *id == Id::Global(known::otherwise()),
            Statement::Expr(condition) => {
                matches!(condition.form, ExprForm::Constructor(name) if name == known::true_())
            }
        };
        body.alternatives.iter().any(|alternative| alternative.guards.iter().all(holds))
    }

    fn spend(&mut self, rows: &[Row]) -> bool {
        self.fuel = self.fuel.saturating_sub(1 + rows.len());
        self.fuel > 0
    }

    /// Whether `row` may match something that none of `rows` does.
    pub fn is_useful<'s>(&mut self, rows: &[Row<'s>], row: Row<'s>) -> bool {
        if rows.is_empty() || !self.spend(rows) {
            return true;
        }
        let Some((&first, rest)) = row.split_last() else { return false };
        let has_all = |data: &DataShape| {
            (0..data.constructors.len()).all(|tag| rows.iter().any(|it| it[it.len() - 1].tag() == Some(tag)))
        };
        let (data, tags) = match (first, first_constructor(rows)) {
            (Shape::Literal(literal), _) => return self.is_useful(&remaining(rows, Some(literal)), rest.to_vec()),
            (Shape::Constructor(own, ..), _) => (&*own.data, own.tag..own.tag + 1),
            (_, Some((data, _))) if has_all(data) => (data, 0..data.constructors.len()),
            _ => return self.is_useful(&remaining(rows, None), rest.to_vec()),
        };
        tags.into_iter().any(|tag| {
            let arity = data.constructors[tag].fields.len();
            let own = specialised(std::slice::from_ref(&row), tag, arity).pop();
            own.is_some_and(|own| self.is_useful(&specialised(rows, tag, arity), own))
        })
    }

    /// A few rows of patterns that none of `rows` matches. In each, too, the next column is last.
    pub fn missing(&mut self, rows: &[Row], width: usize) -> Vec<Vec<String>> {
        if rows.is_empty() {
            return vec![vec!["_".into(); width]];
        }
        if width == 0 || !self.spend(rows) {
            return Vec::new();
        }
        let Some((data, span)) = first_constructor(rows) else { return self.missing_literals(rows, width) };
        let (impossible, mut found) = (self.impossible.get(&span), Vec::new());
        for (tag, constructor) in data.constructors.iter().enumerate() {
            if found.len() > MOST_WITNESSES || impossible.is_some_and(|all| all.contains(&constructor.name)) {
                continue;
            }
            let arity = constructor.fields.len();
            for mut witness in self.missing(&specialised(rows, tag, arity), width - 1 + arity) {
                let fields: Vec<String> = witness.drain(width - 1..).rev().collect();
                witness.push(written(constructor.name, &fields));
                found.push(witness);
            }
        }
        found
    }

    /// No list of literals is complete, so it is enough to look at some other value.
    fn missing_literals(&mut self, rows: &[Row], width: usize) -> Vec<Vec<String>> {
        let text = |row: &Row| match row.last()? {
            Shape::Literal(Literal::Integer(number)) => Some(number.to_string()),
            Shape::Literal(Literal::Char(code)) => Some(format!("{:?}", char::from_u32(*code)?)),
            Shape::Literal(_) => Some("…".into()),
            _ => None,
        };
        let mut listed = Vec::from_iter(rows.iter().filter_map(text).collect::<indexmap::IndexSet<_>>());
        if listed.len() > MOST_WITNESSES {
            listed.splice(MOST_WITNESSES.., ["…".into()]);
        }
        let other = if listed.is_empty() { "_".into() } else { format!("(any but {})", listed.join(", ")) };
        let witnesses = self.missing(&remaining(rows, None), width - 1).into_iter();
        witnesses.map(|witness| [witness, vec![other.clone()]].concat()).collect()
    }
}

fn written(constructor: Name, fields: &[String]) -> String {
    match fields {
        [] => prefix_name(constructor.name),
        _ if known::tuple_size(constructor).is_some() => format!("({})", fields.join(", ")),
        [first, rest] if constructor == known::cons() => match rest.strip_prefix('[') {
            Some("]") => format!("[{first}]"),
            Some(others) => format!("[{first}, {others}"),
            None => format!("({first}:{}", rest.strip_prefix('(').map_or(format!("{rest})"), String::from)),
        },
        [left, right] if constructor.name.is_operator() => format!("({left} {} {right})", constructor.name),
        _ => format!("({} {})", prefix_name(constructor.name), fields.join(" ")),
    }
}
