//! A run as JSON, which leaves nothing out.

use super::Narrative;
use serde_json::{Map, Value, json};

fn object(names: &[String], values: impl Iterator<Item = impl Into<Value>>) -> Value {
    Map::from_iter(names.iter().cloned().zip(values.map(Into::into))).into()
}

impl Narrative {
    /// An object for each row. That of a move into a fault has no configuration.
    pub(crate) fn json_rows(&self) -> Value {
        let names = &self.names;
        let row = |(number, row): (usize, &super::Row)| {
            let (wait, time) = (row.wait.to_string(), row.time.to_string());
            let mut json = json!({ "wait": wait, "time": time, "edges": names.edges(row) });
            let Some(moment) = self.story.moments.get(number) else {
                json["fault"] = true.into();
                return json;
            };
            let locations = (0..names.processes.len()).map(|p| names.location(moment, p));
            let clocks = moment.clocks.values().into_iter().map(|x| x.to_string());
            json["locations"] = object(&names.processes, locations);
            json["variables"] = object(&names.variables, moment.state.values.iter().copied());
            json["clocks"] = object(&names.clocks, clocks);
            json
        };
        self.rows.iter().enumerate().map(row).collect()
    }

    /// What the table says in remarks, each under a key.
    pub(crate) fn json_remarks(&self) -> impl Iterator<Item = (&'static str, Value)> {
        let remarks = [
            ("TRIGGER", self.story.trigger.map(Value::from)),
            ("LOOP_START", self.loop_start().map(Value::from)),
            ("GROWING_CLOCK", self.growing.clone().map(Value::from)),
            ("SEQUEL", self.sequel.clone().map(Value::from)),
        ];
        remarks
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?)))
    }
}
