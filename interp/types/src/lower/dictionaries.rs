//! Classes and instances. A dictionary is a constructor of the superclasses' dictionaries and then the methods.

use super::{Lowerer, failure, lambda, variables};
use crate::core::{Constructor, Expr, Name};
use crate::elaborated::{Class, Instance, Method};
use crate::known;

impl<'a> Lowerer<'a> {
    pub(super) fn class(&mut self, class: &Class) {
        let constructor = dictionary_constructor(class.name, class.superclass_count + class.methods.len());
        let superclasses = (0..class.superclass_count).map(|index| known::superclass_selector(class.name, index));
        for (position, selector) in superclasses.chain(class.methods.iter().copied()).enumerate() {
            let dictionary = self.fresh();
            let body = self.select(Expr::Var(dictionary), constructor, position);
            self.define(selector, Expr::lambda(vec![dictionary], body), 1);
        }
    }

    pub(super) fn instance(&mut self, instance: &'a Instance) {
        let in_context = |name| Expr::Global(name).apply(variables(&instance.parameters));
        let mut fields: Vec<Expr> = instance.superclasses.iter().map(|superclass| self.expr(superclass)).collect();
        for (name, method) in &instance.methods {
            let (body, own_dictionaries) = match method {
                Method::Defined(body) => (self.expr(body), self.leading_dictionaries(body)),
                Method::Default => {
                    (Expr::Global(known::default_method(*name)).apply(vec![in_context(instance.dictionary)]), 0)
                }
                Method::Missing => {
                    let (place, name) = (self.source.describe(instance.span), name.name);
                    let message = format!("{place}: No instance nor default method for class operation {name}\n");
                    (failure(known::missing_method(), &message), 0)
                }
            };
            let global = known::instance_method(instance.dictionary, *name);
            let (body, inline) = (lambda(instance.parameters.clone(), body), self.inlining(*name, Some(instance.span)));
            self.define(global, body, instance.parameters.len() + own_dictionaries).inline = inline;
            fields.push(in_context(global));
        }
        let dictionary = Expr::Construct(dictionary_constructor(instance.class, fields.len()), fields);
        let body = Expr::lambda(instance.parameters.clone(), dictionary);
        self.define(instance.dictionary, body, instance.parameters.len()).is_instance = true;
    }
}

fn dictionary_constructor(class: Name, size: usize) -> Constructor {
    Constructor { name: known::dictionary_constructor(class), tag: 0, arity: size as u32, family: 1, strict: 0 }
}
