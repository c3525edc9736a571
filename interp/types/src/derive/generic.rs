//! Derived `Generic` and `Generic1`: a type as a balanced sum of balanced products, and the conversions both ways.

use super::{Stock, Subject, expand_synonyms, is_plain, method, to_parameters};
use crate::builder::Builder;
use crate::core::Name;
use crate::known;
use crate::names::{ConstructorShape, FieldShape, Underivable};
use crate::resolved::*;
use heddle_syntax::{Associativity, Span, Symbol};

pub(super) struct Layout<'a> {
    declaration: &'a TypeDeclaration,
    is_newtype: bool,
    /// Whether it is for `Generic1`, which follows the last parameter.
    has_parameter: bool,
    constructors: Vec<(&'a ConstructorShape, Vec<Part>)>,
}

/// How a field is represented.
enum Part {
    Constant(Type),
    Parameter,
    /// This type, applied to the parameter.
    Container(Type),
    Composed(Type, Box<Part>),
}

fn generic(text: &str) -> Name {
    Name { name: Symbol::new(text), ..known::generic_class() }
}

/// Joins neighbouring halves, of which the right is the larger.
fn balanced<T>(mut items: Vec<T>, join: &impl Fn(T, T) -> T) -> Option<T> {
    if items.len() < 2 {
        return items.pop();
    }
    let right = items.split_off(items.len() / 2);
    Some(join(balanced(items, join)?, balanced(right, join)?))
}

/// The constructors around the alternative at `index` in a [`balanced`] sum, innermost first.
fn injections(index: usize, count: usize) -> Vec<Name> {
    let half = count / 2;
    match count {
        0 | 1 => Vec::new(),
        _ if index < half => [injections(index, half), vec![generic("L1")]].concat(),
        _ => [injections(index - half, count - half), vec![generic("R1")]].concat(),
    }
}

impl Part {
    fn of(ty: &Type, parameter: Option<TypeVar>) -> Option<Part> {
        let mentions = |ty: &Type| parameter.is_some() && ty.any(&mut |part| part.as_variable() == parameter);
        let (container, last) = match &ty.form {
            _ if ty.any(&mut |part| matches!(part.form, TypeForm::Forall { .. })) => return None,
            _ if !mentions(ty) => return Some(Part::Constant(ty.clone())),
            _ if ty.as_variable().is_some() => return Some(Part::Parameter),
            TypeForm::Function(from, to) => {
                (Type::named(known::function_type(), ty.span).apply(vec![(**from).clone()], ty.span), &**to)
            }
            _ => {
                let (last, others) = ty.spine().1.split_last()?;
                (ty.spine().0.clone().apply(others.to_vec(), ty.span), last)
            }
        };
        match Part::of(last, parameter).filter(|_| !mentions(&container))? {
            Part::Parameter => Some(Part::Container(container)),
            inner => Some(Part::Composed(container, Box::new(inner))),
        }
    }

    fn wrap(&self, build: &Builder, value: Expr) -> Expr {
        let (constructor, value) = match self {
            Part::Constant(_) => ("K1", value),
            Part::Parameter => ("Par1", value),
            Part::Container(_) => ("Rec1", value),
            Part::Composed(_, inner) => {
                ("Comp1", build.call(known::fmap(), [build.function(|it| inner.wrap(build, it)), value]))
            }
        };
        build.call(generic(constructor), [value])
    }

    fn unwrap(&self, build: &Builder, value: Expr) -> Expr {
        match self {
            Part::Constant(_) => build.call(generic("unK1"), [value]),
            Part::Parameter => build.call(generic("unPar1"), [value]),
            Part::Container(_) => build.call(generic("unRec1"), [value]),
            Part::Composed(_, inner) => build.call(
                known::fmap(),
                [build.function(|it| inner.unwrap(build, it)), build.call(generic("unComp1"), [value])],
            ),
        }
    }
}

