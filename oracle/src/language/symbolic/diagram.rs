//! Functions from configurations to numbers, as reduced and ordered decision diagrams.
//!
//! A branch asks a question about the configuration: which value an input has, or whether a leaf is
//! negative, or zero. Each operation works case by case, and each node is stored once. So two values
//! that are equal here are the same function. The converse may fail, since questions about leaves
//! count as independent. That can only keep a symmetry from being confirmed.

use super::linear::{Linear, Unknown};
use crate::language::uppaal::binary;
use crate::language::uppaal::tree::BinaryOp;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, OnceCell, RefCell};
use std::ops::RangeInclusive;
use std::rc::Rc;

/// The most cases that the operations on one table may go through.
const MAX_WORK: usize = 10_000_000;
/// The most questions on a path of a diagram.
const MAX_DEPTH: usize = 1_000;

/// A function of the configuration. A *condition* is one that is always 0 or 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(u32);

impl Value {
    pub(crate) const ZERO: Value = Value(0);
    pub(crate) const FALSE: Value = Value(0);
    pub(crate) const TRUE: Value = Value(1);
}

/// Questions are asked in this order. A leaf's rank is the highest of an input in it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Question {
    rank: u32,
    /// Whether a leaf is zero (`true`) or negative, or else the question for the input of that rank.
    test: Option<(Value, bool)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Leaf(Rc<Linear>),
    /// A value for each answer. They are not all equal, and ask only later questions.
    Branch(Question, Rc<[Value]>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Choice,
    Plus,
    Minus,
    Less,
    Equal,
    Result(BinaryOp),
    Fails(BinaryOp),
}

/// The table of all values. Once it has [given up](Self::give_up), they mean nothing.
#[derive(Default)]
pub struct Diagrams {
    nodes: RefCell<Vec<Node>>,
    numbers: RefCell<FxHashMap<Node, Value>>,
    /// Each with its rank.
    unknowns: RefCell<Vec<(Unknown, u32)>>,
    positions: RefCell<FxHashMap<Unknown, usize>>,
    results: RefCell<FxHashMap<(Operation, [Value; 3]), Value>>,
    work: Cell<usize>,
    obstacle: OnceCell<&'static str>,
}

impl Diagrams {
    pub(crate) fn new() -> Diagrams {
        let diagrams = Diagrams::default();
        assert!([diagrams.number(0), diagrams.number(1)] == [Value::FALSE, Value::TRUE]);
        diagrams
    }

    /// From now on each operation gives 0, which ends every loop.
    pub(crate) fn give_up(&self, why: &'static str) -> Value {
        _ = self.obstacle.set(why);
        Value::ZERO
    }

