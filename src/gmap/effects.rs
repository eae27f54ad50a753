//! What each edge may do to clocks, whatever the integer variables hold.

use crate::clock::{Assignment, Atom, AtomKind, ClockId, Update};
use crate::model::*;

#[cfg(test)]
mod tests;

/// The most alternatives for one edge or one constraint. Beyond it only flattening helps.
const MAX_ALTERNATIVES: usize = 1024;
/// The most abstract instructions for one edge.
const MAX_WORK: usize = 100_000;

/// The integers from `.0` to `.1`.
#[derive(Clone, Copy, PartialEq)]
struct Interval(i64, i64);

const ANY: Interval = Interval(i64::MIN, i64::MAX);

impl Interval {
    fn hull(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }

    fn may_be_false(self) -> bool {
        self.0 <= 0 && 0 <= self.1
    }

    fn may_be_true(self) -> bool {
        self != Self(0, 0)
    }

    fn truth(may_be_false: bool, may_be_true: bool) -> Self {
        Self((!may_be_false).into(), may_be_true.into())
    }

    /// The values that are valid indices. Others fault, and so have no effect.
    fn positions(self, size: usize) -> std::ops::Range<usize> {
        let clamp = |index: i64| index.clamp(0, size as i64) as usize;
        clamp(self.0)..clamp(self.1.saturating_add(1))
    }

    fn clock_constants(self) -> std::ops::RangeInclusive<i64> {
        self.0.max(-MAX_CLOCK_CONSTANT)..=self.1.min(MAX_CLOCK_CONSTANT)
    }

    fn apply(operator: Operator, a: Self, b: Self) -> Self {
        let corners = |f: fn(i64, i64) -> i64| {
            let ends = [f(a.0, b.1), f(a.1, b.0), f(a.1, b.1)];
            ends.into_iter()
                .fold(Self(f(a.0, b.0), f(a.0, b.0)), |all, end| {
                    all.hull(Self(end, end))
                })
        };
        let (may_equal, may_differ) = (a.0 <= b.1 && b.0 <= a.1, a.0 != a.1 || a != b);
        match operator {
            Operator::Add => corners(i64::saturating_add),
            Operator::Sub => corners(i64::saturating_sub),
            Operator::Mul => corners(i64::saturating_mul),
            Operator::Div if !b.may_be_false() => corners(i64::saturating_div),
            Operator::Div => a.hull(Self(a.1.saturating_neg(), a.0.saturating_neg())),
            Operator::Rem if a.0 == a.1 && b.0 == b.1 && b.0 != 0 => corners(i64::wrapping_rem),
            Operator::Rem => {
                let largest = b.0.saturating_neg().max(b.1);
                Self(a.0.clamp(-largest, 0), a.1.clamp(0, largest))
            }
            Operator::Ne => Self::truth(may_equal, may_differ),
            Operator::Compare(Relation::Eq) => Self::truth(may_differ, may_equal),
            Operator::Compare(Relation::Lt) => Self::truth(a.1 >= b.0, a.0 < b.1),
            Operator::Compare(Relation::Le) => Self::truth(a.1 > b.0, a.0 <= b.1),
            Operator::Compare(greater) => Self::apply(Operator::Compare(greater.mirrored()), b, a),
        }
    }
}

/// Bounds the values that `code` has when it does not fault.
fn range(machine: &Machine, code: &Code, locals: &[Interval]) -> Interval {
    let of = |code| range(machine, code, locals);
    match code {
        Code::Const(value) => Interval(*value, *value),
        Code::Field(field) => Interval(field.min(), field.max()),
        Code::Read(slot) => match slot.array {
            Array::Global(_) => Interval(
                machine.cells[slot.first].min(),
                machine.cells[slot.first].max(),
            ),
            Array::Local(_) => {
                let cells = of(&slot.index)
                    .positions(slot.size)
                    .map(|cell| locals[slot.first + cell]);
                cells.reduce(Interval::hull).unwrap_or(Interval(0, 0))
            }
        },
        Code::Neg(inner) => Interval::apply(Operator::Sub, Interval(0, 0), of(inner)),
        Code::Not(inner) => {
            Interval::apply(Operator::Compare(Relation::Eq), of(inner), Interval(0, 0))
        }
        Code::Binary(operator, sides) => Interval::apply(*operator, of(&sides[0]), of(&sides[1])),
        Code::And(tests) => tests.iter().map(of).fold(Interval(1, 1), |all, test| {
            Interval::truth(
                all.may_be_false() || test.may_be_false(),
                all.may_be_true() && test.may_be_true(),
            )
        }),
        Code::If(parts) => of(&parts[1]).hull(of(&parts[2])),
    }
}

