//! An evaluator of `define-fun`s, for the part of SMT-LIB that has no quantifiers.

use super::term::Term;
use super::value::{ToValue, Value};
use rustc_hash::FxHashMap;
use std::cell::Cell;

enum Symbol<'a> {
    Constructor,
    Field(usize),
    Function {
        parameters: Vec<&'a str>,
        body: &'a Term,
        called: Cell<bool>,
    },
}

/// The datatypes and functions of a file. Whatever it does not understand, it panics on.
pub(super) struct Definitions<'a>(FxHashMap<&'a str, Symbol<'a>>);

type Scope<'a> = Vec<(&'a str, Value)>;

/// The name in `(name sort)` or `(name term)`.
fn name_of(pair: &Term) -> &str {
    pair.list()[0].word()
}

impl<'a> Definitions<'a> {
    pub(super) fn new(commands: &'a [Term]) -> Self {
        let mut symbols = FxHashMap::default();
        let mut declare = |name, symbol| {
            assert!(
                symbols.insert(name, symbol).is_none(),
                "{name} is declared twice"
            );
        };
        for command in commands {
            match (name_of(command), &command.list()[1..]) {
                ("define-sort", _) => {}
                ("declare-datatype", [_, constructors]) if constructors.list().len() == 1 => {
                    let constructor = &constructors.list()[0];
                    declare(name_of(constructor), Symbol::Constructor);
                    for (position, field) in constructor.list()[1..].iter().enumerate() {
                        declare(name_of(field), Symbol::Field(position));
                    }
                }
                ("define-fun", [name, parameters, _, body]) => {
                    let function = Symbol::Function {
                        parameters: parameters.list().iter().map(name_of).collect(),
                        body,
                        called: Cell::new(false),
                    };
                    declare(name.word(), function);
                }
                _ => panic!("not a definition: {command}"),
            }
        }
        Self(symbols)
    }

    pub(super) fn call(&self, name: &str, arguments: &[&dyn ToValue]) -> Value {
        self.apply(
            name,
            arguments
                .iter()
                .map(|argument| argument.to_value())
                .collect(),
        )
    }

    pub(super) fn holds(&self, name: &str, arguments: &[&dyn ToValue]) -> bool {
        self.call(name, arguments).truth()
    }

    /// Whether the function has been evaluated, directly or by another.
    pub(super) fn has_called(&self, name: &str) -> bool {
        matches!(&self.0[name], Symbol::Function { called, .. } if called.get())
    }

    fn evaluate(&self, term: &'a Term, scope: &Scope<'a>) -> Value {
        let Term::List(list) = term else {
            let bound = scope.iter().rfind(|(name, _)| *name == term.word());
            return bound.map_or_else(|| literal(term.word()), |(_, value)| value.clone());
        };
        let value = |term| self.evaluate(term, scope);
        let truth = |term| value(term).truth();
        match (list[0].word(), &list[1..]) {
            ("and", terms) => Value::Bool(terms.iter().all(truth)),
            ("or", terms) => Value::Bool(terms.iter().any(truth)),
            ("=>", [premise, conclusion]) => Value::Bool(!truth(premise) || truth(conclusion)),
            ("ite", [test, yes, no]) => value(if truth(test) { yes } else { no }),
            ("let", [bindings, body]) => {
                let bind = |pair: &'a Term| (name_of(pair), value(&pair.list()[1]));
                let inner = scope
                    .iter()
                    .cloned()
                    .chain(bindings.list().iter().map(bind));
                self.evaluate(body, &inner.collect())
            }
            (name, terms) => self.apply(name, terms.iter().map(value).collect()),
        }
    }

    fn apply(&self, name: &str, arguments: Vec<Value>) -> Value {
        match self.0.get(name) {
            None => built_in(name, &arguments),
            Some(Symbol::Constructor) => Value::Tuple(arguments.into()),
            Some(&Symbol::Field(position)) => arguments[0].parts()[position].clone(),
            Some(Symbol::Function {
                parameters,
                body,
                called,
            }) => {
                assert_eq!(parameters.len(), arguments.len(), "the arguments of {name}");
                called.set(true);
                self.evaluate(body, &parameters.iter().copied().zip(arguments).collect())
            }
        }
    }
}

fn literal(word: &str) -> Value {
    if let Ok(truth) = word.parse() {
        return Value::Bool(truth);
    }
    let whole = word.strip_suffix(".0").unwrap_or(word).parse::<i128>();
    whole
        .unwrap_or_else(|_| panic!("unknown word {word}"))
        .to_value()
}

fn built_in(name: &str, arguments: &[Value]) -> Value {
    match (name, arguments) {
        ("not", [a]) => Value::Bool(!a.truth()),
        ("=", [first, rest @ ..]) => Value::Bool(rest.iter().all(|other| other == first)),
        ("distinct", all) => Value::Bool((1..all.len()).all(|k| !all[..k].contains(&all[k]))),
        ("<", [a, b]) => Value::Bool(a.quarters() < b.quarters()),
        ("<=", [a, b]) => Value::Bool(a.quarters() <= b.quarters()),
        ("+", [a, b]) => Value::Quarters(a.quarters() + b.quarters()),
        ("-", [a, b]) => Value::Quarters(a.quarters() - b.quarters()),
        ("-", [a]) => Value::Quarters(-a.quarters()),
        ("select", [array, index]) => array.parts()[index.clock().0].clone(),
        ("store", [array, index, value]) => {
            let mut cells = array.parts().to_vec();
            cells[index.clock().0] = value.clone();
            cells.to_value()
        }
        _ => panic!("cannot evaluate {name} of {arguments:?}"),
    }
}
