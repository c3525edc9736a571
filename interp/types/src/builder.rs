//! Writing [`crate::resolved`] trees by hand, for sugar and for derived instances.

use crate::core::{Name, VarSupply};
use crate::resolved::*;
use crate::{known, ty};
use heddle_syntax::{Span, Symbol};
use std::cell::RefCell;

/// Makes nodes that all have one span.
pub struct Builder<'a> {
    pub span: Span,
    /// In a cell so that calls can nest as the code that they build does.
    supply: RefCell<&'a mut VarSupply>,
}

impl<'a> Builder<'a> {
    pub fn new(span: Span, supply: &'a mut VarSupply) -> Builder<'a> {
        Builder { span, supply: RefCell::new(supply) }
    }

    pub fn fresh(&self) -> Variable {
        Variable { id: Id::Local(self.supply.borrow_mut().fresh()), text: Symbol::new("x"), span: self.span }
    }

    pub fn fresh_many(&self, count: usize) -> Vec<Variable> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub fn expr(&self, form: ExprForm) -> Expr {
        Expr { form, span: self.span }
    }

    /// A global variable or constructor.
    pub fn global(&self, name: Name) -> Expr {
        let is_constructor = name.name.is_constructor();
        self.expr(if is_constructor { ExprForm::Constructor(name) } else { ExprForm::Var(Id::Global(name), name.name) })
    }

    pub fn int(&self, value: usize) -> Expr {
        self.expr(ExprForm::Literal(Literal::Int(value as i64)))
    }

    pub fn string(&self, text: impl Into<String>) -> Expr {
        self.expr(ExprForm::Literal(Literal::String(text.into())))
    }

    pub fn apply(&self, function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        function.apply(arguments.into_iter().map(Argument::Value).collect(), self.span)
    }

    pub fn call(&self, function: Name, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.global(function), arguments)
    }

    pub fn lambda(&self, patterns: impl IntoIterator<Item = Pattern>, body: Expr) -> Expr {
        self.expr(ExprForm::Lambda(vec![self.clause(patterns, body)]))
    }

    /// `\x -> body(x)`
    pub fn function(&self, body: impl FnOnce(Expr) -> Expr) -> Expr {
        let parameter = self.fresh();
        self.lambda([parameter.pattern()], body(parameter.expr()))
    }

    pub fn case(&self, scrutinee: Expr, clauses: impl IntoIterator<Item = Clause>) -> Expr {
        self.expr(ExprForm::Case(Box::new(scrutinee), clauses.into_iter().collect()))
    }

    pub fn if_(&self, condition: Expr, consequent: Expr, alternative: Expr) -> Expr {
        self.expr(ExprForm::If(Box::new(condition), Box::new(consequent), Box::new(alternative)))
    }

    /// Gives `body` stand-ins for `values` that it may repeat, or put under a lambda, without repeating work.
    pub fn sharing(&self, values: Vec<Expr>, body: impl FnOnce(Vec<Expr>) -> Expr) -> Expr {
        let mut named = Vec::new();
        let stand_in = |value: Expr| {
            if matches!(value.form, ExprForm::Var(..) | ExprForm::Constructor(_) | ExprForm::Literal(_)) {
                return value;
            }
            let variable = Variable { span: value.span, ..self.fresh() };
            named.push((variable, value));
            variable.expr()
        };
        let body = body(values.into_iter().map(stand_in).collect());
        named
            .into_iter()
            .rfold(body, |body, (variable, value)| self.case(value, [self.clause([variable.pattern()], body)]))
    }

    pub fn clause(&self, patterns: impl IntoIterator<Item = Pattern>, result: Expr) -> Clause {
        Clause { patterns: patterns.into_iter().collect(), body: result.into(), span: self.span }
    }

    pub fn pattern(&self, form: PatternForm) -> Pattern {
        Pattern { form, span: self.span }
    }

    pub fn wildcard(&self) -> Pattern {
        self.pattern(PatternForm::Wildcard)
    }

    pub fn constructor_pattern(&self, name: Name, fields: impl IntoIterator<Item = Pattern>) -> Pattern {
        self.pattern(PatternForm::Constructor(name, fields.into_iter().collect()))
    }

    /// A pattern for a constructor, and the variables that it binds to the fields.
    pub fn destructure(&self, name: Name, arity: usize) -> (Pattern, Vec<Expr>) {
        let fields = self.fresh_many(arity);
        let pattern = self.constructor_pattern(name, fields.iter().map(Variable::pattern));
        (pattern, fields.iter().map(Variable::expr).collect())
    }

    pub fn tuple(&self, fields: Vec<Expr>) -> Expr {
        self.call(known::tuple(fields.len()), fields)
    }

    pub fn definition(&self, name: Name, clauses: impl IntoIterator<Item = Clause>) -> Function {
        let binder = Variable { id: Id::Global(name), text: name.name, span: self.span };
        Function { binder, signature: None, clauses: clauses.into_iter().collect(), span: self.span }
    }
}

impl Variable {
    pub fn expr(&self) -> Expr {
        Expr { form: ExprForm::Var(self.id, self.text), span: self.span }
    }

    pub fn pattern(&self) -> Pattern {
        Pattern { form: PatternForm::Var(*self), span: self.span }
    }
}

