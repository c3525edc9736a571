//! `data` and `newtype` declarations, in both syntaxes, and their `deriving` clauses.

use super::layout::{block, braced};
use super::names::{self, binder};
use super::rule::{Build, Combine, Rule, prefix, token};
use super::types::{self, Types};
use crate::ast::{Constructor, Data, Deriving, FamilyPattern, Field, Ident, Strategy, Type, TypeBinder, TypeKind};
use crate::{Extension, Span, Symbol, SyntaxError, SyntaxErrorKind};
use chumsky::prelude::*;

/// What stands between the keyword and the constructors.
type Head = (Ident, Vec<TypeBinder>, Option<FamilyPattern>);

pub fn data<'t>(types: &Types<'t>) -> Rule<'t, Data> {
    // A datatype context gives nothing, so it is dropped.
    with_head(types, types.context().ignore_then(types.head()).build(|(name, parameters), _| (name, parameters, None)))
}

/// An instance of a data family, with `keyword` after its `data` or `newtype`.
pub fn instance<'t>(types: &Types<'t>, keyword: Rule<'t, Span>) -> Rule<'t, Data> {
    let head = keyword
        .ignore_then(super::family::pattern(types))
        .build(|pattern, _| (Ident { symbol: pattern.family.symbol, span: pattern.span }, Vec::new(), Some(pattern)));
    with_head(types, head).build(|mut data, span| {
        let mark = data.constructors.first().map_or(span.start.to_string(), |first| first.name.symbol.to_string());
        data.name.symbol = Symbol::new(&format!("{} with {mark}", data.name.symbol));
        data
    })
}

fn with_head<'t>(types: &Types<'t>, head: Rule<'t, Head>) -> Rule<'t, Data> {
    let is_newtype = token("data").to(false).or(token("newtype").to(true)).boxed();
    let signatures = block(signature(types)).after("where").build(|groups, _| groups.concat());
    let constructors = constructor(types).separated("|", 1).after("=").or(signatures).boxed().optional();
    let declaration =
        group((is_newtype, head, types.whole.after("::").optional(), constructors, deriving(types).many(0)));
    declaration.try_build(|(is_newtype, (name, parameters, instance_of), kind, constructors, deriving), span, state| {
        let mut constructors = constructors.unwrap_or_default();
        if is_newtype {
            match constructors.as_mut_slice() {
                [only]
                    if only.fields.iter().any(|field| field.is_strict)
                        && !state.extensions.has(Extension::StrictData) =>
                {
                    return Err(
                        SyntaxErrorKind::Malformed("the field of a newtype cannot be marked strict").at(only.span)
                    );
                }
                [only] if only.fields.len() == 1 => only.fields[0].is_strict = false,
                _ => return Err(SyntaxErrorKind::Malformed("a newtype has one constructor, of one field").at(span)),
            }
        }
        Ok(Data { is_newtype, name, instance_of, parameters, kind, constructors, deriving: deriving.concat() })
    })
}

/// A type, perhaps after `!` or `~`.
fn field<'t>(ty: &Rule<'t, Type>) -> Rule<'t, Field> {
    let mark = prefix("!").or(token("!")).to(true).or(prefix("~").to(false)).boxed().labelled_as("");
    mark.optional().then(ty.clone()).try_build(|(mark, ty), _, state| {
        Ok(Field { label: None, is_strict: mark.unwrap_or(state.extensions.has(Extension::StrictData)), ty })
    })
}

fn record<'t>(types: &Types<'t>) -> Rule<'t, Vec<Field>> {
    let group = binder(names::variable()).separated(",", 1).then(field(&types.whole).after("::"));
    let group = group.build(|(labels, field), _| {
        labels.into_iter().map(|label| Field { label: Some(label), ..field.clone() }).collect::<Vec<_>>()
    });
    braced(group.separated(",", 0)).build(|groups, _| groups.concat())
}

fn plain(name: Ident, fields: Vec<Field>, span: Span) -> Constructor {
    let (binders, context) = (Vec::new(), Vec::new());
    Constructor { name, binders, context, fields, is_record: false, is_infix: false, result: None, span }
}

