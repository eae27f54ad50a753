//! A network as text that reads back to the same behaviour.

use crate::model::*;

/// Which of the equivalent ways to write clock constraints and assignments is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spelling {
    /// `x>=1`, `x-y<0`, `x=-1+x`: all that TChecker's program accepts.
    TChecker,
    /// `1<=x`, `x<y`, `x=x-1`.
    Natural,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Conjunction,
    Test,
    Sum,
    Product,
    Factor,
}

pub(crate) struct Printer<'a> {
    network: &'a Network,
    spelling: Spelling,
    /// Locals have no names of their own; this starts no global name.
    local_prefix: String,
}

fn symbol(relation: Relation) -> &'static str {
    Operator::Compare(relation).symbol()
}

fn join(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

/// The attributes that have a value, in braces.
fn braces<const N: usize>(attributes: [(&str, Option<String>); N]) -> String {
    let attribute = |(key, value): (&str, Option<String>)| {
        Some(format!("{key}: {}", value?).trim_end().to_owned())
    };
    format!(
        "{{{}}}",
        join(attributes.into_iter().filter_map(attribute), " : ")
    )
}

impl<'a> Printer<'a> {
    pub(crate) fn new(network: &'a Network, spelling: Spelling) -> Self {
        let globals = || {
            network
                .clocks
                .iter()
                .map(|c| &c.name)
                .chain(network.variables.iter().map(|v| &v.name))
        };
        let mut local_prefix = "tmp".to_owned();
        while globals().any(|name| name.starts_with(&local_prefix)) {
            local_prefix.push('_');
        }
        Self {
            network,
            spelling,
            local_prefix,
        }
    }

    pub(crate) fn network(&self) -> String {
        let network = self.network;
        let mut lines = vec![format!("system:{}", network.name)];
        lines.extend(network.events.iter().map(|event| format!("event:{event}")));
        lines.extend(
            network
                .clocks
                .iter()
                .map(|clock| format!("clock:{}:{}", clock.size, clock.name)),
        );
        for Variable {
            name,
            size,
            min,
            max,
            initial,
            ..
        } in &network.variables
        {
            lines.push(format!("int:{size}:{min}:{max}:{initial}:{name}"));
        }
        let some = |text: String| (!text.is_empty()).then_some(text);
        for Process {
            name,
            locations,
            edges,
            ..
        } in &network.processes
        {
            lines.push(format!("process:{name}"));
            for location in locations {
                let attributes = braces([
                    ("initial", location.initial.then(String::new)),
                    ("committed", location.committed.then(String::new)),
                    ("urgent", location.urgent.then(String::new)),
                    ("invariant", some(self.condition(&location.invariant))),
                    ("labels", some(location.labels.join(","))),
                ]);
                lines.push(format!("location:{name}:{}{attributes}", location.name));
            }
            for edge in edges {
                let attributes = braces([
                    ("provided", some(self.condition(&edge.guard))),
                    ("do", some(self.statements(edge))),
                ]);
                let (source, target) = (&locations[edge.source].name, &locations[edge.target].name);
                lines.push(format!(
                    "edge:{name}:{source}:{target}:{}{attributes}",
                    network.events[edge.event]
                ));
            }
        }
        lines.extend(network.syncs.iter().map(|parties| self.sync(parties)));
        lines.join("\n") + "\n"
    }

    pub(crate) fn sync(&self, parties: &[Party]) -> String {
        let party = |party: &Party| {
            let (network, weak) = (self.network, if party.weak { "?" } else { "" });
            format!(
                "{}@{}{weak}",
                network.processes[party.process].name, network.events[party.event]
            )
        };
        format!("sync:{}", join(parties.iter().map(party), ":"))
    }

    pub(crate) fn condition(&self, conjuncts: &[Conjunct]) -> String {
        join(
            conjuncts.iter().map(|conjunct| self.conjunct(conjunct)),
            " && ",
        )
    }

    pub(crate) fn statements(&self, edge: &Edge) -> String {
        if edge.statements.is_empty() {
            String::new()
        } else {
            self.block(&edge.statements, &edge.locals)
        }
    }

    fn conjunct(&self, conjunct: &Conjunct) -> String {
        let (left, right, relation, bound) = match conjunct {
            // Bare, its parts would read back as conjuncts of their own, which differ on faults.
            Conjunct::Test(test @ Expr::And(_)) => {
                return format!("{}!=0", self.expr(test, Precedence::Sum, &[]));
            }
            Conjunct::Test(test) => return self.expr(test, Precedence::Test, &[]),
            Conjunct::Clock {
                left,
                right,
                relation,
                bound,
            } => (left, right, *relation, bound),
            _ => beyond_tchecker(),
        };
        let (left, right) = (
            self.clock(left, &[]),
            right.as_ref().map(|right| self.clock(right, &[])),
        );
        let natural = self.spelling == Spelling::Natural;
        if let (true, Some(right), Expr::Const(0)) = (natural, &right, bound) {
            return format!("{left}{}{right}", symbol(relation));
        }
        let clocks = right.map_or(left.clone(), |right| format!("{left}-{right}"));
        let bound = self.expr(bound, Precedence::Sum, &[]);
        match relation {
            Relation::Ge | Relation::Gt if natural => {
                format!("{bound}{}{clocks}", symbol(relation.mirrored()))
            }
            _ => format!("{clocks}{}{bound}", symbol(relation)),
        }
    }

    fn cell(&self, name: &str, size: usize, index: &Expr, locals: &[usize]) -> String {
        match (size, index) {
            (1, Expr::Const(0)) => name.to_owned(),
            _ => format!("{name}[{}]", self.expr(index, Precedence::Sum, locals)),
        }
    }

    fn clock(&self, clock: &ClockRef, locals: &[usize]) -> String {
        let array = &self.network.clocks[clock.array];
        self.cell(&array.name, array.size, &clock.index, locals)
    }

    fn local(&self, local: LocalId) -> String {
        format!("{}{}", self.local_prefix, local.index())
    }

    fn place(&self, place: &Place, locals: &[usize]) -> String {
        match place.array {
            Array::Global(id) => {
                let variable = &self.network.variables[id];
                self.cell(&variable.name, variable.size, &place.index, locals)
            }
            Array::Local(id) => {
                self.cell(&self.local(id), locals[id.index()], &place.index, locals)
            }
            _ => beyond_tchecker(),
        }
    }

    /// `expr` where nothing that binds more loosely than `context` may stand bare.
    fn expr(&self, expr: &Expr, context: Precedence, locals: &[usize]) -> String {
        use Precedence::{Conjunction, Factor, Product, Sum, Test};
        let print = |expr, context| self.expr(expr, context, locals);
        let (text, precedence) = match expr {
            Expr::Const(i64::MIN) => (format!("{}-1", i64::MIN + 1), Sum),
            Expr::Const(value) => (value.to_string(), Factor),
            Expr::Read(place) => (self.place(place, locals), Factor),
            Expr::Neg(inner) => (format!("-{}", print(inner, Factor)), Factor),
            Expr::Not(inner) if matches!(**inner, Expr::And(_)) => {
                (format!("{}==0", print(inner, Sum)), Test)
            }
            Expr::Not(inner) if matches!(**inner, Expr::Not(_)) => {
                (format!("!{}", print(inner, Test)), Test)
            }
            Expr::Not(inner) => (format!("!({})", print(inner, Test)), Test),
            Expr::Binary(operator, sides) => {
                let (own, left, right) = match operator {
                    Operator::Add | Operator::Sub => (Sum, Sum, Product),
                    Operator::Mul | Operator::Div | Operator::Rem => (Product, Product, Factor),
                    Operator::Ne | Operator::Compare(_) => (Test, Sum, Sum),
                    _ => beyond_tchecker(),
                };
                let symbol = operator.symbol();
                (
                    format!(
                        "{}{symbol}{}",
                        print(&sides[0], left),
                        print(&sides[1], right)
                    ),
                    own,
                )
            }
            Expr::And(tests) if tests.len() < 2 => (
                tests.first().map_or("1".to_owned(), |t| print(t, Test)),
                Conjunction,
            ),
            Expr::And(tests) => (
                join(tests.iter().map(|test| print(test, Test)), " && "),
                Conjunction,
            ),
            Expr::If(parts) => {
                let (test, then, otherwise) = (
                    print(&parts[0], Conjunction),
                    print(&parts[1], Sum),
                    print(&parts[2], Sum),
                );
                (format!("(if {test} then {then} else {otherwise})"), Factor)
            }
            _ => beyond_tchecker(),
        };
        match precedence {
            _ if precedence >= context => text,
            // TChecker takes no test for a term.
            Conjunction | Test => format!("(if {text} then 1 else 0)"),
            _ => format!("({text})"),
        }
    }

    fn block(&self, statements: &[Statement], locals: &[usize]) -> String {
        if statements.is_empty() {
            return "nop".to_owned();
        }
        join(
            statements
                .iter()
                .map(|statement| self.statement(statement, locals)),
            "; ",
        )
    }

    fn statement(&self, statement: &Statement, locals: &[usize]) -> String {
        let term = |expr| self.expr(expr, Precedence::Sum, locals);
        let test = |expr| self.expr(expr, Precedence::Conjunction, locals);
        let block = |statements| self.block(statements, locals);
        match statement {
            Statement::Assign(place, value) => {
                format!("{}={}", self.place(place, locals), term(value))
            }
            Statement::Local(local, value) => match (locals[local.index()], value) {
                (1, _) => format!("local {}={}", self.local(*local), term(value)),
                (size, Expr::Const(0)) => format!("local {}[{size}]", self.local(*local)),
                (size, _) => format!("local {}[{size}]={}", self.local(*local), term(value)),
            },
            Statement::Clock {
                target,
                source,
                offset,
            } => {
                let value = match (
                    source.as_ref().map(|source| self.clock(source, locals)),
                    offset,
                    self.spelling,
                ) {
                    (None, _, _) => term(offset),
                    (Some(source), Expr::Const(0), _) => source,
                    (Some(source), _, Spelling::TChecker) => format!("{}+{source}", term(offset)),
                    (Some(source), Expr::Const(offset @ ..0), _) => format!("{source}{offset}"),
                    (Some(source), _, _) => format!(
                        "{source}+{}",
                        self.expr(offset, Precedence::Product, locals)
                    ),
                };
                format!("{}={value}", self.clock(target, locals))
            }
            Statement::If(condition, then, otherwise) if otherwise.is_empty() => {
                format!("if {} then {} end", test(condition), block(then))
            }
            Statement::If(condition, then, otherwise) => {
                format!(
                    "if {} then {} else {} end",
                    test(condition),
                    block(then),
                    block(otherwise)
                )
            }
            Statement::While(condition, body) => {
                format!("while {} do {} end", test(condition), block(body))
            }
            _ => beyond_tchecker(),
        }
    }
}
