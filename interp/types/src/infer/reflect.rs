//! The classes whose instances the compiler makes, each with one method that tells something about a type.

use super::error::Result;
use super::expression::{apply, global};
use super::{Checker, Subject};
use crate::core::{Literal, Name};
use crate::elaborated::{self, Expr};
use crate::interface::{Definition, Role};
use crate::known;
use crate::names::Label;
use crate::ty::Type;
use heddle_syntax::{Span, Symbol};

impl Checker<'_> {
    /// The dictionary for a constraint of such a class, if it holds.
    pub(super) fn reflect(&mut self, span: Span, class: Name, arguments: &[Type]) -> Result<Option<Name>> {
        Ok(match arguments {
            [ty] => match self.unifier.normal(ty) {
                Type::Constructor(name) => {
                    self.description(class, name).and_then(|it| self.constant_instance(class, name, it))
                }
                _ => None,
            },
            [label, record, field] if class == known::has_field_class() => {
                let Some((selector, selected, own_field)) = self.selector(label, record) else { return Ok(None) };
                self.expect(span, Subject::Expression, &selected, record)?;
                self.expect(span, Subject::Expression, field, &own_field)?;
                self.constant_instance(class, selector, global(selector))
            }
            _ => None,
        })
    }

    /// What `Typeable`, `KnownNat`, `KnownSymbol` or `Enumeration` says of a type constructor.
    fn description(&self, class: Name, constructor: Name) -> Option<Expr> {
        let string = |text: &str| Expr::Literal(Literal::string(text));
        let text = constructor.name.as_str();
        if class == known::typeable_class() {
            Some(apply(global(known::constructor_rep()), vec![string(constructor.module.as_str()), string(text)]))
        } else if class == known::known_nat_class() {
            Some(Expr::Literal(super::literal::integer(&text.parse().ok()?)))
        } else if class == known::known_symbol_class() {
            known::literal_string(constructor).map(string)
        } else if class == known::enumeration_class() {
            let constructors = self.constructors_of(constructor);
            let is_constant =
                |&name: &Name| self.environment.constructor(name).is_some_and(|it| it.ty.head() == Some(constructor));
            let is_enumeration = !constructors.is_empty() && constructors.iter().all(is_constant);
            is_enumeration.then(|| Expr::List(constructors.into_iter().map(Expr::Constructor).collect()))
        } else {
            None
        }
    }

    fn constructors_of(&self, data: Name) -> Vec<Name> {
        match self.environment.type_info(data).as_ref().map(|info| &info.definition) {
            Some(Definition::Data { constructors, .. }) => constructors.clone(),
            Some(Definition::Newtype { constructor, .. }) => vec![*constructor],
            _ => Vec::new(),
        }
    }

    /// The selector of a field that is in scope and not polymorphic, with the types of its record and of the field.
    fn selector(&mut self, label: &Type, record: &Type) -> Option<(Name, Type, Type)> {
        let label = known::literal_string(self.unifier.normal(label).head()?)?;
        let record = self.declaring_type(record);
        let data = self.unifier.spine(&record).0.head()?;
        let constructors = self.constructors_of(data).into_iter().filter_map(|name| self.environment.constructor(name));
        let name = constructors.flat_map(|constructor| constructor.labels).find(|&it| Label::text_of(it) == label)?;
        let selector = Name { name, ..data };
        let value = self
            .environment
            .value(selector)
            .filter(|it| it.role == Role::Field && self.source.scope.has_value(selector))?;
        let (variables, _, ty) = value.ty.quantifiers();
        let ty = ty.substitute(&self.unifier.freshen(variables));
        let (record, field) = ty.as_function()?;
        (!self.is_polymorphic(field)).then(|| (selector, record.clone(), field.clone()))
    }

    /// The type itself, or the hidden type that has its constructors if it is an instance of a data family.
    pub(super) fn declaring_type(&mut self, ty: &Type) -> Type {
        let info = self.unifier.spine(ty).0.head().and_then(|name| self.environment.type_info(name));
        let is_family = info.is_some_and(|info| matches!(info.definition, Definition::DataFamily));
        is_family.then(|| self.unifier.data_instance(ty)).flatten().unwrap_or_else(|| ty.clone())
    }

    fn constant_instance(&mut self, class: Name, subject: Name, method: Expr) -> Option<Name> {
        if let Some(&dictionary) = self.dictionaries.reflected.get(&(class, subject)) {
            return Some(dictionary);
        }
        let name = self.environment.class(class)?.methods.first()?.name;
        let dictionary = self.own_name(Symbol::new(&format!("${} {subject}", class.name)));
        self.dictionaries.reflected.insert((class, subject), dictionary);
        self.output.instances.push(elaborated::Instance {
            dictionary,
            class,
            span: Span::default(),
            parameters: Vec::new(),
            superclasses: Vec::new(),
            methods: vec![(name, elaborated::Method::Defined(method))],
        });
        Some(dictionary)
    }
}