impl Expr {
    pub fn apply(self, arguments: Vec<Argument>, span: Span) -> Expr {
        match self.form {
            _ if arguments.is_empty() => self,
            ExprForm::Apply(head, mut earlier) => {
                earlier.extend(arguments);
                Expr { form: ExprForm::Apply(head, earlier), span }
            }
            _ => Expr { form: ExprForm::Apply(Box::new(self), arguments), span },
        }
    }
}

impl From<Expr> for Body {
    fn from(result: Expr) -> Body {
        Body { bindings: Vec::new(), alternatives: vec![Guarded { guards: Vec::new(), result }] }
    }
}

impl Type {
    pub fn named(name: Name, span: Span) -> Type {
        Type { form: TypeForm::Constructor(name), span }
    }

    pub fn apply(self, arguments: Vec<Type>, span: Span) -> Type {
        match self.form {
            _ if arguments.is_empty() => self,
            TypeForm::Apply(head, mut earlier) => {
                earlier.extend(arguments);
                Type { form: TypeForm::Apply(head, earlier), span }
            }
            _ => Type { form: TypeForm::Apply(Box::new(self), arguments), span },
        }
    }

    /// A type from an interface, as it could be written with no synonyms.
    pub fn written(checked: &ty::Type, span: Span) -> Type {
        let written = |part| Type::written(part, span);
        let form = match (checked.as_function(), checked.expanded()) {
            (Some((from, to)), _) => TypeForm::Function(Box::new(written(from)), Box::new(written(to))),
            (_, ty::Type::Apply(pair)) => return written(&pair.0).apply(vec![written(&pair.1)], span),
            (_, ty::Type::Constructor(name)) => TypeForm::Constructor(*name),
            (_, ty::Type::Family(family)) => {
                return Type::named(family.name, span).apply(family.arguments.iter().map(written).collect(), span);
            }
            (_, ty::Type::Bound(variable)) => TypeForm::Var(*variable),
            (_, ty::Type::Forall(forall)) => TypeForm::Forall {
                binders: forall.variables.iter().map(|&var| TypeBinder { var, kind: None, span }).collect(),
                context: forall.context.iter().map(written).collect(),
                body: Box::new(written(&forall.body)),
            },
            _ => TypeForm::Wildcard,
        };
        Type { form, span }
    }

    /// The head and arguments of an application. Any other type is a head with no arguments.
    pub fn spine(&self) -> (&Type, &[Type]) {
        match &self.form {
            TypeForm::Apply(head, arguments) => (head, arguments),
            TypeForm::Kinded(ty, _) => ty.spine(),
            _ => (self, &[]),
        }
    }

    pub fn head_name(&self) -> Option<Name> {
        if let TypeForm::Constructor(name) = self.spine().0.form { Some(name) } else { None }
    }

    pub fn as_variable(&self) -> Option<TypeVar> {
        if let (Type { form: TypeForm::Var(variable), .. }, []) = self.spine() { Some(*variable) } else { None }
    }

    /// Whether `test` holds of this type or of any within it.
    pub fn any(&self, test: &mut impl FnMut(&Type) -> bool) -> bool {
        test(self)
            || match &self.form {
                TypeForm::Apply(head, others) | TypeForm::Forall { body: head, context: others, .. } => {
                    head.any(test) || others.iter().any(|other| other.any(test))
                }
                TypeForm::Function(left, right) | TypeForm::Kinded(left, right) => left.any(test) || right.any(test),
                _ => false,
            }
    }

    /// Rebuilds the type from the leaves up, passing each node through `change`.
    pub fn rewrite(&self, change: &impl Fn(Type) -> Type) -> Type {
        let all = |types: &[Type]| types.iter().map(|ty| ty.rewrite(change)).collect();
        let boxed = |ty: &Type| Box::new(ty.rewrite(change));
        let form = match &self.form {
            TypeForm::Apply(head, arguments) => head.rewrite(change).apply(all(arguments), self.span).form,
            TypeForm::Function(argument, result) => TypeForm::Function(boxed(argument), boxed(result)),
            TypeForm::Kinded(ty, kind) => TypeForm::Kinded(boxed(ty), kind.clone()),
            TypeForm::Forall { binders, context, body } => {
                TypeForm::Forall { binders: binders.clone(), context: all(context), body: boxed(body) }
            }
            leaf => leaf.clone(),
        };
        change(Type { form, span: self.span })
    }

    pub fn substitute(&self, replacements: &[(TypeVar, Type)]) -> Type {
        self.rewrite(&|ty| match replacements.iter().find(|(variable, _)| ty.as_variable() == Some(*variable)) {
            Some((_, replacement)) => replacement.clone(),
            None => ty,
        })
    }
}

impl TypeDeclaration {
    /// The type that is declared, at all its parameters but the last `left_out`.
    pub fn head(&self, left_out: usize, span: Span) -> Type {
        let (name, mut arguments) = match &self.definition {
            TypeDefinition::Data(Data { instance_of: Some(head), .. }) => {
                (head.head_name().unwrap_or(self.name), head.spine().1.to_vec())
            }
            _ => (self.name, self.parameters.iter().map(TypeBinder::ty).collect()),
        };
        arguments.truncate(arguments.len().saturating_sub(left_out));
        Type::named(name, span).apply(arguments, span)
    }
}

impl TypeBinder {
    pub fn ty(&self) -> Type {
        Type { form: TypeForm::Var(self.var), span: self.span }
    }
}
