//! What to tell a learner beside a naming error.

use super::error::{Confusion, MissingImport, NameError, NameErrorKind, Repeated, Underivable, listed, parenthesised};
use heddle_syntax::{Span, ast};

/// What other languages write, and what Haskell does.
const FOREIGN_HABITS: [(&str, &str); 5] = [
    ("!=", "\"not equal\" is written `/=`"),
    ("%", "for a remainder, use `mod`"),
    ("+=", "a variable never changes; give the new value a new name, or keep it in an `IORef`"),
    ("=<", "\"at most\" is written `<=`"),
    ("println", "`putStrLn` prints a string, and `print` any other value"),
];

impl NameError {
    /// Another place that the error is about, and what to say there.
    pub fn related(&self) -> Option<(Span, &'static str)> {
        match &self.kind {
            NameErrorKind::Duplicate { first, .. } => Some((*first, "the first is here")),
            NameErrorKind::Fixity(error) => Some((error.left.0.span, "the other operator")),
            NameErrorKind::NotInScope { confusion: Some(Confusion::Local(span)), .. } => {
                Some((*span, "the scope of this one does not reach there"))
            }
            _ => None,
        }
    }

    /// Suggestions, each a sentence.
    pub fn help(&self) -> Vec<String> {
        use NameErrorKind::*;
        vec![match &self.kind {
            NotInScope { name, similar, import, confusion, .. } => {
                let habit =
                    FOREIGN_HABITS.iter().find(|(text, _)| name.symbol == *text).map(|(_, advice)| advice.to_string());
                let guesses = [
                    habit,
                    confusion.map(|it| it.advice(name)),
                    import.as_ref().map(|it| it.advice(name)),
                    did_you_mean(similar),
                ];
                return guesses.into_iter().flatten().collect();
            }
            NotExported { name, parent: Some(parent), .. } => {
                format!("`{name}` is a constructor: import it as `{parent}({name})` or `{parent}(..)`")
            }
            NotAMember { name, parent, .. } if *name == "fail" && *parent == "Monad" => {
                "`fail` is now the method of the class `MonadFail`".into()
            }
            UnknownModule { similar, .. }
            | NotExported { similar, .. }
            | LacksBinding { similar, .. }
            | NotAMember { similar, .. } => {
                return did_you_mean(similar).into_iter().collect();
            }
            Ambiguous { name, is_own: true, .. } => format!(
                "rename yours, or add `hiding ({})` to the import; if yours is a method, indent it under its `instance`",
                parenthesised(name.symbol)
            ),
            Ambiguous { name, .. } => {
                format!("qualify it, or add `hiding ({})` to an import", parenthesised(name.symbol))
            }
            UnboundTypeVariable { name } => {
                format!("make it a parameter, as in `data T {name} = …`, or bind it with `forall`")
            }
            UnsafeImport { .. } => "mark this module `Trustworthy` to vouch for it, or leave the import out".into(),
            ConstructorArity { constructor, found: 0, .. } => {
                format!("a constructor and its fields stand in parentheses, as in `({constructor} x)`")
            }
            Duplicate { what: Repeated::PatternVariable, .. } => {
                "to test for equality, use two variables and a guard".into()
            }
            Duplicate { what: Repeated::Definition, name, .. } if !name.is_constructor() => {
                "a name has one definition in its block, and the clauses of a function must stand together".into()
            }
            Fixity(_) => "add parentheses".into(),
            SynonymCycle { .. } => "a recursive type needs `data` or `newtype`".into(),
            CannotDerive { reason: Underivable::NotPlain(_), .. } => {
                "a standalone `deriving instance` declaration may work".into()
            }
            _ => return Vec::new(),
        }]
    }
}

impl Confusion {
    fn advice(self, name: &ast::Name) -> String {
        match self {
            Confusion::Type => format!("`{name}` is a type or a class; a value is made with a constructor"),
            Confusion::Constructor { of } => format!("`{name}` is a constructor, and its type is `{of}`"),
            Confusion::Local(_) => {
                "a `where` belongs to one clause, and sees only its parameters; `let` and `<-` reach only what follows"
                    .into()
            }
        }
    }
}

impl MissingImport {
    fn advice(&self, name: &ast::Name) -> String {
        match self {
            MissingImport::LeftOut { module, item } => {
                format!("`{module}` exports it, but the import leaves out `{item}`")
            }
            MissingImport::Qualified { qualifier } => format!("it is in scope as `{qualifier}.{}`", name.symbol),
            MissingImport::Modules { modules, item } => {
                let import = |&module| match name.qualifier {
                    Some(qualifier) if qualifier == module => format!("import qualified {module}"),
                    Some(qualifier) => format!("import qualified {module} as {qualifier}"),
                    None => format!("import {module} ({item})"),
                };
                format!("add {}", listed(modules.iter().map(import), "or"))
            }
        }
    }
}

fn did_you_mean(similar: &[String]) -> Option<String> {
    (!similar.is_empty()).then(|| format!("did you mean {}?", listed(similar, "or")))
}
