//! Expanding CPP's macros. It works on tokens, and what a macro yields has the place of its use.

use super::directives::{Definition, Macro};
use crate::lexer::{self, Token, TokenKind};
use crate::{Extensions, Symbol, SyntaxError, SyntaxErrorKind};
use rustc_hash::FxHashMap;

const MAX_YIELDED_TOKENS: usize = 1_000_000;
const MAX_DEPTH: usize = 200;

pub fn expand(tokens: Vec<Token>, definitions: &[Definition]) -> Result<Vec<Token>, SyntaxError> {
    let mut expander = Expander { history: FxHashMap::default(), expanding: Vec::new(), yielded: 0 };
    for definition in definitions {
        expander.history.entry(Symbol::new(&definition.name)).or_default().push(definition);
    }
    expander.expand(&tokens, 0)
}

struct Expander<'a> {
    history: FxHashMap<Symbol, Vec<&'a Definition>>,
    /// A macro is not expanded within itself.
    expanding: Vec<Symbol>,
    yielded: usize,
}

impl<'a> Expander<'a> {
    fn meaning(&self, token: &Token) -> Option<(Symbol, &'a Macro)> {
        let TokenKind::Name(_, None, name) = token.kind else { return None };
        let definition = self.history.get(&name)?.iter().rfind(|entry| entry.offset <= token.span.start as usize)?;
        definition.meaning.as_ref().filter(|_| !self.expanding.contains(&name)).map(|meaning| (name, meaning))
    }

    fn expand(&mut self, mut tokens: &[Token], depth: usize) -> Result<Vec<Token>, SyntaxError> {
        let mut output = Vec::new();
        while let Some((token, rest)) = tokens.split_first() {
            tokens = rest;
            let call = self.meaning(token).and_then(|(name, meaning)| match meaning.parameters {
                None => Some((name, meaning, Vec::new())),
                Some(_) => Some((name, meaning, take_arguments(&mut tokens)?)),
            });
            let Some((name, meaning, arguments)) = call else {
                output.push(token.clone());
                continue;
            };
            let replacement = self.substitute(token, meaning, &arguments, depth)?;
            self.expanding.push(name);
            output.extend(self.expand(&replacement, depth + 1)?);
            self.expanding.pop();
        }
        Ok(output)
    }

    fn substitute(
        &mut self,
        site: &Token,
        meaning: &Macro,
        arguments: &[&[Token]],
        depth: usize,
    ) -> Result<Vec<Token>, SyntaxError> {
        let problem = |message: &str| SyntaxErrorKind::Preprocessor(message.to_owned()).at(site.span);
        let parameters = meaning.parameters.as_deref().unwrap_or_default();
        if parameters.len() != arguments.len() {
            return Err(problem("this macro is given the wrong number of arguments"));
        }
        let body = lexer::lex(&meaning.body, 0..meaning.body.len(), site.span.file, Extensions::default());
        let mut replacement = Vec::new();
        for token in body.map_err(|error| error.kind.at(site.span))? {
            let before = replacement.len();
            match parameters.iter().position(|parameter| token.is(parameter)) {
                _ if self.yielded > MAX_YIELDED_TOKENS || depth > MAX_DEPTH => {
                    return Err(problem("this macro expands to too much"));
                }
                Some(index) => replacement.extend(self.expand(arguments[index], depth + 1)?),
                None if token.kind == TokenKind::End => {}
                None => replacement.push(Token { span: site.span, ..token }),
            }
            self.yielded += 1 + replacement.len() - before;
        }
        for (index, token) in replacement.iter_mut().enumerate() {
            token.starts_line = site.starts_line && index == 0;
            token.column = site.column + index as u32;
        }
        Ok(replacement)
    }
}

/// Takes `(a, b)` from the front of `tokens`, if it is there.
fn take_arguments<'t>(tokens: &mut &'t [Token]) -> Option<Vec<&'t [Token]>> {
    tokens.first().filter(|first| first.is("("))?;
    let (mut arguments, mut start, mut depth) = (Vec::new(), 1, 0);
    for (index, token) in tokens.iter().enumerate() {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        if depth == 0 || depth == 1 && token.is(",") {
            arguments.push(&tokens[start..index]);
            start = index + 1;
        }
        if depth == 0 {
            *tokens = &tokens[start..];
            return Some(arguments);
        }
    }
    None
}
