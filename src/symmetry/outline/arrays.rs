//! Arrays with a sort for each axis and one for their values, and indices split by axis.

use super::draft::Store;
use super::sorts::{SortId, Sorts};
use crate::model::{Array, Expr, MAX_CLOCK_CONSTANT, Machine, Operator, Statement};
use std::collections::BTreeMap;

#[derive(Clone)]
pub(crate) struct Axis {
    pub first: i64,
    pub size: i64,
    /// How many cells apart two neighbours on it are.
    pub stride: i64,
    pub sort: SortId,
}

#[derive(Clone)]
pub(crate) struct Shape {
    pub size: usize,
    /// Those with more than one position.
    pub axes: Vec<Axis>,
    pub values: SortId,
}

/// What an index is on one axis.
pub(super) enum Access<'e> {
    Fixed(i64),
    /// A value that is on the axis, or else a fault.
    Computed(&'e Expr),
}

/// Adds `factor` times `expr` to a sum of a constant and multiples of checked values.
fn add_linear<'e>(
    expr: &'e Expr,
    factor: i64,
    sum: &mut (i64, Vec<(i64, &'e Expr)>),
) -> Option<()> {
    match expr {
        Expr::Const(value) => sum.0 = sum.0.checked_add(value.checked_mul(factor)?)?,
        Expr::Checked(..) => sum.1.push((factor, expr)),
        Expr::Binary(operator, sides) => match (operator, &sides[1]) {
            (Operator::Add | Operator::Sub, right) => {
                add_linear(&sides[0], factor, sum)?;
                let sign = if *operator == Operator::Add { 1 } else { -1 };
                add_linear(right, factor.checked_mul(sign)?, sum)?;
            }
            (Operator::Mul, Expr::Const(by)) => {
                add_linear(&sides[0], factor.checked_mul(*by)?, sum)?
            }
            _ => return None,
        },
        _ => return None,
    }
    Some(())
}

impl Shape {
    /// The cell that `index` names, if it is a constant within the array.
    pub(super) fn fixed(&self, index: &Expr) -> Option<usize> {
        fixed(index, self.size)
    }

    /// Where `cell` is on each axis.
    pub(crate) fn coordinates(&self, cell: usize) -> impl Iterator<Item = (&Axis, i64)> {
        (self.axes.iter())
            .map(move |axis| (axis, axis.first + cell as i64 / axis.stride % axis.size))
    }

    /// `index` on each axis, if it has that form.
    pub(super) fn split<'e>(&self, index: &'e Expr) -> Option<Vec<Access<'e>>> {
        if let [Axis { first: 0, .. }] = self.axes[..] {
            return Some(vec![Access::Computed(index)]);
        }
        let mut sum = (0, Vec::new());
        add_linear(index, 1, &mut sum)?;
        let (mut rest, mut computed) = (sum.0, sum.1.into_iter().peekable());
        let mut accesses = Vec::new();
        for axis in &self.axes {
            let spans = |&(factor, expr): &(i64, &Expr)| {
                let range = (axis.first, axis.first + axis.size - 1);
                factor == axis.stride
                    && matches!(expr, Expr::Checked(check, _) if (check.min.into(), check.max.into()) == range)
            };
            let term = computed.next_if(spans);
            if term.is_some() {
                rest = rest.checked_add(axis.first.checked_mul(axis.stride)?)?;
            }
            accesses.push(term.map(|term| term.1));
        }
        let cell = fixed(&Expr::Const(rest), self.size).filter(|_| computed.peek().is_none())?;
        let access = |(term, (axis, at)): (Option<&'e Expr>, (&Axis, i64))| match term {
            Some(expr) => (at == axis.first).then_some(Access::Computed(expr)),
            None => Some(Access::Fixed(at)),
        };
        accesses
            .into_iter()
            .zip(self.coordinates(cell))
            .map(access)
            .collect()
    }
}

fn fixed(index: &Expr, size: usize) -> Option<usize> {
    let &Expr::Const(index) = index else {
        return None;
    };
    usize::try_from(index).ok().filter(|&index| index < size)
}

/// The arrays that have been met.
pub(super) struct Arrays<'a> {
    pub machine: &'a Machine<'a>,
    pub shapes: BTreeMap<Store, Shape>,
}

impl Arrays<'_> {
    pub(super) fn get(&mut self, store: Store, sorts: &mut Sorts) -> &Shape {
        let (machine, network) = (self.machine, self.machine.network);
        self.shapes.entry(store).or_insert_with(|| {
            let (size, naming) = match store {
                Store::Variable(id) => (
                    network.variables[id].size,
                    network.variables[id].naming.as_ref(),
                ),
                Store::Clock(id) => (network.clocks[id].size, network.clocks[id].naming.as_ref()),
                Store::Channel(id) => {
                    let array = network.channel_array(id);
                    (array.priorities.len(), Some(&array.naming))
                }
                Store::Frame { size, .. } => (size as usize, None),
                Store::Local(edge, id) => (machine.edge(edge).locals[id], None),
            };
            let named = naming.map(|naming| {
                Vec::from_iter(naming.axes.iter().map(|axis| (axis.first, axis.size)))
            });
            let named =
                named.filter(|axes| axes.iter().map(|axis| axis.1).product::<usize>() == size);
            let (mut axes, mut stride) = (Vec::new(), size as i64);
            for (first, size) in named
                .unwrap_or(vec![(0, size)])
                .into_iter()
                .filter(|axis| axis.1 > 1)
            {
                let (size, sort) = (size as i64, sorts.fresh());
                stride /= size;
                sorts.tell_apart(sort, first, first + size - 1);
                axes.push(Axis {
                    first,
                    size,
                    stride,
                    sort,
                });
            }
            Shape {
                size,
                axes,
                values: sorts.fresh(),
            }
        })
    }

    /// The cell or clock that `statement` sets, if it sets a fixed one to a constant that it can hold.
    pub(super) fn plain_setting(&self, statement: &Statement) -> Option<(Store, usize)> {
        let network = self.machine.network;
        match statement {
            Statement::Assign(place, Expr::Const(value)) => {
                let Array::Global(id) = place.array else {
                    return None;
                };
                let variable = &network.variables[id];
                let cell = fixed(&place.index, variable.size)?;
                (variable.min..=variable.max)
                    .contains(value)
                    .then_some((Store::Variable(id), cell))
            }
            Statement::Clock {
                target,
                source: None,
                offset: Expr::Const(0..=MAX_CLOCK_CONSTANT),
            } => Some((
                Store::Clock(target.array),
                fixed(&target.index, network.clocks[target.array].size)?,
            )),
            _ => None,
        }
    }
}
