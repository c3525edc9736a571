//! Derived `Enum`, `Bounded` and `Ix`.

use super::{method, tag};
use crate::builder::Builder;
use crate::core::Name;
use crate::known;
use crate::names::{ConstructorShape, DataShape, Underivable};
use crate::resolved::{Expr, Function, Literal, Pattern, PatternForm, Variable};

pub(super) fn enumeration(build: &Builder, data: &DataShape) -> Result<Vec<Function>, Underivable> {
    if !data.is_enumeration() {
        return Err(Underivable::NotAnEnumeration);
    }
    let (name, last) = (data.name.name, data.constructors.len() - 1);
    let constant = |tag: usize| build.global(data.constructors[tag].name);
    // `succ` and `pred` apply themselves to the tag.
    let step = |direction: Name, end: usize, which: &str| {
        let message = format!("{0}{{{name}}}: tried to take `{0}' of {which} tag in enumeration", direction.name);
        method(build, direction, |[value]| {
            let at_end = build.call(known::equals(), [tag(build, value.clone()), build.int(end)]);
            let next = build.call(known::to_enum(), [build.call(direction, [tag(build, value)])]);
            build.if_(at_end, build.call(known::enumeration_failure(), [build.string(message)]), next)
        })
    };
    Ok(vec![
        method(build, known::from_enum(), |[value]| tag(build, value)),
        method(build, known::to_enum(), |[number]| {
            let arguments = [build.string(name.as_str()), build.int(last), number.clone()];
            from_tag(build, &data.constructors, number, build.call(known::to_enum_failure(), arguments))
        }),
        step(known::succ(), last, "last"),
        step(known::pred(), 0, "first"),
        method(build, known::enum_from(), |[from]| build.call(known::enum_from_to(), [from, constant(last)])),
        method(build, known::enum_from_then(), |[from, then]| {
            let descends = build.call(known::greater_than(), [&from, &then].map(|value| tag(build, value.clone())));
            build.call(known::enum_from_then_to(), [from, then, build.if_(descends, constant(0), constant(last))])
        }),
    ])
}

/// `case number of 0 -> A; 1 -> B; _ -> otherwise`
fn from_tag(build: &Builder, constructors: &[ConstructorShape], number: Expr, otherwise: Expr) -> Expr {
    let clause = |(constructor, tag): (&ConstructorShape, i64)| {
        build.clause([build.pattern(PatternForm::Literal(Literal::Int(tag)))], build.global(constructor.name))
    };
    build.case(number, constructors.iter().zip(0..).map(clause).chain([build.clause([build.wildcard()], otherwise)]))
}

pub(super) fn bounded(build: &Builder, data: &DataShape) -> Result<Vec<Function>, Underivable> {
    check_enumeration_or_product(data)?;
    let bound = |name: Name, constructor: &ConstructorShape| {
        method(build, name, |[]| build.call(constructor.name, constructor.fields.iter().map(|_| build.global(name))))
    };
    let last = data.constructors.len() - 1;
    Ok(vec![bound(known::min_bound(), &data.constructors[0]), bound(known::max_bound(), &data.constructors[last])])
}

/// Borrows the instance of a simpler type: `Int` for an enumeration, and nested pairs for a product.
pub(super) fn ix(build: &Builder, data: &DataShape) -> Result<Vec<Function>, Underivable> {
    check_enumeration_or_product(data)?;
    let last = &data.constructors[data.constructors.len() - 1];
    let simplify = |value: Expr| {
        if data.is_enumeration() {
            return tag(build, value);
        }
        let (pattern, fields) = build.destructure(last.name, last.fields.len());
        build.case(value, [build.clause([pattern], nest(fields, |first, rest| build.tuple(vec![first, rest])))])
    };
    let restore = if data.is_enumeration() {
        let others = &data.constructors[..data.constructors.len() - 1];
        build.function(|number| from_tag(build, others, number, build.global(last.name)))
    } else {
        let fields = build.fresh_many(last.fields.len());
        let pair = |first: Pattern, rest| build.constructor_pattern(known::tuple(2), [first, rest]);
        let pattern = nest(fields.iter().map(Variable::pattern).collect(), pair);
        build.lambda([pattern], build.call(last.name, fields.iter().map(Variable::expr)))
    };
    let simplify_bounds = |bounds: Expr| {
        let (pattern, ends) = build.destructure(known::tuple(2), 2);
        build.case(bounds, [build.clause([pattern], build.tuple(ends.into_iter().map(simplify).collect()))])
    };
    let query =
        |name| method(build, name, |[bounds, value]| build.call(name, [simplify_bounds(bounds), simplify(value)]));
    let range = method(build, known::range(), |[bounds]| {
        build.call(known::map(), [restore, build.call(known::range(), [simplify_bounds(bounds)])])
    });
    Ok(vec![range, query(known::unsafe_index()), query(known::in_range())])
}

/// `(a, (b, c))`
fn nest<T>(items: Vec<T>, pair: impl Fn(T, T) -> T) -> T {
    items.into_iter().rev().reduce(|rest, first| pair(first, rest)).expect("a product has a field")
}

fn check_enumeration_or_product(data: &DataShape) -> Result<(), Underivable> {
    if data.is_enumeration() || data.constructors.len() == 1 {
        Ok(())
    } else {
        Err(Underivable::NotAnEnumerationOrProduct)
    }
}
