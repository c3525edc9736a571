//! Type families and data families, and their instances.

use super::error::NameErrorKind;
use super::interface::{FamilySort, Namespace};
use super::resolver::Resolver;
use crate::core::Name;
use crate::resolved::*;
use heddle_syntax::Symbol;
use heddle_syntax::ast::{self, Declaration, DeclarationKind, Ident};
use std::cell::RefCell;

/// A declaration, with the class of the instance that it stands in.
pub(super) type Placed<'t> = (&'t Declaration, Option<&'t ast::Name>);

/// The declarations, each followed by the families of its class or by the families' instances in its instance.
pub(super) fn with_associated(declarations: &[Declaration]) -> Vec<Placed<'_>> {
    let mut all = Vec::new();
    for declaration in declarations {
        all.push((declaration, None));
        match &declaration.kind {
            DeclarationKind::Class(class) => all.extend(
                class.body.iter().filter(|it| matches!(it.kind, DeclarationKind::Family(_))).map(|it| (it, None)),
            ),
            DeclarationKind::Instance(instance) => {
                let members = instance.body.iter().filter(|member| pattern_of(member).is_some());
                all.extend(members.map(|member| (member, Some(&instance.class))));
            }
            _ => {}
        }
    }
    all
}

pub(super) fn pattern_of(declaration: &Declaration) -> Option<&ast::FamilyPattern> {
    match &declaration.kind {
        DeclarationKind::Equation(equation) => Some(&equation.pattern),
        DeclarationKind::Data(data) => data.instance_of.as_ref(),
        _ => None,
    }
}

impl Resolver<'_> {
    /// The family's parameters must be in scope.
    pub(super) fn family(&mut self, family: &ast::Family, kind: Option<&ast::Type>) -> Family {
        let kind = family.kind.as_ref().or(kind).map(|kind| self.kind(kind));
        let determined = self.parameter_positions(&family.parameters, &family.determined);
        let owner = family.name.symbol;
        let equations = family.equations.as_ref().map(|equations| {
            equations.iter().filter_map(|equation| self.own_equation(equation, owner, &[owner])).collect()
        });
        Family { is_data: family.is_data, kind, determined, equations }
    }

    /// The type families of a class.
    pub(super) fn associated_families(&mut self, class: &ast::Class) -> Vec<Associated> {
        let mut families = Vec::new();
        for declaration in &class.body {
            let DeclarationKind::Family(family) = &declaration.kind else { continue };
            let position =
                |own: &ast::TypeBinder| class.parameters.iter().position(|it| it.name.symbol == own.name.symbol);
            let (name, positions) =
                (self.own_name(family.name.symbol), family.parameters.iter().map(position).collect());
            self.type_dependencies.mention(name);
            families.extend((!family.is_data).then_some(Associated { name, positions, default: None }));
        }
        let names: Vec<Symbol> = families.iter().map(|family| family.name.name).collect();
        for declaration in &class.body {
            if let DeclarationKind::Equation(written) = &declaration.kind
                && let default @ Some(_) = self.own_equation(written, class.name.symbol, &names)
                && let Some(family) = families.iter_mut().find(|it| it.name.name == written.pattern.family.symbol)
            {
                family.default = default;
            }
        }
        families
    }

    /// An equation within `owner`, for one of the `allowed` families.
    fn own_equation(&mut self, equation: &ast::Equation, owner: Symbol, allowed: &[Symbol]) -> Option<Equation> {
        let ast::Name { symbol: name, span, .. } = equation.pattern.family;
        if !allowed.contains(&name) {
            self.report(span, NameErrorKind::ForeignEquation { name, owner });
            return None;
        }
        Some(self.equation(self.own_name(name), equation))
    }

    pub(super) fn open_equation(&mut self, equation: &ast::Equation, class: Option<&ast::Name>) {
        if let Some(family) = self.extended_family(&equation.pattern.family, class, FamilySort::Open) {
            let equation = self.equation(family, equation);
            self.equations.push(equation);
        }
    }

    fn equation(&mut self, family: Name, equation: &ast::Equation) -> Equation {
        let outer = std::mem::take(&mut self.type_variables);
        let (_, pattern) = self.family_pattern(family, &equation.pattern);
        let result = self.ty(&equation.result);
        self.type_variables = outer;
        Equation { pattern, result }
    }

    /// The variables and the head of a `data instance`, whose constructors and fields become members of the family.
    pub(super) fn data_instance(
        &mut self,
        data: &ast::Data,
        class: Option<&ast::Name>,
    ) -> Option<(Vec<TypeBinder>, Type)> {
        let pattern = data.instance_of.as_ref()?;
        let (own, family) =
            (self.own_name(data.name.symbol), self.extended_family(&pattern.family, class, FamilySort::Data));
        for entity in self.scope.own.values.values_mut().filter(|entity| entity.parent == Some(own)) {
            entity.parent = family;
        }
        Some(self.family_pattern(family.unwrap_or(own), pattern))
    }

    /// In an instance of a class, the class settles which family a name means, as it does for a method.
    fn extended_family(&mut self, name: &ast::Name, class: Option<&ast::Name>, sort: FamilySort) -> Option<Name> {
        let family = match class {
            Some(class) => Name { name: name.symbol, ..self.peek_global(Namespace::Type, class)? },
            None => self.global(Namespace::Type, name)?.name,
        };
        if self.directory.family(family) != Some(sort) {
            self.report(name.span, NameErrorKind::NotAFamily { name: name.symbol, is_data: sort == FamilySort::Data });
            return None;
        }
        Some(family)
    }

    /// Its variables stay in scope. Each `_` is one more.
    fn family_pattern(&mut self, family: Name, pattern: &ast::FamilyPattern) -> (Vec<TypeBinder>, Type) {
        self.type_dependencies.mention(family);
        let binders = self.bind_free_variables(&pattern.arguments);
        let head = Type::named(family, pattern.family.span).apply(self.types(&pattern.arguments), pattern.span);
        let state = RefCell::new((self, binders));
        let head = head.rewrite(&|ty| {
            let TypeForm::Wildcard = ty.form else { return ty };
            let (this, binders) = &mut *state.borrow_mut();
            binders.push(this.bind_type_variable(Ident { symbol: Symbol::new("_"), span: ty.span }, None));
            binders[binders.len() - 1].ty()
        });
        (state.into_inner().1, head)
    }
}
