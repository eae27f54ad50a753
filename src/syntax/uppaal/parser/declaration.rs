//! Types, parameters and declarations.

use super::cursor::Parser;
use crate::syntax::uppaal::lexer::Kind;
use crate::syntax::uppaal::refusal::{Cause, Read, mistake};
use uta_oracle::language::uppaal::tree::*;

/// The type of a constant in UPPAAL 3.x, which is written without one.
fn constant_integer(span: Span) -> Type {
    Type {
        qualifiers: Qualifiers {
            constant: true,
            ..Qualifiers::default()
        },
        base: BaseType::Int,
        span,
    }
}

impl Parser<'_> {
    fn qualifiers(&mut self) -> Qualifiers {
        let mut qualifiers = Qualifiers::default();
        while self.ahead(1).kind == Kind::Word {
            match self.peek().text {
                "const" => qualifiers.constant = true,
                "meta" => qualifiers.meta = true,
                "urgent" => qualifiers.urgent = true,
                "broadcast" => qualifiers.broadcast = true,
                "hybrid" => qualifiers.hybrid = true,
                _ => break,
            }
            self.advance();
        }
        qualifiers
    }

    fn record(&mut self) -> Read<BaseType> {
        self.expect("{")?;
        let mut fields = Vec::new();
        while fields.is_empty() || !self.eat("}") {
            let ty = self.nested(Self::sized_type)?;
            fields.extend(self.variables(&ty, false)?);
        }
        Ok(BaseType::Record(fields))
    }

    pub(super) fn type_name(&mut self) -> Read<Type> {
        let (start, qualifiers) = (self.peek().span, self.qualifiers());
        let bound = |parser: &mut Self, end| {
            let bound = parser.nested(Self::expression)?;
            parser.expect(end).map(|()| Box::new(bound))
        };
        let base = if self.eat_all(&["int", "["]) {
            BaseType::Range(bound(self, ",")?, bound(self, "]")?)
        } else if self.eat_all(&["scalar", "["]) {
            BaseType::Scalar(bound(self, "]")?)
        } else if self.eat("struct") {
            self.record()?
        } else {
            let base = match self.peek().text {
                "int" => BaseType::Int,
                "bool" => BaseType::Bool,
                "clock" => BaseType::Clock,
                "chan" => BaseType::Channel,
                "double" => BaseType::Double,
                "string" => BaseType::Named("int32_t".to_owned()),
                "void" => BaseType::Void,
                name if self.is_name(0) => BaseType::Named(name.to_owned()),
                _ => return self.unexpected("a type"),
            };
            self.advance();
            base
        };
        self.progress.modern |= qualifiers.constant;
        Ok(Type {
            qualifiers,
            base,
            span: self.since(start),
        })
    }

    /// A type and its size in tokens, which counts again for each further name that gets a copy.
    fn sized_type(&mut self) -> Read<(Type, usize)> {
        let before = self.taken();
        Ok((self.type_name()?, self.taken() - before))
    }

    pub(in crate::syntax) fn binder(&mut self) -> Read<Binder> {
        let name = self.name()?;
        self.expect(":")?;
        Ok(Binder {
            name,
            ty: self.type_name()?,
        })
    }

    pub(super) fn dimensions(&mut self) -> Read<Vec<Dimension>> {
        let mut dimensions = Vec::new();
        while self.eat("[") {
            self.check_height(dimensions.len() + 1)?;
            dimensions.push(match self.peek().text {
                "int" | "scalar" | "bool" => Dimension::Type(self.nested(Self::type_name)?),
                _ => Dimension::Size(self.nested(Self::expression)?),
            });
            self.expect("]")?;
        }
        Ok(dimensions)
    }

    fn initialiser(&mut self) -> Read<Initialiser> {
        let start = self.peek().span;
        if !self.eat("{") {
            return self.expression().map(Initialiser::Value);
        }
        let items = self.separated(",", |parser| {
            if parser.sees(&["", ":"]) {
                let message = "fields cannot be initialised by name; list their values in order";
                return Cause::Unsupported.at(parser.peek().span, message);
            }
            parser.nested(Self::initialiser)
        })?;
        self.expect("}")?;
        Ok(Initialiser::List(items, self.since(start)))
    }

    fn eat_equals(&mut self) -> bool {
        self.eat("=") || self.eat(":=")
    }

    /// `a, b[2] = {0, 1};`, after the type.
    pub(super) fn variables(
        &mut self,
        (ty, size): &(Type, usize),
        initialised: bool,
    ) -> Read<Vec<Variable>> {
        let mut copies = 0;
        let variables = self.separated(",", |parser| {
            parser.count_copies(std::mem::replace(&mut copies, *size))?;
            let (name, dimensions) = (parser.name()?, parser.dimensions()?);
            let has_value = initialised && parser.eat_equals();
            Ok(Variable {
                ty: ty.clone(),
                name,
                dimensions,
                initialiser: has_value.then(|| parser.initialiser()).transpose()?,
            })
        })?;
        self.expect(";")?;
        Ok(variables)
    }

    /// `const N 4, M 5;`
    fn old_constants(&mut self) -> Read<Vec<Variable>> {
        let ty = constant_integer(self.advance().span);
        let constants = self.separated(",", |parser| {
            let (name, dimensions) = (parser.name()?, parser.dimensions()?);
            let equals = parser.eat_equals();
            parser.progress.old |= !equals;
            Ok(Variable {
                ty: ty.clone(),
                name,
                dimensions,
                initialiser: Some(parser.initialiser()?),
            })
        })?;
        self.expect(";")?;
        Ok(constants)
    }

    fn sees_old_constant(&self) -> bool {
        let typed = self.is_name(2) && matches!(self.ahead(3).text, "=" | ":=" | "[" | "(");
        self.sees(&["const", ""]) && !typed && !matches!(self.ahead(1).text, "scalar" | "double")
    }

    /// Whether a declaration starts here, and not a statement.
    pub(super) fn sees_declaration(&self) -> bool {
        match self.peek().text {
            "typedef" | "const" | "int" | "bool" | "clock" | "chan" | "void" | "struct" => true,
            "meta" | "urgent" | "broadcast" | "hybrid" => self.ahead(1).kind == Kind::Word,
            _ => self.sees(&["scalar", "["]) || self.sees(&["", ""]),
        }
    }

    /// One declaration in the text, which may declare several names.
    pub(in crate::syntax) fn declaration(&mut self) -> Read<Vec<Declaration>> {
        if self.eat("typedef") {
            let ty = self.sized_type()?;
            return Ok(self
                .variables(&ty, false)?
                .into_iter()
                .map(Declaration::Typedef)
                .collect());
        }
        let variables = if self.sees_old_constant() {
            self.old_constants()?
        } else if self.sees_declaration() {
            let ty = self.sized_type()?;
            if self.sees(&["", "("]) {
                return Ok(vec![Declaration::Function(self.function(ty.0)?)]);
            }
            if ty.0.base == BaseType::Channel && self.sees(&["("]) {
                self.carrying_channels(&ty)?
            } else {
                self.variables(&ty, true)?
            }
        } else {
            return self.unexpected("a declaration");
        };
        Ok(variables.into_iter().map(Declaration::Variable).collect())
    }

    fn function(&mut self, result: Type) -> Read<Function> {
        let (name, parameters) = (self.name()?, self.parameters_in_brackets()?);
        if self.sees(&[";"]) {
            return mistake(self.peek().span, "a function is declared with its body");
        }
        self.progress.modern = true;
        Ok(Function {
            result,
            name,
            parameters,
            body: self.block()?,
        })
    }

    pub(super) fn parameters_in_brackets(&mut self) -> Read<Vec<Parameter>> {
        self.expect("(")?;
        let parameters = if self.sees(&[")"]) {
            Vec::new()
        } else {
            self.parameters()?
        };
        self.expect(")")?;
        Ok(parameters)
    }

    /// `int a, const int b`, or in UPPAAL 3.x `int a, b; const c`.
    pub(in crate::syntax) fn parameters(&mut self) -> Read<Vec<Parameter>> {
        let (mut parameters, mut size) = (Vec::<Parameter>::new(), 0);
        loop {
            let lone_name = |parser: &Self, at| {
                parser.is_name(at)
                    && parser.ahead(at).text != "scalar"
                    && matches!(parser.ahead(at + 1).text, "," | ";" | ")" | "[" | "")
            };
            let ty = match parameters.last() {
                Some(last) if lone_name(self, 0) => {
                    self.progress.old = true;
                    self.count_copies(size)?;
                    last.ty.clone()
                }
                _ if self.sees(&["const"]) && lone_name(self, 1) => {
                    self.progress.old = true;
                    constant_integer(self.advance().span)
                }
                _ => {
                    let ty;
                    (ty, size) = self.sized_type()?;
                    ty
                }
            };
            let by_reference = self.eat("&");
            self.progress.modern |= by_reference;
            parameters.push(Parameter {
                ty,
                by_reference,
                name: self.name()?,
                dimensions: self.dimensions()?,
            });
            self.progress.old |= self.sees(&[";"]);
            if !self.eat(",") && !self.eat(";") {
                return Ok(parameters);
            }
        }
    }
}
