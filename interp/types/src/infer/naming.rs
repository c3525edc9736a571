//! What a trace calls the variables that a program makes: by the field that each goes into, and by the name that the
//! caller of a helper gives to its result.

use super::Checker;
use super::evidence::Hole;
use crate::core::{Name, Site};
use crate::elaborated::Expr;
use crate::interface::Definition;
use crate::known;
use crate::resolved::{self, Argument, ExprForm, Id, PatternForm, Statement};
use crate::ty::Type;
use heddle_syntax::{Span, Symbol};

/// A library type is or has a variable if its name has one of these in it. A function may hold any.
const HOLDERS: [&str; 7] = ["Ref", "Var", "Chan", "Sem", "Queue", "Array", "->"];

fn values(arguments: &[Argument]) -> Vec<&resolved::Expr> {
    arguments
        .iter()
        .filter_map(|argument| if let Argument::Value(value) = argument { Some(value) } else { None })
        .collect()
}

/// A constructor, and what it has been given so far.
fn construction(expr: &resolved::Expr) -> Option<(Name, Vec<&resolved::Expr>)> {
    match &expr.form {
        ExprForm::Constructor(name) => Some((*name, Vec::new())),
        ExprForm::Apply(function, arguments) => match function.form {
            ExprForm::Constructor(name) => Some((name, values(arguments))),
            _ => lifted_construction(function, arguments),
        },
        _ => None,
    }
}

/// As in `Account <$> newTVar 0 <*> newTVar []`, where the fields are the results of actions.
fn lifted_construction<'e>(
    function: &resolved::Expr,
    arguments: &'e [Argument],
) -> Option<(Name, Vec<&'e resolved::Expr>)> {
    let ExprForm::Var(Id::Global(_), text) = function.form else { return None };
    let is_lift = ["<$>", "<*>", "<$!>", "fmap", "ap"].contains(&text.as_str()) || text.as_str().starts_with("lift");
    let arguments = is_lift.then(|| values(arguments))?;
    let (name, earlier) = construction(arguments.first()?)?;
    Some((name, [&earlier, &arguments[1..]].concat()))
}

impl Checker<'_> {
    fn marks_sites(&self) -> bool {
        self.options.sites && !self.options.is_library
    }

    fn labelled<'e>(&self, (name, fields): (Name, Vec<&'e resolved::Expr>)) -> Vec<(&'e resolved::Expr, Symbol)> {
        fields.into_iter().zip(self.environment.constructor(name).map(|it| it.labels).unwrap_or_default()).collect()
    }

    pub(super) fn note_lifted_fields(&mut self, function: &resolved::Expr, arguments: &[Argument]) {
        let Some(construction) = self.marks_sites().then(|| lifted_construction(function, arguments)).flatten() else {
            return;
        };
        let fields = self.labelled(construction);
        self.site_fields.extend(fields.into_iter().map(|(field, label)| (field.span, label)));
    }

    /// As in `do total <- newIORef 0; return (Counter total)`.
    pub(super) fn note_returned_fields(&mut self, statements: &[Statement], last: &resolved::Expr) -> Option<()> {
        let (true, ExprForm::Apply(function, arguments)) = (self.marks_sites(), &last.form) else { return None };
        matches!(function.form, ExprForm::Var(_, text) if text == "return" || text == "pure").then_some(())?;
        for (field, label) in self.labelled(construction(values(arguments).first()?)?) {
            let ExprForm::Var(id, _) = field.form else { continue };
            self.site_fields.extend(statements.iter().find_map(|statement| {
                match statement {
                    Statement::Bind { pattern, value, .. } => {
                        matches!(pattern.form, PatternForm::Var(variable) if variable.id == id)
                            .then_some((value.span, label))
                    }
                    _ => None,
                }
            }));
        }
        Some(())
    }

    /// The field that the result of an action goes into, if this is the action or a part of it.
    pub(super) fn field_around(&self, span: Span) -> Option<Symbol> {
        let is_around = |field: &Span| field.file == span.file && field.start <= span.start && span.end <= field.end;
        self.site_fields.iter().rfind(|(field, _)| is_around(field)).map(|&(_, label)| label)
    }

    /// Marks `x <- action` as a caller, unless the action is just a call of the library, which has a site of its own.
    pub(super) fn mark_caller(
        &mut self,
        binder: Option<Symbol>,
        action: &resolved::Expr,
        ty: &Type,
        checked: Expr,
    ) -> Expr {
        if !self.marks_sites() || binder.is_none() {
            return checked;
        }
        let head = if let ExprForm::Apply(function, _) = &action.form { function } else { action };
        if let ExprForm::Var(Id::Global(name), _) = head.form
            && self.environment.is_from_library(name)
            && let Some(value) = self.environment.value(name)
            && value.ty.quantifiers().2.parameters_and_result().1.head().is_some_and(known::is_action_type)
        {
            return checked;
        }
        self.hole(Hole::Site(Site { span: action.span, function: Site::CALLER.into(), binder }, ty.clone(), checked))
    }

    /// Whether a value of this type can lead to a variable. `seen` are the data types that have been looked into.
    pub(super) fn holds_variables(&mut self, ty: &Type, seen: &mut Vec<Name>) -> bool {
        let (head, arguments) = self.unifier.spine(ty);
        if arguments.iter().any(|argument| self.holds_variables(argument, seen)) {
            return true;
        }
        let Some(name) = head.head().filter(|name| !seen.contains(name)) else { return false };
        if name.module == known::BUILT_IN || self.environment.is_from_library(name) {
            return known::is_action_type(name) || HOLDERS.iter().any(|part| name.name.as_str().contains(part));
        }
        seen.push(name);
        let constructors = match self.environment.type_info(name).as_deref().map(|info| &info.definition) {
            Some(Definition::Data { constructors, .. }) => constructors.clone(),
            Some(Definition::Newtype { constructor, .. }) => vec![*constructor],
            _ => Vec::new(),
        };
        constructors.into_iter().any(|constructor| {
            let Some(constructor) = self.environment.constructor(constructor) else { return false };
            let fields = constructor.ty.quantifiers().2.parameters_and_result().0;
            fields.into_iter().any(|field| self.holds_variables(field, seen))
        })
    }
}
