//! Reading SMT-LIB text as nested lists.

use std::fmt;
use std::iter::Peekable;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Term {
    Word(String),
    List(Vec<Term>),
}

impl Term {
    /// The commands of a file that has no strings and no quoted names.
    pub(super) fn read(text: &str) -> Vec<Self> {
        let code = text.lines().filter_map(|line| line.split(';').next());
        let spaced = code.collect::<Vec<_>>().join(" ");
        let spaced = spaced.replace('(', " ( ").replace(')', " ) ");
        let mut tokens = spaced.split_whitespace().peekable();
        let commands = Self::read_list(&mut tokens);
        assert_eq!(tokens.next(), None, "a bracket closes nothing");
        commands
    }

    fn read_list<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a str>>) -> Vec<Self> {
        let mut terms = Vec::new();
        while let Some(token) = tokens.next_if(|&token| token != ")") {
            if token == "(" {
                terms.push(Self::List(Self::read_list(tokens)));
                assert_eq!(tokens.next(), Some(")"), "a bracket is not closed");
            } else {
                terms.push(Self::Word(token.to_owned()));
            }
        }
        terms
    }

    pub(super) fn word(&self) -> &str {
        match self {
            Self::Word(word) => word,
            Self::List(_) => panic!("expected a word: {self}"),
        }
    }

    pub(super) fn list(&self) -> &[Self] {
        match self {
            Self::Word(_) => panic!("expected a list: {self}"),
            Self::List(terms) => terms,
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Word(word) => f.write_str(word),
            Self::List(terms) => {
                let terms: Vec<_> = terms.iter().map(Self::to_string).collect();
                write!(f, "({})", terms.join(" "))
            }
        }
    }
}
