//! Random types, their spellings, and declarations with their first values.

use super::author::{Author, Formal, Level, Meaning, Object, Rights};
use super::build::{name, number, range, shifted};
use super::shape::{Extent, Shape};
use uta_oracle::language::uppaal::tree::*;

const FIELDS: [&str; 3] = ["a", "b", "c"];

impl Author<'_> {
    /// A number, perhaps by way of a constant.
    pub(super) fn spelt(&mut self, value: i64) -> Expr {
        let known =
            |meaning: &Meaning| matches!(meaning, Meaning::Object(it) if it.value.is_some());
        match self.chance(20).then(|| self.find(known)).flatten() {
            Some((
                constant,
                Meaning::Object(Object {
                    value: Some(own), ..
                }),
            )) => shifted(constant, value - own),
            _ => number(value),
        }
    }

    /// A few values, which mostly start at 0.
    pub(super) fn extent(&mut self, counts: &[i64]) -> Extent {
        let first = self.choices.pick(&[0, 0, 0, 0, 1, 1, -1, -2]);
        Extent(first, first + self.choices.pick(counts) - 1)
    }

    pub(super) fn integer_shape(&mut self) -> Shape {
        let values = match self.chance(self.profile.large) {
            true => self
                .choices
                .pick(&[Extent(-9, 9), Extent(0, 100), Extent(-120, 120)]),
            false => self.extent(&[2, 3, 3, 4]),
        };
        match self.choices.below(7) {
            0..4 => Shape::Range(values),
            4 | 5 => Shape::Wide(values.hull(Extent(0, 0))),
            _ => Shape::Boolean,
        }
    }

    pub(super) fn array_of(&mut self, element: Shape) -> Shape {
        // Over eight cells are copied and compared in a loop.
        let is_long = element.is_integer() && self.chance(self.profile.large / 2);
        let indices = self.extent(if is_long { &[9, 10] } else { &[2, 2, 2, 3, 1] });
        Shape::Array(indices, Box::new(element))
    }

    pub(super) fn record_of(&mut self, fields: Vec<Shape>) -> Shape {
        Shape::Record(FIELDS.into_iter().zip(fields).collect())
    }

    pub(super) fn data_shape(&mut self) -> Shape {
        if !self.shapes.is_empty() && self.chance(45) {
            return match self.choices.pick(&self.shapes) {
                Shape::Array(_, element) if self.chance(30) => *element,
                shape => shape,
            };
        }
        let shape = self.nested_shape(2);
        self.shapes.push(shape.clone());
        shape
    }

    fn nested_shape(&mut self, depth: usize) -> Shape {
        if depth == 0 || !self.chance(self.profile.aggregates) {
            return self.integer_shape();
        } else if self.chance(40) {
            let fields = self.several(&[2, 2, 1, 3], |it| it.nested_shape(depth - 1));
            return self.record_of(fields);
        }
        let element = self.nested_shape(depth - 1);
        self.array_of(element)
    }

    /// A type with just these values.
    pub(super) fn range_type(&mut self, values: Extent) -> Type {
        match self.alias(&Shape::Range(values)) {
            Some(alias) if self.chance(75) => BaseType::Named(alias).into(),
            _ if values.0 == 0 && values.1 >= 0 && self.chance(15) => {
                BaseType::Scalar(Box::new(self.spelt(values.count()))).into()
            }
            _ => range(self.spelt(values.0), self.spelt(values.1)),
        }
    }

    fn dimension(&mut self, indices: Extent) -> Dimension {
        if indices.0 == 0 && self.chance(60) {
            return Dimension::Size(self.spelt(indices.count()));
        }
        let ty = self.range_type(indices);
        match &ty.base {
            BaseType::Named(alias) => Dimension::Size(name(alias)),
            _ => Dimension::Type(ty),
        }
    }

    /// What stands before a declared name, and what after it.
    pub(super) fn written(&mut self, shape: &Shape) -> (Type, Vec<Dimension>) {
        let base = match (shape, self.alias(shape)) {
            (&Shape::Range(values), _) => return (self.range_type(values), Vec::new()),
            (_, Some(alias)) if self.chance(80) => BaseType::Named(alias),
            (Shape::Wide(values), _) if self.chance(25) => {
                let names = ["int8_t", "int16_t", "int32_t", "uint8_t", "uint16_t"];
                let usable = &names[..if values.0 < 0 { 3 } else { 5 }];
                BaseType::Named(self.choices.pick(usable).to_owned())
            }
            (Shape::Wide(_), _) => BaseType::Int,
            (Shape::Boolean, _) => BaseType::Bool,
            (Shape::Clock, _) => BaseType::Clock,
            (&Shape::Channel { urgent, broadcast }, _) => {
                let mut ty = Type::from(BaseType::Channel);
                (ty.qualifiers.urgent, ty.qualifiers.broadcast) = (urgent, broadcast);
                return (ty, Vec::new());
            }
            (Shape::Array(indices, element), _) => {
                let (ty, mut dimensions) = self.written(element);
                dimensions.insert(0, self.dimension(*indices));
                return (ty, dimensions);
            }
            (Shape::Record(fields), _) => {
                let field = |(name, shape): &(&str, Shape)| {
                    let (ty, dimensions) = self.written(shape);
                    Variable {
                        ty,
                        name: Name::new(*name),
                        dimensions,
                        initialiser: None,
                    }
                };
                BaseType::Record(fields.iter().map(field).collect())
            }
        };
        (base.into(), Vec::new())
    }

    fn initialiser(&mut self, shape: &Shape) -> Initialiser {
        if let Some(values) = shape.values() {
            return Initialiser::Value(match self.chance(35) {
                true => self.stored(shape, 2),
                false => self.literal(values),
            });
        } else if let Some(whole) = self.chance(35).then(|| self.aggregate(shape, 1)).flatten() {
            return Initialiser::Value(whole);
        }
        let items = match shape {
            Shape::Array(indices, element) => (0..indices.count())
                .map(|_| self.initialiser(element))
                .collect(),
            Shape::Record(fields) => fields.iter().map(|(_, it)| self.initialiser(it)).collect(),
            _ => unreachable!("only data has a first value"),
        };
        Initialiser::List(items, Span::default())
    }

    /// Declares a variable, a clock or a channel, or else a constant, with the present rights.
    pub(super) fn object(&mut self, object: Object) -> Declaration {
        let shape = &object.shape;
        let (mut ty, dimensions) = self.written(shape);
        let lacks_zero = shape.has(&|part| part.values().is_some_and(|it| it.0 > 0 || it.1 < 0));
        let is_needed = !object.is_writable || lacks_zero && !self.chance(self.profile.faults * 4);
        let initialiser = match object.value {
            Some(value) => Some(Initialiser::Value(self.spelt(value))),
            None => {
                (shape.is_data() && (is_needed || self.chance(50))).then(|| self.initialiser(shape))
            }
        };
        ty.qualifiers.constant = !object.is_writable;
        ty.qualifiers.meta = object.level == Level::State && shape.is_data() && self.chance(8);
        let stem = match shape {
            _ if shape.has(&Shape::is_clock) => "x",
            _ if shape.has(&Shape::is_channel) => "c",
            _ => "v",
        };
        let name = self.declare(stem, Meaning::Object(object));
        Declaration::Variable(Variable {
            ty,
            name,
            dimensions,
            initialiser,
        })
    }

    /// A constant that sizes and bounds can be written with.
    pub(super) fn known_constant(&mut self) -> Declaration {
        let value = self.choices.range(0..=3);
        self.object(Object {
            value: Some(value),
            ..Object::fixed(Shape::Wide(Extent(value, value)), Level::Constant)
        })
    }

    pub(super) fn typedef(&mut self, shape: Shape) -> Declaration {
        let (ty, dimensions) = self.written(&shape);
        let name = self.declare("t", Meaning::Type(shape));
        Declaration::Typedef(Variable {
            ty,
            name,
            dimensions,
            initialiser: None,
        })
    }

    /// A type, a constant or a variable that lives at `level`.
    pub(super) fn data(&mut self, level: Level) -> Declaration {
        let shape = self.data_shape();
        match self.choices.below(10) {
            6 => self.known_constant(),
            7 if !self.profile.is_old => self.with(Rights::CONSTANT, |it| {
                it.object(Object::fixed(shape, Level::Constant))
            }),
            8 => self.typedef(shape),
            9 if level == Level::Local => self.object(Object::fixed(shape, level)),
            _ => self.object(Object::variable(shape, level)),
        }
    }

    /// Declares the parameters, once all their types are written. `level` is that of a variable.
    pub(super) fn parameters(&mut self, formals: &[Formal], level: Level) -> Vec<Parameter> {
        let types: Vec<_> = formals
            .iter()
            .map(|formal| self.written(&formal.shape))
            .collect();
        let declared = formals
            .iter()
            .zip(types)
            .map(|(formal, (mut ty, dimensions))| {
                let shape = formal.shape.clone();
                let object = match (formal.is_constant, formal.by_reference, level) {
                    (false, ..) => Object::variable(shape, level),
                    (true, false, Level::State) => Object::fixed(shape, Level::Constant),
                    (true, ..) => Object::fixed(shape, level),
                };
                ty.qualifiers.constant = formal.is_constant;
                let name = self.fresh("p");
                self.add(name.clone(), Meaning::Object(object));
                Parameter {
                    ty,
                    by_reference: formal.by_reference,
                    name: Name::new(name),
                    dimensions,
                }
            });
        declared.collect()
    }

    /// Declares `name : T`. Its values may be none, or depend on a constant of the process.
    pub(super) fn binder(&mut self, values: Extent, level: Level) -> Binder {
        let ty = match self.choices.below(24) {
            21 => range(number(values.0), number(values.0 - 1)),
            22 | 23 => range(number(values.0), self.plain_constant(values)),
            _ if values == Extent(0, 1) && self.chance(10) => BaseType::Bool.into(),
            _ => self.range_type(values),
        };
        let object = Object::fixed(Shape::Range(values), level);
        Binder {
            name: self.declare("v", Meaning::Object(object)),
            ty,
        }
    }

    /// The values for a bound name: mostly the indices of an array in scope.
    pub(super) fn bound_values(&mut self) -> Extent {
        let is_array = |meaning: &Meaning| matches!(meaning, Meaning::Object(it) if matches!(it.shape, Shape::Array(..)));
        match self.chance(60).then(|| self.find(is_array)).flatten() {
            Some((
                _,
                Meaning::Object(Object {
                    shape: Shape::Array(indices, _),
                    ..
                }),
            )) if indices.count() < 4 => indices,
            _ => self.extent(&[2, 2, 3, 1]),
        }
    }
}