fn clocks(
    machine: &Machine,
    clock: &ClockCode,
    locals: &[Interval],
) -> impl Iterator<Item = ClockId> + Clone + use<> {
    let (first, cells) = match clock {
        ClockCode::Fixed(clock) => (*clock, 0..1),
        ClockCode::Indexed {
            first, size, index, ..
        } => (*first, range(machine, index, locals).positions(*size)),
    };
    cells.map(move |cell| ClockId::new(first.index() + cell))
}

/// What a guard or an invariant may say about clocks.
#[derive(Default)]
pub(super) struct Tests {
    /// Atoms at least as strong, for simulation, as any that it may test.
    pub possible: Vec<Atom>,
    /// Atoms that hold whenever it does.
    pub certain: Vec<Atom>,
}

impl Tests {
    fn of(machine: &Machine, condition: &Condition) -> Option<Self> {
        let mut tests = Self {
            possible: condition.atoms.to_vec(),
            certain: condition.atoms.to_vec(),
        };
        for part in &condition.parts {
            let Part::Clock {
                left,
                right,
                relation,
                bound,
            } = part
            else {
                continue;
            };
            let (start, mut constants) = (
                tests.possible.len(),
                range(machine, bound, &[]).clock_constants(),
            );
            let diagonal = !matches!(right, ClockCode::Fixed(ClockId::ZERO));
            if !diagonal && !constants.is_empty() {
                constants = *constants.end()..=*constants.end();
            }
            for pair in clocks(machine, left, &[])
                .flat_map(|l| clocks(machine, right, &[]).map(move |r| (l, r)))
            {
                for constant in constants.clone() {
                    push_atoms(pair, *relation, constant, &mut tests.possible);
                    (tests.possible.len() - start <= 4 * MAX_ALTERNATIVES).then_some(())?;
                }
            }
            if !diagonal && matches!(left, ClockCode::Fixed(_)) {
                tests.certain.extend(
                    tests.possible[start..]
                        .iter()
                        .filter(|atom| atom.right.is_zero()),
                );
            }
        }
        Some(tests)
    }
}

/// One way through the statements of an edge.
#[derive(Clone)]
struct Path {
    update: Update,
    locals: Vec<Interval>,
}

struct Walker<'a> {
    machine: &'a Machine<'a>,
    non_negative: Vec<Atom>,
    work: usize,
}

fn assigns_clocks(block: &[Instruction]) -> bool {
    block.iter().any(|instruction| match instruction {
        Instruction::Assign(..) | Instruction::Fill { .. } => false,
        Instruction::FixedClock(_) | Instruction::Clock { .. } => true,
        Instruction::If(_, then, otherwise) => assigns_clocks(then) || assigns_clocks(otherwise),
        Instruction::While(_, body) => assigns_clocks(body),
    })
}

/// Joins the paths that have the same update.
fn merged(mut paths: Vec<Path>) -> Option<Vec<Path>> {
    paths.sort_by(|a, b| a.update.cmp(&b.update));
    paths.dedup_by(|path, kept| {
        let same = path.update == kept.update;
        if same {
            kept.locals
                .iter_mut()
                .zip(&path.locals)
                .for_each(|(cell, other)| *cell = cell.hull(*other));
        }
        same
    });
    (paths.len() <= MAX_ALTERNATIVES).then_some(paths)
}

