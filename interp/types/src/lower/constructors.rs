//! Data constructors and record selectors.

use super::{Lowerer, arm, case, failure, variables};
use crate::core::{Constructor, Expr, Name};
use crate::known;
use crate::names::{ConstructorRef, DataShape, Label};
use rustc_hash::FxHashSet;

impl Lowerer<'_> {
    pub(super) fn constructor(&self, name: Name) -> ConstructorRef {
        self.directory.constructor(name).expect("inference has seen this constructor")
    }

    /// Applies a constructor to any number of arguments.
    pub(super) fn construct(&mut self, name: Name, mut arguments: Vec<Expr>) -> Expr {
        let constructor = self.constructor(name);
        if constructor.data.is_newtype && !arguments.is_empty() {
            return arguments.remove(0).apply(arguments);
        }
        let layout = layout(&constructor.data, constructor.tag);
        if arguments.len() != layout.arity as usize {
            let parameters = self.fresh_many(layout.arity as usize);
            let body = self.construct(name, variables(&parameters));
            return Expr::lambda(parameters, body).apply(arguments);
        }
        let shape = constructor.shape();
        let mut strict = Vec::new();
        for (argument, field) in arguments[shape.dictionary_count..].iter_mut().zip(&shape.fields) {
            if field.is_strict {
                let value = self.fresh();
                strict.push((std::mem::replace(argument, Expr::Var(value)), value));
            }
        }
        strict.into_iter().rfold(Expr::Construct(layout, arguments), |rest, (field, value)| field.force(value, rest))
    }

    /// One field of a value whose type has only this constructor.
    pub(super) fn select(&mut self, value: Expr, constructor: Constructor, position: usize) -> Expr {
        let fields = self.fresh_many(constructor.arity as usize);
        let field = Expr::Var(fields[position]);
        case(value, self.fresh(), vec![arm(constructor, fields, field)], None)
    }

    pub(super) fn record_selectors(&mut self, data: &DataShape) {
        let mut seen = FxHashSet::default();
        for label in data.labels().filter(|label| seen.insert(label.text)) {
            let record = self.fresh();
            let body = if data.is_newtype { Expr::Var(record) } else { self.field(data, label, Expr::Var(record)) };
            self.define(label.selector, Expr::lambda(vec![record], body), 0);
        }
    }

    fn field(&mut self, data: &DataShape, label: Label, record: Expr) -> Expr {
        let mut arms = Vec::new();
        for (tag, shape) in data.constructors.iter().enumerate() {
            if let Some(position) = shape.position_of(label.text) {
                let fields = self.fresh_many(shape.dictionary_count + shape.fields.len());
                let field = Expr::Var(fields[shape.dictionary_count + position]);
                arms.push(arm(layout(data, tag), fields, field));
            }
        }
        let absent =
            || failure(known::record_selector_failure(), &format!("No match in record selector {}", label.text));
        let default = (arms.len() < data.constructors.len()).then(absent);
        case(record, self.fresh(), arms, default)
    }
}

pub(super) fn layout(data: &DataShape, tag: usize) -> Constructor {
    let shape = &data.constructors[tag];
    let strict_fields = shape.fields.iter().zip(shape.dictionary_count as u32..).filter(|(field, _)| field.is_strict);
    Constructor {
        name: if known::is_built_in(shape.name) {
            Name { module: known::true_().module, ..shape.name }
        } else {
            shape.name
        },
        tag: tag as u32,
        arity: (shape.dictionary_count + shape.fields.len()) as u32,
        family: data.constructors.len() as u32,
        strict: strict_fields.filter_map(|(_, position)| 1u64.checked_shl(position)).sum(),
    }
}