fn constructor<'t>(types: &Types<'t>) -> Rule<'t, Constructor> {
    let name = binder(names::constructor());
    let fields = field(&types.atom).many(0);
    let operand = field(&types.atom)
        .then(types.atom.many(0))
        .build(|(field, arguments), span| Field { ty: types::apply(field.ty, arguments, span), ..field });
    let shape = choice([
        (operand.clone().then(binder(names::constructor_operator())).then(operand)).build(
            |((left, name), right), span| Constructor { is_infix: true, ..plain(name, vec![left, right], span) },
        ),
        (name.clone().then(record(types)))
            .build(|(name, fields), span| Constructor { is_record: true, ..plain(name, fields, span) }),
        name.then(fields).build(|(name, fields), span| plain(name, fields, span)),
        (names::lower().labelled_as("")).try_build(|_, span, _| {
            Err(SyntaxErrorKind::Malformed("a constructor starts with a capital letter").at(span))
        }),
    ]);
    (types.binders().then(types.context()).then(shape))
        .build(|((binders, context), shape), span| Constructor { binders, context, span, ..shape })
        .labelled_as("a constructor")
}

/// `A, B :: forall a. Show a => a -> T a`
fn signature<'t>(types: &Types<'t>) -> Rule<'t, Vec<Constructor>> {
    let names = binder(names::constructor()).separated(",", 1).before("::");
    let arrows = field(&types.operand).separated("->", 1);
    let signature = group((names, types.binders(), types.context(), record(types).before("->").optional(), arrows));
    signature.try_build(|(names, binders, context, record, mut fields), span, _| {
        // The last arrows may stand in parentheses.
        while let Some(Field { ty: Type { kind: TypeKind::Function(first, rest), .. }, is_strict, .. }) =
            fields.last().cloned()
        {
            fields.splice(fields.len() - 1.., [*first, *rest].map(|ty| Field { label: None, is_strict, ty }));
        }
        let result = fields.pop().map(|field| field.ty);
        let is_record = record.is_some();
        if is_record && !fields.is_empty() {
            return Err(SyntaxErrorKind::Malformed("only the result type may follow a record's fields").at(span));
        }
        let fields = record.unwrap_or(fields);
        let constructor = |name| Constructor {
            binders: binders.clone(),
            context: context.clone(),
            is_record,
            result: result.clone(),
            ..plain(name, fields.clone(), span)
        };
        Ok::<_, SyntaxError>(names.into_iter().map(constructor).collect())
    })
}

pub fn strategy<'t>(types: &Types<'t>) -> Rule<'t, Strategy> {
    let named = [("stock", Strategy::Stock), ("newtype", Strategy::Newtype), ("anyclass", Strategy::AnyClass)];
    let named = choice(named.map(|(keyword, strategy)| token(keyword).to(strategy)));
    named.or(types.whole.after("via").map(Strategy::Via)).boxed().labelled_as("")
}

fn deriving<'t>(types: &Types<'t>) -> Rule<'t, Vec<Deriving>> {
    let one = names::upper().build(|name, span| vec![Type { kind: TypeKind::Constructor(name), span }]);
    let class = types.whole.clone().try_build(|class, span, _| match is_named(&class) {
        true => Ok(class),
        false => {
            Err(SyntaxErrorKind::Malformed("only a class can be derived, and its name has a capital letter").at(span))
        }
    });
    let classes = one.or(class.separated(",", 0).parenthesised());
    let clause = strategy(types).optional().then(classes).then(strategy(types).optional()).boxed();
    clause.after("deriving").build(|((before, classes), after), _| {
        let strategy = before.or(after);
        classes.into_iter().map(|class| Deriving { strategy: strategy.clone(), class }).collect()
    })
}

fn is_named(class: &Type) -> bool {
    match &class.kind {
        TypeKind::Apply(head, _) => is_named(head),
        kind => matches!(kind, TypeKind::Constructor(_)),
    }
}