impl Walker<'_> {
    fn block(&mut self, block: &[Instruction], mut paths: Vec<Path>) -> Option<Vec<Path>> {
        for instruction in block {
            let mut next = Vec::new();
            for path in paths {
                self.work += 1 + path.locals.len() / 64;
                (self.work <= MAX_WORK).then_some(())?;
                self.instruction(instruction, path, &mut next)?;
            }
            paths = merged(next)?;
        }
        Some(paths)
    }

    fn assign(&mut self, mut path: Path, assignment: Assignment) -> Path {
        let condition = path.update.then(assignment);
        if condition.kind() != AtomKind::True {
            self.non_negative.push(condition);
        }
        path
    }

    fn instruction(
        &mut self,
        instruction: &Instruction,
        mut path: Path,
        next: &mut Vec<Path>,
    ) -> Option<()> {
        let machine = self.machine;
        match instruction {
            Instruction::Assign(slot, _) if matches!(slot.array, Array::Global(_)) => {
                next.push(path)
            }
            Instruction::Assign(slot, value) => {
                let value = range(machine, value, &path.locals);
                let cells = range(machine, &slot.index, &path.locals).positions(slot.size);
                for cell in &mut path.locals[slot.first..][cells.clone()] {
                    *cell = if cells.len() == 1 {
                        value
                    } else {
                        cell.hull(value)
                    };
                }
                next.push(path);
            }
            Instruction::Fill { first, size, value } => {
                let value = range(machine, value, &path.locals);
                path.locals[*first..][..*size].fill(value);
                next.push(path);
            }
            Instruction::FixedClock(assignment) => next.push(self.assign(path, *assignment)),
            Instruction::Clock {
                target,
                source,
                offset,
            } => {
                let offsets = range(machine, offset, &path.locals).clock_constants();
                for clock in clocks(machine, target, &path.locals) {
                    for source in clocks(machine, source, &path.locals) {
                        for offset in offsets.clone() {
                            next.push(self.assign(
                                path.clone(),
                                Assignment {
                                    clock,
                                    source,
                                    offset,
                                },
                            ));
                            (next.len() <= MAX_ALTERNATIVES).then_some(())?;
                        }
                    }
                }
            }
            Instruction::If(test, then, otherwise) => {
                let test = range(machine, test, &path.locals);
                for (possible, block) in
                    [(test.may_be_true(), then), (test.may_be_false(), otherwise)]
                {
                    if possible {
                        next.extend(self.block(block, vec![path.clone()])?);
                    }
                }
            }
            Instruction::While(_, body) if !assigns_clocks(body) => {
                path.locals.fill(ANY);
                next.push(path);
            }
            Instruction::While(test, body) => {
                let mut looping = vec![path];
                while !looping.is_empty() {
                    let truth = |path: &Path| range(machine, test, &path.locals);
                    next.extend(
                        looping
                            .iter()
                            .filter(|path| truth(path).may_be_false())
                            .cloned(),
                    );
                    *next = merged(std::mem::take(next))?;
                    looping.retain(|path| truth(path).may_be_true());
                    looping = self.block(body, looping)?;
                }
            }
        }
        Some(())
    }
}

pub(super) struct EdgeEffect {
    pub guard: Tests,
    pub non_negative: Vec<Atom>,
    /// Every update that the statements may amount to.
    pub updates: Vec<Update>,
}

/// The effects of all edges and invariants.
pub(crate) struct Effects {
    pub(super) edges: Vec<EdgeEffect>,
    pub(super) invariants: Vec<Tests>,
}

impl Effects {
    /// `None` if some edge has too many alternatives.
    pub(crate) fn of(machine: &Machine) -> Option<Self> {
        let mut edges = Vec::with_capacity(machine.edges.len());
        for edge in &machine.edges {
            let mut walker = Walker {
                machine,
                non_negative: Vec::new(),
                work: 0,
            };
            let start = Path {
                update: Update::default(),
                locals: vec![ANY; edge.local_cells],
            };
            let block = if assigns_clocks(&edge.statements) {
                &edge.statements[..]
            } else {
                &[]
            };
            let mut updates: Vec<_> = walker
                .block(block, vec![start])?
                .into_iter()
                .map(|path| path.update)
                .collect();
            updates.shrink_to_fit();
            let guard = Tests::of(machine, &edge.guard)?;
            edges.push(EdgeEffect {
                guard,
                non_negative: walker.non_negative,
                updates,
            });
        }
        let invariants = machine
            .places
            .iter()
            .map(|place| Tests::of(machine, &place.invariant));
        Some(Self {
            edges,
            invariants: invariants.collect::<Option<_>>()?,
        })
    }

    /// What certainly holds when `edge` is taken.
    pub(super) fn context(&self, machine: &Machine, edge: EdgeId) -> Vec<Atom> {
        let invariant = &self.invariants[machine.edges[edge].source].certain;
        let own = self.edges[edge]
            .guard
            .certain
            .iter()
            .chain(invariant)
            .copied();
        own.chain(machine.clock_bound_atoms()).collect()
    }
}
