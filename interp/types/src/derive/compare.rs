//! Derived `Eq` and `Ord`.

use super::{method, tag};
use crate::builder::Builder;
use crate::core::Name;
use crate::known;
use crate::names::DataShape;
use crate::resolved::{Expr, Function};

pub(super) fn eq(build: &Builder, data: &DataShape) -> Vec<Function> {
    let both = |first, rest| build.call(known::and(), [first, rest]);
    vec![fieldwise(build, data, known::equals(), known::true_(), both)]
}

pub(super) fn ord(build: &Builder, data: &DataShape) -> Vec<Function> {
    let unless_decided = |first, rest| {
        let verdict = build.fresh();
        let equal = build.clause([build.constructor_pattern(known::equal(), [])], rest);
        build.case(first, [equal, build.clause([verdict.pattern()], verdict.expr())])
    };
    let mut methods = vec![fieldwise(build, data, known::compare(), known::equal(), unless_decided)];
    if data.is_enumeration() {
        let operators = [known::less_than(), known::at_most(), known::greater_than(), known::at_least()];
        methods.extend(operators.map(|operator| method(build, operator, |values| by_tags(build, operator, values))));
    }
    methods
}

/// Compares values of one constructor field by field, and any others by their tags.
///
/// `combine` joins the comparison of one field with that of the rest; `same` is the answer for an empty type.
fn fieldwise(
    build: &Builder,
    data: &DataShape,
    name: Name,
    same: Name,
    combine: impl Fn(Expr, Expr) -> Expr,
) -> Function {
    if data.constructors.is_empty() {
        return method(build, name, |[_, _]| build.global(same));
    }
    let mut clauses = Vec::new();
    for constructor in &data.constructors {
        let [(left, left_fields), (right, right_fields)] =
            [(); 2].map(|()| build.destructure(constructor.name, constructor.fields.len()));
        let comparisons =
            left_fields.into_iter().zip(right_fields).map(|(left, right)| build.call(name, [left, right]));
        let body = comparisons.rev().reduce(|rest, first| combine(first, rest));
        clauses.extend(body.map(|body| build.clause([left, right], body)));
    }
    if data.constructors.len() > 1 || clauses.is_empty() {
        clauses.extend(method(build, name, |values| by_tags(build, name, values)).clauses);
    }
    build.definition(name, clauses)
}

fn by_tags(build: &Builder, operator: Name, values: [Expr; 2]) -> Expr {
    build.call(operator, values.map(|value| tag(build, value)))
}