impl<'a> Layout<'a> {
    pub(super) fn of(stock: Stock, subject: &Subject<'a>) -> Result<Layout<'a>, Underivable> {
        let (parameters, data) = subject.definition()?;
        let has_parameter = stock == Stock::Generic1;
        let last = has_parameter.then(|| parameters.last().ok_or(Underivable::NoParameter)).transpose()?;
        let mut constructors = Vec::new();
        for (constructor, shape) in data.constructors.iter().zip(&subject.shape.constructors) {
            if !is_plain(constructor, parameters) {
                return Err(Underivable::NotPlain(constructor.name.name));
            }
            let renaming = to_parameters(constructor, parameters);
            let part = |field: &Field| {
                let ty = field.ty.substitute(&renaming);
                let ty = if has_parameter { expand_synonyms(&ty, subject.declared) } else { ty };
                Part::of(&ty, last.map(|last| last.var)).ok_or(Underivable::Unreachable(constructor.name.name))
            };
            constructors.push((shape, constructor.fields.iter().map(part).collect::<Result<_, _>>()?));
        }
        let declaration = subject.declaration.ok_or(Underivable::DefinedElsewhere)?;
        Ok(Layout { declaration, is_newtype: data.is_newtype, has_parameter, constructors })
    }

    fn name(&self, stem: &str) -> Name {
        generic(&format!("{stem}{}", if self.has_parameter { "1" } else { "" }))
    }

    pub(super) fn methods(&self, build: &Builder) -> Vec<Function> {
        let (meta, pair, unit) = (generic("M1"), generic(":*:"), generic("U1"));
        let (mut from, mut to) = (Vec::new(), Vec::new());
        for (index, (shape, parts)) in self.constructors.iter().enumerate() {
            let around = [vec![meta], injections(index, self.constructors.len())].concat();

            let (pattern, fields) = build.destructure(shape.name, parts.len());
            let fields = parts.iter().zip(fields).map(|(part, field)| build.call(meta, [part.wrap(build, field)]));
            let product = balanced(fields.collect(), &|left, right| build.call(pair, [left, right]));
            let product = product.unwrap_or_else(|| build.global(unit));
            from.push(build.clause([pattern], around.iter().fold(product, |inner, &name| build.call(name, [inner]))));

            let variables = build.fresh_many(parts.len());
            let fields = variables.iter().map(|variable| build.constructor_pattern(meta, [variable.pattern()]));
            let product = balanced(fields.collect(), &|left, right| build.constructor_pattern(pair, [left, right]));
            let product = product.unwrap_or_else(|| build.constructor_pattern(unit, []));
            let pattern = around.iter().fold(product, |inner, &name| build.constructor_pattern(name, [inner]));
            let fields = parts.iter().zip(&variables).map(|(part, variable)| part.unwrap(build, variable.expr()));
            to.push(build.clause([pattern], build.call(shape.name, fields)));
        }
        vec![
            method(build, self.name("from"), |[value]| build.call(meta, [build.case(value, from)])),
            method(build, self.name("to"), |[value]| build.case(build.call(generic("unM1"), [value]), to)),
        ]
    }

    /// A conversion reaches through each outer container with `fmap`.
    pub(super) fn needs(&self, span: Span) -> Vec<Type> {
        let mut needs = Vec::new();
        for mut part in self.constructors.iter().flat_map(|(_, parts)| parts) {
            while let Part::Composed(outer, inner) = part {
                needs.push(Type::named(known::functor_class(), span).apply(vec![outer.clone()], span));
                part = inner;
            }
        }
        needs
    }

    pub(super) fn equation(&self, span: Span) -> Equation {
        let (write, subject) = (Writer(span), self.declaration.head(usize::from(self.has_parameter), span));
        let Name { module, name } = subject.head_name().unwrap_or(self.declaration.name);
        let names = [name.as_str(), module.as_str(), "main"].map(|text| write.string(text));
        let meta = write.promoted(generic("MetaData"), names.into_iter().chain([write.bool(self.is_newtype)]));
        let alternatives = self.constructors.iter().map(|(shape, parts)| write.constructor(shape, parts)).collect();
        let sum = balanced(alternatives, &|left, right| write.ty(":+:", [left, right]));
        let result = write.ty("D1", [meta, sum.unwrap_or_else(|| write.ty("V1", []))]);
        Equation { pattern: Type::named(self.name("Rep"), span).apply(vec![subject], span), result }
    }
}

/// Writes the types of a representation.
struct Writer(Span);

impl Writer {
    fn ty(&self, name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
        Type::named(generic(name), self.0).apply(arguments.into_iter().collect(), self.0)
    }

    fn promoted(&self, name: Name, arguments: impl IntoIterator<Item = Type>) -> Type {
        Type { form: TypeForm::Promoted(name), span: self.0 }.apply(arguments.into_iter().collect(), self.0)
    }

    fn string(&self, text: &str) -> Type {
        Type::named(known::string_literal(text), self.0)
    }

    fn bool(&self, value: bool) -> Type {
        self.promoted(if value { known::true_() } else { known::false_() }, [])
    }

    fn constructor(&self, shape: &ConstructorShape, parts: &[Part]) -> Type {
        let fixity = shape.infix.map_or(self.promoted(generic("PrefixI"), []), |fixity| {
            let side = match fixity.associativity {
                Associativity::Left => "LeftAssociative",
                Associativity::Right => "RightAssociative",
                Associativity::None => "NotAssociative",
            };
            let precedence = Type::named(known::type_literal(Symbol::new(&fixity.precedence.to_string())), self.0);
            self.promoted(generic("InfixI"), [self.promoted(generic(side), []), precedence])
        });
        let (name, is_record) = (self.string(shape.name.name.as_str()), self.bool(shape.labels().next().is_some()));
        let fields =
            shape.fields.iter().zip(parts).map(|(field, part)| self.ty("S1", [self.field(field), self.part(part)]));
        let product = balanced(fields.collect(), &|left, right| self.ty(":*:", [left, right]));
        let meta = self.promoted(generic("MetaCons"), [name, fixity, is_record]);
        self.ty("C1", [meta, product.unwrap_or_else(|| self.ty("U1", []))])
    }

    fn field(&self, field: &FieldShape) -> Type {
        let label = match field.label {
            Some(label) => self.promoted(known::just(), [self.string(label.text.as_str())]),
            None => self.promoted(known::nothing(), []),
        };
        let strictness =
            if field.is_strict { ["SourceStrict", "DecidedStrict"] } else { ["NoSourceStrictness", "DecidedLazy"] };
        let marks = ["NoSourceUnpackedness"].into_iter().chain(strictness).map(|mark| self.promoted(generic(mark), []));
        self.promoted(generic("MetaSel"), [label].into_iter().chain(marks))
    }

    fn part(&self, part: &Part) -> Type {
        match part {
            Part::Constant(ty) => self.ty("Rec0", [ty.clone()]),
            Part::Parameter => self.ty("Par1", []),
            Part::Container(container) => self.ty("Rec1", [container.clone()]),
            Part::Composed(outer, inner) => self.ty(":.:", [outer.clone(), self.part(inner)]),
        }
    }
}
