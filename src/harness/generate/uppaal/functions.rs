//! Random functions, with every statement and every form of loop. All loops end.

use super::author::{Author, Formal, Level, Meaning, Object, Rights, Routine};
use super::build::*;
use super::shape::{Extent, Shape};
use uta_oracle::language::uppaal::tree::BinaryOp::*;
use uta_oracle::language::uppaal::tree::*;

/// How the name of a loop's counter starts. Only the loop changes it, and by `++` or `--`.
pub(in crate::harness) const COUNTER: &str = "k";

/// Where a statement stands.
#[derive(Clone, Copy)]
struct Site<'a> {
    result: Option<&'a Shape>,
    in_loop: bool,
    depth: usize,
}

/// Whether an `else` after it would belong to a part of it.
fn takes_else(statement: &Statement) -> bool {
    match statement {
        Statement::If { otherwise, .. } => otherwise.as_deref().is_none_or(takes_else),
        Statement::While(_, body) | Statement::For { body, .. } | Statement::ForEach(_, body) => {
            takes_else(body)
        }
        _ => false,
    }
}

impl Author<'_> {
    /// A parameter for which there is an argument in scope, if it is a reference.
    pub(super) fn formal(&mut self, with_clocks: bool) -> Formal {
        let is_usable = |shape: &Shape| with_clocks || shape.is_data();
        let is_variable = |object: &Object| object.is_writable;
        match self
            .chance(45)
            .then(|| self.place_in(&is_variable, &is_usable, 0))
            .flatten()
        {
            Some((_, shape)) => Formal {
                by_reference: shape.is_data() || self.profile.is_old || self.chance(80),
                is_constant: shape.is_data() && !self.profile.is_old && self.chance(20),
                shape,
            },
            None if self.profile.is_old => Formal {
                shape: Shape::Wide(Extent(0, 2)),
                by_reference: false,
                is_constant: true,
            },
            None => Formal {
                shape: self.data_shape(),
                by_reference: false,
                is_constant: self.chance(40),
            },
        }
    }

    /// A function, after a `typedef` if its result needs one.
    pub(super) fn function(&mut self, out: &mut Vec<Declaration>) {
        let kinds = [
            Rights::TEST,
            Rights::UPDATE,
            Rights::UPDATE,
            Rights::INTEGERS,
            Rights::CONSTANT,
        ];
        let rights = self.choices.pick(&kinds);
        let has_result = rights.writes < Level::State || self.chance(50);
        let result = has_result.then(|| self.data_shape());
        let ty = match result.as_ref().map(|shape| (shape, self.written(shape))) {
            None => BaseType::Void.into(),
            Some((_, (ty, dimensions))) if dimensions.is_empty() => ty,
            Some((shape, _)) => {
                out.push(self.typedef(shape.clone()));
                BaseType::Named(self.alias(shape).expect("it was just declared")).into()
            }
        };
        let formals = self.several(&[1, 0, 1, 2, 2, 3], |it| it.formal(rights.sets_clocks));
        let inside = Rights {
            reads: rights.reads.max(Level::Local),
            writes: rights.writes.max(Level::Local),
            ..rights
        };
        let site = Site {
            result: result.as_ref(),
            in_loop: false,
            depth: 2,
        };
        let (parameters, body) = self.with(inside, |it| {
            it.scoped(|it| {
                (
                    it.parameters(&formals, Level::Local),
                    it.scoped(|it| it.body(site)),
                )
            })
        });
        let routine = Routine {
            parameters: formals,
            result,
            rights,
        };
        let name = self.declare("f", Meaning::Function(routine));
        out.push(Declaration::Function(Function {
            result: ty,
            name,
            parameters,
            body,
        }));
    }

    fn body(&mut self, site: Site) -> Block {
        let mut body = Vec::new();
        // What the statements do to this variable shows in the result.
        let kept = site
            .result
            .filter(|shape| !shape.is_integer() || self.chance(70));
        let kept = kept.map(|shape| self.object(Object::variable(shape.clone(), Level::Local)));
        body.extend(kept.clone().map(Statement::Declaration));
        (0..self.choices.pick(&[1, 2, 2, 3])).for_each(|_| self.statement(site, &mut body));
        match kept {
            _ if self.is_careless() => {}
            Some(Declaration::Variable(kept)) if self.chance(80) => {
                body.push(Statement::Return(
                    Some(name(&kept.name.text)),
                    Span::default(),
                ));
            }
            _ if site.result.is_some() || self.chance(15) => body.push(self.leaving(site)),
            _ => {}
        }
        body
    }

    fn leaving(&mut self, site: Site) -> Statement {
        let value = site.result.map(|shape| match shape.is_integer() {
            true => Some(self.stored(shape, 2)),
            false => self.aggregate(shape, 1),
        });
        match value {
            Some(None) => Statement::Block(Vec::new()),
            value => Statement::Return(value.flatten(), Span::default()),
        }
    }

    /// The statements of an inner scope, after `first`.
    fn inner(&mut self, site: Site, first: Option<Statement>) -> Box<Statement> {
        let (mut block, depth) = (Vec::from_iter(first), site.depth - 1);
        self.scoped(|it| {
            (0..it.choices.pick(&[1, 1, 1, 2, 2, 0]))
                .for_each(|_| it.statement(Site { depth, ..site }, &mut block));
        });
        Box::new(match &block[..] {
            [only] if !matches!(only, Statement::Declaration(_)) && self.chance(60) => {
                block.remove(0)
            }
            _ => Statement::Block(block),
        })
    }

    /// A condition, sometimes after other expressions.
    fn condition(&mut self, test: Expr) -> Vec<Expr> {
        let mut all = self.several(&[0, 0, 0, 0, 0, 0, 0, 1], |it| it.update(0));
        all.push(test);
        all
    }

    fn statement(&mut self, site: Site, out: &mut Block) {
        let statement = match self.choices.below(if site.depth == 0 { 12 } else { 22 }) {
            7 => Statement::Declaration(self.data(Level::Local)),
            8 | 9 if site.in_loop => {
                let jump = self.choices.pick(&[Statement::Break, Statement::Continue]);
                when(self.test(1), jump(Span::default()))
            }
            10 => when(self.test(1), self.leaving(site)),
            11 if self.chance(30) => Statement::Assert(match self.is_careless() {
                true => self.test(1),
                false => self.within(Extent(1, 3), 1),
            }),
            12..16 => {
                let test = self.test(1);
                let (condition, mut then) = (self.condition(test), self.inner(site, None));
                let otherwise = self.chance(50).then(|| self.inner(site, None));
                if otherwise.is_some() && takes_else(&then) {
                    then = Box::new(Statement::Block(vec![*then]));
                }
                Statement::If {
                    condition,
                    then,
                    otherwise,
                }
            }
            16 => *self.inner(site, None),
            17 | 18 => self.scoped(|it| {
                let (values, site) = (
                    it.bound_values(),
                    Site {
                        in_loop: true,
                        ..site
                    },
                );
                Statement::ForEach(it.binder(values, Level::Local), it.inner(site, None))
            }),
            19.. => self.counted_loop(
                Site {
                    in_loop: true,
                    ..site
                },
                out,
            ),
            _ => Statement::Expression(self.update(self.profile.depth.min(2))),
        };
        out.push(statement);
    }

    /// A loop, whose counter is declared in `out`.
    fn counted_loop(&mut self, site: Site, out: &mut Block) -> Statement {
        let (counter, rounds) = (self.fresh(COUNTER), self.choices.range(1..=3));
        out.push(Statement::Declaration(Declaration::Variable(Variable {
            ty: BaseType::Int.into(),
            name: Name::new(&counter),
            dimensions: Vec::new(),
            initialiser: self.chance(50).then(|| Initialiser::Value(number(0))),
        })));
        let limit = match self.chance(30) {
            true => self.with(
                Rights {
                    writes: Level::Constant,
                    sets_clocks: false,
                    ..self.rights
                },
                |it| binary(Minimum, it.term(1).0, number(rounds)),
            ),
            false => number(rounds),
        };
        let object = Object::fixed(Shape::Wide(Extent(0, rounds + 1)), Level::Local);
        self.add(counter.clone(), Meaning::Object(object));
        let k = || name(&counter);
        let (next, below) = (
            || increment(k(), 1, true),
            |k| binary(Less, k, limit.clone()),
        );
        match self.choices.below(7) {
            0 | 1 => Statement::For {
                start: vec![assign(k(), None, number(0))],
                condition: self.condition(below(k())),
                step: [self.several(&[0, 0, 1], |it| it.update(0)), vec![next()]].concat(),
                body: self.inner(site, None),
            },
            2 => Statement::For {
                start: vec![assign(k(), None, limit.clone())],
                condition: vec![binary(Greater, k(), number(0))],
                step: vec![increment(k(), -1, false)],
                body: self.inner(site, None),
            },
            3 => Statement::For {
                start: Vec::new(),
                condition: Vec::new(),
                step: Vec::new(),
                body: self.inner(
                    site,
                    Some(when(not(below(next())), Statement::Break(Span::default()))),
                ),
            },
            4 => Statement::While(
                vec![binary(And, below(next()), self.test(1))],
                self.inner(site, None),
            ),
            5 => Statement::While(
                self.condition(below(k())),
                self.inner(site, Some(Statement::Expression(next()))),
            ),
            _ => Statement::DoWhile(self.inner(site, None), self.condition(below(next()))),
        }
    }
}
