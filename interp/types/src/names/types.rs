//! Types, and the scopes of type variables.

use super::definitions::duplicates;
use super::error::{NameErrorKind, Repeated};
use super::interface::{ConstructorRef, Namespace};
use super::resolver::Resolver;
use crate::known;
use crate::resolved::{Type, TypeBinder, TypeForm, TypeVar};
use heddle_syntax::ast::{self, Ident, InfixItem, TypeKind};
use heddle_syntax::fixity::Grouped;
use heddle_syntax::{Extension, Span, Symbol};

impl Resolver<'_> {
    /// A signature, quantified over the variables that are not in scope unless it starts with `forall`.
    pub(super) fn signature(&mut self, ty: &ast::Type) -> Type {
        if matches!(ty.kind, TypeKind::Forall(..)) {
            return self.ty(ty);
        }
        self.scoped(|this| {
            let binders = this.bind_free_variables([ty]);
            let body = this.ty(ty);
            quantified(binders, Vec::new(), body, ty.span)
        })
    }

    /// Brings into scope the variables that a signature binds with an explicit `forall`.
    pub(super) fn enter_signature(&mut self, written: &ast::Type, signature: &Type) {
        if let (TypeKind::Forall(..), TypeForm::Forall { binders, .. }) = (&written.kind, &signature.form)
            && self.extensions.has(Extension::ScopedTypeVariables)
        {
            self.type_variables.extend(binders.iter().map(|binder| binder.var));
        }
    }

    /// Binds the variables of `types` that are not in scope yet, in the order of first mention.
    pub(super) fn bind_free_variables<'t>(
        &mut self,
        types: impl IntoIterator<Item = &'t ast::Type>,
    ) -> Vec<TypeBinder> {
        let mut bound = self.type_variables.iter().map(|variable| variable.name).collect();
        let mut free = Vec::new();
        for ty in types {
            collect_free_variables(ty, &mut bound, &mut free);
        }
        free.into_iter().map(|name| self.bind_type_variable(name, None)).collect()
    }

    pub(super) fn bind_type_variables(&mut self, binders: &[ast::TypeBinder]) -> Vec<TypeBinder> {
        self.errors.extend(duplicates(binders.iter().map(|binder| binder.name), Repeated::TypeVariable));
        let bind = |binder: &ast::TypeBinder| {
            let kind = binder.kind.as_ref().map(|kind| self.kind(kind));
            self.bind_type_variable(binder.name, kind)
        };
        binders.iter().map(bind).collect()
    }

    pub(super) fn bind_type_variable(&mut self, name: Ident, kind: Option<Type>) -> TypeBinder {
        self.type_variable_count += 1;
        let var = TypeVar { name: name.symbol, id: self.type_variable_count };
        self.type_variables.push(var);
        TypeBinder { var, kind, span: name.span }
    }

    /// Its new variables stay in scope, so that `(a :: k) (b :: k)` share `k`.
    pub(super) fn kind(&mut self, kind: &ast::Type) -> Type {
        self.bind_free_variables([kind]);
        self.ty(kind)
    }

    pub(super) fn types(&mut self, types: &[ast::Type]) -> Vec<Type> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    pub(super) fn ty(&mut self, ty: &ast::Type) -> Type {
        let span = ty.span;
        let form = match &ty.kind {
            TypeKind::Variable(name) => self.type_variable(*name),
            TypeKind::Constructor(name) => self.type_constructor(name),
            TypeKind::Promoted(name) => self.constructor(name).map_or(TypeForm::Wildcard, |it| self.promoted(&it)),
            TypeKind::Literal(text) => TypeForm::Constructor(known::type_literal(*text)),
            TypeKind::Star => TypeForm::Constructor(known::type_kind()),
            TypeKind::Wildcard => TypeForm::Wildcard,
            TypeKind::Apply(head, arguments) => return self.ty(head).apply(self.types(arguments), span),
            TypeKind::Function(argument, result) => {
                TypeForm::Function(Box::new(self.ty(argument)), Box::new(self.ty(result)))
            }
            TypeKind::List(element) => {
                return Type::named(known::list_type(), span).apply(vec![self.ty(element)], span);
            }
            TypeKind::Tuple(fields) => {
                return Type::named(known::tuple(fields.len()), span).apply(self.types(fields), span);
            }
            TypeKind::Infix(chain) => match self.grouped(Namespace::Type, chain) {
                Some(grouped) => return self.type_operators(grouped),
                None => TypeForm::Wildcard,
            },
            TypeKind::Forall(binders, body) => {
                return self
                    .scoped(|this| quantified(this.bind_type_variables(binders), Vec::new(), this.ty(body), span));
            }
            TypeKind::Qualified(context, body) => {
                return quantified(Vec::new(), self.types(context), self.ty(body), span);
            }
            TypeKind::Annotated(ty, kind) => TypeForm::Kinded(Box::new(self.ty(ty)), Box::new(self.kind(kind))),
        };
        Type { form, span }
    }

    fn type_variable(&mut self, name: Ident) -> TypeForm {
        match self.type_variables.iter().rfind(|variable| variable.name == name.symbol) {
            Some(&variable) => TypeForm::Var(variable),
            None => {
                self.report(name.span, NameErrorKind::UnboundTypeVariable { name: name.symbol });
                TypeForm::Wildcard
            }
        }
    }

    fn type_constructor(&mut self, name: &ast::Name) -> TypeForm {
        if self.extensions.has(Extension::DataKinds)
            && self.peek_global(Namespace::Type, name).is_none()
            && let Some(constructor) =
                self.peek_global(Namespace::Value, name).and_then(|name| self.directory.constructor(name))
        {
            self.usage.use_global(Namespace::Value, constructor.shape().name, name);
            return self.promoted(&constructor);
        }
        let Some(entity) = self.global(Namespace::Type, name) else { return TypeForm::Wildcard };
        self.type_dependencies.mention(entity.name);
        TypeForm::Constructor(entity.name)
    }

    fn promoted(&mut self, constructor: &ConstructorRef) -> TypeForm {
        self.type_dependencies.mention(constructor.data.name);
        TypeForm::Promoted(constructor.shape().name)
    }

    fn type_operators(&mut self, grouped: Grouped<ast::Type>) -> Type {
        match grouped {
            Grouped::Operand(ty) => self.ty(ty),
            Grouped::Negate(_, operand) => self.type_operators(*operand),
            Grouped::Binary(left, operator, right) => {
                let form = match as_type_variable(&operator) {
                    Some(variable) => self.type_variable(variable),
                    None => self.type_constructor(&operator),
                };
                let operands = vec![self.type_operators(*left), self.type_operators(*right)];
                let span = operands[0].span.to(operands[1].span);
                Type { form, span: operator.span }.apply(operands, span)
            }
        }
    }
}