    /// Why it gave up, if it did.
    pub(crate) fn obstacle(&self) -> Option<&'static str> {
        self.obstacle.get().copied()
    }

    pub(crate) fn spend(&self, work: usize) {
        self.work.set(self.work.get().saturating_add(work));
        if self.work.get() > MAX_WORK {
            self.give_up("it takes more than 10,000,000 cases");
        }
    }

    pub(crate) fn number(&self, number: impl Into<i128>) -> Value {
        self.leaf(Linear::number(number.into()))
    }

    /// A clock. No two inputs may have the same rank.
    pub(crate) fn clock(&self, rank: u32) -> Value {
        self.unknown(Unknown::Clock(rank), rank)
    }

    /// An integer, with a case for each of some different values in its range, and one for the rest.
    pub(crate) fn integer(&self, rank: u32, range: &RangeInclusive<i64>, cases: &[i64]) -> Value {
        self.spend(cases.len());
        let mut answers: Vec<_> = cases.iter().map(|&value| self.number(value)).collect();
        if range.clone().nth(cases.len()).is_some() {
            let other = Unknown::Integer {
                rank,
                low: *range.start(),
                high: *range.end(),
                except: cases.to_vec(),
            };
            answers.push(self.unknown(other, rank));
        }
        self.branch(Question { rank, test: None }, answers)
    }

    /// `condition ? a : b`
    pub(crate) fn choice(&self, condition: Value, a: Value, b: Value) -> Value {
        self.apply(Operation::Choice, [condition, a, b], 0)
    }

    pub(crate) fn plus(&self, a: Value, b: Value) -> Value {
        self.apply(Operation::Plus, [a, b, Value::ZERO], 0)
    }

    pub(crate) fn minus(&self, a: Value, b: Value) -> Value {
        self.apply(Operation::Minus, [a, b, Value::ZERO], 0)
    }

    pub(crate) fn less(&self, a: Value, b: Value) -> Value {
        self.apply(Operation::Less, [a, b, Value::ZERO], 0)
    }

    pub(crate) fn equal(&self, a: Value, b: Value) -> Value {
        self.apply(Operation::Equal, [a, b, Value::ZERO], 0)
    }

    /// The result of an operator on 64 bits, and the condition that it has a fault.
    pub(crate) fn operator(&self, op: BinaryOp, a: Value, b: Value) -> (Value, Value) {
        let apply = |operation| self.apply(operation, [a, b, Value::ZERO], 0);
        (apply(Operation::Result(op)), apply(Operation::Fails(op)))
    }

    pub(crate) fn not(&self, a: Value) -> Value {
        self.choice(a, Value::FALSE, Value::TRUE)
    }

    pub(crate) fn and(&self, a: Value, b: Value) -> Value {
        self.choice(a, b, Value::FALSE)
    }

    pub(crate) fn or(&self, a: Value, b: Value) -> Value {
        self.choice(a, Value::TRUE, b)
    }

    /// `a && !b`
    pub(crate) fn unless(&self, a: Value, b: Value) -> Value {
        self.choice(b, Value::FALSE, a)
    }

    /// The condition that a value is not 0.
    pub(crate) fn truth(&self, a: Value) -> Value {
        self.not(self.equal(a, Value::ZERO))
    }

    /// The numbers that a value may have, in rising order, unless some leaf is not a number.
    pub(crate) fn outcomes(&self, value: Value) -> Option<Vec<i128>> {
        let (mut numbers, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![value]);
        while let Some(value) = pending.pop() {
            match self.node(value) {
                Node::Leaf(leaf) => numbers.push(leaf.as_number()?),
                Node::Branch(_, answers) => {
                    self.spend(1);
                    pending.extend(answers.iter().filter(|&&answer| seen.insert(answer)));
                }
            }
        }
        numbers.sort_unstable();
        Some(numbers)
    }

    fn apply(&self, operation: Operation, operands: [Value; 3], depth: usize) -> Value {
        match (operation, operands) {
            _ if self.obstacle().is_some() => return Value::ZERO,
            _ if depth > MAX_DEPTH => return self.give_up("a label reads more than 1,000 things"),
            (Operation::Choice, [Value::TRUE, a, _] | [Value::FALSE, _, a]) => return a,
            (Operation::Choice, [a, Value::TRUE, Value::FALSE]) => return a,
            (Operation::Choice, [_, a, b]) if a == b => return a,
            _ => {}
        }
        if let Some(&known) = self.results.borrow().get(&(operation, operands)) {
            return known;
        }
        let nodes = operands.map(|operand| self.node(operand));
        let questions = nodes.iter().filter_map(|node| match node {
            Node::Branch(question, answers) => Some((*question, answers.len())),
            Node::Leaf(_) => None,
        });
        let result = match (questions.min(), &nodes) {
            (Some((first, count)), _) => {
                self.spend(count);
                let case = |answer: usize| {
                    let given = [0, 1, 2].map(|k| match &nodes[k] {
                        Node::Branch(question, answers) if *question == first => answers[answer],
                        _ => operands[k],
                    });
                    self.apply(operation, given, depth + 1)
                };
                self.ask(first, (0..count).map(case).collect(), depth)
            }
            (None, [Node::Leaf(a), Node::Leaf(b), _]) => {
                self.spend(1 + a.factors.len() + b.factors.len());
                let result = self.on_leaves(operation, a, b);
                result.unwrap_or_else(|| self.give_up("a sum grows too large"))
            }
            (None, _) => unreachable!("a branch has a question"),
        };
        let mut results = self.results.borrow_mut();
        *results.entry((operation, operands)).or_insert(result)
    }

    /// The value that has these answers to a question. A comparison of leaves may have put
    /// questions in them that belong further up, or this very one.
    fn ask(&self, question: Question, answers: Vec<Value>, depth: usize) -> Value {
        let is_later = |&answer: &Value| match self.node(answer) {
            Node::Branch(next, _) => next > question,
            Node::Leaf(_) => true,
        };
        if answers.iter().all(is_later) {
            return self.branch(question, answers);
        }
        let choose = |otherwise, (k, &answer): (usize, &Value)| {
            self.spend(answers.len());
            let only = (0..answers.len()).map(|other| Value((other == k).into()));
            let is_given = self.branch(question, only.collect());
            self.apply(Operation::Choice, [is_given, answer, otherwise], depth + 1)
        };
        answers.iter().enumerate().fold(Value::ZERO, choose)
    }

    fn on_leaves(&self, operation: Operation, a: &Linear, b: &Linear) -> Option<Value> {
        Some(match operation {
            Operation::Choice => unreachable!("a condition is 0 or 1"),
            Operation::Plus => self.leaf(a.plus(1, b)?),
            Operation::Minus => self.leaf(a.plus(-1, b)?),
            Operation::Less => {
                let difference = a.plus(-1, b)?;
                let least = |sign| difference.least(sign, &self.unknowns.borrow());
                match (least(1), least(-1)) {
                    (Some(0..), _) => Value::FALSE,
                    (_, Some(1..)) => Value::TRUE,
                    _ => self.test(operation, difference),
                }
            }
            Operation::Equal if a == b => Value::TRUE,
            Operation::Equal => match a.plus(-1, b)?.max(b.plus(-1, a)?) {
                difference if difference.is_never_zero(&self.unknowns.borrow()) => Value::FALSE,
                difference => self.test(operation, difference),
            },
            Operation::Result(op) | Operation::Fails(op) => {
                let rank = self.rank(a).max(self.rank(b));
                let small = |leaf: &Linear| i64::try_from(leaf.as_number()?).ok();
                let exact = small(a).zip(small(b)).map(|(a, b)| binary(op, a, b));
                match (operation, exact) {
                    (Operation::Result(_), Some(exact)) => self.number(exact.unwrap_or(0)),
                    (_, Some(exact)) => self.number(exact.is_err()),
                    (Operation::Result(_), None) => {
                        self.unknown(Unknown::Result(op, a.clone(), b.clone()), rank)
                    }
                    (_, None) => {
                        self.truth(self.unknown(Unknown::Fails(op, a.clone(), b.clone()), rank))
                    }
                }
            }
        })
    }

    /// The condition that a leaf is less than 0, or equal to it.
    fn test(&self, comparison: Operation, leaf: Linear) -> Value {
        let (rank, test) = (
            self.rank(&leaf),
            Some((self.leaf(leaf), comparison == Operation::Equal)),
        );
        self.branch(Question { rank, test }, vec![Value::FALSE, Value::TRUE])
    }

    fn rank(&self, leaf: &Linear) -> u32 {
        let ranks = leaf.factors.keys().map(|&k| self.unknowns.borrow()[k].1);
        ranks.max().unwrap_or(0)
    }

    fn unknown(&self, unknown: Unknown, rank: u32) -> Value {
        let (mut positions, mut all) = (self.positions.borrow_mut(), self.unknowns.borrow_mut());
        let position = positions.entry(unknown).or_insert_with_key(|unknown| {
            all.push((unknown.clone(), rank));
            all.len() - 1
        });
        self.leaf(Linear::unknown(*position))
    }

    fn leaf(&self, leaf: Linear) -> Value {
        self.store(Node::Leaf(Rc::new(leaf)))
    }

    fn branch(&self, question: Question, answers: Vec<Value>) -> Value {
        match answers.iter().all(|&answer| answer == answers[0]) {
            true => answers.first().copied().unwrap_or_default(),
            false => self.store(Node::Branch(question, answers.into())),
        }
    }

    fn store(&self, node: Node) -> Value {
        let (mut numbers, mut nodes) = (self.numbers.borrow_mut(), self.nodes.borrow_mut());
        *numbers.entry(node).or_insert_with_key(|node| {
            nodes.push(node.clone());
            Value(u32::try_from(nodes.len() - 1).expect("the work is limited"))
        })
    }

    fn node(&self, value: Value) -> Node {
        self.nodes.borrow()[value.0 as usize].clone()
    }
}
