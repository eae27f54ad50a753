//! The declarations of the model and of its processes, which make up the state.

use super::constant::Contents;
use super::context::{Lowering, Setting};
use super::object::{Leaf, Object};
use super::symbols::{Horizon, Symbol};
use super::types::{Form, Simple, Type};
use crate::model::*;
use crate::syntax::uppaal::limits::{MAX_CLOCKS, MAX_STATE_CELLS};
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::{self, Declaration, Name};

/// How the cells of each leaf of `ty` are called, given how the whole is.
fn namings(ty: &Type, mut whole: Naming, out: &mut Vec<Naming>) {
    match &ty.form {
        Form::Simple(_) => out.push(whole),
        Form::Array {
            first,
            size,
            element,
        } => {
            whole.axes.push(Axis {
                prefix: std::mem::take(&mut whole.suffix),
                first: *first,
                size: *size,
            });
            namings(element, whole, out);
        }
        Form::Record(fields) => {
            for (name, ty) in fields.iter() {
                let suffix = format!("{}.{name}", whole.suffix);
                namings(
                    ty,
                    Naming {
                        suffix,
                        ..whole.clone()
                    },
                    out,
                );
            }
        }
    }
}

impl Lowering<'_> {
    /// What a declaration at this point can use.
    pub(super) fn horizon(&self) -> Horizon {
        let Horizon { globals, process } = self.scope.horizon;
        Horizon {
            globals: globals.min(self.symbols.globals.len()),
            process: process.map(|(process, _)| (process, self.symbols.members[process].len())),
        }
    }

    /// Declares `name` for the present process, or else for the whole model.
    pub(super) fn declare(&mut self, name: &Name, symbol: Symbol) -> Read<()> {
        self.spend(4 + name.text.len() / 16, name.span)?;
        let symbols = self.symbols.to_mut();
        let table = match self.scope.horizon.process {
            Some((process, _)) => &mut symbols.members[process],
            None => &mut symbols.globals,
        };
        match table.insert(name.text.clone(), (table.len(), symbol)) {
            None => Ok(()),
            Some(_) => mistake(name.span, format!("`{}` is already declared", name.text)),
        }
    }

    fn leaf(
        &mut self,
        (simple, size): (Simple, usize),
        naming: Naming,
        initials: Vec<i64>,
        name: &Name,
    ) -> Read<Leaf> {
        let prefixes = naming.axes.iter().map(|axis| axis.prefix.as_str());
        let (whole, span) = (
            prefixes.chain([&*naming.suffix]).collect::<String>(),
            name.span,
        );
        self.spend(size * (1 + whole.len() / 64), span)?;
        let network = self.network.to_mut();
        Ok(match (simple, simple.range()) {
            (_, Some((min, max))) => {
                self.state_cells += size;
                if self.state_cells > MAX_STATE_CELLS {
                    return Cause::Limit.at(
                        span,
                        format!("a model is limited to {MAX_STATE_CELLS} integers"),
                    );
                }
                // Without an initialiser it starts at 0, even if nothing may assign it that.
                let widened = (initials.is_empty() && !(min..=max).contains(&0)).then_some(Check {
                    rule: Rule::Assignment,
                    min,
                    max,
                    subject: Origin::new(span.start),
                });
                let (min, max) = if widened.is_some() {
                    (min.min(0), max.max(0))
                } else {
                    (min, max)
                };
                network.variables.push(Variable {
                    name: whole,
                    size,
                    min: min.into(),
                    max: max.into(),
                    initial: initials.first().copied().unwrap_or(0),
                    initials,
                    naming: Some(naming),
                });
                Leaf::Variable(VariableId::new(network.variables.len() - 1), widened)
            }
            (Simple::Clock, _) => {
                self.clocks += size;
                if self.clocks > MAX_CLOCKS {
                    return Cause::Limit
                        .at(span, format!("a model is limited to {MAX_CLOCKS} clocks"));
                }
                network.clocks.push(ClockArray {
                    name: whole,
                    size,
                    naming: Some(naming),
                });
                Leaf::Clock(ClockArrayId::new(network.clocks.len() - 1))
            }
            (Simple::Channel { urgent, broadcast }, _) => {
                let channels = network.channels.get_or_insert_default();
                channels.arrays.push(ChannelArray {
                    broadcast,
                    urgent,
                    priorities: vec![0; size],
                    naming,
                    ..ChannelArray::default()
                });
                Leaf::Channel(ChannelArrayId::new(channels.arrays.len() - 1))
            }
            _ => Leaf::Ignored,
        })
    }

    /// Makes room in the state for `name`. Empty `contents` are all 0.
    pub(super) fn allocate(
        &mut self,
        ty: Type,
        mut contents: Contents,
        name: &Name,
    ) -> Read<Object> {
        let suffix = match self.scope.horizon.process {
            Some((process, _)) => format!("{}.{}", self.network.processes[process].name, name.text),
            None => name.text.clone(),
        };
        self.spend(ty.leaves * (4 + ty.height + suffix.len() / 16), name.span)?;
        let (mut names, mut leaves) = (Vec::new(), Vec::new());
        namings(
            &ty,
            Naming {
                suffix,
                axes: Vec::new(),
            },
            &mut names,
        );
        contents.resize(ty.leaves, Vec::new());
        for ((cells, naming), initials) in ty.layout().into_iter().zip(names).zip(contents) {
            leaves.push(self.leaf(cells, naming, initials, name)?);
        }
        Ok(Object::new(ty, leaves, self.subject(name)))
    }

    fn variable(&mut self, variable: &tree::Variable) -> Read<Object> {
        let ((ty, constant), name) = (
            self.data_type(&variable.ty, &variable.dimensions)?,
            &variable.name,
        );
        let contents = match &variable.initialiser {
            Some(initialiser) => {
                self.in_setting(Setting::Initialiser, |l| l.contents(&ty, initialiser))?
            }
            None if constant => {
                return mistake(
                    name.span,
                    format!("the constant `{}` needs a value", name.text),
                );
            }
            None => Contents::new(),
        };
        if constant {
            self.constant_object(ty, contents, name)
        } else {
            self.allocate(ty, contents, name)
        }
    }

    pub(super) fn declaration(&mut self, declaration: &Declaration) -> Read<()> {
        match declaration {
            Declaration::Variable(variable) => {
                let object = self.variable(variable)?;
                self.declare(&variable.name, Symbol::Object(object))
            }
            Declaration::Typedef(alias) => {
                let (ty, constant) = self.data_type(&alias.ty, &alias.dimensions)?;
                self.declare(&alias.name, Symbol::Type(ty, constant))
            }
            Declaration::Function(function) => self.declare_function(function),
        }
    }
}
