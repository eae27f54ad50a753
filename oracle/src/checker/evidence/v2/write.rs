//! Writing a document as JSON, with each answer, move and state on a line of its own.

use super::certificate::{Certificate, States};
use super::document::{Document, VERSION};
use crate::checker::evidence::v1::FORMAT;
use serde::Serialize;
use std::io::{self, BufWriter, Write};

impl Document {
    /// Writes the evidence file, through a buffer of its own.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        let out = &mut BufWriter::with_capacity(1 << 16, writer);
        field(out, "{\"format\":", FORMAT)?;
        field(out, ",\"version\":", &VERSION)?;
        field(out, ",\"clock_bound\":", &self.clock_bound)?;
        field(out, ",\n\"processes\":", &self.processes)?;
        field(out, ",\n\"locations\":", &self.locations)?;
        field(out, ",\n\"variables\":", &self.variables)?;
        field(out, ",\n\"clocks\":", &self.clocks)?;
        out.write_all(b",\n\"answers\":")?;
        list(out, &self.answers, |out, answer| {
            // A name cannot hold this text, since its quotes would be escaped.
            let text = serde_json::to_string(answer)?.replace("{\"delay\"", "\n{\"delay\"");
            write!(out, "\n{text}")
        })?;
        out.write_all(b",\n\"certificates\":")?;
        list(out, &self.certificates, certificate)?;
        out.write_all(b"}\n")?;
        out.flush()
    }
}

fn certificate(out: &mut impl Write, certificate: &Certificate) -> io::Result<()> {
    field(out, "\n{\"covering\":", &certificate.covering)?;
    field(out, ",\"timer\":", &certificate.timer)?;
    if let Some(deadline) = &certificate.deadline {
        field(out, ",\"deadline\":", deadline)?;
    }
    field(out, ",\"start\":", &certificate.start)?;
    if !certificate.renamed_start.is_empty() {
        field(out, ",\"renamed_start\":", &certificate.renamed_start)?;
    }
    if let Some(symmetry) = &certificate.symmetry {
        field(out, ",\n\"symmetry\":", symmetry)?;
    }
    field(out, ",\n\"atoms\":", &certificate.atoms.values)?;
    field(out, ",\n\"sets\":", &certificate.sets.values)?;
    out.write_all(b",\n\"states\":")?;
    let all = 0..certificate.state_count();
    list(out, all, |out, q| state(out, &certificate.states, q))?;
    out.write_all(b"}")
}

fn state(out: &mut impl Write, states: &States, q: usize) -> io::Result<()> {
    field(out, "\n{\"locations\":", &states.locations[q])?;
    field(out, ",\"values\":", &states.values[q])?;
    field(out, ",\"g\":", &states.g[q])?;
    if let Some(cuts) = &states.cuts[q] {
        field(out, ",\"cuts\":", cuts)?;
    }
    out.write_all(b",\"nodes\":")?;
    list(out, states.nodes(q), |out, node| {
        field(out, "{\"zone\":", &states.zones[node])?;
        if let Some(rank) = &states.ranks[node] {
            field(out, ",\"rank\":", rank)?;
        }
        field(out, ",\"hints\":", &states.hints[node])?;
        if !states.renamed[node].is_empty() {
            field(out, ",\"renamed\":", &states.renamed[node])?;
        }
        out.write_all(b"}")
    })?;
    out.write_all(b"}")
}

fn field(out: &mut impl Write, before: &str, value: &(impl Serialize + ?Sized)) -> io::Result<()> {
    out.write_all(before.as_bytes())?;
    Ok(serde_json::to_writer(out, value)?)
}

fn list<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            out.write_all(b",")?;
        }
        write(out, item)?;
    }
    out.write_all(b"]")
}