/// `forall binders. context => body`, merged with a context that starts the body.
pub(super) fn quantified(binders: Vec<TypeBinder>, mut context: Vec<Type>, body: Type, span: Span) -> Type {
    let body = match body.form {
        _ if binders.is_empty() && context.is_empty() => return body,
        TypeForm::Forall { binders, context: inner, body } if binders.is_empty() => {
            context.extend(inner);
            body
        }
        _ => Box::new(body),
    };
    Type { form: TypeForm::Forall { binders, context, body }, span }
}

/// The variable of ``a `f` b``.
fn as_type_variable(operator: &ast::Name) -> Option<Ident> {
    let is_variable = !operator.symbol.is_constructor() && !operator.symbol.is_operator();
    is_variable.then_some(Ident { symbol: operator.symbol, span: operator.span })
}

/// Kinds are left out: their variables need no binder.
fn collect_free_variables(ty: &ast::Type, bound: &mut Vec<Symbol>, free: &mut Vec<Ident>) {
    let mention = |name: Ident, bound: &[Symbol], free: &mut Vec<Ident>| {
        if !bound.contains(&name.symbol) && free.iter().all(|earlier| earlier.symbol != name.symbol) {
            free.push(name);
        }
    };
    let parts: Vec<&ast::Type> = match &ty.kind {
        TypeKind::Variable(name) => return mention(*name, bound, free),
        TypeKind::Constructor(_)
        | TypeKind::Promoted(_)
        | TypeKind::Literal(_)
        | TypeKind::Star
        | TypeKind::Wildcard => return,
        TypeKind::Apply(head, arguments) => std::iter::once(&**head).chain(arguments).collect(),
        TypeKind::Function(argument, result) => vec![argument, result],
        TypeKind::List(inner) | TypeKind::Annotated(inner, _) => vec![inner],
        TypeKind::Tuple(fields) => fields.iter().collect(),
        TypeKind::Qualified(context, body) => context.iter().chain([&**body]).collect(),
        TypeKind::Infix(chain) => {
            for item in chain {
                match item {
                    InfixItem::Operand(operand) => collect_free_variables(operand, bound, free),
                    InfixItem::Operator(name) => {
                        as_type_variable(name).into_iter().for_each(|name| mention(name, bound, free))
                    }
                    InfixItem::Negate(_) => {}
                }
            }
            return;
        }
        TypeKind::Forall(binders, body) => {
            let outer = bound.len();
            bound.extend(binders.iter().map(|binder| binder.name.symbol));
            collect_free_variables(body, bound, free);
            return bound.truncate(outer);
        }
    };
    for part in parts {
        collect_free_variables(part, bound, free);
    }
}
