//! Types, declarations and statements as text.

use super::Writer;
use uta_oracle::language::uppaal::tree::*;

pub(super) fn is_function(item: &Item) -> bool {
    matches!(item, Item::Declaration(Declaration::Function(_)))
}

fn declaration(statement: &Statement) -> Option<&Declaration> {
    match statement {
        Statement::Declaration(declaration) => Some(declaration),
        _ => None,
    }
}

fn is_constant_integer(ty: &Type) -> bool {
    ty.qualifiers.constant && !ty.qualifiers.meta && ty.base == BaseType::Int
}

impl Writer<'_> {
    fn type_name(&mut self, ty: &Type) {
        let Qualifiers {
            constant,
            meta,
            urgent,
            broadcast,
            hybrid,
        } = ty.qualifiers;
        let words = [
            (constant, "const"),
            (meta, "meta"),
            (urgent, "urgent"),
            (broadcast, "broadcast"),
            (hybrid, "hybrid"),
        ];
        words
            .iter()
            .filter(|word| word.0)
            .for_each(|word| self.token(word.1));
        self.wrote_modern |= constant;
        match &ty.base {
            BaseType::Int => self.token("int"),
            BaseType::Bool => self.token("bool"),
            BaseType::Clock => self.token("clock"),
            BaseType::Channel => self.token("chan"),
            BaseType::Double => self.token("double"),
            BaseType::String => self.token("string"),
            BaseType::Void => self.token("void"),
            BaseType::Named(name) => self.token(name),
            BaseType::Range(low, high) => {
                self.token("int");
                self.after("[", low);
                self.after(",", high);
                self.token("]");
            }
            BaseType::Scalar(size) => {
                self.token("scalar");
                self.after("[", size);
                self.token("]");
            }
            BaseType::Record(fields) => {
                self.tokens(&["struct", "{"]);
                for group in self.groups(fields, |a, b| a.ty == b.ty) {
                    self.variables(&Vec::from_iter(group));
                    self.token(";");
                }
                self.token("}");
            }
        }
    }

    /// The items in order, with some of the neighbours that are `alike` together.
    pub(super) fn groups<'t, T>(
        &mut self,
        items: &'t [T],
        alike: impl Fn(&T, &T) -> bool,
    ) -> Vec<&'t [T]> {
        items
            .chunk_by(|a, b| alike(a, b) && self.choices.chance(60))
            .collect()
    }

    pub(super) fn binder(&mut self, binder: &Binder) {
        self.tokens(&[&binder.name.text, ":"]);
        self.type_name(&binder.ty);
    }

    fn declarator(&mut self, name: &Name, dimensions: &[Dimension]) {
        self.token(&name.text);
        for dimension in dimensions {
            self.token("[");
            match dimension {
                Dimension::Size(size) => self.whole(size),
                Dimension::Type(ty) => self.type_name(ty),
            }
            self.token("]");
        }
    }

    fn initialiser(&mut self, initialiser: &Initialiser) {
        match initialiser {
            Initialiser::Value(value) => self.whole(value),
            Initialiser::List(items, _) => {
                self.token("{");
                self.separated(",", items, Self::initialiser);
                self.token("}");
            }
        }
    }

    /// Variables of one type, without the `;`.
    fn variables(&mut self, variables: &[&Variable]) {
        let is_old = self.is_old && is_constant_integer(&variables[0].ty);
        match is_old {
            true => self.token("const"),
            false => self.type_name(&variables[0].ty),
        }
        self.separated(",", variables, |writer, variable| {
            writer.declarator(&variable.name, &variable.dimensions);
            match &variable.initialiser {
                Some(Initialiser::Value(Expr {
                    kind: ExprKind::Integer(value),
                    ..
                })) if is_old => {
                    writer.wrote_old = true;
                    writer.token(&value.to_string());
                }
                Some(initialiser) => {
                    writer.equals();
                    writer.initialiser(initialiser);
                }
                None => {}
            }
        });
    }

    /// In 3.x, a parameter that is not `const` is a reference without saying so.
    pub(super) fn parameters(&mut self, parameters: &[Parameter]) {
        let separator = if self.is_old { ";" } else { "," };
        self.wrote_old |= self.is_old && parameters.len() > 1;
        self.separated(separator, parameters, |writer, parameter| {
            let is_value = !parameter.by_reference;
            if writer.is_old && is_value && is_constant_integer(&parameter.ty) {
                writer.wrote_old = true;
                writer.token("const");
            } else {
                writer.wrote_modern |= is_value;
                writer.type_name(&parameter.ty);
            }
            if parameter.by_reference && !writer.is_old {
                writer.token("&");
            }
            writer.declarator(&parameter.name, &parameter.dimensions);
        });
    }

    pub(super) fn declarations(&mut self, declarations: &[&Declaration]) {
        use Declaration::{Function, Typedef, Variable};
        let alike = |a: &&Declaration, b: &&Declaration| matches!((a, b), (Variable(a), Variable(b)) | (Typedef(a), Typedef(b)) if a.ty == b.ty);
        for group in self.groups(declarations, alike) {
            let mut variables = Vec::new();
            for declaration in group {
                match declaration {
                    Variable(variable) | Typedef(variable) => variables.push(variable),
                    Function(function) => self.function(function),
                }
            }
            if let Typedef(_) = group[0] {
                self.token("typedef");
            }
            if !variables.is_empty() {
                self.variables(&variables);
                self.last(";");
            }
        }
    }

    fn function(&mut self, function: &Function) {
        self.wrote_modern = true;
        self.type_name(&function.result);
        self.tokens(&[&function.name.text, "("]);
        self.parameters(&function.parameters);
        self.token(")");
        self.block(&function.body);
    }

    fn block(&mut self, block: &[Statement]) {
        self.last("{");
        for run in block.chunk_by(|a, b| declaration(a).and(declaration(b)).is_some()) {
            match run.iter().map(declaration).collect::<Option<Vec<_>>>() {
                Some(declarations) => self.declarations(&declarations),
                None => self.statement(&run[0]),
            }
        }
        self.last("}");
    }

    fn head(&mut self, keyword: &str, parts: &[&Vec<Expr>]) {
        self.tokens(&[keyword, "("]);
        self.separated(";", parts, |writer, part| writer.list(part));
        self.token(")");
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Declaration(declaration) => return self.declarations(&[declaration]),
            Statement::Block(block) if block.is_empty() && self.choices.chance(50) => {}
            Statement::Block(block) => return self.block(block),
            Statement::Expression(expr) => self.whole(expr),
            Statement::If {
                condition,
                then,
                otherwise,
            } => {
                self.head("if", &[condition]);
                self.statement(then);
                if let Some(otherwise) = otherwise {
                    self.token("else");
                    self.statement(otherwise);
                }
                return;
            }
            Statement::While(condition, body) => {
                self.head("while", &[condition]);
                return self.statement(body);
            }
            Statement::DoWhile(body, condition) => {
                self.token("do");
                self.statement(body);
                self.head("while", &[condition]);
            }
            Statement::For {
                start,
                condition,
                step,
                body,
            } => {
                self.head("for", &[start, condition, step]);
                return self.statement(body);
            }
            Statement::ForEach(binder, body) => {
                self.tokens(&["for", "("]);
                self.binder(binder);
                self.token(")");
                return self.statement(body);
            }
            Statement::Break(_) => self.token("break"),
            Statement::Continue(_) => self.token("continue"),
            Statement::Return(None, _) => self.token("return"),
            Statement::Return(Some(value), _) => self.after("return", value),
            Statement::Assert(condition) => self.after("assert", condition),
        }
        self.last(";");
    }
}
